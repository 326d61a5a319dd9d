"""The methods of any random variable, with the names that they have in `scipy.stats`."""

from __future__ import annotations

from typing import TypeAlias, cast

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from floodlab.aliases import old_attributes
from floodlab.statistics import validation
from floodlab.statistics.arrays import Floats, Size, Values, floats, plain

RandomState: TypeAlias = int | np.random.Generator | np.random.RandomState | None


@old_attributes
class RandomVariable:
    """The methods that every distribution shares with `scipy.stats`, with the same meanings.

    A subclass defines `sf`, `at_score` and `support`, and the others follow from those.
    """

    def sf(self, x: ArrayLike) -> Values:
        """Return the probability that a flood exceeds x (the survival function).

        Parameters
        ----------
        x : array_like
            Flows, in the units of the distribution.

        Returns
        -------
        float or ndarray
            1 - F(x). For annual maxima, this is the annual exceedance probability (AEP).

        Examples
        --------
        >>> import floodlab as fl
        >>> round(fl.distributions.Gumbel(100, 30).sf(200), 4)
        0.035
        """
        raise NotImplementedError

    def at_score(self, z: Values) -> Values:
        """Return the quantile at a standard normal score.

        This equals ``ppf(Φ(z))``, but stays accurate far into both tails.

        Parameters
        ----------
        z : float or ndarray
            Standard normal scores. A score of 0 gives the median.

        Returns
        -------
        float or ndarray
            The flow whose non-exceedance probability is Φ(z).

        Examples
        --------
        >>> import floodlab as fl
        >>> round(float(fl.distributions.Gumbel(100, 30).at_score(2.326)), 1)
        238.0
        """
        raise NotImplementedError

    def support(self) -> tuple[Values, Values]:
        """Return the lower and upper bounds of the distribution.

        Returns
        -------
        lower, upper : float or ndarray
            The bounds, in units of flow. An unbounded end is infinite.

        Examples
        --------
        >>> import floodlab as fl
        >>> [float(bound) for bound in fl.distributions.GEV(100, 30, 0.2).support()]
        [-inf, 250.0]
        """
        raise NotImplementedError

    def cdf(self, x: ArrayLike) -> Values:
        """Return the cumulative distribution function (CDF) at x.

        Parameters
        ----------
        x : array_like
            Flows, in the units of the distribution.

        Returns
        -------
        float or ndarray
            F(x), the probability that a flood does not exceed x.

        Examples
        --------
        >>> import floodlab as fl
        >>> round(fl.distributions.Gumbel(100, 30).cdf(200), 4)
        0.965
        """
        return 1 - self.sf(x)

    def ppf(self, q: ArrayLike) -> Values:
        """Return the quantile whose non-exceedance probability is q (the inverse of `cdf`).

        Parameters
        ----------
        q : array_like
            Non-exceedance probabilities from 0 to 1. The ends give the bounds of the support.

        Returns
        -------
        float or ndarray
            The quantiles, in units of flow.

        Raises
        ------
        FloodlabError
            If a probability is not between 0 and 1.

        Examples
        --------
        >>> import floodlab as fl
        >>> round(fl.distributions.Gumbel(100, 30).ppf(0.99), 1)
        238.0
        """
        return self._quantile(q, 1)

    def isf(self, q: ArrayLike) -> Values:
        """Return the quantile whose exceedance probability is q (the inverse of `sf`).

        Parameters
        ----------
        q : array_like
            Exceedance probabilities from 0 to 1. For annual maxima, q is the annual exceedance
            probability (AEP), so 1 / T gives the T-year flood.

        Returns
        -------
        float or ndarray
            The quantiles, in units of flow.

        Raises
        ------
        FloodlabError
            If a probability is not between 0 and 1.

        Examples
        --------
        >>> import floodlab as fl
        >>> fl.distributions.Gumbel(100, 30).isf([0.1, 0.01]).round(1)
        array([167.5, 238. ])
        """
        return self._quantile(q, -1)

    def _quantile(self, q: ArrayLike, sign: int) -> Values:
        z = sign * special.ndtri(validation.probability(q, "The probability", or_equal=True))
        if (inside := np.isfinite(z)).all():
            return plain(self.at_score(z))
        ends = np.where(z < 0, *self.support())
        return plain(np.where(inside, self.at_score(np.where(inside, z, 0)), ends))

    def rvs(self, size: Size | None = None, random_state: RandomState = None) -> Values:
        """Return a random sample from the distribution.

        Parameters
        ----------
        size : int or tuple of int, optional
            The shape of the result. By default, one value is drawn for each set of parameters.
        random_state : int, numpy.random.Generator or numpy.random.RandomState, optional
            A seed or a generator. Without one, each call gives a different sample.

        Returns
        -------
        float or ndarray
            Independent simulated floods.

        Raises
        ------
        FloodlabError
            If the seed is not a whole number of at least 0.

        Examples
        --------
        >>> import floodlab as fl
        >>> fl.distributions.Gumbel(100, 30).rvs((1000, 25), random_state=1).shape
        (1000, 25)
        """
        size = np.shape(self.at_score(0.0)) if size is None else size
        return plain(self.draw(size, generator(random_state)))

    def draw(self, size: Size, rng: np.random.Generator) -> Floats:
        """Return samples for a bootstrap. Only a kernel estimate's differ from those of `rvs`."""
        return floats(self.at_score(rng.standard_normal(size)))


def generator(random_state: RandomState) -> np.random.Generator:
    """Return a random number generator. NumPy's two kinds share the methods that we use."""
    if isinstance(random_state, np.random.Generator | np.random.RandomState):
        return cast(np.random.Generator, random_state)
    return np.random.default_rng(validation.seed(random_state))
