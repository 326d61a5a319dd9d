import io

import numpy as np
import pandas as pd
import pytest

import floodlab as fl
from tests.io.formats.test_identifying import warned
from tests.io.formats.test_meaning import YEARS, Q, table, times
from tests.io.formats.test_picking_rows import GAUGES, ONE, PAIRS

RIVERS = {"Mill": Q, "Weir": times(2), "Ford": times(3)}
WIDE = pd.DataFrame({"Year": YEARS, **RIVERS})
LONG = WIDE.melt("Year", var_name="Station", value_name="Flow")


def flows_of(records):
    return {station: record.values.tolist() for station, record in records.items()}


def sheets():
    file = io.BytesIO()
    with pd.ExcelWriter(file) as writer:
        for name, rows in LONG.groupby("Station", sort=False):
            rows[["Year", "Flow"]].to_excel(writer, sheet_name=name, index=False)
    return file.getvalue()


@pytest.mark.parametrize(
    "source",
    [
        LONG,
        LONG.sort_values("Year", kind="stable").to_csv(index=False),
        LONG.rename(columns={"Station": "Pegel"}).to_csv(index=False, sep=";", decimal=","),
        "Annual peak flows (m3/s)\n" + WIDE.to_csv(index=False),
        sheets(),
    ],
    ids=["rows", "mixed rows", "unknown heading", "columns", "sheets"],
)
def test_stations_may_have_rows_columns_or_sheets(source):
    records = fl.read_all(source)
    assert flows_of(records) == RIVERS and list(records) == list(RIVERS) and not records.failed
    assert [record.station for record in records.values()] == list(RIVERS)


def test_a_gauge_may_be_two_columns():
    assert flows_of(fl.read_all(PAIRS)) == {f"{a} {b}": flows for (a, b), flows in GAUGES.items()}
    assert flows_of(fl.read_all(PAIRS, where={"basin": 44})) == {"5": Q, "8": times(4)}


def test_a_file_of_one_station_gives_one_record(tmp_path):
    (tmp_path / "mill.csv").write_text(ONE)
    assert list(flows_of(fl.read_all(tmp_path / "mill.csv")).values()) == [Q]


def test_one_station_settles_the_order_of_day_and_month_for_all():
    text = "site,date,flow\nA,25/03/1990,310\nA,02/04/1991,460\nB,01/02/1990,25\nB,03/04/1991,31"
    assert fl.read_all(text)["B"].dates.month.tolist() == [2, 4]
    assert fl.read(text, station="B").dates.month.tolist() == [2, 4]
    in_doubt = text.replace("25/03", "05/03")
    with pytest.raises(fl.FloodlabError, match="dayfirst"):
        fl.read_all(in_doubt)
    assert fl.read_all(in_doubt, dayfirst=False)["B"].dates.month.tolist() == [1, 3]


def test_a_station_that_cannot_be_read_is_named_everywhere():
    spoiled = LONG.astype({"Flow": str})
    spoiled.loc[20, "Flow"], spoiled.loc[40, "Station"] = "3l.5", ""
    records = fl.read_all(spoiled.to_csv(index=False))
    assert list(records) == ["Mill", "Ford"] and len(records.failed) == 2
    assert "Line 22: '3l.5'" in str(records.failed["Weir"]) and "Not read, Weir" in repr(records)
    assert "Line 42 names no station" in repr(records)
    assert all("could not be read: 'Weir'" in record.notes[-1] for record in records.values())


def test_columns_of_unknown_meaning_are_each_warned_of():
    records = fl.read_all(table({"Year": YEARS, "Verdunstung": Q, "Schnee": times(2)}))
    assert all(name in warned(record) for name, record in records.items()) and len(records) == 2


def test_the_records_can_be_pooled(rng):
    floods = {f"S{n}": rng.gumbel(100 * n, 20 * n, 16).round(1) for n in range(1, 6)}
    long = pd.DataFrame({"Year": YEARS, **floods}).melt("Year", var_name="site", value_name="flow")
    read, direct = fl.regional.pool(fl.read_all(long)), fl.regional.pool(floods)
    assert np.array_equal(read.growth([10, 100]), direct.growth([10, 100]))


@pytest.mark.slow
def test_each_kansas_station_is_as_it_would_be_in_a_file_of_its_own(shared):
    path = shared / "gauge-files/student_kansas_peaks.csv"
    records = fl.read_all(path)
    assert (len(records), sorted(records.failed)) == (291, ["06818300", "06892490"])
    for site, rows in pd.read_csv(path, dtype=str, keep_default_na=False).groupby("site_no"):
        if site not in records.failed:
            alone = fl.read(rows.to_csv(index=False), dayfirst=False)
            assert records[site].to_frame().equals(alone.to_frame())
