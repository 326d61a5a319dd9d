"""The expected moments algorithm of Bulletin 17C (Cohn, Lane & Baier 1997), on base-10 logs.

A censored year's flood is known only to lie in an interval. It enters the moments through its
conditional expectations under the current fit. The distribution is then refitted, and the two steps
repeat until they converge.
"""

from dataclasses import dataclass, fields

import numpy as np

from floodlab.distributions.pearson3 import Pearson3
from floodlab.distributions.regional_skew import weighted
from floodlab.statistics.arrays import Floats, Mask, Values, floats

#: PeakFQ's floor. Without one, censored low floods can drive the skew down without limit.
LEAST_SKEW = -1.41


def probability_between(lower: Floats, upper: Floats, skew: Floats) -> Floats:
    """Return P(lower < K < upper), for the standard Pearson Type III variable K."""
    mirrored = Pearson3.unchecked(0.0, 1.0, -skew)
    below_upper = mirrored.standard_sf(-upper)
    if np.isneginf(lower).all():
        return below_upper
    dist = Pearson3.unchecked(0.0, 1.0, skew)
    # Each difference keeps its digits only in its own tail.
    from_above = dist.standard_sf(lower) - dist.standard_sf(upper)
    return np.where(lower > 0, from_above, below_upper - mirrored.standard_sf(-lower))


def moments_between(lower: Floats, upper: Floats, skew: Floats, orders: int = 3) -> list[Floats]:
    """Return E[K], E[K²] and so on, given lower < K < upper. Either limit may be infinite.

    Each follows from the two before it, by parts from d/dk [(1 + k Cs/2) f(k)] = -k f(k).
    """
    dist, half = Pearson3.unchecked(0.0, 1.0, skew), skew / 2
    probability = probability_between(lower, upper, skew)
    possible = probability > 1e-200

    def edge(limit: Floats) -> tuple[Values, Values]:
        if np.isinf(limit).all():
            return 0.0, 0.0
        k = np.where(np.isinf(limit), 0, limit)
        density = np.exp(dist.standard_logpdf(k))
        term = (1 + half * k) * density / np.where(possible, probability, 1)
        return k, np.where(np.isinf(limit), 0, term)

    (low, at_low), (high, at_high) = edge(lower), edge(upper)
    moments: list[Values] = [0.0, 1.0]  # of the orders -1, which is never used, and 0
    for r in range(orders):
        moments.append(r * (moments[-2] + half * moments[-1]) - high**r * at_high + low**r * at_low)
    # For a range outside the support, the flood is taken to be at the range's nearer end.
    nearer = np.where(np.abs(lower) < np.abs(upper), low, high)
    return [np.where(possible, moments[r + 1], nearer**r) for r in range(1, orders + 1)]


@dataclass(frozen=True)
class _Records:
    """A batch of records: the sums of each one's measured logs, and its ranges."""

    measured: Floats
    centre: Floats
    squares: Floats
    cubes: Floats
    lower: Floats
    upper: Floats
    counts: Floats
    regional_skew: Floats
    weight: Floats

    def __getitem__(self, which: Mask) -> "_Records":
        return _Records(*(getattr(self, field.name)[which] for field in fields(self)))

    def step(self, moments: Floats) -> Floats:
        """Return the mean, standard deviation and skew that follow from these."""
        mean, sd, skew = moments
        m, censored = self.measured, self.counts.sum(axis=-1)
        n = m + censored
        lower, upper = ((limit - mean[:, None]) / sd[:, None] for limit in (self.lower, self.upper))
        e1, e2, e3 = (
            (self.counts * moment).sum(axis=-1)
            for moment in moments_between(lower, upper, skew[:, None])
        )
        new_mean = (m * self.centre + censored * mean + sd * e1) / n
        a, c = self.centre - new_mean, mean - new_mean  # both sums are moved to the new mean
        second = m / (m - 1) * (self.squares + m * a**2)
        second += sd**2 * e2 + 2 * c * sd * e1 + censored * c**2
        third = m**2 / ((m - 1) * (m - 2)) * (self.cubes + 3 * a * self.squares + m * a**3)
        third += sd**3 * e3 + 3 * c * sd**2 * e2 + 3 * c**2 * sd * e1 + censored * c**3
        new_sd = np.sqrt(second / n)
        new_skew = weighted(third / n / new_sd**3, self.regional_skew, self.weight)
        floor = np.where((censored > 0) & (self.weight < 1), LEAST_SKEW, -np.inf)
        return np.array([new_mean, new_sd, np.maximum(new_skew, floor)])


def _converge(records: _Records, moments: Floats, tolerance: float) -> Floats:
    """Iterate the step to convergence, and return NaN where it does not converge.

    Heavy censoring makes convergence slow, so after every two steps we extrapolate along their path
    (Varadhan & Roland 2008). The fixed point is the same.
    """
    converged, rows = np.full(moments.shape, np.nan), np.arange(moments.shape[1])
    for cycle in range(500):
        once = records.step(moments)
        twice = records.step(once)
        units = np.array([twice[1], twice[1], np.ones(len(rows))])
        pace, turn = once - moments, twice - 2 * once + moments
        moving = (np.abs(twice - once) / units).sum(axis=0) > tolerance
        converged[:, rows[~moving]] = twice[:, ~moving]
        if not moving.any():
            break
        reach = np.linalg.norm(pace / units, axis=0) / np.linalg.norm(turn / units, axis=0)
        reach = np.clip(reach, 1, min(2**cycle, 100) if cycle < 60 else 1)
        jump = moments + 2 * reach * pace + reach**2 * turn
        jump = records.step(np.where((np.abs(jump - twice) < units / 2).all(axis=0), jump, twice))
        records, moments, rows = records[moving], jump[:, moving], rows[moving]
    return converged


def expected_moments(
    logs: Floats,
    ranges: tuple[Floats, Floats, Floats],
    regional: tuple[Values, Values] = (0.0, 0.0),
    tolerance: float = 1e-10,
) -> Pearson3:
    """Fit one record, or a batch. `logs` is NaN for a year that was not measured.

    `ranges` holds the lower and upper limits of those years, and how many lie in each range.
    `regional` is a regional skew and its weight. The bias factors apply to measured years alone.
    """
    batch, logs = logs.shape[:-1], np.atleast_2d(logs)
    measured = np.isfinite(logs).sum(axis=-1)
    m = np.where(measured > 2, measured, np.nan)
    centre = np.nansum(logs, axis=-1) / m
    squares, cubes = (np.nansum((logs - centre[:, None]) ** r, axis=-1) for r in (2, 3))
    lower, upper, counts = (np.broadcast_to(x, (len(logs), ranges[2].shape[-1])) for x in ranges)
    skew, weight = (np.broadcast_to(floats(x), m.shape) for x in regional)
    records = _Records(m, centre, squares, cubes, lower, upper, counts, skew, weight)
    with np.errstate(all="ignore"):
        start = np.array([centre, np.sqrt(squares / (m - 1)), np.zeros(len(m))])
        mean, sd, skew = _converge(records, start, tolerance).reshape(3, *batch)
    return Pearson3.unchecked(mean, sd, skew, base=10)
