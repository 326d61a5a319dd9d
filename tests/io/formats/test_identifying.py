"""The flow is identified, and not left over. Where it is only a guess, a warning says so."""

import io

import numpy as np
import openpyxl
import pandas as pd
import pytest

import floodlab as fl
from floodlab.messages import warnings_among
from tests.io.formats.test_meaning import DAYS, YEARS, Q, assert_days, assert_years, table, times


def warned(record):
    return " ".join(warnings_among(record.notes))


def workbook(rows, merged=(), title="Sheet1"):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.title = title
    for row in rows:
        book.active.append(list(row))
    for cells in merged:
        book.active.merge_cells(cells)
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize("heading", ["Flow", "debit_jour", "Q (m3/s)", "Peak", "Value"])
@pytest.mark.parametrize("cell", ["{} [m3/s]", "~{}", "({})", "sin dato", "#REF!", ""])
def test_no_column_takes_the_place_of_flows_that_do_not_parse(heading, cell):
    spoiled = [cell.format(q) for q in Q]
    others = {"numero_crue": YEARS, "Spannung": times(0.3), "Flow days": range(340, 356)}
    with pytest.raises(fl.FloodlabError) as refusal:
        fl.read(table({"Year": YEARS, heading: spoiled, **others}))
    assert "column" not in [offer.name for offer in refusal.value.message.arguments]
    assert heading in str(refusal.value) or repr(spoiled[0]) in str(refusal.value)


@pytest.mark.parametrize(
    ("text", "quoted"),
    [
        (table({"Year": YEARS, "Verdunstung": Q}), "Verdunstung"),
        (table({"Year": YEARS, "Уровень": Q}), "Уровень"),
        ("Parámetro: Evaporación\n" + table({"Year": YEARS, "Valor": Q}), "Evaporación"),
        (table({"Year": YEARS, "Størrelse": "Vannstand", "Value": Q}), "Vannstand"),
        ("Streamflow gauging station 47\n" + table({"Year": YEARS, "Hoehe": Q}), "Hoehe"),
        (table({"Year": YEARS, "Flood damage": Q}), "Flood damage"),
        (workbook([("Year", "Value"), *zip(YEARS, Q, strict=True)], title="Schnee"), "Schnee"),
    ],
    ids=["heading", "script", "above", "on every row", "title", "flood", "sheet"],
)
def test_unknown_words_are_quoted_until_the_user_says_that_these_are_flows(text, quoted):
    record = fl.read(text)
    assert_years(record)
    (warning,) = warnings_among(record.notes)
    (remedy,) = warning.arguments
    assert quoted in warning
    assert not warned(fl.read(text, **{remedy.name: remedy.value}))
    assert not warned(fl.read(text, units="m3/s"))


@pytest.mark.parametrize(
    "text",
    [
        "\n".join(map(str, Q)),
        table({"year": YEARS, "value": Q}),
        table({"a": YEARS, "b": Q}, header=False),
        table({"Year": YEARS, "Vannføring (m3/s)": Q}),
        "Annual peaks (m3/s)\n" + table({"Year": YEARS, "Mill": Q}),
        "Annual peak discharge at the old mill\n" + table({"Year": YEARS, "Value": Q}),
    ],
)
def test_a_table_that_says_flow_or_says_nothing_needs_no_warning(text):
    record = fl.read(text)
    assert record.values.tolist() == Q and not warned(record)


@pytest.mark.slow
def test_the_warning_reaches_every_fit(river, tmp_path):
    days = fl.read(table({"Date": river.flow.dates, "Verdunstung": river.flow.values}))
    annual, partial = days.annual_maxima(), days.peaks_over(np.quantile(days.values, 0.99))
    other = fl.datasets.saskatoon()
    fl.write(annual, tmp_path / "saved.csv")
    results = [
        *(fl.fit(annual, name) for name in ("gumbel", "gev", "logpearson3", "kernel")),
        fl.fit(annual, "logpearson3", "ema"),
        fl.fit(annual.scaled(2).without(annual.years[0]).with_flood(1.0), "gumbel"),
        fl.fit(partial, "gp"),
        fl.fit(fl.read(tmp_path / "saved.csv"), "gumbel"),
        fl.trend.fit(annual),
        fl.regional.pool({"ours": annual, "other": other, "third": other.between(1920, 1960)}),
        fl.analyze(days, "gumbel", interval="asymptotic"),
    ]
    assert [result for result in results if "Verdunstung" not in " ".join(result.warnings)] == []


def test_a_record_says_where_it_came_from():
    rows = [("Station", "Year", "Flow", "Stage")]
    rows += [(name, *row) for name in "AB" for row in zip(YEARS, Q, times(0.1), strict=True)]
    record = fl.read(workbook(rows, title="Peaks"), station="B")
    assert record.station == "B"
    assert record.provenance[:3] == (
        "The sheet 'Peaks' was read.",
        "The flows are those of the column 'Flow'.",
        "The rows are those whose 'Station' is 'B'.",
    )


@pytest.mark.parametrize("merged", [["B1:C1", "D1:E1"], []], ids=["merged", "typed once"])
def test_a_heading_that_spans_columns_describes_each_of_them(merged):
    top = [(None, "Rainfall (mm)", None, "Flow (m3/s)"), ("Date", "Hill", "Moor", "Mill", "Weir")]
    body = zip(DAYS, times(0.2), times(0.3), times(2), Q, strict=True)
    book = workbook([*top, *body], merged)
    with pytest.raises(fl.FloodlabError, match="one of 'Mill', 'Weir'"):
        fl.read(book)
    flow, rain = fl.read(book, column="Weir"), fl.read(book, column="Hill")
    assert_days(flow)
    assert (flow.units, rain.units) == ("m³/s", "mm") and "not a flow" in warned(rain)


@pytest.mark.parametrize("sep", [",", "\t"])
def test_headings_over_a_blank_row_are_kept(sep):
    top, body = table({"Date": DAYS, "Alder": times(2), "Birch": Q}, sep).split("\n", 1)
    assert_days(fl.read(f"{top}\n{sep * 2}\n\n{body}", column="Birch"))


def test_rows_that_r_numbered_do_not_shift_the_headings():
    rows = (
        f"{n} {year} {q} {q / 10:.2f}" for n, year, q in zip(range(1, 17), YEARS, Q, strict=True)
    )
    assert_years(fl.read("\n".join(["year flow stage", *rows])))


def test_cells_that_outnumber_their_headings_between_spaces_are_warned_of():
    stages = [f"{stage} approx." for stage in times(0.1)]
    frame = pd.DataFrame({"Year": YEARS, "Stage": stages, "Days": range(340, 356), "Flow": Q})
    assert "more cells than there are headings" in warned(fl.read(frame.to_string(index=False)))


@pytest.mark.parametrize(
    "headings",
    [
        [f"{day}日" for day in range(1, 32)],
        [f"{hour:02}:00" for hour in range(24)],
        [f"week {week}" for week in range(1, 53)],
    ],
    ids=["days", "hours", "weeks"],
)
def test_time_across_the_page_is_declined_with_no_remedy_that_fails(headings, rng):
    frame = pd.DataFrame(rng.lognormal(3, 0.5, (16, len(headings))).round(2), columns=headings)
    frame.insert(0, "Date", DAYS) if len(headings) == 24 else frame.insert(0, "Year", YEARS)
    with pytest.raises(fl.FloodlabError, match="across the page.*Reshaping a table") as refusal:
        fl.read(frame.to_csv(index=False))
    assert not any(offer.choices or offer.value for offer in refusal.value.message.arguments)
    assert "across the page" in warned(fl.read(frame.to_csv(index=False), column=headings[3]))


def test_a_site_to_each_row_is_declined():
    sites = table({"Station": [f"River {n}" for n in range(16)], "Year": YEARS, "Flow": Q})
    with pytest.raises(fl.FloodlabError, match="Each row is a site.*Reshaping a table"):
        fl.read(sites)
    assert "each row is a site" in warned(fl.read(sites.replace("Station", "Fluss")))


@pytest.mark.parametrize(
    "rows",
    [
        [["Gauge", *(f"{y}/{y % 100 + 1}" for y in YEARS)], *([name, *Q] for name in "ABC")],
        [["Year", *YEARS[:8]], ["Flow", *Q[:8]], ["Year", *YEARS[8:]], ["Flow", *Q[8:]]],
    ],
    ids=["water years", "wrapped"],
)
def test_years_across_the_page_that_we_do_not_read_are_declined(rows):
    with pytest.raises(fl.FloodlabError, match="across the page"):
        fl.read("\n".join(",".join(map(str, row)) for row in rows))
