"""The distributions that are a simpler one, transformed by Hosking's shape parameter k."""

import numpy as np

from floodlab.aliases import old_attributes
from floodlab.distributions.base import Distribution
from floodlab.statistics.arrays import Floats, Values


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
