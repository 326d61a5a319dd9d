"""A gauge's record by its number: from this computer, or else from its agency's service."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import nullcontext
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Literal, get_args, overload

import numpy as np

from floodlab.io import files
from floodlab.io.choices import Choices, Duplicates, RecordKind
from floodlab.io.read import read_with
from floodlab.io.services.service import Service, Unreachable
from floodlab.io.source import contents_of
from floodlab.io.tables.record import relabelled
from floodlab.messages import FloodlabError, Note, RecordUnavailable, require_choice
from floodlab.presentation import list_years
from floodlab.progress import Progress, printed_progress
from floodlab.series.daily import DailyFlow
from floodlab.series.peaks import Peaks

#: The arguments of `fl.read` that `gauge` takes too, besides `kind`.
CHOICES = ("missing", "duplicates")


@overload
def gauge(
    station: str,
    download: bool = ...,
    progress: Progress | None = ...,
    kind: Literal["daily"] = ...,
    *,
    refresh: bool = ...,
    missing: Iterable[str] = ...,
    duplicates: Duplicates | None = ...,
) -> DailyFlow: ...
@overload
def gauge(
    station: str,
    download: bool = ...,
    progress: Progress | None = ...,
    *,
    kind: RecordKind,
    refresh: bool = ...,
    missing: Iterable[str] = ...,
    duplicates: Duplicates | None = ...,
) -> DailyFlow | Peaks: ...
def gauge(
    station: str,
    download: bool = True,
    progress: Progress | None = None,
    kind: RecordKind = "daily",
    *,
    refresh: bool = False,
    missing: Iterable[str] = (),
    duplicates: Duplicates | None = None,
) -> DailyFlow | Peaks:
    """Return the record of a Water Survey of Canada or USGS gauge.

    It is sought in the folder named by FLOODLAB_DATA and then in the cache, before it is
    downloaded. For Canadian gauges, Data Source: Environment and Climate Change Canada.

    Parameters
    ----------
    station : str
        The station number, such as "02ED003" (Canada) or "03335000" (USGS).
    download : bool, default True
        Whether to download and cache a record that is not on this computer.
    progress : callable, optional
        Called with the fraction downloaded. By default, the progress is printed.
    kind : {"daily", "peaks"}, default "daily"
        Daily mean flows, or instantaneous annual peaks.
    refresh : bool, default False
        Whether to download the record again. If that fails, the old copy is kept, and is returned
        with a warning.
    missing : iterable of str, optional
        Further codes for a missing value. The word "negative" stands for every flow below zero.
    duplicates : {"first", "last", "max", "keep"}, optional
        Which flow to take when a date is repeated, as it is where two series overlap.

    Returns
    -------
    DailyFlow or Peaks
        The record, in the agency's units. Its `notes` say when it was downloaded.

    Raises
    ------
    RecordUnavailable
        If the record is not on this computer and is not downloaded. The message says how to get it
        by hand.
    FloodlabError
        If the number is not recognized, or the record cannot be read without a further choice.

    Examples
    --------
    >>> import floodlab as fl
    >>> peaks = fl.datasets.gauge("02ED003", kind="peaks")  # doctest: +SKIP
    """
    require_choice("kind", kind, get_args(RecordKind))
    station = _number(station)
    marks = tuple(map(str, [missing] if isinstance(missing, str | int | float) else missing))
    choices = Choices(missing=marks, duplicates=duplicates)
    path = files.find_cached(_file_name(station, kind))
    if path and not refresh:
        return _stored(path, station, kind, choices)
    try:
        if not download:
            raise RecordUnavailable("downloading was not asked for")
        data = _download(station, kind, progress, choices, may_ask=not path)
    except RecordUnavailable as error:
        if not path:
            raise _unavailable({station: error.message}, kind) from None
        kept = Note.warning("The refresh failed and the old copy was kept: ", error.message, ".")
        return _stored(path, station, kind, choices, kept)
    notes = [Note(f"The record was downloaded on {date.today()}.")]
    if path and files.is_supplied(path) and path.parent != files.cache_folder():
        notes.append(Note(f"Without a refresh, {path.name} in FLOODLAB_DATA is still read first."))
    try:
        files.save_to_cache(_file_name(station, kind), data)
    except OSError as error:
        notes.append(Note(_not_cached("The download", error)))
    return _read(data, station, kind, choices, *notes)


def fetch(*stations: str, kind: RecordKind = "daily") -> None:
    """Download to the cache the records of any of these gauges that are not here yet.

    Parameters
    ----------
    *stations : str
        Water Survey of Canada or USGS station numbers.
    kind : {"daily", "peaks"}, default "daily"
        Daily mean flows, or instantaneous annual peaks.

    Raises
    ------
    RecordUnavailable
        If any record cannot be downloaded or cached. The records already downloaded are kept.
    FloodlabError
        If a number is not recognized.

    Examples
    --------
    >>> import floodlab as fl
    >>> fl.datasets.fetch("02ED003", "02FC001")  # doctest: +SKIP
    """
    require_choice("kind", kind, get_args(RecordKind))
    numbers = dict.fromkeys(map(_number, stations))
    wanted = [number for number in numbers if not is_at_hand(number, kind)]
    failures: dict[str, str] = {}
    for position, station in enumerate(wanted):
        try:
            data = _download(station, kind, None, Choices())
        except Unreachable as error:
            failures |= dict.fromkeys(wanted[position:], str(error))
            break
        except RecordUnavailable as error:
            failures[station] = str(error)
            continue
        try:
            files.save_to_cache(_file_name(station, kind), data)
        except OSError as error:
            raise RecordUnavailable(_not_cached(station, error)) from None
    if failures:
        raise _unavailable(failures, kind)


def is_at_hand(station: str, kind: RecordKind = "daily") -> bool:
    """Return whether a gauge's record is on this computer."""
    return files.find_cached(_file_name(station, kind)) is not None


def _service(station: str) -> Service:
    # Imported only now, so that no network library is loaded for those who never need one.
    from floodlab.io.services.catalog import service_for

    return service_for(station)


def _number(station: str) -> str:
    station = str(station).strip().upper().removeprefix("USGS-")
    _service(station)  # what no service knows must not reach a path or a query
    return station


def _file_name(station: str, kind: RecordKind) -> str:
    return f"{station}.csv" if kind == "daily" else f"{station}_peaks.csv"


def _not_cached(what: str, error: OSError) -> str:
    return (
        f"{what} could not be cached: {error}. Set FLOODLAB_CACHE to a folder you can write to, "
        "or close the file if it is open."
    )


def _unavailable(reasons: dict[str, str], kind: RecordKind) -> RecordUnavailable:
    """Return one error for all these stations: why each is missing, and how to get it by hand."""
    causes = []
    for reason in dict.fromkeys(reasons.values()):
        stations = [station for station in reasons if reasons[station] == reason]
        verb = "is" if len(stations) == 1 else "are"
        causes += [f"{', '.join(stations)} {verb} not on this computer, and ", reason, ". "]
    places = " or ".join(dict.fromkeys(_service(station).BY_HAND for station in reasons))
    names = ", ".join(_file_name(station, kind) for station in reasons)
    wanted = "daily discharge" if kind == "daily" else "annual peak discharge"
    return RecordUnavailable(
        *causes,
        f"Get the {wanted} as CSV from {places}, "
        f"and save it as {names} in the folder {files.cache_folder()} (make it if need be).",
    )


def _download(
    station: str,
    kind: RecordKind,
    progress: Progress | None,
    choices: Choices,
    may_ask: bool = True,
) -> bytes:
    """Return a file fit for the cache: one that opens, or that only leaves a choice to ask for."""
    with nullcontext(progress) if progress else printed_progress(f"Downloading {station}") as show:
        data = _service(station).download(station, kind, show)
    lenient = Choices(missing=(*choices.missing, "negative"), duplicates="max")
    faults = []
    for attempt in (choices, lenient) if may_ask else (choices,):
        try:
            _read(data, station, kind, attempt)
            return data
        except FloodlabError as error:
            faults.append(error.message)
    raise RecordUnavailable("the service's flows cannot be used (", faults[0], ")")


def _stored(
    path: Path, station: str, kind: RecordKind, choices: Choices, *notes: Note
) -> DailyFlow | Peaks:
    dated = () if files.is_supplied(path) else (Note(files.origin(path)),)
    try:
        record = _read(contents_of(path), station, kind, choices, *dated, *notes)
    except FloodlabError as error:
        asked = {argument.name for argument in error.message.arguments}
        remedy = "" if asked else " Or delete it, to download anew."
        if asked - set(CHOICES):
            remedy = " To do so, open this file by its path, and not by the gauge's number."
        raise FloodlabError(*notes, " " * len(notes), f"{path}: ", error.message, remedy) from None
    if path.parent == files.cache_folder():
        return record
    whose = f"From the file {path.name}, in the folder FLOODLAB_DATA."
    return relabelled(record, source=f"Gauge {station}. {whose}")


def _read(
    data: str | bytes, station: str, kind: RecordKind, choices: Choices, *notes: Note
) -> DailyFlow | Peaks:
    missing, rule = choices.missing, choices.duplicates
    # The file is named for its station, and need not name it again.
    ours = replace(choices, station=station, file_name=station, kind=kind, decimal=".")
    record = read_with(data, ours)
    steps = Choices(missing=missing, duplicates=rule).in_words()  # the other choices are ours
    source = f"Gauge {station}. {_service(station).CREDIT}"
    record = relabelled(record, source=source, provenance=steps, notes=(*notes, *record.notes))
    if isinstance(record, DailyFlow) or record.years is None:
        return record
    gauged = record.years[~record.historic]
    if len(gauged) and len(absent := np.setdiff1d(range(gauged.min(), gauged.max()), record.years)):
        note = Note(
            f"No peak is on file for {list_years(absent)}. "
            "A large flood may have stopped the gauge."
        )
        return replace(record, notes=(*record.notes, note))
    return record
