"""The USGS's WaterML as JSON. Other JSON, XML and web pages are refused for what they are."""

import json
import re

from floodlab.io.cells import Exact, Grid
from floodlab.io.choices import Choices
from floodlab.io.limits import MOST_ROWS, check_size
from floodlab.io.source import Sheet
from floodlab.io.tables.conventions import Conventions
from floodlab.io.tables.finding import table_under
from floodlab.io.tables.table import Table
from floodlab.messages import FloodlabError

_MARKUP = re.compile(r"<(\?xml|!doctype|html|\w+:\w+)", re.IGNORECASE)
_JSON = re.compile(r'\{\s*"|\[\s*[\[{]')
_STATISTICS = {"00001": "maximum", "00002": "minimum"}


def _start(sheet: Sheet) -> str:
    return sheet.text[:500].lstrip("\ufeff \t\r\n")


def recognises(sheet: Sheet) -> bool:
    """Look at how the text begins."""
    return bool(_JSON.match(_start(sheet)) or _MARKUP.match(_start(sheet)))


def _discharge_rows(text: str) -> tuple[list[list[str]], dict[str | None, str]]:
    """Return each discharge's station, statistic, time, flow and flag; and the stations' names."""
    rows = []
    names: dict[str | None, str] = {}
    for series in json.loads(text.lstrip("\ufeff"))["value"]["timeSeries"]:
        variable = series["variable"]
        if variable["variableCode"][0]["value"] != "00060":
            continue
        site = series.get("sourceInfo", {}).get("siteCode", [{}])[0].get("value", "")
        names[str(site)] = str(series.get("sourceInfo", {}).get("siteName") or "")
        code = variable.get("options", {}).get("option", [{}])[0].get("optionCode")
        for reading in (each for block in series["values"] for each in block["value"]):
            flow = str(reading["value"])
            flow = Exact(flow) if re.fullmatch(r"[0-9]+\.[0-9]+", flow) else flow
            flag = ", ".join(reading.get("qualifiers", []))
            rows.append(
                [str(site), _STATISTICS.get(code, "mean"), str(reading["dateTime"]), flow, flag]
            )
    return rows, names


def table_of(sheet: Sheet, choices: Choices) -> tuple[Table, Conventions]:
    """Return the discharge."""
    remedy = "Download the same record as CSV or tab-separated text."
    if _MARKUP.match(_start(sheet)):
        raise FloodlabError(f"This is XML or a web page, and not a table. {remedy}")
    check_size(sheet.text.count("{") + sheet.text.count("["), MOST_ROWS, "entries")
    try:
        rows, names = _discharge_rows(sheet.text)
    except (ValueError, KeyError, IndexError, TypeError, AttributeError, RecursionError):
        raise FloodlabError(f"This is JSON, and not a table. {remedy}") from None
    if not rows:
        raise FloodlabError("This JSON holds no discharge. Download parameter 00060.")
    grid = Grid(rows, range(1, len(rows) + 1))
    table = table_under(grid, ["station", "statistic", "date", "flow", "flag"], 0, 0)
    table.gather(3, [])
    return table, Conventions("cfs", name=lambda _, station: names.get(station, ""))
