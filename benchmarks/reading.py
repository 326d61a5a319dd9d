"""Time `fl.read` beside `pandas.read_csv`, and measure its memory at the limits."""

import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path
from timeit import timeit

import numpy as np
import pandas as pd

import floodlab as fl
from floodlab.io.limits import MOST_ROWS


def in_turns(ours, theirs, repeats=15):
    """Return the best time of each of two tasks."""
    times = [[timeit(task, number=1) for task in (ours, theirs)] for _ in range(repeats)]
    return np.min(times, axis=0)


def reading_rows():
    """Time a century of simulated days, and then ten."""
    for years in (100, 1000):
        flow = fl.datasets.simulated_river(years).flow
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "flows.csv")
            flow.to_frame()[["date", "flow"]].to_csv(path, index=False)
            assert np.array_equal(fl.read(path).values, pd.read_csv(path).flow)
            times = in_turns(
                partial(fl.read, path), partial(pd.read_csv, path, parse_dates=["date"])
            )
        yield f"Read {years} years of days", "pandas.read_csv", *times, "≥ 0.1"
    yield all_stations()


def all_stations(count=293):
    """Time simulated annual peaks, in a file of the size and layout of the USGS's for Kansas."""
    rng, parts = np.random.default_rng(0), []
    unused = (
        "gage_ht_cd year_last_pk ag_dt ag_tm ag_gage_ht ag_gage_ht_cd peak_dateTime ag_dateTime"
    )
    for number in range(count):
        years = np.arange(2020 - rng.integers(2, 65), 2020)
        dates = [f"{rng.integers(1, 10)}/{rng.integers(1, 29)}/{year}" for year in years]
        flows = rng.lognormal(8, 1, len(years)).round()
        part = {"agency_cd": "USGS", "site_no": f"{6_800_000 + 100 * number:08}", "peak_dt": dates}
        part |= {"peak_tm": "NA", "peak_va": flows, "peak_cd": rng.choice(["NA", "5"], len(years))}
        part |= {"gage_ht": (flows**0.3).round(2), **dict.fromkeys(unused.split(), "NA")}
        parts.append(pd.DataFrame(part | {"station_id": part["site_no"]}))
    text = pd.concat(parts).to_csv(index=False)
    records, one = fl.read_all(text), partial(fl.read, text, station="06800000")
    assert len(records) == count and np.array_equal(records["06800000"].values, one().values)
    times = in_turns(partial(fl.read_all, text), one)
    return f"Read all {count} stations of a file", "ours on one of them", *times, "≥ 0.1"


def peak_megabytes(code):
    """Return the peak memory of a fresh Python that runs some code."""
    measure = """
import pathlib, resource, sys
if sys.platform == "linux":  # there, getrusage would count the parent process too
    print(int(pathlib.Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) * 1024)
else:
    print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
"""
    return float(subprocess.check_output([sys.executable, "-c", code + measure])) / 1e6


def largest_file():
    """Return the time and memory that the most rows take, as readings every half hour."""
    times = np.datetime64("1900-01-01T00:00") + np.arange(MOST_ROWS - 1) * np.timedelta64(30, "m")
    flows = np.random.default_rng(0).uniform(100, 999, len(times)).round(2)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "flows.csv")
        pd.DataFrame({"time": times.astype(str), "flow": flows}).to_csv(path, index=False)
        start = time.perf_counter()
        memory = peak_megabytes(f"import floodlab as fl; fl.read({str(path)!r})")
        size, seconds = path.stat().st_size / 1e6, time.perf_counter() - start
    return (
        f"Reading {MOST_ROWS:,} lines, {size:.0f} MB: {seconds:.0f} s, {memory:.0f} MB at the peak."
    )
