"""One printed table beside ours, or beside the reader's own."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from floodlab.course.published import adamowski_1998
from floodlab.course.published.comparison import Cell, comparison_of
from floodlab.course.published.scorecard import from_print, from_records
from floodlab.course.published.tables import (
    Computed,
    Ours,
    choices_needed,
    printed,
    results,
    table_named,
    verdict,
)
from floodlab.io.choices import listed
from floodlab.io.gauges import is_at_hand
from floodlab.messages import Argument, FloodlabError

if TYPE_CHECKING:
    from floodlab.course.published.explorer import TableExplorer


def compare(
    table: str, records: bool = False, *, ours: pd.DataFrame | ArrayLike | None = None
) -> pd.DataFrame:
    """Lay out a published table with our value, or yours, beside each printed one.

    Parameters
    ----------
    table : str
        The name of a table, as for `printed`.
    records : bool, default False
        Whether to use the daily records on this computer. With `ours`, it says that your numbers
        for the 1998 paper come from daily records. These count as exact, so nothing is then allowed
        for the rounding of that paper's Table II.
    ours : DataFrame or array_like, optional
        Numbers of your own, to be judged by the same rules, in the paper's units. Lay them out as
        `printed` does: labelled rows and columns may be in any order, and unlabelled ones must be
        in its order. Where the paper prints "accepted", give the p-value. Give NaN for a number
        that you lack. A cell in which the paper prints an input, or nothing, is not judged.

    Returns
    -------
    DataFrame
        Cells of text such as "printed = ours". The sign = means a match, ≈ within rounding, ≠ a
        difference, and ? that a daily record is needed. † marks agreement that depends on a choice
        which we inferred by matching, and is never put on your own numbers. A notebook shows the
        cells tinted by their verdicts, with a key.

    Raises
    ------
    FloodlabError
        If there is no such table, or `ours` has another shape or holds what is not a number.

    Examples
    --------
    >>> import floodlab as fl
    >>> fl.published.compare("2.2").loc["method 1", "Cs"]
    '1.272 = 1.2718'
    >>> fl.published.compare("Table III", ours=[[85.29, 37.0, -0.0998, 13.46]])
                zeta       beta                   k             h
    AM  85.3 = 85.29  37 = 37.0  -0.0998 = -0.09980  30.1 ≠ 13.46
    """
    table, advice = table_named(table), ""
    if np.ndim(records):
        raise FloodlabError(
            Argument("records"), " is True or False. Give your own numbers by name, as ours=..."
        )
    if ours is not None:
        values = _readers_values(table, _aligned(table, ours), records)
    elif records:
        values = from_print(table) | from_records([table])
    else:
        values, advice = from_print(table), _about_unused_records(table)
    cells = {}
    for entry in results([table]):
        value = values.get(entry.key)
        cells[entry] = Cell(
            entry.printed,
            np.nan if value is None else float(value.value),
            verdict(entry.printed, entry.unit, value),
            bool(choices_needed(entry.printed, entry.unit, value)),
        )
    return comparison_of(cells, advice)


def explore(judge: Callable[..., pd.DataFrame], **controls: object) -> TableExplorer:
    """Create a widget that judges a published table again whenever a control changes.

    Parameters
    ----------
    judge : callable
        Called with the value of each control. It computes the table, and returns the result of
        `compare`, which it may transpose or cut. If it fails, the error takes the table's place.
    **controls : ipywidgets.Widget
        Controls from `floodlab.widgets`, each named for the argument of `judge` that it sets.

    Returns
    -------
    widget
        It shows the verdicts, and how many agree now and at first. It has the `controls`, by name,
        and the latest `table`. A saved notebook shows what each control does to the count.

    Raises
    ------
    FloodlabError
        If `judge` returns anything else.

    Examples
    --------
    >>> import floodlab as fl
    >>> from floodlab.widgets import slider
    >>> def judge(h):
    ...     return fl.published.compare("III", ours=[[85.3, 37, -0.0998, h]])
    >>> fl.published.explore(judge, h=slider("Bandwidth", 10, 40, 30)).table.loc["AM", "h"]
    '30.1 ≈ 30.00'
    """
    # Imported only here, so that `import floodlab` loads no widget library.
    from floodlab.course.published.explorer import TableExplorer

    return TableExplorer(judge, controls)


def _about_unused_records(table: str) -> str:
    """Say how to use any records on this computer that the table cannot be computed without."""
    gauges = adamowski_1998.gauges_in([table])
    if table == "V":  # its first river follows from what is printed
        gauges.remove(adamowski_1998.NOTTAWASAGA)
    if not (here := [gauge for gauge in gauges if is_at_hand(gauge)]):
        return ""
    return (
        f"The daily flows of {', '.join(here)} are on this computer. To use them for the cells "
        f'marked ?, call fl.published.compare("{table}", records=True).'
    )


def _readers_values(table: str, numbers: pd.DataFrame, records: bool) -> Computed:
    """Give each of the reader's numbers the allowance for rounding that ours would have."""
    are_exact = records and adamowski_1998.gauges_in([table])
    reference, values = {} if are_exact else from_print(table), {}
    for entry in results([table]):
        given: Any = numbers.at[entry.row, entry.column]
        try:
            number = np.nan if pd.isna(given) else float(given)
        except (TypeError, ValueError):
            raise FloodlabError(
                Argument("ours"),
                f" has {given!r} in row {entry.row!r} and column {entry.column!r}. Give a number "
                "there, or NaN if you have none.",
            ) from None
        if not (np.isnan(number) and entry.verdict == "needs record"):
            like = reference.get(entry.key, Ours(0, is_count=entry.column == adamowski_1998.COUNT))
            values[entry.key] = replace(like, value=number, without={})
    return values


def _aligned(table: str, ours: pd.DataFrame | ArrayLike) -> pd.DataFrame:
    """Return the reader's table under the labels of the printed one, or refuse it."""
    layout = printed(table)
    try:
        given = pd.DataFrame(ours)  # type: ignore[arg-type]
    except (TypeError, ValueError):
        given = pd.DataFrame()
    rows, columns = _labels(given.index, layout.index), _labels(given.columns, layout.columns)
    if given.shape != layout.shape:
        fault = f" has {_size(given)}, but the printed table has {_size(layout)}."
        if given.T.shape == layout.shape:
            fault += " Exchange its rows and columns, with .T."
    elif lacking := [label for label in layout.index if label not in rows]:
        fault = f" has no row {listed(lacking)}."
    elif lacking := [label for label in layout.columns if label not in columns]:
        fault = f" has no column {listed(lacking)}."
    else:
        return given.set_axis(rows).set_axis(columns, axis="columns")
    raise FloodlabError(
        Argument("ours"),
        f'{fault} Lay it out as fl.published.printed("{table}") is, with NaN for any number that '
        "you lack.",
    )


def _labels(given: pd.Index, printed_labels: Iterable[str]) -> list[str]:
    """Return labels as text, so that 100 stands for "100". Unlabelled rows are the printed ones."""
    if given.equals(pd.RangeIndex(len(given))):
        return list(printed_labels)
    return [f"{label:g}" if isinstance(label, float) else str(label) for label in given]


def _size(table: pd.DataFrame) -> str:
    rows, columns = table.shape
    return f"{rows} row{'s' * (rows != 1)} and {columns} column{'s' * (columns != 1)}"
