"""Decline a table whose time runs across the page, in a layout that no format reads."""

import re
from collections import defaultdict

import numpy as np

from floodlab.io.tables import dates
from floodlab.io.tables.table import Table, kind
from floodlab.io.tables.timing import Times
from floodlab.messages import Argument, FloodlabError, Note

RECIPE = "Reshape it with pandas, as “Reshaping a table” shows in the manual (docs/your-data.md)."
IF_THEY_ARE_TIMES = f" If they are months, days or hours, time runs across the page. {RECIPE}"
_FEWEST = 6  # columns


def _counted(table: Table) -> list[int]:
    """Return the most columns whose headings differ only by a number that counts them."""
    by_name = defaultdict(list)
    for index, heading in enumerate(table.headings):
        if found := re.fullmatch(r"(\D*)([0-9]{1,4})(\D*|:00(?::00)?)", heading):
            by_name[found[1], found[3]].append((index, int(found[2])))
    runs = [run for run in by_name.values() if set(np.diff([n for _, n in run])) in ({1}, {-1})]
    return [index for index, _ in max(runs, key=len, default=[])]


def _is_a_time(heading: str) -> bool:
    is_day = any(map(str.isalpha, heading)) and dates.split(f"{heading} 2000") is not None
    return kind(heading) == "date" or is_day or bool(re.fullmatch(r"\d\d?[:h]\d\d(:00)?", heading))


def _columns_of_time(table: Table, times: Times) -> list[int]:
    """Return the columns that each stand for a time, if the table has such a run of them."""
    if len(timed := [i for i, each in enumerate(table.headings) if _is_a_time(each)]) >= _FEWEST:
        return timed
    counted = _counted(table)
    has_days = times.date is not None or times.day is not None or times.day_of_year is not None
    # Numbered gauges look the same, so the count must be that of hours, days or months.
    lengths = (24, 25, 48, 96) if has_days else (12, 30, 31, 36, 52, 53, 365, 366)
    is_timed = times.key is not None and table.contents[times.key]
    if len(counted) in lengths or (not is_timed and len(counted) >= _FEWEST):
        return counted
    numeric = [
        i for i, held in enumerate(table.contents) if held == "number" and i not in times.all
    ]
    is_bare = not any(table.headings[index] for index in numeric)
    return numeric if is_bare and not has_days and len(numeric) >= 12 else []


def check(table: Table, times: Times, flow: int | None) -> None:
    """Refuse such a table. If the `flow` is known to be one of those columns, only warn."""
    if table.flow is not None or len(table.headings) < _FEWEST:
        return
    if not (columns := _columns_of_time(table, times)):
        return
    first, last = table.title(columns[0]), table.title(columns[-1])
    told = f"Time seems to run across the page, from column {first!r} to {last!r}"
    if flow in columns:
        part = f"{told}, and only column {table.title(flow)!r} was read. {RECIPE}"
        table.notes.append(Note.warning(part))
    elif flow is None and not set(table.named("flow")) - set(columns):
        raise FloodlabError(
            f"{told}, in a layout that floodlab does not read. {RECIPE} If each column is in fact "
            "a gauge, name yours with ",
            Argument("column"),
            ".",
        )
