"""Write a table of marks whole or not at all, and keep the one that it replaces."""

import csv
import io
import itertools
from dataclasses import dataclass
from pathlib import Path

from floodlab.io.files import stay_text, write_whole


@dataclass
class Table:
    """The `rows` of a CSV file. Excel needs the byte-order mark in order to show accents."""

    rows: list[list[str]]
    has_bom: bool = True
    quote_all: bool = False

    def as_bytes(self) -> bytes:
        """Return the file's contents, in which no cell is a formula. A lone dash is none."""
        rows = [[cell if cell == "-" else stay_text(cell) for cell in row] for row in self.rows]
        text = io.StringIO()
        writer = csv.writer(text, quoting=csv.QUOTE_ALL if self.quote_all else csv.QUOTE_MINIMAL)
        writer.writerows(rows)
        return text.getvalue().encode("utf-8-sig" if self.has_bom else "utf-8", "replace")


def write_table(file: Path, table: Table) -> list[str]:
    """Write a table, and say so. An earlier file that differs is kept under another name."""
    contents = table.as_bytes()
    if not file.exists():
        write_whole(file, contents, overwrite=False)
        return [f"Wrote {file}."]
    if (earlier := file.read_bytes()) == contents:  # and so it does not matter if Excel has it open
        return [f"{file} is up to date."]
    names = (file.with_stem(f"{file.stem}-earlier-{number}") for number in itertools.count(1))
    kept = next(name for name in names if not name.exists() or name.read_bytes() == earlier)
    if not kept.exists():  # a copy, so that the file itself is never absent
        write_whole(kept, earlier, overwrite=False)
    write_whole(file, contents, overwrite=True)
    return [f"Wrote {file}.", f"The earlier marks are now in {kept}."]
