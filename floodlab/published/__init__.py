"""The papers' printed numbers, how each is recomputed, and its verdict."""

from floodlab.published.adamowski import gauges, largest_floods, paper_flow, paper_series
from floodlab.published.report import NINE_METHODS
from floodlab.published.tables import printed
from floodlab.published.verdicts import compare, scorecard, totals

__all__ = [
    "NINE_METHODS",
    "compare",
    "gauges",
    "largest_floods",
    "paper_flow",
    "paper_series",
    "printed",
    "scorecard",
    "totals",
]
