"""The part of the year that counts: months that were asked for, or a seasonal gauge's own."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from floodlab.messages import Argument, FloodlabError, Note, require_choice
from floodlab.series.steps import year_of
from floodlab.statistics.arrays import Integers, Mask

_LEAP_YEAR = pd.date_range("2000-01-01", "2000-12-31")
_SHORTEST_CLOSURE = 28  # days


def _place_in_year(dates: pd.DatetimeIndex) -> Integers:
    """Return each date's place in a leap year, from 0, so that a day has one place in all years."""
    skips_a_day = ~np.asarray(dates.is_leap_year) & (dates.month > 2)
    return np.asarray(dates.day_of_year - 1 + skips_a_day, dtype=np.int64)


@dataclass(frozen=True, eq=False)
class Season:
    """Which of a leap year's 366 `days` count, and `notes` on why."""

    days: Mask
    notes: tuple[Note, ...] = ()

    @staticmethod
    def of_months(months: Iterable[int]) -> "Season":
        """Return the season of these months."""
        wanted = list(months)
        if not wanted:
            raise FloodlabError(Argument("months"), " is empty. Give numbers from 1 to 12.")
        for month in wanted:
            require_choice("months", month, range(1, 13))
        return Season(np.isin(_LEAP_YEAR.month, wanted))

    @staticmethod
    def of_gauge(dates: pd.DatetimeIndex) -> "Season":
        """Return the days on which a gauge ran: all, unless it closed for weeks in most years."""
        calendar = pd.date_range(dates[0], dates[-1], unit="s")
        calendar = calendar[calendar.year.isin(dates.year.unique())]
        possible = np.bincount(_place_in_year(calendar), minlength=366)
        observed = np.bincount(_place_in_year(dates), minlength=366)
        closed = (observed < possible / 2) & (possible >= 2)
        closed[59] = closed[58]  # 29 February comes too seldom to tell
        closure = _longest_run(closed)
        if not _SHORTEST_CLOSURE <= len(closure) < 366 - _SHORTEST_CLOSURE:
            return WHOLE_YEAR
        first, last = _LEAP_YEAR[(closure[-1] + 1) % 366], _LEAP_YEAR[closure[0] - 1]
        note = Note.warning(
            f"This is a seasonal gauge: in most years it ran from {first.day} "
            f"{first.month_name()} to {last.day} {last.month_name()}. Each such season counts as "
            "a year, which is right only if no flood comes outside it."
        )
        return Season(~np.isin(np.arange(366), closure), (note,))

    @property
    def in_words(self) -> str:
        """A clause that names its months; or nothing, for the whole year."""
        names = _LEAP_YEAR[self.days].month_name().unique()
        return "" if self.days.all() else f", in these months only: {', '.join(names)}"

    def holds(self, dates: pd.DatetimeIndex) -> Mask:
        """Return which dates are in the season."""
        return self.days[_place_in_year(dates)]

    def unbroken_start(self, year_starts: int) -> int:
        """Return the month in which years must begin, if the season is not to be cut in two."""
        months = set(_LEAP_YEAR.month[self.days])
        if len(months) == 12 or year_starts not in months:
            return year_starts
        while (before := (year_starts - 2) % 12 + 1) in months:
            year_starts = before
        return year_starts

    def coverage(self, dates: pd.DatetimeIndex, year_starts: int = 1) -> dict[int, float]:
        """Return the share of the season's days that have a value, in each year of the record."""
        margin = np.timedelta64(366, "D")
        calendar = pd.date_range(dates[0] - margin, dates[-1] + margin, unit="s")
        possible = np.bincount(year_of(calendar[self.holds(calendar)], year_starts))
        observed = np.bincount(
            year_of(dates[self.holds(dates)], year_starts), minlength=len(possible)
        )
        years = np.flatnonzero(observed)
        return {
            year: float(observed[year] / possible[year]) for year in range(years[0], years[-1] + 1)
        }


WHOLE_YEAR = Season(np.ones(366, dtype=bool))


def no_flow_in_months() -> FloodlabError:
    """Return the error for months in which a gauge never ran."""
    return FloodlabError("The record has no flow in these months. Change ", Argument("months"), ".")


def _longest_run(marked: Mask) -> Integers:
    """Return the places of the longest run of marked days, which may go round the New Year."""
    twice = np.flatnonzero(np.tile(marked, 2))
    runs = np.split(twice, np.flatnonzero(np.diff(twice) > 1) + 1)
    return max(runs, key=len) % len(marked)
