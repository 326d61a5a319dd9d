"""Which of a table's columns tell when, and when each row's flow came."""

import re
from dataclasses import dataclass
from itertools import islice

import numpy as np
import pandas as pd

from floodlab.io.cells import Cells, as_cells, each
from floodlab.io.tables import dates, numbers
from floodlab.io.tables.dates import read_dates
from floodlab.io.tables.headings import Role, names, words
from floodlab.io.tables.labels import counts_rows
from floodlab.io.tables.table import Content, Table
from floodlab.messages import FloodlabError
from floodlab.series.steps import Days
from floodlab.statistics.arrays import Integers, Mask


@dataclass(frozen=True)
class Times:
    """The columns that tell when; None where the table lacks one."""

    date: int | None = None
    year: int | None = None
    month: int | None = None
    day: int | None = None
    day_of_year: int | None = None
    clock: int | None = None  # the hour, or a time such as 06:30

    @property
    def key(self) -> int | None:
        """The column that every row of data fills."""
        return self.date if self.year is None else self.year

    @property
    def all(self) -> set[int | None]:
        """Every one of them."""
        return set(vars(self).values())


def find_times(table: Table, flow: int | None) -> Times:
    """Find the columns by their headings and contents. `flow` is none of them."""
    contents = table.contents
    free = [i for i in range(len(contents)) if i != flow and i not in table.named("not flow")]
    free = [i for i in free if i not in table.named("station") + table.named("day of year")]
    not_flows = [i for i in free if i not in table.named("flow")]

    def first(headed: list[int], content: Content | None) -> int | None:
        """Prefer a column by its heading, and then one with this content."""
        by_heading = [i for i in headed if i in free and contents[i] in ("date", "year")]
        by_content = [i for i in not_flows if contents[i] == content]
        return next(iter(by_heading + by_content), None)

    date = first(table.named("date"), "date")
    # A lone column of numbers like 1950 is more likely to be flows.
    guess_years = date is None and sum(map(bool, contents)) > 1
    year = first(table.named("year"), "year" if guess_years else None)
    clock = _clock(table)
    if date is None and year is None:  # day numbers, two-digit years, or dates that we must refuse
        headed = [i for i in table.named("year") + table.named("date") if i in not_flows]
        dated = [i for i in headed if any(table.column(i)) and not counts_rows(table, i)]
        date = next(iter(dated), None)
        if date in table.named("year") and table.named("month"):
            return Times(None, date, table.first("month"), table.first("day"), clock=clock)
    if date is not None or year is None:
        return Times(
            date,
            None if year == date else year,
            table.first("month"),
            table.first("day"),
            clock=clock,
        )
    if not any(table.headings):
        return _bare_pieces(table, year, flow)
    month, day = table.first("month"), table.first("day")
    day_of_year = table.first("day of year")
    if month is None and day is not None and _counts_days(table, year, day):
        day, day_of_year = None, day
    return Times(None, year, month, day, day_of_year, clock)


def _clock(table: Table) -> int | None:
    for index in range(len(table.headings)):
        cells = list(islice(filter(None, table.column(index)), 20))
        clock = r"\d\d?:\d\d(:\d\d)?( ?[AP]M)?"
        if table.labels[index] in ("time", "hhmm") and "date" in table.contents:
            clock += r"|[0-2]\d[0-5]\d"
        if cells and all(re.fullmatch(clock, cell) for cell in cells):
            return index
    return table.first("hour")


def _whole_numbers(table: Table, index: int, largest: int) -> bool:
    """Return whether a column holds only whole numbers, up to `largest`."""
    if not 0 <= index < len(table.headings) or table.contents[index] != "number":
        return False
    cells = [cell for cell in table.different(index) if cell[0].isdigit()]
    return all(re.fullmatch(r"\d{1,3}", cell) and int(cell) <= largest for cell in cells)


def _counts_days(table: Table, year: int, index: int) -> bool:
    """Return whether a column beside the year, with no month, is the day of the year."""
    several_a_year = len(set(table.column(year))) < len(table) / 2
    return _whole_numbers(table, index, 366) and (
        several_a_year or not _whole_numbers(table, index, 31)
    )


def _bare_pieces(table: Table, year: int, flow: int | None) -> Times:
    """Find a date's other pieces beside its year, in a table without headings."""
    numeric = {i for i, held in enumerate(table.contents) if held in ("number", "year")}

    def fit(pieces: dict[int, int]) -> bool:
        """Return whether each column stays under its limit, with one left over for the flow."""
        has_flow = any(i > max(year, *pieces) for i in numeric) or flow is not None
        return (
            has_flow
            and flow not in pieces
            and all(_whole_numbers(table, *each) for each in pieces.items())
        )

    if fit({year + 1: 12, year + 2: 31}):
        hourly = (
            fit({year + 3: 24})
            and len(set(table.column(year + 3))) > 1
            and _days_repeat(table, year)
        )
        return Times(year=year, month=year + 1, day=year + 2, clock=year + 3 if hourly else None)
    day_first, month_first = fit({year - 2: 31, year - 1: 12}), fit({year - 2: 12, year - 1: 31})
    if day_first != month_first:
        day, month = (year - 2, year - 1) if day_first else (year - 1, year - 2)
        return Times(year=year, month=month, day=day)
    several_a_year = len(set(table.column(year))) < len(table) / 2
    if several_a_year and fit({year + 1: 12}):
        return Times(year=year, month=year + 1)
    if several_a_year and fit({year + 1: 366}):
        return Times(year=year, day_of_year=year + 1)
    return Times(year=year, clock=_clock(table))


def _days_repeat(table: Table, year: int) -> bool:
    days = list(zip(*(table.column(year + i)[:200] for i in range(3)), strict=True))
    return len(set(days)) <= len(days) / 2


def may_be_time(table: Table, index: int) -> bool:
    """Return whether a column that was not read as dates could still tell when.

    It may if its heading says so, or if it differs on every row as stamps do: they are text with
    digits in it, or numbers that advance by steps.
    """
    heading, cells = table.meanings[index], table.different(index)
    roles: tuple[Role, ...] = ("date", "month", "day of year", "hour")
    if cells and any(names(heading, role) for role in roles) and not names(heading, "not flow"):
        return True
    roles = ("not flow", "flow", "flag", "station", "year", "count")
    repeats = len(cells) < max(3, np.count_nonzero(table.column(index)) / 4)
    if repeats or any(names(heading, role) for role in roles):
        return False
    if counts_rows(table, index):
        return bool(words(heading))
    values = np.array([numbers.value(cell, ".") for cell in table.column(index)[:1000] if cell])
    if len(set(values)) < 3 or np.isnan(values).any():
        return sum(bool(re.search(r"\d", cell)) for cell in cells) >= 0.8 * len(cells)
    steps = np.diff(np.unique(values))
    return bool(np.isclose(steps, np.median(steps), rtol=0.35).mean() > 0.8)


def _tidied(cells: Cells, months: bool = False) -> Cells:
    """Return a date's piece as a whole number, from 3.0 or, among `months`, from March."""
    codes, different = pd.factorize(cells)
    tidy = [re.sub(r"\.0+$", "", cell) for cell in different]
    if months:
        tidy = [str(dates.month_number(cell) or cell) for cell in tidy]
    pieces: Cells = as_cells(tidy)[codes]
    return pieces


def _date_cells(table: Table, times: Times) -> Cells:
    """Return one cell for each row, from its date or from its year, month and day."""
    if times.date is not None:
        cells = table.column(times.date)
        if times.year is None:
            return cells
        years = table.column(times.year)
        return np.where((years != "") & each(cells, numbers.MISSING.fullmatch), years, cells)
    years = _tidied(table.column(times.year))
    months, days = _tidied(table.column(times.month), months=True), _tidied(table.column(times.day))
    whole = years + "-" + months + "-" + np.where(days == "", "0", days)
    return np.where(each(months, numbers.MISSING.fullmatch), years, whole)


def _from_day_of_year(
    table: Table, column: int, years: Integers, needed: Mask | bool
) -> dates.Parts:
    cells = _tidied(table.column(column))
    known = each(cells, lambda cell: re.fullmatch(r"[0-9]{1,3}", cell))
    counts = np.where(known, cells, "1").astype(np.int64)
    days = pd.DatetimeIndex(
        (years - 1970).astype("datetime64[Y]") + (counts - 1).astype("timedelta64[D]")
    )
    wrong = needed & ((days.year != years) | ~(known | each(cells, numbers.MISSING.fullmatch)))
    if wrong.any():
        row = wrong.argmax()
        raise FloodlabError(
            f"Line {table.lines[row]}: {years[row]} has no day {cells[row][:40]!r}. "
            "Count days from 1 January."
        )
    return dates.Parts(years, np.where(known, days.month, 0), np.where(known, days.day, 0))


@dataclass(frozen=True)
class When:
    """Each row's date in `parts` and as `days` (NaT if it is not whole), and any `stated_years`."""

    parts: dates.Parts
    days: Days
    stated_years: Integers | None


def read_times(
    table: Table, times: Times, dayfirst: bool | None, needed: Mask | bool = True
) -> When:
    """Read the table's dates, and note what was interpreted. A row not `needed` may have none."""
    dayfirst = table.dayfirst if dayfirst is None else dayfirst
    read = read_dates(_date_cells(table, times), table.lines, dayfirst, needed, table.grid.day_zero)
    if read.order != "year first":
        table.heeded.add("dayfirst")
    parts, notes = read.parts, [*read.notes, *read.century_notes]
    stated = None
    if times.date is None and times.month is None and times.day_of_year is not None:
        parts = _from_day_of_year(table, times.day_of_year, parts.year, needed)
    elif times.date is not None and times.year is not None:
        given = table.column(times.year)
        cells = np.where(given == "", parts.year.astype(str), given)
        years = read_dates(cells, table.lines, dayfirst)
        stated, notes = years.parts.year, [*years.notes, *years.century_notes, *read.notes]
        if read.century_notes:  # the year column knows better
            centuries = np.round((stated - parts.year) / 100).astype(int)
            parts = dates.Parts(parts.year + 100 * centuries, parts.month, parts.day)
    table.notes += notes
    return When(parts, dates.as_days(parts), stated)


def order_of(table: Table, times: Times) -> bool | None:
    """Return whether the day comes first, if the table's dates show that."""
    return None if times.date is None else dates.is_day_first(table.column(times.date))


def minutes_of_day(table: Table, times: Times) -> Integers:
    """Return each row's time of day."""
    return dates.minutes_of_day(table.column(times.date if times.clock is None else times.clock))


def is_daily_or_finer(table: Table, times: Times) -> bool:
    """Return whether the first rows have several different days to a month."""
    if times.date is None and (times.day is not None or times.day_of_year is not None):
        pieces = table.column(times.year)[:200] + "-" + table.column(times.month)[:200]
        return len(pieces) > 2 * len(set(pieces))
    cells = as_cells(
        [cell for cell in table.column(times.date)[:200] if dates.split(cell) or cell.isdecimal()]
    )
    if len(cells) == 0:
        return False
    try:
        days = dates.as_days(read_dates(cells, np.arange(len(cells)), None).parts)
    except FloodlabError:  # the dates are in doubt, which is reported when all are read
        return False
    return len(np.unique(days)) > 2 * len(np.unique(days.astype("datetime64[M]")))
