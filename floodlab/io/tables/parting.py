"""Look for the columns that part a table's rows into several series, whatever their headings."""

import re
from dataclasses import dataclass, replace
from enum import Enum, auto
from itertools import combinations

import numpy as np
import pandas as pd

from floodlab.io.tables import labels
from floodlab.io.tables.columns import Columns
from floodlab.io.tables.headings import Role, names, words
from floodlab.io.tables.table import Table
from floodlab.statistics.arrays import Floats, Integers

_OFTEN = 0.2  # a share of the rows
_MOST_TO_COMBINE = 8  # columns


@dataclass(frozen=True)
class Steps:
    """The `rows` that hold a `flow`, and the time of each.

    One series has one flow at each `instant`. The `period` is the day of a daily flow, and
    otherwise its month or its year.
    """

    rows: Integers
    flow: Floats
    instant: Integers
    period: Integers
    year: Integers
    are_days: bool


class Sign(Enum):
    """Why some columns are thought to part series, from the surest sign to the weakest."""

    CLASH = auto()  # rows of one instant differ in them
    SIDE_BY_SIDE = auto()  # rows of one period do
    NAMES_IN_TURN = auto()  # each name has a stretch of the record
    CODES_IN_TURN = auto()  # so has each code, but then it is more often a status


@dataclass(frozen=True)
class Parting:
    """Some columns, and the `sign`. Unless they `may_be_stations`, they hold classes or counts."""

    columns: tuple[int, ...]
    sign: Sign
    may_be_stations: bool


def partings(table: Table, columns: Columns, steps: Steps) -> list[Parting]:
    """Return each way of parting the rows, the likeliest first."""
    is_shared = _repeats(steps.period) >= _OFTEN * len(steps.rows)
    flows = pd.factorize(steps.flow)[0]
    clashes = _repeats(steps.instant) and _repeats(steps.instant) - _repeats(steps.instant, flows)
    spare = [index for index in table.spare if index not in table.picked]
    if not is_shared:  # then only a station's label could divide the record
        spare = [index for index in spare if _may_stand_for_stations(table, index, columns)]
    coded = _coded(table, spare, steps)
    coded = {
        index: codes for index, codes in coded.items() if not _is_the_year(table, index, steps)
    }
    are_names = {index: _may_name_stations(table, index, columns) for index in coded}
    found = []
    if clashes or (is_shared and not steps.are_days):
        for parts in _parts(coded, steps, flows, is_shared and not steps.are_days, bool(clashes)):
            found.append(
                Parting(parts, Sign.SIDE_BY_SIDE, any(are_names[index] for index in parts))
            )
    if not found:
        likely = [index for index in coded if _may_stand_for_stations(table, index, columns)]
        signs = {i: _sign(table, i, coded[i], steps, are_names[i]) for i in likely}
        found = [Parting((index,), sign, are_names[index]) for index, sign in signs.items() if sign]
    if clashes:
        found = [replace(p, sign=Sign.CLASH) if p.sign is Sign.SIDE_BY_SIDE else p for p in found]
    return sorted(found, key=lambda each: (each.sign.value, not each.may_be_stations))


def _sign(table: Table, index: int, codes: Integers, steps: Steps, are_names: bool) -> Sign | None:
    """Return any sign that a column names stations, although it explains no clash."""
    is_plain = are_names and not _are_codes(table, index)
    if is_plain and _run_together(codes, steps):
        return Sign.SIDE_BY_SIDE
    turns = _turns(table, index, codes, steps)
    if is_plain and not steps.are_days:
        return Sign.NAMES_IN_TURN if turns <= 2 else None
    is_one_river = not is_plain and steps.are_days and _runs_on(codes, steps)
    return Sign.CODES_IN_TURN if turns == 1 and not is_one_river else None


def _are_codes(table: Table, index: int) -> bool:
    return all(re.fullmatch(r"[\d.,]{1,3}|.", cell) for cell in table.different(index))


def _joined(*keys: Integers) -> Integers:
    """Return one number for each different combination of the keys."""
    joined = keys[0]
    for key in keys[1:]:
        joined = pd.factorize(joined)[0] * (key.max() + 1) + key
    return joined


def _repeats(*keys: Integers) -> int:
    """Return how many rows repeat an earlier one in all the keys."""
    ordered = np.sort(_joined(*keys), kind="stable")
    return int(np.sum(ordered[1:] == ordered[:-1]))


def _coded(table: Table, spare: list[int], steps: Steps) -> dict[int, Integers]:
    """Number the labels of each spare column that repeats a few, those with the fewest first."""
    coded = {}
    for index in spare:
        codes, different = pd.factorize(table.column(index)[steps.rows])
        if 1 < len(different) <= max(len(codes) / 2, min(len(codes) - 1, 3)):
            coded[index] = codes
    return dict(sorted(coded.items(), key=lambda item: item[1].max()))


def _is_the_year(table: Table, index: int, steps: Steps) -> bool:
    """Return whether a column only repeats the year of the dates, or their water year."""
    if table.contents[index] != "year":
        return False
    years = pd.to_numeric(table.column(index)[steps.rows], errors="coerce")
    return bool(np.mean(np.abs(years - steps.year) <= 1) > 0.9)


def _may_name_stations(table: Table, index: int, columns: Columns) -> bool:
    """Return False for counts, classes, measurements and status codes."""
    meaning = table.meanings[index]
    roles: tuple[Role, ...] = ("not flow", "class", "flow", "value", "unit", "date")
    if names(meaning, "count") and _are_codes(table, index):
        return False
    if any(names(meaning, role) for role in roles):
        return False
    cells = table.different(index)
    if all(labels.is_remark(cell, letters=0) for cell in cells):
        return False
    if index == columns.flag or names(meaning, "flag"):
        are_long = all(len(cell) > 2 and " " not in cell for cell in cells)
        return are_long and (_is_code(table, index) or not words(meaning))
    return True


def _may_stand_for_stations(table: Table, index: int, columns: Columns) -> bool:
    """Return whether a column may name stations, or else give their numbers, codes or places."""
    meaning = table.meanings[index]
    if names(meaning, "count") or names(meaning, "place") or _is_code(table, index):
        return True
    return _may_name_stations(table, index, columns)


def _is_code(table: Table, index: int) -> bool:
    """Return whether a column is headed as a code, which may be a flag or a station's."""
    meaning = table.meanings[index]
    if not re.search(r"\bcodes?\b", words(meaning)) or names(meaning, "not flow"):
        return False
    return not all(labels.is_remark(cell, letters=0) for cell in table.different(index))


def _parts(
    coded: dict[int, Integers], steps: Steps, flows: Integers, by_period: bool, by_instant: bool
) -> list[tuple[int, ...]]:
    """Return the fewest columns within whose labels hardly any two flows share their time."""
    times = [steps.period] * by_period + [steps.instant] * by_instant
    for time in (pd.factorize(each)[0] for each in times):
        before, at_once = _repeats(time) - _repeats(time, flows), np.bincount(time).max()
        for size in (1, 2, 3) if before >= _OFTEN * len(time) else (1,):
            found = []
            for parts in combinations(list(coded)[: None if size == 1 else _MOST_TO_COMBINE], size):
                label = pd.factorize(_joined(*(coded[index] for index in parts)))[0]
                count = label.max() + 1
                # Any column with enough different cells parts the rows by chance.
                is_few = count <= 2 * at_once or len(labels.run_lengths(label)) == count
                left = _repeats(time, label) - _repeats(time, label, flows)
                if is_few and count < len(time) and left <= before / 10 < before:
                    found.append((left, count, parts))
            if found:
                return [parts for *_, parts in sorted(found)]
    return []


def _run_together(codes: Integers, steps: Steps) -> bool:
    """Return whether most of the periods that have several rows have several labels."""
    if _repeats(steps.period) < _OFTEN * len(codes):
        return False
    periods = pd.factorize(steps.period)[0]
    first_of_each = np.unique(_joined(periods, codes), return_index=True)[1]
    several_labels = np.sum(np.bincount(periods[first_of_each]) > 1)
    is_few = codes.max() < 2 * np.bincount(periods).max()
    return bool(is_few and 2 * several_labels >= np.sum(np.bincount(periods) > 1))


def _runs_on(codes: Integers, steps: Steps) -> bool:
    """Return whether the days and the flows both run on unbroken wherever the label changes."""
    order = np.argsort(steps.instant, kind="stable")
    flows, changes = steps.flow[order], np.flatnonzero(np.diff(codes[order]))
    jumps = np.abs(np.diff(np.log(flows + flows.mean() / 100 + 1e-9)))
    is_next_day = np.diff(steps.period[order])[changes] <= 1
    return bool(is_next_day.all() and (jumps[changes] <= np.quantile(jumps, 0.9)).all())


def _turns(table: Table, index: int, codes: Integers, steps: Steps) -> float:
    """Return how many stretches of the file, or of the time, each label has on average."""
    count = codes.max() + 1
    lines = len(np.unique(table.rows[steps.rows]))  # a format may make many rows of one line
    if count > lines / 3 or "" in table.column(index)[steps.rows]:
        return np.inf
    order = np.argsort(steps.instant, kind="stable")
    in_time, periods = codes[order], steps.period[order]
    # An old gauge and its successor often run side by side for a while.
    is_shared = np.isin(periods, periods[1:][(np.diff(periods) == 0) & (np.diff(in_time) != 0)])
    if is_shared.mean() < 0.5 and len(np.unique(in_time[~is_shared])) == count:
        in_time = in_time[~is_shared]
    return float(min(len(labels.run_lengths(each)) for each in (codes, in_time)) / count)
