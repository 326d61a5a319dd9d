"""Keep the rows that the user asks for, and ask if those that are left may be of several series."""

import re
from collections.abc import Callable, Sequence

import numpy as np

from floodlab.io.cells import each
from floodlab.io.choices import ALL, Choices, listed, question
from floodlab.io.tables import across, numbers
from floodlab.io.tables.columns import Columns
from floodlab.io.tables.headings import has_unknown_words, names, words
from floodlab.io.tables.parting import Parting, Sign, Steps, partings
from floodlab.io.tables.table import Table
from floodlab.messages import Argument, FloodlabError, Message, Note

_NUMBERED = re.compile(r"(?i)\b(?:station|site|ga?u?ge)\W{0,3}(?:no|id|number)?\W{0,3}(\w*\d\w*)")


def _bare(label: str) -> str:
    """Return a label without an agency's prefix, or the zeros that Excel drops and pandas adds."""
    return re.sub(r"^[A-Z]{4}-(?=\d)|(?<=\d)\.0+$", "", label.upper()).lstrip("0") or label[:1]


def _matching(table: Table, index: int, wanted: str) -> list[str]:
    """Return the label as it is written in a column; or else those that differ only in spelling."""
    cells = [*table.different(index), *[""] * ("" in table.column(index))]
    return [wanted] if wanted in cells else [cell for cell in cells if _bare(cell) == _bare(wanted)]


def fill_down(table: Table, columns: Columns) -> None:
    """Repeat a label that is written only on its first row, as a merged cell is."""
    for index in set(table.spare) - {*table.named("flag"), *table.named("not flow")}:
        cells = table.column(index)
        filled = np.flatnonzero(cells != "") if index < columns.flow else np.arange(0)
        if (
            cells[0]
            and 1 < len(filled) <= len(cells) / 3
            and len(set(cells[filled])) == len(filled)
        ):
            table.columns[index] = cells[np.repeat(filled, np.diff(filled, append=len(cells)))]


def _keep(table: Table, index: int, label: str) -> int:
    """Keep the rows that have this label, and return how many others there were."""
    keep = each(table.column(index), label.__eq__)
    table.keep(keep)
    table.picked[index] = label
    return int(np.sum(~keep))


def keep_where(table: Table, where: Sequence[tuple[str, str]]) -> None:
    """Keep the rows in which each heading has its cell."""
    for heading, wanted in where:
        if len(found := table.find(heading)) != 1:
            titles = listed([table.title(index) for index in found or range(len(table.headings))])
            raise FloodlabError(
                f"There is no single column {heading!r}. In ",
                Argument("where"),
                f", name one of {titles}.",
            )
        index, given = found[0], {table.title(i): cell for i, cell in table.picked.items()}
        if len(cells := _matching(table, index, wanted)) != 1:
            offered = [{**given, table.title(index): c} for c in cells or table.different(index)]
            among = " of those that are left" * bool(given)
            raise FloodlabError(
                f"No row{among} has just {wanted!r} in column {table.title(index)!r}.",
                _where_one_of(offered),
            )
        if others := _keep(table, index, cells[0]):
            table.note(
                f"Rows whose {table.title(index)!r} is not {cells[0]!r}, left out: {others}."
            )


def _where_one_of(offered: Sequence[dict[str, str]]) -> Message:
    if not offered:
        return Message(" Leave out ", Argument("where"), ".")
    others = listed([", ".join(each.values()) for each in offered[1:]])
    return Message(
        " Give ",
        Argument("where", offered[0], choices=tuple(offered)),
        f", or the same for one of {others}." if others else ".",
    )


def headed(table: Table) -> list[int]:
    """Return the columns that are headed as stations, the one with the most of them first."""
    counts = {index: len(table.different(index)) for index in table.named("station")}
    found = [
        index
        for index, count in counts.items()
        # An ID in which every row differs numbers the rows, and a "gauge" may be a water level.
        if count and (count < len(table) or not re.search(r"^id$", words(table.meanings[index])))
        if count == 1 or not all(map(_is_measured, table.different(index)))
    ]
    return sorted(found, key=lambda index: -counts[index])


def _is_measured(cell: str) -> bool:
    return bool(re.fullmatch(r"\d{1,3}([.,]\d{1,3})?", cell) and not cell.isdecimal()) or bool(
        numbers.MISSING.fullmatch(cell)
    )


def keep_station(
    table: Table, columns: Columns, choices: Choices, steps: Callable[[], Steps]
) -> str | None:
    """Keep the rows of the station that is wanted, or of the only one, and return its label.

    An answer is sought first in the column from which the question offers its choices.
    """
    wanted = None if choices.station in (None, ALL) else str(choices.station)
    by_heading = headed(table)
    if wanted is None:
        return table.different(by_heading[0])[0] if by_heading else None

    def label_in(indices: list[int]) -> str | None:
        for index in indices:
            if len(cells := _matching(table, index, wanted)) > 1:
                raise question(f"Several stations are like {wanted!r}.", "station", cells)
            if cells:
                if others := _keep(table, index, cells[0]):
                    table.note(f"Rows of other stations, left out: {others}.")
                return cells[0]
        return None

    if label := label_in(by_heading):
        return label
    found = partings(table, columns, steps())
    constant = [index for index in table.spare if len(table.different(index)) == 1]
    if label := label_in([index for one in found for index in one.columns] + constant):
        return label
    is_in_doubt = any(each.sign is not Sign.CODES_IN_TURN for each in found)
    if not is_in_doubt and not by_heading and _is_named_outside(table, columns, choices, wanted):
        return wanted
    doubt = f"There is no station {wanted!r}."
    if by_heading:
        raise question(doubt, "station", table.different(by_heading[0]))
    if is_in_doubt:
        raise FloodlabError(f"{doubt} ", _about(table, found[0], can_name=True))
    raise FloodlabError(
        f"{doubt} The file names none, so leave out ", Argument("station"), ", or give ",
        Argument("where"), " to pick rows by any column.",
    )  # fmt: skip


def _mentions(text: str, station: str) -> bool:
    if not (station.isdecimal() or has_unknown_words(station)):  # "Flow" is no station
        return False
    return bool(re.search(rf"(?<![^\W_])0*{re.escape(_bare(station))}(?![^\W_])", text.upper()))


def columns_of(table: Table, found: list[Columns], station: str | None) -> list[Columns]:
    """Return the columns of flows that are headed with a station; all of them, if none is."""
    if station is None or station == ALL or len(found) == 1:
        return found
    others = set(table.spare) - {each.flow for each in found}
    if any(_matching(table, index, station) for index in others):  # it has rows instead
        return found
    return [each for each in found if _mentions(table.described(each.flow), station)] or found


def _is_named_outside(table: Table, columns: Columns, choices: Choices, wanted: str) -> bool:
    """Return whether the station is named by the flow's heading, the title or the file's name."""
    if _mentions(table.described(columns.flow), wanted):
        return True
    if elsewhere := [i for i in table.spare if _mentions(table.described(i), wanted)]:
        raise FloodlabError(
            f"Station {wanted!r} heads column {table.title(elsewhere[0])!r}, and not "
            f"{table.title(columns.flow)!r}. Name its column with ",
            Argument("column", table.title(elsewhere[0])),
            ".",
        )
    texts = (*table.preamble.lines, *table.asides)
    numbered = list(dict.fromkeys(_NUMBERED.findall("\n".join(texts))))
    if _bare(wanted) in set(map(_bare, numbered[1:])) - set(map(_bare, numbered[:1])):
        told = f"The file mentions station {wanted!r}, but it names {numbered[0]!r} first."
        table.notes.append(Note.warning(told, " Check whose flows these are."))
    return any(_mentions(text, wanted) for text in (choices.file_name, *texts))


def refuse_several_headed(table: Table, choices: Choices) -> None:
    """Ask which, if a column that is headed as stations still holds several."""
    found = headed(table)
    table.used.update(found)
    if not found or len(stations := table.different(found[0])) == 1:
        return
    if len(stations) == len(table) > 2 and not table.picked:
        told = f"Each row is a site, by column {table.title(found[0])!r}, and not a time."
        if choices.station != ALL:
            raise FloodlabError(f"{told} A record needs many years at one site. {across.RECIPE}")
        table.notes.append(Note.warning(told))
        return
    is_named = choices.station not in (None, ALL)
    doubt = (
        f"The file holds {len(stations)} stations or series, by column {table.title(found[0])!r}."
    )
    if is_named:
        raise FloodlabError(doubt, _where_one_of(_offers(table, found[:1], choices)))
    raise question(doubt, "station", stations)


def _offers(table: Table, indices: Sequence[int], choices: Choices) -> list[dict[str, str]]:
    """Return a `where` for each combination of labels, which keeps what the user has said."""
    titles = [table.title(index) for index in indices]
    labels = dict.fromkeys(zip(*map(table.column, indices), strict=True))
    return [dict(choices.where) | dict(zip(titles, each, strict=True)) for each in labels]


def _about(
    table: Table, parting: Parting, can_name: bool, choices: Choices | None = None
) -> Message:
    """Say what the columns seem to do, and offer each of the series."""
    titles = " and ".join(repr(table.title(index)) for index in parting.columns)
    subject = f"Column {titles}" if len(parting.columns) == 1 else f"The pair of columns {titles}"
    subject = f"The set of columns {titles}" if len(parting.columns) > 2 else subject
    offers = _offers(table, parting.columns, choices or Choices())
    if table.flow is not None and len(offers) == len(np.unique(table.rows)):
        doubt = f"Each row of the file seems to be a site. {subject} tells them apart."
    elif parting.sign is Sign.CODES_IN_TURN:
        doubt = f"{subject} divides the record into stretches, as a change of station would."
    elif parting.may_be_stations:
        doubt = f"{subject} may name several stations or series."
    else:
        doubt = f"{subject} tells apart flows that share their date or their year."
    is_one = len(parting.columns) == 1 and "" not in table.column(parting.columns[0])
    if can_name and is_one and parting.may_be_stations:
        return question(doubt, "station", table.different(parting.columns[0])).message
    return Message(doubt, _where_one_of(offers))


def refuse_mixture(
    table: Table, columns: Columns, steps: Steps, choices: Choices, is_headed: bool
) -> None:
    """Ask or warn, if some other column parts the rows into several series."""
    found = partings(table, columns, steps)
    if not found:
        if choices.station != ALL:
            _warn_of_sites(table, columns, steps)
        return
    parting, is_named = found[0], choices.station is not None
    times = steps.instant if steps.are_days else steps.period
    # Under one station's name, an observer or an agency may change as well as a gauge.
    is_weak = parting.sign is Sign.CODES_IN_TURN or (
        parting.sign is Sign.NAMES_IN_TURN and is_headed
    )
    told = _about(table, parting, not (is_named or is_weak), choices)
    # Flows of one instant, or stations side by side, are not one record whatever the user says.
    is_side_by_side = parting.sign is Sign.SIDE_BY_SIDE and parting.may_be_stations
    if choices.station == ALL and parting.sign is not Sign.CLASH and not is_side_by_side:
        return
    is_class = all(names(table.meanings[index], "class") for index in parting.columns)
    most_different = 0.9 if parting.may_be_stations else 0.6  # or else the repeats may be slips
    is_answered = choices.duplicates is not None if parting.sign is Sign.CLASH else is_named
    if is_weak or choices.station == ALL or is_answered:
        quiet = Message(" If they are of one station, say so with ", Argument("station", ALL), ".")
        pooled = "All the rows were read as one record. "
        table.notes.append(Note.warning(pooled, told, quiet if is_weak and not is_named else ""))
    elif parting.sign is not Sign.CLASH:
        escape = (" If all the rows are of one station, give ", Argument("station", ALL), ".")
        raise FloodlabError(told, *escape)
    elif not is_class and len(np.unique(times)) < most_different * len(times):
        raise FloodlabError(told)
    else:
        rules = ("first", "last", "max") if steps.are_days else ("first", "last", "max", "keep")
        repeats = question(
            " If they are all of one series, say which to take.", "duplicates", rules
        )
        raise FloodlabError(told, repeats.message)


def _warn_of_sites(table: Table, columns: Columns, steps: Steps) -> None:
    """Warn if nearly every flood has a name or a place of its own."""
    if steps.are_days or len(table) < 5 or table.flow is not None:
        return
    for index in set(table.spare) - {columns.flag, *table.named("flag")}:
        meaning = table.meanings[index]
        is_place = names(meaning, "place")
        is_name = not table.contents[index] and not names(meaning, "date")
        if not (is_place or is_name) or len(cells := table.different(index)) < 0.8 * len(table):
            continue
        if is_place or all(re.search(r"[^\W\d]{3}", cell) for cell in cells):
            told = (
                f"Nearly every row has its own {table.title(index)!r}, such as "
                f"{listed(cells[:2])}. If each row is a site, these are not one river's floods."
            )
            table.notes.append(Note.warning(told))
            return
