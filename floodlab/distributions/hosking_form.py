"""The distributions that are a simpler one, transformed by Hosking's shape parameter k."""

import numpy as np

from floodlab.aliases import old_attributes
from floodlab.distributions.base import Distribution
from floodlab.statistics.arrays import Floats, Values, floats
from floodlab.statistics.solvers import across_zero


@old_attributes
class HoskingForm(Distribution):
    """The form that the GEV, GP, logistic, kappa and three-parameter lognormal share.

    Each is Y = (1 - exp(-k G)) / k, where the reduced variate G has a simpler distribution, such
    as the Gumbel. The shape k has Hosking's sign: k > 0 gives an upper bound, and k < 0 a heavy
    upper tail.
    """

    def from_reduced(self, g: Values) -> Floats:
        """Return Y for a value of the reduced variate G."""
        k = np.where(self.shape == 0, 1e-100, self.shape)  # the limit at k = 0 is g
        return np.expm1(-k * g) / -k

    def to_reduced(self, y: Floats) -> Floats:
        """Return the reduced variate G for a value of Y. It is infinite beyond the bound."""
        k = np.asarray(self.shape, dtype=float)
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.where(k == 0, y, np.log1p(np.maximum(-k * y, -1)) / -k)

    def reduced_logpdf(self, g: Floats) -> Floats:
        """Return the log of G's density."""
        raise NotImplementedError

    def standard_logpdf(self, y: Floats) -> Floats:
        """Return the log of Y's density."""
        g = self.to_reduced(y)
        return np.where(np.isinf(g), -np.inf, self.reduced_logpdf(g) + self.shape * g)

    def standard_support(self) -> tuple[Values, Values]:
        """Return the lower and upper bounds of Y."""
        k = np.asarray(self.shape, dtype=float)
        bound = 1 / np.where(k == 0, 1, k)
        return np.where(k < 0, bound, -np.inf), np.where(k > 0, bound, np.inf)

    def _log_mean_power(self, k: Floats) -> Floats:
        """Return ln E[exp(-k G)], which gives all the moments of Y. It is infinite if they are."""
        raise NotImplementedError

    def _excess(self, r: int, k: Floats) -> Floats:
        """Return E[W^r] / E[W]^r - 1, for W = exp(-k G) = 1 - k Y."""
        return np.expm1(self._log_mean_power(r * k) - r * self._log_mean_power(k))

    def _standard_mean_sd(self) -> tuple[Values, Values]:
        def mean(k: Floats) -> Floats:
            return -np.expm1(self._log_mean_power(k)) / k

        def sd(k: Floats) -> Floats:
            return floats(np.exp(self._log_mean_power(k)) * np.sqrt(self._excess(2, k)) / abs(k))

        with np.errstate(all="ignore"):
            means, sds = across_zero(mean, self.shape, 1e-5), across_zero(sd, self.shape, 1e-4)
        return means, np.where(np.isinf(means), np.inf, sds)

    def _skew_at(self, k: Floats) -> Floats:
        """Return the coefficient of skewness for each of these shapes."""

        def skew(k: Floats) -> Floats:
            second, third = self._excess(2, k), self._excess(3, k)
            return np.sign(k) * (3 * second - third) / second**1.5

        return across_zero(skew, k, 1e-3)
