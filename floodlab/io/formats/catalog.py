"""The formats of table that `fl.read` knows, in the order in which they are asked."""

from typing import Protocol

from floodlab.io.choices import Choices
from floodlab.io.formats import (
    days_across,
    geomet,
    grdc,
    months_across,
    nrfa_daily,
    nrfa_peaks,
    ordinary,
    usgs,
    water_survey,
    waterml,
    watstore,
    years_across,
)
from floodlab.io.source import Sheet
from floodlab.io.tables.conventions import Conventions
from floodlab.io.tables.table import Table


class Format(Protocol):
    """What the module of each format offers."""

    def recognises(self, sheet: Sheet) -> bool:
        """Return whether this is one of the format's own files."""

    def table_of(self, sheet: Sheet, choices: Choices) -> tuple[Table, Conventions]:
        """Return the table, with one flow to a row, and the rules for reading it."""


# Those that look at `sheet.table` come after those that do not: a file may have no such table.
FORMATS: tuple[Format, ...] = (
    waterml,
    watstore,
    nrfa_peaks,
    nrfa_daily,
    days_across,
    usgs,
    geomet,
    water_survey,
    grdc,
    months_across,
    years_across,
    ordinary,
)


def identify(sheet: Sheet) -> Format:
    """Return the first format that recognizes the sheet. The ordinary table takes any."""
    return next(each for each in FORMATS if each.recognises(sheet))
