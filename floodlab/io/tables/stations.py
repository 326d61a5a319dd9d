"""Keep one station's rows. Any column of a few repeated labels may name the stations."""

import re
from collections.abc import Callable

import numpy as np
import pandas as pd

from floodlab.io.cells import Cells, each
from floodlab.io.choices import question
from floodlab.io.tables import numbers
from floodlab.io.tables.columns import Columns
from floodlab.io.tables.headings import Role, names, words
from floodlab.io.tables.table import Table
from floodlab.messages import Argument, FloodlabError

#: The answer which says that a column of labels does not name stations.
ALL = "all"
# Labels that say something about a flow, and not where it was measured.
_REMARK = re.compile(
    r"[aepyn]|yes|no|true|false|ok|good|fair|poor|approved|provisional|estimated|measured|observed"
    r"|ga?u?ged|systematic|historic\w*|winter|spring|summer|autumn|fall|wet|dry|rain\w*|snow\w*|ice"
)


def _bare(station: str) -> str:
    """Return a station's number without the agency's prefix or the zeros that Excel drops."""
    return re.sub(r"^[A-Z]{4}-(?=\d)", "", station.upper()).lstrip("0")


def _labels(table: Table, index: int) -> list[str]:
    return [cell for cell in pd.unique(table.column(index)) if cell]


def _fill_down(table: Table, index: int) -> None:
    """Repeat a label that is written only on its first row, as a merged cell is."""
    cells = table.column(index)
    filled = np.flatnonzero(cells != "")
    if cells[0] and 1 < len(filled) == len(set(cells[filled])) <= len(cells) / 3:
        table.columns[index] = cells[np.repeat(filled, np.diff(filled, append=len(cells)))]


def _unheaded(table: Table, columns: Columns) -> list[int]:
    """Return the spare columns that hold a few repeated labels, those with the fewest first."""
    samples = {
        i: [c for c in table.column(i) if c] for i in table.spare if i not in table.named("station")
    }
    return [
        index
        for index, cells in sorted(samples.items(), key=lambda item: len(set(item[1])))
        if 1 < len(set(cells)) <= len(cells) / 2
        and (index != columns.flag or all(re.search(r"\d{3}", cell) for cell in cells))
    ]


def keep_wanted(table: Table, columns: Columns, wanted: str | None) -> str | None:
    """Keep the rows of the station that is wanted, or the only one, and return its label."""
    for index in table.spare:
        if index < columns.flow and index not in table.named("flag") + table.named("not flow"):
            _fill_down(table, index)
    # A column in which every row differs numbers the rows, not the stations.
    found = {index: _labels(table, index) for index in table.named("station")}
    headed = [index for index in found if 0 < len(found[index]) < len(table)]
    table.used.update(headed)
    if wanted is not None:
        for index in headed + _unheaded(table, columns):
            cells = table.column(index)
            keep = each(cells, lambda name: _bare(name) == _bare(str(wanted)))
            if keep.any():
                if not keep.all():
                    table.note(f"Rows of other stations, left out: {np.sum(~keep)}.")
                table.keep(keep)
                table.used.add(index)
                return str(cells[keep.argmax()])
    if not headed:
        return None
    index = max(headed, key=lambda index: len(found[index]))
    if len(found[index]) == 1 and wanted in (None, ALL):
        return found[index][0]
    if wanted is not None:
        raise question(f"There is no station {wanted!r}.", "station", found[index])
    doubt = (
        f"The file holds {len(found[index])} stations or series, by column {table.title(index)!r}."
    )
    raise question(doubt, "station", found[index])


def _may_name_stations(table: Table, index: int, when: pd.DataFrame, is_named: bool) -> bool:
    """Return whether the labels part rows of one time, or each has a stretch of the record."""
    cells, labels = table.column(index), _labels(table, index)
    is_text = table.contents[index] == "" or not any(map(numbers.is_number, labels))
    is_shared = when.duplicated().mean() >= 0.2
    are_few = is_shared and len(labels) <= 2 * when.value_counts().max()
    if are_few and not when.assign(by=cells).duplicated().any():
        return True
    roles: tuple[Role, ...] = ("not flow", "class", "flow")
    is_known = any(names(table.meanings[index], role) for role in roles)
    is_known |= len(labels) > len(cells) / 3  # too short for stretches of a record
    is_known |= index in table.named("flag") and not re.search(r"\d{3}", labels[0])
    if is_named or is_known or all(_REMARK.fullmatch(words(label)) for label in labels):
        return False
    if "" in cells or not (is_text or all(label.isdecimal() for label in labels)):
        return False
    in_time = cells[when.reset_index(drop=True).sort_values([*when.columns], kind="stable").index]
    return (is_text and is_shared) or min(_runs(cells), _runs(in_time)) <= 2 * len(labels)


def _runs(cells: Cells) -> int:
    return 1 + int(np.sum(cells[1:] != cells[:-1]))


def refuse_mixture(
    table: Table,
    columns: Columns,
    when: Callable[[], pd.DataFrame],
    named: str | None,
    wanted: str | None,
) -> None:
    """Ask, if some other column may name several stations. `when` gives each row's time."""
    if wanted == ALL or (wanted is not None and named is not None):
        return
    for index in _unheaded(table, columns):
        if _may_name_stations(table, index, when(), named is not None):
            doubt = "" if wanted is None else f"There is no station {wanted!r}. "
            doubt += f"Column {table.title(index)!r} may name several stations or series."
            raise FloodlabError(
                question(doubt, "station", _labels(table, index)).message,
                " If all the rows are of one station, give ",
                Argument("station", ALL),
                ".",
            )
