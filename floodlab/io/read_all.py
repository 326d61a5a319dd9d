"""`read_all`: open a file once, and return the record of each of its stations."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from floodlab.io.choices import Choices, DecimalMark, Duplicates, RecordKind, listed
from floodlab.io.formats import saved
from floodlab.io.read import likely_sheets, opened, with_origin
from floodlab.io.source import Sheet, Source, file_name, load
from floodlab.io.tables.columns import candidates
from floodlab.io.tables.conventions import Record
from floodlab.io.tables.record import relabelled
from floodlab.io.tables.selection import each_record
from floodlab.messages import FloodlabError, Note


class Records(dict[str, Record]):
    """Records by station. `failed` holds the error of each station that could not be read."""

    failed: dict[str, FloodlabError]

    def __repr__(self) -> str:
        lines = [f"Stations read: {len(self)} ({listed(list(self))})"]
        lines += [f"  Not read, {station}: {error}" for station, error in self.failed.items()]
        return "\n".join(lines)


def read_all(
    source: Source,
    *,
    sheet: str | None = None,
    column: str | int | None = None,
    dayfirst: bool | None = None,
    decimal: DecimalMark | None = None,
    duplicates: Duplicates | None = None,
    missing: Iterable[str] = (),
    kind: RecordKind | None = None,
    units: str | None = None,
    where: Mapping[str, object] | None = None,
) -> Records:
    r"""Read every station of a file, whether each has its own rows, column or sheet.

    The file is parsed once. The order of day and month and the decimal mark are settled by all of
    its rows, so a short record raises no question about them.

    Parameters
    ----------
    source : str, path, bytes, file object or DataFrame
        A text or Excel file, its contents, or a table.
    sheet, column, dayfirst, decimal, duplicates, missing, kind, units, where : optional
        As in `fl.read`. They apply to every station.

    Returns
    -------
    dict of str to DailyFlow or Peaks
        The records in the file's order, as `fl.regional.pool` takes them. A station that could not
        be read is in the attribute `failed`, with its error. It is also named when the result is
        printed, and in a note on each of the other records.

    Raises
    ------
    FloodlabError
        If no station can be read.

    Examples
    --------
    >>> import floodlab as fl
    >>> records = fl.read_all("site,year,flow\nA,2001,310\nA,2002,460\nB,2001,25\nB,2002,3l")
    >>> records["A"].values
    array([310., 460.])
    >>> print(records.failed["B"].message.cause)
    Line 5: '3l' is not a flow (decimal mark ".").
    """
    choices = Choices.of(None, column, dayfirst, decimal, duplicates, missing, kind, units, where)
    sheets = load(source)
    names = likely_sheets(sheets, sheet)
    records = Records()
    records.failed = {}
    for name in names:
        for labels, found in _in_sheet(sheets, name, choices, len(names) > 1 or sheet is not None):
            station = " ".join(filter(None, [name * (len(names) > 1), *labels]))
            own = None if isinstance(found, FloodlabError) else found.station
            station = station or own or file_name(source) or "unnamed"
            if isinstance(found, FloodlabError):
                records.failed[station] = found
            else:
                found = relabelled(found, station=own or station)
                records[station] = with_origin(found, source, name, choices)
    if not records:
        station, error = next(iter(records.failed.items()))
        which = f"No station could be read. At {station!r}: " * (len(records.failed) > 1)
        raise FloodlabError(which, error.message)
    if records.failed:
        note = Note(
            f"Stations of this file that could not be read: {listed(list(records.failed))}."
        )
        for station, record in records.items():
            records[station] = relabelled(record, notes=(*record.notes, note))
    return records


def _in_sheet(
    sheets: dict[str, Sheet], name: str, choices: Choices, is_chosen: bool
) -> Iterator[tuple[list[str], Record | FloodlabError]]:
    """Yield the labels of each series of a sheet, with its record or its error."""
    try:
        if saved.recognises(sheets[name]):
            yield [], saved.read(sheets[name], choices)
            return
        table, rules = opened(sheets, name, choices, is_chosen)
        found = candidates(table, choices.column)
    except FloodlabError as error:
        yield [], error
        return
    for columns in found:
        heading = table.title(columns.flow) if len(found) > 1 else ""
        own = table.part(np.arange(len(table)))
        own.used |= {other.flow for other in found}
        try:
            by_station = each_record(own, columns, choices, rules)
        except FloodlabError as error:
            by_station = {"": error}
        yield from (([station, heading], record) for station, record in by_station.items())
