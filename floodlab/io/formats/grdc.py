"""The Global Runoff Data Centre's daily files."""

from floodlab.io.choices import Choices
from floodlab.io.formats.station_names import in_header
from floodlab.io.source import Sheet
from floodlab.io.tables.conventions import Conventions
from floodlab.io.tables.numbers import with_decimal_point
from floodlab.io.tables.table import Table


def recognises(sheet: Sheet) -> bool:
    """Look for its headings."""
    return {"yyyy mm dd", "value"} <= set(sheet.table.labels)


def table_of(sheet: Sheet, choices: Choices) -> tuple[Table, Conventions]:
    """Return the table. The units stand in the lines above it."""
    place = (in_header(sheet, f"# {line}:") for line in ("River", "Station"))
    name = " at ".join(filter(None, place))
    return sheet.table, Conventions(restore=with_decimal_point, name=lambda *_: name)
