"""An absurd size is refused at once, with its limit, and not after the memory has run out."""

import pytest

import floodlab as fl

PEAKS, RIVER = fl.datasets.saskatoon(), fl.datasets.simulated_river(years=20)
FIT, PARENT = fl.fit(PEAKS, "gev"), fl.distributions.GEV(100, 30, -0.1)
REGION = fl.regional.pool({"all": PEAKS, "early": PEAKS.between(1912, 1940)})
GEV, MANY, MILLION = {"distribution": "gev"}, 10**13, 10**6
CALLS = {
    "default interval": lambda: FIT.interval(100, replicates=MANY),
    "bootstrap": lambda: FIT.interval(100, method="bootstrap", replicates=MANY),
    "level": lambda: FIT.interval(100, level=1 - 1e-12),
    "analysis": lambda: fl.analyze(PEAKS, replicates=MANY),
    "model A": lambda: fl.exceedance.model_a(RIVER.floods).interval(100, replicates=10**7),
    "regional interval": lambda: REGION.interval(100, "all", replicates=MANY),
    "heterogeneity": lambda: REGION.heterogeneity(MANY),
    "Z": lambda: REGION.goodness(MANY),
    "site": lambda: fl.regional.pool(REGION.table.assign(n=MANY)),
    "Kolmogorov": lambda: fl.goodness.kolmogorov_smirnov(FIT, MANY),
    "steps": lambda: fl.bayes.fit(PEAKS, steps=10**9),
    "perception": lambda: fl.fit(PEAKS, "lp3", "ema", perception=[(-MILLION, 1900, 9000)]),
    "risk": lambda: fl.trend.fit(PEAKS, "gumbel").risk(3000, 1970, MANY),
    "river": lambda: fl.datasets.simulated_river(years=MILLION),
    "years": lambda: fl.simulate(PARENT, {"gev": GEV}, n=MILLION),
    "samples": lambda: fl.simulate(PARENT, {"gev": GEV}, samples=MANY),
    "years and samples": lambda: fl.simulate(PARENT, {"gev": GEV}, n=10**5, samples=MILLION),
    "coverage": lambda: fl.studies.coverage(PARENT, GEV, samples=MILLION),
    "its replicates": lambda: fl.studies.coverage(PARENT, GEV, replicates=MANY),
    "break even": lambda: fl.studies.break_even(100, MILLION),
    "exact": lambda: fl.SamplingDistribution(100, MILLION, 2),
    "its rate": lambda: fl.SamplingDistribution(100, 30, MANY),
    "positions": lambda: fl.plotting_positions(MANY),
    "order statistics": lambda: fl.expected_order_statistics(MILLION),
}


@pytest.mark.parametrize("name", CALLS)
def test_the_limit_is_stated(name):
    with pytest.raises(fl.FloodlabError, match=r"limit (is|of) 1|years, which is the limit"):
        CALLS[name]()
