"""The distributions with more than three parameters: the kappa (Hosking 1994) and the Wakeby."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize, special

from floodlab.distributions.base import Shape
from floodlab.distributions.hosking_form import HoskingForm
from floodlab.messages import FitError
from floodlab.statistics import lmoments, validation
from floodlab.statistics.arrays import Floats, Values, floats, plain


@dataclass(frozen=True, eq=False, repr=False)
class Kappa(HoskingForm):
    """The four-parameter kappa distribution.

    Its CDF is::

        F(x) = (1 - h (1 - k (x - ξ) / α)^(1/k))^(1/h)

    The upper bound is ξ + α / k if k > 0. The lower bound is ξ + α (1 - h^(-k)) / k if h > 0, and ξ
    + α / k if h ≤ 0 and k < 0. Otherwise that end is unbounded.

    Parameters
    ----------
    location : float or ndarray
        ξ, in units of flow.
    scale : float or ndarray
        α, which is positive, in units of flow.
    shape : float or ndarray, default 0
        k, with Hosking's sign, so that k < 0 gives a heavy upper tail.
    base : float, optional
        If given, the parameters describe the logarithm of the flow in this base.
    h : float, default 0
        The second shape parameter, given by keyword. At -1 the distribution is the generalized
        logistic, at 0 the GEV, and at 1 the generalized Pareto.

    Raises
    ------
    FloodlabError
        If a parameter is not finite, or the scale is not positive.

    References
    ----------
    Hosking (1994); Hosking & Wallis (1997), appendix A.10.

    Examples
    --------
    >>> import floodlab as fl
    >>> round(fl.distributions.Kappa(100, 30, -0.1, h=0.5).isf(0.01), 1)
    275.3
    """

    h: float = field(default=0.0, kw_only=True)

    SHAPE = Shape("k")

    def __post_init__(self) -> None:
        super().__post_init__()
        validation.numbers(self.h, "Kappa's h")

    def standard_at_score(self, z: Values) -> Floats:
        """Transform the reduced variate -ln((1 - F^h) / h)."""
        log_f = special.log_ndtr(z)
        return self.from_reduced(-np.log(-log_f * special.exprel(self.h * log_f)))

    def _log_f(self, g: Floats) -> Floats:
        with np.errstate(over="ignore", divide="ignore"):
            if self.h == 0:
                return -np.exp(-g)
            return floats(np.log1p(np.maximum(-self.h * np.exp(-g), -1)) / self.h)

    def standard_sf(self, y: Floats) -> Floats:
        """Return P(Y > y)."""
        return -np.expm1(self._log_f(self.to_reduced(y)))

    def reduced_logpdf(self, g: Floats) -> Floats:
        """Return the log of exp(-g) F^(1 - h)."""
        log_f = self._log_f(g)
        return np.where(np.isinf(log_f), -np.inf, (1 - self.h) * log_f - g)

    def standard_support(self) -> tuple[Values, Values]:
        """Return the bounds. With h above zero there is always a lower one."""
        least, greatest = super().standard_support()
        return self.from_reduced(np.log(self.h)) if self.h > 0 else least, greatest

    def _log_mean_power(self, k: Floats) -> Floats:
        """Return the log of Hosking's g1. With h < 0, the lower tail can make it infinite too."""
        h = self.h
        if h == 0:
            return np.where(k <= -1, np.inf, special.gammaln(1 + k))
        start = 1 / h if h > 0 else -k - 1 / h
        log_g1 = np.log(special.gamma(1 + k) / abs(h) ** (1 + k) / special.poch(start, 1 + k))
        return np.where((k <= -1) | (start <= 0), np.inf, log_g1)

    def _other_parameters(self) -> dict[str, Values]:
        return {**super()._other_parameters(), "h": self.h}

    @property
    def params(self) -> dict[str, Values]:
        """The location ξ, scale α and shapes k and h."""
        return {"xi": self.location, "alpha": self.scale, "k": self.shape, "h": self.h}

    @staticmethod
    def from_lmoments(l1: float, l2: float, t3: float, t4: float) -> Kappa:
        """Return the kappa distribution that has the given L-moments.

        Parameters
        ----------
        l1, l2 : float
            The mean λ1 and the L-scale λ2, in units of flow.
        t3, t4 : float
            The L-skewness τ3 and the L-kurtosis τ4.

        Returns
        -------
        Kappa
            The distribution, with h of at least -1.

        Raises
        ------
        FloodlabError
            If λ2 is not positive, or τ3 is not strictly between -1 and 1.
        FitError
            If there is no solution, as when τ4 exceeds that of the generalized logistic
            distribution with the same τ3.

        References
        ----------
        Hosking & Wallis (1997), appendix A.10.

        Examples
        --------
        The L-moment ratios of an exponential distribution give h = 1.

        >>> import floodlab as fl
        >>> round(fl.distributions.Kappa.from_lmoments(1, 0.2, 1 / 3, 1 / 6).h, 3)
        1.0
        """
        lmoments.checked(l1, l2, t3)
        validation.numbers(t4, "t4")

        def k_for(h: float) -> float:
            greatest = min(20.0, -1 / h) if h < 0 else 20.0  # beyond -1/h there is no mean
            return optimize.brentq(lambda k: _lmoments(k, h)[2] - t3, -1 + 1e-9, greatest - 1e-9)

        def t4_excess(h: float) -> float:
            return _lmoments(k_for(h), h)[3] - t4

        # τ4 falls as h rises, so increase h until the root is bracketed.
        try:
            last = next(h for h in np.arange(-0.75, 20, 0.25) if t4_excess(h) < 0)
            h = optimize.brentq(t4_excess, last - 0.25, last)
        except (ValueError, StopIteration):
            raise FitError(
                f"No kappa distribution has an L-skewness of {t3:.3f} with an L-kurtosis of "
                f'{t4:.3f}. Use a distribution with three parameters, such as "gev".'
            ) from None
        k = k_for(h)
        mean, lscale, _, _ = _lmoments(k, h)
        return Kappa(l1 - mean * l2 / lscale, l2 / lscale, k, h=h)


def _lmoments(k: float, h: float) -> tuple[float, float, float, float]:
    """Return Y's λ1, λ2, τ3 and τ4 (Hosking & Wallis 1997, appendix A.10)."""
    k, h = (value if abs(value) > 1e-6 else 1e-6 for value in (k, h))  # the formulas are 0/0 at 0
    r = np.arange(1, 5)
    start = r / h if h > 0 else -k - r / h
    g1, g2, g3, g4 = r * special.gamma(1 + k) / abs(h) ** (1 + k) / special.poch(start, 1 + k)
    t3, t4 = (-g1 + 3 * g2 - 2 * g3) / (g1 - g2), (g1 - 6 * g2 + 10 * g3 - 5 * g4) / (g1 - g2)
    return float((1 - g1) / k), float((g1 - g2) / k), float(t3), float(t4)


def wakeby_level(exceedance: ArrayLike, a: float, b: float, c: float, d: float, e: float) -> Values:
    """Return a quantile of the five-parameter Wakeby distribution.

    The distribution has no explicit CDF, and is defined by its quantile function::

        x = -a (1 - F)^b + c (1 - F)^(-d) + e

    Parameters
    ----------
    exceedance : array_like
        The exceedance probability 1 - F, strictly between 0 and 1.
    a, b : float
        The scale and the exponent that govern the lower tail. Both are at least 0.
    c, d : float
        The scale and the exponent that govern the upper tail. Both are at least 0, and a larger d
        gives a heavier tail.
    e : float
        The location. Like a and c, it is in units of flow.

    Returns
    -------
    float or ndarray
        The flow that has this exceedance probability.

    Raises
    ------
    FloodlabError
        If the probability is out of range, or any of a, b, c and d is negative.

    References
    ----------
    Houghton (1978). Ashkar & Bobée (1985) misprint the sign of d.

    Examples
    --------
    >>> import floodlab as fl
    >>> round(fl.distributions.wakeby_level(0.01, a=50, b=2, c=100, d=0.2, e=0), 1)
    251.2
    """
    p = validation.probability(exceedance, "The probability")
    validation.above([a, b, c, d], "The least of a, b, c and d", 0, or_equal=True)
    return plain(-a * p**b + c * p**-d + e)
