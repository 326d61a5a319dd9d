"""A student's answers: how their notebook saves them, and how they are read back."""

import csv
import io
import math
import re
import sys
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path

from floodlab.course.exercises.check import one_number
from floodlab.io.tables import numbers
from floodlab.io.text import decode
from floodlab.messages import FloodlabError
from floodlab.series.units import SPELLINGS

HEADING = "question,answer"
_TOKEN = re.compile(rb"river-[0-9a-f]{12}")
_MOST_LINES = 1000
_UNITS = rf"{SPELLINGS['m³/s']}|%|per ?cent|years?|yrs?|ans?"
_WRITTEN = re.compile(rf"(?:\w* ?[=≈~]|about)? ?(.*?)(?:-|,? ?)(?:{_UNITS})?\.?", re.IGNORECASE)
_PLAIN_SIGNS = str.maketrans("³⁻¹⋅", "3-1·")
#: The answers as they were saved, or as the student was last reminded of them.
_last_seen: dict[int, str] = {}


def readings(text: str) -> list[float]:
    """Return the numbers that a text may mean: one as a rule, but two for 5,609, or else none.

    >>> [readings(text) for text in ("312 m³/s", "39%", "1 124,9", "5,609", "300 or 312")]
    [[312.0], [39.0], [1124.9], [5609.0, 5.609], []]
    """
    text = re.sub("[\u2212\u2013]", "-", " ".join(text[:100].split()))  # a typeset minus
    # Only a power of a unit is brought down to the line, since 10³ is not 103.
    text = re.sub(r"(?<=[a-zA-Z])[³⁻¹⋅]+", lambda signs: signs[0].translate(_PLAIN_SIGNS), text)
    found = _WRITTEN.fullmatch(text)
    figures = found[1] if found else ""
    values = (numbers.value(figures, point) for point in (".," if "," in figures else "."))
    return list(dict.fromkeys(value for value in values if math.isfinite(value)))


def save_answers(answers: Mapping[int, object], token: str, file: str = "answers.csv") -> None:
    """Save an assignment's answers for grading, print them, and name any that cannot be read.

    The last cell of a notebook from `floodlab assign` calls this. Afterwards, any cell that changes
    an answer prints a reminder to save again.

    Parameters
    ----------
    answers : dict
        The answer to each question, by its number: whatever `fl.check` accepts as a number, or
        text such as "312 m3/s". None leaves the question unanswered.
    token : str
        The label that ties the answers to one student's assignment.
    file : str, default "answers.csv"
        The file to write.

    Examples
    --------
    >>> import floodlab as fl
    >>> fl.save_answers({1: 235.2, 2: "39%"}, "river-0123456789ab")  # doctest: +SKIP
    """
    rows, faults = [], []
    for question, answer in answers.items():
        text = ""
        try:
            text = _as_saved(answer)
        except FloodlabError as error:
            faults.append(f"Question {question} was NOT saved. {error.message}")
        if answer is None:
            faults.append(f"Question {question} has no answer yet.")
        rows.append((question, text))
    now = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
    table = io.StringIO()
    csv.writer(table, lineterminator="\n").writerows([*rows, ("token", token), ("saved", now)])
    contents = f"{HEADING}\n{table.getvalue()}"
    try:
        Path(file).write_text(contents, encoding="utf-8")
    except OSError as error:
        faults.append(f"{file} could not be written ({error.strerror}). Hand in this notebook.")
    print(contents, *faults or ["Every answer was saved."], sep="\n")
    if "IPython" in sys.modules and (shell := sys.modules["IPython"].get_ipython()):
        _last_seen.update(rows)
        shell.events.register("post_execute", _remind_of_changes)


def _as_saved(answer: object) -> str:
    if isinstance(answer, str) and readings(answer):
        return " ".join(answer.split())
    return "" if answer is None else f"{one_number(answer):.8g}"


def _remind_of_changes() -> None:
    """After any cell of a notebook, speak up if it has changed an answer that was saved."""
    answers = sys.modules["IPython"].get_ipython().user_ns.get("answers")
    for question, answer in answers.items() if isinstance(answers, dict) else ():
        with suppress(FloodlabError):
            text = _as_saved(answer)
            if text and text != _last_seen.get(question, text):
                _last_seen[question] = text
                print(
                    f"Your answer to question {question} has changed. Run the last cell again, or "
                    "the new answer will not be marked."
                )


@dataclass(frozen=True)
class Saved:
    """The text of each answer, by its question. A file from floodlab 0.1 has no token or time.

    The questions in `outdated` were worked on in the notebook after their answers were saved.
    """

    answers: dict[int, str] = field(default_factory=dict)
    token: str = ""
    time: str = ""
    outdated: tuple[int, ...] = ()

    @property
    def figures(self) -> tuple[str, ...]:
        """What is the same in a notebook and in the file that it saved."""
        return tuple(f"{n}: {x:.5g}" for n, text in self.answers.items() for x in readings(text))


def tokens_in(data: bytes) -> list[str]:
    """Return the tokens in a file of any kind, in their order."""
    return [token.decode() for token in _TOKEN.findall(data)]


def from_csv(data: bytes) -> Saved:
    """Read a file of answers, which may have been through a spreadsheet or been typed by hand."""
    text = decode(data).removeprefix("\ufeff").strip()
    if text.count("\n") > _MOST_LINES:
        raise FloodlabError("It is far too large to be a list of answers.")
    separator = max(",;\t", key=text.partition("\n")[0].count)
    try:
        lines = list(csv.reader(io.StringIO(text, newline=""), delimiter=separator, strict=True))
    except csv.Error as error:
        raise FloodlabError(f"It is not a table ({error}).") from None
    # An answer such as 5,609 that was typed without quotes has become two cells.
    filled = (line for line in lines if "".join(line).strip())
    rows = [(a.strip().lower(), ",".join(b).strip(", ")) for a, *b in filled]
    if not rows or ",".join(rows[0]).lower() != HEADING:
        raise FloodlabError(f'Its first line should be "{HEADING}".')
    found = dict(rows[1:])
    if len(found) < len(rows) - 1:
        raise FloodlabError("Each line needs a different question, and its answer.")
    answers = {int(key): cell for key, cell in found.items() if re.fullmatch(r"[0-9]{1,3}", key)}
    if others := [key for key in found if not re.fullmatch(r"[0-9]{1,3}|token|saved", key)]:
        raise FloodlabError(f"{others[0][:40]!r} is not the number of a question.")
    return Saved(answers, found.get("token", ""), found.get("saved", ""))
