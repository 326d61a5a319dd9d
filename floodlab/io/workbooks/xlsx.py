"""Read an xlsx workbook, which is a zip archive of XML files, one row at a time.

Only the values, the formats that make a number a date, and the merged cells are looked at, so
that no oddity in how a workbook looks can keep it from being read.
"""

import io
import posixpath
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from xml.etree.ElementTree import Element, ParseError, iterparse

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format, is_timedelta_format
from openpyxl.utils import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel, from_ISO8601

from floodlab.io.cells import Grid
from floodlab.io.limits import check_size
from floodlab.io.spreadsheets import from_values
from floodlab.io.workbooks.tally import Tally

_UNITS = {"row": "rows", "si": "shared texts"}
_OF_CELLS = {"c", "v", "f", "is", "t"}  # a cell, and its value, formula and text


def read(data: bytes) -> dict[str, Grid]:
    """Return each sheet's cells, by its name."""
    book = _Workbook(data)
    return {name: book.grid(path) for name, path in book.sheets.items()}


class _Workbook:
    """An archive, with what its sheets share: the date system, the formats and the texts."""

    def __init__(self, data: bytes) -> None:
        self.archive, self.tally = zipfile.ZipFile(io.BytesIO(data)), Tally()
        check_size(sum(item.file_size for item in self.archive.infolist()), unit="bytes unpacked")
        self.paths = set(self.archive.namelist())
        main, self.texts = "xl/workbook.xml", []
        for _, part in self.elements("[Content_Types].xml", "Override"):
            kind, path = part.get("ContentType", ""), part.get("PartName", "").removeprefix("/")
            if kind.endswith(".main+xml") and ("spreadsheetml" in kind or "ms-excel" in kind):
                main = path
            elif kind.endswith(".sharedStrings+xml"):
                self.texts = [_text(item) for _, item in self.elements(path, "si")]
        self.sheets: dict[str, str] = {}
        self.epoch, links = WINDOWS_EPOCH, self.links(main)
        for tag, element in self.elements(main, "sheet", "workbookPr"):
            if tag == "sheet":
                self.tally.add("sheets")
                link = next((to for key, to in element.items() if key.endswith("}id")), None)
                if link and links[link] in self.paths:
                    self.sheets[element.attrib["name"]] = links[link]
            elif element.get("date1904", "").lower() in ("1", "true"):
                self.epoch = MAC_EPOCH
        formats = list(enumerate(self.formats()))
        self.dates = {style for style, code in formats if is_date_format(code)}
        self.durations = {style for style, code in formats if is_timedelta_format(code)}

    def unpacked(self, path: str) -> bytes:
        """Return one file of the archive."""
        item = self.archive.getinfo(path)
        if item.compress_type > zipfile.ZIP_DEFLATED:  # later methods cannot be stopped midway
            raise zipfile.BadZipFile
        self.tally.add("bytes unpacked", item.file_size)  # again if two sheets share a file
        with self.archive.open(item) as file:
            return file.read(item.file_size)

    def elements(self, path: str, *wanted: str) -> Iterator[tuple[str, Element]]:
        """Yield some kinds of element from one file, each with its tag, and then forget them."""
        xml = self.unpacked(path)
        plain = xml.replace(b"\0", b"")  # in case it is in UTF-16
        if b"<!ENTITY" in plain:  # these multiply text, and Excel writes none
            raise ParseError
        self.tally.add("entries", plain.count(b"<") - plain.count(b"</"))
        in_row = 0
        for event, element in iterparse(io.BytesIO(xml), ("start", "end")):
            tag = element.tag.rpartition("}")[2]
            if event == "end":
                if tag in wanted:
                    yield tag, element
                    element.clear()
                    in_row = 0
            elif tag in _OF_CELLS:
                if (in_row := in_row + 1) > 100_000:  # 16,384 columns, at a few elements each
                    check_size(in_row, 100_000, "entries in one row")
            else:
                self.tally.add(_UNITS.get(tag, "styles and settings"))

    def links(self, main: str) -> dict[str, str]:
        """Return the paths for which the main file's links stand. A chart has no cells to read."""
        folder, name = posixpath.split(main)
        links, listing = {}, posixpath.join(folder, "_rels", f"{name}.rels")
        for _, link in self.elements(listing, "Relationship"):
            path = posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/")
            links[link.get("Id", "")] = "" if "chartsheet" in link.get("Type", "") else path
        return links

    def formats(self) -> list[str]:
        """Return the number format of each style, such as "yyyy-mm-dd"."""
        codes, numbers = dict(BUILTIN_FORMATS), []
        if "xl/styles.xml" in self.paths:
            for tag, group in self.elements("xl/styles.xml", "numFmts", "cellXfs"):
                for item in group:
                    number = int(item.get("numFmtId", 0))
                    if tag == "numFmts":
                        codes[number] = item.get("formatCode", "")
                    else:
                        numbers.append(number)
        return [codes.get(number, "") for number in numbers]

    def grid(self, path: str) -> Grid:
        """Return the cells of one sheet."""
        merged = []

        def rows() -> Iterator[tuple[int, Iterator[object]]]:
            line = 0
            for tag, element in self.elements(path, "row", "mergeCell"):
                if tag == "row":
                    line = int(float(element.get("r", line + 1)))
                    if values := self.values(element):
                        self.tally.add("cells", max(values))
                        yield line, map(values.get, range(1, max(values) + 1))
                else:
                    first, top, last, _ = range_boundaries(element.get("ref", ""))
                    if top and first != last:
                        merged.append((top, first - 1, last - 1))

        grid = from_values(rows(), self.tally.text, self.epoch == MAC_EPOCH)
        return replace(grid, merged=sorted(merged))

    def values(self, row: Element) -> dict[int, object]:
        """Return a row's values by their columns, counted from 1. A mere format is no value."""
        values: dict[int, object] = {}
        column, namespace = 0, row.tag.removesuffix("row")
        for cell in row:
            place = cell.get("r")
            column = column_index_from_string(place.rstrip("0123456789")) if place else column + 1
            if cell.get("t") == "inlineStr":
                if (item := cell.find(f"{namespace}is")) is not None:
                    values[column] = _text(item)
            elif stored := cell.findtext(f"{namespace}v"):  # of a formula, its last result
                values[column] = self.value(stored, cell.get("t", "n"), int(cell.get("s") or 0))
        return values

    def value(self, stored: str, kind: str, style: int) -> object:
        """Return what a cell means by the characters that it stores."""
        if kind == "s":
            return self.texts[int(stored)]
        if kind == "b":
            return bool(int(stored))
        if kind == "d":
            return from_ISO8601(stored)
        if kind != "n":  # an error, or a text that a formula made
            return stored
        number = float(stored) if "." in stored or "e" in stored.lower() else int(stored)
        if style not in self.dates:
            return number
        try:
            return from_excel(number, self.epoch, timedelta=style in self.durations)
        except (OverflowError, ValueError):  # it is beyond the calendar
            return "#VALUE!"


def _text(item: Element) -> str:
    """Join the runs of a text, each of which has a font of its own, without phonetic guides."""
    runs = [item, *(child for child in item if child.tag.endswith("}r"))]
    text = "".join(part.text or "" for run in runs for part in run if part.tag.endswith("}t"))
    return text.replace("_x005F_", "_")
