"""A simulated student's page of feedback."""

import html
import re
from pathlib import Path

import pandas as pd
import pytest

from floodlab.course.marking.key import USUAL, read_key

QUESTION = r"""
def question(peaks, rng):
    return {
        "text": "What is **the mean** $\\bar{x} < \\sqrt{\\text{<i>}}$, if it costs \\$5 or \\$6?"
        " <script>ours</script> $x^2^3$\n\n$$\\frac{1}{N}$$",
        "answer": 12345.678,
        "units": "cfs",
        "slips": {"That is $2\\bar{x}$, *twice* the mean.": 24691.356},
        "reread": "03, Is it `skewed`?",
    }
"""
PAGE = Path("class/assignment-feedback/b_Ada_b.html")


@pytest.fixture
def asked(run):
    Path("names.txt").write_text("<b>Ada</b>"), Path("own.py").write_text(QUESTION)
    assert run("assign class --students names.txt --alone --question own.py")[0] == 0
    return read_key(Path("class")).students[0].assignments[USUAL].questions


def sections(run, given):
    """Return the HTML of each question, and the paragraphs that a reader sees in it."""
    table = pd.Series(given, name="answer").rename_axis("question")
    table.to_csv("class/b_Ada_b/answers.csv")
    assert run("grade class")[0] == 0
    page = PAGE.read_text(encoding="utf-8")
    assert "<script" not in page and "<b>Ada" not in page and "<i>" not in page
    parts = dict(enumerate(page.split("<section")[1:], 1))
    lines = {n: re.findall("<p>(.*?)</p>", part, re.S) for n, part in parts.items()}
    return parts, {n: [html.unescape(re.sub("<.*?>", "", x)) for x in lines[n]] for n in lines}


def four_figures(number):
    return f"{float(f'{number:.4g}'):,g}"


def test_the_hint_stands_beside_the_students_number_and_both_have_units(run, asked):
    slip = asked[3].slips["That is the standard deviation."]
    given = {1: f"{asked[0].answer:.3g} yr", 4: f"{slip:.8g}", 6: "0.5", 8: "1"}
    _, read = sections(run, given)
    assert read[4][1:] == [
        f"You answered {four_figures(slip)} m³/s. That is the standard deviation.",
        f"The answer is {four_figures(asked[3].answer)} m³/s.",
        "Reread the section “L-moments” in lesson 03.",
    ]
    assert given[1] in read[1][1] and read[1][2].endswith(" years.") and len(read[1]) == 3
    assert "You answered 0.5%." in read[6][1] and read[2][1] == "No answer was saved."
    fraction = asked[5].answer / 100
    assert f"answered {fraction:.4g}. That is a fraction" in sections(run, {6: fraction})[1][6][1]
    assert "“What is a century of history worth?” in lesson 12." in read[8][-1]


def test_an_instructors_markdown_is_rendered_and_a_students_stays_text(run, asked):
    text = "=<script>x</script> **b** $x^2$"
    parts, read = sections(run, {1: text, 9: "24691"})
    assert read[1][1].startswith(f"You answered {text}, which is not a number.")
    assert "<math" not in parts[1] and "<strong>" not in parts[1]
    assert pd.read_csv("class/marks.csv").review[0] == f"1: {text}"
    for rendered in "<strong>the mean", "<msqrt>", 'display="block"', "<em>twice", "<code>x^2^3":
        assert rendered in parts[9]
    assert "costs $5 or $6? <script>ours</script>" in read[9][0] and "&amp;#" not in parts[9]
    assert read[9][-2:] == [
        "The answer is 12,350 cfs.",
        "Reread the section “Is it skewed?” in lesson 03.",
    ]


def test_a_student_who_is_no_longer_marked_has_no_page(run, asked):
    sections(run, {1: "5"})
    notes = PAGE.with_name("my notes.html")
    notes.touch()
    Path("class/b_Ada_b/answers.csv").unlink()
    assert "no longer marked were removed" in run("grade class")[1]
    assert list(PAGE.parent.iterdir()) == [notes]
