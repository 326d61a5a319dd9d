"""Read an xls workbook with xlrd, after a look through its records."""

import io
import struct
from collections.abc import Iterator
from dataclasses import replace

import xlrd
from xlrd.compdoc import CompDoc, CompDocError

from floodlab.io.cells import Grid
from floodlab.io.limits import check_size
from floodlab.io.spreadsheets import from_values
from floodlab.io.workbooks.tally import Tally
from floodlab.messages import FloodlabError

# The codes of the records that matter here.
_BEGIN, _END, _PASSWORD, _SHEET, _MERGED = 0x809, 0x0A, 0x2F, 0x85, 0xE5
_DIMENSIONS = (0, 0x200)
_LOCKED = (
    "The workbook is protected by a password. Open it in Excel, and save it without the "
    "protection, or save the sheet as CSV."
)


def read(data: bytes) -> dict[str, Grid]:
    """Return each sheet's cells, by its name."""
    check_size(len(data), 20_000_000)  # xlrd loads all styles and texts before we can count
    try:
        return _grids(_stream(data))
    except (xlrd.XLRDError, CompDocError) as error:
        raise ValueError(error) from None


def _grids(stream: bytearray) -> dict[str, Grid]:
    tally = Tally()
    starts = list(_sheet_starts(stream))
    tally.add("sheets", len(starts))
    merged = {number: _survey(stream, start, tally) for number, start in enumerate(starts)}
    book = xlrd.open_workbook(
        file_contents=bytes(stream), logfile=io.StringIO(), ragged_rows=True, on_demand=True
    )
    for sheet in book:  # loaded one by one, and all counted before any becomes text
        tally.add("rows", sheet.nrows)
        tally.add("cells", sum(map(sheet.row_len, range(sheet.nrows))))

    def value(kind: int, stored: object) -> object:
        if kind == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(stored, book.datemode)
        if kind == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[stored]
        return bool(stored) if kind == xlrd.XL_CELL_BOOLEAN else stored

    grids = {}
    for number, sheet in enumerate(book):
        rows = (map(value, sheet.row_types(n), sheet.row_values(n)) for n in range(sheet.nrows))
        grid = from_values(enumerate(rows, 1), tally.text, book.datemode)
        grids[sheet.name] = replace(grid, merged=merged.get(number, []))
    return grids


def _stream(data: bytes) -> bytearray:
    """Return the workbook's records, out of the compound document that holds them."""
    _check_short_chains(data)
    document = CompDoc(data, logfile=io.StringIO())
    for name in ("Workbook", "Book"):
        contents, start, _ = document.locate_named_stream(name)
        if contents and contents[start] == _BEGIN % 256:  # in every version of Excel
            return bytearray(contents[start:])
    if "EncryptedPackage".encode("utf-16-le") in data:  # this is how an xlsx is locked
        raise FloodlabError(_LOCKED)
    raise ValueError("The document holds no workbook.")


def _check_short_chains(data: bytes) -> None:
    """Refuse a circle among the pieces of a tiny workbook, which xlrd would follow forever."""
    (power,), (sector,) = struct.unpack_from("<H", data, 30), struct.unpack_from("<i", data, 60)
    table = data[512 + (sector << power) :][:512] if sector >= 0 and power <= 20 else b""
    following = dict(enumerate(struct.unpack_from(f"<{len(table) // 4}i", table)))
    pieces = set(following)
    for _ in following:  # after so many steps, every chain must have ended
        pieces = {following[piece] for piece in pieces} & following.keys()
    if pieces:
        raise ValueError("A chain of sectors has no end.")


def _records(stream: bytearray, start: int) -> Iterator[tuple[int, int, int]]:
    """Yield the code of each record in a sheet, and where its contents start and stop."""
    position, in_chart = start, False
    while True:
        code, size = struct.unpack_from("<HH", stream, position)
        yield code, position + 4, position + 4 + size
        if code == _END and not in_chart:
            return
        if code in (_BEGIN, _END):
            in_chart = code == _BEGIN and position > start
        position += 4 + size


def _sheet_starts(stream: bytearray) -> Iterator[int]:
    """Yield where each sheet of cells starts, from the records that open the workbook."""
    for code, start, _ in _records(stream, 0):
        if code == _PASSWORD:
            raise FloodlabError(_LOCKED)
        if code == _SHEET:
            position, kind = struct.unpack_from("<IxB", stream, start)
            if kind == 0:  # and not a chart or a macro
                yield position


def _survey(stream: bytearray, sheet: int, tally: Tally) -> list[tuple[int, int, int]]:
    """Count a sheet's records, strike out its dimensions, and return its merged cells.

    xlrd would make all the rows anew at each statement of the dimensions. It would tell of merged
    cells only if it also made a cell of every empty one that has a format.
    """
    merged = []
    for code, start, stop in _records(stream, sheet):
        tally.add("entries")  # again if two sheets share their records
        if code in _DIMENSIONS:
            stream[start - 4 : start - 2] = b"\xff\xff"  # no record has this code
        elif code == _MERGED:
            for place in range(start + 2, stop - 7, 8):
                tally.add("entries")
                top, _, first, last = struct.unpack_from("<4H", stream, place)
                if first < last:
                    merged.append((top + 1, first, last))
    return sorted(merged)
