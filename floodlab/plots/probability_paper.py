"""Probability paper, labelled in return periods and annual exceedance probabilities."""

from __future__ import annotations

import textwrap
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Unpack

import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy import special

from floodlab.fitting.fit import Fit
from floodlab.fitting.result import Result
from floodlab.messages import Argument, FloodlabError, require_choice
from floodlab.plots import canvas
from floodlab.plots.frequency_curves import Drawable, Resampling, labelled
from floodlab.presentation import aep, titled
from floodlab.series.peaks import Peaks, subset
from floodlab.statistics import positions
from floodlab.statistics.arrays import Floats, Mask, Values, floats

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
_OPEN: dict[str, Any] = {"markerfacecolor": "white", "markeredgewidth": 0.8}


@dataclass(frozen=True)
class _Points:
    """The floods that were used, with the return period at which a formula plots each one.

    Those that were `set_aside` have no plotting position. Any under `low` are low outliers.
    """

    peaks: Peaks
    periods: Floats
    formula: str
    set_aside: Peaks
    low: float = -np.inf

    @staticmethod
    def of(source: Peaks | Result, formula: str | None) -> _Points:
        if isinstance(source, Peaks):
            historic = source.historic & ~source.historic.all()
            peaks, aside, censoring = subset(source, ~historic), subset(source, historic), None
            ranked = floats([])
        elif len(source.peaks) == 0:  # a model that was raised to a higher threshold
            return _Points.of(source.peaks, formula)
        else:
            peaks, model, censoring = source.peaks, source.model, source.model.censoring
            aside = source.set_aside if isinstance(source, Fit) else Peaks(())
            _flows, exceedance = model.plotting_positions(formula)
            ranked = model.frequency.return_period(exceedance, model.annual)
        # A fit places all but its dry years, which take the last ranks. Peaks alone place none.
        by_rank = positions.plotting_positions(max(len(peaks), 1), formula or "hazen")
        rest = 1 / (by_rank[len(ranked) : len(peaks)] * (peaks.rate or 1))
        periods = np.empty(len(peaks))
        periods[np.argsort(-peaks.values, kind="stable")] = np.append(ranked, rest)
        if censoring is None:
            return _Points(peaks, periods, formula or "hazen", aside)
        spacing = f", {formula}" if formula else ""
        return _Points(peaks, periods, f"hirsch-stedinger{spacing}", aside, censoring.low_threshold)

    def draw(self, ax: Axes, places: Floats) -> None:
        """Draw each kind of flood by its own symbol. The flow axis must have its limits."""
        peaks, (bottom, top) = self.peaks, ax.get_ylim()
        off_scale = (peaks.values <= 0) & (ax.get_yscale() == "log")
        ranged, left = peaks.lower < peaks.upper, np.ones(len(peaks), dtype=bool)
        kinds: dict[str, tuple[Mask, dict[str, Any]]] = {
            "Zero flows (below the axis)": (off_scale, {"marker": "v", "clip_on": False, **_OPEN}),
            "Known only as a range": (ranged, {"marker": "D", **_OPEN}),
            "Low outliers (censored)": (peaks.values < self.low, {"marker": "o", **_OPEN}),
            "Historic floods": (peaks.historic, {"marker": "s", "ms": 5}),
            f"Floods ({self.formula.title()})": (left, {"marker": "o", "ms": 3.5}),
        }
        flows = np.where(off_scale, bottom, peaks.values)
        for label, (which, symbol) in kinds.items():
            if (own := which & left).any():
                ax.plot(places[own], flows[own], "k", ls="", label=label, **{"ms": 4.5, **symbol})
                left = left & ~own
        if ranged.any():
            ends = np.clip([peaks.lower[ranged], peaks.upper[ranged]], bottom, top)
            ax.vlines(places[ranged], ends[0], ends[1], color="black", linewidth=0.8)
        if len(aside := self.set_aside):
            largest = aside.values.max()
            year = "" if aside.years is None else f" in {aside.years[aside.values.argmax()]}"
            size = f"{'up to ' * (len(aside) > 1)}{canvas.with_commas(largest)}{year}"
            shown = np.maximum(aside.values[aside.values <= top], bottom)
            margin = {"transform": ax.get_yaxis_transform(), "clip_on": False, **_OPEN}
            label = f"Set aside (right margin): {size}"
            ax.plot(np.full(len(shown), 1.012), shown, "k<", label=label, **margin)
            ax.axhline(largest, xmin=0.7, color="0.4", linestyle=":", linewidth=0.8)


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
        has no band. A mapping gives their labels. The points are those of the first result.
        `Peaks` are drawn without a curve.
    ax : Axes, optional
        The axes to draw on. The default is a new figure.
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
    **resampling
        `replicates`, `seed` and `shapes`, for `Fit.interval`.

    Returns
    -------
    Figure
        The figure that holds the axes.

    Raises
    ------
    FloodlabError
        If there is no fit, an option is unknown, a logarithmic axis has no flood above zero, or
        return periods under a year are to be drawn on any paper but exponential. A trend and a
        region have many curves, so the error says how to draw one of them.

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
    floods: list[Peaks | Result] = [fits] if isinstance(fits, Peaks) else [*results, Peaks(())]
    points = _Points.of(floods[0], formula)
    peaks, observed = points.peaks, np.append(points.peaks.values, points.set_aside.values)
    by_ari = [each.model.uses_ari for each in results] if curves else [peaks.rate is not None]
    rate = peaks.rate or 1
    shortest = min((curve.shortest for curve in curves.values()), default=1.005 / rate)
    if len(observed) == 0:  # the axes then suit the floods that a record would hold
        if not curves:
            raise FloodlabError("There is nothing to draw. Give a record that has floods.")
        first = next(iter(curves.values()))
        observed = first.levels(first.shortest * floats([1.02, 2, 50]))
    partial = shortest < 1 or (peaks.threshold is not None and not curves)
    partial |= any(each.model.threshold is not None for each in results)
    paper, log = _scales(observed, partial, paper, flow_axis, flows is not None and flows[0] <= 0)
    if shortest < 1 and paper != "exponential":
        remedy = Argument("paper", "exponential")
        raise FloodlabError("This series has return periods under a year. Use ", remedy, ".")
    place = PAPERS[paper]

    def spread_from(start: float) -> Floats:
        if paper == "exponential":
            return np.geomspace(start, longest, 40)
        first, last = special.ndtri([1 / start, 1 / longest])
        return 1 / special.ndtr(np.linspace(first, last, 40))

    highest = observed.max()
    unnamed: dict[str, Artist] = {}
    for index, (label, curve) in enumerate(curves.items()):
        grid, style = spread_from(curve.shortest), canvas.line_style(index)
        levels = curve.levels(grid, flows is not None and flows[0] < 0 and not len(bands))
        highest = max(highest, min(levels[-1], 3 * observed.max()))
        ax.plot(place(grid), levels, label=label, **style)
        for depth, level in enumerate(sorted(bands, reverse=True)):
            if (band := curve.band(grid, level, interval, resampling)) is None:
                break
            shade = {"color": style["color"], "linewidth": 0, "alpha": 0.13 + 0.1 * depth}
            upper = np.minimum(band.upper, 1e6 * highest)
            shaded = ax.fill_between(place(grid), band.lower, upper, **shade)
            unnamed.setdefault(_band_label(band, 64 // len(ax.figure.axes)), shaded)
    for label, artist in unnamed.items():  # bands of one kind share a line of the legend
        artist.set_label(label)
    if truth is not None:
        grid = spread_from(max(shortest, 1.1))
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
    _label_periods(ax, place, points.periods.min(initial=shortest), longest, any(by_ari))
    points.draw(ax, place(points.periods))
    x_label = f"Return period (years), on {paper} paper".replace("gumbel", "Gumbel")
    title = titled(peaks.station, peaks.name) if title is None else title
    y_label = canvas.flow_label(peaks.units)
    figure = canvas.finish(ax, x_label, y_label, title, "upper left", title_pad=34)
    if legend := ax.get_legend():
        legend.set_zorder(1.9)  # over the bands, but under the floods
    return figure


def _band_label(band: pd.DataFrame, width: int) -> str:
    label = ", ".join(filter(None, [band.attrs["title"], band.attrs["shape_range"]]))
    warned = [note.cause for note in band.attrs.get("warnings", ())]
    lines = [label, *(f"WARNING: {text}" for text in warned)]
    return "\n".join(textwrap.fill(line, width) for line in lines)


def _label_periods(
    ax: Axes, place: Callable[[Floats], Floats], low: float, high: float, is_ari: bool
) -> None:
    """Label the return periods below, and their annual exceedance probabilities above."""
    start, end = place(floats([low, high]))
    room = 0.052 * (end - start) * len(ax.figure.axes)
    candidates = [tick for tick in _TICKS if low <= tick <= high]
    ticks: dict[float, float] = {}
    for tick, position in zip(candidates, place(floats(candidates)), strict=True):
        if all(abs(position - other) > room for other in ticks):
            ticks[position] = tick
    ax.set_xlim(start - 0.01 * (end - start), end)  # with room for the smallest flood's symbol
    canvas.set_ticks(ax.xaxis, {at: f"{period:g}" for at, period in ticks.items()})
    # The upper axis is made of minor ticks, which cost far less to draw than a second Axes.
    aeps = {at: -np.expm1(-1 / period) if is_ari else 1 / period for at, period in ticks.items()}
    canvas.set_ticks(ax.xaxis, {at: aep(p, 2)[:-1] for at, p in aeps.items()}, minor=True)
    if ax.xaxis.remove_overlapping_locs:  # a widget's axes are prepared only once
        ax.xaxis.remove_overlapping_locs = False
        ax.tick_params("x", which="minor", bottom=False, labelbottom=False, top=True, labeltop=True)
        ax.tick_params("x", which="minor", length=3, pad=1, labelsize=9)
        ax.spines["top"].set_visible(True)
    above: dict[str, Any] = {"xycoords": "axes fraction", "textcoords": "offset points"}
    ax.annotate(
        "Annual exceedance probability (%)", (0.5, 1), (0, 18), ha="center", size=9, **above
    )
