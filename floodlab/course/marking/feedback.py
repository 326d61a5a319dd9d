"""A page of feedback for each student. An instructor's text is Markdown, and a student's is not."""

import html
import re
from contextlib import suppress
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from latex2mathml.converter import convert_to_element
from markdown_it import MarkdownIt
from markupsafe import Markup
from mdit_py_plugins.dollarmath import dollarmath_plugin

from floodlab.analysis.report import TEMPLATES
from floodlab.course.exercises.check import agrees
from floodlab.course.marking.answers import readings
from floodlab.course.marking.grading import Grade, Marked
from floodlab.course.marking.questions import WITHOUT_UNITS
from floodlab.io.files import remove_drafts, write_whole
from floodlab.presentation import measured


def _mathml(tex: str, options: dict[str, Any]) -> str:
    """Return an equation as MathML, which needs no network; or as it was typed, if it is faulty."""
    try:
        math = convert_to_element(tex, display="block" if options["display_mode"] else "inline")
    except Exception:  # the converter has an error of its own for each fault
        return f"<code>{html.escape(tex)}</code>"
    for element in math.iter():  # it spells symbols as entities, and escapes nothing else
        element.text = element.text and html.unescape(element.text)
        element.attrib = {name: html.unescape(value) for name, value in element.items()}
    return ElementTree.tostring(math, encoding="unicode")


_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")
_MARKDOWN.use(dollarmath_plugin, allow_digits=False, double_inline=True, renderer=_mathml)


def _with_units(number: float, units: str) -> str:
    """Four figures are enough to show any difference that loses the mark."""
    return measured(number, None) + "%" if units == "%" else measured(number, units)


def _given(answer: Marked) -> str:
    """Return a bare number with the question's units, and anything else as it was written."""
    units = "" if answer.hint in WITHOUT_UNITS else answer.question.units
    with suppress(ValueError):
        if readings(answer.text) == [float(answer.text)]:
            return _with_units(float(answer.text), units)
    return answer.text[:100]


def _reread(place: str) -> str:
    if found := re.fullmatch(r"(\d+), (.+)", place):
        return f"Reread the section “{found[2]}” in lesson {found[1]}."
    return f"Reread lesson {place.removesuffix('.')}."


def _section(answer: Marked) -> dict[str, object]:
    question = answer.question
    is_near = any(agrees(each, question.answer) for each in readings(answer.text))
    reread = _reread(question.reread) if question.reread and not answer.is_right else ""
    return {
        "marked": answer,
        "question": Markup(_MARKDOWN.render(question.text)),
        "given": _given(answer),
        "hint": Markup(_MARKDOWN.renderInline(answer.hint)),
        "right": _with_units(question.answer, question.units),
        "by_another_route": answer.is_right and not is_near,
        "reread": Markup(_MARKDOWN.renderInline(reread)),
    }


def write_feedback(folder: Path, grades: list[Grade]) -> tuple[list[Path], dict[Path, OSError]]:
    """Write a page for each student who was marked. The others must not see the answers yet.

    Return the old pages that were removed, and the error for each that could not be changed.
    """
    folder.mkdir(exist_ok=True)
    remove_drafts(folder)
    removed, failed = [], {}
    for each in grades:
        file = each.student.folder_in(folder, ".html")
        try:
            if each.answers:
                sections = [_section(answer) for answer in each.answers]
                text = TEMPLATES.get_template("feedback.html").render(grade=each, sections=sections)
                page = text.encode(errors="replace")
                if not file.exists() or file.read_bytes() != page:
                    write_whole(file, page, overwrite=True)
            elif file.exists():
                file.unlink()
                removed.append(file)
        except OSError as error:
            failed[file] = error
    return removed, failed
