"""The generalized Pareto distribution: Adamowski, Liang & Patry (1998), eqs 5-7 and 13-15."""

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
from floodlab.distributions.gev import GEV
from floodlab.distributions.hosking_form import HoskingForm
from floodlab.messages import Argument, FloodlabError
from floodlab.statistics import lmoments, validation
from floodlab.statistics.arrays import Floats, Values
from floodlab.statistics.moments import mean_sd_skew
from floodlab.statistics.solvers import solve


class GP(HoskingForm):
    """The generalized Pareto (GP) distribution, for floods above a threshold.

    Its CDF is::

        F(x) = 1 - (1 - k (x - x0) / α)^(1/k)

    The support starts at x0, and ends at x0 + α / k if k > 0. At k = 0 it is the exponential
    distribution.

    Parameters
    ----------
    location : float or ndarray
        The lower bound x0, in units of flow.
    scale : float or ndarray
        α, which is positive, in units of flow.
    shape : float or ndarray, default 0
        k, with Hosking's sign, so that k < 0 gives a heavy upper tail. It is minus the c of
        `scipy.stats.genpareto`, and minus the ξ of Coles (2001).
    base : float, optional
        If given, the parameters describe the logarithm of the flow in this base.

    Raises
    ------
    FloodlabError
        If a parameter is not finite, or the scale is not positive.

    References
    ----------
    Adamowski, Liang & Patry (1998), eqs 5 and 13-15.

    Examples
    --------
    >>> import floodlab as fl
    >>> round(fl.distributions.GP(100, 30, -0.1).isf(0.01), 1)
    275.5
    """

    # As for the GEV, except that beyond k = 1 large floods would be commoner than small ones.
    SHAPE: ClassVar[Shape | None] = Shape("k", (-0.75, 1.0), margin=-0.15, likelihood=(-1, 0.9))
    SHAPES = np.concatenate([np.linspace(-1, 0.6, 21), [0.75, 1.0, 1.4, 2.0, 3.0, 5.0]])

    def standard_at_score(self, z: Values) -> Floats:
        """Return eq. 15."""
        return self.from_reduced(-special.log_ndtr(np.negative(z)))

    def standard_sf(self, y: Floats) -> Floats:
        """Return one minus eq. 5."""
        return np.exp(-self.to_reduced(np.maximum(y, 0)))

    def reduced_logpdf(self, g: Floats) -> Floats:
        """Return the log of the exponential density."""
        return np.where(g >= 0, -g, -np.inf)

    def standard_support(self) -> tuple[Values, Values]:
        """Return 0, and 1/k where k > 0."""
        _, greatest = super().standard_support()
        return 0.0, greatest

    def _log_mean_power(self, k: Floats) -> Floats:
        return np.where(k <= -1, np.inf, -np.log1p(k))

    def _shape_for(self, skew: Values | None) -> Values:
        cs = needed_skew(skew, "GP")
        return solve(lambda k: 2 * (1 - k) * np.sqrt(1 + 2 * k) / (1 + 3 * k), cs, -0.3333, 100.0)

    @property
    def params(self) -> dict[str, Values]:
        """The location x0, scale α and shape k."""
        return {"x0": self.location, "alpha": self.scale, "k": self.shape}

    @property
    def regular(self) -> bool:
        """Whether k < 1/2."""
        return bool(self.shape < 0.5)

    def annual_maximum(self, rate: float) -> GEV:
        """Return the distribution of the annual maximum, when exceedances are a Poisson process.

        Parameters
        ----------
        rate : float
            The mean number of floods above x0 in a year.

        Returns
        -------
        GEV
            It has the same shape k and `base`. It describes the annual maximum only above x0.

        Raises
        ------
        FloodlabError
            If the rate is not positive.

        References
        ----------
        Adamowski, Liang & Patry (1998), eqs 6-7.

        Examples
        --------
        >>> import floodlab as fl
        >>> round(fl.distributions.GP(100, 30, -0.1).annual_maximum(rate=3).isf(0.01), 1)
        330.4
        """
        log_rate = np.log(validation.above(rate, "rate", 0))
        return GEV.unchecked(
            location=self.location + self.scale * self.from_reduced(log_rate),
            scale=self.scale * np.exp(-self.shape * log_rate),
            shape=self.shape,
            base=self.base,
        )

    @staticmethod
    def from_lmoments(l1: ArrayLike, l2: ArrayLike, t3: ArrayLike) -> GP:
        """Return the generalized Pareto distribution that has the given L-moments.

        Parameters
        ----------
        l1, l2 : array_like
            The mean λ1 and the L-scale λ2, in units of flow.
        t3 : array_like
            The L-skewness τ3.

        Returns
        -------
        GP
            The distribution, or a batch of them if the arguments are arrays.

        Raises
        ------
        FloodlabError
            If λ2 is not positive, or τ3 is not strictly between -1 and 1.

        References
        ----------
        Adamowski, Liang & Patry (1998), eq. 13.

        Examples
        --------
        >>> import floodlab as fl
        >>> round(float(fl.distributions.GP.from_lmoments(100, 30, 0.3).shape), 4)
        0.0769
        """
        return _from_lmoments(*lmoments.checked(l1, l2, t3))


def _from_lmoments(l1: Floats, l2: Floats, t3: Floats) -> GP:
    k = np.where(np.abs(t3) < 1 - 1e-9, (1 - 3 * t3) / (1 + t3), np.nan)
    return GP.unchecked(l1 - (2 + k) * l2, (1 + k) * (2 + k) * l2, k)


def by_lmoments(x: Floats, location: float | None = None) -> GP:
    """Use eq. 13, or eq. 14 when the location is known."""
    if location is None:
        return _from_lmoments(*lmoments.first(x, 3))
    l1, l2 = lmoments.first(x, 2)
    k = (l1 - location) / l2 - 2
    return GP.unchecked(location, (1 + k) * (l1 - location), k)


def by_moments(x: Floats, location: float | None = None, skew: str | float = "cs1") -> GP:
    """Match the mean and standard deviation, and the skew too when the location is free."""
    mean, sd, cs = mean_sd_skew(x, skew, None)
    if location is None:
        return with_moments(GP, mean, sd, cs)
    if not isinstance(skew, str):
        raise FloodlabError(
            "With a known location, the first two moments decide the skew. Leave out ",
            Argument("skew"),
            " or ",
            Argument("location"),
            ".",
        )
    k = (((mean - location) / sd) ** 2 - 1) / 2
    return GP.unchecked(location, sd * (1 + k) * np.sqrt(1 + 2 * k), k)


def _fit_with_bound(u: Floats, z: Floats) -> GP:
    scale = likelihood_search.reduced(u, z).mean(axis=-1)
    return GP.unchecked(0.0, scale, np.where(u * scale < 1, -u * scale, np.nan))


def by_likelihood(x: Floats, location: float | None = None) -> Distribution:
    """Find the interior maximum of the likelihood. An unknown x0 is the smallest flood."""
    start = x.min(axis=-1) if location is None else np.full(x.shape[:-1], location)
    slope = likelihood_search.profile_slope(lambda w: -1 / w.mean(axis=-1, keepdims=True))
    return likelihood_search.maximise(
        x, centre=start, spread=x.mean(axis=-1) - start, slope=slope, fit_with_bound=_fit_with_bound
    )


FAMILY = Family(
    "Generalized Pareto",
    {
        "lmoments": Method(by_lmoments, "lmoments"),
        "moments": Method(by_moments, "moments"),
        "ml": Method(by_likelihood, "ml", likelihood_search.no_maximum(", or k falls below -1")),
    },
)
