"""A whole analysis in one call. The workbench and `floodlab fit` both call it."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from floodlab.analysis import findings
from floodlab.analysis.findings import Findings, IntervalSettings
from floodlab.analysis.fits import FOR_SERIES, fit_each, floods_of, what_ifs
from floodlab.fitting import trend
from floodlab.fitting.checks import screenable
from floodlab.fitting.fit import Fit
from floodlab.messages import Argument, FloodlabError, Note
from floodlab.progress import Progress, part_of, shown_if_slow
from floodlab.series.daily import DailyFlow
from floodlab.series.facts import LEFT_OUT
from floodlab.series.peaks import Peaks
from floodlab.statistics import risk, screening, validation
from floodlab.uncertainty.shapes import Shapes

RETURN_PERIODS = (2, 5, 10, 20, 50, 100, 200)


class Analysis(Findings):
    """A complete flood frequency analysis, as returned by `fl.analyze`.

    Its `table` holds the design floods. Read its `warnings` before you use them.

    Attributes
    ----------
    peaks : Peaks
        The flood series, after any changes that were asked for.
    screening : DataFrame
        The tests of independence, homogeneity and stationarity; empty if none could be run.
    fits : tuple of Fit
        The fits that succeeded, in the order given.
    design_floods : tuple of DesignFloods
        The estimates, confidence limits and risks of each fit, and then of any trend.
    notes : tuple of Note
        All that was left out, assumed or found doubtful, including the warnings.
    design_life : float
        The number of years over which the risk is computed.
    intervals : dict
        The `level`, `interval`, `replicates`, `seed` and `shapes` that were asked for.
    what_ifs : tuple of str
        Each way in which the record was changed or added to, in words.
    options : dict
        The options that were passed to the fits.
    trend : Trend or None
        The nonstationary fit, if one was asked for and succeeded.
    trend_year : int or None
        The year for which that fit's design floods are given.
    """

    def save(self, path: str | os.PathLike[str], overwrite: bool = False) -> Path:
        """Write the analysis to a file, which is written whole or not at all.

        Parameters
        ----------
        path : str or path-like
            The extension chooses what is written: a report (.html), the numbers (.csv or
            .json), or the probability plot (.png, .svg or .pdf).
        overwrite : bool, default False
            Whether to replace a file that already exists.

        Returns
        -------
        Path
            The file that was written.

        Raises
        ------
        FloodlabError
            If the extension is unknown, the folder is missing, the file exists and `overwrite`
            is False, or the file cannot be written.

        Examples
        --------
        >>> import tempfile
        >>> import floodlab as fl
        >>> analysis = fl.analyze(fl.datasets.saskatoon(), interval="asymptotic")
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     analysis.save(f"{folder}/floods.csv").name
        'floods.csv'
        """
        from floodlab.analysis import saving  # it loads matplotlib, which a table does not need

        return saving.save(self, Path(path), overwrite)


def analyze(
    record: DailyFlow | Peaks | ArrayLike,
    fits: Sequence[tuple[str | None, str | None]] = ((None, None),),
    return_periods: Sequence[float] = RETURN_PERIODS,
    *,
    first_year: int | None = None,
    last_year: int | None = None,
    drop_years: Sequence[int] = (),
    add_floods: Sequence[Sequence[Any]] = (),
    design_life: float = 50,
    level: float = 0.95,
    interval: str | None = None,
    shapes: Shapes = None,
    replicates: int = 1000,
    seed: int = 0,
    trend_year: int | None = None,
    progress: Progress | None = None,
    preview: Callable[[Analysis], None] | None = None,
    **options: Any,
) -> Analysis:
    """Extract a flood series, screen it, and estimate design floods with confidence limits.

    Parameters
    ----------
    record : DailyFlow, Peaks or array_like
        Daily mean discharges or floods, in any one unit. Daily flows give annual maxima, or a
        partial duration series if `threshold` or `per_year` is among the options.
    fits : sequence of tuple, default ((None, None),)
        The names, as in `fl.fit`. A distribution of None is "gev" for annual maxima and "gp"
        for a partial series, and a method of None is the distribution's default.
    return_periods : sequence of float, default (2, 5, 10, 20, 50, 100, 200)
        The return periods T, in years.
    first_year, last_year : int, optional
        The first and last years to use. Both are included.
    drop_years : sequence of int, optional
        Years to leave out.
    add_floods : sequence of tuple, optional
        Floods to add, each as the arguments of `Peaks.with_flood`, such as (5000, 1971).
    design_life : float, default 50
        The number of years for `risk`, the probability of at least one exceedance.
    level : float, default 0.95
        The two-sided confidence level, between 0 and 1.
    interval : str, optional
        The kind of confidence interval, which is `method` in `Fit.interval`.
    shapes : (float, float) or "any", optional
        The range of the shape parameter that the default interval allows.
    replicates : int, default 1000
        The number of simulated samples for each interval.
    seed : int, default 0
        The seed of the random numbers.
    trend_year : int, optional
        Also give this year's design floods under a linear trend in the location. The
        distribution is the Gumbel if the first fit is, and otherwise the GEV.
    progress : callable, optional
        Called with the fraction done. By default a long run shows its own progress.
    preview : callable, optional
        Called with the analysis before its confidence limits are computed.
    **options
        Options of `DailyFlow.annual_maxima`, `DailyFlow.peaks_over` and `fl.fit`. Each is
        passed wherever it applies.

    Returns
    -------
    Analysis
        The fits, the design `table` and the notes. A fit, an interval or a trend that fails is
        reported among its `warnings`, as long as one fit succeeds.

    Raises
    ------
    FloodlabError
        If the record cannot be used, or an option applies neither to it nor to any fit.
    FitError
        If no fit succeeds, and the first failed because its estimator has no solution.

    Examples
    --------
    >>> import floodlab as fl
    >>> fits = [("gev", "lmoments"), ("gumbel", "ml")]
    >>> analysis = fl.analyze(fl.datasets.saskatoon(), fits, [100], interval="asymptotic")
    >>> analysis.table[["fit", "estimate", "lower", "upper"]].round()
                  fit  estimate   lower   upper
    0  GEV (lmoments)    4497.0  2576.0  6418.0
    1     Gumbel (ml)    3618.0  3065.0  4171.0
    """
    options = {name: value for name, value in options.items() if value is not None}
    for_series = {name: options.pop(name) for name in FOR_SERIES if name in options}
    whole_record = first_year is None and last_year is None
    period = None if whole_record else (first_year or 0, last_year or 9999)
    peaks = floods_of(record, for_series, period, drop_years, options.get("exclude", ()))
    for flood in add_floods:
        peaks = peaks.with_flood(*flood)
    periods = np.ravel(validation.numbers(return_periods, Argument("return_periods")))
    if len(periods) == 0 or len(fits) == 0:
        raise FloodlabError("Choose at least one distribution and one return period.")
    results, notes, options = fit_each(peaks, fits, options)
    used = results[0].peaks  # without those that their flags left out
    closing_notes = _about_length(used, periods.max(), options.get("rate", 1))
    settings = IntervalSettings(
        level=level, interval=interval, replicates=replicates, seed=seed, shapes=shapes
    )
    analysis = Analysis(
        peaks,
        _screen(used, closing_notes),
        tuple(results),
        tuple(findings.of_fit(result, periods, design_life) for result in results),
        (*notes, *closing_notes),
        design_life,
        settings,
        what_ifs(first_year, last_year, drop_years, add_floods, for_series | options),
        options,
    )
    if preview is not None:
        preview(analysis)
    _require_one_kind_of_shape(results, shapes)
    tables = []
    with shown_if_slow("Intervals", progress) as report:
        for done, result in enumerate(results):
            part = part_of(report, done / len(results), 1 / len(results))
            tables.append(findings.of_fit(result, periods, design_life, settings, part))
            named = len(results) > 1
            notes += [note.about(result.title) if named else note for note in tables[-1].notes]
    if trend_year is not None:
        year = validation.whole(trend_year, Argument("trend_year"))
        try:
            name = "gumbel" if results[0].distribution == "gumbel" else "gev"
            moving = trend.fit(used, name, "year", include=LEFT_OUT)  # they are chosen already
            tables.append(findings.of_trend(moving, year, periods, design_life, level))
            own = tables[-1].notes_on_limits
            notes += [note for note in tables[-1].notes if note not in (*notes, *own)]
            notes += [note.about(tables[-1].title) for note in own]
            analysis = replace(analysis, trend=moving, trend_year=year)
        except FloodlabError as error:
            notes.append(Note.warning("No trend was fitted: ", error.message))
    return replace(analysis, design_floods=tuple(tables), notes=(*notes, *closing_notes))


def _require_one_kind_of_shape(fits: Sequence[Fit], shapes: Shapes) -> None:
    names = {fit.dist.shape_ranges.name for fit in fits if fit.dist.SHAPE}
    if len(names) > 1 and not isinstance(shapes, str | None):
        raise FloodlabError(
            Argument("shapes"),
            f" cannot be one range for both {' and '.join(sorted(names))}. "
            "Fit those distributions one at a time, or leave it out.",
        )


def _about_length(peaks: Peaks, longest: float, rate: float) -> list[Note]:
    years = peaks.observed_years or float(np.sum(~peaks.historic)) / rate
    if longest <= (limit := risk.hardison_limit(years)):
        return []
    return [
        Note(
            f"By Hardison's criterion {years:.0f} years support return periods up to {limit} "
            "years. Longer ones are extrapolation: read their intervals."
        )
    ]


def _screen(peaks: Peaks, notes: list[Note]) -> pd.DataFrame:
    """Return the screening, or an empty table and a note on why there is none."""
    try:
        return screening.screen(screenable(peaks))
    except FloodlabError as error:
        notes.append(Note("The record could not be screened. ", error.message))
        return pd.DataFrame(columns=["statistic", "p_value", "reading"]).rename_axis("test")
