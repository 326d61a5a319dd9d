import datetime
import io

import numpy as np
import pandas as pd
import pytest

import floodlab as fl
from floodlab.presentation import rounded
from floodlab.widgets import Workbench
from tests.io.formats.test_picking_rows import GAUGES, PAIRS
from tests.widgets.reading import button, controls_shown, page, visible

ROWS = "".join(f"{1990 + i},{(i * 37) % 50 + 20 + i}\n" for i in range(12))


@pytest.fixture
def bench():
    return Workbench()


def choose(bench, **values):
    for name, value in values.items():
        bench.controls[name].value = value


def upload(bench, name, content):
    file = {"name": name, "type": "", "size": len(content), "content": memoryview(content)}
    choose(bench, source="Upload", upload=({**file, "last_modified": datetime.datetime.now()},))


def assert_code_repeats_the_table(bench):
    assert bench.error == ""
    namespace = {}
    exec(bench.files["floods.py"].decode(), namespace)
    assert namespace["analysis"].table.equals(bench.analysis.table)
    saved = pd.read_csv(io.BytesIO(bench.files["floods.csv"]))
    assert np.allclose(saved.upper, bench.analysis.table.upper)


@pytest.mark.slow
def test_what_ifs(bench, saskatoon):
    fits = [("gumbel", "ml"), ("gev", "lmoments")]
    choose(bench, fits=fits, last_year="1966", drop_years="1953, 1915", add_flood="5000", level=0.9)
    assert_code_repeats_the_table(bench)
    changed = saskatoon.between(1912, 1966).without(1915, 1953).with_flood(5000)
    assert bench.analysis.fits[1].params == fl.fit(changed, "gev").params
    assert bench.files["floods.png"].startswith(b"\x89PNG") and b"<svg" in bench.files["floods.svg"]
    assert "Hardison" in page(bench) and "No clear sign" in page(bench)


@pytest.mark.slow
def test_daily_flows(bench, river):
    choose(bench, built_in="Simulated river", year_starts=10)
    assert len(bench.analysis.peaks) == 59 and "Simulated river" in page(bench)
    choose(bench, fits=[("gp", "lmoments")], series="Peaks over a threshold", threshold="120")
    assert len(bench.analysis.peaks) == len(river.flow.peaks_over(120))
    choose(bench, threshold="", per_year="2", annual=True, first_year="1971")
    assert len(bench.analysis.peaks) == 100
    assert_code_repeats_the_table(bench)


@pytest.mark.slow
def test_upload_path_paste_and_gauge(bench, saskatoon, river, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    table = saskatoon.between(1920, 1950).to_frame()
    table.to_excel("it's mine.xlsx", index=False)
    upload(bench, "it's mine.xlsx", (tmp_path / "it's mine.xlsx").read_bytes())
    assert len(bench.analysis.peaks) == 31
    assert_code_repeats_the_table(bench)
    choose(bench, source="Paste", paste=table[:20].to_csv(sep="\t"))
    assert len(bench.analysis.peaks) == 20
    assert_code_repeats_the_table(bench)
    (tmp_path / "cache").mkdir()
    river.flow.between(1961, 1972).to_frame().to_csv("cache/02ED003.csv", index=False)
    for values in (
        {"source": "Path", "path": "cache/02ED003.csv"},
        {"source": "Gauge number", "gauge": "02ED003"},
    ):
        choose(bench, **values)
        assert len(bench.analysis.peaks) == 12
        assert_code_repeats_the_table(bench)


@pytest.mark.slow
def test_zeros_and_history_are_suggested_and_offered(bench, saskatoon):
    rows = "".join(
        f"{year},{flow},\n" for year, flow in zip(saskatoon.years, saskatoon.values, strict=True)
    )
    choose(bench, source="Paste", paste=f"year,flow,note\n1875,6000,historic\n{rows}1971,0,")
    assert "set aside" in page(bench) and "conditional" in page(bench)
    choose(bench, zeros=True)
    assert bench.analysis.fits[0].rate == 1 - 1 / 60
    choose(bench, zeros=False, fits=[("logpearson3", "ema")], perception="1812, 1911, 5000")
    choose(bench, historic="1890, 5200", low_threshold="500", regional_skew="0", regional_mse="0.3")
    assert "2 with a historic flood" in page(bench) and "set aside" not in page(bench)
    assert_code_repeats_the_table(bench)


@pytest.mark.parametrize(
    "values",
    [
        {"drop_years": "1800"},
        {"return_periods": "ten"},
        {"return_periods": "nan"},
        {"design_life": "-5"},
        {"fits": []},
        {"first_year": "1969"},
        {"perception": "1800"},
        {"interval": "exact"},
    ],
)
@pytest.mark.slow
def test_an_error_is_a_sentence_and_the_last_result_stays(bench, values):
    before, shown = bench.analysis, page(bench)
    choose(bench, **values)
    assert bench.error.endswith(".") and 'role="alert"' in page(bench)
    assert bench.analysis is before and shown in page(bench)
    assert "last good result" in page(bench)


@pytest.mark.parametrize(
    "values",
    [
        {"source": "Paste"},
        {"source": "Paste", "paste": "year,flow\n1990,31\n1991,4o\n1992,55"},
        {"source": "Paste", "paste": "year,flow\n1990,31"},  # read, but too short to fit
        {"source": "Path", "path": "absent.csv"},
        {"source": "Gauge number", "gauge": "02ED003"},
    ],
)
def test_the_old_rivers_results_go_with_it(bench, values):
    choose(bench, **values)
    assert (bench.analysis, bench.files, bench.code) == (None, {}, "")
    assert not any(word in page(bench) for word in ("Saskatoon", "download=", "<img"))


@pytest.mark.slow
def test_what_ifs_are_listed_and_do_not_follow_to_another_river(bench):
    choose(bench, add_flood="6000", drop_years="1953", level=0.9)
    top = page(bench).split("Design floods")[0]
    assert "What if" in top and "6000" in top and "1953" in top
    choose(bench, source="Paste")
    assert "Reset for the new record: Drop years (1953); Add a flood of (6000)" in page(bench)
    choose(bench, paste=f"year,flow\n{ROWS}")
    assert len(bench.analysis.peaks) == 12 and "What if" not in page(bench)
    assert bench.controls["level"].value == 0.9  # it is the user's, not the record's


@pytest.mark.slow
def test_another_station_of_one_file_is_another_river(bench):
    rows = "".join(f"{name},{row}\n" for name in "AB" for row in ROWS.split())
    choose(bench, source="Paste", paste=f"station,year,flow\n{rows}", station="A", add_flood="900")
    assert len(bench.analysis.peaks) == 13
    choose(bench, station="B")
    assert len(bench.analysis.peaks) == 12 and bench.analysis.peaks.station == "B"


@pytest.mark.slow
def test_a_corrected_file_is_read_again(bench, tmp_path):
    path = tmp_path / "river.csv"
    path.write_text(f"year,flow\n{ROWS}2002,4o\n")
    choose(bench, source="Path", path=str(path))
    assert "4o" in bench.error
    for last in (40, 400):
        path.write_text(f"year,flow\n{ROWS}2002,{last}\n")
        button(bench, "Read it again").click()
        assert bench.analysis.peaks.values[-1] == last
    for last in (50, 500):
        upload(bench, "river.csv", f"year,flow\n{ROWS}2002,{last}\n".encode())
        assert bench.analysis.peaks.values[-1] == last


@pytest.mark.slow
def test_the_readers_question_is_answered_by_a_click(bench):
    rows = "".join(f"{1990 + i}\t{i + 1},{200 + i}\n" for i in range(12))
    choose(bench, source="Paste", paste=f"year\tflow\n{rows}")
    assert "The first lines" in page(bench) and "1991\t2,201" in page(bench)
    button(bench, "Decimal mark: comma").click()
    assert bench.analysis.peaks.values[1] == 2.201 and "The first lines" not in page(bench)
    assert_code_repeats_the_table(bench)


@pytest.mark.slow
def test_only_controls_that_apply_are_shown_and_in_words(bench):
    assert not {"months", "threshold", "decimal", "perception", "zeros"} & controls_shown(bench)
    choose(bench, fits=[("logpearson3", "ema")], interval="bulletin17c")
    assert "perception" in controls_shown(bench) and "shapes" not in controls_shown(bench)
    choose(bench, fits=[("gumbel", "lmoments")], interval=None, built_in="Simulated river")
    assert {"months", "year_starts", "trend_year"} <= controls_shown(bench)
    choose(bench, series="Peaks over a threshold")
    assert {"threshold", "per_year"} <= controls_shown(bench)
    assert not {"year_starts", "trend_year", "perception"} & controls_shown(bench)
    assert all(control.description[0].isupper() for control in bench.controls.values())


@pytest.mark.slow
def test_laws_are_ticked_and_the_default_follows_the_series(bench):
    def dists():
        return [fit.distribution for fit in bench.analysis.fits]

    labelled = {getattr(each, "description", ""): each for each in visible(bench.box)}
    labelled["Gumbel (EV1) by L-moments"].value = True
    choose(bench, built_in="Simulated river", series="Peaks over a threshold")
    assert dists() == ["gp", "gumbel"]
    choose(bench, series="Annual maxima")
    labelled["Normal by moments"].value = True
    labelled["Gumbel (EV1) by L-moments"].value = False
    assert dists() == ["gev", "normal"]
    assert any(
        "More distributions (1 ticked)" in getattr(x, "titles", ()) for x in visible(bench.box)
    )


@pytest.mark.slow
def test_the_estimate_is_shown_before_its_limits_and_without_old_downloads(bench):
    seen = []
    for part in (bench._results, bench._links):
        part.observe(lambda _: seen.append(page(bench)), "value")
    choose(bench, last_year="1958")
    row = bench.analysis.table.set_index("return_period").loc[100]
    estimate, upper = (f">{rounded(flow)}</data>" for flow in (row.estimate, row.upper))
    waiting = [text for text in seen if "limits to follow" in text][-1]
    assert estimate in waiting and upper not in waiting and "download=" not in waiting
    assert estimate in seen[-1] and upper in seen[-1] and next(iter(bench.files)) == "report.html"


@pytest.mark.slow
def test_a_trend_is_a_column_beside_the_steady_fit(bench, saskatoon):
    choose(bench, return_periods="100", trend_year="1975")
    moving = fl.trend.fit(saskatoon, "gev").return_level(100, 1975)
    assert bench.analysis.table.estimate[1] == pytest.approx(moving) and "1975" in page(bench)
    assert_code_repeats_the_table(bench)


@pytest.mark.slow
def test_menus_can_be_swept(bench):
    for name in ("level", "interval", "paper", "dayfirst", "decimal", "duplicates", "kind"):
        control = bench.controls[name]
        for index in [*range(len(control.options)), 0]:
            control.index = index
            assert (bench.error == "") is (control.value != "exact")
            assert control.index == index


@pytest.mark.slow
def test_users_text_stays_text(bench):
    name = r"=<script>$\nope{$"
    rows = "".join(f"{name},{1990 + i},{i * i + 5},<b>$x^$\n" for i in range(12))
    choose(bench, source="Paste", paste=f"station,year,flow,flag\n{rows}", units="@<i>$a^$")
    assert bench.error == "" and "&lt;script&gt;" in page(bench)
    assert not any(tag in page(bench) for tag in ("<script", "<b>$", "<i>"))
    saved = pd.read_csv(io.BytesIO(bench.files["floods.csv"]))
    assert (saved.station[0], saved.units[0]) == (f"'{name}", "'@<i>$a^$")
    assert_code_repeats_the_table(bench)


def us_peaks(rows):
    return "site_no,peak_dt,peak_va\n" + "".join(f"02489000,{row}\n" for row in rows)


@pytest.mark.slow
def test_a_us_peak_record_opens_with_bulletin_17c(bench):
    def chosen():
        return bench.analysis.fits[0].method, bench.analysis.table.interval[0]

    choose(bench, source="Paste", paste=us_peaks(ROWS.split()))
    assert chosen() == ("ema", "95% bulletin17c")
    assert_code_repeats_the_table(bench)
    choose(bench, interval="bootstrap", paste=us_peaks(ROWS.split()[:8]))  # too short for EMA
    assert chosen()[0] == "lmoments" and bench.error == ""
    choose(bench, fits=[("gumbel", "ml")], paste=us_peaks(ROWS.split()))
    assert chosen() == ("ml", "95% bootstrap")


@pytest.mark.slow
def test_aeps_a_logarithmic_axis_and_a_ranking_are_on_offer(bench):
    assert {25, 500} <= set(bench.analysis.table.return_period) and ">0.2%<" in page(bench)
    choose(bench, interval="asymptotic", fits=[("normal", "ml"), ("gumbel", "ml")], flow_axis="log")
    assert b"lognormal paper" in bench.files["floods.svg"]
    assert "<td>1</td><td>Gumbel" in page(bench) and "936.8" in page(bench)


@pytest.mark.slow
def test_a_column_that_may_name_stations_is_asked_about():
    rows = [f"{'Ames' if n < 8 else 'Boyd'},{1971 + n},{20 + 7 * n % 11}" for n in range(16)]
    bench = Workbench()
    bench.controls["source"].value = "Paste"
    bench.controls["paste"].value = "\n".join(["Observer,Year,Flow", *rows])
    buttons = bench._question.children[0].children
    assert [button.description[9:] for button in buttons] == ["Ames", "Boyd", "all"]
    buttons[-1].click()
    assert len(bench.analysis.peaks) == 16 and "station='all'" in bench.code


@pytest.mark.slow
def test_rows_are_picked_by_any_columns_and_the_code_picks_the_same(bench, tmp_path):
    (tmp_path / "pairs.csv").write_text(PAIRS.replace("basin", '"a=b;c"'))
    choose(bench, source="Path", path=str(tmp_path / "pairs.csv"))
    button(bench, r"Only rows where: a\=b\;c=44; no=5").click()
    assert_code_repeats_the_table(bench)
    assert bench.analysis.fits[0].peaks.values.tolist() == GAUGES[44, 5]
    choose(bench, where="no")
    assert "Give each heading once" in bench.error
