import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import stats

import floodlab as fl
from floodlab import diagnostics


def test_diagnostics(river):
    floods = river.flow.peaks_over(100)
    counts = np.bincount(floods.years - 1961, minlength=60)
    scan = diagnostics.threshold_scan(river.flow, [100]).iloc[0]
    assert scan.dispersion == approx(counts.var(ddof=1) / counts.mean())
    assert stats.chi2.cdf(59 * scan[["lower", "upper"]], 59) == approx([0.05, 0.95])
    assert scan.mean_excess == approx(floods.values.mean() - 100)
    assert scan.k == approx(fl.fit(floods, "gp", location=100).params["k"])
    table = diagnostics.poisson_counts(floods)
    assert table.observed.sum() == 60 and table.observed @ table.index == len(floods)
    assert table.poisson[0] == approx(60 * np.exp(-floods.rate))
    assert diagnostics.successive_peaks(floods).days.min() >= 8
    assert diagnostics.monthly_shares(floods)[4] == approx(np.mean(floods.dates.month == 4))


@pytest.mark.parametrize("k", [-0.15, 0.2])
def test_the_modified_scale_of_a_generalized_pareto_is_the_same_at_every_threshold(rng, k):
    # SciPy's shape has the opposite sign to k. This parent starts at a flow of zero, so its scale
    # is the one to which every threshold should lead back.
    floods = stats.genpareto(-k, 0, 60).isf(fl.plotting_positions(4000))
    flows = np.zeros((len(floods), 10))
    flows[:, 5] = rng.permutation(floods)
    flow = fl.DailyFlow(flows.ravel(), pd.date_range("1901-01-01", periods=flows.size))
    scan = diagnostics.threshold_scan(flow, [20, 50, 80])
    # The floods are evenly spaced quantiles, so the only error comes from their finite number.
    assert scan.modified_scale.tolist() == approx([60] * 3, rel=0.02)
