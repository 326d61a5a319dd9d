"""The cells of a text file, whatever its encoding and separator."""

import codecs
import csv
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import overload

import numpy as np
import pandas as pd

from floodlab.io.cells import AT_ONCE, Cells, Grid, as_cells, clean, shapes, transposed
from floodlab.io.limits import MOST_CELLS, MOST_ROWS, check_size
from floodlab.io.tables.numbers import is_number
from floodlab.messages import FloodlabError
from floodlab.statistics.arrays import Integers

# Between spaces, these stay in one cell: a date with a month's name, a date and its time,
# a heading of two words, and a heading with its units.
_SPACED_CELL = re.compile(
    r'"[^"]{0,200}"|(?:[A-Z][a-z]{2},? )?\d\d? [^\W\d]{3,9}\.? \d{4}\b'
    r"|[^\W\d]{3,9}\.? \d\d?, \d{4}\b|\d\d?:\d\d\S* \d+[-/.]\d+[-/.]\d+"
    r"|(?:(?i:water year|peak (?:flow|discharge|date))|\S+)(?: \d\d?:\d\d\S*| +[(\[][^)\]]{0,40}.)?"
)
# Where columns stand two spaces apart, so does a name of several words.
_ALIGNED_CELL = re.compile(rf"(?<!\S )[^\W\d]+(?: [^\W\d]+){{1,9}}(?=  |$)|{_SPACED_CELL.pattern}")


def _is_prose(line: str) -> bool:
    has_words = re.search(r"[^\W\d]{4} [^\W\d]{2}", line)
    return bool(has_words) and not re.search(r"[\t|]|;\S|\D,\S|,[^\s\d]|\S  +\S+  ", line)


def find_separator(lines: list[str]) -> str:
    """Return the separator of the lines that hold figures; a line break means one column."""
    bare = [re.sub(r'"[^"]*"', "(0)", line).strip(" ") for line in lines]
    figures = [line for line in bare if re.search(r"(?<![^\W\d])\d", line)]
    # Prose above and below the table says nothing of its separator.
    figures = [line for line in figures if not _is_prose(line)] or figures

    def mostly(pattern: str) -> bool:
        return 2 * sum(bool(re.search(pattern, line)) for line in figures) > len(figures)

    for separator in "\t;|":
        if mostly(re.escape(separator)):
            return separator
    counted = len(figures) > 2 and all(
        re.match(f"{rank}[ ,]", line) for rank, line in enumerate(figures, start=1)
    )
    if mostly(r"^(\d{1,3}([ ,.']\d{3}){0,2}|\d+)([.,]\d+)?$") and not counted:  # 1,234 or 12,5
        headed = any("," in line and not re.search(r"\d[,\d]|,\s", line) for line in bare[:3])
        beside_years = mostly(r"^(1[6-9]|20)\d\d,|,(1[6-9]|20)\d\d$")
        return "," if beside_years or (headed and mostly(",")) else "\n"
    if mostly(r"^[^,]*\d +\d[\d.]*,\d+( |$)") and not mostly(r"^\S+ \d{4},"):  # 1990 12,5
        return " "
    if mostly(","):
        return ","
    return "\n" if mostly(r"^[\d.]+ \D\S*$") else " "


def split_line(line: str, separator: str) -> list[str]:
    """Return a line's cells, without their quotes and the spaces around them."""
    if len(line) > 100_000:
        raise FloodlabError(
            f"The line {line[:40]!r} is far too long. Put each flow on its own line."
        )
    if separator == " ":
        is_aligned = "  " in line.strip()
        cells = (_ALIGNED_CELL if is_aligned else _SPACED_CELL).findall(line)
        if is_aligned and not re.search(r"(^|\s)\d", line):  # headings of many words
            cells = re.split(r" {2,}|\t", line.strip())
    elif '"' in line and separator not in '\n"':
        try:
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        except csv.Error:
            raise FloodlabError(
                f"The line {line[:40]!r} is not a row of a table. Remove it."
            ) from None
    else:
        cells = line.split(separator)
    return [cell.strip().strip('"') for cell in cells]


_BLANK = '" \t\f\v\x1c\x1d\x1e\x1f\x85\u1680\u2028\u2029'  # what is stripped from a cell


def decode(data: bytes) -> str:
    """Return the text of a file in UTF-8, UTF-16, UTF-32 or a Western code page."""
    start = data[:400]
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encodings = ["utf-32"]
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    elif start.count(0) > len(start) / 4:
        encodings = ["utf-16-be" if start[::2].count(0) > start[1::2].count(0) else "utf-16-le"]
    else:
        encodings = ["utf-8", "cp1252", "mac-roman"]
    for encoding in encodings:
        try:
            text = data.decode(encoding).rstrip("\x00\x1a")
        except UnicodeError:
            continue
        if "\x00" not in text:
            return text
    raise FloodlabError("This is neither text nor a spreadsheet. Save it as CSV or xlsx.")


class _Rows(Sequence[list[str]]):
    """Lines of text, each cut out and split into cells only when it is asked for."""

    def __init__(self, text: str, starts: Integers, ends: Integers, separator: str = "\n") -> None:
        self.text, self.starts, self.ends, self.separator = text, starts, ends, separator

    def __len__(self) -> int:
        return len(self.starts)

    @overload
    def __getitem__(self, index: int) -> list[str]: ...
    @overload
    def __getitem__(self, index: slice) -> "_Rows": ...
    def __getitem__(self, index: int | slice) -> "list[str] | _Rows":
        if isinstance(index, slice):
            return _Rows(self.text, self.starts[index], self.ends[index], self.separator)
        return split_line(self.text[self.starts[index] : self.ends[index]], self.separator)

    def texts(self, rows: Integers | slice = slice(None)) -> list[str]:
        """Return these lines as they are written."""
        spans = zip(self.starts[rows].tolist(), self.ends[rows].tolist(), strict=True)
        return [self.text[start:end] for start, end in spans]

    def joined(self, rows: Integers) -> str:
        """Return these lines as one text. If they follow one another, it is cut out whole."""
        starts, ends = self.starts[rows], self.ends[rows]
        if (starts[1:] == ends[:-1] + 1).all():
            return self.text[starts[0] : ends[-1]]
        return "\n".join(self.texts(rows))


@dataclass(frozen=True)
class _TextGrid(Grid):
    """A grid that splits a long table's lines many at a time."""

    rows: _Rows

    def holding(self, mark: str) -> list[int]:
        if mark not in self.rows.text:
            return []
        return [row for row, text in enumerate(self.rows.texts()) if mark in text]

    def columns(self, rows: Integers, width: int) -> tuple[list[Cells], Integers]:
        check_size(len(rows) * width, MOST_CELLS, "cells")
        columns = [np.empty(len(rows), dtype=object) for _ in range(width)]
        widths = np.empty(len(rows), dtype=np.int64)
        is_huge = len(rows) * width > MOST_CELLS / 4
        at_once = max(1, 3 * AT_ONCE // max(width, 3))
        for start in range(0, len(rows), at_once):
            part = slice(start, start + at_once)
            found, widths[part] = self._split(rows[part], width)
            for column, cells in zip(columns, found, strict=True):
                column[part] = _without_copies(cells) if is_huge else cells
        if self.separator == " " and len(rows) and (widths != width).any():
            lines = as_cells(self.rows.texts(rows))
            above = self.rows.texts(slice(max(0, rows[0] - 3), rows[0]))
            for row, placed in _by_position(lines, [*above, *lines[widths == width][:3]], width):
                widths[row] = width
                for column, cell in zip(columns, placed, strict=True):
                    column[row] = cell
        return columns, widths

    def _split(self, rows: Integers, width: int) -> tuple[list[Cells], Integers]:
        separator, text = self.separator, self.rows.joined(rows)
        if (
            '"' in text
            and separator in ",;|\t"
            and _quotes_only_wrap_cells(text.replace("\n", separator), separator)
        ):
            text = text.replace('"', "")
        if '"' in text or not _all_have_width(text, len(rows), separator, width):
            lines = self.rows.texts(rows)
            return transposed([split_line(line, separator)[: width + 5] for line in lines], width)
        cells = text.replace("\n", separator).split(separator)
        if " " in text or (separator != "\t" and "\t" in text):
            cells = list(map(str.strip, cells))
        return list(as_cells(cells).reshape(-1, width).T), np.full(len(rows), width)


def _spans(line: str) -> list[tuple[int, int]]:
    """Return where each cell of a line begins and ends, between spaces."""
    spans = [(0, 0)]
    for cell in split_line(line, " "):
        start = line.find(cell, spans[-1][1])
        spans.append((start, start + len(cell)))
    return spans[1:]


def _placed(line: str, ruler: list[tuple[int, int]]) -> list[slice] | None:
    """Return each column's part of a line, or None unless every figure is under just one."""
    parts = [slice(0, 0)] * len(ruler)
    for start, end in _spans(line):
        under = [i for i, (left, right) in enumerate(ruler) if start < right and left < end]
        if parts[-1].stop and not is_number(line[parts[-1]]):  # a remark of several words
            parts[-1] = slice(parts[-1].start, end)
        elif len(under) == 1 and not parts[under[0]].stop:
            parts[under[0]] = slice(start, end)
        else:
            return None
    return parts


def _by_position(lines: Cells, rulers: list[str], width: int) -> list[tuple[int, list[str]]]:
    """Return the cells of lines that stand in fixed columns, where a blank cell is only spaces.

    The columns are those of the first of the `rulers` under which nearly all the lines fit.
    """
    groups = list(shapes(lines))
    for ruler in (_spans(line) for line in rulers if "  " in line.strip()):
        if len(ruler) == width:
            placed = [(rows, parts) for shape, rows in groups if (parts := _placed(shape, ruler))]
            if sum(len(rows) for rows, _ in placed) >= 0.8 * len(lines):
                return [
                    (row, [lines[row][part] for part in parts])
                    for rows, parts in placed
                    for row in rows
                ]
    return []


def _all_have_width(text: str, lines: int, separator: str, width: int) -> bool:
    """Return whether each line has just so many cells, by looking at the separators alone."""
    if separator not in ",;|\t\n":
        return False
    others = bytes(set(range(256)) - {ord(separator), ord("\n")})
    marks = text.encode(errors="replace").translate(None, others).decode()
    return marks + "\n" == (separator * (width - 1) + "\n") * lines


def _quotes_only_wrap_cells(text: str, separator: str) -> bool:
    """Return whether no quoted cell holds a separator or a quote, so that quotes change nothing."""
    inside = text.split('"')[1::2]
    opening = (separator + text).count(separator + '"')
    return opening == len(inside) == text.count('"') / 2 and separator not in "".join(inside)


def _without_copies(cells: Cells) -> Cells:
    """Let equal cells be one string in memory."""
    codes, different = pd.factorize(cells)
    shared: Cells = different[codes]
    return shared


def _sample(lines: _Rows) -> list[str]:
    """Return the starts of about a hundred lines that are neither blank nor comments."""
    for some in (lines[:: 1 + len(lines) // 200], lines):
        filled = [line for line in some.texts() if line.strip() and not line.startswith("#")]
        if len(filled) >= 50:
            break
    return [line[:1000] for line in filled[:: 1 + len(filled) // 100]]


def from_text(text: str) -> Grid:
    """Split text into cells."""
    text = clean(text)
    if "\r" in text:  # a single character is much quicker to look for than several
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    check_size(text.count("\n"), MOST_ROWS, "lines")
    if "`" in text:
        text = re.sub(r"(?m)^```.*", "", text)
    if declared := re.match(r'(?im) *"?sep=(.)"? *$', text):
        text = text[declared.end() :]
    letters = np.frombuffer(text.encode("ascii", "replace") + b"\n", np.uint8)  # a byte for each
    ends = np.flatnonzero(letters == ord("\n"))
    starts = np.append(0, ends[:-1] + 1)
    lines = _Rows(text, starts, ends)
    separator = declared[1] if declared else find_separator(_sample(lines))
    check_size(text.count(separator) if separator != " " else 0, MOST_CELLS, "cells")
    # Only a line with a blank both at its start and in its middle needs a closer look.
    blank = f"{_BLANK}{separator}\n"
    marks = list(blank.encode("ascii", "replace"))
    is_blank = np.isin(letters[starts], marks) & np.isin(letters[(starts + ends) // 2], marks)
    is_blank[is_blank] = [not line.strip(blank) for line in lines.texts(np.flatnonzero(is_blank))]
    kept = np.flatnonzero(~is_blank)
    return _TextGrid(_Rows(text, starts[kept], ends[kept], separator), kept + 1, separator)
