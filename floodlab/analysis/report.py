"""Gather what the report shows, with its tests of fit and sensitivity, and fill in its page."""

import base64
import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Unpack

import jinja2
import numpy as np
from matplotlib.figure import Figure

from floodlab import __version__, presentation
from floodlab.analysis import export, figures
from floodlab.analysis.findings import Findings
from floodlab.analysis.fits import fit_one
from floodlab.analysis.ranking import design_period, rank
from floodlab.analysis.report_text import account, code_for
from floodlab.estimation import selection
from floodlab.estimation.model import Estimator
from floodlab.fitting import goodness
from floodlab.fitting.fit import Fit
from floodlab.messages import FloodlabError, Wording
from floodlab.plots.canvas import to_bytes, with_commas
from floodlab.series.peaks import Peaks

_ANNUAL_OTHERS = (
    ("gev", "lmoments"),
    ("glo", "lmoments"),
    ("gumbel", "lmoments"),
    ("lognormal3", "lmoments"),
    ("pearson3", "moments"),
    ("logpearson3", "moments"),
)
_PARTIAL_OTHERS = (("gp", "lmoments"), ("exponential", "ml"))
KOLMOGOROV_REPLICATES = 500


@dataclass(frozen=True)
class Outcome:
    """A `value`, or NaN and the `reason` for that. A value may have a warning as its reason."""

    label: str
    value: float
    reason: str = ""


def goodness_of(fit: Fit, seed: int) -> list[Outcome]:
    """Return the p-values of both tests."""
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


def by_distribution(analysis: Findings, period: float) -> list[Outcome]:
    """Return the design flood by each of the user's fits, and then by other usual distributions."""
    first = analysis.fits[0]
    own = [(fit.distribution, fit.method) for fit in analysis.fits]
    others = _PARTIAL_OTHERS if first.model.frequency.kind == "partial" else _ANNUAL_OTHERS
    outcomes = [Outcome(fit.title, float(fit.return_level(period))) for fit in analysis.fits]
    for name, method in others:
        if (name, method) not in own:
            label = Estimator(name, method).title
            outcomes.append(_refit(label, analysis, analysis.peaks, (name, method), period))
    return outcomes


def by_largest_flood(analysis: Findings, period: float) -> list[Outcome]:
    """Return the first fit's design flood, if its largest flood had been absent or larger."""
    first, peaks = analysis.fits[0], analysis.peaks
    largest = np.arange(len(peaks)) == np.argmax(peaks.values == first.peaks.values.max())
    factor = np.where(largest, 1.2, 1)
    larger = replace(
        peaks, values=peaks.values * factor, lower=peaks.lower * factor, upper=peaks.upper * factor
    )
    estimator = first.distribution, first.method
    return [
        _refit("Without it", analysis, selection.keep(peaks, ~largest), estimator, period),
        _refit("If it were 20% larger", analysis, larger, estimator, period),
    ]


def _refit(
    label: str, analysis: Findings, peaks: Peaks, estimator: tuple[str, str], period: float
) -> Outcome:
    try:
        fit = fit_one(peaks, *estimator, analysis.options)
        new = [note for note in fit.warnings if note not in analysis.fits[0].warnings]
        return Outcome(label, float(fit.return_level(period)), " ".join(n.cause for n in new))
    except FloodlabError as error:
        return Outcome(label, np.nan, error.message.cause)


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
    commas=with_commas,
)
TEMPLATES.tests["nan"] = math.isnan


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
        **values,
    )


def as_html(analysis: Findings, wording: Wording = str, **look: Unpack[figures.Look]) -> str:
    """Return the report. `wording` words the remedies in its notes."""
    first, period = analysis.fits[0], design_period(analysis)
    paragraphs, references = account(analysis)
    fits = [
        {
            "fit": fit,
            "picture": embedded(figures.design_floods(analysis, [fit], **look)),
            "tests": goodness_of(fit, analysis.intervals["seed"] or 0),
        }
        for fit in analysis.fits
    ]
    return render(
        "report.html",
        analysis,
        wording,
        record_picture=embedded(figures.record(analysis)),
        fits=fits,
        site=presentation.titled(analysis.peaks.station, analysis.peaks.name),
        by_distribution=by_distribution(analysis, period),
        largest=first.peaks.values.max(),
        by_largest_flood=by_largest_flood(analysis, period),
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
