"""A record means what its file says: one kind of trap at a time, in several spellings."""

import io
import json
import re
import shlex

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import floodlab as fl
from floodlab.cli import main
from floodlab.messages import warnings_among

DAYS = pd.date_range("2007-12-25", periods=16)
Q = [round(20 + (7 * n) % 11 * 3.5 + n / 100, 2) for n in range(16)]
YEARS = list(range(1971, 1987))
MONTHS = pd.date_range("2001-01-01", periods=72, freq="MS")
MONTHLY = [round(5 + (n * 37) % 23 + n / 10, 1) for n in range(72)]
SEPARATORS = pytest.mark.parametrize("sep", [",", ";", "\t"])
ORDERS = pytest.mark.parametrize("step", [1, -1])


def table(columns, sep=",", step=1, header=True):
    rows = pd.DataFrame(columns).iloc[:, ::step]
    return rows.to_csv(sep=sep, index=False, header=header, lineterminator="\n")


def assert_days(record, flows=Q):
    assert isinstance(record, fl.DailyFlow)
    assert record.values.tolist() == approx(flows) and record.dates.tolist() == DAYS.tolist()


def assert_years(record):
    assert (record.values.tolist(), record.years.tolist()) == (Q, YEARS)


def times(factor):
    return [round(factor * q, 2) for q in Q]


@SEPARATORS
@ORDERS
@pytest.mark.parametrize(
    "names",
    [
        ("Mean", "Max", "Min"),
        ("Q_mean", "Q_max", "Q_min"),
        ("Moyenne", "Maximum", "Minimum"),
        ("Mean flow", "Peak flow", "Min flow"),
    ],
)
def test_a_day_has_its_mean_and_a_year_its_maximum(sep, step, names):
    mean, most, least = names
    text = table({"Date": DAYS, mean: Q, most: times(2), least: times(0.5)}, sep, step)
    flow = fl.read(text)
    assert_days(flow)
    (offer,) = [argument for note in flow.notes for argument in note.arguments]
    maxima = fl.read(text, **{offer.name: offer.value})
    assert_days(maxima, times(2))
    # The note on unused columns quotes their headings, of which one may be Q_mean.
    assert "mean" not in str(maxima.peaks_over(1).notes).replace(repr(mean), "")
    assert_years(
        fl.read(table({"Year": YEARS, mean: times(0.1), most: Q, least: times(0.01)}, sep, step))
    )


@SEPARATORS
@ORDERS
@pytest.mark.parametrize(
    "level", ["Peak WL (m)", "Max level", "Peak (ft)", "Flood elevation", "peak_m"]
)
@pytest.mark.parametrize("flow", ["Discharge", "Q", "Annual (cumecs)", "Peak"])
def test_a_level_is_not_the_flow(sep, step, level, flow):
    assert_years(
        fl.read(table({"No": range(1, 17), "Year": YEARS, level: times(9), flow: Q}, sep, step))
    )


def test_one_weak_word_does_not_choose_a_column():
    with pytest.raises(fl.FloodlabError, match="'Peak', 'Runoff'"):
        fl.read(table({"Year": YEARS, "Peak": times(9), "Runoff": Q}))
    assert "not a flow" in repr(fl.read(table({"Year": YEARS, "Stage (m)": Q}))).split("\n")[0]


@SEPARATORS
@ORDERS
@pytest.mark.parametrize(
    ("heading", "ours", "other"),
    [
        ("CODE", "MAX", "MIN"),
        ("Extreme", "Maximum", "Minimum"),
        ("Variable", "Flow", "Stage"),
        ("what", "discharge", "rainfall"),
        ("unit", "m3/s", "m"),
    ],
)
def test_rows_of_another_series_are_left_out(sep, step, heading, ours, other):
    columns = {
        "Year": YEARS + YEARS[:3],
        "Value": Q + [0.1, 0.2, 0.3],
        heading: [ours] * 16 + [other] * 3,
    }
    peaks = fl.read(table(columns, sep, step))
    assert_years(peaks)
    assert "left out: 3" in str(peaks.notes)


@SEPARATORS
@ORDERS
@pytest.mark.parametrize(
    ("heading", "sites"),
    [("GaugeRef", ["71", "72"]), ("River", ["Eden", "Usk"]), ("SiteID", ["A1", "B2"])],
)
def test_two_sites_are_asked_about(sep, step, heading, sites):
    text = table(
        {heading: np.repeat(sites, 16), "Date": [*DAYS, *DAYS], "Flow": times(3) + Q}, sep, step
    )
    for wrong in (None, "nowhere"):
        with pytest.raises(fl.FloodlabError, match=f"station= one of '{sites[0]}', '{sites[1]}'"):
            fl.read(text, station=wrong)
    assert_days(fl.read(text, station=sites[1]))


@pytest.mark.parametrize(
    "spelling", ["%d/%m/%Y", "%m/%d/%Y", "%Y-%m-%d", "%Y-%m", "%b %Y", "%d.%m.%y"]
)
def test_monthly_values_are_neither_days_nor_years(spelling):
    record = fl.read(table({"Date": MONTHS.strftime(spelling), "Max flow": MONTHLY}))
    assert "72 monthly values" in repr(record) and record.dates.tolist() == MONTHS.tolist()
    with pytest.raises(fl.FloodlabError, match="monthly values.*fl.analyze"):
        fl.fit(record, "gev")
    assert (
        fl.analyze(record).peaks.values.tolist()
        == np.reshape(MONTHLY, (6, 12)).max(axis=1).tolist()
    )
    assert len(fl.analyze(record, year_starts=10).peaks) == 5


def test_months_in_other_shapes():
    wide = pd.DataFrame(np.reshape(MONTHLY, (6, 12)), range(2001, 2007), MONTHS[:12].strftime("%b"))
    long = {"Year": MONTHS.year, "Month": MONTHS.month, "Flow": MONTHLY}
    for text in (wide.to_csv(index_label="Year"), table(long), table(long, " ", header=False)):
        record = fl.read(text)
        assert record.values.tolist() == MONTHLY and record.dates.tolist() == MONTHS.tolist()
        assert "means are not floods" in fl.analyze(record).warnings[0]
    with pytest.raises(fl.FloodlabError, match="dayfirst"):  # twelve months, or twelve days?
        fl.read(table({"Date": MONTHS[:12].strftime("%d/%m/%Y"), "Flow": MONTHLY[:12]}))


STAMPS = pd.date_range(DAYS[0], periods=16 * 4, freq="6h")
READINGS = (np.array(Q)[:, None] + [-3, 1, 4, -2]).ravel().round(2)


@pytest.mark.parametrize(
    "when",
    [
        {"Time": STAMPS},
        {"Time": STAMPS.strftime("%Y-%m-%dT%H:%M:%S-05:00")},
        {"Time": STAMPS.strftime("%m/%d/%Y %I:%M %p")},
        {"Stamp": STAMPS.strftime("%Y%m%d%H%M")},
        {"Date": STAMPS.strftime("%d.%m.%Y"), "Time": STAMPS.strftime("%H:%M")},
        {"Year": STAMPS.year, "Month": STAMPS.month, "Day": STAMPS.day, "Hour": STAMPS.hour},
    ],
)
@pytest.mark.parametrize("header", [True, False])
def test_readings_through_the_day_become_daily_means(when, header):
    text = table({**when, "Flow": READINGS}, header=header)
    assert_days(fl.read(text))
    assert "16 daily means" in str(fl.read(text).notes)
    largest = fl.read(text, duplicates="max")
    assert_days(largest, [q + 4 for q in Q])
    assert largest.statistic == "maximum"


def test_readings_that_crowd_into_a_flood_do_not_raise_its_mean():
    series = pd.Series(10.0, STAMPS)
    crowd = pd.Series(100.0, pd.date_range("2007-12-26 08:00", "2007-12-26 10:00", freq="5min"))
    by_trapezoid = (2 * 55 + 2 * 100 + 2 * 55 + 18 * 10) / 24
    assert fl.read(pd.concat([series, crowd])).values[1] == approx(by_trapezoid)


@pytest.mark.parametrize("sep", [",", ";", "\t", " "])
@pytest.mark.parametrize(
    ("columns", "header"),
    [
        (
            {"i": "07001000", "y": DAYS.year, "m": DAYS.month, "d": DAYS.day, "q": Q, "f": "A"},
            False,
        ),
        ({"d": DAYS.day, "m": DAYS.month, "y": DAYS.year, "q": Q}, False),
        ({"y": DAYS.year, "n": DAYS.day_of_year, "q": Q}, False),
        ({"t": DAYS.strftime("%Y%m%d0900"), "q": Q}, False),
        ({"t": DAYS.strftime("%Y%m%d090000"), "q": Q}, False),
        ({"YEAR": DAYS.year, "DD": DAYS.day_of_year, "Stage": times(0.1), "Value": Q}, True),
        ({"Flow": Q, "DOY": DAYS.day_of_year, "Yr": DAYS.year}, True),
        ({"Tag": DAYS.day, "Monat": DAYS.month, "Jahr": DAYS.year, "Abfluss": Q}, True),
    ],
)
def test_dates_in_pieces_or_run_together(sep, columns, header):
    assert_days(fl.read(table(columns, sep, header=header)))


@SEPARATORS
@pytest.mark.parametrize("announcement", ["Values:", "Date,Flow", "Data"])
def test_dates_among_the_metadata_are_not_flows(sep, announcement):
    top = "Station:,Nowhere\nGauge zero\nvalid from,metres\n1950-01-01,100.5\n1977-06-01,100.2\nUnit:,m3/s\n"
    text = f"{top}{announcement}\n".replace(",", sep) + table(
        {"d": DAYS, "q": Q}, sep, header=False
    )
    assert_days(fl.read(text))


def test_a_remark_inside_a_table_does_not_cut_off_its_first_rows():
    lines = table({"Year": YEARS, "Flow": Q}).split("\n")
    assert_years(fl.read("\n".join([*lines[:4], "New flow gauge:", *lines[4:]])))


@SEPARATORS
@pytest.mark.parametrize("name", ["", "Flow", "Q_", "Day "])
@pytest.mark.parametrize("in_pieces", [False, True])
def test_a_month_to_a_row(sep, name, in_pieces):
    days = pd.date_range("2003-11-01", "2004-03-31")
    flows = pd.Series(np.arange(len(days)) + 0.5, [days.to_period("M"), days.day])
    wide = flows.unstack().add_prefix(name)
    when = (
        {"Year": wide.index.year, "Month": wide.index.month}
        if in_pieces
        else {"Date": wide.index.strftime("%m/01/%Y")}
    )
    flow = fl.read(table({**when, "Max": wide.max(axis=1).to_numpy(), **wide.to_dict("list")}, sep))
    assert flow.values.tolist() == flows.tolist() and flow.dates.tolist() == days.tolist()


@pytest.mark.parametrize("sep", [",", "\t", " "])
@pytest.mark.parametrize("order", ["ryq", "yq", "qy"])
@pytest.mark.parametrize("height", [8, 6])
def test_blocks_without_headings(sep, order, height):
    rows = [[{"r": n + 1, "y": YEARS[n], "q": Q[n]}[key] for key in order] for n in range(16)]
    lines = [
        sep.join(str(cell) for row in rows[first::height] for cell in row)
        for first in range(height)
    ]
    assert_years(fl.read("\n".join(lines)))


@pytest.mark.parametrize(("late", "start"), [("11-20", "October"), ("08-15", "July")])
def test_water_year_maxima_with_dates_only_fit_as_an_annual_series(late, start):
    dates = pd.to_datetime([f"{y - 1}-{late}" if y % 2 else f"{y}-02-10" for y in YEARS])
    for peaks in (fl.read(table({"Date": dates, "Peak": Q})), fl.Peaks(pd.Series(Q, dates))):
        assert_years(peaks)
        assert start in str(peaks.notes)
        assert fl.fit(peaks, "gev").params == fl.fit(Q, "gev").params


def archive(details, rows):
    return f"[STATION NUMBER]\n12345\n[END]\n{details}\n" + "\n".join(rows) + "\n[END]\n"


@pytest.mark.parametrize("stage", ["", ",  1.250"])
@pytest.mark.parametrize("spelling", ["%d %b %Y", "%Y-%m-%d 09:00:00Z"])
def test_an_archives_own_sections(stage, spelling):
    dates = pd.to_datetime([f"{y}-12-03" if y % 2 else f"{y + 1}-02-03" for y in YEARS])
    rows = [f"{date:{spelling}},  {q:.3f}{stage}" for date, q in zip(dates, Q, strict=True)]
    peaks = fl.read(archive("[AM Rejected]\n1973,1974\n1980,1980\n[END]\n[AM Values]", rows))
    kept = [year not in (1973, 1974, 1980) for year in YEARS]
    assert peaks.years.tolist() == np.compress(kept, YEARS).tolist()
    assert peaks.values.tolist() == np.compress(kept, Q).tolist()
    assert (peaks.units, peaks.station) == ("m³/s", "12345") and "1973-1974, 1980" in peaks.notes[
        -1
    ]

    details = "[POT Details]\nRecord Period,01 Oct 1971,30 Sep 1990\nThreshold, 15.000\n[End]\n"
    details += "[POT Gaps]\n01 Oct 1988,30 Sep 1989\n[END]\n[POT Rejected]\n01 Oct 1975,30 Sep 1977\n[END]\n"
    partial = fl.read(archive(f"{details}[POT Values]", rows))
    assert (len(partial), partial.threshold, partial.observed_years) == (14, 15, approx(16))
    assert fl.fit(partial, "gp").rate == approx(14 / 16)


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("station,id,1\ndataType,parameter,Rainfall\n2001-01-01,3.5\n2001-01-02,4", "rainfall"),
        ('{"type": "FeatureCollection", "features": []}\n', "JSON.*CSV"),
        ("<!DOCTYPE html>\n<p>1990 310</p>", "web page"),
        ("Year,Flow,Code\n1990,3,MIN\n1991,2,MIN", "only minimum"),
        ("year,flow,lower,upper\n1990,3,4,5\n1991,2,2,2", "Line 2.*not between"),
        ("Year,DOY,Flow\n2001,365,3\n2001,366,2", "2001 has no day '366'"),
        ("1\n" * 1_500_001, "1,500,000 lines"),
        (("1," * 400 + "\n") * 20_000, "6,000,000 cells"),
    ],
    ids=lambda value: value[:20],
)
def test_refusals_name_their_cause(source, message):
    with pytest.raises(fl.FloodlabError, match=message):
        fl.read(source)


def test_waterml_gives_the_discharge():
    def series(code, flows):
        values = [
            {"value": str(q), "dateTime": f"{d:%Y-%m-%dT00:00:00.000}"}
            for d, q in zip(DAYS, flows, strict=True)
        ]
        return {"variable": {"variableCode": [{"value": code}]}, "values": [{"value": values}]}

    text = json.dumps({"value": {"timeSeries": [series("00065", times(0.1)), series("00060", Q)]}})
    assert_days(fl.read(text.encode()))


def test_no_flow_is_zero_and_a_range_is_a_range():
    daily = "site_no\tdatetime\t01_00060_00003\n15s\t20d\t14n\n" + "".join(
        f"01\t2001-01-0{n}\t{cell}\n"
        for n, cell in enumerate(["3", "ZFL", "Dry", "Ice", "4"], start=1)
    )
    assert fl.read(daily).values.tolist() == [3, 0, 0, 4]
    for text in (
        "year,flow\n1990,<50\n1991,70\n1992,>900",
        "year,flow,note\n1990,50,less than\n1991,70,less than in 1989\n1992,900,Greater than",
        "year,flow,lower,upper\n1990,50,0,50\n1991,70,,\n1992,,900,",
        "year,lower,upper\n1990,,50\n1991,70,70\n1992,900,inf",
        "peak_dt,peak_va,peak_cd\n1990-03-01,50,4\n1991-03-01,70,2\n1992-03-01,900,8",
    ):
        peaks = fl.read(text)
        for same in (peaks, fl.read(peaks.to_frame().to_csv()), peaks.with_flood(1).without(1993)):
            assert same.values.tolist() == [50, 70, 900]
            assert (same.lower.tolist(), same.upper.tolist()) == ([0, 70, 900], [50, 70, np.inf])


def workbook(**sheets):
    file = io.BytesIO()
    with pd.ExcelWriter(file) as writer:
        for name, flows in sheets.items():
            pd.DataFrame({"Year": YEARS, "Flow": flows}).to_excel(
                writer, sheet_name=name, index=False
            )
    return file.getvalue()


PLAIN = table({"Year": YEARS, "Flow": Q})
# A doubtful file, the remedy that its owner would pick from those offered, and the right flows.
DOUBTS = {
    "sheet": (workbook(old=times(2), new=Q), "--sheet new", Q),
    "column": (table({"Year": YEARS, "North": times(2), "South": Q}), "--column South", Q),
    "twin columns": (
        PLAIN.replace("Year,Flow", "Year,Flow,Flow")
        .replace("\n1", ",5\n1")
        .replace("Flow,5", "Flow"),
        "--column 2",
        Q,
    ),
    "station": (
        table(
            {
                "Site": list("AB") * 16,
                "Year": np.repeat(YEARS, 2),
                "Flow": np.ravel([times(2), Q], "F"),
            }
        ),
        "--station B",
        Q,
    ),
    "day first": (table({"Date": [f"03/04/{year}" for year in YEARS], "Flow": Q}), "--dayfirst", Q),
    "month first": (
        table({"Date": [f"03/04/{year}" for year in YEARS], "Flow": Q}),
        "--monthfirst",
        Q,
    ),
    "decimal": (
        table({"Year": YEARS, "Flow": [f"{q:.3f}".replace(".", ",") for q in Q]}, ";"),
        "--decimal ,",
        Q,
    ),
    "duplicates": (PLAIN + "1975,1\n", "--duplicates max", Q),
    "missing": (PLAIN + "1987,-1\n", "--missing=-1", Q),
    "missing with a letter": (PLAIN + "1987,-1e\n", "--missing=-1e", Q),
    "missing words": (PLAIN + "1987,lost in fire\n", "--missing 'lost in fire'", Q),
    "negative flows": (PLAIN + "1987,-1\n1988,-2.5\n", "--missing negative", Q),
    "one station": (
        table({"Observer": np.repeat(["Ames", "Boyd"], 8), "Year": YEARS, "Flow": Q}),
        "--station all",
        Q,
    ),
    "a title about levels": (
        "Water level station\n" + PLAIN.replace("Flow", "Value"),
        "--column Value",
        Q,
    ),
    "labels of floods": (
        table({"Event": [f"ev{year}a" for year in YEARS], "Flow": Q}).replace("Event", "Ref"),
        "--kind peaks",
        Q,
    ),
    "kind": ("\n".join(map(str, Q * 70)), "--kind peaks", Q * 70),
}


@pytest.mark.parametrize("name", DOUBTS)
def test_following_the_remedy_gives_the_right_record(name, tmp_path, capsys):
    contents, remedy, flows = DOUBTS[name]
    (tmp_path / "river").write_bytes(contents if isinstance(contents, bytes) else contents.encode())
    command = [
        "fit",
        str(tmp_path / "river"),
        "--dist",
        "normal",
        "--interval",
        "asymptotic",
        "--json",
    ]
    assert main(command) == 1
    advice = capsys.readouterr().err
    flag, *value = shlex.split(remedy)
    assert remedy in advice or re.search(rf"{flag} one of.*['\"]{value[0]}['\"]", advice)
    assert main([*command, flag, *value]) == 0
    result = json.loads(capsys.readouterr().out)
    assert (result["n"], result["params"]["mu"]) == (len(flows), approx(np.mean(flows)))


def test_remedies_for_several_flows_to_a_date():
    twice = table({"Date": [*DAYS, *DAYS], "Flow": Q + times(2)})
    with pytest.raises(fl.FloodlabError, match="begin again on line 18") as refusal:
        fl.read(twice)
    assert not refusal.value.message.arguments  # the larger of two rivers is neither of them
    larger = fl.read(twice, duplicates="max")
    assert larger.statistic == "maximum" and "begin again" in warnings_among(larger.notes)[0]
    with pytest.raises(fl.FloodlabError, match='one series in a file.*duplicates="max"'):
        fl.read(table({"Date": DAYS.repeat(2), "Flow": Q + times(2)}))
    floods = table({"Year": np.repeat(YEARS[:8], 2), "Flow": Q})
    with pytest.raises(fl.FloodlabError, match='"keep" for separate floods'):
        fl.read(floods)
    with pytest.raises(fl.FloodlabError, match="Give rate"):
        fl.fit(fl.read(floods, duplicates="keep"), "gp")
    assert fl.fit(fl.read(floods, duplicates="keep"), "gp", rate=2).model.frequency.years == 8
    with pytest.raises(fl.FloodlabError, match='kind="peaks"'):
        fl.read(PLAIN, kind="daily")
    two_marks = PLAIN + "1987,-1\n1988,-2\n"
    with pytest.raises(fl.FloodlabError, match=r"missing=\['-1', '-2'\]"):
        fl.read(two_marks, missing=["-1"])


ANSWERS = {
    "two_sites.csv": {"station": "9002"},
    "rivers_by_name.csv": {"station": "Long Reach"},
    "gauges_as_headings.csv": {"column": "410761"},
}


@pytest.mark.parametrize(
    ("name", "kind", "count", "largest"),
    [
        ("am_rejected_stage.AM", "floods", 19, 85.104),
        ("pot_with_gaps.PT", "floods", 26, 27.819),
        ("mean_max_min.csv", "daily flows", 20, 7.84),
        ("peak_wl_beside_discharge.csv", "floods", 20, 4897),
        ("max_and_min_rows.csv", "floods", 16, 208.5),
        ("two_sites.csv", "daily flows", 14, 7.15),
        ("monthly_day_first.csv", "monthly values", 36, 130.8),
        ("sub_daily.rdb", "daily flows", 10, 1601.5),
        ("id_year_month_day.txt", "daily flows", 24, 535.78),
        ("stamp_12_digits.dat", "daily flows", 24, 535.78),
        ("wsc_day_of_year.csv", "daily flows", 24, 535.78),
        ("dated_metadata.csv", "daily flows", 24, 133.94),
        ("month_per_row.csv", "daily flows", 731, 97.1),
        ("two_blocks_no_heading.txt", "floods", 24, 1342),
        ("water_year_dates_only.csv", "floods", 20, 1906),
        ("waterml.json", "daily flows", 20, 1906),
        ("stamp_unfamiliar.txt", "daily flows", 40, 53.98),
        ("time_before_date.csv", "daily flows", 30, 42.68),
        ("rivers_by_name.csv", "floods", 15, 164.9),
        ("gauges_as_headings.csv", "daily flows", 30, 13.92),
        ("years_across.csv", "daily flows", 1095, 140.7),
        ("units_in_cells.csv", "floods", 20, 547.3),
        ("unit_spelling.csv", "floods", 15, 596.7),
        ("months_padded_to_31.csv", "daily flows", 120, 102.61),
        ("hours_twice.csv", "daily flows", 8, 45.235),
        ("fixed_columns_blank.txt", "floods", 14, 565.9),
    ],
)
def test_the_reader_cases_in_python_and_in_the_shell(shared, capsys, name, kind, count, largest):
    path, answer = shared / "reader-cases" / name, ANSWERS.get(name, {})
    record = fl.read(path, **answer)
    assert f"{count} {kind}" in repr(record) and round(record.values.max(), 3) == largest
    status = main(["fit", str(path), "--json", *(f"--{k}={v}" for k, v in answer.items())])
    out, err = capsys.readouterr()
    if kind == "floods":
        assert status == 0 and json.loads(out)["n"] == count
    else:  # too short to fit, and the error says what was read
        assert status == 1 and f"{count} {kind}" in err
        assert f"the largest is {record.values.max():g}" in err


def test_the_reader_cases_that_must_be_refused(shared):
    for name, message in {
        "nrfa_rainfall.csv": "rainfall",
        "preamble_says_level.csv": "Water level",
        "two_sites.csv": "'9001', '9002'",
        "rivers_by_name.csv": "'Upper Mill', 'Long Reach'",
        "gauges_as_headings.csv": "'410730', '410761'",
    }.items():
        with pytest.raises(fl.FloodlabError, match=message):
            fl.read(shared / "reader-cases" / name)
