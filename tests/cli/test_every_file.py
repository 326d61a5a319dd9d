"""Each file that a simulated class hands in is marked, superseded, recognised or listed."""

import contextlib
import io
import json
import os
import re
import shutil
from pathlib import Path

import nbformat
import numpy as np
import pandas as pd
import pytest

import floodlab as fl
from floodlab.cli import main
from floodlab.course.marking.key import USUAL, read_key
from floodlab.course.marking.matching import named_in
from floodlab.io.files import shipped
from tests.cli.test_platforms import answers, graded, zipped
from tests.test_releases import releases_with

# The first ID is a date on which files are handed in, and the last is a number in Moodle's paths.
PEOPLE = {"20261001": "Zoé Ay", "u124": "Sam Bee", "u125": "Ann Cee", "2026": "Di Dee"}
PEOPLE |= {"u127": "Ed Eff", "701": "Flo Gee"}
EARLY, LATE = "2026-10-01T09:00:00Z", "2026-10-01T17:00:00Z"
APPLE_DOUBLE = b"\0\5\26\7\0\2\0\0Mac OS X        "
RECEIPT = """Name: A B (u1)\nAssignment: Lab\n\nSubmission Field:
There is no student submission text data for this assignment.\n\nComments:\n{}\n"""


@pytest.fixture(scope="module")
def assigned(tmp_path_factory):
    top = tmp_path_factory.mktemp("top")
    rows = ["Full name,ID number", *(f"{name},{its_id}" for its_id, name in PEOPLE.items())]
    (top / "roster.csv").write_text("\n".join(rows), encoding="utf-8")
    common = ["assign", str(top / "class"), "--students", str(top / "roster.csv"), "--alone"]
    assert main([*common, "--lessons", "1", "3"]) == main([*common, "--name", "lab2"]) == 0
    return top / "class"


@pytest.fixture
def students(assigned, run):
    return read_key(shutil.copytree(assigned, Path("class"))).students


def as_sent(student, name="assignment"):
    return Path("class", f"{name}-to-send", f"{student.folder}.ipynb").read_text(encoding="utf-8")


def worked(student, time=EARLY, factor=1, saves=True, change=lambda code: None):
    """Return the student's notebook as Run All leaves it, and then as `change` alters its cells."""
    notebook = nbformat.reads(as_sent(student), 4)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    for count, cell in enumerate(code if saves else code[:-1], 1):
        cell.execution_count = count
    for cell, question in zip(code[1:], student.assignments[USUAL].questions, strict=False):
        cell.source = cell.source.replace("None", f"{factor * question.answer}")
    if saves:
        printed = answers(student, factor, time=time)
        code[-1].outputs = [nbformat.v4.new_output("stream", text=printed)]
    change(code)
    return json.dumps(notebook)


def as_html(student, time=EARLY):
    return f"<!DOCTYPE html><html><pre>{answers(student, time=time)}</pre></html>"


def as_xlsx(student):
    pd.read_csv(io.StringIO(answers(student, time=EARLY))).to_excel(file := io.BytesIO())
    return file.getvalue()


def from_another_key(student):
    return re.sub("river-.{12}", "river-0123456789ab", worked(student))


LESSON = (shipped("notebooks") / "python_primer.ipynb").read_bytes()
# What each file should come to, and how it is made. `{}` takes a number that no other file has.
FILES = [
    ("answers", "01_assignment{}.ipynb", worked),
    ("answers", "python_primer{}.ipynb", lambda s: worked(s, LATE, 2)),
    ("answers", "assignment{}.ipynb.txt", worked),
    ("answers", ".answers{}", lambda s: answers(s, time=EARLY).encode("utf-16")),
    ("answers", "answers{}.csv", lambda s: answers(s, 2, time=LATE).replace(",", ";")),
    ("listed", "unrun{}.ipynb", lambda s: worked(s, saves=False)),
    ("listed", "assignment{}.html", as_html),
    ("listed", "answers{}.xlsx", as_xlsx),
    ("listed", "report{}.pdf", lambda s: b"%PDF-1.7\n\xe2\xe3\0" + s.id.encode()),
    ("listed", "cut{}.ipynb", lambda s: worked(s)[:900]),
    ("listed", "cut{}.zip", lambda s: zipped({"a.csv": answers(s)})[:60]),
    ("listed", "empty{}.zip", lambda s: zipped({})),
    ("listed", "nothing{}.csv", lambda s: ""),
    ("listed", "02_scratch{}.ipynb", lambda s: '{"cells": []}'),
    ("listed", "old{}.ipynb", from_another_key),
    ("listed", "note{}.txt", lambda s: RECEIPT.format("I was ill.")),
    ("ours", "my_copy{}.ipynb", lambda s: LESSON),
    ("ours", "data{}.csv", lambda s: Path("class", s.folder, "simulated_river.csv").read_bytes()),
    ("system", "._answers{}.csv", lambda s: APPLE_DOUBLE),
    ("system", "receipt{}.txt", lambda s: RECEIPT.format("There are no student comments")),
    ("system", ".git/objects/{}", lambda s: b"x\1"),
]
PLACES = [
    lambda s, n: f"{s.name}_{700 + n}_assignsubmission_file_/",
    lambda s, n: f"gradebook_2026-10-01-18-00-00/Lab_{s.id}_attempt_2026-10-01-12-00-00_/",
    lambda s, n: f"{''.join(s.name.lower().split()[::-1])}_LATE_9{n}00_55{n}1/",
]


@pytest.mark.parametrize(
    "seed", [*range(15), *(pytest.param(n, marks=pytest.mark.slow) for n in range(15, 100))]
)
def test_every_file_of_a_random_download_is_accounted_for(run, students, seed):
    rng, download, sent = np.random.default_rng(seed), {}, []
    place, in_folders = (
        PLACES[seed % 3],
        sum(len(os.listdir(f"class/{s.folder}")) for s in students),
    )
    for n, student in enumerate(students):
        archive = {}
        for pick in rng.integers(len(FILES), size=rng.integers(5)):
            fate, name, make = FILES[pick]
            name, data = name.format(f"_x{len(sent)}x"), make(student)
            where = rng.choice(["download", "zip", "folder"], p=[0.6, 0.2, 0.2])
            sent.append((n, fate, name, where))
            if where == "folder":
                (path := Path("class", student.folder, name)).parent.mkdir(
                    exist_ok=True, parents=True
                )
                path.write_bytes(data if isinstance(data, bytes) else data.encode())
            elif where == "zip":
                archive[f"work/{name}"] = data
            else:
                download[place(student, n) + name] = data
        download |= {f"{place(student, n)}all.zip": zipped(archive)} if archive else {}
    download[stray := "from_nobody.docx"] = "?"
    table, printed = graded(run, download, unzip=seed % 2)

    for n, row in table.iterrows():
        theirs = [(fate, name, where) for whose, fate, name, where in sent if whose == n]
        has_answers = any(fate == "answers" for fate, *_ in theirs)
        counts = (f == "listed" or (f == "ours" and w != "folder") for f, _, w in theirs)
        assert (row.status == "marked") == has_answers == bool(row.mark)
        assert (row.status == "missing") == (not has_answers and not any(counts))
        assert row.status in ("marked", "missing") or f"{row.folder} ({row.status})" in printed
        for fate, name, _ in theirs:
            times = (row.file + row.other_files).count(name)
            assert times == (fate in ("answers", "listed")), name
        if has_answers:
            is_late = any(re.match(r"python_primer|answers.*csv", name) for _, name, _ in theirs)
            assert row.mark == ("0" if is_late else "3")
    total, *fates = map(int, re.findall(r"\d+", re.search("Of .* files.*", printed)[0]))
    assert total == sum(fates) == len(sent) + 1 + in_folders
    assert fates[-1] == 1 + sum(fate == "listed" for _, fate, *_ in sent)
    assert re.findall(r"(?m)^  (\S+):", printed) == [stray]


@pytest.mark.parametrize(
    ("name", "make", "cause"),
    [
        ("Untitled.ipynb", lambda s: worked(s, saves=False), "last cell was not run"),
        ("Untitled.ipynb", as_sent, "as sent, with no answers"),
        ("assignment.html", as_html, "not a notebook"),
        ("answers.xlsx", as_xlsx, "a spreadsheet"),
        ("Sam Bee.ipynb", lambda s: LESSON, "Only floodlab's own files"),
    ],
)
def test_the_instructor_is_told_whose_it_is_and_what_to_ask_for(run, students, name, make, cause):
    table, printed = graded(run, {name: make(students[1])})
    line = re.search(r"Sam_Bee \(unmarked\): .*", printed)[0]
    assert name in line and cause in line and "Ask for the notebook" in line
    assert list(table.status).count("missing") == len(students) - 1


def attempt(student, hour, name):
    return f"Lab_{student.id}_attempt_2026-10-01-{hour}-00-00_{name}"


@pytest.mark.parametrize(
    ("hour", "name", "make", "is_remarked"),
    [
        (13, "a.ipynb", lambda s: worked(s, saves=False), True),
        (13, "a.ipynb", as_sent, True),
        (13, "report.pdf", lambda s: "%PDF", True),
        (12, "b.ipynb", lambda s: worked(s, saves=False), True),
        (12, "a.html", lambda s: as_html(s, LATE), True),
        (11, "a.ipynb", lambda s: worked(s, saves=False), False),
        (12, "a.html", as_html, False),
        (12, "answers.xlsx", as_xlsx, False),
        (12, "report.pdf", lambda s: "%PDF", False),
    ],
)
def test_a_later_attempt_without_answers(run, students, hour, name, make, is_remarked):
    sam = students[1]
    files = {attempt(sam, 12, "a.ipynb"): worked(sam), attempt(sam, hour, name): make(sam)}
    row = graded(run, files)[0].iloc[1]
    assert row.mark == "3" and attempt(sam, hour, name) in row.other_files
    assert "may be a later attempt" in row.remarks if is_remarked else row.remarks == ""


def formula(cell, count):
    cell.update(source="answers[2] = fl.fit(peaks).return_level(100)", execution_count=count)


@pytest.mark.parametrize(
    ("change", "is_outdated"),
    [
        (lambda code: code[2].update(source="answers[2] = 12.5  # mended"), True),
        (lambda code: code[2].update(source="answers[2] = '12,5 m3/s'"), True),
        (lambda code: formula(code[2], 9), True),
        (lambda code: formula(code[2], None), True),
        (lambda code: (formula(code[2], 3), code[0].update(execution_count=9)), True),
        (lambda code: formula(code[2], 3), False),
        (lambda code: code[2].update(execution_count=9), False),
        (lambda code: (formula(code[2], 3), code[3].update(execution_count=9)), False),
        (lambda code: code[2].update(source="answers[2] = 0.5\nanswers[2] *= 100"), False),
        (
            lambda code: [formula(code[2], 3), *(c.update(execution_count=None) for c in code)],
            False,
        ),
    ],
)
def test_answers_that_are_older_than_their_cells(run, students, change, is_outdated):
    sam = students[1]
    files = {"a.ipynb": worked(sam, change=change), "a.csv": answers(sam, time=EARLY)}
    row = graded(run, files)[0].iloc[1]
    page = Path("class/assignment-feedback/Sam_Bee.html").read_text(encoding="utf-8")
    assert row.mark == "3" and page.count("Only what was saved") == is_outdated
    assert row.remarks.startswith("For question 2,") if is_outdated else row.remarks == ""


def test_a_token_that_is_not_the_students_own(run, students):
    zoe, sam, ann, *_ = students
    Path("class", sam.folder, "a.ipynb").write_text(from_another_key(sam))
    Path("class", ann.folder, "a.ipynb").write_text(worked(zoe))
    files = {"Ann Cee.ipynb": worked(zoe), "a.ipynb": from_another_key(sam)}
    table, printed = graded(run, files | {"Di Dee.ipynb": as_sent(students[3], "lab2")})
    assert (table.status[1], table.mark[1]) == ("unmarked", "")
    assert "in no assignment" in table.remarks[1] and "Not matched" not in printed
    assert table.mark[2] == "0" and "token of the river in the folder Zoé_Ay" in table.remarks[2]
    assert table.status[3] == "unmarked" and "it is for 'lab2'" in table.remarks[3]


def test_the_remedy_for_an_unmatched_file_works_for_a_second_assignment(run, students):
    Path("download").mkdir(), Path("download/a.csv").write_text("question,answer\n1,5\n \n99,1")
    command = "grade class --name lab2 --submissions download"
    assert "begins with lab2-" in run(command)[1]
    shutil.copy("download/a.csv", "class/Sam_Bee/lab2-a.csv")
    printed = run(command)[1]
    assert "1 marked, 5 missing" in printed and "Not matched" not in printed
    assert "a question 99, which was not asked" in printed
    row = graded(run, {})[0].iloc[1]
    assert row.status == "missing" and "By its name, it is for 'lab2'" in row.other_files


def test_two_downloads_and_work_that_lies_outside_both(run, students):
    for student, place in zip(students, ["one/a", "two/.venv/a", "class/a"], strict=False):
        Path(place).parent.mkdir(parents=True, exist_ok=True)
        Path(f"{place}.ipynb").write_text(worked(student))
    Path("one/Di Dee_lab2-answers.csv").write_text(answers(students[3], token=False))
    printed = run("grade class --submissions one --submissions two")[1]
    assert "2 marked, 3 missing" in printed and "By its name, it is for 'lab2'" in printed
    assert f"in no download:\n  {Path('class/a.ipynb')}\nOf" in printed


def test_blackboards_local_time_is_not_compared_with_the_time_of_saving(run, students):
    sam = students[1]
    files = {attempt(sam, 12, "a.csv"): answers(sam, 2, token=False)}
    assert graded(run, files | {attempt(sam, 19, "a.ipynb"): worked(sam, EARLY)})[0].mark[1] == "3"


def test_a_date_or_a_platforms_number_is_nobodys_id(students):
    for path in "Ed Eff 2026-10-01.pdf", "Ed Eff_701_assignsubmission_file_/a", "x_u127_a":
        assert students[4] in (named := named_in(path, students))
        assert students[0] not in named and students[5] not in named
    assert named_in("effed_LATE_5501_701_a.csv", students) == [students[4]]
    assert named_in(attempt(students[0], 12, "a.csv"), students) == [students[0]]


def test_jupyters_checkpoint_counts_only_if_the_notebook_has_gone(run, students):
    files = {"Sam Bee/.ipynb_checkpoints/a-checkpoint.ipynb": worked(students[1])}
    assert graded(run, files)[0].mark[1] == "3"
    row = graded(run, files | {"Sam Bee/a.ipynb": worked(students[1], LATE, 2)})[0].iloc[1]
    assert (row.mark, row.remarks, row.other_files) == ("0", "", "")


def test_a_folder_that_cannot_be_opened_is_listed(run, students, monkeypatch):
    Path("class/Sam_Bee/closed").mkdir()
    scandir = os.scandir

    def guarded(path):
        if str(path).endswith("closed"):
            raise PermissionError(13, "Permission denied", path)
        return scandir(path)

    monkeypatch.setattr(os, "scandir", guarded)
    assert "closed was not marked" in graded(run, {})[0].remarks[1]


def test_the_class_is_not_taken_for_a_download_that_surrounds_it(run, students):
    run("grade class")
    Path("class/a.ipynb").write_text(worked(students[1]))
    printed = run("grade class --submissions class")[1]
    assert "1 marked, 5 missing" in printed and "0 listed" in printed


def test_a_folder_as_it_was_handed_out_holds_no_submission(run):
    Path("names.txt").write_text("Ada")
    run("assign class --students names.txt"), run("lab class/Ada --copy-only")
    twin = shutil.copy(shipped("notebooks") / "05_how_sure_are_we.py", "class/Ada")
    Path(twin).write_bytes(Path(twin).read_bytes().replace(b" Confidence intervals", b"", 1))
    assert re.search(
        r"Of (\d+) files, 0 marked, 0 superseded, \1 recognized", run("grade class")[1]
    )


@releases_with("class")
def test_a_released_notebook_that_was_worked_on_but_not_run_to_its_end(run, release):
    for path, text in release["class"].items():
        Path("class", path).parent.mkdir(parents=True, exist_ok=True)
        text = text.replace("[3] = None", "[3] = 5") if path.startswith("Student_D") else text
        Path("class", path).write_bytes(text.encode())
    assert "Student_D (unmarked): assignment.ipynb was not" in run("grade class")[1]


def test_a_changed_answer_brings_one_reminder_to_save_again(run, monkeypatch):
    from IPython.core.interactiveshell import InteractiveShell
    from traitlets.config import Config

    shell = InteractiveShell(config=Config(HistoryManager={"enabled": False}), user_ns={"fl": fl})
    monkeypatch.setattr("IPython.get_ipython", lambda: shell)

    def printed(code):
        with contextlib.redirect_stdout(io.StringIO()) as text:
            exec(code, shell.user_ns)
            shell.events.trigger("post_execute")
        return re.findall(r"question (\d) has changed", text.getvalue())

    save = "fl.save_answers(answers, 'river-0123456789ab')"
    assert printed(f"answers = {{1: 5, 2: None}}; {save}") == printed("answers[1] = 5.0") == []
    assert printed("answers[2] = 7") == ["2"] and printed("x = 1") == []
    assert printed(save) == printed("answers = {1: None, 2: len}") == []
    assert printed("answers[1] = '6 years'") == ["1"]
