"""Tell a column of labels, counts or codes from one of measurements, by all of its cells."""

import re

import numpy as np

from floodlab.io.cells import Cells
from floodlab.io.tables.headings import words
from floodlab.io.tables.table import Table
from floodlab.statistics.arrays import Integers

# Labels that say something about a flow, and not where it was measured.
_REMARK = re.compile(
    r"[aepyn]|yes|no|true|false|ok|good|fair|poor|approved|provisional|estimated|measured|observed"
    r"|ga?u?ged|systematic|historic\w*|winter|spring|summer|autumn|fall|wet|dry|rain\w*|snow\w*|ice"
)


def is_remark(cell: str, letters: int = 2) -> bool:
    """Return whether a cell is a usual remark on a flow, or a code of so few letters."""
    return (cell.isalpha() and len(cell) <= letters) or bool(_REMARK.fullmatch(words(cell)))


def run_lengths(cells: Cells | Integers) -> list[int]:
    """Return how many rows on end hold the same cell, for each such run."""
    starts = np.flatnonzero(np.append(True, cells[1:] != cells[:-1]))
    return [int(length) for length in np.diff(starts, append=len(cells))]


def counts_rows(table: Table, index: int) -> bool:
    """Return whether a column only numbers the rows, in any order."""
    cells = table.different(index)
    if len(cells) <= 2 or not all(cell.isdecimal() for cell in cells):
        return False
    return set(cells) in ({str(n) for n in range(first, first + len(cells))} for first in (0, 1))


def are_codes(table: Table, index: int) -> bool:
    """Return whether a column repeats a handful of whole numbers."""
    if len(set(table.column(index)[:100])) > 6:
        return False  # which spares a look at a long column of flows
    cells = table.different(index)
    return 0 < len(cells) <= min(5, len(table) / 5) and all(cell.isdecimal() for cell in cells)


def are_years(table: Table, index: int) -> bool:
    """Return whether a column's numbers advance through the years, as no river's flows do."""
    if table.contents[index] != "year":
        return False
    years = [int(cell[:4]) for cell in table.column(index) if cell[:4].isdecimal()]
    if len(years) < 6:
        return False
    steps = np.diff(years)
    return bool(max(np.isin(steps, (0, 1)).mean(), np.isin(steps, (0, -1)).mean()) > 0.8)


def only_labels_rows(table: Table, index: int) -> bool:
    """Return whether a column of numbers is constant, counts the rows, or names groups of them."""
    cells = table.different(index)
    if len(cells) == 1 and len(table) > 3:
        return True
    if counts_rows(table, index) or are_years(table, index):
        return True
    if len(cells) > len(table) / 4 or not all(cell.isdecimal() for cell in cells):
        return False
    runs = run_lengths(table.column(index))
    are_numbers_of_gauges = all(re.fullmatch(r"0\d{4,}", cell) for cell in cells)
    return are_numbers_of_gauges or min(runs) >= 3
