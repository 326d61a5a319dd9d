"""A table: its headings, and its cells column by column."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import numpy as np

from floodlab.io.cells import Cells, Grid, as_cells, clean, each
from floodlab.io.limits import MOST_CELLS, check_size
from floodlab.io.tables import dates, numbers
from floodlab.io.tables.headings import UNUSED, Role, names, words
from floodlab.io.tables.preamble import Preamble
from floodlab.messages import Argument, FloodlabError, Note
from floodlab.statistics.arrays import Integers, Mask

Content = Literal["date", "year", "number", ""]


_DIGIT = re.compile(r"\d")
_ISO_DATE = re.compile(r"\d{4}[-/]\d\d[-/]\d\d", re.ASCII)
_YEAR = re.compile(r"(1[5-9]|20)\d\d(\.0+)?")
_STAMP = re.compile(r"(1[89]|20)\d\d[01]\d[0-3]\d([012]\d([0-5]\d){0,2})?")


class NoTable(FloodlabError):
    """A sheet or file without a column of numbers."""


def kind(cell: str) -> Content:
    """Return "number", "date", or "" for text."""
    if not _DIGIT.search(cell):
        return ""
    if _ISO_DATE.fullmatch(cell):
        return "date"
    if numbers.is_number(cell):
        return "number"
    return "date" if dates.split(cell) else ""


@dataclass
class Table:
    """The `headings` as they are written ("" where there is none), and the columns under them.

    `meanings` are the headings that decide each column's part: a format may put plain words there
    in place of its own codes. `rows` says from which row of the `grid` each of ours came, and
    `widths` how many cells it had there. `preamble` has the lines above. What is skipped or
    interpreted goes into `notes`, and `used` gathers the columns that have played a part.
    A format that has made the column of flows itself gives its position as `flow`, and the headings
    that it was `gathered` from. `groups` are the headings that span several columns, and
    `spellings` the other names that each column answers to. `asides` are other words about the
    table, such as its sheet's name. `picked` has the cell by which the user chose rows, by column,
    and `heeded` the arguments that have made a difference. `statistic` is what the rows are marked
    as. `dayfirst` and `decimal` are what the whole table showed, before any rows were picked.
    """

    headings: list[str]
    columns: list[Cells]
    grid: Grid
    rows: Integers
    widths: Integers
    preamble: Preamble = field(default_factory=Preamble)
    notes: list[Note] = field(default_factory=list)
    meanings: list[str] = field(default_factory=list)
    used: set[int | None] = field(default_factory=set)
    flow: int | None = None
    gathered: Sequence[str] = ()
    asides: Sequence[str] = ()
    picked: dict[int, str] = field(default_factory=dict)
    heeded: set[str] = field(default_factory=set)
    statistic: Role | None = None
    dayfirst: bool | None = None
    decimal: str | None = None
    groups: Sequence[str] = ()
    spellings: Sequence[set[str]] = ()

    def __post_init__(self) -> None:
        self.meanings = self.meanings or list(self.headings)

    @staticmethod
    def of(grid: Grid, headings: list[str], rows: Integers) -> "Table":
        """Return these rows of a grid, under these headings."""
        columns, widths = grid.columns(rows, len(headings))
        return Table(headings, columns, grid, rows, widths)

    def __len__(self) -> int:
        return len(self.rows)

    @property
    def labels(self) -> list[str]:
        """The headings' words, plainly spelled."""
        return [words(heading) for heading in self.headings]

    @property
    def lines(self) -> Integers:
        """The line of the file on which each row stands."""
        return np.asarray(self.grid.lines, dtype=np.int64)[self.rows]

    def column(self, index: int | None) -> Cells:
        """Return a column's cells; blanks for None."""
        if index is None or index >= len(self.columns):
            return np.broadcast_to(as_cells([""]), len(self))
        return self.columns[index]

    def named(self, role: Role) -> list[int]:
        """Return the columns whose heading speaks of this role."""
        return [index for index, meaning in enumerate(self.meanings) if names(meaning, role)]

    def first(self, role: Role) -> int | None:
        """Return the first column whose heading speaks of this role."""
        return next(iter(self.named(role)), None)

    def keep(self, which: Mask | Sequence[bool]) -> None:
        """Remove the other rows."""
        kept = np.asarray(which, dtype=bool)
        if not kept.all():
            self.columns = [column[kept] for column in self.columns]
            self.rows, self.widths = self.rows[kept], self.widths[kept]

    def part(self, which: Integers) -> "Table":
        """Return some of the rows, as a table that has notes and choices of its own."""
        part = copy(self)
        part.columns = [column[which] for column in self.columns]
        part.rows, part.widths = self.rows[which], self.widths[which]
        part.notes, part.picked = list(self.notes), dict(self.picked)
        part.used, part.heeded = set(self.used), set(self.heeded)
        return part

    def add_column(self, heading: str, cells: Cells) -> None:
        """Put a column after the others."""
        self.headings, self.meanings = [*self.headings, heading], [*self.meanings, heading]
        self.columns, self.widths = [*self.columns, cells], self.widths + 1
        vars(self).pop("contents", None)

    def put_in_groups(self, groups: Sequence[str], spellings: Sequence[set[str]]) -> None:
        """Let a heading that spans several columns say what each of them holds."""
        self.groups, self.spellings = groups, spellings
        for index, group in enumerate(groups):
            if group and self.contents[index] not in ("date", "year"):
                self.meanings[index] = f"{group} {self.meanings[index]}"

    def group(self, index: int) -> str:
        """Return the heading of a column's group, or ""."""
        return self.groups[index] if index < len(self.groups) else ""

    def described(self, index: int) -> str:
        """Return all that the headings say of a column."""
        return f"{self.group(index)} {self.headings[index]}".strip()

    def gather(self, flow: int, headings: Sequence[str]) -> None:
        """Record that the flows are in this column, and came from under these headings."""
        self.flow, self.gathered = flow, headings

    def stacked(
        self, headings: list[str], blocks: Sequence[Sequence[Cells]], taken: Iterable[int | None]
    ) -> "Table":
        """Return a longer table: each block has a column for each heading, made from our rows.

        The blocks replace the columns `taken`. The others stand beside each block, so that they
        are still accounted for, though none of them can be the flow.
        """
        others = sorted(set(range(len(self.columns))).difference(taken))
        check_size(len(self) * len(blocks) * (len(headings) + len(others)), MOST_CELLS, "cells")
        columns = [np.concatenate(parts) for parts in zip(*blocks, strict=True)]
        is_filled = np.any([column != "" for column in columns], axis=0)
        columns += [np.tile(self.columns[index], len(blocks)) for index in others]
        flows = self.named("flow") + self.named("value")
        meanings = headings + [UNUSED if i in flows else self.meanings[i] for i in others]
        headings = headings + [self.headings[index] for index in others]
        rows = np.tile(self.rows, len(blocks))
        widths = np.full(len(rows), len(headings))
        table = Table(
            headings, columns, self.grid, rows, widths, self.preamble, self.notes, meanings
        )
        table.keep(is_filled)
        return table

    @property
    def spare(self) -> list[int]:
        """The columns that hold something, and have played no part so far."""
        return [i for i, cells in enumerate(self.columns) if i not in self.used and any(cells)]

    def different(self, index: int) -> list[str]:
        """Return a column's different cells, in order, without the blank one."""
        return list(filter(None, dict.fromkeys(self.columns[index].tolist())))

    def has_figures(self, index: int) -> bool:
        """Return whether any cell of a column holds a digit, and is not a mark for a gap."""
        return any(_has_figures(cell) for cell in self.columns[index])

    def title(self, index: int) -> str:
        """Return what a user would call a column: its heading, or else its position."""
        heading, full = self.headings[index], self.described(index)
        if heading and self.headings.count(heading) == 1:
            return heading
        others = (self.described(i) for i in range(len(self.headings)) if i != index)
        return full if full and full not in others else str(index + 1)

    def find(self, title: str) -> list[int]:
        """Return the columns that answer to a heading, or else to a position from 1."""
        title, every = clean(title).strip(), range(len(self.headings))
        others = [*self.spellings, *[set[str]()] * len(every)]
        for found in (
            [i for i in every if title == self.headings[i]],
            [i for i in every if title in others[i]],
            [i for i in every if title.lower() in map(str.lower, {self.headings[i], *others[i]})],
            [i for i in every if title == str(i + 1)],
        ):
            if found and title:
                return found
        return []

    def note(self, *parts: str | Argument) -> None:
        """Record something that was skipped or interpreted."""
        self.notes.append(Note(*parts))

    @cached_property
    def contents(self) -> list[Content]:
        """What each column mostly holds."""
        return [_content(column) for column in self.columns]


def _has_figures(cell: str) -> bool:
    return bool(_DIGIT.search(cell)) and not numbers.MISSING.fullmatch(cell)


def _content(column: Cells) -> Content:
    """Return what most of a column's figures are. Text and gaps, however many, have no say."""
    figures = list(filter(_has_figures, column[:: 1 + len(column) // 100]))
    if len(figures) < 50:  # a sparse column, whose few figures must all be found
        figures = column[each(column, _has_figures)].tolist()
    counts = Counter(map(_looks_like, figures[:: 1 + len(figures) // 100]))
    if not counts:
        return ""
    if counts["number"] > counts["year"] / 4:  # flows that happen to look like years
        counts["number"] += counts.pop("year", 0)
    commonest, _ = counts.most_common(1)[0]
    return commonest


def _looks_like(cell: str) -> Content:
    if _YEAR.fullmatch(cell):
        return "year"
    return "date" if _STAMP.fullmatch(cell) else kind(cell)
