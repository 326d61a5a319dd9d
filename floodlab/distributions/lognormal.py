"""The two-parameter lognormal distribution (natural logs): Ashkar & Bobée (1985), section 2.2.3."""

import numpy as np
from scipy import special

from floodlab.distributions import normal
from floodlab.distributions.base import Family, Method
from floodlab.distributions.normal import Normal
from floodlab.statistics import lmoments
from floodlab.statistics.arrays import Floats
from floodlab.statistics.moments import log_power_mean


def _with_mean(mean: Floats, sigma: Floats) -> Normal:
    return Normal.unchecked(np.log(mean) - sigma**2 / 2, sigma, base=np.e)


def by_likelihood(x: Floats) -> Normal:
    """Take the mean and the standard deviation (divisor N) of the logs."""
    logs = np.log(x)
    return Normal.unchecked(logs.mean(axis=-1), logs.std(axis=-1), base=np.e)


def by_log_moments(x: Floats) -> Normal:
    """Take the mean and the standard deviation (divisor N - 1) of the logs, as textbooks do."""
    return normal.by_moments(np.log(x)).replaced(base=np.e)


def by_moments(x: Floats) -> Normal:
    """Match the flows' mean and coefficient of variation Z: σ² = ln(1 + Z²)."""
    mean = x.mean(axis=-1)
    return _with_mean(mean, np.sqrt(np.log1p(x.var(axis=-1, ddof=1) / mean**2)))


def by_lmoments(x: Floats) -> Normal:
    """Match the flows' L-moments: λ2 / λ1 = erf(σ / 2)."""
    l1, l2 = lmoments.first(x, 2)
    return _with_mean(l1, 2 * special.erfinv(l2 / l1))


def by_sundry_averages(x: Floats) -> Normal:
    """Use the three means (Bobée & Ashkar): μ = ln G, and σ² = ln(arithmetic / harmonic)."""
    harmonic, geometric, arithmetic = (log_power_mean(np.log(x), r) for r in (-1, 0, 1))
    return Normal.unchecked(geometric, np.sqrt(arithmetic - harmonic), base=np.e)


FAMILY = Family(
    "Lognormal",
    {
        "ml": Method(by_likelihood, "ml"),
        "log-moments": Method(by_log_moments, "moments"),
        "moments": Method(
            by_moments,
            lambda d, _: [np.exp(d), np.exp(2 * d)],
            affine=False,
            title="moments of the flows",
        ),
        "lmoments": Method(by_lmoments, lambda d, p: [np.exp(d), p * np.exp(d)], affine=False),
        "sam": Method(by_sundry_averages, lambda d, _: [d**0, np.sinh(d)], affine=False),
    },
    free=("location", "scale"),
    positive=True,
)
