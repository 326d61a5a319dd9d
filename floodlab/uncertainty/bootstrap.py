"""The parametric bootstrap: treat the fit as the parent, and refit random samples drawn from it."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from floodlab.distributions.base import Distribution, as_column
from floodlab.estimation.model import FloodModel
from floodlab.messages import FitError, Note
from floodlab.progress import Progress, part_of
from floodlab.statistics.arrays import chunks
from floodlab.uncertainty.intervals import Limits, Request, interval_argument

_BIASED_TWICE = Note.warning(
    "The finite-sample method gives high estimates on average, and each refit of the bootstrap "
    "adds that bias again, so both limits are too high. Use ",
    interval_argument("fiducial"),
    ".",
)


def limits(model: FloodModel, request: Request) -> Limits:
    """Return percentiles of the refits' design floods."""

    def refits(count: int, rng: np.random.Generator, progress: Progress) -> Distribution:
        _records, dists = model.simulate(count, rng)
        return dists

    found = percentile_limits(model, request, refits)
    if model.estimator.method == "finite-sample":
        return replace(found, warnings=(_BIASED_TWICE,))
    if model.estimator.free:
        return found
    # The kernel only resamples the floods that there are, and rare ones are not among them.
    longest = model.frequency.years / 4
    warning = Note.warning(
        f"The kernel's interval is too low and too narrow beyond T = {longest:.3g} years. It "
        "resamples the record, which holds no larger flood. For design, fit a distribution."
    )
    warnings = (warning,) if request.exceedance_rate.min() < 1 / longest else ()
    return replace(found, warnings=warnings, title="nonparametric bootstrap")


#: Given how many are wanted, it returns a batch of distributions, with NaN for any failure.
DrawDistributions = Callable[[int, np.random.Generator, Progress], Distribution]


def percentile_limits(model: FloodModel, request: Request, draw_dists: DrawDistributions) -> Limits:
    """Return percentiles of the simulated design floods. The rate is simulated too."""
    replicates, rng = request.simulation()
    batches, done = [], 0
    for count in chunks(replicates, model.frequency.count):
        dists = draw_dists(
            count, rng, part_of(request.progress, done / replicates, count / replicates)
        )
        found = dists.found()
        rates = model.frequency.draw_rates(int(found.sum()), rng)
        levels = model.frequency.levels(as_column(dists[found]), request.exceedance_rate, rates)
        # One that overflows still counts, as the largest.
        batches.append(np.clip(levels, model.floor, 1e300))
        done += count
        request.progress(done / replicates)
    levels = np.concatenate(batches)
    levels = levels[~np.isnan(levels).any(axis=1)]
    failures = replicates - len(levels)
    if len(levels) < replicates / 4:
        raise FitError(
            f"{failures} of {replicates} replicates of {model.estimator.title} failed, too "
            "many for an interval. Use a more robust estimator, such as L-moments."
        )
    lower, upper = request.percentiles(levels)
    return Limits(lower, upper, replicates, failures)
