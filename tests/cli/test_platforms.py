"""Rosters and downloads in the layouts of learning platforms, with simulated students."""

import csv
import io
import json
import unicodedata
import zipfile
from pathlib import Path

import pandas as pd
import pytest

from floodlab.course.marking import collecting, roster
from floodlab.course.marking.key import USUAL, read_key
from floodlab.messages import FloodlabError

PEOPLE = [("Zoé", "Ay", "00123"), ("Sam", "Bee", "00124"), ("Sam", "Bee", "00125")]
PEOPLE += [("Ann", "Cee", "00126"), ("Ann Cee", "<b>Dee</b>", "00127")]
CANVAS = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"]
ROSTERS = {
    "Canvas": [
        [*CANVAS, "Quiz (77)", "Current Score"],
        ["", "", "", "", "", "Manual Posting", ""],
        ["    Points Possible", "", "", "", "", "10.00", "(read only)"],
        *([f"{b}, {a}", f"9{n}", n, f"u{n}", "A", "7", "70"] for a, b, n in PEOPLE),
        ["Student, Test", "555", "", "0a1b2c", "A", "", ""],
    ],
    "Moodle": [
        ["First name", "Last name", "ID number", "Institution", "Email address", "Course total"],
        *([a, b, n, "", f"u{n}@example.org", "-"] for a, b, n in PEOPLE),
    ],
    "Moodle's worksheet": [
        ["Identifier", "Full name", "ID number", "Status", "Grade", "Maximum Grade"],
        *([f"Participant 7{n}", f"{a} {b}", n, "No submission", "", "8"] for a, b, n in PEOPLE),
    ],
    "Blackboard": [
        ["Last Name", "First Name", "Username", "Student ID", "Last Access", "Availability"],
        *([b, a, f"u{n}", n, "2026-09-01 10:00:00", "Yes"] for a, b, n in PEOPLE),
        ["Teacher_PreviewUser", "A", "teacher_previewuser", "", "", "Yes"],
    ],
}


def save(rows, form=","):
    if form == "xlsx":
        pd.DataFrame(rows).to_excel(file := io.BytesIO(), header=False, index=False)
        Path("roster").write_bytes(file.getvalue())
    else:
        csv.writer(text := io.StringIO(), delimiter=form).writerows(rows)
        Path("roster").write_bytes(
            text.getvalue().encode("utf-16" if form == "\t" else "utf-8-sig")
        )
    return Path("roster")


def listed(rows, *columns):
    return roster.read_roster(save(rows), *columns or ([], None))[0]


@pytest.mark.parametrize("form", [",", ";", "\t", "xlsx"])
@pytest.mark.parametrize("platform", ROSTERS)
def test_a_roster_as_it_is_exported(run, platform, form):
    students, notes = roster.read_roster(save(ROSTERS[platform], form), [], None)
    assert [student.id for student in students] == [n for *_, n in PEOPLE]
    assert students[0].name == ("Ay, Zoé" if platform == "Canvas" else "Zoé Ay")
    assert str(notes).count("skipped") == len(ROSTERS[platform]) - 1 - len(PEOPLE)


def test_unclear_columns_are_asked_about_and_a_plain_list_is_not(run):
    rows = [["Nom", "Matricule"], ["Zoé Ay", "00123"], ["Sam Bee", "00124"]]
    status, _, error = run(f"assign class --students {save(rows)}")
    assert status == 1 and "--name-column and --id-column" in error and "'Matricule'" in error
    for students in listed(rows, ["Nom"], "Matricule"), listed(rows[1:], ["1"], "2"):
        assert [[student.name, student.id] for student in students] == rows[1:]
    Path("names").write_text("Ay, Zoé\nBee, Sam\n", encoding="utf-8")
    assert [s.name for s in roster.read_roster(Path("names"), [], None)[0]] == [
        "Ay, Zoé",
        "Bee, Sam",
    ]


@pytest.mark.parametrize(
    "heading",
    ["Students", "Last,First", '"Last, First"', "Name", "Class list\nStudent names", "Nom, Prénom"],
)
def test_a_heading_is_not_enrolled_and_no_part_of_a_name_is_lost(run, heading):
    Path("names").write_text(f"{heading}\nAy,Zoé\nFirst,Sam\n", encoding="utf-8")
    students, _ = roster.read_roster(Path("names"), [], None)
    assert list(map(roster.name_words, students)) == [{"ay", "zoe"}, {"first", "sam"}]


def test_no_line_of_a_roster_goes_without_a_word(run):
    Path("names").write_text('Hydrology 301\nStudent, Test\n"Ay, Zoe"\n')
    students, notes = roster.read_roster(Path("names"), [], None)
    assert [student.name for student in students] == ["Hydrology 301", "Ay, Zoe"]
    assert "Line 2 is no student" in notes[0] and "beginning with 'Hydrology 301'" in notes[1]
    students, notes = roster.read_roster(save([["Class list"], *ROSTERS["Moodle"]]), [], None)
    assert len(students) == len(PEOPLE) and "Line 1 is no student" in notes[0]


def test_namesakes_have_their_ids_in_the_names_of_their_files(run):
    students, (headings, zoe, sam, other_sam, *_) = [], ROSTERS["Moodle"]
    roster.enrol(students, listed([headings, zoe, sam]), [])
    notes = roster.enrol(students, listed([headings, zoe, sam, other_sam]), [])
    assert [student.folder for student in students] == ["Zoé_Ay", "Sam_Bee", "Sam_Bee_00125"]
    assert len(notes) == 2 and "Sam_Bee is for the one who has the ID 00124" in notes[0]


def test_a_student_keeps_their_folder_as_the_roster_changes(run):
    students = []
    roster.enrol(students, listed([["Zoe Ay"], ["Ann Cee"], ["Ed Gone"]]), [])
    notes = roster.enrol(students, listed(ROSTERS["Canvas"]), [])
    assert "Zoe Ay is now Ay, Zoé" in notes[0] and notes[2].endswith("Ed Gone.")
    folders = {student.id: student.folder for student in students}
    renamed = [[*ROSTERS["Moodle"][0][:2], "Student ID"], ["Zoé", "Ay", "00123"]]
    for rows in ROSTERS["Blackboard"], renamed, [renamed[0], ["Zed", "New", "123"]]:
        roster.enrol(students, listed(rows), [])
        assert [student.folder for student in students] == list(folders.values())
    assert students[0].name == "Zed New" and len(students) == 6
    with pytest.raises(FloodlabError, match="More than one student could be"):
        roster.enrol(students, listed([["Sam Bee"]]), [])


def test_nobody_takes_over_anothers_place_by_a_coincidence_of_ids(run):
    students = []
    roster.enrol(students, listed([CANVAS, ["Ay, Zoe", "501", "00123", "za", "A"]]), [])
    roster.enrol(students, listed([CANVAS, ["New, Nia", "123", "", "nn", "A"]]), [])
    assert [student.name for student in students] == ["Ay, Zoe", "New, Nia"]
    students, headings = [], ["Name", "Username", "Student ID"]
    for _ in range(2):
        roster.enrol(students, listed([headings, ["Al", "1", "N/A"], ["Bo", "2", "N/A"]]), [])
    assert [student.id for student in students] == ["1", "2"]
    with pytest.raises(FloodlabError, match="belonged to Bo, and this roster gives it to Al"):
        roster.enrol(students, listed([headings, ["Al", "2", ""], ["Bo", "3", ""]]), [])


@pytest.fixture
def students(run):
    assert run(f"assign class --students {save(ROSTERS['Canvas'])} --alone --lessons 1 3")[0] == 0
    return read_key(Path("class")).students


def answers(student, factor=1, token=True, time="2026-10-01T10:00:00Z"):
    work = student.assignments[USUAL]
    rows = [f"{n},{factor * question.answer}" for n, question in enumerate(work.questions, 1)]
    return "\n".join(["question,answer", *rows, *[f"token,{work.token}", f"saved,{time}"] * token])


def notebook(printed, code="open('ran', 'w')"):
    output = {"output_type": "stream", "name": "stdout", "text": printed.splitlines(True)}
    return json.dumps({"cells": [{"cell_type": "code", "source": code, "outputs": [output]}]})


def zipped(files):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, contents in files.items():
            archive.writestr(name, contents)
    return file.getvalue()


def graded(run, files, unzip=False):
    Path("download.zip").write_bytes(zipped(files))
    if unzip:
        with zipfile.ZipFile("download.zip") as archive:
            archive.extractall("download")
    status, printed, _ = run(f"grade class --submissions download{'' if unzip else '.zip'}")
    assert status == 0 and not Path("ran").exists()
    return pd.read_csv("class/marks.csv", dtype=str, keep_default_na=False), printed


@pytest.mark.parametrize("unzip", [False, True])
def test_files_are_matched_by_token_or_id_or_name(run, students, unzip):
    zoe, sam, other_sam, ann, dee = students
    mac = unicodedata.normalize("NFD", "Zoé Ay_41_assignsubmission_file_/work/Answers (1).CSV")
    files = {
        mac: answers(zoe, token=False),
        "beesam_LATE_900124_5551_answers.csv": answers(sam, token=False),
        "Sam Bee_43_assignsubmission_file_/all.zip": zipped({"a/x.csv": answers(other_sam)}),
        "Untitled3.ipynb": notebook(answers(ann)),
        "Lab_u00127_attempt_2026-10-01-09-00-00_answers.csv": answers(dee, 2, token=False),
        "Lab_u00127_attempt_2026-10-02-08-00-00_answers.csv": answers(dee, token=False),
        "__MACOSX/._answers.csv": "junk",
        "river.csv": Path("class", zoe.folder, "simulated_river.csv").read_bytes(),
    }
    table, printed = graded(run, files, unzip)
    assert list(table.mark) == ["3"] * 5 and "Not matched" not in printed
    assert list(table.id) == [n for *_, n in PEOPLE] and "Of 2 attempts" in table.remarks[4]
    back = pd.read_csv("class/marks-to-import.csv", dtype=str)
    assert list(back) == [*CANVAS, "assignment"] and back.Student[0] == "Points Possible"
    assert list(back.ID[1:]) == [f"9{n}" for *_, n in PEOPLE] and set(back.assignment) == {"3"}


def test_nothing_is_guessed_between_two_students(run, students):
    zoe, sam, _, ann, _ = students
    files = {
        "Sam Bee/answers.csv": answers(sam, token=False),
        "ceeann_900126_1_Ay_Zoé.ipynb": notebook(answers(zoe)),
        "nobody/answers.csv": answers(ann, token=False),
        "../../answers.csv": answers(ann).replace("river-", "river-0"),
    }
    table, printed = graded(run, files)
    assert list(table.status) == ["unmarked"] * 4 + ["missing"] and "unless" in table.remarks[4]
    assert all(name in printed for name in files)
    assert not Path("../../answers.csv").exists() and not any(Path("class").glob("*/*.html"))
    Path("class", sam.folder, "answers.csv").write_text(files["Sam Bee/answers.csv"])
    table, printed = graded(run, files)
    assert table.mark[1] == "3" and table.status[2] == "missing" and "Sam Bee/" not in printed


@pytest.mark.parametrize(
    ("prefix", "sender"),
    [
        ("beesam_900125_55_", 2),
        ("Ann Cee_55_assignsubmission_file/", 3),
        ("Lab_u00126_attempt_", 3),
    ],
)
def test_a_classmates_file_under_the_name_that_it_was_sent_with(run, students, prefix, sender):
    name = f"{prefix}{students[1].folder}.ipynb"
    table, printed = graded(run, {name: notebook(answers(students[1]))})
    assert list(table.status[[1, sender]]) == ["unmarked"] * 2 and f"  {name}" in printed


def test_the_latest_attempt_counts_even_if_it_is_worse(run, students):
    late = answers(students[0], 2, time="2026-10-03T00:00:00Z")
    files = {"a.csv": late, "b.ipynb": notebook(late), "z (2).csv": answers(students[0])}
    row = graded(run, files)[0].iloc[0]
    assert (row.mark, row.file) == ("0", "a.csv") and "Of 2 attempts" in row.remarks


def test_a_notebook_of_the_first_kind_is_read_from_its_series(run, students):
    right = [question.answer for question in students[3].assignments[USUAL].questions]
    shown = pd.Series([*right[:2], None], [1, 2, 3], float, "answer").rename_axis("question")
    assert graded(run, {"Ann Cee/assignment.ipynb": notebook(repr(shown))})[0].mark[3] == "2"


def test_the_limits_of_a_download(run, students, monkeypatch):
    monkeypatch.setattr(collecting, "MOST_BYTES", 10_000)
    table, _ = graded(run, {"Ann Cee/answers.csv": "0" * 10_001, "Zoe Ay.zip": "no zip"})
    assert list(table.status[[0, 3]]) == ["damaged"] * 2 and "larger than" in table.remarks[3]
    monkeypatch.setattr(collecting, "MOST_FILES", 10)
    Path("many.zip").write_bytes(zipped({f"{n}.txt": "" for n in range(11)}))
    assert "over 10 files" in run("grade class --submissions many.zip")[2]
    assert "nor a whole zip" in run("grade class --submissions roster")[2]
