"""The station's name, which several formats give beside its number."""

import re

from floodlab.io.source import Sheet
from floodlab.io.tables.table import Table


def in_header(sheet: Sheet, start: str) -> str:
    """Return the rest of the first line that begins with this pattern, or ""."""
    found = re.search(rf"^{start}(.*)", sheet.text[:100_000], re.MULTILINE)
    return found[1].strip(' \t\r,;"') if found else ""


def in_column(table: Table, label: str) -> str:
    """Return a column's first cell, or "". The table must hold only one station's rows."""
    return str(table.column(table.labels.index(label))[0]) if label in table.labels else ""
