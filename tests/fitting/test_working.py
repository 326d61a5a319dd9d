"""The tables with which a calculation by hand is checked, and other courses' answers."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import floodlab as fl
from floodlab.distributions import Gumbel, Normal, Pearson3
from floodlab.distributions.catalog import FAMILIES
from floodlab.distributions.gumbel import reduced_mean_sd

EVERY_FIT = [(name, method) for name in FAMILIES for method in FAMILIES[name].methods]


def test_the_siletz_as_bedient_huber_and_vieux_work_it(example):
    peaks = example("textbook/siletz")
    logs = peaks.describe().log10
    assert (round(logs["mean"], 4), round(logs["sd"], 5), round(logs["skew"], 4)) == (
        4.2921,
        0.12905,
        -0.1565,
    )
    fits = [("normal",), ("lognormal", "log-moments"), ("pearson3",)]
    floods = [round(fl.fit(peaks, *fit).table().estimate[100], -1) for fit in fits]
    assert floods == [34_620, 39_110, 38_010]
    weighted = fl.fit(peaks, "lp3", "moments", regional_skew=0, regional_mse=0.302)
    assert round(weighted.dist.shape, 4) == -0.1242
    assert round(weighted.return_level(100), -1) == 38_060


def test_problems_that_give_only_statistics():
    dists = [
        Normal.from_moments(1550, 435),
        Gumbel.from_moments(1550, 435),
        Gumbel.from_moments(1550, 435, n=35),
        Pearson3.from_moments(3.05, 0.3, -0.2, base=10),
    ]
    assert [round(dist.return_level(100)) for dist in dists] == [2562, 2914, 3115, 5053]
    factors = Pearson3.from_moments(0, 1, [0.5, -0.5]).frequency_factor(100)
    assert factors.round(3).tolist() == [2.686, 1.955]
    constants = np.round([reduced_mean_sd(n) for n in (10, 20, 50)], 4).tolist()
    assert constants == [[0.4952, 0.9496], [0.5236, 1.0628], [0.5485, 1.1607]]
    assert "mean = 0.5236, reduced standard deviation = 1.0628" in repr(
        Gumbel.from_moments(0, 1, n=20)
    )
    assert round(fl.risk.exactly(2, 50, 15), 4) == 0.0323


def test_fishkill_creek_has_no_outlier(example):
    peaks = example("b17b_fishkill")
    low, high = fl.outliers.limits(peaks)
    assert (round(low), round(high)) == (579, 9425)
    assert low < peaks.values.min() and peaks.values.max() < high


def test_each_outlier_limit_is_crossed_by_one_normal_sample_in_ten(rng):
    samples = 10 ** rng.normal(3, 0.2, (3000, 30))
    low, high = np.transpose([fl.outliers.limits(x) for x in samples])
    shares = [np.mean(samples.min(axis=1) < low), np.mean(samples.max(axis=1) > high)]
    assert shares == approx([0.1, 0.1], abs=0.015)
    assert fl.outliers.limits([0, 0, *samples[0]]) == approx((low[0], high[0]))


def test_the_probabilities_of_each_count_make_up_the_risk():
    each = fl.risk.exactly(np.arange(31), 20, 30)
    assert (each.sum(), each[1:].sum()) == approx((1, fl.risk.risk(20, 30)))
    for arguments, words in [((50, 15, 2), "count first"), ((1.5, 50, 15), "fraction")]:
        with pytest.raises(fl.FloodlabError, match=words):
            fl.risk.exactly(*arguments)


def test_describe_agrees_with_scipy(saskatoon):
    table = saskatoon.describe()
    assert table.index.tolist() == ["n", "mean", "sd", "cv", "skew", "l1", "l2", "t3", "t4"]
    for name, x in {"flow": saskatoon.values, "log10": np.log10(saskatoon.values)}.items():
        moments = [x.mean(), x.std(ddof=1), stats.variation(x, ddof=1), stats.skew(x, bias=False)]
        assert table[name].tolist() == approx([59, *moments, *stats.lmoment(x)])


@pytest.mark.parametrize(
    ("flows", "known"), [([], 1), ([3], 3), ([3, 4], 6), ([3, 4, 8], 8), ([5, 5, 5, 5], 6)]
)
def test_a_short_record_gives_what_it_can(flows, known):
    table = fl.Peaks(flows).describe()
    assert table.flow.notna().sum() == known and "needs more floods" in repr(table)


def test_zeros_and_flagged_floods_are_not_passed_over_in_silence(saskatoon):
    table = saskatoon.with_flood(0).describe()
    assert table.loc["n"].tolist() == [60, 59] and "leaves out 1" in table.round()._repr_html_()
    historic = saskatoon.with_flood(6000, 1875, historic=True)
    for table in (historic.describe(), historic.ranked()):
        assert repr(table).startswith("Warning: Historic")
    assert fl.fit(historic, "gumbel").peaks.ranked().flow[0] == 3936


@pytest.mark.parametrize("formula", ["weibull", "gringorten"])
def test_ranked_agrees_with_the_plotted_points(saskatoon, river, formula):
    for peaks, name in ((saskatoon, "gev"), (river.floods, "gp")):
        table, points = peaks.ranked(formula), fl.fit(peaks, name).plotting_positions(formula)
        assert table[["flow", "return_period"]].to_numpy() == approx(points.to_numpy())
        assert table.reduced_variate.to_numpy() == approx(stats.gumbel_r.isf(table.aep))
        assert table["rank"].tolist() == list(range(1, len(peaks) + 1))
    assert saskatoon.ranked().loc[0, ["year", "aep"]].tolist() == approx([1953, 1 / 60])


def test_floods_without_a_rate_are_not_ranked_as_annual_maxima():
    flows = [5, 8, 6, 9]
    for peaks in (fl.Peaks(flows, threshold=4), fl.Peaks(flows, years=[2001, 2001, 2002, 2002])):
        with pytest.raises(fl.FloodlabError, match="not one a year"):
            peaks.ranked()
    assert fl.Peaks(flows, observed_years=2).ranked().return_period[0] == approx(2.5)


@pytest.mark.parametrize(("name", "method"), EVERY_FIT)
def test_every_table_can_be_checked_from_its_own_note(saskatoon, name, method):
    fit = fl.fit(saskatoon, name, method)
    table = fit.table([10, 100])
    assert table.columns.tolist() == ["aep", "frequency_factor", "estimate", "standard_error"]
    is_of_logs = table.attrs["notes"][0].startswith("log10")
    moments = saskatoon.describe()["log10" if is_of_logs else "flow"]
    by_hand = moments["mean"] + table.frequency_factor.to_numpy() * moments["sd"]
    assert (10**by_hand if is_of_logs else by_hand) == approx(fit.return_level([10, 100]))
    try:
        assert table.standard_error.tolist() == approx(fit.standard_error([10, 100]))
    except fl.FitError:
        assert table.standard_error.isna().all() and "no large-sample" in repr(table)


def test_tables_of_partial_series_dry_years_and_censored_records(saskatoon, river):
    partial = fl.fit(river.floods, "gp")
    assert partial.table(2).aep[2] == approx(1 - np.exp(-0.5))
    assert partial.table(2, annual=True).loc[2, ["aep", "estimate"]].tolist() == approx(
        [0.5, partial.return_level(2, annual=True)]
    )
    dry = fl.fit([0, 3, 0, 14, 0, 5, 0, 0, 9, 0, 2, 0], "ln2", "log-moments", zeros="conditional")
    factors = dry.table([2, 100]).frequency_factor
    assert np.isnan(factors[2]) and factors[100] == approx(stats.norm.isf(0.01 * 12 / 5))
    ema = fl.fit(saskatoon.with_flood(0), "lp3", "ema")
    assert ema.table(100).frequency_factor[100] == approx(stats.pearson3.isf(0.01, ema.dist.shape))
    assert repr(fl.fit([3, 9, 4, 5, 8], "gumbel").table()).startswith("Warning: The record has")


def test_a_log_pearson_fit_shows_the_moments_of_the_logarithms_first(saskatoon):
    fit = fl.fit(saskatoon, "lp3", regional_skew=-0.2, regional_mse=0.1)
    logs = saskatoon.describe().log10
    assert repr(fit).splitlines()[1] == (
        f"  Fitted moments of log10(flow): mean = {logs['mean']:.5g}, standard deviation = "
        f"{logs['sd']:.5g}, station skew = {logs['skew']:.5g}, weighted skew = {fit.dist.shape:.5g}"
    )
    assert list(fit.params) == ["alpha", "lambda", "m"] and "alpha = " in repr(fit)
    assert f"mean = {logs['mean']:.5g}" in repr(fl.fit(saskatoon, "ln2", "log-moments"))
