"""What the workbench's controls stand for: a record and arguments; and which controls apply."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from floodlab.analysis.figures import Look
from floodlab.analysis.fits import BULLETIN_17C, Options, gives_a_skew
from floodlab.distributions.catalog import FAMILIES
from floodlab.distributions.regional_skew import OPTIONS as REGIONAL
from floodlab.estimation.model import Estimator
from floodlab.io import datasets
from floodlab.io.choices import where_from
from floodlab.io.gauges import CHOICES
from floodlab.io.read import read, read_contents
from floodlab.io.source import contents_of
from floodlab.messages import FloodlabError
from floodlab.progress import Progress
from floodlab.series.annual import is_monthly
from floodlab.series.daily import DailyFlow
from floodlab.series.facts import KEPT, LEFT_OUT, having
from floodlab.series.peaks import Peaks
from floodlab.widgets.forms import PARTIAL, SOURCES, Controls


def keywords(arguments: Mapping[str, object]) -> list[str]:
    """Return arguments as Python."""
    return [f"{name}={value!r}" for name, value in arguments.items()]


def reader_arguments(controls: Controls) -> dict[str, Any]:
    """Return the arguments for `fl.read`."""
    values = {name: controls[name].value for name in read.__kwdefaults__ or ()}
    values["missing"] = [mark.strip() for mark in values["missing"].split(";") if mark.strip()]
    pairs = filter(str.strip, re.split(r"(?<!\\);", values["where"]))
    values["where"] = where_from(pair.replace("\\;", ";") for pair in pairs)
    return {name: value for name, value in values.items() if value not in ("", None, [], {})}


def _numbers(
    control: widgets.Widget, size: int | None = None, text: str | None = None
) -> list[float]:
    text = control.value if text is None else text
    try:
        numbers = [float(word) for word in re.split(r"[,\s]+", text) if word]
    except ValueError:
        numbers = None
    if numbers is None or size not in (None, len(numbers)):
        raise FloodlabError(
            f"{control.description}: {text.strip()!r} will not do. Type plain numbers with a "
            f"decimal point, as in {control.placeholder.removeprefix('e.g. ')!r}."
        )
    return [int(number) if number.is_integer() else number for number in numbers]


def _interval(controls: Controls) -> str | None:
    """Return the interval method. For a US peak record by EMA, the automatic one is 17C's."""
    fits = controls["fits"]
    by_bulletin = fits.series == "us" and fits.value == (BULLETIN_17C,)
    automatic = "bulletin17c" if by_bulletin and not controls["shapes"].value.strip() else None
    return controls["interval"].value or automatic


def analysis_arguments(controls: Controls, record: DailyFlow | Peaks) -> dict[str, Any]:
    """Return the arguments for `fl.analyze`, without those that are left as usual."""

    def filled(name: str) -> bool:
        return bool(controls[name].value.strip())

    def groups(name: str, size: int) -> list[tuple[float, ...]]:
        texts = [text for text in controls[name].value.split(";") if text.strip()]
        return [tuple(_numbers(controls[name], size, text)) for text in texts]

    daily = isinstance(record, DailyFlow)
    monthly = isinstance(record, Peaks) and is_monthly(record)
    single = ["design_life", "first_year", "last_year", "trend_year", "rate"]
    single += ["scale_floods", "regional_skew", "regional_mse"]
    given = {"fits": list(controls["fits"].value), "level": controls["level"].value}
    if daily and controls["series"].value == PARTIAL:
        single += ["threshold" if filled("threshold") else "per_year", "separation", "trough"]
        given["annual"] = controls["annual"].value
        if not (filled("threshold") or filled("per_year")):
            raise FloodlabError("Peaks need a threshold or floods a year. Fill in one of them.")
    elif daily or monthly:
        single.append("min_coverage")
        if controls["year_starts"].value != 1:
            given["year_starts"] = controls["year_starts"].value
    given["return_periods"] = _numbers(controls["return_periods"])
    given["drop_years"] = controls["drop_years"].value.strip()
    given["drop_largest"] = controls["drop_largest"].value
    if daily or monthly:
        given["months"] = _numbers(controls["months"])
    given |= {
        "include": list(controls["include"].value),
        "exclude": list(controls["exclude"].value),
        "interval": _interval(controls),
        "zeros": "conditional" if controls["zeros"].value else None,
        "perception": groups("perception", 3),
        "add_floods": [
            *groups("add_flood", 1),
            *((flow, year, True) for year, flow in groups("historic", 2)),
        ],
    }
    given = {name: value for name, value in given.items() if value or name == "fits"}
    if (shapes := controls["shapes"].value.strip().lower()) == "any":
        given["shapes"] = shapes
    elif shapes:
        given["shapes"] = tuple(_numbers(controls["shapes"], 2))
    for name in ("low_threshold", "skew"):
        if (word := controls[name].value.strip())[:1].isalpha():
            given[name] = word
        else:
            single.append(name)
    given |= {name: _numbers(controls[name], 1)[0] for name in single if filled(name)}
    return given | {"fits": _with_regional_skew(controls["fits"].value, given)}


def _with_regional_skew(fits: Sequence[tuple[str, str]], given: Options) -> list[object]:
    """Return the fits. Beside EMA, the method of moments takes a regional skew only as its own."""
    own = {name: given[name] for name in REGIONAL if name in given}
    if not own or BULLETIN_17C not in fits or gives_a_skew(given):
        return list(fits)
    weighted = {"distribution": "logpearson3", "method": "moments", **own}
    return [weighted if each == ("logpearson3", "moments") else each for each in fits]


def plot_arguments(controls: Controls) -> Look:
    """Return the arguments for the plot. US peaks go on lognormal paper, as in Bulletin 17C."""
    usual = "lognormal" if controls["fits"].series == "us" else None
    return {"paper": controls["paper"].value or usual, "flow_axis": controls["flow_axis"].value}


def is_partial(controls: Controls, record: DailyFlow | Peaks) -> bool:
    """Return whether the floods will be peaks over a threshold."""
    if isinstance(record, DailyFlow):
        return bool(controls["series"].value == PARTIAL)
    return record.threshold is not None


def for_the_series(controls: Controls, record: DailyFlow | Peaks | None) -> set[str]:
    """Return the controls that extract floods from this record; the rest do not apply."""
    maxima = {"months", "year_starts", "min_coverage"}
    if not isinstance(record, DailyFlow):
        return maxima if record is not None and is_monthly(record) else set()
    if not is_partial(controls, record):
        return {"series", *maxima}
    peaks = {"series", "months", "threshold", "separation", "trough", "annual"}
    return peaks if controls["threshold"].value.strip() else {*peaks, "per_year"}


def applying(controls: Controls, record: DailyFlow | Peaks | None, peaks: Peaks | None) -> set[str]:
    """Return the controls to show. `peaks` are the record's floods, if they are known."""
    source = controls["source"].value
    names = {"source", SOURCES[source]}
    if source == "Gauge number":
        names.add("gauge_kind")
    elif source != "Built-in record":
        names |= {"column", "where", "kind", "units", "missing"}
    if record is None:
        return names
    names |= {"add_flood", "drop_largest", "scale_floods", "convert"}
    names |= {"fits", "return_periods", "design_life", "level", "interval", "paper", "flow_axis"}
    names |= for_the_series(controls, record) | _for_the_distributions(controls)
    if isinstance(record, DailyFlow) or record.years is not None:
        names |= {"first_year", "last_year", "drop_years"}
        names |= set() if is_partial(controls, record) else {"trend_year"}
    floods = record if isinstance(record, Peaks) else peaks
    return names if floods is None else names | _for_the_floods(floods, controls["fits"].value)


def _for_the_distributions(controls: Controls) -> set[str]:
    names, fits = set(), controls["fits"].value
    has_shape = any("shape" in FAMILIES[distribution].free for distribution, _ in fits)
    if has_shape and _interval(controls) in (None, "fiducial"):
        names.add("shapes")
    if any(method == "ema" for _, method in fits):
        names |= {"low_threshold", "perception", "historic"}
    offered = {name for each in fits for name in Estimator(*each).offered}
    return names | (offered & {"skew", *REGIONAL})


def _for_the_floods(floods: Peaks, fits: Iterable[tuple[str, str]]) -> set[str]:
    names = {
        name
        for name, facts in (("include", LEFT_OUT), ("exclude", KEPT))
        if any(having(floods.facts, fact).any() for fact in facts.values())
    }
    if (floods.values == 0).any() and any(method != "ema" for _, method in fits):
        names.add("zeros")
    return names


@dataclass(frozen=True)
class Source:
    """The `code` that opens a record, and a way to `open` it. Equal sources give equal records."""

    code: str
    open: Callable[[], DailyFlow | Peaks] = field(compare=False)
    contents: str | bytes | None = None


def identity(controls: Controls) -> tuple[object, ...]:
    """Return all that tells one record from another, before it is opened."""
    name = SOURCES[controls["source"].value]
    value = controls[name].value
    if name == "upload":
        value = [(file["name"], bytes(file["content"])) for file in value]
    return name, value, controls["gauge_kind"].value if name == "gauge" else None


def chosen(controls: Controls, progress: Progress) -> Source | None:
    """Return the source, or None while its box is empty. A path is read afresh each time."""
    name = SOURCES[controls["source"].value]
    value, options = controls[name].value, reader_arguments(controls)

    def file(written: str, contents: str | bytes, origin: object) -> Source:
        code = f"fl.read({', '.join([repr(written), *keywords(options)])})"
        return Source(code, lambda: read_contents(contents, origin, **options), contents)

    if not value:
        return None
    if name == "gauge":
        given = {"kind": controls["gauge_kind"].value}
        given |= {choice: options[choice] for choice in CHOICES if choice in options}
        code = f"fl.datasets.gauge({', '.join([repr(value), *keywords(given)])})"
        return Source(code, lambda: datasets.gauge(value, progress=progress, **given))
    if name == "upload":
        return file(value[0]["name"], bytes(value[0]["content"]), Path(value[0]["name"]))
    if name == "path":
        path = value.strip("\"' ")
        return file(path, contents_of(Path(path)), Path(path))
    if name == "paste":
        return file(value + "\n", value + "\n", "\n")
    if value == "Saskatoon":
        return Source("fl.datasets.saskatoon()", datasets.saskatoon)
    return Source("fl.datasets.simulated_river().flow", lambda: datasets.simulated_river().flow)
