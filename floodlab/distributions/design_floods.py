"""What every distribution of floods gives an engineer: return periods and frequency factors."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from floodlab.distributions.variable import RandomVariable
from floodlab.messages import FloodlabError
from floodlab.presentation import logarithm, statistics
from floodlab.statistics import validation
from floodlab.statistics.arrays import Values, floats, plain


class FloodDistribution(RandomVariable):
    """A distribution of annual maxima. A subclass also defines `_mean_sd`."""

    base: float | None = None
    #: False in a model with dry years or a partial series, where an AEP needs the rate as well.
    _is_annual = True

    def _mean_sd(self) -> tuple[Values, Values]:
        """Return the mean and the standard deviation, of the logarithms if there is a `base`."""
        raise NotImplementedError

    def _mean_sd_of_factor(self) -> tuple[Values, Values]:
        """Return the mean and the standard deviation that go with the frequency factor."""
        return self._mean_sd()

    def _moments_in_words(self, name: str) -> str:
        """Return the beginning of the display, for a distribution that has this name."""
        mean, sd = self._mean_sd()
        of_logs = "" if self.base is None else f" of {logarithm(self.base)}(flow)"
        moments = statistics({"mean": mean, "standard deviation": sd})
        return f"{name} distribution{of_logs}: {moments}"

    def _require_annual(self) -> None:
        if not self._is_annual:
            raise FloodlabError(
                "This distribution was fitted to a partial series, or without the dry years, so "
                "its return periods also depend on how often floods occur. Ask the fit itself, as "
                "in fit.return_level(100) or fit.return_period(flow)."
            )

    def return_level(self, return_period: ArrayLike) -> Values:
        """Return the T-year flood, whose annual exceedance probability (AEP) is 1/T.

        Parameters
        ----------
        return_period : float or array_like
            The return period T in years, above 1.

        Returns
        -------
        float or ndarray
            The flow for each T. It equals ``isf(1 / T)``.

        Raises
        ------
        FloodlabError
            If T is 1 or less, or this is the `dist` of a fit that does not have one flood a year.

        Examples
        --------
        >>> import floodlab as fl
        >>> round(fl.distributions.Gumbel.from_moments(820, 260).return_level(100))
        1636
        """
        self._require_annual()
        return self.isf(1 / validation.above(return_period, "The return period", 1))

    def return_period(self, flow: ArrayLike) -> Values:
        """Return the return period, or recurrence interval, of a flow.

        Parameters
        ----------
        flow : float or array_like
            The flow itself, even if the distribution has a `base`.

        Returns
        -------
        float or ndarray
            T = 1 / AEP, in years. It is infinite above the distribution's upper bound.

        Raises
        ------
        FloodlabError
            If this is the `dist` of a fit that does not have one flood a year.

        Examples
        --------
        >>> import floodlab as fl
        >>> round(fl.distributions.Gumbel.from_moments(820, 260).return_period(1500), 1)
        51.5
        """
        self._require_annual()
        with np.errstate(divide="ignore", over="ignore"):
            return plain(1 / floats(self.sf(validation.numbers(flow, "The flow"))))

    def frequency_factor(self, return_period: ArrayLike) -> Values:
        """Return K in the equation T-year flood = mean + K × standard deviation.

        With a `base`, that equation is for the logarithms. For Gumbel's finite-sample method, the
        mean and the standard deviation are those of the sample, so K depends on its length.

        Parameters
        ----------
        return_period : float or array_like
            The return period T in years, above 1.

        Returns
        -------
        float or ndarray
            The frequency factor for each T, which is dimensionless.

        Raises
        ------
        FloodlabError
            If the standard deviation is infinite, or `return_level` refuses T.

        References
        ----------
        Ashkar & Bobée (1985), section 2.2.5.

        Examples
        --------
        >>> import floodlab as fl
        >>> round(fl.distributions.Pearson3.from_moments(0, 1, 0.7).frequency_factor(100), 3)
        2.824
        """
        level, (mean, sd) = self.return_level(return_period), self._mean_sd_of_factor()
        if np.isinf(sd).any():
            raise FloodlabError(
                "This distribution's tail is so heavy that its standard deviation is infinite, so "
                "it has no frequency factor. Use return_level."
            )
        if self.base is not None:
            level = np.log(level) / np.log(self.base)
        return plain((level - mean) / sd)
