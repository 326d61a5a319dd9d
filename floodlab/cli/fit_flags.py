"""The flags of `floodlab fit`, by group."""

from argparse import ArgumentTypeError
from collections.abc import Callable
from typing import Any, get_args

from floodlab.analysis.analyze import RETURN_PERIODS
from floodlab.io.choices import Duplicates, RecordKind
from floodlab.series.declustering import Rule
from floodlab.series.facts import KEPT, LEFT_OUT
from floodlab.statistics.moments import CORRECTIONS
from floodlab.uncertainty.catalog import INTERVALS

READING = "reading (needed only when an error asks for one)"


def _number_or_word(text: str) -> float | str:
    try:
        return text if text[:1].isalpha() else float(text)
    except ValueError:
        raise ArgumentTypeError(f"{text!r} is not a plain number, such as 0.5 or -0.5") from None


def _heading_and_cell(text: str) -> str:
    if "=" not in text:
        raise ArgumentTypeError(f"{text!r} is not like basin=31. Name the file before --where")
    return text


def _number(
    metavar: str, text: str, kind: Callable[[str], object] = float, **more: object
) -> dict[str, object]:
    return {"type": kind, "metavar": metavar, "help": text, **more}


# Each but `convert` is an argument of `analyze` or, under "reading", of `read`.
GROUPS: dict[str, dict[str, dict[str, Any]]] = {
    "fitting": {
        "return_periods": _number(
            "T", f"any, such as 25 500 (default {' '.join(map(str, RETURN_PERIODS))})", nargs="+"
        ),
        "orders": _number("R", "three orders for the method gmm", nargs=3),
        "level": _number("P", "confidence level (default 0.95)"),
        "interval": {
            "choices": INTERVALS,
            "help": "confidence interval method (default fiducial; bootstrap for the kernel)",
        },
        "shapes": _number(
            "SHAPE", "least and greatest k or skew allowed, or any", _number_or_word, nargs="+"
        ),
        "replicates": _number("N", "simulated samples (default 1000)", int),
        "seed": _number("N", "random seed (default 0)", int),
        "design_life": _number("YEARS", "for the column of risk (default 50)"),
        "rate": _number("N", "mean number of floods a year, set by hand"),
    },
    "daily flows (annual maxima, unless a threshold or --per-year is given)": {
        "year_starts": _number("MONTH", "10 for water years (default 1)", int),
        "months": _number("MONTH", "seek floods in this season only, as 12 1 2", int, nargs="+"),
        "min_coverage": _number("P", "fraction of its days that a year needs (default 0.9)"),
        "threshold": _number("FLOW", "take the peaks at or above this"),
        "per_year": _number("N", "take this many peaks a year"),
        "separation": _number("DAYS", "least time between independent peaks (default 8)"),
        "trough": _number("P", "trough, as a fraction of the smaller peak (default 0.5)"),
        "rule": {"choices": get_args(Rule), "help": "declustering rule (default separation)"},
        "area_km2": _number("AREA", "drainage area, for the rule wrc"),
        "annual": {
            "action": "store_true",
            "help": "T is 1 / annual exceedance probability, not the average recurrence interval",
        },
    },
    "units": {
        "convert": {
            "metavar": "UNITS",
            "help": "convert the record to m3/s, cfs, l/s or ML/day; give other flows in those too",
        },
    },
    "what if": {
        "first_year": _number("YEAR", "start the record here", int),
        "last_year": _number("YEAR", "end the record here", int),
        "drop_years": _number(
            "YEAR", "leave these out, as 1948 1950-1955", str, nargs="+", action="extend"
        ),
        "drop_largest": {"action": "store_true", "help": "leave out the largest flood"},
        "add_flood": _number("FLOW", "add a year with this flood", action="append"),
        "scale_floods": _number(
            "FACTOR", "multiply the floods, and every threshold too; 1.2 is 20%% larger"
        ),
        "trend_year": _number("YEAR", "also fit a trend, and give this year's floods", int),
    },
    "flagged floods": {
        "include": {"choices": LEFT_OUT, "action": "append", "help": "put these back in the fit"},
        "exclude": {"choices": KEPT, "action": "append", "help": "leave these out of it"},
    },
    "zeros and history (all but --zeros need --dist logpearson3 --method ema)": {
        "zeros": {"choices": ["conditional"], "help": "zero flows by conditional probability"},
        "low_threshold": {"type": _number_or_word, "help": "a flow, mgbt (default) or grubbs-beck"},
        "perception": {
            "type": float,
            "nargs": 3,
            "action": "append",
            "metavar": ("FIRST", "LAST", "FLOW"),
            "help": "years in which any flood above FLOW would be known",
        },
        "historic": {
            "type": float,
            "nargs": 2,
            "action": "append",
            "metavar": ("YEAR", "FLOW"),
            "help": "add a historic flood",
        },
    },
    "skew (for --method moments; a regional skew is for logpearson3, and also for ema)": {
        "skew": _number(
            "CS",
            f"a number to use, or a correction: {' '.join(CORRECTIONS)} (default cs1)",
            _number_or_word,
        ),
        "regional_skew": _number("CS", "weight the station's skew with this one"),
        "regional_mse": _number("MSE", "the regional skew's mean square error"),
    },
    READING: {
        "station": {"help": "one of several in the file"},
        "sheet": {"help": "one of several in the workbook"},
        "column": {"help": "heading or position of the flows"},
        "where": {
            "type": _heading_and_cell,
            "nargs": "+",
            "action": "extend",
            "metavar": "HEADING=CELL",
            "help": "read only these rows, as basin=31 no=5",
        },
        "dayfirst": {"action": "store_true", "help": "01/02/2003 is 1 February"},
        "monthfirst": {"action": "store_false", "dest": "dayfirst", "help": "it is 2 January"},
        "decimal": {"metavar": "MARK", "help": "the decimal mark: . or ,"},
        "duplicates": {"choices": get_args(Duplicates), "help": "for a repeated date"},
        "missing": {"action": "append", "metavar": "MARK", "help": "another mark for a gap"},
        "kind": {
            "choices": get_args(RecordKind),
            "help": "what the file holds, or which record of a --gauge (default daily)",
        },
        "units": {"help": "the units of the file, as a label; see --convert"},
    },
}
