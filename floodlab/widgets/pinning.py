"""A result that the user has pinned, and its comparison with any later one."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from floodlab.analysis import comparison, export
from floodlab.analysis.effects import Effect
from floodlab.analysis.figures import Pinned
from floodlab.analysis.findings import DesignFloods, Findings, trend_estimates
from floodlab.fitting.fit import Fit
from floodlab.fitting.trend import Trend
from floodlab.messages import FloodlabError
from floodlab.series.units import SIZES, one_spelling
from floodlab.statistics.arrays import Floats, Values, floats


@dataclass(frozen=True)
class Pin:
    """An `analysis`, its `record`, and its `settings` as the controls showed them."""

    analysis: Findings
    record: tuple[object, ...]
    settings: Mapping[str, str]

    def _factor(self, later: Findings) -> float | None:
        """Return what converts the pinned flows to the later units, if anything can."""
        old, new = (one_spelling(each.peaks.units or "") for each in (self.analysis, later))
        if old in SIZES and new in SIZES:
            return SIZES[old] / SIZES[new]
        return 1.0 if old == new else None

    def _match(self, later: DesignFloods) -> DesignFloods:
        """Return the pinned fit to compare with a later one: the same, a trend, or the first."""
        pinned = self.analysis.design_floods
        if isinstance(later.result, Trend) and self.analysis.trend is not None:
            return pinned[-1]
        return next((each for each in pinned if each.title == later.title), pinned[0])

    def _estimates(self, pinned: DesignFloods, periods: Floats) -> Values:
        if isinstance(pinned.result, Fit):
            return pinned.result.return_level(periods)
        assert self.analysis.trend_year is not None
        return trend_estimates(self.analysis.fits[0], self.analysis.trend_year, periods)

    def curve(self, later: Findings) -> Pinned | None:
        """Return what to draw beside the later result's first fit."""
        factor, fit = self._factor(later), self._match(later.design_floods[0]).result
        return Pinned(fit, factor) if factor and isinstance(fit, Fit) else None

    def passages(self, later: "Pin") -> list[comparison.Passage]:
        """Return the comparison for each of the later fits."""
        now = later.analysis
        if (factor := self._factor(now)) is None:
            why = f"It is in other units, or none ({export.heading(self.analysis.peaks)})."
            return [comparison.Passage("It cannot be compared with this one", [why], "")]
        changed = [
            f"{name} ({was or 'blank'} → {later.settings[name] or 'blank'})"
            for name, was in self.settings.items()
            if was != later.settings[name]
        ]
        if self.record != later.record:
            changed.insert(0, f"another record than {export.heading(self.analysis.peaks)}")
        passages = []
        for floods in now.design_floods:
            pinned = self._match(floods)
            other = [] if pinned.title == floods.title else [f"in place of {pinned.title}"]
            words, reason = "; ".join([*other, *changed]) or "as it was pinned", ""
            try:
                before = factor * floats(self._estimates(pinned, floods.periods))
            except FloodlabError as error:
                before, reason = np.full(len(floods.periods), np.nan), error.message.cause
            effect = Effect(words, before, floats(floods.estimates), reason)
            passages.append(comparison.passage(now, floods, [effect]))
        return passages
