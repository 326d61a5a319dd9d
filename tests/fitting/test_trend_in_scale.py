"""The confidence interval of a distribution whose scale changes with time."""

import numpy as np
from pytest import approx
from scipy import optimize, stats

import floodlab as fl


def test_the_limits_lie_on_the_profile_likelihood_of_the_given_years_flood(rng):
    years = np.arange(1961, 2021)
    centuries = (years - 2020) / 100
    flows = rng.gumbel(200, 40 * np.exp(centuries))
    trend = fl.trend.fit(fl.Peaks(flows, years=years), "gumbel", scale="year")
    estimate, *limits = trend.interval(100, year=2020, level=0.9).loc[100]

    def profile(flood):
        def loss(params):
            scale, slope = np.exp(params[0]), params[1]
            location = flood - scale * stats.gumbel_r.isf(0.01)
            return -stats.gumbel_r.logpdf(flows, location, scale * np.exp(slope * centuries)).sum()

        return -optimize.minimize(loss, [np.log(40), 1], method="Nelder-Mead").fun

    deviances = [2 * (profile(estimate) - profile(flood)) for flood in limits]
    assert stats.chi2.cdf(deviances, 1) == approx([0.9, 0.9], abs=1e-3)
