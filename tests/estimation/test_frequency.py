import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats

import floodlab as fl


def test_zeros_by_conditional_probability(saskatoon):
    fit = fl.fit([*saskatoon.values, *[0] * 59], "lognormal", zeros="conditional")
    wet = fl.fit(saskatoon, "lognormal")
    assert fit.return_level([1.5, 100]) == approx([0, wet.return_level(50)])
    assert fit.return_period(3000) == approx(2 * wet.return_period(3000))
    assert fit.standard_error(100) > wet.standard_error(50)
    assert fit.interval([1.2, 100]).upper.tolist()[0] == 0
    assert "conditional" in fl.fit([*saskatoon.values, 0], "gev").notes[0]


def with_dry_years(wet, dry):
    """Return the fit of exponential floods of mean 100, among years of which some were dry."""
    flows = stats.expon.isf(fl.plotting_positions(wet))
    flows = [*(100 * flows / flows.mean()), *[0] * dry]
    return fl.fit(flows, "exponential", location=0, zeros="conditional")


def assert_tails(probabilities, tails, replicates):
    """The probability below a simulated percentile has a binomial error, and we allow four."""
    assert probabilities == approx(tails, abs=4 * np.sqrt(tails[0] * tails[1] / replicates))


def test_the_t_year_flood_is_exceeded_in_one_of_t_years_wet_or_dry():
    flood = with_dry_years(wet=30, dry=10).return_level(20)
    assert 30 / 40 * stats.expon.sf(flood, scale=100) == approx(1 / 20)


def test_the_limits_of_a_partial_series_integrate_over_the_posterior_of_its_rate(rng):
    excesses, years = rng.exponential(40, 12), 8
    fit = fl.fit(fl.Peaks(100 + excesses, threshold=100, observed_years=years), "exponential")
    limits = fit.interval(2, 0.8, replicates=40_000).loc[2, ["lower", "upper"]]
    rates = np.linspace(0.001, 6, 3000)
    posterior = stats.poisson.pmf(12, rates * years) / np.sqrt(rates)  # with Jeffreys's prior
    # The flood is 100 + scale × ln(rate × T), and the total excess over the scale is a gamma pivot.
    below = [
        stats.gamma.sf(excesses.sum() * np.log(2 * rates) / (flow - 100), 12) for flow in limits
    ]
    assert_tails(np.average(below, axis=1, weights=posterior), [0.1, 0.9], 40_000)


def test_the_limits_with_dry_years_integrate_over_the_posterior_of_the_wet_share():
    limits = (
        with_dry_years(wet=14, dry=6).interval(3, 0.8, replicates=40_000).loc[3, ["lower", "upper"]]
    )
    shares = np.linspace(0.001, 0.999, 1000)
    posterior = stats.binom.pmf(14, 20, shares) / np.sqrt(shares * (1 - shares))
    below = [stats.gamma.sf(14 * 100 * np.log(3 * shares) / flow, 14) for flow in limits]
    assert_tails(np.average(below, axis=1, weights=posterior), [0.1, 0.9], 40_000)


@pytest.mark.parametrize("wet", [350, 450])
def test_the_standard_error_with_dry_years_is_that_of_a_binomial_count(rng, wet):
    counts = rng.binomial(500, wet / 500, 20_000)
    means = rng.gamma(counts, 100) / counts
    # So short a return period makes the count matter as much as the sizes of the floods.
    floods = stats.expon.isf(1 / 2 / (counts / 500), scale=means)
    # The spread of 20,000 estimates is known to 0.5%, and this allows four times that.
    assert with_dry_years(wet, 500 - wet).standard_error(2) == approx(floods.std(), rel=0.02)


def test_the_profile_likelihood_with_dry_years_includes_the_binomial_count():
    fit = with_dry_years(wet=30, dry=10)
    floods = fit.peaks.values[fit.peaks.values > 0]

    def log_likelihood(share, scale):
        return stats.expon.logpdf(floods, 0, scale).sum() + stats.binom.logpmf(30, 40, share)

    for flow in fit.interval(3, 0.9, "profile").loc[3, ["lower", "upper"]]:
        best = optimize.minimize_scalar(
            lambda share, flow=flow: -log_likelihood(share, flow / np.log(3 * share)),
            bounds=(0.34, 0.999),
        )
        deviance = 2 * (log_likelihood(30 / 40, 100) + best.fun)
        assert stats.chi2.cdf(deviance, 1) == approx(0.9, abs=1e-3)


def test_a_flood_that_is_left_out_does_not_count_in_the_rate(rng):
    flows, series = 100 + rng.exponential(40, 20), {"threshold": 100, "observed_years": 10}
    flagged = fl.Peaks([*flows, 900, 800], flags=[""] * 20 + ["dam failure"] * 2, **series)
    fits = [fl.fit(floods, "exponential") for floods in (flagged, fl.Peaks(flows, **series))]
    assert fits[0].rate == approx(20 / 10)
    assert fits[0].return_level(50) == approx(fits[1].return_level(50))
