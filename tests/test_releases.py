"""Every release's promises, as tools/record_release.py recorded them. Never edit those files."""

import functools
import importlib
import inspect
import io
import json
import re
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import special, stats

import floodlab as fl
from floodlab import aliases, plots, widgets
from floodlab.cli import main

RELEASES = sorted((Path(__file__).parent / "releases").glob("*.json"))


def recorded(path):
    return {"commit": path.stem, **json.loads(path.read_text(encoding="utf-8"))}


@pytest.fixture(params=RELEASES, ids=lambda path: path.stem)
def release(request):
    return recorded(request.param)


def releases_with(section):
    """Run a test on each release that stored this kind of thing."""
    found = [release for release in map(recorded, RELEASES) if section in release]
    return pytest.mark.parametrize("release", found, ids=lambda release: release["commit"])


@cache
def evaluate(expression):
    return eval(expression, {"fl": fl, "plots": plots, "widgets": widgets})


def breaks(function, released):
    """Return the ways in which a call that worked with the released arguments might not now."""
    now, faults = inspect.signature(function).parameters, []
    if hasattr(function, "__wrapped__"):  # tests/test_aliases.py calls these by their old keywords
        renamed = aliases.KEYWORDS.get(function.__name__, {})
        released = [[renamed.get(name, name), *rest] for name, *rest in released]
    for position, (name, kind, default) in enumerate(released):
        if kind.startswith("VAR_"):
            if kind not in [parameter.kind.name for parameter in now.values()]:
                faults.append(f"*{name} is gone")
        elif name not in now:
            faults.append(f"{name} is gone")
        elif kind != "KEYWORD_ONLY" and (
            list(now).index(name) != position or now[name].kind.name != kind
        ):
            faults.append(f"{name} has moved")
        elif default != "required" and now[name].default is inspect.Parameter.empty:
            faults.append(f"{name} is now required")
        elif default not in ("required", "optional", repr(now[name].default)):
            faults.append(f"{name} has another default")
    for name in now.keys() - {name for name, _, _ in released}:
        if now[name].default is inspect.Parameter.empty and "VAR_" not in now[name].kind.name:
            faults.append(f"{name} is new and required")
    return faults


def test_a_break_is_noticed():
    released = [["a", "POSITIONAL_OR_KEYWORD", "required"], ["b", "POSITIONAL_OR_KEYWORD", "1"]]
    assert not breaks(lambda a, b=1, c=2: 0, released)
    for changed in (
        lambda a: 0,
        lambda a, b: 0,
        lambda a, b=2: 0,
        lambda a, *, b=1: 0,
        lambda a, c=2, b=1: 0,
        lambda a, b=1, *, c: 0,
    ):
        assert breaks(changed, released)


def test_names_and_arguments(release):
    faults = {}
    for path, arguments in release["names"].items():
        owner, name = path.rsplit(".", 1)
        if name in getattr(evaluate(owner), "__dataclass_fields__", ()) and arguments is None:
            continue  # a field need not have a value on the class itself
        if not hasattr(evaluate(owner), name):
            faults[path] = ["is gone"]
        elif arguments is not None and (found := breaks(getattr(evaluate(owner), name), arguments)):
            faults[path] = found
    assert faults == {}


@pytest.mark.parametrize("name", ["laws", "published", "plots", "widgets"])
def test_modules_that_could_be_imported_by_name(name):
    assert importlib.import_module(f"floodlab.{name}") is getattr(fl, name)


def test_flags(release, capsys):
    for command, flags in release["flags"].items():
        with pytest.raises(SystemExit):
            main([*command.split(), "--help"])
        assert set(flags) <= set(re.findall(r"--[\w-]+", capsys.readouterr().out))


def released_interval(title, shapes):
    """Ask by name for an interval that was then the default, since defaults have been mended."""
    ends = tuple(map(float, re.findall(r"-?[\d.]+", shapes))) if isinstance(shapes, str) else ()
    if "fiducial" not in title:
        return {"interval": title.split()[1]}
    return {"shapes": ends or "any"}


def fit_command(release, line, folder):
    (folder / "floods.csv").write_text(release["floods"])
    then = release["json"][line]
    ((name, value),) = released_interval(then["interval"], then.get("shapes")).items()
    return [
        "fit",
        str(folder / "floods.csv"),
        *line.split(),
        f"--{name}",
        *map(str, np.ravel(value)),
    ]


def assert_same_fit(now, then, corrected=()):
    assert {key: type(now[key]) for key in then} == {key: type(then[key]) for key in then}
    for key in {"n", "units", "station", "distribution", "method", "interval", "params"} & {*then}:
        assert key in corrected or now[key] == approx(then[key]), key
    for row, old_row in zip(now["return_levels"], then["return_levels"], strict=True):
        for key in old_row:
            assert key in corrected or row[key] == approx(old_row[key]), key
            assert type(row[key]) is type(old_row[key])
    for other, old_other in zip(now["other_fits"], then.get("other_fits", []), strict=True):
        assert_same_fit({"other_fits": [], **other}, old_other)


def test_json_keeps_its_keys_and_their_meaning(release, tmp_path, capsys):
    for line, then in release["json"].items():
        assert main([*fit_command(release, line, tmp_path), "--json"]) == 0
        now = json.loads(capsys.readouterr().out)
        assert all(isinstance(note, str) for note in now["notes"])
        # EMA's refits lacked PeakFQ's floor on the skew, which moves the bootstrap's limits.
        corrected = release["commit"] == "76f2343" and then["method"] == "ema"
        assert_same_fit(now, then, {"interval", "lower", "upper"} if corrected else ())


def assert_same_columns(now, then):
    """New columns go last. A warning may be reworded, but must still be given."""
    now = now.iloc[:, : then.shape[1]]
    worded = [name for name in ("warnings", "what_ifs") if name in then]
    assert list(now) == list(then)
    assert (now[worded].notna() >= then[worded].notna()).all(axis=None)
    pd.testing.assert_frame_equal(now.drop(columns=worded), then.drop(columns=worded))


@releases_with("saved")
def test_saved_files_keep_their_columns_and_keys(release, tmp_path):
    for line, files in release["saved"].items():
        command = [*fit_command(release, line, tmp_path), "--overwrite", "--report"]
        for suffix in files:
            assert main([*command, str(tmp_path / f"saved{suffix}")]) == 0
        then = pd.read_csv(io.BytesIO(files[".csv"].encode()))
        assert_same_columns(pd.read_csv(tmp_path / "saved.csv"), then)
        now = json.loads((tmp_path / "saved.json").read_bytes())
        assert_same_fit(now, json.loads(files[".json"]))


def test_exercises_keep_their_numbers_and_answers(release):
    for exercise, answer in release["answers"].items():
        if not exercise.startswith("10."):
            assert fl.check(exercise, answer) and not fl.check(exercise, 1.37 * answer), exercise


def test_lesson_10s_exercises_keep_theirs(release, records):
    answers = {key: value for key, value in release["answers"].items() if key.startswith("10.")}
    assert answers and all(fl.check(exercise, answer) for exercise, answer in answers.items())


@releases_with("solutions")
def test_functions_that_were_right_still_are(release, records):
    for exercise, code in release["solutions"].items():
        namespace = {"fl": fl, "np": np, "pd": pd, "stats": stats, "special": special}
        exec(code, namespace)
        assert fl.check(exercise, namespace["answer"]), exercise


@releases_with("cached")
def test_each_kind_of_cache_file_opens_whole(release, tmp_path):
    (tmp_path / "cache").mkdir()
    for name, stored in release["cached"].items():
        (tmp_path / "cache" / name).write_bytes(stored["text"].encode())
        for beside, text in stored.get("beside", {}).items():
            (tmp_path / "cache" / beside).write_text(text, encoding="utf-8")
        record = fl.datasets.gauge(stored["station"], kind=stored["kind"], download=False)
        assert record.to_frame().to_csv(index=False, lineterminator="\n") == stored["table"]
        assert record.units == stored["units"]
        if "downloaded" in stored:
            assert f"downloaded on {stored['downloaded']}" in record.notes[0]


def restored(files, folder):
    for path, text in files.items():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_bytes(text.encode())
    return folder


@releases_with("class")
def test_a_class_gets_the_same_marks_and_takes_a_late_student(release, tmp_path):
    course = restored(release["class"], tmp_path / "class")
    then = pd.read_csv(course / "marks.csv")
    (tmp_path / "names.txt").write_text("Student A\nStudent E\n")
    assert main(["assign", str(course), "--students", str(tmp_path / "names.txt")]) == 0
    assert main(["grade", str(course)]) == 0
    now = pd.read_csv(course / "marks.csv")
    assert list(now)[: then.shape[1]] == list(then) and now.student.iloc[-1] == "Student E"
    marks = then.columns.drop("remarks")
    pd.testing.assert_frame_equal(now[marks][:-1], then[marks])
    for path, text in release["class"].items():
        assert "/" not in path or (course / path).read_bytes() == text.encode()


@releases_with("platform")
def test_tokens_still_match_a_download_and_the_platform_gets_the_same_marks(release, tmp_path):
    stored = release["platform"]
    course = restored(stored["files"], tmp_path / "class")
    roster = restored({"roster.csv": stored["roster"] + '"D, Late",904,00126,u126,Two\n'}, tmp_path)
    for name, files in stored["downloads"].items():
        marks = course / f"{name}-marks-to-import.csv".removeprefix("assignment-")
        then = pd.read_csv(marks, dtype=str)
        marks.unlink()
        common = [str(course), "--name", name]
        assert main(["assign", *common, "--alone", "--students", str(roster / "roster.csv")]) == 0
        assert main(["grade", *common, "--submissions", str(restored(files, tmp_path / name))]) == 0
        now = pd.read_csv(marks, dtype=str)
        assert then[name].notna().sum() == 3  # the points possible, and two students' marks
        # The released file had a blank for a missing student, which would clear their grade.
        pd.testing.assert_frame_equal(now, then.dropna(subset=name))
        assert pd.read_csv(str(marks).replace("-to-import", "")).student.iloc[-1] == "D, Late"


@releases_with("cache")
def test_a_cache_file_opens_whole(release, tmp_path):
    (tmp_path / "cache").mkdir()
    path = tmp_path / "cache" / release["cache"]["name"]
    path.write_text(release["cache"]["text"])
    flow = fl.datasets.gauge(path.stem, download=False)
    table = flow.to_frame()[["date", "flow", "flag"]].astype({"date": str})
    assert table.to_numpy().tolist() == release["cache"]["rows"] and flow.units == "m³/s"


@pytest.mark.slow
def test_exported_code_repeats_its_table_and_the_csv_keeps_its_columns(release, monkeypatch):
    for export in release["exports"]:
        then, namespace = pd.read_csv(io.StringIO(export["csv"])), {}
        exec(export["code"], namespace)
        assert namespace["analysis"].table.estimate.to_numpy() == approx(then.estimate)
        asked = released_interval(then.interval[0], then.get("shapes", [None])[0])
        with monkeypatch.context() as patch:
            patch.setattr(fl, "analyse", functools.partial(fl.analyse, **asked))
            exec(export["code"], namespace)
        columns = ["fit", "return_period", "estimate", "lower", "upper", "interval", "risk"]
        repeated = namespace["analysis"].table[columns]
        pd.testing.assert_frame_equal(repeated, then[columns], check_dtype=False)
        bench = widgets.Workbench()
        if release["commit"] == "76f2343":  # a partial series now starts with GP
            asked["fits"] = [("gev", "lmoments")]
        if release["commit"] in ("76f2343", "62ee602"):  # as offered then
            bench.controls["return_periods"].value = "2, 5, 10, 20, 50, 100, 200"
        for control, setting in {**export["controls"], **asked}.items():
            is_range = isinstance(setting, tuple)
            bench.controls[control].value = str(setting).strip("()") if is_range else setting
        assert_same_columns(pd.read_csv(io.BytesIO(bench.files["floods.csv"])), then)
