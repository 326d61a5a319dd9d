"""Which years count, and the time by which a partial series' rate is divided."""

import pytest
from pytest import approx

import floodlab as fl


@pytest.fixture
def broken(river):
    """Sixty years, of which 1971-1980 are missing and 1981, 1982 and 1983 have only 146 days."""
    dates = river.flow.dates
    missing = dates.year.isin(range(1971, 1981))
    missing |= dates.year.isin([1981, 1982, 1983]) & (dates.day_of_year > 146)
    return fl.DailyFlow(river.flow.values[~missing], dates[~missing])


def test_a_chosen_rate_is_per_year_observed(broken):
    floods = broken.peaks_over(per_year=2)
    assert len(floods) == round(2 * (47 + 3 * 146 / 365))


def test_a_part_of_a_partial_series_keeps_the_fractions_of_its_years(broken):
    floods = broken.peaks_over(100)
    part = floods.between(1976, 1985)
    assert part.rate == approx(len(part) / (2 + 3 * 146 / 365))
    assert floods.without(1982).observed_years == approx(47 + 2 * 146 / 365)


def test_a_year_with_exactly_the_least_coverage_counts(broken):
    assert len(broken.annual_maxima(min_coverage=1)) == 47
    assert len(broken.annual_maxima(min_coverage=146 / 365)) == 50
