"""What each row of a table says: its flow, its range, its flag and its units."""

import re
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from floodlab.io.choices import Choices
from floodlab.io.tables import numbers
from floodlab.io.tables.columns import Columns
from floodlab.io.tables.conventions import Conventions
from floodlab.io.tables.flow_column import Flows, read_flows, tally
from floodlab.io.tables.identity import units_apply
from floodlab.io.tables.table import Table
from floodlab.messages import FloodlabError
from floodlab.series.facts import Fact
from floodlab.series.steps import Days
from floodlab.statistics.arrays import Floats, Integers, Mask

_SIGNS = {"<": ("less than", Fact.LESS_THAN), ">": ("greater than", Fact.GREATER_THAN)}


@dataclass(frozen=True)
class Rows:
    """Each row's place in the table, its flow (NaN for none), any limits, and its time.

    A `remark` is a position in a list of flags, since many rows share one. An unknown year is 0.
    """

    row: Integers
    flow: Floats
    remark: Integers
    lower: Floats
    upper: Floats
    date: Days
    year: Integers
    minute: Integers

    @staticmethod
    def of(flows: Floats, remarks: Integers) -> "Rows":
        """Return these flows, without limits or times so far."""
        count = len(flows)
        unknown, zeros = np.broadcast_to(np.nan, count), np.broadcast_to(0, count)
        never = np.broadcast_to(np.datetime64("NaT", "D"), count)
        return Rows(np.arange(count), flows, remarks, unknown, unknown, never, zeros, zeros)

    def __len__(self) -> int:
        return len(self.row)

    def __getitem__(self, which: Mask | Integers) -> "Rows":
        return Rows(*(column[which] for column in vars(self).values()))

    def with_flows(self) -> "Rows":
        """Return the rows that hold a flow."""
        absent = np.isnan(self.flow)
        return self[~absent] if absent.any() else self

    @property
    def days(self) -> Integers:
        """The dates, as whole numbers."""
        return self.date.astype(np.int64)

    @property
    def years_and_days(self) -> Integers:
        """A number that puts floods in order. One without a date comes last in its year."""
        return 10**7 * self.year + np.where(np.isnat(self.date), 10**6, self.days)


@dataclass(frozen=True)
class Readings:
    """The rows, the `flags` and `facts` to which their remarks point, and the units."""

    rows: Rows
    flags: NDArray[np.str_]
    facts: list[Fact]
    units: str | None


def read_rows(
    table: Table, columns: Columns, choices: Choices, conventions: Conventions
) -> Readings:
    """Read all but the times."""
    flows = read_flows(table, columns.flow, choices, conventions.restore)
    remarks, meanings = _remarks(table, columns.flag, flows, conventions)
    flags = np.array([flag for flag, _ in meanings], dtype=str)
    says_dry = np.isnan(flows.values) & np.array(list(map(_says_no_flow, flags)))[remarks]
    if says_dry.any():
        table.note(f"Rows without a flow but flagged as dry, read as zero: {says_dry.sum()}.")
    rows = Rows.of(np.where(says_dry, 0.0, flows.values), remarks)
    if table.named("lower") and table.named("upper"):
        rows = _with_ranges(table, rows, columns.flow, flows.point)
    absent = np.isnan(rows.flow)
    if absent.all():
        formulas = " If they are formulas, open the workbook and save it, to store their values."
        raise FloodlabError(
            f"Every flow is missing, in column {table.title(columns.flow)!r}. Check the file, or "
            "download the discharge again.",
            "" if table.grid.separator else formulas,
        )
    if absent.any():
        table.note(f"Rows without a flow, left out: {tally(table.column(columns.flow)[absent])}.")
    trailers = {trailer for _, trailer in flows.extras.values()}
    stated = _units(table, columns.flow, trailers, conventions.units, choices.units)
    units, about_units = numbers.relabelled(stated, choices.units)
    table.notes += about_units
    return Readings(rows, flags, [facts for _, facts in meanings], units)


def _says_no_flow(flag: str) -> bool:
    return any(numbers.NO_FLOW.fullmatch(word) for word in re.findall(r"[A-Za-z]+", flag))


def _remarks(
    table: Table, column: int | None, flows: Flows, conventions: Conventions
) -> tuple[Integers, list[tuple[str, Fact]]]:
    """Return each row's place in a list of flags and their facts, and that list."""
    heading = "" if column is None else table.headings[column]

    def explained(cell: str, sign: str = "", trailer: str = "") -> tuple[str, Fact]:
        letter = trailer if len(trailer) == 1 else ""  # such as the E of 310E
        flag, facts = conventions.explain("" if cell == "NA" else cell[:200] or letter, heading)
        if sign:
            meaning, fact = _SIGNS[sign]
            flag, facts = ", ".join(filter(None, [flag, meaning])), facts | fact
        return flag, facts

    cells = table.column(column)
    places, meanings = np.zeros(len(table), dtype=np.int64), [explained("")]
    if column is not None:
        places, different = pd.factorize(cells)
        meanings = [explained(cell) for cell in different]
    with_extras: dict[tuple[str, str, str], int] = {}
    for row, (sign, trailer) in flows.extras.items():
        places[row] = with_extras.setdefault(
            (cells[row], sign, trailer), len(meanings) + len(with_extras)
        )
    return places, meanings + [explained(*typed) for typed in with_extras]


def _limit(table: Table, column: int, point: str) -> Floats:
    limits = np.full(len(table), np.nan)
    for row, cell in enumerate(table.column(column)):
        if re.fullmatch(r"\+?inf(inity)?|∞", cell, re.IGNORECASE):
            limits[row] = np.inf
        elif not numbers.MISSING.fullmatch(cell):
            limits[row] = numbers.value(cell, point)
            if not limits[row] >= 0:
                raise FloodlabError(
                    f"Line {table.lines[row]}: {cell[:40]!r} is not a limit of flow. Correct it."
                )
    return limits


def _with_ranges(table: Table, rows: Rows, flow: int, point: str) -> Rows:
    """Add the columns lower and upper. A lone limit leaves the range open on its other side."""
    columns = table.named("lower")[0], table.named("upper")[0]
    lower, upper = (_limit(table, column, point) for column in columns)
    unsaid = np.isnan(lower) & np.isnan(upper)
    lower = np.where(np.isnan(lower) & ~unsaid, 0, lower)
    upper = np.where(np.isnan(upper) & ~unsaid, np.inf, upper)
    flows = np.full(len(rows), np.nan) if flow in columns else rows.flow
    unshown = np.isnan(flows) & ~unsaid & ~((lower == 0) & np.isinf(upper))
    stand_in = np.select([np.isinf(upper), lower == 0], [lower, upper], (lower + upper) / 2)
    flows = np.where(unshown, stand_in, flows)
    if count := np.sum(unshown & (lower < upper)):
        table.note(f"Ranges without a flow, shown at their middle or their one limit: {count}.")
    if (outside := (flows < lower) | (flows > upper)).any():
        row = outside.argmax()
        raise FloodlabError(
            f"Line {table.lines[row]}: the flow, {flows[row]:g}, is not between its limits, "
            f"{lower[row]:g} and {upper[row]:g}. Correct it, or rename those two columns if "
            "they are not the range of the flood."
        )
    return replace(rows, flow=flows, lower=lower, upper=upper)


def _units(
    table: Table, flow: int, trailers: set[str], by_format: str | None, given: str | None
) -> str | None:
    """Return the units that the file states."""
    in_rows = trailers.union(*(table.column(index) for index in table.named("unit")[:1]))
    described = [table.described(flow), *(f"({units})" for units in sorted(in_rows))]
    stated = numbers.units_in(" ".join(described))
    if len(stated) > 1:
        mixed = " and ".join(sorted(stated))
        if given:
            return mixed
        raise FloodlabError(f"The flows mix {mixed}. Convert them to one.")
    unusual = next(filter(None, map(numbers.unusual_units, described)), None)
    own = unusual or next(iter(stated), None)
    return own or ((by_format or table.preamble.units) if units_apply(table, flow) else None)
