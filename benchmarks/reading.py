"""Time `fl.read` beside `pandas.read_csv`, and measure its memory at the limits."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd

import floodlab as fl
from floodlab.io.limits import MOST_ROWS


def reading_rows():
    """Time a century of simulated days, and then ten. The two readers take turns."""
    for years in (100, 1000):
        flow = fl.datasets.simulated_river(years).flow
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "flows.csv")
            flow.to_frame()[["date", "flow"]].to_csv(path, index=False)
            assert np.array_equal(fl.read(path).values, pd.read_csv(path).flow)
            ours, theirs = [], []
            for _ in range(15):
                start = time.perf_counter()
                fl.read(path)
                middle = time.perf_counter()
                pd.read_csv(path, parse_dates=["date"])
                ours.append(middle - start)
                theirs.append(time.perf_counter() - middle)
        yield f"Read {years} years of days", "pandas.read_csv", min(ours), min(theirs), "≥ 0.1"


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
