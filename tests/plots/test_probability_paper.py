import itertools
from dataclasses import replace

import numpy as np
import pytest
from matplotlib import rc_context
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from pytest import approx

import floodlab as fl
from floodlab import plots
from floodlab.widgets import Explorer, choice


def axes(fit, **options):
    (ax,) = plots.probability(fit, bands=[], **options).axes
    return ax


def symbols(ax):
    """Return the flows of each kind of flood, by the first word of its label."""
    marked = [line for line in ax.lines if line.get_marker() != "None"]
    return {line.get_label().split()[0]: sorted(line.get_ydata()) for line in marked}


def aep_by_period(ax):
    assert list(ax.get_xticks()) == list(ax.get_xticks(minor=True))
    below, above = (ax.get_xticklabels(minor=minor) for minor in (False, True))
    return {period.get_text(): aep.get_text() for period, aep in zip(below, above, strict=True)}


def test_the_upper_axis_gives_the_aep(saskatoon, river):
    annual = aep_by_period(axes(fl.fit(saskatoon, "gev")))
    assert (annual["2"], annual["100"], annual["1000"]) == ("50", "1", "0.1")
    floods = river.flow.peaks_over(100)
    assert aep_by_period(axes(fl.fit(floods, "gp")))["2"] == "39"
    assert aep_by_period(axes(fl.fit(floods, "gp", annual=True)))["2"] == "50"


def test_a_redrawn_plot_is_the_same_as_a_new_one(river):
    def draw(ax, case):
        fit = fl.fit(river.flow.peaks_over(100), "gp", annual=case[0])
        plots.probability(fit, ax, bands=[], flow_axis=case[1], flows=(50, 900))
        return ""

    cases = list(enumerate([(False, "log"), (True, "log"), (True, "linear")]))
    moved = Explorer(draw, case=choice("Case", cases))
    for _, case in cases[1:]:
        moved.controls["case"].value = case
        fresh = Explorer(draw, case=choice("Case", cases, case))
        (ax,), (new,) = moved.figure.axes, fresh.figure.axes
        assert aep_by_period(ax) == aep_by_period(new) and ax.get_yscale() == case[1]
        assert len(ax.get_children()) == len(new.get_children())


def test_a_wide_range_gets_a_logarithmic_axis(saskatoon):
    narrow, wide = (fl.fit(peaks, "gev") for peaks in (saskatoon, saskatoon.with_flood(100)))
    assert axes(narrow).get_yscale() == "linear"
    assert axes(wide).get_yscale() == axes(wide, paper="gumbel").get_yscale() == "log"
    assert "lognormal paper" in axes(wide).get_xlabel()
    for options in ({"flows": (0, 9000)}, {"flow_axis": "linear"}, {"paper": "normal"}):
        assert axes(wide, **options).get_yscale() == "linear"
    for scale in ("linear", "log"):
        ax = axes(narrow, paper="gumbel", flow_axis=scale)
        assert ax.get_yscale() == scale
        assert "2,000" in [label.get_text() for label in ax.get_yticklabels()]
    assert axes(narrow, flow_axis="log", flows=(0, 9000)).get_ylim() == approx((0.6 * 399, 9000))
    with pytest.raises(fl.FloodlabError, match="above zero"):
        axes(fl.Peaks([0, 0, 0]), flow_axis="log")


def test_the_flood_of_record_is_drawn_whether_or_not_it_is_used(shared):
    peaks = fl.read(shared / "gauge-files" / "usgs_peak_02489000.rdb")
    for source in (peaks, fl.fit(peaks, "gev")):
        ax = axes(source)
        assert symbols(ax)["Set"] == [165_000] and ax.get_ylim()[1] > 165_000
        assert len(symbols(ax)["Floods"]) == 112
        assert "165,000 in 1874" in ax.get_legend().get_texts()[-1].get_text()
    assert ax.get_title("left") == "02489000 PEARL RIVER NR COLUMBIA, MS"
    used = symbols(axes(fl.fit(peaks, "lp3", "ema", perception=[(1874, 1904, 150_000)])))
    assert used["Historic"] == [165_000] and "Set" not in used


def test_zeros_low_outliers_and_ranges_have_their_own_symbols(saskatoon):
    peaks = saskatoon.with_flood(0).with_flood(30)
    peaks = replace(peaks, upper=np.where(peaks.values == 3936, 4500, peaks.values))
    ax = axes(fl.fit(peaks, "lp3", "ema", low_threshold=100))
    drawn = symbols(ax)
    assert len(drawn.pop("Floods")) == 58
    assert drawn == {"Zero": [ax.get_ylim()[0]], "Low": [30], "Known": [3936]}
    assert ax.collections[0].get_segments()[0][:, 1].tolist() == [3936, 4500]


def test_dry_years_take_the_last_ranks(saskatoon):
    fit = fl.fit(saskatoon.with_flood(0), "lp3", zeros="conditional")
    ax = axes(fit, paper="exponential", flow_axis="log")
    (zero,) = (line for line in ax.lines if line.get_label().startswith("Zero"))
    assert np.exp(zero.get_xdata()) == approx([60 / 59.5])
    assert ax.get_xlim()[0] < zero.get_xdata()[0]


def test_a_curve_goes_negative_only_on_an_axis_that_does(saskatoon):
    fit = fl.fit(saskatoon, "normal", "moments")
    scores, flows = axes(fit, flows=(-1000, 5000)).lines[0].get_data()
    assert flows == approx(saskatoon.values.mean() + scores * saskatoon.values.std(ddof=1))
    assert flows.min() < -500
    banded = plots.probability(fit, flows=(-1000, 5000), replicates=100).axes[0]
    for ax in (axes(fit), axes(fit, flows=(0, 5000)), banded):
        assert ax.lines[0].get_ydata().min() == 0


def test_a_negative_axis_changes_no_other_curve(saskatoon, river):
    dry = fl.fit(saskatoon.with_flood(0), "normal", zeros="conditional")
    floods = river.flow.peaks_over(100)
    for fit in (dry, fl.fit(floods, "gp"), fl.fit(floods, "gp", annual=True)):
        usual, extended = (axes(fit, flows=(low, 5000)).lines[0].get_ydata() for low in (0, -500))
        assert extended == approx(usual)


def test_a_partial_series_alone_stands_where_its_fit_puts_it(river):
    sources = river.floods, fl.fit(river.floods, "gp")
    alone, fitted = (plots.probability(x, bands=()).axes[0].lines[-1] for x in sources)
    assert np.allclose(alone.get_xydata(), fitted.get_xydata())


def test_a_bare_distribution_has_a_curve_and_no_band(saskatoon):
    dist = fl.distributions.Normal(7, 0.5, base=np.e)
    ax = plots.probability([dist, fl.fit(saskatoon, "gumbel")], paper="lognormal").axes[0]
    scores, flows = ax.lines[0].get_data()
    assert np.allclose(flows, np.exp(7 + 0.5 * scores)) and len(ax.collections) == 1
    for other, said in (([3, 5, 4], "fl.Peaks"), (fl.distributions.GEV([1, 2], 1, 0), "batch")):
        with pytest.raises(fl.FloodlabError, match=said):
            plots.probability(other)


def test_an_exceedance_models_band_takes_only_its_own_settings(river):
    model = fl.exceedance.model_a(river.floods)
    assert "WARNING" not in plots.probability(model, seed=1).axes[0].collections[0].get_label()
    with pytest.raises(fl.FloodlabError, match="interval does not apply to Model A"):
        plots.probability(model, interval="profile")
    with pytest.raises(fl.FloodlabError, match=r"bands=\[0.9\]"):
        plots.probability(model, level=0.9)


@pytest.mark.parametrize("paper", ["normal", "gumbel", "exponential"])
@pytest.mark.parametrize(("width", "size"), [(3.5, 7), (3.5, 10), (7.5, 12)])
def test_a_users_axes_follow_matplotlibs_settings(saskatoon, paper, width, size):
    with rc_context({"font.size": size}):
        figure = Figure(figsize=(width, 0.8 * width), layout="constrained")
        FigureCanvasAgg(figure)
        ax = figure.subplots()
        plots.probability(fl.fit(saskatoon, "lp3"), ax, paper=paper, replicates=100, title="")
        figure.draw_without_rendering()
    legend = ax.get_legend()
    assert {text.get_fontsize() for text in (*legend.get_texts(), *ax.texts)} == {size}
    assert ax.bbox.x0 < legend.get_window_extent().x0 < legend.get_window_extent().x1 < ax.bbox.x1
    for minor in (False, True):
        labels = ax.get_xticklabels(minor=minor)
        boxes = sorted((label.get_window_extent() for label in labels), key=lambda box: box.x0)
        assert len(boxes) > 3 and {label.get_fontsize() for label in labels} == {size}
        assert all(left.x1 < right.x0 for left, right in itertools.pairwise(boxes))


def test_each_records_floods_take_the_colour_of_its_fit(saskatoon):
    early, late = saskatoon.between(None, 1940), saskatoon.between(1941)
    ax = axes([fl.fit(early, "gev"), fl.fit(early, "gumbel"), fl.fit(late, "gev")])
    first, _, third, *points = ax.lines
    assert [line.get_color() for line in points] == [first.get_color(), third.get_color()]
    assert [sorted(line.get_ydata()) for line in points] == [sorted(early), sorted(late)]
    assert points[0].get_marker() != points[1].get_marker()
    with pytest.raises(fl.FloodlabError, match="different units"):
        axes([fl.fit(early, "gev"), fl.fit(late.converted("cfs"), "gev")])


def test_rainfall_is_not_called_a_flow(saskatoon):
    rain = fl.Peaks(saskatoon.values / 30, units="mm")
    ax = axes(fl.fit(rain, "gev"), quantity="Rainfall $")
    assert ax.get_ylabel() == "Rainfall $ (mm)" and list(symbols(ax)) == ["Observed"]
    assert plots.record(fl.Peaks(rain.values), quantity="Depth").axes[0].get_ylabel() == "Depth"
