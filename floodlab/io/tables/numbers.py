"""The spellings of a number, of a gap and of the units of flow."""

import re

import numpy as np

from floodlab.io.cells import Exact, clean
from floodlab.messages import Argument, Note

# Blanks and their stand-ins, spreadsheet errors, and the usual short reasons for a gap.
MISSING = re.compile(
    r"|[-.?*]+|n[/.]?[ad]\.?|nan|null|none|m|missing|no data|manquant|l[uü]e?cke|gap|#[a-z/0]+[!?]?"
    r"|ice|eqp|ssn|bkw|dis|rat|mnt|fld|-9{2,}([.,]0+|[.,]9+)?|-9{1,3}(,999)+",
    re.IGNORECASE,
)
NO_FLOW = re.compile(r"zfl|dry|zero ?flow|no flow", re.IGNORECASE)
_CUBED = r"(?:\^|\*\*)?3"
_PER = r" ?(?:[/_.·*-]|[_ ]?per[_ ]?|p)? ?"
_SECOND = r"s(?:ec(?:ond)?)?(?:\^?-1)?"
UNITS = {
    "m³/s": rf"(?:m{_CUBED}|cu(?:bic|\.)?[ _]m(?:et(?:er|re)s?)?){_PER}{_SECOND}|cms|cumecs?",
    "cfs": rf"(?:(?:ft|pi){_CUBED}|cu(?:bic|\.)?[ _](?:ft\.?|feet)){_PER}{_SECOND}|cfs|cusecs?",
    "L/s": rf"(?:l ?[/_p] ?|l(?=.s-1).|lit(?:er|re)s{_PER}){_SECOND}",
    "ML/d": rf"(?:ml|megalit(?:er|re)s){_PER}d(?:ay)?",
}
_TRAILER = re.compile(rf"(?<=\d) ?({'|'.join(UNITS.values())}|[abep*])$", re.IGNORECASE)
_PLAIN = re.compile(r"\d+(\.\d+)?", re.ASCII)
_SPELLINGS = {
    point: re.compile(
        rf"[-+]?(?:(?:[1-9]\d{{0,2}}(?:[{group} ']\d{{3}})+|\d+)(?:[{point}]\d*)?|[{point}]\d+)"
        r"(?:[eE][-+]?\d+)?",
        re.ASCII,
    )
    for point, group in (".,", ",.")
}


def units_in(text: str) -> set[str]:
    """Return the units of flow that a text names."""
    return {
        name
        for name, pattern in UNITS.items()
        if re.search(rf"(?:(?<![a-z])|(?<=q)|(?<=flow))(?:{pattern})(?![a-z])", text, re.IGNORECASE)
    }


def unusual_units(heading: str) -> str | None:
    """Return the units in a heading's brackets, if they are unknown or scaled, as 1000 cfs is."""
    found = re.search(r"[(\[]([^)\]]{0,20}(?:/\w+|cfs|\bmm?))[)\]]", heading)
    is_unusual = found and (not units_in(heading) or re.search(r"\d\d|\bk|thousand", found[1]))
    return found[1] if found and is_unusual else None


def relabelled(stated: str | None, given: str | None) -> tuple[str | None, list[Note]]:
    """Return the units to use, and a warning if the user's differ from those of the file."""
    if not (stated and given) or _one_spelling(stated) == _one_spelling(given):
        return given or stated, []
    warning = Note.warning(
        f"The file says that its flows are in {stated}, but they are labelled {given}. Nothing was "
        "converted. Unless the file is wrong, leave out ",
        Argument("units"),
        ".",
    )
    return given, [warning]


def _one_spelling(units: str) -> str:
    text = clean(units).strip()
    known = (name for name, pattern in UNITS.items() if re.fullmatch(pattern, text, re.IGNORECASE))
    return next(known, text.lower())


def split_trailer(cell: str) -> tuple[str, str]:
    """Separate a number from the units or the flag letter typed after it."""
    found = None if cell[-1:].isdigit() and "-" not in cell else _TRAILER.search(cell)
    return (cell[: found.start()], found[1]) if found else (cell, "")


def is_number(cell: str) -> bool:
    """Return whether the cell is a number in either spelling."""
    if _PLAIN.fullmatch(cell):
        return True
    cell = split_trailer(cell.lstrip("<> "))[0]
    return any(spelling.fullmatch(cell) for spelling in _SPELLINGS.values())


def value(cell: str, point: str) -> float:
    """Return a cell's number with this decimal mark, or NaN."""
    if isinstance(cell, Exact):
        return float(cell)
    if not _SPELLINGS[point].fullmatch(cell):
        return np.nan
    return float(re.sub(rf"[^-+\deE{point}]", "", cell).replace(",", "."))


def shortest(number: float) -> str:
    """Return 26.3 for 26.299999237060547, a 32-bit number widened; and any other as it is."""
    narrow = np.float32(number)
    return str(narrow) if abs(float(narrow) - number) <= 1e-13 * abs(number) else repr(number)
