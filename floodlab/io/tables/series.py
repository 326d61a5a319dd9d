"""Keep the rows of one series, where a table holds several measures or statistics."""

import numpy as np
import pandas as pd

from floodlab.io.cells import Cells, each
from floodlab.io.choices import listed
from floodlab.io.tables import numbers
from floodlab.io.tables.columns import Columns
from floodlab.io.tables.headings import Role, names, words
from floodlab.io.tables.table import Table
from floodlab.io.tables.timing import is_daily_or_finer
from floodlab.messages import FloodlabError
from floodlab.statistics.arrays import Mask

_STATISTICS: tuple[Role, ...] = ("mean", "maximum", "minimum")


def keep_discharge(table: Table, parameters: Cells, other: Mask) -> None:
    """Remove the rows that a column of `parameters` marks as some `other` measure."""
    if not other.any():
        return
    if not (parameters[~other] != "").any():
        raise FloodlabError("The file holds water levels or the like. Download the discharge.")
    which = listed(list(dict.fromkeys(parameters[other])))
    table.note(f"Rows of other measures ({which}), left out: {other.sum()}.")
    table.keep(~other)


def _few_words(table: Table, index: int) -> list[str]:
    """Return the different cells of a column that labels every row in a few short ways."""
    if table.contents[index] or "" in table.column(index)[:20]:
        return []
    different = [cell for cell in pd.unique(table.column(index)) if cell]
    is_label = len(different) <= 12 and all(len(words(cell).split()) <= 6 for cell in different)
    return different if is_label else []


def keep_flow_rows(table: Table) -> None:
    """Remove the rows that some column, in words or by their units, marks as another measure."""
    for index in table.spare:
        is_headed = index in table.named("parameter")
        is_units = index in table.named("unit")
        cells = pd.unique(table.column(index)) if is_headed else _few_words(table, index)
        other = {cell for cell in cells if names(f"({cell})" if is_units else cell, "not flow")}
        flows = {cell for cell in set(cells) - other if names(cell, "discharge")}
        if flows and (is_headed or is_units or other):  # what is not called a flow is not one
            other = {cell for cell in cells if cell and cell not in flows}
        is_remark = index in table.named("flag") and not is_headed
        if not is_remark and (is_headed or is_units or (flows and other)):
            if len(flows or set(cells) - other) <= 1 or is_units:  # several may still be two series
                table.used.add(index)
            keep_discharge(
                table, table.column(index), each(table.column(index), other.__contains__)
            )


def _statistic(cell: str) -> Role | None:
    found = [role for role in _STATISTICS if names(cell, role)]
    return found[0] if len(found) == 1 and not numbers.is_number(cell) else None


def keep_one_statistic(table: Table, columns: Columns) -> Role | None:
    """Where rows are marked as means, maxima or minima, keep one kind, and return which."""
    for index in table.spare:
        kinds = {cell: _statistic(cell) for cell in _few_words(table, index)}
        if not kinds or None in kinds.values():
            continue
        found = set(kinds.values())
        table.used.add(index)
        if found == {"minimum"}:
            raise FloodlabError("The file holds only minimum flows. Download the maxima.")
        use_means = "mean" in found and (
            "maximum" not in found or is_daily_or_finer(table, columns.times)
        )
        chosen: Role = "mean" if use_means else "maximum"
        if len(found) > 1:
            others = [cell for cell, kind in kinds.items() if kind != chosen]
            dropped = np.isin(table.column(index), others)
            table.note(
                f"Rows of {listed(others)}, left out: {dropped.sum()}. The {chosen} was read."
            )
            table.keep(~dropped)
        return chosen
    return None
