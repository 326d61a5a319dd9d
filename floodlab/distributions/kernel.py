"""The Epanechnikov kernel estimate: Adamowski, Liang & Patry (1998), eqs 16-19."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from floodlab.distributions.base import Distribution, Family, Index, Method
from floodlab.distributions.variable import RandomState, generator
from floodlab.messages import FloodlabError, require_choice
from floodlab.statistics import lmoments, validation
from floodlab.statistics.arrays import Floats, Size, Values, floats, plain
from floodlab.statistics.solvers import solve


def epanechnikov(t: Floats) -> Floats:
    """Return the kernel of eq. 17."""
    return 0.75 * np.maximum(1 - t**2, 0)


def boundary_kernel(q: Values, z: Values) -> Floats:
    """Return Müller's kernel (eq. 19), for a point q bandwidths inside the boundary."""
    tilt = (1 - q) / (1 + q)
    value = 6 * (1 + z) * (q - z) / (1 + q) ** 3 * (1 + 5 * tilt**2 + 10 * tilt * z / (1 + q))
    return np.where((z < -1) | (z > q), 0.0, value)


def _kernels_above(x: Floats, floods: Floats, h: Floats) -> Floats:
    t = np.clip((x[..., None] - floods) / h[..., None], -1, 1)
    return floats(((1 - t) ** 2 * (2 + t) / 4).mean(axis=-1))


@dataclass(frozen=True, eq=False, repr=False)
class Kernel(Distribution):
    """A nonparametric density estimate, with an Epanechnikov kernel centred on each flood.

    Build one with `Kernel.on`. For n floods and a bandwidth h, the CDF is::

        F(x) = (1 / n) Σ (2 + 3 t - t³) / 4,  t = (x - flood) / h, clipped to [-1, 1]

    The support ends one bandwidth beyond the smallest and the largest flood, so the estimate cannot
    be extrapolated far beyond the record.

    Parameters
    ----------
    location : float
        Not used. Give 0.
    scale : float or ndarray
        The bandwidth h, which is the half-width of each kernel, in units of flow.
    floods : ndarray
        The sample, or a batch with each sample along the last axis.

    Raises
    ------
    FloodlabError
        If there are no floods, one is not finite, or the bandwidth is not positive.

    References
    ----------
    Adamowski, Liang & Patry (1998), eqs 16-19; Epanechnikov (1969).

    Examples
    --------
    >>> import floodlab as fl
    >>> round(fl.distributions.Kernel.on([100, 120, 150, 210], 40).isf(0.01), 1)
    240.4
    """

    floods: Floats = field(default_factory=lambda: np.empty(0), repr=False)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.base is not None:
            raise FloodlabError("A kernel estimate is of the flows themselves. Leave the base out.")
        vars(self)["floods"] = np.atleast_1d(validation.numbers(self.floods, "floods"))
        if self.floods.size == 0:
            raise FloodlabError("A kernel estimate needs floods. Use Kernel.on(floods, bandwidth).")

    @staticmethod
    def on(floods: ArrayLike, bandwidth: ArrayLike) -> Kernel:
        """Return the kernel density estimate for a sample and a bandwidth.

        Parameters
        ----------
        floods : array_like
            The sample, or a batch with each sample along the last axis.
        bandwidth : array_like
            The half-width h of each kernel, in units of flow. See `paper_bandwidth`.

        Returns
        -------
        Kernel
            The estimated distribution.

        Raises
        ------
        FloodlabError
            If there are no floods, one is not finite, or the bandwidth is not positive.

        Examples
        --------
        >>> import floodlab as fl
        >>> round(fl.distributions.Kernel.on([100, 120, 150, 210], bandwidth=40).sf(200), 3)
        0.171
        """
        h = validation.above(bandwidth, "bandwidth", 0)
        return Kernel(0.0, h, floods=validation.numbers(floods, "floods"))

    def sf(self, x: ArrayLike) -> Values:
        """Return the exceedance probability, which is the kernels' mean area above x.

        Parameters
        ----------
        x : float or array_like
            The flow.
        """
        with np.errstate(over="ignore"):
            return plain(_kernels_above(floats(x), self.floods, floats(self.scale)))

    def at_score(self, z: Values) -> Values:
        """Solve for the quantile, which can never exceed the largest flood plus h.

        Parameters
        ----------
        z : float or ndarray
            The standard normal score.
        """
        floods = self.floods.reshape(-1, self.floods.shape[-1])
        rows = np.arange(len(floods)).reshape(self.floods.shape[:-1])
        least, greatest = self.support()
        return solve(
            lambda x, row, h: _kernels_above(x, floods[row.astype(int)], h),
            special.ndtr(np.negative(z)),
            least - self.scale,
            greatest + self.scale,
            rows,
            self.scale,
        )

    def pdf(self, x: ArrayLike, boundary: float | None = None) -> Floats:
        """Return the estimated probability density at x.

        Parameters
        ----------
        x : array_like
            Flows, in the units of the distribution.
        boundary : float, optional
            A lower bound, such as a threshold. Within one bandwidth of it, the boundary kernel of
            Müller (1991) is used, which can make the estimate negative.

        Returns
        -------
        float or ndarray
            f(x), per unit of flow.

        References
        ----------
        Adamowski, Liang & Patry (1998), eqs 16 and 19.

        Examples
        --------
        >>> import floodlab as fl
        >>> kernel = fl.distributions.Kernel.on([100, 120, 150, 210], 40)
        >>> kernel.pdf([90, 110], boundary=95).round(4)
        array([0.    , 0.0146])
        """
        x, h = np.asarray(x, dtype=float)[..., None], np.asarray(self.scale)[..., None]
        with np.errstate(over="ignore", invalid="ignore"):  # only far outside every kernel
            t = (x - self.floods) / h
            if boundary is None:
                kernels = epanechnikov(t)
            else:
                q = np.clip((x - boundary) / h, 0, 1)
                kernels = np.where(x < boundary, 0, boundary_kernel(q, t))
        density: Floats = (kernels / h).mean(axis=-1)
        return density

    def logpdf(self, x: ArrayLike) -> Floats:
        """Return the log of eq. 16.

        Parameters
        ----------
        x : float or array_like
            The flow.
        """
        with np.errstate(divide="ignore"):
            return np.log(self.pdf(x))

    def support(self) -> tuple[Values, Values]:
        """Return the smallest flood less h, and the largest plus h."""
        return self.floods.min(axis=-1) - self.scale, self.floods.max(axis=-1) + self.scale

    def draw(self, size: Size, rng: np.random.Generator) -> Floats:
        """Resample the floods (a nonparametric bootstrap), so a refit is not smoothed twice."""
        return rng.choice(self.floods, size)

    def rvs(self, size: Size | None = None, random_state: RandomState = None) -> Values:
        """Return simulated floods from the smoothed density.

        Parameters
        ----------
        size : int or tuple of int, optional
            The shape of the result.
        random_state : int or numpy.random.Generator, optional
            A seed, or a source of random numbers.
        """
        return self.isf(generator(random_state).random(size))

    def modes(self, prominence: float = 0.1) -> Floats:
        """Return the modes of the estimated density, for a single sample.

        Parameters
        ----------
        prominence : float, default 0.1
            How far a mode must rise above the neighbouring minima, as a fraction of the greatest
            density. This keeps one large flood from being taken for a second population.

        Returns
        -------
        ndarray
            The flows at the modes, in increasing order, from a grid of 2001 points.

        Examples
        --------
        >>> import floodlab as fl
        >>> fl.distributions.Kernel.on([90, 100, 110, 290, 300, 310], 40).modes().round()
        array([100., 300.])
        """
        from scipy import signal  # only here, since it is slow to import

        x = np.linspace(*self.support(), 2001)
        density = self.pdf(x)
        return x[signal.find_peaks(density, prominence=prominence * density.max())[0]]

    def _mean_sd(self) -> tuple[Values, Values]:
        variance = self.floods.var(axis=-1) + self.scale**2 / 5  # each kernel's own is h² / 5
        return self.floods.mean(axis=-1), np.sqrt(variance)

    def _other_parameters(self) -> dict[str, Values]:
        return {"bandwidth": self.scale, "floods": self.floods.shape[-1]}

    @property
    def params(self) -> dict[str, Values]:
        """The bandwidth h."""
        return {"h": self.scale}

    def __getitem__(self, index: Index) -> Self:
        index = index if isinstance(index, tuple) else (index,)
        scale = np.broadcast_to(self.scale, self.floods.shape[:-1])[index]
        return self.replaced(scale=scale, floods=self.floods[(*index, slice(None))])


def paper_bandwidth(n: int, l2: Values) -> Values:
    """Return the kernel bandwidth of Adamowski, Liang & Patry (1998).

    Parameters
    ----------
    n : int
        The sample size, which must be at least 4.
    l2 : float or ndarray
        The sample L-scale λ2, in units of flow.

    Returns
    -------
    float or ndarray
        h = (n - 1) λ2 / (n - 10/3), in units of flow.

    Notes
    -----
    This is √5 times the paper's eq. 18, which is the value that its tables use.

    Examples
    --------
    >>> import floodlab as fl
    >>> round(fl.distributions.paper_bandwidth(40, 25.0), 2)
    26.59
    """
    return (n - 1) * l2 / (n - 10 / 3)


def cross_validation_score(x: Floats, h: Floats) -> Floats:
    """Return ∫f² less twice the mean leave-one-out density, for one sample and many h."""
    n = len(x)
    distances = np.abs(x[:, None] - x)[np.triu_indices(n, 1)]
    scores = []
    for width in h:
        t = distances[distances < 2 * width] / width
        overlap = 3 / 160 * (2 - t) ** 3 * (t**2 + 6 * t + 4)  # the kernel convolved with itself
        square = (0.6 * n + 2 * overlap.sum()) / n**2
        scores.append((square - 4 * epanechnikov(t).sum() / (n * (n - 1))) / width)
    return np.array(scores)


def by_smoothing(x: Floats, bandwidth: str | float = "paper") -> Kernel:
    """Choose h by the paper's rule or by least-squares cross-validation ("lscv"), or take it.

    Cross-validation searches from a tenth to five times the paper's h, in steps of 2%.
    """
    if not isinstance(bandwidth, str):
        return Kernel.on(x, np.full(x.shape[:-1], validation.numbers(bandwidth, "bandwidth")))
    require_choice("bandwidth", bandwidth, ("paper", "lscv"))
    _mean, l2 = lmoments.first(x, 2)
    h = np.array(paper_bandwidth(x.shape[-1], l2))
    if bandwidth == "lscv":
        for row in np.ndindex(h.shape):
            tried = h[row] * np.geomspace(0.1, 5, 200)
            best = np.argmin(cross_validation_score(x[row], tried))
            h[row] = tried[best] if 0 < best < len(tried) - 1 else np.nan
    return Kernel.unchecked(0.0, h, floods=x)


_NO_MINIMUM = 'cross-validation has no minimum, as happens with tied floods. Use bandwidth="paper"'
FAMILY = Family("Kernel", {"smoothing": Method(by_smoothing, None, _NO_MINIMUM)}, free=())
