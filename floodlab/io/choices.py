"""What a user may say about a file where it leaves a doubt."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from floodlab.io.cells import clean
from floodlab.messages import Argument, FloodlabError, Note, require_choice

DecimalMark = Literal[".", ","]
Duplicates = Literal["first", "last", "max", "keep"]
RecordKind = Literal["daily", "peaks"]
#: The answer which says that a column of labels does not name stations.
ALL = "all"
_TAKEN: dict[Duplicates | None, str] = {
    "first": "the first was",
    "last": "the last was",
    "max": "the larger was",
    "keep": "both were",
}
_KINDS: dict[RecordKind | None, str] = {"daily": "daily flows", "peaks": "flood peaks"}


@dataclass(frozen=True)
class Choices:
    """The arguments of `fl.read`. None leaves a matter to the reader.

    `file_name`, with any sheet's, is no argument, but it may name the station.
    """

    station: str | None = None
    column: str | int | None = None
    dayfirst: bool | None = None
    decimal: DecimalMark | None = None
    duplicates: Duplicates | None = None
    missing: tuple[str, ...] = ()
    kind: RecordKind | None = None
    units: str | None = None
    where: tuple[tuple[str, str], ...] = ()
    file_name: str = ""

    def __post_init__(self) -> None:
        require_choice("decimal", self.decimal, (None, *get_args(DecimalMark)))
        require_choice("duplicates", self.duplicates, (None, *get_args(Duplicates)))
        require_choice("kind", self.kind, (None, *get_args(RecordKind)))

    @staticmethod
    def of(
        station: object,
        column: str | int | None,
        dayfirst: bool | None,
        decimal: DecimalMark | None,
        duplicates: Duplicates | None,
        missing: Iterable[str],
        kind: RecordKind | None,
        units: str | None,
        where: Mapping[str, object] | None,
    ) -> "Choices":
        """Check the arguments as a user gives them, and turn their labels into text."""
        marks = [missing] if isinstance(missing, str | int | float) else missing
        cells = {} if where is None else where
        if not isinstance(cells, Mapping) or not all(map(np.isscalar, cells.values())):
            raise FloodlabError(
                "Rows are picked by one cell for each heading, as in ",
                Argument("where", {"basin": "31", "no": "5"}),
                ".",
            )
        pairs = tuple((str(heading), clean(str(cell)).strip()) for heading, cell in cells.items())
        label = None if station is None else clean(str(station)).strip()
        gaps = tuple(map(str, marks))
        return Choices(label, column, dayfirst, decimal, duplicates, gaps, kind, units, pairs)

    def unheeded(self, heeded: set[str]) -> list[Note]:
        """Return a note on each rule that found nothing to act on.

        That is no error, because a program may give the same rules for many files.
        """
        given = [name for name in ("dayfirst", "duplicates", "missing") if self._has(name)]
        idle = [name for name in given if name not in heeded]
        return [Note("Nothing in these rows called for ", Argument(name), ".") for name in idle]

    def in_words(self) -> tuple[str, ...]:
        """Return a sentence on each choice that was made, for a record's provenance."""
        order = "day" if self.dayfirst else "month"
        sentences = {
            "station": f"The station was given as {self.station!r}.",
            "column": f"The column was given as {self.column!r}.",
            "dayfirst": f"Dates were read with the {order} first.",
            "decimal": f"The decimal mark was given as {self.decimal!r}.",
            "duplicates": f"Where two flows have one date, {_TAKEN.get(self.duplicates)} taken.",
            "missing": f"These were taken to mark a gap: {listed(self.missing)}.",
            "kind": f"The values were taken to be {_KINDS.get(self.kind)}.",
            "units": f"The units were given as {self.units}.",
        }
        return tuple(sentence for name, sentence in sentences.items() if self._has(name))

    def _has(self, name: str) -> bool:
        return getattr(self, name) not in (None, ())


def where_from(texts: Iterable[str]) -> dict[str, str]:
    """Return `where` from texts such as "basin=31", as the shell and the workbench have it.

    An equals sign in a heading is written \\=.
    """
    where: dict[str, str] = {}
    for text in texts:
        found = re.fullmatch(r"(.*?)(?<!\\)=(.*)", text, re.DOTALL)
        if not found or (heading := found[1].strip().replace("\\=", "=")) in where:
            raise FloodlabError(
                f"{text.strip()!r} will not do. Give each heading once, with one cell, as in ",
                Argument("where", {"basin": "31", "no": "5"}),
                ".",
            )
        where[heading] = found[2].strip()
    return where


def listed(choices: Sequence[str]) -> str:
    """Quote the first choices for a message."""
    more = f" and {len(choices) - 12} more" if len(choices) > 12 else ""
    return ", ".join(repr(choice[:60]) for choice in choices[:12]) + more


def question(doubt: str, name: str, choices: Sequence[str]) -> FloodlabError:
    """Return the error that asks for one of some choices."""
    argument = Argument(name, choices=tuple(choices))
    return FloodlabError(f"{doubt} Give ", argument, f" one of {listed(choices)}.")
