"""Fetch a gauge's daily flows or peaks from the USGS, through its own package, dataretrieval."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from copy import copy

import pandas as pd

from floodlab.io.choices import RecordKind
from floodlab.io.services import network
from floodlab.io.services.service import Unreachable
from floodlab.messages import RecordUnavailable
from floodlab.progress import Progress

NUMBERS = "a USGS number with its leading zero, like 03335000"
BY_HAND = "https://waterdata.usgs.gov"
CREDIT = "Data from the U.S. Geological Survey."
SILENCE = 25.0  # seconds without a byte, after which the service is given up
_DISCHARGE, _DAILY_MEAN = "00060", "00003"
_KEPT = [
    "monitoring_location_id",
    "parameter_code",
    "time",
    "value",
    "unit_of_measure",
    "qualifier",
]


def recognises(station: str) -> bool:
    """Return whether this is a USGS number."""
    return bool(re.fullmatch(r"[0-9]{8,15}", station))


def download(station: str, kind: RecordKind, progress: Progress) -> bytes:
    """Return the whole record as CSV, in the service's own columns."""
    table = _retried(station, kind)
    if table.empty:
        raise RecordUnavailable("the service has no such discharge under that number")
    progress(1)
    columns = [*_KEPT, "water_year"] if kind == "peaks" else _KEPT
    if lacking := set(columns) - set(table.columns) - {"qualifier"}:
        raise RecordUnavailable(f"the service's reply lacks {', '.join(sorted(lacking))}")
    # Where two series overlap, "first" and "last" must each mean the same one on every day.
    table = table.sort_values([name for name in ("time", "time_series_id") if name in table])
    return table.reindex(columns=columns).to_csv(index=False, lineterminator="\n").encode()


def _retried(station: str, kind: RecordKind) -> pd.DataFrame:
    """Retry here, because the package would retry a silent server, and not a later page."""
    from dataretrieval import exceptions, interruptions

    for pause in (*network.PAUSES, None):
        try:
            return _fetch(station, kind)
        except (
            exceptions.DataRetrievalError,
            RuntimeError,
            ValueError,
            ImportError,
            OSError,
        ) as error:
            cause: BaseException = error
            while cause.__cause__ and isinstance(cause, exceptions.DataRetrievalError):
                cause = cause.__cause__
            brief = str(cause).partition("\n")[0][:150] or type(cause).__name__
            if not getattr(cause, "status_code", None):
                network.blame_settings(cause, "all_proxy", "https_proxy", "http_proxy")
            if type(cause).__name__.endswith("Timeout"):
                raise Unreachable("the service did not answer in time") from None
            if not isinstance(error, exceptions.NetworkError | interruptions.FanOutInterrupted):
                raise RecordUnavailable(f"the service gave no record ({brief})") from None
            reason, advice = f"the service cannot be reached, or broke off ({brief})", ""
            if isinstance(error, interruptions.QuotaExhausted):
                advice = ", or set API_USGS_PAT to a key"
                reason = f"the service has had too many requests. Try again later{advice}"
            asked = error.retry_after
        network.wait(pause, asked, advice)
    raise Unreachable(reason)


def _fetch(station: str, kind: RecordKind) -> pd.DataFrame:
    from dataretrieval import Configuration, configure, waterdata

    get: Callable[..., tuple[pd.DataFrame, object]] = (
        waterdata.get_peaks if kind == "peaks" else waterdata.get_daily
    )
    codes = [_DISCHARGE] if kind == "peaks" else [_DISCHARGE, _DAILY_MEAN]
    settings = Configuration(progress=False), waterdata.WaterdataConfiguration(retries=0)
    with configure(*settings), _our_timeout_and_certificates():
        # Values stay text, so that what is no number is reported by the reader, and not lost.
        table, _ = get(f"USGS-{station}", *codes, skip_geometry=True, convert_type=False)
    return pd.DataFrame(table)


@contextmanager
def _our_timeout_and_certificates() -> Iterator[None]:
    """Change the defaults that all the package's requests share, if they are as we know them.

    It has no setting for either: its `stall_timeout` only ends retries. Left to itself it still
    works, but waits longer for a silent server, and trusts only certifi's certificates.
    """
    try:
        from dataretrieval.transport.http import HTTPX_ASYNC_DEFAULTS as shared

        usual, timeout = dict(shared), copy(shared["timeout"])
        timeout.read = SILENCE
        shared["timeout"] = timeout
    except (ImportError, AttributeError, LookupError, TypeError, ValueError):
        shared, usual = {}, {}
    try:
        shared["verify"] = network.trusted_certificates()
        yield
    finally:
        shared.clear()
        shared.update(usual)
