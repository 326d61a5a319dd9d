"""The printed numbers, kept as text, and the rule that gives each its verdict."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, fields
from functools import cache
from typing import TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from floodlab.io.files import shipped
from floodlab.messages import require_choice
from floodlab.statistics.arrays import Values

_FILES = {"1985": "ashkar_bobee_1985.csv", "1998": "adamowski_1998.csv"}


@dataclass(frozen=True)
class Entry:
    """One printed number: a row of a file in data/, whose README explains the columns."""

    paper: str
    table: str
    row: str
    column: str
    printed: str
    digit: str
    verdict: str
    verdict_with_record: str
    cause: str

    @property
    def key(self) -> tuple[str, str, str]:
        """Where it stands: its table, row and column."""
        return self.table, self.row, self.column

    @property
    def unit(self) -> float:
        """One unit of its last significant digit."""
        return float(self.digit or last_digit(self.printed))


def results(tables: Collection[str] | None = None) -> list[Entry]:
    """Return the printed numbers that are results and not inputs, of some tables or of all."""
    return [
        entry
        for entry in entries()
        if entry.verdict != "input" and (tables is None or entry.table in tables)
    ]


@cache
def entries() -> tuple[Entry, ...]:
    """Return every printed number."""
    papers = [
        pd.read_csv(shipped("data") / name, dtype=str, keep_default_na=False).assign(paper=paper)
        for paper, name in _FILES.items()
    ]
    table = pd.concat(papers).fillna("")[[field.name for field in fields(Entry)]]
    return tuple(Entry(*row) for row in table.to_numpy())


def names() -> list[str]:
    """Return the names of the tables, and of the sections whose text gives results."""
    return list(dict.fromkeys(entry.table for entry in entries()))


def table_named(table: str) -> str:
    """Return a table's name in data/, from any usual way of writing it.

    >>> table_named("Table V"), table_named("v"), table_named("section 2.2.8")
    ('V', 'V', '2.2.8')
    """
    name = re.sub("^(TABLE|SECTION)", "", str(table).strip().upper()).strip()
    require_choice("table", name if name in names() else table, names())
    return name


def last_digit(text: str) -> float:
    """Return one unit of the last printed digit.

    >>> last_digit(".0020"), last_digit("262")
    (0.0001, 1.0)
    """
    return 10.0 ** -len(text.partition(".")[2])


def laid_out(texts: Mapping[Entry, str]) -> pd.DataFrame:
    """Arrange a text for each of one table's entries in its rows and columns."""
    at = {(entry.row, entry.column): text for entry, text in texts.items()}
    rows, columns = (list(dict.fromkeys(labels)) for labels in zip(*at, strict=True))
    cells = [[at.get((row, column), "") for column in columns] for row in rows]
    return pd.DataFrame(cells, index=rows, columns=columns)


def printed(table: str) -> pd.DataFrame:
    """Return a published table as it was printed.

    Parameters
    ----------
    table : str
        "1.1" or "2.2" for a table of Ashkar & Bobée (1985), "1.2" or "2.2.8" for a section of it,
        or "I" to "V" for a table of Adamowski, Liang & Patry (1998). "Table V" and "v" will do too.

    Returns
    -------
    DataFrame
        The numbers as text, so that they keep their printed digits.

    Raises
    ------
    FloodlabError
        If there is no such table.

    Examples
    --------
    >>> import floodlab as fl
    >>> fl.published.printed("II").loc["AM", "l1"]
    '110.7'
    """
    name = table_named(table)
    return laid_out({entry: entry.printed for entry in entries() if entry.table == name})


VERDICTS = ("matches", "within rounding", "differs", "needs record")
_SLACK = 1e-9  # of a digit, so that binary fractions cannot tip an exact tie


@dataclass(frozen=True)
class Ours:
    """Our value for a printed number.

    `rounding_sd` is the standard deviation that the rounding of the printed inputs gives it.
    `without` names each choice behind it that we inferred by matching this river's tables. Beside
    the name is the value by the paper's own text, or NaN where the text gives no other way.
    """

    value: Values
    rounding_sd: float = 0.0
    is_count: bool = False
    without: Mapping[str, float] = field(default_factory=dict)

    @staticmethod
    def from_nudged(values: ArrayLike, without: Mapping[str, float] | None = None) -> Ours:
        """Take the value from the inputs as printed, then one for each input moved half a digit.

        An error that is uniform within half a digit either way has a variance of a third of that
        half squared, and the variances of independent inputs add.
        """
        value, *nudged = np.atleast_1d(values).tolist()
        variance = sum((moved - value) ** 2 for moved in nudged) / 3
        return Ours(value, variance**0.5, without=without or {})


#: Our value for each (table, row, column).
Computed: TypeAlias = dict[tuple[str, str, str], Ours]


def verdict(printed: str, digit: float, ours: Ours | None) -> str:
    """Compare a printed number, whose last digit is worth `digit`, with ours.

    >>> verdict("2.47", 0.01, Ours(2.479)), verdict("2.47", 0.01, Ours(2.461))
    ('matches', 'within rounding')
    """
    if ours is None:
        return "needs record"
    if printed == "accepted":  # a hypothesis, at the 5% level; ours is the p-value
        return "matches" if ours.value >= 0.05 else "differs"
    number = float(printed)
    if ours.is_count:
        return "matches" if ours.value == number else "differs"
    # In digits, and counted away from zero, since truncating drops what lies on that side.
    beyond = (float(ours.value) - number) / digit * (-1 if printed.startswith("-") else 1)
    rounds, truncates = abs(beyond) <= 0.5 + _SLACK, 0 <= beyond < 1 - _SLACK
    if rounds or truncates:
        return "matches"
    allowed = 1 + 3 * ours.rounding_sd / digit
    return "within rounding" if abs(beyond) <= allowed + _SLACK else "differs"


def choices_needed(printed: str, digit: float, ours: Ours | None) -> list[str]:
    """Return the inferred choices without which this number's verdict would be worse."""
    if ours is None:
        return []

    def rank(value: Values) -> int:
        return VERDICTS.index(verdict(printed, digit, Ours(value, ours.rounding_sd, ours.is_count)))

    return [choice for choice, value in ours.without.items() if rank(value) > rank(ours.value)]
