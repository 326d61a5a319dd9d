"""Find the answers in what a class handed in, and whose they are. Nothing is unpacked to disk."""

import io
import os
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import partial
from pathlib import Path, PurePosixPath

from floodlab.course.marking import answers, roster
from floodlab.course.marking.answers import Saved
from floodlab.course.marking.key import Student
from floodlab.io.files import as_text
from floodlab.messages import FloodlabError

MOST_FILES = 50_000
MOST_BYTES = 20_000_000  # of one file; a notebook with its pictures takes under one million
MOST_IN_ALL = 2_000_000_000
# A Mac's and Jupyter's own files, and the lessons of a student who zipped their whole folder.
_IGNORED = re.compile(r"(^|/)(__MACOSX/|\.[^./]|(\d\d_[a-z_]+|python_primer)\.ipynb$)")
_DAMAGED_ZIP = (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, OSError, ValueError)

Entry = tuple[str, datetime, Callable[[], bytes]]


@dataclass(frozen=True)
class Attempt:
    """A file at some `path`, with the answers `saved` in it, or else with a `fault`."""

    path: str
    changed: datetime
    saved: Saved
    fault: str = ""

    @property
    def order(self) -> tuple[object, ...]:
        """A key that sorts the latest last: by the time of saving, where the file tells it."""
        is_csv = self.path.lower().endswith(".csv")
        # A download's files may all have its own time, but Blackboard names the attempt's.
        stamp = re.search(r"(\d{4}-\d\d-\d\d)-(\d\d)-(\d\d)-(\d\d)", self.path)
        time = "{}T{}:{}:{}".format(*stamp.groups()) if stamp else f"{self.changed:%Y-%m-%dT%H:%M}"
        numbers = [int(number) for number in re.findall(r"\d{1,18}", self.path)]
        return self.saved.time or (time if is_csv else ""), is_csv, time, numbers


def _in_folder(folder: Path) -> Iterator[Entry]:
    def read(path: Path) -> bytes:
        if not (path.is_file() and path.resolve().is_relative_to(folder.resolve())):
            raise FloodlabError("It is not a plain file inside the folder.")
        with open(path, "rb") as file:
            return file.read(MOST_BYTES + 1)

    for place, folders, files in os.walk(folder):
        for path in sorted(Path(place, name) for name in folders + files):
            changed = datetime.fromtimestamp(path.lstat().st_mtime, UTC)
            yield as_text(path.relative_to(folder).as_posix()), changed, partial(read, path)


def _in_zip(archive: zipfile.ZipFile, prefix: str = "") -> Iterator[Entry]:
    def read(entry: zipfile.ZipInfo) -> bytes:
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise FloodlabError("It is not compressed as an ordinary zip file is.")
        with archive.open(entry) as file:
            return file.read(MOST_BYTES + 1)

    for entry in archive.infolist():
        name, changed = entry.filename.replace("\\", "/"), datetime(1980, 1, 1, tzinfo=UTC)
        with suppress(UnicodeError):  # a Mac writes UTF-8 without saying so
            name = name if entry.flag_bits & 0x800 else name.encode("cp437").decode()
        with suppress(ValueError):
            changed = datetime(*entry.date_time, tzinfo=UTC)
        yield prefix + name, changed, partial(read, entry)


def attempts_in(place: Path) -> list[Attempt]:
    """Return the files of answers in a folder or a zip file, and in students' own zip files."""
    found, files, size = [], 0, 0

    def look_at(entries: Iterator[Entry], may_nest: bool) -> None:
        nonlocal files, size
        kinds = (".csv", ".ipynb", ".zip") if may_nest else (".csv", ".ipynb")
        for path, changed, read in entries:
            if (files := files + 1) > MOST_FILES or size > MOST_IN_ALL:
                raise OverflowError
            kind = PurePosixPath(path).suffix.lower()
            if _IGNORED.search(path) or kind not in kinds:
                continue
            data = b""
            try:
                size += len(data := read())
                if len(data) > MOST_BYTES:
                    raise FloodlabError(f"It is larger than {MOST_BYTES // 10**6} MB.")
                if kind == ".zip":
                    look_at(_in_zip(zipfile.ZipFile(io.BytesIO(data)), f"{path}/"), False)
                elif saved := (answers.from_csv if kind == ".csv" else answers.from_notebook)(data):
                    found.append(Attempt(path, changed, saved))
            except (FloodlabError, *_DAMAGED_ZIP) as error:
                if kind != ".csv" or "answer" in path.lower() or b"question" in data[:20]:
                    found.append(Attempt(path, changed, Saved({}), str(error)))

    try:
        if place.is_dir():
            look_at(_in_folder(place), True)
        else:
            with zipfile.ZipFile(place) as archive:
                look_at(_in_zip(archive), True)
    except OverflowError:
        raise FloodlabError(
            f"{place} holds over {MOST_FILES:,} files, or over {MOST_IN_ALL // 10**9} GB of "
            "notebooks and tables. Keep only this assignment's submissions in it."
        ) from None
    except _DAMAGED_ZIP as error:
        raise FloodlabError(
            f"{place} is neither a folder nor a whole zip file ({error}). Check the path, or "
            "download it again."
        ) from None
    return found


def named_in(path: str, students: list[Student]) -> list[Student]:
    """Return the students whose ID or name stands in a path, as a platform or a person wrote it."""
    parts = roster.words(re.sub(r"\(\d+\)", "", path))
    # Canvas runs a name's words together, so compare with each run of the path's words.
    runs = {"".join(parts[i:j]) for i in range(len(parts)) for j in range(i + 1, i + 8)}
    by_id, by_name = [], {}
    for student in students:
        ids = {
            re.sub("^participant", "", "".join(roster.words(x)))
            for x in roster.identifiers(student)
        }
        if any(len(each) > 2 and each in runs for each in ids):
            by_id.append(student)
        name = roster.words(student.name)
        if any("".join(name[n:] + name[:n]) in runs for n in range(len(name))):
            by_name[student.folder] = set(name)
    # "Ann Lee" also stands in the path of "Ann Lee Smith".
    fullest = {at for at, name in by_name.items() if not any(name < x for x in by_name.values())}
    both = [student for student in by_id if student.folder in by_name]
    return both or [each for each in students if each.folder in fullest or each in by_id]
