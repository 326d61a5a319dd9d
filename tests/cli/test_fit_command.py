import json
import shlex

import pytest
from pytest import approx

import floodlab as fl
from floodlab.cli import main


def test_fit_as_json(run, saskatoon):
    status, out, _ = run(
        "fit peaks.csv --dist gev --method lmoments --return-periods 50 100 --json"
    )
    result = json.loads(out)
    assert (status, result["n"], result["units"]) == (0, 59, None)
    expected = fl.fit(saskatoon, "gev").interval([50, 100]).reset_index().to_dict("records")
    for row, wanted in zip(result["return_levels"], expected, strict=True):
        assert {name: row[name] for name in wanted} == approx(wanted)


def test_daily_flows_give_annual_maxima_or_peaks(run, river, tmp_path):
    status, out, _ = run("fit daily.csv --plot a.svg")
    assert status == 0 and "Annual maxima were taken" in out and "95% confidence interval" in out
    assert "Hardison" in out and b"<svg" in (tmp_path / "a.svg").read_bytes()
    result = json.loads(
        run("fit daily.csv --dist gp --threshold 100 --separation 20 --annual --json")[1]
    )
    fit = fl.fit(river.flow.between(1961, 1980).peaks_over(100, 20), "gp", annual=True)
    assert result["return_levels"][0]["estimate"] == approx(fit.return_level(2))


def test_history_and_zeros(run, saskatoon, tmp_path):
    line = "fit peaks.csv --dist logpearson3 --method ema"
    line += " --historic 1875 6000 --perception 1812 1911 5000"
    longer = saskatoon.with_flood(6000, 1875, historic=True)
    fit = fl.fit(longer, "logpearson3", "ema", perception=[(1812, 1911, 5000)])
    assert json.loads(run(f"{line} --json --replicates 50")[1])["params"] == approx(fit.params)
    assert "--zeros conditional" in run("fit peaks.csv --add-flood 0 --dist lognormal")[2]
    assert run("fit peaks.csv --add-flood 0 --dist lognormal --zeros conditional")[0] == 0


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("fit nothing.csv", "Cannot open"),
        ("fit peaks.csv --dist weibull", "is not offered"),
        ("fit peaks.csv --method sam", "'lmoments'"),
        ("fit peaks.csv --threshold 100", "--threshold needs daily flows"),
        ("fit peaks.csv --skew cs2", "--skew applies to none"),
        ("fit peaks.csv --regional-skew 0.1", "ema"),
        ("fit peaks.csv --return-periods 1", "greater than 1"),
        ("fit peaks.csv --plot a.doc", ".png"),
        ("fit peaks.csv --plot no/folder.png", "There is no folder"),
        ("fit daily.csv --separation 5", "does not apply"),
        ("fit peaks.csv --column depth", "--column one of"),
    ],
)
def test_errors_are_one_line(run, line, message):
    status, out, err = run(line)
    assert status != 0 and out == "" and message in err and err.count("\n") == 1


def test_a_plot_is_written_whole_or_not_at_all(run, tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (tmp_path / "floods.png").write_text("old")
    before = sorted(tmp_path.iterdir())
    monkeypatch.setattr("os.fsync", full)
    status, _, error = run("fit peaks.csv --interval asymptotic --plot floods.png")
    assert status == 1 and "No space left" in error and sorted(tmp_path.iterdir()) == before
    assert (tmp_path / "floods.png").read_text() == "old"


def test_a_report_is_kept_unless_told_but_a_plot_is_replaced(run, tmp_path):
    line = "fit peaks.csv --dist gumbel --json --report floods.html --plot floods.png"
    (tmp_path / "floods.png").write_text("old")
    status, printed, _ = run(line)
    page = (tmp_path / "floods.html").read_text(encoding="utf-8")
    assert status == 0 and (tmp_path / "floods.png").read_bytes().startswith(b"\x89PNG")
    assert all(f'"{row["upper"]}"' in page for row in json.loads(printed)["return_levels"])
    assert "peaks.csv" in page
    (tmp_path / "floods.html").write_text("mine")
    status, _, error = run(line)
    assert status == 1 and "--overwrite" in error
    assert (tmp_path / "floods.html").read_text() == "mine"
    assert run(f"{line} --overwrite")[0] == 0
    assert (tmp_path / "floods.html").read_text(encoding="utf-8") == page


def test_a_report_never_replaces_the_record(run, tmp_path):
    before = (tmp_path / "peaks.csv").read_bytes()
    status, _, error = run("fit peaks.csv --report ./peaks.csv --overwrite")
    assert status == 1 and "would replace the record" in error
    assert (tmp_path / "peaks.csv").read_bytes() == before


def test_a_trend_is_given_beside_the_steady_fit(run, saskatoon):
    result = json.loads(run("fit peaks.csv --trend-year 1975 --return-periods 100 --json")[1])
    (moving,) = result["other_fits"]
    expected = fl.trend.fit(saskatoon, "gev").return_level(100, 1975)
    assert moving["return_levels"][0]["estimate"] == approx(expected)


def test_a_us_peak_record_gets_the_command_for_bulletin_17c(saskatoon, tmp_path, capsys):
    path = tmp_path / "it's mine.csv"
    rows = zip(saskatoon.years, saskatoon.values, strict=True)
    lines = [f"0{site}489000,{year}-06-01,{flow}\n" for year, flow in rows for site in "12"]
    path.write_text("".join(["site_no,peak_dt,peak_va\n", *lines]))
    line = ["fit", str(path), "--station", "02489000", "--drop-years", "1915", "1953"]
    main([*line, "--interval", "asymptotic"])
    command = capsys.readouterr().out.splitlines()[-1]
    main([*line, "--interval", "asymptotic", "--json"])
    out, err = capsys.readouterr()
    assert json.loads(out)["method"] == "lmoments" and command in err
    assert main([*shlex.split(command)[1:], "--json"]) == 0
    out, err = capsys.readouterr()
    result = json.loads(out)
    assert (result["method"], result["interval"], result["n"]) == ("ema", "95% bulletin17c", 57)
    assert err == ""
