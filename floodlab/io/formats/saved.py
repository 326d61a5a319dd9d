"""floodlab's own format, in which `fl.write` saves a record whole.

It is CSV. Each line above the table begins with # and a key, and the first gives the version.
"""

import csv
import io
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import dropwhile, islice
from typing import cast

import numpy as np
import pandas as pd

from floodlab.io.cells import as_cells
from floodlab.io.choices import Choices
from floodlab.io.files import stay_text
from floodlab.io.source import Sheet
from floodlab.io.tables import dates, numbers
from floodlab.io.tables.conventions import Record
from floodlab.messages import Argument, FloodlabError, Note, Severity
from floodlab.series.daily import DailyFlow, Statistic
from floodlab.series.facts import KEPT, Fact
from floodlab.series.peaks import Peaks
from floodlab.statistics.arrays import Floats, floats

_MARK, _VERSION = "# floodlab record", "1"
_HEADINGS = {
    "daily": ["date", "flow", "flag"],
    "peaks": ["year", "date", "flow", "flag", "facts", "lower", "upper"],
}
_LABELS = ("station", "name", "units", "source")
_SEVERITIES = {"note": Severity.INFO, "warning": Severity.WARNING}
_KEYS = (*_LABELS, *_SEVERITIES, *KEPT, "kind", "statistic", "reordered")
_KEYS += ("threshold", "observed_years", "coverage", "taken_out", "provenance")
_FIRST_LINE = re.compile(rf'^\ufeff?[ ]*"?{_MARK}"? *([,;\t|])', re.MULTILINE)
_NEAR_THE_TOP = 2000  # characters; another program may have put a few lines above the first


def as_text(record: Record) -> str:
    """Return the file. A number is written with all its digits."""
    kind = "peaks" if isinstance(record, Peaks) else "daily"
    about = [(f"# {key}", *values) for key, *values in _about(record) if values[0] is not None]
    rows = [(_MARK, _VERSION), ("# kind", kind), *about, _HEADINGS[kind], *_table(record)]
    csv.writer(text := io.StringIO()).writerows(rows)
    return text.getvalue()


def _about(record: Record) -> Iterator[tuple[object, ...]]:
    for key in _LABELS:
        yield key, None if (label := getattr(record, key)) is None else _quoted(str(label))
    yield from (("provenance", _quoted(step)) for step in record.provenance)
    for note in record.notes:
        yield "warning" if note.severity is Severity.WARNING else "note", _quoted(note), note.year
    if isinstance(record, DailyFlow):
        yield "statistic", record.statistic
        return
    yield "threshold", record.threshold
    yield "observed_years", record.observed_years
    yield "reordered", 1 if record.reordered else None
    by_year = {"coverage": record.coverage or {}, "taken_out": record.taken_out}
    for key, values in {**by_year, **record.flagged_time}.items():
        yield from ((key, year, float(value)) for year, value in values.items())


def _table(record: Record) -> Iterator[tuple[object, ...]]:
    days = np.datetime_as_string(record.dates.tz_localize(None).to_numpy(), unit="auto")
    common = np.where(days == "NaT", "", days), record.values.tolist(), map(_quoted, record.flags)
    if isinstance(record, DailyFlow):
        return zip(*common, strict=True)
    years = [None] * len(record) if record.years is None else record.years.tolist()
    facts = [" ".join(str(fact.name).lower() for fact in own) for own in record.facts]
    exact = record.lower == record.upper
    lower, upper = (np.where(exact, "", end.astype(str)) for end in (record.lower, record.upper))
    return zip(years, *common, facts, lower, upper, strict=True)


def _quoted(text: str) -> str:
    """Keep text from being a formula, in a way that reading can undo."""
    return f"'{text}" if text.startswith("'") else stay_text(text)


def recognises(sheet: Sheet) -> bool:
    """Look for its first line."""
    if sheet.text:
        return bool(_FIRST_LINE.search(sheet.text, endpos=_NEAR_THE_TOP))
    return any(cells[:1] == [_MARK] for cells in islice(sheet.grid.rows, 10))


def read(sheet: Sheet, choices: Choices) -> Record:
    """Return the record as it was saved. A spreadsheet may have respelt its numbers and dates."""
    about: dict[str, list[list[str]]] = defaultdict(list)
    table: list[list[str]] = []
    notes, lines = [], []
    try:
        (_, first), *rows = _rows(sheet)
        if first[1] != _VERSION:
            raise FloodlabError("A later floodlab saved this record. Upgrade floodlab to read it.")
        for line, cells in rows:
            key = cells[0].removeprefix("# ")
            if table or not cells[0].startswith("#"):
                table.append(cells)
                lines.append(line)
            elif key not in _KEYS:
                raise ValueError(f"line {line} has the unknown key {key[:40]!r}")
            elif key in _SEVERITIES:
                year = int(cells[2]) if cells[2] else None
                notes.append(Note(_unquoted(cells[1]), severity=_SEVERITIES[key], year=year))
            else:
                about[key].append(cells[1:])
        return _record(about, notes, table, lines[1:], choices)
    except FloodlabError:
        raise
    except (ValueError, csv.Error) as error:
        raise FloodlabError(
            f"This record was saved by floodlab and has been changed since: {error}. Correct that, "
            "or save the record again with fl.write."
        ) from None


def _rows(sheet: Sheet) -> list[tuple[int, list[str]]]:
    """Return each line from the format's first that is not blank, with a cell for every column."""
    if found := _FIRST_LINE.search(sheet.text, endpos=_NEAR_THE_TOP):
        # The grid would tidy the text, and turn m³/s into m3/s.
        text = sheet.text.removeprefix("\ufeff").rstrip().removesuffix("```")
        reader = csv.reader(io.StringIO(text, newline=""), delimiter=found[1])
        rows = [(reader.line_num, cells) for cells in reader]
    else:
        rows = list(zip(map(int, sheet.grid.lines), sheet.grid.rows, strict=True))
    rows = list(dropwhile(lambda row: "".join(row[1][:1]).strip() != _MARK, rows))
    blanks = [""] * len(_HEADINGS["peaks"])
    return [(line, cells + blanks) for line, cells in rows if "".join(cells).strip()]


def _record(
    about: dict[str, list[list[str]]],
    notes: list[Note],
    table: list[list[str]],
    lines: list[int],
    choices: Choices,
) -> Record:
    def one(key: str) -> str | None:
        return _unquoted(about[key][0][0]) if about[key] else None

    def number(key: str) -> float | None:
        return _number(about[key][0][0]) if about[key] else None

    def by_year(key: str) -> dict[int, float]:
        return {int(cells[0]): _number(cells[1]) for cells in about[key]}

    headings = _HEADINGS.get(str(one("kind")))
    if headings is None or not table or [c.strip() for c in table[0] if c.strip()] != headings:
        raise ValueError("its kind or its row of headings is not as it was")
    if len(table) == 1:
        raise ValueError("it holds no flow")
    for line, cells in zip(lines, table[1:], strict=True):
        if "".join(cells[len(headings) :]).strip():
            raise ValueError(f"line {line} has too many cells")
    _refuse_choices(choices, station=one("station"), kind=one("kind"))
    column = {name: [cells[n] for cells in table[1:]] for n, name in enumerate(headings)}
    flows = floats(list(map(_number, column["flow"])))
    days, about_centuries = _dates(column["date"], lines, choices)
    flags = list(map(_unquoted, column["flag"]))
    units, about_units = numbers.relabelled(one("units"), choices.units)
    notes = [*notes, *about_centuries, *about_units]
    station, source, name = one("station"), one("source"), one("name")
    steps = [_unquoted(cells[0]) for cells in about["provenance"]]
    if one("kind") == "daily":
        statistic = cast(Statistic, one("statistic"))  # DailyFlow checks it
        return DailyFlow(flows, days, flags, units, station, notes, statistic, source, name, steps)
    return Peaks(
        flows,
        days,
        years=list(map(int, column["year"])) if any(column["year"]) else None,
        flags=flags,
        units=units,
        station=station,
        notes=notes,
        threshold=number("threshold"),
        observed_years=number("observed_years"),
        coverage=by_year("coverage") or None,
        facts=map(_facts, column["facts"]),
        lower=_limits(column["lower"]),
        upper=_limits(column["upper"]),
        source=source,
        name=name,
        reordered=bool(number("reordered")),
        taken_out=by_year("taken_out"),
        flagged_time={state: by_year(state) for state in KEPT if about[state]},
        provenance=steps,
    )


def _refuse_choices(choices: Choices, station: str | None, kind: str | None) -> None:
    """Refuse an argument that would have no effect, since the file leaves nothing open."""
    saved = {"station": station, "kind": kind, "column": "flow"}
    for name in (*saved, "duplicates", "missing", "where"):
        if getattr(choices, name) not in (None, (), saved.get(name)):
            raise FloodlabError(
                Argument(name), " does not apply to a record that floodlab saved. Leave it out."
            )


def _unquoted(cell: str) -> str:
    return cell.removeprefix("'")


def _number(cell: str) -> float:
    """Read a number. None is written with thousands separators, so a comma is a decimal mark."""
    return float(cell.replace(",", "."))


def _limits(cells: Sequence[str]) -> Floats:
    return floats([_number(cell) if cell.strip() else np.nan for cell in cells])


def _facts(cell: str) -> Fact:
    facts = Fact.NONE
    for name in cell.upper().split():
        if name not in Fact.__members__:
            raise ValueError(f"{name.lower()[:40]!r} is not among the facts about a flood")
        facts |= Fact[name]
    return facts


def _dates(
    cells: Sequence[str], lines: Sequence[int], choices: Choices
) -> tuple[pd.DatetimeIndex, tuple[Note, ...]]:
    """Return the dates, and a note if a spreadsheet has cut their years to two digits."""
    if all(re.fullmatch(r"(\d{4,}-\d\d-\d\d(T[\d:.]+)?)?", cell) for cell in cells):
        return pd.DatetimeIndex(np.array(cells, dtype="datetime64[s]")), ()
    written, days = as_cells(cells) != "", np.full(len(cells), np.datetime64("NaT", "s"))
    found = dates.read_dates(as_cells(cells)[written], np.array(lines)[written], choices.dayfirst)
    days[written] = dates.as_days(found.parts)
    return pd.DatetimeIndex(days), found.century_notes
