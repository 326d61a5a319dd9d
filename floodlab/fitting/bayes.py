"""Bayesian fits: the posterior is the prior times the likelihood, and is sampled by MCMC."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import optimize, stats

from floodlab.aliases import old_attributes
from floodlab.distributions import catalog
from floodlab.distributions.base import Distribution, as_column
from floodlab.estimation import intake
from floodlab.estimation.history import CensoringOptions
from floodlab.estimation.likelihood import log_likelihood
from floodlab.estimation.model import Estimator, FloodModel
from floodlab.estimation.selection import Flags
from floodlab.fitting.priors import Prior, PriorChoice, prior_of
from floodlab.fitting.result import Result, interval_table
from floodlab.messages import FitError, FloodlabError, Note, require_choice
from floodlab.progress import Progress, shown_if_slow
from floodlab.series.peaks import Peaks
from floodlab.statistics import mcmc, validation
from floodlab.statistics.arrays import Floats, Values, floats, plain
from floodlab.uncertainty import shapes
from floodlab.uncertainty.intervals import Limits, Request
from floodlab.uncertainty.table import with_warnings

__all__ = ["Posterior", "fit"]

Estimate: TypeAlias = Literal["mode", "median", "mean"]
_ESTIMATES = {
    "mode": "the flood at the posterior mode",
    "median": "the posterior median of the flood",
    "mean": "the flood of the posterior mean parameters",
}
_CHAINS, _GREATEST_R_HAT = 64, 1.01
_MOST_STEPS = 1_000_000
_STEPS = (4000, 16_000)  # the second is tried if the first does not converge


@old_attributes
@dataclass(frozen=True, eq=False, repr=False)
class Posterior(Result):
    """A sample from a posterior distribution, as returned by `fl.bayes.fit`.

    `return_level` and `return_period` use the distribution at the posterior mode.

    Attributes
    ----------
    model : FloodModel
        The distribution at the posterior mode, with the record that it was fitted to.
    peaks : Peaks
        The floods that were used.
    prior : str
        The prior for the shape parameter, in words.
    dists : Distribution
        A batch of distributions, one for each posterior draw.
    convergence : DataFrame
        Each parameter's `r_hat` (Gelman & Rubin 1992) and `effective_draws`.
    """

    model: FloodModel
    peaks: Peaks
    _notes: tuple[Note, ...]
    prior: str
    dists: Distribution
    convergence: pd.DataFrame

    def _summary(self) -> str:
        worst = self.convergence.r_hat.max(), self.convergence.effective_draws.min()
        converged = "Converged: R-hat {:.3f}, and about {} effective draws.".format(*worst)
        return f"{self.label}, from {len(self.peaks)} floods.\n{converged}"

    def _checks(self) -> list[Note]:
        return [*super()._checks(), *self._about_the_shape()]

    @property
    def dist(self) -> Distribution:
        """The distribution at the posterior mode."""
        return self.model.dist

    @property
    def distribution(self) -> str:
        """The distribution's name."""
        return self.model.estimator.distribution

    @property
    def label(self) -> str:
        """The distribution and the prior, in a few words."""
        return f"{self.model.estimator.family.title} ({self.prior})"

    @property
    def title(self) -> str:
        """The kind of model, in words."""
        return f"Bayesian {self.label}"

    @property
    def draws(self) -> pd.DataFrame:
        """A row for each draw. Log-Pearson Type III's are the mean, sd and skew of base-10 logs."""
        names = "location", "scale", "shape"
        return pd.DataFrame({name: getattr(self.dists, name) for name in names})

    def return_level(self, return_period: ArrayLike, estimate: Estimate = "mode") -> Values:
        """Return a point estimate of the T-year flood.

        Parameters
        ----------
        return_period : float or array_like
            The return period T in years, above 1.
        estimate : {"mode", "median", "mean"}, default "mode"
            The flood at the posterior mode, the posterior median of the flood, or the flood of
            the mean location, mean log scale and mean shape, which is what FLIKE prints.

        Returns
        -------
        float or ndarray
            The discharge for each T, in the floods' unit.
        """
        require_choice("estimate", estimate, _ESTIMATES)
        model, dists = self.model, self.dists
        if estimate == "median":
            median = np.vectorize(lambda aep: max(np.median(dists.isf(aep)), 0), otypes=[float])
            return plain(median(model.exceedance_rate(return_period)))
        if estimate == "mean":
            location, shape = np.mean(dists.location), np.mean(dists.shape)
            mean = dists.replaced(
                location=location, scale=stats.gmean(floats(dists.scale)), shape=shape
            )
            model = replace(model, dist=mean)
        return model.return_level(return_period)

    def interval(
        self, return_period: ArrayLike, level: float = 0.95, estimate: Estimate = "mode"
    ) -> pd.DataFrame:
        """Return the T-year floods with equal-tailed credible limits.

        See `fl.bayes.fit` for an example.

        Parameters
        ----------
        return_period : float or array_like
            The return period T in years, above 1.
        level : float, default 0.95
            The posterior probability between the limits.
        estimate : {"mode", "median", "mean"}, default "mode"
            Which point estimate to show, as in `return_level`.

        Returns
        -------
        DataFrame
            A table like that of `Fit.interval`. The limits are percentiles of the floods of
            all the draws, and a note says which estimate is shown.
        """

        def limits(model: FloodModel, request: Request) -> Limits:
            if not request.is_reached_by(draws := np.size(self.dists.shape)):
                raise FloodlabError(
                    f"The posterior's {draws:,} draws cannot reach a level of {level * 100:.12g}%. "
                    "Lower the level, or fit again with more steps."
                )
            found = [np.quantile(self.dists.isf(q), request.tails) for q in request.exceedance_rate]
            lower, upper = np.maximum(np.transpose(found), 0)
            return Limits(lower, upper, notes=(Note(f"The estimate is {_ESTIMATES[estimate]}."),))

        floods = self.return_level(return_period, estimate)
        table = interval_table(
            self.model, return_period, "credible", limits, level=level, estimate=floods
        )
        table.attrs["estimate"] = estimate
        return with_warnings(table, self.warnings)

    def predictive_level(self, return_period: ArrayLike) -> Values:
        """Return the T-year flood of the posterior predictive distribution.

        This is the discharge whose AEP, averaged over the posterior, is 1/T, so it allows for
        the uncertainty in the parameters. See `fl.bayes.fit` for an example.

        Parameters
        ----------
        return_period : float or array_like
            The return period T in years, above 1.

        Returns
        -------
        float or ndarray
            The discharge for each T, in the floods' unit.

        Raises
        ------
        FitError
            If the flood is over 1000 times the largest on record.
        """

        def solve(aep: float) -> float:
            def gap(flow: float) -> float:
                return float(np.mean(self.dists.sf(flow)) - aep)

            most = 1000 * self.peaks.values.max()
            if gap(most) > 0:
                raise FitError(
                    f"The predictive {1 / aep:g}-year flood is over 1000 times the largest on "
                    "record, because very heavy tails are allowed. Give a more informative prior."
                )
            return 0.0 if gap(0) <= 0 else optimize.brentq(gap, 0, most, rtol=1e-9)

        return plain(np.vectorize(solve, otypes=[float])(self.model.exceedance_rate(return_period)))

    def _about_the_shape(self) -> tuple[Note, ...]:
        usual = shapes.allowed(self.dist)
        assert usual is not None  # both distributions have one
        share = np.mean((self.dists.shape < usual.least) | (self.dists.shape > usual.greatest))
        warning = Note.warning(
            f"{share:.0%} of the posterior lies outside the plausible range, {usual}. The limits "
            "depend on what the prior allows: try a more informative one."
        )
        return (warning,) if share >= 0.1 else ()


@dataclass(frozen=True, eq=False)
class _Density:
    """The posterior density, given a `prior` and the record of an `initial` model.

    A row of `states` stands for a distribution: its distance from the initial location, in units
    of the initial scale; the log of the ratio of the two scales; and its shape.
    """

    initial: FloodModel
    prior: Prior
    jeffreys: bool

    def dists(self, states: Floats) -> Distribution:
        """Return the distribution of each row."""
        start, (shift, log_ratio, shape) = self.initial.dist, np.moveaxis(states, -1, 0)
        location, scale = start.location + shift * start.scale, start.scale * np.exp(log_ratio)
        return start.replaced(location=location, scale=scale, shape=shape)

    def log_posterior(self, states: Floats) -> Floats:
        """Return the log density of location, scale and shape, up to a constant."""
        shape, (least, greatest) = states[:, 2], self.prior.ends
        # A long record is taken in parts, since each state needs a density for each flood.
        parts = np.array_split(states, 1 + len(states) * len(self.initial.sample) // 500_000)
        with np.errstate(all="ignore"):
            density = self.prior.log_density(shape) - self.jeffreys * states[:, 1]
            density += np.concatenate(
                [log_likelihood(as_column(self.dists(part)), self.initial) for part in parts]
            )
        return np.where((least < shape) & (shape < greatest) & (density < np.inf), density, -np.inf)

    def of_states(self, states: Floats) -> Floats:
        """Return the log density of the states, which includes the Jacobian of the log scale."""
        return self.log_posterior(states) + states[:, 1]

    def starts(self, rng: np.random.Generator) -> Floats:
        """Return dispersed starting states, each with a likelihood above zero."""
        states = rng.normal(0, [0.5, 0.5, 0.2], (200 * _CHAINS, 3))
        density = self.of_states(states)
        if np.isfinite(density).sum() < 4 * _CHAINS:
            raise FitError(
                "These floods have zero likelihood at most starting points. Look for outliers, or "
                "use the other distribution."
            )
        return floats(rng.permutation(states[np.argsort(-density)[: 4 * _CHAINS]])[:_CHAINS])

    def mode(self, draws: Floats) -> Distribution:
        """Return the posterior mode, by a search from the best of some draws."""
        result = optimize.minimize(  # type: ignore[call-overload]  # its stubs lack this form
            lambda state: -max(self.log_posterior(state[None])[0], -1e12),
            draws[self.log_posterior(draws).argmax()],
            method="Nelder-Mead",
            options={"xatol": 1e-7, "fatol": 1e-9, "maxiter": 3000},
        )
        return self.dists(floats(result.x))


def fit(
    peaks: Peaks | ArrayLike,
    distribution: str = "gev",
    prior: PriorChoice = "flat",
    perception: ArrayLike = (),
    seed: int | None = 0,
    *,
    scale_prior: Literal["flat", "jeffreys"] = "flat",
    low_threshold: float | str = 0,
    steps: int | None = None,
    include: Flags = (),
    exclude: Flags = (),
    progress: Progress | None = None,
) -> Posterior:
    """Fit the GEV or log-Pearson Type III distribution to annual maxima by Bayesian inference.

    The posterior is sampled by Markov chain Monte Carlo (MCMC), with 64 chains of the
    Metropolis algorithm (Metropolis and others 1953). The prior of the location is flat.
    Historic floods, ranges and zeros are treated as in `fl.fit` by "ema".

    Parameters
    ----------
    peaks : Peaks or array_like
        At least 10 annual maxima, in any one unit.
    distribution : {"gev", "logpearson3"}, default "gev"
        The distribution to fit.
    prior : {"flat", "geophysical"}, Region or (float, float), default "flat"
        The prior for the shape, which is k or the skew of the logarithms. "flat" is uniform
        within ±1 for k, or ±2 for the skew. "geophysical" is the beta prior of Martins &
        Stedinger (2000), for the GEV only. A mean and a standard deviation give a normal prior,
        and so does a region from `fl.regional.pool` with five or more other sites.
    perception : list of (first year, last year, discharge), optional
        Periods in which any flood above that discharge would have been recorded.
    seed : int or None, default 0
        The seed of the random numbers. With None, each call differs.
    scale_prior : {"flat", "jeffreys"}, default "flat"
        The prior for the scale: uniform, or proportional to 1/scale, as in FLIKE.
    low_threshold : float or {"mgbt", "grubbs-beck"}, default 0
        The discharge below which floods are censored, or the test that finds it.
    steps : int, optional
        The length of each chain, from 100 to a million. The default is 4000, and then 16,000
        if needed.
    include, exclude : str or list of str, optional
        Flagged floods to keep or to leave out, as in `fl.fit`.
    progress : callable, optional
        Called with the fraction done. By default a long run shows its own progress.

    Returns
    -------
    Posterior
        The draws, with credible intervals and predictive floods.

    Raises
    ------
    FloodlabError
        If the floods are not annual maxima, the prior does not suit the distribution, or a
        perception period is given for floods without years.
    FitError
        If the chains cannot be started, or have not converged: R-hat exceeds 1.01.

    Examples
    --------
    >>> import floodlab as fl
    >>> posterior = fl.bayes.fit(fl.datasets.saskatoon(), "gev", prior="geophysical")
    >>> posterior.interval(100, level=0.9).loc[100].round(-2).to_dict()
    {'estimate': 4300.0, 'lower': 3500.0, 'upper': 6100.0}
    >>> round(posterior.predictive_level(100), -2)
    4600.0
    """
    distribution = catalog.standard("distribution", distribution, ("gev", "logpearson3"))
    require_choice("scale_prior", scale_prior, ("flat", "jeffreys"))
    censored = CensoringOptions(perception, low_threshold)
    sample = intake.take(peaks, include, exclude, annual_only=True, censored=censored)
    estimator = Estimator(distribution, "lmoments")
    initial = sample.model(estimator.fit(sample.values[sample.values > 0]), estimator)
    density = _Density(initial, prior_of(prior, initial, sample.peaks), scale_prior == "jeffreys")
    rng = np.random.default_rng(validation.seed(seed))
    lengths = _STEPS if steps is None else [validation.whole(steps, "steps", 100, _MOST_STEPS)]
    for length in lengths:
        with shown_if_slow("Sampling", progress) as report:
            chains = mcmc.sample(density.of_states, density.starts(rng), length, rng, report)
        r_hat, effective = mcmc.convergence(chains)
        if (r_hat <= _GREATEST_R_HAT).all():
            break
    else:
        longer = f"steps={min(4 * length, _MOST_STEPS)}, or " if length < _MOST_STEPS else ""
        raise FitError(
            f"The chains have not converged: R-hat is {r_hat.max():.3f}, and should be at most "
            f"{_GREATEST_R_HAT}. Give {longer}a more informative prior. With a history, check "
            "first that its thresholds agree with the gauged floods."
        )
    states = chains.reshape(-1, 3)
    table = pd.DataFrame({"r_hat": r_hat, "effective_draws": effective.round().astype(int)})
    table.index = pd.Index(["location", "scale", "shape"])
    mode = density.mode(states[:: len(states) // 2000 + 1])
    model = replace(initial, dist=mode, estimator=Estimator(distribution, "ml"))
    notes = (*sample.notes, *density.prior.notes)
    label = density.prior.label + ("; 1/scale prior" if density.jeffreys else "")
    return Posterior(model, sample.peaks, notes, label, density.dists(states), table)
