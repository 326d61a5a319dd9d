"""The UK National River Flow Archive's daily CSV: lines of metadata, and then no headings."""

import numpy as np

from floodlab.io.choices import Choices
from floodlab.io.source import Sheet
from floodlab.io.tables.conventions import Conventions
from floodlab.io.tables.finding import table_under
from floodlab.io.tables.headings import names
from floodlab.io.tables.table import Table
from floodlab.messages import FloodlabError, Note

_GROUPS = ("file", "database", "station", "dataType", "data")


def _metadata(sheet: Sheet) -> list[list[str]]:
    return [cells for cells in sheet.grid.rows[:100] if cells[0] in _GROUPS and len(cells) > 2]


def recognises(sheet: Sheet) -> bool:
    """Look for lines such as station,id,39001."""
    groups = [cells[0] for cells in _metadata(sheet)]
    return len(groups) >= 2 and ("station" in groups or "dataType" in groups)


def table_of(sheet: Sheet, choices: Choices) -> tuple[Table, Conventions]:
    """Return the table under the metadata."""
    about = _metadata(sheet)
    measure = next((value for _, name, value, *_ in about if name == "parameter"), "flow")
    if not names(measure, "discharge"):
        raise FloodlabError(
            f"The file holds {measure[:40].lower()}, not river flow. Download the daily flows."
        )
    units = next((value for _, name, value, *_ in about if name == "units"), "")
    table = table_under(sheet.grid, ["date", f"flow {units}", "flag"], 0, 0)
    table.keep(~np.isin(table.column(0), _GROUPS))
    table.asides = [" ".join(row) for row in about if row[0] == "station"]
    table.notes.append(
        Note(f"Lines of NRFA metadata, read only for the name and units: {len(about)}.")
    )
    name = next((row[2] for row in about if row[:2] == ["station", "name"]), "")
    return table, Conventions(name=lambda *_: name)
