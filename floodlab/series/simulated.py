"""A simulated river with snowmelt and rain floods, whose true design floods are known."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from floodlab.series.daily import DailyFlow
from floodlab.series.peaks import Peaks
from floodlab.statistics import risk, validation
from floodlab.statistics.arrays import Floats, Integers, Values, plain
from floodlab.statistics.solvers import solve

_NAME = "Simulated river"
_SOURCE = "Simulated by floodlab. It is not a real river."
_THRESHOLD = 100.0
_FIRST_YEAR = 1961
_SMALLEST = 30.0  # of the small floods; about the flow of an ordinary spring day


@dataclass(frozen=True)
class Cause:
    """A flood type's annual rate, mean excess, and mean and standard deviation of day of year."""

    rate: float
    mean_excess: float
    day: float
    spread: float


_CAUSES = {"snowmelt": Cause(2.0, 35.0, 100, 32), "rain": Cause(0.8, 110.0, 255, 40)}


@dataclass(frozen=True)
class SimulatedRiver:
    """A simulated daily record, and the population from which its floods were drawn.

    Attributes
    ----------
    flow : DailyFlow
        The daily flows, in m³/s.
    floods : Peaks
        Every simulated flood above the threshold, flagged with its cause.
    causes : mapping of str to Cause
        The parameters of the "snowmelt" and "rain" floods.
    threshold : float
        The threshold of the model, in m³/s.
    """

    flow: DailyFlow
    floods: Peaks
    causes: Mapping[str, Cause]
    threshold: float

    def true_level(self, return_period: ArrayLike) -> Values:
        """Return the population's T-year annual maximum flood.

        Parameters
        ----------
        return_period : array_like
            T in years, the reciprocal of the annual exceedance probability (AEP).

        Returns
        -------
        float or ndarray
            The flood in m³/s, or the threshold if the flood would be below it.

        Raises
        ------
        FloodlabError
            If a return period is not greater than 1.

        References
        ----------
        Ashkar & Bobée (1985), eq. 2.64.

        Examples
        --------
        >>> import floodlab as fl
        >>> round(fl.datasets.simulated_river(years=2).true_level(100))
        581
        """
        rates, means = np.transpose([(c.rate, c.mean_excess) for c in self.causes.values()])
        excess = solve(
            lambda x: np.exp(-x[..., None] / means) @ rates,
            1 / risk.partial_return_period(return_period),
            -1e3,
            1e4,
        )
        return plain(self.threshold + np.maximum(excess, 0))


def _draw(
    cause: Cause, least: float, new_years: Integers, rng: np.random.Generator
) -> tuple[Integers, Floats]:
    """Return the days and the peak flows of one cause's floods above a flow (section 2.3.5)."""
    rate = cause.rate * np.exp((_THRESHOLD - least) / cause.mean_excess)
    year = np.repeat(new_years, rng.poisson(rate, len(new_years)))
    days = year + rng.normal(cause.day, cause.spread, len(year)).astype(int) % 365
    return days, least + rng.exponential(cause.mean_excess, len(year))


def _add_hydrograph(flow: Floats, day: int, peak: float) -> None:
    """Add a flood hydrograph to the daily flows, with a fast rise and a slow recession."""
    near = np.arange(max(day - 5, 0), min(day + 15, len(flow)))
    shape = np.exp(np.where(near < day, (near - day) / 1.0, (day - near) / 2.5))
    flow[near] = np.maximum(flow[near], peak * shape)


def simulated_river(years: int = 60, seed: int = 0, small_floods: bool = False) -> SimulatedRiver:
    """Simulate daily flows with snowmelt and rain floods, whose true quantiles are known.

    Above 100 m³/s, each cause has Poisson counts and exponential exceedances. Floods within a few
    days of each other merge in the daily flows, as they do on a real river.

    Parameters
    ----------
    years : int, default 60
        The length of the record, which starts in 1961.
    seed : int, default 0
        The seed of the random number generator.
    small_floods : bool, default False
        Extend both causes below 100 m³/s. Otherwise there is an unrealistic gap between the base
        flow and the floods. The floods above 100 m³/s are the same either way.

    Returns
    -------
    SimulatedRiver
        The daily `flow`, the true `floods`, and the method `true_level`.

    Raises
    ------
    FloodlabError
        If `years` is not a whole number from 1 to 100,000.

    References
    ----------
    Ashkar & Bobée (1985), Model C and section 2.3.5.

    Examples
    --------
    >>> import floodlab as fl
    >>> fl.datasets.simulated_river(years=20).flow
    Simulated river: 7305 daily flows, 1961-1980, in m³/s
    """
    rng = np.random.default_rng(seed)
    years = validation.whole(years, "years", most=validation.MOST_YEARS)
    starts = (np.arange(years + 1) + _FIRST_YEAR - 1970).astype("datetime64[Y]")
    dates = np.arange(starts[0], starts[-1], dtype="datetime64[D]")
    new_years = np.searchsorted(dates, starts[:-1])
    events = []
    for name, cause in _CAUSES.items():
        days, peaks = _draw(cause, _THRESHOLD, new_years, rng)
        events += [(day, round(peak, 1), name) for day, peak in zip(days, peaks, strict=True)]
    events.sort()
    season = np.cos(2 * np.pi * (pd.DatetimeIndex(dates).day_of_year.to_numpy() - 110) / 365)
    noise = np.convolve(rng.standard_normal(len(dates)), np.hanning(9) / 2, mode="same")
    flow = np.minimum((18 + 10 * season) * np.exp(0.3 * noise), 0.9 * _THRESHOLD)
    for day, peak, _ in events:
        _add_hydrograph(flow, day, peak)
    if small_floods:
        for cause in _CAUSES.values():
            for day, peak in zip(*_draw(cause, _SMALLEST, new_years, rng), strict=True):
                if round(peak, 1) < _THRESHOLD:  # those above it were drawn already
                    _add_hydrograph(flow, day, peak)
    floods = Peaks(
        [peak for _, peak, _ in events],
        dates[[day for day, _, _ in events]],
        flags=[name for _, _, name in events],
        units="m³/s",
        station=_NAME,
        source=_SOURCE,
        threshold=_THRESHOLD,
        observed_years=years,
        coverage=dict.fromkeys(range(_FIRST_YEAR, _FIRST_YEAR + years), 1.0),
    )
    daily = DailyFlow(flow.round(1), dates, units="m³/s", station=_NAME, source=_SOURCE)
    return SimulatedRiver(daily, floods, dict(_CAUSES), _THRESHOLD)
