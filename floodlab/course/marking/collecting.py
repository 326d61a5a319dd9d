"""Find every file in a folder or a zip file. Nothing is unpacked to disk."""

import io
import os
import re
import zipfile
import zlib
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from functools import partial
from pathlib import Path

from floodlab.course.marking.contents import MOST_BYTES, Contents, Kind, identify, identify_document
from floodlab.io.files import as_text
from floodlab.messages import FloodlabError

MOST_FILES = 50_000
MOST_IN_ALL = 10_000_000_000  # a student who zips their whole folder hands in over ten million
_MOST_NESTING = 3
#: Blackboard names the time of each attempt in its files, and that of the download in its folder.
STAMP = re.compile(r"(\d{4}-\d\d-\d\d)-(\d\d)-(\d\d)-(\d\d)")
# These folders can hold thousands of files, and only a program writes in them.
_OF_A_PROGRAM = re.compile(
    r"(^|/)(\.git|site-packages|__pycache__|\.virtual_documents|\.venv(?!/[^/]*\.(ipynb|csv)$))/"
)
_CHECKPOINT = re.compile(r"\.ipynb_checkpoints/([^/]*)-checkpoint(\.\w+)?$")
_DAMAGED_ZIP = (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, OSError, ValueError)
_UNKNOWN_TIME = datetime(1980, 1, 1, tzinfo=UTC)

Entry = tuple[str, datetime, Callable[[], bytes]]


@dataclass(frozen=True)
class File:
    """A file at some `path` in a download or in a student's folder."""

    path: str
    changed: datetime
    contents: Contents

    @property
    def stamp(self) -> str:
        """The time of the attempt, if Blackboard has put it in the path."""
        found = re.search(f"attempt_{STAMP.pattern}", self.path) or STAMP.search(self.path)
        return "{}T{}:{}:{}".format(*found.groups()) if found else ""

    @property
    def order(self) -> tuple[object, ...]:
        """A key that sorts the latest last: by the time of saving, where the file tells it."""
        is_csv = ".csv" in self.path.rpartition("/")[2].lower()
        time = self.stamp or f"{self.changed:%Y-%m-%dT%H:%M}"  # which may be that of the download
        numbers = [int(number) for number in re.findall(r"\d{1,18}", self.path)]
        return self.contents.saved.time or (time if is_csv else ""), is_csv, time, numbers

    def because(self, reason: str) -> "File":
        """Return the same file, with another reason why it was not marked."""
        return replace(self, contents=replace(self.contents, reason=reason))


def _in_folder(folder: Path, skipped: Collection[Path]) -> Iterator[Entry]:
    def read(path: Path) -> bytes:
        if not (path.is_file() and path.resolve().is_relative_to(folder)):
            raise FloodlabError("It is not a plain file inside the folder, or cannot be opened.")
        with open(path, "rb") as file:
            return file.read(MOST_BYTES + 1)

    paths: list[Path] = []
    closed: list[OSError] = []
    for place, folders, files in os.walk(folder, onerror=closed.append):
        folders[:] = [name for name in folders if Path(place, name) not in skipped]
        links = [name for name in folders if Path(place, name).is_symlink()]
        paths += [path for name in files + links if (path := Path(place, name)) not in skipped]
    for path in sorted(paths + [Path(error.filename) for error in closed]):
        changed = _UNKNOWN_TIME
        with suppress(OSError, ValueError, OverflowError):
            changed = datetime.fromtimestamp(path.lstat().st_mtime, UTC)
        yield as_text(path.relative_to(folder).as_posix()), changed, partial(read, path)


def _in_zip(archive: zipfile.ZipFile, prefix: str = "") -> Iterator[Entry]:
    def read(entry: zipfile.ZipInfo) -> bytes:
        if entry.flag_bits & 1:
            raise FloodlabError("It needs a password.")
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise FloodlabError("It is not compressed as an ordinary zip file is.")
        with archive.open(entry) as file:
            return file.read(MOST_BYTES + 1)

    for entry in archive.infolist():
        name, changed = entry.filename.replace("\\", "/"), _UNKNOWN_TIME
        with suppress(UnicodeError):  # a Mac writes UTF-8 without saying so
            name = name if entry.flag_bits & 0x800 else name.encode("cp437").decode()
        with suppress(ValueError):
            changed = datetime(*entry.date_time, tzinfo=UTC)
        if not name.endswith("/"):
            yield prefix + name, changed, partial(read, entry)


class _Search:
    """The files `found` so far, within the limits on their number and size."""

    def __init__(self) -> None:
        self.found: list[File] = []
        self.count = self.size = 0

    def look_at(self, entries: Iterator[Entry], depth: int = 0) -> None:
        for name, changed, read in entries:
            path = "".join(sign if sign.isprintable() else " " for sign in name)
            try:
                contents = self._open(path, read, depth)
            except _DAMAGED_ZIP as error:
                is_explained = isinstance(error, FloodlabError)
                reason = str(error) if is_explained else f"It could not be opened ({error})."
                identity = f"{path.rpartition('/')[2]}: {reason}"
                contents = Contents(Kind.DAMAGED, reason=reason, identity=identity)
            if contents:
                self.found.append(File(path, changed, contents))

    def _open(self, path: str, read: Callable[[], bytes], depth: int) -> Contents | None:
        """Return a file's contents, or None for a zip file whose own files have been looked at."""
        if _OF_A_PROGRAM.search(path):
            return Contents(Kind.SYSTEM)
        self.count += 1
        if self.count > MOST_FILES or self.size > MOST_IN_ALL:
            raise OverflowError
        self.size += len(data := read())
        if len(data) > MOST_BYTES:
            raise FloodlabError(f"It is larger than {MOST_BYTES // 10**6} MB.")
        if not data.startswith((b"PK\3\4", b"PK\5\6")):
            return identify(path, data)
        archive, before = zipfile.ZipFile(io.BytesIO(data)), len(self.found)
        if document := identify_document(archive):
            return document
        if depth == _MOST_NESTING:
            raise FloodlabError("It is a zip file inside several others.")
        self.look_at(_in_zip(archive, f"{path}/"), depth + 1)
        is_empty = len(self.found) == before
        return Contents(Kind.OTHER, reason="It holds no files.") if is_empty else None


def files_in(place: Path, skipped: Collection[Path] = ()) -> list[File]:
    """Return the files in a folder or a zip file, and those in students' own zip files."""
    search = _Search()
    try:
        if place.is_dir():
            search.look_at(_in_folder(place.resolve(), {path.resolve() for path in skipped}))
        else:
            with zipfile.ZipFile(place) as archive:
                search.look_at(_in_zip(archive))
    except OverflowError:
        raise FloodlabError(
            f"{place} holds over {MOST_FILES:,} files, or over {MOST_IN_ALL // 10**9} GB. Keep "
            "only this assignment's submissions in it."
        ) from None
    except _DAMAGED_ZIP as error:
        raise FloodlabError(
            f"{place} is neither a folder nor a whole zip file ({error}). Check the path, or "
            "download it again."
        ) from None
    paths = {file.path for file in search.found}
    return [_unless_a_checkpoint(file, paths) for file in search.found]


def _unless_a_checkpoint(file: File, paths: set[str]) -> File:
    """Jupyter keeps an older copy of each file. It counts only if the file itself has gone."""
    original = _CHECKPOINT.sub(r"\1\2", file.path)
    is_a_copy = original != file.path and original in paths
    return replace(file, contents=Contents(Kind.SYSTEM)) if is_a_copy else file
