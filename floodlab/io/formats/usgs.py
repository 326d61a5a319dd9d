"""The USGS's tables of peaks or daily flows: RDB, the same saved as CSV, and Water Data CSV."""

import re

import numpy as np

from floodlab.io.cells import Grid, as_cells
from floodlab.io.choices import Choices
from floodlab.io.formats import usgs_codes
from floodlab.io.source import Sheet
from floodlab.io.tables import series
from floodlab.io.tables.conventions import Conventions
from floodlab.io.tables.finding import table_under
from floodlab.io.tables.headings import UNUSED
from floodlab.io.tables.table import Table
from floodlab.io.tables.timing import find_times

_OWN_HEADING = re.compile(
    r"^(peak va|agency cd|parm cd|parameter code|monitoring location id)$|\b00060\b"
)
_WIDTH = re.compile(r"#?\d+[sdn]")  # RDB has a row of these under its headings
# Its headings' words, and ours for the same.
_MEANINGS = {
    r"^(agency cd|tz cd|year last pk|peak tm|peak since|last modified|time of day|x|y)$": UNUSED,
    r"^(time series|daily|peaks?) id$|^(geometry|approval status|statistic id)$": UNUSED,
    r"^peak va$": "peak flow",
    r"^value$": "flow",
    r"\b00001$": "maximum",
    r"\b00002$": "minimum",
    r"\b00003$": "mean",
    r"\b00060\b": "flow",
    r"\b00065\b": "stage",
    r"^monitoring location": "station",
    r"^parm cd$": "parameter",
}


_STATISTICS = {1: "maximum", 2: "minimum", 3: "mean"}


def _widths_row(grid: Grid) -> int | None:
    """Return the row of widths, which comes before any row of data."""
    uncommented = 0
    for row, cells in enumerate(grid.rows[:20_000]):
        if row > 0 and len(cells) > 1 and all(_WIDTH.fullmatch(cell) for cell in cells):
            return row
        uncommented += not cells[0].startswith("#")
        if uncommented > 100:
            break
    return None


def recognises(sheet: Sheet) -> bool:
    """Look for RDB's row of widths, or for one of its headings."""
    if _widths_row(sheet.grid) is not None:
        return True
    return any(_OWN_HEADING.search(label) for label in sheet.table.labels)


def _table(sheet: Sheet) -> Table:
    grid, row = sheet.grid, _widths_row(sheet.grid)
    if row is None:
        table = sheet.table
    else:
        headings = [cell.lstrip("# ") for cell in grid.rows[row - 1]]
        table = table_under(grid, headings, row - 1, row + 1)
        repeated = [cell for cell in set(table.column(0)) if _WIDTH.fullmatch(cell)]
        table.keep(~np.isin(table.column(0), repeated))
    for index, label in enumerate(table.labels):
        meaning = label
        for theirs, ours in _MEANINGS.items():
            meaning = re.sub(theirs, ours, meaning)
        if label in ("year", "month", "day", "id") and "monitoring location id" in table.labels:
            meaning = UNUSED  # a peak counts for its water_year, and its date is in `time`
        if meaning != label:
            table.meanings[index] = meaning
    return table


def _codes(table: Table, index: int | None) -> dict[str, int]:
    """Return the number that each cell of a column of codes stands for."""
    cells = {cell: cell.removesuffix(".0") for cell in set(table.column(index))}
    return {cell: int(code) for cell, code in cells.items() if code.isdecimal()}


def _name_statistics(table: Table) -> None:
    """Put words in place of the codes for a day's maximum, minimum and mean."""
    if "statistic id" in table.labels:
        index = table.labels.index("statistic id")
        named = {cell: _STATISTICS.get(code, cell) for cell, code in _codes(table, index).items()}
        table.columns[index] = as_cells([named.get(cell, cell) for cell in table.column(index)])


def _forget_unknown_days(table: Table) -> None:
    """An unknown day or month is given as the first, with a qualifier. Take that back."""
    if "qualifier" in table.labels and (date := find_times(table, None).date) is not None:
        days = table.columns[date]
        for row, flag in enumerate(table.column(table.labels.index("qualifier"))):
            if re.match(r"\d{4}-\d\d", days[row]) and "MONTHUNKNOWN" in flag:
                days[row] = days[row][:4]
            elif re.match(r"\d{4}-\d\d", days[row]) and "DAYUNKNOWN" in flag:
                days[row] = days[row][:7] + "-00"


def table_of(sheet: Sheet, choices: Choices) -> tuple[Table, Conventions]:
    """Return the discharge, which is parameter 00060. Peaks count by water year."""
    table = _table(sheet)
    parameters = table.column(table.first("parameter"))
    others = [cell for cell, code in _codes(table, table.first("parameter")).items() if code != 60]
    series.keep_discharge(table, parameters, np.isin(parameters, others))
    _name_statistics(table)
    _forget_unknown_days(table)
    labels = table.labels
    is_flow = any(label == "peak va" or "00060" in label for label in labels) or any(parameters)
    is_water_data = "monitoring location id" in labels
    # Without a column of water years, these are daily flows or peaks that have lost it.
    are_peaks = "peak va" in labels or (is_water_data and "water year" in labels)
    names = dict(re.findall(r'(?m)^"?# +USGS 0*(\d+) (.*)', sheet.text[:100_000])[::-1])
    return table, Conventions(
        "cfs" if is_flow else None,
        water_years=are_peaks or (is_water_data and "statistic id" not in labels),
        kind="peaks" if are_peaks else None,
        explain=usgs_codes.explain if are_peaks else usgs_codes.without_brackets,
        name=lambda _, station: names.get(str(station).lstrip("0"), ""),
    )
