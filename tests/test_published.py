import pytest
from pytest import approx

import floodlab as fl
from floodlab import published
from floodlab.published.verdicts import verdict


def differing(card):
    rows = card[card.verdict == "differs"]
    return {(row.table, row.row, row.column): row.computed for row in rows.itertuples()}


def test_verdict_rule():
    assert verdict("10", 1, 10.99) == "matches"
    assert verdict("10", 1, 11.01) == "differs"
    assert verdict("10", 1, [11.5, 11.8, 11.2]) == "within rounding"
    assert verdict("10", 1, [11.5, 11.7, 11.3]) == "differs"
    assert verdict("10", 1, float("nan")) == "differs"
    assert verdict("10", 1, None) == "needs record"


def test_scorecard_without_records():
    card = published.scorecard()
    assert (card.verdict == card.recorded).all()
    counts = published.totals(card)
    assert counts.loc[("1985", "1.1")].tolist() == [45, 0, 5, 0]
    assert counts.loc[("1985", "2.2")].tolist() == [13, 19, 4, 0]
    assert counts.loc[("1998", "V")].tolist() == [18, 0, 0, 18]
    assert card[card.verdict == "differs"].cause.all()
    ours = [92.82, 99.48, 72.26, 92.31, 2.47, 1484.19, 87.79, 347.01, -0.83, 0.11]
    assert list(differing(card).values()) == approx(ours, abs=0.005)


def test_scorecard_with_records(records):
    card = published.scorecard()
    assert (card.verdict == card.recorded).all()
    ours = {
        ("I", "02FC001", "x0"): 113,
        ("I", "02RF001", "x0"): 460,
        ("I", "02RF001", "m × years"): 52,
        ("V", "02RF001 100", "AM NP"): 2474.1,
    }
    levels = {
        "AE GP": (2172.3, 2220.0, 2252.1),
        "AE NP": (2388.7, 2466.9, 2513.6),
        "PD GP": (2292.9, 2372.8, 2432.4),
        "PD NP": (2385.0, 2489.3, 2551.6),
    }
    for column, values in levels.items():
        ours |= {
            ("V", f"02RF001 {t}", column): v for t, v in zip((50, 100, 200), values, strict=True)
        }
    found = differing(card[card.paper == "1998"])
    assert found.pop(("IV", "AE", "k")) == approx(-0.2123, abs=5e-5)
    assert found == approx(ours, abs=0.05)


def test_table_iv_contradicts_its_own_k():
    x0, alpha, k, _ = published.printed("IV").loc["AE"].astype(float)
    l2 = float(published.printed("II").loc["AE", "l2"])
    for shape, agrees in ((k, False), (-0.2123, True)):
        assert ((1 + shape) * (2 + shape) * l2 == approx(alpha, abs=0.02)) is agrees  # eq. 13


@pytest.mark.parametrize(("gauge", "count"), [("02ED003", 168), ("02FC001", 304), ("02RD003", 82)])
def test_peak_counts(records, gauge, count):
    assert len(published.paper_series(gauge)["PD"]) == count


def test_hurricane_hazel(records):
    flow, series = published.paper_flow("02ED003"), published.paper_series("02ED003")
    assert fl.fit(series["AM"], "gev").return_level(100) == approx(301, abs=0.5)
    assert fl.fit(flow.annual_maxima(), "gev").return_level(100) == approx(324, abs=0.5)
    top = series["PD"].to_frame().nlargest(4, "flow")
    assert top.flow.tolist() == published.largest_floods().flow_m3s.tolist()
    assert top.date.astype(str).tolist() == published.largest_floods().index.tolist()
