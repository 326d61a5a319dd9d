"""Fetch a gauge's daily flows from the Water Survey of Canada's OGC API service."""

import csv
import http.client
import io
import json
import os
import time
import urllib.error
import urllib.parse
import urllib.request
from collections.abc import Callable
from typing import Any

from floodlab.errors import RecordUnavailable
from floodlab.io.agencies import shortest
from floodlab.io.grid import SIZE_LIMIT

SERVICE = "https://api.weather.gc.ca/collections/hydrometric-daily-mean/items"
FIRST_TIMEOUT = 5.0  # seconds; a one-row request comes first, to learn soon if there is no network
TIMEOUT = 45.0
PAUSES = (1.0, 3.0)  # seconds before each retry
_PAGE = 10_000
_MOST_DAYS = 150_000
_SYMBOLS = {"Partial Day": "A", "Ice Conditions": "B", "Dry": "D", "Estimated": "E", "Revised": "R"}


def _page(station: str, offset: int, limit: int) -> tuple[int, list[dict[str, Any]]]:
    """Return the number of days in all, and one page of them."""
    query = {
        "STATION_NUMBER": station,
        "f": "json",
        "sortby": "DATE",
        "skipGeometry": "true",
        "properties": "DATE,DISCHARGE,DISCHARGE_SYMBOL_EN",
        "limit": limit,
        "offset": offset,
    }
    url = f"{os.environ.get('FLOODLAB_SERVICE', SERVICE)}?{urllib.parse.urlencode(query)}"
    for pause in (*PAUSES, None):
        try:
            with urllib.request.urlopen(
                url, timeout=TIMEOUT if limit > 1 else FIRST_TIMEOUT
            ) as got:
                reply = json.loads(got.read(SIZE_LIMIT))
            total, days = int(reply["numberMatched"]), [f["properties"] for f in reply["features"]]
            if days or offset >= total:
                return total, days
            reason = f"the service stopped after {offset} of {total} days"
        except urllib.error.HTTPError as error:
            with error:
                reason = f"the service answered {error.code} {_description(error)}".strip()
            if error.code < 500 and error.code != 429:
                break
        except (OSError, http.client.HTTPException) as error:
            reason = f"the service cannot be reached ({getattr(error, 'reason', error)})"
            if limit == 1:
                break
        except (ValueError, KeyError, TypeError):
            reason = "the service's reply was not a table of flows"
        if pause is not None:
            time.sleep(pause)
    raise RecordUnavailable(reason)


def _description(error: urllib.error.HTTPError) -> str:
    try:
        return str(json.loads(error.read(10_000))["description"])[:200]
    except (OSError, ValueError, KeyError, TypeError, http.client.HTTPException):
        return ""


def download(station: str, progress: Callable[[float], None]) -> bytes:
    """Return the whole record as CSV: date,discharge_m3s,symbol. Part of one is an error."""
    total, rows = _page(station, 0, 1)[0], {}
    if total > _MOST_DAYS:
        raise RecordUnavailable(f"the service offered {total} days, too many for one gauge")
    offset = 0
    while offset < total:
        now, days = _page(station, offset, _PAGE)
        try:
            for day in days:
                flow, symbol = day["DISCHARGE"], day.get("DISCHARGE_SYMBOL_EN") or ""
                text = "" if flow is None else shortest(float(flow))
                rows[day["DATE"][:10]] = (text, _SYMBOLS.get(symbol, symbol))
        except (ValueError, KeyError, TypeError):
            raise RecordUnavailable("the service's reply was not a table of flows") from None
        offset += len(days)
        if now != total or len(rows) != offset:
            raise RecordUnavailable("the service's pages overlap or changed on the way")
        progress(offset / total)
    lines = [(date, *rest) for date, rest in sorted(rows.items()) if rest[0]]
    if not lines:
        raise RecordUnavailable("the service has no daily discharge under that number")
    table = io.StringIO()
    csv.writer(table, lineterminator="\n").writerows([("date", "discharge_m3s", "symbol"), *lines])
    return table.getvalue().encode()
