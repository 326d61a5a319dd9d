"""Problems that give only statistics: return periods, frequency factors and the display."""

import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import integrate, stats

import floodlab as fl
from floodlab.distributions import (
    GEV,
    GLO,
    GP,
    Exponential,
    Gamma,
    Gumbel,
    Kappa,
    Kernel,
    Lognormal3,
    Normal,
    Pearson3,
)
from floodlab.distributions.gumbel import reduced_mean_sd
from tests.distributions.test_distributions import TWINS

SCORES = np.linspace(-30, 30, 12001)


def integrated(dist):
    """Return the mean, the standard deviation and the skew, from the quantile function."""
    x, weights = dist.at_score(SCORES), stats.norm.pdf(SCORES) * (SCORES[1] - SCORES[0])
    mean = weights @ x
    sd = np.sqrt(weights @ (x - mean) ** 2)
    return mean, sd, weights @ ((x - mean) / sd) ** 3


def shown(dist):
    found = re.search(r"mean = (\S+), standard deviation = ([^\s,]+)", repr(dist))
    return [float(word.replace("infinite", "inf")) for word in found.groups()]


@given(st.sampled_from([Pearson3, Lognormal3, GEV, GLO, GP]), st.floats(-3, 5), st.floats(0.1, 900))
def test_three_moments_come_back(kind, skew, sd):
    dist = kind.from_moments(1000, sd, skew)
    assert type(dist) is kind and integrated(dist) == approx((1000, sd, skew), rel=1e-5, abs=1e-4)


@pytest.mark.parametrize(
    ("kind", "skew"), [(Normal, 0), (Gumbel, 1.14), (Exponential, 2), (Gamma, 0.6)]
)
def test_two_moments_come_back_and_only_its_own_skew_is_taken(kind, skew):
    dist = kind.from_moments(1000, 300)
    assert type(dist) is kind and integrated(dist)[:2] == approx((1000, 300))
    assert repr(kind.from_moments(1000, 300, skew)) == repr(dist)
    with pytest.raises(fl.FloodlabError, match=f"is {skew}. Leave the skew out"):
        kind.from_moments(1000, 300, skew + 0.1)


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Pearson3.from_moments(100, 30), "needs a skew"),
        (lambda: GEV.from_moments(100, 30), "needs a skew"),
        (lambda: GP.from_moments(100, 30, -20), "so extreme a skew"),
        (lambda: GEV.from_moments(100, 30, 1e6), "so extreme a skew"),
        (lambda: Gumbel.from_moments(100, 30, 35), "as in n=35"),
        (lambda: Gumbel.from_moments(100, 30, n=2.5), "whole number"),
        (lambda: Gumbel.from_moments(100, 0), "sd is 0"),
        (lambda: Gamma.from_moments(-100, 30), "mean is -100"),
        (lambda: Normal.from_moments(np.nan, 30), "mean holds nan"),
        (lambda: Normal.from_moments([1, 2], [1, 2, 3]), "differ in length"),
        (lambda: Normal.from_moments(820, 260, base=np.e), "those of the logarithms"),
        (lambda: Pearson3.from_moments(2.6, 260, 0.1, base=10), "those of the logarithms"),
        (lambda: Kappa.from_moments(100, 30, 1), "do not determine"),
        (lambda: Kernel.from_moments(100, 30), "do not determine"),
        (lambda: Kernel(0, 5, base=10, floods=[1, 2, 4]), "Leave the base out"),
        (lambda: Gumbel(100, 30).return_level(0.01), "greater than 1"),
        (lambda: GEV(100, 30, -0.5).frequency_factor(100), "infinite"),
    ],
)
def test_slips_are_refused(make, words):
    with pytest.raises(fl.FloodlabError, match=words):
        make()


def test_the_remedy_for_the_moments_of_lognormal_flows_works(saskatoon):
    mean, sd = saskatoon.values.mean(), saskatoon.values.std(ddof=1)
    dist = Lognormal3.from_moments(mean, sd, 3 * sd / mean + (sd / mean) ** 3)
    assert dist.return_level(100) == approx(fl.fit(saskatoon, "ln2", "moments").return_level(100))


@pytest.mark.parametrize(("ours", "theirs"), TWINS)
def test_return_periods_factors_and_display(ours, theirs):
    flood = theirs.isf(0.02)
    assert (ours.return_level(50), ours.return_period(flood)) == approx((flood, 50), rel=1e-5)
    mean, sd, _ = integrated(ours.replaced(base=None))
    value = flood if ours.base is None else np.log(flood)
    assert ours.frequency_factor(50) == approx((value - mean) / sd, rel=1e-6)
    assert shown(ours) == approx([mean, sd], rel=1e-4)


def test_the_display_shows_that_parameters_are_not_moments():
    assert shown(Gumbel(820, 260)) == approx([970.08, 333.46])
    assert repr(Pearson3(2.6, 0.21, -0.3, base=10)) == (
        "Pearson3 distribution of log10(flow): mean = 2.6, standard deviation = 0.21, skew = -0.3"
    )
    assert "A batch of 2 Gumbel" in repr(Gumbel.from_moments([5, 6], 2, n=20))


@pytest.mark.parametrize("kind", [GEV, GLO, GP, Kappa])
def test_moments_that_do_not_exist_are_shown_as_infinite(kind):
    mean, sd = shown(kind(100, 30, -0.6))
    assert np.isfinite(mean) and sd == np.inf and shown(kind(100, 30, -1.2)) == [np.inf, np.inf]


@pytest.mark.parametrize(
    "dist",
    [
        Kernel.on([100, 120, 150, 210], 40),
        fl.studies.Mixture(Gumbel(100, 20), Normal(5.3, 0.3, base=np.e), 0.2),
    ],
)
def test_a_kernel_and_a_mixture_have_them_too(dist):
    x = np.linspace(-100, 3000, 62001)
    mean = integrate.simpson(x * dist.pdf(x), x=x)
    sd = np.sqrt(integrate.simpson((x - mean) ** 2 * dist.pdf(x), x=x))
    assert shown(dist) == approx([mean, sd], rel=1e-4)
    assert dist.return_period(mean + dist.frequency_factor(20) * sd) == approx(20, rel=1e-4)


def test_a_mixture_with_a_component_of_infinite_variance():
    heavy = Pearson3(2, 0.5, 1.2, base=10)
    assert shown(fl.studies.Mixture(Gumbel(100, 20), heavy, 0.1))[1] == np.inf


def test_the_finite_sample_factor_belongs_to_the_samples_moments():
    dist, (mean, sd) = Gumbel.from_moments(820, 260, n=20), reduced_mean_sd(20)
    assert dist.frequency_factor(100) == approx((-np.log(-np.log(0.99)) - mean) / sd)
    assert dist.return_level(100) == approx(820 + dist.frequency_factor(100) * 260)
    assert "N = 20, mean = 820, standard deviation = 260" in repr(dist)
    assert reduced_mean_sd(100_000) == approx((np.euler_gamma, np.pi / np.sqrt(6)), abs=1e-3)


def test_a_fits_distribution_gives_no_return_period_that_ignores_its_rate(saskatoon, river):
    annual = fl.fit(saskatoon, "gev")
    assert annual.dist.return_level(100) == annual.return_level(100)
    for fit in (
        fl.fit(river.floods, "gp"),
        fl.fit(saskatoon.with_flood(0), "gumbel", zeros="conditional"),
        fl.exceedance.model_b(river.floods),
    ):
        assert shown(fit.dist) == approx(integrated_near(fit.dist), rel=1e-3)
        for method in (fit.dist.return_level, fit.dist.return_period, fit.dist.frequency_factor):
            with pytest.raises(fl.FloodlabError, match="Ask the fit itself"):
                method(200)
    assert fl.fit(river.floods, "gp").dist.annual_maximum(2).return_level(100) > 0


def integrated_near(dist):
    scores, weights = np.polynomial.hermite_e.hermegauss(15)
    x = dist.at_score(scores)
    mean = np.average(x, weights=weights)
    return mean, np.sqrt(np.average((x - mean) ** 2, weights=weights))
