"""Probability paper, labelled in return periods and annual exceedance probabilities."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Unpack

import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import Formatter, Locator
from scipy import special

from floodlab.messages import Argument, FloodlabError, require_choice
from floodlab.plots import canvas
from floodlab.plots.frequency_curves import Curve, Drawable, Resampling, labelled
from floodlab.plots.points import Points, of_each
from floodlab.presentation import aep, titled
from floodlab.series.peaks import Peaks
from floodlab.statistics.arrays import Floats, Values, floats

# Each paper's reduced variate for a return period. Its own distribution plots as a straight line.
PAPERS: dict[str, Callable[[Floats], Floats]] = {
    "normal": lambda period: -special.ndtri(1 / period),
    "lognormal": lambda period: -special.ndtri(1 / period),
    "gumbel": lambda period: -np.log(-np.log1p(-1 / period)),
    "exponential": np.log,
}
FLOW_AXES = ("linear", "log")
# In order of importance: each is shown if there is room for it.
_TICKS = (100, 10, 1000, 2, 1, 1e4, 1.01, 1.1, 5, 50, 20, 200, 500, 0.5, 0.2, 0.1, 1.5)


def _scales(
    floods: Floats, partial: bool, paper: str | None, flow_axis: str | None, from_zero: bool
) -> tuple[str, bool]:
    """Return the paper, and whether the flow axis is logarithmic."""
    require_choice("paper", paper or "normal", PAPERS)
    require_choice("flow_axis", flow_axis or "linear", FLOW_AXES)
    if flow_axis is not None:
        log = flow_axis == "log"
    elif paper in ("normal", "lognormal"):
        log = paper == "lognormal"
    else:
        least = floods[floods > 0].min(initial=np.inf)
        wide = floods.max() > min(8 * np.median(floods), 20 * least)
        log = bool(wide and floods.min() >= 0 and not from_zero)
    if log and floods.max() <= 0:
        raise FloodlabError(
            "A logarithmic axis needs flows above zero. Use ", Argument("flow_axis", "linear"), "."
        )
    if paper in ("normal", "lognormal") or not (paper or partial):
        return "lognormal" if log else "normal", log
    return paper or "exponential", log


def is_partial(curves: Iterable[Curve]) -> bool:
    """Return whether any curve is that of a partial series, which belongs on exponential paper."""
    return any(
        curve.shortest < 1 or (curve.result and curve.result.model.threshold is not None)
        for curve in curves
    )


def spread(shortest: float, longest: float, paper: str) -> Floats:
    """Return the return periods at which a curve is drawn."""
    if paper == "exponential":
        return np.geomspace(shortest, longest, 40)
    first, last = special.ndtri([1 / shortest, 1 / longest])
    return 1 / special.ndtr(np.linspace(first, last, 40))


def probability(
    fits: Drawable | Sequence[Drawable] | Mapping[str, Drawable] | Peaks,
    ax: Axes | None = None,
    *,
    bands: Sequence[float] = (0.95,),
    interval: str | None = None,
    paper: str | None = None,
    formula: str | None = None,
    longest: float = 1000,
    flows: tuple[float, float] | None = None,
    truth: Callable[[Floats], Values] | None = None,
    title: str | None = None,
    flow_axis: str | None = None,
    quantity: str | None = None,
    **resampling: Unpack[Resampling],
) -> Figure:
    """Plot the floods and fitted frequency curves on probability paper.

    The lower axis gives the return period, and the upper one the annual exceedance probability.
    Historic floods, low outliers, ranges and the zeros of a logarithmic axis have their own
    symbols. Floods that the fit set aside have no plotting position, and stand in the right margin.

    Parameters
    ----------
    fits : Fit, ExceedanceModel, Posterior, Distribution, a sequence or a mapping of those, or Peaks
        What to draw. A bare distribution is taken to be that of the annual maxima, and it
        has no band. A mapping gives their labels. If they were fitted to different records, each
        record's floods take the colour of its first fit. `Peaks` are drawn without a curve.
    ax : Axes, optional
        The axes to draw on. The default is a new figure. The sizes of the text, lines and symbols
        follow matplotlib's settings, such as `font.size`.
    bands : sequence of float, default (0.95,)
        The confidence level of each band. An empty sequence draws none.
    interval : str, optional
        The `method` of `Fit.interval`. By default, each fit uses its own.
    paper : {"normal", "lognormal", "gumbel", "exponential"}, optional
        The default is exponential for a partial series. Otherwise it is normal, or lognormal if
        the flow axis is logarithmic.
    formula : {"hazen", "weibull", "chegodayev", "cunnane", "gringorten", "blom"}, optional
        The plotting position. The default is Hazen's. Censored years always count, as in
        `Fit.plotting_positions`.
    longest : float, default 1000
        The longest return period shown, in years.
    flows : (float, float), optional
        The limits of the flow axis. A design flood is never negative, but if the axis reaches below
        zero and there are no bands, the curves continue to the distribution's negative quantiles.
    truth : callable, optional
        The population's flood as a function of return period, for a simulated record.
    title : str, optional
        The title. The default is the number and name of the station.
    flow_axis : {"linear", "log"}, optional
        The scale of the flow axis. Normal and lognormal paper imply their own. Otherwise the
        default is "log" if the largest flood exceeds 8 times the median or 20 times the smallest
        above zero, unless a flood is negative or `flows` reaches down to zero.
    quantity : str, optional
        What the values are, such as "Rainfall", if they are not flows. It labels their axis.
    **resampling
        `replicates`, `seed` and `shapes`, for `Fit.interval`.

    Returns
    -------
    Figure
        The figure that holds the axes.

    Raises
    ------
    FloodlabError
        If there is no fit, an option is unknown, the records' units differ, a logarithmic axis has
        no flood above zero, or return periods under a year are to be drawn on any paper but
        exponential. A trend and a region have many curves, so the error says how to draw one.

    References
    ----------
    Ashkar & Bobée (1985), section 1.5; Hirsch & Stedinger (1987).

    Examples
    --------
    >>> import floodlab as fl
    >>> from floodlab import plots
    >>> figure = plots.probability(fl.fit(fl.datasets.saskatoon(), "gumbel"), paper="gumbel")
    """
    if unknown := sorted(set(resampling) - set(Resampling.__annotations__)):
        raise FloodlabError(
            f"Probability paper has no option {unknown[0]!r}. A band takes replicates, seed and "
            "shapes, and its level goes in bands, as in bands=[0.9]."
        )
    ax = canvas.axes(ax)
    curves = {} if isinstance(fits, Peaks) else labelled(fits)
    results = [curve.result for curve in curves.values() if curve.result]
    records = [Points.of(fits, formula)] if isinstance(fits, Peaks) else of_each(curves, formula)
    peaks = records[0].peaks
    observed = np.concatenate([x.values for each in records for x in (each.peaks, each.set_aside)])
    by_ari = [each.model.uses_ari for each in results] if curves else [peaks.rate is not None]
    rate = peaks.rate or 1
    shortest = min((curve.shortest for curve in curves.values()), default=1.005 / rate)
    if len(observed) == 0:  # the axes then suit the floods that a record would hold
        if not curves:
            raise FloodlabError("There is nothing to draw. Give a record that has floods.")
        first = next(iter(curves.values()))
        observed = first.levels(first.shortest * floats([1.02, 2, 50]))
    partial = is_partial(curves.values()) if curves else shortest < 1 or peaks.threshold is not None
    paper, log = _scales(observed, partial, paper, flow_axis, flows is not None and flows[0] <= 0)
    if shortest < 1 and paper != "exponential":
        remedy = Argument("paper", "exponential")
        raise FloodlabError("This series has return periods under a year. Use ", remedy, ".")
    place, highest = PAPERS[paper], observed.max()
    unnamed: dict[str, Artist] = {}
    for index, (label, curve) in enumerate(curves.items()):
        grid, style = spread(curve.shortest, longest, paper), canvas.line_style(index)
        levels = curve.levels(grid, flows is not None and flows[0] < 0 and not len(bands))
        highest = max(highest, min(levels[-1], 3 * observed.max()))
        ax.plot(place(grid), levels, label=label, **style)
        for depth, level in enumerate(sorted(bands, reverse=True)):
            if (band := curve.band(grid, level, interval, resampling)) is None:
                break
            shade = {"color": style["color"], "linewidth": 0, "alpha": 0.13 + 0.1 * depth}
            upper = np.minimum(band.upper, 1e6 * highest)
            shaded = ax.fill_between(place(grid), band.lower, upper, **shade)
            unnamed.setdefault(_band_label(band), shaded)
    for label, artist in unnamed.items():  # bands of one kind share a line of the legend
        artist.set_label(label)
    if truth is not None:
        grid = spread(max(shortest, 1.1), longest, paper)
        ax.plot(place(grid), truth(grid), label="Population (simulated)", **canvas.TRUTH)

    if log:
        bottom, top = flows or (0, 2 * highest)
        ax.set_ylim(bottom if bottom > 0 else 0.6 * observed[observed > 0].min(), top)
        canvas.plain_log_axis(ax, "y")
    else:
        if ax.get_yscale() != "linear":  # a widget reuses its axes
            ax.set_yscale("linear")
        ax.set_ylim(flows or (min(0, observed.min()), 1.25 * highest))
        ax.yaxis.set_major_formatter(canvas.with_commas)
    shortest = min(points.periods.min(initial=shortest) for points in records)
    _label_periods(ax, place, shortest, longest, any(by_ari))
    for points in records:
        points.draw(ax, place(points.periods), "Observed" if quantity else "Floods")
    x_label = f"Return period (years), on {paper} paper".replace("gumbel", "Gumbel")
    if title is None and len({points.peaks.station for points in records}) == 1:
        title = titled(peaks.station, peaks.name)
    y_label, pad = canvas.flow_label(peaks.units, quantity), 3.8 * _upper_size(ax)
    figure = canvas.finish(ax, x_label, y_label, title, "upper left", title_pad=pad)
    if legend := ax.get_legend():
        legend.set_zorder(0.9)  # over the grid, but under the bands and the floods
    return figure


def _band_label(band: pd.DataFrame) -> str:
    label = ", ".join(filter(None, [band.attrs["title"], band.attrs["shape_range"]]))
    warned = [f"WARNING: {note.cause}" for note in band.attrs.get("warnings", ())]
    return "\n".join([label, *warned])


def _upper_size(ax: Axes) -> float:
    return canvas.text_size(ax, "xtick.labelsize")


class _WhereThereIsRoom(Locator):
    """Ticks in order of importance, each if its label fits on the axes as they are then drawn."""

    def __init__(self, ax: Axes, widths: Mapping[float, float]) -> None:
        self._ax, self._widths = ax, widths  # in points, by position

    def __call__(self) -> list[float]:
        ax, widths = self._ax, self._widths
        points_per_unit = ax.bbox.width * 72 / ax.figure.dpi / np.ptp(ax.get_xlim())
        kept: list[float] = []
        for at, width in widths.items():
            if all(abs(at - x) * points_per_unit > (width + widths[x]) / 2 for x in kept):
                kept.append(at)
        return kept


class _Labels(Formatter):
    """The label of each position."""

    def __init__(self, labels: Mapping[float, str]) -> None:
        self._labels = labels

    def __call__(self, x: float, pos: int | None = None) -> str:
        return self._labels.get(x, "")


def _label_periods(
    ax: Axes, place: Callable[[Floats], Floats], low: float, high: float, is_ari: bool
) -> None:
    """Label the return periods below, and their annual exceedance probabilities above."""
    start, end = place(floats([low, high]))
    ax.set_xlim(start - 0.01 * (end - start), end)  # with room for the smallest flood's symbol
    periods = floats([tick for tick in _TICKS if low <= tick <= high])
    places, aeps = place(periods).tolist(), -np.expm1(-1 / periods) if is_ari else 1 / periods
    below = {at: f"{period:g}" for at, period in zip(places, periods, strict=True)}
    above = {at: aep(p, 2)[:-1] for at, p in zip(places, aeps, strict=True)}
    size = _upper_size(ax)
    widths = {at: size * (0.64 * max(len(below[at]), len(above[at])) + 0.5) for at in places}
    ax.xaxis.set_major_locator(_WhereThereIsRoom(ax, widths))
    ax.xaxis.set_major_formatter(_Labels(below))
    # The upper axis is made of minor ticks, which cost far less to draw than a second Axes.
    ax.xaxis.set_minor_locator(_WhereThereIsRoom(ax, widths))
    ax.xaxis.set_minor_formatter(_Labels(above))
    if ax.xaxis.remove_overlapping_locs:  # a widget's axes are prepared only once
        ax.xaxis.remove_overlapping_locs = False
        ax.tick_params("x", which="minor", bottom=False, labelbottom=False, top=True, labeltop=True)
        ax.tick_params("x", which="minor", length=size / 3, pad=1, labelsize=size)
        ax.spines["top"].set_visible(True)
    over: canvas.Style = {"xycoords": "axes fraction", "textcoords": "offset points"}
    label = "Annual exceedance probability (%)"
    ax.annotate(label, (0.5, 1), (0, 2 * size), ha="center", size=size, **over)
