"""An answer binds: `station` and `where` give the rows that they name, or an error."""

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
from tests.io.formats.test_identifying import warned
from tests.io.formats.test_meaning import DAYS, YEARS, Q, assert_days, assert_years, table, times

GAUGES = {(31, 5): times(2), (31, 8): times(3), (44, 5): Q, (44, 8): times(4)}
PAIRS = pd.concat(
    pd.DataFrame({"basin": basin, "no": no, "year": YEARS, "flow": flows})
    for (basin, no), flows in GAUGES.items()
).to_csv(index=False)
ONE = table({"Year": YEARS, "Flow": Q})


def offers(source, **given):
    with pytest.raises(fl.FloodlabError) as refusal:
        fl.read(source, **given)
    return {offer.name: offer.choices for offer in refusal.value.message.arguments}


def test_a_gauge_may_be_two_columns():
    offered = offers(PAIRS)
    assert list(offered) == ["where"]  # and not duplicates
    for where, flows in zip(offered["where"], GAUGES.values(), strict=True):
        assert fl.read(PAIRS, where=where).values.tolist() == flows
    assert_years(fl.read(PAIRS, where={"basin": 44, 2: 5.0}))
    assert offers(PAIRS, where={"basin": "44"}) == {"where": offered["where"][2:]}
    assert_years(fl.read(PAIRS, where={"basin": "44"}, station="5"))


def test_an_answer_is_sought_in_the_column_that_offered_it():
    basins = pd.concat(
        pd.DataFrame({"rank": range(1, 17), "basin": basin, "year": YEARS, "flow": flows})
        for basin, flows in {4: Q, 7: times(2)}.items()
    )
    assert offers(basins.to_csv(index=False)) == {"station": ("4", "7")}
    assert_years(fl.read(basins.to_csv(index=False), station="4"))


@pytest.mark.parametrize(
    ("source", "given", "message"),
    [
        (ONE, {"station": "47"}, "no station '47'"),
        (ONE, {"sheet": "Peaks"}, "not a workbook"),
        (ONE, {"column": "Q"}, "no column 'Q'"),
        (ONE, {"where": {"basin": 31}}, "no single column 'basin'"),
        (PAIRS, {"where": {"basin": 32}}, "No row has just '32'.*'31'"),
        (PAIRS, {"where": {"basin": [31, 44]}}, "one cell for each heading"),
        (PAIRS, {"where": "basin=31"}, "one cell for each heading"),
        (PAIRS, {"where": {"basin": 31, "no": 5}, "station": "47"}, "no station '47'"),
    ],
    ids=str,
)
def test_an_argument_that_picks_out_nothing_is_an_error(source, given, message):
    with pytest.raises(fl.FloodlabError, match=message):
        fl.read(source, **given)


def test_a_station_may_be_named_outside_the_table(tmp_path):
    (tmp_path / "02ED003.csv").write_text(ONE)
    assert fl.read(tmp_path / "02ED003.csv", station="02ED003").station == "02ED003"
    assert fl.read(f"Gauge 47\n{ONE}", station="47").station == "47"


def test_a_rule_that_finds_nothing_to_act_on_says_so():
    record = fl.read(ONE, dayfirst=True, duplicates="max", missing=["-1"])
    idle = [note.arguments[0].name for note in record.notes if "Nothing in these rows" in note]
    assert idle == ["dayfirst", "duplicates", "missing"]


def test_a_station_is_found_however_late_it_comes():
    days = pd.date_range("1950-01-01", periods=5000)
    flows = np.random.default_rng(0).lognormal(3, 0.5, 5016).round(2)
    long = table(
        {"Pegel": ["Mill"] * 5000 + ["Weir"] * 16, "Date": [*days, *days[:16]], "Q": flows}
    )
    assert offers(long)["station"] == ("Mill", "Weir")


@pytest.mark.parametrize(
    "others",
    [
        {"Reversals": [41, 38, 41, 52] * 4},
        {"Estado": [10, 10, 140, 10] * 4},
        {"Status": ["approved"] * 12 + ["provisional"] * 4},
        {"Code": ["A"] * 12 + ["P"] * 4},
    ],
    ids=lambda others: next(iter(others)),
)
def test_counts_and_status_codes_are_not_stations(others):
    assert_years(annual := fl.read(table({"Year": YEARS, "Flow": Q, **others})))
    assert_days(daily := fl.read(table({"Date": DAYS, "Flow": Q, **others})))
    assert not warned(annual) and not warned(daily)


@pytest.mark.parametrize("overlap", [0, 1])
@pytest.mark.parametrize(
    "keys",
    [
        {"no": (1, 2)},
        {"code": ("Mill", "Long Reach")},
        {"Station": ("7001", "7001"), "Pegel": ("Mill", "Weir")},
    ],
    ids=str,
)
def test_stations_in_turn_are_never_joined_in_silence(keys, overlap):
    dates = [f"{year}-04-01" for year in YEARS] + [f"{year + 16 - overlap}-05-01" for year in YEARS]
    labels = {heading: np.repeat(cells, 16) for heading, cells in keys.items()}
    text = table({**labels, "Date": dates, "Flow": Q + times(9)})
    (warning,) = [note for note in fl.read(text).notes if "read as one record" in note]
    first = fl.read(text, where=warning.arguments[0].value)
    assert first.values.tolist() == Q and not warned(first)


def test_the_shell_takes_the_where_that_it_offers(tmp_path, capsys):
    (tmp_path / "peaks.csv").write_text(PAIRS.replace("basin", "river's a=b"))
    command = ["fit", str(tmp_path / "peaks.csv"), "--dist", "normal", "--interval", "asymptotic"]
    assert main(command) == 1
    remedy = re.search(r"--where .*?(?=, or the same)", capsys.readouterr().err)[0]
    assert main([*command, "--json", *shlex.split(remedy)]) == 0
    assert json.loads(capsys.readouterr().out)["params"]["mu"] == approx(np.mean(times(2)))
    assert main([*command, "--where", "no=5", "--where", "no=8"]) == 1
    assert "each heading once" in capsys.readouterr().err


def test_a_station_may_be_a_column_or_a_sheet():
    wide = "Peak flows (m3/s) at Alder and Birch\n"
    wide += table({"Year": YEARS, "Alder": times(2), "Birch": Q})
    assert_years(fl.read(wide, station="Birch"))
    with pytest.raises(fl.FloodlabError, match="'Birch' heads column 'Birch', and not 'Alder'"):
        fl.read(wide, station="Birch", column="Alder")
    file = io.BytesIO()
    with pd.ExcelWriter(file) as writer:
        for name, flows in {"Avon 1": times(2), "Avon 2": Q}.items():
            pd.DataFrame({"Year": YEARS, "Flow": flows}).to_excel(writer, sheet_name=name)
    assert_years(fl.read(file.getvalue(), station="Avon 2"))
    with pytest.raises(fl.FloodlabError, match="no station 'Avon 2'"):
        fl.read(file.getvalue(), station="Avon 2", sheet="Avon 1")


def test_a_neighbor_in_the_title_is_not_the_station():
    text = f"Station 2044, downstream of station 2181\n{ONE}"
    assert not warned(fl.read(text, station="2044"))
    assert "names '2044' first" in warned(fl.read(text, station="2181"))


def test_small_numbers_may_head_the_gauges():
    assert_years(fl.read(table({"year": YEARS, "3": times(2), "1": Q, "2": times(3)}), column="1"))


@pytest.mark.parametrize("order", [["Date", "Flow"], ["Flow", "Date"]])
def test_each_gauge_has_its_own_dates(order):
    gauges = {
        name: pd.DataFrame({"Date": [f"{year}-{day}" for year in YEARS], "Flow": flows})[order]
        for name, day, flows in (("Orne", "03-01", times(2)), ("Vire", "04-20", Q))
    }
    wide = pd.concat([rows.add_suffix(f" {name}") for name, rows in gauges.items()], axis=1)
    record = fl.read(wide.to_csv(index=False), station="Vire")
    assert record.values.tolist() == Q and set(record.dates.month) == {4}


@pytest.mark.parametrize("title", ["# station {}", "River {},"])
def test_text_between_stations_is_warned_of(title):
    later = table({"Year": range(1990, 2006), "Flow": times(9)}, header=False)
    heading, first = ONE.split("\n", 1)
    text = f"{heading}\n{title.format('Tay')}\n{first}{title.format('Dee')}\n{later}"
    assert "line 19" in warned(fl.read(text)) and "Dee" in warned(fl.read(text))
    assert not warned(fl.read(f"{heading}\n{title.format('Tay')}\n{first}{title.format('Dee')}"))


def test_the_user_may_say_that_names_in_turn_are_not_stations():
    text = table({"Year": YEARS, "Flow": Q, "Observer": ["Smith"] * 8 + ["Jones"] * 8})
    assert not warned(fl.read(text, station="all"))
    assert all("taken to name stations" in warned(each) for each in fl.read_all(text).values())


def test_one_revised_year_is_no_second_series():
    quality = ["Good", "Fair", "Poor", "Good"] * 4 + ["Estimated"]
    text = table({"Year": [*YEARS, YEARS[0]], "Flow": [*Q, 99], "Quality": quality})
    assert list(offers(text)) == ["duplicates"]
    assert [len(each) for each in fl.read_all(text, duplicates="first").values()] == [16]
