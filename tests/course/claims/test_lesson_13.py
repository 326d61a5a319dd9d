"""Lesson 13's claims about what-ifs that no cell prints."""

from pytest import approx

import floodlab as fl


def test_the_change_is_small_beside_the_interval_and_the_allowance_moves_both_limits(saskatoon):
    both, dropped = (
        fl.analyze(saskatoon, return_periods=[100], drop_largest=True, scale_floods=factor)
        for factor in (1.2, 1)
    )
    limits = ["lower", "upper"]
    lower, upper = both.table.loc[0, limits]
    assert both.table.estimate[0] - both.effects.before[0] < (upper - lower) / 10
    assert [lower, upper] == approx((1.2 * dropped.table.loc[0, limits]).tolist(), rel=1e-6)


def test_the_exercises_changes_multiply(saskatoon):
    both = fl.analyze(saskatoon, return_periods=[100], drop_years="1912-1929", scale_floods=1.25)
    assert both.effects.change.round(2).tolist() == [-0.10, 0.25, 0.12]
