"""A row for each month, and a column for each of its days."""

import re

from floodlab.io.cells import Cells, Grid, as_cells
from floodlab.io.choices import Choices, question
from floodlab.io.source import Sheet
from floodlab.io.tables import rows
from floodlab.io.tables.columns import Columns
from floodlab.io.tables.conventions import Conventions
from floodlab.io.tables.finding import table_under
from floodlab.io.tables.headings import UNUSED, names
from floodlab.io.tables.table import Table
from floodlab.io.tables.timing import Times, find_times, read_times
from floodlab.messages import FloodlabError


def _day_columns(headings: list[str]) -> dict[str, list[int]]:
    """Return the 31 columns of each name that runs from 1 to 31, such as Flow1 to Flow31."""
    by_name: dict[str, dict[int, int]] = {}
    for index, heading in enumerate(headings):
        if found := re.fullmatch(r"(\D*)([0-9]{1,2})", heading):
            by_name.setdefault(found[1].strip(" _-.") or "value", {})[int(found[2])] = index
    days = range(1, 32)
    return {
        name: [at[day] for day in days] for name, at in by_name.items() if list(at) == list(days)
    }


def _heading_row(grid: Grid) -> int | None:
    for row, cells in enumerate(grid.rows[:60]):
        if len(cells) > 31 and _day_columns(cells):
            return row
    return None


def recognises(sheet: Sheet) -> bool:
    """Look for headings that count from 1 to 31."""
    return _heading_row(sheet.grid) is not None


def _months(table: Table, times: Times, dayfirst: bool | None) -> Cells:
    """Return each row's year and month, as in 1990-3-."""
    parts = read_times(table, times, dayfirst).parts
    if (parts.month == 0).any():
        raise FloodlabError(
            "The days run across the page, but the rows name no month. Add a column of months."
        )
    return as_cells(
        [f"{year}-{month}-" for year, month in zip(parts.year, parts.month, strict=True)]
    )


def _run_of_flows(runs: list[str], wanted: str | int | None) -> str:
    """Return the name of the run of 31 columns that holds the flows."""
    likely = [name for name in runs if not names(name, "not flow") and not names(name, "flag")]
    likely = [name for name in likely if names(name, "discharge")] or likely
    if asked := [name for name in runs if name.lower() == str(wanted).lower()]:
        return asked[0]
    if not likely:
        raise FloodlabError(
            "The days run across the page, but no run of them is headed as flow. "
            "Download the discharge, or head its columns Flow1 to Flow31."
        )
    if len(likely) > 1:
        raise question("The days run across the page several times.", "column", likely)
    return likely[0]


def table_of(sheet: Sheet, choices: Choices) -> tuple[Table, Conventions]:
    """Return the table with a row for each day."""
    grid, top = sheet.grid, _heading_row(sheet.grid) or 0
    wide = table_under(grid, grid.rows[top], top, top + 1)
    runs = _day_columns(wide.headings)
    name = _run_of_flows(list(runs), choices.column)
    for run in runs.values():
        for index in run:
            wide.meanings[index] = UNUSED
    times = find_times(wide, None)
    if times.key is None:
        raise FloodlabError(
            "The days run across the page, but the rows have no dates. Add years and months."
        )
    rows.drop_prose(wide, Columns(runs[name][0], times, None))
    # A row's date is the first of its month, which settles the order unless all are January's.
    firsts = all(re.match(r"0?1\D", cell) for cell in wide.column(times.date))
    months = _months(wide, times, firsts if choices.dayfirst is None else choices.dayfirst)
    symbols = next((run for name, run in runs.items() if names(name, "flag")), [None] * 31)
    blocks = [
        [months + str(day), wide.column(index), wide.column(symbol)]
        for day, (index, symbol) in enumerate(zip(runs[name], symbols, strict=True), start=1)
    ]
    table = wide.stacked(["date", name, "sym"], blocks, [*runs[name], *symbols, *times.all])
    table.gather(1, [wide.title(index) for index in runs[name]])
    table.note(f"Each row is a month, whose days begin in column {wide.headings[runs[name][0]]!r}.")
    return table, Conventions(kind="daily")
