"""Declustering by independence criteria. Each rule takes a flow for every day, NaN in gaps."""

from collections.abc import Iterable
from typing import Literal, TypedDict, get_args

import numpy as np

from floodlab.messages import Argument, FloodlabError, require_choice
from floodlab.statistics import validation
from floodlab.statistics.arrays import Floats, Integers

Rule = Literal["separation", "wrc", "excursion"]
SQUARE_KM_IN_A_SQUARE_MILE = 2.589988


class Criteria(TypedDict, total=False):
    """The arguments of `DailyFlow.peaks_over` that say which peaks count, but for the threshold."""

    separation: float | None
    trough: float | None
    rule: Rule
    area_km2: float | None
    months: Iterable[int] | None


def settings(
    rule: Rule, separation: float | None, trough: float | None, area_km2: float | None
) -> tuple[float, float]:
    """Return a rule's independence criteria: the days between peaks, and the trough ratio."""
    require_choice("rule", rule, get_args(Rule))
    if (rule == "wrc") != (area_km2 is not None):
        raise FloodlabError(
            Argument("rule", "wrc"),
            " and ",
            Argument("area_km2"),
            " go together. Give both or neither.",
        )
    if (rule != "separation" and trough is not None) or (rule == "wrc" and separation is not None):
        raise FloodlabError(
            Argument("rule", rule),
            " cannot take that setting. Use ",
            Argument("rule", "separation"),
            ".",
        )
    if area_km2 is not None:
        return wrc_separation(float(validation.above(area_km2, Argument("area_km2"), 0))), 0.75
    if separation is None:
        separation = 1 if rule == "excursion" else 8
    if trough is None:
        trough = 0.5
    if not 0 < trough <= 1:
        raise FloodlabError(
            Argument("trough"), f" is {trough}. Give a ratio above 0 and up to 1, such as 0.5."
        )
    return float(validation.above(separation, Argument("separation"), 0, or_equal=True)), trough


def in_words(rule: Rule, separation: float, trough: float) -> str:
    """Return the independence criteria as a sentence."""
    if rule == "excursion":
        return (
            f"Exceedances at most {separation:g} days apart form one cluster, and each cluster "
            "gives one peak."
        )
    whose = ", by the Water Resources Council's rule," if rule == "wrc" else ""
    return (
        f"Two peaks are independent{whose} if they are at least {separation:g} days apart, and the "
        f"flow between them falls below {100 * trough:g}% of the smaller."
    )


def wrc_separation(area_km2: float) -> float:
    """Return the Water Resources Council's (1976) days between floods: 5 + ln(square miles)."""
    return float(5 + np.log(area_km2 / SQUARE_KM_IN_A_SQUARE_MILE))


def local_maxima(flow: Floats, threshold: float) -> Integers:
    """Return the days whose flow exceeds their neighbours' and reaches the threshold.

    A flat peak counts once, on its first day. The unknown flow in a gap counts as lower.
    """
    padded = np.concatenate([[-np.inf], np.where(np.isnan(flow), -np.inf, flow), [-np.inf]])
    starts = np.flatnonzero(padded[1:] != padded[:-1])
    rising = padded[starts + 1] > padded[starts]
    maxima = starts[:-1][rising[:-1] & ~rising[1:]]
    return maxima[flow[maxima] >= threshold]


def separated_peaks(flow: Floats, threshold: float, separation: float, trough: float) -> Integers:
    """Return the days of the independent peaks, taking the local maxima in order of time.

    One is a new flood if it comes `separation` days or more after the last one kept, and the
    flow between them drops below `trough` times the smaller. Otherwise the larger is kept.
    A gap of `separation` days or more counts as such a drop.
    """
    maxima = local_maxima(flow, threshold)
    if len(maxima) == 0:
        return maxima
    lows = np.fmin.reduceat(flow, maxima)[:-1]
    observed = np.flatnonzero(~np.isnan(flow))
    gap_starts = observed[:-1][np.diff(observed) > max(separation, 1)]
    lows[np.diff(np.searchsorted(gap_starts, maxima)) > 0] = -np.inf
    kept, peak_flow, lowest = [int(maxima[0])], flow[maxima[0]], np.inf
    for day, peak, low in zip(maxima[1:].tolist(), flow[maxima[1:]].tolist(), lows, strict=True):
        lowest = min(lowest, low)
        if day - kept[-1] >= separation and lowest < trough * min(peak, peak_flow):
            kept.append(day)
        elif peak > peak_flow:
            kept[-1] = day
        else:
            continue
        peak_flow, lowest = peak, np.inf
    return np.array(kept)


def excursion_peaks(flow: Floats, threshold: float, separation: float) -> Integers:
    """Return the day of the largest flow in each cluster of threshold exceedances.

    Two exceedances belong to one cluster when they are at most `separation` days apart.
    """
    high = np.flatnonzero(flow >= threshold)
    if len(high) == 0:
        return high
    first = np.concatenate([[True], np.diff(high) > separation])
    cluster, flows = np.cumsum(first) - 1, flow[high]
    at_peak = np.flatnonzero(flows == np.maximum.reduceat(flows, np.flatnonzero(first))[cluster])
    first_at_peak: Integers = at_peak[np.diff(cluster[at_peak], prepend=-1) > 0]
    return high[first_at_peak]
