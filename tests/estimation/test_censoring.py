import numpy as np
import pytest
from pytest import approx
from scipy import integrate, stats

import floodlab as fl
from floodlab import distributions
from floodlab.distributions import expected_moments, moment_errors
from floodlab.statistics import outliers

PARENT = distributions.Pearson3(3, 0.3, -0.4, base=10)


def moments(fit):
    return fit.dist.location, fit.dist.scale, fit.dist.shape


@pytest.mark.parametrize("skew", [-1.5, 0, 1e-5, 0.8])
@pytest.mark.parametrize(("lower", "upper"), [(-np.inf, 0.3), (-0.5, 0.3), (0.9, np.inf)])
def test_censored_moments_by_quadrature(skew, lower, upper):
    dist = stats.pearson3(skew if skew > 1e-4 or skew < 0 else 0)
    low, high = max(lower, -2 / skew if skew > 0.1 else -30), min(upper, 4 / 3 if skew < 0 else 30)
    sums = [integrate.quad(lambda k, r=r: k**r * dist.pdf(k), low, high)[0] for r in range(7)]
    found = expected_moments.moments_between(*map(np.array, (lower, upper, skew)), 6)
    assert found == approx(np.divide(sums[1:], sums[0]), rel=1e-4, abs=1e-4)


def test_with_nothing_censored_it_is_method_6(saskatoon):
    method_6 = fl.fit(saskatoon, **fl.published.NINE_METHODS[6])
    assert fl.fit(saskatoon, "logpearson3", "ema").params == approx(method_6.params, rel=1e-9)


def test_recovers_the_parent_from_a_censored_record(rng):
    flows = PARENT.draw(30_000, rng)
    years = np.arange(30_000)
    known = (years >= 20_000) | (flows > 2500)
    flags = np.where(years < 20_000, "historic", "")
    peaks = fl.Peaks(np.where(flows < 500, 0, flows)[known], years=years[known], flags=flags[known])
    fit = fl.fit(peaks, "logpearson3", "ema", low_threshold=500, perception=[(0, 19_999, 2500)])
    assert moments(fit) == approx((3, 0.3, -0.4), abs=0.05)
    assert fit.return_level(100) == approx(PARENT.isf(0.01), rel=0.015)


def test_a_censored_floods_value_does_not_matter(saskatoon):
    fits = [fl.fit([*saskatoon.values, tiny], "logpearson3", "ema") for tiny in (0, 0.1, 20)]
    assert fits[0].params == fits[1].params == fits[2].params
    assert "censored as below 399: 1." in fits[1].notes[0]


def test_memory_narrows_the_interval_and_a_sure_regional_skew_rules(saskatoon):
    def width(**options):
        table = fl.fit(saskatoon, "logpearson3", "ema", **options).interval(100, replicates=400)
        assert (table.attrs["method"], table.attrs["failures"]) == ("fiducial", 0)
        return table.upper[100] / table.lower[100]

    assert (
        width(perception=[(1612, 1911, 5000)])
        < width()
        > width(regional_skew=0.1, regional_mse=0.02)
    )
    assert (
        fl.fit(saskatoon, "logpearson3", "ema", regional_skew=-0.3, regional_mse=0).dist.shape
        == -0.3
    )


def test_a_historic_flood_is_set_aside_unless_it_has_a_period(saskatoon):
    longer = saskatoon.with_flood(6000, 1875, historic=True)
    for dist, method in (("gev", None), ("logpearson3", "ema")):
        fit = fl.fit(longer, dist, method)
        assert fit.params == fl.fit(saskatoon, dist, method).params
        assert any("set aside" in note and "perception" in note for note in fit.notes)
    fit = fl.fit(longer, "logpearson3", "ema", perception=[(1812, 1920, 5000)])
    assert "99 below their perception threshold, and 1 with" in fit.notes[-1]
    assert fit.plotting_positions().iloc[0].tolist() == approx([6000, 2 * 159])


@pytest.mark.parametrize(
    "options",
    [
        {"perception": [(1812, 1911)]},
        {"perception": [(1911, 1812, 5000)]},
        {"perception": [(1812, 1911, 7000)]},
        {"perception": [(1812, 1911, 5000), (1900, 1905, 100)]},
        {"regional_skew": 0.2},
        {"low_threshold": 3500},
        {"low_threshold": "dixon"},
        {"skew": "cs2"},
        {"rate": 2},
    ],
)
def test_bad_options(saskatoon, options):
    with pytest.raises(fl.FloodlabError):
        fl.fit(saskatoon.with_flood(6000, 1875, historic=True), "logpearson3", "ema", **options)


def test_a_range_is_fitted_as_one_whatever_value_is_shown(saskatoon):
    def fit(shown, lower, upper):
        flows = saskatoon.values
        peaks = fl.Peaks([*flows, shown], lower=[*flows, lower], upper=[*flows, upper])
        return fl.fit(peaks, "logpearson3", "ema")

    assert fit(5000, 4000, 9000).params == fit(8000, 4000, 9000).params
    floods = [
        fit(5000, *ends).return_level(100) for ends in [(0, 5000), (5000, 5000), (5000, np.inf)]
    ]
    assert floods == sorted(set(floods))
    exact, narrow = fit(5000, 5000, 5000), fit(5000, 4999, 5001)
    assert narrow.return_level(100) == approx(exact.return_level(100), rel=0.01)  # bias factors
    assert narrow.warnings == () and "Floods fitted as a range: 1." in narrow.notes


def test_a_crest_stage_gauges_blank_years_are_its_less_thans(saskatoon):
    seen = saskatoon.values >= 900
    blank = fl.fit(
        fl.Peaks(saskatoon.values[seen], years=saskatoon.years[seen]),
        "logpearson3",
        "ema",
        perception=[(1912, 1970, 900)],
        low_threshold=0,
    )
    marked = fl.Peaks(np.maximum(saskatoon.values, 900), flags=np.where(seen, "", "less than"))
    assert fl.fit(marked, "logpearson3", "ema", low_threshold=0).params == approx(blank.params)
    assert (blank.model.censoring.perception == 900).all()
    assert np.isfinite(blank.plotting_positions().to_numpy()).all()


def test_a_paleofloods_year_is_read_as_written():
    peaks = fl.read("year,flow\n650,900\n" + "".join(f"{1950 + n},{n + 9}\n" for n in range(9)))
    assert peaks.years[0] == 650 and "taken as written: 650" in peaks.notes[0]


def test_errors_of_the_moments_agree_with_simulation(rng):
    thresholds = np.repeat([-np.inf, -0.5, 1.2], [1000, 1000, 2000])
    logs = distributions.Pearson3(0, 1, 0.3).draw((1500, 4000), rng)
    hidden = logs < thresholds
    counts = np.stack([hidden[:, thresholds == t].sum(axis=1) for t in (-0.5, 1.2)], axis=1)
    ranges = np.array(-np.inf), np.array([-0.5, 1.2]), counts
    fits = expected_moments.expected_moments(np.where(hidden, np.nan, logs), ranges)
    simulated = np.cov([fits.location, fits.scale**2, fits.shape])
    worked_out = moment_errors.covariance(np.array([0, 1, 0.3]), thresholds)
    units = np.sqrt(np.outer(np.diag(simulated), np.diag(simulated)))
    assert worked_out / units == approx(simulated / units, abs=0.11)  # three standard errors


@pytest.mark.parametrize("test", outliers.TESTS)
@pytest.mark.parametrize("n", [10, 25, 60])
def test_outliers_in_a_batch_are_those_of_each_record(test, n, rng):
    logs = np.sort(distributions.Pearson3(3, 0.3, -1).draw((60, n), rng))
    each = [outliers.TESTS[test](10**row).count for row in logs]
    assert outliers.count_in_batch(logs, test).tolist() == each and 0 == min(each) < max(each)


def test_a_runaway_skew_stops_at_the_floor_and_says_so():
    flows = [0] * 12 + [300, 700, 850, 900, 930, 950, 960, 970, 980, 990, 995, 1000]
    fit = fl.fit(flows, "logpearson3", "ema", low_threshold=300)
    assert fit.dist.shape == -1.41 and "floor" in fit.warnings[0]


@pytest.mark.parametrize(("formula", "a"), [(None, 0), ("hazen", 0.5), ("cunnane", 0.4)])
def test_every_plotting_formula_keeps_the_history(saskatoon, formula, a):
    record = saskatoon.with_flood(6000, 1850, historic=True).with_flood(5000, 1880, historic=True)
    fit = fl.fit(record, "logpearson3", "ema", perception=[(1812, 1911, 4500)])
    # Two floods of 159 years exceeded the threshold, and share that probability by the formula.
    expected = 2 / 159 * (1 - a) / (3 - 2 * a)
    assert fit.plotting_positions(formula).return_period[0] == approx(1 / expected)
    if formula:
        assert fl.goodness.quantile_pairs(fit, formula).fitted[0] == approx(fit.dist.isf(expected))
        ema, plain = fl.fit(saskatoon, "lp3", "ema"), fl.fit(saskatoon, "lp3")
        assert ema.plotting_positions(formula).equals(plain.plotting_positions(formula))
