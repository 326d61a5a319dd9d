"""Give each student a simulated record and a notebook of questions, with the lessons or alone."""

import shutil
import textwrap
from pathlib import Path

import nbformat
import numpy as np
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from floodlab.course.copying import copy_lessons, mark_as_handout
from floodlab.course.marking import questions
from floodlab.course.marking.answers import tokens_in
from floodlab.course.marking.key import Assignment, Key, Plan, Student, file_name
from floodlab.io.choices import listed
from floodlab.io.files import as_text, draft_in, on_disk, remove_drafts, write_whole
from floodlab.io.read import read
from floodlab.messages import Argument, FloodlabError
from floodlab.progress import shown_if_slow

_OPENING = """# Your assignment

The first cell holds the annual peak discharges of a **simulated** river. It is yours alone: your
classmates have other rivers, and other numbers in their questions. This notebook needs floodlab to
be installed, but no other file.

Under each question, replace `None` with your answer: a number to at least three figures, or the
Python that works it out. Keep at least four figures along the way. `fl.check` does not know these
answers."""
_START = """import numpy as np
import pandas as pd

import floodlab as fl
from floodlab import plots

flows = {flows}
years = range({first}, {first} + len(flows))
peaks = fl.Peaks(flows, years=years, units="m³/s", station="Simulated river")
answers = dict.fromkeys(range(1, {count} + 1))
plots.record(peaks)"""
_REPORT = """## Your recommendation

In a page, recommend a design flood for a bridge over your river, and say how far it can be trusted.
Lesson 13 has a list to check it against."""
_HANDING_IN = """## Hand it in

Choose *Run → Run All Cells*, and check that the cell below lists all your answers. **Only what it
lists is marked.** If it shows nothing, a cell above has stopped with an error. Then click in the
cell below, and run it with Shift+Enter. Run it again whenever you change an answer.

Then save this notebook and hand in the `.ipynb` file itself, under any name, and not as HTML or
PDF. The cell also writes the answers to a CSV file, which you may hand in with it."""


def make_plan(
    key: Key, name: str, lessons: list[int] | None, files: list[Path], points: list[float] | None
) -> list[str]:
    """Record what an assignment asks, and return notes. Afterwards, only its points may change."""
    paths, old = [as_text(str(file.resolve())) for file in files], key.plans.get(name)
    offered = sorted({lesson for lesson, _ in questions.BANK})
    if unknown := set(lessons or ()) - set(offered):
        raise FloodlabError(
            f"Lesson {min(unknown)} has no questions. Choose among ",
            Argument("lessons", tuple(offered)),
            ".",
        )
    usual = old or Plan(questions.USUAL_LESSONS, [], [])
    plan = Plan(
        usual.lessons if lessons is None else sorted(set(lessons)), paths or usual.files, []
    )
    if old and (plan.lessons, len(plan.files)) != (old.lessons, len(old.files)):
        raise FloodlabError(
            f"{name!r} was handed out with other questions. For a further assignment, give ",
            Argument("name", f"assignment{len(key.plans) + 1}"),
            ".",
        )
    count = sum(lesson in plan.lessons for lesson, _ in questions.BANK) + len(plan.files)
    plan.points = points or usual.points or [1]
    plan.points = plan.points * (count if len(plan.points) == 1 else 1)
    if not count:
        raise FloodlabError("There are no questions. Give ", Argument("question"), " a file.")
    if len(plan.points) != count or not all(0 <= each < np.inf for each in plan.points):
        raise FloodlabError(
            f"There are {count} questions. Give ",
            Argument("points"),
            " one number for all, or one for each, none of them negative.",
        )
    key.plans[name] = plan
    if old and old.points != plan.points:
        return ["The new points will be used, but the notebooks already written show the old ones."]
    if not old and len(key.plans) > 1:
        return [f"{name!r} is a new assignment. The class now has {listed(list(key.plans))}."]
    return []


def draw_rivers(key: Key, name: str) -> None:
    """Give a river and its questions to each student on the roster who lacks them."""
    plan, students = key.plans[name], [student for student in key.students if student.on_roster]
    rng = np.random.default_rng()  # unseeded, so that no record can be worked out from a name
    with shown_if_slow("Rivers") as progress:
        for done, student in enumerate(students):
            if name not in student.assignments:
                drawn = questions.draw(rng, plan.lessons, [on_disk(file) for file in plan.files])
                student.assignments[name] = Assignment(*drawn)
            progress(done / len(students))


def write_files(course: Path, key: Key, name: str) -> tuple[list[Path], list[Path]]:
    """Write whatever is missing. Return the new folders, and the files added to older ones."""
    students = [student for student in key.students if student.on_roster]
    (to_send := course / f"{name}-to-send").mkdir(exist_ok=True)
    remove_drafts(to_send)
    written, added = [], []
    with (
        draft_in(course) as handout,
        draft_in(course) as draft,
        shown_if_slow("Folders") as progress,
    ):
        for done, student in enumerate(students):
            folder, work = student.folder_in(course), student.assignments[name]
            if not folder.exists():  # it is made aside, so that it is never left half written
                if not handout.exists():
                    if key.alone:
                        mark_as_handout(handout)
                    else:
                        copy_lessons(handout, solutions=False)
                written.append(shutil.copytree(handout, draft).rename(folder))
            remove_drafts(folder)
            notebook = _notebook(work, name, key.plans[name].points)
            texts = (notebook, notebook, _river(work))
            for file, text in zip(_files_of(student, course, name), texts, strict=True):
                if not file.exists():
                    write_whole(file, text.encode(), overwrite=False)
                    added += [file] if file.parent not in (*written[-1:], to_send) else []
            progress(done / len(students))
    return written, added


def _files_of(student: Student, course: Path, name: str) -> tuple[Path, Path, Path]:
    """Return a student's notebook, its copy to send, and their river."""
    folder = student.folder_in(course)
    return (
        folder / file_name("assignment.ipynb", name),
        student.folder_in(course / f"{name}-to-send", ".ipynb"),
        folder / file_name("simulated_river.csv", name),
    )


def disagreeing(course: Path, key: Key, name: str) -> list[Path]:
    """Return the notebooks and records that are about another river than the one in the key."""
    # An older key may lack a student altogether. Their notebook then has none of its tokens.
    known = {work.token for student in key.students for work in student.assignments.values()}
    patterns = (f"*/{file_name('assignment.ipynb', name)}", f"{name}-to-send/*.ipynb")
    expected = {path: known for pattern in patterns for path in sorted(course.glob(pattern))}
    found = []
    for student in key.students:
        if work := student.assignments.get(name):
            notebook, to_send, river = _files_of(student, course, name)
            expected[notebook] = expected[to_send] = {work.token}
            if river.is_file() and not _holds(river, work):
                found.append(river)
    for notebook in filter(Path.is_file, expected):
        tokens = tokens_in(notebook.read_bytes())
        if tokens and expected[notebook].isdisjoint(tokens):
            found.append(notebook)
    return sorted(found)


def _holds(river: Path, work: Assignment) -> bool:
    """Compare the numbers if the bytes differ, since a spreadsheet may have saved the file."""
    try:
        is_as_written = river.read_bytes() == _river(work).encode()
        return is_as_written or read(river).values.tolist() == work.flows
    except FloodlabError:
        return False


def _river(work: Assignment) -> str:
    rows = [f"Simulated river,{questions.FIRST_YEAR + n},{x}" for n, x in enumerate(work.flows)]
    return "\n".join(["Station,Year,Peak flow (m3/s)", *rows, ""])


def _notebook(work: Assignment, name: str, points: list[float]) -> str:
    flows = "[\n" + textwrap.indent(textwrap.fill(str(work.flows)[1:-1], 90), "    ") + "\n]"
    start = _START.format(flows=flows, first=questions.FIRST_YEAR, count=len(work.questions))
    cells = [new_markdown_cell(_OPENING), new_code_cell(start)]
    for number, (question, worth) in enumerate(zip(work.questions, points, strict=True), 1):
        about = f"{worth:g} point{'s' * (worth != 1)}"
        about += f"; lesson {question.reread}" if question.reread else ""
        cells.append(new_markdown_cell(f"**Question {number}.** {question.text} ({about})"))
        # With this tag, an error in one answer does not stop Run All before the saving cell.
        tagged = {"tags": ["raises-exception"]}
        cells.append(new_code_cell(f"answers[{number}] = None", metadata=tagged))
    cells += map(new_markdown_cell, (_REPORT, "*Your answer:*", _HANDING_IN))
    file = file_name("answers.csv", name)
    cells.append(new_code_cell(f'fl.save_answers(answers, "{work.token}", "{file}")'))
    kernel = {"name": "python3", "display_name": "Python 3 (ipykernel)", "language": "python"}
    return str(nbformat.writes(new_notebook(cells=cells, metadata={"kernelspec": kernel})))
