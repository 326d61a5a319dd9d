"""Lesson 13's panel in real JupyterLab, on a small laptop's screen."""

import json
import re

import pandas as pd
import pytest
from playwright.sync_api import expect

from floodlab.cli import main
from tests.browser.test_in_jupyterlab import WORKBENCH, assert_sound
from tests.io.formats.test_picking_rows import PAIRS
from tools.jupyter_browser import close_notebook, open_notebook, run_all, wait_for_kernel


@pytest.fixture
def page(lab):
    page, address = lab
    page.set_viewport_size({"width": 1280, "height": 720})
    open_notebook(page, address, WORKBENCH)
    assert_sound(page)
    run_all(page)
    expect(page.get_by_role("link", name="report.html")).to_be_attached()
    yield page
    close_notebook(page)


def upload(page, path):
    page.get_by_label("Record from").select_option("Upload")
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Choose a file").click()
    chooser.value.set_files(path)


def unfold(page, section):
    page.locator(".floodlab-controls").get_by_text(section, exact=True).click()


def enter(page, label, text):
    page.get_by_label(label, exact=True).fill(text)
    page.get_by_label(label, exact=True).press("Enter")


def in_results(page, text):
    """Find text in the form alone, since a hidden copy for saving follows it a moment later."""
    return page.locator(".floodlab-results").get_by_text(text)


def download(page, name, folder):
    with page.expect_download() as started:
        page.get_by_role("link", name=name).click()
    started.value.save_as(folder / name)
    return folder / name


def test_from_an_agencys_file_to_a_report_with_the_shells_numbers(page, shared, tmp_path, capsys):
    file = shared / "gauge-files" / "student_kansas_peaks.csv"
    upload(page, file)
    expect(page.get_by_label("The first lines")).to_contain_text("agency_cd,site_no")
    expect(page.get_by_label("Design floods")).to_have_count(0)
    page.get_by_label("Which station?").select_option("07139500")
    expect(page.get_by_label("Design floods")).to_contain_text("95% Bulletin 17C interval")
    page.get_by_label("Gumbel (EV1) by L-moments").check()
    expect(page.get_by_label("Design floods")).to_contain_text("Gumbel")
    page.get_by_label("by EMA (Bulletin 17C)", exact=False).uncheck()
    expect(page.get_by_label("Design floods")).not_to_contain_text("EMA")
    report = download(page, "report.html", tmp_path)
    assert_sound(page)

    choices = ["--station", "07139500", "--dist", "gumbel", "--method", "lmoments"]
    choices += ["--return-periods", *map(str, (2, 5, 10, 20, 25, 50, 100, 200, 500))]
    main(["fit", str(file), *choices, "--json"])
    result = json.loads(capsys.readouterr().out)
    reader, requests = page.context.browser.new_page(), []
    reader.on("request", lambda request: requests.append(request.url))
    reader.goto(report.as_uri())
    numbers = reader.locator("#design-floods data").evaluate_all("all => all.map(n => +n.value)")
    keys = ("estimate", "lower", "upper")
    assert numbers == [row[key] for row in result["return_levels"] for key in keys]
    assert reader.locator("#warnings li").count() == len(result["warnings"]) > 0
    assert [url for url in requests if not url.startswith("data:")] == [report.as_uri()]
    assert reader.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
    reader.close()


def test_floods_and_curve_stay_in_view_while_a_control_is_moved(page):
    page.locator(".floodlab-controls").evaluate("panel => panel.scrollIntoView()")
    unfold(page, "Design and limits")
    unfold(page, "What if")
    enter(page, "Add a flood of", "6000")
    expect(page.locator(".what-ifs")).to_contain_text("6000")
    expect(page.get_by_label("Design floods")).to_contain_text("95% confidence interval")
    for part in (page.get_by_label("Design floods"), page.get_by_alt_text("Probability plot")):
        expect(part).to_be_in_viewport(ratio=0.99)
    expect(page.get_by_label("Add a flood of")).to_be_in_viewport()
    menu = page.get_by_label("Interval method")
    for choice, heading in (("bootstrap", "bootstrap"), ("automatic", "confidence interval")):
        menu.select_option(choice)
        expect(page.get_by_label("Design floods")).to_contain_text(heading)
        expect(menu).to_have_value(choice)
    enter(page, "Return periods", "ten")
    expect(page.locator(".widget-html [role=alert]")).to_contain_text("plain numbers")
    expect(page.get_by_alt_text("Probability plot")).to_be_visible()


def test_a_second_upload_of_one_name_gives_the_new_contents(page, tmp_path, saskatoon):
    for last, heading in ((1950, "31 floods, 1920-1950"), (1960, "41 floods, 1920-1960")):
        saskatoon.between(1920, last).to_frame().to_excel(tmp_path / "mine.xlsx", index=False)
        upload(page, tmp_path / "mine.xlsx")
        expect(in_results(page, heading)).to_be_visible()
    unfold(page, "Design and limits")
    page.get_by_label("Confidence level").select_option("80%")
    expect(page.get_by_label("Design floods")).to_contain_text("80%")
    assert set(pd.read_csv(download(page, "floods.csv", tmp_path)).interval) == {"80% fiducial"}
    assert_sound(page)


def test_a_corrected_path_warns_until_its_remedy_is_followed(page, tmp_path, saskatoon):
    path = tmp_path / "dammed.csv"
    path.write_text("year,flow\n1990,31\n1991,4o\n1992,55\n")
    page.get_by_label("Record from").select_option("Path")
    enter(page, "Path", str(path))
    expect(page.locator(".widget-html [role=alert]")).to_contain_text("4o")
    saskatoon.to_frame().assign(flag=[""] * 54 + ["regulated"] * 5).to_csv(path, index=False)
    page.get_by_label("Path", exact=True).press("Enter")
    box = page.locator(".widget-html [role=status]").filter(has_text="flagged regulated")
    expect(box).to_contain_text("Leave out floods")
    expect(page.get_by_role("link", name="report.html")).to_be_attached()
    assert box.bounding_box()["y"] < page.get_by_label("Design floods").bounding_box()["y"]
    unfold(page, "What if")
    page.get_by_label("Leave out floods").select_option("regulated")
    expect(in_results(page, "left out on request: 5")).to_be_visible()
    expect(box).to_have_count(0)


def test_three_what_ifs_on_an_uploaded_file_are_saved_and_come_back(page, lab, shared, tmp_path):
    upload(page, shared / "records" / "02ED003.csv")
    expect(page.locator(".floodlab-results").first).to_contain_text("The file 02ED003.csv")
    unfold(page, "What if")
    page.get_by_label("Without the largest flood").check()
    enter(page, "Drop years", "1960-1965")
    enter(page, "Multiply floods and thresholds by", "1.2")
    lines = ["(267 m³/s in 1951): 266 to 243, -9%", "20% larger: 266 to 319, +20%", "all together"]
    expect(page.locator(".what-ifs")).to_contain_text(re.compile("20% larger.*width", re.DOTALL))
    report = download(page, "report.html", tmp_path).read_text(encoding="utf-8")
    saved = page.locator(".jp-OutputArea-output pre").filter(has_text="This is the saved result")
    expect(saved).to_contain_text(lines[1])
    expect(saved).to_be_hidden()
    page.evaluate("window.jupyterapp.shell.currentWidget.context.save()")

    open_notebook(page, lab[1], WORKBENCH)
    expect(saved).to_be_visible()
    assert all(line in text for line in lines for text in (report, saved.inner_text()))
    assert "02ED003.csv" in saved.inner_text() and "Saskatoon" not in saved.inner_text()
    assert_sound(page)
    page.locator(".jp-CodeCell .cm-content").first.press("Control+Enter")
    expect(page.get_by_label("Drop years")).to_have_value("1960-1965")
    enter(page, "Drop years", "1970")
    expect(page.locator(".what-ifs")).to_contain_text("without 1970")
    expect(saved).to_contain_text("without 1970")
    expect(page.get_by_label("Drop years")).to_be_focused()  # the form was not built again


def test_distributions_that_are_ticked_while_it_is_busy_are_all_fitted_and_seen(page, shared):
    page.set_viewport_size({"width": 1440, "height": 900})
    upload(page, shared / "gauge-files" / "usgs_peak_02489000.rdb")
    page.get_by_text("More distributions").click()
    titles = ["Generalized logistic by L-moments", "Gamma by moments", "Normal by moments"]
    for title in titles:
        page.get_by_label(title, exact=True).check()
    table = page.get_by_label("Design floods")
    for title in titles:
        expect(table).to_contain_text(title)
    expect(page.get_by_role("link", name="report.html")).to_be_attached()
    wait_for_kernel(page, WORKBENCH)
    assert table.evaluate("x => x.scrollWidth <= x.clientWidth && x.scrollHeight <= x.clientHeight")


def test_an_error_can_be_read_in_the_dark_theme(page):
    def change_theme(name):
        page.evaluate(
            "theme => window.jupyterapp.commands.execute('apputils:change-theme', {theme})", name
        )
        expect(page.locator("body")).to_have_attribute("data-jp-theme-name", name)

    def luminance(colour):  # as the Web Content Accessibility Guidelines define it
        red, green, blue = (
            ((int(x) / 255 + 0.055) / 1.055) ** 2.4 for x in re.findall(r"\d+", colour)
        )
        return 0.2126 * red + 0.7152 * green + 0.0722 * blue

    change_theme("JupyterLab Dark")
    unfold(page, "What if")
    enter(page, "Add a flood of", "-500")
    error = page.locator(".widget-html [role=alert] b")
    text = error.evaluate("x => getComputedStyle(x).color")
    behind = error.evaluate("x => getComputedStyle(x.parentElement).backgroundColor")
    change_theme("JupyterLab Light")
    assert (luminance(behind) + 0.05) / (luminance(text) + 0.05) > 4.5


def test_a_gauge_of_two_columns_is_picked_by_a_button(page, tmp_path):
    (tmp_path / "pairs.csv").write_text(PAIRS)
    upload(page, tmp_path / "pairs.csv")
    page.get_by_role("button", name="Only rows where: basin=44; no=5").click()
    expect(page.get_by_label("Design floods")).to_be_visible()
    expect(page.get_by_label("Only rows where", exact=True)).to_have_value("basin=44; no=5")
    assert "where={'basin': '44', 'no': '5'}" in download(page, "floods.py", tmp_path).read_text()
    assert_sound(page)
