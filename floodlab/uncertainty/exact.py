"""The exact sampling distribution of Model A's estimate: Ashkar & Bobée (1985), eq. 2.60."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy import special, stats

from floodlab.distributions.variable import RandomVariable
from floodlab.estimation.model import FloodModel
from floodlab.messages import FloodlabError
from floodlab.statistics import risk, validation
from floodlab.statistics.arrays import Values, floats, plain
from floodlab.statistics.solvers import solve
from floodlab.uncertainty.intervals import Limits, Request, interval_argument


class SamplingDistribution(RandomVariable):
    """The exact sampling distribution of Model A's estimate of the T-year excess.

    The excess is the T-year flood less the threshold. A record of N years holds a Poisson
    number M of floods. Given M, the estimate is u times the mean excess, with
    u = C_T + ln(M/N), so it has a gamma distribution; or it is 0, where u ≤ 0. The sampling
    distribution is the mixture of these over M (Ashkar & Bobée 1985, eq. 2.60).

    Parameters
    ----------
    return_period : float
        The return period T, in years.
    years : float
        The record length N.
    rate : float
        The true mean number of floods a year, λ.
    beta : float, default 1.0
        The true β, which is the reciprocal of the mean excess.
    annual : bool, default True
        If True, T is 1 / AEP. Otherwise it is the average recurrence interval.

    Attributes
    ----------
    truth : float
        The true excess (eq. 2.58).
    atom : float
        The probability that the estimate is exactly 0.
    mean : float
        The mean of the estimate.
    variance : float
        The exact variance of the estimate.
    asymptotic_variance : float
        Cunnane's large-sample variance (eq. 2.61).

    Raises
    ------
    FloodlabError
        If a number is not above zero, or T is 1 or less with `annual`.

    Examples
    --------
    >>> import floodlab as fl
    >>> sampling = fl.SamplingDistribution(100, years=25, rate=2)
    >>> round(sampling.variance, 4), round(sampling.asymptotic_variance, 4)
    (0.5864, 0.5804)
    """

    def __init__(
        self,
        return_period: float,
        years: float,
        rate: float,
        beta: float = 1.0,
        annual: bool = True,
    ) -> None:
        given = {"The return period": return_period, "years": years, "rate": rate, "beta": beta}
        for name, value in given.items():
            validation.above(value, name, 0)
        validation.at_most(years, "years", validation.MOST_YEARS)
        validation.at_most(rate * years, "The number of floods, rate × years,", 10**6)
        c_t = np.log(risk.partial_return_period(return_period) if annual else return_period)
        counts = np.arange(1, stats.poisson.isf(1e-14, rate * years) + 2)
        u = c_t + np.log(counts / years)
        self._counts, self._scales = counts[u > 0], (u / (counts * beta))[u > 0]
        self._weights = stats.poisson.pmf(self._counts, rate * years)
        means = self._counts * self._scales
        self.truth = float(max(c_t + np.log(rate), 0) / beta)
        self.atom = float(stats.poisson.cdf(np.sum(u <= 0), rate * years))
        self.mean = float(self._weights @ means)
        self.variance = float(self._weights @ (means**2 + means * self._scales)) - self.mean**2
        self.asymptotic_variance = float((1 + (np.log(rate) + c_t) ** 2) / (rate * beta**2 * years))

    def pdf(self, x: ArrayLike) -> Values:
        """Return the probability density of the estimate, apart from its `atom` at 0.

        Parameters
        ----------
        x : float or array_like
            An excess over the threshold, in the unit of 1/β.

        Returns
        -------
        float or ndarray
            The density.

        Examples
        --------
        >>> import floodlab as fl
        >>> sampling = fl.SamplingDistribution(100, years=25, rate=2)
        >>> round(sampling.pdf(5), 3)
        0.507
        """
        x = np.where(floats(x) == np.inf, -1, x)[..., None]  # SciPy gives NaN at infinity, not 0
        return plain(stats.gamma.pdf(x, self._counts, scale=self._scales) @ self._weights)

    def sf(self, x: ArrayLike) -> Values:
        """Return the probability that the estimate exceeds x.

        Parameters
        ----------
        x : float or array_like
            An excess over the threshold, in the unit of 1/β.

        Returns
        -------
        float or ndarray
            The exceedance probability.

        Examples
        --------
        >>> import floodlab as fl
        >>> sampling = fl.SamplingDistribution(100, years=25, rate=2)
        >>> round(sampling.sf(sampling.truth), 3)
        0.48
        """
        x = np.asarray(x)
        parts = special.gammaincc(self._counts, np.maximum(x, 0)[..., None] / self._scales)
        return plain(np.where(x < 0, 1, parts @ self._weights))

    def at_score(self, z: Values) -> Values:
        """Return the quantile with the same non-exceedance probability as a normal score.

        Parameters
        ----------
        z : float or ndarray
            The standard normal variate.

        Returns
        -------
        ndarray
            The estimated excess.

        Examples
        --------
        >>> import floodlab as fl
        >>> sampling = fl.SamplingDistribution(100, years=25, rate=2)
        >>> round(float(sampling.at_score(0.0)), 2)  # the median
        5.26
        """
        above = special.ndtr(-z)
        far = self.mean + np.sqrt(self.variance / above)  # by Chebyshev's inequality
        return np.where(above >= self.sf(0), 0.0, solve(self.sf, above, 0.0, far))

    def support(self) -> tuple[Values, Values]:
        """Return the lower and upper bounds of the estimate, which are 0 and infinity."""
        return 0.0, np.inf

    def limits(self, level: float = 0.95) -> tuple[float, float]:
        """Return the equal-tailed limits between which the estimate falls.

        Parameters
        ----------
        level : float, default 0.95
            The probability that the estimate falls between the limits.

        Returns
        -------
        lower, upper : float
            The limits, as excesses over the threshold.

        Examples
        --------
        >>> import floodlab as fl
        >>> sampling = fl.SamplingDistribution(100, years=25, rate=2)
        >>> [round(limit, 2) for limit in sampling.limits(0.9)]
        [4.07, 6.59]
        """
        lower, upper = floats(self.ppf(validation.tails(level))).tolist()
        return lower, upper


def limits(model: FloodModel, request: Request) -> Limits:
    """Return the quantiles of eq. 2.60 at the fitted λ and β."""
    estimator, frequency = model.estimator, model.frequency
    only_beta_is_fitted = estimator.distribution == "exponential" and estimator.free == ["scale"]
    if not (only_beta_is_fitted and frequency.kind == "partial"):
        raise FloodlabError(
            'The exact interval (eq. 2.60) belongs to Model A: "exponential" fitted to a partial '
            "series, with its location at the threshold. Use ",
            interval_argument("fiducial"),
            " here.",
        )
    beta = 1 / float(model.dist.scale)
    excesses = [
        SamplingDistribution(1 / rate, frequency.years, frequency.rate, beta, False).limits(
            request.level
        )
        for rate in request.exceedance_rate
    ]
    lower, upper = np.transpose(excesses)
    return Limits(model.dist.location + lower, model.dist.location + upper)
