"""What a list of dates says about its record: its time step, and when its years begin."""

import calendar

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from floodlab.messages import Note
from floodlab.statistics.arrays import Integers
from floodlab.statistics.timing import index_dates, index_years

Days = NDArray[np.datetime64]


def _share_of_single_steps(days: Days, unit: str) -> float:
    """Return the share of the steps between different days or months that are of just one."""
    counted = days[~np.isnat(days)].astype(f"datetime64[{unit}]").astype(np.int64)
    steps = np.diff(np.sort(counted, kind="stable"))  # quickest on days that are in order
    steps = steps[steps > 0]
    return float(np.mean(steps == 1)) if len(steps) else 0.0


def look_daily(days: Days) -> bool:
    """Return whether most of these days follow one another."""
    return _share_of_single_steps(days, "D") > 0.5


def look_monthly(days: Days) -> bool:
    """Return whether there is one date in each of many months that mostly follow one another."""
    months = days[~np.isnat(days)].astype("datetime64[M]")
    one_each = len(np.unique(months)) == len(months)
    return len(months) >= 6 and one_each and _share_of_single_steps(days, "M") > 0.75


def are_several_a_year(years: ArrayLike) -> bool:
    """Return whether floods share their years too often to be annual maxima."""
    # A few calendar years may hold the maxima of two water years.
    return np.size(years) > 1.2 * len(np.unique(years))


def year_of(dates: pd.DatetimeIndex, year_starts: int) -> Integers:
    """Return the year that each date counts for. A year is named for its end."""
    years = np.asarray(dates.year, dtype=np.int64)
    if year_starts == 1:
        return years
    return np.where(dates.month >= year_starts, years + 1, years)


def years_of_floods(dates: pd.DatetimeIndex) -> tuple[Integers, list[Note]]:
    """Return calendar years; or water years, if only those give each year one flood at most."""
    years = year_of(dates, 1)
    if len(np.unique(years)) == len(years):
        return years, []
    for month in (10, 9, 11, 7, 4, 8, 6, 5, 12, 3, 2):  # the usual ones first
        shifted = year_of(dates, month)
        one_each = len(np.unique(shifted)) == len(shifted)
        # A sparse partial series could also have one flood a year, so allow few empty years.
        if one_each and len(shifted) >= 0.7 * (np.ptp(shifted) + 1):
            return shifted, [
                Note(
                    f"Each year from 1 {calendar.month_name[month]} has one flood, so these are "
                    "taken as the maxima of such water years, each named for its end."
                )
            ]
    return years, []


def from_index(values: object) -> tuple[pd.DatetimeIndex | None, ArrayLike | None, list[Note]]:
    """Return the dates and the years of a Series' floods, each None if unknown, and notes."""
    dates, years = index_dates(values), index_years(values)
    if dates is not None:
        if dates.hasnans:
            return dates, None, [_undated(int(np.sum(dates.isna())))]
        return dates, *years_of_floods(dates)
    if years is None:
        return None, None, []
    if np.isnan(years).any():
        return None, None, [_undated(int(np.isnan(years).sum()))]
    return None, years, [Note("The index was taken as the floods' years.")]


def _undated(count: int) -> Note:
    return Note(
        f"Floods without a date or year in the index: {count}. They are kept, so the record has "
        "no years until you fill those in."
    )
