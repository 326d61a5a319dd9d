"""Copy the lessons for a student, with or without their solutions."""

import re
from pathlib import Path

import jupytext

from floodlab.errors import FloodlabError
from floodlab.io.datasets import shipped

SOLUTION = re.compile(r"\s*<details>.*?</details>", re.DOTALL)


def copy_lessons(folder: Path, solutions: bool = True) -> tuple[list[str], list[str]]:
    """Write the lessons that the folder lacks. Return their names, and those left alone.

    A lesson's two files go together: a fresh .py beside an edited .ipynb would replace the
    edits when JupyterLab next opens it.
    """
    lessons = sorted(shipped("notebooks").glob("[0-9]*.ipynb"))
    kept = [
        lesson.stem
        for lesson in lessons
        if any((folder / lesson.name).with_suffix(suffix).exists() for suffix in (".py", ".ipynb"))
    ]
    if kept and not solutions:
        raise FloodlabError(
            f"{folder} already holds lessons, which may have solutions. Choose an empty folder."
        )
    folder.mkdir(parents=True, exist_ok=True)
    written = [lesson for lesson in lessons if lesson.stem not in kept]
    for lesson in written:
        notebook = jupytext.read(lesson)
        if not solutions:
            for cell in notebook.cells:
                cell.source = SOLUTION.sub("", cell.source)
        jupytext.write(notebook, folder / lesson.name)
        jupytext.write(notebook, (folder / lesson.name).with_suffix(".py"), fmt="py:percent")
    return [lesson.stem for lesson in written], kept
