"""Every distribution is right outside its support, at zero and at infinity, and does not warn."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from floodlab import distributions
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
from floodlab.distributions.mixture import Mixture

PARAMETRIC = [
    *(kind(2, 0.8) for kind in (Normal, Gumbel, Exponential)),
    *(kind(2, 0.8, k) for kind in (GEV, GP, GLO, Lognormal3) for k in (-1.5, -0.3, 0, 0.3, 1.5)),
    *(Pearson3(2, 0.8, skew) for skew in (-3, -1.5, -0.019, 0, 0.019, 1.5, 3)),
    *(Gamma(1, 0.8, cv) for cv in (0.5, 1, 2)),
    *(Kappa(2, 0.8, k, h=h) for k in (-0.3, 0, 0.3) for h in (-1, -0.4, 0, 0.5, 1, 2)),
]
EVERY = [
    *PARAMETRIC,
    *(replace(dist, base=10) for dist in PARAMETRIC),
    Kernel.on([3, 3.5, 4, 4.2], 0.5),
    Mixture(Normal(1, 0.3, base=np.e), Pearson3(2, 0.8, -1.5, base=10), 0.3),
    Mixture(GEV(2, 0.8, 0.3), Gumbel(9, 2), 0.3),
]
EXTREMES = np.array([-np.inf, -1.7e308, -1e200, -1e9, -5, 0, 1e9, 1e200, 1.7e308, np.inf])


def test_no_distribution_is_left_out():
    offered = {value for value in vars(distributions).values() if isinstance(value, type)}
    assert offered <= {type(dist) for dist in EVERY}


@pytest.mark.parametrize("dist", EVERY, ids=repr)
def test_beyond_the_support_and_at_its_infinite_ends(dist):
    lower, upper = dist.support()
    x = np.sort(np.append(EXTREMES, [lower - 0.01, upper * 1.01]))
    pdf, logpdf, cdf, sf = dist.pdf(x), dist.logpdf(x), dist.cdf(x), dist.sf(x)
    below = (x < lower) | np.isneginf(x) | ((x == 0) & (lower == 0))
    above = (x > upper) | np.isposinf(x)
    assert (pdf[below | above] == 0).all() and np.isneginf(logpdf[below | above]).all()
    assert (cdf[below] == 0).all() and (sf[below] == 1).all()
    assert (cdf[above] == 1).all() and (sf[above] == 0).all()
    assert (pdf >= 0).all() and (pdf[np.abs(x) >= 1e9] < 1e-9).all() and (np.diff(sf) <= 0).all()
    for method, together in zip(
        (dist.pdf, dist.logpdf, dist.cdf, dist.sf), (pdf, logpdf, cdf, sf), strict=True
    ):
        one_by_one = [method(float(flow)) for flow in x]
        assert all(isinstance(value, float) for value in one_by_one)
        assert one_by_one == approx(together)
        assert np.isnan(method(np.nan))
        assert np.isnan(method([np.nan, 3.0])).tolist() == [True, False]


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        *((Gamma(0, 6, cv), stats.gamma(cv**-2, scale=6 * cv**2)) for cv in (0.5, 1, 2)),
        (Exponential(0, 6), stats.expon(0, 6)),
        (GP(0, 6, -0.2), stats.genpareto(0.2, 0, 6)),
        (Normal(1, 2, base=np.e), stats.lognorm(2, scale=np.e)),
        (GEV(2, 3, 0.1), stats.genextreme(0.1, 2, 3)),
        (Pearson3(2, 3, -1.5), stats.pearson3(-1.5, 2, 3)),
    ],
)
def test_at_zero_and_on_either_side_they_agree_with_scipy(ours, theirs):
    x = np.array([-5, -1e-9, 0, 1e-305, 1e-9])
    assert ours.logpdf(x) == approx(theirs.logpdf(x)) and ours.sf(x) == approx(theirs.sf(x))


def test_the_boundary_kernel_too():
    x = [-np.inf, -1e200, 0, 1e200, np.inf, np.nan]
    density = Kernel.on([3, 3.5, 4, 4.2], 0.5).pdf(x, boundary=2.9)
    assert np.array_equal(density, [0, 0, 0, 0, 0, np.nan], equal_nan=True)
