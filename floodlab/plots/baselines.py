"""Earlier results on probability paper: a baseline in grey, and the floods that have changed."""

from collections import Counter

import numpy as np
from matplotlib.axes import Axes

from floodlab.fitting.fit import Fit
from floodlab.plots import canvas
from floodlab.plots.frequency_curves import Curve
from floodlab.plots.points import Points
from floodlab.plots.probability_paper import PAPERS, spread
from floodlab.presentation import list_years
from floodlab.series.peaks import Peaks
from floodlab.statistics.arrays import Mask

BASELINE: canvas.Style = {"color": "0.55", "linestyle": "--", "linewidth": 1.6}
PINNED: canvas.Style = {"color": "black", "linestyle": ":", "linewidth": 1.6, "label": "Pinned"}
_DROPPED: canvas.Style = {"marker": "x", "color": "0.35", "ms": 6, "markeredgewidth": 1.3}
_ADDED: canvas.Style = {"marker": "o", "color": "#D55E00", "ms": 9, "markerfacecolor": "none"}


def draw_curve(
    ax: Axes, fit: Fit, paper: str, longest: float, style: canvas.Style, factor: float = 1
) -> None:
    """Add a fit's curve without a band. `factor` converts its flows to the units of the axes."""
    curve = Curve(fit)
    shortest = curve.shortest if paper == "exponential" else max(curve.shortest, 1.005)
    periods = spread(shortest, longest, paper)
    ax.plot(PAPERS[paper](periods), factor * curve.levels(periods), zorder=1.95, **style)


def mark_changes(ax: Axes, before: Fit, after: Fit, paper: str, scale: float) -> None:
    """Cross each flood that was dropped, where the baseline had it, and ring each that was added.

    A flood that was only multiplied by `scale` is neither, nor is one that a partial series gained
    or lost because its threshold moved.
    """
    old, new = _keys(before.peaks, scale), _keys(after.peaks, 1)
    least = max(scale * (before.peaks.threshold or -np.inf), after.peaks.threshold or -np.inf)
    changes = (
        (
            "Dropped",
            before,
            _not_among(old, new) & (scale * before.peaks.values >= least),
            _DROPPED,
        ),
        ("Added", after, _not_among(new, old) & (after.peaks.values >= least), _ADDED),
    )
    for label, fit, which, symbol in changes:
        if which.any():
            years = "" if fit.peaks.years is None else list_years(fit.peaks.years[which])
            named = f"{label}: {years}" if 0 < len(years) <= 20 else f"{label} floods"
            places = PAPERS[paper](Points.of(fit, None).periods[which])
            flows = np.maximum(fit.peaks.values[which], ax.get_ylim()[0])  # a zero has no logarithm
            ax.plot(places, flows, linestyle="", label=named, **symbol)


def _keys(peaks: Peaks, scale: float) -> list[tuple[int | None, float]]:
    years = [None] * len(peaks) if peaks.years is None else peaks.years.tolist()
    return list(zip(years, (peaks.values * scale).tolist(), strict=True))


def _not_among(
    floods: list[tuple[int | None, float]], others: list[tuple[int | None, float]]
) -> Mask:
    """Return which floods have no match. Each of the others can match only one."""
    left, unmatched = Counter(others), []
    for flood in floods:
        left[flood] -= 1
        unmatched.append(left[flood] < 0)
    return np.array(unmatched, dtype=bool)
