"""The USGS's WATSTORE cards, in fixed columns. A card that begins with 3 is a peak."""

import re

from floodlab.io.cells import Grid
from floodlab.io.choices import Choices
from floodlab.io.formats import usgs_codes
from floodlab.io.formats.station_names import in_header
from floodlab.io.source import Sheet
from floodlab.io.tables.conventions import Conventions
from floodlab.io.tables.finding import table_under
from floodlab.io.tables.table import Table

_PEAK_CARD = re.compile(r"^3[\d ]{15}(1[5-9]|20)\d\d[\d ]{4}[\d .]{7}", re.MULTILINE)


def recognises(sheet: Sheet) -> bool:
    """Look for a peak's card near the top."""
    return bool(_PEAK_CARD.search(sheet.text[:5000]))


def table_of(sheet: Sheet, choices: Choices) -> tuple[Table, Conventions]:
    """Return the peaks, by water year."""
    cards, lines = [], []
    for number, line in enumerate(sheet.text.lstrip("\ufeff").splitlines(), start=1):
        if line.startswith("3"):
            station, flow, codes = line[1:16], line[24:31], line[31:43]
            date = "-".join(
                part.strip() or "00" for part in (line[16:20], line[20:22], line[22:24])
            )
            flag = ",".join(re.findall(r"B[dm]?|\S", codes))
            cards.append([station.strip(), date, flow.strip(), flag])
            lines.append(number)
    headings = ["site_no", "peak_dt", "peak_va", "peak_cd"]
    table = table_under(Grid(cards, lines, ","), headings, 0, 0)
    table.gather(2, [])
    return table, Conventions(
        "cfs",
        water_years=True,
        kind="peaks",
        explain=usgs_codes.explain,
        name=lambda _, station: in_header(sheet, rf"N *{re.escape(str(station))} "),
    )
