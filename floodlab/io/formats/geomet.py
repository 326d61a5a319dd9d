"""CSV from GeoMet, the service that holds the Water Survey of Canada's records."""

import re

from floodlab.io.cells import Exact
from floodlab.io.choices import Choices
from floodlab.io.formats.station_names import in_column
from floodlab.io.source import Sheet
from floodlab.io.tables.conventions import Conventions
from floodlab.io.tables.headings import UNUSED
from floodlab.io.tables.numbers import shortest
from floodlab.io.tables.table import Table


def recognises(sheet: Sheet) -> bool:
    """Look for its heading STATION_NUMBER."""
    labels = sheet.table.labels
    return "station number" in labels and "param" not in labels


def _narrowed(cell: str) -> str:
    """Undo the widening from 32 bits, which would put 26.3 under a threshold of 26.3."""
    return Exact(shortest(float(cell))) if re.fullmatch(r"\d{1,9}\.\d+", cell) else cell


def table_of(sheet: Sheet, choices: Choices) -> tuple[Table, Conventions]:
    """Return the table. Only the service's own headings imply its units."""
    table = sheet.table
    is_own = "station_number" in map(str.lower, table.headings)
    units = "m³/s" if is_own and {"discharge", "peak code en"} & set(table.labels) else None
    if "units en" in table.labels:  # it holds a precision, and no unit
        table.meanings[table.labels.index("units en")] = UNUSED
    return table, Conventions(
        units, restore=_narrowed, name=lambda rows, _: in_column(rows, "station name")
    )
