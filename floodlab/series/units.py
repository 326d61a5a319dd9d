"""The units of flow: their spellings and their sizes; and what is said of flows that are scaled."""

import re
import unicodedata

import numpy as np

from floodlab.messages import Argument, FloodlabError, Note, require_choice
from floodlab.presentation import list_years
from floodlab.statistics import validation
from floodlab.statistics.arrays import Floats, Integers

_CUBED = r"(?:\^|\*\*)?3"
_PER = r" ?(?:[/_.·*-]|[_ ]?per[_ ]?|p)? ?"
_SECOND = r"s(?:ec(?:ond)?)?(?:\^?-1)?"
SPELLINGS = {
    "m³/s": rf"(?:m{_CUBED}|cu(?:bic|\.)?[ _]m(?:et(?:er|re)s?)?){_PER}{_SECOND}|cms|cumecs?",
    "cfs": rf"(?:(?:ft|pi){_CUBED}|cu(?:bic|\.)?[ _](?:ft\.?|feet)){_PER}{_SECOND}|cfs|cusecs?",
    "L/s": rf"(?:l ?[/_p] ?|l(?=.s-1).|lit(?:er|re)s{_PER}){_SECOND}",
    "ML/d": rf"(?:ml|megalit(?:er|re)s){_PER}d(?:ay)?",
}
#: Each unit in m³/s. By definition, a foot is 0.3048 m, and a litre is 0.001 m³.
SIZES = {"m³/s": 1.0, "cfs": 0.3048**3, "L/s": 0.001, "ML/d": 1000 / (24 * 60 * 60)}


def one_spelling(units: str) -> str:
    """Return our own spelling of a unit of flow. Any other unit only loses its capitals and spaces.

    >>> [one_spelling(units) for units in ("m3/s", "cumecs", "ft³ s⁻¹", "ML/day", "mm / Day")]
    ['m³/s', 'm³/s', 'cfs', 'ML/d', 'mm/day']
    """
    text = unicodedata.normalize("NFKC", str(units)).replace("\u2212", "-").strip().lower()
    bare = re.sub(r"[\s^]", "", text)
    for name, pattern in SPELLINGS.items():
        if re.fullmatch(pattern, text) or re.fullmatch(pattern, bare):
            return name
    return bare


def conversion(old: str | None, new: str) -> tuple[float, str]:
    """Return the factor that converts flows to other units, and our spelling of those."""
    wanted = one_spelling(new)
    require_choice(Argument("convert", keyword="units"), wanted, SIZES)
    if not old or one_spelling(old) not in SIZES:
        known = f"are {old}" if old else "are not stated"
        raise FloodlabError(
            f"The record cannot be converted, because its units {known}. If its flows are in "
            f"{', '.join(SIZES)}, say which with ",
            Argument("units", choices=tuple(SIZES)),
            " when you open it. Otherwise, leave out ",
            Argument("convert", keyword="converted()"),
            ".",
        )
    return SIZES[one_spelling(old)] / SIZES[wanted], wanted


def checked_factor(factor: float, name: str | Argument = "The factor") -> float:
    """Return a factor by which flows can be scaled."""
    if isinstance(factor, str) or np.ndim(factor):
        raise FloodlabError(name, " must be one number, such as 1.2 for floods 20% larger.")
    number = float(validation.above(factor, name, 0))
    validation.at_most(number, name, 1e9)
    return number


def about_scaling(factor: float) -> Note:
    """Return the note for a record whose flows were all multiplied."""
    return Note(
        f"Every flow was multiplied by {factor:g}, and any earlier note quotes the flows as they "
        "were. A perception threshold is not part of the record, so scale it yourself."
    )


def about_conversion(old: str | None, new: str, factor: float) -> Note:
    """Return the note for a record that was converted."""
    return Note(
        f"The flows were converted from {old} to {new}, by the factor {factor:.10g}, and any "
        f"earlier note quotes them in {old}. Every threshold must now be in {new}."
    )


def about_nines(flows: Floats, years: Integers | None) -> list[Note]:
    """Warn if the largest flow is all nines. That can be seen only in the units of its source."""
    if len(flows) == 0 or not re.fullmatch(r"9{3,}(\.9+)?", code := f"{flows.max():.12g}"):
        return []
    found = [] if years is None else sorted(set(years[flows == flows.max()].tolist()))
    return [
        Note.warning(
            f"The largest flood, {code}{f' in {list_years(found)}' if found else ''}, is all "
            "nines, as a code for a gap often is. If it is one, remove it, or read the file with ",
            Argument("missing", [code]),
            ".",
            year=found[0] if len(found) == 1 else None,
        )
    ]
