"""Hold all the sheets of a workbook to the limits together."""

from collections import Counter

from floodlab.io.limits import MOST_IN_WORKBOOK, check_size
from floodlab.io.spreadsheets import as_text


class Tally(Counter[str]):
    """What a workbook has held so far. A small file can unpack to more than memory holds."""

    def add(self, unit: str, count: int = 1) -> None:
        """Count something, and refuse the workbook if that takes it over the limit."""
        self[unit] = total = self[unit] + count
        check_size(total, MOST_IN_WORKBOOK[unit], unit)

    def text(self, value: object) -> str:
        """Return a cell. A text that is stored once counts each time that it is used."""
        if not isinstance(value, str):
            return "" if value is None else as_text(value)
        check_size(len(value), 32_767, "characters in one cell")  # Excel's own limit
        self.add("characters", max(len(value), len(cell := as_text(value))))
        return cell
