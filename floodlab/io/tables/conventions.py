"""The rules that a format brings to its table."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from floodlab.io.choices import RecordKind
from floodlab.io.tables.headings import words
from floodlab.io.tables.table import Table
from floodlab.series.daily import DailyFlow
from floodlab.series.facts import Fact, facts_in
from floodlab.series.peaks import Peaks

Record = DailyFlow | Peaks


def typed_flag(flag: str, heading: str) -> tuple[str, Fact]:
    """Return a flag that someone typed, with its meaning added if need be, and its facts."""
    facts = facts_in(flag)
    ticked = "historic" in words(heading) and words(flag) in ("1", "true", "yes", "y", "x", "oui")
    if ticked or (re.match(r"h$|hist", words(flag)) and "historic" not in flag):
        return f"{flag} (historic)", facts | Fact.HISTORIC
    return flag, facts


@dataclass(frozen=True)
class Conventions:
    """A format's own rules.

    `units` hold unless the table states others. `restore` mends a cell of flow before it is read.
    `explain` is given a flag and its heading. With `own_years`, the format numbers the years.
    `name` finds the name of a station, and `finish` has the last word on its record. Both are given
    that station's rows.
    """

    units: str | None = None
    water_years: bool = False
    own_years: bool = False
    kind: RecordKind | None = None
    restore: Callable[[str], str] | None = None
    explain: Callable[[str, str], tuple[str, Fact]] = typed_flag
    name: Callable[[Table, str | None], str] = lambda table, station: ""
    finish: Callable[[Table, Record], Record] = lambda table, record: record
