"""What the error of a regional skew adds to a confidence interval."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import floodlab as fl


@pytest.mark.parametrize("method", ["bootstrap", "fiducial"])
def test_the_weighted_skew_has_the_variance_of_two_independent_estimates_combined(method):
    n, aep = 200, 1e-4
    logs = stats.norm.isf(fl.plotting_positions(n), 3, 0.2)
    # The skew of a normal sample has a variance of 6 / n. A regional skew that is just as good
    # halves that.
    fit = fl.fit(10**logs, "lp3", "ema", low_threshold=0, regional_skew=0, regional_mse=6 / n)
    z = stats.norm.isf(aep)
    by_skew = (z**2 - 1) / 6  # the slope of the frequency factor at a skew of zero
    error = logs.std(ddof=1) * np.sqrt((1 + z**2 / 2) / n + by_skew**2 * 3 / n)
    _, lower, upper = fit.interval(1 / aep, 0.8, method, replicates=4000).iloc[0]
    # The distance between two such percentiles of 4000 replicates is known to 1.4%. We allow four
    # times that, and 2% for the terms that a large-sample formula leaves out.
    assert np.log10(upper / lower) == approx(2 * stats.norm.isf(0.1) * error, rel=0.08)
