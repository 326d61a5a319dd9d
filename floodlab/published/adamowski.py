"""Recompute the numbers of Adamowski, Liang & Patry (1998), with or without daily records.

The paper gives neither its years nor its rule for separating floods. Both were inferred from
the records: see docs/reproduction.md.
"""

from dataclasses import replace

import numpy as np
import pandas as pd

from floodlab.distributions.gev import GEV
from floodlab.distributions.gp import GP
from floodlab.distributions.kernel import Kernel, paper_bandwidth
from floodlab.distributions.law import Law
from floodlab.errors import require_choice
from floodlab.fitting.fit import fit
from floodlab.io import datasets
from floodlab.published.tables import Computed, last_digit, printed
from floodlab.series.daily import DailyFlow
from floodlab.series.peaks import Peaks
from floodlab.statistics.lmoments import lmoments

NOTTAWASAGA, SAUGEEN = "02ED003", "02FC001"
_PERIODS = (50, 100, 200)


def gauges() -> pd.DataFrame:
    """Return Table I, with each river's name and the years that we take it to cover."""
    known = pd.read_csv(datasets.shipped("data") / "gauges_1998.csv", index_col="gauge")
    table = known.join(printed("I").astype(float))
    return table.assign(first_year=table.last_year - table.years.astype(int) + 1)


def largest_floods() -> pd.DataFrame:
    """Return the Nottawasaga's four largest floods of 1949-1990 (Water Survey of Canada)."""
    return pd.read_csv(datasets.shipped("data") / "nottawasaga_largest.csv", index_col="date")


def paper_flow(gauge: str, download: bool = True) -> DailyFlow:
    """Return the daily flows of one of the paper's gauges, cut to its years."""
    table = gauges()
    require_choice("gauge", gauge, table.index)
    about = table.loc[gauge]
    return datasets.gauge(gauge, download).between(about.first_year, about.last_year)


def paper_series(gauge: str, download: bool = True) -> dict[str, Peaks]:
    """Return the annual maxima "AM", annual exceedances "AE" and partial series "PD".

    As in the paper, rates divide by the whole number of years, and the Nottawasaga's annual
    maxima come from the first half of each year.
    """
    return _series(gauge, paper_flow(gauge, download))


def _series(gauge: str, flow: DailyFlow) -> dict[str, Peaks]:
    about = gauges().loc[gauge]
    threshold = about.x0 * (10 if gauge == SAUGEEN else 1)  # Table I's point has slipped
    months = range(1, 7) if gauge == NOTTAWASAGA else None
    whole_years = {"observed_years": about.years}
    return {
        "AM": flow.annual_maxima(months=months, min_coverage=0.5),
        "AE": replace(flow.annual_exceedances(), **whole_years),
        "PD": replace(flow.peaks_over(round(threshold, 6)), **whole_years),
    }


def _tables(gauge: str, name: str, law: Law, kernel: Kernel, rate: float) -> Computed:
    """Return one series' entries in Tables III to V."""
    ours: Computed = {}
    if gauge == NOTTAWASAGA:
        for symbol, values in {**law.params, **kernel.params}.items():
            ours["III" if name == "AM" else "IV", name, symbol] = values
    for period in _PERIODS:
        for title, fitted in (("GEV" if name == "AM" else "GP", law), ("NP", kernel)):
            ours["V", f"{gauge} {period}", f"{name} {title}"] = fitted.level(1 / (rate * period))
    return ours


def from_printed_statistics() -> Computed:
    """Return the Nottawasaga's Tables III to V from Table II and the four largest floods."""
    ours: Computed = {}
    about, largest = gauges().loc[NOTTAWASAGA], largest_floods()
    for name, row in printed("II").iterrows():
        rate = about.m if name == "PD" else 1
        n = round(about.years * rate)
        inputs = row[["l1", "l2", "t3"]]
        nudges = np.vstack([np.zeros(3), np.diag(inputs.map(last_digit)) / 2])
        l1, l2, t3 = (inputs.to_numpy(dtype=float) + nudges).T
        law = (GEV if name == "AM" else GP).from_lmoments(l1, l2, t3)
        top = largest.flow_m3s[largest.in_annual_maxima | (name != "AM")]
        # The other floods are too small to reach these quantiles, so any small value will do.
        floods = np.append(top, np.zeros(n - len(top)))
        ours |= _tables(NOTTAWASAGA, name, law, Kernel.on(floods, paper_bandwidth(n, l2)), rate)
    return ours


def from_record(gauge: str) -> Computed:
    """Return a gauge's entries from its daily record, which is never downloaded here."""
    flow, about = paper_flow(gauge, download=False), gauges().loc[gauge]
    series = _series(gauge, flow)
    wanted = round(about.m * about.years)
    ours: Computed = {
        ("I", gauge, "x0"): np.sort(flow.peaks_over(0).values)[-wanted],
        ("I", gauge, "m × years"): len(series["PD"]),
    }
    for name, peaks in series.items():
        if gauge == NOTTAWASAGA:
            statistics = {**lmoments(peaks)._asdict(), "least": peaks.values.min()}
            ours |= {("II", name, symbol): value for symbol, value in statistics.items()}
        parametric, kernel = fit(peaks, "gev" if name == "AM" else "gp"), fit(peaks, "kernel").law
        assert isinstance(kernel, Kernel)
        ours |= _tables(gauge, name, parametric.law, kernel, parametric.rate)
    return ours
