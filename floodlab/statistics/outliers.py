"""Outliers: the Grubbs-Beck test of Bulletin 17B, and the multiple test of Bulletin 17C."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cache

import numpy as np
from numpy.typing import ArrayLike
from scipy import special, stats

from floodlab.messages import FloodlabError
from floodlab.statistics import validation
from floodlab.statistics.arrays import Floats, Integers, floats
from floodlab.statistics.solvers import solve

__all__ = ["LowOutliers", "count_in_batch", "grubbs_beck", "limits", "multiple_grubbs_beck"]

_OUTWARD, _INWARD = 0.005, 0.10  # the significance levels of the multiple test's two sweeps


@dataclass(frozen=True)
class LowOutliers:
    """The result of a low-outlier test.

    Parameters
    ----------
    threshold : float
        The flow below which a flood is a low outlier, or 0 if there are none.
    count : int
        The number of floods below the threshold, including zeros.
    p_values : tuple of float
        For the multiple test, the p-value of each flood in the lower half, smallest flood first.
    """

    threshold: float
    count: int
    p_values: tuple[float, ...] = field(default=(), repr=False)


def _flows(values: ArrayLike) -> Floats:
    x = np.sort(
        validation.above(validation.sample(values, 10), "The smallest flow", 0, or_equal=True)
    )
    if len(np.unique(x[x > 0])) < 3:
        raise FloodlabError("Fewer than three different flows are above zero. Use more years.")
    return x


def _single_limit(logs: Floats, side: int = -1) -> Floats:
    """Return the logarithm of the low limit, or with a `side` of 1, of the high one."""
    size = np.log10(logs.shape[-1])
    k = -0.9043 + 3.345 * np.sqrt(size) - 0.4046 * size
    return floats(logs.mean(axis=-1) + side * k * logs.std(axis=-1, ddof=1))


def limits(values: ArrayLike) -> tuple[float, float]:
    """Return Bulletin 17B's limits for low and high outliers (each one-sided, at the 10% level).

    With m and s the mean and the standard deviation of the base-10 logarithms of N floods::

        log10(limit) = m ∓ K_N s,  K_N = -0.9043 + 3.345 √(log10 N) - 0.4046 log10 N

    Parameters
    ----------
    values : array_like
        At least 10 annual peaks of the systematic record. Zeros are left out of N and the moments,
        and always lie below the low limit.

    Returns
    -------
    low, high : float
        The limits, in units of flow. A flood outside them is an outlier.

    Raises
    ------
    FloodlabError
        If there are fewer than 10 flows, one is negative or not finite, or fewer than three
        different flows are positive.

    Notes
    -----
    Both limits come from the same moments. The Bulletin does that if the skew of the logarithms is
    within ±0.4. Otherwise it deals with one side first, and computes the moments again.

    References
    ----------
    Grubbs & Beck (1972); Bulletin 17B (1982).

    Examples
    --------
    >>> import floodlab as fl
    >>> [round(limit) for limit in fl.outliers.limits(fl.datasets.saskatoon())]
    [326, 5307]
    """
    x = _flows(values)
    low, high = (float(10 ** _single_limit(np.log10(x[x > 0]), side)) for side in (-1, 1))
    return low, high


def grubbs_beck(values: ArrayLike) -> LowOutliers:
    """Find low outliers by the Grubbs-Beck test of Bulletin 17B (one-sided, at the 10% level).

    A flood is a low outlier if its logarithm is more than K_N standard deviations below the mean of
    the logarithms, where K_N is the usual approximation to the Bulletin's table.

    Parameters
    ----------
    values : array_like
        At least 10 annual peaks. Zeros are left out of the moments, and count as outliers.

    Returns
    -------
    LowOutliers
        The `threshold`, in units of flow, and the `count` of floods below it. Both are 0 if there
        are no low outliers.

    Raises
    ------
    FloodlabError
        If there are fewer than 10 flows, one is negative or not finite, or fewer than three
        different flows are positive.

    References
    ----------
    Grubbs & Beck (1972); Bulletin 17B (1982).

    Examples
    --------
    >>> import floodlab as fl
    >>> fl.outliers.grubbs_beck([5, 80, 90, 95, 100, 110, 120, 135, 150, 190]).count
    1
    """
    x = _flows(values)
    threshold, _high = limits(x)
    count = int(np.sum(x < threshold))
    return LowOutliers(float(threshold) if count else 0.0, count)


def _p_given_score(z: Floats, k: Integers, omega: Floats, exact: bool) -> Floats:
    """Return P(statistic < omega) when the tested value has normal score z and k lie above it.

    Cohn et al. (2013): the mean M and spread S of the k larger values have the moments of a
    truncated normal sample, and the statistic is then close to a noncentral t.
    """
    e1 = stats.norm.pdf(z) / stats.norm.sf(z)
    e2, e3 = 1 + z * e1, (2 + z**2) * e1
    e4 = 3 * e2 + z**3 * e1
    c2, c3 = e2 - e1**2, e3 - 3 * e2 * e1 + 2 * e1**3
    c4 = e4 - 4 * e3 * e1 + 6 * e2 * e1**2 - 3 * e1**4
    var_s2 = (c4 - c2**2) / k + 2 * c2**2 / (k * (k - 1))
    half_df = c2**2 / var_s2
    mean_s = np.sqrt(var_s2 / c2) * special.poch(half_df, 0.5)
    covariance = c3 / np.sqrt(k * (k - 1)) / (2 * mean_s)
    slope = covariance / (c2 - mean_s**2)
    left_over = c2 / k - covariance * slope
    spread = np.sqrt(np.where(left_over > 0, left_over, 1))
    centre = (e1 - slope * mean_s - z) / spread
    t, df = -np.sqrt(c2) * (omega + slope) / spread, 2 * half_df
    rough = special.ndtr((centre - t * (1 - 1 / (4 * df))) / np.sqrt(1 + t**2 / (2 * df)))
    p = 1 - special.nctdtr(df, centre, t)  # NaN far in a tail, where `rough` is as good
    p = np.where(np.isnan(p), rough, p)
    if not exact:
        p = np.where(df > 20, rough, p)
    return np.where(left_over > 0, p, 1.0)


def _p_values(omega: Floats, ranks: Integers, n: int, exact: bool = False) -> Floats:
    """Return the probability of so low a statistic at each rank, in a normal sample of n."""
    nodes, weights = special.roots_legendre(96)
    r = ranks[:, None]
    scores = floats(special.ndtri(special.betaincinv(r, n + 1 - r, (nodes + 1) / 2)))
    return floats(_p_given_score(scores, n - r, omega[:, None], exact) @ weights / 2)


def multiple_grubbs_beck(values: ArrayLike, exact: bool = False) -> LowOutliers:
    """Find potentially influential low floods by the multiple Grubbs-Beck test (MGBT).

    Each flood of the lower half is compared with those above it. One sweep goes down from the
    median at the 0.5% level, another goes up from the smallest flood at the 10% level, and the
    larger count is used.

    Parameters
    ----------
    values : array_like
        At least 10 annual peaks. Zeros always count as low outliers.
    exact : bool, default False
        By default the noncentral t distribution is approximated by a normal one above 20 degrees of
        freedom, as in Bulletin 17C's own program. True avoids that approximation, as the USGS's R
        package MGBT does. The p-values differ by about 0.001, which can change a count.

    Returns
    -------
    LowOutliers
        The `threshold`, which is the smallest flood retained, the `count` of floods below it, and
        the `p_values`. The threshold is 0 if there are no low outliers.

    Raises
    ------
    FloodlabError
        If there are fewer than 10 flows, one is negative or not finite, or fewer than three
        different flows are positive.

    References
    ----------
    Cohn et al. (2013); Bulletin 17C (England et al. 2018).

    Examples
    --------
    >>> import floodlab as fl
    >>> fl.outliers.multiple_grubbs_beck([5, 8, 90, 95, 100, 110, 120, 135, 150, 190])
    LowOutliers(threshold=90.0, count=2)
    """
    x = _flows(values)
    n, zeros = len(x), int(np.sum(x == 0))
    ranks = np.arange(zeros + 1, n // 2 + 1)
    logs = np.log10(np.where(x > 0, x, np.nan))
    omega = np.array(
        [(logs[r - 1] - logs[r:].mean()) / max(logs[r:].std(ddof=1), 1e-9) for r in ranks]
    )
    p = np.append(np.zeros(zeros), _p_values(omega, ranks, n, exact))
    outward = np.max(np.flatnonzero(p < _OUTWARD) + 1, initial=0)
    inward = np.argmax(p >= _INWARD)  # a sweep that never stops finds nothing
    threshold = x[max(outward, inward)]
    count = int(np.sum(x < threshold))
    return LowOutliers(float(threshold) if count else 0.0, count, tuple(p.tolist()))


TESTS = {"mgbt": multiple_grubbs_beck, "grubbs-beck": grubbs_beck}


@cache
def _critical_values(n: int, level: float) -> Floats:
    """Return the statistic that has this p-value, at each rank of the lower half."""
    ranks = np.arange(1, n // 2 + 1)
    found = solve(lambda omega, r: _p_values(omega, r.astype(int), n), level, -100.0, 0.0, ranks)
    return np.nan_to_num(found, nan=-np.inf)


def count_in_batch(logs: Floats, test: str) -> Integers:
    """Return the number of low outliers in each sample of a batch, for use in simulations.

    Parameters
    ----------
    logs : ndarray
        Finite logarithms of flows, with one sample in each row, in increasing order.
    test : {"mgbt", "grubbs-beck"}
        The low-outlier test. Neither argument is checked.

    Returns
    -------
    ndarray of int
        One count for each row.

    Examples
    --------
    >>> import numpy as np
    >>> import floodlab as fl
    >>> logs = np.log10([[5, 8, 90, 95, 100, 110, 120, 135, 150, 190]])
    >>> fl.outliers.count_in_batch(logs, "mgbt")
    array([2])
    """
    if test == "grubbs-beck":
        return np.asarray(np.sum(logs < _single_limit(logs)[:, None], axis=-1))
    n, half = logs.shape[-1], logs.shape[-1] // 2
    logs = logs - logs[:, -1:]  # so that the sums below keep their digits
    above = np.arange(n - 1, n - 1 - half, -1)
    sums, squares = (np.cumsum(logs[:, ::-1] ** r, axis=-1)[:, above - 1] for r in (1, 2))
    spread = np.sqrt(np.maximum((squares - sums**2 / above) / (above - 1), 1e-18))
    omega = (logs[:, :half] - sums / above) / spread
    outward = np.max((omega < _critical_values(n, _OUTWARD)) * np.arange(1, half + 1), axis=-1)
    inward = np.argmax(omega >= _critical_values(n, _INWARD), axis=-1)
    return np.asarray(np.maximum(outward, inward))
