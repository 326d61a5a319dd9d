"""The five kinds of model share one intake, one list of checks, and the contract of `Result`."""

import html
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import floodlab as fl
from floodlab import plots
from floodlab.estimation.model import FloodModel
from floodlab.messages import Note


def as_partial(peaks):
    return replace(peaks, threshold=peaks.values.min(), observed_years=len(peaks))


def as_region(peaks, **flags):
    other = fl.distributions.GEV(100, 30, -0.1).rvs(40, random_state=1)
    return fl.regional.pool(
        {"own": peaks, "other": fl.Peaks(other, years=range(1920, 1960))}, **flags
    )


MODELS = {
    "fit": (lambda peaks, **flags: fl.fit(peaks, "gev", **flags), ()),
    "exceedance": (lambda peaks, **flags: fl.exceedance.model_a(as_partial(peaks), **flags), ()),
    "trend": (lambda peaks, **flags: fl.trend.fit(peaks, "gumbel", **flags), (1950,)),
    "region": (as_region, ("own",)),
    "posterior": (lambda peaks, **flags: fl.bayes.fit(peaks, **flags), ()),
}


@pytest.fixture(scope="module", params=MODELS)
def suspect(request, saskatoon):
    """Return a model's result and its year or site, for a record with several faults."""
    model, where = MODELS[request.param]
    flows = np.where(saskatoon.years == 1920, 9999, saskatoon.values)
    flows = np.where(np.isin(saskatoon.years, [1930, 1940]), 2.5, flows)
    flags = np.where(saskatoon.years == 1970, "regulated", "")
    return model(fl.Peaks(flows, saskatoon.dates, flags=flags)), where


def test_what_every_result_offers(suspect):
    result, where = suspect
    assert isinstance(result.model, FloodModel) and isinstance(result.peaks, fl.Peaks)
    assert isinstance(result.title, str) and result.title
    assert len(result.model.sample) == len(result.peaks) >= 59
    assert set(result.warnings) <= set(result.notes)
    assert all(isinstance(note, Note) for note in result.notes)
    assert type(result.return_level(100, *where)) is float
    assert type(result.return_period(3000, *where)) is float
    table = result.interval([10, 100], *where)
    assert list(table) == ["estimate", "lower", "upper"] and table.index.tolist() == [10, 100]
    assert table.estimate.tolist() == approx(result.return_level([10, 100], *where))
    assert {"method", "level", "title", "label"} <= set(table.attrs)
    with pytest.raises(fl.FloodlabError, match="greater than 1"):
        result.return_level(0.5, *where)
    with pytest.raises(fl.FloodlabError, match="90% is 0.9"):
        result.interval(100, *where, level=95)


def test_every_table_shows_every_warning(suspect):
    result, where = suspect
    said = " ".join(result.warnings)
    assert all(words in said for words in ("all nines", "a hundredth", "flagged regulated"))
    table = result.interval(100, *where).round()
    shown = " ".join(repr(table).split())
    for warning in result.warnings:
        assert shown.count(warning) == 1 and html.escape(warning) in table._repr_html_()


def test_plots_and_measures_apply_or_say_what_does(suspect):
    result, _ = suspect
    measures = [getattr(fl.goodness, name) for name in ("aic", "log_likelihood", "chi_square")]
    measures += [fl.goodness.kolmogorov_smirnov, fl.goodness.quantile_pairs]
    if isinstance(result, fl.trend.Trend | fl.regional.Region):
        for use in (plots.probability, *measures):
            with pytest.raises(fl.FloodlabError, match="for each (year|site)"):
                use(result)
        one = result.dist(year=1970) if isinstance(result, fl.trend.Trend) else result.dist()
        assert len(plots.probability(one).axes[0].lines) == 1  # the remedy
        return
    ax = plots.probability(result).axes[0]
    assert ax.lines[0].get_label() == result.title and len(ax.collections) == 1
    assert ax.lines[0].get_ydata()[-1] == approx(result.return_level(1000))
    assert sorted(ax.lines[1].get_ydata()) == sorted(result.peaks.values)
    assert fl.goodness.quantile_pairs(result).observed[0] == 9999
    if isinstance(result, fl.bayes.Posterior):
        for measure in measures[:-1]:
            with pytest.raises(fl.FloodlabError, match="does not apply"):
                measure(result)
    else:
        parameters = 3 if isinstance(result, fl.Fit) else 1
        assert fl.goodness.aic(result) == 2 * parameters - 2 * fl.goodness.log_likelihood(result)


def test_a_mixture_of_exponentials_is_not_judged_as_one_exponential(river):
    floods = river.floods
    for model in (fl.exceedance.model_b(floods), fl.exceedance.model_c(floods, floods.flags)):
        assert fl.goodness.log_likelihood(model) == approx(model.dist.logpdf(floods.values).sum())
        for measure in (fl.goodness.aic, fl.goodness.chi_square, fl.goodness.kolmogorov_smirnov):
            with pytest.raises(fl.FloodlabError, match="mixes several"):
                measure(model)
    raised = fl.exceedance.model_a(floods).raised(200)
    assert plots.probability(raised).axes[0].lines[0].get_label() == "Model A above 200"
    for other, said in ((raised, "raised from"), (raised.dist, "is not a fit")):
        with pytest.raises(fl.FloodlabError, match=said):
            fl.goodness.aic(other)


def test_a_regions_model_is_its_growth_curve(saskatoon):
    region = as_region(saskatoon)
    assert region.model.return_level(100) == region.growth(100)
    assert region.peaks.values[:59] == approx(saskatoon.values / saskatoon.values.mean())
    assert len(fl.regional.pool(region.table).peaks) == 0


@pytest.mark.parametrize("name", ["fit", "exceedance", "region"])
def test_a_level_gets_the_replicates_that_it_needs(name, saskatoon):
    model, where = MODELS[name]
    result = model(saskatoon)
    few, enough = (result.interval(100, *where, level=0.999, replicates=n) for n in (20, 8000))
    assert few.equals(enough) and "20 replicates cannot reach a level of 99.9%" in repr(few)
    assert result.interval(100, *where, level=0.9, replicates=20).attrs["replicates"] == 20


@pytest.mark.parametrize("name", MODELS)
def test_flags_and_checks_act_alike_and_the_results_answer_alike(name, saskatoon):
    model, where = MODELS[name]
    flags = ["dam failure", "regulated", "urban", *[""] * 56]
    # Runs of ten large and ten small floods are far from independent, and have no trend.
    flows = saskatoon.values * np.where(np.arange(59) // 10 % 3 == 1, 3, 1)
    result = model(fl.Peaks(flows, saskatoon.dates, flags=flags), exclude="urban")
    notes, warnings = " ".join(result.notes), " ".join(result.warnings)
    assert "dam-failure, left out: 1" in notes and "urban, left out on request: 1" in notes
    assert "flagged regulated: 1" in warnings and "screening tests" in warnings
    assert repr(result).startswith("Warning: ") and "\n  Note: " in repr(result)
    level = result.return_level(100, *where)
    assert result.return_period(level, *where) == approx(100)
    table = result.interval(100, *where, level=0.9)
    assert table.lower[100] < table.estimate[100] == level < table.upper[100]
    assert table.columns.name.startswith("90% ")


def test_a_trend_is_not_warned_of_the_trend_that_it_fits():
    years = np.arange(1960, 2020)
    peaks = fl.Peaks(fl.distributions.Gumbel(years - 1900, 15).rvs(random_state=0), years=years)
    assert "screening" in fl.fit(peaks, "gumbel").warnings[0]
    assert fl.trend.fit(peaks, "gumbel").warnings == ()


def test_an_exceedance_models_distribution_is_its_mixture(river):
    model = fl.exceedance.model_c(river.floods, river.floods.flags)
    weights, x = model.params["lambda"] / model.params["lambda"].sum(), 250
    each = np.exp(-model.params.beta * (x - 100))
    assert model.dist.sf(x) == approx(weights @ each)
    assert model.dist.pdf(x) == approx(weights @ (model.params.beta * each))
    assert model.dist.ppf(model.dist.cdf(x)) == approx(x)
