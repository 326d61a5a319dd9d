"""Goodness of fit: Ashkar & Bobée (1985), section 2.2.7."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import stats

from floodlab.distributions.base import Distribution, as_column
from floodlab.estimation import likelihood
from floodlab.estimation.model import FloodModel
from floodlab.fitting.bayes import Posterior
from floodlab.fitting.exceedance import ExceedanceModel
from floodlab.fitting.regional import Region
from floodlab.fitting.result import Result
from floodlab.fitting.trend import Trend
from floodlab.messages import FitError, FloodlabError
from floodlab.statistics import validation
from floodlab.statistics.arrays import Floats, chunks, floats


@dataclass(frozen=True)
class ChiSquare:
    """The result of a chi-square goodness-of-fit test.

    Attributes
    ----------
    statistic : float
        The chi-square statistic.
    freedom : int
        The degrees of freedom: the number of classes, less one, less the fitted parameters.
    p_value : float
        The probability of so large a statistic if the distribution is right.
    classes : DataFrame
        Each class's upper edge `up_to`, and its `observed` and `expected` counts.
    """

    statistic: float
    freedom: int
    p_value: float
    classes: pd.DataFrame = field(repr=False)


@dataclass(frozen=True)
class Kolmogorov:
    """The result of a Kolmogorov-Smirnov goodness-of-fit test.

    Attributes
    ----------
    statistic : float
        D, the largest distance between the empirical and the fitted CDF.
    p_value : float
        The probability of so large a D if the distribution is right, found by simulation.
    critical : float
        The 5% critical value of D, allowing for the estimation of the parameters.
    critical_if_known : float
        The usual tabulated 5% critical value, which holds only for known parameters.
    failures : int
        The number of simulated samples that could not be fitted, and were left out.
    """

    statistic: float
    p_value: float
    critical: float
    critical_if_known: float
    failures: int


def _model(fit: Result) -> FloodModel:
    """Return the model of a result that has one distribution for all of its floods."""
    if isinstance(fit, Trend):
        raise FloodlabError(
            "A trend has a distribution for each year, so this measure does not apply. Use its "
            "own log_likelihood and p_value."
        )
    if isinstance(fit, Region):
        raise FloodlabError(
            "A region has a distribution for each site, so this measure does not apply. Use its "
            "own goodness()."
        )
    if not isinstance(fit, Result):
        raise FloodlabError(
            f"An object of the type {type(fit).__name__} is not a fit. Give a result such as that "
            'of fl.fit(floods, "gev").'
        )
    if len(fit.model.sample) == 0:
        raise FloodlabError(
            f"{fit.title} was not fitted to any floods. Judge the model that it was raised from."
        )
    return fit.model


def _parametric(fit: Result) -> FloodModel:
    """Return a model with one set of parameters, which were fitted to measured floods."""
    if not (model := _model(fit)).has_plain_likelihood:
        reason = "is smoothed or censored"
        if isinstance(fit, ExceedanceModel):
            reason = "mixes several exponential distributions"
        elif isinstance(fit, Posterior):
            reason = "is a sample of many distributions"
        raise FloodlabError(
            f"{fit.title} {reason}, so this measure does not apply. Judge it on the probability "
            "plot."
        )
    return model


def _joined_classes(dist: Distribution, n: int, edges: Floats) -> tuple[Floats, Floats]:
    """Return the edges that Conover's rule leaves, and the floods expected in each class."""
    while True:
        above_each_edge = np.concatenate([[1], floats(dist.sf(edges)), [0]])
        expected = -n * np.diff(above_each_edge)
        share_small = np.mean(expected < 5 - 1e-9)
        if len(edges) == 0 or (expected.min() >= 1 and share_small <= 0.2):
            return edges, expected
        # Merge the smallest class with its smaller neighbour. Edge i lies above class i.
        smallest = int(expected.argmin())
        below = expected[smallest - 1] if smallest > 0 else np.inf
        above = expected[smallest + 1] if smallest < len(edges) else np.inf
        edges = np.delete(edges, smallest - 1 if below < above else smallest)


def chi_square(fit: Result, edges: ArrayLike | None = None) -> ChiSquare:
    """Test a fit by comparing the observed and expected numbers of floods in classes.

    The test is that of Ashkar & Bobée (1985), eqs 2.39-2.41. Small classes are merged until no
    expected count is below 1 and at most a fifth are below 5 (Conover 1971).

    Parameters
    ----------
    fit : Fit or ExceedanceModel
        A result of `fl.fit`, or Model A.
    edges : array_like, optional
        The discharges between classes. By default the classes have equal probability.

    Returns
    -------
    ChiSquare
        The statistic, its degrees of freedom, the p-value and the classes.

    Raises
    ------
    FloodlabError
        If the fit is a kernel estimate, was made by "ema", or is a model of another kind.
    FitError
        If too few classes remain to leave a degree of freedom.

    Examples
    --------
    >>> import floodlab as fl
    >>> fit = fl.fit(fl.datasets.saskatoon(), "gumbel", "ml")
    >>> test = fl.goodness.chi_square(fit)
    >>> test.freedom, round(test.p_value, 2)
    (7, 0.26)
    """
    model = _parametric(fit)
    x, parameters = model.sample, len(model.estimator.free)
    if edges is None:
        count = max(1, min(len(x) // 5, round(2 * len(x) ** 0.4)))
        edges = model.dist.isf(np.arange(1, count) / count)
    edges, expected = _joined_classes(
        model.dist, len(x), np.unique(validation.numbers(edges, "edges"))
    )
    freedom = len(expected) - 1 - parameters
    if freedom < 1:
        raise FitError(
            f"{len(x)} floods fill only {len(expected)} classes, too few to test "
            f"{parameters} parameters. Use kolmogorov_smirnov."
        )
    observed = np.bincount(np.searchsorted(edges, x), minlength=len(expected))
    statistic = float(np.sum((observed - expected) ** 2 / expected))
    classes = {"up_to": np.append(edges, np.inf), "observed": observed, "expected": expected}
    p_value = float(stats.chi2.sf(statistic, freedom))
    return ChiSquare(statistic, freedom, p_value, pd.DataFrame(classes))


def _distance(ascending: Floats, dist: Distribution) -> Floats:
    n = ascending.shape[-1]
    return floats(np.abs(1 - dist.sf(ascending) - (np.arange(n) + 0.5) / n).max(axis=-1) + 0.5 / n)


def kolmogorov_smirnov(fit: Result, replicates: int = 1000, seed: int = 0) -> Kolmogorov:
    """Test a fit by the largest distance between the empirical and the fitted CDF.

    The statistic is that of Ashkar & Bobée (1985), eq. 2.42. A fitted distribution lies closer
    to its sample than the parent does, so the usual table rejects too seldom. We therefore
    simulate samples from the fit and refit each one, as Lilliefors (1967) did.

    Parameters
    ----------
    fit : Fit or ExceedanceModel
        A result of `fl.fit`, or Model A.
    replicates : int, default 1000
        The number of simulated samples, at least 20.
    seed : int, default 0
        The seed of the random numbers.

    Returns
    -------
    Kolmogorov
        The statistic, its p-value and its critical values.

    Raises
    ------
    FloodlabError
        If the fit is a kernel estimate, was made by "ema", or is a model of another kind.
    FitError
        If over three quarters of the simulated samples cannot be fitted.

    Examples
    --------
    >>> import floodlab as fl
    >>> fit = fl.fit(fl.datasets.saskatoon(), "gumbel", "ml")
    >>> test = fl.goodness.kolmogorov_smirnov(fit, replicates=200)
    >>> round(test.statistic, 3), round(test.critical_if_known, 3)
    (0.096, 0.174)
    """
    model, rng = _parametric(fit), np.random.default_rng(validation.seed(seed))
    replicates = validation.whole(replicates, "replicates", 20, validation.MOST_REPLICATES)
    x = np.sort(model.sample)
    values: list[float] = []
    for count in chunks(replicates, len(x)):
        records, dists = model.simulate(count, rng)
        values.extend(_distance(np.sort(records[dists.found()]), as_column(dists[dists.found()])))
    if len(values) < replicates / 4:
        raise FitError(f'Most refits of {fit.title} failed. Fit by "lmoments" instead.')
    statistic = float(_distance(x, model.dist))
    return Kolmogorov(
        statistic,
        p_value=float((1 + np.sum(np.array(values) >= statistic)) / (1 + len(values))),
        critical=float(np.quantile(values, 0.95)),
        critical_if_known=float(stats.kstwo.ppf(0.95, len(x))),
        failures=replicates - len(values),
    )


def log_likelihood(fit: Result) -> float:
    """Return the log-likelihood of the floods under a fitted distribution.

    The density is always that of the discharges, and not of their logarithms, so that all
    distributions can be compared on one record.

    Parameters
    ----------
    fit : Fit or ExceedanceModel
        A result of `fl.fit`, or an exceedance model, whose floods are taken all together.

    Returns
    -------
    float
        The natural logarithm of the likelihood. It depends on the floods' unit, and is minus
        infinity if a flood lies beyond a bound of the distribution.

    Raises
    ------
    FloodlabError
        If the fit is a kernel estimate, a fit by "ema", a trend, a region or a posterior.

    Examples
    --------
    >>> import floodlab as fl
    >>> fit = fl.fit(fl.datasets.saskatoon(), "gumbel", "ml")
    >>> round(fl.goodness.log_likelihood(fit), 1)
    -466.4
    """
    model = _model(fit) if isinstance(fit, ExceedanceModel) else _parametric(fit)
    return float(likelihood.log_likelihood(model.dist, model))


def aic(fit: Result) -> float:
    """Return the Akaike information criterion (Akaike 1974), for which smaller is better.

    Parameters
    ----------
    fit : Fit or ExceedanceModel
        A result of `fl.fit`, or Model A. The criterion is meant for fits by "ml" to the same
        floods.

    Returns
    -------
    float
        Twice the number of estimated parameters, less twice the log-likelihood. A known
        location is not counted as a parameter.

    Raises
    ------
    FloodlabError
        If the fit is a kernel estimate, was made by "ema", or is a model of another kind.

    Examples
    --------
    >>> import floodlab as fl
    >>> fit = fl.fit(fl.datasets.saskatoon(), "gumbel", "ml")
    >>> round(fl.goodness.aic(fit), 1)
    936.8
    """
    return 2 * len(_parametric(fit).estimator.free) - 2 * log_likelihood(fit)


def quantile_pairs(fit: Result, formula: str = "cunnane") -> pd.DataFrame:
    """Return the points of a quantile-quantile (Q-Q) plot.

    Parameters
    ----------
    fit : Fit, ExceedanceModel or Posterior
        The result. Any censored years count, as in `Fit.plotting_positions`.
    formula : {"cunnane", "hazen", "weibull", "chegodayev", "gringorten", "blom"}, default "cunnane"
        The plotting position at which each fitted quantile is taken (Cunnane 1978).

    Returns
    -------
    DataFrame
        The columns `fitted` and `observed` in the floods' unit, with the largest flood first.

    Examples
    --------
    >>> import floodlab as fl
    >>> fit = fl.fit(fl.datasets.saskatoon(), "gumbel", "ml")
    >>> fl.goodness.quantile_pairs(fit).head(2).round()
       fitted  observed
    0  3611.0    3936.0
    1  3081.0    3370.0
    """
    model = _model(fit)
    observed, exceedance = model.plotting_positions(formula)
    return pd.DataFrame({"fitted": model.dist.isf(exceedance), "observed": observed})
