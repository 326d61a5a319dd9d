"""Whether a column is known to be a flow. Where that is only a guess, a warning quotes the file."""

import re

from floodlab.io.choices import Choices, listed
from floodlab.io.tables import labels, numbers
from floodlab.io.tables.columns import Columns
from floodlab.io.tables.conventions import Conventions
from floodlab.io.tables.headings import has_unknown_words, is_other_measure, names, words
from floodlab.io.tables.preamble import says_flow
from floodlab.io.tables.table import Table
from floodlab.messages import Argument, FloodlabError, Note


def doubts(
    table: Table, columns: Columns, choices: Choices, conventions: Conventions
) -> list[Note]:
    """Return a warning unless the heading, the units, the format or the user says it is a flow."""
    flow = columns.flow
    meaning, title = table.meanings[flow], table.title(flow)
    subject = f"Column {title!r}" if table.flow is None else "The table"
    if is_other_measure(meaning):
        called = "" if table.described(flow) == title else f", {table.described(flow)[:60]!r},"
        return [Note.warning(f"{subject} was read, but by its heading{called} it is not a flow.")]
    is_headed = names(meaning, "discharge")
    if not is_headed and not conventions.units and (other := table.preamble.other_measure):
        told = f"By the lines above it, the table holds {other[:60]!r}, and not discharge."
        if choices.column is not None:
            return [Note.warning(told)]
        remedy = " Download the discharge. If these are flows all the same, give "
        raise FloodlabError(told, remedy, Argument("column", title), ".")
    is_by_format = conventions.units and choices.column is None
    if not is_by_format and (held := _not_measurements(table, flow)):
        return [Note.warning(f"{subject} was read, but it looks like {held}, and not like flows.")]
    is_vouched_for = choices.column is not None or numbers.units_in(choices.units or "")
    if is_headed or is_vouched_for or conventions.units:
        return []
    if not (quoted := _unknown_words(table, columns)):
        return []
    return [
        Note.warning(
            f"Nothing says that {subject[0].lower()}{subject[1:]} holds flows. The file says "
            f"{listed(quoted[:6])}, in words that floodlab does not know. If these are flows, say "
            "so with ",
            Argument("column", title),
            ".",
        )
    ]


def _not_measurements(table: Table, flow: int) -> str:
    """Return what a column holds, if its numbers cannot be a river's."""
    if labels.are_years(table, flow):
        return "years"
    if len(table) < 10 or not table.column(flow)[0].isdecimal():
        return ""
    if labels.counts_rows(table, flow) and len(table.different(flow)) == len(table):
        return "a count of the rows"
    return "a few codes" if labels.are_codes(table, flow) else ""


def _unknown_words(table: Table, columns: Columns) -> list[str]:
    """Return all that describes the column in words that we do not know, unless it says flow."""
    heading, meaning = table.described(columns.flow), table.meanings[columns.flow]
    unknown = [heading] if has_unknown_words(heading) else []
    if re.search(r"\b(floods?|crues?)\b", words(meaning)) and not unknown:
        return []
    stated = table.preamble.measure or [
        cell
        for index in table.named("parameter")
        if index not in table.picked
        for cell in table.different(index)
    ]
    others = [i for i in range(len(table.headings)) if i not in columns.times.all]
    others = [i for i in others if i not in (columns.flow, columns.flag, *table.named("station"))]
    context = stated or [*table.preamble.lines, *table.asides, *_on_every_row(table, others)]
    has_rivals = any(table.contents[i] == "number" and i not in table.used for i in others)
    if says_flow(context, firmly=bool(unknown)) and not (unknown and has_rivals):
        return []
    if re.search(r"\b(peaks?|pointe|amax)\b", words(meaning)) and not (unknown or stated):
        return []
    return unknown + [" ".join(text.split()) for text in context if has_unknown_words(text)]


def _on_every_row(table: Table, among: list[int]) -> list[str]:
    """Return the text of the columns that say just one thing, unless the user picked rows by it."""
    texts = [i for i in among if not table.contents[i] and i not in table.picked]
    return [cells[0] for cells in map(table.different, texts) if len(cells) == 1]


def units_apply(table: Table, flow: int) -> bool:
    """Return whether the units that a format or the lines above state are this column's."""
    meaning = table.meanings[flow]
    if is_other_measure(meaning):
        return False
    if names(meaning, "discharge") or not has_unknown_words(table.described(flow)):
        return True
    is_in_another_group = bool(table.group(flow) and table.named("discharge"))
    return not is_in_another_group and not table.preamble.names_other_measures
