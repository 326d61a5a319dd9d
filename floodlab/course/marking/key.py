"""The instructor's key: who is in the class, what each was asked, and the answers."""

import hashlib
import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from floodlab.course.marking import older_keys
from floodlab.course.marking.questions import Question
from floodlab.io.files import on_disk, remove_drafts, write_whole
from floodlab.messages import FloodlabError

KEY = "instructor-key.json"
#: The name of an assignment that is given no other.
USUAL = "assignment"
NAME = re.compile(r"[a-z][a-z0-9_]{0,30}")
LOCK = ".floodlab-lock"
_FORMAT = 3


@dataclass
class Assignment:
    """One student's `flows`, for each year from 1961, and the `questions` about them.

    `columns` has the student's cells in this assignment's roster, by which the platform knows them.
    """

    flows: list[float]
    questions: list[Question]
    columns: dict[str, str] = field(default_factory=dict)

    @property
    def token(self) -> str:
        """The label by which a file that is handed in is matched to this assignment."""
        return "river-" + hashlib.sha256(json.dumps(self.flows).encode()).hexdigest()[:12]


@dataclass
class Student:
    """A student. `columns` has the latest roster's cells that identify them, by heading."""

    name: str
    id: str = ""
    columns: dict[str, str] = field(default_factory=dict)
    folder: str = ""
    on_roster: bool = True
    assignments: dict[str, Assignment] = field(default_factory=dict)

    def folder_in(self, place: Path, ending: str = "") -> Path:
        """Return their folder in a class's, or with an `ending`, a file that is named after it."""
        return place / on_disk(self.folder + ending)


@dataclass
class Plan:
    """What an assignment asks: the questions of some `lessons`, and then the instructor's own."""

    lessons: list[int]
    files: list[str]
    points: list[float]


@dataclass
class Key:
    """The students, each assignment's plan, and whether it comes `alone`, without the lessons."""

    students: list[Student] = field(default_factory=list)
    plans: dict[str, Plan] = field(default_factory=dict)
    alone: bool = False


def file_name(usual: str, name: str) -> str:
    """Return what a file is called for the assignment of this name."""
    return usual if name == USUAL else f"{name}-{usual}"


@contextmanager
def locked(course: Path) -> Iterator[None]:
    """Keep other commands out of a class's folder, from the reading of its key to the last file."""
    try:
        held = FileLock(course / LOCK, timeout=0).acquire()
    except Timeout:
        raise FloodlabError(
            f"Another floodlab command is working in {course}, so this one changed nothing. Run "
            "it again when that one has ended."
        ) from None
    with held:
        remove_drafts(course)
        yield


def read_key(course: Path) -> Key:
    """Return a class's key, in whichever format it was written."""
    try:
        stored = json.loads((course / KEY).read_text(encoding="utf-8"))
        older_keys.update(stored, course)
        key = _from_json(stored)
        is_inside = not any(re.search(r"[./\\:]|^$", each.folder) for each in key.students)
        if stored["format"] == _FORMAT and is_inside and all(map(NAME.fullmatch, key.plans)):
            return key
    except FileNotFoundError:
        raise FloodlabError(
            f"{course} has no {KEY}. Name the folder that `floodlab assign` wrote, or put that "
            "file back in it."
        ) from None
    except (ValueError, LookupError, TypeError, AttributeError):
        pass
    raise FloodlabError(
        f"{course / KEY} is damaged, or is from a later floodlab. Restore your copy, or upgrade."
    )


def _from_json(stored: dict[str, Any]) -> Key:
    students = [Student(**row) for row in stored["students"]]
    for student, row in zip(students, stored["students"], strict=True):
        student.assignments = {
            name: Assignment(w["flows"], [Question(**q) for q in w["questions"]], w["columns"])
            for name, w in row["assignments"].items()
        }
    plans = {name: Plan(**plan) for name, plan in stored["plans"].items()}
    return Key(students, plans, stored["alone"])


def write_key(course: Path, key: Key) -> None:
    """Write the key, whole or not at all."""
    text = json.dumps({"format": _FORMAT, **asdict(key)}, ensure_ascii=False)
    write_whole(course / KEY, text.encode(), overwrite=True)
