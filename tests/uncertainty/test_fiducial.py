"""The default interval, written plainly. The fast one must agree with this specification."""

import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats

import floodlab as fl
from floodlab.distributions import GEV, estimate

REPLICATES = 200


def plain_interval(fit, scores, least, greatest):
    """Return 90% limits for the 100-year flood of a GEV that was fitted by L-moments."""

    def refit(k, sample):
        """Fit the floods that these normal scores give under a standard parent of shape k."""
        return estimate(GEV(0, 1, k).at_score(sample), "gev", "lmoments")

    def miss(k, sample):
        return refit(k, sample).shape - fit.shape

    floods = []
    for sample in scores:
        k = np.clip(optimize.brentq(miss, -3, 3, args=(sample,), xtol=1e-6), least, greatest)
        standard = refit(k, sample)
        scale = fit.scale / standard.scale
        location = fit.location - scale * standard.location
        floods.append(stats.genextreme.isf(0.01, k, location, scale))
    return np.quantile(floods, [0.05, 0.95], method="weibull")


def normal_scores(seed, n):
    """Return the random samples that the fast interval draws from this seed."""
    seed_of_table = np.random.default_rng(seed).integers(2**63)
    return np.random.default_rng(seed_of_table).standard_normal((REPLICATES, n))


@pytest.mark.parametrize(
    ("k", "n", "shapes"),
    [(-0.1, 60, (-0.75, 0.8)), (0.2, 30, (-0.75, 0.8)), (-0.2, 20, (-0.3, 0.1))],
    ids=["usual", "light-tailed", "held at the ends of a narrow range"],
)
def test_the_fast_interval_is_the_plain_one(k, n, shapes):
    fit = fl.fit(GEV(1000, 300, k).isf(fl.plotting_positions(n)), "gev", "lmoments")
    fast = fit.interval(100, level=0.9, replicates=REPLICATES, seed=1, shapes=shapes)
    plain = plain_interval(fit.dist, normal_scores(seed=1, n=n), *shapes)
    # The fast one interpolates between trial shapes 0.08 apart, and that is the only difference.
    assert [fast.lower[100], fast.upper[100]] == approx(plain.tolist(), rel=1e-3)
