"""The normal distribution: Ashkar & Bobée (1985), section 2.2.2."""

from __future__ import annotations

import numpy as np
from scipy import special

from floodlab.distributions.base import Distribution, Family, Method, require_skew
from floodlab.statistics import lmoments
from floodlab.statistics.arrays import Floats, Values, floats


class Normal(Distribution):
    """The normal distribution, or with a `base`, the two-parameter lognormal.

    It is unbounded, and with Φ the standard normal CDF::

        F(x) = Φ((x - μ) / σ)

    Parameters
    ----------
    location : float or ndarray
        The mean μ, in units of flow.
    scale : float or ndarray
        The standard deviation σ, which is positive.
    base : float, optional
        If given, μ and σ describe the logarithm of the flow in this base, and the support is x > 0.
        Use ``base=np.e`` for the usual lognormal parameters.

    Raises
    ------
    FloodlabError
        If a parameter is not finite, the scale is not positive, or the shape is other than 0.

    References
    ----------
    Ashkar & Bobée (1985), sections 2.2.2 and 2.2.3.

    Examples
    --------
    >>> import floodlab as fl
    >>> round(fl.distributions.Normal(100, 30).isf(0.01), 1)
    169.8
    >>> round(fl.distributions.Normal(2, 0.2, base=10).isf(0.01), 1)
    291.9
    """

    def standard_at_score(self, z: Values) -> Floats:
        """Return z itself."""
        return np.asarray(z, dtype=float)

    def standard_sf(self, y: Floats) -> Floats:
        """Return 1 - Φ(y)."""
        return special.ndtr(-y)

    def standard_logpdf(self, y: Floats) -> Floats:
        """Return ln φ(y)."""
        return floats(-(y**2 + np.log(2 * np.pi)) / 2)

    def _standard_mean_sd(self) -> tuple[Values, Values]:
        return 0.0, 1.0

    def _shape_for(self, skew: Values | None) -> Values:
        require_skew(skew, 0.0, "every normal distribution")
        return 0.0

    def _other_parameters(self) -> dict[str, Values]:
        return {}

    @property
    def params(self) -> dict[str, Values]:
        """The mean μ and standard deviation σ (of the logs, for the lognormal distribution)."""
        return {"mu": self.location, "sigma": self.scale}


def by_moments(x: Floats) -> Normal:
    """Match the mean and the standard deviation, with divisor N - 1."""
    return Normal.unchecked(x.mean(axis=-1), x.std(axis=-1, ddof=1))


def by_lmoments(x: Floats) -> Normal:
    """Match λ1 = μ and λ2 = σ / √π."""
    l1, l2 = lmoments.first(x, 2)
    return Normal.unchecked(l1, l2 * np.sqrt(np.pi))


def by_likelihood(x: Floats) -> Normal:
    """Take the mean and the standard deviation, with divisor N."""
    return Normal.unchecked(x.mean(axis=-1), x.std(axis=-1))


FAMILY = Family(
    "Normal",
    {
        "moments": Method(by_moments, "moments"),
        "lmoments": Method(by_lmoments, "lmoments"),
        "ml": Method(by_likelihood, "ml"),
    },
    free=("location", "scale"),
)
