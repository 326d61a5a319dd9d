"""Notes and errors that keep track of the arguments which they name.

The same advice reads ``missing=['abc']`` in Python, ``--missing abc`` in the shell, and as the name
of a box in the workbench. So a message is built from text and `Argument` objects, and each
interface words the arguments in its own terms. Elsewhere, a message is an ordinary string in
Python's terms.
"""

from __future__ import annotations

import difflib
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from enum import Enum
from typing import Self


@dataclass(frozen=True)
class Argument:
    """Something that the user can set, perhaps with a `value` to give it, or `choices` of them.

    `name` is that in `fl.read` or `fl.analyze`. `keyword` is its name where the message arose, if
    that differs: `analyze` has an `interval`, which `Fit.interval` calls its `method`.
    """

    name: str
    value: object = None
    choices: tuple[object, ...] = ()
    keyword: str | None = None

    def __str__(self) -> str:
        name = self.keyword or self.name
        if self.value is None:
            return f"{name}=" if self.choices else name
        if isinstance(self.value, str):
            return f'{name}="{self.value}"'
        if isinstance(self.value, float):
            return f"{name}={self.value:g}"
        return f"{name}={self.value}"


def as_pairs(cells: Mapping[str, object]) -> list[str]:
    """Return headings and their cells as they are typed outside Python, such as "basin=31"."""
    return [heading.replace("=", "\\=") + f"={cell}" for heading, cell in cells.items()]


#: An interface's way of writing an argument.
Wording = Callable[[Argument], str]


class Message(str):
    """Text, with the arguments in it kept apart.

    >>> message = Message("Give ", Argument("kind", "peaks"), ".")
    >>> print(message, message.worded(lambda argument: f"--{argument.name} {argument.value}"))
    Give kind="peaks". Give --kind peaks.
    """

    parts: tuple[str | Argument, ...]

    def __new__(cls, *parts: str | Argument) -> Self:
        """Join the parts. One that is itself a message keeps its arguments."""
        flat: list[str | Argument] = []
        for part in parts:
            flat += part.parts if isinstance(part, Message) else [part]
        message = super().__new__(cls, "".join(map(str, flat)))
        message.parts = tuple(flat)
        return message

    @property
    def arguments(self) -> tuple[Argument, ...]:
        """The arguments that the message names."""
        return tuple(part for part in self.parts if isinstance(part, Argument))

    @property
    def cause(self) -> str:
        """The first sentence, which states the cause. Any others give the remedy."""
        return self.partition(". ")[0].removesuffix(".") + "."

    def worded(self, wording: Wording) -> str:
        """Return the text in another interface's terms. Only the arguments change."""
        return "".join(part if isinstance(part, str) else wording(part) for part in self.parts)


class Severity(Enum):
    """Whether a note only reports what was done, or is a warning to heed before design."""

    INFO = "info"
    WARNING = "warning"


class Note(Message):
    """Something that a reader should know about a record or a fit.

    A note about one `year` alone goes when that year is cut from the record.
    """

    severity: Severity
    year: int | None

    def __new__(
        cls, *parts: str | Argument, severity: Severity = Severity.INFO, year: int | None = None
    ) -> Self:
        """Join the parts, as for any message."""
        note = super().__new__(cls, *parts)
        note.severity, note.year = severity, year
        return note

    @staticmethod
    def warning(*parts: str | Argument, year: int | None = None) -> Note:
        """Return a note with the severity of a warning."""
        return Note(*parts, severity=Severity.WARNING, year=year)

    def about(self, subject: str) -> Note:
        """Return the same note, with the fit or the site that it concerns in front."""
        return Note(f"{subject}: ", self, severity=self.severity)

    @staticmethod
    def of(text: str) -> Note:
        """Return a note as it is, and any other text as information."""
        return text if isinstance(text, Note) else Note(text)


def warnings_among(notes: Iterable[Note]) -> tuple[Note, ...]:
    """Return the notes that are warnings."""
    return tuple(note for note in notes if note.severity is Severity.WARNING)


class Noted:
    """Anything that has `notes`: all that was left out, assumed or found amiss."""

    notes: tuple[Note, ...]

    @property
    def warnings(self) -> tuple[Note, ...]:
        """The notes that should be heeded before the result is used in design."""
        return warnings_among(self.notes)


class FloodlabError(ValueError):
    """An input that floodlab cannot use.

    It is a `ValueError`, and the base class of `FitError` and `RecordUnavailable`. Its text states
    the cause and then the remedy. The attribute `message` holds the same text as a `Message`, which
    also lists the arguments that it names.

    Parameters
    ----------
    *parts : str or Argument
        The pieces of the message, which are joined in order.

    Examples
    --------
    >>> import floodlab as fl
    >>> try:
    ...     fl.risk.risk(0.5, years=10)
    ... except fl.FloodlabError as error:
    ...     print(error)
    The return period is 0.5. Give a value greater than 1.
    """

    def __init__(self, *parts: str | Argument) -> None:
        self.message = Message(*parts)
        super().__init__(str(self.message))


class FitError(FloodlabError):
    """A valid sample for which the chosen estimator has no solution.

    For example, the likelihood may have no interior maximum, or the distribution may be unable to
    match the sample's moments. Another estimator or distribution may succeed. This is a subclass of
    `FloodlabError`, and takes the same parameters.

    Examples
    --------
    >>> import floodlab as fl
    >>> try:
    ...     fl.distributions.Kappa.from_lmoments(1, 0.2, 0.1, 0.6)
    ... except fl.FitError as error:
    ...     print(error.message.cause)
    No kappa distribution has an L-skewness of 0.100 with an L-kurtosis of 0.600.
    """


class RecordUnavailable(FloodlabError):
    """A gauge record that is not on this computer and could not be downloaded.

    This is a subclass of `FloodlabError`, and takes the same parameters. A notebook shows its
    message without a traceback.

    Examples
    --------
    >>> import floodlab as fl
    >>> issubclass(fl.RecordUnavailable, fl.FloodlabError)
    True
    """

    def _render_traceback_(self) -> list[str]:
        """Have a notebook show the message alone: the reader's code is not at fault."""
        return [f"RecordUnavailable: {self}"]


def require_choice(name: str | Argument, value: object, choices: Iterable[object]) -> None:
    """Refuse a value that is not among an argument's choices, and list them."""
    offered = tuple(choices)
    if value not in offered:
        argument = name if isinstance(name, Argument) else Argument(name)
        asked = Argument(argument.name, choices=offered, keyword=argument.keyword)
        listed = ", ".join(repr(choice) for choice in offered)
        # Only words can be misspelt: 13 is not a misspelling of 1.
        words = [choice for choice in offered if isinstance(choice, str) and choice[:1].isalpha()]
        nearest = difflib.get_close_matches(str(value).lower(), words, n=1)
        guess = f" Did you mean {nearest[0]!r}?" if nearest else ""
        raise FloodlabError(f"{value!r} is not offered.{guess} Give ", asked, f" one of {listed}.")
