"""Several rows for one date: repeated flows, or readings through the day."""

from dataclasses import replace

import numpy as np
import pandas as pd

from floodlab.io.choices import Duplicates
from floodlab.io.tables.across import RECIPE
from floodlab.io.tables.readings import Rows
from floodlab.io.tables.table import Table
from floodlab.messages import Argument, FloodlabError, Note
from floodlab.statistics.arrays import Floats, Integers, Mask

DAY = 1440  # minutes


def repeated(*keys: Integers | Floats) -> Mask:
    """Return which rows repeat an earlier one in all the keys."""
    return pd.DataFrame(dict(enumerate(keys))).duplicated().to_numpy()


def are_unique(times: Integers) -> bool:
    """Return whether no time comes twice."""
    return bool(np.diff(np.sort(times, kind="stable")).all())


def without_duplicates(table: Table, rows: Rows, rule: Duplicates | None, daily: bool) -> Rows:
    """Return the rows with one flow for each date."""
    if are_unique(times := rows.days if daily else rows.years_and_days):
        return rows
    table.heeded.add("duplicates")
    if keeps_all := rule == "keep" and not daily:
        single = rows
    else:
        again = repeated(times, rows.flow)
        single, times = rows[~again], times[~again]
        if again.any():
            table.note(f"Rows that repeat another, left out: {again.sum()}.")
    if not (clashes := repeated(times)).any():
        return single
    if several := _several_series(table, single, times, daily):
        if rule is None or (rule == "keep" and daily):
            raise FloodlabError(*several)
        table.notes.append(Note.warning(several[0], " All the rows were read as one record."))
    if keeps_all:
        return rows
    if rule in (None, "keep"):
        rules = ("first", "last", "max") if daily else ("first", "last", "max", "keep")
        raise FloodlabError(
            f"{_example(single, times)}. Give ",
            Argument("duplicates", choices=rules),
            ' one of "first", "last" or "max"',
            "." if daily else ', or "keep" if they are separate floods.',
        )
    order = np.argsort(single.flow, kind="stable") if rule == "max" else np.arange(len(single))
    order = order if rule == "first" else order[::-1]
    table.note(f"Conflicting rows, left out for the {rule}: {clashes.sum()}.")
    return single[np.sort(order[~repeated(times[order])])]


def _example(rows: Rows, times: Integers) -> str:
    clash = rows[times == times[repeated(times)].min()]
    when = clash.year[0] if np.isnat(clash.date[0]) else clash.date[0]
    return f"{when} has the flows {clash.flow[0]:g} and {clash.flow[1]:g}"


def _several_series(table: Table, rows: Rows, times: Integers, daily: bool) -> list[str | Argument]:
    """Return the cause and the remedy, if the rows look like several series without labels."""
    counts = np.unique(times, return_counts=True)[1]
    if np.sum(counts > 1) < max(3, len(counts) / 5):
        return []
    remedy = " Save one series in a file of its own, or add a column that names the stations."
    if len(table.gathered) > 1 and counts.max() > len(np.unique(table.rows)) / 2:
        return ["Each row of the file seems to be a site, and nothing names them.", f" {RECIPE}"]
    steps = np.diff(times)
    back = np.flatnonzero(steps < 0 if np.median(steps) >= 0 else steps > 0)
    if 0 < len(back) <= len(times) / 4 and np.median(steps) != 0:
        line = table.lines[rows.row[back[0] + 1]]
        return [f"The dates begin again on line {line}, as another station's would.", remedy]
    if daily and rows.minute.any():
        return []
    told = f"Most dates have several flows, and no column names stations: {_example(rows, times)}."
    if np.mean(counts > 1) > 0.5 if daily else np.mean(counts == counts.max()) > 0.8:
        keep: list[str | Argument] = (
            [] if daily else [", or ", Argument("duplicates", "keep"), " for separate floods"]
        )
        largest = Argument("duplicates", "max")
        return [told, remedy, " If they are all one gauge's, give ", largest, *keep, "."]
    return []


def is_sub_daily(rows: Rows) -> bool:
    """Return whether rows of one date mostly differ in their minute, as two gauges' would not."""
    again = repeated(rows.days).sum()
    return bool(again > 0 and repeated(rows.days * DAY + rows.minute).sum() < again / 10)


def daily_means(table: Table, rows: Rows) -> Rows:
    """Return each day's mean. A reading stands for the time nearer to it than to the next.

    Gauges often read more frequently in a flood, and a plain mean would then be too high.
    """
    rows = rows[np.lexsort((rows.minute, rows.days))]
    dates, minutes = rows.date, rows.minute
    opens = np.append(True, dates[1:] != dates[:-1])
    closes = np.append(opens[1:], True)
    usual = max(float(np.median(np.diff(minutes)[~closes[:-1]])), 1)
    after = np.where(closes, np.minimum(usual, DAY), np.append(np.diff(minutes), 0))
    before = np.where(opens, after, np.append(0, np.diff(minutes)))
    weights = np.maximum((before + after) / 2, 1e-9)
    firsts = np.flatnonzero(opens)
    totals = np.add.reduceat(weights, firsts)
    means = np.add.reduceat(weights * rows.flow, firsts) / totals
    table.note(
        f"{len(rows)} readings through the day were averaged into {len(firsts)} daily means. "
        "For each day's largest reading, give ",
        Argument("duplicates", "max"),
        ".",
    )
    if partial := np.sum(totals < 0.75 * DAY):
        table.note(f"Days whose readings span under 18 hours, averaged all the same: {partial}.")
    # A day keeps the flag of its first reading. Rounding removes the noise of the sum.
    return replace(rows[firsts], flow=np.round(means, 9))
