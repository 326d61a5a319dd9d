"""Read the rows of headings. One that spans several columns describes each of them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from floodlab.io.cells import Grid
from floodlab.io.tables import numbers
from floodlab.io.tables.headings import names, names_time
from floodlab.io.tables.table import kind


@dataclass(frozen=True)
class Headings:
    """Each column's `own` heading, that of its group, and other names by which it may be called."""

    own: list[str]
    groups: list[str]
    spellings: list[set[str]]


def read_headings(grid: Grid, top: int, start: int) -> Headings:
    """Join the rows from `top` until `start`, and add any groups that stand above them."""
    rows = [row for row in range(top, start) if not _is_rule(grid.rows[row])] or [top]
    width = len(grid.rows[top]) if grid.separator else max(len(grid.rows[row]) for row in rows)
    tiers = {row: _padded(grid.rows[row], width) for row in rows}
    joined = [_join(*cells) for cells in zip(*tiers.values(), strict=True)]
    own, groups = [""] * width, [""] * width
    for row in range(top - 1, max(top - 3, -1), -1):
        if not _heads_groups(grid, row, joined):
            break
        tiers = {row: _padded(grid.rows[row], width), **tiers}
    for row, cells in tiers.items():
        under = [any(tiers[below][i] for below in tiers if below > row) for i in range(width)]
        for cell, span in _spans(grid, row, cells, under):
            for index in span:
                if len(span) == 1 and row >= top:
                    own[index] = _join(own[index], cell)
                elif not names_time(tiers[rows[-1]][index]):
                    groups[index] = _join(groups[index], cell)
    spellings = [
        {joined[i], groups[i], _join(groups[i], own[i]), *(cells[i] for cells in tiers.values())}
        for i in range(width)
    ]
    return Headings(own, groups, spellings)


def _join(*cells: str) -> str:
    return " ".join(filter(None, cells))


def _padded(cells: Sequence[str], width: int) -> list[str]:
    return [cell.lstrip("# ") for cell in (*cells, *[""] * width)[:width]]


def _is_rule(cells: list[str]) -> bool:
    return bool(re.fullmatch(r"[-:=_]+", next(filter(None, cells), "")))


def _merged(grid: Grid, row: int) -> dict[int, int]:
    """Return the last column of each merged cell in a row, by its first."""
    return {first: last for line, first, last in grid.merged if line == grid.lines[row]}


def _spans(grid: Grid, row: int, cells: list[str], under: list[bool]) -> list[tuple[str, range]]:
    """Return each heading, and its columns. Unless it is merged, it spans the blanks after it."""
    merged, spans = _merged(grid, row), []
    for first in (index for index, cell in enumerate(cells) if cell):
        last = min(merged.get(first, first), len(cells) - 1)
        is_time = names_time(cells[first]) and not names(cells[first], "flow")
        if not merged and under[first] and not is_time and grid.separator != " ":
            while last + 1 < len(cells) and not cells[last + 1] and under[last + 1]:
                last += 1
        spans.append((cells[first], range(first, last + 1)))
    return spans


def _heads_groups(grid: Grid, row: int, headings: list[str]) -> bool:
    """Return whether a row above the headings belongs to them, and is not a title or a remark."""
    cells = grid.rows[row]
    if grid.separator == " " or cells[0].startswith("#") or any(c.endswith(":") for c in cells):
        return False
    headed = [index for index, heading in enumerate(headings) if heading]
    filled = [index for index, cell in enumerate(cells[: len(headings)]) if cell]
    if not headed or not filled:
        return False
    if len(set(headings[index] for index in headed)) < len(headed):  # it tells them apart
        return len(filled) > 1
    if any(kind(cell) for cell in cells):
        return False
    if len(filled) == 1:
        return filled[0] > headed[0] and filled[0] in _merged(grid, row)
    return filled[0] > headed[0] or filled[-1] - filled[0] >= len(filled) or not headings[0]


def continues_headings(cells: list[str], above: list[str], first_figure: int) -> bool:
    """Return whether a row holds units, dashes or the names under a heading that spans them."""
    if all(re.fullmatch(r"[a-zA-Z/#0!]*", c) and numbers.MISSING.fullmatch(c) for c in cells):
        return False
    if not any(kind(cell) or re.search(r"(?<![\w^-])\d+(?![\dsdn])", cell) for cell in cells):
        return True
    # Names may hold figures, as "Site 2" and 410730 do, but then the row has no time of its own.
    key, *others = cells[first_figure:] or [""]
    others = list(filter(None, others))
    are_names = all(not kind(cell) or re.fullmatch(r"\d{5,}", cell) for cell in others)
    is_under_a_span = len(others) > sum(map(bool, above[first_figure + 1 :]))
    return are_names and not re.search(r"\d", key) and len(others) > 1 and is_under_a_span


def split_again(cells: list[str], below: list[str]) -> list[str] | None:
    """Return headings that were typed with another separator than the rows below them."""
    line = "\t".join(cells).strip().lstrip("# ")
    for separator in (r"\s*[,;|]\s*", r"\s{2,}|\t", r"\s+"):
        found = [cell.strip('"') for cell in re.split(separator, line)]
        if len(found) != len(below) or len(found) == len(cells) or any(map(kind, found)):
            continue
        # A title may happen to have as many words, but then they are not over their own cells.
        pairs = list(zip(found, below, strict=True))
        if any(names(cell, "flow") and re.fullmatch(r"\D{4,}", under) for cell, under in pairs):
            continue
        years = [under for cell, under in pairs if names(cell, "year")]
        is_timed = any(map(names_time, found)) and len(found) > 2
        if all(re.search(r"\d{4}", year) for year in years) and (is_timed or separator != r"\s+"):
            return found
    return None
