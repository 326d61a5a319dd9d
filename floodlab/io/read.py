"""`read`: open a file of flows as it comes. Identify its format, and let that read it."""

from __future__ import annotations

from collections.abc import Iterable
from copy import copy
from dataclasses import replace

from floodlab.io.choices import Choices, DecimalMark, Duplicates, RecordKind, question
from floodlab.io.formats import ordinary, saved
from floodlab.io.formats.catalog import identify
from floodlab.io.source import Sheet, Source, described, load
from floodlab.io.tables.columns import candidates, only_one
from floodlab.io.tables.conventions import Record
from floodlab.io.tables.record import to_record
from floodlab.io.tables.table import NoTable
from floodlab.messages import Note, require_choice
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
) -> DailyFlow | Peaks:
    r"""Read daily flows or flood peaks from a file, text or a pandas table.

    The format is detected. The keyword arguments are needed only when an error asks for one.

    Parameters
    ----------
    source : str, path, bytes, file object, DataFrame or Series
        A text or Excel file, its contents, or a table.
    station : str, optional
        The station to read, if the file holds several. "all" says that a column which could name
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

    Returns
    -------
    DailyFlow or Peaks
        The record. Its `notes` list whatever was skipped or interpreted.

    Raises
    ------
    FloodlabError
        If the source cannot be read, or is ambiguous. The message names any argument that would
        settle the doubt.

    Examples
    --------
    >>> import floodlab as fl
    >>> fl.read("Year;Débit (m³/s)\n2001;310,5\n2002;NA\n2003;460")
    2 floods, 2001-2003, in m³/s
      Note: The comma was read as the decimal mark.
      Note: Rows without a flow, left out: 1 NA.
    """
    marks = [missing] if isinstance(missing, str | int | float) else missing
    choices = Choices(
        station, column, dayfirst, decimal, duplicates, tuple(map(str, marks)), kind, units
    )
    sheets = load(source)
    name = _only_sheet(sheets) if sheet is None else sheet
    require_choice("sheet", name, sheets)
    record = _record(sheets[name], choices)
    if sheet is None and len(sheets) > 1:
        note = Note(f"Sheet {name!r} was read; the others hold no flows.")
        record = replace(record, notes=(note, *record.notes))
    which = [f"The sheet {name!r} was read."] if name else []
    # A column that the user named is already in the record's own words, if it has a heading.
    said = replace(choices, column=None) if record.provenance else choices
    steps = (*which, *record.provenance, *said.in_words())
    return credited(record, record.source or described(source), steps)


def _record(sheet: Sheet, choices: Choices) -> Record:
    if saved.recognises(sheet):
        return saved.read(sheet, choices)
    table, conventions = identify(sheet).table_of(sheet, choices)
    record = to_record(
        table, only_one(table, candidates(table, choices.column)), choices, conventions
    )
    name = " ".join(conventions.name(table, record.station).strip(' \t\r,;"').split())
    return conventions.finish(table, replace(record, name=name) if name else record)


def credited(
    record: DailyFlow | Peaks, source: str, provenance: tuple[str, ...] | None = None
) -> DailyFlow | Peaks:
    """Return the record with its `source`, and perhaps with another `provenance`."""
    record = copy(record)  # `replace` would check all its flows again
    vars(record)["source"] = source
    if provenance is not None:
        vars(record)["provenance"] = provenance
    return record


def _only_sheet(sheets: dict[str, Sheet]) -> str:
    """Return the name of the one sheet that holds flows."""
    if len(sheets) == 1:
        return next(iter(sheets))
    with_numbers, telling = [], []
    for name, sheet in sheets.items():
        try:
            if (
                saved.recognises(sheet)
                or identify(sheet) is not ordinary
                or _looks_like_flows(sheet)
            ):
                telling.append(name)
        except NoTable:
            continue
        with_numbers.append(name)
    likely = telling or with_numbers
    if len(likely) != 1:
        doubt = f"{len(likely)} sheets hold tables of numbers."
        raise question(doubt, "sheet", likely or list(sheets))
    return likely[0]


def _looks_like_flows(sheet: Sheet) -> bool:
    table = sheet.table
    has_time_or_flow = bool({"date", "year"} & set(table.contents) or table.named("flow"))
    return len(table) >= 3 and "number" in table.contents and has_time_or_flow
