"""What a user may say about a file where it leaves a doubt."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, get_args

from floodlab.messages import Argument, FloodlabError, require_choice

DecimalMark = Literal[".", ","]
Duplicates = Literal["first", "last", "max", "keep"]
RecordKind = Literal["daily", "peaks"]
_TAKEN: dict[Duplicates | None, str] = {
    "first": "the first was",
    "last": "the last was",
    "max": "the larger was",
    "keep": "both were",
}
_KINDS: dict[RecordKind | None, str] = {"daily": "daily flows", "peaks": "flood peaks"}


@dataclass(frozen=True)
class Choices:
    """The arguments of `fl.read`. None leaves a matter to the reader."""

    station: str | None = None
    column: str | int | None = None
    dayfirst: bool | None = None
    decimal: DecimalMark | None = None
    duplicates: Duplicates | None = None
    missing: tuple[str, ...] = ()
    kind: RecordKind | None = None
    units: str | None = None

    def __post_init__(self) -> None:
        require_choice("decimal", self.decimal, (None, *get_args(DecimalMark)))
        require_choice("duplicates", self.duplicates, (None, *get_args(Duplicates)))
        require_choice("kind", self.kind, (None, *get_args(RecordKind)))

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
        made = (name for name in sentences if getattr(self, name) not in (None, ()))
        return tuple(sentences[name] for name in made)


def listed(choices: Sequence[str]) -> str:
    """Quote the first choices for a message."""
    more = f" and {len(choices) - 12} more" if len(choices) > 12 else ""
    return ", ".join(repr(choice[:60]) for choice in choices[:12]) + more


def question(doubt: str, name: str, choices: Sequence[str]) -> FloodlabError:
    """Return the error that asks for one of some choices."""
    argument = Argument(name, choices=tuple(choices))
    return FloodlabError(f"{doubt} Give ", argument, f" one of {listed(choices)}.")
