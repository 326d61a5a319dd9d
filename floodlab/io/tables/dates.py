"""The spellings of dates and times. A whole column decides the order of day and month."""

import datetime
import re
import unicodedata
from calendar import month_name, monthrange
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from floodlab.io.cells import Cells, Grid, shapes
from floodlab.messages import Argument, FloodlabError, Note
from floodlab.presentation import list_years
from floodlab.series.steps import look_monthly
from floodlab.statistics.arrays import Integers, Mask

_MONTHS = (
    "jan|ene fe[bv] mar a[pvb]r ma[yi] jui?n jui?l aug|aou|ago se[pt] o[ck]t|out nov de[cz]|dic"
)
_CLOCK = r"\d\d?[:h]\d\d(?::\d\d(?:[.,]\d+)?)?"
_ZONE = r" ?(?i:[AP]M)? ?\(?(?:[Zz]|[A-Z]{3,4})?(?:[-+][\d:]+)?\)?"
# Three numbers, apart or run together, with a time of day before or after them.
_NUMERIC = re.compile(
    rf"X?(?:(?P<before>{_CLOCK}){_ZONE}[ ,]+)?"
    r"(?:(\d{1,4})[-/._ 年] ?(\d\d?)[-/._ 月] ?(\d{4}|\d\d?)日?|(\d{4})(\d\d)(\d\d))"
    rf"(?:(?:[-Tt/._:@]|,? +|(?<=\d{{8}}))(?P<after>{_CLOCK}|(?:\d\d[-._]?){{1,3}}){_ZONE})?\*?",
    re.ASCII,
)
# Beside a month's name, the time may stand anywhere, and so may a weekday.
_TIME = re.compile(rf"(?:T|at |:)?(?<!\d)({_CLOCK}|(?<=\d{{4}}[ :])\d{{4}}$){_ZONE}(?!\w)")
_WEEKDAY = re.compile(r"\b(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*|^[a-z]{3,9},(?= \d* ?[a-z])")
_PARTIAL = re.compile(r"([12]\d{3})(?:[-/M](\d\d?|\d{4})|\.0+)?", re.ASCII)
_NAMED = re.compile(r"(?:(\d{1,4})(?:st|nd|rd|th|er)?[-/. ]*)?([a-z]{3,9})[-/. ]*([\d,/. -]+)")


class Parts(NamedTuple):
    """A column of dates. An unknown month or day is 0."""

    year: Integers
    month: Integers
    day: Integers


def plain_words(text: str) -> str:
    """Return the text in lower case, without accents."""
    return unicodedata.normalize("NFD", text).encode("ascii", "ignore").decode().lower()


def month_number(name: str) -> int:
    """Return the number of an English or French month, or 0."""
    name = plain_words(name)
    return next((n for n, start in enumerate(_MONTHS.split(), start=1) if re.match(start, name)), 0)


def _three(found: re.Match[str]) -> tuple[int, int, int]:
    """Return the groups of `_NUMERIC` that hold the date."""
    return (2, 3, 4) if found[2] else (5, 6, 7)


def split(cell: str) -> tuple[tuple[int, int, int], bool] | None:
    """Return a date's three numbers, and whether they are surely year, month and day."""
    if len(cell) > 45:
        return None
    if found := _NUMERIC.fullmatch(cell):
        first, second, third = found.group(*_three(found))
        return (int(first), int(second), int(third)), len(first) == 4
    cell = _TIME.sub(" ", cell).strip(" ,*")
    if found := re.fullmatch(r"(\d\d?)[-/]([12]\d{3})", cell, re.ASCII):
        return (int(found[2]), int(found[1]), 0), True
    if found := _PARTIAL.fullmatch(cell):
        return (int(found[1]), int(found[2] or 0), 0), True
    cell = _WEEKDAY.sub("", plain_words(cell)).strip(" ,.")
    if _NUMERIC.fullmatch(cell):
        return split(cell)
    if (found := _NAMED.fullmatch(cell)) and (month := month_number(found[2])):
        match [int(part) for part in re.findall(r"\d+", f"{found[1] or ''} {found[3]}")]:
            case [year] if year > 999:
                return (year, month, 0), True
            case [year, day] if year > 999:
                return (year, month, day), True
            case [day, year]:
                return (year, month, day), True
    return None


def as_days(parts: Parts) -> NDArray[np.datetime64]:
    """Return NumPy dates, NaT where the month or day is unknown."""
    year, month, day = parts
    firsts = ((year - 1970) * 12 + month - 1).astype("datetime64[M]").astype("datetime64[D]")
    days = firsts + (day - 1).astype("timedelta64[D]")
    return np.where((month > 0) & (day > 0), days, np.datetime64("NaT", "D"))


def impossible(parts: Parts, earliest: int = 1000) -> Mask:
    """Return which rows are no date of the calendar, from the year `earliest` on."""
    year, month, day = parts
    spills = (month > 0) & (day > 28)
    late = Parts(year[spills], month[spills], day[spills])
    spills[spills] = as_days(late).astype("datetime64[M]").astype(int) % 12 + 1 != late.month
    return spills | (month > 12) | (day > 31) | (year < earliest) | (year > 2999)


def _digits(cells: Cells) -> Callable[[tuple[int, int]], Integers]:
    """Return a way to read the number in one span of cells that share a shape."""
    letters = np.frombuffer("".join(cells.tolist()).encode(), np.uint8).reshape(len(cells), -1)

    def number(span: tuple[int, int]) -> Integers:
        value = np.zeros(len(cells), dtype=np.int64)
        for position in range(*span):
            value = 10 * value + (letters[:, position] - ord("0"))
        return value

    return number


_NO_DATE = ((0, 13, 0), True)


def split_all(cells: Cells) -> tuple[Parts, Mask]:
    """Do as `split` does, for a whole column. What is no date gets month 13."""
    if 0 < len(cells) < 100:  # so few are quicker one by one
        each, are_sure = zip(*(split(cell) or _NO_DATE for cell in cells), strict=True)
        return Parts(*np.array(each, dtype=np.int64).T.copy()), np.array(are_sure)
    three, sure = np.zeros((3, len(cells)), dtype=np.int64), np.ones(len(cells), dtype=bool)
    for shape, rows in shapes(cells):
        if len(shape) <= 45 and shape.isascii() and (found := _NUMERIC.fullmatch(shape)):
            number = _digits(cells[rows])
            for part, group in zip(three, _three(found), strict=True):
                part[rows] = number(found.span(group))
            sure[rows] = len(found[_three(found)[0]]) == 4
        else:
            for row in rows:
                three[:, row], sure[row] = split(cells[row]) or _NO_DATE
    return Parts(*three), sure


def _hour_and_minute(shape: str) -> re.Match[str] | None:
    if found := _NUMERIC.fullmatch(shape):
        start = max(found.start("before"), found.start("after"))
    else:
        found = _TIME.search(shape) or re.fullmatch("(0000)", shape)
        start = found.start(1) if found else -1
    return re.compile(r"(00?)[-:h._]?(00)?").match(shape, start) if start >= 0 else None


def minutes_of_day(cells: Cells) -> Integers:
    """Return the time of day that each date or time holds; 0 where it holds none."""
    minutes = np.zeros(len(cells), dtype=np.int64)
    for shape, rows in shapes(cells):
        if (found := _hour_and_minute(shape[:45])) and shape.isascii():
            number = _digits(cells[rows])
            hours = number(found.span(1))
            if half := re.search("[AP]M", shape.upper()):
                hours = hours % 12 + (12 if half[0] == "PM" else 0)
            minutes[rows] = 60 * hours + (number(found.span(2)) if found[2] else 0)
        elif re.fullmatch(r"0{5}\.0+", shape):  # a spreadsheet's day number
            minutes[rows] = np.round(cells[rows].astype(float) % 1 * 1440)
        elif shape in ("0", "00"):  # a column of hours
            minutes[rows] = 60 * cells[rows].astype(np.int64)
    return minutes


@dataclass(frozen=True)
class Reading:
    """Some dates, notes on how they were read and on their centuries, and their order."""

    parts: Parts
    notes: tuple[Note, ...] = ()
    century_notes: tuple[Note, ...] = ()
    order: str = "year first"


def _with_centuries(parts: Parts) -> Parts:
    """Give two-digit years a century: none is in the future, and a series in order stays so."""
    full, short = parts.year.copy(), parts.year < 100
    if short.any():
        years, now = full[short], datetime.date.today().year
        steps = (np.diff(years) + 50) % 100 - 50
        if (steps >= 0).all() or (steps <= 0).all():
            years = years[0] + np.append(0, steps.cumsum())
            full[short] = years + (now - years.max()) // 100 * 100
        else:
            full[short] = years + (now - years) // 100 * 100
    return Parts(full, parts.month, parts.day)


def _follow_daily(parts: Parts, earliest: int) -> bool:
    # Possible dates only: 03/04/1990, 03/04/1991 are not the 1990th and 1991st of April.
    steps = np.abs(np.diff(as_days(parts)[~impossible(parts, earliest)]))
    steps = steps[steps != np.timedelta64(0, "D")]  # between readings on one day
    return len(steps) > 1 and bool(np.mean(steps == np.timedelta64(1, "D")) > 0.5)


def _whole_column(cells: Cells, day_zero: datetime.date) -> Reading | None:
    """Read the spellings that are dates only if every cell has them."""
    numbered = all(re.fullmatch(r"\d{4,5}(\.\d+)?", cell) for cell in cells)
    if numbered and any(float(cell) > 2999 for cell in cells):
        days = [day_zero + datetime.timedelta(int(float(cell))) for cell in cells]
        system = max(day_zero.year, 1900)
        note = Note(f"The dates were read as spreadsheet day numbers, in the {system} system.")
        return Reading(Parts(*np.transpose([(d.year, d.month, d.day) for d in days])), (note,))
    if all(re.fullmatch(r"[012]?[0-9]{3}", cell) for cell in cells):
        years = cells.astype(np.int64)
        # They are paleofloods before a gauge's floods, or a model's years from 0001.
        if 0 < (early := years < 1000).sum() < len(years) / 2 or cells[0].startswith("0"):
            note = Note(f"Years before 1000 were taken as written: {list_years(years[early])}.")
            return Reading(Parts(years, 0 * years, 0 * years), (note,))
    spans = (re.fullmatch(r"(\d{4})[-/](?:\d\d)?(\d\d)", cell) for cell in cells)
    if all(span and (int(span[1]) + 1) % 100 == int(span[2]) for span in spans):
        years = np.array([int(cell[:4]) + 1 for cell in cells])
        note = Note(f"A year such as {cells[0]} is named for its end.")
        return Reading(Parts(years, 0 * years, 0 * years), (note,))
    return None


def _orders(cells: Cells) -> tuple[dict[str, Parts], Mask]:
    """Return the dates in each order that their numbers might have, and which leave no doubt."""
    if all(re.fullmatch(r"[0-9][0-9]", cell) for cell in cells):
        years = cells.astype(np.int64)
        (first, second, third), sure = Parts(years, 0 * years, 0 * years), years >= 0
    else:
        (first, second, third), sure = split_all(cells)
    if sure.all():
        return {"year first": Parts(first, second, third)}, sure

    def unless_sure(year: Integers, month: Integers, day: Integers) -> Parts:
        return Parts(
            np.where(sure, first, year), np.where(sure, second, month), np.where(sure, third, day)
        )

    orders = {
        "day first": unless_sure(year=third, month=second, day=first),
        "month first": unless_sure(year=third, month=first, day=second),
        "year first": Parts(first, second, third),
    }
    return orders, sure


def _likely_orders(readings: dict[str, Parts], earliest: int) -> list[str]:
    """Return the orders that the run of the dates leaves open."""
    if len(readings) == 1:
        return list(readings)
    daily = [name for name, parts in readings.items() if _follow_daily(parts, earliest)]
    # The first of each month reads the other way round as the first twelve days of January.
    monthly = [
        name
        for name in ("day first", "month first")
        if (readings[name].day == 1).all() and look_monthly(np.unique(as_days(readings[name])))
    ]
    if monthly and np.ptp(readings[monthly[0]].year) > 0:
        return monthly
    return daily + monthly or ["day first", "month first"]


def _are_model_years(cells: Cells) -> bool:
    """Return whether most years are written out with a leading zero, as in 0001-01-01."""
    sample = cells[:: 1 + len(cells) // 20]
    if not re.search(r"(?<!\d)0\d{3}", " ".join(sample)):
        return False
    some = [_NUMERIC.fullmatch(cell[:45]) for cell in sample]
    numbers = [" ".join(found.group(*_three(found))) for found in some if found]
    return 2 * sum(bool(re.search(r"\b0\d{3}", each)) for each in numbers) > len(some)


def _not_a_date(cell: str, line: int, parts: Parts, row: int, order: str) -> FloodlabError:
    if not cell:
        return FloodlabError(f"Line {line} has a flow but no date. Give it one, or remove it.")
    told = f"Line {line}: {cell[:40]!r} is not a date{order}."
    if ((parts.month == 2) & (parts.day == 30)).any() and parts.day.max() == 30 < len(parts.day):
        return FloodlabError(
            f"{told} Every month has 30 days, as in a climate model's 360-day calendar, which "
            "cannot be read. Save each year's largest flow, in a table of years and flows."
        )
    year, month, day = (int(part[row]) for part in parts)
    if year >= 1 and 1 <= month <= 12 and day <= 31 and day > (last := monthrange(year, month)[1]):
        return FloodlabError(
            f"{told} {month_name[month]} {year} had {last} days. Correct the date, or remove the "
            "flow if the month was only padded."
        )
    return FloodlabError(f"{told} Write it as 1990-03-13.")


def is_day_first(cells: Cells) -> bool | None:
    """Return the order of day and month, if the cells show one and none of them has the other."""
    if all(re.match(r"\d{4}", cell) or not cell for cell in cells[:: 1 + len(cells) // 50]):
        return None  # which spares a second reading of a long column
    try:
        order = read_dates(cells, np.arange(len(cells)), None, needed=False).order
    except FloodlabError:
        return None
    if order == "year first":
        return None
    wrong = {name: impossible(parts, 0) for name, parts in _orders(cells)[0].items()}
    only_otherwise = wrong[order] & ~(wrong["day first"] & wrong["month first"])
    return None if only_otherwise.any() else order == "day first"


def read_dates(
    cells: Cells,
    lines: Integers,
    dayfirst: bool | None,
    needed: Mask | bool = True,
    day_zero: datetime.date = Grid.day_zero,
) -> Reading:
    """Return each cell's year, month and day, and notes on what was interpreted.

    A row that is not `needed`, such as a 30 February without a flow, may be no date.
    """
    if reading := _whole_column(cells, day_zero):
        return reading
    orders, sure = _orders(cells)
    if dayfirst is not None and len(orders) > 1:
        name = "day first" if dayfirst else "month first"
        orders = {name: orders[name]}
    earliest = 1 if _are_model_years(cells) else 1000
    readings = orders if earliest == 1 else {n: _with_centuries(p) for n, p in orders.items()}
    names = _likely_orders(readings, earliest)
    faults = {name: impossible(readings[name], earliest) for name in names}
    name = min(names, key=lambda name: faults[name].sum())
    if (wrong := faults[name] & needed).any():
        row = int(wrong.argmax())
        order = "" if sure[row] else f" with the {name}, as in the other rows"
        raise _not_a_date(cells[row], lines[row], readings[name], row, order)
    for other in sorted(set(names) - {name}):
        differ = np.not_equal(readings[other], readings[name]).any(axis=0)
        is_as_good = faults[other].sum() == faults[name].sum()
        if differ.any() and is_as_good and "." not in cells[differ.argmax()]:
            raise FloodlabError(
                f"{cells[differ.argmax()]} could have the day or the month first. Give ",
                Argument("dayfirst", True),
                " or ",
                Argument("dayfirst", False),
                ".",
            )
    parts, notes, centuries = readings[name], [], []
    if not sure.all():
        notes.append(Note(f"Dates such as {cells[sure.argmin()]} were read with the {name}."))
    span = f"{parts.year.min()} to {parts.year.max()}"
    if earliest == 1:
        notes.append(Note(f"The years were taken as written, {span}, as in a model run."))
    elif (orders[name].year < 100).any():
        centuries.append(Note(f"Two-digit years were read as {span}."))
    return Reading(parts, tuple(notes), tuple(centuries), name)
