"""A record's flow intervals and perception thresholds, and its fit by expected moments (EMA)."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import special

from floodlab.distributions import moment_errors, regional_skew
from floodlab.distributions.base import Distribution
from floodlab.distributions.expected_moments import expected_moments
from floodlab.distributions.moment_errors import Moments
from floodlab.statistics import outliers
from floodlab.statistics.arrays import Floats, Integers, Mask, Values, floats


def log_of(flows: Values) -> Floats:
    """Return base-10 logs, with minus infinity for a zero."""
    with np.errstate(divide="ignore"):
        return floats(np.log10(flows))


def moments_of(dist: Distribution) -> Moments:
    """Return the mean, variance and skew of the logarithms in a log-Pearson Type III fit."""
    return Moments(mean=float(dist.location), variance=float(dist.scale**2), skew=float(dist.shape))


@dataclass(frozen=True, eq=False)
class Censoring:
    """A censored record, in arrays that have one entry for each year.

    The year's flood lay between `lower` and `upper`, and would have been recorded had it exceeded
    the `perception` threshold. `flows` is where it is plotted, or NaN if it was not recorded.
    `low_test` names the test that chose `low_threshold` from the `gauged` years.
    """

    flows: Floats
    lower: Floats
    upper: Floats
    perception: Floats
    gauged: Mask
    low_threshold: float
    low_test: str | None
    regional_skew: float | None
    regional_mse: float

    @property
    def low_outliers(self) -> int:
        """The number of gauged floods that are censored as low outliers."""
        return int(np.sum(self.gauged & self._too_low))

    @property
    def _too_low(self) -> Mask:
        low = self.low_threshold
        return np.logical_and(self.upper <= low, self.lower < low)

    @property
    def thresholds(self) -> Floats:
        """The flow below which each year's flood would not have been used as measured."""
        return np.maximum(self.perception, self.low_threshold)

    @cached_property
    def station(self) -> Distribution:
        """The fit without a regional skew."""
        return self._fit_record((0.0, 0.0))

    def skew_mse(self, moments: Moments) -> float:
        """Return the mean square error of the station skew, for a parent with these moments.

        Censoring low outliers biases the skew towards zero, and does not add to its error as a
        fixed threshold would. So if there are any, PeakFQ 7 uses Bulletin 17B's formula.
        """
        if self.low_outliers:
            return float(regional_skew.station_skew_mse(moments.skew, len(self.flows)))
        return moment_errors.censored_skew_mse(moments, log_of(self.thresholds))

    @cached_property
    def regional_weight(self) -> float:
        """The weight of the regional skew in the weighted skew."""
        if self.regional_skew is None or not self.station.found():
            return 0.0
        mse = self.skew_mse(moments_of(self.station))
        return float(regional_skew.weight(mse, self.regional_mse))

    def estimate(self) -> Distribution:
        """Fit the record itself."""
        if self.regional_skew is None:
            return self.station
        return self._fit_record((self.regional_skew, self.regional_weight))

    @cached_property
    def observations(self) -> tuple[Floats, Floats, Floats, Floats]:
        """The measured floods; and the lower end, upper end and count of each different range."""
        lower = np.where(self._too_low, 0, self.lower)
        upper = np.where(self._too_low, self.low_threshold, self.upper)
        ranged = lower < upper
        ends, counts = np.unique([lower[ranged], upper[ranged]], axis=1, return_counts=True)
        return upper[~ranged], ends[0], ends[1], floats(counts)

    def _fit_record(self, regional: tuple[float, float]) -> Distribution:
        measured, lower, upper, counts = self.observations
        return expected_moments(log_of(measured), (log_of(lower), log_of(upper), counts), regional)

    def simulate(
        self, dist: Distribution, count: int, rng: np.random.Generator
    ) -> tuple[Floats, Distribution]:
        """Draw records, censor them at the same thresholds, and fit them.

        Each also gets a regional skew of its own, with the stated error.
        """
        records = dist.draw((count, len(self.flows)), rng)
        regional = rng.normal(dist.shape, np.sqrt(self.regional_mse), count)
        levels, group = np.unique(self.thresholds, return_inverse=True)
        limits = np.tile(log_of(levels), (count, 1))
        return records, self._fit_simulated(log_of(records), limits, group, regional)

    def replay(
        self,
        dist: Distribution,
        scores: Floats,
        flows_at: Callable[[Floats], Floats],
        skews: Floats,
        regional_scores: Floats,
    ) -> Distribution:
        """Fit the records that the same normal scores give under parents with these `skews`.

        `flows_at` turns normal scores into each parent's flows. A threshold has the same exceedance
        probability there as under `dist`. Each record has as many low floods censored as the
        observed record, or more if the low-outlier test finds more.
        """
        at_thresholds, group = np.unique(self._threshold_scores(dist), return_inverse=True)
        logs = log_of(flows_at(scores))
        limits = np.where(
            np.isneginf(at_thresholds), -np.inf, log_of(flows_at(at_thresholds[None]))
        )
        ranked = np.sort(logs[:, self.gauged], axis=-1)
        counts = np.full(len(logs), self.low_outliers)
        if self.low_test is not None:
            counts = np.maximum(counts, outliers.count_in_batch(ranked, self.low_test))
        low = np.where(counts > 0, ranked[np.arange(len(logs)), counts], -np.inf)
        regional = skews + np.sqrt(self.regional_mse) * regional_scores
        return self._fit_simulated(logs, np.maximum(limits, low[:, None]), group, regional)

    def design(self, dist: Distribution) -> tuple[object, ...]:
        """Return all that `replay` takes from this record. Records that share it replay alike."""
        years = self._threshold_scores(dist).tobytes(), self.gauged.tobytes()
        return (*years, self.low_outliers, self.low_test, self.regional_weight, self.regional_mse)

    def _threshold_scores(self, dist: Distribution) -> Floats:
        scores = np.clip(-special.ndtri(dist.sf(self.perception)), -6, 6)
        return np.where(self.perception > 0, scores, -np.inf)

    def _fit_simulated(
        self, logs: Floats, limits: Floats, group: Integers, regional: Floats
    ) -> Distribution:
        """Fit a batch. `limits` has a column for each `group` of years."""
        censored = logs < limits[:, group]
        counts = censored.astype(float) @ (group[:, None] == np.arange(limits.shape[1]))
        ranges = (floats(-np.inf), np.where(counts > 0, limits, 0), counts)
        measured = np.where(censored, np.nan, logs)
        return expected_moments(measured, ranges, (regional, self.regional_weight), tolerance=1e-6)
