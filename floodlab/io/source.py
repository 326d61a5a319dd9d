"""Open whatever `fl.read` is given, as one or more sheets."""

import os
import re
from collections.abc import Sequence
from functools import cached_property
from typing import IO, TypeAlias, TypeGuard

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from floodlab.io import spreadsheets, workbooks
from floodlab.io.cells import Grid
from floodlab.io.limits import MOST_BYTES, check_size
from floodlab.io.tables.finding import find_table
from floodlab.io.tables.table import Table
from floodlab.io.text import decode, from_text
from floodlab.messages import FloodlabError

Source: TypeAlias = (
    "str | bytes | os.PathLike[str] | IO[str] | IO[bytes] | pd.DataFrame | pd.Series[float]"
    " | NDArray[np.generic] | Sequence[object]"
)


class Sheet:
    """A text file, or one sheet of a workbook. A format looks at it in the way that it needs."""

    def __init__(self, contents: str | Grid) -> None:
        self._contents = contents
        #: The file as it came, or "" for a spreadsheet.
        self.text = contents if isinstance(contents, str) else ""

    @cached_property
    def grid(self) -> Grid:
        """Its rows of cells."""
        return from_text(self._contents) if isinstance(self._contents, str) else self._contents

    @cached_property
    def table(self) -> Table:
        """The table among those rows. Without one, this raises `NoTable`."""
        return find_table(self.grid)


def load(source: Source) -> dict[str, Sheet]:
    """Return the sheets by name. What is not a workbook has one, named ""."""
    if isinstance(source, pd.Series | pd.DataFrame | np.ndarray | list | tuple):
        return {"": Sheet(spreadsheets.from_table(source))}
    contents = contents_of(source)
    check_size(len(contents))
    if isinstance(contents, str):
        return {"": Sheet(contents)}
    if contents.startswith(workbooks.SIGNATURES):
        return {name: Sheet(grid) for name, grid in workbooks.from_workbook(contents).items()}
    return {"": Sheet(decode(contents))}


def _is_path(source: object) -> TypeGuard[str | os.PathLike[str]]:
    is_pasted = isinstance(source, str) and re.search(r"[\r\n]|^[\d\s.,;]*$", source)
    return isinstance(source, str | os.PathLike) and not is_pasted


def file_name(source: object) -> str:
    """Return the name of a file without its folder, or "" for any other source."""
    return os.path.basename(source) if _is_path(source) else ""


def described(source: object) -> str:
    """Return where a record came from. A file is named without its folder, for a report travels."""
    if _is_path(source):
        return f"The file {os.path.basename(source)}"
    return "Pasted text" if isinstance(source, str) else "A table or a file without a name"


def contents_of(source: object) -> str | bytes:
    """Return the bytes of a file, or text as it is."""
    if _is_path(source):
        try:
            with open(os.path.expanduser(source), "rb") as file:
                return file.read(MOST_BYTES + 1)
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", error)
            raise FloodlabError(f"Cannot open {source}: {reason}. Check the path.") from None
    if hasattr(source, "read"):
        source = source.read(MOST_BYTES + 1)
    if isinstance(source, str):
        return source
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source)
    raise FloodlabError(f"Cannot read a {type(source).__name__}. Give a path, bytes or text.")
