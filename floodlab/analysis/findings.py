"""What an analysis found: each fit's design floods with their limits and risks, and the notes."""

import math
import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TypedDict

import numpy as np
import pandas as pd

from floodlab.fitting.fit import Fit, limits_of
from floodlab.fitting.trend import Trend, TrendWarning
from floodlab.messages import FitError, Note, Noted
from floodlab.presentation import p_statement, with_notes
from floodlab.progress import Progress
from floodlab.series.peaks import Peaks
from floodlab.statistics import risk
from floodlab.statistics.arrays import Floats, Values, floats
from floodlab.uncertainty.shapes import Shapes


class IntervalSettings(TypedDict):
    """How the limits were found, by the names of `analyze`'s arguments."""

    level: float
    interval: str | None
    replicates: int
    seed: int
    shapes: Shapes


@dataclass(frozen=True, eq=False)
class DesignFloods:
    """One fit's floods. Its `title` is for a reader, and its `label` for saved tables.

    `limits` is the table of its interval, or None while there is none.
    """

    result: Fit | Trend
    title: str
    label: str
    periods: Floats
    estimates: Values
    aeps: Values
    risks: Values
    limits: pd.DataFrame | None = None
    notes: tuple[Note, ...] = ()

    def about_limits(self, key: str) -> str:
        """Return the interval's "title", "label", "method" or "shape_range"; or nothing."""
        return "" if self.limits is None else str(self.limits.attrs[key])

    @property
    def notes_on_limits(self) -> tuple[Note, ...]:
        """The notes that belong right under its table."""
        return () if self.limits is None else tuple(self.limits.attrs.get("notes", ()))

    @cached_property
    def rows(self) -> pd.DataFrame:
        """A row for each return period."""
        held = {} if self.limits is None else self.limits.attrs.get("rests_on_shapes", {})
        columns = {
            "fit": self.label,
            "return_period": self.periods,
            "estimate": self.estimates,
            "lower": np.nan if self.limits is None else self.limits.lower.to_numpy(),
            "upper": np.nan if self.limits is None else self.limits.upper.to_numpy(),
            "interval": self.about_limits("label") or "none",
            "risk": self.risks,
            "shapes": self.about_limits("shape_range"),
        }
        sides = [" and ".join(side for side in held if T in held[side]) for T in self.periods]
        return pd.DataFrame(columns).assign(rests_on_shapes=sides)


def _remarks(limits: pd.DataFrame) -> tuple[Note, ...]:
    return (*limits.attrs.get("warnings", ()), *limits.attrs.get("notes", ()))


def of_fit(
    fit: Fit,
    periods: Floats,
    life: float,
    settings: IntervalSettings | None = None,
    progress: Progress | None = None,
) -> DesignFloods:
    """Return a fit's floods; with `settings`, their limits too, which take far longer."""
    estimates = fit.return_level(periods)
    annual_periods = risk.annual_return_period(periods) if fit.model.uses_ari else periods
    aeps, risks = 1 / annual_periods, risk.risk(annual_periods, life)
    limits = None
    notes: tuple[Note, ...] = ()
    try:
        if settings is not None:
            limits = limits_of(
                fit.model,
                periods,
                level=settings["level"],
                method=settings["interval"],
                replicates=settings["replicates"],
                seed=settings["seed"],
                progress=progress,
                shapes=settings["shapes"],
            )
            notes = _remarks(limits)
    except FitError as error:
        notes = (Note.warning(error.message),)
    new = tuple(note for note in notes if note not in fit.notes)
    return DesignFloods(fit, fit.title, fit.label, periods, estimates, aeps, risks, limits, new)


def of_trend(trend: Trend, year: int, periods: Floats, life: float, level: float) -> DesignFloods:
    """Return the floods of one year, with their risks from then on."""
    family, when = trend.model.estimator.family, f"with a trend, in {year}"
    verdict = "Evidence" if trend.p_value < 0.05 else "No clear sign"
    notes = [
        Note(
            f"{verdict} of a trend: the location changes by {trend.slope:.3g} a year "
            f"({p_statement(trend.p_value)}). A sudden change looks like a trend too. Its risk is "
            f"for a design life that starts in {year}."
        ),
        *(note for note in trend.warnings if note not in trend.peaks.notes),
    ]
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", TrendWarning)
        estimates = floats(trend.return_level(periods, year))
        risks = floats([trend.risk(flow, year, year + math.ceil(life) - 1) for flow in estimates])
    far = [each.message.args[0] for each in caught if isinstance(each.message, TrendWarning)]
    notes += far[-1:]  # the last is for the whole life
    try:
        limits = trend.interval(periods, year, level=level)
        notes += [note for note in _remarks(limits) if note not in (*notes, *trend.notes)]
    except FitError as error:
        limits = None
        notes.append(Note.warning(error.message))
    names = f"{family.title} {when}", f"{family.label or family.title} {when}"
    return DesignFloods(trend, *names, periods, estimates, 1 / periods, risks, limits, tuple(notes))


@dataclass(frozen=True, eq=False, repr=False)
class Findings(Noted):
    """The floods, their screening, the fits, their design floods and the notes; and what was asked.

    `what_ifs` says in words how the record was changed. `options` are those that went to the fits.
    A `trend` was carried to `trend_year`.
    """

    peaks: Peaks
    screening: pd.DataFrame
    fits: tuple[Fit, ...]
    design_floods: tuple[DesignFloods, ...]
    notes: tuple[Note, ...]
    design_life: float
    intervals: IntervalSettings
    what_ifs: tuple[str, ...]
    options: Mapping[str, object]
    trend: Trend | None = None
    trend_year: int | None = None

    def __repr__(self) -> str:
        return with_notes(self.table.to_string(index=False), self.notes)

    @cached_property
    def table(self) -> pd.DataFrame:
        """A row for each fit and return period, with the estimate, its limits and its risk."""
        return pd.concat([each.rows for each in self.design_floods], ignore_index=True)
