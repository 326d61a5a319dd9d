"""Diagnostics for threshold selection: Adamowski, Liang & Patry (1998), Figs 1-4."""

from __future__ import annotations

from typing import Unpack

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import stats

from floodlab.distributions import catalog
from floodlab.messages import FloodlabError
from floodlab.series.daily import DailyFlow
from floodlab.series.declustering import Criteria
from floodlab.series.peaks import Peaks, subset
from floodlab.statistics import validation


def yearly_counts(floods: Peaks, min_coverage: float = 0.9) -> pd.Series:
    """Count the floods in each calendar year that is nearly complete.

    Parameters
    ----------
    floods : Peaks
        A partial series from `DailyFlow.peaks_over`.
    min_coverage : float, default 0.9
        The fraction of a year's days that must have been observed.

    Returns
    -------
    Series
        The number of floods, indexed by year. Years without a flood are included.

    Raises
    ------
    FloodlabError
        If fewer than two years are complete enough.

    Examples
    --------
    >>> import floodlab as fl
    >>> flow = fl.datasets.simulated_river(years=20).flow
    >>> floods = flow.peaks_over(100)
    >>> fl.diagnostics.yearly_counts(floods).head().tolist()
    [2, 1, 6, 2, 1]
    """
    years = [year for year, share in (floods.coverage or {}).items() if share >= min_coverage]
    if len(years) < 2:
        raise FloodlabError("Counts need two well-observed years of a series from peaks_over.")
    return pd.Series(floods.years).value_counts().reindex(years, fill_value=0)


def poisson_counts(floods: Peaks) -> pd.DataFrame:
    """Compare the annual numbers of floods with a Poisson distribution of the same mean.

    Parameters
    ----------
    floods : Peaks
        A partial series from `DailyFlow.peaks_over`.

    Returns
    -------
    DataFrame
        The `observed` and expected (`poisson`) numbers of years with 0, 1, 2... floods.

    Raises
    ------
    FloodlabError
        If fewer than two years are 90% complete.

    References
    ----------
    Adamowski, Liang & Patry (1998), eq. 20.

    Examples
    --------
    >>> import floodlab as fl
    >>> flow = fl.datasets.simulated_river(years=20).flow
    >>> floods = flow.peaks_over(100)
    >>> fl.diagnostics.poisson_counts(floods).head(3).round(1).to_dict("list")
    {'observed': [1, 5, 5], 'poisson': [1.5, 3.9, 5.0]}
    """
    counts = yearly_counts(floods)
    observed = np.bincount(counts, minlength=counts.max() + 2)
    expected = len(counts) * stats.poisson.pmf(np.arange(len(observed)), counts.mean())
    return pd.DataFrame({"observed": observed, "poisson": expected}).rename_axis("floods a year")


def threshold_scan(
    flow: DailyFlow, thresholds: ArrayLike, level: float = 0.9, **rule: Unpack[Criteria]
) -> pd.DataFrame:
    """Tabulate the diagnostics for choosing the threshold of a partial series.

    Parameters
    ----------
    flow : DailyFlow
        The daily record.
    thresholds : array_like
        The thresholds to try, in the record's units.
    level : float, default 0.9
        The probability that the dispersion index of Poisson counts lies between `lower` and
        `upper`.
    **rule
        The declustering arguments of `DailyFlow.peaks_over`, and `months`.

    Returns
    -------
    DataFrame
        A row for each threshold x0. `rate` is the mean number of floods a year. `dispersion` is the
        variance of the annual counts divided by their mean, and `lower` and `upper` are its
        chi-square limits. `mean_excess` is constant for exponential exceedances. `k` (negative for
        a heavy tail) and `modified_scale`, α + k x0, are from the generalized Pareto distribution.
        They should be stable above a suitable threshold, and are NaN for fewer than five floods.

    Raises
    ------
    FloodlabError
        If no flow reaches a threshold, or fewer than two years are 90% complete.

    References
    ----------
    Adamowski, Liang & Patry (1998), Figs 1-4 and eq. 14.

    Examples
    --------
    >>> import floodlab as fl
    >>> flow = fl.datasets.simulated_river(years=20).flow
    >>> scan = fl.diagnostics.threshold_scan(flow, [100, 150])
    >>> scan.mean_excess.round(1).tolist()
    [53.0, 53.5]
    """
    tails = validation.tails(level)
    rows = {}
    for threshold in np.atleast_1d(validation.numbers(thresholds, "thresholds")):
        floods = flow.peaks_over(threshold, **rule)
        counts = yearly_counts(floods)
        freedom = len(counts) - 1
        lower, upper = stats.chi2.ppf(tails, freedom) / freedom
        dist = (
            catalog.estimate(floods.values, "gp", location=threshold) if len(floods) > 4 else None
        )
        rows[threshold] = {
            "rate": floods.rate,
            "dispersion": counts.var() / counts.mean() if counts.any() else np.nan,
            "lower": lower,
            "upper": upper,
            "mean_excess": floods.values.mean() - threshold,
            "k": float(dist.shape) if dist else np.nan,
            "modified_scale": float(dist.scale + dist.shape * threshold) if dist else np.nan,
        }
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis("threshold")


def dated(floods: Peaks) -> pd.DatetimeIndex:
    """Return the dates of the floods, all of which must be known.

    Parameters
    ----------
    floods : Peaks
        An annual or partial series.

    Returns
    -------
    DatetimeIndex
        The date of each flood.

    Raises
    ------
    FloodlabError
        If a flood has no full date.

    Examples
    --------
    >>> import floodlab as fl
    >>> fl.diagnostics.dated(fl.datasets.saskatoon())[0].year
    1912
    """
    if floods.dates.hasnans:
        raise FloodlabError(
            f"{np.sum(floods.dates.isna())} floods have no full date. "
            "Leave them out with floods.select(floods.dates.notna())."
        )
    return floods.dates


def successive_peaks(floods: Peaks) -> pd.DataFrame:
    """Pair each flood with the next, to check for serial dependence.

    Parameters
    ----------
    floods : Peaks
        An annual or partial series.

    Returns
    -------
    DataFrame
        The flows `first` and `next` of each pair, and the `days` between them.

    Raises
    ------
    FloodlabError
        If a flood has no full date.

    Examples
    --------
    >>> import floodlab as fl
    >>> fl.diagnostics.successive_peaks(fl.datasets.saskatoon()).head(2)
        first    next  days
    0  1424.0  1209.0   354
    1  1209.0   994.0   355
    """
    floods = subset(floods, np.argsort(dated(floods), kind="stable"))
    days = (floods.dates[1:] - floods.dates[:-1]).days
    return pd.DataFrame({"first": floods.values[:-1], "next": floods.values[1:], "days": days})


def monthly_shares(floods: Peaks) -> pd.Series:
    """Return the fraction of the floods that occurred in each month.

    Parameters
    ----------
    floods : Peaks
        An annual or partial series.

    Returns
    -------
    Series
        Fractions that sum to 1, indexed by month from 1 to 12.

    Raises
    ------
    FloodlabError
        If a flood has no full date.

    Examples
    --------
    >>> import floodlab as fl
    >>> shares = fl.diagnostics.monthly_shares(fl.datasets.saskatoon())
    >>> print(shares.idxmax(), round(shares.max(), 2))
    6 0.49
    """
    shares = dated(floods).month.value_counts(normalize=True)
    return shares.reindex(range(1, 13), fill_value=0.0).rename_axis("month").rename("share")
