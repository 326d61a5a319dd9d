"""The generalized extreme value distribution: Adamowski, Liang & Patry (1998), eqs 6, 11-12."""

from __future__ import annotations

from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from floodlab.distributions import likelihood_search
from floodlab.distributions.base import (
    Distribution,
    Family,
    Method,
    Shape,
    needed_skew,
    with_moments,
)
from floodlab.distributions.hosking_form import HoskingForm
from floodlab.statistics import lmoments
from floodlab.statistics.arrays import Floats, Size, Values, floats
from floodlab.statistics.moments import mean_sd_skew
from floodlab.statistics.solvers import across_zero, solve


class GEV(HoskingForm):
    """The generalized extreme value (GEV) distribution.

    Its CDF is::

        F(x) = exp(-(1 - k (x - ζ) / β)^(1/k))

    The support is bounded at ζ + β / k: above if k > 0, and below if k < 0. At k = 0 it is the
    unbounded Gumbel (EV1) distribution.

    Parameters
    ----------
    location : float or ndarray
        ζ, in units of flow.
    scale : float or ndarray
        β, which is positive, in units of flow.
    shape : float or ndarray, default 0
        k, with Hosking's sign, so that k < 0 gives a heavy upper tail. It equals c of
        `scipy.stats.genextreme`, and is minus the ξ of Coles (2001).
    base : float, optional
        If given, the parameters describe the logarithm of the flow in this base.

    Raises
    ------
    FloodlabError
        If a parameter is not finite, or the scale is not positive.

    References
    ----------
    Adamowski, Liang & Patry (1998), eqs 6 and 11-12.

    Examples
    --------
    >>> import floodlab as fl
    >>> round(fl.distributions.GEV(100, 30, -0.1).isf(0.01), 1)
    275.2
    """

    # Rivers of dry regions reach k = -0.75. Below -1 floods have no mean. At 0.8 they are already
    # skewed well to the left (Cs = -1.4), and beyond 1 the likelihood has no maximum.
    SHAPE: ClassVar[Shape | None] = Shape("k", (-0.75, 0.8), -0.15, (-1, 0.9), prior=(-1, 1))
    SHAPES = np.concatenate([np.linspace(-1, 0.6, 21), [0.75, 1.0, 1.4, 2.0]])

    def standard_at_score(self, z: Values) -> Floats:
        """Return eq. 12."""
        return self.from_reduced(-np.log(-special.log_ndtr(z)))

    def standard_sf(self, y: Floats) -> Floats:
        """Return one minus eq. 6."""
        with np.errstate(over="ignore"):
            return -np.expm1(-np.exp(-self.to_reduced(y)))

    def reduced_logpdf(self, g: Floats) -> Floats:
        """Return the log of the Gumbel density."""
        minus_g = -g
        return minus_g - np.exp(minus_g)

    def standard_draw(self, size: Size, rng: np.random.Generator) -> Floats:
        """Use -ln F, which is an exponential variable."""
        return self.from_reduced(-np.log(rng.standard_exponential(size)))

    def _log_mean_power(self, k: Floats) -> Floats:
        return np.where(k <= -1, np.inf, special.gammaln(1 + k))

    def _shape_for(self, skew: Values | None) -> Values:
        return solve(self._skew_at, needed_skew(skew, "GEV"), -0.3333, 5.0)  # it needs k > -1/3

    @property
    def params(self) -> dict[str, Values]:
        """The location ζ, scale β and shape k."""
        return {"zeta": self.location, "beta": self.scale, "k": self.shape}

    @property
    def regular(self) -> bool:
        """Whether k < 1/2."""
        return bool(self.shape < 0.5)

    @staticmethod
    def from_lmoments(l1: ArrayLike, l2: ArrayLike, t3: ArrayLike) -> GEV:
        """Return the GEV distribution that has the given L-moments.

        Parameters
        ----------
        l1, l2 : array_like
            The mean λ1 and the L-scale λ2, in units of flow.
        t3 : array_like
            The L-skewness τ3.

        Returns
        -------
        GEV
            The distribution, or a batch of them if the arguments are arrays.

        Raises
        ------
        FloodlabError
            If λ2 is not positive, or τ3 is not strictly between -1 and 1.

        References
        ----------
        Adamowski, Liang & Patry (1998), eq. 11. Newton's method refines its approximation to k.

        Examples
        --------
        >>> import floodlab as fl
        >>> round(float(fl.distributions.GEV.from_lmoments(100, 30, 0.3).shape), 4)
        -0.1928
        """
        return _from_lmoments(*lmoments.checked(l1, l2, t3))


def _mean(k: Floats) -> Floats:
    return across_zero(lambda k: (1 - special.gamma(1 + k)) / k, k, 1e-5)


def lskew(k: Values) -> Floats:
    """Return τ3 = 2 (1 - 3^-k) / (1 - 2^-k) - 3."""
    return floats(2 * special.boxcox(3, -k) / special.boxcox(2, -k) - 3)


def _from_lmoments(l1: Floats, l2: Floats, t3: Floats) -> GEV:
    z = 2 / (t3 + 3) - np.log(2) / np.log(3)
    k = z * (7.817740 + z * (2.930462 + z * (13.641492 + z * 17.206675)))
    for _ in range(30):  # eq. 11 is an approximation; Newton's steps make it exact
        at_k = lskew(k)
        residual = at_k - t3
        if not (np.abs(residual) > 1e-10).any():
            break
        k = k - residual * 1e-6 / (lskew(k + 1e-6) - at_k)
    k = np.where(np.abs(t3) < 1 - 1e-9, k, np.nan)
    beta = l2 / (special.boxcox(2, -k) * special.gamma(1 + k))
    return GEV.unchecked(l1 - beta * _mean(k), beta, k)


def by_lmoments(x: Floats) -> GEV:
    """Match λ1, λ2 and τ3."""
    return _from_lmoments(*lmoments.first(x, 3))


def by_moments(x: Floats, skew: str | float = "cs1") -> GEV:
    """Match the mean, standard deviation and skew."""
    return with_moments(GEV, *mean_sd_skew(x, skew, None))


def gumbel_likelihood(x: Floats) -> tuple[Floats, Floats]:
    """Return the Gumbel location and scale by maximum likelihood, with Newton's method."""
    least = x.min(axis=-1)
    x = x - least[..., None]
    mean, scale = x.mean(axis=-1), x.std(axis=-1) * np.sqrt(6) / np.pi
    for _ in range(60):
        weights = np.exp(x * (-1 / scale[..., None]))
        total, weighted = weights.sum(axis=-1), weights * x
        m1, m2 = weighted.sum(axis=-1) / total, np.vecdot(weighted, x) / total
        step = (scale - mean + m1) / (1 + (m2 - m1**2) / scale**2)
        scale = scale - step
        unconverged = np.abs(step) > 1e-6 * scale  # the remaining error is about step²
        if not unconverged.any():
            break
    scale = np.where(unconverged, np.nan, scale)
    return least - scale * np.log(np.exp(x * (-1 / scale[..., None])).mean(axis=-1)), scale


def _score(w: Floats) -> Floats:
    location, scale = gumbel_likelihood(w)
    return np.expm1((location[:, None] - w) / scale[:, None]) / scale[:, None]


def _fit_with_bound(u: Floats, z: Floats) -> GEV:
    location, scale = gumbel_likelihood(likelihood_search.reduced(u, z))
    k = np.where(u * scale < 1, -u * scale, np.nan)
    return GEV.unchecked(np.expm1(u * location) / u, scale * np.exp(u * location), k)


def by_likelihood(x: Floats) -> Distribution:
    """Find the interior maximum of the likelihood. k ≤ -1, an infinite mean, is a failure."""
    slope = likelihood_search.profile_slope(_score)
    return likelihood_search.maximise(
        x,
        centre=x.mean(axis=-1),
        spread=x.std(axis=-1),
        slope=slope,
        fit_with_bound=_fit_with_bound,
    )


FAMILY = Family(
    "GEV",
    {
        "lmoments": Method(by_lmoments, "lmoments"),
        "moments": Method(by_moments, "moments"),
        "ml": Method(by_likelihood, "ml", likelihood_search.no_maximum(", or k falls below -1")),
    },
)
