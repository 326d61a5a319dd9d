"""The p-value of the Kolmogorov-Smirnov test, when the parameters are estimated."""

import numpy as np
from pytest import approx
from scipy import stats

import floodlab as fl


def test_the_p_value_is_that_of_scipys_parametric_bootstrap(saskatoon, rng):
    logs = np.log(saskatoon.values[:30])
    ours = fl.goodness.kolmogorov_smirnov(fl.fit(logs, "normal"), replicates=5000).p_value
    p = stats.goodness_of_fit(stats.norm, logs, statistic="ks", n_mc_samples=5000, rng=rng).pvalue
    assert ours == approx(p, abs=4 * np.sqrt(2 * p * (1 - p) / 5000))
