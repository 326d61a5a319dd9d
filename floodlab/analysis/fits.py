"""The steps of an analysis: extract the floods from a record, and fit each distribution."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from floodlab.estimation.model import Estimator
from floodlab.estimation.selection import Flags, flag_names
from floodlab.fitting.fit import Fit, fit
from floodlab.io.read import read
from floodlab.messages import Argument, FloodlabError, Note
from floodlab.presentation import list_years
from floodlab.series import annual
from floodlab.series.daily import DailyFlow
from floodlab.series.facts import KEPT, days_having
from floodlab.series.peaks import Peaks
from floodlab.series.steps import look_daily
from floodlab.statistics.timing import index_dates

FOR_MAXIMA = ("year_starts", "min_coverage")
FOR_PARTIAL = ("threshold", "per_year", "separation", "trough", "rule", "area_km2")
FOR_SERIES = (*FOR_MAXIMA, *FOR_PARTIAL, "months")
BULLETIN_17C = ("logpearson3", "ema")
_PHRASES = {
    "months": "only the months {}",
    "include": "floods flagged {} are put back",
    "exclude": "floods flagged {} are left out",
    "perception": "perception periods are added (first year, last year, threshold: {})",
    "low_threshold": "the low threshold is {}",
    "regional_skew": "the skew is weighted with a regional skew of {}",
}


def floods_of(
    record: DailyFlow | Peaks | ArrayLike,
    settings: Mapping[str, Any],
    period: tuple[int, int] | None,
    drop_years: Sequence[int],
    exclude: Flags,
) -> Peaks:
    """Return a record's floods in the years that are kept. `settings` are named in FOR_SERIES."""

    def cut(peaks: Peaks) -> Peaks:
        peaks = peaks.between(*period) if period else peaks
        return peaks.without(*drop_years) if len(drop_years) else peaks

    if not isinstance(record, DailyFlow | Peaks):
        dates = index_dates(record)
        is_daily = dates is not None and len(dates) > 2 and look_daily(dates.to_numpy())
        record = read(record) if is_daily and isinstance(record, pd.Series) else Peaks(record)
    if isinstance(record, Peaks):
        if annual.is_monthly(record):
            _refuse(settings, FOR_PARTIAL, "monthly values")
            record = annual.annual_maxima(record, **settings)
        elif settings:
            unused = Argument(next(iter(settings)))
            raise FloodlabError(unused, " needs daily flows, and these are peaks. Leave it out.")
        return cut(record)
    if "threshold" in settings or "per_year" in settings:
        _refuse(settings, FOR_MAXIMA, "a partial series")
        if "threshold" not in settings:
            counted = _days_that_count(record, period, drop_years, exclude)
            if len(counted) < len(record):  # per_year is the rate of the years that are kept
                threshold = counted.peaks_over(**settings).threshold
                settings = {**settings, "per_year": None, "threshold": threshold}
        record = record._around(*period) if period else record  # noqa: SLF001
        peaks = cut(record.peaks_over(**settings))
        taken = f"{len(peaks)} peaks of {peaks.threshold:g} or more, {peaks.rate:.2f} a year,"
    else:
        _refuse(settings, FOR_PARTIAL, "annual maxima")
        peaks, taken = cut(record.annual_maxima(**settings)), "Annual maxima"
    if "months" in settings:
        taken += f" in the months {', '.join(map(str, settings['months']))}"
    return replace(peaks, notes=(Note(f"{taken} were taken from the daily flows."), *peaks.notes))


def _days_that_count(
    flow: DailyFlow, period: tuple[int, int] | None, drop_years: Sequence[int], exclude: Flags
) -> DailyFlow:
    """Return the days that are in the period, in no year that is dropped, and not excluded."""
    flow = flow.between(*period) if period else flow
    counts = ~np.isin(flow.dates.year, drop_years)
    for name in flag_names(exclude, "exclude", KEPT):
        counts &= ~days_having(flow.flags, KEPT[name])
    if counts.all() or not counts.any():  # if none is left, a later step says why
        return flow
    return replace(
        flow, values=flow.values[counts], dates=flow.dates[counts], flags=flow.flags[counts]
    )


def what_ifs(
    first_year: int | None,
    last_year: int | None,
    drop_years: Sequence[int],
    add_floods: Sequence[Sequence[object]],
    options: Mapping[str, object],
) -> tuple[str, ...]:
    """Return, in words, each way in which the user has changed or added to the record."""
    said = [f"the record starts in {first_year:g}"] if first_year is not None else []
    said += [f"the record ends in {last_year:g}"] if last_year is not None else []
    said += [f"without {list_years(np.array(drop_years, dtype=int))}"] if len(drop_years) else []
    for flood in add_floods:
        flow, year, historic = (*flood, None, None)[:3]
        when = f" in {year:g}" if year else ""
        said.append(f"a {'historic ' if historic else ''}flood of {flow:g} is added{when}")
    for name, phrase in _PHRASES.items():
        if name in options and np.size(values := np.array(options[name])):
            words = (f"{x:g}" if isinstance(x, float) else str(x) for x in values.ravel().tolist())
            said.append(phrase.format(", ".join(words)))
    return tuple(said)


def _refuse(settings: Mapping[str, object], foreign: tuple[str, ...], series: str) -> None:
    for name in settings:
        if name in foreign:
            raise FloodlabError(Argument(name), f" does not apply to {series}. Leave it out.")


_FOR_PARTIAL_SERIES = {"gp", "exponential", "kernel"}
_FOR_ANY_FIT = ("rate", "include", "exclude")


def _offered(distribution: str, method: str | None) -> list[str]:
    """Return the options of a fit. One that censors is given a rate only to refuse it."""
    estimator = Estimator.named(distribution, method)
    uncensored = () if estimator.entry.record_options else ("annual", "zeros")
    return [*estimator.offered, *_FOR_ANY_FIT, *uncensored]


def fit_one(peaks: Peaks, distribution: str, method: str | None, options: Mapping[str, Any]) -> Fit:
    """Fit a distribution, with those of the options that it takes."""
    own = {name: options[name] for name in options if name in _offered(distribution, method)}
    return fit(peaks, distribution, method, **own)


def suits_bulletin_17c(record: DailyFlow | Peaks) -> bool:
    """Return whether these are peaks in cfs from a USGS station, and EMA can fit them."""
    is_usgs = re.fullmatch(r"(USGS-)?[0-9]{7,15}", record.station or "")  # Excel drops a zero
    if not (isinstance(record, Peaks) and is_usgs and record.units in ("cfs", "ft³/s")):
        return False
    try:
        fit(record, *BULLETIN_17C)
    except FloodlabError:
        return False
    return True


def fit_each(
    peaks: Peaks, fits: Sequence[tuple[str | None, str | None]], options: Mapping[str, object]
) -> tuple[list[Fit], list[Note], dict[str, Any]]:
    """Return the fits that succeeded, all their notes, and the options that they took."""
    results, failures, unused = {}, [], set(options)
    for distribution, method in fits:
        distribution = distribution or ("gev" if peaks.threshold is None else "gp")
        unused -= set(_offered(distribution, method))
        try:
            result = fit_one(peaks, distribution, method, options)
            results[result.title] = result
        except FloodlabError as error:
            failures.append(error)
    if unused:
        name = sorted(unused)[0]
        is_emas = name in Estimator("logpearson3", "ema").offered
        needs = 'log-Pearson Type III by "ema"' if is_emas else "another distribution or method"
        raise FloodlabError(
            Argument(name), f" applies to none of these fits. Leave it out, or use {needs}."
        )
    if not results:
        raise failures[0]
    notes = []
    for title, result in results.items():
        for note in result.notes:
            shared = all(note in other.notes for other in results.values())
            notes.append(note if shared else note.about(title))
    names = {result.distribution for result in results.values()}
    if peaks.threshold is not None and not _FOR_PARTIAL_SERIES & names:
        notes.append(
            Note("Peaks over a threshold are usually fitted by the generalized Pareto (GP).")
        )
    notes += [Note.warning("Not fitted: ", error.message) for error in failures]
    taken = {name for each in results.values() for name in _offered(each.distribution, each.method)}
    in_use = {name: value for name, value in options.items() if name in taken}
    return list(results.values()), list(dict.fromkeys(notes)), in_use
