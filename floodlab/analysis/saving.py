"""An analysis as a file of any kind."""

from pathlib import Path
from typing import Any

from floodlab.analysis import export, figures
from floodlab.analysis.findings import Findings
from floodlab.analysis.report import as_html
from floodlab.io.files import not_written, write_whole
from floodlab.messages import Argument, FloodlabError, Wording
from floodlab.plots.canvas import to_bytes

KINDS = (".html", ".csv", ".json", ".png", ".svg", ".pdf")


def contents(analysis: Findings, kind: str, wording: Wording = str, **look: Any) -> bytes:
    """Return the file of one of the `KINDS`. `look` goes to its probability plots."""
    if kind == ".html":
        return as_html(analysis, wording, **look).encode()
    if kind == ".csv":  # Excel needs the mark to read m³/s
        return export.as_csv(analysis, wording).encode("utf-8-sig")
    if kind == ".json":
        return export.as_json(analysis, wording).encode()
    return to_bytes(figures.with_warnings(analysis, wording, **look), kind[1:], dpi=150)


def check_target(path: Path, overwrite: bool) -> None:
    """Refuse a path that could not be saved to, before any work is done."""
    if path.suffix.lower() not in KINDS:
        raise FloodlabError(f"Give {path.name!r} a name that ends in one of {', '.join(KINDS)}.")
    if not path.parent.is_dir():
        raise FloodlabError(f"There is no folder {path.parent}. Make it, or save elsewhere.")
    if path.is_dir():
        raise FloodlabError(f"{path} is a folder. Choose another name.")
    if path.exists() and not overwrite:
        raise _exists(path)


def save(analysis: Findings, path: Path, overwrite: bool, wording: Wording = str) -> Path:
    """Write the file that the path's ending asks for, and return the path."""
    path = path.expanduser()
    check_target(path, overwrite)
    data = contents(analysis, path.suffix.lower(), wording)
    try:
        write_whole(path, data, overwrite)
    except FileExistsError:
        raise _exists(path) from None
    except OSError as error:
        raise FloodlabError(f"{not_written(path, error)}, or save elsewhere.") from None
    return path


def _exists(path: Path) -> FloodlabError:
    return FloodlabError(
        f"{path} exists. Choose another name, or give ",
        Argument("overwrite", True),
        " to replace it.",
    )
