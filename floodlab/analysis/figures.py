"""The pictures of an analysis."""

import textwrap
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypedDict, Unpack

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure

from floodlab.analysis import choices, comparison
from floodlab.analysis.findings import DesignFloods, Findings
from floodlab.fitting.fit import Fit
from floodlab.messages import FitError, Wording
from floodlab.plots import baselines, canvas, records
from floodlab.plots.frequency_curves import Curve
from floodlab.plots.probability_paper import is_partial, probability
from floodlab.presentation import titled

# A band is shown up to this many times the largest estimate. Beyond that, a warning speaks of it.
_WIDEST = 20


class Look(TypedDict, total=False):
    """How a probability plot looks, by the names of `probability`'s arguments."""

    paper: str | None
    flow_axis: str | None


class Pinned(NamedTuple):
    """An earlier fit to draw, and the factor that converts its flows to the present units."""

    fit: Fit
    factor: float


def _wide_axes() -> list[Axes]:
    figure = canvas.new()
    figure.set_figwidth(8.8)  # with room for the legend
    return figure.axes


def design_floods(
    analysis: Findings,
    shown: Sequence[DesignFloods] | None = None,
    empty_axes: Callable[[], list[Axes]] = _wide_axes,
    title: str | None = None,
    pinned: Pinned | None = None,
    **look: Unpack[Look],
) -> Figure:
    """Draw the fits, or some of them, with the table's intervals and the first one's baseline."""
    settings, shown = analysis.intervals, shown or analysis.design_floods
    fits = {each.title: each.result for each in shown if isinstance(each.result, Fit)}
    has_limits = all(each.limits is not None for each in shown if each.title in fits)
    first, baseline = next(iter(fits.values())), shown[0].baseline
    rarest = max(x.plotting_positions().return_period.max() for x in (first, baseline) if x)
    longest = max(200, 1.1 * rarest, shown[0].periods.max())
    if not any(look.values()) and analysis.peaks.values.min() >= 0:
        look = {"flow_axis": "log"}  # the band often reaches several times the largest flood

    def draw(bands: list[float]) -> Axes:
        ax = empty_axes()[0]
        probability(
            fits,
            ax,
            bands=bands,
            interval=settings["interval"],
            longest=longest,
            replicates=settings["replicates"],
            seed=settings["seed"],
            shapes=settings["shapes"],
            title=title,
            **look,
        )
        return ax

    try:
        ax = draw([settings["level"]] if has_limits else [])
    except FitError:  # a band needs limits at many more return periods than the table does
        ax = draw([])
        ax.annotate("No band could be found", (0.99, 0.03), xycoords="axes fraction", ha="right")
    paper = look.get("paper") or (
        "exponential" if is_partial(map(Curve, fits.values())) else "normal"
    )
    if baseline is not None:
        label = "Baseline" if len(fits) == 1 else "Baseline of the first fit"
        baselines.draw_curve(ax, baseline, paper, longest, {**baselines.BASELINE, "label": label})
        baselines.mark_changes(ax, baseline, first, paper, analysis._changes.scale)  # noqa: SLF001
    if pinned is not None:
        fit, factor = pinned
        baselines.draw_curve(ax, fit, paper, longest, baselines.PINNED, factor)
    _hold_everything(ax)
    return canvas.with_legend_beside(ax)


def _hold_everything(ax: Axes) -> None:
    """Raise the top of the flow axis until it holds every curve and band."""
    drawn = [line for line in ax.lines if line.get_transform() is ax.transData]
    curves = max(np.max(line.get_ydata()) for line in drawn)
    shaded = [each for each in ax.collections if isinstance(each, PolyCollection)]
    bands = [np.asarray(path.vertices)[:, 1].max() for each in shaded for path in each.get_paths()]
    highest, (bottom, top) = min(max([curves, *bands]), _WIDEST * curves), ax.get_ylim()
    is_log = ax.get_yscale() == "log"
    ax.set_ylim(bottom, max(top, (1.15 if is_log else 1.03) * highest))
    if is_log:
        canvas.plain_log_axis(ax, "y")


def with_remarks(analysis: Findings, wording: Wording = str, **look: Unpack[Look]) -> Figure:
    """Draw the fits, with the warnings and what-ifs under them, for a picture that goes alone."""
    figure = design_floods(analysis, **look)
    remarks = [f"WARNING: {note.worded(wording)}" for note in analysis.warnings]
    remarks += [f"Given: {addition}" for addition in choices.additions(analysis)]
    for passage in comparison.passages(analysis)[:1]:
        remarks += [f"What if? {passage.heading}:", *(f"    {line}" for line in passage.lines)]
    if lines := [line for remark in remarks for line in textwrap.wrap(remark, 135)]:
        figure.set_figheight(figure.get_figheight() + 0.14 * len(lines))
        text = figure.supxlabel("\n".join(lines), x=0.01, ha="left", fontsize=8)
        text.set_parse_math(False)
    return figure


def perception_of(analysis: Findings) -> Sequence[Sequence[float]] | None:
    """Return the perception periods of the first fit that has any."""
    options = (each.choice.options(analysis.options) for each in analysis.design_floods)
    return next((own["perception"] for own in options if "perception" in own), None)


def record(analysis: Findings) -> Figure:
    """Draw the floods through time, with any perception thresholds and any trend."""
    ax, trend, peaks = canvas.axes(None), analysis.trend, analysis.peaks
    if trend is not None and trend.peaks.years is not None:
        years = np.array([trend.peaks.years.min(), trend.peaks.years.max()])
        ax.plot(years, trend.dist(years).isf(0.5), label="The trend's 2-year flood", color="0.2")
    title = titled(peaks.station, peaks.name)
    figure = records.record(peaks, ax, title, perception=perception_of(analysis))
    figure.set_size_inches(8.8, 2.8)
    return canvas.with_legend_beside(ax)
