"""The three-parameter lognormal distribution: Ashkar & Bobée (1985), section 2.2.3."""

from __future__ import annotations

import numpy as np
from scipy import special

from floodlab.distributions import likelihood_search
from floodlab.distributions.base import (
    Distribution,
    Family,
    Method,
    Shape,
    needed_skew,
    with_moments,
)
from floodlab.distributions.hosking_form import HoskingForm
from floodlab.statistics import lmoments
from floodlab.statistics.arrays import Floats, Values, floats
from floodlab.statistics.moments import mean_sd_skew
from floodlab.statistics.solvers import across_zero, solve


class Lognormal3(HoskingForm):
    """The three-parameter lognormal distribution, in Hosking's generalized normal form.

    With Φ the standard normal CDF::

        F(x) = Φ(-ln(1 - k (x - location) / scale) / k)

    The support is bounded at a = location + scale / k. If k < 0, a is a lower bound and ln(x - a)
    is normal. If k > 0, it is an upper bound and ln(a - x) is normal. At k = 0 the distribution is
    normal.

    Parameters
    ----------
    location : float or ndarray
        The median, in units of flow.
    scale : float or ndarray
        Positive, in units of flow.
    shape : float or ndarray, default 0
        k, with Hosking's sign, so that k < 0 gives a positive skew. Its absolute value is the
        standard deviation of the logarithm above.
    base : float, optional
        If given, the parameters describe the logarithm of the flow in this base.

    Raises
    ------
    FloodlabError
        If a parameter is not finite, or the scale is not positive.

    References
    ----------
    Ashkar & Bobée (1985), section 2.2.3; Hosking (1990).

    Examples
    --------
    >>> import floodlab as fl
    >>> round(fl.distributions.Lognormal3(100, 30, -0.4).isf(0.01), 1)
    215.2
    """

    # The plausible range spans about the same L-skewness as the GEV's.
    SHAPE = Shape("k", (-1.85, 0.5), margin=-0.45, likelihood=(-2.4, 2.4))
    SHAPES = np.linspace(-2.4, 2.4, 33)

    def standard_at_score(self, z: Values) -> Floats:
        """Transform the reduced variate, which is the normal score itself."""
        return self.from_reduced(np.asarray(z, dtype=float))

    def standard_sf(self, y: Floats) -> Floats:
        """Return P(Y > y)."""
        return special.ndtr(-self.to_reduced(y))

    def reduced_logpdf(self, g: Floats) -> Floats:
        """Return ln φ(g)."""
        return floats(-(g**2 + np.log(2 * np.pi)) / 2)

    def _log_mean_power(self, k: Floats) -> Floats:
        return k**2 / 2

    def _shape_for(self, skew: Values | None) -> Values:
        """Solve Cs = 3Z + Z³ for Z, the coefficient of variation of x - a."""
        cs = needed_skew(skew, "Lognormal3")
        cv = 2 * np.sinh(np.arcsinh(cs / 2) / 3)
        return floats(-np.sign(cs) * np.sqrt(np.log1p(cv**2)))

    @property
    def params(self) -> dict[str, Values]:
        """The bound a, and the mean μ and standard deviation σ of ``ln|x - a|``."""
        with np.errstate(divide="ignore"):
            reach = np.divide(self.scale, self.shape)
        return {"a": self.location + reach, "mu": np.log(abs(reach)), "sigma": abs(self.shape)}


def _with_mean(mean: Floats, scale: Floats, k: Floats) -> Lognormal3:
    return Lognormal3.unchecked(mean + scale * k / 2 * special.exprel(k**2 / 2), scale, k)


def by_moments(x: Floats, skew: str | float = "cs1") -> Lognormal3:
    """Match the mean, the standard deviation and the skew."""
    return with_moments(Lognormal3, *mean_sd_skew(x, skew, "lognormal3"))


def _lskew(k: Floats) -> Floats:
    return floats((12 * special.owens_t(k / np.sqrt(2), 1 / np.sqrt(3)) - 1) / special.erf(k / 2))


def by_lmoments(x: Floats) -> Lognormal3:
    """Match λ1, λ2 and τ3 (Hosking 1990), with τ3 solved exactly through Owen's T function."""
    l1, l2, t3 = lmoments.first(x, 3)
    k = solve(lambda k: across_zero(_lskew, k, 1e-4), t3, -6.0, 6.0)
    unit = across_zero(lambda k: np.exp(k**2 / 2) * special.erf(k / 2) / k, k, 1e-6)
    return _with_mean(l1, l2 / unit, k)


def _score(w: Floats) -> Floats:
    return floats((w.mean(axis=-1, keepdims=True) - w) / w.var(axis=-1, keepdims=True))


def _fit_with_bound(u: Floats, z: Floats) -> Lognormal3:
    w = likelihood_search.reduced(u, z)
    mean, sd = w.mean(axis=-1), w.std(axis=-1)
    return Lognormal3.unchecked(np.expm1(u * mean) / u, sd * np.exp(u * mean), -u * sd)


def by_likelihood(x: Floats) -> Distribution:
    """Find the interior maximum of the likelihood."""
    slope = likelihood_search.profile_slope(_score)
    return likelihood_search.maximise(
        x,
        centre=x.mean(axis=-1),
        spread=x.std(axis=-1),
        slope=slope,
        fit_with_bound=_fit_with_bound,
    )


FAMILY = Family(
    "Three-parameter lognormal",
    {
        "moments": Method(by_moments, "moments"),
        "lmoments": Method(by_lmoments, "lmoments"),
        "ml": Method(by_likelihood, "ml", likelihood_search.no_maximum()),
    },
)
