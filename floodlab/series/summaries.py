"""The first two tables of a calculation by hand: a record's statistics, and its ranked floods."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from floodlab.messages import Note
from floodlab.noted_table import noted
from floodlab.series.facts import LEFT_OUT, Fact, having
from floodlab.statistics.arrays import Floats, Integers, Mask, Values
from floodlab.statistics.lmoments import LMoments, first
from floodlab.statistics.moments import skew
from floodlab.statistics.positions import plotting_positions

_STATISTICS = ["n", "mean", "sd", "cv", "skew", "l1", "l2", "t3", "t4"]


def _statistics(x: Floats) -> list[float]:
    """Return one column of the description. What these values cannot give is NaN."""
    found: dict[str, Values] = {"n": len(x)}
    if len(x):
        found["mean"] = found["l1"] = x.mean()
    if len(x) >= 2 and np.ptp(x) == 0:
        found |= {"sd": 0, "l2": 0}
    elif len(x) >= 2:
        found |= zip(LMoments._fields, first(x, min(len(x), 4)), strict=False)
        found["sd"] = x.std(ddof=1)
        if len(x) >= 3:
            found["skew"] = skew(x)
    if "sd" in found and found["mean"] != 0:
        found["cv"] = found["sd"] / found["mean"]
    return [float(found.get(name, np.nan)) for name in _STATISTICS]


def description(flows: Floats, notes: Sequence[Note]) -> pd.DataFrame:
    """Return the moments and the L-moments of the flows, and of their base-10 logarithms."""
    columns = {"flow": flows, "log10": np.log10(flows[flows > 0])}
    table = pd.DataFrame({name: _statistics(x) for name, x in columns.items()}, _STATISTICS)
    notes = list(notes)
    if dry := int(np.sum(flows <= 0)):
        notes.append(Note(f"Floods of zero or less have no logarithm, so log10 leaves out {dry}."))
    if table.isna().any(axis=None):
        notes.append(Note("NaN marks a statistic that needs more floods, or floods that differ."))
    return noted(table, notes)


def ranking(
    flows: Floats, years: Integers | None, rate: float | None, formula: str, notes: Sequence[Note]
) -> pd.DataFrame:
    """Return the floods with their plotting positions. A partial series has a `rate`."""
    order = np.argsort(-flows, kind="stable")
    aep = exceedance_rate = plotting_positions(len(flows), formula)
    if rate is not None:
        exceedance_rate = rate * exceedance_rate
        aep = -np.expm1(-exceedance_rate)
        notes = [
            *notes,
            Note(
                f"With {rate:.3g} floods a year, the return period is the average recurrence "
                "interval (ARI), and the AEP is 1 - exp(-1 / ARI)."
            ),
        ]
    # -ln(1 - AEP) is the rate itself in a partial series, where the AEP may round to 1.
    minus_log_cdf = -np.log1p(-aep) if rate is None else exceedance_rate
    columns = {
        "rank": np.arange(1, len(flows) + 1),
        "year": None if years is None else years[order],
        "flow": flows[order],
        "aep": aep,
        "return_period": 1 / exceedance_rate,
        "reduced_variate": -np.log(minus_log_cdf),
    }
    return noted(pd.DataFrame(columns).rename_axis(columns=formula.capitalize()), notes)


def about_flags(facts: Sequence[Fact], ranged: Mask) -> Iterator[Note]:
    """Warn of floods that count in these tables as measured and gauged, and are not."""
    unusual = np.any([having(facts, x) for x in (Fact.HISTORIC, *LEFT_OUT.values())], axis=0)
    if unusual.any():
        yield Note.warning(
            f"Historic, dam-failure or opportunistic floods: {unusual.sum()}. This table counts "
            "them as ordinary years. A fit sets them aside, so for the systematic record alone "
            'start from fl.fit(peaks, "gumbel").peaks.'
        )
    if ranged.any():
        yield Note.warning(
            f"Floods known only as a range: {ranged.sum()}. This table takes the values shown as "
            "exact."
        )
