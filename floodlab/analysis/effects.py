"""What each what-if does to a fit's design floods: before, after and the change."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from floodlab.analysis.plan import Case, Changes, Plan
from floodlab.analysis.what_ifs import WhatIf
from floodlab.fitting.fit import Fit
from floodlab.messages import FloodlabError
from floodlab.statistics.arrays import Floats, Values, floats

ALL = "all"


@dataclass(frozen=True, eq=False)
class Effect:
    """The design floods before and after a what-if. Where there is no fit, NaN and the `reason`."""

    what_if: str
    before: Floats
    after: Floats
    reason: str = ""

    @property
    def change(self) -> Floats:
        """The change as a fraction of the flood before. From zero to any other flow, it is NaN."""
        return relative_change(self.before, self.after)


def relative_change(before: Values, after: Values) -> Floats:
    """Return the difference as a fraction of the first value."""
    ratio = floats(after - before) / np.where(before == 0, np.nan, np.abs(before))
    return np.where(before == after, 0.0, ratio)


class Comparison:
    """The fits of the baseline, and of each what-if alone. They need no confidence limits."""

    def __init__(self, plan: Plan, what_ifs: Sequence[WhatIf], together: Case) -> None:
        self._plan, self._what_ifs = plan, what_ifs
        self._baseline = self._results(Changes()) if what_ifs else ()
        is_one = len(what_ifs) == 1
        self._alone = [together.results if is_one else self._results(x.changes) for x in what_ifs]

    def _results(self, changes: Changes) -> tuple[Fit | FloodlabError, ...]:
        try:
            return self._plan.case(changes).results
        except FloodlabError as error:
            return (error,) * len(self._plan.choices)

    def baseline(self, index: int) -> Fit | None:
        """Return the baseline of one of the plan's fits, if it has one."""
        found = self._baseline[index] if self._what_ifs else None
        return found if isinstance(found, Fit) else None

    def effects(
        self, index: int, together: Values, estimate: Callable[[Fit], Values]
    ) -> tuple[Effect, ...]:
        """Return the effect of each what-if on one of the plan's fits, and last that of all."""
        if not self._what_ifs:
            return ()

        def floods(result: Fit | FloodlabError, failed: str) -> tuple[Floats, str]:
            try:
                if isinstance(result, FloodlabError):
                    raise result
                return floats(estimate(result)), ""
            except FloodlabError as error:
                return np.full(np.shape(together), np.nan), f"{failed} {error.message.cause}"

        before, why = floods(self._baseline[index], "Without the what-ifs there is no estimate.")
        effects = []
        for what_if, results in zip(self._what_ifs, self._alone, strict=True):
            after, reason = floods(results[index], "This one alone gives no estimate.")
            effects.append(Effect(what_if.words, before, after, why or reason))
        return (*effects, Effect(ALL, before, floats(together), why))
