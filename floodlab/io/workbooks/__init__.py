"""The cells of an Excel workbook.

Libraries that read a whole sheet make room for every cell up to the farthest, and copy a shared
text for each use, before anything can be counted. `benchmarks/workbooks.py` measures the cost.
"""

import struct
import zipfile
import zlib
from xml.etree.ElementTree import ParseError

from floodlab.io.cells import Grid
from floodlab.messages import FloodlabError

SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # the first bytes of xlsx and of xls
#: What wrong bytes can raise. Any other error suggests that a program is at fault.
_DAMAGE = (
    ArithmeticError,
    AssertionError,
    EOFError,
    LookupError,
    ParseError,
    RuntimeError,
    ValueError,
    struct.error,
    zipfile.BadZipFile,
    zlib.error,
)


def from_workbook(data: bytes) -> dict[str, Grid]:
    """Return each sheet's cells, by its name."""
    library = "openpyxl" if data.startswith(b"PK") else "xlrd"
    try:
        if library == "openpyxl":
            from floodlab.io.workbooks.xlsx import read  # slow to import
        else:
            from floodlab.io.workbooks.xls import read
        return read(data)
    except FloodlabError:
        raise
    except ImportError as error:
        raise FloodlabError(
            f"This workbook needs the package {library}, which could not be loaded ({error}). "
            f"Run `pip install --upgrade {library}`, or save the sheet as CSV."
        ) from error
    except _DAMAGE as error:
        raise FloodlabError(
            f"The file is damaged or not an Excel workbook ({type(error).__name__}). "
            "Unzip it if it is an archive, or save it again as CSV or xlsx."
        ) from None
    except Exception as error:
        raise FloodlabError(
            f"The workbook could not be read, and the fault may lie with floodlab or {library} "
            f"({type(error).__name__}: {error}). Save the sheet as CSV, and please report this."
        ) from error
