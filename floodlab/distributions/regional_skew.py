"""The weighted skew of Bulletin 17B, which the method of moments and EMA share.

The station's skew G and a regional skew are each weighted by the other's mean square error::

    weighted skew = (1 - w) G + w × regional skew,  w = MSE(G) / (MSE(G) + MSE(regional))
"""

import numpy as np

from floodlab.messages import Argument, FloodlabError
from floodlab.statistics import validation
from floodlab.statistics.arrays import Floats, Values, floats

OPTIONS = ("regional_skew", "regional_mse")


def checked(skew: Values | None, mse: float | None) -> tuple[Values, float] | None:
    """Return a regional skew and its mean square error, or None if neither is given."""
    if skew is None and mse is None:
        return None
    if skew is None or mse is None:
        raise FloodlabError(
            Argument("regional_skew"),
            " and ",
            Argument("regional_mse"),
            " go together. Give both or neither.",
        )
    error = validation.above(mse, Argument("regional_mse"), 0, or_equal=True)
    return validation.numbers(skew, Argument("regional_skew")), float(error)


def station_skew_mse(skew: Values, years: int) -> Floats:
    """Return the mean square error of a station's skew, by Bulletin 17B's formula.

    For N years, and with a and b piecewise linear in the size of the skew::

        MSE = 10^(a - b log10(N / 10))
    """
    size = np.abs(skew)
    a = np.where(size <= 0.9, -0.33 + 0.08 * size, -0.52 + 0.30 * size)
    b = np.where(size <= 1.5, 0.94 - 0.26 * size, 0.55)
    return floats(10 ** (a - b * np.log10(years / 10)))


def weight(station_mse: Values, regional_mse: float) -> Values:
    """Return w, the weight of the regional skew."""
    return station_mse / (station_mse + regional_mse)


def weighted(station: Values, regional: Values, weight: Values) -> Values:
    """Return the weighted skew."""
    return (1 - weight) * station + weight * regional


def weighted_covariance(covariance: Floats, weight: Values, regional_mse: float) -> Floats:
    """Return the covariance of three moments when the last, the skew, is weighted.

    The regional skew's error is taken to be independent of the station's record.
    """
    shares = np.array([1, 1, 1 - weight])
    return floats(covariance * np.outer(shares, shares) + np.diag([0, 0, weight**2 * regional_mse]))
