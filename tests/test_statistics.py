from itertools import combinations, permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

import floodlab as fl
from floodlab import risk, screening
from floodlab.statistics import positions


def test_risk_is_the_binomial_chance_of_at_least_one():
    assert risk.risk([10, 100], 50) == approx(stats.binom.sf(0, 50, [0.1, 0.01]))
    assert risk.waiting_time(20, [1, 7]) == approx(stats.geom.pmf([1, 7], 0.05))


@given(st.floats(1.5, 1e5), st.integers(1, 10))
def test_risk_and_return_periods_invert(period, years):
    assert risk.design_return_period(risk.risk(period, years), years) == approx(period)
    assert risk.annual_return_period(risk.partial_return_period(period)) == approx(period)


def test_mixed_populations_and_partial_series_by_simulation(rng):
    either = (rng.random(400_000) < 1 / 20) | (rng.random(400_000) < 1 / 50)
    assert 1 / either.mean() == approx(risk.mixed_return_period(20, 50), rel=0.02)
    floods = rng.poisson(1 / risk.partial_return_period(2), 400_000)
    assert np.mean(floods > 0) == approx(1 / 2, abs=0.003)


def test_hardison_steps():
    assert [risk.hardison_limit(n) for n in (1, 2, 14, 15, 20, 25, 90)] == [
        1,
        2,
        10,
        15,
        50,
        100,
        100,
    ]


@pytest.mark.parametrize(
    "call",
    [
        lambda: risk.risk(1, 10),
        lambda: risk.risk(10, -1),
        lambda: risk.design_return_period(20, 50),
        lambda: risk.waiting_time(10, 1.5),
        lambda: fl.skew([1, 2]),
        lambda: fl.skew([1, 2, 4], "cs4"),
        lambda: fl.lmoments([3, 3, 3, 3]),
        lambda: fl.power_mean([0, 1], -1),
        lambda: fl.plotting_positions(5, "california"),
        lambda: screening.terry([], [1, 2, 3, 4, 5]),
        lambda: screening.wald_wolfowitz([1, 1, 1, 1, 9]),
    ],
)
def test_bad_input_is_our_error(call):
    with pytest.raises(fl.FloodlabError):
        call()


def test_skew_agrees_with_scipy(rng):
    x = rng.gamma(2, size=(3, 30))
    assert fl.skew(x, "none") == approx(stats.skew(x, axis=-1))
    assert fl.skew(x) == approx(stats.skew(x, axis=-1, bias=False))
    assert fl.skew(x, "cs2") == approx(fl.skew(x) * (1 + 8.5 / 30))


@pytest.mark.parametrize("law", ["pearson3", "lognormal3"])
def test_cs3_undoes_the_bias_of_its_own_law(rng, law):
    parent = stats.pearson3(1.5) if law == "pearson3" else stats.lognorm(0.45)
    mean_raw = fl.skew(parent.rvs((20_000, 30), random_state=rng), "none").mean()
    corrected = fl.statistics.moments.corrected(mean_raw, 30, "cs3", law)
    assert corrected == approx(parent.stats("s"), rel=0.03)


def test_lmoments_equal_their_definition_over_subsamples(rng):
    x = np.sort(rng.gamma(2, size=9))
    l2 = np.mean([b - a for a, b in combinations(x, 2)]) / 2
    l3 = np.mean([c - 2 * b + a for a, b, c in combinations(x, 3)]) / 3
    l4 = np.mean([d - 3 * c + 3 * b - a for a, b, c, d in combinations(x, 4)]) / 4
    assert fl.lmoments(x[::-1]) == approx((x.mean(), l2, l3 / l2, l4 / l2))


@pytest.mark.parametrize("order", [-3, -1, 0, 0.5, 1, 3])
def test_power_means_agree_with_scipy(saskatoon, order):
    assert fl.power_mean(saskatoon, order) == approx(stats.pmean(saskatoon.values, order))


def test_plotting_positions():
    assert fl.plotting_positions(10, "hazen")[0] == approx(0.05)
    assert fl.plotting_positions(10, "chegodayev")[0] == approx(0.7 / 10.4)
    assert fl.plotting_positions(10, "gringorten")[0] == approx(0.56 / 10.12)
    assert fl.plotting_positions(10, "cunnane") == approx(
        stats.mstats.plotting_positions(range(10))
    )


def test_expected_order_statistics_have_their_closed_forms():
    assert fl.expected_order_statistics(3) == approx(np.array([1.5, 0, -1.5]) / np.sqrt(np.pi))
    exponential = fl.expected_order_statistics(40, fl.laws.Exponential(0, 1).at_score)
    assert exponential == approx(np.cumsum(1 / np.arange(40, 0, -1))[::-1])


def test_hirsch_stedinger_by_hand():
    assert positions.hirsch_stedinger(np.array([3.0, 9, 5]), np.zeros(3)) == approx(
        [0.75, 0.25, 0.5]
    )
    # Two of ten years pass 100: one gauged, one remembered. Three gauged floods share the rest.
    flows = np.array([150, 10, 20, 30, 200, *[np.nan] * 5])
    found = positions.hirsch_stedinger(flows, np.array([0] * 4 + [100] * 6))
    assert found[:5] == approx([0.2 * 2 / 3, 0.8, 0.6, 0.4, 0.2 / 3])


def test_wald_wolfowitz_has_the_moments_of_all_orderings():
    u = [screening.wald_wolfowitz(x).statistic for x in permutations([1, 2, 2, 5, 9, 20])]
    assert (np.mean(u), np.var(u)) == approx((0, 1), abs=1e-9)


def test_rank_tests_agree_with_scipy_when_there_are_ties(rng):
    x = rng.integers(0, 12, 40)
    theirs = stats.mannwhitneyu(x[:15], x[15:], use_continuity=False, method="asymptotic")
    assert screening.mann_whitney(x[:15], x[15:]).p_value == approx(theirs.pvalue)
    assert screening.split_sample(x, 15).p_value == approx(theirs.pvalue)
    s = sum(np.sign(b - a) for a, b in combinations(x, 2))
    uncorrected = stats.norm.isf(stats.kendalltau(range(40), x).pvalue / 2)
    assert abs(screening.mann_kendall(x).statistic) == approx(uncorrected * (abs(s) - 1) / abs(s))


def test_terry_is_a_t_test_on_normal_scores_and_ties_do_not_depend_on_order(rng):
    x = rng.normal(size=25)
    scores = fl.expected_order_statistics(25)[np.argsort(np.argsort(-x))]
    expected = stats.ttest_ind(scores[:9], scores[9:]).statistic
    assert screening.terry(x[:9], x[9:]).statistic == approx(expected)
    a, b = [1, 2, 2, 3], [2, 3, 3, 5, 8]
    assert screening.terry(a, b).statistic == approx(-screening.terry(b, a).statistic)


TESTS = {
    "wald_wolfowitz": screening.wald_wolfowitz,
    "anderson": screening.anderson,
    "mann_kendall": screening.mann_kendall,
    "split_sample": screening.split_sample,
    "mann_whitney": lambda x: screening.mann_whitney(x[:12], x[12:]),
    "terry": lambda x: screening.terry(x[:12], x[12:]),
}


@pytest.mark.parametrize("name", TESTS)
def test_each_test_holds_its_size_and_sees_a_drift(rng, name):
    records = rng.gumbel(100, 30, (1500, 40)).round()
    rejected = np.mean([TESTS[name](x).p_value < 0.05 for x in records])
    assert rejected == approx(0.05, abs=3 * np.sqrt(0.05 * 0.95 / 1500))
    assert TESTS[name](records[0] + 10 * np.arange(40)).reading.startswith("Evidence")


def test_terry_as_printed_rejects_a_third_of_true_hypotheses(rng):
    scores = fl.expected_order_statistics(59)
    c = 2 * rng.permuted(np.tile(scores, (5000, 1)), axis=1)[:, :16].sum(axis=1)
    r2 = c**2 / (58 * 16 * 43 / (59 * 58) * np.sum(scores**2))
    critical = stats.t.isf(0.025, 57) ** 2
    assert np.mean(r2 > critical / (57 + critical)) == approx(0.33, abs=0.02)


def test_saskatoon_seasons(saskatoon):
    for inside, t in ((saskatoon.dates.month <= 4, 0.66), (saskatoon.dates.month >= 9, 1.32)):
        result = screening.terry(saskatoon.values[inside], saskatoon.values[~inside])
        assert abs(result.statistic) == approx(t, abs=0.005)
