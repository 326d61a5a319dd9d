"""A record of daily flows, and the flood series that can be extracted from it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, TypedDict, Unpack

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from floodlab.messages import Argument, FloodlabError, Note, require_choice
from floodlab.presentation import heading, list_years, titled, with_notes
from floodlab.series import annual, declustering, gaps
from floodlab.series import units as flow_units
from floodlab.series.facts import KEPT, days_having
from floodlab.series.observed import Coverage, about_missing_days
from floodlab.series.peaks import Dates, Peaks, date_index, frozen
from floodlab.series.seasons import WHOLE_YEAR, Season, no_flow_in_months
from floodlab.series.steps import year_of
from floodlab.statistics import validation
from floodlab.statistics.arrays import Floats, Integers

Statistic = Literal["mean", "maximum", "minimum", "reading"]
_ABOUT_PEAKS: dict[Statistic, Note] = {
    "mean": Note("These floods are daily means. The instantaneous peaks were higher."),
    "maximum": Note("These floods are daily maxima."),
    "minimum": Note.warning("These are daily minima, and lie far below the floods' peaks."),
    "reading": Note("These floods are single readings. The instantaneous peaks were higher."),
}


class _Years(TypedDict, total=False):
    """What a flood series knows of its years, by the names of `Peaks`' arguments."""

    years: Integers
    taken_out: dict[int, float]
    threshold: float
    observed_years: float
    coverage: Coverage
    flagged_time: dict[str, Coverage]


@dataclass(frozen=True, eq=False, repr=False, init=False)
class DailyFlow:
    """A record of daily flows, from which flood series are extracted.

    The record is immutable and sorted by date. A day without a value is simply absent. Each
    parameter is also an attribute.

    Parameters
    ----------
    values : array_like
        One flow for each day.
    dates : iterable of dates
        The date of each flow, in any order. Times of day are ignored.
    flags : array_like of str, optional
        The source's own remark on each value.
    units : str, optional
        A label, such as "m³/s". To convert the flows, use `converted`.
    station : str, optional
        The name of the station, for titles.
    notes : iterable of str, optional
        Remarks that are shown with the record and with its results.
    statistic : {"mean", "maximum", "minimum", "reading"}, default "mean"
        What each value is: the daily mean, maximum or minimum, or a single reading.
    source : str, optional
        Where the data came from, for the credit in a report.
    name : str, optional
        The station's name, where `station` is its number.
    provenance : iterable of str, optional
        The steps by which the flows were obtained, such as the column that was read. A report
        states them.

    Raises
    ------
    FloodlabError
        If the record is empty, a flow is not a finite number, or a date is missing or repeated.

    Examples
    --------
    >>> import floodlab as fl
    >>> fl.DailyFlow([12.0, 30.5], ["2001-04-01", "2001-04-02"], units="m³/s")
    2 daily flows, 2001-2001, in m³/s
    """

    values: Floats
    dates: pd.DatetimeIndex
    flags: NDArray[np.str_]
    units: str | None = None
    station: str | None = None
    notes: tuple[Note, ...] = ()
    statistic: Statistic = "mean"
    source: str | None = None
    name: str | None = None
    provenance: tuple[str, ...] = ()

    def __init__(
        self,
        values: ArrayLike,
        dates: Dates,
        flags: ArrayLike | None = None,
        units: str | None = None,
        station: str | None = None,
        notes: Iterable[str] = (),
        statistic: Statistic = "mean",
        source: str | None = None,
        name: str | None = None,
        provenance: Iterable[str] = (),
    ) -> None:
        require_choice("statistic", statistic, _ABOUT_PEAKS)
        flows = validation.numbers(values, "The record")
        midnights = date_index(dates).tz_localize(None).to_numpy().astype("datetime64[D]")
        days = pd.DatetimeIndex(
            midnights.astype("datetime64[s]"), name=getattr(dates, "name", None)
        )
        remarks = np.full(len(days), "") if flags is None else np.array(flags, dtype=str)
        if not flows.shape == days.shape == remarks.shape or len(days) == 0 or days.hasnans:
            raise FloodlabError("The record is empty or uneven. Give one date for each flow.")
        if days.has_duplicates:
            twice = days[days.duplicated()][0].date()
            raise FloodlabError(f"{twice} appears twice. Give one flow for each day.")
        order = midnights.astype(np.int64).argsort(kind="stable")
        # A frozen class refuses plain assignment, even here.
        vars(self).update(
            values=frozen(flows[order]),
            dates=days[order],
            flags=frozen(remarks[order]),
            units=units,
            station=station,
            notes=tuple(map(Note.of, notes)),
            statistic=statistic,
            source=source,
            name=name,
            provenance=tuple(provenance),
        )

    def __len__(self) -> int:
        return len(self.values)

    def __repr__(self) -> str:
        line = heading(
            titled(self.station, self.name), f"{len(self)} daily flows", self.dates.year, self.units
        )
        return with_notes(line, self.notes)

    def to_frame(self) -> pd.DataFrame:
        """Return the record as a table.

        Returns
        -------
        DataFrame
            The columns date, flow and flag, with a row for each day that has a value.

        Examples
        --------
        >>> import floodlab as fl
        >>> fl.datasets.simulated_river(years=2).flow.to_frame().shape
        (730, 3)
        """
        return pd.DataFrame({"date": self.dates, "flow": self.values, "flag": self.flags})

    def between(self, first: int | None = None, last: int | None = None) -> DailyFlow:
        """Keep a range of calendar years.

        Parameters
        ----------
        first, last : int, optional
            The first and last years, both included. None stands for that end of the record.

        Returns
        -------
        DailyFlow
            The shorter record.

        Raises
        ------
        FloodlabError
            If the record has no flow in those years.

        Examples
        --------
        >>> import floodlab as fl
        >>> fl.datasets.simulated_river(years=20).flow.between(1971, 1975)
        Simulated river: 1826 daily flows, 1971-1975, in m³/s
        """
        start, end = validation.period(first, last)
        years = self.dates.year.to_numpy()
        keep = (years >= start) & (years <= end)
        if not keep.any():
            raise FloodlabError(
                f"The record has no flow from {first or 'its start'} to {last or 'its end'}. "
                f"Choose among its years: {list_years(self.dates.year)}."
            )
        return replace(
            self, values=self.values[keep], dates=self.dates[keep], flags=self.flags[keep]
        )

    def scaled(self, factor: float) -> DailyFlow:
        """Multiply every flow, as for a climate allowance or an error in the rating curve.

        Parameters
        ----------
        factor : float
            The factor, such as 1.2 for flows that are 20% larger.

        Returns
        -------
        DailyFlow
            The scaled record, with a note. Its dates and flags stay as they are.

        Raises
        ------
        FloodlabError
            If the factor is not a number above zero.

        Examples
        --------
        >>> import floodlab as fl
        >>> fl.DailyFlow([10, 25], ["2001-04-01", "2001-04-02"]).scaled(1.2).values
        array([12., 30.])
        """
        factor = flow_units.checked_factor(factor)
        return self._multiplied(factor, flow_units.about_scaling(factor))

    def converted(self, units: str) -> DailyFlow:
        """Convert the flows to other units.

        Parameters
        ----------
        units : {"m³/s", "cfs", "L/s", "ML/d"}
            The new units, in any usual spelling, such as "m3/s" or "ML/day".

        Returns
        -------
        DailyFlow
            The record in those units, with a note.

        Raises
        ------
        FloodlabError
            If the record's own units, or the new ones, are not among those four.

        Examples
        --------
        >>> import floodlab as fl
        >>> fl.DailyFlow([10], ["2001-04-01"], units="m³/s").converted("ML/day").values
        array([864.])
        """
        factor, new = flow_units.conversion(self.units, units)
        note = flow_units.about_conversion(self.units, new, factor)
        return replace(self._multiplied(factor, note), units=new)

    def _multiplied(self, factor: float, note: Note) -> DailyFlow:
        if factor == 1:
            return self
        nines = flow_units.about_nines(self.values, self.dates.year.to_numpy())
        return replace(self, values=self.values * factor, notes=(*self.notes, *nines, note))

    def _around(self, first: int | None, last: int | None) -> DailyFlow:
        """Return these years with one to spare at each end, so that no flood is cut in two.

        Whether the gauge was seasonal is judged by the years themselves.
        """
        season = self.between(first, last)._own_season  # noqa: SLF001
        wider = self.between(first and first - 1, last and last + 1)
        vars(wider)["_own_season"] = season
        return wider

    @cached_property
    def _own_season(self) -> Season:
        has_no_gap = len(self) == self._days[-1] - self._days[0] + 1
        return WHOLE_YEAR if has_no_gap else Season.of_gauge(self.dates)

    def _in_season(self, months: Iterable[int] | None) -> tuple[Season, Integers]:
        """Return the season that counts, and the rows among which floods are sought."""
        if months is None:  # a flood that a seasonal gauge caught out of season is still a flood
            return self._own_season, np.arange(len(self))
        season = Season.of_months(months)
        rows = np.flatnonzero(season.holds(self.dates))
        if len(rows) == 0:
            raise no_flow_in_months()
        return season, rows

    @cached_property
    def _days(self) -> Integers:
        return self.dates.to_numpy().astype("datetime64[D]").astype(int)

    def coverage(self) -> dict[int, float]:
        """Return the completeness of each calendar year.

        Returns
        -------
        dict of int to float
            For each year from the first to the last, the fraction of its days that have a value.

        Examples
        --------
        >>> import floodlab as fl
        >>> fl.datasets.simulated_river(years=2).flow.coverage()
        {1961: 1.0, 1962: 1.0}
        """
        years = np.arange(self.dates[0].year, self.dates[-1].year + 2)
        starts = (years - 1970).astype("datetime64[Y]").astype("datetime64[D]").astype(int)
        shares = np.diff(np.searchsorted(self._days, starts)) / np.diff(starts)
        return dict(zip(years[:-1].tolist(), shares.tolist(), strict=True))

    def annual_maxima(
        self, year_starts: int = 1, months: Iterable[int] | None = None, min_coverage: float = 0.9
    ) -> Peaks:
        """Extract the annual maximum series.

        Parameters
        ----------
        year_starts : int, default 1
            The month in which the year begins; 10 gives water years. A year is named for the
            calendar year in which it ends.
        months : iterable of int, optional
            Take the maximum within these months only. A season that spans the New Year, such as
            [12, 1, 2], is kept whole and named for the year in which it ends.
        min_coverage : float, default 0.9
            The fraction of a year's days that must have a value for the year to count. With
            `months`, or at a seasonal gauge, it is a fraction of the season's days.

        Returns
        -------
        Peaks
            The largest daily flow of each year. Its notes list the incomplete years.

        Raises
        ------
        FloodlabError
            If no year is complete enough, or an argument is out of range.

        Examples
        --------
        >>> import floodlab as fl
        >>> flow = fl.datasets.simulated_river(years=20).flow
        >>> flow.annual_maxima(year_starts=10)
        Simulated river: 19 floods, 1962-1980, in m³/s
          Note: These floods are daily means. The instantaneous peaks were higher.
          Note: Incomplete years left out (min_coverage=0.9): 1961, 1981.
        """
        season, among = self._in_season(months)
        found = annual.maxima(
            self.values[among], self.dates[among], season, year_starts, min_coverage
        )
        first_month = season.unbroken_start(year_starts)
        hidden = [x for x in self._about_gaps(among, first_month) if x.year in found.years]
        notes = [*found.notes, *hidden]
        return self._peaks(
            among[found.rows], notes, found.rule, years=found.years, taken_out=found.taken_out
        )

    def peaks_over(
        self,
        threshold: float | None = None,
        separation: float | None = None,
        trough: float | None = None,
        *,
        per_year: float | None = None,
        rule: declustering.Rule = "separation",
        area_km2: float | None = None,
        months: Iterable[int] | None = None,
    ) -> Peaks:
        """Extract a partial duration series (peaks over a threshold), with declustering.

        Parameters
        ----------
        threshold : float, optional
            Keep the peaks at or above this flow. Give either this or `per_year`.
        separation : float, optional
            The least number of days between independent peaks (default 8). With the rule
            "excursion", exceedances at most this many days apart form one cluster (default 1).
        trough : float, optional
            The flow between independent peaks must fall below this fraction of the smaller peak
            (default 0.5). It applies only to the rule "separation".
        per_year : float, optional
            Choose the threshold that gives this mean number of floods a year.
        rule : {"separation", "wrc", "excursion"}, default "separation"
            The independence criteria. "separation" uses `separation` and `trough`. "wrc" sets them
            to 5 + ln(drainage area in square miles) days and 0.75. "excursion" keeps the maximum of
            each cluster of exceedances, and needs `threshold`.
        area_km2 : float, optional
            The drainage area in km², for the rule "wrc" only.
        months : iterable of int, optional
            Keep only the floods that peak in these months.

        Returns
        -------
        Peaks
            The independent peaks, with their `threshold` and `rate`. The rate allows for missing
            days. With `months`, or at a seasonal gauge, it is the number of floods per season.

        Raises
        ------
        FloodlabError
            If the arguments conflict, no flow reaches the threshold, or the record has too few
            floods for `per_year`.

        References
        ----------
        Water Resources Council (1976), Bulletin 17, for the rule "wrc".

        Examples
        --------
        >>> import floodlab as fl
        >>> flow = fl.datasets.simulated_river(years=20).flow
        >>> floods = flow.peaks_over(100)
        >>> len(floods), round(floods.rate, 2)
        (52, 2.6)
        """
        if (threshold is None) == (per_year is None):
            raise FloodlabError(
                "Give either ",
                Argument("threshold"),
                " or ",
                Argument("per_year"),
                ", the mean number of floods a year.",
            )
        separation, trough = declustering.settings(rule, separation, trough, area_km2)
        offsets = self._days - self._days[0]
        flow = np.full(offsets[-1] + 3, np.nan)  # with an unknown day before and after
        flow[offsets + 1] = self.values
        season, among = self._in_season(months)
        coverage = self.coverage() if season is WHOLE_YEAR else season.coverage(self.dates)
        observed = sum(coverage.values())
        least = -np.inf
        if threshold is not None:
            least = float(validation.numbers(threshold, Argument("threshold")))
        if rule != "excursion":
            days = declustering.separated_peaks(flow, least, separation, trough)
        elif threshold is None:
            raise FloodlabError(
                Argument("rule", "excursion"),
                " needs ",
                Argument("threshold"),
                " in place of ",
                Argument("per_year"),
                ".",
            )
        else:
            days = declustering.excursion_peaks(flow, least, separation)
        if months is not None:  # a flood belongs to the month of its peak
            days = np.intersect1d(days, offsets[among] + 1)
        notes: list[str] = [*season.notes]
        if per_year is not None:
            wanted = round(float(validation.above(per_year, Argument("per_year"), 0)) * observed)
            if not 0 < wanted <= len(days):
                raise FloodlabError(
                    f"That asks for {wanted} floods, and the record holds {len(days)}. Change ",
                    Argument("per_year"),
                    " or the separation.",
                )
            least = float(np.sort(flow[days])[-wanted])
            days = days[flow[days] >= least]
            if len(days) > wanted:
                notes.append(f"A tie at {least:g} gives {len(days)} floods in place of {wanted}.")
        if len(days) == 0:
            raise FloodlabError(
                f"No flood reaches {least:g}; the largest flow is {self.values[among].max():g}. "
                "Lower the threshold."
            )
        notes += about_missing_days(coverage)
        if at_edge := np.isnan(flow[days - 1] + flow[days + 1]).sum():
            notes.append(f"Floods beside a gap or an end, so perhaps cut short: {at_edge}.")
        rows = np.searchsorted(offsets, days - 1)
        notes += self._about_merged_floods(among, rows, least) + self._about_gaps(among)
        chosen = "" if per_year is None else f", which was chosen to give {per_year:g} a year"
        how = f"The floods are the peaks over a threshold{chosen}{season.in_words}. "
        return self._peaks(
            rows,
            notes,
            how + declustering.in_words(rule, separation, trough),
            threshold=least,
            observed_years=observed,
            coverage=coverage,
            flagged_time=self._flagged_time(season),
        )

    def annual_exceedances(self, **rule: Unpack[declustering.Criteria]) -> Peaks:
        """Extract the annual exceedance series: the N largest floods of N years.

        Parameters
        ----------
        **rule
            The declustering arguments of `DailyFlow.peaks_over`, and `months`.

        Returns
        -------
        Peaks
            The partial series that `peaks_over` gives for one flood a year.

        Raises
        ------
        FloodlabError
            As for `peaks_over`.

        Examples
        --------
        >>> import floodlab as fl
        >>> flow = fl.datasets.simulated_river(years=20).flow
        >>> flow.annual_exceedances().rate
        1.0
        """
        return self.peaks_over(per_year=1, **rule)

    @cached_property
    def _flagged_days(self) -> dict[str, pd.DatetimeIndex]:
        flagged = {name: days_having(self.flags, fact) for name, fact in KEPT.items()}
        return {name: self.dates[which] for name, which in flagged.items() if which.any()}

    def _flagged_time(self, season: Season) -> dict[str, Coverage]:
        """Return the fraction of each year's season that is flagged as regulated, or as urban."""
        flagged = self._flagged_days.items()
        return {name: season.coverage(days) for name, days in flagged if season.holds(days).any()}

    @cached_property
    def _gaps_in_floods(self) -> tuple[Integers, Integers]:
        return gaps.in_floods(self.values, self._days)

    def _about_gaps(self, among: Integers, year_starts: int = 1) -> list[Note]:
        """Warn of each gap beside these rows that may hide a peak."""
        rising, falling = self._gaps_in_floods
        if len(rows := np.union1d(rising, falling)) == 0:
            return []
        rows = np.intersect1d(rows, among)
        return [
            gaps.warning(self.values[row], self.dates[row], row in rising, year)
            for row, year in zip(rows, year_of(self.dates[rows], year_starts).tolist(), strict=True)
        ]

    def _about_merged_floods(self, among: Integers, rows: Integers, least: float) -> list[Note]:
        """Warn if many years reach the threshold and yet have no flood in the series."""
        ends = self._days[[0, -1]].astype("datetime64[D]").astype("datetime64[Y]").astype(int)
        years = np.arange(ends[0], ends[1] + 1).astype("datetime64[Y]")
        starts = years.astype("datetime64[D]").astype(int)
        high = among[self.values[among] >= least]
        reached, counted = (
            np.count_nonzero(np.bincount(np.searchsorted(starts, self._days[which], "right")))
            for which in (high, rows)
        )
        if reached - counted <= max(2, reached / 10):
            return []
        return [
            Note.warning(
                f"The threshold is too low: it is reached on {len(high) / len(among):.0%} of days, "
                f"so separate floods have merged, and {reached - counted} years that reach it have "
                "no flood in the series. Raise ",
                Argument("threshold"),
                ".",
            )
        ]

    def _peaks(
        self, rows: Integers, notes: Iterable[str], how: str, **more: Unpack[_Years]
    ) -> Peaks:
        return Peaks(
            self.values[rows],
            self.dates[rows],
            flags=self.flags[rows],
            units=self.units,
            station=self.station,
            source=self.source,
            name=self.name,
            notes=(*self.notes, _ABOUT_PEAKS[self.statistic], *notes),
            provenance=(*self.provenance, how),
            **more,
        )
