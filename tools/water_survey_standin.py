"""A stand-in for the Water Survey of Canada's daily means and annual peaks, on this machine only.

It follows the real server's source, oddities included, and knows nothing of floodlab's client:
geopython/pygeoapi debd17b (provider/elasticsearch_.py, api/itemtypes.py) and
ECCC-MSC/msc-pygeoapi 47fccef (loader/hydat.py).

- `limit` is 500 by default, and is cut to 10,000 without a word.
- `numberMatched` is the true total only while offset + limit is at most 10,000. Past that the
  server scrolls, and gives the offset plus the rows returned.
- A full page has a `next` link even if it is the last, so a record can end with an empty page.
- An unknown station gives no rows, an unknown parameter is ignored, and a bad value gets 400.
- Flows are 32-bit floats widened, symbols are spelled out, and a day may have no discharge.
- The peaks hold levels and minima too. A peak's date may be null; its year is in IDENTIFIER.
"""

import csv
import json
import struct
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import parse_qsl, urlencode, urlparse

PATH = "/collections/hydrometric-daily-mean/items"
PEAKS_PATH = "/collections/hydrometric-annual-peaks/items"
WINDOW = 10_000
PROPERTIES = (
    "IDENTIFIER",
    "STATION_NUMBER",
    "STATION_NAME",
    "DATE",
    "DISCHARGE",
    "LEVEL",
    "DISCHARGE_SYMBOL_EN",
)
PEAK_PROPERTIES = (*PROPERTIES[:4], "PEAK", "SYMBOL_EN", "DATA_TYPE_EN", "PEAK_CODE_EN", "UNITS_EN")
SYMBOLS = {"A": "Partial Day", "B": "Ice Conditions", "D": "Dry", "E": "Estimated", "R": "Revised"}


def _widened(value: float) -> float:
    return struct.unpack("f", struct.pack("f", value))[0]


def peak(
    station: str,
    year: int,
    date: str | None,
    value: float,
    symbol: str = "",
    level: bool = False,
    minimum: bool = False,
) -> dict:
    """Return one annual extreme's properties, as the server holds them."""
    name = "ST. ANNE R. AT MT. HOPE"
    measure = ("level-niveaux", "Water Level") if level else ("discharge-debit", "Discharge")
    extreme = ("minimum-minimale", "Minimum") if minimum else ("maximum-maximale", "Maximum")
    key = f"{name}.{year}.{measure[0]}.{extreme[0]}"
    spelled, precision = SYMBOLS.get(symbol, symbol) or None, "in metres (to millimetres)"
    values = (key, station, name, date, _widened(value), spelled, measure[1], extreme[1], precision)
    return dict(zip(PEAK_PROPERTIES, values, strict=True))


def day(station: str, date: str, flow: float | None, symbol: str = "") -> dict:
    """Return one day's properties, as the server holds them."""
    widened = None if flow is None else _widened(flow)
    spelled = SYMBOLS.get(symbol, symbol) or None
    values = (f"{station}.{date}", station, f"RIVER AT {station}", date, widened, None, spelled)
    return dict(zip(PROPERTIES, values, strict=True))


def days_of(path: Path) -> list[dict]:
    """Return the days of a `date,discharge_m3s,symbol` file that is named for its station."""
    with path.open(encoding="utf-8", newline="") as file:
        rows = list(csv.reader(file))[1:]
    return [day(path.stem, date, float(flow), symbol) for date, flow, symbol in rows]


def answer(days: list[dict], known: tuple, query: dict[str, str], largest_page: int) -> dict:
    """Return the reply to a query. A bad value raises ValueError."""
    offset, limit = int(query.get("offset", 0)), int(query.get("limit", 500))
    if offset < 0 or limit <= 0:
        raise ValueError("offset must not be negative, and limit must be positive")
    limit = min(limit, largest_page)
    shown = query["properties"].split(",") if "properties" in query else known
    order = query.get("sortby", "")
    if not {*shown, order.lstrip("+-") or "DATE"} <= set(known):
        raise ValueError("unknown property")
    for name in set(query) & set(known):
        days = [row for row in days if str(row[name]) == query[name]]
    if "datetime" in query:
        start, end = query["datetime"].split("/")
        days = [row for row in days if start <= row["DATE"] and (end == ".." or row["DATE"] <= end)]
    if order:
        days = sorted(days, key=lambda row: row[order.lstrip("+-")] or "~", reverse=order[0] == "-")
    else:  # no order is promised, so give one that a client cannot lean on
        days = sorted(days, key=lambda row: row["IDENTIFIER"][::-1])
    page = days[offset : offset + limit]
    matched = len(days) if offset + limit <= WINDOW else offset + len(page)
    links = [{"rel": "self", "href": f"?{urlencode(query)}"}]
    if matched > offset + limit or len(page) == limit:
        following = urlencode({**query, "offset": offset + limit})
        links.append({"rel": "next", "href": f"?{following}"})
    point = {"type": "Point", "coordinates": [-80.0, 44.0]}
    features = [
        {
            "type": "Feature",
            "id": row["IDENTIFIER"],
            "geometry": None if query.get("skipGeometry") == "true" else point,
            "properties": {name: row[name] for name in shown},
        }
        for row in page
    ]
    return {
        "type": "FeatureCollection",
        "features": features,
        "numberMatched": matched,
        "numberReturned": len(page),
        "links": links,
    }


class Handler(BaseHTTPRequestHandler):
    """Answer each request, or spoil it with the server's next fault.

    A fault is an HTTP status; a status and its Retry-After (RFC 9110, section 10.2.3); "silence",
    "hang up", "cut" or "html"; or a function that is called first, to change the record.
    """

    def do_GET(self) -> None:
        """Reply to one request."""
        address, server = urlparse(self.path), self.server
        query = dict(parse_qsl(address.query))
        server.queries.append(query)
        server.agents.append(self.headers["User-Agent"])
        fault = server.faults.pop(0) if server.faults else None
        fault, retry_after = fault if isinstance(fault, tuple) else (fault, None)
        if callable(fault):
            fault()
        if fault == "silence":
            server.finished.wait()
        if fault in ("silence", "hang up"):
            return
        rows = (
            (server.peaks, PEAK_PROPERTIES)
            if address.path == PEAKS_PATH
            else (server.days, PROPERTIES)
        )
        try:
            status, reply = 200, answer(*rows, query, server.largest_page)
        except ValueError as error:
            status, reply = 400, {"code": "InvalidParameterValue", "description": str(error)}
        if address.path not in (PATH, PEAKS_PATH):
            status, reply = 404, {"code": "NotFound", "description": "Collection not found"}
        if isinstance(fault, int):
            status, reply = fault, {"code": "NoApplicableCode", "description": "a staged fault"}
        body = b"<html>Sign in</html>" if fault == "html" else json.dumps(reply).encode()
        self.send_response(status)
        self.send_header("Content-Type", "application/json")
        self.send_header("Content-Length", str(len(body)))
        if retry_after:
            self.send_header("Retry-After", retry_after)
        self.end_headers()
        self.wfile.write(body[: len(body) // 2] if fault == "cut" else body)

    def log_message(self, *_: object) -> None:
        """Keep quiet."""


@contextmanager
def serving(days: list[dict]) -> Iterator[ThreadingHTTPServer]:
    """Serve these days.

    The server has a `url`, `peaks`, the `queries` and user `agents` so far, and `faults` to come.
    """
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.url = f"http://127.0.0.1:{server.server_port}{PATH}"
        server.days, server.peaks, server.largest_page = days, [], WINDOW
        server.queries, server.agents = [], []
        server.faults, server.finished = [], threading.Event()
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.finished.set()
            server.shutdown()
