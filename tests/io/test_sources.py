import datetime
import io
import zipfile

import numpy as np
import openpyxl
import pytest
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st

import floodlab as fl
from floodlab.io.limits import MOST_BYTES, MOST_IN_WORKBOOK
from floodlab.io.workbooks import from_workbook


def test_size_limit_counts_the_unpacked_spreadsheet():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(MOST_BYTES + 1))
    for source in (file.getvalue(), b"1\n" * (MOST_BYTES // 2 + 1)):
        with pytest.raises(fl.FloodlabError, match="50,000,000 bytes"):
            fl.read(source)


def assert_record_or_our_error(source):
    try:
        record = fl.read(source)
    except fl.FloodlabError as error:
        assert str(error)
    else:
        assert len(record) and np.isfinite(record.values).all() and record.values.min() >= 0


PIECES = (
    "year date flow peak_va PARAM ID Day Month MAX MM--DD 1990 1991 0 3.5 1,234 1e999 -999 NA ² ٣"
)
PIECES += ' 1990-01-01 1990-01-02 1/2/03 99999 0000-00-00 Jan # " cfs sep=;'


@settings(max_examples=400)
@given(st.binary(max_size=200) | st.text(max_size=80).map(str.encode))
def test_any_bytes(source):
    assert_record_or_our_error(source)


@pytest.mark.slow
@settings(max_examples=600)
@given(
    st.lists(st.lists(st.sampled_from([*PIECES.split(), ""]), max_size=4), max_size=7),
    st.sampled_from(",;\t "),
)
def test_any_table(rows, separator):
    assert_record_or_our_error("\n".join(map(separator.join, rows)).encode())


MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
ONE = "<c><v>1</v></c>"
SHARED = '<c t="s"><v>0</v></c>'


def xlsx(rows, sheets=1, texts="", styles="", prolog="", method=zipfile.ZIP_DEFLATED):
    """Return a workbook whose sheets all point at one part."""
    names = "".join(f'<sheet name="S{n}" sheetId="{n}" r:id="a"/>' for n in range(sheets))
    parts = {
        "[Content_Types].xml": f'<Types><Override PartName="/xl/workbook.xml" ContentType="{TYPE}.sheet.main+xml"/><Override PartName="/xl/texts.xml" ContentType="{TYPE}.sharedStrings+xml"/></Types>',
        "xl/workbook.xml": f'<workbook {MAIN} xmlns:r="{OFFICE}"><workbookPr/><sheets>{names}</sheets></workbook>',
        "xl/_rels/workbook.xml.rels": f'<Relationships><Relationship Id="a" Type="{OFFICE}/worksheet" Target="a.xml"/></Relationships>',
        "xl/a.xml": f"{prolog}<worksheet {MAIN}><sheetData>{rows}</sheetData></worksheet>",
        "xl/texts.xml": f"<sst {MAIN}>{texts}</sst>",
        "xl/styles.xml": f"<styleSheet {MAIN}><cellXfs>{styles}</cellXfs></styleSheet>",
    }
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", method) as archive:
        for name, xml in parts.items():
            archive.writestr(name, xml)
    return file.getvalue()


def xls(cells, sheets=1, in_1904=False):
    book, file = xlwt.Workbook(), io.BytesIO()
    book.dates_1904 = in_1904
    for number in range(sheets):
        sheet = book.add_sheet(f"S{number}")
        for cell in cells:
            sheet.write(*cell)
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    ("unit", "limit", "make"),
    [
        ("cells", 20_000, lambda n: xlsx('<row><c r="XFD1"><v>1</v></c></row>', n)),
        ("cells", 300, lambda n: xls([(0, 255, 1)], n)),
        ("rows", 15, lambda n: xlsx("<row/>" * 10, n)),
        ("rows", 150, lambda n: xls([(99, 0, 1)], n)),
        ("sheets", 1, lambda n: xlsx("", n)),
        ("sheets", 1, lambda n: xls([], n)),
        ("entries", 300, lambda n: xlsx(f"<row>{ONE * 100}</row>", n)),
        ("entries", 300, lambda n: xls([(row, 0, 1) for row in range(100)], n)),
        ("bytes unpacked", 15_000, lambda n: xlsx(" " * 10_000, n)),
        ("characters", 7, lambda n: xlsx(f"<row>{SHARED}</row>", n, "<si><t>river</t></si>")),
        ("characters", 7, lambda n: xls([(0, 0, "river")], n)),
        ("shared texts", 1, lambda n: xlsx("", texts="<si/>" * n)),
        ("styles and settings", 150, lambda n: xlsx("", styles="<xf/>" * 100 * n)),
    ],
)
def test_limits_count_the_whole_workbook(unit, limit, make, monkeypatch):
    monkeypatch.setitem(MOST_IN_WORKBOOK, unit, limit)
    from_workbook(make(1))
    with pytest.raises(fl.FloodlabError, match=f"{limit:,} {unit}, .* CSV"):
        fl.read(make(2))


@pytest.mark.parametrize(
    ("message", "make"),
    [
        ("in one row", lambda: xlsx(f"<row>{'<c/>' * 100_001}</row>")),
        ("1,500,000 rows", lambda: xlsx(f'<row r="{10**30}">{ONE}</row>')),
        ("in one cell", lambda: xlsx(f"<row>{SHARED}</row>", 1, f"<si><t>{'x' * 40_000}</t></si>")),
        ("damaged", lambda: xlsx("", prolog='<!DOCTYPE a [<!ENTITY b "c">]>')),
        ("damaged", lambda: xlsx("", method=zipfile.ZIP_BZIP2)),
    ],
)
def test_what_excel_never_writes_is_refused(message, make):
    with pytest.raises(fl.FloodlabError, match=message):
        fl.read(make())


def test_formats_far_to_the_right_or_down_are_not_cells():
    rows = f'<row>{ONE}<c r="XFD1" s="0"/></row>' * 400 + '<row r="1048576"><c s="0"/></row>'
    assert from_workbook(xlsx(rows))["S0"].rows == [["1"]] * 400


@pytest.mark.parametrize("day_zero", [datetime.date(1899, 12, 30), datetime.date(1904, 1, 1)])
def test_a_workbook_says_where_its_days_begin(day_zero):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.epoch = datetime.datetime.combine(day_zero, datetime.time())
    book.active.append([datetime.date(2001, 2, 3)])
    book.save(file)
    day = (0, 0, datetime.date(2001, 2, 3), xlwt.easyxf(num_format_str="yyyy-mm-dd"))
    for data in (file.getvalue(), xls([day], in_1904=day_zero.year == 1904)):
        (grid,) = from_workbook(data).values()
        assert (grid.day_zero, grid.rows) == (day_zero, [["2001-02-03"]])
