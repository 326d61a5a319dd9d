from itertools import combinations, permutations

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import floodlab as fl
from floodlab import screening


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
@pytest.mark.slow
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


def test_andersons_statistic_averages_zero_over_all_orderings():
    u = [screening.anderson(x).statistic for x in permutations([1, 2, 2, 5, 9, 20])]
    assert np.mean(u) == approx(0, abs=1e-9)


def test_terrys_p_value_is_two_sided_like_that_of_the_permutation_test(rng):
    x = rng.normal(size=40) + np.repeat([0.4, 0], 20)
    scores = fl.expected_order_statistics(40)[np.argsort(np.argsort(-x))]
    shuffled = rng.permuted(np.tile(scores, (20_000, 1)), axis=1)
    p = np.mean(abs(shuffled[:, :20].sum(axis=1)) >= abs(scores[:20].sum()))
    # We allow four binomial errors, and 0.005 because Student's t is an approximation here.
    allowed = 4 * np.sqrt(p * (1 - p) / 20_000) + 0.005
    assert screening.terry(x[:20], x[20:]).p_value == approx(p, abs=allowed)
