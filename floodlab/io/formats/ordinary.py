"""Every other table, read by its headings and contents alone."""

from floodlab.io.choices import Choices
from floodlab.io.source import Sheet
from floodlab.io.tables.conventions import Conventions
from floodlab.io.tables.table import Table


def recognises(sheet: Sheet) -> bool:
    """Take whatever no other format did."""
    return True


def table_of(sheet: Sheet, choices: Choices) -> tuple[Table, Conventions]:
    """Return the table as it stands."""
    return sheet.table, Conventions()
