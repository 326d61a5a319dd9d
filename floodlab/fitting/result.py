"""The base of every model's result: design floods, confidence limits, notes and display."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from floodlab.estimation.model import FloodModel
from floodlab.fitting import checks
from floodlab.messages import Note, Noted
from floodlab.presentation import with_notes
from floodlab.progress import Progress, shown_if_slow
from floodlab.series.peaks import Peaks
from floodlab.statistics import validation
from floodlab.statistics.arrays import Values
from floodlab.uncertainty.intervals import Interval, Request
from floodlab.uncertainty.shapes import Shapes
from floodlab.uncertainty.table import table_of


class Result(Noted):
    """The base class of `Fit`, `ExceedanceModel`, `Trend`, `Region` and `Posterior`.

    Every result offers the attributes below, `title`, `notes` and `warnings`, and the methods
    `return_level`, `return_period` and `interval`. A trend and a region have a frequency curve for
    each year or site, so those methods take the year or the site as a further argument. The table
    of an interval shows all the warnings that bear on it.

    Attributes
    ----------
    model : FloodModel
        The fitted distribution, its estimator, its sample and the rate of its floods.
    peaks : Peaks
        The floods that were used.
    """

    model: FloodModel
    peaks: Peaks
    _notes: tuple[Note, ...]

    def __repr__(self) -> str:
        return with_notes(self._summary(), self.notes)

    def _summary(self) -> str:
        raise NotImplementedError

    @property
    def title(self) -> str:
        """The kind of model, in words."""
        raise NotImplementedError

    @cached_property
    def notes(self) -> tuple[Note, ...]:  # type: ignore[override]  # it is never assigned to
        """All that was left out, assumed or found doubtful, including the warnings."""
        # The checks wait until now, since a study makes thousands of fits and reads no note.
        return (*self._notes, *self._checks())

    def _checks(self) -> list[Note]:
        return checks.run(self.peaks, self.model)

    def return_level(self, return_period: ArrayLike) -> Values:
        """Return the T-year flood, whose annual exceedance probability (AEP) is 1/T.

        Parameters
        ----------
        return_period : float or array_like
            The return period T in years, above 1.

        Returns
        -------
        float or ndarray
            The discharge for each T, in the floods' unit.

        Raises
        ------
        FloodlabError
            If T is 1 or less, or its flood is below the threshold of a partial series.

        Examples
        --------
        >>> import floodlab as fl
        >>> floods = fl.datasets.simulated_river().floods  # above 100 m³/s
        >>> model = fl.exceedance.model_a(floods)
        >>> model.return_level([10, 100]).round()
        array([291., 424.])
        """
        return self.model.return_level(return_period)

    def return_period(self, flow: ArrayLike) -> Values:
        """Return the return period of a discharge, which is 1 / AEP.

        Parameters
        ----------
        flow : float or array_like
            The discharge, in the floods' unit.

        Returns
        -------
        float or ndarray
            T in years. It is infinite above the distribution's upper bound.

        Raises
        ------
        FloodlabError
            If a discharge is below the threshold of a partial series.

        Examples
        --------
        >>> import floodlab as fl
        >>> floods = fl.datasets.simulated_river().floods  # above 100 m³/s
        >>> model = fl.exceedance.model_a(floods)
        >>> round(model.return_period(500), 1)
        374.9
        """
        return self.model.return_period(flow)


def interval_table(
    model: FloodModel,
    return_period: ArrayLike,
    method: str,
    find_limits: Interval,
    *,
    level: float,
    replicates: int = 1000,
    seed: int | None = 0,
    shapes: Shapes = None,
    progress: Progress | None = None,
    estimate: Values | None = None,
) -> pd.DataFrame:
    """Return a table of limits, with the warnings about those limits alone.

    The `estimate` of each flood is the model's own, unless another is given.
    """
    periods = np.ravel(validation.numbers(return_period, "The return period"))
    with shown_if_slow("Interval", progress) as report:
        request = Request(model.exceedance_rate(periods), level, replicates, seed, report, shapes)
        limits = find_limits(model, request)
    floods = model.levels(request.exceedance_rate) if estimate is None else np.ravel(estimate)
    warnings = (*limits.warnings, *checks.of_limits(periods, floods, limits.upper))
    notes = (*limits.notes, *checks.assumed_by_limits(model))
    return table_of(
        replace(limits, warnings=warnings, notes=notes), periods, floods, method, request
    )
