"""What is known about a flood besides its size: its flags' meaning, and its range."""

import re
from collections.abc import Iterable, Sequence
from enum import Flag, auto
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

from floodlab.messages import FloodlabError
from floodlab.statistics.arrays import Floats, Mask, floats


class Fact(Flag):
    """Facts about one flood. Several are joined with |, and `Fact.NONE` is an ordinary flood.

    >>> Fact.HISTORIC in Fact.HISTORIC | Fact.ESTIMATED
    True
    """

    NONE = 0
    HISTORIC = auto()  # from outside the systematic record
    ESTIMATED = auto()
    REGULATED = auto()
    PERHAPS_REGULATED = auto()  # to a degree that is not known
    URBAN = auto()
    DAM_FAILURE = auto()
    OPPORTUNISTIC = auto()  # measured outside any regular record
    LESS_THAN = auto()  # the flood was smaller than the value shown
    GREATER_THAN = auto()
    MONTHLY = auto()  # one month's value, in a record that has one for each month
    DAILY_MEAN = auto()  # the largest daily mean, in place of the instantaneous peak


#: Floods that are not a random sample of the site's population. They are left out by default.
LEFT_OUT = {"dam-failure": Fact.DAM_FAILURE, "opportunistic": Fact.OPPORTUNISTIC}
#: States of the river, which last between its floods too. Their floods are kept by default.
KEPT = {"regulated": Fact.REGULATED, "urban": Fact.URBAN}

_PHRASES = {
    Fact.HISTORIC: r"historic",
    Fact.ESTIMATED: r"\bestimated\b",
    Fact.REGULATED: r"\bregulated\b",
    Fact.URBAN: r"\burban(i[sz]ed)?\b",
    Fact.DAM_FAILURE: r"\bdam ?(failure|failed|break|breach)",
    Fact.OPPORTUNISTIC: r"\bopportunistic\b",
    Fact.DAILY_MEAN: r"\b(max)?daily ?mean\b",
    # These must stand alone: "less than in 1974" says nothing of the value shown.
    Fact.LESS_THAN: r"^(<|less ?than( shown)?)$",
    Fact.GREATER_THAN: r"^(>|(greater|more) ?than( shown)?)$",
}


@lru_cache(maxsize=1024)
def facts_in(remark: str) -> Fact:
    """Return the facts that a remark in plain English states. What it denies does not count.

    >>> facts_in("Historic; not regulated")
    <Fact.HISTORIC: 1>
    """
    facts = Fact.NONE
    for clause in re.split(r"[,;()\[\]']", remark.lower().replace("_", " ")):
        stated = re.split(r"\b(?:not?|non|before)\b", clause)[0].strip()
        for fact, phrase in _PHRASES.items():
            if re.search(phrase, stated):
                facts |= fact
    return facts


def days_having(flags: NDArray[np.str_], wanted: Fact) -> Mask:
    """Return which days have a flag that states any of the wanted facts."""
    stating = [flag for flag in np.unique(flags[flags != ""]) if facts_in(flag) & wanted]
    return np.isin(flags, stating)


def having(facts: Iterable[Fact], wanted: Fact) -> Mask:
    """Return which floods have any of the wanted facts."""
    bits = np.array([each._value_ for each in facts], dtype=np.int64)  # `value` is slow
    return np.array(bits & wanted.value, dtype=bool)


def ranges(
    flows: Floats, facts: Sequence[Fact], lower: ArrayLike | None, upper: ArrayLike | None
) -> tuple[Floats, Floats]:
    """Return each flood's least and greatest possible flow. NaN, or None, leaves a limit unsaid.

    Without limits of its own, "less than" runs from zero to the value, and "greater than" from
    the value to infinity.
    """
    least, most = _limits(flows, lower, "lower"), _limits(flows, upper, "upper")
    exact = least == most
    least, most = np.where(exact, flows, least), np.where(exact, flows, most)
    if any(facts):
        least = np.where(exact & having(facts, Fact.LESS_THAN), np.minimum(0, flows), least)
        most = np.where(exact & having(facts, Fact.GREATER_THAN), np.inf, most)
    if (outside := (flows < least) | (flows > most)).any():
        row = outside.argmax()
        raise FloodlabError(
            f"The flood of {flows[row]:g} lies outside its range, {least[row]:g} to "
            f"{most[row]:g}. Correct one of the three."
        )
    return least, most


def _limits(flows: Floats, given: ArrayLike | None, name: str) -> Floats:
    if given is None:
        return flows
    limits = floats(given)
    if limits.shape != flows.shape:
        raise FloodlabError(
            f"There are {limits.size} {name} limits for {len(flows)} flows. Give one each."
        )
    return np.where(np.isnan(limits), flows, limits)
