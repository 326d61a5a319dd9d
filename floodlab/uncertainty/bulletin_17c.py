"""Bulletin 17C's own confidence limits (Cohn, Lane & Stedinger 2001), as PeakFQ 7 finds them.

The limits are the log of the estimate plus and minus t standard errors. A sample that overestimates
the flood also overestimates its standard error, so each limit is adjusted for that correlation.
With Y the log of the estimate and S its standard error::

    limit = Y + S t / (1 - β t),  where β = Cov(Y, S) / Var Y

Student's t has Var Y / (2 Var(S - β Y)) degrees of freedom.
"""

import numpy as np
from scipy import special, stats

from floodlab.distributions import moment_errors, regional_skew
from floodlab.distributions.base import as_column
from floodlab.distributions.censoring import Censoring, log_of, moments_of
from floodlab.distributions.moment_errors import SKEW, Moments, Quadrature
from floodlab.distributions.pearson3 import Pearson3
from floodlab.estimation.model import FloodModel
from floodlab.messages import Argument, FitError
from floodlab.statistics.arrays import Floats, floats
from floodlab.uncertainty import fiducial
from floodlab.uncertainty.intervals import Limits, Request, interval_argument

# PeakFQ's guards against a very short record.
_GREATEST_SKEW, _LEAST_FREEDOM, _LEAST_DIVISOR = 1.5, 5, 0.5


def _possible_fits(moments: Moments, years: Censoring) -> Quadrature:
    """Return eight weighted fits that represent the sampling distribution of these moments."""
    held = moments._replace(skew=np.clip(moments.skew, -_GREATEST_SKEW, _GREATEST_SKEW))
    covariance = moment_errors.covariance(held, log_of(years.thresholds))
    if years.regional_skew is not None:
        weight = regional_skew.weight(years.skew_mse(held), years.regional_mse)
        covariance = regional_skew.weighted_covariance(covariance, weight, years.regional_mse)
        covariance[SKEW, SKEW] += 1e-12
    return moment_errors.eight_points(moments, covariance)


def _log_floods(fits: Moments, scores: Floats) -> Floats:
    """Return the log of each design flood, with a row for each fit."""
    dists = Pearson3.unchecked(location=fits.mean, scale=np.sqrt(fits.variance), shape=fits.skew)
    return floats(as_column(dists).at_score(scores))


def _standard_errors(moments: Moments, years: Censoring, scores: Floats) -> Floats:
    """Return the standard error of each log design flood, as a fit with these moments gives it."""
    fits = _possible_fits(moments, years)
    floods = _log_floods(fits.points, scores)
    return np.sqrt(fits.covariance(floods, floods))


def limits(model: FloodModel, request: Request) -> Limits:
    """Return the limits that PeakFQ prints."""
    if model.censoring is None:
        by_ema = Argument("distribution", "logpearson3"), " with ", Argument("method", "ema")
        raise FitError(
            "The Bulletin's limits belong to a fit by EMA. For this fit, use ",
            interval_argument(fiducial.usual(model)),
            *(() if model.frequency.kind == "partial" else ("; or else choose ", *by_ema)),
            ".",
        )
    scores = -special.ndtri(request.exceedance_rate)
    fits = _possible_fits(moments_of(model.dist), model.censoring)
    floods = _log_floods(fits.points, scores)
    each_fit = map(Moments._make, np.array(fits.points).T)
    errors = np.array([_standard_errors(fit, model.censoring, scores) for fit in each_fit])
    variance = fits.covariance(floods, floods)
    beta = fits.covariance(floods, errors) / variance
    unexplained = fits.covariance(errors, errors) - beta**2 * variance
    freedom = np.maximum(variance / np.maximum(2 * unexplained, 1e-300), _LEAST_FREEDOM)
    t = stats.t.ppf(request.tails[:, None], freedom)
    reach = np.sqrt(variance) * t / np.maximum(1 - beta * t, _LEAST_DIVISOR)
    lower, upper = model.levels(request.exceedance_rate) * 10**reach
    return Limits(lower, upper)
