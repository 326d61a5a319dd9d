"""What goes into a model: covariates and causes, series of the wrong kind, and too few floods."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import floodlab as fl
from floodlab.distributions import GEV


@pytest.fixture
def newest_first(rng):
    index = rng.normal(size=40)
    flows = GEV(100 + 25 * index, 20, -0.1).rvs(random_state=rng)
    return pd.DataFrame({"year": np.arange(2020, 1980, -1), "flow": flows, "soi": index})


def test_a_covariate_is_matched_by_year_or_date_and_never_by_a_changed_order(newest_first):
    table, peaks = newest_first, fl.read(newest_first[["year", "flow"]])
    right = fl.trend.fit(table.flow.to_numpy(), location=table.soi).slope
    dates = pd.to_datetime(table.year.astype(str) + "-06-30")
    for index in (table.year, dates):
        assert fl.trend.fit(peaks, location=table.soi.set_axis(index)).slope == approx(right, 1e-4)
    for unlabelled in (table.soi, table.soi.to_numpy(), table.soi.tolist()):
        with pytest.raises(fl.FloodlabError, match="cannot be matched by position.*set_index"):
            fl.trend.fit(peaks, location=unlabelled)
    monthly = pd.Series(np.arange(480.0), pd.date_range("1981-01-01", periods=480, freq="MS"))
    with pytest.raises(fl.FloodlabError, match="exactly one value for 1981-2020"):
        fl.trend.fit(peaks, location=monthly)


def test_fremantle_newest_first(shared):
    table = pd.read_csv(shared / "worked-examples/beyond/coles_fremantle.csv").iloc[::-1]
    year, level, soi = (table[name] for name in table.columns[:3])
    peaks = fl.read(pd.DataFrame({"year": year, "flow": level}))
    trend = fl.trend.fit(peaks, location=soi.set_axis(year))
    assert (trend.slope, trend.p_value) == approx((0.0619, 0.007), abs=5e-4)


def test_a_risks_covariate_is_matched_by_year(newest_first):
    soi = newest_first.set_index("year").soi
    trend = fl.trend.fit(newest_first.set_index("year").flow, location=soi, scale="year")
    in_order = soi.sort_index().loc[2001:2010].to_numpy()
    assert trend.risk(200, 2001, 2010, soi) == trend.risk(200, 2001, 2010, in_order)


def test_causes_are_matched_by_date_and_none_may_be_missing(river):
    floods = river.floods.select(~river.floods.dates.duplicated())
    causes = pd.Series(floods.flags, floods.dates)
    right = fl.exceedance.model_c(floods, floods.flags).params
    assert fl.exceedance.model_c(floods, causes.iloc[::-1]).params.equals(right)
    for missing in (np.nan, None, ""):
        with pytest.raises(fl.FloodlabError, match=r"without a cause: 4 \(196"):
            fl.exceedance.model_c(floods, [missing] * 4 + [*floods.flags[4:]])


def test_a_bare_array_of_daily_flows_is_refused_with_a_remedy_that_works(river):
    flows = river.flow.between(1961, 1980).values
    for model in (lambda x: fl.fit(x, "gev"), fl.analyze, fl.bayes.fit):
        with pytest.raises(fl.FloodlabError, match="as daily flows do.*DailyFlow"):
            model(flows)
    maxima = fl.DailyFlow(flows, pd.date_range("1961-01-01", periods=len(flows))).annual_maxima()
    assert list(maxima) == list(river.flow.between(1961, 1980).annual_maxima())
    simulated = GEV(100, 30, -0.1).rvs(20_000, 0)
    for sample in (simulated, np.sort(simulated)):
        assert fl.fit(sample, "gev").dist.shape == approx(-0.1, abs=0.02)


def test_too_few_floods_are_put_down_to_their_real_cause(river):
    high = river.flow.peaks_over(np.sort(river.floods.values)[-2])
    for model in (lambda floods: fl.fit(floods, "gp"), fl.exceedance.model_a):
        with pytest.raises(fl.FloodlabError, match="Only 2 floods reach the .* Lower threshold"):
            model(high)
    with pytest.raises(
        fl.FloodlabError, match="Only 3 floods are left of 9.*6 of 9 years are zero"
    ):
        fl.fit([0] * 6 + [3, 5, 9], "gumbel", zeros="conditional")
    with pytest.raises(fl.FloodlabError, match="longer record"):
        fl.fit([3, 5, 9], "gumbel")


def test_a_cut_partial_series_states_the_years_that_its_rate_uses(river):
    table = river.flow.to_frame().drop(index=[*range(400, 500), *range(8000, 8073)])
    floods = fl.DailyFlow(table.flow, table.date).peaks_over(100)
    for cut in (floods, floods.between(1961, 1970), floods.without(1982), floods.with_flood(400)):
        (note,) = (note for note in cut.notes if "The rate uses" in note)
        assert f"{cut.observed_years:.2f} years" in note
    assert not any("rate" in note for note in floods.between(1990, 2000).notes)


def test_a_threshold_that_is_too_low_is_warned_of(river):
    low = np.quantile(river.flow.values, 0.0005)
    assert (
        "threshold is too low"
        in fl.fit(river.flow.peaks_over(low, rule="excursion"), "gp").warnings[0]
    )
    assert fl.fit(river.flow.peaks_over(100, rule="excursion"), "gp").warnings == ()


def test_the_saugeen_at_a_threshold_of_ten(records):
    flow = fl.datasets.gauge("02FC001")
    said = " ".join(fl.fit(flow.peaks_over(10, rule="excursion"), "gp").warnings)
    assert "98% of days" in said and "disagrees with the annual maxima" in said
    assert fl.fit(flow.peaks_over(per_year=2), "gp").warnings == ()


def test_a_region_skips_gaps_and_knows_its_units_and_its_own_z():
    table = pd.DataFrame(fl.distributions.GLO(200, 20, -0.1).rvs((60, 12), 0), range(1961, 2021))
    table.iloc[:3, 0] = np.nan
    region = fl.regional.pool(dict(table.items()))
    assert region.table.n[0] == 57 and "0: Missing values, skipped: 3 (1961-1963)." in region.notes
    assert region.goodness()["gp"] < -2.58
    assert "rejects the Generalized Pareto" in region.interval(100, 1, "gp").attrs["warnings"][0]
    assert "rejects" not in repr(region.interval(100, 1, "glo"))
    sites = {units: fl.Peaks(table[n + 1], units=units) for n, units in enumerate(("cfs", "ft³/s"))}
    assert len(fl.regional.pool(sites).table) == 2


@pytest.mark.slow
def test_the_warnings_are_rare_when_the_model_is_right():
    from benchmarks.warning_rates import TRIALS, rates

    for title, trial in TRIALS.items():
        found = rates(trial, 100)
        del found["Screening"], found["Shape"]  # these have tests of their own
        assert max(found.values()) <= 4, title
