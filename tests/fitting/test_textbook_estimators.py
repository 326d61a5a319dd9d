"""The lognormal by log-moments, Gumbel's finite-sample method, and a given or a weighted skew."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import floodlab as fl
from floodlab.distributions import Gumbel, Normal, Pearson3

REGIONAL = {"regional_skew": -0.2, "regional_mse": 0.1}
LP3 = Pearson3(3, 0.25, -0.2, base=10)
ESTIMATORS = {
    "log-moments": (Normal(7, 0.5, base=np.e), {"distribution": "ln2", "method": "log-moments"}),
    "finite-sample": (Gumbel(1000, 400), {"distribution": "gumbel", "method": "finite-sample"}),
    "given": (LP3, {"distribution": "lp3", "skew": -0.2}),
    "weighted": (LP3, {"distribution": "lp3", **REGIONAL}),
}


def test_log_moments_are_the_moments_of_the_logarithms(saskatoon):
    logs, fit = np.log10(saskatoon.values), fl.fit(saskatoon, "lognormal", "log-moments")
    z = stats.norm.isf(0.01)
    assert fit.return_level(100) == approx(10 ** (logs.mean() + z * logs.std(ddof=1)))
    error = logs.std(ddof=1) * np.sqrt((1 + z**2 / 2) / 59)
    assert fit.standard_error(100) == approx(error * np.log(10) * fit.return_level(100))
    # Its exact limits are those of the noncentral t distribution.
    factors = stats.nct.ppf([0.05, 0.95], 58, z * np.sqrt(59)) / np.sqrt(59)
    limits = fit.interval(100, 0.9, replicates=20_000).to_numpy()[0, 1:]
    assert limits == approx(10 ** (logs.mean() + factors * logs.std(ddof=1)), rel=0.01)


def test_the_titles_say_which_moments_and_the_saved_label_stays(saskatoon):
    flows, logs = (fl.fit(saskatoon, "lognormal", method) for method in ("moments", "log-moments"))
    assert flows.title.endswith("of the flows") and logs.title.endswith("of the logarithms")
    assert flows.label == "Lognormal (moments)" and 'method="log-moments"' in repr(flows)
    assert fl.fit(saskatoon, "lp3", "log-moments").method == "moments"
    with pytest.raises(fl.FloodlabError, match="not offered"):
        fl.fit(saskatoon, "gumbel", "log-moments")


def test_the_finite_sample_method_has_the_textbooks_estimate_and_standard_error(saskatoon):
    x, fit = saskatoon.values, fl.fit(saskatoon, "gumbel", "finite-sample")
    reduced = stats.gumbel_r.ppf(np.arange(1, 60) / 60)
    k = (stats.gumbel_r.isf(0.01) - reduced.mean()) / reduced.std()
    assert fit.return_level(100) == approx(x.mean() + k * x.std(ddof=1)) == approx(4154, abs=0.5)
    error = x.std(ddof=1) * np.sqrt((1 + 1.1395 * k + 1.1 * k**2) / 59)
    assert fit.standard_error(100) == approx(error, rel=1e-5)


@pytest.mark.parametrize("name", ["pearson3", "lognormal3", "gev", "gp"])
def test_a_given_skew_keeps_the_mean_and_the_standard_deviation(saskatoon, name):
    fit, x = fl.fit(saskatoon, name, "moments", skew=0.9), saskatoon.values
    same = type(fit.dist).from_moments(x.mean(), x.std(ddof=1), 0.9)
    assert fit.return_level(100) == approx(same.return_level(100))
    assert "(skew=0.9)" in fit.title and "in place of the station's 1.272" in repr(fit)
    table = fit.interval(100)
    assert table.lower[100] < table.estimate[100] < table.upper[100] and "exact" in repr(table)


def test_a_given_skew_is_not_counted_as_estimated(saskatoon):
    given, lognormal = fl.fit(saskatoon, "lp3", skew=0), fl.fit(saskatoon, "ln2", "log-moments")
    for method in (None, "asymptotic"):
        tables = [fit.interval([10, 100], method=method).to_numpy() for fit in (given, lognormal)]
        assert tables[0] == approx(tables[1])
    assert fl.goodness.chi_square(given).freedom == fl.goodness.chi_square(lognormal).freedom
    fit, g = fl.fit(saskatoon, "p3", skew=0.8), 0.8
    k = stats.pearson3.isf(0.01, g)
    delta = np.sqrt(1 + k * g + k**2 / 2 * (1 + 3 * g**2 / 4))
    assert fit.standard_error(100) == approx(delta * saskatoon.values.std(ddof=1) / np.sqrt(59))


def test_the_weighted_skew_and_its_limits_are_those_of_ema_with_nothing_censored(saskatoon):
    fit, ema = (fl.fit(saskatoon, "lp3", method, **REGIONAL) for method in ("moments", "ema"))
    assert fit.params == approx(ema.params) and fit.notes[0] in ema.notes
    ema = fl.fit(saskatoon, "lp3", "ema", low_threshold=0, **REGIONAL)
    for method in (None, "bootstrap"):
        ours, its = (x.interval(100, method=method).to_numpy() for x in (fit, ema))
        assert ours == approx(its, rel=0.02)


@pytest.mark.parametrize(("mse", "same"), [(0, {"skew": -0.2}), (1e9, {})])
def test_the_ends_of_the_weighting(saskatoon, mse, same):
    fit = fl.fit(saskatoon, "lp3", regional_skew=-0.2, regional_mse=mse)
    other = fl.fit(saskatoon, "lp3", **same)
    for method in (None, "asymptotic"):
        ours, its = (x.interval(100, method=method).to_numpy() for x in (fit, other))
        assert ours == approx(its, rel=1e-3)


@pytest.mark.parametrize("name", ESTIMATORS)
def test_the_standard_error_is_the_spread_of_refits(name, rng):
    parent, estimator = ESTIMATORS[name]
    options = {**estimator, "regional_mse": 0.02} if name == "weighted" else estimator
    fit = fl.fit(parent.rvs(400, rng), **options)
    _, refits = fit.model.simulate(3000, rng)
    assert refits.isf(0.01).std() == approx(fit.standard_error(100), rel=0.06)


@pytest.mark.parametrize("name", ESTIMATORS)
def test_each_works_in_a_study_and_refuses_the_intervals_of_others(name, rng):
    parent, estimator = ESTIMATORS[name]
    errors = fl.simulate(parent, {name: estimator}, n=40, samples=400).loc[name]
    assert errors.failed == 0 and abs(errors.bias) < 10
    coverage = fl.studies.coverage(parent, estimator, samples=50, replicates=100)
    assert (coverage.failed == 0).all()
    fit = fl.fit(parent.rvs(30, rng), **estimator)
    for method, covered in coverage.covered.items():  # it covers, or it says that it does not
        warned = "too high" in repr(fit.interval(100, method=method))
        assert warned == (covered < 75) == ((name, method) == ("finite-sample", "bootstrap"))
    for method in ("profile", "bulletin17c", "exact"):
        with pytest.raises(fl.FloodlabError, match='method="fiducial"'):
            fit.interval(100, method=method)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"skew": 0.1, **REGIONAL}, "is not weighted"),
        ({"regional_skew": 0.1}, "go together"),
        ({"regional_skew": 0.1, "regional_mse": -1}, "at least 0"),
        ({"regional_skew": [0.1, 0.2], "regional_mse": 1}, "one number"),
        ({"skew": True}, "one number"),
        ({"skew": np.nan}, "holds nan"),
        ({"method": "lmoments", "skew": 0.1}, "no option 'skew'"),
        ({"distribution": "p3", **REGIONAL}, "no option 'regional_skew'"),
        ({"distribution": "gp", "method": "moments", "skew": 1, "location": 0}, "Leave out skew"),
    ],
)
def test_options_that_conflict_are_refused(saskatoon, arguments, words):
    with pytest.raises(fl.FloodlabError, match=words):
        fl.fit(saskatoon, **{"distribution": "lp3", **arguments})


def test_the_skew_of_the_flows_in_place_of_the_logarithms_is_doubted(saskatoon):
    assert "skew of the logarithms" in fl.fit(saskatoon, "lp3", skew=2.1).warnings[0]
    absent = fl.fit(saskatoon, "lp3", regional_skew=None, regional_mse=None)
    assert repr(absent) == repr(fl.fit(saskatoon, "lp3"))
