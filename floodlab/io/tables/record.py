"""Turn a table into daily flows or floods."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pandas as pd

from floodlab.io.choices import Choices, listed
from floodlab.io.tables import dates, duplicates, identity, rows, series, stations
from floodlab.io.tables.columns import Columns
from floodlab.io.tables.conventions import Conventions, Record
from floodlab.io.tables.duplicates import without_duplicates
from floodlab.io.tables.headings import Role, names
from floodlab.io.tables.readings import Readings, read_rows
from floodlab.io.tables.table import Table
from floodlab.io.tables.timing import When, may_be_time, minutes_of_day, read_times
from floodlab.messages import Argument, FloodlabError, Note
from floodlab.presentation import list_years
from floodlab.series import steps
from floodlab.series.daily import DailyFlow, Statistic
from floodlab.series.facts import Fact, having
from floodlab.series.peaks import Peaks
from floodlab.statistics.arrays import Integers


def to_record(table: Table, columns: Columns, choices: Choices, conventions: Conventions) -> Record:
    """Read the table's rows of data. Whatever was skipped or interpreted is in the notes."""
    rows.drop_prose(table, columns)
    rows.refuse_slipped_cells(table, columns)
    if len(table) == 0:
        raise FloodlabError("No row has a date and a flow. Write dates as 1990-03-13 or 1990.")
    table.used |= {columns.flow, *(() if columns.times.key is None else columns.times.all)}
    if table.named("lower") and table.named("upper"):
        table.used |= {table.first("lower"), table.first("upper")}
    series.keep_flow_rows(table)
    statistic = series.keep_one_statistic(table, columns) or _statistic(
        table.meanings[columns.flow]
    )
    named = stations.keep_wanted(table, columns, choices.station)
    station = named or (None if choices.station == stations.ALL else choices.station)
    table.notes += identity.doubts(table, columns, choices, conventions)
    read = read_rows(table, columns, choices, conventions)
    frame = read.frame
    if columns.times.key is None:
        frame = _undated(table, frame, choices)
        in_order = pd.DataFrame({"row": table.rows})
        stations.refuse_mixture(table, columns, lambda: in_order, named, choices.station)
        _note_unused(table, columns)
        return _peaks(table, columns, frame, read, station, statistic or table.preamble.statistic)

    # The rows without a flow still help to settle the order of day and month.
    timed = frame.flow.notna().to_numpy(copy=True)
    if not timed.all():
        parts, _ = dates.split_all(table.column(columns.times.key)[~timed])
        timed[~timed] = parts.month != 13
        table.keep(timed)
        frame = frame[timed]
    when = read_times(table, columns.times, choices.dayfirst, frame.flow.notna().to_numpy())
    frame = frame.assign(date=when.days.astype("datetime64[s]"), year=when.parts.year)
    kind = choices.kind or conventions.kind or _kind(table, columns, frame, when)

    def steps_of_time() -> pd.DataFrame:
        """One station has one flow for each of these, unless its series is partial."""
        if kind == "daily":
            return frame[["date"]].assign(minute=minutes_of_day(table, columns.times))
        return frame[["year"]].assign(month=when.parts.month * _is_monthly(when))

    stations.refuse_mixture(table, columns, steps_of_time, named, choices.station)
    _note_unused(table, columns)
    if kind == "daily":
        frame, of_the_day = _one_a_day(table, columns, frame, choices)
        daily = of_the_day or _DAILY.get(statistic, "mean")
        flags = read.flags[frame.remark.to_numpy()]
        if (failed := having(read.facts, Fact.DAM_FAILURE)[frame.remark.to_numpy()]).any():
            told = (
                f"Days are flagged as a dam failure in {list_years(np.unique(frame.year[failed]))}."
            )
            table.notes.append(Note.warning(told, " Such flows are not natural floods."))
        flows, steps_taken = frame.flow.to_numpy(), _provenance(table, columns)
        return DailyFlow(
            flows,
            frame.date,
            flags,
            read.units,
            station,
            table.notes,
            daily,
            provenance=steps_taken,
        )
    statistic = statistic or table.preamble.statistic
    if conventions.kind is None and not conventions.own_years and _is_monthly(when):
        table.notes += _about_months(statistic)
        frame = frame.assign(date=_first_days(when).astype("datetime64[s]"))
        read = replace(read, facts=[each | Fact.MONTHLY for each in read.facts])
    else:
        frame = frame.assign(year=_years(table, when, conventions, frame))
    frame = without_duplicates(frame.dropna(subset="flow"), choices.duplicates, False, table.notes)
    if not frame.year.is_monotonic_increasing:
        table.note("The rows were put in order of time.")
    frame = frame.sort_values(["year", "date"], kind="stable")
    return _peaks(table, columns, frame, read, station, statistic)


def _provenance(table: Table, columns: Columns) -> list[str]:
    titles = [table.title(columns.flow)] if table.flow is None else table.gathered
    if len(titles) > 1:
        return [f"The flows are those of the columns {titles[0]!r} to {titles[-1]!r}."]
    return [f"The flows are those of the column {title!r}." for title in titles]


def _note_unused(table: Table, columns: Columns) -> None:
    if unused := [table.title(index) for index in table.spare if index != columns.flag]:
        table.note(f"Columns not used: {listed(unused)}.")


_DAILY: dict[Role | None, Statistic] = {"maximum": "maximum", "minimum": "minimum"}


def _statistic(heading: str) -> Role | None:
    """Return what a heading says that its flows are. "Maximum daily mean" is a maximum."""
    roles: tuple[Role, ...] = ("minimum", "maximum", "mean")
    return next((role for role in roles if names(heading, role)), None)


def _kind(table: Table, columns: Columns, frame: pd.DataFrame, when: When) -> str:
    if steps.look_daily(when.days):
        return "daily"
    on_one_day = len(frame) > 5 and frame.date.nunique() == 1
    return "daily" if on_one_day and minutes_of_day(table, columns.times).any() else "peaks"


def _one_a_day(
    table: Table, columns: Columns, frame: pd.DataFrame, choices: Choices
) -> tuple[pd.DataFrame, Statistic | None]:
    """Return one row for each day; and, if it was drawn from several readings, what it is."""
    has_flow = frame.flow.notna().to_numpy()
    frame = frame if has_flow.all() else frame[has_flow]
    if frame.date.hasnans:
        raise FloodlabError(
            f"A flow of {frame.year[frame.date.isna()].iloc[0]} has no full date. "
            "Complete it, or give ",
            Argument("kind", "peaks"),
            ".",
        )
    if "lower" in frame:
        table.note("Daily flows have no ranges, so the columns of limits are not used.")
    if pd.DatetimeIndex(frame.date).is_unique:
        return frame, None
    frame = frame.assign(minute=minutes_of_day(table, columns.times)[has_flow])
    if frame.minute.any() and (again := frame.duplicated(["date", "minute", "flow"])).any():
        table.note(f"Readings that repeat another, left out: {again.sum()}.")
        frame = frame[~again]
    has_readings = duplicates.is_sub_daily(frame)
    if has_readings and choices.duplicates in (None, "keep"):
        return duplicates.daily_means(table, frame), "mean"
    single = without_duplicates(frame, choices.duplicates, True, table.notes)
    if has_readings or (choices.duplicates == "max" and len(single) <= len(frame) / 2):
        return single, "maximum" if choices.duplicates == "max" else "reading"
    return single, None


def _first_days(when: When) -> steps.Days:
    """Return the dates, with the first of the month where only the day is unknown."""
    year, month, day = when.parts
    return dates.as_days(dates.Parts(year, month, np.maximum(day, 1)))


def _is_monthly(when: When) -> bool:
    return bool((when.parts.month > 0).all()) and steps.look_monthly(np.unique(_first_days(when)))


def _about_months(statistic: Role | None) -> list[Note]:
    notes = [Note("These are monthly values. An analysis takes each year's largest.")]
    if statistic is None:
        doubt = "The file does not say that these are monthly maxima. Monthly means are not floods."
        notes.append(Note.warning(doubt))
    return notes


def _years(table: Table, when: When, conventions: Conventions, frame: pd.DataFrame) -> Integers:
    """Return the year that each flood counts for."""
    if when.stated_years is not None:
        return when.stated_years
    years = when.parts.year.copy()
    if conventions.water_years:
        table.note("The years are water years, which begin on 1 October.")
        return np.where(when.parts.month >= 10, years + 1, years)
    floods = frame.flow.notna().to_numpy()
    if not conventions.own_years and (when.parts.month[floods] > 0).all():
        years[floods], notes = steps.years_of_floods(pd.DatetimeIndex(_first_days(when)[floods]))
        table.notes += notes
    return years


def _undated(table: Table, frame: pd.DataFrame, choices: Choices) -> pd.DataFrame:
    """Return the rows of a table without dates that hold a flow."""
    for index in table.spare:
        if choices.kind != "peaks" and may_be_time(table, index):
            raise FloodlabError(
                f"Column {table.title(index)!r} may hold the time, but "
                f"{table.different(index)[0][:40]!r} is not a date. Write the dates as 1990-03-13. "
                "If each row is one year's flood, give ",
                Argument("kind", "peaks"),
                ".",
            )
    if choices.kind == "daily" or (choices.kind is None and len(frame) > 1000):
        raise FloodlabError(
            f"There are {len(frame)} flows and no dates. Daily flows need a date column; "
            "if these are floods, give ",
            Argument("kind", "peaks"),
            ".",
        )
    table.notes.append(
        Note("There are no dates, so each value is taken as one year's largest flood.")
    )
    if (blank := table.lines[-1] - table.lines[0] + 1 - len(table)) > 0:
        table.notes.append(Note(f"Lines between the values that hold none: {blank}."))
    return frame.dropna(subset="flow")


def _peaks(
    table: Table,
    columns: Columns,
    frame: pd.DataFrame,
    read: Readings,
    station: str | None,
    statistic: Role | None,
) -> Peaks:
    flags = read.flags[frame.remark.to_numpy()]
    if flagged := Counter(filter(None, flags.tolist())):
        listed = "; ".join(f"{count} × {flag}" for flag, count in flagged.most_common(8))
        table.note(f"Flagged floods: {listed}.")
    if statistic in ("mean", "minimum"):
        table.notes.append(
            Note.warning(f"By the file's own words these are {statistic} flows, not floods.")
        )
    return Peaks(
        frame.flow.to_numpy(),
        frame.get("date"),
        frame.get("year"),
        flags,
        read.units,
        station,
        table.notes,
        facts=[read.facts[remark] for remark in frame.remark],
        lower=frame.get("lower"),
        upper=frame.get("upper"),
        reordered=not frame.index.is_monotonic_increasing,
        provenance=_provenance(table, columns),
    )
