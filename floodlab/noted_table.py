"""A table of results that keeps its warnings and notes in view."""

import html
import textwrap
from collections.abc import Iterable

import pandas as pd

from floodlab.messages import Note, warnings_among


class NotedTable(pd.DataFrame):
    """A DataFrame that shows the warnings in its `attrs` above, and the notes below."""

    @property
    def _constructor(self) -> type["NotedTable"]:
        return type(self)  # so that a rounded copy still shows them

    def _remarks(self) -> tuple[list[str], list[str]]:
        """Return the lines above and below the table."""
        warnings = [f"Warning: {note}" for note in self.attrs.get("warnings", ())]
        return warnings, list(self.attrs.get("notes", ()))

    def __repr__(self) -> str:
        above, below = ([textwrap.fill(line, 100) for line in lines] for lines in self._remarks())
        return "\n".join([*above, self.to_string(max_rows=60), *below])

    def _repr_html_(self) -> str | None:
        above, below = self._remarks()
        table = pd.DataFrame(self)._repr_html_()  # type: ignore[operator]  # not in its stubs
        warnings = [f"<p><strong>{html.escape(line)}</strong></p>" for line in above]
        return table and "".join(
            [*warnings, table, *(f"<p>{html.escape(line)}</p>" for line in below)]
        )


def noted(table: pd.DataFrame, notes: Iterable[Note]) -> pd.DataFrame:
    """Return the table with these notes, of which the warnings go above it."""
    notes, shown = tuple(notes), NotedTable(table)
    warnings = warnings_among(notes)
    shown.attrs.update(warnings=warnings, notes=tuple(x for x in notes if x not in warnings))
    return shown
