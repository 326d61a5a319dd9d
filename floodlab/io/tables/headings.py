"""What a heading says about its column, in English and a few other languages."""

import re
from functools import lru_cache
from typing import Literal

from floodlab.io.tables import dates, numbers

Role = Literal[
    "discharge", "flow", "value", "not flow", "mean", "maximum", "minimum", "lower", "upper",
    "date", "year", "month", "day", "day of year", "hour",
    "station", "parameter", "unit", "flag", "class", "count", "place",
]  # fmt: skip
#: The heading that a format gives to a column which plays no part.
UNUSED = "unused"

DISCHARGE = (
    r"(stream|peak|max)?flows?|discharges?|debits?|q(max|p|peak|mean|min)?|abfluss|durchfluss"
    r"|vazao|caudal|portata"
)
_MAXIMUM = r"max(ima|imum|imal|imale|imo)?|peaks?|[aq]max|pointe"
_LIMIT = r"( (bound|limit|flow|value))?( (m3 s|cms|cfs))?$"
# Whole words of a heading, in lower case and without accents. "discharge" names the quantity
# itself; "flow" also takes words such as "peak", which a water level can have too.
_WORDS: dict[Role, str] = {
    "discharge": DISCHARGE,
    "flow": rf"{DISCHARGE}|{_MAXIMUM}|floods?|crues?",
    "value": r"values?|valeurs?|werte?|valor(es)?",
    "not flow": r"stage|levels?|wl|wse|wsel|el$|elev\w*|depth|niveau|nivel|wasserstand|ht|height"
    r"|hohe|hauteur|cot[ae]|area|rank|rang|tm|log\d*|ln|cd|period|prob(abilit\w+)?|rain(fall)?"
    r"|precip\w*|chuva|pluie|temp(erature)?|index|count|lat(itud\w*)?|lon(gitud\w*|g$|g va)?"
    r"|unnamed|volume|velocity|duration|flow days|^days (of|with|missing)|sediment"
    rf"|uncertainty|error|percent\w*|quality|status|{UNUSED}",
    "mean": r"q?mean|average|avg|moyen(ne)?|mittel(wert)?|medi[ao]",
    "maximum": _MAXIMUM,
    "minimum": r"q?min(ima|imum|imal|imale|imo)?",
    "lower": rf"^((flow|q) )?lower{_LIMIT}",
    "upper": rf"^((flow|q) )?upper{_LIMIT}",
    "date": r"dates?|datetime|dt|time|(time)?stamp|when|yyyy mm dd|jour|day|datum|fecha|^data$",
    "year": r"(water)?years?|yr|wy|annees?|an|yyyy|jahr|ano",
    "month": r"^(month|mois|mm|mo|mon|mnth|monat|mes)$",
    "day": r"^(day|jour|dd|dy|tag|dia)$",
    "day of year": r"^(doy|yday|jday|ddd|julian( day| date)?|day of (the )?year|jour julien)$",
    "hour": r"^(hour|hr|hh|heure|stunde|hora)$",
    "station": r"^(id|(\w+ )?(station|site|ga?u?ge|stn|location|estacao|estacion|messstelle)"
    r"( ?(id|no|num|number|name|code|codigo))?)$",
    "parameter": r"^(param|parameter( code| parametre| name)?|variable( name)?|data type( en)?)$"
    r"|^measure$",
    "unit": r"^(units?|unites?|unit of measure|einheit)$",
    "flag": r"sym|symbole?|flags?|cd|codes?|remar\w+|qualifiers?|quality|notes?|comments?|cause"
    r"|historic\w*",
    # These sort one station's rows into classes, or merely number them.
    "class": r"season|saison|type|kind|class|category|method|mechanism|origin|regime|source|grade"
    r"|approv\w+|provisional|valid\w*|condition|phase|enso|decade|quarter|week\w*|dow|(time)?zone|tz",
    "place": r"lat(itude)?|lon(gitude|g$)?|area|easting|northing",
    "count": r"^(n[or]?|num(ber)?|obs|row|event|order|[imx])$",
}
# Units of a length, a volume, a temperature or a share: (m), [ft], _mm, (ac-ft), (%).
_OTHER_UNITS = re.compile(
    r"[(\[] ?(m|[cm]m|ft|feet|in|inch(es)?|met(er|re)s?|masl|m[ .]+\w[\w. ]*|ac\w*.ft"
    r"|[hk]?m3|°?[cf]|%) ?[)\]]|[_ ](m|[cm]m|ft)$",
    re.IGNORECASE,
)


# These say nothing of what was measured: any table, of anything, might use them.
_NEUTRAL = re.compile(
    rf"{_WORDS['value']}|{_WORDS['mean']}|{_MAXIMUM}|{_WORDS['minimum']}|{DISCHARGE}|floods?|crues?"
    r"|daily|monthly|annual|yearly|years?|months?|days?|dates?|obs|observed|data|table|series|total"
    r"|instantaneous|largest|of|the|in|and|[xy]|v\d+|(x|col|column|unnamed)\d*|\d\d?"
)


@lru_cache(maxsize=4096)
def words(heading: str) -> str:
    """Return a heading's words, plainly spelled."""
    heading = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:200])
    return " ".join(re.findall(r"[a-z\d]+", dates.plain_words(heading)))


@lru_cache(maxsize=4096)
def has_unknown_words(text: str) -> bool:
    """Return whether a text may say what was measured, in words that we do not know.

    A number alone, such as a gauge's, says nothing.
    """
    if any(letter.isalpha() and not dates.plain_words(letter) for letter in text[:200]):
        return True  # it is in another script
    found = words(text).split()
    is_a_number = len(found) == 1 and found[0].isdecimal()
    return not is_a_number and not all(_NEUTRAL.fullmatch(word) for word in found)


def is_other_measure(heading: str) -> bool:
    """Return whether a heading names something other than a flow, and is not pandas' blank one."""
    return names(heading, "not flow") and not words(heading).startswith("unnamed")


def names_time(heading: str) -> bool:
    """Return whether a heading speaks of a date, or of one of its pieces."""
    roles: tuple[Role, ...] = ("date", "year", "month", "day", "day of year", "hour")
    return any(names(heading, role) for role in roles)


@lru_cache(maxsize=4096)
def names(heading: str, role: Role) -> bool:
    """Return whether a heading speaks of this role, by its words or its units."""
    has_flow_units = bool(numbers.units_in(heading))
    if role in ("discharge", "flow") and has_flow_units:
        return True
    if role == "not flow" and not has_flow_units and _OTHER_UNITS.search(heading):
        return not names(heading, "date")  # mm in a date is the month
    return bool(re.search(rf"\b(?:{_WORDS[role]})\b", words(heading)))
