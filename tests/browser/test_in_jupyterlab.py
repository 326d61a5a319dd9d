"""The lessons in real JupyterLab. Run with `make browser-test`; it needs Chromium."""

import json
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tools.jupyter_browser import PICTURES, close_notebook, open_notebook, run_all, wait_for_kernel

NOTEBOOKS = Path(__file__).parents[2] / "notebooks"
LESSONS = sorted(path.name for path in NOTEBOOKS.glob("[0-9]*.ipynb"))
WORKBENCH = "13_your_own_river.ipynb"
PAPERS = "reproduce_the_papers.ipynb"
FAULTS = ".jp-Dialog, [data-mime-type$=stderr], mjx-merror, .widget-html [role=alert]"


def assert_sound(page):
    assert page.locator(FAULTS).all_inner_texts() == []
    assert "Error displaying widget" not in page.inner_text("body")


@pytest.mark.parametrize("name", [*LESSONS, PAPERS])
def test_lesson_is_stored_from_one_run_without_widget_state(name):
    """Saving from JupyterLab breaks this, so `make test` leaves it out. Run `make notebooks`."""
    text = (NOTEBOOKS / name).read_text(encoding="utf-8")
    counts = [cell["execution_count"] for cell in json.loads(text)["cells"] if "outputs" in cell]
    assert counts == list(range(1, len(counts) + 1))
    assert "application/vnd.jupyter.widget" not in text


@pytest.mark.parametrize("name", [name for name in LESSONS if name != WORKBENCH])
def test_lesson_opens_runs_and_follows_its_controls(lab, name):
    page, address = lab
    open_notebook(page, address, name)
    expect(page.locator(".jp-RenderedImage img").first).to_be_attached()
    assert_sound(page)
    run_all(page)
    source = (NOTEBOOKS / name).with_suffix(".py").read_text(encoding="utf-8")
    expect(page.locator(PICTURES)).to_have_count(source.count("\nExplorer("))
    for picture in page.locator(PICTURES).all():
        box, before = picture.locator(".."), picture.get_attribute("src")
        if box.locator(".noUi-handle").count():
            box.locator(".noUi-handle").first.press("ArrowRight")
        elif box.get_by_role("checkbox").count():
            box.get_by_role("checkbox").first.check()
        else:
            box.locator("select").first.select_option(index=1)
        expect(picture).not_to_have_attribute("src", before)
        expect(picture).not_to_have_js_property("naturalWidth", 0)
    do_the_exercises(page, source)
    assert_sound(page)
    close_notebook(page)


def do_the_exercises(page, source):
    """Type each solution into its exercise's cell, and run it."""
    for block in re.findall(r"# ```python\n(.*?)# ```", source, re.DOTALL):
        solution = re.sub(r"^# ?", "", block, flags=re.MULTILINE)
        if call := re.search(r'fl\.check\("[\d.]+"', solution):
            cell = page.locator(".jp-CodeCell").filter(has_text=call[0])
            cell.scroll_into_view_if_needed()
            cell.locator(".cm-content").fill(solution)
            cell.locator(".cm-content").press("Control+Enter")
            expect(cell.locator(".jp-OutputArea")).to_contain_text("Correct")


def test_a_saved_lesson_reopens_with_its_picture_and_links_to_the_glossary(lab):
    page, address = lab
    open_notebook(page, address, LESSONS[0])
    run_all(page)
    expect(page.locator(PICTURES)).to_have_count(1)
    close_notebook(page)
    open_notebook(page, address, LESSONS[0])
    cell = page.locator(".jp-CodeCell").filter(has_text="Explorer(")
    cell.scroll_into_view_if_needed()
    expect(cell.locator(".jp-RenderedImage img")).to_be_visible()
    listed = page.locator(".jp-DirListing-itemText").all_inner_texts()
    assert sorted(listed) == sorted([*LESSONS, "manual", "python_primer.ipynb", PAPERS])
    page.get_by_role("link", name="Glossary").first.click()
    expect(page.locator(".jp-MarkdownViewer h1")).to_contain_text("Glossary")


def test_one_click_leads_to_the_tables_and_a_control_changes_their_verdicts(lab):
    page, address = lab
    open_notebook(page, address, LESSONS[0])
    page.get_by_role("link", name="Reproduce the papers").first.click()
    wait_for_kernel(page, PAPERS)
    differing = page.locator(".floodlab-comparison td div").filter(has_text="≠")
    expect(differing.first).to_have_css("border-top-color", "rgb(213, 94, 0)")  # before it is run
    run_all(page)
    live = page.locator(".widget-html .floodlab-comparison")
    expect(live).to_have_count(4)
    changes = [
        (lambda: page.get_by_label("Formula").select_option(index=1), "43 of 50", 7),
        (lambda: page.get_by_label("Divisor of the variance").select_option("N"), "26 of 36", 10),
        (lambda: page.get_by_label("Bandwidth").first.select_option(index=1), "11 of 18", 7),
        (lambda: page.get_by_label("Include Hurricane Hazel").check(), "28 of 36", 8),
    ]
    for table, (change, agree, differ) in zip(live.all(), changes, strict=True):
        change()
        expect(table).to_contain_text(f"{agree} agree. At first")
        expect(table.locator("td div").filter(has_text="≠")).to_have_count(differ)
    assert_sound(page)
    close_notebook(page)
    open_notebook(page, address, PAPERS)
    expect(page.get_by_text("Run the notebook to use the controls")).to_have_count(4)
    assert_sound(page)
