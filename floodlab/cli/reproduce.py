"""`floodlab reproduce`."""

import textwrap
from argparse import ArgumentParser, Namespace

import pandas as pd

from floodlab.course.published.adamowski_1998 import checked_gauges
from floodlab.course.published.comparison import rounded_like
from floodlab.course.published.scorecard import scorecard, totals
from floodlab.io.datasets import fetch

_INFERENCE = (
    "Agree by inference: those of the first two columns that need a choice which we found by "
    "matching that river's tables. They are weaker evidence; --all names the choices."
)
_QUEBEC = (
    "The verdicts for 02RD003 and 02RF001 were recorded from Quebec's own copies of those "
    "records, and an agency may revise any record."
)


def describe_reproduce(parser: ArgumentParser) -> None:
    """Describe the command."""
    parser.description = (
        "Print the scorecard, and fail if a verdict is not the recorded one. Daily records in "
        "FLOODLAB_DATA or the cache are used."
    )
    parser.add_argument(
        "--all", action="store_true", help="list every number, not only differences"
    )
    parser.add_argument(
        "--download",
        action="store_true",
        help="first fetch any of the four checked gauges' records that are not here",
    )


def _say(text: str) -> None:
    print(textwrap.fill(text, 100), end="\n\n")


def _print(title: str, rows: pd.DataFrame, last: list[str]) -> None:
    ours = list(map(rounded_like, rows.computed, rows.printed))
    shown = rows.assign(computed=ours)[["table", "row", "column", "printed", "computed", *last]]
    print(textwrap.fill(title, 100), shown.to_string(index=False), "", sep="\n")


def run_reproduce(options: Namespace) -> int:
    """Print the scorecard."""
    if options.download:
        fetch(*checked_gauges())
    card = scorecard()
    if options.all:
        _print("Every number", card, ["verdict", "inferred"])
    for cause, rows in card[card.verdict == "differs"].groupby("cause", sort=False):
        _print(f"Differs. {cause}", rows, [])
    counts = totals(card, inferred=True)
    counts.loc[("both", "all"), :] = counts.sum()
    print(counts.astype(int).to_string(), end="\n\n")
    _say(_INFERENCE)
    waiting = card[(card.table == "I") & (card.verdict == "needs record")].row.unique()
    if to_fetch := [gauge for gauge in waiting if gauge in checked_gauges()]:
        _say(f"Add --download to fetch the records of {', '.join(to_fetch)}.")
    elif len(waiting):
        _say(f"Unchecked, since we do not know which years the paper used: {', '.join(waiting)}.")
    changed = card[(card.verdict != card.recorded) & (card.recorded != "")]
    if len(changed):
        _print("NOT AS RECORDED", changed, ["verdict", "recorded"])
        if changed.row.str.startswith(("02RD003", "02RF001")).any():
            _say(_QUEBEC)
        return 1
    print("Every verdict is as recorded.")
    return 0
