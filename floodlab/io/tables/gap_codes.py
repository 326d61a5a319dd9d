"""Warn of a flow that may be a code for a gap."""

from floodlab.io.tables.preamble import numbers_about_gaps
from floodlab.io.tables.readings import Rows
from floodlab.io.tables.table import Table
from floodlab.messages import Argument, Note
from floodlab.series.units import about_nines


def gap_codes(table: Table, rows: Rows) -> list[Note]:
    """Look for a largest flow that is all nines, or huge and repeated, and for the file's word."""
    rows = rows.with_flows()
    if nines := about_nines(rows.flow, rows.year if rows.year.any() else None):
        return nines
    largest = rows.flow.max()
    reasons = {}
    if 0 < 10 * rows.flow[rows.flow < largest].max(initial=0) < largest:
        reasons[f"{largest:.12g}"] = "it is over ten times the next largest"
    for code, text in numbers_about_gaps([*table.preamble.lines, *table.asides]).items():
        reasons[code] = f"the file says {' '.join(text.split())[:80]!r}"
    return [
        Note.warning(
            f"The flow {code} comes {count} times, and {reason}. If it is a code for a gap, read "
            "the file with ",
            Argument("missing", [code]),
            ".",
        )
        for code, reason in reasons.items()
        if (count := (rows.flow == float(code)).sum()) > 1
    ]
