"""From a whole table to the rows of one series, or of each of its series in turn."""

from dataclasses import replace

import numpy as np

from floodlab.io.choices import Choices
from floodlab.io.tables import rows, series, stations
from floodlab.io.tables.columns import Columns
from floodlab.io.tables.conventions import Conventions, Record
from floodlab.io.tables.flow_column import decimal_mark_of
from floodlab.io.tables.headings import names
from floodlab.io.tables.parting import Parting, Sign, partings
from floodlab.io.tables.record import steps_of, to_record
from floodlab.io.tables.table import Table
from floodlab.io.tables.timing import order_of
from floodlab.messages import FloodlabError, Note


def _prepare(table: Table, columns: Columns, choices: Choices) -> None:
    """Do all that is the same for every station."""
    rows.drop_prose(table, columns)
    rows.refuse_slipped_cells(table, columns)
    if len(table) == 0:
        raise FloodlabError("No row has a date and a flow. Write dates as 1990-03-13 or 1990.")
    rows.check_comments(table)
    table.used |= {columns.flow, *(() if columns.times.key is None else columns.times.all)}
    if table.named("lower") and table.named("upper"):
        table.used |= {table.first("lower"), table.first("upper")}
    stations.fill_down(table, columns)
    if table.spare:  # a short series may not show how the file spells its dates and numbers
        table.dayfirst = order_of(table, columns.times)
        table.decimal = decimal_mark_of(table.column(columns.flow))
    stations.keep_where(table, choices.where)
    series.keep_flow_rows(table)
    table.statistic = series.keep_one_statistic(table, columns)


def one_record(table: Table, columns: Columns, choices: Choices, rules: Conventions) -> Record:
    """Return the record of the station that is wanted, or of the only one."""
    _prepare(table, columns, choices)
    station = stations.keep_station(
        table, columns, choices, lambda: steps_of(table, columns, choices, rules)
    )
    return to_record(table, columns, choices, rules, station)


def _are_numbers(table: Table, parting: Parting) -> bool:
    """Return whether a column such as "no" tells apart flows of one instant, as gauges' would."""
    are_numbers = (names(table.meanings[index], "count") for index in parting.columns)
    return parting.sign is Sign.CLASH and all(are_numbers)


def each_record(
    table: Table, columns: Columns, choices: Choices, rules: Conventions
) -> dict[str, Record | FloodlabError]:
    """Return each station's record, or the reason why it has none. An unnamed one is under ""."""
    _prepare(table, columns, choices)
    by = stations.headed(table)[:1]
    if not by or len(table.different(by[0])) == 1:
        found = partings(table, columns, steps_of(table, columns, choices, rules))
        found = [each for each in found if each.sign is not Sign.CODES_IN_TURN]
        if found and (found[0].may_be_stations or _are_numbers(table, found[0])):
            by = [*by, *found[0].columns]
            if found[0].sign is Sign.NAMES_IN_TURN:
                told = (
                    f"Column {table.title(by[-1])!r} was taken to name stations, although they "
                    'follow one another in time. If it does, head it "Station".'
                )
                table.notes.append(Note.warning(told))
    if len(by) == 1 and len(table.different(by[0])) == len(table):
        stations.refuse_several_headed(table, choices)  # each row is a site
    groups: dict[tuple[str, ...], list[int]] = {} if by else {(): list(range(len(table)))}
    for row, labels in enumerate(zip(*map(table.column, by), strict=True)):
        groups.setdefault(labels, []).append(row)
    records: dict[str, Record | FloodlabError] = {}
    for labels, own_rows in groups.items():
        own = table.part(np.array(own_rows))
        own.picked |= dict(zip(by, labels, strict=True))
        name = " ".join(labels).strip()
        while name in records:  # "1 23" and "1 2", "3" are two stations
            name += "'"
        try:
            if by and not name:
                raise FloodlabError(f"Line {own.lines[0]} names no station. Give it one.")
            named = replace(choices, station=name) if name else choices
            records[name] = to_record(own, columns, named, rules, name or None)
        except FloodlabError as error:
            records[name] = error
    return records
