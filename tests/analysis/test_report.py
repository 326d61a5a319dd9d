"""The report, read as a browser would parse it."""

import re
from html.parser import HTMLParser

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import floodlab as fl
from floodlab.analysis.report import as_html
from floodlab.presentation import rounded

QUICK = {"return_periods": [10, 100], "interval": "bootstrap", "replicates": 200}


class Report(HTMLParser):
    """`text` and exact `numbers` by section, in the page's order; every tag; and the code."""

    def __init__(self, page):
        super().__init__()
        self.text, self.numbers, self.tags, self.code = {"": ""}, {}, [], ""
        self._section = ""
        self.feed(page)

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        self.tags.append((tag, attributes))
        if "id" in attributes:
            self._section = attributes["id"]
            self.text[self._section], self.numbers[self._section] = "", []
        if tag == "data":
            self.numbers[self._section].append(float(attributes["value"]))

    def handle_data(self, data):
        self.text[self._section] += re.sub(r"\s+", " ", data) + " "
        if self.tags and self.tags[-1][0] == "code" and not self.code:
            self.code = data


def report_of(analysis):
    return Report(as_html(analysis))


def flagged(saskatoon, *flags):
    rows = saskatoon.to_frame().assign(flag=[*flags, *[""] * (len(saskatoon) - len(flags))])
    return fl.read(rows.to_csv(index=False), units="m³/s")


@pytest.fixture(scope="module")
def warned(saskatoon):
    record = flagged(saskatoon, "dam failure", "regulated")
    analysis = fl.analyze(record, [("gev", None), ("gumbel", "ml")], seed=7, **QUICK)
    return analysis, report_of(analysis)


def test_warnings_come_first_and_the_code_last(warned):
    analysis, report = warned
    assert list(report.text)[1:] == [
        "warnings",
        "design-floods",
        "choices",
        "record",
        "screening",
        "fits",
        "goodness",
        "ranking",
        "sensitivity",
        "method",
        "floods",
        "repeat",
    ]
    assert analysis.warnings and all(note in report.text["warnings"] for note in analysis.warnings)
    assert "dam failure" in report.text["record"] and "These 58 floods" in report.text["floods"]
    assert f"floodlab {fl.__version__}" in report.text["repeat"]
    assert "seed was 7" in report.text["repeat"]


def test_floods_are_shown_to_three_figures_with_their_units(warned):
    analysis, report = warned
    exact = analysis.table[["estimate", "lower", "upper"]].to_numpy().ravel()
    assert report.numbers["design-floods"] == exact.tolist()
    shown = report.text["design-floods"]
    assert all(f" {round(flow, -1):,.0f} " in shown for flow in exact) and "(m³/s)" in shown


def test_it_needs_no_other_file(warned):
    tags = warned[1].tags
    addresses = [given[name] for _, given in tags for name in ("src", "href") if name in given]
    assert len(addresses) == 3  # the record, and each fit
    assert all(address.startswith("data:image/png;base64,") for address in addresses)
    assert not {tag for tag, _ in tags} & {"script", "link", "iframe"}


def test_other_laws_and_the_largest_flood_are_refitted(saskatoon):
    report = report_of(fl.analyze(saskatoon, **QUICK))
    own, _, gumbel, *_, without, larger = report.numbers["sensitivity"]
    flows = np.sort(saskatoon.values)
    assert own == approx(fl.fit(flows, "gev").return_level(100))
    assert gumbel == approx(fl.fit(flows, "gumbel", "lmoments").return_level(100))
    assert without == approx(fl.fit(flows[:-1], "gev").return_level(100))
    assert larger == approx(fl.fit([*flows[:-1], 1.2 * flows[-1]], "gev").return_level(100))


def test_a_wrong_law_is_said_to_fit_poorly(saskatoon):
    normal, pearson = (fl.analyze(saskatoon, [(dist, None)], **QUICK) for dist in ("normal", "gev"))
    assert "fits poorly" in report_of(normal).text["goodness"]
    assert "fits poorly" not in report_of(pearson).text["goodness"]


CASES = {
    "default": lambda peaks, flow: fl.analyze(peaks, return_periods=[100], replicates=200),
    "what-ifs": lambda peaks, flow: fl.analyze(
        peaks, last_year=1960, drop_years=[1915], add_floods=[(6000,)], level=0.8, **QUICK
    ),
    "no years": lambda peaks, flow: fl.analyze(peaks.values[:12], **QUICK),
    "flags": lambda peaks, flow: fl.analyze(
        flagged(peaks, "dam failure", "regulated"),
        include="dam-failure",
        exclude="regulated",
        **QUICK,
    ),
    "zeros": lambda peaks, flow: fl.analyze(
        peaks.with_flood(0), [("logpearson3", "moments")], zeros="conditional", **QUICK
    ),
    "history and a range": lambda peaks, flow: fl.analyze(
        flagged(peaks, "less than"),
        [("logpearson3", "ema")],
        add_floods=[(6000, 1875, True)],
        perception=[(1812, 1911, 5000)],
        **QUICK,
    ),
    "scaled history": lambda peaks, flow: fl.analyze(
        peaks,
        [{"distribution": "lp3", "method": "ema", "low_threshold": 600}, "gev"],
        add_floods=[(6000, 1875, True)],
        perception=[(1812, 1911, 5000)],
        scale_floods=1.1,
        **QUICK,
    ),
    "trend": lambda peaks, flow: fl.analyze(peaks, trend_year=1975, **QUICK),
    "winter": lambda peaks, flow: fl.analyze(flow, months=[12, 1, 2], **QUICK),
    "partial": lambda peaks, flow: fl.analyze(flow, per_year=2, annual=True, **QUICK),
}


@pytest.mark.parametrize("case", CASES)
@pytest.mark.slow
def test_its_code_repeats_its_table(case, saskatoon, river, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    analysis, namespace = CASES[case](saskatoon, river.flow), {}
    exec(report_of(analysis).code, namespace)
    assert analysis.table.upper.notna().all()
    pd.testing.assert_frame_equal(namespace["analysis"].table, analysis.table, rtol=1e-9)


def test_what_ifs_stand_above_the_floods(saskatoon, river):
    top = report_of(CASES["what-ifs"](saskatoon, river.flow)).text["warnings"]
    assert all(word in top for word in ("what-if", "1960", "1915", "6000"))


def test_a_simulated_river_is_called_so(river):
    report = report_of(fl.analyze(river.flow, **QUICK))
    assert "Simulated" in report.text[""] and "imulated" in report.text["record"]


def test_users_text_stays_text(saskatoon):
    text = """</pre><script>alert("x")</script>{{ 7 * 7 }}$\\nope{$'"""
    floods = fl.Peaks(saskatoon.values[:9], flags=[text] * 9, units=text, station=text)
    report, namespace = report_of(fl.analyze(floods, **QUICK)), {}
    assert "script" not in {tag for tag, _ in report.tags}
    assert all(text in report.text[section] for section in ("", "design-floods", "floods"))
    exec(report.code, namespace)
    assert (namespace["floods"].station, namespace["floods"].units) == (text, text)


@given(st.floats(1e-5, 1e11))
def test_rounding_keeps_three_figures(flow):
    shown = rounded(flow).replace(",", "")
    assert float(shown) == approx(flow, rel=0.005) and "e" not in shown
    assert len(shown.replace(".", "").strip("0")) <= 3
