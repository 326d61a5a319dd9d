"""Extract the floods of an analysis from any record."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from floodlab.analysis.fits import Options
from floodlab.io.read import read
from floodlab.messages import Argument, FloodlabError, Note
from floodlab.series import annual
from floodlab.series.daily import DailyFlow
from floodlab.series.facts import KEPT, days_having
from floodlab.series.peaks import Peaks, all_years
from floodlab.series.steps import look_daily
from floodlab.statistics.timing import index_dates

FOR_MAXIMA = ("year_starts", "min_coverage")
FOR_PARTIAL = ("threshold", "per_year", "separation", "trough", "rule", "area_km2")
FOR_SERIES = (*FOR_MAXIMA, *FOR_PARTIAL, "months")

#: The first and last years. None leaves that end open.
Period = tuple[int | None, int | None]
WHOLE_RECORD: Period = (None, None)


def as_record(given: DailyFlow | Peaks | ArrayLike) -> DailyFlow | Peaks:
    """Return a record. A pandas Series may hold daily flows; anything else holds floods."""
    if isinstance(given, DailyFlow | Peaks):
        return given
    dates = index_dates(given)
    is_daily = dates is not None and len(dates) > 2 and look_daily(dates.to_numpy())
    return read(given) if is_daily and isinstance(given, pd.Series) else Peaks(given)


def is_partial(settings: Options) -> bool:
    """Return whether these settings ask for a partial duration series."""
    return "threshold" in settings or "per_year" in settings


def floods_of(
    record: DailyFlow | Peaks,
    settings: Options,
    period: Period = WHOLE_RECORD,
    drop_years: Sequence[int] = (),
    exclude: Sequence[str] = (),
) -> Peaks:
    """Return a record's floods in the years that are kept. `settings` are named in FOR_SERIES."""

    def cut(peaks: Peaks) -> Peaks:
        peaks = peaks if period == WHOLE_RECORD else peaks.between(*period)
        inside = np.intersect1d(drop_years, all_years(peaks)).tolist() if drop_years else ()
        return peaks.without(inside) if inside else peaks

    if isinstance(record, Peaks):
        if annual.is_monthly(record):
            _refuse(settings, FOR_PARTIAL, "monthly values")
            record = annual.annual_maxima(record, **settings)
        elif settings:
            unused = Argument(next(iter(settings)))
            raise FloodlabError(unused, " needs daily flows, and these are peaks. Leave it out.")
        return cut(record)
    if is_partial(settings):
        _refuse(settings, FOR_MAXIMA, "a partial series")
        chosen: tuple[str, ...] = ()
        if "threshold" not in settings:
            counted = _days_that_count(record, period, drop_years, exclude)
            if len(counted) < len(record):  # per_year is the rate of the years that are kept
                floods = counted.peaks_over(**settings)
                settings = {**settings, "per_year": None, "threshold": floods.threshold}
                chosen = floods.provenance
        record = record if period == WHOLE_RECORD else record._around(*period)  # noqa: SLF001
        peaks = cut(record.peaks_over(**settings))
        peaks = replace(peaks, provenance=chosen) if chosen else peaks
        taken = f"{len(peaks)} peaks of {peaks.threshold:g} or more, {peaks.rate:.2f} a year,"
    else:
        _refuse(settings, FOR_PARTIAL, "annual maxima")
        peaks, taken = cut(record.annual_maxima(**settings)), "Annual maxima"
    return replace(peaks, notes=(Note(f"{taken} were taken from the daily flows."), *peaks.notes))


def _days_that_count(
    flow: DailyFlow, period: Period, drop_years: Sequence[int], exclude: Sequence[str]
) -> DailyFlow:
    """Return the days that are in the period, in no year that is dropped, and not excluded."""
    flow = flow if period == WHOLE_RECORD else flow.between(*period)
    counts = ~np.isin(flow.dates.year, drop_years)
    for name in exclude:
        counts &= ~days_having(flow.flags, KEPT[name])
    if counts.all() or not counts.any():  # if none is left, a later step says why
        return flow
    return replace(
        flow, values=flow.values[counts], dates=flow.dates[counts], flags=flow.flags[counts]
    )


def _refuse(settings: Mapping[str, object], foreign: tuple[str, ...], series: str) -> None:
    for name in settings:
        if name in foreign:
            raise FloodlabError(Argument(name), f" does not apply to {series}. Leave it out.")
