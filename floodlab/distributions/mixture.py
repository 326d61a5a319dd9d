"""Mixed populations of floods, as a parent in simulations or an alternative to a kernel fit."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from floodlab.distributions.base import Distribution
from floodlab.distributions.design_floods import FloodDistribution
from floodlab.distributions.normal import Normal
from floodlab.presentation import statistics
from floodlab.statistics import validation
from floodlab.statistics.arrays import Floats, Size, Values, floats, plain

_STARTS = (0.5, 0.75, 0.9)  # each search begins by splitting the floods at one of these quantiles
_STEPS = 60
_NARROWEST = 0.1  # of the logs' standard deviation


@dataclass(frozen=True, repr=False)
class Mixture(FloodDistribution):
    """A mixture of two distributions, in which each flood comes from one of two populations.

    Its support spans those of both components, and its CDF is::

        F(x) = (1 - share) F1(x) + share F2(x)

    It has `pdf`, `logpdf`, `cdf`, `sf`, `ppf`, `isf`, `rvs`, `at_score`, `support`,
    `return_level`, `return_period` and `frequency_factor`, which mean what they do for its
    components. The last is always that of the flows, and not of their logarithms.

    Parameters
    ----------
    first, second : Distribution
        The components, whose CDFs are F1 and F2.
    share : float or ndarray
        The probability that a flood comes from the second component.

    Raises
    ------
    FloodlabError
        If the share is not strictly between 0 and 1.

    Examples
    --------
    >>> import floodlab as fl
    >>> snowmelt, storms = fl.distributions.Gumbel(100, 20), fl.distributions.Gumbel(200, 60)
    >>> round(fl.studies.Mixture(snowmelt, storms, share=0.1).isf(0.01), 1)
    335.1
    """

    first: Distribution
    second: Distribution
    share: Values

    def __post_init__(self) -> None:
        validation.probability(self.share, "share")

    def __repr__(self) -> str:
        if np.ndim(medians := self.at_score(0.0)):
            return f"A batch of {np.size(medians)} mixtures of two distributions."
        first, second = (statistics({"share": x}) for x in (1 - self.share, self.share))
        parts = f"\n  {first}: {self.first}\n  {second}: {self.second}"
        return self._moments_in_words("Mixture") + parts

    def _mean_sd(self) -> tuple[Values, Values]:
        (mean1, sd1), (mean2, sd2) = _of_flows(self.first), _of_flows(self.second)
        share = self.share
        with np.errstate(invalid="ignore"):
            between = share * (1 - share) * (mean2 - mean1) ** 2
        within = (1 - share) * sd1**2 + share * sd2**2
        sd = np.where(np.isinf(within), np.inf, np.sqrt(within + between))
        return (1 - share) * mean1 + share * mean2, sd

    def sf(self, x: ArrayLike) -> Values:
        """Return the probability that a flood exceeds x.

        Parameters
        ----------
        x : float or array_like
            The flow.
        """
        return (1 - self.share) * self.first.sf(x) + self.share * self.second.sf(x)

    def logpdf(self, x: ArrayLike) -> Floats:
        """Return the natural logarithm of the probability density at x.

        Parameters
        ----------
        x : array_like
            Flows, in the units of the components.

        Returns
        -------
        float or ndarray
            ln f(x), which is minus infinity outside the supports of both components. It stays
            accurate far into the tails, where f(x) itself rounds to 0.

        Examples
        --------
        >>> import floodlab as fl
        >>> snowmelt, storms = fl.distributions.Gumbel(100, 20), fl.distributions.Gumbel(200, 60)
        >>> round(float(fl.studies.Mixture(snowmelt, storms, share=0.1).logpdf(100)), 2)
        -4.1
        """
        from_first = np.log1p(-self.share) + self.first.logpdf(x)
        from_second = np.log(self.share) + self.second.logpdf(x)
        with np.errstate(invalid="ignore"):  # NaN gives NaN
            density: Floats = np.logaddexp(from_first, from_second)
        return density

    def pdf(self, x: ArrayLike) -> Floats:
        """Return the probability density function at x.

        Parameters
        ----------
        x : array_like
            Flows, in the units of the components.

        Returns
        -------
        float or ndarray
            f(x) = (1 - share) f1(x) + share f2(x), per unit of flow.

        Examples
        --------
        >>> import floodlab as fl
        >>> snowmelt, storms = fl.distributions.Gumbel(100, 20), fl.distributions.Gumbel(200, 60)
        >>> round(float(fl.studies.Mixture(snowmelt, storms, share=0.1).pdf(100)), 4)
        0.0166
        """
        return np.exp(self.logpdf(x))

    def at_score(self, z: Values) -> Values:
        """Return the flow that has the same probability as the standard normal score z.

        Parameters
        ----------
        z : float or ndarray
            The standard normal score.
        """
        ends = self.first.at_score(z), self.second.at_score(z)
        low, high, wanted = np.minimum(*ends), np.maximum(*ends), special.ndtr(-z)
        for _ in range(60):  # bisection: the quantile lies between those of the components
            middle = (low + high) / 2
            too_low = self.sf(middle) > wanted
            low, high = np.where(too_low, middle, low), np.where(too_low, high, middle)
        return plain(high)

    def support(self) -> tuple[Values, Values]:
        """Return the lower and upper bounds, which span those of both components."""
        lows, highs = zip(self.first.support(), self.second.support(), strict=True)
        return np.minimum(*lows), np.maximum(*highs)

    def draw(self, size: Size, rng: np.random.Generator) -> Floats:
        """Return simulated floods."""
        second = rng.random(size) < self.share
        return np.where(second, self.second.draw(size, rng), self.first.draw(size, rng))


def _of_flows(dist: Distribution) -> tuple[Values, Values]:
    """Return the mean and the standard deviation of the flows, even if there is a `base`.

    They are then found by quadrature, and are infinite if its furthest node still matters.
    """
    if dist.base is None:
        return dist._mean_sd()  # noqa: SLF001
    scores, weights = special.roots_hermitenorm(150)
    flows = floats(dist[..., np.newaxis].at_score(scores))
    with np.errstate(over="ignore", invalid="ignore"):
        terms = np.array([flows, flows**2]) * weights / weights.sum()
        sums = terms.sum(axis=-1)
        mean, mean_square = np.where(terms[..., -1] < 1e-7 * sums, sums, np.inf)
        return mean, np.where(np.isinf(mean_square), np.inf, np.sqrt(mean_square - mean**2))


def two_lognormals(records: ArrayLike) -> Mixture:
    """Fit a mixture of two lognormal distributions to each record of a batch.

    It can be passed to `fl.simulate` as an estimator.

    Parameters
    ----------
    records : array_like
        Positive flows, with each record along the last axis.

    Returns
    -------
    Mixture
        Its parameters have one entry for each record.

    Raises
    ------
    FloodlabError
        If a record has fewer than 10 floods, is constant, or has a flow that is not positive.

    Notes
    -----
    The EM algorithm (Dempster, Laird & Rubin 1977) takes 60 steps from each of three starting
    points, and the result with the greatest likelihood is kept. Each component's standard deviation
    is at least a tenth of that of the record's logarithms, because the likelihood is unbounded if a
    component can collapse onto a single flood.

    Examples
    --------
    >>> import floodlab as fl
    >>> floods = [80, 90, 95, 100, 105, 110, 120, 125, 300, 380]
    >>> round(float(fl.studies.two_lognormals(floods).share), 2)
    0.2
    """
    logs = np.log(validation.above(validation.samples(records, 10), "The smallest flow", 0))
    ranks = logs.argsort(axis=-1).argsort(axis=-1)
    # From here on the first axis is the start, and the last is the record's floods.
    in_second = np.array([ranks >= int(start * logs.shape[-1]) for start in _STARTS], dtype=float)
    for _ in range(_STEPS):
        first, second = _weighted_normal(logs, 1 - in_second), _weighted_normal(logs, in_second)
        share = in_second.mean(axis=-1, keepdims=True)
        from_second = share * second.pdf(logs)
        density = (1 - share) * first.pdf(logs) + from_second
        in_second = from_second / density
    best_start = np.log(density).sum(axis=-1, keepdims=True).argmax(axis=0, keepdims=True)

    def best(values: Values) -> Floats:
        return np.take_along_axis(floats(values), best_start, axis=0).reshape(logs.shape[:-1])

    return Mixture(
        Normal.unchecked(best(first.location), best(first.scale), base=np.e),
        Normal.unchecked(best(second.location), best(second.scale), base=np.e),
        best(share),
    )


def _weighted_normal(logs: Floats, weights: Floats) -> Normal:
    total = weights.sum(axis=-1, keepdims=True)
    mean = (weights * logs).sum(axis=-1, keepdims=True) / total
    variance = (weights * (logs - mean) ** 2).sum(axis=-1, keepdims=True) / total
    least = _NARROWEST * logs.std(axis=-1, keepdims=True)
    return Normal.unchecked(mean, np.maximum(np.sqrt(variance), least))
