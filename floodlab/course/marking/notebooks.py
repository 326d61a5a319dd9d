"""What a notebook that was handed in shows. It is only read, and never run."""

import json
import math
import re
from contextlib import suppress
from dataclasses import dataclass, replace

from floodlab.course.marking.answers import HEADING, Saved, from_csv, readings, tokens_in
from floodlab.messages import FloodlabError

_TABLE = re.compile(rf"^{HEADING}\n(?:.+\n){{1,200}}?saved,\S+", re.MULTILINE)
# The saving cell of floodlab 0.1 showed a pandas Series.
_SERIES = re.compile(r"^question\n((?:\d+ +\S+\n){1,200})Name: answer", re.MULTILINE)
_ANSWER = re.compile(r"^ *answers\[(\d{1,3})\] *([-+*/]*=(?!=).*)", re.MULTILINE)


@dataclass(frozen=True)
class Cell:
    """A cell's `source`, what it `printed`, and its place in the order of running, or else 0."""

    source: str
    is_code: bool
    count: int
    printed: str
    has_failed: bool


def cells_of(data: bytes) -> list[Cell]:
    """Return a notebook's cells."""
    try:
        return [
            Cell(
                "".join(cell["source"]),
                cell["cell_type"] == "code",
                int(cell.get("execution_count") or 0),
                "\n".join(
                    "".join(output.get("text") or output.get("data", {}).get("text/plain", ""))
                    for output in cell.get("outputs", [])
                ),
                any(output.get("output_type") == "error" for output in cell.get("outputs", [])),
            )
            for cell in json.loads(data)["cells"]
        ]
    except (ValueError, LookupError, TypeError, AttributeError, ArithmeticError, RecursionError):
        raise FloodlabError("It is not a whole notebook.") from None


def saved_in(cells: list[Cell]) -> Saved | None:
    """Return the latest answers that a saving cell printed, if any did."""
    found = []
    for place, cell in enumerate(cells):
        if tables := _TABLE.findall(cell.printed):
            found.append((from_csv(tables[-1].encode(errors="replace")), place))
        elif shown := _SERIES.search(cell.printed):
            rows = (line.replace("NaN", "").partition(" ") for line in shown[1].splitlines())
            found.append((Saved({int(number[:3]): x.strip() for number, _, x in rows}), place))
    if not found:
        return None
    saved, place = max(found, key=lambda pair: (pair[0].time, pair[1]))
    return replace(saved, outdated=_outdated(saved, cells, place))


def _outdated(saved: Saved, cells: list[Cell], place: int) -> tuple[int, ...]:
    """Return the questions whose cells may have changed since the cell at this place saved them.

    A typed number can be compared with the saved one. Of a formula, a notebook tells only when it
    and the cells above it were run, so an edit that was never run passes unseen.
    """
    saving, found = cells[place], []
    for question, (written, where) in _written(cells).items():
        cell, last_run = cells[where], max(each.count for each in cells[: where + 1])
        was_saved = readings(saved.answers.get(question, ""))
        if (typed := _typed(written)) is not None:
            # floodlab 0.1 showed only six decimals.
            pairs = zip(typed, was_saved, strict=False)
            is_close = all(math.isclose(a, b, rel_tol=1e-5, abs_tol=1e-6) for a, b in pairs)
            has_changed = len(typed) != len(was_saved) or not is_close
        else:
            is_later = not cell.count or last_run > saving.count
            was_unset = f"Question {question} has no answer" in saving.printed
            has_changed = bool(saving.count and is_later) or (was_unset and not cell.has_failed)
        if has_changed:
            found.append(question)
    return tuple(sorted(found))


def _written(cells: list[Cell]) -> dict[int, tuple[str, int]]:
    """Return what was last written for each question in place of None, and in which cell."""
    found = {
        int(number): (written.removeprefix("=").partition("#")[0].strip(), place)
        for place, cell in enumerate(cells)
        if cell.is_code
        for number, written in _ANSWER.findall(cell.source)
    }
    return {question: pair for question, pair in found.items() if pair[0] != "None"}


def _typed(written: str) -> list[float] | None:
    """Return the readings of a number or of a text in quotes, and None for any other Python."""
    if quoted := re.fullmatch(r"""(["'])([^"'\\]*)\1""", written):
        return readings(quoted[2])
    with suppress(ValueError):
        if math.isfinite(number := float(written)):
            return [number]
    return None


def token_in(cells: list[Cell]) -> str:
    """Return the token in the saving cell's code, or "" if there is none."""
    code = "\n".join(cell.source for cell in cells if cell.is_code)
    return "".join(tokens_in(code.encode(errors="replace"))[-1:])


def has_questions(cells: list[Cell]) -> bool:
    """Return whether the notebook is an assignment, from any release."""
    return bool(token_in(cells)) or any(c.is_code and _ANSWER.search(c.source) for c in cells)


def is_as_sent(cells: list[Cell]) -> bool:
    """Return whether an assignment shows no work: nothing was run, answered or added."""
    code = [cell for cell in cells if cell.is_code and cell.source.strip()]
    is_blank = all(re.fullmatch(r"answers\[\d+\] = None", cell.source) for cell in code[1:-1])
    has_no_report = any(cell.source == "*Your answer:*" for cell in cells)
    was_run = any(cell.count or cell.printed or cell.has_failed for cell in code)
    return is_blank and has_no_report and not was_run
