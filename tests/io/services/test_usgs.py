"""USGS records, through dataretrieval, against a stand-in."""

import json
import os
import sys
from types import MappingProxyType, SimpleNamespace

import dataretrieval
import pandas as pd
import pytest
from dataretrieval import waterdata

import floodlab as fl
from floodlab.cli import main
from floodlab.io.services import network
from floodlab.widgets import Workbench
from tools.usgs_standin import day, peak, serving

SITE = "09876543"
DAYS = pd.date_range("2001-03-01", periods=12).astype(str)
DAILY = [
    *(
        day(SITE, date, f"{1.125 * n}", ["ESTIMATED", "ICE"] if n == 1 else None)
        for n, date in enumerate(DAYS)
    ),
    *(day(SITE, date, "7.5", parameter="00065") for date in DAYS),
    *(day(SITE, date, "999", statistic="00001") for date in DAYS),
    day(SITE, "2001-03-13", None, ["EQUIP"]),
    day(SITE, "2001-03-14", None, ["DRY"]),
]
PEAKS = [
    peak(SITE, "1890-01-01", 1890, "9000", ["ESTIMATED", "HISTORIC", "MONTHUNKNOWN"]),
    peak(SITE, "1990-11-01", 1991, "310", ["DAYUNKNOWN"]),
    peak(SITE, "1991-10-20", 1992, "40", ["LESSTHAN"]),
    peak(SITE, "1993-04-02", 1993, "20000", ["DAMFAILURE"]),
    *(peak(SITE, f"{y}-05-06", y, f"{200 + y * 37 % 11 * 50}") for y in range(1995, 2007)),
    *(peak(SITE, f"{y}-05-06", y, "12.3", parameter="00065") for y in range(1995, 2007)),
]


@pytest.fixture
def service(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(network, "PAUSES", (0, 0))
    with (
        serving(DAILY, PEAKS) as server,
        dataretrieval.configure(waterdata.WaterdataConfiguration(base_url=server.url, retries=1)),
    ):
        yield server


def assert_peaks(peaks):
    assert (len(peaks), peaks.units) == (16, "cfs")
    assert peaks.years[:5].tolist() == [1890, 1991, 1992, 1993, 1995]
    assert peaks.dates[:3].isna().tolist() == [True, True, False]
    assert peaks.historic.sum() == 1 and (peaks.lower[2], peaks.upper[2]) == (0, 40)
    assert len(fl.fit(peaks, "gumbel").peaks) == 14


def test_daily_means_alone_are_fetched_and_cached(service, tmp_path):
    service.faults = [None, 503]
    flow = fl.datasets.gauge(f"usgs-{SITE}")
    assert flow.values.tolist() == [*(1.125 * n for n in range(12)), 0]
    assert (flow.units, flow.flags[1]) == ("cfs", "ESTIMATED, ICE") and SITE in flow.station
    assert sorted(os.listdir(tmp_path / "cache")) == [f"{SITE}.csv", f"{SITE}.downloaded"]
    assert fl.datasets.gauge(SITE, download=False).to_frame().equals(flow.to_frame())


def test_peaks_keep_their_water_years_and_qualifiers(service):
    assert_peaks(fl.datasets.gauge(SITE, kind="peaks"))
    assert "No peak is on file for 1994" in fl.datasets.gauge(SITE, False, kind="peaks").notes[-1]


@pytest.mark.parametrize(
    "module",
    [
        None,
        SimpleNamespace(),
        SimpleNamespace(HTTPX_DEFAULTS={}),
        *(
            SimpleNamespace(HTTPX_ASYNC_DEFAULTS=shape)
            for shape in (
                None,
                dict,
                {},
                {"timeout": 60.0},
                MappingProxyType({"timeout": SimpleNamespace(read=60.0)}),
            )
        ),
    ],
)
def test_a_download_survives_a_change_in_the_packages_defaults(service, monkeypatch, module):
    before = repr(module)
    monkeypatch.setitem(sys.modules, "dataretrieval.transport.http", module)
    monkeypatch.delattr(dataretrieval.utils, "HTTPX_DEFAULTS", raising=False)
    assert_peaks(fl.datasets.gauge(SITE, kind="peaks"))
    assert repr(module) == before


def test_the_packages_own_table_and_its_csv_read_alike(service):
    table, _ = waterdata.get_peaks(monitoring_location_id=f"USGS-{SITE}")
    assert isinstance(table.qualifier.dropna().iloc[0], list)
    for source in (table, table.to_csv(), table.to_csv(index=False), table.set_index("time")):
        assert_peaks(fl.read(source))
    daily, _ = waterdata.get_daily(monitoring_location_id=f"USGS-{SITE}")
    for source in (daily, daily.to_csv()):
        assert (len(fl.read(source)), fl.read(source).values.max()) == (13, 12.375)


@pytest.mark.parametrize(
    ("site", "faults", "message"),
    [
        ("01111111", [], "no such discharge"),
        (SITE, [400], "gave no record"),
        (SITE, [None, *[500] * 9], "broke off"),
        (SITE, [429] * 9, "API_USGS_PAT"),
    ],
)
def test_a_failure_says_where_to_get_the_file_and_caches_nothing(
    service, tmp_path, site, faults, message
):
    service.faults = faults
    with pytest.raises(fl.RecordUnavailable, match=f"{message}.*waterdata.usgs.gov.*_peaks.csv"):
        fl.datasets.gauge(site, kind="peaks")
    assert not (tmp_path / "cache").exists()


@pytest.mark.slow
def test_the_shell_and_the_workbench_take_a_number(service, capsys):
    by_17c = ["--dist", "logpearson3", "--method", "ema"]  # the workbench's choice for a US record
    assert main(["fit", "--gauge", SITE, "--kind", "peaks", "--json", *by_17c]) == 0
    result = json.loads(capsys.readouterr().out)
    bench = Workbench()
    for name, value in {"source": "Gauge number", "gauge_kind": "peaks", "gauge": SITE}.items():
        bench.controls[name].value = value
    assert result["n"] == 14 and bench.analysis.fits[0].params == result["params"]
    assert f"gauge('{SITE}', kind='peaks')" in bench.code
