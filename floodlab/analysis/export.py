"""An analysis as text, JSON and CSV."""

import json
import textwrap
from dataclasses import replace

import numpy as np
import pandas as pd

from floodlab import __version__
from floodlab.analysis import choices, comparison
from floodlab.analysis.findings import DesignFloods, Findings, design_period
from floodlab.analysis.ranking import rank
from floodlab.fitting import working
from floodlab.fitting.fit import Fit
from floodlab.io.files import stay_text
from floodlab.messages import Note, Wording
from floodlab.presentation import aep, p_statement, percent, rounded
from floodlab.series.daily import DailyFlow
from floodlab.series.peaks import Peaks

_WIDTH = 79  # so that a terminal does not fold the lines again


def heading(record: DailyFlow | Peaks) -> str:
    """Return one line about a record."""
    return repr(replace(record, notes=()))


def other_notes(analysis: Findings) -> list[Note]:
    """Return the notes that stand neither among the warnings nor under a table."""
    shown = [
        said
        for floods in analysis.design_floods
        for note in floods.notes_on_limits
        for said in (note, note.about(floods.title))
    ]
    return [note for note in analysis.notes if note not in (*analysis.warnings, *shown)]


def _filled(text: str, indent: str = "  ", first: str = "") -> str:
    return textwrap.fill(
        text, _WIDTH, initial_indent=first, subsequent_indent=indent, break_on_hyphens=False
    )


def passage_as_text(title: str, passage: comparison.Passage) -> str:
    """Return one fit's comparison, with a line for each change."""
    lines = filter(None, [*passage.lines, passage.against_interval])
    indented = (_filled(line, "    ", "  ") for line in lines)
    return "\n".join([_filled(f"{title} {passage.heading}:"), *indented])


def _ranking(analysis: Findings) -> list[str]:
    ranked, reading = rank(analysis)
    flood = f"{design_period(analysis):g}-year flood"
    lines = [
        f"{place}. {title}: AIC {aic:,.1f}, BIC {bic:,.1f}, {flood} {rounded(size)}"
        for place, (aic, bic, title, size) in enumerate(ranked, start=1)
    ]
    return ["", *lines, _filled(reading, "")] if reading else []


def _rows(floods: DesignFloods) -> pd.DataFrame:
    return floods.rows.assign(aep=floods.aeps)


def _as_text(floods: DesignFloods, life: float) -> str:
    rows = _rows(floods)
    columns = {"T (years)": rows.return_period.map("{:g}".format), "AEP": rows.aep.map(aep)}
    for side in ("estimate", "lower", "upper"):
        columns[side.capitalize()] = rows[side].map(rounded)
    columns[f"Risk in {life:g} years"] = rows.risk.map(percent)
    interval = ", ".join(filter(None, map(floods.about_limits, ("title", "shape_range"))))
    table = pd.DataFrame(columns).to_string(index=False, col_space=9)
    title = f"\n{floods.title}; {interval or 'no interval'}"
    return "\n".join(filter(None, [title, _filled(floods.log_moments), table]))


def as_text(analysis: Findings, wording: Wording = str, warning: str = "WARNING") -> str:
    """Return the warnings, the record, its what-ifs, the floods, the screening and the notes."""

    def filled(label: str, note: Note) -> str:
        return _filled(f"{label}: {note.worded(wording)}")

    lines = [filled(warning, note) + "\n" for note in analysis.warnings]
    lines.append(heading(analysis.peaks))
    lines += [_filled(" ".join(analysis.peaks.provenance), "")] if analysis.peaks.provenance else []
    lines += [_filled(f"Given: {addition}.") for addition in choices.additions(analysis)]
    lines += [f"\n{passage_as_text('What if?', x)}" for x in comparison.passages(analysis)]
    for floods in analysis.design_floods:
        lines.append(_as_text(floods, analysis.design_life))
        lines += [filled("Note", note) for note in floods.notes_on_limits]
    lines += _ranking(analysis)
    lines += [""] + [
        f"{test}: {p_statement(row.p_value)}. {row.reading}."
        for test, row in analysis.screening.iterrows()
    ]
    notes = [filled("Note", note) for note in other_notes(analysis)]
    return "\n".join([*lines, "", *notes]).rstrip()


def as_json(analysis: Findings, wording: Wording = str) -> str:
    """Return the first fit as JSON, with any others inside it. A limit that failed is null."""
    peaks, (first, *others) = analysis.fits[0].peaks, map(_one_fit, analysis.design_floods)
    result = {
        "warnings": [note.worded(wording) for note in analysis.warnings],
        "n": len(peaks),
        "units": peaks.units,
        "station": peaks.station,
        **first,
        "other_fits": others,
        "what_ifs": choices.in_force(analysis),
        "effects": _records(analysis.effects),
        "notes": [note.worded(wording) for note in analysis.notes],
        "screening": analysis.screening.reset_index().to_dict("records"),
        "version": __version__,
    }
    return json.dumps(result, indent=2)


def _one_fit(floods: DesignFloods) -> dict[str, object]:
    rows, result = _rows(floods), floods.result
    levels = rows.drop(columns=["fit", "interval", "shapes"])
    return {
        "fit": floods.label,
        "distribution": result.distribution,
        "method": result.method if isinstance(result, Fit) else "trend",
        "params": {name: x if np.isfinite(x) else None for name, x in result.params.items()},
        "log_moments": working.log_moments(result.model),
        "interval": rows.interval.iloc[0],
        "shapes": rows.shapes.iloc[0] or None,
        "return_levels": _records(levels),
    }


def _records(table: pd.DataFrame) -> object:
    return table.astype(object).where(table.notna(), None).to_dict("records")


def as_csv(analysis: Findings, wording: Wording = str) -> str:
    """Return the design table as CSV. Each row has the station, units, warnings and what-ifs."""
    table = pd.concat(map(_rows, analysis.design_floods)).assign(
        design_life=analysis.design_life,
        units=stay_text(analysis.peaks.units),
        station=stay_text(analysis.peaks.station),
        warnings=stay_text(" ".join(note.worded(wording) for note in analysis.warnings)),
        what_ifs=stay_text("; ".join(choices.in_force(analysis))),
        threshold=analysis.peaks.threshold,
    )
    # These come last, so that the columns of older files keep their places.
    last = ["shapes", "rests_on_shapes", "warnings", "what_ifs", "aep", "threshold"]
    return table[[*table.columns.drop(last), *last]].to_csv(index=False)
