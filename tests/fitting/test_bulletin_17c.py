"""The rest of Bulletin 17C's examples, and PeakFQ's answers for other gauges."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import stats

import floodlab as fl
from floodlab.distributions import moment_errors
from floodlab.distributions.censoring import moments_of
from floodlab.distributions.regional_skew import station_skew_mse

GAUGES = ["06177720", "06177820", "06185500", "06324500", "06327450", "06327700", "06328100"]


@pytest.fixture
def case(shared):
    """Return a record's fit, its published moments and its published floods."""
    folder = shared / "worked-examples" / "bulletin-17c"

    def rows(file, record, source=None):
        table = pd.read_csv(folder / f"{file}.csv")
        return table[(table.record == record) & (source is None or table.source == source)]

    def fitted(record, source, **options):
        printed = rows("expected_moments", record, source).iloc[0]
        options |= printed[["regional_skew", "regional_mse"]].dropna().to_dict()
        options["perception"] = rows("perception", record).to_numpy()[:, 1:].tolist()
        fit = fl.fit(fl.read(folder / f"{record}.csv"), "logpearson3", "ema", **options)
        return fit, printed, rows("expected_quantiles", record, source)

    return fitted


def moments(fit):
    return [fit.dist.location, fit.dist.scale, fit.dist.shape]


def printed_flood(printed):
    return fl.distributions.Pearson3(*printed[["mean", "sd", "skew"]], base=10).isf(0.01)


@pytest.mark.parametrize("name", ["arkansas", "bear_creek", "santa_cruz", "american"])
def test_the_bulletins_moments(case, name):
    options = {"low_threshold": 1200} if name == "bear_creek" else {}
    fit, printed, _ = case(f"b17c_{name}", "B17C", **options)
    assert moments(fit) == approx(printed[["mean", "sd", "skew"]].tolist(), abs=1e-5)
    assert fit.model.censoring.low_outliers == printed.low_count


@pytest.mark.parametrize("gauge", GAUGES)
def test_peakfq_7(case, gauge):
    fit, printed, floods = case(f"wymt_{gauge}", "PeakFQ 7.4")
    years = fit.model.censoring
    assert (years.low_threshold, years.low_outliers) == (printed.low_threshold, printed.low_count)
    assert moments(fit) == approx(printed[["mean", "sd", "skew"]].tolist(), abs=5e-4)
    assert years.skew_mse(moments_of(years.station)) == approx(printed.station_skew_mse, abs=5e-4)
    if len(floods):
        limits = fit.interval(floods["T"], 0.9, "bulletin17c")
        misses = limits.to_numpy() / floods[list(limits)].to_numpy() - 1
        # One limit, the upper at T = 500, is further off than the rest. The cause is unknown.
        further = [-0.0032] if gauge == "06328100" else []
        assert misses[abs(misses) > 0.003] == approx(further, abs=1e-4)
    default = fit.interval(100, replicates=200).loc[100]
    assert default.lower < default.estimate < default.upper


def test_big_sandy_by_the_latest_program(case):
    fit, _, floods = case("big_sandy", "peakfq 8.1")
    limits = fit.interval(floods["T"], 0.9, "bulletin17c")
    assert limits.to_numpy() == approx(floods[list(limits)].to_numpy(), rel=0.01)


def test_big_sandy_by_the_earliest_differs_in_two_conventions(case):
    """It took all 84 years for the bias factors and for the skew's error, censored or not."""
    fit, printed, _ = case("big_sandy", "PeakfqSA 2012")
    assert fit.return_level(100) == approx(printed_flood(printed), rel=0.01)
    x, n = np.log10(fit.peaks.values), 84

    def plain_ema(weight):
        mean, sd, skew = x.mean(), x.std(), 0.01
        for _ in range(40):
            z = np.linspace(mean - 9 * sd, np.log10(18_000), 20_001)
            years = stats.pearson3.pdf(z, skew, mean, sd)
            years *= (n - len(x)) / years.sum()
            mean = (x.sum() + years @ z) / n
            sd = np.sqrt((n / (n - 1) * np.sum((x - mean) ** 2) + years @ (z - mean) ** 2) / n)
            third = n**2 / (n - 1) / (n - 2) * np.sum((x - mean) ** 3) + years @ (z - mean) ** 3
            skew = (1 - weight) * third / n / sd**3 + weight * printed.regional_skew
        return [mean, sd, skew]

    error = station_skew_mse(plain_ema(0)[2], n)
    theirs = plain_ema(error / (error + printed.regional_mse))
    assert theirs == approx(printed[["mean", "sd", "skew"]].tolist(), abs=1e-4)


def test_peakfq_8_differs_only_in_the_regional_skews_weight(case):
    fit, printed, _ = case("wymt_06327450", "peakfq 8.1")
    assert fit.model.censoring.station.shape == approx(printed.station_skew, abs=1e-5)
    assert fit.return_level(100) / printed_flood(printed) == approx(1.044, abs=1e-3)
    held = fl.fit(fit.peaks, "logpearson3", "ema", regional_skew=printed["skew"], regional_mse=0)
    assert moments(held) == approx(printed[["mean", "sd", "skew"]].tolist(), abs=1e-4)


def test_the_bulletins_limits_need_its_fit(saskatoon):
    with pytest.raises(fl.FitError, match="ema"):
        fl.fit(saskatoon, "logpearson3").interval(100, method="bulletin17c")


@pytest.mark.slow
def test_the_bulletins_limits_say_when_too_little_is_measured():
    half_dry = fl.fit([0, 0, 0, 0, 0, 196, 2089, 462, 643, 864], "logpearson3", "ema")
    assert "Do not design" in half_dry.interval(100, 0.9, "bulletin17c").attrs["warnings"][-1]
    with pytest.raises(fl.FitError, match="Use the default confidence interval"):
        moment_errors.eight_points(np.ones(3), np.array([[1, 2, 0], [2, 1, 0], [0, 0, 1.0]]))


def test_a_singular_covariance_gives_the_same_limits_however_it_is_rounded():
    flows = np.array([0, 0, 0, 411, 2825, 626, 789, 254, 1276, 1460])
    uppers = [
        fl.fit(unit * flows, "logpearson3", "ema").interval(100, 0.9, "bulletin17c").upper / unit
        for unit in (1, 0.1, 3, 35.3)
    ]
    assert np.ravel(uppers) == approx(uppers[0][100], rel=0.001)
