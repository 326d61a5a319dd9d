"""Find the table in a grid: where its headings are, and where its body starts."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import TypeAlias

import numpy as np

from floodlab.io.cells import Grid
from floodlab.io.limits import MOST_COLUMNS
from floodlab.io.tables import numbers
from floodlab.io.tables.blocks import unfolded
from floodlab.io.tables.heading_rows import continues_headings, read_headings, split_again
from floodlab.io.tables.headings import Role, names, names_time
from floodlab.io.tables.preamble import Preamble
from floodlab.io.tables.table import Content, NoTable, Table, kind
from floodlab.messages import FloodlabError, Note
from floodlab.statistics.arrays import Integers

#: Which cells of a row hold a number or a date.
Signature: TypeAlias = frozenset[tuple[int, Content]]
_YEAR = re.compile(r"(1[5-9]|20)[0-9]{2}")


def find_table(grid: Grid) -> Table:
    """Return the table. Its first full row is the first that looks like most rows of figures."""
    if grid.headings is not None:
        return unfolded(Table.of(grid, grid.headings, np.arange(len(grid.rows))))
    turned = _runs_across(grid)
    if turned:
        rows = [list(cells) for cells in zip(*grid.rows, strict=True) if any(cells)]
        grid = Grid(rows, [grid.lines[-1]] * len(rows), grid.separator, None, grid.day_zero)
    usual = _usual_signature(grid)
    top, start = _locate(grid.rows, usual, _after_metadata(grid, usual))
    first_figure = min(index for index, _ in usual)
    headings: list[str] = []
    found = None
    if top is not None:
        while continues_headings(grid.rows[start], grid.rows[start - 1], first_figure):
            start += 1
        found = read_headings(grid, top, start)
        headings = found.own
    again = split_again(grid.rows[start - 1], grid.rows[start]) if start else None
    if again and top in (None, start - 1) and len(headings) < len(again):
        top, headings, found = start - 1, again, None
    if _lacks_first_heading(grid, headings, start):
        headings, found = ["", *headings], None
    if not headings:
        full = (row for row in _some(grid.rows[start:]) if _is_usual(row, usual))
        headings = [""] * max(map(len, full), default=len(grid.rows[start]))
    elif grid.separator != ",":  # there, a cell too many may be half of a number like 1,234
        last_figure = max(index for index, _ in usual)
        headings += [""] * (last_figure + 1 - len(headings))
    beyond = [row[len(headings) :] for row in _some(grid.rows[start:])]
    if 2 * sum(any(cells) and not numbers.is_number(cells[0]) for cells in beyond) > len(beyond):
        headings += [""] * max(map(len, beyond))  # columns that lack a heading
    table = table_under(grid, headings, start if top is None else top, start)
    if found:
        table.put_in_groups(found.groups, found.spellings)
    if turned:
        table.notes.insert(0, Note("The table runs across the page, and was turned."))
    return unfolded(table)


def table_under(grid: Grid, headings: list[str], top: int, start: int) -> Table:
    """Return the table whose body begins at row `start`. The rows before `top` are its preamble."""
    body = _live(grid, start)
    table = Table.of(grid, headings, body)
    table.preamble = Preamble(tuple("\t".join(cells)[:500] for cells in grid.rows[: min(top, 500)]))
    if top:
        table.note(f"Lines above the table, read only for what they say about it: {top}.")
    if comments := len(grid.rows) - start - len(body):
        table.notes.append(Note(f"Comment lines inside the table, left out: {comments}."))
    return table


def is_comment(cells: list[str]) -> bool:
    """Return whether a row begins with #, and is not a spreadsheet's error such as #N/A."""
    return cells[0].startswith("#") and (cells[0] == "#" or not numbers.MISSING.fullmatch(cells[0]))


def _live(grid: Grid, start: int) -> Integers:
    """Return the rows from `start` on that are not comments."""
    live = np.arange(len(grid.rows)) >= start
    live[[row for row in grid.holding("#") if is_comment(grid.rows[row])]] = False
    return np.flatnonzero(live)


def _some(rows: Sequence[list[str]]) -> Sequence[list[str]]:
    return rows[:: 1 + len(rows) // 150]


def _is_usual(cells: list[str], usual: Signature) -> bool:
    return not is_comment(cells) and usual <= _signature(cells)


def _signature(cells: list[str]) -> Signature:
    return frozenset((index, found) for index, cell in enumerate(cells) if (found := kind(cell)))


def _usual_signature(grid: Grid) -> Signature:
    live = _live(grid, 0)
    rows = [grid.rows[row] for row in live[:: 1 + len(live) // 150]]
    if max(map(len, rows), default=0) > MOST_COLUMNS:
        raise FloodlabError(
            f"The table has over {MOST_COLUMNS} columns. Keep only the dates and the flows."
        )
    counts = Counter(map(_signature, rows))
    # Rows with several figures count for more, so that a list of notes cannot outvote the table.
    usual = max(counts, key=lambda each: counts[each] * min(len(each), 3) ** 2, default=None)
    if not usual:
        raise NoTable("No table of numbers was found. The file needs a column of flows.")
    return usual


def _score(cells: list[str]) -> int:
    """Return 2 if these headings name both a time and a flow, 1 if either, and otherwise 0."""
    timed = {i for i, cell in enumerate(cells) if names(cell, "date") or names(cell, "year")}
    flows = {i for i, cell in enumerate(cells) if names(cell, "flow") or names(cell, "value")}
    return min(bool(timed) + bool(flows), len(timed | flows))


def _runs_across(grid: Grid) -> bool:
    """Return whether the table is a few long lines of figures."""
    rows = grid.rows[:4]
    widths = {len(cells) for cells in rows}
    least_width = 3 if len(rows) == 1 else 6
    if len(rows) > 3 or len(widths) != 1 or min(widths) < least_width:
        return False
    return all(kind(cell) or numbers.MISSING.fullmatch(cell) for row in rows for cell in row[1:50])


def _after_metadata(grid: Grid, usual: Signature) -> int:
    """Return the row at which to start looking, after any dates and numbers about the gauge.

    Those are a few rows that look like data, but stand under no heading of time and flow, and
    above a line that announces the real data.
    """
    head = list(grid.rows[:60])
    is_data = [_is_usual(cells, usual) for cells in head]
    firsts = [row for row in range(1, len(head)) if is_data[row] and not is_data[row - 1]]
    for first in reversed(firsts):
        earlier = [row for row in range(first) if is_data[row]]
        if not earlier or len(earlier) > min(20, (len(grid.rows) - first) / 2):
            continue
        above = [cells for row, cells in enumerate(head[: earlier[-1]]) if not is_data[row]]
        between = [cells for cells in head[earlier[-1] + 1 : first] if not _signature(cells)]
        announced = any(_score(cells) or cells[0].endswith(":") for cells in between)
        if above and announced and all(_score(cells) < 2 for cells in above):
            return earlier[-1] + 1
    return 0


def _locate(rows: Sequence[list[str]], usual: Signature, first: int) -> tuple[int | None, int]:
    """Return the index of the row of headings, if any, and that of the row after it."""
    start = next(i for i in range(first, len(rows)) if _is_usual(rows[i], usual))
    for row in range(first, min(start + 1, first + 200, len(rows) - 1)):
        if _counts_years(rows[row]) and not _counts_years(rows[row + 1]):
            return row, row + 1
    near_top = range(first, min(start, first + 5000))
    texts = [i for i in near_top if _could_be_headings(rows[i], min(2, len(usual)))]
    top = max(texts, key=lambda i: (_score(rows[i]), i), default=None)
    if top is not None and _score(rows[top]) == 2:
        return top, top + 1
    for row in range(max(first, start - 1), min(start + 1, len(rows) - 1)):
        is_under_text = top == row - 1 and len(rows[row - 1]) == len(rows[row + 1])
        if _are_numbered_headings(rows[row], rows[row + 1], is_under_text):
            return row, row + 1
    # Without telling headings, the table starts where the unbroken run of figures does.
    first_figure = min(index for index, _ in usual)
    while start - 1 not in (top, first - 1) and _in_run(rows[start - 1], first_figure):
        start -= 1
    if top is not None and start - top <= 2:
        return top, top + 1
    if start > first and _heads_only_the_flows(rows[start - 1], rows[start], first_figure):
        return start - 1, start
    return None, start


def _counts_years(cells: list[str]) -> bool:
    """Return whether a row heads many columns with years that follow one another."""
    years = [int(cell[:4]) for cell in cells if re.fullmatch(rf"{_YEAR.pattern}([-/]\d\d)?", cell)]
    return len(years) > 5 and set(np.diff(years)) in ({1}, {-1})


def _could_be_headings(cells: list[str], least: int) -> bool:
    if _signature(cells) or sum(map(bool, cells)) < least:
        return False
    is_key_and_value = cells[0].endswith(":") and sum(map(bool, cells)) == 2
    return not is_key_and_value and not all(numbers.MISSING.fullmatch(cell) for cell in cells)


def _heads_only_the_flows(cells: list[str], below: list[str], first_figure: int) -> bool:
    """Return whether a row leaves the times without a heading, as pandas does."""
    is_as_wide = first_figure < len(cells) == len(below)
    return is_as_wide and not any(cells[: first_figure + 1]) and _could_be_headings(cells, 1)


def _are_numbered_headings(cells: list[str], below: list[str], is_under_text: bool) -> bool:
    """Return whether a row heads its columns with gauges' numbers or years, as in date,410730."""
    figures = [cell for cell in cells if kind(cell)]
    digits = r"\d+" if len(set(figures)) == len(figures) > 1 else r"\d{3,}"
    are_labels = all(re.fullmatch(digits, cell) for cell in figures)
    if not figures or not are_labels or len(cells) < len(below):
        return False
    over_figures = [
        cell
        for cell, under in zip(cells, below, strict=False)
        if re.search(r"\d", under) and not (kind(cell) or numbers.MISSING.fullmatch(cell))
        if len(cell.split()) <= 3
    ]
    roles: tuple[Role, ...] = ("date", "year", "month")
    if any(names(cell, role) for cell in over_figures for role in roles):
        return True
    if min(map(len, figures)) < 3:
        return False
    is_several = len(set(figures)) == len(figures) > 1 and not kind(cells[0])
    is_key_and_value = len(cells) == 2 and not kind(cells[0])
    if min(map(len, figures)) > 4 and len(over_figures) > is_under_text and not is_key_and_value:
        return True
    return is_several and not is_under_text and _signature(cells) != _signature(below)


def _in_run(cells: list[str], column: int) -> bool:
    if is_comment(cells) or column >= len(cells) or not cells[column]:
        return False
    return bool(kind(cells[column]) or numbers.MISSING.fullmatch(cells[column]))


def _lacks_first_heading(grid: Grid, headings: list[str], start: int) -> bool:
    """Return whether the rows begin with their own numbers, which R leaves without a heading."""
    rows = grid.rows[start : start + 20]
    if len(rows) < 3 or not headings or any(len(row) != len(headings) + 1 for row in rows):
        return False
    firsts = [int(row[0]) if row[0].isdecimal() and len(row[0]) < 9 else -1 for row in rows]
    if min(np.diff(firsts)) <= 0:
        return False
    if names_time(headings[0]):
        return all(kind(row[1]) == "date" or _YEAR.fullmatch(row[1]) for row in rows) and (
            not _YEAR.fullmatch(rows[0][0])
        )
    return firsts[0] == 1 and not (names(headings[0], "count") or names(headings[0], "not flow"))
