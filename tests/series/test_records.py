import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import floodlab as fl


def daily(values, start="2001-01-01"):
    return fl.DailyFlow(values, pd.date_range(start, periods=len(values)))


def quiet_river(first, last, floods):
    flow = pd.Series(1.0, pd.date_range(f"{first}-01-01", f"{last}-12-31"))
    flow[pd.to_datetime(list(floods))] = list(floods.values())
    return flow


def as_record(series):
    return fl.DailyFlow(series.to_numpy(), series.index, units="m³/s")


def test_new_years_eve_and_day_are_different_years_but_one_water_year():
    flow = as_record(quiet_river(2000, 2002, {"2000-12-31": 50, "2001-01-01": 40, "2002-07-01": 9}))
    assert flow.annual_maxima().values.tolist() == [50, 40, 9]
    water = flow.annual_maxima(year_starts=10)
    assert (water.years.tolist(), water.values.tolist()) == ([2001, 2002], [50, 9])
    assert "left out (min_coverage=0.9): 2000, 2003" in water.notes[1]
    assert flow.annual_maxima(months=range(1, 7)).values.tolist() == [1, 40, 1]
    assert flow.annual_maxima(11, months=[11, 12, 1]).values.tolist() == [50, 1]
    assert "daily means" in water.notes[0]


def test_the_user_chooses_whether_an_incomplete_year_counts():
    series = quiet_river(2000, 2003, {"2001-03-01": 7})
    flow = as_record(series.drop(series["2001-06":"2002"].index))
    assert flow.annual_maxima().years.tolist() == [2000, 2003]
    counted = flow.annual_maxima(min_coverage=0)
    assert counted.values.tolist() == [1, 7, 1]
    assert counted.notes[1:] == (
        "Incomplete years that count (min_coverage=0): 2001.",
        "No data: 2002.",
    )


def test_rate_divides_by_the_time_observed():
    years = [*range(1971, 1981), *range(1991, 2001)]
    series = quiet_river(1971, 2000, {f"{y}-0{m}-01": y / 9 + m for y in years for m in (3, 9)})
    floods = as_record(series[series.index.year.isin(years)]).peaks_over(10)
    assert (len(floods), floods.rate) == (40, 2.0)
    assert floods.between(1971, 1985).rate == floods.without(1999).rate == 2.0
    assert floods.with_flood(300).observed_years == 21
    assert fl.fit(floods, "gp").rate == 2.0
    assert fl.fit(floods, "gp", rate=3).rate == 3


@pytest.mark.parametrize(
    ("values", "settings", "expected"),
    [
        ([0, 9, 9, 9, 0], {}, [9]),
        ([0, 9, 0, 0, 8, 0], {"separation": 3}, [9, 8]),
        ([0, 9, 0, 0, 8, 0], {"separation": 4}, [9]),
        ([0, 9, 4, 4, 8, 0], {"separation": 3}, [9]),  # 4 is not below half of 8
        ([0, 9, 4, 4, 8, 0], {"separation": 3, "trough": 0.75}, [9, 8]),
        ([0, 6, 0, 9, 0, 7, 0], {"separation": 3}, [9]),
        ([0, 5, 0], {}, [5]),
        ([6, 7, 4, 8, 6, 9, 0, 0, 5], {"rule": "excursion"}, [7, 9, 5]),
        ([6, 7, 4, 8, 6, 9, 0, 0, 5], {"rule": "excursion", "separation": 2}, [9, 5]),
        ([0, 9, *[5] * 6, 8, 0], {"rule": "wrc", "area_km2": 2.59 * np.exp(1.9)}, [9, 8]),
        ([0, 9, *[5] * 6, 8, 0], {"rule": "wrc", "area_km2": 2.59 * np.exp(2.1)}, [9]),
    ],
)
def test_separation_rules(values, settings, expected):
    assert daily(values).peaks_over(5, **settings).values.tolist() == expected


def test_a_long_gap_separates_floods_and_is_noted():
    flow = fl.DailyFlow([1, 9, 8, 1], ["2001-01-01", "2001-01-02", "2001-06-01", "2001-06-02"])
    floods = flow.peaks_over(5)
    assert floods.values.tolist() == [9, 8]
    assert "cut short: 2" in floods.notes[-2] and "may be missing" in floods.notes[-1]


@given(st.lists(st.integers(0, 30), min_size=3, max_size=120), st.integers(1, 9))
def test_floods_are_apart_and_a_higher_threshold_keeps_a_subset(values, separation):
    flow = daily([*values, 0, 31])
    floods = flow.peaks_over(0, separation)
    days = floods.dates.day_of_year - 1
    for a, b in zip(days[:-1], days[1:], strict=True):
        assert b - a >= separation
        assert flow.values[a:b].min() < 0.5 * flow.values[[a, b]].min()
    assert flow.peaks_over(15, separation).dates.equals(floods.dates[floods.values >= 15])


def test_floods_a_year_and_annual_exceedances(river):
    everything = np.sort(river.flow.peaks_over(0).values)
    assert np.sort(river.flow.annual_exceedances().values) == approx(everything[-60:])
    assert river.flow.peaks_over(per_year=2).threshold == everything[-120]


@pytest.mark.parametrize(
    "call",
    [
        lambda flow: flow.peaks_over(),
        lambda flow: flow.peaks_over(1e9),
        lambda flow: flow.peaks_over(per_year=300),
        lambda flow: flow.peaks_over(100, trough=50),
        lambda flow: flow.peaks_over(100, rule="wrc"),
        lambda flow: flow.peaks_over(100, rule="excursion", trough=0.5),
        lambda flow: flow.between(1700, 1701),
        lambda flow: flow.annual_maxima(13),
        lambda flow: flow.annual_maxima().without(1700),
        lambda flow: flow.annual_maxima().with_flood(500, 1970),
        lambda flow: fl.fit(flow, "gev"),
        lambda flow: fl.fit(flow.peaks_over(200), "gp").return_level(1.1),
        lambda flow: fl.DailyFlow([1, 2], ["2001-01-01"] * 2),
        lambda flow: fl.Peaks([1, 2], years=[2001]),
    ],
)
def test_bad_requests(river, call):
    with pytest.raises(fl.FloodlabError):
        call(river.flow)


def test_records_cannot_be_changed(saskatoon, river):
    for record in (saskatoon, river.flow):
        with pytest.raises(ValueError, match="read-only"):
            record.values[0] = 1
        with pytest.raises(AttributeError):
            record.units = "cfs"
    assert len(saskatoon.with_flood(5000).without(1953).between(1950, 1980)) == 21
    assert list(saskatoon.to_frame()) == ["year", "date", "flow", "flag"]
