"""Tell a table's rows of data from its totals and notes."""

import re

import numpy as np

from floodlab.io.cells import Cells, shaped_like
from floodlab.io.tables import numbers
from floodlab.io.tables.columns import Columns
from floodlab.io.tables.finding import is_comment
from floodlab.io.tables.headings import names_time, words
from floodlab.io.tables.table import Table, kind
from floodlab.messages import FloodlabError, Note

_SUMMARY = re.compile(
    r"(grand )?(total|sum|mean|average|avg|moyenne|median|m(ax|in)(imum)?|count|n$|st(andar)?d(ev)?"
    r"|sd|st dev|ecart|variance|cv|skew(ness)?)\b"
)


def drop_prose(table: Table, columns: Columns) -> None:
    """Remove totals, repeated headings and notes."""
    times, flows = columns.times, table.column(columns.flow)
    keys = flows if times.key is None else table.column(times.key)
    if times.year is not None:
        keys = np.where(keys != "", keys, table.column(times.date))
    # Most rows plainly hold a date or a flow. The few others are looked at one by one.
    plain = shaped_like(keys, r"0[-0/.,: T]*") & flows.astype(bool) & (times.key is not None)
    if times.key is None and len(table.headings) == 1:
        plain = shaped_like(keys, r"0[0.,]*")
    figure = plain.copy()
    for row in np.flatnonzero(~plain):
        figure[row] = bool(re.match(r"[-+.<>]?\d(?!.*[a-z]{4})", keys[row]) or kind(keys[row]))
    last = int(np.max(np.flatnonzero(figure), initial=-1))
    no_prose = table.grid.headings is not None

    def is_data(row: int) -> bool:
        label = keys[row]
        if times.key is None:
            label = next(filter(None, table.grid.rows[table.rows[row]]))
        if not label[:1].isdigit() and _SUMMARY.match(words(label)):
            return False
        if times.key is None:
            no_number = numbers.MISSING.fullmatch(flows[row]) or numbers.NO_FLOW.fullmatch(
                flows[row]
            )
            return bool(row <= last or no_number)
        if figure[row] and (flows[row] or kind(keys[row])):
            return True
        # A flow without a proper date is kept, so that it is refused by name later.
        is_partly_dated = any(table.column(i)[row].isdecimal() for i in (times.month, times.day))
        return bool(row < last or no_prose or is_partly_dated) and numbers.is_number(flows[row])

    keep = plain.copy()
    keep[~plain] = [is_data(row) for row in np.flatnonzero(~plain).tolist()]
    if not keep.all():
        _account_for(table, np.flatnonzero(~keep).tolist(), last, flows)
    table.keep(keep)


def _account_for(table: Table, left_out: list[int], last: int, flows: Cells) -> None:
    """Note the rows that are left out, and warn if they may be flows or begin another table."""
    cells = {row: list(filter(None, table.grid.rows[table.rows[row]])) or [""] for row in left_out}
    lines = table.lines

    def quoted(row: int) -> str:
        return f"line {lines[row]}: {' '.join(cells[row])[:40]!r}"

    table.note(f"Lines that are not data, left out: {len(left_out)} ({quoted(left_out[0])}).")
    prose = [row for row in left_out if not _SUMMARY.match(words(cells[row][0]))]
    table.asides = [*table.asides, *(" ".join(cells[row]) for row in prose[:20])]
    if lost := [row for row in prose if numbers.is_number(flows[row])]:
        told = f"Lines with a number but no date were left out: {len(lost)} ({quoted(lost[0])})."
        table.notes.append(Note.warning(told, " If they are flows, give them dates."))

    # A printed table repeats its title and its headings on each page.
    among = [row for row in prose if row < last]
    above = {"\t".join(filter(None, table.headings)), *map(str.strip, table.preamble.lines)}
    new = [row for row in among if "\t".join(cells[row]) not in above]
    if new and any(len(cells[row]) > 1 and any(map(names_time, cells[row])) for row in among):
        told = f"Another table seems to begin at {quoted(new[0])}. Both were read as one record."
        table.notes.append(Note.warning(told, " If that is wrong, save each in a file of its own."))
    elif new:
        _warn_of_division(table, lines[new[0]], " ".join(cells[new[0]]))


def _warn_of_division(table: Table, line: int, text: str) -> None:
    """Warn of words between rows of data, unless a column says whose rows they are."""
    is_after_data = table.lines[0] < line
    if is_after_data and not table.named("station") and re.match(r"\W*[^\W\d]{3}", text):
        told = f"Text divides the table at line {line}: {text[:40]!r}. It was read as one record."
        remedy = " If another station begins there, save each in a file of its own."
        table.notes.append(Note.warning(told, remedy))


def check_comments(table: Table) -> None:
    """Look at the comments among the rows, which may each introduce a station."""
    above = {line.replace("\t", " ") for line in table.preamble.lines}
    first, last = table.rows.min(), table.rows.max()
    for row in table.grid.holding("#"):
        text = " ".join(cells := table.grid.rows[row])
        if first < row < last and is_comment(cells) and text not in above:
            _warn_of_division(table, table.grid.lines[row], text.strip())
            return


def refuse_slipped_cells(table: Table, columns: Columns) -> None:
    """Refuse a row with so many or so few cells that its flow may be in the wrong column."""
    separator, width = table.grid.separator, len(table.headings)
    if separator not in (",", " "):
        return
    ends_without_heading = table.contents[-1] and not table.headings[-1]
    if separator == " " and any(table.headings) and ends_without_heading:
        told = (
            "The rows have more cells than there are headings, so a heading may have been taken "
            "for another column's. Give every column a heading, or separate the cells by tabs."
        )
        table.notes.append(Note.warning(told))
    needed = [i for i, held in enumerate(table.contents) if held or i == columns.flow]
    for row in table.rows[table.widths != width]:
        cells = table.grid.rows[row]
        too_many = any(map(numbers.is_number, cells[width:]))
        figures = sum(bool(kind(cell) or numbers.MISSING.fullmatch(cell)) for cell in cells)
        is_short = figures < len(needed) and len(cells) < width
        too_few = separator == " " and is_short and any(map(kind, cells[columns.flow :]))
        if too_many or too_few:
            raise FloodlabError(
                f"Line {table.grid.lines[row]} has {len(cells)} cells under {width} columns, so "
                "its flow is in doubt. Separate the cells by tabs or semicolons, or quote numbers "
                'like "1,234".'
            )
