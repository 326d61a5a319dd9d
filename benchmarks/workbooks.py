"""Compare the time and memory that three readers need for the cells of an xlsx workbook.

Prints the table of docs/performance.md. Each reading has a fresh process, which may take 4 GB.
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import openpyxl

import floodlab as fl
from benchmarks.reading import peak_megabytes

# What each reader imports, and how it gets every cell of the first sheet.
READERS = {
    "floodlab": (
        "from floodlab.io.workbooks import from_workbook, xlsx",
        "from_workbook(open(path, 'rb').read())",
    ),
    "python-calamine": (
        "from python_calamine import CalamineWorkbook",
        "CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python()",
    ),
    "openpyxl, read-only": (
        "import openpyxl",
        "list(openpyxl.load_workbook(path, read_only=True).worksheets[0].values)",
    ),
}
PROGRAM = """
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, (4 * 10**9, 4 * 10**9))
import floodlab.io.read
{}
path = {!r}
try:
    {}
except floodlab.FloodlabError:
    open(path + ".refused", "w")
"""


def century(sheet):
    """Write simulated daily flows."""
    flow = fl.datasets.simulated_river(100).flow
    for row in [("date", "flow"), *zip(flow.dates, flow.values, strict=True)]:
        sheet.append(row)


def century_with_a_note(sheet):
    """Write them with one cell far to the right, as a user might."""
    century(sheet)
    sheet["ZZ1"] = "checked"


def two_corners(sheet):
    """Span the whole sheet with two cells."""
    sheet["A1"] = sheet["XFD1048576"] = 1


def far_flung(sheet):
    """Write rows that are as wide as a sheet can be."""
    for row in range(1, 2001):
        sheet.cell(row, 1, row)
        sheet.cell(row, 16_384, row)


WORKBOOKS = {
    "A century of daily flows": century,
    "The same, with a note in column ZZ": century_with_a_note,
    "A cell in the first corner and one in the last": two_corners,
    "2,000 rows that reach the last column": far_flung,
}


def cost(path, imports, reading):
    """Return the seconds and megabytes that a reader takes, with those of starting Python."""
    start, mark = time.perf_counter(), Path(f"{path}.refused")
    mark.unlink(missing_ok=True)
    try:
        megabytes = peak_megabytes(PROGRAM.format(imports, str(path), reading))
    except subprocess.CalledProcessError:
        return "Out of memory"
    return f"{time.perf_counter() - start:.1f} s, {megabytes:.0f} MB" + ", refused" * mark.exists()


if __name__ == "__main__":
    if sys.platform != "linux":
        sys.exit("Only Linux can be trusted to stop a reader that asks for too much memory.")
    print(f"| Workbook | Size (kB) | {' | '.join(READERS)} |\n" + "|---" * (2 + len(READERS)) + "|")
    with tempfile.TemporaryDirectory() as folder:
        for title, fill in WORKBOOKS.items():
            book, path = openpyxl.Workbook(), Path(folder, "flows.xlsx")
            fill(book.active)
            book.save(path)
            costs = [cost(path, *reader) for reader in READERS.values()]
            print(f"| {title} | {path.stat().st_size / 1e3:.0f} | {' | '.join(costs)} |")
