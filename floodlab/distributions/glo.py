"""The generalized logistic distribution: Hosking & Wallis (1997), appendix A.7."""

from __future__ import annotations

import numpy as np
from scipy import special

from floodlab.distributions.base import Family, Method, Shape, needed_skew
from floodlab.distributions.hosking_form import HoskingForm
from floodlab.statistics import lmoments
from floodlab.statistics.arrays import Floats, Values, floats
from floodlab.statistics.solvers import across_zero, solve


class GLO(HoskingForm):
    """The generalized logistic (GLO) distribution, in Hosking's form.

    Its CDF is::

        F(x) = 1 / (1 + (1 - k (x - ξ) / α)^(1/k))

    The support is bounded at ξ + α / k: above if k > 0, and below if k < 0. At k = 0 it is the
    unbounded logistic distribution. It differs from `scipy.stats.genlogistic`.

    Parameters
    ----------
    location : float or ndarray
        The median ξ, in units of flow.
    scale : float or ndarray
        α, which is positive, in units of flow.
    shape : float or ndarray, default 0
        k, with Hosking's sign, so that k < 0 gives a heavy upper tail. The L-skewness is -k.
    base : float, optional
        If given, the parameters describe the logarithm of the flow in this base.

    Raises
    ------
    FloodlabError
        If a parameter is not finite, or the scale is not positive.

    References
    ----------
    Hosking & Wallis (1997), appendix A.7.

    Examples
    --------
    >>> import floodlab as fl
    >>> round(fl.distributions.GLO(100, 20, -0.2).isf(0.01), 1)
    250.7
    """

    # Its L-skewness is -k, so this spans the same L-skewness as the GEV's range: -0.25 to 0.75.
    SHAPE = Shape("k", (-0.75, 0.25), margin=-0.15)
    SHAPES = np.linspace(-1, 1, 25)

    def standard_at_score(self, z: Values) -> Floats:
        """Transform the reduced variate, which is the log-odds ln(F / (1 - F))."""
        return self.from_reduced(special.log_ndtr(z) - special.log_ndtr(np.negative(z)))

    def standard_sf(self, y: Floats) -> Floats:
        """Return P(Y > y)."""
        return special.expit(-self.to_reduced(y))

    def reduced_logpdf(self, g: Floats) -> Floats:
        """Return the log of the logistic density, F (1 - F)."""
        return floats(special.log_expit(g) + special.log_expit(-g))

    def _log_mean_power(self, k: Floats) -> Floats:
        return np.where(np.abs(k) >= 1, np.inf, -np.log(np.sinc(k)))

    def _shape_for(self, skew: Values | None) -> Values:
        return solve(self._skew_at, needed_skew(skew, "GLO"), -0.3333, 0.3333)

    @property
    def params(self) -> dict[str, Values]:
        """The median ξ, scale α and shape k."""
        return {"xi": self.location, "alpha": self.scale, "k": self.shape}


def by_lmoments(x: Floats) -> GLO:
    """Match τ3 = -k, λ2 = α kπ / sin kπ, and λ1 = ξ + α (1/k - π / sin kπ)."""
    l1, l2, t3 = lmoments.first(x, 3)
    k = np.where(np.abs(t3) < 1 - 1e-9, -t3, np.nan)
    alpha = l2 * np.sinc(k)
    mean = across_zero(lambda k: 1 / k - np.pi / np.sin(k * np.pi), k, 1e-4)
    return GLO.unchecked(l1 - alpha * mean, alpha, k)


FAMILY = Family("Generalized logistic", {"lmoments": Method(by_lmoments, "lmoments")})
