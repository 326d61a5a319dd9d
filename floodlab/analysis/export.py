"""An analysis as text, JSON and CSV."""

import json
import textwrap
from dataclasses import replace

import numpy as np
import pandas as pd

from floodlab import __version__
from floodlab.analysis.findings import DesignFloods, Findings
from floodlab.analysis.ranking import design_period, rank
from floodlab.fitting.fit import Fit
from floodlab.io.files import stay_text
from floodlab.messages import Note, Wording
from floodlab.presentation import aep, p_statement, percent, rounded
from floodlab.series.daily import DailyFlow
from floodlab.series.peaks import Peaks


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


def _ranking(analysis: Findings) -> list[str]:
    ranked, reading = rank(analysis)
    flood = f"{design_period(analysis):g}-year flood"
    lines = [
        f"{place}. {title}: AIC {aic:,.1f}, BIC {bic:,.1f}, {flood} {rounded(size)}"
        for place, (aic, bic, title, size) in enumerate(ranked, start=1)
    ]
    return ["", *lines, textwrap.fill(reading, 100)] if reading else []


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
    return f"\n{floods.title}; {interval or 'no interval'}\n{table}"


def as_text(analysis: Findings, wording: Wording = str) -> str:
    """Return the warnings, the record, the floods, the screening and the notes, as text."""

    def filled(label: str, note: Note) -> str:
        return textwrap.fill(
            f"{label}: {note.worded(wording)}", 100, subsequent_indent="  ", break_on_hyphens=False
        )

    lines = [filled("WARNING", note) + "\n" for note in analysis.warnings]
    lines.append(heading(analysis.peaks))
    lines += [f"What if: {what_if}." for what_if in analysis.what_ifs]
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
        "what_ifs": analysis.what_ifs,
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
        "interval": rows.interval.iloc[0],
        "shapes": rows.shapes.iloc[0] or None,
        "return_levels": levels.astype(object).where(levels.notna(), None).to_dict("records"),
    }


def as_csv(analysis: Findings, wording: Wording = str) -> str:
    """Return the design table as CSV. Each row has the station, units, warnings and what-ifs."""
    table = pd.concat(map(_rows, analysis.design_floods)).assign(
        design_life=analysis.design_life,
        units=stay_text(analysis.peaks.units),
        station=stay_text(analysis.peaks.station),
        warnings=stay_text(" ".join(note.worded(wording) for note in analysis.warnings)),
        what_ifs=stay_text("; ".join(analysis.what_ifs)),
    )
    # These come last, so that the columns of older files keep their places.
    last = ["shapes", "rests_on_shapes", "warnings", "what_ifs", "aep"]
    return table[[*table.columns.drop(last), *last]].to_csv(index=False)
