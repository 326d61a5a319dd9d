"""The instructor's key always agrees with the notebooks, or `assign` says that it does not."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from floodlab.course.marking import questions
from floodlab.course.marking.key import KEY, USUAL, locked, read_key
from tests.test_releases import releases_with, restored

ASSIGN = "assign class --students names.txt"
COURSE = Path("class")


@pytest.fixture(autouse=True)
def names(run):
    Path("names.txt").write_text("Ada\nBo\n")


def test_a_command_changes_nothing_while_another_is_at_work(run):
    run(f"{ASSIGN} --alone")
    Path("names.txt").write_text("Late")
    before = sorted(COURSE.rglob("*")), (COURSE / KEY).read_bytes()
    with locked(COURSE):
        for command in ASSIGN, "grade class":
            status, _, error = run(command)
            assert status == 1 and "Another floodlab command" in error
    assert (sorted(COURSE.rglob("*")), (COURSE / KEY).read_bytes()) == before
    assert run(ASSIGN)[0] == 0


@pytest.mark.slow
def test_runs_that_start_together_leave_one_key_that_every_notebook_agrees_with():
    Path("names.txt").write_text("\n".join(f"Student {n}" for n in range(30)))
    command = [sys.executable, "-m", "floodlab", *ASSIGN.split(), "--alone"]
    runs = [subprocess.Popen(command, stdout=subprocess.DEVNULL) for _ in range(3)]
    assert 0 in [each.wait() for each in runs]
    for student in read_key(COURSE).students:
        token = student.assignments[USUAL].token.encode()
        assert token in (COURSE / student.folder / "assignment.ipynb").read_bytes()
        assert token in (COURSE / f"assignment-to-send/{student.folder}.ipynb").read_bytes()


def test_files_from_another_key_are_noticed_and_kept_and_the_remedy_works(run):
    run(f"{ASSIGN} --alone"), run("assign other --students names.txt --alone")
    river = COURSE / "Bo/simulated_river.csv"
    pd.read_csv(river).to_csv(river, sep=";", decimal=",", index=False)
    assert run(ASSIGN)[0] == 0
    files = ["Ada/assignment.ipynb", "Ada/simulated_river.csv", "assignment-to-send/Bo.ipynb"]
    for file in files:
        shutil.copy(Path("other", file), COURSE / file)
    status, printed, error = run(ASSIGN)
    assert status == 1 and "3 files disagree" in error and "Give each" not in printed
    for file in files:
        assert str(COURSE / file) in printed
        assert (COURSE / file).read_bytes() == Path("other", file).read_bytes()
        (COURSE / file).unlink()
    assert run(ASSIGN)[0] == 0
    assert "show the old ones" in run(f"{ASSIGN} --points 2")[1]


def test_an_older_copy_of_the_key_that_lacks_a_student_is_noticed(run):
    run(f"{ASSIGN} --alone")
    backup = (COURSE / KEY).read_bytes()
    Path("names.txt").write_text("Late")
    run(ASSIGN), (COURSE / KEY).write_bytes(backup)
    orphan = str(COURSE / "Late/assignment.ipynb")
    assert orphan in run("grade class")[1]
    status, printed, _ = run(ASSIGN)
    assert status == 1 and orphan in printed


def test_a_lost_key_is_not_replaced_while_only_the_files_to_send_remain(run):
    run(f"{ASSIGN} --alone")
    shutil.rmtree(COURSE / "Ada"), shutil.rmtree(COURSE / "Bo"), (COURSE / KEY).unlink()
    assert f"has no {KEY}" in run(ASSIGN)[2] and not (COURSE / KEY).exists()


@pytest.mark.parametrize("alone", [True, False])
@pytest.mark.parametrize("key_format", [2, 3])
def test_a_late_student_gets_the_lessons_only_if_the_others_did(run, alone, key_format):
    run(ASSIGN + " --alone" * alone)
    stored = json.loads((COURSE / KEY).read_bytes())
    if key_format == 2:
        del stored["alone"]
    (COURSE / KEY).write_text(json.dumps({**stored, "format": key_format}))
    Path("names.txt").write_text("Late")
    assert ("without the lessons" in run(ASSIGN)[1]) == alone
    assert (COURSE / "Late/00_start_here.ipynb").exists() != alone


@releases_with("class")
def test_an_older_key_keeps_all_that_it_held_and_gains_the_units(run, release):
    classes = [release["class"], *([release["platform"]["files"]] if "platform" in release else [])]
    bank = questions.draw(np.random.default_rng(0), [lesson for lesson, _ in questions.BANK])[1]
    for number, files in enumerate(classes):
        course = restored(files, Path(f"class{number}"))
        run(f"grade {course}")
        assert (course / KEY).read_bytes() == files[KEY].encode()
        before = read_key(course)
        assert run(f"assign {course} --students names.txt")[0] == 0
        stored = zip(json.loads(files[KEY])["students"], before.students, strict=True)
        for (then, read), now in zip(stored, read_key(course).students, strict=False):
            assert now.assignments == read.assignments
            for name, work in then.get("assignments", {USUAL: then.get("assignment")}).items():
                asked = now.assignments[name].questions
                answers = work.get("answers") or [each["answer"] for each in work["questions"]]
                assert [each.answer for each in asked] == answers
                assert now.assignments[name].flows == work["flows"]
                today = bank[:8] if name == USUAL else bank[8:]
                assert [(q.units, q.reread) for q in asked] == [(q.units, q.reread) for q in today]


@pytest.mark.slow
def test_a_name_with_an_accent_under_a_strict_ascii_locale(run):
    Path("names.txt").write_text("Élève,Numéro\nZoé Ay,101\n李 明,102", encoding="utf-8")
    Path("é.py").write_text("def question(peaks, rng): return dict(text='One?', answer=1)")
    strict = {**os.environ, "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}

    def floodlab(line):
        command = [sys.executable, "-m", "floodlab", *line.split()]
        subprocess.run(command, env=strict, check=True, stdout=subprocess.DEVNULL)

    floodlab(f"{ASSIGN} --alone --name-column Élève --id-column Numéro --lessons --question é.py")
    Path("class/李_明/réponses.csv").write_text("question,answer\n1,1")
    Path("download").mkdir(), Path("download/Zoé Ay.csv").write_text("question,answer\n1,1")
    floodlab("grade class --submissions download")
    marks = pd.read_csv("class/marks.csv")
    assert list(marks.mark) == [1, 1] and list(marks.file) == ["Zoé Ay.csv", "réponses.csv"]
    assert Path("class/assignment-feedback/Zoé_Ay.html").exists()
