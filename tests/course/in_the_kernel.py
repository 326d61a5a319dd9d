"""Try a lesson's controls and solutions, in the kernel in which nbval has just run its cells.

The project's conftest.py adds a call of `try_lesson` to each lesson, so that none is run twice.
"""

import copy
import gc
import itertools
import re
from pathlib import Path
from unittest import mock

import nbformat
import numpy as np

import floodlab as fl
from floodlab.course.exercises.answer import Task
from floodlab.course.exercises.check import answers
from floodlab.widgets import Explorer


def try_lesson(path, namespace):
    cells = nbformat.read(path, 4).cells
    code = [cell.source for cell in cells if cell.cell_type == "code"]
    prose = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    explorers = [each for each in gc.get_objects() if type(each) is Explorer]
    assert len(explorers) == sum(source.count("Explorer(") for source in code)
    for explorer in explorers:
        try_controls(explorer)
    try_solutions(Path(path).name[:2], code, prose, dict(namespace))


def ends(control):
    if isinstance(control.value, bool):
        return [False, True]
    if hasattr(control, "options"):
        return [option[1] if isinstance(option, tuple) else option for option in control.options]
    return [control.min, control.max]


def try_controls(explorer):
    for control in explorer.controls.values():
        usual, pictures = control.value, set()
        for value in ends(control):
            control.value = value
            assert explorer.error == "", (control.description, value)
            pictures.add(bytes(explorer.image.value))
        assert len(pictures) == len(ends(control)), control.description
        control.value = usual
    # In the corners a fit may fail, but then it must say so and not crash.
    corners = [[ends(c)[0], ends(c)[-1]] for c in explorer.controls.values()]
    for values in itertools.product(*corners):
        for control, value in zip(explorer.controls.values(), values, strict=True):
            control.unobserve(explorer._update, "value")
            control.value = value
            control.observe(explorer._update, "value")
        explorer._update()
        assert not re.search(r"\b(nan|inf)\b", explorer.summary)


def try_solutions(number, code, prose, namespace):
    keys = {key: answer() for key, answer in answers().items() if key[:2] == number}
    tasks = [key for key, answer in keys.items() if isinstance(answer, Task)]
    assert tasks or number in ("00", "13", "18")
    checked, check = {}, fl.check
    with mock.patch.object(fl, "check", lambda key, x: checked.update({key: check(key, x)})):
        for source in code:
            if "fl.check(" in source:
                exec(source, dict(namespace))
        assert list(checked) == tasks
        assert all("returns nothing" in repr(feedback) for feedback in checked.values())
        for solution in re.findall(r"```python\n(.*?)```", prose, re.DOTALL):
            exec(solution, dict(namespace))
    assert set(checked) == set(keys)
    for key, answer in keys.items():
        assert checked[key], (key, checked[key])
        assert_wrong_answers_fail(key, answer)


def assert_wrong_answers_fail(key, answer):
    if isinstance(answer, Task):
        assert len(answer.trials) >= 3 and len(answer.slips) >= 2
        assert not fl.check(key, lambda *given: 1.37 * np.asarray(answer.right(*given)))
        first = answer.right(*copy.deepcopy(answer.trials[0].arguments))
        assert not fl.check(key, lambda *given: first)
        slips = {slip: hint for hint, slip in answer.slips.items()}
    else:
        assert not fl.check(key, 1.37 * answer.right)
        slips = answer.slips
    for slip, hint in slips.items():
        assert hint in repr(fl.check(key, slip)), key
