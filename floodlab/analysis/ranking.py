"""Rank several fits by their information criteria, where those compare them fairly."""

from typing import NamedTuple

import numpy as np

from floodlab.analysis.findings import Findings, design_period, titled_fits
from floodlab.fitting import goodness
from floodlab.presentation import rounded


class Ranked(NamedTuple):
    """A fit's Akaike and Bayesian information criteria, and its flood of the `design_period`."""

    aic: float
    bic: float
    title: str
    flood: float


def rank(analysis: Findings) -> tuple[list[Ranked], str]:
    """Return the fits that can be ranked, best first, and how to read them. One fit has neither."""
    if len(analysis.fits) < 2:
        return [], ""
    period, titles = design_period(analysis), {x: name for name, x in titled_fits(analysis).items()}
    floods = {fit: float(fit.return_level(period)) for fit in analysis.fits}
    by_ml = [fit for fit in analysis.fits if fit.method == "ml" and fit.model.has_plain_likelihood]
    fair = [fit for fit in by_ml if np.array_equal(fit.model.sample, by_ml[0].model.sample)]
    ranked = []
    for fit in fair if len(fair) > 1 else []:
        aic, free = goodness.aic(fit), len(fit.model.estimator.free)
        bic = aic + free * (np.log(len(fit.model.sample)) - 2)
        ranked.append(Ranked(aic, bic, titles[fit], floods[fit]))
    rule = "AIC and BIC compare fairly only fits by maximum likelihood to the same floods"
    if not ranked:
        said = f"{rule}, so these are not ranked."
    else:
        said = "A smaller AIC or BIC is better, and a difference under 2 means little."
        if others := [titles[fit] for fit in analysis.fits if fit not in fair]:
            said += f" {rule}, so the ranking leaves out {' and '.join(others)}."
    return sorted(ranked), (
        f"{said} A ranking mostly reflects the ordinary floods, and settles little about the tail: "
        f"these fits put the {period:g}-year flood between {rounded(min(floods.values()))} and "
        f"{rounded(max(floods.values()))}."
    )
