"""The Gumbel (EV1) distribution: Ashkar & Bobée (1985), section 2.2.4."""

from __future__ import annotations

from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from floodlab.distributions.base import Family, Kind, Method, require_lskew, require_skew
from floodlab.distributions.gev import GEV, gumbel_likelihood, lskew
from floodlab.presentation import statistics
from floodlab.statistics import lmoments, validation
from floodlab.statistics.arrays import Floats, Values, floats, plain
from floodlab.statistics.positions import plotting_positions

_SKEW = float(12 * np.sqrt(6) * special.zeta(3) / np.pi**3)  # 1.1395
_KURTOSIS = 5.4


def reduced_mean_sd(n: int) -> tuple[float, float]:
    """Return the mean and the standard deviation (divisor N) of -ln(-ln(i / (N + 1))).

    These are the constants of Gumbel's finite-sample method, which books print as a table.
    """
    reduced = -np.log(-np.log(plotting_positions(n, "weibull")))
    return float(reduced.mean()), float(reduced.std())


class Gumbel(GEV):
    """The Gumbel (EV1) distribution, which is `GEV` with k = 0.

    It is unbounded, its skew is 1.14, and its CDF is::

        F(x) = exp(-exp(-(x - location) / scale))

    The parameters are not the mean and the standard deviation. For those, use `from_moments`.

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

    #: The number of floods, if this is a fit by the finite-sample method.
    _n: int | None = None

    def __repr__(self) -> str:
        if self._n is None or np.ndim(self.location + self.scale):
            return super().__repr__()
        mean, sd = self._mean_sd_of_factor()
        sample = statistics({"N": self._n, "mean": mean, "standard deviation": sd})
        reduced_mean, reduced_sd = reduced_mean_sd(self._n)
        return (
            f"{super().__repr__()}\n  By the finite-sample method, from a sample with {sample}\n"
            f"  Reduced mean = {reduced_mean:.4f}, reduced standard deviation = {reduced_sd:.4f}"
        )

    @classmethod
    def from_moments(
        cls,
        mean: ArrayLike,
        sd: ArrayLike,
        skew: ArrayLike | None = None,
        *,
        base: float | None = None,
        n: int | None = None,
    ) -> Self:
        """Return the Gumbel distribution for a mean and a standard deviation.

        Parameters
        ----------
        mean, sd : float or array_like
            The mean and the standard deviation, in units of flow.
        skew : float or array_like, optional
            It is not needed, because every Gumbel distribution has a skew of 1.14.
        base : float, optional
            If given, the moments are those of the logarithm of the flow in this base.
        n : int, optional
            The number of years, for Gumbel's finite-sample method. The reduced variate's mean and
            standard deviation are then those for n years, and not 0.5772 and 1.2825, so the
            distribution's own moments are somewhat larger than the sample's.

        Returns
        -------
        Gumbel
            The distribution, or a batch of them if the moments are arrays.

        Raises
        ------
        FloodlabError
            If the standard deviation is not positive, the skew is not 1.14, or n is less than 5.

        References
        ----------
        Ashkar & Bobée (1985), eqs 2.17-2.18; Gumbel (1958) for the finite-sample method.

        Examples
        --------
        >>> import floodlab as fl
        >>> round(fl.distributions.Gumbel.from_moments(820, 260).return_level(100))
        1636
        >>> round(fl.distributions.Gumbel.from_moments(820, 260, n=20).return_level(100))
        1817
        """
        dist = super().from_moments(mean, sd, skew, base=base)
        if n is None:
            return dist
        return _for_sample(dist, validation.whole(n, "n", 5, validation.MOST_YEARS))

    def _standard_mean_sd(self) -> tuple[Values, Values]:
        return np.euler_gamma, np.pi / np.sqrt(6)

    def _shape_for(self, skew: Values | None) -> Values:
        by_keyword = " A number of years is given by its name, as in n=35."
        require_skew(skew, _SKEW, "every Gumbel distribution", by_keyword)
        return 0.0

    def _mean_sd_of_factor(self) -> tuple[Values, Values]:
        mean, sd = self._standard_mean_sd() if self._n is None else reduced_mean_sd(self._n)
        return self.location + self.scale * mean, self.scale * sd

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
    """Match the mean and the standard deviation."""
    return _with_mean(x.mean(axis=-1), x.std(axis=-1, ddof=1) * np.sqrt(6) / np.pi)


def _for_sample(by_moments: Kind, n: int) -> Kind:
    """Return a fit by moments, with the constants for n years in place of 0.5772 and 1.2825."""
    mean = by_moments.location + np.euler_gamma * by_moments.scale
    sd = by_moments.scale * np.pi / np.sqrt(6)
    reduced_mean, reduced_sd = reduced_mean_sd(n)
    scale = plain(sd / reduced_sd)
    return by_moments.replaced(location=mean - reduced_mean * scale, scale=scale, _n=n)


def by_finite_sample(x: Floats) -> Gumbel:
    """Use the reduced mean and standard deviation for N years (Gumbel 1958)."""
    return _for_sample(by_moments(x), x.shape[-1])


def _finite_sample_covariance(n: int) -> Floats:
    """Return N Cov(θ), which gives the textbook's Var Q = (1 + 1.1395 K + 1.1 K²) s² / N."""
    reduced_mean, reduced_sd = reduced_mean_sd(n)
    of_mean_and_sd = np.array([[1, _SKEW / 2], [_SKEW / 2, (_KURTOSIS - 1) / 4]]) * reduced_sd**2
    jacobian = np.array([[1, -reduced_mean / reduced_sd], [0, 1 / reduced_sd]])
    return floats(jacobian @ of_mean_and_sd @ jacobian.T)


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
        "finite-sample": Method(by_finite_sample, "moments", covariance=_finite_sample_covariance),
    },
    free=("location", "scale"),
    label="Gumbel",
)
