"""Bring a key that an earlier release wrote to the present format, one format at a time."""

import re
from contextlib import suppress
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from floodlab.course.marking import questions
from floodlab.course.marking.questions import Question
from floodlab.io.files import on_disk
from floodlab.messages import FloodlabError

# The units of the questions that format 2 asked for each lesson, in the order of asking.
_UNITS = {
    **{1: ["years"], 2: ["years"], 3: ["m³/s", "m³/s"], 4: ["m³/s", "%"], 5: ["m³/s"]},
    **{12: ["m³/s"], 7: ["m³/s", "years"], 8: ["years"]},
}
_RIGHT_SECTION = {"12, EMA, step by step": "12, What is a century of history worth?"}


def update(stored: dict[str, Any], course: Path) -> None:
    """Change what was read from a key in place. Its rivers, texts and answers stay as they are."""
    if stored["format"] == 1:
        _from_format_1(stored)
    if stored["format"] == 2:
        _from_format_2(stored, course)


def _from_format_1(stored: dict[str, Any]) -> None:
    """Format 1 had one assignment, with the usual questions."""
    for row in stored["students"]:
        work = row.pop("assignment")
        asked = _routed(work["flows"], work["questions"], work["answers"])
        row["columns"] = {}
        row["assignments"] = {"assignment": {"flows": work["flows"], "questions": asked}}
    plan = {"lessons": [1, 2, 3, 4, 5, 12], "files": [], "points": [1] * 8}
    stored.update(format=2, plans={"assignment": plan})


def _routed(flows: list[float], texts: list[str], answers: list[float]) -> list[dict[str, Any]]:
    """Keep format 1's texts and answers, and add the routes and slips that it lacked.

    It kept each question's own numbers only in the text.
    """
    asked = [Question(*pair) for pair in zip(texts, answers, strict=True)]
    n = [[float(number) for number in re.findall(r"\d[\d.]*", text)] for text in texts]
    rank = sum(flow >= n[1][0] for flow in flows)
    given = questions.Given(int(n[0][0]), int(n[0][1]), int(n[2][0]), rank, n[5][0], int(n[7][1]))
    peaks = questions.as_peaks(flows)
    for place, (old, (_, ask)) in enumerate(zip(asked, questions.BANK, strict=False)):
        with suppress(FloodlabError):  # then the stored answer alone is right
            asked[place] = replace(ask(peaks, given), text=old.text, answer=old.answer)
    return [asdict(question) for question in asked]


def _from_format_2(stored: dict[str, Any], course: Path) -> None:
    """Format 2 had no units, kept only the last roster, and did not remember `--alone`."""
    for row in stored["students"]:
        for name, work in row["assignments"].items():
            work["columns"] = dict(row["columns"])
            lessons = stored["plans"][name]["lessons"]
            units = [each for lesson in _UNITS if lesson in lessons for each in _UNITS[lesson]]
            for question, its_units in zip(work["questions"], units, strict=False):
                question["units"] = its_units
                question["reread"] = _RIGHT_SECTION.get(question["reread"], question["reread"])
    folders = [course / on_disk(row["folder"]) for row in stored["students"]]
    has_lessons = [any(folder.glob("00_*")) for folder in folders if folder.exists()]
    stored.update(format=3, alone=bool(has_lessons) and not any(has_lessons))
