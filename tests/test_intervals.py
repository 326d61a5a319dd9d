import tracemalloc

import numpy as np
import pytest
from pytest import approx
from scipy import special, stats
from test_estimators import EVERY

import floodlab as fl
from floodlab import laws

T = np.array([2.5, 10, 100, 1000])
U, Y = stats.norm.isf(1 / T), -np.log(-np.log1p(-1 / T))


def frequency_factor(cs):
    k = [stats.pearson3.isf(1 / T, cs + step) for step in (-1e-3, 0, 1e-3)]
    return k[1], (k[2] - k[0]) / 2e-3


def eq_2_30(cs):
    k, slope = frequency_factor(cs)
    skew_part = 6 * (1 + cs**2 / 4) * slope * (slope * (1 + 5 * cs**2 / 4) + k * cs / 2)
    return 1 + k**2 / 2 * (1 + 0.75 * cs**2) + k * cs + skew_part


def with_k_estimated(z):
    """Return the lognormal's δ_T by eq. 2.5. Eq. 2.14 leaves out that K depends on the sample."""

    def level(mean, sd):
        sigma2 = np.log1p((sd / mean) ** 2)
        return mean * np.exp(np.sqrt(sigma2) * U - sigma2 / 2)

    by_mean = (level(1 + 1e-6, z) - level(1 - 1e-6, z)) / 2e-6
    by_sd = (level(1, z + 1e-6) - level(1, z - 1e-6)) / 2e-6
    skew, kurtosis = stats.lognorm(np.sqrt(np.log1p(z**2))).stats("sk")
    return by_mean**2 + by_mean * by_sd * skew + by_sd**2 * (kurtosis + 2) / 4


def reports_variance(fit, as_printed=False):
    """Return σ² δ_T, with δ_T from the report's formula for this fit."""
    law = fit.law
    match fit.distribution, fit.method:
        case "normal", _:
            return law.scale**2 * (1 + U**2 / 2)  # 2.9
        case "lognormal", method:
            z = np.sqrt(np.expm1(law.scale**2))
            k = (np.exp(law.scale * U - law.scale**2 / 2) - 1) / z  # 2.13
            eq_14 = (
                1 + (z**3 + 3 * z) * k + (z**8 + 6 * z**6 + 15 * z**4 + 16 * z**2 + 2) * k**2 / 4
            )
            eq_14 = eq_14 if as_printed else with_k_estimated(z)
            eq_16 = np.log1p(z**2) * (1 + k * z) ** 2 * (1 + U**2 / 2) / z**2
            return (
                z**2
                * np.exp(2 * law.location + law.scale**2)
                * (eq_16 if method == "ml" else eq_14)
            )
        case "gumbel", method:
            k = (Y - np.euler_gamma) * np.sqrt(6) / np.pi
            eq_23, eq_25 = 1 + 1.1396 * k + 1.1 * k**2, 0.6740 + 0.3125 * Y + 0.3696 * Y**2
            return (law.scale * np.pi) ** 2 / 6 * (eq_25 if method == "ml" else eq_23)
        case "gamma", method:
            z, lam, (k, slope) = law.shape, law.shape**-2, frequency_factor(2 * law.shape)
            eq_31 = (1 + k * z) ** 2 + (k + 2 * z * slope) ** 2 * (1 + z**2) / 2
            trigamma = special.polygamma(1, lam)
            eq_33 = (lam * trigamma - 1) * (1 + k * z) ** 2 + k**2 / (4 * lam)
            eq_33 = (eq_33 + slope**2 / lam**2 + k * slope * z**3) / (lam * trigamma - 1)
            return (law.scale * z) ** 2 * (eq_33 if method == "ml" else eq_31)
        case "pearson3", _:
            return law.scale**2 * eq_2_30(law.shape)
    return (fit.return_level(T) * np.log(10) * law.scale) ** 2 * eq_2_30(law.shape)  # 2.37


@pytest.mark.parametrize(
    ("law", "method"),
    [(law, m) for law in ("normal", "lognormal", "gumbel", "gamma") for m in ("moments", "ml")]
    + [("pearson3", "moments"), ("logpearson3", "moments")],
)
def test_general_mechanism_gives_the_reports_closed_forms(saskatoon, law, method):
    fit = fl.fit(saskatoon, law, method)
    assert fit.standard_error(T) == approx(np.sqrt(reports_variance(fit) / 59), rel=2e-4)


def test_eq_2_14_as_printed_is_too_small_for_large_floods(rng):
    fit = fl.fit(
        laws.Normal(7, 0.4, base=np.e).level(fl.plotting_positions(2000)), "lognormal", "moments"
    )
    simulated = laws.estimate(fit.law.draw((3000, 2000), rng), "lognormal", "moments").level(0.001)
    assert simulated.std() == approx(fit.standard_error(1000), rel=0.05)
    assert simulated.std() > 1.15 * np.sqrt(reports_variance(fit, as_printed=True)[-1] / 2000)


@pytest.mark.parametrize(("number", "error"), [(1, 607.9), (2, 672.4), (3, 665.1)])
def test_standard_errors_of_methods_1_to_3(saskatoon, number, error):
    fit = fl.fit(saskatoon, **fl.published.NINE_METHODS[number])
    assert fit.standard_error(100) == approx(error, abs=0.05)
    lower, upper = fit.interval(100, 0.8, "asymptotic").loc[100, ["lower", "upper"]]
    assert (upper - lower) / 2 == approx(1.28155 * error, abs=0.1)


NO_DELTA = {("kernel", "smoothing"), ("logpearson3", "ema"), ("gp", "ml"), ("exponential", "ml")}
RECIPES = [(law, method, {}) for law, method in EVERY if (law, method) not in NO_DELTA]
RECIPES += [("logpearson3", "mixed", {"omit": omit}) for omit in ("mean", "variance", "log_mean")]
RECIPES += [("logpearson3", "gmm", {"orders": (-2, 0.5, 1), "base": 2})]
RECIPES += [("gp", method, {"location": 0}) for method in ("moments", "lmoments", "ml")]


@pytest.mark.parametrize(("law", "method", "options"), RECIPES)
def test_standard_errors_agree_with_simulation(rng, law, method, options):
    parent = laws.GP(0, 300, 0.1) if options.get("location") == 0 else laws.Pearson3(1e3, 250, 0.7)
    fit = fl.fit(parent.level(fl.plotting_positions(1000)), law, method, **options)
    levels = laws.estimate(fit.law.draw((800, 1000), rng), law, method, **options).level(0.02)
    # The spread of 800 estimates is known to 2.5%, and this allows four times that.
    assert levels.std() == approx(fit.standard_error(50), rel=0.1)


def test_standard_error_is_refused_where_it_does_not_exist(saskatoon):
    heavy = laws.GEV(10, 3, -0.6).level(fl.plotting_positions(500))
    steep = laws.Pearson3(10, 3, 1.7).level(fl.plotting_positions(500))
    for fit in (fl.fit(heavy, "gev"), fl.fit(steep, "pearson3", "ml"), fl.fit(saskatoon, "kernel")):
        with pytest.raises(fl.FitError, match="bootstrap"):
            fit.standard_error(100)


@pytest.mark.parametrize(("law", "method"), EVERY)
def test_every_fit_has_a_seeded_default_and_bootstrap_interval(saskatoon, law, method):
    fit = fl.fit(saskatoon, law, method)
    for kind in (None, "bootstrap"):
        table = fit.interval([10, 100], 0.9, kind, replicates=100, seed=3)
        assert (table.lower < table.estimate).all() and (table.estimate < table.upper).all()
        assert table.columns.name.startswith(f"90% {table.attrs['method']}")
        assert table.equals(fit.interval([10, 100], 0.9, kind, replicates=100, seed=3))
        assert not table.equals(fit.interval([10, 100], 0.9, kind, replicates=100, seed=4))


def test_failed_replicates_are_counted_and_shown(saskatoon):
    fit = fl.fit(saskatoon, "pearson3", "ml")
    table = fit.interval(100, method="bootstrap", seed=5)
    again = laws.estimate(fit.law.draw((1000, 59), np.random.default_rng(5)), "pearson3", "ml")
    assert table.attrs["failures"] == (~again.found()).sum() > 0
    assert f"({table.attrs['failures']} of 1000 failed)" in repr(table)


def test_default_interval_of_the_normal_law_is_the_noncentral_t(saskatoon):
    x = saskatoon.values[:15]
    exact = x.mean() + x.std(ddof=1) * stats.nct.ppf([0.05, 0.95], 14, U[2] * 15**0.5) / 15**0.5
    table = fl.fit(x, "normal").interval(100, 0.9, replicates=100_000)
    assert table.to_numpy()[0, 1:] == approx(exact, rel=0.004)


@pytest.mark.parametrize(
    ("law", "parent"),
    [
        ("gev", laws.GEV(50, 22, -0.22)),
        ("logpearson3", laws.Pearson3(2, 0.4, 0.35, base=10)),
        ("pearson3", laws.Pearson3(90, 40, 1.6)),
    ],
)
def test_default_interval_covers_where_the_bootstrap_does_not(law, parent):
    recipe = {"distribution": law}
    default = fl.studies.coverage(parent, recipe, 30, methods=["fiducial"], samples=2000).iloc[0]
    assert 88 <= default.covered <= 92
    plain = fl.studies.coverage(
        parent, recipe, 30, methods=["bootstrap"], samples=600, replicates=100
    )
    assert plain.covered.iloc[0] < 88


def test_many_replicates_run_in_chunks(saskatoon):
    shares = []
    tracemalloc.start()
    fl.fit(saskatoon, "gev").interval(
        100, method="bootstrap", replicates=100_000, progress=shares.append
    )
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 100_000 * 59 * 8 / 4
    assert len(shares) > 10 and shares == sorted(shares) and shares[-1] == 1


@pytest.mark.parametrize(
    "arguments",
    [{"level": 95}, {"method": "bca"}, {"method": "exact"}, {"replicates": 3}, {"seed": -1}],
)
def test_bad_interval_arguments(saskatoon, arguments):
    with pytest.raises(fl.FloodlabError):
        fl.fit(saskatoon, "gev").interval(100, **arguments)


def test_a_resample_without_spread_counts_as_failed():
    table = fl.fit([5] * 30 + [5000], "kernel").interval(100, replicates=100)
    assert np.isfinite(table.to_numpy()).all() and table.attrs["failures"] > 0
