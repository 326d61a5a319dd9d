"""Copy the lessons for a student, with or without their solutions."""

import os
import re
import shutil
from pathlib import Path

import nbformat

from floodlab.course.student_files import is_original, write_unpaired
from floodlab.io.files import draft_in, remove_drafts, shipped, write_whole
from floodlab.messages import FloodlabError

SOLUTION = re.compile(r"\s*<details>.*?</details>", re.DOTALL)
DEFAULT_FOLDER = "floodlab-workbook"
_HANDOUT_MARK = ".floodlab-handout"
_PAIR = (".ipynb", ".py")
_PRIMER = "python_primer.ipynb"
#: The notebooks that come with the lessons, and are the same in a handout.
_COMPANIONS = (_PRIMER, "reproduce_the_papers.ipynb")


def _lesson_files(folder: Path) -> list[Path]:
    """Return the lessons, and any .py twins that an earlier release left beside them."""
    lessons = {lesson.stem for lesson in shipped("notebooks").glob("[0-9]*.ipynb")}
    return [path for suffix in _PAIR for path in folder.glob(f"*{suffix}") if path.stem in lessons]


def default_folder() -> Path:
    """Return the current folder if it is a workbook, or else the usual place for a copy.

    It is never a clone's own notebooks, which the tests check and `git pull` replaces.
    """
    here, originals = Path.cwd(), shipped("notebooks")
    if here != originals and (_lesson_files(here) or is_handout(here)):
        return here
    in_a_clone = (originals.parent / "pyproject.toml").exists()
    usual = originals.parent / DEFAULT_FOLDER if in_a_clone else Path(DEFAULT_FOLDER)
    is_wrapper = not Path(DEFAULT_FOLDER).exists() and len(handouts_within(here)) == 1
    return here if is_wrapper and here != originals.parent else usual


def is_handout(folder: Path) -> bool:
    """Return whether the folder is an edition without solutions.

    Its hidden mark may be lost when it is passed on, so its lessons are looked at too.
    """
    if (folder / _HANDOUT_MARK).exists():
        return True
    texts = [path.read_bytes() for path in _lesson_files(folder)]
    solved = [b"<summary>Solution" in text for text in texts if b"**Exercise" in text]
    if not texts:  # an assignment that was sent alone
        notebooks = (path for path in folder.glob("*.ipynb") if os.access(path, os.R_OK))
        return any(
            path.is_file() and b"# Your assignment" in path.read_bytes() for path in notebooks
        )
    return solved.count(False) > solved.count(True)


def mark_as_handout(folder: Path) -> None:
    """Make the folder one whose lessons will always come without solutions."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / _HANDOUT_MARK).write_text("Lessons in this folder come without solutions.\n")


def handouts_within(folder: Path) -> list[Path]:
    """Return the handouts that a folder only wraps, as it does when a zip file is unpacked."""
    if _lesson_files(folder) or is_handout(folder):
        return []
    patterns = (f"{depth}{name}" for depth in ("*/", "*/*/") for name in (_HANDOUT_MARK, _PRIMER))
    inside = {path.parent for pattern in patterns for path in folder.glob(pattern)}
    return sorted(each for each in inside if is_handout(each))


def copy_lessons(folder: Path, solutions: bool = True) -> tuple[list[str], list[str]]:
    """Write the lessons that the folder lacks. Return their names, and those left alone.

    A lesson is lacking when its .ipynb is missing or empty. A handout never gets solutions.
    """
    originals, present = shipped("notebooks"), _lesson_files(folder)
    if present and not solutions:
        is_solved = any(b"<summary>Solution" in path.read_bytes() for path in present)
        if is_solved or not is_handout(folder):
            raise FloodlabError(
                f"{folder} already holds lessons, which may have solutions. Choose an empty folder."
            )
    kept = sorted(path.stem for path in present if path.suffix == ".ipynb" and not _is_lost(path))
    if kept and is_original(folder):
        return [], kept
    wanted = [path for path in sorted(originals.glob("[0-9]*.ipynb")) if path.stem not in kept]
    handout = not solutions or is_handout(folder)
    if not folder.exists() and not handout and folder.resolve().parent == originals.parent:
        _copy_from_the_clone(folder)
    else:
        folder.mkdir(parents=True, exist_ok=True)
        remove_drafts(folder)
        if handout:
            mark_as_handout(folder)
        for lesson in wanted:
            _write_notebook(lesson, folder, solutions=not handout)
    _add_references(folder, handout)
    return [lesson.stem for lesson in wanted], kept


def _is_lost(path: Path) -> bool:
    """Return whether a file is missing, or is empty, as an interruption can leave it."""
    return not path.exists() or path.stat().st_size == 0


def _copy_from_the_clone(folder: Path) -> None:
    """Bring along any work done in a clone's notebooks, with the data files that it opens.

    It may be in either file of a pair, so both are copied, for `unpair` to compare. Only a new
    folder gets that work, so the folder must appear whole or not at all.
    """
    remove_drafts(folder.parent)
    with draft_in(folder.parent) as draft:
        hidden = shutil.ignore_patterns(".*", "__pycache__")
        shutil.copytree(shipped("notebooks"), draft, ignore=hidden, copy_function=_copy)
        draft.rename(folder)


def _add_references(folder: Path, handout: bool) -> None:
    """Write the other notebooks and the manual, where missing. The lessons link to them."""
    for name in _COMPANIONS:
        if _is_lost(folder / name):
            _write_notebook(shipped("notebooks") / name, folder, solutions=True)
    (manual := folder / "manual").mkdir(exist_ok=True)
    remove_drafts(manual)
    for page in shipped("docs").glob("*.md"):
        is_wanted = not (handout and page.name == "teaching.md")  # it tells how to get answers
        text, copy = page.read_bytes(), manual / page.name
        there = copy.read_bytes() if copy.exists() else b""
        if is_wanted and there != text and text.startswith(there):  # missing, or cut short
            write_whole(copy, text, overwrite=True)


def _relinked(text: bytes) -> bytes:
    """Point links at the copy of the manual. JupyterLab opens nothing outside its folder."""
    return text.replace(b"](../docs/", b"](manual/")


def _copy(original: str, copy: str) -> None:
    contents = Path(original).read_bytes()
    contents = _relinked(contents) if original.endswith(_PAIR) else contents
    write_whole(Path(copy), contents, overwrite=False)


def _write_notebook(original: Path, folder: Path, solutions: bool) -> None:
    notebook = nbformat.v4.reads(_relinked(original.read_bytes()).decode())
    if not solutions:
        for cell in notebook.cells:
            cell.source = SOLUTION.sub("", cell.source)
    path = folder / original.name
    write_unpaired(notebook, path, overwrite=path.exists() and _is_lost(path))
