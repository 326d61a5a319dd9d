"""The checks that a careful engineer would make of a record, and how seldom sound ones fail."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import floodlab as fl


def said(result):
    return " ".join(result.warnings)


def test_a_perception_period_that_the_gauge_contradicts(saskatoon):
    for period in ((1800, 1911, 2000), (1800, 1970, 2000)):
        fit = fl.fit(saskatoon, "lp3", "ema", perception=[period])
        assert "in 0 of 112 of its years (1800-1911), but in 11 of 59 gauged years" in said(fit)
    assert "contradict" in said(fl.bayes.fit(saskatoon, perception=[(1800, 1911, 2000)]))
    assert fl.fit(saskatoon, "lp3", "ema", perception=[(1800, 1911, 4500)]).warnings == ()
    # With no historic flood, the p-value is at least the chance that all 5 fall at the gauge.
    fit = fl.fit(saskatoon, "lp3", "ema", perception=[(1800, 1911, 3000)])
    assert f"p = {stats.hypergeom.pmf(5, 171, 59, 5):.3f}" in said(fit)


def test_a_gap_in_the_gauged_years_is_tested_too(saskatoon):
    kept = (saskatoon.years < 1935) | (saskatoon.years > 1960)
    broken = fl.Peaks(saskatoon.values[kept], years=saskatoon.years[kept])
    assert "(1935-1960)" in said(fl.fit(broken, "lp3", "ema", perception=[(1935, 1960, 1000)]))


def test_no_official_period_is_contradicted(shared):
    folder = shared / "worked-examples/bulletin-17c"
    periods = pd.read_csv(folder / "perception.csv").groupby("record")
    for name, rows in periods:
        perception = rows.to_numpy()[:, 1:].tolist()
        fit = fl.fit(fl.read(folder / f"{name}.csv"), "lp3", "ema", perception=perception)
        assert "perception" not in said(fit) and "partial series" not in said(fit), name
    assert len(periods) == 14


def test_floods_that_tie_at_a_cap_and_the_remedy(saskatoon):
    capped = np.minimum(saskatoon.values, 2500)
    assert f"largest value, 2500: {sum(saskatoon.values > 2500)}." in said(fl.fit(capped, "gev"))
    marked = fl.Peaks(capped, flags=np.where(capped == 2500, "greater than", ""))
    mended, truth = (fl.fit(x, "lp3", "ema") for x in (marked, saskatoon))
    assert "tie" not in said(mended)
    assert mended.return_level(100) == pytest.approx(truth.return_level(100), rel=0.15)
    assert "tie" not in said(fl.fit(np.minimum(saskatoon.values, 3370), "gev"))


@pytest.mark.parametrize("code", ["9999", "9999.0", "99999", "9999.9"])
def test_a_code_for_a_gap_and_the_remedy(saskatoon, code):
    text = saskatoon.to_frame()[["year", "flow"]].to_csv(index=False) + f"1971,{code}\n"
    (warning,) = [x for x in fl.fit(fl.read(text), "gumbel").warnings if "all nines" in x]
    assert len(fl.read(text, missing=warning.arguments[0].value)) == 59


def test_floods_in_other_units_unless_they_are_censored(saskatoon):
    flows = np.where(np.isin(saskatoon.years, [1920, 1921]), 1e-3, 1) * saskatoon.values
    slipped = fl.Peaks(flows, years=saskatoon.years)
    assert "hundredth of all the rest: 2 (1920-1921)" in said(fl.fit(slipped, "lp3"))
    assert "hundredth" not in said(fl.fit(slipped, "lp3", "ema"))


def test_an_extra_zero_gets_a_note_and_no_warning(saskatoon):
    fit = fl.fit(saskatoon.without(1920).with_flood(12_600, 1920), "gev")
    (note,) = [note for note in fit.notes if "times the next" in note]
    assert "12600 in 1920, is 3.2 times" in note and note not in fit.warnings


def without_days(flow, rows):
    kept = ~np.isin(np.arange(len(flow)), rows)
    return replace(flow, values=flow.values[kept], dates=flow.dates[kept], flags=flow.flags[kept])


def test_a_gap_in_a_flood(river):
    flow, peak = river.flow, river.flow.values.argmax()
    year = flow.dates[peak].year
    for rows, where in ((range(peak, peak + 9), "opens"), (range(peak - 9, peak + 1), "closes")):
        cut = without_days(flow, rows)
        for floods in (cut.annual_maxima(), cut.peaks_over(100)):
            assert f"in {year} may be missing: a gap {where}" in said(fl.fit(floods, "gumbel"))
            assert "may be missing" not in str(floods.between(year + 1, 2100).notes)
    low = without_days(flow, [flow.values.argmin()])
    assert "may be missing" not in str(low.annual_maxima().notes)


def test_the_real_daily_records_have_no_such_gap_until_one_is_made(shared):
    paths = [path for path in shared.glob("records/*.csv") if "peaks" not in path.name]
    flows = {path.stem: fl.read(path) for path in paths}
    for name, flow in flows.items():
        notes = flow.annual_maxima().notes + flow.annual_exceedances().notes
        assert "may be missing" not in str(notes), name
    assert len(flows) == 17
    nith, maxima = flows["02GA010"], flows["02GA010"].annual_maxima()
    peaks = nith.dates.get_indexer(maxima.dates[np.argsort(maxima.values)[-3:]])
    cut = without_days(nith, np.add.outer(peaks, range(4)))
    assert said(fl.fit(cut.annual_maxima(), "gev")).count("may be missing") == 3


@pytest.mark.parametrize(
    ("heading", "units", "stated"),
    [
        ("Peak (cfs)", "m3/s", "cfs"),
        ("Peak (1000 cfs)", "cfs", "1000 cfs"),
        ("Peak (m³/s)", "litres", "m³/s"),
        ("Peak (cfs)", "ft³/s", None),
        ("Peak (m3/s)", "cumecs", None),
        ("Peak", "m3/s", None),
    ],
)
def test_a_label_that_contradicts_the_file(heading, units, stated):
    rows = "".join(f"\n{1990 + n},{flow}" for n, flow in enumerate([31, 22, 46, 38, 15, 72]))
    fit = fl.fit(fl.read(f"Year,{heading}{rows}", units=units), "gumbel")
    assert fit.peaks.units == units and ("labelled" in said(fit)) == bool(stated)
    assert not stated or f"are in {stated}, but they are labelled {units}" in said(fit)
