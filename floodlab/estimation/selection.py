"""Choose a record's floods by their flags, and take the time of the others out with them."""

from collections.abc import Iterable
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from floodlab.messages import Argument, FloodlabError, Note, require_choice
from floodlab.presentation import list_years
from floodlab.series.facts import KEPT, LEFT_OUT, Fact, having
from floodlab.series.observed import Coverage, emptied_years
from floodlab.series.peaks import Peaks, subset, with_coverage
from floodlab.statistics.arrays import Integers, Mask

#: One kind of flagged flood, such as "regulated", or several.
Flags: TypeAlias = str | Iterable[str]


def flag_names(given: Flags, argument: str, offered: Iterable[str]) -> list[str]:
    """Return the kinds of flag that an argument names."""
    names = [given] if isinstance(given, str) else list(given)
    for name in names:
        require_choice(argument, name, offered)
    return names


def by_flags(peaks: Peaks, included: list[str], excluded: list[str]) -> tuple[Mask, list[Note]]:
    """Return which floods to fit, and notes on what their flags led to."""
    used = np.ones(len(peaks), dtype=bool)
    notes: list[Note] = []
    if not any(peaks.facts) and not excluded:
        return used, notes
    for name, fact in LEFT_OUT.items():
        if not (which := having(peaks.facts, fact) & used).any():
            continue
        if name in included:
            notes.append(Note(f"Floods flagged {name}, kept on request: {peaks.counted(which)}."))
        else:
            told = f"Floods flagged {name}, left out: {peaks.counted(which)}. To put them back, "
            notes.append(Note(told, "give ", Argument("include", [*included, name]), "."))
            used &= ~which
    for name in excluded:
        which = having(peaks.facts, KEPT[name]) & used
        if (which == used).all():
            raise FloodlabError(
                f"Every flood is flagged {name}. Leave out ", Argument("exclude"), "."
            )
        notes.append(Note(f"Floods flagged {name}, left out on request: {peaks.counted(which)}."))
        used &= ~which
    for name, fact in KEPT.items():
        which = having(peaks.facts, fact) & used
        if (which == used).all():
            notes.append(Note.warning(f"Every flood is flagged {name}: the flows are not natural."))
        elif which.any():
            told = (
                f"Floods flagged {name}: {peaks.counted(which)}. They are fitted with the others, "
                "though from a different population. To leave them out, give "
            )
            notes.append(Note.warning(told, Argument("exclude", [*excluded, name]), "."))
    if (which := having(peaks.facts, Fact.DAILY_MEAN) & used).any():
        told = f"Floods that are daily means: {peaks.counted(which)}. The instantaneous peaks "
        notes.append(Note.warning(told, "were higher, so the design floods may be too low."))
    return used, notes


def keep(peaks: Peaks, used: Mask, excluded: Iterable[str] = ()) -> Peaks:
    """Return the floods that are used. A year that loses all of its floods becomes unknown.

    A partial series also loses the rest of the time for which the river was in an `excluded` state.
    """
    if peaks.observed_years is None:
        return peaks if used.all() else peaks.select(used)
    in_a_state = [name for name in excluded if name in peaks.flagged_time]
    if used.all() and not in_a_state:
        return peaks
    if not used.any():  # the model says that it has too few floods
        return subset(peaks, used)
    if peaks.years is None or peaks.coverage is None:
        return _with_unknown_coverage(peaks, used, excluded)
    coverage, notes = _time_left(peaks, peaks.years, peaks.coverage, used, excluded)
    kept = with_coverage(subset(peaks, used), coverage)
    lost = [year for year, share in peaks.coverage.items() if share and year not in coverage]
    without = f" Years left out with the others: {list_years(lost)}." if lost else ""
    rate = Note(f"The floods that are used come at {kept.rate:.2f} a year.{without}")
    return replace(kept, notes=(*kept.notes, *notes, rate))


def _time_left(
    peaks: Peaks, years: Integers, coverage: Coverage, used: Mask, excluded: Iterable[str]
) -> tuple[Coverage, list[Note]]:
    """Return the time observed without that of the floods left out, and any doubt about it."""
    left, notes = dict(coverage), []
    accounted_for = np.zeros(len(peaks), dtype=bool)  # floods whose own days are taken out
    for name in excluded:
        flagged = having(peaks.facts, KEPT[name])
        if name in peaks.flagged_time:
            accounted_for |= flagged
            for year, share in peaks.flagged_time[name].items():
                if year in left and share > 0:
                    left[year] = min(left[year], coverage[year] - share)
            continue
        # Only the floods have flags, so a year without a flood goes by those before and after it.
        before, after, quiet = _around_quiet_years(years, flagged, coverage)
        left |= dict.fromkeys(quiet[before | after].tolist(), 0.0)
        if (doubtful := before != after).any():
            notes.append(
                Note.warning(
                    f"The river may or may not have been {name} in {list_years(quiet[doubtful])}, "
                    "when it had no flood. That time is left out, which raises the rate. To "
                    "settle it, choose the years with ",
                    Argument("first_year"),
                    " and ",
                    Argument("last_year"),
                    ", or with between().",
                )
            )
    left |= dict.fromkeys(emptied_years(years, used | accounted_for).tolist(), 0.0)
    unobserved = {year for year, share in coverage.items() if share == 0}
    return {year: x for year, x in left.items() if x > 1e-9 or year in unobserved}, notes


def _around_quiet_years(
    years: Integers, flagged: Mask, coverage: Coverage
) -> tuple[Mask, Mask, Integers]:
    """Return whether the flood before, and the flood after, each year without one is flagged."""
    quiet = np.setdiff1d([year for year, share in coverage.items() if share > 0], years)
    order = np.argsort(years, kind="stable")
    following = np.searchsorted(years[order], quiet)
    # At either end of the record, the one neighbour stands for both.
    before, after = (flagged[order].take(rows, mode="clip") for rows in (following - 1, following))
    return before, after, quiet


def _with_unknown_coverage(peaks: Peaks, used: Mask, excluded: Iterable[str]) -> Peaks:
    """Return the floods of a series that knows how long it was observed, but not when."""
    assert peaks.observed_years is not None
    if peaks.years is None:
        in_a_state = np.any([having(peaks.facts, KEPT[name]) for name in excluded], axis=0)
        share = float(used.sum() / np.sum(used | in_a_state))
        guess = "The rate is taken to be that of all the floods"
    else:
        span = dict.fromkeys(range(peaks.years.min(), peaks.years.max() + 1), 1.0)
        share = len(_time_left(peaks, peaks.years, span, used, excluded)[0]) / len(span)
        guess = f"The rate takes the years left to hold {share:.0%} of the time observed"
    if share == 1:
        return subset(peaks, used)
    warning = Note.warning(
        f"{guess}, because the record does not say when it was observed. Give it a coverage; or if "
        "you know the rate of the floods that are left, fit one distribution with that ",
        Argument("rate"),
        ".",
    )
    observed, notes = share * peaks.observed_years, (*peaks.notes, warning)
    return replace(subset(peaks, used), observed_years=observed, notes=notes)
