"""A workbook's values are read as openpyxl and xlwt mean them, whatever else the file holds."""

import ast
import datetime
import io
import re
import sys
import zipfile
from pathlib import Path

import openpyxl
import pytest
import xlwt

import floodlab as fl
from floodlab.io.spreadsheets import as_text
from floodlab.io.workbooks import from_workbook
from floodlab.io.workbooks import xlsx as xlsx_reader
from tests.io.formats.test_identifying import workbook
from tests.io.formats.test_meaning import YEARS, Q, assert_years
from tests.io.test_sources import SHARED, xls, xlsx

FLOODS = workbook([("Year", "Flow"), *zip(YEARS, Q, strict=True)])


def edited(data, change):
    """Return a workbook in whose every file the XML has been changed."""
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(file, "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name).decode()))
    return file.getvalue()


def test_values_agree_with_openpyxl():
    values = [1, 2.5, 1e-7, 10**15, True, "río & <b>", "#N/A", datetime.date(1899, 12, 31)]
    values += [datetime.datetime(2001, 2, 3, 4, 5), datetime.time(6, 30), datetime.timedelta(1.5)]
    data = workbook([values, [], [None, None, *values[::-1]]])
    expected = [
        list(map(as_text, row)) for row in openpyxl.load_workbook(io.BytesIO(data)).active.values
    ]
    (grid,) = from_workbook(data).values()
    assert (grid.rows, grid.lines) == ([expected[0][:-2], expected[2]], [1, 3])


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("<sheetData>", '<cols><col min="1" max="1" widthPt="64" width="NA"/></cols><sheetData>'),
        ('<dimension ref="A1:B17"', '<dimension ref="A1"'),
        ("<fonts ", '<fonts colour="no such thing" '),
        (r' r="[A-Z]*\d+"', ""),
        ("schemas.openxmlformats.org/spreadsheetml/2006", "purl.oclc.org/ooxml/spreadsheetml"),
    ],
    ids=["column width", "dimension", "font", "no positions", "strict"],
)
def test_how_a_workbook_looks_does_not_matter(old, new):
    assert edited(FLOODS, str) != (data := edited(FLOODS, lambda xml: re.sub(old, new, xml)))
    assert_years(fl.read(data))


def test_texts_and_formulas():
    runs = "<r><t>Peak </t></r><r><rPr><b/></rPr><t>flow</t></r><rPh><t>a guide</t></rPh>"
    inline = '<c t="inlineStr"><is><t>Year</t></is></c>'
    formulas = '<c><f>A1*2</f><v>7</v></c><c t="str"><f>B1</f><v>ice</v></c>'
    (grid,) = from_workbook(
        xlsx(f"<row>{inline}{SHARED}{formulas}</row>", 1, f"<si>{runs}</si>")
    ).values()
    assert grid.rows == [["Year", "Peak flow", "7", "ice"]]


def test_merged_cells_are_known_in_both_kinds_of_workbook():
    book, file = xlwt.Workbook(), io.BytesIO()
    book.add_sheet("S").write_merge(1, 1, 1, 3, "Flow")
    book.save(file)
    for data in (file.getvalue(), workbook([(), (None, "Flow")], ["B2:D2"])):
        (grid,) = from_workbook(data).values()
        assert (grid.merged, grid.lines) == ([(2, 1, 3)], [2])


@pytest.mark.slow
def test_a_small_file_with_far_flung_cells_is_refused():
    with pytest.raises(fl.FloodlabError, match="6,000,000 cells"):
        fl.read(xlsx('<row><c r="XFD1"><v>1</v></c></row>' * 2000))


def test_a_password_is_not_called_damage():
    data = bytearray(xls([(0, 0, 1)]))
    first = data.index(b"\x09\x08\x10\x00")  # the workbook's opening record, of 20 bytes
    data[first + 20 : first + 22] = b"\x2f\x00"
    with pytest.raises(fl.FloodlabError, match="protected by a password"):
        fl.read(bytes(data))


def test_a_library_that_has_changed_is_not_called_damage(monkeypatch):
    monkeypatch.setattr(xlsx_reader, "column_index_from_string", lambda: None)
    with pytest.raises(fl.FloodlabError, match="fault may lie with floodlab or openpyxl"):
        fl.read(FLOODS)
    monkeypatch.delitem(sys.modules, xlsx_reader.__name__)
    monkeypatch.setitem(sys.modules, "openpyxl.utils.datetime", None)
    with pytest.raises(fl.FloodlabError, match="pip install --upgrade openpyxl"):
        fl.read(FLOODS)


def test_no_private_name_of_a_library_is_used():
    names = []
    for path in (Path(fl.__file__).parent / "io").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                names += [f"{getattr(node, 'module', '')}.{each.name}" for each in node.names]
    theirs = [name for name in names if re.search(r"\b(openpyxl|xlrd|dataretrieval)\b", name)]
    assert theirs and [name for name in theirs if "._" in name] == []
