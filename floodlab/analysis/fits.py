"""The fits that an analysis was asked for: read the request, and make each of them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

from floodlab.distributions import catalog
from floodlab.distributions.regional_skew import OPTIONS as REGIONAL
from floodlab.estimation.model import Estimator
from floodlab.fitting.fit import Fit, fit
from floodlab.messages import Argument, FloodlabError, Note
from floodlab.presentation import setting
from floodlab.series.daily import DailyFlow
from floodlab.series.peaks import Peaks

BULLETIN_17C = ("logpearson3", "ema")
_FOR_PARTIAL_SERIES = {"gp", "exponential", "kernel"}
_FOR_ANY_FIT = ("rate", "include", "exclude")

#: Keyword arguments of `fl.fit`.
Options: TypeAlias = Mapping[str, Any]
_OneFit: TypeAlias = str | Sequence[str | None] | Options | None
#: A name, a (distribution, method) pair or a mapping of `fl.fit`'s arguments; or several of those.
Fits: TypeAlias = _OneFit | Iterable[_OneFit] | Mapping[object, Options]


@dataclass(frozen=True)
class FitChoice:
    """A distribution, a method, this fit's `own` options, and shared ones that it `declines`."""

    distribution: str
    method: str
    own: Options = field(default_factory=dict)
    declines: tuple[str, ...] = ()

    @property
    def offered(self) -> list[str]:
        """The options that it takes. One that censors is given a rate only to refuse it."""
        estimator = Estimator(self.distribution, self.method)
        uncensored = () if estimator.entry.record_options else ("annual", "zeros")
        return [*estimator.offered, *_FOR_ANY_FIT, *uncensored]

    def options(self, shared: Options) -> Options:
        """Return its own options, with those of the shared ones that it takes."""
        offered = set(self.offered) - set(self.declines)
        return {**{name: shared[name] for name in shared if name in offered}, **self.own}

    def fit(self, peaks: Peaks, shared: Options) -> Fit:
        """Fit it to some floods."""
        return fit(peaks, self.distribution, self.method, **self.options(shared))

    def names(self, result: Fit) -> tuple[str, str]:
        """Return the title and the label, with any option of its own that the fit's names omit."""
        shown = result.options.keys() - {"location"}
        more = ", ".join(
            f"{name}={setting(x)}" for name, x in self.own.items() if name not in shown
        )
        ending = f" with {more}" if more else ""
        return result.title + ending, result.label + ending


def choices_of(fits: Fits, usual: str) -> tuple[FitChoice, ...]:
    """Return the fits that were asked for. One without a distribution gets the `usual` one."""
    listed: Iterable[object] = [fits]
    if isinstance(fits, Mapping):
        if all(isinstance(each, Mapping) for each in fits.values()):
            listed = fits.values()
    elif isinstance(fits, Iterable) and not isinstance(fits, str) and not _is_pair(fits):
        listed = fits
    choices = tuple(_choice(each, usual) for each in listed)
    if not any(x.method == "ema" and "regional_skew" not in x.own for x in choices):
        return choices
    # Programs that compare EMA with the plain method of moments must keep their results.
    return tuple(x if x.method == "ema" else replace(x, declines=REGIONAL) for x in choices)


def _is_pair(given: object) -> bool:
    """Tell ("gev", "ml") from ("gev", "gumbel")."""
    if not (isinstance(given, tuple) and len(given) == 2 and isinstance(given[0], str)):
        return False
    try:
        catalog.distribution_named(given[1])
    except FloodlabError:
        return isinstance(given[1], str | None)
    return False


def _choice(given: object, usual: str) -> FitChoice:
    own: dict[str, object] = {}
    if isinstance(given, Mapping):
        own = {name: value for name, value in given.items() if value is not None}
        given = own.pop("distribution", None), own.pop("method", None)
    elif isinstance(given, str | None):
        given = (given,)
    if not isinstance(given, Sequence) or not 0 < len(given) <= 2:
        raise FloodlabError(
            f"{given!r:.60} does not name a fit. Give a name such as 'gev', a pair such as ('gev', "
            "'ml'), or a mapping such as {'distribution': 'pearson3', 'skew': 'cs2'}."
        )
    estimator = Estimator.named(given[0] or usual, *given[1:])
    choice = FitChoice(estimator.distribution, estimator.method, own)
    catalog.require_options(estimator.title, own, choice.offered)
    return choice


def require_use(options: Options, choices: Sequence[FitChoice]) -> None:
    """Refuse a shared option that no fit would take, or that cannot mean the same to all."""
    taken = {name for each in choices for name in each.offered if name not in each.own}
    skewed = {x.distribution for x in choices if "skew" in x.offered and "skew" not in x.own}
    if gives_a_skew(options) and "logpearson3" in skewed and len(skewed) > 1:
        raise FloodlabError(
            Argument("skew"),
            " cannot be one number for both the flows and their logarithms. Fit log-Pearson Type "
            "III apart from the other distributions, or leave it out.",
        )
    if unused := sorted(set(options) - taken):
        if unused[0] in ("distribution", "method"):
            raise FloodlabError(
                "An analysis takes each distribution and its method in fits, as in "
                'fits=[("logpearson3", "ema")].'
            )
        methods = [
            x for x in ("moments", "ema") if unused[0] in Estimator("logpearson3", x).offered
        ]
        by = " or ".join(f'"{method}"' for method in methods)
        needs = f"log-Pearson Type III by {by}" if methods else "another distribution or method"
        raise FloodlabError(
            Argument(unused[0]), f" applies to none of these fits. Leave it out, or use {needs}."
        )


def gives_a_skew(options: Options) -> bool:
    """Return whether the option `skew` is a number, and not the name of a correction."""
    return not isinstance(options.get("skew", ""), str)


def about_shared(options: Options, choices: Iterable[FitChoice]) -> list[Note]:
    """Say if a fit that could take the regional skew has gone without it."""
    name = "regional_skew"
    without = [x for x in choices if name in x.offered and name not in x.options(options)]
    if name not in options or not without:
        return []
    return [
        Note(
            "The regional skew is used by EMA alone. To weight the skew of the method of moments "
            "too, give it among that fit's own options, or fit it without EMA."
        )
    ]


def about_fits(titled: Mapping[str, Fit], failures: Iterable[FloodlabError]) -> list[Note]:
    """Return the notes of the fits that succeeded, and a warning for each that did not."""
    notes, fits = [], list(titled.values())
    for title, result in titled.items():
        for note in result.notes:
            shared = all(note in other.notes for other in fits)
            notes.append(note if shared else note.about(title))
    is_usual = _FOR_PARTIAL_SERIES & {result.distribution for result in fits}
    if fits[0].peaks.threshold is not None and not is_usual:
        notes.append(
            Note("Peaks over a threshold are usually fitted by the generalized Pareto (GP).")
        )
    notes += [Note.warning("Not fitted: ", error.message) for error in failures]
    return list(dict.fromkeys(notes))


def suits_bulletin_17c(record: DailyFlow | Peaks) -> bool:
    """Return whether these are peaks in cfs from a USGS station, and EMA can fit them."""
    is_usgs = re.fullmatch(r"(USGS-)?[0-9]{7,15}", record.station or "")  # Excel drops a zero
    if not (isinstance(record, Peaks) and is_usgs and record.units in ("cfs", "ft³/s")):
        return False
    try:
        fit(record, *BULLETIN_17C)
    except FloodlabError:
        return False
    return True
