"""Choose a table's columns of flows and of flags."""

import re
from dataclasses import dataclass

from floodlab.io.choices import listed, question
from floodlab.io.tables import numbers
from floodlab.io.tables.headings import Role, names, words
from floodlab.io.tables.table import NoTable, Table
from floodlab.io.tables.timing import Times, counts_rows, find_times, is_daily_or_finer
from floodlab.messages import Argument, FloodlabError, Message, Note


@dataclass(frozen=True)
class Columns:
    """Where each thing is."""

    flow: int
    times: Times
    flag: int | None


def choose_columns(table: Table, wanted: str | int | None) -> Columns:
    """Find the columns by their headings and contents. `wanted` is a heading or a position."""
    flow = table.flow if wanted is None else _find(table, str(wanted))
    times = find_times(table, flow)
    if times.date is None and times.year is not None:
        for index in set(table.named("date")) - {flow} - times.all:
            table.note(
                f"Column {table.title(index)!r} holds no whole dates; only the years are used."
            )
    for index in range(len(table.headings)):  # units in the cells say as much as in a heading
        if table.contents[index] == "number":
            table.meanings[index] += _units_in_cells(table, index)
    if flow is None:
        flow = _flow_column(table, times)
    title = table.title(flow)
    if _is_other_measure(table, flow):
        told = f"Column {title!r} was read, but by its heading it is not a flow."
        table.notes.append(Note.warning(told))
    elif flow not in table.named("discharge") and (other := table.preamble.other_measure):
        told = f"By the lines above it, the table holds {other[:60]!r}, and not discharge."
        if wanted is None:
            remedy = " Download the discharge. If these are flows all the same, give "
            raise FloodlabError(told, remedy, Argument("column", title), ".")
        table.notes.append(Note.warning(told))
    return Columns(flow, times, _flag_column(table, flow))


def _units_in_cells(table: Table, index: int) -> str:
    trailers = (numbers.split_trailer(cell)[1] for cell in table.column(index)[:5])
    return next((f" {trailer}" for trailer in trailers if len(trailer) > 1), "")


def _is_other_measure(table: Table, index: int) -> bool:
    meaning = table.meanings[index]
    return names(meaning, "not flow") and not words(meaning).startswith("unnamed")


def _find(table: Table, wanted: str) -> int:
    if table.flow is not None:
        own = (table.headings[table.flow], str(table.flow + 1), "flow")
        if wanted.lower() in map(str.lower, own):
            return table.flow
        raise FloodlabError(
            "The file's layout settles where its flows are. Leave out ", Argument("column"), "."
        )
    found = table.find(wanted)
    if len(found) == 1:
        return found[0]
    if found:
        doubt = f"{len(found)} columns are headed {wanted!r}."
        raise question(doubt, "column", [table.title(index) for index in found])
    titles = [table.title(index) for index in range(len(table.headings))]
    raise question(f"There is no column {wanted!r}.", "column", titles)


def _flow_column(table: Table, times: Times) -> int:
    """Return the one column that can be the flow, or ask."""
    taken = {*times.all, *table.named("station"), *table.named("parameter")}
    taken |= set(table.named("date")) - set(table.named("flow"))
    numeric = [i for i, held in enumerate(table.contents) if held in ("number", "year")]
    numeric = [i for i in numeric if i not in taken]
    limits = table.named("lower") + table.named("upper")
    likely = [i for i in numeric if i not in table.named("not flow") + limits]
    # A heading that names the discharge, or its units, settles the matter. "Peak" or "value"
    # does not: every other column must then be accounted for.
    choices = [i for i in likely if i in table.named("discharge")]
    choices = [i for i in choices if i not in table.named("flag")] or choices
    if not choices and not _has_empty_flows(table):
        choices = [i for i in likely if not _is_label(table, i)]
        if not choices and table.named("lower") and table.named("upper"):
            return table.named("lower")[0]  # a table of ranges alone
        choices = choices or [i for i in likely if i in table.named("flow") + table.named("value")]
        if not choices and len(table.headings) <= 2:
            choices = numeric
    if len(choices) > 1:
        choices = _by_statistic(table, times, choices)
    if len(choices) == 1:
        is_plain = choices[0] in table.named("flow") + table.named("value") + table.named("mean")
        if not is_plain and len(table.headings) > 1:
            table.note(f"Column {table.title(choices[0])!r} was taken as the flow.")
        return choices[0]
    titles = [table.title(index) for index in range(len(table.headings))]
    if not choices and all(_is_other_measure(table, i) or _is_label(table, i) for i in numeric):
        raise NoTable(f"None of the columns {listed(titles)} holds flows. Add a column of them.")
    offered = [titles[i] for i in choices or numeric]
    raise question("It is not clear which column holds the flows.", "column", offered)


def _has_empty_flows(table: Table) -> bool:
    others = {*table.named("not flow"), *table.named("flag"), *table.named("date")}
    if table.named("lower") and table.named("upper"):
        return False
    return any(not any(table.column(i)) for i in set(table.named("flow")) - others)


def _is_label(table: Table, index: int) -> bool:
    """Return whether a column of numbers only counts, flags or names the rows."""
    if index in table.named("flow") + table.named("value"):
        return False
    different = set(table.sample(index))
    is_constant = len(different) == 1 and len(table) > 3
    is_code = len(different) < len(table) / 4 and all(
        re.fullmatch(r"0\d{4,}", cell) for cell in different
    )
    return is_constant or is_code or index in table.named("flag") or counts_rows(table, index)


def _by_statistic(table: Table, times: Times, choices: list[int]) -> list[int]:
    """Among a mean, a maximum and a minimum, take a day's mean, or a longer period's maximum."""

    def with_role(role: Role) -> list[int]:
        return [index for index in choices if index in table.named(role)]

    means, maxima, minima = with_role("mean"), with_role("maximum"), with_role("minimum")
    unsaid = [index for index in choices if index not in means + maxima + minima]
    if unsaid:
        return [index for index in choices if index not in minima]
    if len(means) > 1 or len(maxima) > 1:
        return means + maxima
    if means and is_daily_or_finer(table, times):
        told = Message(f"The daily means were read, from column {table.title(means[0])!r}.")
        if maxima:
            offer = Argument("column", table.title(maxima[0]))
            told = Message(told, " For the daily maxima, give ", offer, ".")
        table.note(told)
        return means
    if maxima:
        table.note(f"The maxima were read, from column {table.title(maxima[0])!r}.")
    return maxima or means or minima


def _flag_column(table: Table, flow: int) -> int | None:
    """Return the first column of flags after the flows, or else the last one before them."""
    flags = [i for i in table.named("flag") if i != flow and i not in table.named("parameter")]
    flags = [i for i in flags if not re.search("ga?u?ge|level|station", words(table.meanings[i]))]
    if flags:
        return next((i for i in flags if i > flow), flags[-1])
    is_followed_by_text = table.contents[flow + 1 : flow + 2] == [""]
    return flow + 1 if is_followed_by_text and not any(table.headings) else None
