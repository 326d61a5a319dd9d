"""Annual maxima of daily or monthly values, and which years are complete enough to count."""

import calendar
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from floodlab.messages import Argument, FloodlabError, Note, require_choice
from floodlab.presentation import list_years
from floodlab.series import steps
from floodlab.series.facts import Fact, having
from floodlab.series.peaks import Peaks, subset
from floodlab.series.seasons import Season, no_flow_in_months
from floodlab.series.steps import year_of
from floodlab.statistics.arrays import Floats, Integers


class Maxima(NamedTuple):
    """The row and the year of each maximum that counts, and what is known of the other years.

    `rule` says in words what a year is.
    """

    rows: Integers
    years: Integers
    taken_out: dict[int, float]
    notes: list[Note]
    rule: str


def maxima(
    flows: Floats, dates: pd.DatetimeIndex, season: Season, year_starts: int, min_coverage: float
) -> Maxima:
    """Find each year's largest flow.

    A year counts if `min_coverage` of the season's days have a value.
    """
    require_choice("year_starts", year_starts, range(1, 13))
    if not 0 <= min_coverage <= 1:
        raise FloodlabError(
            Argument("min_coverage"), f" is {min_coverage}. Give a fraction from 0 to 1."
        )
    if len(flows) == 0:
        raise no_flow_in_months()
    year_starts = season.unbroken_start(year_starts)
    largest = pd.Series(flows).groupby(year_of(dates, year_starts)).idxmax()
    years, rows = largest.index.to_numpy(dtype=np.int64), largest.to_numpy(dtype=np.int64)
    coverage = season.coverage(dates, year_starts)
    shares = np.array([coverage.get(year, 0.0) for year in years.tolist()])
    counts = shares >= min_coverage
    if not counts.any():
        raise _no_year_counts(shares, min_coverage)
    notes, rule = list(season.notes), Argument("min_coverage", float(min_coverage))
    if len(partial := years[counts & (shares < 1)]):
        notes.append(Note("Incomplete years that count (", rule, f"): {list_years(partial)}."))
    if len(short := years[~counts]):
        notes.append(Note("Incomplete years left out (", rule, f"): {list_years(short)}."))
    if len(absent := np.setdiff1d(range(years[0], years[-1]), years)):
        notes.append(Note(f"No data: {list_years(absent)}."))
    kept = flows[rows[counts]]
    for year, row, share in zip(years[~counts], rows[~counts], shares[~counts], strict=True):
        if flows[row] > np.quantile(kept, 0.75):
            notes.append(
                Note.warning(
                    f"{year} is left out as incomplete, but holds a large flood: {flows[row]:g} on "
                    f"{dates[row].date()}, which exceeds {np.sum(kept < flows[row])} of the "
                    f"{len(kept)} maxima. To count it, give ",
                    Argument("min_coverage", _just_under(share)),
                    ".",
                    year=int(year),
                )
            )
    taken_out = dict(zip(short.tolist(), flows[rows[~counts]].tolist(), strict=True))
    which = f"years that begin on 1 {calendar.month_name[year_starts]}"
    which = "calendar years" if year_starts == 1 else f"{which} and are named for their end"
    how = (
        f"The floods are the annual maxima of {which}{season.in_words}. A year counts if it has "
        f"flows for {100 * min_coverage:g}% of {'those' if season.in_words else 'its'} days."
    )
    return Maxima(rows[counts], years[counts], taken_out, notes, how)


def _just_under(share: float) -> float:
    return float(np.floor(100 * share) / 100)


def _no_year_counts(shares: Floats, min_coverage: float) -> FloodlabError:
    cause = f"No year has flows for {min_coverage:.0%} of its days"
    if len(shares) < 3:
        return FloodlabError(f"{cause}. Annual maxima need a record of several years.")
    return FloodlabError(
        f"{cause}; the best has {_just_under(shares.max()):.0%}. Lower ",
        Argument("min_coverage"),
        ", or name the months that the gauge covers in ",
        Argument("months"),
        ".",
    )


def is_monthly(peaks: Peaks) -> bool:
    """Return whether these are monthly values, and not floods."""
    if peaks.threshold is not None or peaks.dates.hasnans:
        return False
    on_one_day = len(set(peaks.dates.day)) == 1 or bool(np.all(peaks.dates.is_month_end))
    by_dates = on_one_day and steps.look_monthly(peaks.dates.to_numpy())
    return by_dates or bool(having(peaks.facts, Fact.MONTHLY).any())


def annual_maxima(
    monthly: Peaks,
    year_starts: int = 1,
    months: Iterable[int] | None = None,
    min_coverage: float = 0.9,
) -> Peaks:
    """Return each year's largest value, by the same rules as for daily flows."""
    # Let each value stand on every day of its month.
    in_order = np.argsort(monthly.dates)
    lengths = np.asarray(monthly.dates.days_in_month)[in_order]
    owner = np.repeat(in_order, lengths)
    firsts = monthly.dates.to_numpy().astype("datetime64[M]").astype("datetime64[D]")
    offsets = np.concatenate([np.arange(length) for length in lengths]).astype("timedelta64[D]")
    days = pd.DatetimeIndex(firsts[owner] + offsets)
    season = Season.of_gauge(days) if months is None else Season.of_months(months)
    if months is not None:
        owner, days = owner[season.holds(days)], days[season.holds(days)]
    found = maxima(monthly.values[owner], days, season, year_starts, min_coverage)
    kept = subset(monthly, owner[found.rows])
    taken = Note(f"Annual maxima were taken from the {len(monthly)} monthly values.")
    facts = tuple(each & ~Fact.MONTHLY for each in kept.facts)
    notes = (taken, *kept.notes, *found.notes)
    kept = replace(kept, years=found.years, facts=facts, notes=notes, taken_out=found.taken_out)
    return replace(kept, provenance=(*kept.provenance, found.rule))
