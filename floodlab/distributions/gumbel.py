"""The Gumbel (EV1) distribution: Ashkar & Bobée (1985), section 2.2.4."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from floodlab.distributions.base import Family, Method, require_lskew
from floodlab.distributions.gev import GEV, gumbel_likelihood, lskew
from floodlab.statistics import lmoments, validation
from floodlab.statistics.arrays import Floats, Values


class Gumbel(GEV):
    """The Gumbel (EV1) distribution, which is `GEV` with k = 0.

    It is unbounded, its skew is 1.14, and its CDF is::

        F(x) = exp(-exp(-(x - location) / scale))

    Parameters
    ----------
    location : float or ndarray
        The mode, in units of flow. `params` calls it β.
    scale : float or ndarray
        Positive, in units of flow. `params` gives its reciprocal, α.
    base : float, optional
        If given, the parameters describe the logarithm of the flow in this base.

    Raises
    ------
    FloodlabError
        If a parameter is not finite, the scale is not positive, or the shape is other than 0.

    References
    ----------
    Ashkar & Bobée (1985), section 2.2.4.

    Examples
    --------
    >>> import floodlab as fl
    >>> round(fl.distributions.Gumbel(100, 30).isf(0.01), 1)
    238.0
    """

    SHAPE = None
    SHAPES = np.zeros(1)

    @property
    def params(self) -> dict[str, Values]:
        """α and β of F(x) = exp(-exp(-α (x - β))), where α is one over the scale."""
        return {"alpha": 1 / self.scale, "beta": self.location}

    @staticmethod
    def from_lmoments(l1: ArrayLike, l2: ArrayLike, t3: ArrayLike | None = None) -> Gumbel:
        """Return the Gumbel distribution that has the given L-moments.

        Parameters
        ----------
        l1, l2 : array_like
            The mean λ1 and the L-scale λ2, in units of flow.
        t3 : array_like, optional
            It is not needed, because every Gumbel distribution has an L-skewness of 0.1699.
            To match another, use `GEV.from_lmoments`.

        Returns
        -------
        Gumbel
            The distribution, or a batch of them if λ1 and λ2 are arrays.

        Raises
        ------
        FloodlabError
            If λ2 is not positive, or τ3 differs from 0.1699 by more than 0.001.

        Examples
        --------
        >>> import floodlab as fl
        >>> round(float(fl.distributions.Gumbel.from_lmoments(100, 20).scale), 2)
        28.85
        """
        require_lskew(t3, own=float(lskew(0.0)), name="Gumbel", general="GEV")
        return _from_lmoments(validation.numbers(l1, "l1"), validation.above(l2, "l2", 0))


def _with_mean(mean: Floats, scale: Floats) -> Gumbel:
    return Gumbel.unchecked(mean - np.euler_gamma * scale, scale)


def by_moments(x: Floats) -> Gumbel:
    """Match the mean and the standard deviation, with no small-sample table."""
    return _with_mean(x.mean(axis=-1), x.std(axis=-1, ddof=1) * np.sqrt(6) / np.pi)


def _from_lmoments(l1: Floats, l2: Floats) -> Gumbel:
    return _with_mean(l1, l2 / np.log(2))


def by_lmoments(x: Floats) -> Gumbel:
    """Match λ1 and λ2 = scale × ln 2."""
    l1, l2 = lmoments.first(x, 2)
    return _from_lmoments(l1, l2)


def by_likelihood(x: Floats) -> Gumbel:
    """Solve the two likelihood equations."""
    return Gumbel.unchecked(*gumbel_likelihood(x))


FAMILY = Family(
    "Gumbel (EV1)",
    {
        "moments": Method(by_moments, "moments"),
        "lmoments": Method(by_lmoments, "lmoments"),
        "ml": Method(by_likelihood, "ml"),
    },
    free=("location", "scale"),
    label="Gumbel",
)
