"""The records that the lessons use: one printed, one simulated, and any Canadian gauge."""

import os
import re
import sys
import tempfile
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import pandas as pd
import platformdirs

from floodlab.errors import FloodlabError, RecordUnavailable
from floodlab.io.download import download as fetch
from floodlab.io.read import read
from floodlab.series.daily import DailyFlow
from floodlab.series.peaks import Peaks
from floodlab.series.simulated import simulated_river

__all__ = ["gauge", "saskatoon", "simulated_river"]


def shipped(folder: str) -> Path:
    """Return "data" or "notebooks": inside an installed package, or beside it in a clone."""
    package = Path(__file__).resolve().parents[1]
    return package / folder if (package / folder).is_dir() else package.parent / folder


def saskatoon() -> Peaks:
    """Return the annual maxima at Saskatoon, as printed in Ashkar & Bobée (1985), Table 2.1.

    >>> saskatoon()
    South Saskatchewan at Saskatoon: 59 floods, 1912-1970, in m³/s
    """
    table = pd.read_csv(shipped("data") / "saskatoon.csv")
    return Peaks(
        table.flow_m3s, table.date, units="m³/s", station="South Saskatchewan at Saskatoon"
    )


def _show_progress(share: float) -> None:
    print(f"\rDownloading: {share:.0%}", end="\n" if share >= 1 else "", file=sys.stderr)


def gauge(
    station: str, download: bool = True, progress: Callable[[float], None] = _show_progress
) -> DailyFlow:
    """Return a Water Survey of Canada gauge's daily flows, by a number such as "02ED003".

    It looks in the folder named by FLOODLAB_DATA, then in the cache, and then downloads.
    Data Source: Environment and Climate Change Canada.
    """
    station = str(station).strip().upper()
    if not re.fullmatch(r"[0-9]{2}[A-Z]{2}[A-Z0-9][0-9]{2}", station):
        raise FloodlabError(f"{station!r} is not a Water Survey number. Write one like 02ED003.")
    cache = Path(os.environ.get("FLOODLAB_CACHE") or platformdirs.user_cache_dir("floodlab"))
    for folder in (os.environ.get("FLOODLAB_DATA") or cache, cache):
        if (path := Path(folder) / f"{station}.csv").is_file():
            try:
                return _daily(path, station)
            except FloodlabError as error:
                raise FloodlabError(f"{path}: {error} Or delete it, to download anew.") from None
    try:
        if not download:
            raise RecordUnavailable("downloading was not asked for")
        data = fetch(station, progress)
    except RecordUnavailable as error:
        raise RecordUnavailable(
            f"{station} is not on this computer, and {error}. Get its daily discharge as CSV from "
            f"https://wateroffice.ec.gc.ca (Historical Data) and save it as {path}."
        ) from None
    flow = _daily(data, station)
    try:
        _save(data, path)
    except OSError as error:
        return replace(flow, notes=(*flow.notes, f"The download could not be cached: {error}."))
    return flow


def _daily(source: Path | bytes, station: str) -> DailyFlow:
    flow = read(source, station=station, kind="daily", decimal=".")
    assert isinstance(flow, DailyFlow)
    return flow


def _save(data: bytes, path: Path) -> None:
    """Write beside the target and then rename, so that an interruption leaves no half file."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=path.parent) as folder:
        with open(Path(folder) / path.name, "wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        os.replace(file.name, path)
