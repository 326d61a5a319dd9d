import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import optimize, stats

import floodlab as fl
from floodlab import laws
from floodlab.distributions.catalog import FAMILIES

EVERY = [(law, method) for law, family in FAMILIES.items() for method in family.methods]


def having(method):
    return [law for law, name in EVERY if name == method]


@pytest.mark.parametrize(("law", "method"), EVERY)
def test_units_do_not_matter_and_a_batch_equals_its_single_fits(saskatoon, law, method):
    x = saskatoon.values
    level = fl.fit(x, law, method).return_level(100)
    for factor in (1e-6, 35.3, 1e6):
        assert fl.fit(factor * x, law, method).return_level(100) == approx(factor * level, rel=1e-6)
    batch = laws.estimate(np.array([[x[:40], x[10:50]], [x[19:], x[5:45]]]), law, method)
    assert batch.level(0.01)[1, 0] == approx(laws.estimate(x[19:], law, method).level(0.01))


def law_moments(law):
    z = np.linspace(-12, 12, 9601)
    y = law.location + law.scale * law.standard_at_score(z)
    mean = np.average(y, weights=stats.norm.pdf(z))
    m2, m3 = (np.average((y - mean) ** r, weights=stats.norm.pdf(z)) for r in (2, 3))
    return mean, m2**0.5, m3 / m2**1.5


@pytest.mark.parametrize(
    "law", [law for law in having("moments") if "log" not in law] + ["lognormal3"]
)
@pytest.mark.parametrize("mirrored", [False, True])
def test_moment_fits_have_the_samples_moments(saskatoon, law, mirrored):
    x, count = 5000 - saskatoon.values if mirrored else saskatoon.values, len(FAMILIES[law].free)
    wanted = (x.mean(), x.std(ddof=1), stats.skew(x, bias=False))
    assert law_moments(fl.fit(x, law, "moments").law)[:count] == approx(wanted[:count], rel=1e-6)


@pytest.mark.parametrize("law", [law for law in having("lmoments") if law != "logpearson3"])
@pytest.mark.parametrize("mirrored", [False, True])
def test_lmoment_fits_have_the_samples_lmoments(saskatoon, law, mirrored):
    x, count = 5000 - saskatoon.values if mirrored else saskatoon.values, len(FAMILIES[law].free)
    ranked = fl.expected_order_statistics(4, fl.fit(x, law, "lmoments").law.at_score)
    assert fl.lmoments(ranked)[:count] == approx(fl.lmoments(x)[:count], rel=1e-6)


def test_log_laws_by_moments_and_lmoments(saskatoon):
    x = saskatoon.values
    mu, sigma = fl.fit(x, "lognormal", "moments").params.values()
    assert stats.lognorm(sigma, scale=np.exp(mu)).stats() == approx((x.mean(), x.var(ddof=1)))
    of_logs = fl.fit(np.log(x), "pearson3", "lmoments").return_level(100)
    assert fl.fit(x, "logpearson3", "lmoments").return_level(100) == approx(np.exp(of_logs))


@pytest.mark.parametrize("law", [law for law in having("ml") if law not in ("gp", "exponential")])
def test_no_search_from_our_ml_fit_climbs_higher(saskatoon, law):
    fitted, free = fl.fit(saskatoon, law, "ml").law, FAMILIES[law].free

    def fall(steps):
        moved = {name: getattr(fitted, name) * (1 + s) for name, s in zip(free, steps, strict=True)}
        return -type(fitted)(**{**vars(fitted), **moved}).logpdf(saskatoon.values).sum()

    best = optimize.minimize(fall, np.full(len(free), 0.01), method="Nelder-Mead")
    assert fall(np.zeros(len(free))) <= best.fun + 1e-8


@pytest.mark.filterwarnings("ignore::RuntimeWarning:scipy")  # from SciPy's own search
@pytest.mark.parametrize(
    ("law", "theirs", "shapes"),
    [("pearson3", stats.pearson3, (-1, 0.02, 1.2)), ("gev", stats.genextreme, (-0.3, 0, 0.3))],
)
def test_likelihood_is_never_below_scipys(rng, law, theirs, shapes):
    for shape in shapes:
        for x in theirs.rvs(shape, 100, 30, size=(8, 59), random_state=rng):
            found = theirs.fit(x, shape, loc=100, scale=30)
            if abs(found[0]) < (2 if law == "pearson3" else 1):
                ours = fl.goodness.log_likelihood(fl.fit(x, law, "ml"))
                # Our density, since near zero skew SciPy's has rounding noise of about 0.001.
                at_theirs = type(fl.fit(x, law).law)(*found[1:], found[0])
                assert ours >= at_theirs.logpdf(x).sum() - 1e-7


def test_gp_with_a_known_location(rng):
    x = stats.genpareto.rvs(0.15, 50, 20, size=4000, random_state=rng)
    c, _, scale = stats.genpareto.fit(x, 0.1, floc=50, scale=20)
    assert fl.fit(x, "gp", "ml", location=50).params == approx(
        {"x0": 50, "alpha": scale, "k": -c}, rel=1e-3
    )
    for method in ("moments", "lmoments"):
        assert fl.fit(x, "gp", method, location=50).params["k"] == approx(-0.15, abs=0.06)
    with pytest.raises(fl.FloodlabError, match="above the flood"):
        fl.fit(x, "gp", location=60)


@pytest.mark.parametrize("method", ["moments", "lmoments", "ml"])
@pytest.mark.parametrize("law", ["pearson3", "lognormal3"])
def test_fits_pass_smoothly_through_zero_skew(law, method):
    z = stats.norm.ppf(fl.plotting_positions(60))
    levels = [fl.fit(10 + z + e * z**2, law, method).return_level(100) for e in (-1e-4, 0, 1e-4)]
    assert levels[0] < levels[1] < levels[2] < levels[0] + 0.002


def test_ml_without_an_interior_maximum_names_a_method_that_works():
    x = stats.gamma.ppf(fl.plotting_positions(40), 0.5) + 1
    with pytest.raises(fl.FitError, match=r'λ < 1.*"lmoments"'):
        fl.fit(x, "pearson3", "ml")
    assert fl.fit(x, "pearson3", "lmoments").params["lambda"] == approx(0.5, rel=0.1)


def test_method_9_as_printed_is_below_the_top(saskatoon):
    alpha, lam, m, _ = fl.published.printed("2.2").loc["method 9"].astype(float)
    logs, ours = np.log10(saskatoon.values), fl.fit(saskatoon, "logpearson3", "ml").params
    theirs = stats.gamma.logpdf(logs, lam, m, 1 / alpha).sum()
    top = stats.gamma.logpdf(logs, ours["lambda"], ours["m"], 1 / ours["alpha"]).sum()
    assert (theirs, top) == approx((7.80640, 7.80723), abs=1e-5)


def eq_3(params, order, base):
    beta = params["alpha"] / np.log(base)
    return base ** (params["m"] * order) / (1 - order / beta) ** params["lambda"]


@pytest.mark.parametrize("orders", [(1, 2, 3), (-1, 0, 1), (0, 1, 2), (-2, -0.5, 0), (2, -1, 0.5)])
@pytest.mark.parametrize("base", [10, np.e, 2])
def test_gmm_solves_eq_3(saskatoon, orders, base):
    x = saskatoon.values
    params = fl.fit(x, "logpearson3", "gmm", orders=orders, base=base).params
    for order in orders:
        if order == 0:
            assert base ** (params["m"] + params["lambda"] / params["alpha"]) == approx(
                stats.gmean(x)
            )
        else:
            assert eq_3(params, order, base) == approx(np.mean(x**order))


@pytest.mark.parametrize(
    ("method", "level"), [("direct", 3925.3), ("mm1", 4062.8), ("sam", 4215.8)]
)
def test_named_cases_of_gmm(saskatoon, method, level):
    assert fl.fit(saskatoon, "logpearson3", method).return_level(100) == approx(level, abs=0.05)


@pytest.mark.parametrize("omit", ["mean", "variance", "log_mean", "log_variance"])
def test_raos_methods_match_their_three_moments(saskatoon, omit):
    x = saskatoon.values
    fit = fl.fit(x, "logpearson3", "mixed", omit=omit, base=np.e)
    first, second = eq_3(fit.params, 1, np.e), eq_3(fit.params, 2, np.e)
    pairs = {
        "mean": (first, x.mean()),
        "variance": (second - first**2, x.var()),
        "log_mean": (fit.law.location, np.log(x).mean()),
        "log_variance": (fit.law.scale**2, np.log(x).var()),
    }
    assert [name for name, (ours, sample) in pairs.items() if ours != approx(sample, rel=1e-8)] == [
        omit
    ]


def test_gmm_refuses_when_no_law_has_the_moments():
    with pytest.raises(fl.FitError, match="β"):
        fl.fit([1] * 200 + [1e60], "logpearson3", "sam")
    with pytest.raises(fl.FloodlabError, match="three different"):
        fl.fit([1, 2, 3, 4, 9], "logpearson3", "gmm", orders=(1, 1, 2))


@pytest.mark.parametrize(
    ("values", "law", "options", "message"),
    [
        ([1, 2, 3], "gev", {}, "at least 5"),
        ([4] * 9, "gev", {}, "equal"),
        ([1, 2, np.nan, 4, 5, 6], "gev", {}, "nan at position 2"),
        ([1, 2, np.inf, 4, 5, 6], "gev", {}, "inf"),
        (np.ma.masked_equal([1, 2, -999, 4, 5, 6], -999), "gev", {}, "nan"),
        ([0, 2, 3, 4, 5, 6], "lognormal", {}, "conditional"),
        ([-9, 2, 3, 4, 5, 6], "gamma", {}, "negative"),
        (["a"] * 6, "gev", {}, "numbers"),
        (np.ones((6, 2)), "gev", {}, "one column"),
        ([1, 2, 3, 4, 9], "weibull", {}, "'gumbel'"),
        ([1, 2, 3, 4, 9], "gev", {"method": "sam"}, "'lmoments'"),
        ([1, 2, 3, 4, 9], "gev", {"skew": "cs1"}, "no option"),
        ([1, 2, 3, 4, 9], "gev", {"method": "moments", "skew": "cs3"}, "'cs2'"),
        ([1, 2, 3, 4, 9], "logpearson3", {"base": 1}, "base"),
        ([1, 2, 3, 4, 9], "kernel", {"bandwidth": -1}, "bandwidth"),
        (fl.Peaks([1, 2, 3, 4, 9], years=[1, 1, 1, 2, 2]), "gp", {}, "rate"),
    ],
)
def test_bad_samples_say_what_to_do(values, law, options, message):
    with pytest.raises(fl.FloodlabError, match=message):
        fl.fit(values, law, **options)


@given(st.lists(st.integers(1, 10**6), min_size=5, max_size=25))
def test_any_sample_gives_a_rising_curve_or_our_error(values):
    for law, method in EVERY:
        try:
            levels = fl.fit(values, law, method).return_level([2, 10, 100])
        except fl.FloodlabError:
            continue
        assert np.isfinite(levels).all() and (np.diff(levels) >= 0).all(), (law, method)


def test_lists_series_and_peaks_fit_alike_and_levels_invert(saskatoon):
    fits = [
        fl.fit(x, "gev") for x in (saskatoon, list(saskatoon.values), pd.Series(saskatoon.values))
    ]
    assert fits[0].params == fits[1].params == fits[2].params
    assert fits[0].return_period(fits[0].return_level([2, 100])) == approx([2, 100])


def test_a_bound_inside_the_data_is_noted():
    fit = fl.fit([10, 80, 88, 90, 91, 92, 93, 94, 95, 110], "pearson3")
    assert "upper bound" in fit.notes[0]
    assert fit.return_period(110) == np.inf


def test_a_runaway_tail_is_refused():
    with pytest.raises(fl.FitError, match="runs away"):
        fl.fit([1, 10, 100, 1e3, 1e4, 1e5], "logpearson3", "lmoments")
