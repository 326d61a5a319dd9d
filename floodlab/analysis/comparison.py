"""The comparison with a baseline, in the sentences that Python, the shell and the pages share."""

from typing import NamedTuple

import numpy as np

from floodlab.analysis.effects import ALL, Effect
from floodlab.analysis.findings import DesignFloods, Findings, design_period
from floodlab.presentation import change, rounded


class Passage(NamedTuple):
    """What was compared, a line for each change, and that change beside the confidence interval."""

    heading: str
    lines: list[str]
    against_interval: str


def passages(analysis: Findings) -> list[Passage]:
    """Return the comparison for each fit, at the design period. Without what-ifs there is none."""
    found = []
    for floods in analysis.design_floods:
        if floods.effects:
            *each, together = floods.effects
            found.append(passage(analysis, floods, [*each, together] if len(each) > 1 else each))
    return found


def passage(analysis: Findings, floods: DesignFloods, effects: list[Effect]) -> Passage:
    """Return some effects on one fit in words. The last is set beside the confidence interval."""
    period, units = design_period(analysis), analysis.peaks.units
    row = floods.periods.tolist().index(period)
    lines = []
    for effect in effects:
        name = "all together" if effect.what_if == ALL else effect.what_if
        moved = f"{rounded(effect.before[row])} to {rounded(effect.after[row])}"
        share = "" if np.isnan(effect.change[row]) else f", {change(effect.change[row])}"
        lines.append(f"{name}: {moved}{share}{f'. {effect.reason}' if effect.reason else ''}")
    heading = f"The {period:g}-year flood{f' in {units}' if units else ''}, {floods.title}"
    difference = abs(effects[-1].after[row] - effects[-1].before[row])
    return Passage(heading, lines, _against_interval(floods, row, difference, len(effects) > 1))


def _against_interval(floods: DesignFloods, row: int, difference: float, of_several: bool) -> str:
    if floods.limits is None:
        return ""
    lower, upper = floods.limits.lower.iloc[row], floods.limits.upper.iloc[row]
    if not (0 < upper - lower < np.inf and difference > 0):
        return ""
    ratio = difference / (upper - lower)
    size = f"{ratio:.1f} times" if ratio > 1.05 else f"{ratio:.0%} of"
    return (
        f"The {'whole ' * of_several}change of {rounded(difference)} is "
        f"{'under 1% of' if ratio < 0.01 else size} the width of the new "
        f"{floods.about_limits('title')}, {rounded(lower)} to {rounded(upper)}."
    )
