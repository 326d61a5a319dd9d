"""What an analysis was asked to do, and the fits that follow from it under any what-ifs."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from numbers import Real
from typing import NamedTuple, TypedDict

import numpy as np

from floodlab.analysis.extraction import floods_of, is_partial
from floodlab.analysis.fits import FitChoice, Options
from floodlab.estimation import selection
from floodlab.fitting.fit import Fit
from floodlab.messages import Argument, FloodlabError, Note
from floodlab.series.daily import DailyFlow
from floodlab.series.peaks import Peaks, multiplied
from floodlab.statistics import validation
from floodlab.statistics.arrays import Floats
from floodlab.uncertainty.shapes import Shapes


class IntervalSettings(TypedDict):
    """How the limits were found, by the names of `analyze`'s arguments."""

    level: float
    interval: str | None
    replicates: int
    seed: int
    shapes: Shapes


class Flood(NamedTuple):
    """A flood's flow, and its year if that is known."""

    flow: float
    year: int | None = None


@dataclass(frozen=True)
class Changes:
    """Any number of what-ifs. The baseline has none."""

    first_year: int | None = None
    last_year: int | None = None
    drop_years: tuple[int, ...] = ()
    drop_flood: Flood | None = None
    add_floods: tuple[Flood, ...] = ()
    include: tuple[str, ...] = ()
    exclude: tuple[str, ...] = ()
    scale: float = 1


@dataclass(frozen=True)
class Case:
    """The `peaks` under some what-ifs, the options to match, and each choice's fit or its error."""

    peaks: Peaks
    options: Options
    choices: tuple[FitChoice, ...]
    results: tuple[Fit | FloodlabError, ...]


@dataclass(frozen=True, eq=False)
class Plan:
    """All the arguments of `analyze` but its what-ifs.

    `series` says how to extract the floods, and `options` go to each fit that takes them. The
    `historic` floods are information, and so they belong to the baseline too.
    """

    record: DailyFlow | Peaks
    series: Options
    historic: tuple[Flood, ...]
    choices: tuple[FitChoice, ...]
    options: Options
    periods: Floats
    design_life: float
    intervals: IntervalSettings
    trend_year: int | None

    @cached_property
    def whole(self) -> Peaks:
        """The floods of all the record's years."""
        return floods_of(self.record, self.series)

    def observed(self, changes: Changes) -> Peaks:
        """Return the real floods of the years that are kept."""
        period = changes.first_year, changes.last_year
        # Annual maxima are taken only once. A partial series depends on the years that are kept.
        record, series = (self.record, self.series) if is_partial(self.series) else (self.whole, {})
        peaks = floods_of(record, series, period, changes.drop_years, changes.exclude)
        for flow, year in self.historic:
            is_dropped = year in changes.drop_years and year not in peaks.taken_out
            peaks = peaks.with_flood(flow, year, historic=True)
            peaks = peaks.without(year) if year is not None and is_dropped else peaks
        return peaks

    def case(self, changes: Changes) -> Case:
        """Make the changes and the fits. The scaling comes last, so that it applies to all else."""
        peaks = self.observed(changes)
        if changes.drop_flood is not None:
            peaks = without_flood(peaks, changes.drop_flood)
        for flow, year in changes.add_floods:
            peaks = peaks.with_flood(flow, year)
        note = Note(
            f"Every flow and every threshold was multiplied by {changes.scale:g} on request. Notes "
            "and warnings about the original record quote its flows as they were."
        )
        peaks = multiplied(peaks, changes.scale, note)
        flags = {"include": list(changes.include), "exclude": list(changes.exclude)}
        options = {**_scaled(self.options, changes.scale), **{k: x for k, x in flags.items() if x}}
        choices = tuple(replace(x, own=_scaled(x.own, changes.scale)) for x in self.choices)
        results: list[Fit | FloodlabError] = []
        for choice in choices:
            try:
                results.append(choice.fit(peaks, options))
            except FloodlabError as error:
                results.append(error)
        if changes.scale != 1 and any(isinstance(each, FloodlabError) for each in results):
            # An error should quote the flows that the user gave, and not the scaled ones.
            as_given = self.case(replace(changes, scale=1)).results
            results = [
                given if isinstance(given, FloodlabError) else scaled
                for scaled, given in zip(results, as_given, strict=True)
            ]
        return Case(peaks, options, choices, tuple(results))


def largest_of(peaks: Peaks) -> Flood:
    """Return the largest flood, or the first of several that tie."""
    row = int(peaks.values.argmax())
    return Flood(float(peaks.values[row]), None if peaks.years is None else int(peaks.years[row]))


def row_of(peaks: Peaks, flood: Flood) -> int:
    """Return where a flood stands in a series."""
    same = peaks.values == flood.flow
    if not (same := same if peaks.years is None else same & (peaks.years == flood.year)).any():
        raise FloodlabError(f"The flood of {flood.flow:g} is not in this series.")
    return int(same.argmax())


def without_flood(peaks: Peaks, flood: Flood) -> Peaks:
    """Return a series without one flood. If that leaves its year empty, the year is unknown."""
    kept = selection.keep(peaks, np.arange(len(peaks)) != row_of(peaks, flood))
    year_is_gone = kept.years is not None and flood.year not in kept.years
    notes = [note for note in kept.notes if not (year_is_gone and note.year == flood.year)]
    when = "" if flood.year is None else f" in {flood.year}"
    dropped = Note(f"Dropped on request: the flood of {flood.flow:g}{when}.")
    return replace(kept, notes=(*notes, dropped))


def _scaled(options: Options, factor: float) -> Options:
    """Return the options of a fit, with those that are flows multiplied."""
    if factor == 1:
        return options
    scaled = dict(options)
    for name in ("low_threshold", "location"):
        if isinstance(options.get(name), Real):
            scaled[name] = options[name] * factor
    if isinstance(options.get("bandwidth"), Real):  # it stands in the fit's title, so it is rounded
        scaled["bandwidth"] = float(f"{options['bandwidth'] * factor:.12g}")
    periods = np.atleast_2d(
        validation.numbers(options.get("perception", ()), Argument("perception"))
    )
    if periods.shape[1:] == (3,):  # the fit refuses any other shape
        scaled["perception"] = [(first, last, x * factor) for first, last, x in periods.tolist()]
    return scaled
