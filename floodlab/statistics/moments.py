"""Product moments and the skew corrections of Ashkar & Bobée (1985), section 2.1.4."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from floodlab.aliases import old_keywords
from floodlab.messages import Argument, require_choice
from floodlab.statistics import validation
from floodlab.statistics.arrays import Floats, Values, floats, plain

CORRECTIONS = ("cs1", "cs2", "cs3", "none")


def corrected(cs: Floats, n: int, correction: str, distribution: str | None = "pearson3") -> Floats:
    """Correct the raw skew Cs = m3 / m2^1.5 of a sample of n for its bias towards zero.

    Cs2 scales Cs1. Cs3 scales the raw skew, by a formula that is specific to one distribution.
    """
    require_choice("skew", correction, CORRECTIONS if distribution else ("cs1", "cs2", "none"))
    if correction == "none":
        return cs
    if correction == "cs3":
        require_choice("distribution", distribution, ("pearson3", "lognormal3"))
        if distribution == "pearson3":
            return cs * (1 + 6.51 / n + 20.20 / n**2 + (1.48 / n + 6.77 / n**2) * cs**2)
        return cs * (1.01 + 7.01 / n + 14.66 / n**2 + (1.69 / n + 74.66 / n**2) * abs(cs) ** 3)
    cs1: Floats = cs * np.sqrt(n * (n - 1)) / (n - 2)
    return cs1 if correction == "cs1" else (1 + 8.5 / n) * cs1


def mean_sd_skew(
    x: Floats, skew: str | float, distribution: str | None
) -> tuple[Floats, Floats, Floats]:
    """Return the mean, the standard deviation (divisor N - 1) and the skew.

    `skew` names a correction of the sample's skew, or is a number to use in its place.
    """
    n = x.shape[-1]
    mean = x.mean(axis=-1)
    deviations = x - mean[..., None]
    squares = deviations * deviations
    m2, m3 = squares.mean(axis=-1), (squares * deviations).mean(axis=-1)
    sd = np.sqrt(m2 * n / (n - 1))
    if isinstance(skew, str):
        return mean, sd, corrected(m3 / m2**1.5, n, skew, distribution)
    return mean, sd, floats(np.full_like(sd, validation.number(skew, Argument("skew")))[()])


@old_keywords
def skew(values: ArrayLike, correction: str = "cs1", distribution: str = "pearson3") -> Values:
    """Return the sample coefficient of skewness, corrected for bias.

    Parameters
    ----------
    values : array_like
        At least 3 values, or a batch with each sample along the last axis.
    correction : {"cs1", "cs2", "cs3", "none"}, default "cs1"
        "none" gives the raw skew Cs = m3 / m2^1.5, whose moments have divisor N. "cs1" is the usual
        Cs √(N (N - 1)) / (N - 2), and "cs2" is (1 + 8.5 / N) times that. "cs3" is the correction of
        Bobée & Robitaille (1975).
    distribution : {"pearson3", "lognormal3"}, default "pearson3"
        The parent distribution that "cs3" assumes. The other corrections ignore it.

    Returns
    -------
    float or ndarray
        The skew of each sample, which is dimensionless.

    Raises
    ------
    FloodlabError
        If a sample is too short, constant or not finite, or a choice is unknown.

    References
    ----------
    Ashkar & Bobée (1985), section 2.1.4.

    Examples
    --------
    >>> import floodlab as fl
    >>> round(fl.skew([1, 2, 3, 10]), 3)
    1.764
    """
    require_choice("correction", correction, CORRECTIONS)
    _mean, _sd, cs = mean_sd_skew(validation.samples(values, 3), correction, distribution)
    return plain(cs)


def log_power_mean(logs: Floats, order: float) -> Floats:
    """Return ln A(r) from the natural logs of a sample, without overflow."""
    centre: Floats = logs.mean(axis=-1)
    if order == 0:
        return centre
    powers = order * (logs - centre[..., None])
    peak = powers.max(axis=-1)
    return floats(
        centre + (peak + np.log1p(np.expm1(powers - peak[..., None]).mean(axis=-1))) / order
    )


def power_mean(values: ArrayLike, order: float) -> Values:
    """Return the power mean of order r, A(r) = (mean of x^r)^(1/r).

    Parameters
    ----------
    values : array_like
        At least 2 positive values, or a batch with each sample along the last axis.
    order : float
        r. The mean is harmonic at -1, geometric at 0 (as a limit) and arithmetic at 1.

    Returns
    -------
    float or ndarray
        The power mean of each sample, in the units of the values.

    Raises
    ------
    FloodlabError
        If a sample is too short or constant, or a value is not finite and positive.

    References
    ----------
    Bobée & Ashkar (no date), the SAM paper, eqs 1-2.

    Examples
    --------
    >>> import floodlab as fl
    >>> round(fl.power_mean([1, 4, 16], 0), 6)
    4.0
    """
    logs = np.log(validation.above(validation.samples(values, 2), "The smallest value", 0))
    return plain(np.exp(log_power_mean(logs, float(validation.numbers(order, "order")))))
