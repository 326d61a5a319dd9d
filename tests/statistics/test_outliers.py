import numpy as np
import pytest
from pytest import approx
from scipy import stats

from floodlab import outliers


@pytest.mark.slow
def test_outlier_tests_hold_their_size(rng):
    samples = 10 ** rng.normal(3, 0.3, (3000, 30))
    assert np.mean([outliers.grubbs_beck(x).count > 0 for x in samples]) == approx(0.1, abs=0.02)
    p = np.array([outliers.multiple_grubbs_beck(x, exact=True).p_values for x in samples[:500]])
    assert np.mean(p < 0.1, axis=0)[[0, 4, 14]] == approx([0.1] * 3, abs=0.04)


def test_multiple_test_finds_outliers_that_mask_each_other(saskatoon):
    flows = [*saskatoon.values, *range(30, 38)]
    assert outliers.grubbs_beck(flows).count == 0
    assert outliers.multiple_grubbs_beck(flows).count == 9  # the eight, and 1970's 399
    assert outliers.multiple_grubbs_beck([0] * 20 + [5, 6, 9, 12]).count == 20


@pytest.mark.parametrize("n", [10, 15, 20])
def test_the_grubbs_beck_threshold_is_the_critical_value_from_students_t(rng, n):
    logs = np.append(rng.normal(3, 0.1, n - 1), 1)
    found = (logs.mean() - np.log10(outliers.grubbs_beck(10**logs).threshold)) / logs.std(ddof=1)
    # In a small sample, two values can hardly both lie so low. Each then has a probability of
    # 10% / n, and its distance from the others has Student's distribution.
    t = stats.t.isf(0.1 / n, n - 2)
    assert found == approx((n - 1) * t / np.sqrt(n * (n - 2 + t**2)), abs=0.005)
