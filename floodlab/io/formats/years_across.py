"""A column for each year, with a row for each day, month or station."""

import re

import numpy as np

from floodlab.io.cells import as_cells
from floodlab.io.choices import Choices
from floodlab.io.source import Sheet
from floodlab.io.tables import dates, rows
from floodlab.io.tables.columns import Columns
from floodlab.io.tables.conventions import Conventions
from floodlab.io.tables.headings import names
from floodlab.io.tables.table import Table
from floodlab.io.tables.timing import Times


def _year_columns(table: Table) -> dict[int, int]:
    found = (re.fullmatch(r"(?:X|Y|WY|Year)? ?((?:1[89]|20)\d\d)", each) for each in table.headings)
    return {index: int(year[1]) for index, year in enumerate(found) if year}


def _months(table: Table) -> list[int]:
    """Return each row's month, from a column of months or of days such as 01-Oct; else 0."""
    cells = table.column(table.first("month") or 0)
    if table.named("month"):
        return [int(cell) if cell.isdecimal() else dates.month_number(cell) for cell in cells]
    return [found[0][1] if (found := dates.split(f"{cell} 2000")) else 0 for cell in cells]


def recognises(sheet: Sheet) -> bool:
    """Look for years as headings, over rows that have no years of their own."""
    table = sheet.table
    years = _year_columns(table)
    others = [held for index, held in enumerate(table.contents) if index not in years]
    if len(years) < 2 or {"year", "date"} & set(others):
        return False
    # A long row that is wrapped has other years further down.
    again = table.column(0) == table.headings[0]
    is_wrapped = names(table.headings[0], "year") and again.any()
    return not is_wrapped


def table_of(sheet: Sheet, choices: Choices) -> tuple[Table, Conventions]:
    """Return the table with one flow to a row."""
    wide, years = sheet.table, _year_columns(sheet.table)
    rows.drop_prose(wide, Columns(next(iter(years)), Times(), None))
    months = np.array(_months(wide))
    # Where the rows run from October to September, a year is named for its end.
    runs_over = 1 < months[0] == months[-1] + 1
    early = runs_over & (months >= months[0])
    is_label = months.all() and not wide.named("month")
    before = wide.column(0) + " " if is_label else ""
    blocks = [
        [before + as_cells([str(year - each) for each in early.tolist()]), wide.column(index)]
        for index, year in years.items()
    ]
    headings = ["date" if is_label else "year", "value"]
    table = wide.stacked(headings, blocks, [*years, 0 if is_label else None])
    table.gather(1, [wide.title(index) for index in years])
    table.note("Each column is a year" + (", named for its end." if runs_over else "."))
    return table, Conventions()
