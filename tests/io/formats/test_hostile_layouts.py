"""Follow every choice about a file that is built to mislead. None gives another record in silence.

Each file is simulated. It has unknown words, decoy columns of numbers, several stations, or a
column of flows that is spoiled, and often several of these at once.
"""

import itertools
import random
from collections import Counter
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pytest

import floodlab as fl
from floodlab.messages import warnings_among
from tests.io.formats.test_layouts import written

FLOWS = ["Flow", "Q", "Discharge (m3/s)", "debit_jour", "Peak", "Value", "Vannføring", "流量"]
OTHERS = ["Evaporación", "Verdunstung", "Batt_V", "Уровень", "Stan wody", "Tmax", "Schnee"]
SPOILED = ["{} [m3/s]", "~{}", "{}approx", "({})", "sin dato", "#REF!", ""]
KEYS = ["Station", "Catchment", "ref", "X", "no", "Pegel", "code", "Пост", "bassin"]
LABELS = [["Mill", "Long Reach", "Usk"], ["7001", "7002", "7010"], ["4", "47", "5"], list("PQR")]


@dataclass
class Hostile:
    """A table, the heading of its main column, those that name its stations, and what it holds."""

    frame: pd.DataFrame
    heading: str
    keys: list
    holds: str  # "flows", "another measure" or "spoiled flows"


def decoys(times, rng, site=0):
    count, years = len(times), np.asarray(getattr(times, "year", times))
    return {
        "numero_crue": years,
        "Spannung": rng.uniform(11, 13, count).round(2) * 2**site,
        "Reversals": rng.integers(20, 60, count) * 9**site,
        "Kontrollert": np.sort(rng.integers(1, 4, count)),
        "Estado": rng.choice([10, 140], count),
        "Flow days": rng.integers(300, 366, count),
        "Stage": rng.uniform(1, 5, count).round(2),
        "Status": rng.choice(["checked", "raw"], count),
    }


def hostile(seed):
    draw, rng = random.Random(seed), np.random.default_rng(seed)
    holds = draw.choice(["flows"] * 4 + ["another measure", "spoiled flows"])
    heading = draw.choice({"flows": FLOWS, "another measure": OTHERS}.get(holds, FLOWS[:6]))
    keys = draw.sample(KEYS, draw.choice([0, 1, 1, 2]))
    sites = list(itertools.product(*(draw.choice(LABELS)[: draw.randint(2, 3)] for _ in keys)))
    count, is_daily, start = draw.randint(12, 30), draw.random() < 0.5, 0
    shift = draw.choice(
        [0, 0, count // 3, count - 3, count - 1, count, count + 5]
    )  # from site to site
    extras, parts = draw.sample(list(decoys([0], rng)), draw.randint(0, 3)), []
    for number, site in enumerate(sites):
        if is_daily:
            times = pd.date_range("1985-11-20", periods=start + count)[start:]
            when = {"Date": times.strftime("%Y-%m-%d")}
        else:
            times = pd.RangeIndex(1700 + start, 1700 + start + count)
            when = {"Year": times}
            if seed % 3 == 0:
                when = {"Date": [f"{year}-05-{draw.randint(1, 28):02}" for year in times]}
        flows = rng.lognormal(3 + 2 * (number % 4), 0.3, count).round(2)
        others = {
            name: cells for name, cells in decoys(times, rng, number).items() if name in extras
        }
        parts.append(
            pd.DataFrame({**dict(zip(keys, site, strict=True)), **when, heading: flows, **others})
        )
        start += shift
    frame = pd.concat(parts, ignore_index=True)
    if draw.random() < 0.4:
        frame = frame.sort_values(next(iter(when)), kind="stable")
    if holds == "spoiled flows":
        frame[heading] = frame[heading].map(draw.choice(SPOILED).format)
    return Hostile(frame[draw.sample(list(frame), frame.shape[1])], heading, keys, holds)


def answers(source, given=None, asked=()):
    """Yield every set of answers that the questions lead to, with its record or its refusal."""
    given = given or {}
    try:
        yield given, fl.read(source, **given)
    except fl.FloodlabError as error:
        assert str(error) not in asked, "the same question never comes twice"
        offers = [
            {offer.name: value}
            for offer in error.message.arguments
            for value in offer.choices or [offer.value]
            if value is not None
        ]
        for offer in offers:
            yield from answers(source, given | offer, (*asked, str(error)))
        if not offers:
            yield given, error


def named_by(case, given):
    """Return the series that the answers name: one column, at one station, and maybe some rows."""
    frame = case.frame
    for heading, cell in given.get("where", {}).items():
        frame = frame[frame[heading].astype(str) == cell.replace(",", ".")]
    sites = [rows for _, rows in frame.groupby(case.keys)] if case.keys else [frame]
    if (station := given.get("station")) == "all":
        sites = [frame]
    elif station:
        sites = [rows for rows in sites if station in rows[case.keys].to_numpy()]
    if "column" not in given and case.holds != "flows":
        return []
    return [sorted(rows[given.get("column", case.heading)]) for rows in sites]


def outcome(case, given, found):
    if isinstance(found, fl.FloodlabError):
        return "refused"
    if case.holds == "spoiled flows":
        return "replaced"
    if sorted(found.values) in named_by(case, given):
        return "right"
    return "warned" if warnings_among(found.notes) else "wrong"


@pytest.mark.parametrize(
    "seeds", [range(25), pytest.param(range(25, 700), marks=pytest.mark.slow)], ids=len
)
def test_every_choice_gives_its_record_or_a_warning_or_a_refusal(seeds):
    faults, seen = [], Counter()
    for seed in seeds:
        case = hostile(seed)
        for given, found in answers(written(case.frame, seed)):
            seen[result := outcome(case, given, found)] += 1
            if result in ("wrong", "replaced"):
                faults.append((seed, result, given))
    assert faults == []
    # Warning of everything, or refusing it, would be no way to pass.
    assert seen["right"] > seen["warned"] + seen["refused"] and len(seen) == 3
