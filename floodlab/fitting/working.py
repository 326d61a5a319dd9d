"""The numbers that a calculation by hand goes through, so that each of its lines can be checked."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from floodlab.estimation.model import FloodModel
from floodlab.messages import FitError, Note
from floodlab.noted_table import noted
from floodlab.presentation import logarithm, statistics
from floodlab.statistics import validation
from floodlab.statistics.arrays import Floats
from floodlab.uncertainty import asymptotic
from floodlab.uncertainty.table import index_of


def _base(model: FloodModel) -> float | None:
    """Return the base in which to show the logarithms; None if the flows themselves are matched."""
    if model.dist.base is None or not model.estimator.entry.affine:
        return None
    return 10 if model.estimator.distribution == "lognormal" else model.dist.base


def log_moments(model: FloodModel) -> dict[str, float] | None:
    """Return the fitted moments of the logarithms and their base, if courses work with them."""
    dist, estimator = model.dist, model.estimator
    is_usual = estimator.distribution == "logpearson3" or estimator.method == "log-moments"
    if dist.base is None or not is_usual:
        return None
    base = _base(model) or dist.base
    factor = np.log(dist.base) / np.log(base)
    moments = {"base": base, "mean": dist.location * factor, "sd": dist.scale * factor}
    if dist.SHAPE is not None:
        moments["skew"] = dist.shape
    if (skews := model.weighting) is not None:
        moments |= {"station_skew": skews.station_skew, "regional_skew": skews.regional_skew}
    return {name: float(value) for name, value in moments.items()}


def log_moments_in_words(model: FloodModel) -> str:
    """Return those moments as one line, or nothing if there are none."""
    if (moments := log_moments(model)) is None:
        return ""
    shown = {"mean": moments["mean"], "standard deviation": moments["sd"]}
    if "station_skew" in moments:
        shown |= {"station skew": moments["station_skew"], "weighted skew": moments["skew"]}
    elif "skew" in moments:
        shown["skew" if model.estimator.given_skew is None else "given skew"] = moments["skew"]
    return f"Fitted moments of {logarithm(moments['base'])}(flow): {statistics(shown)}"


def table(model: FloodModel, return_period: ArrayLike, warnings: Sequence[Note]) -> pd.DataFrame:
    """Return the table of `Fit.table`."""
    periods = np.ravel(validation.numbers(return_period, "The return period"))
    rates = model.exceedance_rate(periods)
    estimates = model.levels(rates)
    factors, notes = _frequency_factors(model, estimates)
    try:
        errors = asymptotic.standard_errors(model, rates)
        notes += _about_the_errors(model)
    except FitError as error:
        errors = np.full(len(periods), np.nan)
        notes.append(Note(f"{error.message.cause} For confidence limits, use fit.interval."))
    if (dry := estimates == 0).any():
        factors, errors = np.where(dry, np.nan, factors), np.where(dry, np.nan, errors)
        notes.append(Note("An estimate of zero has no frequency factor and no standard error."))
    if model.uses_ari:
        notes.append(Note("The return period is the average recurrence interval (ARI)."))
    columns = {
        "aep": -np.expm1(-rates) if model.frequency.kind == "partial" else rates,
        "frequency_factor": factors,
        "estimate": estimates,
        "standard_error": errors,
    }
    return noted(pd.DataFrame(columns, index_of(periods)), [*warnings, *notes])


def _frequency_factors(model: FloodModel, estimates: Floats) -> tuple[Floats, list[Note]]:
    """Return (estimate - mean) / standard deviation, and a note that gives those two moments."""
    x, base, whose = model.sample, _base(model), "the sample's"
    if base is not None:
        with np.errstate(divide="ignore"):
            x, estimates = np.log(x) / np.log(base), np.log(estimates) / np.log(base)
    if model.censoring is None:
        mean, sd = x.mean(), x.std(ddof=1)
    else:  # censored years have no values to average
        mean, sd, whose = model.dist.location, model.dist.scale, "EMA's"
    left, of = "estimate", "flows" if model.frequency.kind != "zeros" else "flows above zero"
    if base is not None:
        left, of = f"{logarithm(base)}(estimate)", f"logarithms of the {of}"
    moments = statistics({"mean": mean, "standard deviation": sd})
    note = Note(
        f"{left} = mean + frequency factor × standard deviation, with {whose} moments of the {of}: "
        f"{moments}."
    )
    return (estimates - mean) / sd, [note]


def _about_the_errors(model: FloodModel) -> list[Note]:
    notes = []
    if (base := _base(model)) is not None:
        divisor = "the estimate" if base == np.e else f"{np.log(base):.4f} × the estimate"
        notes.append(Note(f"For the standard error of the logarithm, divide by {divisor}."))
    if model.estimator.given_skew is not None:
        notes.append(Note("The standard error takes the given skew to be exact."))
    return notes
