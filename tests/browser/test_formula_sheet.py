"""Lesson 18's formula sheet, saved from JupyterLab and printed by Chromium."""

import re

from tools.jupyter_browser import open_notebook, run_all


def test_the_formula_sheet_prints_on_two_pages(lab, tmp_path):
    page, address = lab
    open_notebook(page, address, "18_exam_problems.ipynb")
    run_all(page)
    with page.expect_download() as download:
        page.get_by_role("link", name="Save the sheet for printing").click()
    download.value.save_as(file := tmp_path / download.value.suggested_filename)
    page.goto(file.as_uri())
    assert "χ2" in page.inner_text("body") and page.locator("table").count() == 6
    for paper in ("A4", "Letter"):
        assert len(re.findall(rb"/Type /Page\b", page.pdf(format=paper))) == 2, paper
