import tracemalloc

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import optimize, stats

import floodlab as fl
from floodlab.statistics import mcmc
from tests.fitting.test_regional import simulated, table_of


def kamp(shared, last, history):
    folder = shared / "worked-examples/beyond"
    table = pd.read_csv(folder / "kamp_zwettl.csv").query("year <= @last")
    if history:
        old = pd.read_csv(folder / "kamp_zwettl_historic.csv")
        old.columns = ["year", "lower", "peak_m3s", "upper"]
        table = pd.concat([old.assign(flag="historic"), table])
    peaks = fl.read(table.to_csv(index=False))
    return fl.bayes.fit(peaks, "gev", "flat", [(1600, 1950, 300)] if history else [])


@pytest.mark.parametrize(
    ("last", "history", "printed"),
    [(2001, False, (160, 130, 288)), (2005, False, (253, 184, 542)), (2005, True, (244, 197, 331))],
)
@pytest.mark.slow
def test_the_kamp(shared, last, history, printed):
    # The printed rows come from sampling too, and are good to 3%.
    found = kamp(shared, last, history).interval(100, 0.9).loc[100]
    assert tuple(found) == approx(printed, rel=0.03)


def integrated(dist, grids, log_prior, measured, ranges):
    """Return the 90% limits and the predictive flood, by SciPy's laws on a grid."""
    location, scale, shape = (axis.ravel() for axis in np.meshgrid(*grids))
    dists = dist(shape, location, scale)
    with np.errstate(all="ignore"):
        height = log_prior(shape) + sum(dists.logpdf(x) for x in measured)
        height += sum(n * np.log(dists.cdf(high) - dists.cdf(low)) for low, high, n in ranges)
    weights = np.exp(height - np.nanmax(height))
    kept = weights > 1e-7
    dists, weights = dist(shape[kept], location[kept], scale[kept]), weights[kept]
    limits = np.quantile(dists.isf(0.01), [0.05, 0.95], weights=weights, method="inverted_cdf")
    predictive = optimize.brentq(lambda x: np.average(dists.sf(x), weights=weights) - 0.01, *limits)
    return np.array([*limits, predictive])


def summary(posterior):
    table = posterior.interval(100, 0.9)
    return np.array([table.lower[100], table.upper[100], posterior.predictive_level(100)])


@pytest.mark.parametrize(
    ("prior", "log_prior"),
    [
        ("flat", np.zeros_like),
        ("geophysical", stats.beta(6, 9, -0.5).logpdf),
        ((0.1, 0.2), stats.norm(0.1, 0.2).logpdf),
    ],
)
def test_gev_agrees_with_direct_integration(saskatoon, prior, log_prior):
    peaks = saskatoon.between(1931, 1970)
    grids = np.linspace(750, 1400, 40), np.linspace(250, 850, 40), np.linspace(-0.8, 0.45, 50)
    direct = integrated(stats.genextreme, grids, log_prior, peaks.values, [])
    assert summary(fl.bayes.fit(peaks, "gev", prior)) == approx(direct, rel=0.015)


@pytest.mark.slow
def test_log_pearson_with_history_a_range_and_a_zero_agrees_with_direct_integration(saskatoon):
    x = saskatoon.between(1941, 1970).values
    peaks = fl.Peaks(
        [5000, 4500, 0, *x],
        years=[1875, 1902, *range(1940, 1971)],
        flags=["historic"] * 2 + [""] * 31,
        lower=[4600, 4500, 0, *x],
        upper=[6000, np.inf, 0, *x],
    )
    posterior = fl.bayes.fit(peaks, "lp3", (0, 0.4), perception=[(1840, 1939, 4500)])
    ranges = [(4600, 6000, 1), (4500, 1e99, 1), (1e-99, 4500, 98), (1e-99, x.min(), 1)]
    grids = np.linspace(2.85, 3.3, 30), np.linspace(0.15, 0.45, 30), np.linspace(-1.3, 1.3, 30)
    ranges = [(np.log10(low), np.log10(high), n) for low, high, n in ranges]
    direct = integrated(stats.pearson3, grids, stats.norm(0, 0.4).logpdf, np.log10(x), ranges)
    assert summary(posterior) == approx(10**direct, rel=0.015)


@pytest.mark.slow
def test_a_flat_priors_mode_is_the_fit_by_likelihood_and_a_seed_repeats(saskatoon):
    shares = []
    posterior = fl.bayes.fit(saskatoon, progress=shares.append)
    assert posterior.return_level(100) == approx(fl.fit(saskatoon, "gev", "ml").return_level(100))
    assert posterior.draws.equals(fl.bayes.fit(saskatoon, seed=0).draws)
    assert shares == sorted(shares) and shares[-1] > 0.99
    other = fl.bayes.fit(1e-3 * saskatoon.values, seed=1)
    assert 1e3 * summary(other) == approx(summary(posterior), rel=0.02)
    table, usual = posterior.interval([10, 100]), fl.fit(saskatoon, "gev").interval([10, 100])
    assert table.index.equals(usual.index) and list(table) == list(usual)
    assert "R-hat 1.00" in repr(posterior) and posterior.convergence.effective_draws.min() > 5000


def test_chains_that_have_not_converged_are_refused_with_a_remedy_that_works(saskatoon):
    with pytest.raises(fl.FitError, match="not converged.*steps=4000"):
        fl.bayes.fit(saskatoon, steps=1000)
    assert fl.bayes.fit(saskatoon, steps=4000).convergence.r_hat.max() <= 1.01


def test_r_hat_sees_a_stray_chain_and_a_drift(rng):
    draws = rng.standard_normal((500, 64, 3))
    draws[:, 0, 1] += 4
    draws[:, :, 2] += np.linspace(0, 1, 500)[:, None]
    r_hat, effective = mcmc.convergence(draws)
    assert r_hat[0] < 1.005 and (r_hat[1:] > 1.01).all()
    assert effective[0] == approx(500 * 64, rel=0.35)


def test_a_regional_prior_leaves_out_the_site_itself(rng):
    sites = simulated(rng)
    region, own = fl.regional.pool(sites), sites.pop("site 0").between(1990, 2004)
    posterior = fl.bayes.fit(own, "gev", region)
    shapes = [fl.fit(peaks, "gev").dist.shape for peaks in sites.values()]
    assert (
        posterior.prior == f"regional prior, {np.mean(shapes):.2f} ± {np.std(shapes, ddof=1):.2f}"
    )
    assert any("site 0 is left out" in note for note in posterior.notes)


def test_history_without_a_period_is_set_aside_and_a_wild_posterior_warns(saskatoon):
    posterior = fl.bayes.fit(saskatoon.between(1912, 1926).with_flood(9000, 1875, historic=True))
    assert "perception=" in posterior.warnings[0] and len(posterior.peaks) == 15
    assert "outside the plausible range" in repr(posterior.interval(100))
    with pytest.raises(fl.FitError, match="1000 times"):
        posterior.predictive_level(1e6)


def test_bad_input(saskatoon, river, rng):
    few = fl.regional.pool(simulated(rng, [0.2] * 3))
    for message, arguments in {
        "at least 10": (saskatoon.values[:6],),
        "not one a year": (river.floods,),
        "smallest flow is -1": (saskatoon.with_flood(-1),),
        "not offered": (saskatoon, "gumbel"),
        "Did you mean 'flat'": (saskatoon, "gev", "flatt"),
        "for the GEV's k": (saskatoon, "lp3", "geophysical"),
        "standard deviation": (saskatoon, "gev", (0, -1)),
        "fl.regional.pool": (saskatoon, "gev", few.sites),
        "needs 5 other sites": (saskatoon, "gev", few),
        "a first year, a last year": (saskatoon, "gev", "flat", [(1900, 1800, 5000)]),
        "needs the year": (saskatoon.values, "gev", "flat", [(1800, 1900, 5000)]),
    }.items():
        with pytest.raises(fl.FloodlabError, match=message):
            fl.bayes.fit(*arguments)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("prior", "flike"), [("flat", (19_572, 7_188, 107_122)), ((0, 0.3), (15_413, 7_093, 45_087))]
)
def test_the_hunter_river(example, prior, flike):
    posterior = fl.bayes.fit(example("beyond/arr_hunter"), "lp3", prior, scale_prior="jeffreys")
    assert posterior.interval(100, 0.9, "mean").loc[100].tolist() == approx(flike, rel=0.015)


def test_each_estimate_is_what_it_is_said_to_be(saskatoon):
    posterior = fl.bayes.fit(saskatoon, scale_prior="jeffreys")
    k, location, scale = (posterior.draws[name] for name in ("shape", "location", "scale"))
    expected = {
        "mode": posterior.dist.isf(0.01),
        "median": np.median(stats.genextreme.isf(0.01, k, location, scale)),
        "mean": stats.genextreme.isf(0.01, k.mean(), location.mean(), stats.gmean(scale)),
    }
    for estimate, flood in expected.items():
        table = posterior.interval(100, estimate=estimate)
        assert table.estimate[100] == posterior.return_level(100, estimate) == approx(flood)
        assert estimate in repr(table).partition("The estimate is")[2]
    with pytest.raises(fl.FloodlabError, match="'mode', 'median', 'mean'"):
        posterior.return_level(100, "best")


@pytest.mark.slow
def test_a_long_record_takes_little_memory():
    floods = fl.distributions.GEV(100, 30, -0.1).rvs(10_000, 0)

    def stop(share):
        raise KeyboardInterrupt  # the search for starting states, which took the memory, is over

    tracemalloc.start()
    with pytest.raises(KeyboardInterrupt):
        fl.bayes.fit(floods, progress=stop)
    with pytest.raises(fl.FloodlabError, match="at most 5,000"):
        fl.screening.sen_slope(fl.Peaks(floods, years=range(10_000)))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 100e6


def mode_by_scipy(log_posterior, flows):
    """Return the 100-year flood of the GEV distribution that maximises a function of it."""
    best = optimize.minimize(
        lambda p: -max(log_posterior(*p), -1e9),
        [-0.1, *stats.gumbel_r.fit(flows)],
        method="Nelder-Mead",
        options={"xatol": 1e-3, "fatol": 1e-8},
    )
    return stats.genextreme.isf(0.01, *best.x)


def test_jeffreys_prior_divides_the_likelihood_by_the_scale(saskatoon):
    flows = saskatoon.between(1941, 1970).values

    def log_posterior(k, location, scale):
        return stats.genextreme.logpdf(flows, k, location, scale).sum() - np.log(scale)

    posterior = fl.bayes.fit(flows, scale_prior="jeffreys")
    assert posterior.return_level(100) == approx(mode_by_scipy(log_posterior, flows), rel=1e-3)


def test_each_year_below_a_perception_threshold_multiplies_the_likelihood_by_the_cdf(saskatoon):
    peaks = fl.Peaks(saskatoon.values[-30:], years=range(1941, 1971))

    def log_posterior(*params):
        gauged = stats.genextreme.logpdf(peaks.values, *params).sum()
        return gauged + 100 * stats.genextreme.logcdf(4000, *params)

    posterior = fl.bayes.fit(peaks, perception=[(1841, 1940, 4000)])
    expected = mode_by_scipy(log_posterior, peaks.values)
    assert posterior.return_level(100) == approx(expected, rel=1e-3)


def test_a_regional_prior_is_centred_on_the_mean_shape_over_all_station_years(saskatoon):
    k, lengths = np.array([-0.25, -0.2, 0.05, 0.1, 0.15]), [90, 80, 10, 10, 10]
    t3 = 2 * (1 - 3**-k) / (1 - 2**-k) - 3
    region = fl.regional.pool(table_of(lengths, 0.2, t3))
    posterior = fl.bayes.fit(saskatoon.between(1956, 1970), prior=region)
    assert f"prior, {np.repeat(k, lengths).mean():.2f} ±" in posterior.prior
