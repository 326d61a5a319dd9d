"""The workbench's controls, and their names in a message."""

import calendar
from collections.abc import Iterable

import ipywidgets as widgets

from floodlab.distributions.catalog import FAMILIES, METHOD_TITLES
from floodlab.messages import Argument, as_pairs
from floodlab.plots.probability_paper import FLOW_AXES, PAPERS
from floodlab.series.facts import KEPT, LEFT_OUT
from floodlab.series.units import SIZES
from floodlab.uncertainty.catalog import INTERVALS
from floodlab.widgets.controls import Menu
from floodlab.widgets.fit_picker import FitPicker

Controls = dict[str, widgets.Widget]
SOURCES = {
    "Built-in record": "built_in",
    "Upload": "upload",
    "Paste": "paste",
    "Path": "path",
    "Gauge number": "gauge",
}
PARTIAL = "Peaks over a threshold"
FITS, DESIGN, DAILY = "Distributions", "Design and limits", "Daily flows"
SKEW, WHAT_IF, HISTORY, READING = "Skew", "What if", "Zeros and history", "Reading the file"
#: The boxes that hold flows, in the units that are shown.
FLOWS = ("threshold", "add_flood", "low_threshold", "perception", "historic")
_AUTOMATIC = ("automatic", None)
_INTERVALS = {
    "fiducial": "standard",
    "asymptotic-log": "asymptotic, in logs",
    "profile": "profile likelihood",
    "bulletin17c": "Bulletin 17C",
}


def _text(label: str, example: str, value: str = "") -> widgets.Widget:
    hint = f"e.g. {example}" if example[0] in "-0123456789" else example  # or it looks filled in
    return widgets.Text(value, placeholder=hint, continuous_update=False, description=label)


def _menu(label: str, options: Iterable[object], index: int = 0) -> widgets.Widget:
    return Menu(options=list(options), index=index, description=label)


def _tick(label: str) -> widgets.Widget:
    return widgets.Checkbox(description=label, indent=False)


def _flagged(label: str, names: Iterable[str]) -> widgets.Widget:
    """Return a menu of none, each one, or all of some kinds of flagged flood."""
    each = [(name, (name,)) for name in names]
    return _menu(label, [("none", ()), *each, (" and ".join(names), tuple(names))])


def source_controls() -> Controls:
    """Return the menu of sources, and the controls of each."""
    return {
        "source": _menu("Record from", SOURCES),
        "built_in": _menu("Built-in record", ("Saskatoon", "Simulated river")),
        "upload": widgets.FileUpload(description="Choose a file"),
        "paste": widgets.Textarea(
            placeholder="year, flow\n1990, 312\n...\nThen click outside the box.",
            rows=5,
            continuous_update=False,
            description="Paste",
        ),
        "path": _text("Path", "my_river.csv, then Enter"),
        "gauge": _text("Gauge number", "02ED003 or 03335000, then Enter"),
        "gauge_kind": _menu(
            "Gauge's record", [("Daily means", "daily"), ("Instantaneous peaks", "peaks")]
        ),
    }


def sections() -> dict[str, Controls]:
    """Return the other controls by section. A blank box means "leave it as usual"."""
    intervals = [(_INTERVALS.get(name, name), name) for name in INTERVALS]
    months = zip(calendar.month_name[1:], range(1, 13), strict=True)
    repeats = ["take the first", "take the last", "take the largest", "keep them all"]
    return {
        FITS: {"fits": FitPicker()},
        SKEW: {
            "skew": _text("Given skew (of the logs, for LP3)", "-0.1; or cs2, cs3 or none"),
            "regional_skew": _text("Regional skew", "0.2"),
            "regional_mse": _text("Mean square error of regional skew", "0.3"),
        },
        DESIGN: {
            "return_periods": _text(
                "Return periods", "2, 10, 100", "2, 5, 10, 20, 25, 50, 100, 200, 500"
            ),
            "design_life": _text("Design life (years)", "50", "50"),
            "convert": _menu(
                "Convert the flows to", [("their own units", None), *((x, x) for x in SIZES)]
            ),
            "level": _menu("Confidence level", [("80%", 0.8), ("90%", 0.9), ("95%", 0.95)], 2),
            "interval": _menu("Interval method", [_AUTOMATIC, *intervals]),
            "shapes": _text("Allowed shapes (k or skew)", "-0.3, 0.3; or any"),
            "paper": _menu("Probability paper", [_AUTOMATIC, *((name, name) for name in PAPERS)]),
            "flow_axis": _menu(
                "Flow axis", [_AUTOMATIC, *zip(("linear", "logarithmic"), FLOW_AXES, strict=True)]
            ),
        },
        DAILY: {
            "series": _menu("Flood series", ["Annual maxima", PARTIAL]),
            "months": _text("Season (months)", "12, 1, 2; blank for all"),
            "year_starts": _menu("The year starts in", months),
            "min_coverage": _text("Fraction of days that a year needs", "0.9"),
            "threshold": _text("Threshold", "blank: by floods a year"),
            "per_year": _text("Floods a year", "3", "3"),
            "separation": _text("Minimum days between peaks", "8"),
            "trough": _text("Trough, as a fraction of the smaller peak", "0.5"),
            "annual": _tick("Take T as 1 / AEP, and not as the ARI"),
        },
        WHAT_IF: {
            "drop_largest": _tick("Without the largest flood"),
            "scale_floods": _text("Multiply floods and thresholds by", "1.2"),
            "first_year": _text("First year", "1950"),
            "last_year": _text("Last year", "1990"),
            "drop_years": _text("Drop years", "1948, 1950-1955"),
            "add_flood": _text("Add a flood of", "5000"),
            "include": _flagged("Put back floods", LEFT_OUT),
            "exclude": _flagged("Leave out floods", KEPT),
            "trend_year": _text("Fit a trend, for the year", "2030"),
        },
        HISTORY: {
            "zeros": _tick("Zeros by conditional probability"),
            "low_threshold": _text("Censor floods below", "a flow; or mgbt, or grubbs-beck"),
            "perception": _text("Perception periods", "first year, last year, flow; ..."),
            "historic": _text("Historic floods", "year, flow; ..."),
        },
        READING: {
            "station": _text("Station", "its name or number in the file"),
            "sheet": _text("Sheet", "its name in the workbook"),
            "column": _text("Column of flows", "heading or position"),
            "where": _text("Only rows where", "basin=31; no=5"),
            "dayfirst": _menu(
                "Order in dates", [_AUTOMATIC, ("day first", True), ("month first", False)]
            ),
            "decimal": _menu("Decimal mark", [_AUTOMATIC, ("point", "."), ("comma", ",")]),
            "duplicates": _menu(
                "Two flows on one date",
                [("ask", None), *zip(repeats, ("first", "last", "max", "keep"), strict=True)],
            ),
            "missing": _text("Marks for a gap", "-1; none"),
            "kind": _menu(
                "The file holds", [_AUTOMATIC, ("daily flows", "daily"), ("flood peaks", "peaks")]
            ),
            "units": _text("Units", "m³/s"),
            "rate": _text("Floods a year in the file", "2.5"),
        },
    }


def as_box(argument: Argument, titled: dict[str, Controls]) -> str:
    """Return an argument in the workbench's terms: what to put in which box, in which section."""
    name, value = argument.name, str(argument.value)
    if name == "distribution" and value in FAMILIES:
        return f"the distribution “{FAMILIES[value].title}”"
    if name == "method":
        return f"the method “{METHOD_TITLES.get(value, value)}” (under {FITS})"
    for title, controls in titled.items():
        if name in controls:
            control = controls[name]
            box = f"the box “{control.description}”"
            box += "" if title == control.description else f" (under {title})"
            if argument.value is None:
                return box
            if isinstance(control, widgets.Checkbox):
                return f"a tick in {box}"
            return f"“{as_shown(argument.value, control)}” in {box}"
    return argument.name.replace("_", " ")


def as_shown(value: object, control: widgets.Widget) -> str:
    """Return an argument's value as it stands in its control."""
    if isinstance(control, widgets.Dropdown):
        value = tuple(value) if isinstance(value, list) else value
        labelled = (each if isinstance(each, tuple) else (each, each) for each in control.options)
        return next((str(label) for label, meant in labelled if meant == value), str(value))
    if isinstance(value, bool):
        return "ticked" if value else "not ticked"
    if isinstance(value, dict):
        return "; ".join(pair.replace(";", "\\;") for pair in as_pairs(value))
    if isinstance(value, list):
        return "; ".join(as_shown(each, control) for each in value)
    return ", ".join(map(str, value)) if isinstance(value, tuple) else str(value)
