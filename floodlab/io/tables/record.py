"""Turn a table into daily flows or floods."""

from collections import Counter
from copy import copy
from dataclasses import replace

import numpy as np
import pandas as pd

from floodlab.io.choices import Choices, listed
from floodlab.io.tables import dates, duplicates, identity, numbers, stations
from floodlab.io.tables.columns import Columns
from floodlab.io.tables.conventions import Conventions, Record
from floodlab.io.tables.duplicates import repeated, without_duplicates
from floodlab.io.tables.gap_codes import gap_codes
from floodlab.io.tables.headings import Role, names
from floodlab.io.tables.parting import Steps
from floodlab.io.tables.readings import Readings, Rows, read_rows
from floodlab.io.tables.table import Table
from floodlab.io.tables.timing import When, may_be_time, minutes_of_day, read_times
from floodlab.messages import Argument, FloodlabError, Note
from floodlab.presentation import list_years
from floodlab.series import steps
from floodlab.series.daily import DailyFlow, Statistic
from floodlab.series.facts import Fact, having
from floodlab.series.peaks import Peaks
from floodlab.statistics.arrays import Integers, Mask


def to_record(
    table: Table, columns: Columns, choices: Choices, rules: Conventions, station: str | None
) -> Record:
    """Read one station's rows. Whatever was skipped or interpreted is in the notes."""
    stations.refuse_several_headed(table, choices)
    table.notes += identity.doubts(table, columns, choices, rules)
    read = read_rows(table, columns, choices, rules)
    rows, when = _timed(table, columns, read.rows, choices)
    if when is None:
        _check_undated(table, choices)
    is_daily = when is not None and _is_daily(table, columns, when, choices, rules)
    is_headed = not table.used.isdisjoint(table.named("station"))
    if table.spare:
        steps = _steps(table, columns, rows, when, is_daily)
        stations.refuse_mixture(table, columns, steps, choices, is_headed)
    _note_columns(table, columns)
    statistic = table.statistic or _statistic(table.meanings[columns.flow])
    record: Record
    if is_daily:
        record = _daily(table, columns, replace(read, rows=rows), choices, statistic)
    else:
        statistic = statistic or table.preamble.statistic
        read = replace(read, rows=rows)
        if when is not None:
            read = _in_years(table, read, when, choices, rules, statistic)
        record = _peaks(table, read, statistic)
    name = " ".join(rules.name(table, station).strip(' \t\r,;"').split())
    notes = (*record.notes, *gap_codes(table, read.rows))
    labelled = relabelled(
        record,
        station=station,
        name=name or None,
        notes=notes,
        provenance=_provenance(table, columns),
    )
    return rules.finish(table, labelled)


def relabelled(record: Record, **labels: object) -> Record:
    """Return the record with other labels or notes. `replace` would check all its flows again."""
    record = copy(record)
    vars(record).update(labels)
    return record


def _timed(
    table: Table, columns: Columns, rows: Rows, choices: Choices
) -> tuple[Rows, When | None]:
    """Return the rows with their dates, if the table has any."""
    if columns.times.key is None:
        return rows, None
    # The rows without a flow still help to settle the order of day and month.
    timed = ~np.isnan(rows.flow)
    if not timed.all():
        parts, _ = dates.split_all(table.column(columns.times.key)[~timed])
        timed[~timed] = parts.month != 13
        table.keep(timed)
        rows = replace(rows[timed], row=np.arange(len(table)))
    when = read_times(table, columns.times, choices.dayfirst, ~np.isnan(rows.flow))
    return replace(rows, date=when.days, year=when.parts.year), when


def steps_of(table: Table, columns: Columns, choices: Choices, rules: Conventions) -> Steps:
    """Return the times of a table that may hold several series. No faulty cell is refused yet."""
    cells = table.column(columns.flow)
    codes, different = pd.factorize(cells)
    bare = (numbers.split_trailer(cell.lstrip("<> "))[0] for cell in different)
    flows = np.abs([numbers.value(cell, table.decimal or ".") for cell in bare])[codes]
    rows, when = Rows.of(flows, np.zeros(len(table), np.int64)), None
    if columns.times.key is not None:
        when = read_times(table.part(rows.row), columns.times, choices.dayfirst, needed=False)
        rows = replace(rows, date=when.days, year=when.parts.year)
    is_daily = when is not None and _is_daily(table, columns, when, choices, rules)
    return _steps(table, columns, rows, when, is_daily)


def _steps(table: Table, columns: Columns, rows: Rows, when: When | None, is_daily: bool) -> Steps:
    if when is None:
        instant = period = rows.row
    elif is_daily:
        period = np.where(np.isnat(rows.date), 0, rows.days)
        instant = period * duplicates.DAY + minutes_of_day(table, columns.times)
    else:
        year, month, day = when.parts
        year = year if when.stated_years is None else when.stated_years
        period = 100 * year + month * _is_monthly(when)
        instant = 10_000 * year + 100 * month + day
    has = ~np.isnan(rows.flow)
    return Steps(rows.row[has], rows.flow[has], instant[has], period[has], rows.year[has], is_daily)


def _daily(
    table: Table, columns: Columns, read: Readings, choices: Choices, statistic: Role | None
) -> DailyFlow:
    rows, of_the_day = _one_a_day(table, columns, read.rows, choices)
    if (failed := having(read.facts, Fact.DAM_FAILURE)[rows.remark]).any():
        told = f"Days are flagged as a dam failure in {list_years(np.unique(rows.year[failed]))}."
        table.notes.append(Note.warning(told, " Such flows are not natural floods."))
    return DailyFlow(
        rows.flow,
        rows.date.astype("datetime64[s]"),
        read.flags[rows.remark],
        read.units,
        notes=table.notes,
        statistic=of_the_day or _DAILY.get(statistic, "mean"),
    )


def _in_years(
    table: Table,
    read: Readings,
    when: When,
    choices: Choices,
    rules: Conventions,
    statistic: Role | None,
) -> Readings:
    """Return floods or monthly values in order of time, each with the year that it counts for."""
    rows = read.rows
    if rules.kind is None and not rules.own_years and _is_monthly(when):
        table.notes += _about_months(statistic)
        rows = replace(rows, date=_first_days(when))
        read = replace(read, facts=[facts | Fact.MONTHLY for facts in read.facts])
    else:
        rows = replace(rows, year=_years(table, when, rules, ~np.isnan(rows.flow)))
    rows = without_duplicates(table, rows.with_flows(), choices.duplicates, daily=False)
    if (np.diff(rows.year) < 0).any():
        table.note("The rows were put in order of time.")
    return replace(read, rows=rows[np.argsort(rows.years_and_days, kind="stable")])


def _provenance(table: Table, columns: Columns) -> tuple[str, ...]:
    titles = [table.title(columns.flow)] if table.flow is None else table.gathered
    said = [f"The flows are those of the column {title!r}." for title in titles]
    if len(titles) > 1:
        said = [f"The flows are those of the columns {titles[0]!r} to {titles[-1]!r}."]
    picked = [f"{table.title(index)!r} is {cell!r}" for index, cell in table.picked.items()]
    return (*said, f"The rows are those whose {' and '.join(picked)}.") if picked else (*said,)


def _note_columns(table: Table, columns: Columns) -> None:
    unused = [i for i in table.spare if i != columns.flag and i not in table.picked]
    if unused and table.flow is None:
        table.note(f"The flows were read from column {table.title(columns.flow)!r}.")
    if unused:
        table.note(f"Columns not used: {listed([table.title(index) for index in unused])}.")


_DAILY: dict[Role | None, Statistic] = {"maximum": "maximum", "minimum": "minimum"}


def _statistic(heading: str) -> Role | None:
    """Return what a heading says that its flows are. "Maximum daily mean" is a maximum."""
    roles: tuple[Role, ...] = ("minimum", "maximum", "mean")
    return next((role for role in roles if names(heading, role)), None)


def _is_daily(
    table: Table, columns: Columns, when: When, choices: Choices, rules: Conventions
) -> bool:
    if kind := choices.kind or rules.kind:
        return kind == "daily"
    if steps.look_daily(when.days):
        return True
    on_one_day = len(table) > 5 and (when.days == when.days[0]).all()
    return bool(on_one_day and minutes_of_day(table, columns.times).any())


def _one_a_day(
    table: Table, columns: Columns, rows: Rows, choices: Choices
) -> tuple[Rows, Statistic | None]:
    """Return one row for each day; and, if it was drawn from several readings, what it is."""
    rows = rows.with_flows()
    if (undated := np.isnat(rows.date)).any():
        raise FloodlabError(
            f"A flow of {rows.year[undated][0]} has no full date. Complete it, or give ",
            Argument("kind", "peaks"),
            ".",
        )
    if table.named("lower") and table.named("upper"):
        table.note("Daily flows have no ranges, so the columns of limits are not used.")
    if duplicates.are_unique(rows.days):
        return rows, None
    rows = replace(rows, minute=minutes_of_day(table, columns.times)[rows.row])
    if rows.minute.any() and (again := repeated(rows.days, rows.minute, rows.flow)).any():
        table.note(f"Readings that repeat another, left out: {again.sum()}.")
        rows = rows[~again]
    has_readings = duplicates.is_sub_daily(rows)
    if has_readings and choices.duplicates in (None, "keep"):
        return duplicates.daily_means(table, rows), "mean"
    single = without_duplicates(table, rows, choices.duplicates, daily=True)
    if has_readings or (choices.duplicates == "max" and len(single) <= len(rows) / 2):
        return single, "maximum" if choices.duplicates == "max" else "reading"
    return single, None


def _first_days(when: When) -> steps.Days:
    """Return the dates, with the first of the month where only the day is unknown."""
    year, month, day = when.parts
    return dates.as_days(dates.Parts(year, month, np.maximum(day, 1)))


def _is_monthly(when: When) -> bool:
    year, month, _ = when.parts
    has_several_a_year = len(set(year.tolist())) < 0.75 * len(year)  # which is quick to see
    return (
        has_several_a_year
        and bool((month > 0).all())
        and steps.look_monthly(np.unique(_first_days(when)))
    )


def _about_months(statistic: Role | None) -> list[Note]:
    notes = [Note("These are monthly values. An analysis takes each year's largest.")]
    if statistic is None:
        doubt = "The file does not say that these are monthly maxima. Monthly means are not floods."
        notes.append(Note.warning(doubt))
    return notes


def _years(table: Table, when: When, conventions: Conventions, floods: Mask) -> Integers:
    """Return the year that each flood counts for."""
    if when.stated_years is not None:
        return when.stated_years
    years = when.parts.year.copy()
    if conventions.water_years:
        table.note("The years are water years, which begin on 1 October.")
        return np.where(when.parts.month >= 10, years + 1, years)
    if not conventions.own_years and (when.parts.month[floods] > 0).all():
        years[floods], notes = steps.years_of_floods(pd.DatetimeIndex(_first_days(when)[floods]))
        table.notes += notes
    return years


def _check_undated(table: Table, choices: Choices) -> None:
    """Refuse a table without dates, unless each of its rows can be taken for a year's flood."""
    for index in table.spare:
        if choices.kind != "peaks" and may_be_time(table, index):
            raise FloodlabError(
                f"Column {table.title(index)!r} may hold the time, but "
                f"{table.different(index)[0][:40]!r} is not a date. Write the dates as 1990-03-13. "
                "If each row is one year's flood, give ",
                Argument("kind", "peaks"),
                ".",
            )
    if choices.kind == "daily" or (choices.kind is None and len(table) > 1000):
        raise FloodlabError(
            f"There are {len(table)} flows and no dates. Daily flows need a date column; "
            "if these are floods, give ",
            Argument("kind", "peaks"),
            ".",
        )
    table.notes.append(
        Note("There are no dates, so each value is taken as one year's largest flood.")
    )
    if (blank := table.lines[-1] - table.lines[0] + 1 - len(table)) > 0:
        table.notes.append(Note(f"Lines between the values that hold none: {blank}."))


def _peaks(table: Table, read: Readings, statistic: Role | None) -> Peaks:
    rows = read.rows.with_flows()
    flags, is_dated = read.flags[rows.remark], rows.year.any()
    if flagged := Counter(filter(None, flags.tolist())):
        listed = "; ".join(f"{count} × {flag}" for flag, count in flagged.most_common(8))
        table.note(f"Flagged floods: {listed}.")
    if statistic in ("mean", "minimum"):
        table.notes.append(
            Note.warning(f"By the file's own words these are {statistic} flows, not floods.")
        )
    return Peaks(
        rows.flow,
        rows.date.astype("datetime64[s]") if is_dated else None,
        rows.year if is_dated else None,
        flags,
        read.units,
        notes=table.notes,
        facts=[read.facts[remark] for remark in rows.remark],
        lower=rows.lower,
        upper=rows.upper,
        reordered=bool((np.diff(rows.row) < 0).any()),
    )
