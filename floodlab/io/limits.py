"""How large a file may be."""

from floodlab.messages import FloodlabError

MOST_BYTES = 50_000_000  # two centuries of daily flows take about 3 MB
MOST_ROWS = 1_500_000  # a century of hourly flows takes 880,000
MOST_COLUMNS = 500
MOST_CELLS = 6_000_000
#: What all the sheets of a workbook may hold together.
MOST_IN_WORKBOOK = {
    "bytes unpacked": MOST_BYTES,
    "characters": MOST_BYTES,
    "rows": MOST_ROWS,
    "cells": MOST_CELLS,
    "sheets": 1_000,
    "entries": 3_000_000,  # XML elements or xls records; a century of daily flows takes 180,000
    "shared texts": 500_000,
    "styles and settings": 200_000,
}


def check_size(size: int, limit: int = MOST_BYTES, unit: str = "bytes") -> None:
    """Refuse a size that exceeds a limit."""
    if size > limit:
        raise FloodlabError(
            f"The file holds more than {limit:,} {unit}, which is the limit. "
            "Save one station's dates and flows, hourly at most, in a CSV file of their own."
        )
