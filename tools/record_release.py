"""Print what a release promises, as JSON, for tests/test_releases.py to hold later ones to.

Run it once for each release, with that release's package and lessons in FOLDER:

    PYTHONPATH=FOLDER python tools/record_release.py > tests/releases/COMMIT.json
"""

import ast
import contextlib
import inspect
import io
import json
import os
import re
import tempfile
from datetime import date
from pathlib import Path
from types import ModuleType

import dataretrieval
import usgs_standin
import water_survey_standin
from dataretrieval import waterdata

import floodlab as fl
from floodlab import plots, widgets
from floodlab.cli import COMMANDS, main
from floodlab.course.marking.key import USUAL, Student, file_name, read_key

NOTEBOOKS = Path(fl.__file__).parents[1] / "notebooks"
# What these give back is public too, though its class has no public name.
RESULTS = [
    "fl.datasets.saskatoon()",
    "fl.datasets.simulated_river(5)",
    "fl.datasets.simulated_river(5).flow",
    "fl.fit(fl.datasets.saskatoon(), 'gev')",
    "fl.fit(fl.datasets.saskatoon(), 'kernel').law",
    "fl.analyse(fl.datasets.saskatoon(), replicates=20)",
    "fl.EstimateLaw(100, 25, 2)",
    "fl.exceedance.model_a(fl.datasets.simulated_river(5).floods)",
    "fl.goodness.chi_square(fl.fit(fl.datasets.saskatoon(), 'gev'))",
    "fl.goodness.kolmogorov_smirnov(fl.fit(fl.datasets.saskatoon(), 'gev'), 20)",
    "fl.screening.anderson(fl.datasets.saskatoon())",
    "fl.outliers.grubbs_beck(fl.datasets.saskatoon())",
    "fl.lmoments(fl.datasets.saskatoon())",
    "fl.check('01.1', 0.5)",
    "widgets.Explorer(lambda ax: '')",
    "widgets.Workbench()",
    "fl.fit(fl.datasets.saskatoon(), 'gev').model",
    "fl.fit(fl.datasets.saskatoon(), 'gev').model.recipe",
    "fl.fit(fl.datasets.saskatoon(), 'gev').model.frequency",
    "fl.trend.fit(fl.datasets.saskatoon())",
    "fl.regional.pool({'a': fl.datasets.saskatoon(), 'b': [3, 5, 4, 9, 6]})",
    "fl.bayes.fit(fl.datasets.saskatoon())",
]
# Users get these from a function, and never build one.
NOT_BUILT = (
    "fl.Fit",
    "fl.Analysis",
    "fl.bayes.Posterior",
    "fl.exceedance.ExceedanceModel",
    "fl.regional.Region",
    "fl.trend.Trend",
)
DEFINITIONS = (ast.FunctionDef, ast.Import, ast.ImportFrom)
FLOODS = "year,flow\n" + "".join(f"{1990 + i},{(37 * i) % 23 * 10 + i * i}\n" for i in range(1, 25))
ROSTER = """Student,ID,SIS User ID,SIS Login ID,Section
    Points Possible,,,,
"A, Student",901,00123,u123,One
"B, Élève",902,00124,u124,One
"C, Student",903,00125,u125,Two
"""
FIT_LINES = [
    "",
    "--dist gumbel --method ml --return-periods 50 100 --level 0.9 --interval asymptotic",
    "--dist pearson3 --skew cs2 --interval bootstrap --replicates 200 --seed 3 --design-life 30",
    "--first-year 1992 --last-year 2012 --drop-years 1995 1996 --add-flood 900 --units cfs",
    "--dist logpearson3 --method ema --historic 1950 1500 --perception 1900 1990 1200",
    "--dist gumbel --trend-year 2020",
    "--method ml --interval profile --return-periods 10 100",
]


def arguments(function) -> list[list]:
    """Return each argument's name, kind and default. Only a plain default is written out."""
    described = []
    for parameter in inspect.signature(function).parameters.values():
        default = parameter.default
        if default is parameter.empty:
            shown = "required"
        else:
            shown = repr(default) if isinstance(default, str | int | float | tuple) else "optional"
        described.append([parameter.name, parameter.kind.name, shown])
    return described


def members(owner) -> list[str]:
    """Return the public names of a module, a class or an object."""
    if isinstance(owner, ModuleType):
        own = [n for n, v in vars(owner).items() if getattr(v, "__module__", "") == owner.__name__]
        return [name for name in getattr(owner, "__all__", own) if name[0] != "_"]
    inherited = dir(ValueError) + dir(tuple)
    return [name for name in dir(owner) if name[0] != "_" and name not in inherited]


def describe(path: str, owner) -> dict:
    """Return every public name below this one, with its arguments if it can be called."""
    names = {}
    for name in members(owner):
        value, full = getattr(owner, name), f"{path}.{name}"
        is_class = inspect.isclass(value) and not issubclass(value, Exception)
        called = inspect.isfunction(value) or inspect.ismethod(value) or is_class
        names[full] = arguments(value) if called and full not in NOT_BUILT else None
        if isinstance(value, ModuleType) or is_class:
            names |= describe(full, value)
    return names


def printed(line: str) -> str:
    """Return what a command prints."""
    with contextlib.redirect_stdout(io.StringIO()) as output, contextlib.suppress(SystemExit):
        main(line.split())
    return output.getvalue()


def answers() -> dict[str, float]:
    """Return the number that each lesson's own solutions hand to `fl.check`."""
    found, check = {}, fl.check
    fl.check = found.__setitem__
    for lesson in sorted(NOTEBOOKS.glob("[0-9]*.py")):
        source, namespace = lesson.read_text(encoding="utf-8"), {}
        exec(source, namespace)
        for solution in re.findall(r"```python\n(.*?)# ```", source, re.DOTALL):
            exec(re.sub(r"(?m)^# ?", "", solution), dict(namespace))
    fl.check = check
    return {exercise: float(given) for exercise, given in found.items() if not callable(given)}


def solutions() -> dict[str, str]:
    """Return the code of each solution that hands a function to `fl.check`."""
    found = {}
    for lesson in sorted(NOTEBOOKS.glob("[0-9]*.py")):
        source = lesson.read_text(encoding="utf-8")
        for block in re.findall(r"```python\n(.*?)# ```", source, re.DOTALL):
            code = re.sub(r"(?m)^# ?", "", block)
            call = re.search(r'fl\.check\("([\d.]+)", (\w+)\)', code)
            if call and f"def {call[2]}(" in code:
                kept = [part for part in ast.parse(code).body if isinstance(part, DEFINITIONS)]
                found[call[1]] = "\n".join([*map(ast.unparse, kept), f"answer = {call[2]}"])
    return found


def cached(station: str, kind: str) -> dict:
    """Return the files that a download leaves, and what they read as."""
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(FLOODLAB_CACHE=folder, no_proxy="127.0.0.1")
        record = fl.datasets.gauge(station, kind=kind)
        file, dated = sorted(Path(folder).iterdir())
        stored = {"name": file.name, "text": file.read_text(encoding="utf-8")}
        stored["beside"] = {dated.name: dated.read_text(encoding="utf-8")}
        stored["downloaded"] = str(date.today())
    table = record.to_frame().to_csv(index=False)
    return {**stored, "station": station, "kind": kind, "units": record.units, "table": table}


def canadian_files() -> list[dict]:
    """Return the cache's files for an invented gauge of the Water Survey."""
    day, peak, gauge = water_survey_standin.day, water_survey_standin.peak, "09ZZ001"
    given = [(26.3, "B"), (None, ""), (0.0, "D"), (1030.0, "E"), (0.007, "S"), (5.0, "")]
    days = [day(gauge, f"2001-01-0{n}", *each) for n, each in enumerate(given, start=1)]
    with water_survey_standin.serving(days) as server:
        server.peaks = [
            peak(gauge, 1954, "1954-10-16T05:30", 26.3, "E"),
            peak(gauge, 1955, None, 112.0),
            peak(gauge, 1957, "1957-03-02T00:00", 1.234, "B"),
        ]
        os.environ["FLOODLAB_SERVICE"] = server.url
        return [cached(gauge, "daily"), cached(gauge, "peaks")]


def usgs_files() -> list[dict]:
    """Return the cache's files for an invented gauge of the USGS."""
    day, peak, site = usgs_standin.day, usgs_standin.peak, "09876543"
    given = [("12.5", None), ("8", ["ESTIMATED", "ICE"]), (None, ["EQUIP"]), (None, ["DRY"])]
    days = [day(site, f"2001-03-0{n}", *each) for n, each in enumerate(given, start=1)]
    peaks = [
        peak(site, "1890-01-01", 1890, "9000", ["ESTIMATED", "HISTORIC", "MONTHUNKNOWN"]),
        peak(site, "1990-11-01", 1991, "310", ["DAYUNKNOWN"]),
        peak(site, "1991-10-20", 1992, "40", ["LESSTHAN"]),
        peak(site, "1993-04-02", 1993, "20000", ["DAMFAILURE"]),
        peak(site, "1995-05-06", 1995, "450"),
    ]
    with (
        usgs_standin.serving(days, peaks) as server,
        dataretrieval.configure(waterdata.WaterdataConfiguration(base_url=server.url)),
    ):
        return [cached(site, "daily"), cached(site, "peaks")]


def hand_in(course: Path, student: Student, name: str, changes: dict) -> None:
    """Run the last cell of a student's notebook, which saves the right answers but for these."""
    folder = course / student.folder
    notebook = json.loads((folder / file_name("assignment.ipynb", name)).read_bytes())
    right = [question.answer for question in student.assignments[name].questions]
    given = dict(enumerate(right, start=1)) | changes
    with contextlib.chdir(folder):
        exec("".join(notebook["cells"][-1]["source"]), {"fl": fl, "answers": given})


def files_in(course: Path) -> dict[str, str]:
    """Return a class's files, but for the lessons and the feedback, by their paths in it."""
    patterns = ("*.*", "*/*.csv", "*/*assignment.ipynb", "*-to-send/*")
    files = sorted({file for pattern in patterns for file in course.glob(pattern)})
    return {file.relative_to(course).as_posix(): file.read_bytes().decode() for file in files}


def class_folder() -> dict[str, str]:
    """Return the files of a graded class that was made from a list of names."""
    course = Path("class")
    Path("names.txt").write_text("Student A\nÉlève B\n=Student C\nStudent D\n", encoding="utf-8")
    printed("assign class --students names.txt")
    # One has all right, one has a slip and a blank, one has a damaged file, and one has none.
    right, partly, damaged, _ = read_key(course).students
    hand_in(course, right, USUAL, {})
    hand_in(course, partly, USUAL, {2: 1e6, 5: None})
    (course / damaged.folder / "answers.csv").write_text("my answers")
    printed("grade class")
    return files_in(course)


def platform_class() -> dict:
    """Return a graded class with a roster and two assignments, handed in under no name."""
    course, download = Path("platform"), Path("download")
    Path("roster.csv").write_text(ROSTER, encoding="utf-8")
    printed("assign platform --students roster.csv --alone")
    printed("assign platform --students roster.csv --name lab2 --lessons 7 8 --points 2 3 5")
    key, downloads = read_key(course), {}
    for name in key.plans:
        (download / name).mkdir(parents=True)
        for number, changes in enumerate([{}, {1: 1e6}]):  # only their tokens tell them apart
            student = key.students[number]
            hand_in(course, student, name, changes)
            answers = course / student.folder / file_name("answers.csv", name)
            answers.rename(download / name / f"answers ({number}).csv")
        printed(f"grade platform --name {name} --submissions {download / name}")
        downloads[name] = files_in(download / name)
    return {"roster": ROSTER, "files": files_in(course), "downloads": downloads}


def saved(line: str) -> dict[str, str]:
    """Return the CSV and the JSON that `floodlab fit` saves."""
    files = {}
    for file in (Path("saved.csv"), Path("saved.json")):
        printed(f"fit floods.csv --report {file} --overwrite {line}")
        files[file.suffix] = file.read_bytes().decode()
    return files


def exports() -> list[dict]:
    """Return the workbench's exported code and CSV under a few settings."""
    settings = [
        {},
        {"source": "Paste", "paste": FLOODS, "drop_years": "1995", "add_flood": "900"},
        {"built_in": "Simulated river", "series": "Peaks over a threshold", "threshold": "120"},
    ]
    found = []
    for values in settings:
        bench = widgets.Workbench()
        for name, value in values.items():
            bench.controls[name].value = value
        table = bench.files["floods.csv"].decode("utf-8-sig")
        found.append({"controls": values, "code": bench.code, "csv": table})
    return found


def promises() -> dict:
    """Return all that is recorded of a release."""
    names = describe("fl", fl) | describe("plots", plots) | describe("widgets", widgets)
    for result in RESULTS:
        names |= describe(result, eval(result))
    Path("floods.csv").write_text(FLOODS)
    return {
        "names": names,
        "flags": {
            command: sorted(set(re.findall(r"(?m)^  (--[\w-]+)", printed(f"{command} --help"))))
            for command in ("", *COMMANDS)
        },
        "floods": FLOODS,
        "json": {line: json.loads(printed(f"fit floods.csv --json {line}")) for line in FIT_LINES},
        "answers": answers(),
        "solutions": solutions(),
        "exports": exports(),
        "saved": {line: saved(line) for line in FIT_LINES},
        "cached": {file["name"]: file for file in canadian_files() + usgs_files()},
        "class": class_folder(),
        "platform": platform_class(),
    }


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        with contextlib.redirect_stdout(io.StringIO()):
            recorded = promises()
        # One promise to a line, so that the file can be read and searched.
        sections = []
        for title, section in recorded.items():
            text = json.dumps(section, ensure_ascii=False)
            if isinstance(section, dict):
                pairs = (json.dumps({k: v}, ensure_ascii=False)[1:-1] for k, v in section.items())
                text = "{\n  " + ",\n  ".join(pairs) + "\n }"
            sections.append(f' "{title}": {text}')
        print("{\n" + ",\n".join(sections) + "\n}")
