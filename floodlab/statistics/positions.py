"""Plotting positions: Ashkar & Bobée (1985), section 1.5. Rank 1 is the largest flood."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from scipy import special

from floodlab.messages import require_choice
from floodlab.statistics import validation
from floodlab.statistics.arrays import Floats, Values

# Each formula is (rank - a) / (N + 1 - 2a).
FORMULAS = {
    "hazen": 0.5,
    "weibull": 0.0,
    "chegodayev": 0.3,
    "cunnane": 0.4,
    "gringorten": 0.44,
    "blom": 0.375,
}


def plotting_positions(n: int, formula: str = "hazen") -> Floats:
    """Return the empirical exceedance probabilities of n ranked floods, largest flood first.

    Parameters
    ----------
    n : int
        The sample size.
    formula : {"hazen", "weibull", "chegodayev", "cunnane", "gringorten", "blom"}, default "hazen"
        Each is (rank - a) / (n + 1 - 2a), where rank 1 is the largest flood. In the order listed, a
        is 0.5, 0, 0.3, 0.4, 0.44 and 0.375.

    Returns
    -------
    ndarray
        n increasing probabilities. For annual maxima, they are annual exceedance probabilities.

    Raises
    ------
    FloodlabError
        If n is not a whole number of at least 1, or the formula is unknown.

    References
    ----------
    Ashkar & Bobée (1985), section 1.5; Cunnane (1978); Gringorten (1963); Blom (1958).

    Examples
    --------
    >>> import floodlab as fl
    >>> fl.plotting_positions(4, "weibull")
    array([0.2, 0.4, 0.6, 0.8])
    """
    require_choice("formula", formula, FORMULAS)
    n, a = validation.whole(n, "n", most=validation.MOST_REPLICATES), FORMULAS[formula]
    return (np.arange(1, n + 1) - a) / (n + 1 - 2 * a)


def expected_order_statistics(n: int, at_score: Callable[[Floats], Values] = np.asarray) -> Floats:
    """Return the expected value of each order statistic in a sample of n, largest first.

    Parameters
    ----------
    n : int
        The sample size.
    at_score : callable, optional
        The parent distribution's quantile as a function of the standard normal score, such as
        ``Gumbel(0, 1).at_score``. The default parent is the standard normal distribution.

    Returns
    -------
    ndarray
        n decreasing values, in the parent's units.

    Raises
    ------
    FloodlabError
        If n is not a whole number of at least 1.

    Notes
    -----
    The values are computed by quadrature. Harter (1961) tabulates those of the normal distribution.

    Examples
    --------
    >>> import floodlab as fl
    >>> fl.expected_order_statistics(4).round(3)
    array([ 1.029,  0.297, -0.297, -1.029])
    """
    n = validation.whole(n, "n", most=validation.MOST_YEARS)
    z = np.linspace(-9, 9, 3601)
    common, step = n * special.log_ndtr(z) - z**2 / 2, special.log_ndtr(-z) - special.log_ndtr(z)
    quantiles, means = at_score(z), np.empty(n)
    for larger in range(n):
        log_density = common + larger * step - special.log_ndtr(z)
        means[larger] = special.softmax(log_density) @ quantiles
    return means


def hirsch_stedinger(values: Floats, thresholds: Floats, formula: str = "weibull") -> Floats:
    """Return exceedance probabilities when some years are censored below a threshold.

    Both arrays have an entry for each year. `values` is NaN where the flood stayed below that
    year's threshold, and a gauged year has a threshold of 0. The result follows `values`. After
    Hirsch & Stedinger (1987), with the `formula`'s spacing between thresholds.
    """
    require_choice("formula", formula, FORMULAS)
    positions = np.full(len(values), np.nan)
    ceiling, p_above = np.inf, 0.0
    for level in np.unique(np.append(thresholds, 0.0))[::-1]:
        inside = np.flatnonzero((values >= level) & (values < ceiling))
        below = np.sum((thresholds <= level) & ~(values >= level))
        share = (1 - p_above) * len(inside) / max(len(inside) + below, 1)
        ranked = inside[np.argsort(-values[inside], kind="stable")]
        if len(ranked):
            positions[ranked] = p_above + share * plotting_positions(len(ranked), formula)
        ceiling, p_above = level, p_above + share
    return positions
