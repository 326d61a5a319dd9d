"""A what-if is a comparison with a baseline, and every form of the results shows the same one."""

import json
import pickle

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import floodlab as fl
from floodlab.analysis import export, figures, findings
from floodlab.cli import main
from floodlab.course.published.ashkar_bobee_1985 import NINE_METHODS
from tests.analysis.test_report import flagged, report_of

FAST = {"return_periods": [10, 100], "interval": "asymptotic"}


def flood(flows, distribution="gev"):
    return fl.fit(np.array(flows), distribution).return_level(100)


def at_100(analysis):
    return analysis.effects.query("return_period == 100").set_index("what_if")


def test_each_what_if_alone_and_all_together(saskatoon):
    x, years = saskatoon.values, saskatoon.years
    changes = {"first_year": 1920, "drop_years": [1953], "add_floods": [5000], "scale_floods": 1.2}
    analysis = fl.analyze(saskatoon, **changes, **FAST)
    expected = {
        "the record starts in 1920": flood(x[years >= 1920]),
        "without 1953 (3,936 m³/s)": flood(x[years != 1953]),
        "a flood of 5000 is added": flood([*x, 5000]),
        "floods 20% larger (the added floods too)": flood(1.2 * x),
        "all": 1.2 * flood([*x[(years >= 1920) & (years != 1953)], 5000]),
    }
    effects = at_100(analysis)
    assert list(analysis.effects) == [
        "fit",
        "what_if",
        "return_period",
        "before",
        "after",
        "change",
    ]
    assert list(effects.index) == list(expected) == [*analysis.what_ifs, "all"]
    assert effects.after.tolist() == approx(list(expected.values()))
    assert effects.before.tolist() == approx([flood(x)] * 5)
    assert effects.change.tolist() == approx((effects.after / flood(x) - 1).tolist())


def test_the_last_rows_are_all_for_every_fit_and_a_trend(saskatoon):
    analysis = fl.analyze(saskatoon, ["gev", "gumbel"], last_year=1960, trend_year=1960, **FAST)
    last = analysis.effects.tail(6)
    assert set(last.what_if) == {"all"} and last.fit.tolist() == analysis.table.fit.tolist()
    assert last.after.tolist() == analysis.table.estimate.tolist()
    assert last.before.tolist() == approx(analysis.baseline.table.estimate.tolist())


def test_the_baseline_is_the_analysis_without_them_and_costs_nothing_until_used(
    saskatoon, monkeypatch
):
    calls, limits_of = [], findings.limits_of
    monkeypatch.setattr(
        findings, "limits_of", lambda *a, **k: calls.append(1) or limits_of(*a, **k)
    )
    analysis = fl.analyze(saskatoon, drop_years=1953, scale_floods=1.1, **FAST)
    assert len(analysis.effects) == 6 and str(analysis) and len(calls) == 1
    plain = fl.analyze(saskatoon, **FAST)
    pd.testing.assert_frame_equal(pickle.loads(pickle.dumps(analysis)).baseline.table, plain.table)
    assert plain.baseline is None is analysis.baseline.baseline
    assert plain.effects.empty and list(plain.effects) == list(analysis.effects)


def test_the_nottawasaga_without_1951_reads_the_same_everywhere(records, capsys):
    line = "without 1951 (267 m³/s): 266 to 243, -9%"
    analysis = fl.analyze(fl.datasets.gauge("02ED003"), drop_years=[1951], return_periods=[100])
    row = analysis.table.iloc[0]
    share = (analysis.effects.before[0] - row.estimate) / (row.upper - row.lower)
    command = ["fit", "--gauge", "02ED003", "--drop-years", "1951", "--return-periods", "100"]
    assert main(command) == 0
    for text in (str(analysis), capsys.readouterr().out, report_of(analysis).text["warnings"]):
        assert line in text and f"is {share:.0%} of the width" in text
    main([*command, "--json"])
    assert json.loads(capsys.readouterr().out)["effects"] == analysis.effects.to_dict("records")


def test_the_shell_converts_scales_and_drops(saskatoon, tmp_path, capsys):
    path = fl.write(saskatoon, tmp_path / "floods.csv")
    flags = "--convert cfs --scale-floods 1.2 --drop-largest --json"
    flags += " --drop-years 1912 --drop-years 1950-1952"
    assert main(["fit", str(path), *flags.split(), "--return-periods", "100"]) == 0
    result = json.loads(capsys.readouterr().out)
    kept = saskatoon.values[~np.isin(saskatoon.years, [1912, 1950, 1951, 1952, 1953])]
    assert result["units"] == "cfs"
    assert result["effects"][-1]["after"] == approx(1.2 * flood(kept) / 0.3048**3)
    path.write_text("year,flow\n" + "".join(f"{1990 + n},{n * n + 3}\n" for n in range(12)))
    assert main(["fit", str(path), "--convert", "m3/s"]) != 0
    assert "--units" in capsys.readouterr().err
    assert main(["fit", str(path), "--convert", "m3/s", "--units", "cfs"]) == 0


SCALED = [
    {"fits": ["gev", "lp3", "kernel", ("gumbel", "ml")]},
    {"fits": {"distribution": "kernel", "bandwidth": 400}},
    {"fits": "exponential", "location": 300},
    {"fits": ("lp3", "ema"), "low_threshold": 600, "perception": [(1812, 1911, 5000)]},
    {
        "fits": {"distribution": "lp3", "method": "ema", "perception": (1812, 1911, 5000)},
        "add_floods": [(6000, 1875, True)],
    },
]


@settings(max_examples=15)
@given(st.floats(0.1, 10), st.sampled_from(SCALED))
def test_scaling_the_floods_scales_every_design_flood(saskatoon, factor, options):
    quick = {"interval": "bulletin17c", "return_periods": [2, 100]}  # only EMA then has limits
    effects = fl.analyze(saskatoon, scale_floods=factor, **options, **quick).effects
    assert effects.change.tolist() == approx([factor - 1] * len(effects), abs=1e-5)


def test_a_scaled_partial_series_keeps_its_floods(river):
    analysis = fl.analyze(river.flow, threshold=100, scale_floods=1.5, **FAST)
    assert (analysis.peaks.threshold, len(analysis.peaks)) == (150, len(river.flow.peaks_over(100)))
    assert analysis.effects.change.tolist() == approx([0.5] * 4)
    assert ",150.0\n" in export.as_csv(analysis)


def test_the_largest_flood_is_the_largest_that_is_used(saskatoon, river):
    x = np.sort(saskatoon.values)
    history = saskatoon.with_flood(6000, 1875, historic=True)
    for record in (saskatoon, x[::-1], history):
        assert at_100(fl.analyze(record, drop_largest=True, **FAST)).after["all"] == approx(
            flood(x[:-1])
        )
    both = fl.analyze(saskatoon, drop_years=1953, drop_largest=True, add_floods=[9000], **FAST)
    assert both.what_ifs[1] == "without the largest flood that is left (3,370 m³/s in 1923)"
    assert at_100(both).after.iloc[1] == approx(flood(np.delete(x, -2)))
    assert at_100(both).after["all"] == approx(flood([*x[:-2], 9000]))
    by_ema = {"fits": ("lp3", "ema"), "perception": [(1812, 1911, 5000)], "interval": "bulletin17c"}
    assert "6,000 m³/s in 1875" in fl.analyze(history, drop_largest=True, **by_ema).what_ifs[0]
    partial = fl.analyze(river.flow, threshold=100, drop_largest=True, **FAST)
    assert sorted(partial.peaks) == sorted(river.flow.peaks_over(100))[:-1]


def test_flags_are_what_ifs_and_history_is_not(saskatoon):
    record = flagged(saskatoon, "dam failure", "regulated")
    effects = at_100(fl.analyze(record, include="dam-failure", exclude="regulated", **FAST))
    x = saskatoon.values
    assert effects.before.iloc[0] == approx(flood(x[1:]))
    assert effects.after.tolist() == approx([flood(x), flood(x[2:]), flood(np.delete(x, 1))])
    history = {"add_floods": [(6000, 1875, True)], "perception": [(1812, 1911, 5000)]}
    analysis = fl.analyze(saskatoon, ("lp3", "ema"), interval="bulletin17c", **history)
    assert analysis.baseline is None and analysis.effects.empty
    dropped = fl.analyze(
        saskatoon, ("lp3", "ema"), interval="bulletin17c", drop_years=1875, **history
    )
    assert dropped.what_ifs[0] == "without 1875 (6,000 m³/s)" and 1875 in dropped.peaks.taken_out


def test_a_period_is_told_as_it_really_is(saskatoon):
    same = fl.analyze(saskatoon, first_year=1900, last_year=2030, **FAST)
    assert same.what_ifs == () and same.baseline is None
    assert "first year of 1900 changes nothing: the record starts in 1912" in " ".join(same.notes)
    gap = saskatoon.without("1920-1924")
    assert fl.analyze(gap, first_year=1921, **FAST).what_ifs == ("the record starts in 1925",)


def test_a_year_may_be_dropped_from_outside_the_period(saskatoon, river):
    effects = at_100(fl.analyze(saskatoon, drop_years=[1954], first_year=1960, **FAST))
    assert effects.after["all"] == effects.after["the record starts in 1960"]
    partial = fl.analyze(river.flow, per_year=2, drop_years="1962-1963", first_year=1990, **FAST)
    assert partial.peaks.years.min() >= 1990 and "threshold moves" in " ".join(partial.notes)
    with pytest.raises(fl.FloodlabError, match="no year 1854.*1912-1970"):
        fl.analyze(saskatoon, drop_years=[1854], first_year=1960)


def test_a_comparison_that_cannot_be_made_says_why(saskatoon):
    mended = fl.analyze(saskatoon.with_flood(0), "lp3", drop_years=1971, **FAST)
    assert mended.baseline is None and mended.effects.before.isna().all()
    assert "Without the what-ifs there is no estimate" in " ".join(str(mended).split())
    assert json.loads(export.as_json(mended))["effects"][0]["change"] is None
    assert "no estimate" in report_of(mended).text["warnings"]
    with_year = fl.analyze(
        saskatoon.with_flood(0), "lp3", last_year=1970, add_floods=[9000], **FAST
    )
    assert at_100(with_year).after.isna().tolist() == [False, True, False]


def test_an_added_flood_may_replace_one_that_is_dropped(saskatoon):
    effects = at_100(fl.analyze(saskatoon, drop_years=1953, add_floods=[(5000, 1953)], **FAST))
    replaced = effects.after["a flood of 5000 is added in 1953, in place of its own"]
    assert replaced == effects.after["all"] == approx(flood([*sorted(saskatoon)[:-1], 5000]))


def test_a_flood_to_add_is_never_misread(saskatoon):
    for one in ("5000", 5000, (5000,), [(5000,)], np.array([5000])):
        assert fl.analyze(saskatoon, add_floods=one, **FAST).peaks.values[59:].tolist() == [5000]
    for wrong in ((5000, 1971), [()], [-500], ["much"]):
        with pytest.raises(fl.FloodlabError, match="flood"):
            fl.analyze(saskatoon, add_floods=wrong)


def test_a_period_does_not_cut_the_history_that_was_given_and_says_so(saskatoon):
    history = {"add_floods": [(6000, 1875, True)], "perception": [(1850, 1911, 5000)]}
    analysis = fl.analyze(
        saskatoon,
        ("lp3", "ema"),
        first_year=1920,
        last_year=1960,
        interval="bulletin17c",
        **history,
    )
    assert analysis.what_ifs[:2] == (
        "the record starts in 1920 (the history that was given is still used)",
        "the record ends in 1960",
    )


def test_under_scaling_an_error_quotes_the_flow_that_was_given(saskatoon, river):
    with pytest.raises(fl.FloodlabError, match="threshold of 450"):
        fl.analyze(river.flow, threshold=450, scale_floods=1.2)
    scaled = fl.analyze(
        saskatoon, ("lp3", "ema"), low_threshold=500, scale_floods=1.2, interval="bulletin17c"
    )
    report = report_of(scaled).text
    assert "below 500 m³/s are censored (before the scaling)" in report["warnings"]
    assert "below 600 m³/s" in report["choices"] and "in this table too" in report["choices"]


def test_a_threshold_that_moves_is_told_of_and_adds_no_flood(river):
    plain, scaled = (
        fl.analyze(river.flow, per_year=3, last_year=1975, scale_floods=k, **FAST) for k in (1, 1.2)
    )
    moved = f"{plain.baseline.peaks.threshold:g} to {plain.peaks.threshold:g}"
    assert moved in str(plain.notes) and f"{moved}, before the scaling" in str(scaled.notes)
    assert plain.peaks.threshold < plain.baseline.peaks.threshold
    labels = [line.get_label() for line in figures.design_floods(scaled).axes[0].lines]
    assert "Dropped" in str(labels) and "Added" not in str(labels)


def test_a_remedy_names_the_arguments_of_an_analysis(saskatoon):
    (warning,) = fl.analyze(saskatoon, interval="bulletin17c").warnings
    assert 'interval="fiducial"' in warning and 'method="ema"' in warning
    with pytest.raises(fl.FloodlabError, match=r'fits=\[\("logpearson3", "ema"\)\]'):
        fl.analyze(saskatoon, distribution="logpearson3", method="ema")


def test_the_plot_keeps_the_baseline_and_marks_what_changed(saskatoon):
    changes = {"drop_years": [1953], "add_floods": [5000], "scale_floods": 1.2}
    analysis = fl.analyze(saskatoon, return_periods=[500], replicates=200, **changes)
    figure = figures.design_floods(analysis)
    (ax,) = figure.axes
    lines = {line.get_label(): line.get_ydata().tolist() for line in ax.lines}
    assert (lines["Dropped: 1953"], lines["Added: 1971"]) == ([3936], [6000])
    assert lines["Baseline"][-1] == approx(fl.fit(saskatoon, "gev").return_level(500))
    figure.draw_without_rendering()
    assert ax.get_ylim()[1] > analysis.table.upper[0]
    legend = ax.get_legend().get_window_extent()
    assert ax.bbox.x1 <= legend.x0 and legend.x1 <= figure.bbox.x1


def test_the_sensitivity_is_the_reports_table(saskatoon):
    analysis = fl.analyze(saskatoon, ["gev", "gumbel"], **FAST)
    table = analysis.sensitivity.set_index("case")
    assert table.estimate.tolist() == report_of(analysis).numbers["sensitivity"]
    x = np.sort(saskatoon.values)
    assert table.change["Without it"] == approx(flood(x[:-1]) / flood(x) - 1)


@pytest.mark.parametrize(
    ("fits", "labels"),
    [
        ("gev", ["GEV (lmoments)"]),
        (["gev", "EV1"], ["GEV (lmoments)", "Gumbel (moments)"]),
        (("gev", "gumbel"), ["GEV (lmoments)", "Gumbel (moments)"]),
        (("gumbel", "ml"), ["Gumbel (ml)"]),
        ([("gumbel", "ml"), ["gumbel", "ml"], None], ["Gumbel (ml)", "GEV (lmoments)"]),
        ({"distribution": "p3", "skew": "cs2"}, ["Pearson 3 (moments, skew=cs2)"]),
    ],
)
def test_a_fit_may_be_named_in_any_plain_way(saskatoon, fits, labels):
    assert fl.analyze(saskatoon, fits, [100], interval="asymptotic").table.fit.tolist() == labels


@pytest.mark.parametrize(
    ("fits", "said"),
    [
        ([("gev", "ml", "cs1")], "does not name a fit"),
        (7, "does not name a fit"),
        (["gev", "gumble"], "Did you mean 'gumbel'"),
        (["gev", {"distribution": "gumbel", "skew": "cs2"}], "has no option 'skew'"),
        ([], "at least one"),
    ],
)
def test_a_fit_that_is_misnamed_is_refused(saskatoon, fits, said):
    with pytest.raises(fl.FloodlabError, match=said):
        fl.analyze(saskatoon, fits)


def test_the_nine_methods_are_one_call(saskatoon):
    expected = [fl.fit(saskatoon, **method).return_level(100) for method in NINE_METHODS.values()]
    for fits in (NINE_METHODS, NINE_METHODS.values()):
        analysis = fl.analyze(saskatoon, fits, [100], interval="asymptotic")
        assert analysis.table.estimate.tolist() == expected


def test_fits_that_differ_only_in_their_own_options_are_told_apart(saskatoon, river):
    ema = {"distribution": "lp3", "method": "ema"}
    fits = [ema, {**ema, "regional_skew": 0.8, "regional_mse": 0.1}]
    table = fl.analyze(saskatoon, fits, [100], interval="bulletin17c").table
    assert table.estimate.tolist() == [fl.fit(saskatoon, **x).return_level(100) for x in fits]
    assert table.fit[1].endswith("with regional_skew=0.8, regional_mse=0.1")
    both = fl.analyze(river.floods, ["gp", {"annual": True}], [2], interval="asymptotic")
    assert [floods.aeps[0] for floods in both.design_floods] == approx([1 - np.exp(-0.5), 0.5])
