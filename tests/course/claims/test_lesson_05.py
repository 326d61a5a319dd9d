"""Figures that lesson 05 states in prose, and that no cell prints."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import floodlab as fl


def test_05_simulation_lies_between_eq_2_14_and_the_delta_method(saskatoon, rng):
    fit = fl.fit(saskatoon, "lognormal", "moments")
    refits = fl.distributions.estimate(fit.dist.rvs((100_000, 59), rng), "lognormal", "moments")
    assert refits.isf(0.01).std() == approx(595, abs=6)  # its Monte Carlo error is 2
    assert fit.standard_error(100) == approx(627, abs=0.5)


@pytest.mark.slow
def test_05_the_reports_interval_misses_one_record_in_seven(saskatoon):
    parent, estimator = fl.fit(saskatoon, "pearson3").dist, {"distribution": "pearson3"}
    table = fl.studies.coverage(parent, estimator, 59, methods=["asymptotic"], samples=1500)
    assert table.covered["asymptotic"] == approx(86, abs=2)  # its Monte Carlo error is 0.9


def test_05_resampling_the_floods_gives_a_tenth_less_than_eq_2_23(saskatoon, rng):
    records = rng.choice(saskatoon.values, (20_000, 59))
    error = np.std(records.mean(axis=1) + 3.137 * records.std(axis=1, ddof=1))
    assert error == approx(350, abs=10)
    assert error / fl.fit(saskatoon, "gumbel").standard_error(100) == approx(0.9, abs=0.03)


def test_05_the_interval_for_59_years_does_not_depend_on_the_range_of_skews(saskatoon):
    fit = fl.fit(saskatoon, "pearson3")
    default, free = fit.interval(100), fit.interval(100, shapes="any")
    assert default.attrs["shapes"] == (-1.5, 5.7)
    assert default.to_numpy() == approx(free.to_numpy(), rel=0.01)
    assert (4100 - fit.return_level(100)) / fit.standard_error(100) == approx(0.25, abs=0.02)


def test_05_scipys_ppcc_gives_the_same_normal_statistic_and_critical_value(saskatoon, rng):
    def ppcc(sample):
        return stats.probplot(sample)[1][2]

    assert ppcc(saskatoon.values) == approx(0.940, abs=0.001)
    simulated = [ppcc(sample) for sample in rng.normal(size=(400, 59))]
    assert np.quantile(simulated, 0.05) == approx(0.98, abs=0.004)


def test_05_2_tells_extra_years_from_the_total():
    assert fl.check("05.2", 545) and "extra years" in repr(fl.check("05.2", 486))


def test_05_4_and_05_5_name_only_a_mistake_that_was_made():
    def fixed_s(flows, factor, rng):
        return np.std(rng.choice(flows, (2000, len(flows))).mean(axis=1) + factor * flows.std())

    assert "each record's own s" in repr(fl.check("05.4", fixed_s))
    assert "Print a few estimates" in repr(fl.check("05.4", lambda flows, factor, rng: 200))
    assert "percentage" in repr(fl.check("05.5", lambda lower, upper, truth: 75))
    assert "Three of these four" in repr(fl.check("05.5", lambda lower, upper, truth: 1))


def test_05_the_ppcc_test_has_more_power_but_usually_fails_to_reject(saskatoon, rng):
    quantiles = np.sort(stats.gumbel_r.isf(fl.plotting_positions(59, "cunnane")))

    def ppcc(samples):
        return stats.zscore(np.sort(samples), axis=1) @ stats.zscore(quantiles) / 59

    critical = np.quantile(ppcc(rng.gumbel(size=(20_000, 59))), 0.05)
    samples = fl.fit(saskatoon, "gev", "ml").dist.rvs((20_000, 59), rng)
    assert np.mean(ppcc(samples) < critical) == approx(0.28, abs=0.025)


@pytest.mark.slow
def test_05_one_kansas_station_in_twenty_has_k_below_the_default_range(shared):
    records = fl.read_all(shared / "gauge-files/student_kansas_peaks.csv").values()
    shapes = np.array([fl.fit(peaks, "gev").dist.shape for peaks in records if len(peaks) >= 10])
    assert len(shapes) > 230 and np.mean(shapes < -0.75) == approx(1 / 20, abs=0.01)
