"""Gather what the report shows, with its tests of fit and sensitivity, and fill in its page."""

import base64
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from pathlib import Path
from typing import Unpack

import jinja2
import numpy as np
from matplotlib.figure import Figure

from floodlab import __version__, presentation
from floodlab.analysis import choices, comparison, export, figures, sensitivity
from floodlab.analysis.findings import DesignFloods, Findings, design_period
from floodlab.analysis.ranking import rank
from floodlab.analysis.report_text import account, code_for
from floodlab.fitting import goodness
from floodlab.fitting.fit import Fit
from floodlab.messages import FloodlabError, Wording
from floodlab.plots.canvas import to_bytes
from floodlab.series.peaks import Peaks

KOLMOGOROV_REPLICATES = 500


@dataclass(frozen=True)
class Outcome:
    """A test's p-value, or NaN and the `reason` for that."""

    label: str
    value: float
    reason: str = ""


def goodness_of(fit: Fit, seed: int) -> list[Outcome]:
    """Return the p-values of both tests, first Kolmogorov and Smirnov's."""
    tests: dict[str, Callable[[], float]] = {
        "Kolmogorov-Smirnov": lambda: (
            goodness.kolmogorov_smirnov(fit, KOLMOGOROV_REPLICATES, seed).p_value
        ),
        "Chi-square": lambda: goodness.chi_square(fit).p_value,
    }
    outcomes = []
    for name, test in tests.items():
        try:
            outcomes.append(Outcome(name, test()))
        except FloodlabError as error:
            outcomes.append(Outcome(name, np.nan, error.message.cause))
    return outcomes


TEMPLATES = jinja2.Environment(
    loader=jinja2.FileSystemLoader(Path(__file__).parent / "templates"),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
TEMPLATES.filters.update(
    rounded=presentation.rounded,
    percent=presentation.percent,
    p=presentation.p_value,
    aep=presentation.aep,
    change=presentation.change,
    measured=presentation.measured,
)
TEMPLATES.tests["nan"] = math.isnan


def side_by_side(floods: Sequence[DesignFloods]) -> list[list[tuple[DesignFloods, bool]]]:
    """Return the fits of each table, and whether each is followed by a column of risks.

    A table holds three fits with the same AEPs, or two if their risks differ, so that it fits a
    laptop's screen. Neighbours share a column of risks if they can.
    """
    tables = []
    for _, same_aeps in groupby(floods, lambda each: np.asarray(each.aeps).tolist()):
        fits = list(same_aeps)
        most = 3 if all(np.array_equal(x.risks, fits[0].risks) for x in fits) else 2
        for start in range(0, len(fits), most):
            own = fits[start : start + most]
            differs = [not np.array_equal(x.risks, after.risks) for x, after in pairwise(own)]
            tables.append(list(zip(own, [*differs, True], strict=True)))
    return tables


TEMPLATES.filters["side_by_side"] = side_by_side


def render(template: str, analysis: Findings, wording: Wording, **values: object) -> str:
    """Fill in the report or a part of the workbench. Whatever came from the user stays text."""
    return TEMPLATES.get_template(template).render(
        analysis=analysis,
        peaks=analysis.peaks,
        heading=export.heading(analysis.peaks),
        units=analysis.peaks.units or "units not stated",
        warnings=[note.worded(wording) for note in analysis.warnings],
        notes=[note.worded(wording) for note in export.other_notes(analysis)],
        wording=wording,
        ranking=rank(analysis),
        period=design_period(analysis),
        passages=comparison.passages(analysis),
        additions=choices.additions(analysis),
        **values,
    )


def as_html(analysis: Findings, **look: Unpack[figures.Look]) -> str:
    """Return the report. Its reader has no workbench, so remedies are in the terms of its code."""
    first, seed = analysis.fits[0], analysis.intervals["seed"] or 0
    stationary = analysis.design_floods[: len(analysis.fits)]
    tests = [goodness_of(fit, seed) for fit in analysis.fits]
    ran_kolmogorov = any(not math.isnan(kolmogorov.value) for kolmogorov, _ in tests)
    paragraphs, references = account(analysis, ran_kolmogorov)
    pictures = [embedded(figures.design_floods(analysis, [x], **look)) for x in stationary]
    moved = sensitivity.table(analysis)
    return render(
        "report.html",
        analysis,
        str,
        choices=choices.table(analysis),
        record_picture=embedded(figures.record(analysis)),
        fits=list(zip(stationary, pictures, tests, strict=True)),
        site=presentation.titled(analysis.peaks.station, analysis.peaks.name),
        by_distribution=list(moved[moved.varied == sensitivity.DISTRIBUTION].itertuples()),
        largest=first.peaks.values.max(),
        by_largest_flood=list(moved[moved.varied == sensitivity.LARGEST_FLOOD].itertuples()),
        account=paragraphs,
        references=references,
        floods=_listed(first.peaks),
        version=__version__,
        code=code_for(analysis),
    )


def embedded(figure: Figure, dpi: int = 150) -> str:
    """Return a figure as the address of an image, which needs no other file."""
    return f"data:image/png;base64,{base64.b64encode(to_bytes(figure, 'png', dpi)).decode()}"


def _listed(peaks: Peaks) -> list[tuple[str, str, str]]:
    """Return each flood's date or year, its flow in full, and its flag and range."""
    rows = []
    for row, (date, flow) in enumerate(zip(peaks.dates.strftime("%Y-%m-%d"), peaks, strict=True)):
        year = f"No. {row + 1}" if peaks.years is None else str(peaks.years[row])
        lower, upper = peaks.lower[row], peaks.upper[row]
        span = f"at least {lower:,g}" if upper == np.inf else f"{lower:,g} to {upper:,g}"
        remarks = [str(peaks.flags[row]), span if lower < upper else ""]
        when = date if isinstance(date, str) else year
        rows.append((when, f"{flow:,.8g}", "; ".join(filter(None, remarks))))
    return rows
