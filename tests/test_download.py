"""The download, against a server on this machine that behaves as the service is described."""

import json
import os
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, urlparse

import numpy as np
import pandas as pd
import pytest

import floodlab as fl
from floodlab.io import download

FLOWS = [26.3, 38.4, None, 0.0, 1030.0, 0.007, 5.0]
DAYS = [
    {
        "DATE": str(day.date()),
        "DISCHARGE": flow if flow is None else float(np.float32(flow)),
        "DISCHARGE_SYMBOL_EN": "Ice Conditions" if flow == 26.3 else None,
    }
    for day, flow in zip(pd.date_range("2001-01-01", periods=7), FLOWS, strict=True)
]


class Service(BaseHTTPRequestHandler):
    def do_GET(self):
        query = {key: value[0] for key, value in parse_qs(urlparse(self.path).query).items()}
        self.server.queries.append(query)
        fault = self.server.faults.pop(0) if self.server.faults else None
        if fault == "silence":
            self.server.finished.wait()
            return
        days = DAYS if query["STATION_NUMBER"] == "02ED003" else []
        start = 0 if fault == "repeat" else int(query["offset"])
        page = [] if fault == "empty" else days[start : start + min(3, int(query["limit"]))]
        reply = {"numberMatched": len(days), "features": [{"properties": day} for day in page]}
        body = json.dumps({"description": "bad parameter"} if fault == 400 else reply).encode()
        self.send_response(fault if isinstance(fault, int) else 200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(
            body[:20] if fault == "cut" else b"<" * len(body) if fault == "html" else body
        )

    def log_message(self, *_):
        pass


@pytest.fixture
def service(monkeypatch):
    with ThreadingHTTPServer(("127.0.0.1", 0), Service) as server:
        server.queries, server.faults, server.finished = [], [], threading.Event()
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        monkeypatch.setenv("FLOODLAB_SERVICE", f"http://127.0.0.1:{server.server_port}/items")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setattr(download, "PAUSES", (0, 0))
        yield server
        server.finished.set()
        server.shutdown()


def test_short_pages_are_joined_restored_and_cached(service, tmp_path):
    shares = []
    flow = fl.datasets.gauge("02ed003", progress=shares.append)
    assert flow.values.tolist() == [value for value in FLOWS if value is not None]
    assert (flow.units, flow.station, flow.flags[0]) == ("m³/s", "02ED003", "B")
    assert shares == [3 / 7, 6 / 7, 1]
    assert fl.datasets.gauge("02ED003").to_frame().equals(flow.to_frame())
    assert [query["offset"] for query in service.queries] == ["0", "0", "3", "6"]
    assert os.listdir(tmp_path / "cache") == ["02ED003.csv"]


def test_the_data_folder_comes_before_the_cache(tmp_path, monkeypatch):
    """This is also the cache's format, which every later release must open."""
    for folder, flow in (("cache", 1), ("data", 2)):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "02ED003.csv").write_text(
            f"date,discharge_m3s,symbol\n2001-01-01,{flow},B\n"
        )
    assert fl.datasets.gauge("02ED003").values[0] == 1
    monkeypatch.setenv("FLOODLAB_DATA", str(tmp_path / "data"))
    assert fl.datasets.gauge("02ED003").values[0] == 2


@pytest.mark.parametrize("fault", [500, 429, "empty", "cut", "html"])
def test_passing_faults_are_retried_and_lasting_ones_leave_no_file(service, tmp_path, fault):
    service.faults = [None, None, fault, fault, fault]
    with pytest.raises(fl.RecordUnavailable, match="save it as .*02ED003.csv"):
        fl.datasets.gauge("02ED003")
    assert len(service.queries) == 5 and not (tmp_path / "cache").exists()
    service.faults = [None, None, fault, fault]
    assert len(fl.datasets.gauge("02ED003")) == 6


@pytest.mark.parametrize(
    ("station", "faults", "message", "requests"),
    [
        ("02ED003", [400], "400 bad parameter", 1),
        ("02ED003", ["silence"], "cannot be reached", 1),
        ("02ED003", [None, None, "repeat"], "overlap", 3),
        ("02ZZ999", [], "no daily discharge", 1),
        ("../x&f=1", [], "not a Water Survey number", 0),
    ],
)
def test_faults_that_are_not_retried(service, monkeypatch, station, faults, message, requests):
    service.faults = faults
    if faults == ["silence"]:
        monkeypatch.setattr(download, "FIRST_TIMEOUT", 0.5)
    with pytest.raises(fl.FloodlabError, match=message):
        fl.datasets.gauge(station)
    assert len(service.queries) == requests


def test_an_interrupted_write_leaves_nothing_and_a_failed_one_loses_nothing(
    service, tmp_path, monkeypatch
):
    def fail(_):
        raise errors.pop()

    errors = [OSError("disk full"), KeyboardInterrupt()]
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(KeyboardInterrupt):
        fl.datasets.gauge("02ED003")
    assert os.listdir(tmp_path / "cache") == []
    assert "disk full" in fl.datasets.gauge("02ED003").notes[-1]
