"""Turn values into cells, whether from a workbook or from a table that is already in Python."""

import datetime
import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from floodlab.io.cells import Exact, Grid, clean
from floodlab.io.limits import MOST_CELLS, MOST_ROWS, check_size
from floodlab.messages import FloodlabError
from floodlab.statistics.timing import index_dates, index_years


def as_text(value: object) -> str:
    """Return a value as a cell."""
    if value is None or value is pd.NaT or value is pd.NA:
        return ""
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ")[:16].removesuffix(" 00:00")
    if isinstance(value, list | tuple | np.ndarray):  # such as a list of qualifiers
        return ", ".join(map(as_text, np.ravel(np.asarray(value, dtype=object))))
    if isinstance(value, int | float | np.number) and not isinstance(value, bool):
        is_nan = value != value
        return "" if is_nan else Exact(str(value).removesuffix(".0"))
    return clean(str(value)).strip()


def from_values(
    rows: Iterable[tuple[int, Iterable[object]]],
    text: Callable[[object], str] = as_text,
    in_1904: bool = False,
) -> Grid:
    """Return the cells of some rows of values, each of which comes with its line."""
    kept, lines, count = [], [], 0
    for line, row in rows:
        cells = list(map(text, row))
        count += len(cells) + 1
        check_size(count, MOST_CELLS, "cells")
        check_size(line, MOST_ROWS, "rows")
        if any(cells):
            kept.append(cells)
            lines.append(line)
    return Grid(kept, lines, day_zero=datetime.date(1904, 1, 1) if in_1904 else Grid.day_zero)


def from_table(table: Any) -> Grid:
    """Return the cells of a DataFrame, a Series, an array or a list."""
    try:
        frame = pd.DataFrame(table)
        for position, dtype in enumerate(frame.dtypes):
            if dtype == np.float32:  # so that 26.3 stays 26.3
                frame.isetitem(position, frame.iloc[:, position].astype(str).to_numpy(dtype=float))
        check_size(len(frame), MOST_ROWS, "rows")
        labelled = pd.Series(0, frame.index)
        in_time = index_dates(labelled) is not None or index_years(labelled) is not None
        # An unnamed index of whole numbers is only row labels, unless they look like years.
        if in_time or frame.index.name or frame.index.dtype.kind != "i":
            frame = frame.reset_index(allow_duplicates=True)
    except FloodlabError:
        raise
    except (TypeError, ValueError) as error:
        raise FloodlabError(f"This is not a table ({error}). Give rows and columns.") from None
    # Small whole numbers are only positions, while large ones are gauges' numbers or years.
    header = [str(name) for name in frame.columns]
    header = ["" if re.fullmatch(r"index|\d\d?", name) else name for name in header]
    if in_time or any(dtype.kind == "M" for dtype in frame.dtypes):
        # Such a table was made by a program, so a row without a date is no title.
        grid = from_values(enumerate(frame.itertuples(index=False), 1))
        return replace(grid, headings=[clean(name).strip() for name in header])
    return from_values(enumerate([header, *frame.itertuples(index=False)], 1))
