"""An analysis as a file of any kind."""

from pathlib import Path
from typing import Unpack

from floodlab.analysis import export, figures
from floodlab.analysis.findings import Findings
from floodlab.analysis.report import as_html
from floodlab.io import files
from floodlab.messages import Wording
from floodlab.plots.canvas import to_bytes

KINDS = (".html", ".csv", ".json", ".png", ".svg", ".pdf")


def contents(
    analysis: Findings, kind: str, wording: Wording = str, **look: Unpack[figures.Look]
) -> bytes:
    """Return the file of one of the `KINDS`. `look` goes to its probability plots."""
    if kind == ".html":
        return as_html(analysis, **look).encode()
    if kind == ".csv":  # Excel needs the mark to read m³/s
        return export.as_csv(analysis, wording).encode("utf-8-sig")
    if kind == ".json":
        return export.as_json(analysis, wording).encode()
    return to_bytes(figures.with_remarks(analysis, wording, **look), kind[1:], dpi=150)


def save(analysis: Findings, path: Path, overwrite: bool, wording: Wording = str) -> Path:
    """Write the file that the path's ending asks for, and return the path."""
    path = path.expanduser()
    files.check_target(path, KINDS, overwrite)
    files.save(path, contents(analysis, path.suffix.lower(), wording), overwrite)
    return path
