"""The floods on probability paper: their plotting positions, and their symbols."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
from matplotlib import rcParams
from matplotlib.axes import Axes

from floodlab.fitting.fit import Fit
from floodlab.fitting.result import Result
from floodlab.messages import FloodlabError
from floodlab.plots import canvas
from floodlab.plots.frequency_curves import Curve
from floodlab.presentation import span_of
from floodlab.series.peaks import Peaks, subset
from floodlab.series.units import one_spelling
from floodlab.statistics import positions
from floodlab.statistics.arrays import Floats, Mask, floats

_OPEN: canvas.Style = {"markerfacecolor": "white", "markeredgewidth": 0.8}
_MARKERS = "o^PX*h"  # for the ordinary floods of the first record, the second...


@dataclass(frozen=True)
class Points:
    """The floods that were used, with the return period at which a formula plots each one.

    Those that were `set_aside` have no plotting position. Any under `low` are low outliers. Among
    several records, each has its own `colour` and `marker`, and the legend says `whose` they are.
    """

    peaks: Peaks
    periods: Floats
    formula: str
    set_aside: Peaks
    low: float = -np.inf
    colour: str = "black"
    marker: str = "o"
    whose: str = ""

    @staticmethod
    def of(source: Peaks | Result, formula: str | None) -> Points:
        """Return the points of a series, or those of a model that was fitted to it."""
        if isinstance(source, Peaks):
            historic = source.historic & ~source.historic.all()
            peaks, aside, censoring = subset(source, ~historic), subset(source, historic), None
            ranked = floats([])
        elif len(source.peaks) == 0:  # a model that was raised to a higher threshold
            return Points.of(source.peaks, formula)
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
            return Points(peaks, periods, formula or "hazen", aside)
        spacing = f", {formula}" if formula else ""
        return Points(peaks, periods, f"hirsch-stedinger{spacing}", aside, censoring.low_threshold)

    def draw(self, ax: Axes, places: Floats, noun: str) -> None:
        """Draw each kind of flood by its own symbol. The flow axis must have its limits."""
        peaks, (bottom, top) = self.peaks, ax.get_ylim()
        colour, size = self.colour, rcParams["lines.markersize"]
        off_scale = (peaks.values <= 0) & (ax.get_yscale() == "log")
        ranged, left = peaks.lower < peaks.upper, np.ones(len(peaks), dtype=bool)
        ordinary = f"{noun}{self.whose} ({self.formula.title()})"
        kinds: dict[str, tuple[Mask, canvas.Style]] = {
            "Zero flows (below the axis)": (off_scale, {"marker": "v", "clip_on": False, **_OPEN}),
            "Known only as a range": (ranged, {"marker": "D", **_OPEN}),
            "Low outliers (censored)": (peaks.values < self.low, {"marker": "o", **_OPEN}),
            "Historic floods": (peaks.historic, {"marker": "s", "ms": 0.83 * size}),
            ordinary: (left, {"marker": self.marker, "ms": 0.58 * size}),
        }
        flows = np.where(off_scale, bottom, peaks.values)
        for label, (which, symbol) in kinds.items():
            if (own := which & left).any():
                style = {"color": colour, "linestyle": "", "ms": 0.75 * size, **symbol}
                ax.plot(places[own], flows[own], label=label, **style)
                left = left & ~own
        if ranged.any():  # a range without an end runs off the axes, even if they are extended
            ends = np.clip([peaks.lower[ranged], peaks.upper[ranged]], bottom, 100 * abs(top))
            ax.vlines(places[ranged], ends[0], ends[1], color=colour, linewidth=0.8)
        if len(aside := self.set_aside):
            largest = aside.values.max()
            year = "" if aside.years is None else f" in {aside.years[aside.values.argmax()]}"
            flow = f"{'up to ' * (len(aside) > 1)}{canvas.with_commas(largest)}{year}"
            shown = np.maximum(aside.values[aside.values <= top], bottom)
            margin = {"transform": ax.get_yaxis_transform(), "clip_on": False, **_OPEN}
            label = f"Set aside (right margin): {flow}"
            ax.plot(np.full(len(shown), 1.012), shown, "<", color=colour, label=label, **margin)
            ax.axhline(largest, xmin=0.7, color="0.4", linestyle=":", linewidth=0.8)


def of_each(curves: Mapping[str, Curve], formula: str | None) -> list[Points]:
    """Return the points of each different record: in black, or in their first fits' colours."""
    results = {n: curve.result for n, curve in enumerate(curves.values()) if curve.result}
    units = {one_spelling(each.peaks.units) for each in results.values() if each.peaks.units}
    if len(units) > 1:
        raise FloodlabError(
            f"These fits are in different units, {' and '.join(sorted(units))}, so they cannot "
            "share an axis. Convert the records with converted(), and fit them again."
        )
    first_fits: dict[bytes, int] = {}
    for index, result in results.items():  # only some estimators use the historic floods
        if len(gauged := result.peaks.values[~result.peaks.historic]):
            first_fits.setdefault(np.sort(gauged).tobytes(), index)
    if len(first_fits) < 2:
        floods: list[Peaks | Result] = [*(results[n] for n in first_fits.values() or results)]
        return [Points.of([*floods, Peaks(())][0], formula)]
    labels = list(curves)
    spans = {n: span_of(results[n].peaks.years) for n in first_fits.values()}
    by_years = all(spans.values()) and len(set(spans.values())) == len(spans)
    return [
        replace(
            Points.of(results[index], formula),
            colour=canvas.line_style(index)["color"],
            marker=_MARKERS[number % len(_MARKERS)],
            whose=f": {spans[index] if by_years else labels[index]}",
        )
        for number, index in enumerate(spans)
    ]
