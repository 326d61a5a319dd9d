"""A simulated class works in JupyterLab, and is graded from a platform's zip file."""

import shutil
import zipfile

import nbformat
import pandas as pd
from playwright.sync_api import expect

from floodlab.cli import main
from floodlab.course.marking.key import USUAL, read_key
from tools.jupyter_browser import close_notebook, jupyterlab, open_notebook, run_all

CELLS = ".jp-NotebookPanel:not(.lm-mod-hidden) .jp-CodeCell .cm-content"
ROSTER = """Student,ID,SIS User ID,SIS Login ID,Section
    Points Possible,,,,
"Careful, A",501,001,ac,1
"Hasty, B",502,002,bh,1
"Absent, C",503,003,ca,1
"""


def typed(questions):
    """Return what the hasty student types, by question. Four of the eight are right."""
    period = questions[6].text.split()[2].partition("-")[0]
    return {
        1: f"{questions[0].routes[0]:.3g}",
        2: "undefined_name",
        3: f"fl.fit(peaks, 'gumbel', 'lmoments').return_level({period})",
        4: "fl.lmoments(flows).l2",
        5: "5,609",
        6: f"'{questions[5].answer:.0f}%'",
        7: f"fl.fit(peaks, 'logpearson3').interval({period}, 0.9, 'asymptotic').upper",
    }


def test_from_the_roster_to_the_feedback(tmp_path):
    course, desk, download = tmp_path / "class", tmp_path / "desk", tmp_path / "download.zip"
    (tmp_path / "roster.csv").write_text(ROSTER)
    assert main(["assign", str(course), "--students", str(tmp_path / "roster.csv"), "--alone"]) == 0
    careful, hasty, _ = (each.assignments[USUAL].questions for each in read_key(course).students)
    work = {"Careful_A": {n: f"{q.answer:.4g}" for n, q in enumerate(careful, 1)}}
    work["Hasty_B"] = typed(hasty)
    shutil.copytree(course / "assignment-to-send", desk)
    with jupyterlab(desk) as (page, address), zipfile.ZipFile(download, "w") as archive:
        for user, (name, answers) in enumerate(work.items(), 501):
            open_notebook(page, address, f"{name}.ipynb")
            for number, answer in answers.items():
                page.locator(CELLS).nth(number).fill(f"answers[{number}] = {answer}")
            run_all(page)
            expect(page.locator(".jp-OutputArea-output").last).to_contain_text("token,river-")
            close_notebook(page)
            archive.write(desk / f"{name}.ipynb", f"student_{user}_77{user}_Untitled.ipynb")
        printed = nbformat.read(desk / "Hasty_B.ipynb", 4).cells[-1].outputs[0].text
        assert "Question 5 was NOT saved" in printed and "Question 2 has no answer" in printed
        archive.close()
        assert main(["grade", str(course), "--submissions", str(download)]) == 0
        page.set_content((course / "assignment-feedback/Hasty_B.html").read_text(encoding="utf-8"))
        expect(page.locator("body")).to_contain_text("That fit is by L-moments")
        page.set_viewport_size({"width": 320, "height": 640})
        assert page.locator("meta[name=viewport]").count() == 1
        assert page.evaluate("document.documentElement.scrollWidth") <= 320
        page.screenshot(path=tmp_path / "feedback.png", full_page=True)
    marks = pd.read_csv(course / "marks-to-import.csv", dtype=str, keep_default_na=False)
    assert list(marks.assignment) == ["8", "8", "4"]
    assert list(marks["SIS User ID"][1:]) == ["001", "002"]


def test_a_failing_scratch_cell_and_an_answer_changed_after_saving(tmp_path):
    course, desk = tmp_path / "class", tmp_path / "desk"
    (tmp_path / "names.txt").write_text("Ada")
    main(["assign", str(course), "--students", str(tmp_path / "names.txt"), "--alone"])
    notebook = nbformat.read(course / "assignment-to-send/Ada.ipynb", 4)
    notebook.cells.insert(2, nbformat.v4.new_code_cell("undefined_name"))
    desk.mkdir(), nbformat.write(notebook, desk / "a.ipynb")
    with jupyterlab(desk) as (page, address):

        def remark():
            close_notebook(page)
            (desk / "answers.csv").unlink(missing_ok=True)
            main(["grade", str(course), "--submissions", str(desk)])
            return pd.read_csv(course / "marks.csv").remarks[0]

        def run_cell(place, code=None):
            cell = page.locator(CELLS).nth(place)
            cell.fill(code) if code else cell.click()
            page.keyboard.press("Shift+Enter")

        outputs = page.locator(".jp-OutputArea-output")
        open_notebook(page, address, "a.ipynb")
        run_all(page)
        expect(outputs.last).to_contain_text("NameError")
        assert "a cell stopped with an error" in remark()

        open_notebook(page, address, "a.ipynb")
        run_cell(0), run_cell(-1)
        expect(outputs.last).to_contain_text("token,river-")
        run_cell(2, "answers[1] = 2 * 100")
        expect(outputs.filter(has_text="question 1 has changed")).to_have_count(1)
        assert "For question 1, the notebook's cells were changed" in remark()
