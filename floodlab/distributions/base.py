"""A distribution with a location, a scale and a shape, and the description of its estimators."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from types import EllipsisType
from typing import ClassVar, Literal, Self, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from floodlab.aliases import old_attributes
from floodlab.distributions.variable import RandomVariable
from floodlab.messages import FloodlabError
from floodlab.statistics import validation
from floodlab.statistics.arrays import Floats, Integers, Mask, Size, Values, floats, plain

_Pick: TypeAlias = int | slice | Integers | Mask | EllipsisType | None
#: Whatever picks from a NumPy array picks from a batch of distributions.
Index: TypeAlias = _Pick | tuple[_Pick, ...]


@dataclass(frozen=True)
class Shape:
    """What a shape parameter is called, and the least and greatest values for three purposes.

    The default interval allows the `plausible` values, and always reaches `margin` beyond the
    fitted shape, towards heavier tails. A profile likelihood is searched over `likelihood`, and a
    flat prior covers `prior`.
    """

    name: str
    plausible: tuple[float, float] | None = None
    margin: float = 0.0
    likelihood: tuple[float, float] | None = None
    prior: tuple[float, float] | None = None


@old_attributes
@dataclass(frozen=True, eq=False)
class Distribution(RandomVariable):
    """The distribution of location + scale × Y, where Y has a standard form set by the shape.

    Parameters may be arrays, with one entry for each sample of a batch; ``dists[which]`` then
    selects some of them.

    Parameters
    ----------
    location, scale : float or ndarray
        In units of flow, or of its logarithm if there is a `base`. The scale is positive.
    shape : float or ndarray, default 0
        Dimensionless. Each subclass states its meaning and its sign convention.
    base : float, optional
        If given, the parameters describe the logarithm of the flow in this base, which must be
        greater than 1. The methods still take and return flows.

    Raises
    ------
    FloodlabError
        If a parameter is out of range or not finite, or the arrays differ in length. NaN is allowed
        within an array, where it marks a failed fit.
    """

    location: Values
    scale: Values
    shape: Values = 0.0
    base: float | None = None

    #: None for a distribution that has only a location and a scale.
    SHAPE: ClassVar[Shape | None] = None
    #: The trial shapes that the default confidence interval searches among.
    SHAPES: ClassVar[Floats] = np.zeros(1)

    def __post_init__(self) -> None:
        name = type(self).__name__
        for parameter in ("location", "scale", "shape"):
            vars(self)[parameter] = validation.parameter(
                getattr(self, parameter), f"{name}'s {parameter}"
            )
        if np.any(self.scale <= 0):
            raise FloodlabError(f"{name}'s scale is {np.nanmin(self.scale):g}. Give one above 0.")
        if self.SHAPE is None and np.any(self.shape != 0):
            raise FloodlabError(
                f"{name} has no shape parameter. Give only a location and a scale, or use a "
                "distribution that has a shape, such as GEV, GP or Pearson3."
            )
        if self.base is not None:
            validation.above(self.base, f"{name}'s base", 1)
        try:
            np.broadcast(self.location, self.scale, self.shape)
        except ValueError:
            raise FloodlabError(f"{name}'s parameters differ in length. Make them equal.") from None

    @classmethod
    def unchecked(
        cls, location: Values, scale: Values, shape: Values = 0.0, **more: object
    ) -> Self:
        """Return an estimator's result without validation, so a fit may be NaN. See `found`."""
        return object.__new__(cls).replaced(location=location, scale=scale, shape=shape, **more)

    def replaced(self, **parameters: object) -> Self:
        """Return a copy with some other parameters, which are not checked."""
        other = object.__new__(type(self))
        vars(other).update(vars(self), **parameters)
        return other

    def standard_at_score(self, z: Values) -> Floats:
        """Return the quantile of Y that has the same probability as the normal score z."""
        raise NotImplementedError

    def standard_sf(self, y: Floats) -> Floats:
        """Return P(Y > y)."""
        raise NotImplementedError

    def standard_logpdf(self, y: Floats) -> Floats:
        """Return the log of Y's density. `logpdf` silences warnings, and handles an infinite y."""
        raise NotImplementedError

    def standard_support(self) -> tuple[Values, Values]:
        """Return the lower and upper bounds of Y."""
        return -np.inf, np.inf

    def standard_draw(self, size: Size, rng: np.random.Generator) -> Floats:
        """Return random values of Y."""
        return self.standard_at_score(rng.standard_normal(size))

    @property
    def params(self) -> dict[str, Values]:
        """The parameters, keyed by the symbols of the source papers."""
        raise NotImplementedError

    @property
    def regular(self) -> bool:
        """Whether maximum likelihood has its usual large-sample variance."""
        return True

    @property
    def shape_ranges(self) -> Shape:
        """The name and the ranges of the shape parameter."""
        return self.SHAPE or Shape("shape")

    def flow(self, y: Values) -> Values:
        """Return the flow at the standardised value y."""
        x = self.location + self.scale * y
        if self.base is None:
            return x
        with np.errstate(over="ignore"):
            return plain(np.exp(x * np.log(self.base)))

    def standardise(self, x: ArrayLike) -> Floats:
        """Return the standardised value of the flow x. With a `base`, it is -inf for x ≤ 0."""
        value = floats(x)
        if self.base is not None:
            with np.errstate(divide="ignore"):
                value = np.log(np.maximum(value, 0)) / np.log(self.base)
        return (value - self.location) / self.scale

    def at_score(self, z: Values) -> Values:
        """Return the flow that has the same probability as the standard normal score z.

        Parameters
        ----------
        z : float or ndarray
            The standard normal score.
        """
        return self.flow(self.standard_at_score(z))

    def sf(self, x: ArrayLike) -> Values:
        """Return the probability that a flood exceeds x.

        Parameters
        ----------
        x : float or array_like
            The flow.
        """
        with np.errstate(over="ignore"):  # far in a tail, infinity gives the right limit
            return plain(self.standard_sf(self.standardise(x)))

    def logpdf(self, x: ArrayLike) -> Floats:
        """Return the natural logarithm of the probability density at x.

        Parameters
        ----------
        x : array_like
            Flows, in the units of the distribution.

        Returns
        -------
        float or ndarray
            ln f(x), which is minus infinity outside the support. Its sum over a sample is the
            log-likelihood. With a `base`, f is still the density of the flow itself.

        Examples
        --------
        >>> import floodlab as fl
        >>> round(float(fl.distributions.Gumbel(100, 30).logpdf([90, 120, 200]).sum()), 2)
        -15.81
        """
        with np.errstate(all="ignore"):
            y = self.standardise(x)
            density: Floats = self.standard_logpdf(y) - np.log(self.scale)
            if self.base is not None:
                density = density - np.log(np.multiply(x, np.log(self.base)))
        if np.isfinite(y).all():
            return density
        # Every density vanishes at an infinite y, where its formula may give inf - inf.
        return np.select([np.isinf(y), np.isnan(y)], [-np.inf, np.nan], density)[()]

    def pdf(self, x: ArrayLike) -> Floats:
        """Return the probability density function at x.

        Parameters
        ----------
        x : array_like
            Flows, in the units of the distribution.

        Returns
        -------
        float or ndarray
            f(x), per unit of flow. It is 0 outside the support.

        Examples
        --------
        >>> import floodlab as fl
        >>> round(float(fl.distributions.Gumbel(100, 30).pdf(100)), 4)
        0.0123
        """
        return np.exp(self.logpdf(x))

    def support(self) -> tuple[Values, Values]:
        """Return the lower and upper bounds of the distribution."""
        low, high = self.standard_support()
        return self.flow(low), self.flow(high)

    def draw(self, size: Size, rng: np.random.Generator) -> Floats:
        """Return samples for a parametric bootstrap."""
        return floats(self.flow(self.standard_draw(size, rng)))

    def found(self) -> Mask:
        """Return, for each sample of a batch, whether its fit succeeded.

        Returns
        -------
        bool or ndarray of bool
            True where the parameters are finite and the scale is positive.

        Examples
        --------
        >>> import floodlab as fl
        >>> fl.distributions.estimate([[1, 2, 4], [5, 5, 5]], "gumbel").found()
        array([ True, False])
        """
        finite = np.isfinite(floats(self.location + self.scale + self.shape))
        return finite & (floats(self.scale) > 0)

    def __getitem__(self, index: Index) -> Self:
        location, scale, shape = np.broadcast_arrays(self.location, self.scale, self.shape)
        return self.replaced(location=location[index], scale=scale[index], shape=shape[index])


def as_column(dists: Distribution) -> Distribution:
    """Reshape a batch to a column, so that each distribution broadcasts over one row of flows."""
    return dists[:, np.newaxis]


def require_lskew(t3: ArrayLike | None, own: float, name: str, general: str) -> None:
    """Refuse an L-skewness other than the `own` one of a distribution that has no shape."""
    if t3 is None:
        return
    given = validation.numbers(t3, "t3")
    if (wrong := given[np.abs(given - own) > 1e-3]).size:
        raise FloodlabError(
            f"t3 is {wrong[0]:g}, but the L-skewness of every {name} distribution is {own:.4f}. "
            f"Leave t3 out, or match it with {general}.from_lmoments."
        )


Parameter = Literal["location", "scale", "shape"]


@dataclass(frozen=True)
class Method:
    """An estimator, and what the rest of floodlab needs to know about it.

    ``estimate(x, **options)`` takes a batch and gives NaN parameters for a sample that it cannot
    fit; `failure` then says why. For the delta method, `matches` names the statistics that it
    equates between sample and population, or is a function that gives their derivatives (see
    `uncertainty.asymptotic`). `affine` means that the estimator is equivariant under a change of
    location and scale of the values, or of their logarithms for a distribution fitted to those. An
    estimator with `record_options` takes a censored record, which those options define.
    """

    estimate: Callable[..., Distribution]
    matches: Literal["moments", "lmoments", "ml"] | Callable[..., list[Floats]] | None
    failure: str = "this distribution cannot match the sample's shape. Try another distribution"
    affine: bool = True
    record_options: tuple[str, ...] = ()


@dataclass(frozen=True)
class Family:
    """A distribution's title, its estimators (the default first) and its free parameters."""

    title: str
    methods: Mapping[str, Method]
    free: tuple[Parameter, ...] = ("location", "scale", "shape")
    positive: bool = False
    #: Its name in the column `fit` of saved tables, where that is not its title.
    label: str | None = None
