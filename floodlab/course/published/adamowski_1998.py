"""Recompute the numbers of Adamowski, Liang & Patry (1998), with or without daily records.

The paper gives neither its years nor its declustering rule. Both were inferred from
the records: see docs/reproduction.md.
"""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from floodlab.course.published.tables import Computed, Ours, last_digit, printed
from floodlab.distributions.base import Distribution
from floodlab.distributions.gev import GEV
from floodlab.distributions.gp import GP
from floodlab.distributions.kernel import Kernel, paper_bandwidth
from floodlab.fitting.fit import fit
from floodlab.io import datasets
from floodlab.io.files import shipped
from floodlab.messages import Note, require_choice
from floodlab.series.daily import DailyFlow
from floodlab.series.observed import about_missing_days
from floodlab.series.peaks import Peaks, subset
from floodlab.statistics import risk
from floodlab.statistics.lmoments import lmoments

NOTTAWASAGA, SAUGEEN, CHAMOUCHOUANE = "02ED003", "02FC001", "02RF001"
_PERIODS = (50, 100, 200)
#: The column of Table I that is a count of floods.
COUNT = "m × years"
#: The dates of floods that our declustering rule rejects, but which the paper's series seem to
#: include. They were inferred by matching Tables I and V, and their flows come from the record.
ADDED_FLOODS = {
    CHAMOUCHOUANE: (
        "1967-10-21",  # the trough that follows is exactly half of it, and the rule asks for less
        "1974-06-02",  # a second peak of that year's freshet
    ),
}


def gauges() -> pd.DataFrame:
    """Return the gauges of the 1998 paper, with the years that we take each to cover.

    Returns
    -------
    DataFrame
        Indexed by station number. It has the river's name, `first_year` and `last_year`, and the
        printed columns, which include `years`, the threshold `x0` (m³/s) and the mean number of
        floods a year, `m`.

    References
    ----------
    Adamowski, Liang & Patry (1998), Table I.

    Examples
    --------
    >>> import floodlab as fl
    >>> print(fl.published.gauges().first_year["02ED003"])
    1949
    """
    known = pd.read_csv(shipped("data") / "gauges_1998.csv", index_col="gauge")
    table = known.join(printed("I").astype(float))
    return table.assign(first_year=table.last_year - table.years.astype(int) + 1)


def checked_gauges() -> list[str]:
    """Return the gauges whose years we could confirm, and so whose verdicts are on file."""
    return gauges().query("period == 'inferred'").index.tolist()


def largest_floods() -> pd.DataFrame:
    """Return the Nottawasaga's four largest floods of 1949-1990 (Water Survey of Canada).

    Returns
    -------
    DataFrame
        Indexed by date, with the daily mean flow `flow_m3s`, and `in_annual_maxima`, which says
        whether the flood is in the 1998 paper's annual maximum series.

    Examples
    --------
    >>> import floodlab as fl
    >>> fl.published.largest_floods().flow_m3s.tolist()
    [267, 254, 243, 235]
    """
    return pd.read_csv(shipped("data") / "nottawasaga_largest.csv", index_col="date")


def paper_flow(gauge: str, download: bool = True) -> DailyFlow:
    """Return the daily flows of one of the 1998 paper's gauges, cut to the paper's years.

    Parameters
    ----------
    gauge : str
        A station number from `gauges`.
    download : bool, default True
        Whether to download a record that is not on this computer.

    Returns
    -------
    DailyFlow
        The daily mean flows, in m³/s.

    Raises
    ------
    FloodlabError
        If the gauge is not one of the paper's.
    RecordUnavailable
        If the record is not on this computer and is not downloaded.

    Examples
    --------
    >>> import floodlab as fl
    >>> flow = fl.published.paper_flow("02ED003")  # doctest: +SKIP
    """
    table = gauges()
    require_choice("gauge", gauge, table.index)
    return datasets.gauge(gauge, download).between(table.first_year[gauge], table.last_year[gauge])


def paper_series(gauge: str, download: bool = True) -> dict[str, Peaks]:
    """Return the three flood series of the 1998 paper for one of its gauges.

    As in the paper, rates divide by the whole number of years. The Nottawasaga's annual maxima come
    from the first half of each year, and carry a warning that they leave out Hurricane Hazel. For
    02RF001, "AE" and "PD" include two floods that `peaks_over` rejects. We inferred them from the
    paper's tables, and a note names them.

    Parameters
    ----------
    gauge : str
        A station number from `gauges`.
    download : bool, default True
        Whether to download a record that is not on this computer.

    Returns
    -------
    dict of str to Peaks
        The annual maximum ("AM"), annual exceedance ("AE") and partial duration ("PD") series.

    Raises
    ------
    FloodlabError
        If the gauge is not one of the paper's.
    RecordUnavailable
        If the record is not on this computer and is not downloaded.

    References
    ----------
    Adamowski, Liang & Patry (1998), Table I.

    Examples
    --------
    >>> import floodlab as fl
    >>> partial = fl.published.paper_series("02ED003")["PD"]  # doctest: +SKIP
    """
    return _series(gauge, paper_flow(gauge, download))


def _series(gauge: str, flow: DailyFlow) -> dict[str, Peaks]:
    table = gauges()
    threshold = table.x0[gauge] * (10 if gauge == SAUGEEN else 1)  # Table I's point has slipped
    years = range(table.first_year[gauge], table.last_year[gauge] + 1)
    exceedances, partial = flow.annual_exceedances(), flow.peaks_over(round(threshold, 6))
    exceedances = _largest(_with_added_floods(gauge, flow, exceedances), len(exceedances))
    maxima = flow.annual_maxima(min_coverage=0.5)
    return {
        "AM": _without_hazel(flow, maxima) if gauge == NOTTAWASAGA else maxima,
        "AE": _over_whole_years(exceedances, years),
        "PD": _over_whole_years(_with_added_floods(gauge, flow, partial), years),
    }


def _without_hazel(flow: DailyFlow, calendar: Peaks) -> Peaks:
    """Return the maxima of January to June, with a warning that names the floods they miss."""
    spring = flow.annual_maxima(months=range(1, 7), min_coverage=0.5)
    missed = calendar.select(~calendar.dates.isin(spring.dates))
    floods = [f"{x:g} on {day.date()}" for x, day in zip(missed.values, missed.dates, strict=True)]
    warning = Note.warning(
        "To match the paper, these maxima are from January to June only. That leaves out Hurricane "
        f"Hazel, so design floods come out too low. The annual maxima left out: {', '.join(floods)}"
        f'. For design, use fl.published.paper_flow("{NOTTAWASAGA}").annual_maxima().'
    )
    return replace(spring, notes=(*spring.notes, warning))


def _over_whole_years(peaks: Peaks, years: range) -> Peaks:
    """Count each of the paper's years in full, as its rates do, and say so where one is not."""
    observed = peaks.coverage or {}
    notes = [note for note in peaks.notes if note not in about_missing_days(observed)]
    notes += [
        Note(f"Days are missing in {year}. As in the paper, the rate counts it in full.", year=year)
        for year in years
        if observed.get(year, 0) < 1
    ]
    whole = dict.fromkeys(years, 1.0)
    return replace(peaks, notes=tuple(notes), coverage=whole, observed_years=float(len(years)))


def _with_added_floods(gauge: str, flow: DailyFlow, peaks: Peaks) -> Peaks:
    """Return a partial series with those of the gauge's `ADDED_FLOODS` that reach its threshold."""
    by_rule = flow.dates.isin(peaks.dates)
    added = flow.dates.isin(pd.DatetimeIndex(ADDED_FLOODS.get(gauge, ())))
    added &= ~by_rule & (flow.values >= (peaks.threshold or 0))
    if not added.any():
        return peaks
    kept, dates = by_rule | added, ", ".join(flow.dates[added].strftime("%Y-%m-%d"))
    return Peaks(
        flow.values[kept],
        flow.dates[kept],
        flags=flow.flags[kept],
        units=peaks.units,
        station=peaks.station,
        notes=(*peaks.notes, f"Floods added by inference from the paper's tables: {dates}."),
        threshold=peaks.threshold,
        observed_years=peaks.observed_years,
        coverage=peaks.coverage,
        source=peaks.source,
    )


def _largest(peaks: Peaks, count: int) -> Peaks:
    """Return the `count` largest floods and any that tie, with the least as their threshold."""
    least = float(np.sort(peaks.values)[-count])
    return replace(subset(peaks, peaks.values >= least), threshold=least)


def _inferred(gauge: str, series: str) -> dict[str, float]:
    """Return the choices behind a series that were found by matching this river's numbers.

    The paper is silent on each, so none has a value by its text. The separation was found on the
    Nottawasaga alone: on the other rivers it is a prediction.
    """
    choices = ["years"]
    if gauge == NOTTAWASAGA:
        choices.append("months" if series == "AM" else "separation")
    if gauge == SAUGEEN and series == "PD":
        choices.append("decimal point")
    if gauge in ADDED_FLOODS and series != "AM":
        choices.append("added floods")
    return dict.fromkeys(choices, np.nan)


def _as_printed(values: ArrayLike) -> float:
    """Return the first of a batch, which comes from the inputs as they are printed."""
    return float(np.ravel(values)[0])


def _by_eq_18(kernel: Kernel) -> Kernel:
    """Return the kernel with the bandwidth of the paper's text, and not of its tables."""
    return replace(kernel, scale=kernel.scale / np.sqrt(5))


def _parameters(series: str, dist: Distribution, choices: dict[str, float]) -> Computed:
    """Return a distribution's entries in Table III or IV. `choices` are those behind its data."""
    if isinstance(dist, Kernel):
        choices = choices | {"√5": _as_printed(_by_eq_18(dist).scale)}
    table = "III" if series == "AM" else "IV"
    return {
        (table, series, symbol): Ours.from_nudged(values, choices)
        for symbol, values in dist.params.items()
    }


def _floods(
    gauge: str, series: str, dist: Distribution, rate: float, choices: dict[str, float]
) -> Computed:
    """Return a distribution's entries in Table V. `choices` are those behind its data."""
    ours: Computed = {}
    title = "NP" if isinstance(dist, Kernel) else type(dist).__name__
    for period in _PERIODS:
        exceedance, without = 1 / (rate * period), dict(choices)
        if gauge == NOTTAWASAGA and isinstance(dist, Kernel):
            without["√5"] = _as_printed(_by_eq_18(dist).isf(exceedance))
        if gauge == NOTTAWASAGA and series != "AM":
            by_eq_4 = 1 / (rate * risk.partial_return_period(period))
            without["return period"] = _as_printed(dist.isf(by_eq_4))
        key = ("V", f"{gauge} {period}", f"{series} {title}")
        ours[key] = Ours.from_nudged(dist.isf(exceedance), without)
    return ours


def gauges_in(tables: Collection[str]) -> list[str]:
    """Return the gauges whose daily records these tables are computed from."""
    if "I" in tables:
        return gauges().index.tolist()
    if "V" in tables:
        return [NOTTAWASAGA, CHAMOUCHOUANE]
    return [NOTTAWASAGA] if {"II", "III", "IV"} & {*tables} else []


def from_printed_statistics(tables: Collection[str]) -> Computed:
    """Return the Nottawasaga's Tables III to V from Table II and the four largest floods."""
    ours: Computed = {}
    if not {"III", "IV", "V"} & {*tables}:
        return ours
    table_i, table_ii, largest = gauges(), printed("II"), largest_floods()
    for name in table_ii.index:
        rate = table_i.m[NOTTAWASAGA] if name == "PD" else 1
        n = round(table_i.years[NOTTAWASAGA] * rate)
        inputs = [table_ii[symbol][name] for symbol in ("l1", "l2", "t3")]
        # As printed, and then with each in turn moved by half its last digit.
        nudges = np.vstack([np.zeros(3), np.diag([last_digit(text) for text in inputs]) / 2])
        l1, l2, t3 = (np.array(inputs, dtype=float) + nudges).T
        dist = (GEV if name == "AM" else GP).from_lmoments(l1, l2, t3)
        top = largest.flow_m3s[largest.in_annual_maxima | (name != "AM")]
        # The other floods are too small to reach these quantiles, so any small value will do.
        floods = np.append(top, np.zeros(n - len(top)))
        kernel = Kernel.on(floods, paper_bandwidth(n, l2))
        ours |= _parameters(name, dist, {}) | _parameters(name, kernel, {})
        if "V" in tables:
            ours |= _floods(NOTTAWASAGA, name, dist, rate, {})
            # Table II gives all of the above, but the largest floods come from the archive.
            ours |= _floods(NOTTAWASAGA, name, kernel, rate, _inferred(NOTTAWASAGA, name))
    return ours


def from_record(gauge: str, tables: Collection[str]) -> Computed:
    """Return a gauge's entries in these tables from its daily record, which is not downloaded."""
    flow = paper_flow(gauge, download=False)
    series = _series(gauge, flow)
    ours = _table_i(gauge, flow, series["PD"]) if "I" in tables else {}
    for name, peaks in series.items():
        choices = _inferred(gauge, name)
        if gauge == NOTTAWASAGA and "II" in tables:
            l1, l2, t3, t4 = lmoments(peaks)
            statistics = {"l1": l1, "l2": l2, "t3": t3, "t4": t4, "least": peaks.values.min()}
            for symbol, value in statistics.items():
                ours["II", name, symbol] = Ours(value, without=choices)
        if gauge in gauges_in({"III", "IV", "V"} & {*tables}):
            for distribution in ("gev" if name == "AM" else "gp", "kernel"):
                fitted = fit(peaks, distribution)
                if gauge == NOTTAWASAGA:
                    ours |= _parameters(name, fitted.dist, choices)
                if "V" in tables:
                    ours |= _floods(gauge, name, fitted.dist, fitted.rate, choices)
    return ours


def _table_i(gauge: str, flow: DailyFlow, partial: Peaks) -> Computed:
    """Return the threshold that gives the printed count, and the count at the printed threshold."""
    table = gauges()
    wanted = round(table.m[gauge] * table.years[gauge])
    every_flood = _with_added_floods(gauge, flow, flow.peaks_over(0))
    threshold, choices = np.sort(every_flood.values)[-wanted], _inferred(gauge, "PD")
    return {
        ("I", gauge, "x0"): Ours(threshold, without=choices),
        ("I", gauge, COUNT): Ours(len(partial), is_count=True, without=choices),
    }
