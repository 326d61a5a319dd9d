import pandas as pd
import pytest
from pytest import approx

import floodlab as fl
from floodlab import published
from floodlab.course.published import adamowski_1998, ashkar_bobee_1985, tables
from floodlab.course.published.tables import Ours, verdict


def differing(card):
    rows = card[card.verdict == "differs"]
    return {(row.table, row.row, row.column): row.computed for row in rows.itertuples()}


@pytest.mark.parametrize(
    ("printed", "digit", "ours", "expected"),
    [
        ("10", 1, Ours(9.5), "matches"),
        ("10", 1, Ours(10.99), "matches"),
        ("10", 1, Ours(11.0), "within rounding"),
        ("10", 1, Ours(9.49), "within rounding"),
        ("10", 1, Ours(11.01), "differs"),
        ("10", 1, Ours(8.99), "differs"),
        ("0.3", 0.1, Ours(0.1 + 0.2 + 0.1), "within rounding"),
        ("-0.299", 0.001, Ours(-0.2999), "matches"),
        ("-0.299", 0.001, Ours(-0.2983), "within rounding"),
        ("2240", 10, Ours(2249.0), "matches"),
        ("10", 1, Ours(11.59, rounding_sd=0.2), "within rounding"),
        ("10", 1, Ours(11.61, rounding_sd=0.2), "differs"),
        ("81", 1, Ours(81, is_count=True), "matches"),
        ("81", 1, Ours(82, is_count=True), "differs"),
        ("81", 1, Ours(80, rounding_sd=5, is_count=True), "differs"),
        ("accepted", 1, Ours(0.04), "differs"),
        ("10", 1, Ours(float("nan")), "differs"),
        ("10", 1, None, "needs record"),
    ],
)
def test_verdict_rule(printed, digit, ours, expected):
    assert verdict(printed, digit, ours) == expected


def test_the_effect_of_rounding_agrees_with_simulated_rounding(saskatoon, rng):
    ours = ashkar_bobee_1985.recompute(["2.2", "2.2.8"])
    flows = saskatoon.values + rng.uniform(-0.5, 0.5, (4000, 59))
    assert ours["2.2.8", "mean", "value"].rounding_sd == approx((12 * 59) ** -0.5)
    assert ours["2.2.8", "s", "value"].rounding_sd == approx(flows.std(1, ddof=1).std(), rel=0.05)
    for number, estimator in published.NINE_METHODS.items():
        for name, values in fl.distributions.estimate(flows, **estimator).params.items():
            spread = ours["2.2", f"method {number}", name].rounding_sd
            assert spread == approx(values.std(), rel=0.05)


def needing(card, choice):
    rows = card[card.inferred.str.contains(choice)]
    return {(row.table, row.row, row.column) for row in rows.itertuples()}


def test_inferred_choices_are_marked_where_the_printed_data_do_not_suffice():
    card = published.scorecard()
    periods = [f"02ED003 {period}" for period in (50, 100, 200)]
    kernel = {("V", row, f"{series} NP") for row in periods for series in ("AM", "AE", "PD")}
    bandwidths = {("III", "AM", "h"), ("IV", "AE", "h"), ("IV", "PD", "h")}
    by_mean_wait = {("V", "02ED003 50", "PD GP"), ("V", "02ED003 100", "AE GP")}
    assert needing(card, "years") == kernel == needing(card, "months|separation")
    assert needing(card, "√5") == kernel | bandwidths
    assert needing(card, ".") == kernel | bandwidths | by_mean_wait
    assert published.totals(card, inferred=True)["agree by inference"].sum() == 14
    row = published.compare("III").loc["AM"]
    assert row["h"] == "30.1 = 30.10 †" and row["zeta"] == "85.3 = 85.29"


def test_a_choice_is_marked_only_on_the_river_where_it_was_found(records):
    card = published.scorecard().query("paper == '1998'").set_index(["table", "row", "column"])
    agree = card.verdict.isin(["matches", "within rounding"])
    assert card.inferred[agree].str.startswith("years").all() and not card.inferred[~agree].any()
    assert card.inferred["I", "02ED003", "m × years"] == "years, separation"
    assert card.inferred["I", "02FC001", "m × years"] == "years, decimal point"
    assert card.inferred["II", "AM", "l1"] == "years, months"
    assert card.inferred["V", "02RF001 50", "AM NP"] == "years"


def test_scorecard_without_records():
    card = published.scorecard()
    assert (card.verdict == card.recorded).all()
    counts = published.totals(card)
    assert counts.loc[("1985", "1.1")].tolist() == [45, 0, 5, 0]
    assert counts.loc[("1985", "2.2")].tolist() == [10, 22, 4, 0]
    assert counts.loc[("1998", "V")].tolist() == [18, 0, 0, 18]
    assert card[card.verdict == "differs"].cause.all()
    ours = [92.82, 99.48, 72.26, 92.31, 2.47, 1484.19, 773.79, 87.79, 347.01, -0.83, 0.11]
    assert list(differing(card).values()) == approx(ours, abs=0.005)


def test_scorecard_with_records(records):
    card = published.scorecard()
    assert (card.verdict == card.recorded).all()
    ours = {
        ("I", "02FC001", "x0"): 113,
        ("I", "02RD003", "m × years"): 82,
        ("V", "02RF001 100", "AM NP"): 2474.1,
        ("V", "02RF001 200", "PD GP"): 2545.4,
    }
    found = differing(card[card.paper == "1998"])
    assert found.pop(("IV", "AE", "k")) == approx(-0.2123, abs=5e-5)
    assert found == approx(ours, abs=0.05)


def test_02rf001s_series_are_the_rules_with_two_added_floods(records):
    series, flow = published.paper_series("02RF001"), published.paper_flow("02RF001")
    by_rule = flow.peaks_over(467)
    assert (len(by_rule), len(series["PD"]), len(series["AE"])) == (52, 54, 27)
    assert (series["PD"].threshold, series["PD"].rate, series["AE"].rate) == (467, 2, 1)
    assert sorted(series["AE"]) == sorted(series["PD"])[-27:]
    for name in ("AE", "PD"):
        added = series[name].select(~series[name].dates.isin(by_rule.dates))
        assert added.dates.astype(str).tolist() == ["1967-10-21", "1974-06-02"]
        assert list(added) == [980, 2200]
        note = series[name].notes[-1]
        assert "inference" in note and "1967-10-21, 1974-06-02" in note


@pytest.mark.parametrize(
    ("series", "distribution", "levels"),
    [
        ("AE", "gp", {50: 2296.2, 100: 2361.2, 200: 2407.7}),
        ("AE", "kernel", {50: 2391.7, 100: 2469.8, 200: 2518.5}),
        ("PD", "gp", {50: 2387.8, 100: 2477.4, 200: 2545.4, 500: 2610.7}),
        ("PD", "kernel", {50: 2406.3, 100: 2491.9, 200: 2556.1}),
    ],
)
def test_02rf001s_design_floods(records, series, distribution, levels):
    fitted = fl.fit(published.paper_series("02RF001")[series], distribution)
    assert fitted.return_level(list(levels)) == approx(list(levels.values()), abs=0.05)


def test_every_number_that_uses_the_added_floods_is_marked(records):
    columns = ("AE GP", "AE NP", "PD GP", "PD NP")
    using = {("V", f"02RF001 {t}", column) for t in (50, 100, 200) for column in columns}
    using |= {("I", "02RF001", "x0"), ("I", "02RF001", "m × years")}
    assert {(e.table, e.row, e.column) for e in tables.results() if "Inferred" in e.cause} == using
    differs = {("V", "02RF001 200", "PD GP")}
    assert needing(published.scorecard(), "added floods") == using - differs


def test_a_revised_record_gives_its_own_flows_and_no_flood_twice(records, monkeypatch):
    flow = published.paper_flow("02RF001")
    daily = pd.Series(flow.values, flow.dates, copy=True)
    daily["1967-11-02"], daily["1974-06-02"] = 489, 2210  # the rule now accepts the flood of 1967
    revised = fl.DailyFlow(dates=daily.index, values=daily.to_numpy())
    monkeypatch.setattr(adamowski_1998, "paper_flow", lambda *_: revised)
    floods = published.paper_series("02RF001")["PD"]
    assert len(floods) == 54 and sorted(floods)[-2] == 2210
    assert floods.notes[-1].endswith("tables: 1974-06-02.")


def test_what_else_supports_the_added_floods(records):
    """The paper's text bounds the L-skewness, and "half or less" admits only the first flood."""
    assert fl.lmoments(published.paper_series("02RF001")["PD"]).t3 == approx(0.1768, abs=5e-5)
    for gauge in adamowski_1998.checked_gauges():
        flow, least = published.paper_flow(gauge), published.paper_series(gauge)["PD"].threshold
        strict, lenient = (flow.peaks_over(least, trough=t).dates for t in (0.5, 0.5 + 1e-9))
        changed = strict.symmetric_difference(lenient).astype(str).tolist()
        assert changed == (["1967-10-21"] if gauge == "02RF001" else [])


def test_table_iv_contradicts_its_own_k():
    x0, alpha, k, _ = published.printed("IV").loc["AE"].astype(float)
    l2 = float(published.printed("II").loc["AE", "l2"])
    for shape, agrees in ((k, False), (-0.2123, True)):
        assert ((1 + shape) * (2 + shape) * l2 == approx(alpha, abs=0.02)) is agrees  # eq. 13


@pytest.mark.parametrize(("gauge", "count"), [("02ED003", 168), ("02FC001", 304), ("02RD003", 82)])
def test_peak_counts(records, gauge, count):
    assert len(published.paper_series(gauge)["PD"]) == count


def test_the_mistassinis_extra_flood_is_a_tie(records):
    assert sorted(published.paper_series("02RD003")["PD"])[:2] == [294, 294]


def test_hurricane_hazel(records):
    flow, series = published.paper_flow("02ED003"), published.paper_series("02ED003")
    assert fl.fit(series["AM"], "gev").return_level(100) == approx(301, abs=0.5)
    assert fl.fit(flow.annual_maxima(), "gev").return_level(100) == approx(324, abs=0.5)
    top = series["PD"].to_frame().nlargest(4, "flow")
    assert top.flow.tolist() == published.largest_floods().flow_m3s.tolist()
    assert top.date.astype(str).tolist() == published.largest_floods().index.tolist()


def test_the_nottawasagas_notes_are_true(records):
    series = published.paper_series("02ED003")
    for name, rate in (("AE", 1), ("PD", 4)):
        for peaks in (series[name], series[name].between(1949, 1990)):
            assert (peaks.observed_years, peaks.rate) == (42, rate)
            assert "41.92" not in str(peaks.notes) and "1949. As in the paper" in peaks.notes[-1]
    later = series["PD"].between(1950, 1990)
    assert later.observed_years == 41 and "1949" not in str(later.notes)
    (warning,) = fl.fit(series["AM"], "gev").warnings
    assert "Hurricane Hazel" in warning and "254 on 1954-10-16, 100 on 1962-11" in warning
    remedy = eval(warning.partition("For design, use ")[2].rstrip("."))
    assert len(remedy) == 42 and 254 in remedy.values and not fl.fit(remedy, "gev").warnings
    assert not fl.fit(published.paper_series("02RF001")["AM"], "gev").warnings
