"""A fitted distribution, its estimator and the frequency of its floods."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from numbers import Real
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from floodlab.aliases import old_attributes, old_keywords
from floodlab.distributions import catalog, regional_skew
from floodlab.distributions.base import Distribution, Family, Method, Parameter
from floodlab.distributions.censoring import Censoring, moments_of
from floodlab.messages import FloodlabError
from floodlab.statistics import positions, risk, validation
from floodlab.statistics.arrays import Floats, Values, floats, plain


@old_attributes
@dataclass(frozen=True)
class Estimator:
    """The names of a distribution and of a method in the catalog, and the method's options."""

    distribution: str
    method: str
    options: Mapping[str, object] = field(default_factory=dict)

    @property
    def family(self) -> Family:
        """The catalog's entry for the distribution."""
        return catalog.FAMILIES[self.distribution]

    @property
    def entry(self) -> Method:
        """The catalog's entry for the method."""
        return self.family.methods[self.method]

    @property
    def free(self) -> list[Parameter]:
        """The parameters that are estimated, and not given as options."""
        given = {"location": self.options.get("location"), "shape": self.given_skew}
        return [name for name in self.family.free if given.get(name) is None]

    @property
    def given_skew(self) -> float | None:
        """The skew, if it is given as a number and not estimated."""
        skew = self.options.get("skew")
        return float(skew) if isinstance(skew, Real) else None

    @property
    def regional_mse(self) -> float | None:
        """The mean square error of the regional skew, if the method of moments has one."""
        mse = self.options.get("regional_mse")
        return float(mse) if isinstance(mse, Real) else None

    @property
    def offered(self) -> Sequence[str]:
        """The options that this estimator takes."""
        return self.entry.record_options or catalog.option_names(self.entry)

    @property
    def title(self) -> str:
        """The distribution, the method and its options, in words."""
        method = self.entry.title or catalog.METHOD_TITLES.get(self.method, self.method)
        options = f" ({', '.join(self._settings)})" if self._settings else ""
        return f"{self.family.title} by {method}{options}"

    @property
    def label(self) -> str:
        """A short form of the title, as it appears in the column `fit` of saved tables."""
        name = self.family.label or self.family.title
        return f"{name} ({', '.join([self.method, *self._settings])})"

    @property
    def _settings(self) -> list[str]:
        shown = {name: value for name, value in self.options.items() if name != "location"}
        for name in shown.keys() & {"skew", *regional_skew.OPTIONS}:
            shown[name] = f"{shown[name]:g}" if isinstance(shown[name], Real) else shown[name]
        return [f"{name}={value}" for name, value in shown.items()]

    @staticmethod
    def named(distribution: str, method: str | None = None) -> "Estimator":
        """Return the estimator for any usual spelling. Without a method, it is the default."""
        name = catalog.distribution_named(distribution)
        return Estimator(name, catalog.choose(name, method)[0])

    def fit(self, records: Floats | Censoring) -> Distribution:
        """Fit one sample, each of a batch, or a censored record."""
        if isinstance(records, Censoring):
            return self.entry.estimate(records)
        return catalog.estimate(records, self.distribution, self.method, **self.options)

    def fit_simulated(self, records: Floats, skews: Values, scores: Floats) -> Distribution:
        """Fit records from parents with these skews. Each has a normal score for a regional skew.

        That gives it a regional skew of its own, with the stated error about its parent's skew.
        """
        if self.regional_mse is None:
            return self.fit(records)
        regional = skews + np.sqrt(self.regional_mse) * scores
        return replace(self, options={**self.options, "regional_skew": regional}).fit(records)


@dataclass(frozen=True)
class Frequency:
    """How often floods occur: `count` of them, at `rate` a year.

    `kind` is "annual" (one a year), "partial" (Poisson arrivals) or "zeros" (at most one a
    year, and `rate` is the share of years with a flood).
    """

    kind: Literal["annual", "partial", "zeros"]
    rate: float
    count: int

    @property
    def years(self) -> float:
        """The years that were observed."""
        return self.count / self.rate

    def floods_a_year(self, return_period: ArrayLike, annual: bool) -> Floats:
        """Return how many floods a year exceed the T-year flood, on average.

        That is 1/T; or, for a partial series with `annual`, -ln(1 - 1/T) by eq. 4 of 1998.
        """
        if self.kind != "partial":
            return 1 / validation.above(return_period, "The return period", 1)
        ari = risk.partial_return_period(return_period) if annual else return_period
        exceedance_rate = 1 / validation.above(ari, "The return period", 0)
        if (exceedance_rate > self.rate * (1 + 1e-12)).any():
            shortest = self.return_period(1.0, annual)
            raise FloodlabError(
                f"At {self.rate:.3g} floods a year, T = {np.min(return_period):g} lies below the "
                f"threshold. Ask for more than {shortest:.3g} years, or lower the threshold."
            )
        return exceedance_rate

    def return_period(self, exceedance: ArrayLike, annual: bool) -> Floats:
        """Return T for a flow that one flood exceeds with this probability."""
        exceedance_rate = self.rate * floats(exceedance)
        if annual and self.kind == "partial":
            exceedance_rate = -np.expm1(-exceedance_rate)  # the annual exceedance probability
        with np.errstate(divide="ignore", over="ignore"):
            return 1 / exceedance_rate

    @old_keywords
    def levels(self, dist: Distribution, exceedance_rate: Floats, rate: Values) -> Floats:
        """Return the flows that are exceeded at these annual rates. In a dry year it is 0."""
        exceedance = exceedance_rate / rate
        levels = dist.isf(np.minimum(exceedance, 1 - 1e-12))
        if self.kind == "zeros":  # a quantile below zero also counts as a dry year
            return np.where(exceedance >= 1, 0.0, np.maximum(levels, 0))
        return floats(levels)

    def draw_rates(self, size: int, rng: np.random.Generator) -> Floats:
        """Draw a column of rates from their posterior given the count, with Jeffreys's prior."""
        if self.kind == "partial":
            return rng.gamma(self.count + 0.5, 1 / self.years, (size, 1))
        if self.kind == "zeros":
            return rng.beta(self.count + 0.5, self.years - self.count + 0.5, (size, 1))
        return np.ones((size, 1))

    @property
    def log_rate_variance(self) -> float:
        """The large-sample variance of ln(rate)."""
        if self.kind == "partial":
            return 1 / self.count
        return (1 - self.rate) / self.count


class Weighting(NamedTuple):
    """The station's skew and the regional skew, each with its mean square error."""

    station_skew: float
    station_mse: float
    regional_skew: float
    regional_mse: float


@old_attributes
@dataclass(frozen=True, eq=False)
class FloodModel:
    """A `dist`, the `estimator` that fitted it to the `sample`, and the `frequency` of its floods.

    Every kind of result comes down to one of these, for a given year or site. `censoring` says
    what is known of each year, if some were not measured. A partial series has a `threshold`, and
    with `annual` its return period is 1 / AEP and not the average recurrence interval.
    """

    dist: Distribution
    estimator: Estimator
    sample: Floats
    frequency: Frequency
    censoring: Censoring | None = None
    threshold: float | None = None
    annual: bool = False

    def __post_init__(self) -> None:
        if self.frequency.kind != "annual":  # its return periods would ignore the rate
            vars(self)["dist"] = self.dist.replaced(_is_annual=False)

    @property
    def measured(self) -> Floats:
        """The floods that entered the fit by their own values."""
        least = -np.inf if self.censoring is None else self.censoring.low_threshold
        return self.sample[self.sample >= least]

    @property
    def has_plain_likelihood(self) -> bool:
        """Whether the distribution is parametric, and the sample is not censored."""
        return bool(self.estimator.free) and self.censoring is None

    @property
    def weighting(self) -> Weighting | None:
        """What went into the weighted skew, if there is one."""
        if (years := self.censoring) is not None:
            if years.regional_skew is None or not years.station.found():
                return None
            mse = years.skew_mse(moments_of(years.station))
            return Weighting(
                float(years.station.shape), mse, years.regional_skew, years.regional_mse
            )
        if self.estimator.regional_mse is None:
            return None
        options = dict(self.estimator.options)
        skew, mse = (validation.number(options.pop(name), name) for name in regional_skew.OPTIONS)
        station = float(replace(self.estimator, options=options).fit(self.sample).shape)
        station_mse = float(regional_skew.station_skew_mse(station, len(self.sample)))
        return Weighting(station, station_mse, skew, mse)

    @property
    def uses_ari(self) -> bool:
        """Whether its return period is the average recurrence interval (ARI), and not 1 / AEP."""
        return self.frequency.kind == "partial" and not self.annual

    @property
    def floor(self) -> float:
        """The least design flood: zero, unless the sample shows that these values can be less."""
        return 0.0 if self.sample.min(initial=0) >= 0 else -np.inf

    def exceedance_rate(self, return_period: ArrayLike) -> Floats:
        """Return how many floods a year exceed the T-year flood."""
        return self.frequency.floods_a_year(return_period, self.annual)

    def return_level(self, return_period: ArrayLike) -> Values:
        """Return the T-year flood."""
        return plain(self.levels(self.exceedance_rate(return_period)))

    def return_period(self, flow: ArrayLike) -> Values:
        """Return the T of a flow. It is infinite beyond the distribution's upper bound."""
        least = -np.inf if self.threshold is None else self.threshold
        flow = validation.above(flow, "The flow", least, or_equal=True)
        return plain(self.frequency.return_period(self.dist.sf(flow), self.annual))

    @old_keywords
    def levels(self, exceedance_rate: Floats) -> Floats:
        """Return the flows that are exceeded at these annual rates."""
        return np.maximum(
            self.frequency.levels(self.dist, exceedance_rate, self.frequency.rate), self.floor
        )

    def plotting_positions(self, formula: str | None = None) -> tuple[Floats, Floats]:
        """Return the floods, rarest first, and the empirical probability that one exceeds each.

        Censored years count through the thresholds of Hirsch & Stedinger (1987), whatever the
        formula. The default is then Weibull's, and otherwise Hazen's.
        """
        if (years := self.censoring) is None:
            flows = np.sort(self.sample)[::-1]
            return flows, positions.plotting_positions(len(flows), formula or "hazen")
        exceedance = positions.hirsch_stedinger(years.flows, years.perception, formula or "weibull")
        placed = np.argsort(exceedance)[: np.isfinite(exceedance).sum()]  # NaN is sorted last
        return years.flows[placed], exceedance[placed]

    def simulate(self, count: int, rng: np.random.Generator) -> tuple[Floats, Distribution]:
        """Draw random samples like this record from the fit. Return them, and their own fits."""
        if self.censoring is not None:
            return self.censoring.simulate(self.dist, count, rng)
        records = self.dist.draw((count, len(self.sample)), rng)
        scores = rng.standard_normal(0 if self.estimator.regional_mse is None else count)
        return records, self.estimator.fit_simulated(records, self.dist.shape, scores)
