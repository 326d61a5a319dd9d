"""An answer binds: `station` and `where` give the rows that they name, or an error."""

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
