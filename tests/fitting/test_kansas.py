"""Heavy-tailed rivers of the plains: each gets a sound answer, or a warning of the fault."""

from contextlib import suppress

import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats

import floodlab as fl
from floodlab.distributions.catalog import FAMILIES
from floodlab.progress import no_progress

QUICK = {"replicates": 200, "progress": no_progress}


@pytest.fixture(scope="module")
def stations(shared):
    records = fl.read_all(shared / "gauge-files/student_kansas_peaks.csv")
    assert len(records) == 291
    return records


@pytest.fixture(scope="module")
def station(stations):
    return stations.__getitem__


def test_a_heavy_tails_upper_limit_and_what_it_depends_on(station):
    fit = fl.fit(station("06844900"), "gev")
    table, free = fit.interval(100), fit.interval(100, shapes="any").upper[100]
    assert fit.interval(100, method="bootstrap").upper[100] < table.upper[100] < free
    assert table.attrs["notes"][0].endswith(f"any shape it would be {round(free, -2):,.0f}.")
    assert fit.interval(100, shapes=(-0.5, 0.8)).upper[100] == approx(8306, abs=0.5)


def test_a_light_tail_and_a_meaningless_limit_are_warned_of(station):
    gumbel = fl.fit(station("07169800"), "gumbel", "ml")
    assert gumbel.return_period(gumbel.peaks.values.max()) == approx(2.1e10, rel=0.02)
    assert "too light" in gumbel.warnings[0] and "21,000,000,000 years" in gumbel.warnings[0]
    warnings = fl.analyze(station("07156010"), [("logpearson3", None)], [100]).warnings
    assert any("upper limit is over 20 times" in note for note in warnings)


def test_the_profile_limits_are_where_scipys_likelihood_has_dropped(station):
    fit = fl.fit(station("07144201"), "gev", "ml")
    x, table = fit.model.sample, fit.interval(100, method="profile")
    for limit in (table.lower[100], table.upper[100]):

        def loss(at, limit=limit):
            k, scale = at[0], at[1] * fit.dist.scale
            location = limit - scale * stats.genextreme.isf(0.01, k)
            return -np.maximum(stats.genextreme.logpdf(x, k, location, scale), -1e3).sum()

        least = min(optimize.minimize(loss, [k, 1], method="Nelder-Mead").fun for k in (-0.3, 0.3))
        drop = least + fl.goodness.log_likelihood(fit)
        assert drop == approx(stats.chi2.ppf(0.95, 1) / 2, abs=1e-3)


def test_a_trend_is_found_where_the_stationary_fit_has_no_maximum(station):
    trend = fl.trend.fit(station("06845000"))
    assert (trend.slope, trend.params["k"]) == approx((-7.4206, -0.2603), abs=1e-4)
    assert trend.log_likelihood == approx(-167.76116, abs=1e-5)
    with pytest.raises(fl.FitError, match="still rising at -1.0. Do not turn to the Gumbel"):
        fl.trend.fit(station("06844900"))


@pytest.mark.slow
@pytest.mark.parametrize("estimator", [*((name,) for name in FAMILIES), ("logpearson3", "ema")])
def test_every_station_by_each_default_fit(stations, estimator):
    answered = 0
    for number, peaks in stations.items():
        try:
            fit = fl.fit(peaks, *estimator)
            table = fit.interval(100, **QUICK)
        except fl.FloodlabError as error:
            # A refusal is for a short record or for zeros, and must say which.
            assert len(peaks) < 15 or "zero" in str(error), (number, error)
            continue
        answered += 1
        said = " ".join(fit.warnings + table.attrs.get("warnings", ()))
        (estimate, lower, upper), largest = table.loc[100], fit.model.sample.max()
        period = fit.return_period(largest)
        assert 0 <= lower <= estimate <= upper < np.inf, number
        assert upper <= 20 * estimate or "upper limit is over" in said, number
        assert estimate <= 5 * largest or "times the largest" in said, number
        assert period < 10_000 or "too light" in said or "upper bound" in said, number
        assert fit.model.frequency.years >= 10 or "Design needs at least" in said, number
    assert answered > 200


@pytest.mark.slow
def test_the_default_upper_limit_is_not_below_the_bootstraps(stations):
    fits = [fl.fit(peaks, "gev") for peaks in stations.values() if len(peaks) >= 10]
    for fit in fits:
        default, plain = (fit.interval(100, method=m).upper[100] for m in (None, "bootstrap"))
        assert default > 0.97 * plain, fit.peaks.station
    assert len(fits) > 230


@pytest.mark.slow
def test_every_maximum_of_the_likelihood_has_a_profile(stations):
    tables = []
    for peaks in (peaks for peaks in stations.values() if len(peaks) >= 15):
        results = []
        with suppress(fl.FloodlabError):
            results.append((fl.fit(peaks, "gev", "ml"), {"method": "profile"}))
        with suppress(fl.FloodlabError):
            results.append((fl.trend.fit(peaks), {"year": int(np.median(peaks.years))}))
        tables += [result.interval(100, **asked).loc[100] for result, asked in results]
    assert len(tables) > 330 and all(row.lower < row.estimate < row.upper for row in tables)


def test_a_table_shows_that_its_fit_rules_out_an_observed_flood(station):
    assert "rules out the observed flood" in " ".join(
        repr(fl.fit(station("06853500"), "lp3").interval(100)).split()
    )
