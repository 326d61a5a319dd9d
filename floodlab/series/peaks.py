"""A flood series: annual maxima, or peaks over a threshold."""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Iterator, Mapping, Sized
from dataclasses import dataclass, field, replace
from typing import TypeAlias, TypeVar

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, DTypeLike, NDArray

from floodlab.messages import FloodlabError, Note, Noted
from floodlab.presentation import heading, list_years, runs_of, titled, with_notes
from floodlab.series import summaries
from floodlab.series import units as flow_units
from floodlab.series.facts import Fact, facts_in, having, ranges
from floodlab.series.observed import Coverage, about_missing_days, about_selection
from floodlab.series.steps import are_several_a_year, from_index
from floodlab.statistics import validation
from floodlab.statistics.arrays import Floats, Integers, Mask

#: Whatever pandas reads as a column of dates.
Dates: TypeAlias = Iterable[str | datetime.date | np.datetime64 | None]
Kind = TypeVar("Kind", bound=np.generic)


def frozen(array: NDArray[Kind]) -> NDArray[Kind]:
    """Return a copy that cannot be written to."""
    array = array.copy()
    array.flags.writeable = False
    return array


def date_index(dates: Dates) -> pd.DatetimeIndex:
    """Return the dates as pandas holds them."""
    if isinstance(dates, pd.Index | pd.Series | np.ndarray):
        return pd.DatetimeIndex(dates)
    return pd.DatetimeIndex(list(dates))


@dataclass(frozen=True, eq=False, repr=False, init=False)
class Peaks(Noted):
    """A series of flood peaks: annual maxima, or a partial duration series.

    The series is immutable, so each method returns a new one. Each parameter is also an attribute.

    Parameters
    ----------
    values : array_like
        The peak flows. If neither `dates` nor `years` is given, a pandas Series supplies them from
        its index.
    dates : iterable of dates, optional
        The date of each peak, or NaT where it is unknown.
    years : array_like of int, optional
        The year to which each peak is assigned. The default is the calendar year of its date.
    flags : array_like of str, optional
        The source's own remark on each value.
    units : str, optional
        A label, such as "m³/s". To convert the flows, use `converted`.
    station : str, optional
        The name of the station, for titles.
    notes : iterable of str, optional
        Remarks that are shown with the record and with its results.
    threshold : float, optional
        The threshold of a partial series. No value may be below it.
    observed_years : float, optional
        The length of a partial series' record in years, without its gaps.
    coverage : mapping of int to float, optional
        The fraction of days observed in each calendar year of a partial series.
    facts : iterable of Fact, optional
        The meaning of each flag. By default, the flags are searched for words such as "historic"
        and "regulated".
    lower, upper : array_like, optional
        The bounds of floods that are known only as a range. They default to the values.
    source : str, optional
        Where the data came from, for the credit in a report.
    name : str, optional
        The station's name, where `station` is its number.
    reordered : bool, default False
        Whether the floods have been put in another order than they came in. A covariate can
        then be matched to them only by its years or dates.
    taken_out : mapping of int to float, optional
        The flood of each year that was taken out of an annual series. Such a year is unknown, so a
        perception period does not count it as below its threshold.
    flagged_time : mapping of str to mapping of int to float, optional
        For "regulated" and "urban", the part of a partial series' `coverage` that has this flag.
    provenance : iterable of str, optional
        The steps by which the floods were obtained, such as the column that was read and the month
        in which the year begins. A report states them.
    warnings : iterable of str, optional
        Further notes, which should be heeded before the floods are used in design.

    Raises
    ------
    FloodlabError
        If the values are not one column of finite numbers, the columns differ in length, or a value
        is below the threshold or outside its own range.

    Examples
    --------
    >>> import floodlab as fl
    >>> fl.Peaks([310, 220, 460], years=[2001, 2002, 2003], units="m³/s")
    3 floods, 2001-2003, in m³/s
    """

    values: Floats
    dates: pd.DatetimeIndex
    years: Integers | None = None
    flags: NDArray[np.str_] = field(default_factory=lambda: np.empty(0, dtype=str))
    units: str | None = None
    station: str | None = None
    notes: tuple[Note, ...] = ()
    threshold: float | None = None
    observed_years: float | None = None
    coverage: Coverage | None = None
    facts: tuple[Fact, ...] = ()
    lower: Floats = field(default_factory=lambda: np.empty(0))
    upper: Floats = field(default_factory=lambda: np.empty(0))
    source: str | None = None
    name: str | None = None
    reordered: bool = False
    taken_out: Mapping[int, float] = field(default_factory=dict)
    flagged_time: Mapping[str, Coverage] = field(default_factory=dict)
    provenance: tuple[str, ...] = ()

    def __init__(
        self,
        values: ArrayLike,
        dates: Dates | None = None,
        years: ArrayLike | None = None,
        flags: ArrayLike | None = None,
        units: str | None = None,
        station: str | None = None,
        notes: Iterable[str] = (),
        threshold: float | None = None,
        observed_years: float | None = None,
        coverage: Coverage | None = None,
        facts: Iterable[Fact] | None = None,
        lower: ArrayLike | None = None,
        upper: ArrayLike | None = None,
        source: str | None = None,
        name: str | None = None,
        reordered: bool = False,
        taken_out: Mapping[int, float] | None = None,
        flagged_time: Mapping[str, Coverage] | None = None,
        provenance: Iterable[str] = (),
        warnings: Iterable[str] = (),
    ) -> None:
        flows = validation.numbers(values, "The record")
        if flows.ndim != 1:
            raise FloodlabError(f"The record has shape {flows.shape}. Give one column of flows.")
        n = len(flows)
        if dates is None and years is None:
            dates, years, about_index = from_index(values)
            notes = [*notes, *about_index]
        days = date_index(np.full(n, np.datetime64("NaT", "s")) if dates is None else dates)
        if years is None and not days.hasnans:
            years = days.year
        counted = None if years is None else frozen(validation.numbers(years, "years").astype(int))
        remarks = np.full(n, "") if flags is None else np.array(flags, dtype=str)
        meanings = tuple(_facts_in(remarks) if facts is None else facts)
        columns: dict[str, Sized | None] = {
            "dates": days,
            "years": counted,
            "flags": remarks,
            "facts": meanings,
        }
        for what, column in columns.items():
            if column is not None and len(column) != n:
                raise FloodlabError(f"There are {len(column)} {what} for {n} flows. Give one each.")
        least, most = ranges(flows, meanings, lower, upper)
        if threshold is not None:
            validation.above(flows, "The smallest flood", threshold, or_equal=True)
        if observed_years is not None:
            validation.above(observed_years, "observed_years", 0)
        # A frozen class refuses plain assignment, even here.
        vars(self).update(
            values=frozen(flows),
            dates=days,
            years=counted,
            flags=frozen(remarks),
            units=units,
            station=station,
            notes=(*map(Note.of, notes), *map(Note.warning, warnings)),
            threshold=threshold,
            observed_years=observed_years,
            coverage=None if coverage is None else dict(coverage),
            facts=meanings,
            lower=frozen(least),
            upper=frozen(most),
            source=source,
            name=name,
            reordered=reordered,
            taken_out=dict(taken_out or {}),
            flagged_time=dict(flagged_time or {}),
            provenance=tuple(provenance),
        )

    def __len__(self) -> int:
        return len(self.values)

    def __iter__(self) -> Iterator[float]:
        return map(float, self.values)

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> Floats:
        return np.array(self.values, dtype=dtype, copy=copy)

    def __repr__(self) -> str:
        above = "" if self.threshold is None else f" of {self.threshold:g} or more"
        what = "monthly values" if having(self.facts, Fact.MONTHLY).any() else "floods"
        line = heading(
            titled(self.station, self.name), f"{len(self)} {what}{above}", self.years, self.units
        )
        return with_notes(line, self.notes)

    @property
    def rate(self) -> float | None:
        """The mean number of floods per year observed in a partial series; None if annual."""
        return None if self.observed_years is None else len(self) / self.observed_years

    @property
    def historic(self) -> Mask:
        """A mask of the historic floods, which come from outside the systematic record."""
        return having(self.facts, Fact.HISTORIC)

    def counted(self, which: Mask) -> str:
        """Describe a subset of the floods, for use in a note.

        Parameters
        ----------
        which : ndarray of bool
            True for each flood to count.

        Returns
        -------
        str
            The number of floods, followed by their years if those are known.

        Examples
        --------
        >>> import floodlab as fl
        >>> peaks = fl.datasets.saskatoon()
        >>> peaks.counted(peaks.values > 3000)
        '5 (1915, 1923, 1929, 1932, 1953)'
        """
        years = (
            "" if self.years is None or not which.any() else f" ({list_years(self.years[which])})"
        )
        return f"{which.sum()}{years}"

    def to_frame(self) -> pd.DataFrame:
        """Return the floods as a table.

        The table lacks the units, and a partial series' threshold and years observed. To save the
        whole record, use `fl.write`.

        Returns
        -------
        DataFrame
            The columns year, date, flow and flag; also lower and upper, if any flood is known only
            as a range.

        Examples
        --------
        >>> import floodlab as fl
        >>> fl.datasets.saskatoon().to_frame().columns.tolist()
        ['year', 'date', 'flow', 'flag']
        """
        table = pd.DataFrame(
            {"year": self.years, "date": self.dates, "flow": self.values, "flag": self.flags}
        )
        has_ranges = (self.lower < self.upper).any()
        return table.assign(lower=self.lower, upper=self.upper) if has_ranges else table

    def describe(self) -> pd.DataFrame:
        """Return the sample statistics of the flows, and of their base-10 logarithms.

        Returns
        -------
        DataFrame
            The columns `flow` and `log10`. The rows are the number of floods `n`, the `mean`, the
            standard deviation `sd` (divisor N - 1), the coefficient of variation `cv`, the `skew`
            (with the usual correction, "cs1" in `fl.skew`), the L-moments `l1` and `l2`, and the
            L-moment ratios `t3` and `t4`. Zeros are left out of `log10`, with a note.

        Examples
        --------
        >>> import floodlab as fl
        >>> fl.datasets.saskatoon().describe().loc[["mean", "sd", "skew"]].round(3)
                  flow  log10
        mean  1484.186  3.119
        sd     773.789  0.214
        skew     1.272  0.097
        """
        return summaries.description(self.values, self._warnings_for_a_table())

    def ranked(self, formula: str = "weibull") -> pd.DataFrame:
        """Return the floods in order of size, the largest first, with their plotting positions.

        Parameters
        ----------
        formula : {"weibull", "hazen", "chegodayev", "cunnane", "gringorten", "blom"}
            The plotting position, as in `fl.plotting_positions`. The default is Weibull's, rank /
            (N + 1), as in most textbooks, whereas floodlab's figures use Hazen's.

        Returns
        -------
        DataFrame
            The columns `rank`, `year`, `flow`, `aep`, `return_period` in years, and Gumbel's
            `reduced_variate`, -ln(-ln(1 - AEP)). Equal floods get successive ranks. In a partial
            series, the return period is the average recurrence interval.

        Raises
        ------
        FloodlabError
            If the formula is unknown, or the floods are not one a year and have no rate.

        Examples
        --------
        >>> import floodlab as fl
        >>> fl.datasets.saskatoon().ranked().head(2).round(3)
        Weibull  rank  year    flow    aep  return_period  reduced_variate
        0           1  1953  3936.0  0.017           60.0            4.086
        1           2  1923  3370.0  0.033           30.0            3.384
        """
        repeats = self.years is not None and are_several_a_year(self.years)
        if self.rate is None and (self.threshold is not None or repeats):
            raise FloodlabError(
                "These floods are not one a year, so their ranks give no return period. Keep only "
                "each year's largest, or give the length of the record, as in "
                "fl.Peaks(flows, observed_years=30)."
            )
        notes = self._warnings_for_a_table()
        return summaries.ranking(self.values, self.years, self.rate, formula, notes)

    def _warnings_for_a_table(self) -> list[Note]:
        return [*self.warnings, *summaries.about_flags(self.facts, self.lower < self.upper)]

    def select(self, which: Mask | Integers, note: str | None = None) -> Peaks:
        """Keep some of the floods.

        In an annual series, the years of the others become unknown. A partial series keeps its
        `observed_years`, which is right for the floods of one season or cause, and is warned of if
        that may not be meant. To leave years out of one, use `between` or `without`.

        Parameters
        ----------
        which : ndarray of bool or int
            A mask, or positions counted from 0.
        note : str, optional
            A note to add, such as the reason for the selection.

        Returns
        -------
        Peaks
            The selected floods.

        Examples
        --------
        >>> import floodlab as fl
        >>> peaks = fl.datasets.saskatoon()
        >>> len(peaks.select(peaks.dates.month == 6))
        29
        """
        kept, notes = subset(self, which), [Note.of(note)] if note else []
        is_kept = np.zeros(len(self), dtype=bool)
        is_kept[which] = True
        taken_out = self.taken_out
        if self.observed_years is not None:
            notes += about_selection(self.values, self.dates, self.years, is_kept)
        elif self.years is not None:
            gone = ~np.isin(self.years, self.years[is_kept])
            floods = zip(self.years[gone].tolist(), self.values[gone].tolist(), strict=True)
            taken_out = {**taken_out, **dict(sorted(floods))}  # the largest, if a year has two
        return replace(kept, notes=(*self.notes, *notes), taken_out=taken_out)

    def between(self, first: int | None = None, last: int | None = None) -> Peaks:
        """Keep a range of years. The years of the other floods become unknown.

        Parameters
        ----------
        first, last : int, optional
            The first and last years, both included. None stands for that end of the record.

        Returns
        -------
        Peaks
            The shorter record. For a partial series, `observed_years` is reduced to match.

        Raises
        ------
        FloodlabError
            If the record has no years, none is left, or a partial series has no `coverage`.

        Examples
        --------
        >>> import floodlab as fl
        >>> fl.datasets.saskatoon().between(1941, 1970)
        South Saskatchewan at Saskatoon: 30 floods, 1941-1970, in m³/s
        """
        years, (start, end) = all_years(self), validation.period(first, last)
        kept = self._keep_years(years[(years >= start) & (years <= end)])
        notes = [note for note in kept.notes if note.year is None or start <= note.year <= end]
        return replace(kept, notes=tuple(notes))

    def without(self, *years: validation.Years) -> Peaks:
        """Drop some years, as if the gauge had been out of order. They become unknown.

        Parameters
        ----------
        *years : int or str
            The years to drop. A text may hold several, and ranges, as in "1950-1955, 1960".

        Returns
        -------
        Peaks
            The shorter record, with a note. For a partial series, `observed_years` is reduced to
            match.

        Raises
        ------
        FloodlabError
            If a year or a whole range is not in the record, none is left, or a partial series has
            no `coverage`.

        Examples
        --------
        >>> import floodlab as fl
        >>> fl.datasets.saskatoon().without(1953)
        South Saskatchewan at Saskatoon: 58 floods, 1912-1970, in m³/s
          Note: Dropped on request: 1953.
        """
        dropped = years_among(all_years(self), validation.years(years, "A year"))
        kept = self._keep_years(np.setdiff1d(all_years(self), dropped))
        notes = [note for note in kept.notes if note.year not in dropped]
        notes += [Note(f"Dropped on request: {list_years(dropped)}.")] if dropped else []
        return replace(kept, notes=tuple(notes))

    def scaled(self, factor: float) -> Peaks:
        """Multiply every flow, as for a climate allowance or an error in the rating curve.

        The ranges and a partial series' threshold are multiplied too, while the flags, the years
        and the rate stay as they are. A perception threshold is an option of a fit, so it is not
        scaled. `fl.analyze` with `scale_floods` scales both, and shows the change.

        Parameters
        ----------
        factor : float
            The factor, such as 1.2 for floods that are 20% larger.

        Returns
        -------
        Peaks
            The scaled record, with a note.

        Raises
        ------
        FloodlabError
            If the factor is not a number above zero.

        Examples
        --------
        >>> import floodlab as fl
        >>> fl.Peaks([100, 250]).scaled(1.2).values
        array([120., 300.])
        """
        factor = flow_units.checked_factor(factor)
        return multiplied(self, factor, flow_units.about_scaling(factor))

    def converted(self, units: str) -> Peaks:
        """Convert the flows to other units, with their ranges and any threshold.

        Parameters
        ----------
        units : {"m³/s", "cfs", "L/s", "ML/d"}
            The new units, in any usual spelling, such as "m3/s" or "ML/day".

        Returns
        -------
        Peaks
            The record in those units, with a note.

        Raises
        ------
        FloodlabError
            If the record's own units, or the new ones, are not among those four.

        Examples
        --------
        >>> import floodlab as fl
        >>> fl.Peaks([1000, 2500], units="cfs").converted("m3/s").values.round(1)
        array([28.3, 70.8])
        """
        factor, new = flow_units.conversion(self.units, units)
        note = flow_units.about_conversion(self.units, new, factor)
        return replace(multiplied(self, factor, note), units=new)

    def with_flood(self, flow: float, year: int | None = None, historic: bool = False) -> Peaks:
        """Add a hypothetical flood, to see how sensitive a result is to it.

        Parameters
        ----------
        flow : float
            The peak flow, in the record's units.
        year : int, optional
            The year of the flood. The default is the year after the last.
        historic : bool, default False
            Whether to flag it as a historic flood, from outside the systematic record.

        Returns
        -------
        Peaks
            The longer record, in order of year, with a note.

        Raises
        ------
        FloodlabError
            If the flow is below the threshold, an annual series already has a flood in that year,
            or `year` is given for a record without years.

        Examples
        --------
        >>> import floodlab as fl
        >>> fl.datasets.saskatoon().with_flood(5000)
        South Saskatchewan at Saskatoon: 60 floods, 1912-1971, in m³/s
          Note: A flood of 5000 was added in 1971.
        """
        if self.threshold is not None and flow < self.threshold:
            raise FloodlabError(
                f"A flood of {flow:g} is below the threshold of {self.threshold:g}, so it is not "
                "in this series. Add a larger one."
            )
        years, observed, coverage = self.years, self.observed_years, self.coverage
        if years is not None:
            known = all_years(self)
            year = int(known.max()) + 1 if year is None else validation.whole(year, "year")
            if observed is None and year in known:
                raise FloodlabError(f"{year} has its flood already. Drop that year first.")
            if observed is not None and coverage and year not in known and not historic:
                observed, coverage = observed + 1, {**coverage, year: 1.0}
            years = np.append(years, year)
        elif year is not None:
            raise FloodlabError("This record has no years. Add a year column, or give no year.")
        kind = "historic flood" if historic else "flood"
        when = f" in {year}" if year else ""
        longer = replace(
            self,
            values=np.append(self.values, flow),
            lower=np.append(self.lower, flow),
            upper=np.append(self.upper, flow),
            dates=pd.DatetimeIndex(self.dates.insert(len(self), pd.NaT)),
            years=years,
            flags=np.append(self.flags, "added, historic" if historic else "added"),
            facts=(*self.facts, Fact.HISTORIC if historic else Fact.NONE),
            notes=(*_notes_for(self, coverage), Note(f"A {kind} of {flow:g} was added{when}.")),
            observed_years=observed,
            coverage=coverage,
            taken_out={other: x for other, x in self.taken_out.items() if other != year},
        )
        return longer if years is None else subset(longer, np.argsort(years, kind="stable"))

    def _years(self) -> Integers:
        if self.years is None:
            raise FloodlabError("This record has no years. Give it a year or date column.")
        return self.years

    def _keep_years(self, years: Integers) -> Peaks:
        if len(years) == 0:
            span = list_years(all_years(self))
            raise FloodlabError(f"No year is left. Choose among the record's years: {span}.")
        which = np.isin(self._years(), years)
        if self.observed_years is None:
            return self.select(which)
        if self.coverage is None:
            raise FloodlabError(
                "The time observed in each year is unknown. Cut the daily record instead."
            )
        coverage = {year: share for year, share in self.coverage.items() if year in years}
        return with_coverage(subset(self, which), coverage)


def subset(peaks: Peaks, which: Mask | Integers) -> Peaks:
    """Return some rows of a series, with nothing else changed. To fit them, use `Peaks.select`."""
    rows = np.arange(len(peaks))[which]
    return replace(
        peaks,
        values=peaks.values[rows],
        dates=peaks.dates[rows],
        years=None if peaks.years is None else peaks.years[rows],
        flags=peaks.flags[rows],
        lower=peaks.lower[rows],
        upper=peaks.upper[rows],
        facts=tuple(peaks.facts[row] for row in rows),
        reordered=peaks.reordered or bool((np.diff(rows) < 0).any()),
    )


def all_years(peaks: Peaks) -> Integers:
    """Return the years of the floods, and those that were observed without one."""
    return np.union1d(peaks._years(), list(peaks.coverage or {})).astype(int)  # noqa: SLF001


def years_among(observed: Integers, years: list[int]) -> list[int]:
    """Return those of the years that were observed. Each run of them must hold at least one."""
    absent = [year for run in runs_of(years) if not np.isin(run, observed).any() for year in run]
    if absent:
        raise FloodlabError(
            f"The record has no year {list_years(absent)}. Choose among its years: "
            f"{list_years(observed)}."
        )
    return [year for year in years if year in observed]


def multiplied(peaks: Peaks, factor: float, note: Note) -> Peaks:
    """Return a series with all its flows multiplied, and with a note that says why."""
    if factor == 1:
        return peaks
    return replace(
        peaks,
        values=peaks.values * factor,
        lower=peaks.lower * factor,
        upper=peaks.upper * factor,
        threshold=None if peaks.threshold is None else peaks.threshold * factor,
        taken_out={year: flow * factor for year, flow in peaks.taken_out.items()},
        notes=(*peaks.notes, *flow_units.about_nines(peaks.values, peaks.years), note),
    )


def with_coverage(peaks: Peaks, coverage: Coverage) -> Peaks:
    """Return a partial series whose rate divides by this time."""
    notes, observed = _notes_for(peaks, coverage), sum(coverage.values())
    return replace(peaks, notes=notes, coverage=coverage, observed_years=observed)


def _notes_for(peaks: Peaks, coverage: Coverage | None) -> tuple[Note, ...]:
    """Return the notes, with the one on the time observed brought up to date."""
    stale = about_missing_days(peaks.coverage)
    return (*(note for note in peaks.notes if note not in stale), *about_missing_days(coverage))


def _facts_in(flags: NDArray[np.str_]) -> list[Fact]:
    """Read flags that were typed by hand. A file's own codes are read by its format."""
    meanings = {flag: facts_in(flag) for flag in set(flags.tolist())}
    return [meanings[flag] for flag in flags.tolist()]
