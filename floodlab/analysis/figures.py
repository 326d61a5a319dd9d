"""The pictures of an analysis."""

import textwrap
from collections.abc import Callable, Sequence
from typing import TypedDict, Unpack

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from floodlab.analysis.findings import Findings
from floodlab.fitting.fit import Fit
from floodlab.messages import FitError, Wording
from floodlab.plots import canvas, records
from floodlab.plots.probability_paper import probability
from floodlab.presentation import titled


class Look(TypedDict, total=False):
    """How a probability plot looks, by the names of `probability`'s arguments."""

    paper: str | None
    flow_axis: str | None


def design_floods(
    analysis: Findings,
    fits: Sequence[Fit] | None = None,
    empty_axes: Callable[[], list[Axes]] = lambda: canvas.new().axes,
    title: str | None = None,
    **look: Unpack[Look],
) -> Figure:
    """Draw the fits, or some of them, with the table's intervals."""
    settings = analysis.intervals
    fits = analysis.fits if fits is None else fits
    has_limits = all(
        each.limits is not None for each in analysis.design_floods if each.result in fits
    )
    rarest = fits[0].plotting_positions().return_period.max()

    def draw(bands: list[float]) -> Figure:
        return probability(
            fits,
            empty_axes()[0],
            bands=bands,
            interval=settings["interval"],
            longest=max(1000, 1.1 * rarest, analysis.design_floods[0].periods.max()),
            replicates=settings["replicates"],
            seed=settings["seed"],
            shapes=settings["shapes"],
            title=title,
            **look,
        )

    try:
        return draw([settings["level"]] if has_limits else [])
    except FitError:  # a band needs limits at many more return periods than the table does
        figure = draw([])
        figure.axes[0].annotate(
            "No band could be found", (0.99, 0.03), xycoords="axes fraction", ha="right"
        )
        return figure


def with_warnings(analysis: Findings, wording: Wording = str, **look: Unpack[Look]) -> Figure:
    """Draw the fits, with the warnings and what-ifs under them, for a picture that goes alone."""
    figure = design_floods(analysis, **look)
    remarks = [f"WARNING: {note.worded(wording)}" for note in analysis.warnings]
    remarks += [f"What if: {what_if}" for what_if in analysis.what_ifs]
    if lines := [line for remark in remarks for line in textwrap.wrap(remark, 115)]:
        figure.set_figheight(figure.get_figheight() + 0.14 * len(lines))
        text = figure.supxlabel("\n".join(lines), x=0.01, ha="left", fontsize=8)
        text.set_parse_math(False)
    return figure


def record(analysis: Findings) -> Figure:
    """Draw the floods through time, with the trend if there is one."""
    ax, trend = canvas.axes(None), analysis.trend
    if trend is not None and trend.peaks.years is not None:
        years = np.array([trend.peaks.years.min(), trend.peaks.years.max()])
        ax.plot(years, trend.dist(years).isf(0.5), label="The trend's 2-year flood", color="0.2")
    figure = records.record(analysis.peaks, ax, titled(analysis.peaks.station, analysis.peaks.name))
    figure.set_figheight(2.8)
    return figure
