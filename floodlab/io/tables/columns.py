"""Choose a table's columns of flows and of flags. No column wins because the others are known."""

import re
from dataclasses import dataclass, replace

from floodlab.io.choices import listed, question
from floodlab.io.tables import across, labels, numbers
from floodlab.io.tables.headings import Role, has_unknown_words, names, words
from floodlab.io.tables.table import NoTable, Table
from floodlab.io.tables.timing import Times, find_times, is_daily_or_finer
from floodlab.messages import Argument, FloodlabError, Message


@dataclass(frozen=True)
class Columns:
    """Where each thing is."""

    flow: int
    times: Times
    flag: int | None


def candidates(table: Table, wanted: str | int | None) -> list[Columns]:
    """Return each column that may hold the flows. `wanted` is a heading or a position."""
    flow = table.flow if wanted is None else _find(table, str(wanted))
    times = find_times(table, flow)
    if times.date is None and times.year is not None:
        for index in set(table.named("date")) - {flow, *table.named("flow")} - times.all:
            table.note(
                f"Column {table.title(index)!r} holds no whole dates; only the years are used."
            )
    for index in range(len(table.headings)):  # units in the cells say as much as in a heading
        if table.contents[index] == "number":
            table.meanings[index] += _units_in_cells(table, index)
    across.check(table, times, flow)
    flows = _flow_columns(table, times) if flow is None else [flow]
    return [
        Columns(each, _own_dates(table, times, each), _flag_column(table, each)) for each in flows
    ]


def _own_dates(table: Table, times: Times, flow: int) -> Times:
    """Give a column of flows its own dates, where each of several stands beside such a column."""
    dated = [index for index, held in enumerate(table.contents) if held == "date"]
    if len(dated) < 2 or times.date != dated[0]:
        return times
    measured = [i for i, held in enumerate(table.contents) if held == "number" or i == flow]
    measured = [i for i in measured if i not in times.all and i not in table.named("not flow")]
    if flow not in measured or len(measured) != len(dated):
        return times
    if len({date - index for date, index in zip(dated, measured, strict=True)}) > 1:
        return times
    return replace(times, date=dated[measured.index(flow)])


def only_one(table: Table, found: list[Columns]) -> Columns:
    """Return the one candidate, or ask."""
    if len(found) > 1:
        offered = [table.title(each.flow) for each in found]
        asked = question("It is not clear which column holds the flows.", "column", offered)
        raise FloodlabError(asked.message, across.IF_THEY_ARE_TIMES if len(found) >= 12 else "")
    return found[0]


def _units_in_cells(table: Table, index: int) -> str:
    trailers = (numbers.split_trailer(cell)[1] for cell in table.column(index)[:5])
    return next((f" {trailer}" for trailer in trailers if len(trailer) > 1), "")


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
    else:
        doubt = f"There is no column {wanted!r}."
        found = _flow_columns(table, find_times(table, None))
    raise question(doubt, "column", [table.title(index) for index in found])


def _flow_columns(table: Table, times: Times) -> list[int]:
    """Return the columns that are headed as flow or, if there are none, those that could be."""
    taken = {*times.all, *table.named("station"), *table.named("parameter")}
    free = [i for i in range(len(table.headings)) if i not in taken]
    limits = table.named("lower") + table.named("upper")
    likely = [i for i in free if i not in table.named("not flow") + limits]
    timed = set(table.named("date")) - set(table.named("flow"))
    numeric = [i for i in free if table.contents[i] in ("number", "year") and i not in timed]
    measured = [i for i in numeric if i in likely and not _is_label(table, i)]

    # A heading that names the discharge, or its units, settles the matter. "Peak" or "value"
    # does not: every other column of numbers must then be offered too.
    headed = [i for i in likely if i in table.named("discharge")]
    found = [i for i in headed if i in numeric or _is_spoiled(table, i, "discharge")]
    found = [i for i in found if i not in table.named("flag")] or found
    if found and all(_may_be_about_the_flow(table, i) for i in found):
        found = sorted({*found, *measured})
    if limits and table.named("lower") and table.named("upper") and not measured:
        found = [i for i in found if i in numeric] or table.named("lower")[:1]  # ranges alone
    if not found:
        spoiled = [i for i in likely if _is_spoiled(table, i, "flow", "value")]
        has_rival = not set(measured).isdisjoint(table.named("flow") + table.named("value"))
        found = spoiled if spoiled and not has_rival else sorted(measured + spoiled)
    if any(i in numeric and i in table.named("flow") for i in found):
        found = [i for i in found if table.has_figures(i)]
    if not found and len(table.headings) <= 2:
        found = numeric  # whatever it is, it is read with a warning
    if not found:
        titles = [table.title(index) for index in range(len(table.headings))]
        raise NoTable(f"None of the columns {listed(titles)} holds flows. Add a column of them.")
    return _by_statistic(table, times, found) if len(found) > 1 else found


def _may_be_about_the_flow(table: Table, index: int) -> bool:
    """Return whether a heading names the flow over codes or counts, as "Q" or "Flow gaps" may."""
    meaning = table.meanings[index]
    if numbers.units_in(meaning) or table.contents[index] != "number":
        return False
    if labels.are_codes(table, index):
        return True
    are_small = (re.fullmatch(r"[0-3]?\d?\d", cell) for cell in table.different(index))
    return has_unknown_words(meaning) and all(are_small)


def _is_spoiled(table: Table, index: int, *roles: Role) -> bool:
    """Return whether a column is headed as the flow, although it does not hold numbers."""
    meaning = table.meanings[index]
    others: tuple[Role, ...] = ("flag", "class", "unit", "hour")
    if table.contents[index] in ("number", "year") or any(names(meaning, each) for each in others):
        return False
    if names(meaning, "date") and (table.contents[index] or not names(meaning, "discharge")):
        return False
    if not any(names(meaning, role) for role in roles):
        return False
    cells = [cell for cell in table.different(index) if not numbers.MISSING.fullmatch(cell)]
    if cells and all(labels.is_remark(cell) for cell in cells):
        return False
    is_plain = names(meaning, "discharge") or not has_unknown_words(meaning)
    return is_plain or not cells or any(cell[0].isdigit() for cell in cells)


def _is_label(table: Table, index: int) -> bool:
    """Return whether a column of numbers only counts, flags or names the rows."""
    if index in table.named("flow") + table.named("value"):
        return labels.are_years(table, index)
    return index in table.named("flag") or labels.only_labels_rows(table, index)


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
