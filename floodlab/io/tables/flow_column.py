"""Read a column of flows. The whole column decides what its commas and points mean."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from floodlab.io.cells import Cells, shapes
from floodlab.io.choices import Choices
from floodlab.io.tables import numbers
from floodlab.io.tables.table import Table
from floodlab.messages import Argument, FloodlabError
from floodlab.statistics.arrays import Floats, Integers, Mask


@dataclass(frozen=True)
class Flows:
    """Each row's flow (NaN for none), and the decimal mark.

    `extras` has what was typed before and after a flow, as in <310E, for the rows with any.
    """

    values: Floats
    point: str
    extras: dict[int, tuple[str, str]]


@dataclass(frozen=True)
class _Parsed:
    """Some cells, read with each decimal mark: NaN where that fails."""

    readings: dict[str, Floats]
    absent: Mask
    dry: Mask
    extras: dict[int, tuple[str, str]]


def _parse(
    cells: Cells, missing: set[str], restore: Callable[[str], str] | None, quick: bool
) -> _Parsed:
    """Read the cells. With `quick`, plain numbers of one shape are read all at once."""
    count = len(cells)
    readings = {point: np.full(count, np.nan) for point in ".,"}
    absent, dry = np.zeros(count, dtype=bool), np.zeros(count, dtype=bool)
    extras = {}
    for shape, rows in shapes(cells):
        plain = re.fullmatch(r"0+(?:([.,])(0+))?", shape)
        if plain and quick:
            texts = "\n".join(cells[rows].tolist()).replace(",", ".").split("\n")
            values = np.fromiter(map(float, texts), float, len(texts))
            for point in plain[1] or ".,":
                readings[point][rows] = values
            if plain[2] == "000" and len(shape) <= 7:  # the mark could group thousands instead
                other = "," if plain[1] == "." else "."
                no_leading_zero = values >= 10 ** (len(shape) - 5)
                readings[other][rows] = np.where(no_leading_zero, np.round(1000 * values), np.nan)
            continue
        for row in rows:
            cell, sign = cells[row], ""
            if cell[:1] in ("<", ">") and cell[1:]:
                sign, cell = cell[0], cell[1:].strip()
            cell, trailer = numbers.split_trailer(cell)
            if sign or trailer:
                extras[int(row)] = (sign, trailer)
            absent[row] = bool(numbers.MISSING.fullmatch(cell)) or bool(
                {cell.lower(), cells[row].lower()} & missing
            )
            dry[row] = not absent[row] and bool(numbers.NO_FLOW.fullmatch(cell))
            for point, values in readings.items():
                if not absent[row]:
                    values[row] = (
                        0 if dry[row] else numbers.value(restore(cell) if restore else cell, point)
                    )
    return _Parsed(readings, absent, dry, extras)


def _settle(with_point: Floats, with_comma: Floats, cells: Cells, separator: str) -> str:
    """Choose the decimal mark when every cell is like 1,234 or 1.234, and reads both ways."""
    differ = with_point != with_comma
    example = cells[differ.argmax()]
    mark, other = (",", ".") if "," in example else (".", ",")
    as_decimals = with_comma if mark == "," else with_point
    if with_point[~differ].max(initial=0) >= max(100, 5 * as_decimals[differ].max()):
        return other  # 994 beside 1,424
    if separator == "," or (mark == "." and separator != ";"):
        return "."
    raise FloodlabError(
        f"{example} could be {with_point[differ][0]:g} or {with_comma[differ][0]:g}. Give ",
        Argument("decimal", "."),
        " for the first, or ",
        Argument("decimal", ","),
        " for the second.",
    )


def _decimal_mark(table: Table, cells: Cells, parsed: _Parsed, codes: Integers) -> str:
    present = ~parsed.absent
    with_point, with_comma = (parsed.readings[point][present] for point in ".,")
    if np.isnan(with_point + with_comma).any():
        rows = np.bincount(codes)[present]
        if rows[np.isnan(with_comma)].sum() >= rows[np.isnan(with_point)].sum():
            return "."
        table.note("The comma was read as the decimal mark.")
        return ","
    if (with_point == with_comma).all():
        return "."
    point = table.decimal or _settle(with_point, with_comma, cells[present], table.grid.separator)
    argument = Argument("decimal", choices=(".", ","))
    table.note(f'The decimal mark was taken to be "{point}"; ', argument, " changes that.")
    return point


def decimal_mark_of(cells: Cells) -> str | None:
    """Return the decimal mark, if some flows can be read only with it and none only without."""
    spelt = [shape.replace("0", "1") for shape, _ in shapes(pd.unique(cells))]
    read = {point: {s for s in spelt if not np.isnan(numbers.value(s, point))} for point in ".,"}
    return "." if read["."] > read[","] else "," if read[","] > read["."] else None


def read_flows(
    table: Table, column: int, choices: Choices, restore: Callable[[str], str] | None
) -> Flows:
    """Read a column, and note what was interpreted. `restore` mends a cell before it is read."""
    every = table.column(column)
    if table.grid.separator:  # each different cell is read once
        codes, cells = pd.factorize(every)
    else:  # a spreadsheet's 1.234 and its text "1.234" are equal strings, but not the same flow
        codes, cells = np.arange(len(every)), every
    # A code that is a number marks a gap however it is spelt: 9999 is also 9999.0.
    given = [mark for mark in choices.missing if re.fullmatch(r"-?\d+(\.\d+)?", mark, re.ASCII)]
    gaps = [float(mark) for mark in (*table.preamble.gaps, *given)]
    declared = [cell for cell in cells if numbers.value(cell, ".") in gaps] if gaps else []
    missing = {word.lower() for word in (*choices.missing, *declared)}
    quick = bool(table.grid.separator) and not restore and not missing
    parsed = _parse(cells, missing, restore, quick)
    point = choices.decimal or _decimal_mark(table, cells, parsed, codes)
    values = parsed.readings[point] + 0.0  # so that -0.00 is plain zero
    is_gap = parsed.absent | ((values < 0) & ("negative" in missing))
    if (wrong := (~is_gap & ~((values >= 0) & (values < 1e15)))[codes]).any():
        row = wrong.argmax()
        if values[codes[row]] < 0 and len(set(values[values < 0])) > 1:
            raise FloodlabError(
                f"Line {table.lines[row]}: {every[row][:40]!r} is negative, as other flows are. "
                "Tides and backwater can reverse a flow. Give ",
                Argument("missing", [*choices.missing, "negative"]),
                " to treat every negative flow as a gap.",
            )
        if wrong.sum() > max(3, np.sum(~is_gap[codes]) / 2) and len(set(every[wrong])) > 3:
            raise FloodlabError(
                f"Column {table.title(column)!r} should hold the flows, but most of its cells are "
                f"not numbers, such as {every[row][:40]!r} on line {table.lines[row]}. Leave only "
                "the number in each cell, and put any units in the heading."
            )
        raise _not_a_flow(table.lines[row], every[row], values[codes[row]], point, choices)
    values[is_gap] = np.nan
    if choices.missing and any(not numbers.MISSING.fullmatch(cell) for cell in cells[is_gap]):
        table.heeded.add("missing")
    if (dry := parsed.dry[codes]).any():
        table.note(f"Rows that say there was no flow, read as zero: {tally(every[dry])}.")
    with_extras = np.flatnonzero(np.isin(codes, list(parsed.extras))).tolist()
    return Flows(values[codes], point, {row: parsed.extras[codes[row]] for row in with_extras})


def tally(cells: Cells) -> str:
    """Count the commonest cells, as in "3 NA, 1 blank"."""
    counts = Counter(cell or "blank" for cell in cells)
    told = [f"{count} {mark}" for mark, count in counts.most_common(6)]
    others = counts.total() - sum(count for _, count in counts.most_common(6))
    return ", ".join(told) + (f", and {others} others" if others else "")


def _not_a_flow(line: int, cell: str, value: float, point: str, choices: Choices) -> FloodlabError:
    fault = "is negative" if value < 0 else f'is not a flow (decimal mark "{point}")'
    told = f"Line {line}: {cell[:40]!r} {fault}. Correct it"
    if len(cell) > 40:
        return FloodlabError(f"{told}.")
    return FloodlabError(
        f"{told}, or give ",
        Argument("missing", [*choices.missing, str(cell)]),
        " if it marks a gap.",
    )
