"""What stands in and around the design table, in each form of the results."""

import io
import json

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import floodlab as fl
from floodlab.analysis import export, figures
from floodlab.analysis.fits import suits_bulletin_17c
from floodlab.analysis.ranking import rank
from tests.analysis.test_report import QUICK, report_of


@pytest.mark.parametrize(("annual", "shown"), [(True, "50%"), (False, "39.3%")])
def test_the_aep_stands_beside_the_return_period(river, annual, shown):
    options = {**QUICK, "return_periods": [2]}
    analysis = fl.analyze(river.flow, per_year=3, annual=annual, **options)
    expected = approx(0.5 if annual else 1 - np.exp(-0.5))
    assert json.loads(export.as_json(analysis))["return_levels"][0]["aep"] == expected
    assert pd.read_csv(io.StringIO(export.as_csv(analysis))).aep[0] == expected
    for text in (export.as_text(analysis), report_of(analysis).text["design-floods"]):
        assert f" 2 {shown} " in " ".join(text.split())
    assert "aep" not in analysis.table


def test_a_limit_that_depends_on_the_shapes_gets_a_sentence_under_its_table(saskatoon):
    fits = [("gev", None), ("gumbel", None)]
    analysis = fl.analyze(saskatoon.between(1912, 1926), fits, [100], replicates=200)
    notes = analysis.design_floods[0].limits.attrs["notes"]
    text, report = " ".join(export.as_text(analysis).split()), report_of(analysis)
    assert notes and "*" not in text + report.text["design-floods"]
    for note in notes:
        assert f"GEV by L-moments: {note}" in analysis.notes
        assert text.count(note) == 1 and text.index(note) < text.index("Gumbel (EV1) by moments;")
        assert note in report.text["design-floods"] and note not in report.text["record"]


def test_fits_by_likelihood_are_ranked(saskatoon):
    fits = [("normal", "ml"), ("gev", "lmoments"), ("gumbel", "ml")]
    analysis = fl.analyze(saskatoon, fits, **QUICK)
    (best, worst), reading = rank(analysis)
    assert (best.title, worst.title) == (analysis.fits[2].title, analysis.fits[0].title)
    assert (best.aic, best.bic) == approx((936.8, 932.8 + 2 * np.log(59)), abs=0.05)
    assert "leaves out GEV by L-moments" in reading and "and 4,500." in reading
    for text in (export.as_text(analysis), report_of(analysis).text["ranking"]):
        assert "936.8" in text and reading in " ".join(text.split())


def test_other_fits_are_not_ranked(saskatoon):
    ranked, reading = rank(fl.analyze(saskatoon, [("gev", None), ("gumbel", "ml")], **QUICK))
    assert ranked == [] and "not ranked" in reading
    assert rank(fl.analyze(saskatoon, **QUICK)) == ([], "")


def test_the_plot_reaches_the_rarest_historic_flood(saskatoon):
    history = {"add_floods": [(9000, 500, True)], "perception": [(100, 1911, 8000)]}
    analysis = fl.analyze(saskatoon, [("lp3", "ema")], interval="bulletin17c", **history)
    (ax,) = figures.design_floods(analysis).axes
    (flood,) = (line for line in ax.lines if line.get_label() == "Historic floods")
    assert flood.get_xdata()[0] < ax.get_xlim()[1]


WATERML = {
    "sourceInfo": {"siteName": "Mill Creek", "siteCode": [{"value": "0123456"}]},
    "variable": {"variableCode": [{"value": "00060"}]},
    "values": [{"value": [{"value": "5", "dateTime": "2001-01-01"}]}],
}
NAMED = {
    "USGS": "#  USGS 02 Other\n#  USGS 0123456 Mill Creek\nsite_no\tpeak_dt\tpeak_va\n5s\t10d\t8s\n"
    "0123456\t2001-01-01\t5\n",
    "GeoMet": "STATION_NAME,STATION_NUMBER,DATE,DISCHARGE\nOther,0765432,2001-01-01,4\n"
    "Mill Creek,0123456,2001-01-01,5\nMill Creek,0123456,2001-01-02,6\n",
    "NRFA": "station,id,0123456\nstation,name,Mill Creek\n2001-01-01,5\n",
    "GRDC": "# GRDC-No.:  0123456\n# River:  Mill Creek\n"
    "YYYY-MM-DD;hh:mm; Value\n2001-01-01;--:--; 5.000\n",
    "WaterML": json.dumps({"value": {"timeSeries": [WATERML]}}) + "\n",
}


@pytest.mark.parametrize("agency", NAMED)
def test_the_stations_name_is_read(agency):
    record = fl.read(NAMED[agency], station="0123456")
    assert (record.station, record.name) == ("0123456", "Mill Creek")


def test_the_name_heads_the_results_and_the_station_stays_a_number(shared):
    peaks = fl.read(shared / "gauge-files" / "watstore_04156000.txt")
    analysis, heading = fl.analyze(peaks, **QUICK), "04156000 TITTABAWASSEE RIVER AT MIDLAND, MI"
    assert heading in export.as_text(analysis) and heading in report_of(analysis).text[""]
    assert json.loads(export.as_json(analysis))["station"] == "04156000"


def test_bulletin_17c_is_for_us_peaks_that_ema_can_fit(saskatoon):
    def suits(count=59, station="02489000", units="cfs"):
        return suits_bulletin_17c(fl.Peaks(saskatoon.values[:count], station=station, units=units))

    assert suits() and suits(station="USGS-02489000")
    assert not (suits(count=8) or suits(station="05HG001") or suits(units="m³/s"))
