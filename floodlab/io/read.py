"""`read`: open a file of flows as it comes. Identify its format, and let that read it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from floodlab.io.choices import Choices, DecimalMark, Duplicates, RecordKind, question
from floodlab.io.formats import ordinary, saved
from floodlab.io.formats.catalog import identify
from floodlab.io.source import Sheet, Source, described, file_name, load
from floodlab.io.tables.columns import candidates, only_one
from floodlab.io.tables.conventions import Conventions, Record
from floodlab.io.tables.record import relabelled
from floodlab.io.tables.selection import one_record
from floodlab.io.tables.stations import columns_of
from floodlab.io.tables.table import NoTable, Table
from floodlab.messages import Argument, FloodlabError, Note, require_choice
from floodlab.series.daily import DailyFlow
from floodlab.series.peaks import Peaks


def read(
    source: Source,
    *,
    station: str | None = None,
    sheet: str | None = None,
    column: str | int | None = None,
    dayfirst: bool | None = None,
    decimal: DecimalMark | None = None,
    duplicates: Duplicates | None = None,
    missing: Iterable[str] = (),
    kind: RecordKind | None = None,
    units: str | None = None,
    where: Mapping[str, object] | None = None,
) -> DailyFlow | Peaks:
    r"""Read daily flows or flood peaks from a file, text or a pandas table.

    The format is detected. The keyword arguments are needed only when an error asks for one.

    Parameters
    ----------
    source : str, path, bytes, file object, DataFrame or Series
        A text or Excel file, its contents, or a table.
    station : str, optional
        The station to read, which the file must name. "all" says that a column which could name
        stations does not.
    sheet : str, optional
        The sheet to read, if several hold flows.
    column : str or int, optional
        The column of flows: its heading, or its position counted from 1.
    dayfirst : bool, optional
        Whether 01/02/2003 is 1 February (True) or 2 January (False).
    decimal : {".", ","}, optional
        The decimal mark.
    duplicates : {"first", "last", "max", "keep"}, optional
        Which flow to take when a date is repeated. "keep" treats them as separate floods.
    missing : iterable of str, optional
        Further codes for a missing value, such as "-1". The word "negative" stands for every flow
        below zero.
    kind : {"daily", "peaks"}, optional
        What the file holds.
    units : str, optional
        A label for the units. Nothing is converted, so you are warned if the file states others.
    where : dict, optional
        Read only the rows that have these cells, as in ``{"basin": "31", "no": "5"}``. The keys are
        headings as the file spells them, or positions counted from 1.

    Returns
    -------
    DailyFlow or Peaks
        The record. Its `notes` list whatever was skipped or interpreted, with a warning if nothing
        says that it is a flow. Its `provenance` gives the sheet, the column and the rows.

    Raises
    ------
    FloodlabError
        If the source cannot be read or is ambiguous, or if `station`, `sheet`, `column` or `where`
        picks out nothing. The message names any argument that would settle the doubt.

    Examples
    --------
    >>> import floodlab as fl
    >>> fl.read("Year;Débit (m³/s)\n2001;310,5\n2002;NA\n2003;460")
    2 floods, 2001-2003, in m³/s
      Note: The comma was read as the decimal mark.
      Note: Rows without a flow, left out: 1 NA.
    """
    given = Choices.of(station, column, dayfirst, decimal, duplicates, missing, kind, units, where)
    return read_with(source, replace(given, file_name=file_name(source)), sheet)


def read_contents(contents: str | bytes, origin: object, **options: Any) -> Record:
    """Do as `read` would with a file, whose contents are already at hand."""
    arguments = {**(read.__kwdefaults__ or {}), **options}
    sheet = arguments.pop("sheet")
    choices = replace(Choices.of(**arguments), file_name=file_name(origin))
    return relabelled(read_with(contents, choices, sheet), source=described(origin))


def read_with(source: Source, choices: Choices, sheet: str | None = None) -> Record:
    """Do the work of `read`."""
    sheets = load(source)
    likely = likely_sheets(sheets, sheet)
    if sheet is None and choices.station in likely and len(likely) > 1:
        likely, sheet = [choices.station], choices.station
    if len(likely) > 1:
        raise question(f"{len(likely)} sheets hold tables of numbers.", "sheet", likely)
    name = likely[0]
    if saved.recognises(sheets[name]):
        record = saved.read(sheets[name], choices)
    else:
        table, rules = opened(sheets, name, choices, is_chosen=sheet is not None)
        choices = replace(choices, file_name=f"{choices.file_name} {name}")
        found = columns_of(table, candidates(table, choices.column), choices.station)
        record = one_record(table, only_one(table, found), choices, rules)
        record = relabelled(record, notes=(*record.notes, *choices.unheeded(table.heeded)))
    return with_origin(record, source, name, choices)


def opened(
    sheets: dict[str, Sheet], name: str, choices: Choices, is_chosen: bool
) -> tuple[Table, Conventions]:
    """Return a sheet's table, and the rules of its format."""
    table, rules = identify(sheets[name]).table_of(sheets[name], choices)
    if len(sheets) > 1:
        others = "" if is_chosen else "; the others hold no flows"
        table.notes.insert(0, Note(f"Sheet {name!r} was read{others}."))
    if not re.fullmatch(r"[^\W\d]* ?\d?\d|Sheet|", name):  # Sheet1, in any language, says nothing
        table.asides = [name, *table.asides]
    return table, rules


def with_origin(record: Record, source: Source, sheet: str, choices: Choices) -> Record:
    """Return the record with its source, its sheet and the user's choices."""
    which = [f"The sheet {sheet!r} was read."] if sheet else []
    # A column that the user named is already in the record's own words, if it has a heading.
    said = replace(choices, column=None) if record.provenance else choices
    steps = (*which, *record.provenance, *said.in_words())
    return relabelled(record, source=record.source or described(source), provenance=steps)


def likely_sheets(sheets: dict[str, Sheet], wanted: str | None) -> list[str]:
    """Return the name of the sheet that is wanted, or else of those that may hold flows."""
    if wanted is not None and list(sheets) == [""]:
        raise FloodlabError("This is not a workbook, so leave out ", Argument("sheet"), ".")
    if wanted is not None:
        require_choice("sheet", wanted, sheets)
        return [wanted]
    if len(sheets) == 1:
        return list(sheets)
    with_numbers, telling = [], []
    for name, sheet in sheets.items():
        try:
            is_known = saved.recognises(sheet) or identify(sheet) is not ordinary
            if is_known or _looks_like_flows(sheet.table):
                telling.append(name)
        except NoTable:
            continue
        with_numbers.append(name)
    if not with_numbers:
        raise NoTable("No sheet holds a table of numbers. The file needs a column of flows.")
    return telling or with_numbers


def _looks_like_flows(table: Table) -> bool:
    has_time = bool({"date", "year"} & set(table.contents))
    has_numbers, is_headed = "number" in table.contents, bool(table.named("flow"))
    return len(table) >= 3 and has_time + has_numbers + is_headed >= 2
