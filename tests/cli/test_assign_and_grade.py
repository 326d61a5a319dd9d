"""The instructor's routine, from a list of names to a table of marks."""

import json
import re
import shutil
from pathlib import Path

import nbformat
import numpy as np
import pandas as pd
import pytest
from scipy import stats

import floodlab as fl
from floodlab.cli import main
from floodlab.course.marking.key import KEY, LOCK, USUAL, read_key

NAMES = ["Zoë Müller", "zoë müller", "=SUM(A1:A9)", "../../outside", "CON", "李 明", "+", "x" * 300]


@pytest.fixture(scope="module")
def assigned(tmp_path_factory):
    top = tmp_path_factory.mktemp("top")
    (top / "names.txt").write_text("\r\n\r\n".join(NAMES), encoding="utf-16")
    assert main(["assign", str(top / "a" / "class"), "--students", str(top / "names.txt")]) == 0
    return top


@pytest.fixture
def course(assigned, run):
    """A copy of the class, without its bulky lessons."""
    shutil.copytree(assigned / "a/class", "class", ignore=shutil.ignore_patterns("[0-9]*", "*.md"))
    return Path("class")


def hand_in(course, student, answers, line="{},{}"):
    lines = [line.format("question", "answer")]
    lines += [line.format(n, answer) for n, answer in enumerate(answers, 1)]
    (course / student.folder / "answers.csv").write_text("\n".join(lines), encoding="utf-8-sig")


def answers_of(student):
    return [question.answer for question in student.assignments[USUAL].questions]


def graded(run):
    assert run("grade class")[0] == 0
    return pd.read_csv("class/marks.csv").fillna({"remarks": ""})


def test_any_name_gets_one_folder_inside_with_no_answers_in_it(assigned):
    assert sorted(path.name for path in assigned.iterdir()) == ["a", "names.txt"]
    assert [path.name for path in (assigned / "a").iterdir()] == ["class"]
    students = read_key(assigned / "a/class").students
    assert [student.name for student in students] == NAMES
    folders = [student.folder for student in students]
    assert folders[:7] == [
        *("Zoë_Müller", "zoë_müller_2", "SUM_A1_A9", "outside", "CON_2", "李_明", "student")
    ]
    assert {path.name for path in (assigned / "a/class").iterdir()} - {LOCK} == {
        *folders,
        KEY,
        "assignment-to-send",
    }
    assert len({tuple(student.assignments[USUAL].flows) for student in students}) == len(NAMES)
    mine = assigned / "a/class" / folders[0]
    texts = [path.read_text(encoding="utf-8") for path in mine.glob("*.*") if path.is_file()]
    assert (mine / "manual/glossary.md").exists() and not (mine / "manual/teaching.md").exists()
    assert len(texts) > 19 and not any("<summary>Solution" in text for text in texts)
    assert not any(repr(answer) in "".join(texts) for answer in answers_of(students[0])[2:])


@pytest.mark.parametrize("worked", [False, True])
def test_the_notebook_saves_what_grade_reads(course, run, monkeypatch, worked):
    student = read_key(course).students[0]
    with monkeypatch.context() as inside:
        inside.chdir(course / student.folder)
        cells = nbformat.read("assignment.ipynb", 4).cells
        code = "\n".join(cell.source for cell in cells if cell.cell_type == "code")
        for answer in answers_of(student) if worked else []:
            code = code.replace("None", f"{answer:.3g}", 1)
        exec(code, namespace := {})
        assert namespace["peaks"].values.tolist() == fl.read("simulated_river.csv").values.tolist()
    assert namespace["peaks"].station == "Simulated river"
    row = graded(run).iloc[0]
    assert (row.status, row.mark, row.remarks.count("no answer")) == (
        ("marked", 8, 0) if worked else ("marked", 0, 8)
    )


def test_one_slip_costs_one_answer(run, capsys):
    limits = fl.fit(fl.read("peaks.csv"), "gumbel").interval(100, method="asymptotic")
    given = [limits.upper, "39%", (5, 609), limits, np.nan, "about a lot", None, np.float32(2), len]
    fl.save_answers(dict(enumerate(given, 1)), "river-0123456789ab")
    saved = pd.read_csv("answers.csv").answer[:9]
    assert saved.dropna().tolist() == [f"{limits.upper.iloc[0]:.8g}", "39%", "2"]
    printed = capsys.readouterr().out
    assert re.findall(r"Question (\d) was NOT", printed) == list("34569")
    assert "Question 7 has no answer" in printed


def test_a_lost_river_or_notebook_is_restored_and_nothing_else_is_touched(course, run):
    folder = course / read_key(course).students[0].folder
    river = (folder / "simulated_river.csv").read_bytes()
    (folder / "simulated_river.csv").unlink(), (folder / "assignment.ipynb").unlink()
    others = {p: p.stat().st_mtime_ns for p in course.glob("*/*") if p.is_file()}
    Path("names.txt").write_text("\n".join(NAMES), encoding="utf-8")
    assert run("assign class --students names.txt")[1].count("Added") == 2
    assert (folder / "simulated_river.csv").read_bytes() == river
    assert read_key(course).students[0].assignments[USUAL].token in (
        folder / "assignment.ipynb"
    ).read_text(encoding="utf-8")
    assert all(path.stat().st_mtime_ns == time for path, time in others.items())


def test_lab_opens_the_folder_that_a_wrapper_holds_and_writes_no_solutions(run, monkeypatch):
    Path("names.txt").write_text("A\nB")
    run("assign class --students names.txt --alone")
    assert "folders of" in run("lab class --copy-only")[2]
    shutil.copytree("class/A", "download/A")
    assert run("lab download --copy-only")[1].startswith(str(Path("download/A")))
    assert [path.name for path in Path("download").iterdir()] == ["A"]
    Path("sent").mkdir(), shutil.copy("class/assignment-to-send/B.ipynb", "sent")
    assert "without solutions" in run("lab sent --copy-only")[1]
    monkeypatch.chdir("download")
    assert "without solutions" in run("lab --copy-only")[1]


def test_an_instructors_own_course_from_the_manual(run):
    manual = (Path(fl.__file__).parents[1] / "docs/teaching.md").read_text(encoding="utf-8")
    Path("lognormal.py").write_text(re.search(r"```python\n(.*?)```", manual, re.S)[1], "utf-8")
    command = re.search(r"floodlab (assign .*--question.*)", manual)[1]
    Path("roster.csv").write_text("A\nB")
    first = "assign class --students roster.csv --alone"
    assert run(first)[0] == run(command)[0] == 0
    assert "--name assignment3" in run(f"{first} --lessons 7")[2]
    assert "8 questions" in run(f"{first} --points 1 2")[2]
    Path("roster.csv").write_text("A\nB\nLate")
    assert run(f"{first} --name lab2")[0] == 0
    *_, late = read_key(Path("class")).students
    work = late.assignments["lab2"]
    logs, period = np.log(work.flows), float(re.search(r"\d+", work.questions[-1].text)[0])
    own = stats.lognorm.isf(1 / period, logs.std(), scale=np.exp(logs.mean()))
    fl.save_answers({1: 0, 2: work.questions[1].answer, 4: own}, work.token, "class/Late/x.csv")
    assert run("grade class --name lab2")[0] == 0
    row = pd.read_csv("class/lab2-marks.csv").iloc[-1]
    assert (row.mark, row.out_of, set(graded(run).status)) == (5, 9, {"missing"})
    Path("bad.py").write_text("def question(peaks, rng): return 1 / 0")
    assert "ZeroDivisionError" in run(f"{first} --name lab3 --question bad.py")[2]
    assert "lab3" not in read_key(Path("class")).plans


def test_every_student_gets_a_row_whatever_they_hand_in(course, run):
    students = read_key(course).students
    right = [answers_of(student) for student in students]
    code = "__import__('pathlib').Path('ran').touch()"
    hand_in(course, students[0], [code, "", "inf", 1.1 * right[0][3], *right[0][4:]])
    hand_in(course, students[1], [str(x).replace(".", ",") for x in right[1]], "{};{}")
    hand_in(course, students[2], right[1])
    shutil.rmtree(course / students[3].folder)
    (course / students[4].folder / "answers.csv").write_bytes(bytes(range(256)))
    (course / students[5].folder / "assignment.ipynb").write_text('{"cells": [')
    (course / students[6].folder / "answers.csv").write_text("question,answer\n1,5\n1,6\n")
    hand_in(course, students[7], right[7] * 2000)
    table = graded(run)
    assert list(table.status) == ["marked"] * 3 + ["missing"] + ["damaged"] * 4
    assert list(table.mark[:2]) == [4, 8] and table.mark[3:].isna().all()
    assert table.remarks[0] == (
        "Question 1 is not a number. Question 2 has no answer. Question 3 is not a number."
    )
    assert students[1].folder in table.remarks[2] and not Path("ran").exists()
    assert list(table.student[:4]) == [*NAMES[:2], "'=SUM(A1:A9)", "../../outside"]


def test_marks_that_were_edited_are_not_lost(course, run):
    graded(run), graded(run)
    assert not list(course.glob("marks-*"))
    (course / "marks.csv").write_text("my notes")
    assert len(graded(run)) == len(NAMES)
    assert (course / "marks-earlier-1.csv").read_text() == "my notes"


def test_assigning_again_adds_and_restores_but_overwrites_nothing(course, run):
    before = read_key(course).students
    (course / before[0].folder / "assignment.ipynb").write_text("my work")
    river = (course / before[1].folder / "simulated_river.csv").read_text()
    shutil.rmtree(course / before[1].folder)
    Path("names.txt").write_text("\n".join(["Late", *NAMES[:2]]), encoding="cp1252")
    assert "2 folders written, 1 kept" in run("assign class --students names.txt")[1]
    after = read_key(course).students
    assert [each.assignments for each in after[:-1]] == [each.assignments for each in before]
    assert [each.on_roster for each in after] == [True] * 2 + [False] * 6 + [True]
    assert (course / before[0].folder / "assignment.ipynb").read_text() == "my work"
    assert (course / before[1].folder / "simulated_river.csv").read_text() == river


@pytest.mark.parametrize(
    ("names", "cause"), [("\ufeffA\nB\n A \n", "lines 1 and 3"), ("\n", "no names")]
)
def test_a_bad_list_writes_nothing(run, names, cause):
    Path("names.txt").write_text(names, encoding="utf-8")
    status, _, error = run("assign class --students names.txt")
    assert status == 1 and cause in error and not Path("class").exists()


@pytest.mark.parametrize("fault", ["lost", "cut", "escaping"])
def test_a_lost_or_damaged_key_stops_both_commands(course, run, fault):
    file = course / KEY
    key = json.loads(file.read_text(encoding="utf-8"))
    key["students"][0]["folder"] = "../elsewhere"
    file.write_text(json.dumps(key)[: 99 if fault == "cut" else None])
    if fault == "lost":
        file.unlink()
    Path("names.txt").write_text("Late")
    for command in ("grade class", "assign class --students names.txt"):
        status, _, error = run(command)
        assert status == 1 and KEY in error and not (course / "Late").exists()
