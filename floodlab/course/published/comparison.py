"""How a printed table and ours are shown together: as text, and as tinted cells with a key."""

# ruff: noqa: SLF001  (a Comparison's private attributes are this module's to use)

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from html import escape
from typing import Any, Self

import numpy as np
import pandas as pd

from floodlab.course.published.tables import VERDICTS, Entry, laid_out

_SIGNS = dict(zip(VERDICTS, ("=", "≈", "≠", "?"), strict=True))
# The tints are translucent and the text keeps the page's colour, so that any theme can show them.
# Each style is inline, because JupyterLab removes a style sheet from a notebook not yet run.
_LOOKS = {
    "matches": "background-color:rgba(0,158,115,0.2)",
    "within rounding": "background-color:rgba(86,150,255,0.25)",
    "differs": "background-color:rgba(255,110,0,0.35);border-color:#d55e00",
    "needs record": "background-color:rgba(128,128,128,0.15)",
}
_BOX = "padding:1px 2px;white-space:nowrap;line-height:1.3;border:2px solid rgba(0,0,0,0)"
_LAYOUT = "Each cell has the printed number in bold, and the computed one under it."
_DAGGER = "† It agrees only through a choice that we inferred by matching."


def rounded_like(computed: float, printed: str) -> str:
    """Write our value with one more decimal than the printed one."""
    decimals = 2 if printed == "accepted" else len(printed.partition(".")[2]) + 1
    return "" if np.isnan(computed) else f"{computed:.{decimals}f}"


@dataclass(frozen=True)
class Cell:
    """A `printed` number, the `computed` one, and their `verdict`, which may rest on inference."""

    printed: str
    computed: float
    verdict: str
    is_inferred: bool = False

    @property
    def finding(self) -> str:
        """The verdict's sign and the computed number."""
        number = rounded_like(self.computed, self.printed)
        return f"{_SIGNS[self.verdict]} {number} {'†' * self.is_inferred}".strip()

    def __str__(self) -> str:
        return f"{self.printed} {self.finding}"


class Comparison(pd.DataFrame):
    """A DataFrame of text which, in a notebook, shows each cell's verdict.

    It looks a cell up by its text, so it may be transposed, cut or joined like any other frame.
    """

    _metadata = ["_cells", "_advice"]  # pandas hands these on to each frame made from this one
    _cells: Mapping[str, Cell] = {}
    #: What to say if a cell needs a record.
    _advice = ""

    @property
    def _constructor(self) -> type[Comparison]:
        return Comparison

    def __finalize__(self, other: Any, method: str | None = None, **more: object) -> Self:
        """Keep the cells of every part that `pd.concat` joins, which pandas would forget."""
        super().__finalize__(other, method, **more)  # type: ignore[misc]  # not in the stubs
        if method == "concat":
            for part in other.input_objs if hasattr(other, "input_objs") else other.objs:
                self._cells = {**self._cells, **getattr(part, "_cells", {})}
                self._advice = self._advice or getattr(part, "_advice", "")
        return self

    def __repr__(self) -> str:
        return "\n".join([super().__repr__(), *_advice_on(self)])

    def _repr_html_(self) -> str | None:
        if not _shown(self):
            return pd.DataFrame(self)._repr_html_()  # type: ignore[no-any-return, operator]
        return as_html(self)


def comparison_of(cells: Mapping[Entry, Cell], advice: str) -> Comparison:
    """Lay out one table's cells."""
    comparison = Comparison(laid_out({entry: str(cell) for entry, cell in cells.items()}))
    comparison._cells, comparison._advice = {str(cell): cell for cell in cells.values()}, advice
    return comparison


def _shown(comparison: Comparison) -> list[Cell]:
    """Return the cells that are still in the frame."""
    cells = (comparison._cells.get(str(text)) for text in comparison.to_numpy().flat)
    return [cell for cell in cells if cell]


def _advice_on(comparison: Comparison) -> list[str]:
    return [comparison._advice] if comparison._advice and tally(comparison)["needs record"] else []


def tally(comparison: Comparison) -> Counter[str]:
    """Count the cells that have each verdict."""
    return Counter(cell.verdict for cell in _shown(comparison))


def agreement(comparison: Comparison) -> str:
    """Say how many cells match or are within rounding, of those that could be computed."""
    counts = tally(comparison)
    agree = counts["matches"] + counts["within rounding"]
    return f"{agree} of {agree + counts['differs']}"


def _tinted(tag: str, verdict: str, contents: str) -> str:
    return f'<{tag} style="{_BOX};{_LOOKS[verdict]}">{contents}</{tag}>'


def as_html(comparison: Comparison, baseline: Comparison | None = None) -> str:
    """Return the table, under a count of the cells that agree and a key to the verdicts.

    With a `baseline`, its count stands beside the table's own.
    """

    def box(text: object) -> str:
        if not (cell := comparison._cells.get(str(text))):
            return escape(str(text))
        return _tinted("div", cell.verdict, f"<b>{cell.printed}</b><br>{cell.finding}")

    def label(text: object) -> str:
        return escape(str(text))

    boxes = pd.DataFrame(comparison).map(box).rename(index=label, columns=label)
    table = boxes.to_html(escape=False, border=0, index_names=False)
    table = table.replace("<td>", '<td style="padding:1px">')  # nine columns must fit on a screen
    counts = tally(comparison)
    key = [_tinted("span", v, f"{_SIGNS[v]} {v}: {counts[v]}") for v in VERDICTS if counts[v]]
    notes = [_LAYOUT, *_advice_on(comparison)]
    if any(cell.is_inferred for cell in _shown(comparison)):
        notes.append(_DAGGER)
    heading = f"<b>{agreement(comparison)} agree.</b>"
    if baseline is not None:
        heading += (
            f" At first, {agreement(baseline)} did, and {tally(baseline)['matches']} matched."
        )
    return (
        '<div class="floodlab-comparison" style="display:grid">'  # only the table then scrolls
        f'<p style="line-height:1.7;margin:4px 0">{heading}<br>'
        f"{' '.join(key)}<br><small>{escape(' '.join(notes))}</small></p>"
        f'<div style="overflow-x:auto;text-align:right">{table}</div></div>'
    )
