"""`floodlab reproduce`."""

from argparse import Namespace
from typing import Any

import pandas as pd

from floodlab.published.verdicts import rounded_like, scorecard, totals


def add_to(commands: Any) -> None:
    """Describe the command."""
    parser = commands.add_parser(
        "reproduce",
        help="compare the papers' printed numbers with ours",
        description="Print the scorecard, and fail if a verdict is not the recorded one. Daily "
        "records in FLOODLAB_DATA or the cache are used; nothing is downloaded.",
    )
    parser.add_argument(
        "--all", action="store_true", help="list every number, not only differences"
    )
    parser.set_defaults(run=_run)


def _print(title: str, rows: pd.DataFrame, last: list[str]) -> None:
    ours = [rounded_like(row.computed, row.printed) for row in rows.itertuples()]
    shown = rows.assign(computed=ours)[["table", "row", "column", "printed", "computed", *last]]
    print(title, shown.to_string(index=False), "", sep="\n")


def _run(options: Namespace) -> int:
    card = scorecard()
    if options.all:
        _print("Every number", card, ["verdict"])
    for cause, rows in card[card.verdict == "differs"].groupby("cause", sort=False):
        _print(f"Differs. {cause}", rows, [])
    counts = totals(card)
    counts.loc[("both", "all"), :] = counts.sum()
    print(counts.astype(int).to_string(), end="\n\n")
    changed = card[(card.verdict != card.recorded) & (card.recorded != "")]
    if len(changed):
        _print("NOT AS RECORDED", changed, ["verdict", "recorded"])
        return 1
    print("Every verdict is as recorded.")
    return 0
