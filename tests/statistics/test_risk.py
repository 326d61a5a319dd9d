import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

from floodlab import risk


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


def test_the_approximate_design_return_period_gives_the_risk_to_second_order():
    wanted = np.array([0.02, 0.1, 0.3])
    periods = risk.design_return_period(wanted, 1000, approximate=True)
    # Over a long life, the first term that the approximation leaves out is r³ / 12.
    assert (abs(stats.binom.sf(0, 1000, 1 / periods) - wanted) < wanted**3 / 6).all()
