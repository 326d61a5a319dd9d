import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import integrate, stats

import floodlab as fl
from floodlab import distributions

P = np.array([0.999, 0.9, 0.5, 0.01, 1e-6])
TWINS = [
    (distributions.Normal(5, 2), stats.norm(5, 2)),
    (distributions.Normal(1, 0.5, base=np.e), stats.lognorm(0.5, scale=np.e)),
    (distributions.Lognormal3(5, 2, -0.4), stats.lognorm(0.4, 0, 5)),
    (distributions.Gumbel(5, 2), stats.gumbel_r(5, 2)),
    (distributions.Gamma(0, 6, 0.5), stats.gamma(4, scale=1.5)),
    (distributions.Exponential(5, 2), stats.expon(5, 2)),
    *[(distributions.GEV(5, 2, k), stats.genextreme(k, 5, 2)) for k in (-0.3, 1e-9, 0.3)],
    (distributions.GLO(5, 2, 0.0), stats.logistic(5, 2)),
    (distributions.GLO(5, 2, -0.25), stats.fisk(4, -3, 8)),
    *[
        (distributions.Kappa(5, 2, k, h=h), stats.kappa4(h, k, 5, 2))
        for k, h in ((-0.2, 0.4), (0.2, -0.5), (0.1, 0.0), (0.0, 1.2))
    ],
    *[(distributions.GP(5, 2, k), stats.genpareto(-k, 5, 2)) for k in (-0.3, 0.3)],
    *[
        (distributions.Pearson3(5, 2, g), stats.pearson3(g, 5, 2))
        for g in (-1.2, -0.015, 0, 0.019, 0.021, 1.5)
    ],
]


@pytest.mark.parametrize(("ours", "theirs"), TWINS)
def test_law_agrees_with_scipy(ours, theirs, rng):
    x = theirs.isf(P)
    assert ours.isf(P[:-1]) == approx(x[:-1], rel=1e-7)
    assert ours.sf(x) == approx(theirs.sf(x), rel=2e-5)
    assert ours.logpdf(x) == approx(theirs.logpdf(x), abs=1e-7)
    assert stats.kstest(ours.draw(3000, rng), theirs.cdf).pvalue > 0.001
    assert ours.sf([-1e9, 1e9]) == approx([1, 0], abs=1e-12)


@pytest.mark.parametrize("skew", [1e-3, 0.01, 0.0199, 0.0201])
def test_pearson3_near_zero_skew_agrees_with_mpmath(skew):
    dist, lam = distributions.Pearson3(0, 1, skew), 4 / mpmath.mpf(skew) ** 2
    with mpmath.workdps(30):
        for p in (0.99, 0.01, 1e-4):
            k = dist.isf(p)

            def density(y):
                t = lam + y * mpmath.sqrt(lam)
                return mpmath.exp((lam - 1) * mpmath.log(t) - t - mpmath.loggamma(lam)) * lam**0.5

            assert float(mpmath.quad(density, [k, k + 3, 15])) == approx(p, rel=1e-7)
            assert dist.pdf(k) == approx(float(density(k)), rel=1e-9)


@given(st.floats(-1.9, 1.9), st.floats(0.001, 0.999))
def test_pearson3_inverts_and_mirrors(skew, p):
    dist = distributions.Pearson3(0, 1, skew)
    assert dist.sf(dist.isf(p)) == approx(p, rel=1e-6)
    assert distributions.Pearson3(0, 1, -skew).isf(1 - p) == approx(-dist.isf(p), abs=1e-8)


def test_log_law_density_is_that_of_the_flow():
    dist = distributions.Pearson3(1, 0.2, -0.5, base=10)
    assert integrate.quad(dist.pdf, 0, dist.isf(0.3))[0] == approx(0.7)
    assert dist.support() == approx((0, 10**1.8))


@pytest.mark.parametrize("k", [-0.2, 0, 0.2])
def test_poisson_pareto_gives_gev_annual_maxima(k):
    peaks, x = distributions.GP(26, 37, k), np.array([30, 90, 200])
    assert 1 - peaks.annual_maximum(4).sf(x) == approx(np.exp(-4 * peaks.sf(x)))


@pytest.mark.parametrize("dist", [distributions.GEV, distributions.GP])
@pytest.mark.parametrize("t3", [-0.6, -0.1, 0.1699250014, 1 / 3, 0.5])
def test_law_from_lmoments_has_them(dist, t3):
    ranked = fl.expected_order_statistics(4, dist.from_lmoments(100, 30, t3).at_score)
    assert fl.lmoments(ranked)[:3] == approx((100, 30, t3), rel=1e-6)
    with pytest.raises(fl.FloodlabError):
        dist.from_lmoments(100, 30, 1.2)


@pytest.mark.parametrize("base", [None, 10])
@pytest.mark.parametrize(("kind", "k"), [(distributions.GP, -0.1), (distributions.Exponential, 0)])
def test_annual_maxima_are_a_gev_with_the_same_base(kind, k, base):
    peaks = kind(2, 0.3, k, base=base)
    maxima, x = peaks.annual_maximum(4), peaks.isf([0.9, 0.1, 0.001])
    assert type(maxima) is distributions.GEV and list(maxima.params) == ["zeta", "beta", "k"]
    assert maxima.cdf(x) == approx(stats.poisson.pmf(0, 4 * peaks.sf(x)))


SHAPELESS = [
    (distributions.Gumbel, stats.gumbel_r, 0.170, "GEV"),
    (distributions.Exponential, stats.expon, 0.333, "GP"),
]


@pytest.mark.parametrize(("kind", "twin", "own_t3", "general"), SHAPELESS)
def test_two_lmoments_give_a_distribution_of_the_class_asked(kind, twin, own_t3, general):
    for dist in (kind.from_lmoments(100, 20), kind.from_lmoments(100, 20, own_t3)):
        assert type(dist) is kind
        quantile = twin(dist.location, dist.scale).ppf
        l1, l2, l3 = integrate.quad_vec(
            lambda p, x=quantile: x(p) * np.array([1, 2 * p - 1, 6 * p**2 - 6 * p + 1]),
            1e-12,
            1 - 1e-12,
            epsrel=1e-7,
        )[0]
        assert (l1, l2) == approx((100, 20)) and round(l3 / l2, 3) == own_t3
    batch = kind.from_lmoments([100, 200], [20, 40])
    assert batch.isf(0.01) == approx(dist.isf(0.01) * np.array([1, 2]))
    for t3 in (0.3, own_t3 + 0.002, [own_t3, -0.1]):
        with pytest.raises(fl.FloodlabError, match=rf"with {general}\.from_lmoments"):
            kind.from_lmoments(100, 20, t3)
    with pytest.raises(fl.FloodlabError, match="l2 is 0"):
        kind.from_lmoments(100, 0)


def test_wakeby_holds_the_pareto_law():
    assert distributions.wakeby_level(P, 0, 1, 50, 0.2, -45) == approx(
        distributions.GP(5, 10, -0.2).isf(P)
    )
    assert distributions.wakeby_level(P, 50, 0.2, 0, 0, 55) == approx(
        distributions.GP(5, 10, 0.2).isf(P)
    )


@given(st.floats(-0.2, 0.55), st.floats(0.02, 0.75))
def test_kappa_from_lmoments_has_them(t3, depth):
    logistic, least = (1 + 5 * t3**2) / 6, (5 * t3**2 - 1) / 4
    t4 = logistic - depth * (logistic - least)
    ranked = fl.expected_order_statistics(
        4, distributions.Kappa.from_lmoments(100, 30, t3, t4).at_score
    )
    assert tuple(fl.lmoments(ranked)) == approx((100, 30, t3, t4), rel=1e-4, abs=1e-5)


def test_kappa_holds_the_logistic_gev_and_pareto_laws_and_nothing_above_the_first():
    for h, dist in ((-1, distributions.GLO), (0, distributions.GEV), (1, distributions.GP)):
        kappa = distributions.Kappa(5, 2, -0.2, h=h)
        assert kappa.isf(P) == approx(dist(5, 2, -0.2).isf(P))
        assert kappa.support() == approx(dist(5, 2, -0.2).support())
    with pytest.raises(fl.FitError, match="No kappa distribution"):
        distributions.Kappa.from_lmoments(1, 0.2, 0.1, 0.3)
