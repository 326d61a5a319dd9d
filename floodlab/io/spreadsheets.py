"""The cells of an Excel workbook, or of a table that is already in Python."""

import datetime
import io
import re
import warnings
import zipfile
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import Any
from xml.parsers import expat

import numpy as np
import pandas as pd

from floodlab.io.cells import Exact, Grid, clean
from floodlab.io.limits import MOST_CELLS, MOST_IN_WORKBOOK, MOST_ROWS, check_size
from floodlab.messages import FloodlabError
from floodlab.statistics.timing import index_dates, index_years

SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # the first bytes of xlsx and of xls


def _cell(value: object) -> str:
    if value is None or value is pd.NaT or value is pd.NA:
        return ""
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ")[:16].removesuffix(" 00:00")
    if isinstance(value, list | tuple | np.ndarray):  # such as a list of qualifiers
        return ", ".join(map(_cell, np.ravel(np.asarray(value, dtype=object))))
    if isinstance(value, int | float | np.number) and not isinstance(value, bool):
        is_nan = value != value
        return "" if is_nan else Exact(str(value).removesuffix(".0"))
    return clean(str(value)).strip()


def _from_values(
    rows: Iterable[tuple[int, Iterable[object]]],
    text: Callable[[object], str] = _cell,
    in_1904: bool = False,
) -> Grid:
    kept, lines, count = [], [], 0
    for line, row in rows:
        cells = list(map(text, row))
        count += len(cells) + 1
        check_size(count, MOST_CELLS, "cells")
        check_size(line, MOST_ROWS, "rows")
        if any(cells):
            kept.append(cells)
            lines.append(line)
    return Grid(kept, lines, day_zero=datetime.date(1904, 1, 1) if in_1904 else Grid.day_zero)


def from_table(table: Any) -> Grid:
    """Return the cells of a DataFrame, a Series, an array or a list."""
    try:
        frame = pd.DataFrame(table)
        for position, dtype in enumerate(frame.dtypes):
            if dtype == np.float32:  # so that 26.3 stays 26.3
                frame.isetitem(position, frame.iloc[:, position].astype(str).to_numpy(dtype=float))
        check_size(len(frame), MOST_ROWS, "rows")
        labelled = pd.Series(0, frame.index)
        in_time = index_dates(labelled) is not None or index_years(labelled) is not None
        # An unnamed index of whole numbers is only row labels, unless they look like years.
        if in_time or frame.index.name or frame.index.dtype.kind != "i":
            frame = frame.reset_index(allow_duplicates=True)
    except FloodlabError:
        raise
    except (TypeError, ValueError) as error:
        raise FloodlabError(f"This is not a table ({error}). Give rows and columns.") from None
    # Small whole numbers are only positions, while large ones are gauges' numbers or years.
    header = [str(name) for name in frame.columns]
    header = ["" if re.fullmatch(r"index|\d\d?", name) else name for name in header]
    if in_time or any(dtype.kind == "M" for dtype in frame.dtypes):
        # Such a table was made by a program, so a row without a date is no title.
        grid = _from_values(enumerate(frame.itertuples(index=False), 1))
        return replace(grid, headings=[clean(name).strip() for name in header])
    return _from_values(enumerate([header, *frame.itertuples(index=False)], 1))


def from_workbook(data: bytes) -> dict[str, Grid]:
    """Return each sheet's cells, by its name."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles, which we do not read
            return _xlsx(data) if data.startswith(b"PK") else _xls(data)
    except FloodlabError:
        raise
    except Exception as error:  # a damaged workbook can raise almost anything
        raise FloodlabError(
            f"The file is damaged or not an Excel workbook ({type(error).__name__}). "
            "Unzip it if it is an archive, or save it again as CSV or xlsx."
        ) from None


class _Tally(Counter[str]):
    """What a workbook has held so far. A small file can unpack to more than memory holds."""

    def add(self, unit: str, count: int = 1) -> None:
        self[unit] = total = self[unit] + count
        check_size(total, MOST_IN_WORKBOOK[unit], unit)

    def add_xml(self, xml: bytes) -> None:
        """Count the elements first, for openpyxl builds a whole row, or all styles, at once."""
        in_row = 0

        def start(tag: str, _: object) -> None:
            nonlocal in_row
            in_row += 1
            tag = tag.rpartition(":")[2]
            if tag in {"row", "si"}:
                self.add("entries", in_row)
                self.add("rows" if tag == "row" else "shared texts")
                in_row = 0
            elif tag not in {"c", "v", "f", "is", "t"}:
                self.add("styles and settings")
            elif in_row > 100_000:  # Excel's 16,384 columns, at a few elements each
                check_size(in_row, 100_000, "entries in one row")

        parser = expat.ParserCreate()
        parser.StartElementHandler = start
        if b"<!ENTITY" in xml.replace(b"\0", b""):  # these multiply text, and Excel writes none
            raise expat.ExpatError
        parser.Parse(xml, True)
        self.add("entries", in_row)

    def text(self, value: object) -> str:
        """Return a cell. A text that is stored once counts each time that it is used."""
        if not isinstance(value, str):
            return "" if value is None else _cell(value)
        check_size(len(value), 32_767, "characters in one cell")  # Excel's own limit
        self.add("characters", max(len(value), len(cell := _cell(value))))
        return cell


def _xlsx(data: bytes) -> dict[str, Grid]:
    # `load_workbook` would give no chance to count, and pads each row out to its last format.
    from openpyxl.reader.excel import ExcelReader, apply_stylesheet  # type: ignore[import-untyped]
    from openpyxl.worksheet._reader import WorkSheetParser  # type: ignore[import-untyped]

    tally, archive = _Tally(), zipfile.ZipFile(io.BytesIO(data))
    check_size(sum(item.file_size for item in archive.infolist()), unit="bytes unpacked")

    def unpack(name: str, *_: object) -> io.BytesIO:
        item = archive.getinfo(name)
        if item.compress_type > zipfile.ZIP_DEFLATED:  # later methods cannot be stopped midway
            raise zipfile.BadZipFile
        tally.add("bytes unpacked", item.file_size)  # again if two sheets share a part
        with archive.open(item) as part:
            tally.add_xml(xml := part.read(item.file_size))
        return io.BytesIO(xml)

    def rows(part: io.BytesIO) -> Iterator[tuple[int, Iterable[object]]]:
        formats = book._date_formats, book._timedelta_formats  # noqa: SLF001
        parser = WorkSheetParser(part, reader.shared_strings, True, book.epoch, *formats)
        for line, cells in parser.parse():
            parser.row_dimensions.clear()  # or it keeps the format of every row
            if values := {c["column"]: c["value"] for c in cells if c["value"] is not None}:
                tally.add("cells", max(values))
                yield line, map(values.get, range(1, max(values) + 1))

    reader = ExcelReader(io.BytesIO(data), keep_links=False)
    reader.archive.open = unpack
    reader.read_manifest()
    reader.read_workbook()
    book = reader.wb
    tally.add("sheets", len(reader.parser.sheets))
    parts = {
        sheet.name: unpack(link.target)
        for sheet, link in reader.parser.find_sheets()
        if link.target in archive.NameToInfo and "chartsheet" not in link.Type
    }
    apply_stylesheet(reader.archive, book)
    reader.read_strings()
    in_1904 = book.epoch.year == 1904
    return {name: _from_values(rows(part), tally.text, in_1904) for name, part in parts.items()}


def _xls(data: bytes) -> dict[str, Grid]:
    import xlrd

    check_size(len(data), 20_000_000)  # xlrd loads all styles and texts before we can count
    log, tally = io.StringIO(), _Tally()
    book = xlrd.open_workbook(file_contents=data, logfile=log, ragged_rows=True, on_demand=True)

    def record() -> tuple[int, int, bytes]:
        tally.add("entries")  # again if two sheets share their records
        code, size, body = xlrd.Book.get_record_parts(book)
        # Each statement of a sheet's dimensions would have xlrd make all its rows anew.
        return (code, 0, b"") if code in (0, 0x200) else (code, size, body)

    def value(cell: xlrd.sheet.Cell) -> object:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    book.get_record_parts = record
    tally.add("sheets", book.nsheets)
    for sheet in book:  # loaded one by one, and all counted before any becomes text
        tally.add("rows", sheet.nrows)
        tally.add("cells", sum(map(sheet.row_len, range(sheet.nrows))))
    rows = {sheet.name: enumerate((map(value, row) for row in sheet), 1) for sheet in book}
    return {name: _from_values(rows[name], tally.text, book.datemode) for name in rows}
