"""The papers' printed numbers and their verdicts. The work is in `floodlab.course.published`."""

from floodlab.course.published.adamowski_1998 import (
    gauges,
    largest_floods,
    paper_flow,
    paper_series,
)
from floodlab.course.published.ashkar_bobee_1985 import NINE_METHODS
from floodlab.course.published.compare import compare, explore
from floodlab.course.published.scorecard import scorecard, totals
from floodlab.course.published.tables import printed

__all__ = [
    "NINE_METHODS",
    "compare",
    "explore",
    "gauges",
    "largest_floods",
    "paper_flow",
    "paper_series",
    "printed",
    "scorecard",
    "totals",
]
