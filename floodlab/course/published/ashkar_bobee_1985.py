"""Recompute the numbers of Ashkar & Bobée (1985)."""

from collections.abc import Collection
from typing import Any

import numpy as np

from floodlab.course.published.tables import Computed, Ours, results
from floodlab.distributions import catalog
from floodlab.io import datasets
from floodlab.series.peaks import Peaks
from floodlab.statistics import risk, screening
from floodlab.statistics.arrays import Floats, floats
from floodlab.statistics.moments import mean_sd_skew

#: The arguments of `fl.fit` for each column of Table 2.2.
NINE_METHODS: dict[int, dict[str, Any]] = {
    1: {"distribution": "pearson3", "method": "moments", "skew": "cs1"},
    2: {"distribution": "pearson3", "method": "moments", "skew": "cs2"},
    3: {"distribution": "pearson3", "method": "moments", "skew": "cs3"},
    4: {"distribution": "pearson3", "method": "ml"},
    5: {"distribution": "logpearson3", "method": "direct"},
    6: {"distribution": "logpearson3", "method": "moments", "skew": "cs1"},
    7: {"distribution": "logpearson3", "method": "moments", "skew": "cs2"},
    8: {"distribution": "logpearson3", "method": "moments", "skew": "cs3"},
    9: {"distribution": "logpearson3", "method": "ml"},
}


def recompute(tables: Collection[str]) -> Computed:
    """Return our values for those of these tables and sections that are in the report."""
    parts = {"1.1": _table_1_1, "1.2": _section_1_2, "2.2": _table_2_2, "2.2.8": _section_2_2_8}
    return {key: ours for name in parts if name in tables for key, ours in parts[name]().items()}


def _table_1_1() -> Computed:
    return {
        entry.key: Ours(100 * risk.risk(float(entry.row), float(entry.column)))
        for entry in results(["1.1"])
    }


def _section_1_2() -> Computed:
    return {
        ("1.2", "risk of T = 100 in 100 years", "value"): Ours(risk.risk(100, 100)),
        ("1.2", "T for 20% in 50 years", "value"): Ours(risk.design_return_period(0.2, 50)),
    }


def _nudged(peaks: Peaks) -> Floats:
    """Return the flows as printed, and then with each in turn moved by half its last digit."""
    return floats(peaks.values + np.vstack([np.zeros(len(peaks)), np.eye(len(peaks)) / 2]))


def _table_2_2() -> Computed:
    ours: Computed = {}
    flows = _nudged(datasets.saskatoon())
    for number, estimator in NINE_METHODS.items():
        dist = catalog.estimate(flows, **estimator)
        for name, values in {**dist.params, "Cs": dist.shape}.items():
            ours["2.2", f"method {number}", name] = Ours.from_nudged(values)
    return ours


def _section_2_2_8() -> Computed:
    peaks = datasets.saskatoon()
    flows, found = _nudged(peaks), {}
    for of, x in (("", flows), (" of logs", np.log10(flows))):
        for name, values in zip(("mean", "s", "Cs1"), mean_sd_skew(x, "cs1", None), strict=True):
            found[name + of] = Ours.from_nudged(values)
    for test in (screening.wald_wolfowitz, screening.anderson):
        statistics = [abs(test(x).statistic) for x in flows]
        found[f"{test(peaks).test} u"] = Ours.from_nudged(statistics)
    for season, inside in (
        ("Jan-Apr", peaks.dates.month <= 4),
        ("Sep-Dec", peaks.dates.month >= 9),
    ):
        found[f"floods in {season}"] = Ours(inside.sum(), is_count=True)
        for two_groups in (screening.mann_whitney, screening.terry):
            result = two_groups(peaks.values[inside], peaks.values[~inside])
            found[f"{result.test} p, {season}"] = Ours(result.p_value)
    return {("2.2.8", name, "value"): value for name, value in found.items()}
