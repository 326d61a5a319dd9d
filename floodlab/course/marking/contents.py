"""Tell from a file's contents what it is. Its name alone never rules it out."""

import hashlib
import io
import re
import zipfile
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cache, lru_cache
from pathlib import PurePosixPath

from floodlab.course.marking import notebooks
from floodlab.course.marking.answers import Saved, from_csv, tokens_in
from floodlab.io.files import shipped
from floodlab.messages import FloodlabError

MOST_BYTES = 20_000_000  # of one file; a notebook with its pictures takes under one million
_SYSTEM_NAME = re.compile(r"\._.*|~\$.*|\.~lock\..*#|\.DS_Store|Thumbs\.db|desktop\.ini", re.I)
# Blackboard adds a receipt to each attempt. It is worth reading only if the student wrote in it.
_EMPTY_RECEIPT = (b"There is no student submission text data", b"There are no student comments")
_OUR_BEGINNINGS = re.compile(
    rb"Station,Year,Peak flow \(m3/s\)\r?\nSimulated river,|Lessons in this folder come without"
    rb"|<!DOCTYPE html>.{,200}<title>Feedback for ",
    re.DOTALL,
)
_ANSWERS_HEADING = re.compile(rb'\s*"?question"?\s*[,;\t]\s*"?answer', re.IGNORECASE)


class Kind(Enum):
    """The kinds of file that a class hands in."""

    ANSWERS = auto()
    UNSAVED = auto()  # an assignment with work in it, but no saved answers
    BLANK = auto()  # an assignment as it was sent
    DAMAGED = auto()
    OTHER = auto()  # a report, a picture, an export
    OURS = auto()  # a lesson, the manual, the river
    SYSTEM = auto()


@dataclass(frozen=True)
class Contents:
    """A file's `kind`, what was `saved` in it, and if it cannot be marked, the `reason`.

    Copies of one file have the same `identity`, as have a notebook and the CSV file that it saved.
    """

    kind: Kind
    saved: Saved = field(default_factory=Saved)
    reason: str = ""
    identity: str = ""


def identify(path: str, data: bytes) -> Contents:
    """Return what a file is, and any answers and token in it."""
    name = PurePosixPath(path).name
    start = data[:2000].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")  # in any encoding
    try:
        if start.lstrip().startswith(b"{") and (b'"cells"' in start or b'"cells"' in data):
            return _notebook(data)
        if _ANSWERS_HEADING.match(start):
            return _answers(from_csv(data))
        if _OUR_BEGINNINGS.match(start) or _is_twin(start) or _is_manual(path, start):
            return Contents(Kind.OURS)
        is_receipt = start.startswith(b"Name:") and all(line in data for line in _EMPTY_RECEIPT)
        if is_receipt or (_SYSTEM_NAME.fullmatch(name) and not tokens_in(data)):
            return Contents(Kind.SYSTEM)
        if name.lower().endswith(".ipynb"):
            return _notebook(data)
        if name.lower().endswith(".zip"):
            raise FloodlabError("It is not a zip file, though it is named as one.")
        if re.search(r"answer.*\.csv$", name, re.IGNORECASE):
            return _answers(from_csv(data))
    except FloodlabError as error:
        return _unmarkable(Kind.DAMAGED, str(error), data)
    what = "It is not a notebook or a CSV file of answers."
    return _unmarkable(Kind.OTHER, what if data else "It is empty.", data)


def identify_document(archive: zipfile.ZipFile) -> Contents | None:
    """Return what a zip file is if it is really a document, as an xlsx or a docx file is."""
    names = archive.namelist()
    if "[Content_Types].xml" not in names and "mimetype" not in names:
        return None
    text = io.BytesIO()
    for part in {"xl/sharedStrings.xml", "xl/worksheets/sheet1.xml", "content.xml"} & set(names):
        if archive.getinfo(part).compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            with archive.open(part) as file:
                text.write(re.sub(rb"<[^<>]*>", b" ", file.read(MOST_BYTES)))
    reason = "It is a spreadsheet or a document, not a notebook or a CSV file of answers."
    checksums = str([(entry.filename, entry.CRC) for entry in archive.infolist()])
    return _unmarkable(Kind.OTHER, reason, text.getvalue() + checksums.encode())


def _answers(saved: Saved) -> Contents:
    if not saved.answers:
        return Contents(Kind.UNSAVED, saved, "It lists no answers.")
    return Contents(Kind.ANSWERS, saved, identity=str((saved.token, saved.time, saved.figures)))


def _unmarkable(kind: Kind, reason: str, data: bytes, token: str = "") -> Contents:
    """An export or a damaged file may still tell whose it is, and when its answers were saved."""
    times = re.findall(rb"saved.{1,80}?(\d{4}-\d\d-\d\dT[\d:]{8}Z)", data)
    saved = Saved({}, token or "".join(tokens_in(data)[-1:]), max(times, default=b"").decode())
    return Contents(kind, saved, reason, hashlib.sha256(data).hexdigest())


@lru_cache(maxsize=32)  # every student's folder holds the same lessons
def _notebook(data: bytes) -> Contents:
    cells = notebooks.cells_of(data)
    if saved := notebooks.saved_in(cells):
        return _answers(saved)
    token = notebooks.token_in(cells)
    if not notebooks.has_questions(cells):
        if cells and _is_title_of_a_lesson(cells[0].source):
            return Contents(Kind.OURS)
        return _unmarkable(Kind.OTHER, "It is a notebook, but not the assignment.", data)
    if notebooks.is_as_sent(cells):
        return _unmarkable(
            Kind.BLANK, "It is the assignment as sent, with no answers.", data, token
        )
    cause = "its last cell was not run, or its outputs were cleared"
    if any(cell.has_failed for cell in cells):
        cause = "a cell stopped with an error, and the last cell did not save them"
    return _unmarkable(Kind.UNSAVED, f"It has no saved answers: {cause}.", data, token)


@cache
def _titles() -> list[str]:
    lessons = (path.read_bytes() for path in shipped("notebooks").glob("*.ipynb"))
    return [notebooks.cells_of(lesson)[0].source.partition("\n")[0] for lesson in lessons]


def _is_title_of_a_lesson(text: str) -> bool:
    """Some titles have gained a subtitle since an earlier release."""
    line = text.partition("\n")[0].strip()
    return any(line in (title, *re.findall(r"^(.*?\?|.*?(?=:))", title)) for title in _titles())


def _is_twin(start: bytes) -> bool:
    """Return whether it is a lesson as a .py file, which floodlab 0.1 kept beside the notebook."""
    cell = re.search(r"# %% \[markdown\]\s+# (.*)", start.decode(errors="replace"))
    return start.startswith(b"# ---") and bool(cell and _is_title_of_a_lesson(cell[1]))


def _is_manual(path: str, start: bytes) -> bool:
    page = re.search(r"(?:^|/)manual/([a-z-]+\.md)$", path)
    return bool(page and (shipped("docs") / page[1]).exists()) and start.startswith(b"# ")
