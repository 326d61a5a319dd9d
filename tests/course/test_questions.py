"""Over many simulated rivers, each route that the lessons teach gets the mark, and no slip does."""

import re

import numpy as np
import pytest
from scipy import optimize, stats

import floodlab as fl
from floodlab.course.marking import questions
from floodlab.course.marking.answers import readings
from floodlab.io.files import shipped

LESSONS = [lesson for lesson, _ in questions.BANK]


def figures(value, count):
    return float(f"{value:.{count}g}")


def worked(x, asked):
    """Work each question from its own words. Yield the exact result, other routes and slips."""
    n = [[float(number) for number in re.findall(r"\d[\d.]*", each.text)] for each in asked]
    x, logs = np.array(x), np.log10(x)
    life, risk, period = n[0][0], n[0][1] / 100, n[2][0]
    yield 1 / (1 - (1 - risk) ** (1 / life)), [life * (1 / risk - 0.5)], [life / risk]
    rank = np.sum(x >= n[1][0])
    yield (len(x) + 1) / rank, [], [len(x) / rank, (len(x) + 0.2) / (rank - 0.4)]

    scale, y = x.std(ddof=1) * 6**0.5 / np.pi, -np.log(-np.log(1 - 1 / period))
    by_l = stats.lmoment(x, 2) / np.log(2)
    yield (
        stats.gumbel_r.isf(1 / period, x.mean() - np.euler_gamma * scale, scale),
        [x.mean() + 0.7797 * (y - 0.5772) * x.std(ddof=1)],
        [stats.gumbel_r.isf(1 / period, *stats.gumbel_r.fit(x)), x.mean() + by_l * (y - 0.5772)],
    )
    yield stats.lmoment(x, 2), [], [x.std(ddof=1)]

    moments = stats.skew(logs, bias=False), logs.mean(), logs.std(ddof=1)
    pearson, by_hand = stats.pearson3(*moments), stats.pearson3(*np.round(moments, 3))
    grid = np.arange(-3, 3.1, 0.1)
    from_table = np.interp(moments[0], grid, stats.pearson3.isf(1 / period, grid).round(3))
    yield (
        10 ** pearson.isf(1 / period),
        [10 ** by_hand.isf(1 / period), 10 ** (moments[1] + from_table * moments[2])],
        [10 ** stats.norm.isf(1 / period, *moments[1:])],
    )
    aep = pearson.sf(np.log10(n[5][1]))
    rounded = figures(aep, 2), 1 / round(1 / aep), round(aep, 3), by_hand.sf(np.log10(n[5][1]))
    yield 100 * (1 - (1 - aep) ** 10), [100 * (1 - (1 - p) ** 10) for p in rounded], [1000 * aep]

    lp3 = fl.fit(x, "lp3")
    flood, error = lp3.return_level(period), lp3.standard_error(period)
    upper = lp3.interval(period, 0.9, "asymptotic").upper.iloc[0]
    yield upper, [flood + 1.645 * error, flood + 1.65 * error], [flood + 1.96 * error, flood]
    mark, first, last = n[7][:3]
    ema = fl.fit(questions.as_peaks(x), "lp3", "ema", perception=[(first, last, mark)])
    yield ema.return_level(period), [], [fl.fit(x, "lp3", "ema").return_level(period)]

    threshold, rate, excess, _, period = n[8]
    above = stats.expon(threshold, excess).sf
    flood = optimize.brentq(lambda q: stats.poisson.sf(0, rate * above(q)) - 1 / period, 0, 1e7)
    yield flood, [], [threshold + excess * np.log(rate * period)]
    yield 1 / stats.poisson.sf(0, 1 / n[9][0]), [n[9][0] + 0.5], [n[9][0]]
    threshold, rate, excess, rare, heavy, flow = n[10]
    counts = np.array([rate, rare]) * stats.expon.sf(flow, threshold, [excess, heavy])
    yield 1 / stats.poisson.sf(0, counts.sum()), [], [1 / stats.poisson.sf(0, counts[0])]


@pytest.mark.parametrize("rivers", [8, pytest.param(150, marks=pytest.mark.slow)])
def test_right_routes_get_the_mark_and_wrong_methods_do_not(rivers):
    rng, keys = np.random.default_rng(rivers), []
    for _ in range(rivers):
        flows, asked = questions.draw(rng, LESSONS)
        for question, (exact, routes, slips) in zip(asked, worked(flows, asked), strict=True):
            assert exact == pytest.approx(question.answer, rel=1e-6)
            for right in (exact, *routes):
                assert question.accepts(right) and question.accepts(figures(right, 3)), question
            assert not any(map(question.accepts, slips)), question
        keys.append([question.answer for question in asked[:8]])
    shared = np.isclose(np.array(keys)[:, None], np.array(keys)[None], rtol=0.02).sum(axis=-1)
    assert shared[~np.eye(rivers, dtype=bool)].mean() < 0.5


def test_each_section_to_reread_exists():
    for question in questions.draw(np.random.default_rng(0), LESSONS)[1]:
        number, heading = question.reread.split(", ", 1)
        lesson = next(shipped("notebooks").glob(f"{number}_*.py")).read_text(encoding="utf-8")
        assert f"## {heading}\n" in lesson, question.reread
        section = lesson.partition(f"## {heading}\n")[2].partition("\n# ## ")[0]
        assert "EMA" not in question.text or "perception=" in section


@pytest.mark.parametrize(
    ("text", "numbers"),
    {
        "312 m3/s": [312],
        "312.5m³/s": [312.5],
        "312 m³ s⁻¹": [312],
        "312 m³⋅s⁻¹": [312],
        "312 m3 s\u22121": [312],
        "\u22120.12": [-0.12],
        "\u20130,12": [-0.12],
        "1.2e\u22123": [0.0012],
        "10³": [],
        "310\u2013320": [],
        "68.428,m3/s": [68.428],
        "39 %": [39],
        "1\u202f124,9": [1124.9],
        "1,124.9 cms": [1124.9],
        "1.124,9": [1124.9],
        "0,609": [0.609],
        "5.609": [5.609],
        "5,609": [5609, 5.609],
        "T = 235 years": [235],
        "≈ 1.2e+03": [1200],
        "11000 cfs": [],
        "310-320": [],
        "nan": [],
    }.items(),
)
def test_numbers_are_read_as_people_write_them(text, numbers):
    assert readings(text) == numbers


def test_none_leaves_out_the_section_and_the_units():
    question = questions.Question("How many?", 1, reread=None, units=None)
    assert (question.reread, question.units) == ("", "")
