"""Give each printed number one of four verdicts, by rule."""

import numpy as np
import pandas as pd

from floodlab.errors import RecordUnavailable
from floodlab.published import adamowski, report, tables
from floodlab.statistics.checks import Numbers

VERDICTS = ("matches", "within rounding", "differs", "needs record")
_MARKS = dict(zip(VERDICTS, ("=", "≈", "≠", "?"), strict=True))


def verdict(printed: str, digit: float, ours: Numbers) -> str:
    """Compare a printed number with ours, and with ours when each input moves by half a digit.

    >>> verdict("2.47", 0.01, [2.479]), verdict("2.47", 0.01, [2.49, 2.51])
    ('matches', 'within rounding')
    """
    if ours is None:
        return "needs record"
    value, *nudged = np.atleast_1d(ours)
    if printed == "accepted":  # a hypothesis, at the 5% level; ours is the p-value
        return "matches" if value >= 0.05 else "differs"
    gap = abs(value - float(printed))
    if gap <= digit * (1 + 1e-9):  # so that binary fractions cannot tip an exact tie
        return "matches"
    return "within rounding" if gap <= digit + np.abs(nudged - value).sum() else "differs"


def scorecard(records: bool = True) -> pd.DataFrame:
    """Return each printed number, our value, its verdict, and the verdict on file.

    With `records`, the daily records on this computer are used. Nothing is downloaded.
    """
    ours, from_records = report.recompute() | adamowski.from_printed_statistics(), {}
    for gauge in adamowski.gauges().index if records else ():
        try:
            from_records.update(adamowski.from_record(gauge))
        except RecordUnavailable:
            continue
    rows = []
    for entry in tables.entries().query("verdict != 'input'").itertuples():
        key = (entry.table, entry.row, entry.column)
        values = from_records.get(key, ours.get(key))
        found = verdict(
            entry.printed, float(entry.digit or tables.last_digit(entry.printed)), values
        )
        computed = np.nan if values is None else float(np.ravel(values)[0])
        recorded = entry.verdict_with_record if key in from_records else entry.verdict
        cause = entry.cause if found == "differs" else ""
        rows.append((entry.paper, *key, entry.printed, computed, found, recorded, cause))
    names = "paper table row column printed computed verdict recorded cause"
    return pd.DataFrame(rows, columns=names.split())


def totals(card: pd.DataFrame) -> pd.DataFrame:
    """Count a scorecard's verdicts, table by table."""
    given = pd.DataFrame({name: card.verdict == name for name in VERDICTS})
    return given.groupby([card.paper, card.table], sort=False).sum()


def rounded_like(computed: float, printed: str) -> str:
    """Write our value with one more decimal than the printed one."""
    decimals = 2 if printed == "accepted" else len(printed.partition(".")[2]) + 1
    return "" if np.isnan(computed) else f"{computed:.{decimals}f}"


def compare(table: str, records: bool = False) -> pd.DataFrame:
    """Return a table with "printed = ours" in each cell.

    = matches, ≈ is within rounding, ≠ differs, and ? needs a daily record.
    """
    card = scorecard(records)
    card["cell"] = [
        f"{row.printed} {_MARKS[row.verdict]} {rounded_like(row.computed, row.printed)}".strip()
        for row in card.itertuples()
    ]
    return tables.laid_out(card, table, "cell")
