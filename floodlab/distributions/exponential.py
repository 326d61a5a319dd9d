"""The exponential distribution: Ashkar & Bobée (1985), eqs 2.52-2.53."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from floodlab.distributions.base import Family, Method, require_lskew, require_skew
from floodlab.distributions.gp import GP
from floodlab.statistics import lmoments, validation
from floodlab.statistics.arrays import Floats, Values


class Exponential(GP):
    """The two-parameter exponential distribution, which is `GP` with k = 0.

    Its CDF, for x ≥ x0, is::

        F(x) = 1 - exp(-(x - x0) / scale)

    Parameters
    ----------
    location : float or ndarray
        The lower bound x0, in units of flow. For a partial duration series it is the threshold.
    scale : float or ndarray
        The mean excess over x0, which is positive. `params` gives its reciprocal, β.
    base : float, optional
        If given, the parameters describe the logarithm of the flow in this base.

    Raises
    ------
    FloodlabError
        If a parameter is not finite, the scale is not positive, or the shape is other than 0.

    References
    ----------
    Ashkar & Bobée (1985), eqs 2.52-2.53.

    Examples
    --------
    >>> import floodlab as fl
    >>> round(fl.distributions.Exponential(100, 30).isf(0.01), 1)
    238.2
    """

    SHAPE = None
    SHAPES = np.zeros(1)

    def _standard_mean_sd(self) -> tuple[Values, Values]:
        return 1.0, 1.0

    def _shape_for(self, skew: Values | None) -> Values:
        require_skew(skew, 2.0, "every exponential distribution")
        return 0.0

    @property
    def params(self) -> dict[str, Values]:
        """x0 and β of F(x) = 1 - exp(-β (x - x0)), where β is one over the mean excess."""
        return {"x0": self.location, "beta": 1 / self.scale}

    @staticmethod
    def from_lmoments(l1: ArrayLike, l2: ArrayLike, t3: ArrayLike | None = None) -> Exponential:
        """Return the exponential distribution that has the given L-moments.

        Parameters
        ----------
        l1, l2 : array_like
            The mean λ1 and the L-scale λ2, in units of flow.
        t3 : array_like, optional
            It is not needed, because every exponential distribution has an L-skewness of 1/3.
            To match another, use `GP.from_lmoments`.

        Returns
        -------
        Exponential
            The distribution, or a batch of them if λ1 and λ2 are arrays.

        Raises
        ------
        FloodlabError
            If λ2 is not positive, or τ3 differs from 1/3 by more than 0.001.

        Examples
        --------
        >>> import floodlab as fl
        >>> round(float(fl.distributions.Exponential.from_lmoments(100, 20).scale), 2)
        40.0
        """
        require_lskew(t3, own=1 / 3, name="exponential", general="GP")
        mean, scale = validation.numbers(l1, "l1"), 2 * validation.above(l2, "l2", 0)
        return Exponential.unchecked(location=mean - scale, scale=scale)


def _starting_at(x: Floats, location: Values) -> Exponential:
    """With x0 known, all three estimators match the mean (eq. 2.59)."""
    return Exponential.unchecked(location, x.mean(axis=-1) - location)


def by_likelihood(x: Floats, location: float | None = None) -> Exponential:
    """Estimate an unknown x0 by the smallest flood."""
    return _starting_at(x, x.min(axis=-1) if location is None else location)


def by_moments(x: Floats, location: float | None = None) -> Exponential:
    """Put an unknown x0 one standard deviation below the mean."""
    free = x.mean(axis=-1) - x.std(axis=-1, ddof=1)
    return _starting_at(x, free if location is None else location)


def by_lmoments(x: Floats, location: float | None = None) -> Exponential:
    """Put an unknown x0 at λ1 - 2 λ2."""
    l1, l2 = lmoments.first(x, 2)
    return _starting_at(x, l1 - 2 * l2 if location is None else location)


FAMILY = Family(
    "Exponential",
    {
        "ml": Method(by_likelihood, "ml"),
        "moments": Method(by_moments, "moments"),
        "lmoments": Method(by_lmoments, "lmoments"),
    },
    free=("location", "scale"),
)
