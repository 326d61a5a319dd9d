"""The sampling errors of expected moments, by the methods of PeakFQ 7 (Cohn et al. 2001).

`thresholds` has, for each year, the log below which its flood would have gone unmeasured: minus
infinity for a gauged year. Y is the log of a flood, and its power means are E[Y], E[Y²] and E[Y³].
A covariance matrix of moments has its rows in the order of `Moments`.
"""

from itertools import product
from typing import NamedTuple

import numpy as np
from scipy import optimize

from floodlab.distributions.expected_moments import moments_between, probability_between
from floodlab.distributions.regional_skew import station_skew_mse
from floodlab.messages import FitError
from floodlab.statistics.arrays import Floats, Values, floats

_GREATEST_SKEW = 1.41  # beyond λ = 2 the derivatives at the distribution's bound are infinite
MEAN, VARIANCE, SKEW = range(3)  # the rows of a covariance matrix
_VARIANCE_FIRST = [VARIANCE, MEAN, SKEW]  # a swap, so applying it twice restores the order


class Moments(NamedTuple):
    """The moments of the logs, for one distribution or for each of several."""

    mean: Values
    variance: Values
    skew: Values


class Quadrature(NamedTuple):
    """Eight sets of moments, and their probabilities, which stand for a sampling distribution."""

    points: Moments
    weights: Floats

    def covariance(self, first: Floats, second: Floats) -> Floats:
        """Return the covariance of two quantities that each have a row for every point."""
        weights = self.weights
        return weights @ ((first - weights @ first) * (second - weights @ second))


def censored_skew_mse(moments: Moments, thresholds: Floats) -> float:
    """Return `station_skew_mse`, times the factor by which censoring raises the skew's variance."""
    if np.isneginf(thresholds).all():
        return float(station_skew_mse(moments.skew, len(thresholds)))
    years = min(len(thresholds), 150)  # the formula was made for no longer records
    censored = covariance(moments, thresholds)[SKEW, SKEW]
    gauged = covariance(moments, thresholds=np.full(years, -np.inf))[SKEW, SKEW]
    return float(station_skew_mse(moments.skew, years) * (censored / gauged))


def covariance(moments: Moments, thresholds: Floats) -> Floats:
    """Return the covariance of the fitted mean, variance and skew.

    We know the covariance of the power means, and solve for the covariance of the moments whose
    eight points reproduce it. That is more accurate for short records than the delta method, which
    provides the starting value. The unknowns are the six entries of the Cholesky factor, for a
    parent of mean 0 and variance 1.
    """
    mean, variance, skew = moments
    sd, held_skew = np.sqrt(variance), float(np.clip(skew, -_GREATEST_SKEW, _GREATEST_SKEW))
    standard = Moments(mean=0.0, variance=1.0, skew=skew)
    wanted = _power_covariance(held_skew, thresholds=(thresholds - mean) / sd)
    sizes = np.sqrt(np.outer(np.diag(wanted), np.diag(wanted)))
    triangle = np.tril_indices(3)

    def factor_of(entries: Floats) -> Floats:
        factor = np.zeros((3, 3))
        factor[triangle] = entries
        factor[0, 0] = abs(factor[0, 0])  # it is a standard deviation
        return factor

    def residual(entries: Floats) -> Floats:
        points, weights = _quadrature(standard, factor_of(entries))
        found = np.cov(_power_means(points).T, aweights=weights, ddof=0)
        return floats(((found - wanted) / sizes)[triangle])

    jacobian = np.array([[1, 0, 0], [0, 1, 0], [-3, -1.5 * held_skew, 1]])  # moments by power means
    start = _cholesky(jacobian @ wanted @ jacobian.T)
    factor = factor_of(optimize.least_squares(residual, start[triangle], method="lm").x)
    units = np.array([sd, sd**2, 1])
    return floats(_swapped(factor @ factor.T) * np.outer(units, units))


def _power_covariance(skew: float, thresholds: Floats) -> Floats:
    """Return the covariance of EMA's three power means, for a parent of mean 0 and variance 1.

    Over N years, EMA averages t, which is (Y, Y², Y³) in a measured year and the expectation of
    that below the threshold in a censored year. Those expectations depend on the fitted power means
    M, so an error in M feeds back into them. To first order::

        Cov(M) = (N I - D)⁻¹ S (N I - D)⁻ᵀ
        S = Σ Cov(t),  D = Σ P(censored) × ∂E[t | censored] / ∂M
    """
    levels, years = np.unique(np.maximum(thresholds, -50), return_counts=True)
    parent = Moments(mean=0.0, variance=1.0, skew=skew)
    p_censored = probability_between(lower=floats(-np.inf), upper=levels, skew=floats(skew))
    below = _power_means_below(levels, parent)
    above = moments_between(lower=levels, upper=floats(np.inf), skew=floats(skew), orders=6)
    # E[t tᵀ] at each level. In a measured year, the product of two powers is a higher power.
    products = np.array([above[1:4], above[2:5], above[3:6]]) * (1 - p_censored)
    products += below[:, np.newaxis] * below[np.newaxis] * p_censored
    means = _power_means(parent)
    scatter = products @ years - years.sum() * np.outer(means, means)
    feedback = _feedback(parent, levels, censored_years=years * p_censored)
    gain = np.linalg.inv(years.sum() * np.eye(3) - feedback)
    return floats(gain @ scatter @ gain.T)


def _feedback(parent: Moments, levels: Floats, censored_years: Floats) -> Floats:
    """Return D, from central differences in each of the three moments."""
    nudges = 1e-4 * np.eye(3)
    raised, lowered = np.array(parent) + nudges, np.array(parent) - nudges  # a row for each nudge
    change_below = [
        (_power_means_below(levels, up) - _power_means_below(levels, down)) @ censored_years
        for up, down in zip(map(Moments._make, raised), map(Moments._make, lowered), strict=True)
    ]
    change_in_means = _power_means(Moments._make(raised.T)) - _power_means(Moments._make(lowered.T))
    return floats(np.linalg.solve(change_in_means, change_below).T)


def _power_means(moments: Moments) -> Floats:
    """Return E[Y], E[Y²] and E[Y³], along the last axis."""
    mean, variance, skew = moments
    third = skew * variance**1.5 + 3 * mean * variance + mean**3
    return np.stack([mean, variance + mean**2, third], axis=-1)


def _power_means_below(levels: Floats, moments: Moments) -> Floats:
    """Return E[Y], E[Y²] and E[Y³] below each level, as three rows. Here Y = mean + sd × K."""
    mean, sd = moments.mean, np.sqrt(moments.variance)
    k1, k2, k3 = moments_between(
        lower=floats(-np.inf), upper=(levels - mean) / sd, skew=floats(moments.skew)
    )
    second = mean**2 + 2 * mean * sd * k1 + sd**2 * k2
    third = mean**3 + 3 * mean**2 * sd * k1 + 3 * mean * sd**2 * k2 + sd**3 * k3
    return np.array([mean + sd * k1, second, third])


def eight_points(moments: Moments, covariance: Floats) -> Quadrature:
    """Return eight weighted sets of moments that have this mean and this covariance."""
    return _quadrature(moments, factor=_cholesky(covariance))


def _quadrature(moments: Moments, factor: Floats) -> Quadrature:
    """Return the points moments + factor × scores, for every choice among two scores of each.

    The mean and the skew take the normal scores ±1. An estimated variance is skewed, so it takes
    the two nodes of Gaussian quadrature for a gamma variable with its coefficient of variation::

        low, high = Cv ∓ √(1 + Cv²),  with probabilities in the ratio high : -low
    """
    cv = abs(factor[0, 0]) / moments.variance
    low, high = cv - np.hypot(1, cv), cv + np.hypot(1, cv)
    scores = np.array(list(product((low, high), (-1, 1), (-1, 1))))
    points = np.array(moments) + (scores @ factor.T)[:, _VARIANCE_FIRST]
    weights = np.repeat([high, -low], 4) / (high - low) / 4
    return Quadrature(Moments._make(points.T), weights)


def _cholesky(covariance: Floats) -> Floats:
    """Return the Cholesky factor. The variance comes first, so that only its own score moves it."""
    # In a short record it is often singular, and rounding alone would decide whether this fails.
    covariance = covariance * (1 + 1e-10 * np.eye(3))
    try:
        return floats(np.linalg.cholesky(_swapped(covariance)))
    except np.linalg.LinAlgError:
        raise FitError(
            "So few floods are measured that the moments' sampling errors cannot be computed. "
            "Use the default confidence interval, or censor fewer floods."
        ) from None


def _swapped(matrix: Floats) -> Floats:
    """Return the matrix with the mean's row and column exchanged for the variance's."""
    return matrix[np.ix_(_VARIANCE_FIRST, _VARIANCE_FIRST)]
