"""A result that the user has pinned, and its comparison with any later one."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from floodlab.analysis import comparison, export
from floodlab.analysis.effects import Effect
from floodlab.analysis.figures import Pinned
from floodlab.analysis.findings import Findings, titled_fits
from floodlab.messages import FloodlabError
from floodlab.series.units import SIZES, one_spelling
from floodlab.statistics.arrays import floats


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

    def _match(self, title: str) -> str:
        """Return the pinned fit to compare with a later one: the same, or else the first."""
        pinned = titled_fits(self.analysis)
        return title if title in pinned else next(iter(pinned))

    def curve(self, later: Findings) -> Pinned | None:
        """Return what to draw beside the later result's first fit."""
        factor, title = self._factor(later), self._match(later.design_floods[0].title)
        return None if factor is None else Pinned(titled_fits(self.analysis)[title], factor)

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
        for floods in now.design_floods[: len(now.fits)]:
            title = self._match(floods.title)
            other = [] if title == floods.title else [f"in place of {title}"]
            words, reason = "; ".join([*other, *changed]) or "as it was pinned", ""
            try:
                before = factor * floats(
                    titled_fits(self.analysis)[title].return_level(floods.periods)
                )
            except FloodlabError as error:
                before, reason = np.full(len(floods.periods), np.nan), error.message.cause
            effect = Effect(words, before, floats(floods.estimates), reason)
            passages.append(comparison.passage(now, floods, [effect]))
        return passages
