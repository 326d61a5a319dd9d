"""How a design flood depends on the distribution, and on the largest flood."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from floodlab.analysis.effects import relative_change
from floodlab.analysis.findings import Findings, design_period, titled_fits
from floodlab.analysis.fits import FitChoice, Options, gives_a_skew
from floodlab.analysis.plan import largest_of, row_of, without_flood
from floodlab.estimation.model import Estimator
from floodlab.messages import FloodlabError, Note
from floodlab.series.peaks import Peaks

_ANNUAL_OTHERS = (
    ("gev", "lmoments"),
    ("glo", "lmoments"),
    ("gumbel", "lmoments"),
    ("lognormal3", "lmoments"),
    ("pearson3", "moments"),
    ("logpearson3", "moments"),
)
_PARTIAL_OTHERS = (("gp", "lmoments"), ("exponential", "ml"))
DISTRIBUTION, LARGEST_FLOOD = "distribution", "largest flood"


def table(analysis: Findings) -> pd.DataFrame:
    """Return the user's fits, other usual distributions, and the first fit with another maximum."""
    period, peaks, first = design_period(analysis), analysis.peaks, analysis.fits[0]
    choice, known = analysis.design_floods[0].choice, first.warnings
    options = {**analysis.options, **choice.own}
    rows = [
        (DISTRIBUTION, title, float(fit.return_level(period)), "")
        for title, fit in titled_fits(analysis).items()
    ]
    own = [(fit.distribution, fit.method) for fit in analysis.fits]
    for names in _PARTIAL_OTHERS if first.model.frequency.kind == "partial" else _ANNUAL_OTHERS:
        if names not in own:
            # A skew that was given for one distribution may be of the logarithms, or of the flows.
            other = FitChoice(*names, declines=("skew",) if gives_a_skew(options) else ())
            offered = Estimator(*names).offered
            settings = {k: x for k, x in other.options(options).items() if k in offered}
            title = Estimator(*names, settings).title
            rows.append((DISTRIBUTION, title, *_refit(other, peaks, options, period, known)))
    largest = largest_of(first.peaks)
    factor = np.where(np.arange(len(peaks)) == row_of(peaks, largest), 1.2, 1)
    larger = replace(
        peaks, values=peaks.values * factor, lower=peaks.lower * factor, upper=peaks.upper * factor
    )
    cases = {"Without it": without_flood(peaks, largest), "If it were 20% larger": larger}
    for case, floods in cases.items():
        rows.append((LARGEST_FLOOD, case, *_refit(choice, floods, options, period, known)))
    found = pd.DataFrame(rows, columns=["varied", "case", "estimate", "remark"])
    estimates = found.estimate.to_numpy()
    found = found.assign(return_period=period, change=relative_change(estimates[0], estimates))
    return found[["varied", "case", "return_period", "estimate", "change", "remark"]]


def _refit(
    choice: FitChoice, peaks: Peaks, options: Options, period: float, known: Sequence[Note]
) -> tuple[float, str]:
    """Return the design flood and any new warnings; or NaN, and the reason for that."""
    try:
        fit = choice.fit(peaks, options)
        new = [note.cause for note in fit.warnings if note not in known]
        return float(fit.return_level(period)), " ".join(new)
    except FloodlabError as error:
        return np.nan, error.message.cause
