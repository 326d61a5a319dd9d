import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import special

import floodlab as fl
from floodlab import plots
from floodlab.fitting import regional_measures as measures

FITS = [*measures.CANDIDATES, "gumbel", "kappa"]


def simulated(rng, lcvs=(0.22,) * 6, correlation=0.6, n=30):
    weather, sites = rng.standard_normal(n), {}
    for number, lcv in enumerate(lcvs):
        scores = correlation**0.5 * weather + (1 - correlation) ** 0.5 * rng.standard_normal(n)
        floods = np.maximum(
            fl.distributions.GEV.from_lmoments(100, 100 * lcv, 0.2).at_score(scores), 1
        )
        sites[f"site {number}"] = fl.Peaks(floods, years=1990 + np.arange(n), units="m³/s")
    return sites


def test_the_cascades(shared):
    table = pd.read_csv(shared / "worked-examples/beyond/hw_cascades.csv")
    region = fl.regional.pool(table)
    assert region.table.discordancy.to_numpy() == approx(table.printed_D, abs=0.005)
    assert region.growth(100, "lognormal3") == approx(1.480, abs=5e-4)
    # The printed values come from 500 simulated regions. A value v then has a standard error of
    # sqrt((1 + v² / 2) / 500), and we allow three.
    found = pd.concat([region.heterogeneity(5000), region.goodness(5000)])
    printed = {"H1": 0.62, "H2": -1.49, "H3": -2.37}
    printed |= {"glo": 3.46, "gev": -2.94, "lognormal3": -1.51, "pearson3": -1.60}
    for name, value in printed.items():
        assert found[name] == approx(value, abs=3 * np.sqrt((1 + value**2 / 2) / 500)), name


def test_ten_ontario_rivers(shared, records):
    gauges = [path.stem for path in (shared / "records").glob("02G*.csv")]
    region = fl.regional.pool({name: fl.datasets.gauge(name).annual_maxima() for name in gauges})
    assert region.ratios == approx((0.2486, 0.1651, 0.1504), abs=5e-5)
    assert region.dist("gev").shape == approx(0.0076, abs=5e-5)
    assert region.growth(100, "gev") == approx(2.427, abs=5e-4)


def test_critical_discordancies_are_those_of_hosking_and_wallis():
    found = [measures.critical_discordancy(sites) for sites in (5, 7, 9, 10, 14, 15, 40)]
    assert found == approx([1.333, 1.917, 2.329, 2.491, 2.971, 3, 3], abs=5e-4)


@pytest.mark.parametrize("dist", FITS)
def test_copies_of_one_river_give_its_own_fit(saskatoon, dist):
    region = fl.regional.pool({"one": saskatoon, "twice": 2 * saskatoon.values})
    ranked = fl.expected_order_statistics(4, region.dist(dist).at_score)
    assert fl.lmoments(ranked)[:2] == approx((1, region.ratios.t), rel=1e-5)
    if dist != "kappa":
        alone = fl.fit(saskatoon, dist, "lmoments").return_level([10, 100])
        assert region.return_level([10, 100], "twice", dist) == approx(2 * alone)


def test_a_mixed_region_and_a_slip_are_named(rng):
    assert "heterogeneous" not in repr(fl.regional.pool(simulated(rng)))
    mixed = fl.regional.pool(simulated(rng, [0.12, 0.35] * 3))
    assert "heterogeneous" in mixed.warnings[0]
    assert "heterogeneous" in repr(mixed.interval(100, "site 0"))
    sites = simulated(rng, [0.22] * 10)
    assert "very same floods" in repr(fl.regional.pool({**sites, "again": sites["site 1"]}))
    sites["site 3"] = sites["site 3"].with_flood(3000)
    assert any("Discordant: site 3." in note for note in fl.regional.pool(sites).notes)


@pytest.mark.slow
def test_the_interval_covers_only_because_it_allows_for_shared_floods(rng):
    truth, hits = fl.distributions.GEV.from_lmoments(100, 22, 0.2).isf(0.01), []
    for seed in range(200):
        region = fl.regional.pool(simulated(rng, correlation=0.8))
        tables = [region.interval(100, "site 0", "gev", 0.9, 200, seed, r) for r in (None, 0)]
        hits.append([table.lower[100] <= truth <= table.upper[100] for table in tables])
    measured, ignored = np.mean(hits, axis=0)
    assert measured == approx(0.9, abs=0.06) and ignored < measured - 0.08


def test_a_short_sites_own_mean_widens_its_interval(rng):
    sites = simulated(rng, n=60)
    sites["short"] = sites.pop("site 0").between(1990, 1997)
    region = fl.regional.pool(sites)
    short, long = (region.interval(10, site) for site in ("short", "site 1"))
    assert np.log(short.upper / short.lower)[10] > 1.7 * np.log(long.upper / long.lower)[10]
    assert short.attrs["correlation"] == approx(0.6, abs=0.1)
    assert short.equals(region.interval(10, "short"))


def test_a_table_of_ratios_stands_in_for_the_floods(rng):
    region = fl.regional.pool(simulated(rng))
    again = fl.regional.pool(region.table)
    assert again.table.equals(region.table) and again.goodness().equals(region.goodness())
    with pytest.raises(fl.FloodlabError, match="give correlation="):
        again.interval(100, "site 0")
    limits = [one.interval(100, "site 0", correlation=0.6) for one in (again, region)]
    assert limits[0].to_numpy() == approx(limits[1].to_numpy(), rel=0.04)


def test_a_high_lkurtosis_is_simulated_by_the_logistic_law(rng):
    table = fl.regional.pool(simulated(rng)).table.assign(t4=0.4)
    assert (fl.regional.pool(table).goodness() < -2).all()


def test_pictures(rng):
    region = fl.regional.pool(simulated(rng))
    logistic = plots.ratio_diagram(region).axes[0].lines[0].get_xydata()
    assert logistic[:-3, 1] == approx((1 + 5 * logistic[:-3, 0] ** 2) / 6, abs=1e-4)
    periods, growth = plots.growth_curves(region).axes[0].lines[-1].get_data()
    assert growth == approx(region.growth(periods))


def test_bad_input(rng, river):
    sites = simulated(rng)
    region, pool = fl.regional.pool(sites), fl.regional.pool
    in_feet = fl.Peaks(sites["site 0"].values, units="ft³/s")
    no_years = pool({name: peaks.values for name, peaks in sites.items()})
    for message, ask in {
        "two sites or more": lambda: pool({"one": sites["site 0"]}),
        "by name": lambda: pool(list(sites.values())),
        "brook: The sample has 3": lambda: pool({**sites, "brook": [1, 2, 4]}),
        "brook: These are daily": lambda: pool({**sites, "brook": river.flow}),
        "units are mixed.*brook is in ft³/s": lambda: pool({**sites, "brook": in_feet}),
        "has no t4": lambda: pool(region.table.drop(columns="t4")),
        "L-CV": lambda: pool(region.table.assign(t=22)),
        "Did you mean 'site": lambda: region.return_level(100, "sight 0"),
        "not offered": lambda: region.growth(100, "lp3"),
        "greater than 1": lambda: region.growth(1),
        "each site's years": lambda: no_years.interval(100, "site 0"),
        "from 0 to 1": lambda: region.interval(100, "site 0", correlation=2),
    }.items():
        with pytest.raises(fl.FloodlabError, match=message):
            ask()


def table_of(n, t, t3=0.17, t4=0.15):
    return pd.DataFrame({"n": n, "mean": 100.0, "t": t, "t3": t3, "t4": t4}).rename(index=str)


@pytest.mark.parametrize(
    ("spread", "correlation", "years"), [(0, 0, 30), (0, 0.8, 6), (0.15, 0, 30), (0.3, 0.5, 30)]
)
def test_the_limits_are_percentiles_of_the_error_in_regions_as_heterogeneous(
    rng, spread, correlation, years
):
    regions, sites = 40_000, 4
    # Each site has a Gumbel distribution with a mean of 1, and an L-CV of about 0.2.
    lcv = 0.2 * rng.lognormal(-(spread**2) / 2, spread, (regions, 1, sites))
    covariance = np.where(np.eye(sites), 1, correlation)
    scores = rng.multivariate_normal(np.zeros(sites), covariance, (regions, years))

    def growth(lcv, aep):
        return 1 + lcv * (-np.log(-np.log1p(-aep)) - np.euler_gamma) / np.log(2)

    floods = np.sort(growth(lcv, special.ndtr(scores)), axis=1)
    means = floods.mean(axis=1)
    t = np.linspace(-1, 1, years) @ floods / years / means
    errors = growth(lcv[:, 0, 0], 0.01) / (means[:, 0] * growth(t.mean(axis=1), 0.01))
    # This region's sample L-CVs differ by just as much as is typical of those regions.
    typical = 0.2 + np.sqrt(t.var(axis=1).mean()) * np.array([-1, 1, -1, 1])
    region = fl.regional.pool(table_of(years, typical))
    estimate, *limits = region.interval(100, "0", "gumbel", 0.8, regions, 0, correlation).loc[100]
    below = [np.mean(errors < limit / estimate) for limit in limits]
    # Both simulations add a binomial error, and we allow four of those. The spread is itself
    # an estimate, a little too large where the sites differ much, and may move a tail by 0.01.
    assert below == approx([0.1, 0.9], abs=4 * np.sqrt(2 * 0.1 * 0.9 / regions) + 0.01)


def test_each_pair_of_sites_counts_in_the_correlation_by_the_years_that_it_shares(rng):
    floods, years = rng.gumbel(100, 20, 60), np.arange(1961, 2021)
    sites = {
        "long": fl.Peaks(floods, years=years),
        "alike": fl.Peaks(floods**1.1, years=years),
        "opposite": fl.Peaks(1e4 / floods[:6], years=years[:6]),
    }
    # One pair has the same ranks for 60 years, and two pairs have reversed ranks for 6 years.
    table = fl.regional.pool(sites).interval(10, "long", replicates=200)
    assert table.attrs["correlation"] == approx(np.mean([1] * 60 + [-1] * 12))


def test_h1_is_linear_in_the_standard_deviation_of_the_lcv_over_all_station_years():
    lengths = [10, 10, 80, 80]
    # These regions have the same average ratios, so they are compared with the same simulation.
    lcvs = 0.2 + np.array([[0, 0, 0, 0], [-0.05, 0.05, 0, 0], [0, 0, -0.05, 0.05]])
    h = np.array([fl.regional.pool(table_of(lengths, t)).heterogeneity()["H1"] for t in lcvs])
    spreads = np.repeat(lcvs, lengths, axis=1).std(axis=1)
    assert (h[1] - h[0]) / (h[2] - h[0]) == approx(spreads[1] / spreads[2])
