"""Scaling and converting a record, and naming its years."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import constants

import floodlab as fl
from floodlab.presentation import list_years
from floodlab.statistics import validation

IN_CUBIC_METRES = {
    "m3/s": 1,
    "cfs": Fraction(12 * 254, 10_000) ** 3,  # an inch is 25.4 mm
    "l/s": constants.liter,
    "ML/day": constants.mega * constants.liter / constants.day,
}


@pytest.mark.parametrize("old", IN_CUBIC_METRES)
@pytest.mark.parametrize("new", IN_CUBIC_METRES)
def test_the_factors_follow_from_the_units_definitions(old, new):
    expected = approx(7 * float(IN_CUBIC_METRES[old] / IN_CUBIC_METRES[new]), rel=1e-14)
    for record in (fl.Peaks([7], units=old), fl.DailyFlow([7], ["2001-01-01"], units=old)):
        converted = record.converted(new)
        assert converted.values[0] == expected
        assert converted.units == fl.read(f"year,flow ({new})\n1990,1\n1991,2").units
        assert len(converted.notes) == (old != new)


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [(None, "cfs", "not stated"), ("mm", "cfs", "are mm"), ("cfs", "gallons", "one of 'm³/s'")],
)
def test_unknown_units_are_refused(old, new, said):
    with pytest.raises(fl.FloodlabError, match=said):
        fl.Peaks([7], units=old).converted(new)


@pytest.mark.parametrize("factor", [0, -1.2, np.nan, np.inf, 1e300, "a fifth", [1.2, 1.3]])
def test_a_factor_is_one_number_above_zero(factor, saskatoon, river):
    for record in (saskatoon, river.flow):
        with pytest.raises(fl.FloodlabError, match="The factor"):
            record.scaled(factor)


def test_the_pearl_keeps_its_historic_flag(shared):
    pearl = fl.read(shared / "gauge-files" / "usgs_peak_02489000.rdb")
    larger = pearl.scaled(1.2)
    assert larger.facts == pearl.facts and "perception threshold" in larger.notes[-1]
    assert fl.fit(larger, "gev").return_level(100) == approx(
        1.2 * fl.fit(pearl, "gev").return_level(100)
    )


def test_ranges_thresholds_and_floods_taken_out_follow(saskatoon, river):
    ranged = fl.Peaks([40, 900], flags=["less than", "greater than"]).scaled(2)
    assert (ranged.lower.tolist(), ranged.upper.tolist()) == ([0, 1800], [80, np.inf])
    assert saskatoon.without(1953).scaled(2).taken_out == {1953: 2 * 3936}
    floods = river.flow.peaks_over(100)
    for larger in (floods.scaled(2), river.flow.scaled(2).peaks_over(200)):
        assert (larger.threshold, larger.rate) == (200, floods.rate)
        assert larger.values.tolist() == (2 * floods.values).tolist()


def test_a_code_for_a_gap_is_still_warned_of_after_scaling(saskatoon):
    peaks = saskatoon.with_flood(9999)
    days = fl.DailyFlow([3, 9999], ["1971-01-01", "1971-01-02"], units="cfs")
    for record in (peaks.scaled(1.2), peaks.converted("cfs"), days.converted("m3/s")):
        assert "9999 in 1971, is all nines" in str(record)
    assert not peaks.scaled(1.2).without(1971).warnings


def test_a_period_may_be_open_at_either_end(saskatoon, river):
    assert saskatoon.between(1960, None).years.tolist() == list(range(1960, 1971))
    assert saskatoon.between(None, 1913).years.tolist() == [1912, 1913]
    assert len(river.flow.between(2020, None)) == 366 and len(river.flow.between(last=1961)) == 365
    with pytest.raises(fl.FloodlabError, match="from 2050 to its end"):
        river.flow.between(2050)


@given(st.sets(st.integers(1990, 2010)))
def test_years_are_read_as_they_are_written(years):
    assert validation.years(list_years(sorted(years)), "years") == sorted(years)


def test_a_range_of_years_may_span_a_gap(saskatoon):
    for spelling in ("1950-1955", "1950 – 1955", "1950 to 1955", range(1950, 1956)):
        shorter = saskatoon.without(1952).without(spelling)
        assert len(shorter) == 53 and "1950-1951, 1953-1955" in shorter.notes[-1]
    for wrong in ("1955-1950", "1950-55", "fifties", 1950.5, "1850-1855", (1950, 1850)):
        with pytest.raises(fl.FloodlabError):
            saskatoon.without(wrong)


def test_an_impossible_flood_cannot_be_added(saskatoon, river):
    with pytest.raises(fl.FloodlabError, match="flood to add is -500"):
        fl.analyze(saskatoon, add_floods=[-500])
    with pytest.raises(fl.FloodlabError, match="below the threshold of 100"):
        river.floods.with_flood(50)
