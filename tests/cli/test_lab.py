import itertools
import os
import re
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

from floodlab.course import copying
from floodlab.io import files
from floodlab.io.files import shipped


@pytest.fixture
def started(monkeypatch):
    """The commands that would have started JupyterLab."""
    commands = []
    monkeypatch.setattr(os, "execv", lambda _, command: commands.append(command))
    monkeypatch.setattr("subprocess.call", lambda command, cwd: commands.append(command) or 0)
    monkeypatch.setenv("JUPYTER_CONFIG_PATH", "theirs")
    return commands


def test_lab_copies_once_and_keeps_edits(run, tmp_path, started):
    assert "19 lessons copied" in run("lab mine --copy-only")[1] and not started
    edited = tmp_path / "mine/01_return_period_and_risk.ipynb"
    edited.write_text("my work")
    for lost in (tmp_path / "mine").glob("02_*"):
        lost.unlink()
    assert "1 lessons copied, 18 kept" in run("lab mine -- --port 9")[1]
    assert edited.read_text() == "my work" and not edited.with_suffix(".py").exists()
    assert "00_start_here.ipynb" in started[0] and started[0][-2:] == ["--port", "9"]
    assert "--ServerApp.jpserver_extensions=jupyterlab_jupytext=False" in started[0]
    assert os.environ["JUPYTER_CONFIG_PATH"].endswith(f"{os.pathsep}theirs")


@pytest.mark.parametrize(
    "command", ["lab mine --copy-only", "handout mine", "assign mine --students names.txt"]
)
def test_a_student_gets_only_unpaired_notebooks(run, command):
    Path("names.txt").write_text("Ada")
    assert run(command)[0] == 0 and not list(Path("mine").rglob("*.py"))
    notebooks = [nbformat.read(path, 4) for path in Path("mine").rglob("*.ipynb")]
    assert len(notebooks) >= 19 and not any("jupytext" in each.metadata for each in notebooks)


@pytest.mark.parametrize("folder", ["clone/notebooks", "clone"])
def test_a_clones_notebooks_stay_paired(run, started, folder):
    notebooks = Path("clone/notebooks").resolve()
    shutil.copytree(shipped("notebooks"), notebooks, ignore=shutil.ignore_patterns(".*", "_*"))
    Path("clone/floodlab").mkdir()
    Path("clone/floodlab/__init__.py").touch()
    before = {path: path.read_bytes() for path in notebooks.iterdir()}
    assert run(f"lab {folder}")[0] == 0
    assert {path: path.read_bytes() for path in notebooks.iterdir()} == before
    assert any("jupytext=False" in option for option in started[0]) == (folder == "clone")


def test_handout_has_the_exercises_without_solutions(run, tmp_path):
    assert run("handout class")[0] == 0
    texts = [path.read_text(encoding="utf-8") for path in (tmp_path / "class").glob("[0-9]*")]
    assert len(texts) == 19
    assert all(
        "**Exercise" in text and "Solution" not in text and "```" not in text for text in texts
    )
    assert "0 lessons written" in run("handout class")[1]
    run("lab mine --copy-only")
    shutil.copy("mine/03_fitting_a_distribution.ipynb", "class")
    assert all("may have solutions" in run(f"handout {name}")[2] for name in ("class", "mine"))


def contents(folder):
    paths = (path for path in Path(folder).rglob("*") if path.is_file())
    return {path.relative_to(folder): path.read_bytes() for path in paths}


@pytest.mark.parametrize("written", [0, 7, 20, 24])
@pytest.mark.parametrize("command", ["lab {} --copy-only", "handout {}"])
def test_a_second_run_finishes_what_an_interruption_left(run, monkeypatch, command, written):
    run(command.format("whole"))
    calls = itertools.count()

    def interrupt(_):
        if next(calls) == written:
            raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", interrupt)
        patch.setattr(files, "_remove", lambda draft: None)  # a killed process tidies nothing
        assert run(command.format("half"))[0] == 130
    assert run(command.format("half"))[0] == 0 and contents("half") == contents("whole")


@pytest.mark.parametrize("command", ["lab mine --copy-only", "handout mine"])
def test_an_empty_lesson_or_a_page_cut_short_is_written_again(run, command):
    run(command)
    Path("mine/manual/methods.md").write_text("my notes")
    before = contents("mine")
    for name, size in ("04_*", 0), ("python_primer.ipynb", 0), ("manual/glossary.md", 500):
        os.truncate(next(Path("mine").glob(name)), size)
    assert "1 lessons" in run(command)[1] and contents("mine") == before


def test_an_interrupted_copy_of_a_clone_still_brings_the_readers_files(run, monkeypatch):
    clone = Path("clone").resolve()
    shutil.copytree(shipped("notebooks"), clone / "notebooks", ignore=shutil.ignore_patterns(".*"))
    (clone / "notebooks/my_river.csv").write_text("year,flow")
    monkeypatch.setattr(copying, "shipped", lambda name: clone / name)
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", lambda _: signal.raise_signal(signal.SIGINT))
        assert run("lab clone/mine --copy-only")[0] == 130
    assert run("lab clone/mine --copy-only")[0] == 0 and (clone / "mine/my_river.csv").exists()


@pytest.mark.parametrize("lost", [["02_*"], ["02_*", ".*"], ["[0-9]*"]], ids=str)
@pytest.mark.parametrize("from_inside", [False, True])
def test_a_handout_stays_one(run, tmp_path, monkeypatch, lost, from_inside):
    """Handouts that were written without the hidden mark must be recognised too."""
    run("handout class")
    for pattern in lost:
        for path in (tmp_path / "class").glob(pattern):
            path.unlink()
    if from_inside:
        monkeypatch.chdir("class")
    assert "It is a handout" in run(f"lab {'' if from_inside else 'class'} --copy-only")[1]
    lessons = list(tmp_path.rglob("[0-9][0-9]_*"))
    assert len(lessons) == 19 and not any(b"Solution" in path.read_bytes() for path in lessons)


@pytest.mark.slow
def test_in_a_clone_lab_opens_an_ignored_copy_that_starts_from_the_edits(tmp_path):
    root = Path(__file__).parents[2]
    for folder in ("floodlab", "data", "docs", "notebooks"):
        shutil.copytree(root / folder, tmp_path / folder)
    (tmp_path / "pyproject.toml").touch()
    twin = tmp_path / "notebooks/01_return_period_and_risk.py"
    twin.write_bytes(edited := twin.read_bytes() + b"\n# %%\nmine = 1\n")
    edits = {"02_looking_at_a_record.ipynb": "{}", "my_river.csv": "year,flow"}
    for name, text in edits.items():
        (tmp_path / "notebooks" / name).write_text(text)

    def lab(folder):
        command = [sys.executable, "-m", "floodlab", "lab", "--copy-only"]
        place = {"cwd": tmp_path / folder, "env": {**os.environ, "PYTHONPATH": str(tmp_path)}}
        return subprocess.check_output(command, text=True, **place)

    copy = tmp_path / "floodlab-workbook"
    assert "19 lessons copied" in lab(".")
    assert {name: (copy / name).read_text() for name in edits} == edits
    assert b"mine = 1" in (copy / "01_return_period_and_risk_from_py.ipynb").read_bytes()
    assert not list(copy.glob("*.py"))
    (copy / "my_river.csv").write_text("later")
    assert "floodlab-workbook: 0 lessons copied, 19 kept" in lab("notebooks")
    assert (copy / "my_river.csv").read_text() == "later" and twin.read_bytes() == edited
    assert "floodlab-workbook/" in (root / ".gitignore").read_text().split()


@pytest.mark.parametrize("command", ["lab mine --copy-only", "handout mine"])
def test_every_link_in_a_copy_leads_to_a_file_in_it(run, tmp_path, command):
    run(command)
    for page in [*(tmp_path / "mine").glob("*.ipynb"), *(tmp_path / "mine").glob("*/*.md")]:
        for link in re.findall(r"\]\(([\w./-]+\.(?:md|ipynb))", page.read_text(encoding="utf-8")):
            assert ".." not in link and (page.parent / link).exists(), (page.name, link)
