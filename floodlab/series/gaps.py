"""Find the gaps in a daily record that may hide the peak of a flood."""

import numpy as np
import pandas as pd

from floodlab.messages import Note
from floodlab.statistics.arrays import Floats, Integers

_HIGH = 0.95  # a high flow, and a steep change, are those exceeded on one day in twenty
_SHORT = 30  # days; after a longer gap, a falling river is usually a seasonal gauge's opening


def in_floods(flows: Floats, days: Integers) -> tuple[Integers, Integers]:
    """Return the rows before gaps that open on a steep rise, and after those that close on a fall.

    Only those at high flow count. `days` counts the days of the flows, in order.
    """
    steps = np.diff(days)
    last = np.flatnonzero(steps[1:-1] > 1) + 1  # the row before each gap
    if len(last) == 0 or not (steps == 1).any():
        return last[:0], last[:0]
    changes = np.where(steps == 1, np.diff(flows), 0)
    high, steep = np.quantile(flows, _HIGH), np.quantile(np.abs(changes[steps == 1]), _HIGH)
    rising = (flows[last] > high) & (changes[last - 1] > steep)
    falling = (flows[last + 1] > high) & (changes[last + 1] < -steep) & (steps[last] <= _SHORT)
    return last[rising], last[falling & ~rising] + 1


def warning(flow: float, date: pd.Timestamp, rising: bool, year: int) -> Note:
    """Return the warning for one such gap."""
    where = "opens on a steep rise, after" if rising else "closes on a steep fall, with"
    return Note.warning(
        f"The peak of a flood in {year} may be missing: a gap {where} {flow:g} on {date.date()}. "
        "If so, the design floods are too low, and leaving out the year will not correct them. "
        "Ask the agency for an estimate of that peak.",
        year=year,
    )
