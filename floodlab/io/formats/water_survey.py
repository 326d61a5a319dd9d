"""The Water Survey of Canada's CSV: daily flows, long or wide, and annual extremes."""

import re

from floodlab.io.cells import as_cells, each
from floodlab.io.choices import Choices
from floodlab.io.formats import months_across
from floodlab.io.source import Sheet
from floodlab.io.tables import series
from floodlab.io.tables.conventions import Conventions
from floodlab.io.tables.headings import UNUSED, names
from floodlab.io.tables.table import Table


def _is_extremes(table: Table) -> bool:
    return {"year", "mm dd", "max"} <= set(table.labels)


def _parameter_codes(table: Table) -> dict[str, int]:
    cells = set().union(*(table.column(index) for index in table.named("parameter")[:1]))
    names = {name: name.removesuffix(".0") for name in cells}
    return {name: int(code) for name, code in names.items() if code.isdecimal()}


def recognises(sheet: Sheet) -> bool:
    """Look for its numbered parameters, or for its layout of extremes."""
    table = sheet.table
    return "param" in table.labels or bool(_parameter_codes(table)) or _is_extremes(table)


def _one_flow_to_a_row(table: Table) -> Table:
    """Turn the wide table, or the annual extremes, into date, flow and symbol."""
    if months_across.month_columns(table):
        return months_across.one_flow_to_a_row(table)
    if not _is_extremes(table):
        return table
    labels = table.labels
    year, day, peak = map(labels.index, ("year", "mm dd", "max"))
    pairs = zip(table.column(year), table.column(day), strict=True)
    days = as_cells(["-".join(re.findall(r"\d+", " ".join(pair))) for pair in pairs])
    block = [days, table.column(peak), table.column(peak + 1)]
    long = table.stacked(["date", "peak flow", "sym"], [block], [year, day, peak, peak + 1])
    long.gather(1, [table.title(peak)])
    return long


def table_of(sheet: Sheet, choices: Choices) -> tuple[Table, Conventions]:
    """Return the discharge, which is parameter 1."""
    table = _one_flow_to_a_row(sheet.table)
    parameters = table.column(table.first("parameter"))
    # 60 is the discharge too, in a table that was put together from American records.
    others = [name for name, code in _parameter_codes(table).items() if code not in (1, 60)]
    series.keep_discharge(table, parameters, each(parameters, others.__contains__))
    if "type" in table.labels:  # a code for the kind of data
        table.meanings[table.labels.index("type")] = UNUSED
    is_own = bool(_parameter_codes(table)) or any(names(each, "flow") for each in set(parameters))
    return table, Conventions("m³/s" if is_own and "param" in table.labels else None)
