"""The spellings of a number, of a gap and of the units of flow."""

import re
from functools import lru_cache

import numpy as np

from floodlab.io.cells import Exact
from floodlab.messages import Argument, Note
from floodlab.series.units import SPELLINGS, one_spelling

# Blanks and their stand-ins, spreadsheet errors, and the usual short reasons for a gap.
MISSING = re.compile(
    r"|[-.?*]+|n[/.]?[ad]\.?|nan|null|none|m|missing|no data|manquant|l[uü]e?cke|gap|#[a-z/0]+[!?]?"
    r"|ice|eqp|ssn|bkw|dis|rat|mnt|fld|-9{2,}([.,]0+|[.,]9+)?|-9{1,3}(,999)+",
    re.IGNORECASE,
)
NO_FLOW = re.compile(r"zfl|dry|zero ?flow|no flow", re.IGNORECASE)
_TRAILER = re.compile(rf"(?<=\d) ?({'|'.join(SPELLINGS.values())}|[abep*])$", re.IGNORECASE)
_PLAIN = re.compile(r"\d+(\.\d+)?", re.ASCII)
_NUMBERS = {
    point: re.compile(
        rf"[-+]?(?:(?:[1-9]\d{{0,2}}(?:[{group} ']\d{{3}})+|\d+)(?:[{point}]\d*)?|[{point}]\d+)"
        r"(?:[eE][-+]?\d+)?",
        re.ASCII,
    )
    for point, group in (".,", ",.")
}


@lru_cache(maxsize=256)
def units_in(text: str) -> frozenset[str]:
    """Return the units of flow that a text names."""
    return frozenset(
        name
        for name, pattern in SPELLINGS.items()
        if re.search(rf"(?:(?<![a-z])|(?<=q)|(?<=flow))(?:{pattern})(?![a-z])", text, re.IGNORECASE)
    )


def unusual_units(heading: str) -> str | None:
    """Return the units in a heading's brackets, if they are unknown or scaled, as 1000 cfs is."""
    found = re.search(r"[(\[]([^)\]]{0,20}(?:/\w+|cfs|\bmm?))[)\]]", heading)
    is_unusual = found and (not units_in(heading) or re.search(r"\d\d|\bk|thousand", found[1]))
    return found[1] if found and is_unusual else None


def relabelled(stated: str | None, given: str | None) -> tuple[str | None, list[Note]]:
    """Return the units to use, and a warning if the user's differ from those of the file."""
    if not (stated and given) or one_spelling(stated) == one_spelling(given):
        return given or stated, []
    warning = Note.warning(
        f"The file says that its flows are in {stated}, but they are labelled {given}. Nothing was "
        "converted. Unless the file is wrong, leave out ",
        Argument("units"),
        ".",
    )
    return given, [warning]


def split_trailer(cell: str) -> tuple[str, str]:
    """Separate a number from the units or the flag letter typed after it."""
    found = None if cell[-1:].isdigit() and "-" not in cell else _TRAILER.search(cell)
    return (cell[: found.start()], found[1]) if found else (cell, "")


def is_number(cell: str) -> bool:
    """Return whether the cell is a number in either spelling."""
    if _PLAIN.fullmatch(cell):
        return True
    cell = split_trailer(cell.lstrip("<> "))[0]
    return any(spelling.fullmatch(cell) for spelling in _NUMBERS.values())


def value(cell: str, point: str) -> float:
    """Return a cell's number with this decimal mark, or NaN."""
    if isinstance(cell, Exact):
        return float(cell)
    if not _NUMBERS[point].fullmatch(cell):
        return np.nan
    return float(re.sub(rf"[^-+\deE{point}]", "", cell).replace(",", "."))


def with_decimal_point(cell: str) -> str:
    """Mark a point as decimal, for a format whose 26.500 could otherwise be 26,500."""
    return Exact(cell) if re.fullmatch(r"\d+\.\d+", cell) else cell


def shortest(number: float) -> str:
    """Return 26.3 for 26.299999237060547, a 32-bit number widened; and any other as it is."""
    narrow = np.float32(number)
    return str(narrow) if abs(float(narrow) - number) <= 1e-13 * abs(number) else repr(number)
