"""What Windows does to files: a private folder's contents stay private, and Excel locks a CSV."""

import errno
import itertools
import os
from pathlib import Path

import pandas as pd
import pytest

from floodlab.course.marking.key import read_key
from tests.cli.test_assign_and_grade import answers_of, hand_in

ASSIGN = "assign class --students roster.csv"


@pytest.fixture
def roster(run):
    Path("roster.csv").write_text("Full name,ID number\nAda A,101\nBo B,102\n")


@pytest.mark.parametrize(
    "command", [ASSIGN, "lab mine --copy-only", "fit peaks.csv --report r.csv"]
)
def test_nothing_is_drafted_in_a_private_folder_or_left_behind(run, roster, monkeypatch, command):
    """Windows gives a folder its owner alone when it is made with the mode 0o700."""
    modes, make = set(), os.mkdir
    monkeypatch.setattr(os, "mkdir", lambda path, mode=0o777: modes.add(mode) or make(path, mode))
    before = set(Path().rglob("*"))
    assert run(command)[0] == 0
    written = set(Path().rglob("*")) - before
    assert written and modes <= {0o777} and not any("draft" in path.name for path in written)
    usual = Path("peaks.csv").stat().st_mode
    assert {path.stat().st_mode for path in written if path.is_file()} == {usual}


@pytest.mark.parametrize("names", [("marks", "marks-to-import"), ("marks-to-import", "marks")])
def test_open_marks_do_not_stop_the_rest_of_the_grading(run, roster, held_open, names):
    held, other = (Path("class", f"{name}.csv") for name in names)
    run(f"{ASSIGN} --alone"), run("grade class")
    earlier, ada = held.read_bytes(), read_key(Path("class")).students[0]
    with held_open(held):
        assert run("grade class")[0] == 0  # nothing has changed
        hand_in(Path("class"), ada, answers_of(ada))
        status, out, error = run("grade class")
    assert status == 1 and f"{held} could not be written" in error and "grade again" in error
    assert "1 marked, 1 missing" in out and Path("class/assignment-feedback/Ada_A.html").exists()
    assert held.read_bytes() == earlier and 8 in pd.read_csv(other).iloc[0].tolist()
    assert run("grade class")[0] == 0 and 8 in pd.read_csv(held).iloc[0].tolist()


@pytest.mark.parametrize("written", range(4))
def test_a_full_disk_leaves_the_earlier_marks_or_the_new_ones(run, roster, monkeypatch, written):
    run(f"{ASSIGN} --alone"), run("grade class")
    files = [Path("class/marks.csv"), Path("class/marks-to-import.csv")]
    earlier, ada = [file.read_bytes() for file in files], read_key(Path("class")).students[0]
    hand_in(Path("class"), ada, answers_of(ada))
    calls = itertools.count()

    def fill(_):
        if next(calls) >= written:
            raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", fill)
        status, _, error = run("grade class")
    assert status == 1 and "No space left" in error
    meanwhile = [file.read_bytes() for file in files]
    assert run("grade class")[0] == 0
    for file, old, between in zip(files, earlier, meanwhile, strict=True):
        assert between in (old, file.read_bytes())
        assert [kept.read_bytes() for kept in Path("class").glob(f"{file.stem}-earlier*")] == [old]


def test_an_open_report_does_not_cost_the_table_or_the_plot(run, held_open):
    Path("floods.csv").write_text("earlier")
    command = "fit peaks.csv --interval asymptotic --report floods.csv --overwrite --plot plot.png"
    with held_open("floods.csv"):
        status, out, error = run(command)
    assert status == 1 and "floods.csv could not be written" in error and "Close it" in error
    assert Path("floods.csv").read_text() == "earlier" and Path("plot.png").exists()
    assert run(command) == (0, out, "") and "estimate" in pd.read_csv("floods.csv")
