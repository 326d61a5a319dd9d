"""The UK National River Flow Archive's .AM and .PT files, which have bracketed sections.

Their water years begin at 09:00 on 1 October, and are named for the year in which they begin.
"""

import calendar
import re
from dataclasses import replace

import numpy as np
import pandas as pd

from floodlab.io.cells import Grid, as_cells, each
from floodlab.io.choices import Choices
from floodlab.io.source import Sheet
from floodlab.io.tables import dates, numbers
from floodlab.io.tables.conventions import Conventions, Record
from floodlab.io.tables.dates import read_dates
from floodlab.io.tables.table import Table
from floodlab.messages import Argument, FloodlabError, Note
from floodlab.presentation import list_years
from floodlab.series.peaks import Peaks, subset
from floodlab.series.steps import year_of
from floodlab.statistics.arrays import Integers, Mask

#: The rows of a grid that each section holds, by its name in lower case.
Sections = dict[str, list[int]]


def _section_name(cells: list[str]) -> str | None:
    found = re.fullmatch(r"\[([A-Za-z ]+)\]", " ".join(cells).strip())
    return " ".join(found[1].lower().split()) if found else None


def recognises(sheet: Sheet) -> bool:
    """Look for [AM Values] or [POT Values]."""
    grid = sheet.grid
    opening = (_section_name(cells) for cells in grid.rows[:20])
    if not any(opening):
        return False
    return any(
        _section_name(grid.rows[row]) in ("am values", "pot values") for row in grid.holding("[")
    )


def _sections(grid: Grid) -> Sections:
    sections: Sections = {}
    current: list[int] = []
    for row, cells in enumerate(grid.rows):
        if name := _section_name(cells):
            current = sections.setdefault(name, [])
        else:
            current.append(row)
    return sections


def _detail(grid: Grid, rows: list[int], name: str) -> list[str]:
    """Return the cells after a line's first, such as the 12 of Threshold,12."""
    for cells in (grid.rows[row] for row in rows):
        if cells[0].lower() == name:
            return list(filter(None, cells[1:]))
    return []


def _water_years(days: pd.DatetimeIndex, starts: int) -> Integers:
    return year_of(days, starts) - (starts > 1)


def _water_days(peaks: Peaks, table: Table) -> pd.DatetimeIndex:
    """Return each flood's water day, which begins at 09:00. A date without a time is one."""
    stamps = table.column(0)
    minutes = dates.minutes_of_day(stamps)
    early = each(stamps, lambda stamp: ":" in stamp) & (minutes < 9 * 60) & minutes.any()
    days = dates.as_days(dates.split_all(stamps[early])[0]).astype("datetime64[s]")
    flows = [numbers.value(cell.replace(",", "."), ".") for cell in table.column(1)[early]]
    is_early = pd.MultiIndex.from_arrays([peaks.dates, peaks.values]).isin(
        list(zip(days, flows, strict=True))
    )
    return peaks.dates - pd.to_timedelta(is_early.astype(int), "D")


def table_of(sheet: Sheet, choices: Choices) -> tuple[Table, Conventions]:
    """Return the section of floods, with the station's number beside them."""
    grid, sections = sheet.grid, _sections(sheet.grid)
    if choices.kind == "daily":
        raise FloodlabError("This file holds flood peaks. Leave out ", Argument("kind"), ".")
    station = next((grid.rows[row][0] for row in sections.get("station number", [])), "")
    rows = np.array(sections["am values" if "am values" in sections else "pot values"], np.int64)
    table = Table.of(grid, ["date", "flow", "stage"], rows)
    table.add_column("station", as_cells([station] * len(table)))
    table.gather(1, [])
    return table, Conventions(
        "m³/s",
        own_years=True,
        kind="peaks",
        restore=numbers.with_decimal_point if grid.separator == "," else None,
        finish=lambda table, peaks: _by_its_sections(peaks, table, sections),
    )


def _by_its_sections(peaks: Record, table: Table, sections: Sections) -> Peaks:
    """Return the floods by water year, without those that the archive has rejected."""
    grid = table.grid
    if not isinstance(peaks, Peaks) or peaks.dates.hasnans:
        raise FloodlabError("A flood has no full date. Complete it, as in 06 Dec 1980.")
    year_type = _detail(grid, sections.get("am details", []), "year type")
    starts = dates.month_number("".join(year_type[-1:])) or 10
    if "calendar" in " ".join(year_type).lower():
        starts = 1
    days = _water_days(peaks, table) if starts > 1 else peaks.dates
    peaks = replace(peaks, years=_water_years(days, starts))
    if starts > 1:
        named = Note("The years are water years, each named for the year in which it begins.")
        peaks = replace(peaks, notes=(*peaks.notes, named))
    if "am values" not in sections:
        return _partial(peaks, days, grid, sections)
    return _without_rejected(peaks, grid, sections)


def _without_rejected(peaks: Peaks, grid: Grid, sections: Sections) -> Peaks:
    rejected: list[int] = []
    for row in sections.get("am rejected", []):
        years = re.findall(r"\d+", " ".join(grid.rows[row]))
        if not 1 <= len(years) <= 2 or any(len(year) != 4 for year in years):
            raise FloodlabError(
                f"Line {grid.lines[row]} is not a range of years. Write it as 1986,1987."
            )
        rejected += range(int(years[0]), int(years[-1]) + 1)
    which = np.isin(np.asarray(peaks.years), rejected)
    if which.all():
        raise FloodlabError(
            "The archive has rejected every year of this record. Use another gauge."
        )
    if not which.any():
        return peaks
    years_out = list_years(np.asarray(peaks.years)[which])
    return peaks.select(
        ~which, f"Water years that the archive has rejected, left out: {years_out}."
    )


def _span(cells: list[str], line: int) -> pd.DatetimeIndex:
    """Return every day from one date to another, both included."""
    ends = as_cells(list(filter(None, cells)))
    days = (
        dates.as_days(read_dates(ends, np.full(len(ends), line), True).parts)
        if len(ends) == 2
        else None
    )
    if days is None or np.isnat(days).any() or days[0] > days[1]:
        raise FloodlabError(f"Line {line} is not a period. Write it as 01 Oct 1990,30 Sep 2000.")
    return pd.date_range(days[0], days[1], unit="s")


def _partial(peaks: Peaks, water_days: pd.DatetimeIndex, grid: Grid, sections: Sections) -> Peaks:
    """Add the threshold and the time observed, and leave out floods from outside that time."""
    details = sections.get("pot details", [])
    period, threshold = _detail(grid, details, "record period"), _detail(grid, details, "threshold")
    if not period or not threshold or not re.fullmatch(r"\d+([.,]\d*)?", threshold[0]):
        raise FloodlabError(
            "[POT Details] lacks its Record Period or its Threshold. Download the file again."
        )
    observed = _span(period, int(grid.lines[details[0]]))
    whole_period = len(observed)
    for row in sections.get("pot gaps", []) + sections.get("pot rejected", []):
        observed = observed[~observed.isin(_span(grid.rows[row], int(grid.lines[row])))]
    least = float(threshold[0].replace(",", "."))
    counts: Mask = water_days.isin(observed) & (peaks.values >= least)
    if not counts.any():
        raise FloodlabError(
            "No flood lies above the threshold in the time observed. Use another gauge."
        )
    if not counts.all():
        told = f"Floods in a gap, rejected or under the threshold, left out: {np.sum(~counts)}."
        peaks = replace(subset(peaks, counts), notes=(*peaks.notes, Note(told)))
    years, days = np.unique(_water_years(observed, 10), return_counts=True)
    coverage = {
        int(year): int(count) / (365 + calendar.isleap(year + 1))
        for year, count in zip(years, days, strict=True)
    }
    total = sum(coverage.values())
    lost = whole_period - len(observed)
    told = f"The rate uses the {total:.2f} years observed; {lost} days are gaps or rejected."
    return replace(
        peaks,
        threshold=least,
        observed_years=total,
        coverage=coverage,
        notes=(*peaks.notes, Note(told)),
    )
