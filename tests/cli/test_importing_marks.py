"""Each file of marks goes through its platform's importer, for a simulated class."""

import json
from datetime import datetime
from functools import partial
from pathlib import Path

import pytest

from floodlab.course.marking.key import KEY, USUAL, file_name, read_key
from tests.cli import importers
from tests.cli.test_platforms import CANVAS, save
from tests.test_releases import releases_with, restored

PEOPLE = [("Zoé", "Ay", 11), ("=Sam", 'B "ee"', 12), ("Ann", "Cee", 13), ("Late", "Dee", 14)]
WORKSHEET = ["Identifier", "Full name", "Email address", "Grade", "Last modified (grade)"]
DATE = "Monday, 5 October 2026, 2:30 PM"
# For each: the headings, a student's row, the ID that it matches on, and the importer.
PLATFORMS = {
    "Canvas": (
        [*CANVAS, "Quiz (77)"],
        lambda a, b, n: [f"{b}, {a}", n, f"00{n}", f"u{n}", "A", 7],
        "{}",
        partial(importers.canvas, title=USUAL),
    ),
    "Canvas, with separate names": (
        ["LastName", "FirstName", *CANVAS[1:4], "Integration ID", "Root Account", "Section"],
        lambda a, b, n: [b, a, n, "", f"u{n}", "", "example.org", "A"],
        "{}",
        partial(importers.canvas, title=USUAL),
    ),
    "Moodle's worksheet": (
        WORKSHEET,
        lambda a, b, n: [f"Participant {n}", f"{a} {b}", f"u{n}@example.org", "", "-"],
        "{}",
        importers.moodle_worksheet,
    ),
    "Moodle's gradebook": (
        ["First name", "Last name", "ID number", "Email address", "Section"],
        lambda a, b, n: [a, b, f"00{n}", f"u{n}@example.org", "A"],
        "00{}",
        partial(importers.moodle_gradebook, match_by="ID number"),
    ),
    "Blackboard": (
        ["Last Name", "First Name", "Username", "Student ID", "Last Access"],
        lambda a, b, n: [b, a, f"u{n}", "", "2026-09-01 10:00:00"],
        "u{}",
        importers.blackboard,
    ),
}


def assign(run, rows, name=USUAL):
    status, printed, _ = run(
        f"assign class --students {save(rows)} --lessons 1 --alone --name {name}"
    )
    assert status == 0
    return printed


def graded(run, right, name=USUAL):
    """Let the students at these places answer rightly. Return the file, and what is printed."""
    students = read_key(Path("class")).students
    for student in (students[place] for place in right):
        answer = student.assignments[name].questions[0].answer
        file = Path("class", student.folder, file_name("answers.csv", name))
        file.write_text(f"question,answer\n1,{answer}")
    status, printed, _ = run(f"grade class --name {name}")
    assert status == 0
    return Path("class", file_name("marks-to-import.csv", name)).read_bytes(), printed


@pytest.mark.parametrize("platform", PLATFORMS)
def test_everyone_marked_gets_their_mark_and_a_grade_entered_by_hand_stays(run, platform):
    headings, row, its_id, importer = PLATFORMS[platform]
    assign(run, [headings, *(row(*each) for each in PEOPLE[:3])])
    assign(run, [headings, row(*PEOPLE[3])])  # a roster of the late student alone
    data, printed = graded(run, [0, 1, 3])
    ids = [its_id.format(n) for *_, n in PEOPLE]
    after = importer(data, dict(zip(ids, [None, None, 0.5, None], strict=True)))
    assert list(after.values()) == [1, 1, 0.5, 1]
    assert b",=" not in data and b'"=' not in data and "lacks" not in printed


def test_the_importers_refuse_what_the_platforms_would():
    grades = {"1": 5.0}
    for importer, text in [
        (importers.moodle_worksheet, "Identifier,Grade\nParticipant 1,2"),
        (importers.moodle_worksheet, "Identifier,Grade,Last modified (grade)\nParticipant 2,2,-"),
        (partial(importers.canvas, title="a"), "\ufeffLastName,FirstName,ID,Section,a\nA,B,1,C,2"),
        (partial(importers.canvas, title="a"), "Student,ID,SIS User ID,Section,a\nA,1,,C,2"),
        (partial(importers.moodle_gradebook, match_by="ID"), "ID,a\n,2"),
        (importers.blackboard, "Username,a\n1,2"),
    ]:
        with pytest.raises(AssertionError):
            importer(text.encode(), grades)
    assert importers.canvas(b"Student,ID,Section,a\nA,1,C,", grades, "a") == {"1": None}


def worksheet(first, date="-", width=5):
    rows = [[f"Participant {first + n}", f"{a} {b}", f"u{n}@x.org", "", date] for a, b, n in PEOPLE]
    return [[*row[:2], *row[-(width - 2) :]] for row in (WORKSHEET, *rows)]


def participants(first):
    return {str(first + n): None for *_, n in PEOPLE}


@pytest.mark.parametrize("width", [5, 4], ids=["with e-mail", "with no lasting ID"])
def test_each_assignment_keeps_its_own_participant_numbers(run, width):
    assign(run, worksheet(100, width=width))
    assert "numbers" not in assign(run, worksheet(200, width=width), "lab2")
    assert len(read_key(Path("class")).students) == len(PEOPLE)
    for name, first in (USUAL, 100), ("lab2", 200):
        after = importers.moodle_worksheet(graded(run, range(4), name)[0], participants(first))
        assert set(after.values()) == {1}


def test_another_assignments_worksheet_is_remarked_on_and_a_plain_list_borrows_none(run):
    assign(run, worksheet(100))
    assert "same participant numbers" in assign(run, worksheet(100), "lab2")
    assert "same participant numbers" in graded(run, [0], "lab2")[1]
    assert "4 students were replaced" in assign(run, worksheet(200), "lab2")
    assert "participant numbers" not in graded(run, [0], "lab2")[1]
    assign(run, [[f"{a} {b}"] for a, b, _ in PEOPLE], "lab3")
    data, _ = graded(run, [0], "lab3")
    assert b"Participant" not in data
    assert importers.moodle_gradebook(data, {"u11@x.org": None}, "Email address")["u11@x.org"] == 1


def test_moodle_keeps_a_grade_that_is_newer_than_the_worksheet(run):
    assign(run, worksheet(100, DATE))
    data, printed = graded(run, [0, 1])
    times = {"111": datetime(2026, 10, 5, 14, 30, 40), "112": datetime(2026, 10, 6)}
    importer = partial(importers.moodle_worksheet, data, {"111": 0.5, "112": 0.5}, times)
    assert importer() == {"111": 1, "112": 0.5} and "newer than the worksheet" in printed
    assert importer(allow_newer=True) == {"111": 1, "112": 1}


def test_a_worksheet_in_an_older_key_gains_its_column(run):
    assign(run, [row[:4] for row in worksheet(100)[:4]])
    stored = json.loads(Path("class", KEY).read_bytes())
    for student in stored["students"]:
        del student["assignments"][USUAL]["columns"]
    Path("class", KEY).write_text(json.dumps({**stored, "format": 2}))
    assign(run, [WORKSHEET, worksheet(100)[4]])
    after = importers.moodle_worksheet(graded(run, range(4))[0], participants(100))
    assert set(after.values()) == {1}


def test_a_student_without_the_platforms_id_is_named_and_takes_nobodys_grade(run):
    headings = ["First name", "Last name", "ID number", "Email address"]
    rows = [["A", "Ay", "11", "a@x.org"], ["B", "Bee", "", "b@x.org"]]
    assign(run, [headings, *rows]), assign(run, [["Late Dee"]])
    data, printed = graded(run, range(3))
    assert b"ID number" not in data and "lacks Late_Dee," in printed
    after = importers.moodle_gradebook(data, {"a@x.org": 0, "b@x.org": 0}, "Email address")
    assert set(after.values()) == {1}
    assign(run, [headings, *rows, ["Late", "Dee", "14", "d@x.org"]])
    data, printed = graded(run, range(3))
    assert b"d@x.org" in data and "lacks" not in printed


@releases_with("platform")
def test_a_released_class_can_be_imported(run, release):
    restored(release["platform"]["files"], Path("class"))
    download = restored(release["platform"]["downloads"]["lab2"], Path("download"))
    assert run(f"grade class --name lab2 --submissions {download}")[0] == 0
    data = Path("class/lab2-marks-to-import.csv").read_bytes()
    after = importers.canvas(data, {"901": None, "902": None, "903": 4}, "lab2")
    assert list(after.values()) == [10, 8, 4]
