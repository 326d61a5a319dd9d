"""Time series plots of a record."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from floodlab.estimation.history import perception_thresholds
from floodlab.plots import canvas
from floodlab.presentation import runs_of, titled
from floodlab.series.daily import DailyFlow
from floodlab.series.peaks import Peaks, subset
from floodlab.statistics.arrays import Floats, floats


def _in_years(dates: pd.DatetimeIndex) -> Floats:
    return np.asarray(dates.year + (dates.day_of_year - 0.5) / (365 + dates.is_leap_year))


def _shade_gaps(ax: Axes, starts: Floats, ends: Floats, label: str = "No data") -> None:
    if len(starts):
        spans = list(zip(starts, ends - starts, strict=True))
        across = ax.get_xaxis_transform()
        ax.broken_barh(spans, (0, 1), transform=across, color="0.85", zorder=0, label=label)


def _draw_perception(ax: Axes, thresholds: Mapping[int, float]) -> None:
    """Draw each threshold over its years, and tint the flows that could have gone unrecorded."""
    label, colour = "Perception threshold", canvas.COLOURS[4]
    for flow in sorted(set(thresholds.values())):
        for run in runs_of([year for year in thresholds if thresholds[year] == flow]):
            ends = [run[0] - 0.5, run[-1] + 0.5]
            ax.fill_between(ends, 0, flow, color=colour, alpha=0.2, linewidth=0)
            ax.plot(ends, [flow, flow], color=colour, label=label)
            label = ""


def record(
    peaks: Peaks,
    ax: Axes | None = None,
    title: str | None = None,
    *,
    perception: ArrayLike | None = None,
    quantity: str | None = None,
) -> Figure:
    """Plot the floods against time, with missing years shaded and flagged floods marked.

    Parameters
    ----------
    peaks : Peaks
        An annual maximum series or a partial duration series.
    ax : Axes, optional
        The axes to draw on. The default is a new figure.
    title : str, optional
        The title. The default is the number and name of the station.
    perception : list of (first year, last year, discharge), optional
        Perception periods to draw, as in `fl.fit`. Their years are not shaded as missing.
    quantity : str, optional
        What the values are, such as "Rainfall", if they are not flows. It labels their axis.

    Returns
    -------
    Figure
        The figure that holds the axes.

    Examples
    --------
    >>> import floodlab as fl
    >>> from floodlab import plots
    >>> figure = plots.record(fl.datasets.saskatoon())
    """
    ax, title = canvas.axes(ax), title or titled(peaks.station, peaks.name)
    when = floats(np.arange(1, len(peaks) + 1) if peaks.years is None else peaks.years)
    if peaks.threshold is not None and not peaks.dates.hasnans:
        when = _in_years(peaks.dates) - 0.5
    years = np.array([year for year, share in (peaks.coverage or {}).items() if share > 0])
    years = years if len(years) else np.unique(when.round())
    thresholds = perception_thresholds(perception, peaks)
    thresholds = {year: x for year, x in thresholds.items() if year not in peaks.taken_out}
    years = np.union1d(years, list(thresholds))
    jumps = np.diff(years) > 1
    left_out = any(years[0] < year < years[-1] for year in peaks.taken_out)
    label = "No data, or left out" if left_out else "No data"
    _shade_gaps(ax, years[:-1][jumps] + 0.5, years[1:][jumps] - 0.5, label)
    _draw_perception(ax, thresholds)
    ax.vlines(when, 0, peaks.values, color="0.6", linewidth=0.8)
    counts = Counter(sorted(flag for flag in peaks.flags if flag))
    historic = set(peaks.flags[peaks.historic])
    shown = sorted(counts, key=lambda flag: (flag not in historic, -counts[flag]))[:5]
    others = ~np.isin(peaks.flags, shown)
    ax.plot(when[others], peaks.values[others], "o", color="black", ms=3.5)
    for flag, colour, marker in zip(shown, canvas.COLOURS, "s^Dv*", strict=False):
        own = peaks.flags == flag
        ax.plot(when[own], peaks.values[own], marker, color=colour, ms=4.5, label=f"Flag: {flag}")
    ax.xaxis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10]))
    ax.yaxis.set_major_formatter(canvas.with_commas)
    ax.set_ylim(
        min(0, peaks.values.min()), 1.2 * max(peaks.values.max(), *thresholds.values(), -np.inf)
    )
    x_label = "Position in the record" if peaks.years is None else "Year"
    return canvas.finish(ax, x_label, canvas.flow_label(peaks.units, quantity), title)


def hydrograph(
    flow: DailyFlow, floods: Peaks | None = None, ax: Axes | None = None, title: str | None = None
) -> Figure:
    """Plot a daily hydrograph, with its gaps shaded.

    Parameters
    ----------
    flow : DailyFlow
        The daily record.
    floods : Peaks, optional
        Floods extracted from the record. They are marked, with their threshold if they have one.
    ax : Axes, optional
        The axes to draw on. The default is a new figure.
    title : str, optional
        The title. The default is the number and name of the station.

    Returns
    -------
    Figure
        The figure that holds the axes.

    Examples
    --------
    >>> import floodlab as fl
    >>> from floodlab import plots
    >>> flow = fl.datasets.simulated_river(years=3).flow
    >>> figure = plots.hydrograph(flow, flow.peaks_over(100))
    """
    ax, when = canvas.axes(ax), _in_years(flow.dates)
    gaps = np.flatnonzero(np.diff(when) > 1.5 / 365)
    _shade_gaps(ax, when[gaps], when[gaps + 1])
    broken = (np.insert(column, gaps + 1, np.nan) for column in (when, flow.values))
    ax.plot(*broken, color="0.35", linewidth=0.7)
    if floods is not None:
        dated = subset(floods, floods.dates.isin(flow.dates))
        days = _in_years(dated.dates)
        ax.plot(days, dated.values, "o", color=canvas.COLOURS[1], ms=5, label="Floods")
        if floods.threshold is not None:
            ax.axhline(floods.threshold, color=canvas.COLOURS[0], label="Threshold")
    ax.set(xlim=(np.floor(when[0]), np.ceil(when[-1])), ylim=(0, 1.2 * flow.values.max() or 1))
    ax.xaxis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10]))
    ax.yaxis.set_major_formatter(canvas.with_commas)
    ax.ticklabel_format(axis="x", useOffset=False)
    y_label = canvas.flow_label(flow.units).replace("Flow", f"Daily {flow.statistic} flow")
    title = title or titled(flow.station, flow.name)
    return canvas.finish(ax, "Year (ticks on 1 January)", y_label, title, "upper right")
