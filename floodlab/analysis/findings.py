"""What an analysis found: each fit's design floods with their limits and risks, and the notes."""

import math
import warnings
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from floodlab.analysis.effects import Effect
from floodlab.analysis.fits import FitChoice
from floodlab.analysis.plan import Changes, IntervalSettings, Plan
from floodlab.fitting import trend as trends
from floodlab.fitting import working
from floodlab.fitting.fit import Fit, limits_of
from floodlab.fitting.trend import Trend, TrendWarning
from floodlab.messages import Argument, FitError, Note, Noted
from floodlab.presentation import p_statement
from floodlab.progress import Progress
from floodlab.series.facts import LEFT_OUT
from floodlab.series.peaks import Peaks
from floodlab.statistics import risk
from floodlab.statistics.arrays import Floats, Values, floats


@dataclass(frozen=True, eq=False)
class DesignFloods:
    """One fit's floods. Its `title` is for a reader, and its `label` for saved tables.

    `limits` is the table of its interval, or None while there is none. A trend has the `choice` of
    the fit whose floods it took. With what-ifs there are `effects`, and a `baseline` if one fits.
    """

    result: Fit | Trend
    choice: FitChoice
    title: str
    label: str
    periods: Floats
    estimates: Values
    aeps: Values
    risks: Values
    limits: pd.DataFrame | None = None
    notes: tuple[Note, ...] = ()
    effects: tuple[Effect, ...] = ()
    baseline: Fit | None = None

    def about_limits(self, key: str) -> str:
        """Return the interval's "title", "label", "method" or "shape_range"; or nothing."""
        return "" if self.limits is None else str(self.limits.attrs[key])

    @property
    def log_moments(self) -> str:
        """The moments of the logarithms as one line, for a fit that is known by them."""
        return working.log_moments_in_words(self.result.model)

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


def _for_an_analysis(note: Note) -> Note:
    """Name the kind of interval as `analyze` does. `Fit.interval` calls it the method."""
    parts = (
        replace(part, keyword=None)
        if isinstance(part, Argument) and part.name == "interval"
        else part
        for part in note.parts
    )
    return Note(*parts, severity=note.severity)


def of_fit(fit: Fit, choice: FitChoice, periods: Floats, life: float) -> DesignFloods:
    """Return a fit's floods, without their limits, which take far longer."""
    estimates = fit.return_level(periods)
    annual_periods = risk.annual_return_period(periods) if fit.model.uses_ari else periods
    aeps, risks = 1 / annual_periods, risk.risk(annual_periods, life)
    return DesignFloods(fit, choice, *choice.names(fit), periods, estimates, aeps, risks)


def with_limits(
    floods: DesignFloods, settings: IntervalSettings, progress: Progress | None
) -> DesignFloods:
    """Return a fit's floods with their confidence limits, or with a note on why it has none."""
    limits = None
    try:
        limits = limits_of(
            floods.result.model,
            floods.periods,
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
    new = tuple(_for_an_analysis(note) for note in notes if note not in floods.result.notes)
    return replace(floods, limits=limits, notes=new)


def trend_beside(fit: Fit) -> Trend:
    """Fit a trend to a fit's floods: in the Gumbel distribution if it is one, or else the GEV."""
    name = "gumbel" if fit.distribution == "gumbel" else "gev"
    return trends.fit(fit.peaks, name, "year", include=LEFT_OUT)  # the floods are chosen already


def trend_estimates(fit: Fit, year: int, periods: Floats) -> Values:
    """Return one year's floods by the trend beside a fit. `of_trend` warns if the year is far."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", TrendWarning)
        return trend_beside(fit).return_level(periods, year)


def of_trend(
    trend: Trend, choice: FitChoice, year: int, periods: Floats, life: float, level: float
) -> DesignFloods:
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
    return DesignFloods(
        trend, choice, *names, periods, estimates, 1 / periods, risks, limits, tuple(notes)
    )


@dataclass(frozen=True, eq=False, repr=False)
class Findings(Noted):
    """The floods, their screening, the fits, their design floods and the notes; and what was asked.

    `options` are those that the fits shared. A `trend` was carried to `trend_year`.
    """

    peaks: Peaks
    screening: pd.DataFrame
    fits: tuple[Fit, ...]
    design_floods: tuple[DesignFloods, ...]
    notes: tuple[Note, ...]
    design_life: float
    intervals: IntervalSettings
    options: Mapping[str, object]
    _plan: Plan
    _changes: Changes
    trend: Trend | None = None
    trend_year: int | None = None

    @cached_property
    def effects(self) -> pd.DataFrame:
        """The design floods before and after each what-if alone, and last after "all" of them.

        The columns are `fit`, `what_if`, `return_period`, `before`, `after` and `change`, which is
        a fraction. A flood that could not be estimated is NaN. Without what-ifs, there is no row.
        """
        rows = [
            (floods.label, effect.what_if, *numbers)
            for effects in zip(*(floods.effects for floods in self.design_floods), strict=True)
            for floods, effect in zip(self.design_floods, effects, strict=True)
            for numbers in zip(
                floods.periods, effect.before, effect.after, effect.change, strict=True
            )
        ]
        columns = ["fit", "what_if", "return_period", "before", "after", "change"]
        return pd.DataFrame(rows, columns=columns)

    @cached_property
    def table(self) -> pd.DataFrame:
        """A row for each fit and return period, with the estimate, its limits and its risk."""
        return pd.concat([each.rows for each in self.design_floods], ignore_index=True)


def design_period(analysis: Findings) -> float:
    """Return the period at which results are compared: 100 years, or else the longest asked for."""
    periods = analysis.design_floods[0].periods
    return 100.0 if 100 in periods else float(periods.max())


def titled_fits(analysis: Findings) -> dict[str, Fit]:
    """Return the fits, by titles that tell them apart."""
    return {x.title: x.result for x in analysis.design_floods if isinstance(x.result, Fit)}
