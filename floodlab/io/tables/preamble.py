"""What the lines above a table say about it: the measure, its units, and its mark for a gap."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from floodlab.io.tables import dates, numbers
from floodlab.io.tables.headings import DISCHARGE, Role, names, words

_KEY = re.compile(
    r"[#\s]*(?:(?P<units>units?(?: of \w+)?|unit[ée]s?|einheit)"
    r"|(?:parameter|param[èe]tre|variable|measure(?:ment)?|quantity|data ?type)(?: ?name)?)"
    r"\s*[:=,\t][\s,]*(?P<value>\S.*)",
    re.IGNORECASE,
)
_OTHER_MEASURE = re.compile(
    r"\b((?<!sea )(?<!approval )(?<!confidence )levels?|stages?|ga?u?ge heights?|water depths?"
    r"|rain(fall)?|precipitation|temperatures?|evaporation|turbidity|conductivity|sediment"
    r"|niveaux?|nivel|hauteurs?|wasserstand|pluie|chuva|cotas?)\b"
)
# A figure that is no year or date, as in "Mean rainfall: 850 mm", makes it a fact about the site.
_FIGURE = re.compile(r"\D{0,12}(?!(1[5-9]|20)\d\d\b|\d\d?[-/.]\d\d?[-/.])\d[\d., ]*[^\d\s]{0,6}$")
_FLOW = re.compile(rf"\b(?!q\b)({DISCHARGE}|floods?|crues?)\b")
_FIRM_FLOW = re.compile(rf"{_FLOW.pattern}(?! (station|site|ga?u?g|monitor|record|warning))")
_GAP = re.compile(r"missing|no ?data|no record|\bgaps?\b|fill ?value|manquant|fehl", re.IGNORECASE)


@dataclass(frozen=True)
class Preamble:
    """The lines above a table."""

    lines: tuple[str, ...] = ()

    def _stated(self, units: bool) -> list[str]:
        """Return what follows a key such as "Unit:", or else one such as "Parameter:"."""
        keyed = filter(None, map(_KEY.match, self.lines))
        return [found["value"].strip() for found in keyed if bool(found["units"]) == units]

    @cached_property
    def measure(self) -> list[str]:
        """What is said to be measured, after a key such as "Parameter:"."""
        return self._stated(units=False)

    @cached_property
    def names_other_measures(self) -> bool:
        """Whether any line speaks of levels, rainfall or the like, even beside the discharge."""
        return any(_describes(line, _OTHER_MEASURE) for line in self.lines)

    @cached_property
    def other_measure(self) -> str | None:
        """The words that say that the table holds something other than discharge, if any do."""
        stated = self.measure + [f"({units})" for units in self._stated(units=True)]
        titles = [line for line in self.lines if _describes(line, _OTHER_MEASURE)]
        # A key with its value says more than a title does.
        for texts, others in (
            (stated, [text for text in stated if names(text, "not flow")]),
            (self.lines, titles),
        ):
            if any(names(text, "discharge") and text not in others for text in texts):
                return None
            if others := [text for text in others if not names(text, "discharge")]:
                return others[0]
        return None

    @cached_property
    def statistic(self) -> Role | None:
        """Whether a title calls the flows minima or means, and nothing calls them floods."""
        if any(names(line, "maximum") or "flood" in words(line) for line in self.lines):
            return None
        for role, pattern in _STATISTICS.items():
            if any(_describes(line, pattern) for line in self.lines):
                return role
        return None

    @cached_property
    def units(self) -> str | None:
        """The units, if the lines name only one, or state some that we do not know."""
        for stated in self._stated(units=True):
            if label := numbers.unusual_units(f"({stated})"):
                return label
        named = numbers.units_in("\n".join(self.lines))
        return next(iter(named)) if len(named) == 1 else None

    @cached_property
    def gaps(self) -> list[str]:
        """The marks that are said to stand for a missing value. A count of gaps is not one."""
        about_gaps = " ".join(line for line in self.lines if _GAP.search(line))
        return re.findall(r"(?<![\w.-])(?:-\d+|9{4,})(?:\.\d+)?(?!\d)", about_gaps)


_STATISTICS: dict[Role, re.Pattern[str]] = {
    "minimum": re.compile(r"\b(minim(um|a)|low flows?)\b"),
    "mean": re.compile(r"(annual|monthly) (mean|average)|(mean|average) (annual|monthly)"),
}


def numbers_about_gaps(texts: Sequence[str]) -> dict[str, str]:
    """Return each number that stands in a text about gaps, with that text."""
    found = (text for text in texts if _GAP.search(text))
    return {number: text for text in found for number in re.findall(r"\d+(?:\.\d+)?", text)}


def says_flow(texts: Sequence[str], firmly: bool) -> bool:
    """Return whether some text calls the table flows or floods, and none calls it anything else.

    A "flow station" or a "flood record" may hold anything, so neither says it `firmly`.
    """
    if any(_describes(text, _OTHER_MEASURE) for text in texts):
        return False
    flow = _FIRM_FLOW if firmly else _FLOW
    return any(
        _describes(text, flow) or words(text) == "q" or _has_units_alone(text) for text in texts
    )


def _has_units_alone(text: str) -> bool:
    """Return whether a text names units of flow, other than those of a figure that it gives."""
    return bool(numbers.units_in(re.sub(r"\b\d[\d.,]*\s*\S+", "", text)))


def _describes(line: str, pattern: re.Pattern[str]) -> bool:
    """Return whether a line names this as the table's subject, rather than giving its value."""
    plain = " ".join(dates.plain_words(line).replace("_", " ").split())
    found = pattern.search(plain)
    return found is not None and not _FIGURE.match(plain, found.end())
