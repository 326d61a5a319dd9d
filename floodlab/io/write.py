"""`write`: save a record so that `read` gives it back whole."""

from __future__ import annotations

import os
from pathlib import Path

from floodlab.io import files
from floodlab.io.formats import saved
from floodlab.messages import FloodlabError
from floodlab.series.daily import DailyFlow
from floodlab.series.peaks import Peaks


def write(record: DailyFlow | Peaks, path: str | os.PathLike[str], overwrite: bool = False) -> Path:
    """Save a record as a CSV file, from which `fl.read` gives it back whole.

    The lines above the table hold the units, the station, the notes, the years that were taken
    out, and a partial series' threshold and time observed. A plain table of the floods lacks all
    of those, so a partial series would come back from one as annual maxima.

    Parameters
    ----------
    record : DailyFlow or Peaks
        The record to save.
    path : str or path-like
        The file, whose name ends in .csv. It is written whole or not at all.
    overwrite : bool, default False
        Whether to replace a file that already exists.

    Returns
    -------
    Path
        The file that was written.

    Raises
    ------
    FloodlabError
        If this is not a record, the folder is missing, the file exists and `overwrite` is False,
        or the file cannot be written.

    Examples
    --------
    >>> import tempfile
    >>> import floodlab as fl
    >>> floods = fl.datasets.simulated_river(years=20).flow.peaks_over(100)
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     again = fl.read(fl.write(floods, f"{folder}/floods.csv"))
    >>> again.threshold, again.rate
    (100.0, 2.6)
    """
    if not isinstance(record, DailyFlow | Peaks):
        raise FloodlabError(
            f"An object of the type {type(record).__name__} is not a record. Give the daily flows "
            'or the floods first, as in fl.write(floods, "floods.csv"). An analysis has its own '
            "save()."
        )
    target = Path(path).expanduser()
    files.check_target(target, (".csv",), overwrite)
    files.save(target, saved.as_text(record).encode("utf-8-sig"), overwrite)  # as Excel needs
    return target
