"""The report states every choice that made its numbers, and claims nothing else."""

import inspect
import io

import pandas as pd
import pytest

import floodlab as fl
from floodlab.analysis import choices, figures
from floodlab.analysis.extraction import FOR_SERIES
from floodlab.analysis.fits import FitChoice
from floodlab.distributions.catalog import FAMILIES
from tests.analysis.test_report import QUICK, flagged, report_of

EMA, PARTIAL = {"fits": ("lp3", "ema")}, {"record": "daily", "threshold": 100}
# For each option: the analysis to start from, and two values that give different estimates.
OPTIONS = {
    "fits": ({}, "gev", "glo"),
    "first_year": ({}, 1920, 1930),
    "last_year": ({}, 1950, 1960),
    "drop_years": ({}, 1953, 1954),
    "drop_largest": ({}, False, True),
    "add_floods": (
        {**EMA, "perception": [(1812, 1911, 5000)]},
        [(6000, 1875, 1)],
        [(7000, 1875, 1)],
    ),
    "scale_floods": ({}, 1.2, 1.21),
    "trend_year": ({}, 1960, 1970),
    "year_starts": ({"record": "daily"}, None, 10),
    "months": ({"record": "daily"}, [3, 4], [3, 4, 5]),
    "min_coverage": ({"record": "daily", "year_starts": 10}, None, 0.7),
    "threshold": ({"record": "daily"}, 100, 120),
    "per_year": ({"record": "daily"}, 2, 3),
    "separation": (PARTIAL, None, 40),
    "trough": (PARTIAL, None, 0.1),
    "rule": (PARTIAL, None, "excursion"),
    "area_km2": ({**PARTIAL, "rule": "wrc"}, 1, 1e9),
    "annual": (PARTIAL, False, True),
    "rate": (PARTIAL, None, 2),
    "location": (PARTIAL, None, 90),
    "zeros": ({"record": "dry"}, None, "conditional"),
    "include": ({"record": "flagged"}, None, "dam-failure"),
    "exclude": ({"record": "flagged"}, None, "regulated"),
    "skew": ({"fits": "p3"}, None, "cs2"),
    "orders": ({"fits": ("lp3", "gmm")}, None, (0, 1, 2)),
    "omit": ({"fits": ("lp3", "mixed")}, None, "log_mean"),
    "bandwidth": ({"fits": "kernel"}, None, 500),
    "low_threshold": (EMA, None, 800),
    "perception": (EMA, [(1812, 1911, 5000)], [(1812, 1911, 5500)]),
    "regional_skew": ({**EMA, "regional_mse": 0.3}, 0.2, 0.5),
    "regional_mse": ({**EMA, "regional_skew": 0.5}, 0.3, 0.1),
}
# These change the limits, the risk or the display, and no estimate.
OTHERS = {"record", "return_periods", "design_life", "level", "interval", "shapes", "replicates"}
OTHERS |= {"seed", "progress", "preview", "options", "base"}


def stated(analysis):
    return choices.table(analysis), choices.what_ifs(analysis)


def test_every_option_is_tried():
    fits = (FitChoice(name, method) for name in FAMILIES for method in FAMILIES[name].methods)
    offered = {*inspect.signature(fl.analyze).parameters, *FOR_SERIES}
    assert offered.union(*(fit.offered for fit in fits)) == OPTIONS.keys() | OTHERS
    assert inspect.signature(fl.read).parameters.keys() == READING.keys() | {"source"}


@pytest.mark.parametrize("name", OPTIONS)
def test_an_option_that_changes_an_estimate_changes_the_choices(name, saskatoon, river):
    start, *values = OPTIONS[name]
    records = {
        "daily": river.flow,
        "dry": saskatoon.with_flood(0),
        "flagged": flagged(saskatoon, "dam failure", "regulated"),
    }
    arguments = {**start, "record": records.get(start.get("record"), saskatoon)}
    one, other = (
        fl.analyze(**arguments, **{name: value}, return_periods=[10], interval="asymptotic")
        for value in values
    )
    assert one.table.estimate.tolist() != other.table.estimate.tolist()
    assert stated(one) != stated(other)


def workbook():
    file = io.BytesIO()
    with pd.ExcelWriter(file) as writer:
        for sheet, power in (("Upper", 2), ("Lower", 3)):
            rows = {"Year": range(1990, 2002), "Flow": [5 + n**power % 17 for n in range(12)]}
            pd.DataFrame(rows).to_excel(writer, sheet_name=sheet, index=False)
    return file.getvalue()


def table(heading, row):
    return "\n".join([heading, *map(row, range(12))])


DAYS = "date,flow\n" + "".join(
    f"{day:%Y-%m-%d},{1 + n * n % 997}\n"
    for n, day in enumerate(pd.date_range("1990", "1997-12-31"))
)
READING = {
    "sheet": (workbook(), "Upper", "Lower"),
    "column": (table("year,Q1,Q2", lambda n: f"{1990 + n},{5 + n * n},{9 + n}"), "Q1", 3),
    "station": (
        table("station,year,flow", lambda n: f"{'AB'[n % 2]},{1990 + n // 2},{5 + n * n}"),
        "A",
        "B",
    ),
    "where": (
        table("basin,year,flow", lambda n: f"{n % 2},{1990 + n // 2},{5 + n * n}"),
        {"basin": 0},
        {"basin": 1},
    ),
    "decimal": (table("year\tflow", lambda n: f"{1990 + n}\t{n + 1},{200 + n}"), ".", ","),
    "duplicates": (table("year,flow", lambda n: f"{1990 + n // 2},{5 + n * n}"), "first", "last"),
    "missing": (table("year,flow", lambda n: f"{1990 + n},{5 + n * n}"), (), ["126"]),
    "dayfirst": (table("date,flow", lambda n: f"01/02/{1990 + n},{5 + n * n}"), True, False),
    "units": (DAYS, "cfs", "m³/s"),
    "kind": (DAYS, "daily", "peaks"),
}


@pytest.mark.parametrize("name", READING)
def test_each_choice_in_reading_stays_with_the_record(name, tmp_path):
    source, *values = READING[name]
    one, other = (fl.read(source, **{name: value}) for value in values)
    assert one.provenance != other.provenance
    assert fl.read(fl.write(other, tmp_path / "saved.csv")).provenance == other.provenance


@pytest.mark.slow
def test_the_page_states_what_was_read_and_how_the_floods_were_taken(river):
    text = report_of(fl.analyze(fl.read(workbook(), sheet="Lower"), **QUICK)).text["choices"]
    assert "sheet 'Lower'" in text and "column 'Flow'" in text
    water_years = fl.analyze(river.flow.annual_maxima(year_starts=10), "p3", **QUICK)
    text = report_of(water_years).text["choices"]
    assert "begin on 1 October" in text and "90% of its days" in text and "(cs1)" in text
    text = report_of(fl.analyze(river.flow, per_year=2, first_year=1970, **QUICK)).text["choices"]
    assert all(words in text for words in ("2 a year", "8 days apart", "50% of", "threshold is"))


def test_floods_that_were_taken_out_beforehand_are_stated(saskatoon):
    text = report_of(fl.analyze(saskatoon.between(1930), **QUICK)).text["choices"]
    assert "The years are 1930-1970" in text and "or incomplete: 1912-1929" in text


@pytest.fixture(scope="module")
def with_history(saskatoon):
    history = {"add_floods": [(6000, 1875, True)], "perception": [(1850, 1905, 5000)]}
    return fl.analyze(saskatoon, **EMA, **history, regional_skew=0, regional_mse=0.3, **QUICK)


def test_history_is_stated_and_drawn_and_is_no_what_if(with_history):
    report = report_of(with_history)
    assert "what-if" not in " ".join(report.text.values()).lower()
    assert "5,000 m³/s would have been recorded from 1850 to 1905" in report.text["choices"]
    assert "6,000 m³/s in 1875" in report.text["choices"]
    (ax,) = figures.record(with_history).axes
    (threshold,) = (x for x in ax.lines if x.get_label() == "Perception threshold")
    assert threshold.get_xydata().tolist() == [[1849.5, 5000], [1905.5, 5000]]
    (gap,) = (x for x in ax.collections if x.get_label() == "No data")
    assert [set(path.vertices[:, 0]) for path in gap.get_paths()] == [{1905.5, 1911.5}]


@pytest.mark.slow
def test_only_tests_that_were_run_are_cited(with_history, saskatoon):
    method = report_of(with_history).text["method"]
    assert "Pettitt" in method and "Lilliefors" not in method and "Kolmogorov" not in method
    method = report_of(fl.analyze(sorted(saskatoon), **QUICK)).text["method"]
    assert "Lilliefors" in method and "Pettitt" not in method and "Mann" not in method


def test_the_exported_code_keeps_the_records_warnings(capsys):
    record = fl.read(table("year,Mean flow", lambda n: f"{1990 + n},{5 + n * n % 17}"))
    analysis, namespace = fl.analyze(record, **QUICK), {}
    exec(report_of(analysis).code, namespace)
    assert record.warnings and namespace["analysis"].warnings == analysis.warnings
    assert "not floods" in capsys.readouterr().out
