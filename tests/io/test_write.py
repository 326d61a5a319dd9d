"""`fl.write` saves a record that `fl.read` gives back whole."""

import csv
import io
import re
from dataclasses import fields, replace

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import floodlab as fl
from floodlab.messages import Note
from floodlab.series.facts import Fact

FLOW = fl.datasets.simulated_river(years=12).flow
FLOW = replace(FLOW, flags=np.where(FLOW.dates.year > 1969, "regulated", ""), statistic="maximum")
RECORDS = {
    "daily": FLOW,
    "partial": FLOW.peaks_over(150).without(1963),
    "annual": FLOW.annual_maxima(10).without(1965).with_flood(900.125, 1850, historic=True),
    "undated": fl.Peaks([3.0, 0.0, -1.0, 1 / 3], source="A list"),
    "ranges": fl.Peaks(
        [40, 900, 500],
        years=[350, 1991, 1990],
        flags=["4", "8", ""],
        facts=[Fact.LESS_THAN | Fact.HISTORIC, Fact.GREATER_THAN, Fact.NONE],
        lower=[0, 900, 450],
        upper=[40, np.inf, 520],
        source="A book",
        name="Rivière",
        reordered=True,
    ),
}


def assert_same(read, saved):
    assert type(read) is type(saved)
    for field in fields(saved):
        one, other = getattr(read, field.name), getattr(saved, field.name)
        if isinstance(other, np.ndarray | pd.Index):
            np.testing.assert_array_equal(one, other, field.name)
        else:
            assert one == other, field.name
    assert [(x.severity, x.year) for x in read.notes] == [(x.severity, x.year) for x in saved.notes]


@pytest.mark.parametrize("name", RECORDS)
def test_every_field_comes_back(name, tmp_path):
    assert_same(fl.read(fl.write(RECORDS[name], tmp_path / "record.csv")), RECORDS[name])


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    st.text("ab =+-@'\",;#\n\t³", min_size=1, max_size=8),
    st.floats(allow_nan=False, allow_infinity=False),
)
def test_any_text_stays_text_and_any_number_keeps_its_digits(tmp_path, text, flow):
    notes = [Note.warning(text, year=1990)]
    record = fl.Peaks([flow], flags=[text], units=text, station=text, notes=notes, source=text)
    path = fl.write(record, tmp_path / "record.csv", overwrite=True)
    assert_same(fl.read(path), record)
    rows = list(csv.reader(io.StringIO(path.read_bytes().decode(), newline="")))
    cells = [cell for row in rows for cell in row if cell != repr(flow)]
    assert not any(cell.lstrip().startswith(tuple("=+-@")) for cell in cells)


def test_the_nottawasagas_partial_series_gives_the_same_flood(records, tmp_path):
    floods = fl.datasets.gauge("02ED003").peaks_over(150)
    again = fl.read(fl.write(floods, tmp_path / "floods.csv"))
    assert round(fl.analyze(again, return_periods=[100]).table.estimate[0]) == 281
    plain = fl.analyze(fl.read(floods.to_frame().to_csv()), return_periods=[100])
    assert "look like a partial series" in plain.warnings[0]


def test_a_spreadsheet_may_save_it_again(tmp_path):
    floods = RECORDS["partial"]
    text = fl.write(floods, tmp_path / "floods.csv").read_text(encoding="utf-8-sig")
    rows = list(csv.reader(io.StringIO(text)))

    def in_french(cell):
        if cell[4:5] == "-":
            return f"{pd.Timestamp(cell):%d/%m/%Y}"
        return cell.replace(".", ",") if cell[:1].isdigit() else cell

    padded = [[*map(in_french, row), *[""] * (7 - len(row))] for row in rows]
    csv.writer(french := io.StringIO(), delimiter=";").writerows(padded)
    assert_same(fl.read(french.getvalue().encode("cp1252")), floods)
    for pasted in (f"sep=,\n{text}", f"```csv\n{text}```\n"):
        assert_same(fl.read(pasted), floods)
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(tmp_path / "floods.xlsx")
    assert fl.fit(fl.read(tmp_path / "floods.xlsx"), "gp").params == fl.fit(floods, "gp").params


def test_years_that_a_spreadsheet_cut_to_two_digits_get_a_note(tmp_path):
    text = fl.write(RECORDS["partial"], tmp_path / "floods.csv").read_text(encoding="utf-8-sig")
    short = fl.read(re.sub(r"19(\d\d)-(\d\d)-(\d\d)", r"\3/\2/\1", text), dayfirst=True)
    assert short.dates.equals(RECORDS["partial"].dates) and "Two-digit years" in short.notes[-1]


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("record,1", "record,2", "Upgrade floodlab"),
        ("# threshold", "# treshold", "unknown key 'treshold'"),
        ("threshold,150.0", "threshold,many", "has been changed since"),
        ("year,date,flow", "year,flow,date", "row of headings"),
        ("regulated,regulated,,", "regulated,dammed,,", "'dammed' is not among"),
        ("regulated,regulated,,", "regulated,regulated,,,7", "too many cells"),
    ],
)
def test_a_file_that_was_spoiled_says_so(tmp_path, old, new, said):
    text = fl.write(RECORDS["partial"], tmp_path / "floods.csv").read_text(encoding="utf-8-sig")
    with pytest.raises(fl.FloodlabError, match=said):
        fl.read(text.replace(old, new))


def test_nothing_is_lost_or_ignored(tmp_path, saskatoon):
    path = fl.write(saskatoon, tmp_path / "floods.csv")
    for call, said in (
        (lambda: fl.write(FLOW, path), "overwrite=True"),
        (lambda: fl.write(FLOW, tmp_path / "floods.xlsx"), "ends in .csv"),
        (lambda: fl.write(path, FLOW), "is not a record"),
        (lambda: fl.read(path, kind="daily"), "kind does not apply"),
    ):
        with pytest.raises(fl.FloodlabError, match=said):
            call()
    assert_same(fl.read(path), saskatoon)
    assert "are in m³/s, but they are labelled cfs" in fl.read(path, units="cfs").notes[0]
