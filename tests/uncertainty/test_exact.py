import numpy as np
import pytest
from pytest import approx
from scipy import integrate, special, stats

import floodlab as fl


@pytest.mark.parametrize(
    ("years", "rate", "expected"),
    [
        (10, 1, (2.3304, 2.2161, 1.9032, 7.8761)),
        (25, 2, (0.58640, 0.58038, 3.8621, 6.8635)),
        (42, 4, (0.22000, 0.21927, 5.0914, 6.9300)),
    ],
)
def test_exact_law_agrees_with_a_separate_calculation(years, rate, expected):
    dist = fl.SamplingDistribution(100, years, rate)
    assert (dist.variance, dist.asymptotic_variance, *dist.limits()) == approx(expected, abs=5e-5)


def test_exact_density_is_eq_2_60_as_printed():
    x, years, rate, beta = 1.7, 6, 0.8, 1.3
    m = np.arange(2, 60)  # above ln (5/4)^6
    u = -np.log(years * np.log(5 / 4)) + np.log(m)
    terms = (m * years * rate * beta * x * np.exp(-beta * x / u) / u) ** m
    printed = (
        np.exp(-years * rate) / x * np.sum(terms / special.factorial(m) / special.factorial(m - 1))
    )
    dist = fl.SamplingDistribution(5, years, rate, beta)
    assert dist.pdf(x) == approx(printed)
    assert dist.atom + integrate.quad(dist.pdf, 0, x)[0] == approx(dist.cdf(x))


@pytest.mark.parametrize("method", ["exact", "bootstrap"])
def test_model_as_limits_are_percentiles_of_records_with_poisson_counts(rng, method):
    floods = fl.datasets.simulated_river(years=12).floods
    counts = rng.poisson(len(floods), 40_000)
    means = rng.gamma(counts, floods.values.mean() - 100) / counts
    # At T = 1.5 the error of the count matters as much as that of the mean excess.
    estimates = stats.gumbel_r.isf(1 / 1.5, 100 + means * np.log(counts / 12), means)
    if method == "exact":
        table = fl.fit(floods, "exponential", annual=True).interval(1.5, 0.8, "exact")
    else:
        table = fl.exceedance.model_a(floods).interval(1.5, 0.8, replicates=40_000)
    below = [np.mean(estimates < limit) for limit in table.loc[1.5, ["lower", "upper"]]]
    assert below == approx([0.1, 0.9], abs=4 * np.sqrt(2 * 0.1 * 0.9 / 40_000))


def test_without_seasons_model_b_has_the_sampling_distribution_of_model_a(rng):
    # Every day has the same five floods, so the fitted harmonics vanish. Their errors then cancel
    # over the year, to first order, and leave those of the count and of the mean excess.
    excesses = np.tile(rng.exponential(40, 5), 365)
    dates = np.datetime64("2001-01-01") + np.repeat(np.arange(365), 5).astype("timedelta64[D]")
    model = fl.exceedance.model_b(
        fl.Peaks(100 + excesses, dates, threshold=100, observed_years=900)
    )
    limits = model.interval(1.5, 0.8, replicates=4000).loc[1.5, ["lower", "upper"]]
    exact = fl.SamplingDistribution(1.5, 900, len(excesses) / 900, 1 / excesses.mean())
    # The distance between two such percentiles of 4000 draws is known to 1.4%.
    assert np.ptp(limits) == approx(np.ptp(exact.limits(0.8)), rel=0.06)
