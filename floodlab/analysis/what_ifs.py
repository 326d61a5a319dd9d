"""Check the what-ifs against the record, tell them apart, and put each one in words."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeAlias

import numpy as np

from floodlab.analysis.extraction import floods_of
from floodlab.analysis.plan import Changes, Flood, Plan, largest_of
from floodlab.estimation import history, selection
from floodlab.messages import FloodlabError, Note
from floodlab.presentation import list_years, measured
from floodlab.series.daily import DailyFlow
from floodlab.series.peaks import Peaks, all_years, subset, years_among
from floodlab.statistics import validation

#: A flow, or the arguments of `Peaks.with_flood`.
AddedFlood: TypeAlias = float | Sequence[float | bool | None]


class WhatIf(NamedTuple):
    """One what-if in `words`, and the `changes` that it makes alone."""

    words: str
    changes: Changes


def added_floods(
    given: Iterable[AddedFlood] | float, record: DailyFlow | Peaks
) -> tuple[tuple[Flood, ...], ...]:
    """Return the hypothetical floods, and then the historic ones."""
    hypothetical: list[Flood] = []
    historic: list[Flood] = []
    least = 0 if record.values.min(initial=0) >= 0 else -np.inf  # levels may be below zero
    if isinstance(given, tuple) and len(given) > 1 and not any(map(np.ndim, given)):
        raise FloodlabError(
            f"{given!r:.60} could be one flood or several. Give a list, as in [(5000, 1971)] for "
            "a flood and its year, or [5000, 6000] for two floods."
        )
    for each in given if isinstance(given, Iterable) and not isinstance(given, str) else [given]:
        size, *rest = np.ravel(np.array(each, dtype=object)).tolist() or [np.nan]
        year, is_historic = [*rest, None, None][:2]
        flow = float(validation.above(size, "The flood to add", least, or_equal=True))
        year = None if year is None else validation.whole(year, "The year of the flood to add")
        (historic if is_historic else hypothetical).append(Flood(flow, year))
    return tuple(hypothetical), tuple(historic)


def with_largest_dropped(plan: Plan, changes: Changes) -> Changes:
    """Also drop the largest real flood that the first fit would use after the other changes."""
    peaks, options = plan.observed(changes), plan.choices[0].options(plan.options)
    used, _ = selection.by_flags(peaks, list(changes.include), list(changes.exclude))
    periods = history.perception_thresholds(options.get("perception"), peaks)
    used &= ~history.unplaced(peaks, periods)
    return replace(changes, drop_flood=largest_of(subset(peaks, used))) if used.any() else changes


def each_of(plan: Plan, changes: Changes) -> tuple[list[WhatIf], list[Note]]:
    """Return each what-if alone, and a note on any that was asked for and changes nothing."""
    found: list[WhatIf] = []
    notes: list[Note] = []
    taken: Collection[int] = ()  # the years whose annual maximum an added flood would replace
    has_period = changes.first_year is not None or changes.last_year is not None
    if has_period or changes.drop_years or changes.drop_flood:
        whole = _whole_record(plan, changes)
        taken = () if whole.years is None or whole.rate else whole.years.tolist()
        if has_period:
            found, notes = _about_the_period(whole, changes, _years_of_history(plan, whole))
        if changes.drop_years:
            words = _about_dropped_years(whole, plan.historic, changes.drop_years)
            found.append(WhatIf(words, Changes(drop_years=changes.drop_years)))
        if flood := changes.drop_flood:
            left = " that is left" if found else " that is used"
            left = left if whole.values.max() > flood.flow else ""
            which = f"{measured(flood.flow, whole.units)}{_when(flood)}"
            words = f"without the largest flood{left} ({which})"
            found.append(WhatIf(words, Changes(drop_flood=flood)))
    for flood in changes.add_floods:
        words = f"a flood of {flood.flow:.10g} is added{_when(flood)}"
        alone = Changes(add_floods=(flood,))
        if flood.year is not None and flood.year in taken:
            words, alone = f"{words}, in place of its own", replace(alone, drop_years=(flood.year,))
        found.append(WhatIf(words, alone))
    if changes.include:
        words = f"floods flagged {', '.join(changes.include)} are put back"
        found.append(WhatIf(words, Changes(include=changes.include)))
    if changes.exclude:
        words = f"floods flagged {', '.join(changes.exclude)} are left out"
        found.append(WhatIf(words, Changes(exclude=changes.exclude)))
    if changes.scale != 1:
        found.append(WhatIf(_about_scaling(plan, changes), Changes(scale=changes.scale)))
    return found, notes


def _when(flood: Flood) -> str:
    return "" if flood.year is None else f" in {flood.year}"


def _whole_record(plan: Plan, changes: Changes) -> Peaks:
    """Return the floods of all the years; or if they cannot be had, those of the period."""
    try:
        return plan.whole
    except FloodlabError:
        return floods_of(plan.record, plan.series, (changes.first_year, changes.last_year))


def _years_of_history(plan: Plan, whole: Peaks) -> list[int]:
    """Return the years that were given as historic floods or perception periods."""
    years = [flood.year for flood in plan.historic if flood.year is not None]
    for choice in plan.choices:
        years += history.perception_thresholds(
            choice.options(plan.options).get("perception"), whole
        )
    return years


def _about_the_period(
    whole: Peaks, changes: Changes, given: Sequence[int]
) -> tuple[list[WhatIf], list[Note]]:
    """Say where the record really starts and ends. The history that was `given` is never cut."""
    first, last = changes.first_year, changes.last_year
    years, kept = all_years(whole), all_years(whole.between(first, last))
    ends = (
        ("first", "starts", first, years[0], kept[0], Changes(first_year=first)),
        ("last", "ends", last, years[-1], kept[-1], Changes(last_year=last)),
    )
    found, notes = [], []
    for name, verb, asked, was, now, alone in ends:
        if asked is None:
            continue
        start, end = validation.period(alone.first_year, alone.last_year)
        stays = any(not start <= year <= end for year in given)
        words = f"the record {verb} in {now}"
        words += " (the history that was given is still used)" if stays else ""
        if now != was:
            found.append(WhatIf(words, alone))
        else:
            notes.append(Note(f"A {name} year of {asked} changes nothing: {words}."))
    return found, notes


def _about_dropped_years(whole: Peaks, historic: Sequence[Flood], asked: Sequence[int]) -> str:
    gauged = all_years(whole)
    added = {year: flow for flow, year in historic if year is not None and year not in gauged}
    years = years_among(np.union1d(gauged, list(added)).astype(int), list(asked))
    flows = whole.values[np.isin(np.asarray(whole.years), years)].tolist()
    flows += [added[year] for year in years if year in added]
    largest = measured(max(flows), whole.units) if flows else "no flood"
    count = f"{len(flows)} floods, up to " if len(flows) > 1 else ""
    return f"without {list_years(years)} ({count}{largest})"


def _about_scaling(plan: Plan, changes: Changes) -> str:
    factor = changes.scale
    words = f"floods {abs(factor - 1) * 100:.6g}% {'larger' if factor > 1 else 'smaller'}"
    words = f"floods {factor:g} times as large" if factor >= 2 else words
    given = {name for choice in plan.choices for name in choice.options(plan.options)}
    also = {
        "the added floods": bool(changes.add_floods or plan.historic),
        "the perception thresholds": "perception" in given,
    }
    named = " and ".join(name for name in also if also[name])
    return f"{words} ({named} too)" if named else words
