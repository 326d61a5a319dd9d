"""The scorecard: every printed number beside ours, with its verdict."""

from __future__ import annotations

from collections.abc import Collection
from contextlib import suppress
from functools import cache

import numpy as np
import pandas as pd

from floodlab.course.published import adamowski_1998, ashkar_bobee_1985
from floodlab.course.published.tables import (
    VERDICTS,
    Computed,
    choices_needed,
    names,
    results,
    verdict,
)
from floodlab.messages import RecordUnavailable


@cache  # a widget asks again at every change, and the printed inputs never change
def from_print(*tables: str) -> Computed:
    """Return our values for these tables, as far as they follow from what the papers print."""
    return ashkar_bobee_1985.recompute(tables) | adamowski_1998.from_printed_statistics(tables)


def from_records(tables: Collection[str]) -> Computed:
    """Return our values for these tables from whichever daily records are on this computer."""
    ours: Computed = {}
    for gauge in adamowski_1998.gauges_in(tables):
        with suppress(RecordUnavailable):
            ours |= adamowski_1998.from_record(gauge, tables)
    return ours


def scorecard(records: bool = True) -> pd.DataFrame:
    """Recompute every number printed in the 1985 report and the 1998 paper.

    Parameters
    ----------
    records : bool, default True
        Whether to use the daily records on this computer. Nothing is downloaded.

    Returns
    -------
    DataFrame
        A row for each number, identified by `paper`, `table`, `row` and `column`. It gives the
        `printed` text, our `computed` value, the `verdict` ("matches", "within rounding", "differs"
        or "needs record"), the verdict `recorded` on file, and the `cause` of any difference.
        `inferred` names the choices that the agreement depends on, and that we found by matching
        that river's tables. Such agreement is weaker evidence.

    Examples
    --------
    >>> import floodlab as fl
    >>> card = fl.published.scorecard(records=False)
    >>> print(card.verdict[0])
    matches
    """
    by_print, by_record = from_print(*names()), from_records(names() if records else ())
    rows = []
    for entry in results():
        ours = by_record.get(entry.key, by_print.get(entry.key))
        found = verdict(entry.printed, entry.unit, ours)
        computed = np.nan if ours is None else float(ours.value)
        recorded = entry.verdict_with_record if entry.key in by_record else entry.verdict
        cause = (entry.cause or "Cause unknown.") if found == "differs" else ""
        inferred = ", ".join(choices_needed(entry.printed, entry.unit, ours))
        where = (entry.paper, *entry.key)
        rows.append((*where, entry.printed, computed, found, recorded, cause, inferred))
    columns = "paper table row column printed computed verdict recorded cause inferred"
    return pd.DataFrame(rows, columns=columns.split())


def totals(card: pd.DataFrame, inferred: bool = False) -> pd.DataFrame:
    """Count the verdicts of a scorecard, table by table.

    Parameters
    ----------
    card : DataFrame
        The result of `scorecard`.
    inferred : bool, default False
        Add a column that counts the agreements which depend on an inferred choice.

    Returns
    -------
    DataFrame
        A row for each paper and table, and a column for each verdict.

    Examples
    --------
    >>> import floodlab as fl
    >>> counts = fl.published.totals(fl.published.scorecard(records=False))
    >>> counts.columns.tolist()
    ['matches', 'within rounding', 'differs', 'needs record']
    """
    given = pd.DataFrame({name: card.verdict == name for name in VERDICTS})
    if inferred:
        given["agree by inference"] = card.inferred != ""
    return given.groupby([card.paper, card.table], sort=False).sum()
