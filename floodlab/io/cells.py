"""Rows of text cells, which is what every file becomes before it is understood."""

import datetime
import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, zip_longest
from typing import TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from floodlab.statistics.arrays import Integers, Mask

#: A column of text.
Cells: TypeAlias = NDArray[np.object_]
AT_ONCE = 10_000  # rows; few enough to stay in the processor's cache


class Exact(str):
    """A number from a spreadsheet or an array, whose point is surely a decimal point."""


def as_cells(texts: Sequence[str]) -> Cells:
    """Return text as a column."""
    return np.fromiter(texts, object, len(texts))


@dataclass(frozen=True)
class Grid:
    """The rows that are not blank, and the line on which each stands.

    `separator` is "" for a spreadsheet, and a line break for text in one column. `headings` are
    given only where the source knows them for sure, and then every row is data. A
    spreadsheet's day numbers count from `day_zero`. Each of its `merged` cells is given by its
    line, and by its first and last columns, counted from 0.
    """

    rows: Sequence[list[str]]
    lines: Sequence[int] | Integers
    separator: str = ""
    headings: list[str] | None = None
    day_zero: datetime.date = datetime.date(1899, 12, 30)
    merged: Sequence[tuple[int, int, int]] = ()

    def holding(self, mark: str) -> list[int]:
        """Return the rows that may begin with this mark; no other does."""
        return [row for row, cells in enumerate(self.rows) if mark in cells[0]]

    def columns(self, rows: Integers, width: int) -> tuple[list[Cells], Integers]:
        """Return the first `width` columns of some rows, and how many cells each row has."""
        return transposed([self.rows[row] for row in rows], width)


def transposed(rows: Sequence[list[str]], width: int) -> tuple[list[Cells], Integers]:
    """Return the first `width` columns of these rows, and how many cells each row has."""
    columns = list(islice(zip_longest(*rows, fillvalue=""), width))
    columns += [("",) * len(rows)] * (width - len(columns))
    return list(map(as_cells, columns)), np.fromiter(map(len, rows), np.int64, len(rows))


def each(cells: Cells, test: Callable[[str], object]) -> Mask:
    """Return which cells pass a test, which is run once for each different cell."""
    codes, different = pd.factorize(cells)
    passes: Mask = np.array([bool(test(cell)) for cell in different], dtype=bool)[codes]
    return passes


_TO_ZEROS = str.maketrans("123456789", "0" * 9)


def shapes(cells: Cells) -> Iterator[tuple[str, Integers]]:
    """Yield each shape, a cell with all its digits set to 0, and the rows that have it.

    A century of dates has one shape, 0000-00-00. So a long column can be understood by looking at
    a few shapes, and then read all at once.
    """
    for start in range(0, len(cells), AT_ONCE):
        texts = cells[start : start + AT_ONCE].tolist()
        joined = "\n".join(texts).translate(_TO_ZEROS) + "\n"
        first = texts[0].translate(_TO_ZEROS)
        if joined == f"{first}\n" * len(texts):
            yield first, np.arange(start, start + len(texts))
            continue
        zeroed = joined.split("\n")[:-1]
        if len(zeroed) != len(texts):  # a spreadsheet's cell can hold a line break
            zeroed = [text.translate(_TO_ZEROS) for text in texts]
        codes, different = pd.factorize(as_cells(zeroed))
        order = np.argsort(codes, kind="stable")
        groups = np.split(start + order, np.flatnonzero(np.diff(codes[order])) + 1)
        yield from zip(different, groups, strict=True)


def shaped_like(cells: Cells, pattern: str) -> Mask:
    """Return which cells have a shape that matches the pattern in full."""
    matches = np.zeros(len(cells), dtype=bool)
    for shape, rows in shapes(cells):
        matches[rows] = bool(re.fullmatch(pattern, shape))
    return matches


def clean(text: str) -> str:
    """Remove invisible marks, and turn full-width digits, ³ and odd spaces into plain ones."""
    if text.isascii():
        return text
    text = re.sub("[\ufeff\u200b-\u200f]", "", unicodedata.normalize("NFKC", text))
    return re.sub("[\u2010-\u2015\u2212]", "-", text).replace("\u2019", "'")
