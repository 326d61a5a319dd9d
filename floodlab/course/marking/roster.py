"""Read a roster as a learning platform exports it, and bring the class into line with it."""

import csv
import io
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Collection
from functools import cache
from pathlib import Path

from floodlab.course.marking.key import Student
from floodlab.io.choices import listed, question
from floodlab.io.source import load
from floodlab.messages import Argument, FloodlabError

# The headings of Canvas, Moodle and Blackboard, without their spaces. The best ID comes first:
# Moodle's "Identifier" changes from one assignment to the next.
_FULL = ("student", "fullname", "studentname", "name", "students", "studentnames", "names")
_FIRST, _LAST = ("firstname", "givenname"), ("lastname", "surname", "familyname")
_IDS = (
    *("sisuserid", "studentid", "idnumber", "studentnumber", "id", "username", "sisloginid"),
    *("emailaddress", "email", "identifier"),
)
# Canvas and Moodle refuse a file without these.
_FOR_IMPORT = ("section", "integrationid", "rootaccount", "lastmodifiedgrade")
_HEADING_WORDS = {
    *("student", "students", "participant", "participants", "class", "list", "roster", "of"),
    *("name", "names", "full", "first", "last", "given", "family", "surname", "forename"),
    *("firstname", "lastname", "nom", "noms", "prenom", "etudiant", "etudiants"),
}
_NO_STUDENT = re.compile(r"points possible|student, test|test student|.*_previewuser.*", re.I)
_PARTICIPANT = re.compile(r"Participant ?\d+")
_NO_ID = re.compile(r"n/a|-+", re.IGNORECASE)
_LIKE_AN_ID = re.compile(r"\S*[\d@]\S*")
_WINDOWS_DEVICE = re.compile(r"con|prn|aux|nul|(com|lpt)\d", re.IGNORECASE)

Rows = list[tuple[int, list[str]]]


@cache
def words(text: str) -> tuple[str, ...]:
    """Return a text's words and numbers, without case or accents, in any script."""
    letters = (c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return tuple(re.findall(r"[^\W_]+", "".join(letters).casefold()))


def name_words(student: Student) -> frozenset[str]:
    """Return what is the same in the names of namesakes."""
    return frozenset(words(student.name))


def is_id(heading: str) -> bool:
    """Return whether a roster's column holds some kind of ID."""
    return _plain(heading) in _IDS


def identifiers(student: Student) -> set[str]:
    """Return the student's ID, and any others that a roster gave."""
    rows = [student.columns, *(work.columns for work in student.assignments.values())]
    others = (cell for row in rows for heading, cell in row.items() if is_id(heading))
    return {student.id, *others} - {""}


def participant(columns: dict[str, str]) -> str:
    """Return a student's "Identifier" if their cells are from Moodle's grading worksheet."""
    cell = columns.get("Identifier", "")
    return cell if _PARTICIPANT.fullmatch(cell) else ""


def _plain(heading: str) -> str:
    return "".join(words(heading))


def _tidy(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).split())


def _rows(file: Path) -> tuple[Rows, Rows]:
    """Return the numbered lines that are not blank: in cells, and each as one cell."""
    sheets = [sheet for sheet in load(file).values() if sheet.text or len(sheet.grid.rows)]
    if len(sheets) > 1:
        raise FloodlabError(f"{file} has {len(sheets)} sheets. Save the roster's sheet alone.")
    if sheets and not sheets[0].text:
        grid = sheets[0].grid
        cells = [(int(n), [*map(_tidy, row)]) for n, row in zip(grid.lines, grid.rows, strict=True)]
        return cells, [(n, [_tidy(" ".join(row))]) for n, row in cells]
    text = sheets[0].text.removeprefix("\ufeff") if sheets else ""
    lines = csv.reader(io.StringIO(text, newline=""), delimiter=max("\t;,", key=text[:300].count))
    try:
        cells = [(lines.line_num, [*map(_tidy, row)]) for row in lines if "".join(row).strip()]
    except csv.Error as error:
        raise FloodlabError(f"{file} is damaged ({error}). Export it again.") from None
    whole = enumerate(map(_tidy, text.splitlines()), 1)
    return cells, [(number, [line]) for number, line in whole if line]


def _find(headings: list[str], known: tuple[str, ...]) -> list[int]:
    plain = [_plain(heading) for heading in headings]
    return [plain.index(each) for each in known if each in plain]


def _name_columns(headings: list[str]) -> list[int]:
    parts = _find(headings, (*_FIRST, "first"))[:1] + _find(headings, (*_LAST, "last"))[:1]
    if len(parts) == 2:
        return parts
    # One heading alone stands over a plain list, whose names may hold commas.
    is_unclear = len(headings) == 1 or _find(headings, _FIRST + _LAST)
    return [] if is_unclear else _find(headings, _FULL)[:1]


def _is_a_heading(line: str) -> bool:
    return bool(words(line)) and set(words(line)) <= _HEADING_WORDS


def _chosen(headings: list[str], wanted: str, flag: str) -> int:
    if wanted in headings:
        return headings.index(wanted)
    if wanted.isdecimal() and 1 <= int(wanted) <= len(headings):
        return int(wanted) - 1
    raise question(f"There is no column {wanted!r}.", flag, headings)


def read_roster(
    file: Path, name_columns: list[str], id_column: str | None, known: Collection[str] = ()
) -> tuple[list[Student], list[str]]:
    """Return a roster's students, and notes. A `known` name on a line makes it a plain list."""
    rows, lines = _rows(file)
    if not rows:
        raise FloodlabError(f"{file} holds no names. Write one to a line.")
    starts = (
        place
        for place, (_, row) in enumerate(rows[:10])
        if (_name_columns(row) or set(row) & set(name_columns))
        and not _NO_STUDENT.fullmatch(", ".join(row))
    )
    top = next(starts, None)
    headings = max((row for _, row in rows[:10]), key=len) if top is None else rows[top][1]
    names = [_chosen(headings, each, "name_column") for each in name_columns]
    if top is None and not names:
        return _plain_list(file, rows, lines, known)
    ids = [_chosen(headings, id_column, "id_column")] if id_column else _find(headings, _IDS)
    if top is None:
        found, notes = _students(file, rows, [], names, ids)
        return found, [
            *notes,
            f"No line was taken for headings, so {found[0].name!r} is a student.",
        ]
    found, notes = _students(file, rows[top + 1 :], headings, names or _name_columns(headings), ids)
    return found, [*(_skipped(*row) for row in rows[:top]), *notes]


def _plain_list(
    file: Path, rows: Rows, lines: Rows, known: Collection[str]
) -> tuple[list[Student], list[str]]:
    """Take each line for one name, commas and all, unless the lines look like a table."""
    wide = [row for _, row in rows if len(row) > 2 or any(map(_LIKE_AN_ID.fullmatch, row[1:]))]
    wide += [row for _, row in rows if len(row) == 2 and _LIKE_AN_ID.fullmatch(row[0])]
    below = [row for _, row in rows if not _is_a_heading(" ".join(row))]
    if wide and 2 * len(wide) >= len(below) and not any(line in known for _, (line,) in lines):
        raise FloodlabError(
            f"It is not clear which columns of {file} hold the names and IDs. Its first line "
            f"has {listed(rows[0][1])}. Give ",
            Argument("name_column"),
            " and ",
            Argument("id_column"),
            " a heading each, or a position from 1 if there are no headings.",
        )
    unquoted = {number: row for number, row in rows if len(row) == 1}
    found, notes = _students(file, [(n, unquoted.get(n, line)) for n, line in lines], [], [0], [])
    return found, [*notes, f"Each line was taken for a name, beginning with {found[0].name!r}."]


def _skipped(number: int, row: list[str]) -> str:
    return f"Line {number} is no student, and was skipped: {_tidy(' '.join(row))[:40]}"


def _students(
    file: Path, rows: Rows, headings: list[str], names: list[int], ids: list[int]
) -> tuple[list[Student], list[str]]:
    kept = sorted({*names, *ids, *_find(headings, _IDS + _FOR_IMPORT)}) if headings else []
    width, found, notes = 1 + max([*names, *ids, *kept]), {}, []
    for number, row in rows:
        row = row + [""] * width
        row = ["" if i in ids and _NO_ID.fullmatch(cell) else cell for i, cell in enumerate(row)]
        name = _tidy(" ".join(row[index] for index in names))
        texts = (name, *(row[index] for index in ids))
        if not name or _is_a_heading(name) or any(map(_NO_STUDENT.fullmatch, texts)):
            notes.append(_skipped(number, row))
        else:
            found[number] = (name, row)
    if not found:
        raise FloodlabError(f"{file} holds no names. Write one to a line.")
    full = [index for index in ids if all(row[index] for _, row in found.values())]
    column = next(iter(full or ids), None)
    students, lines = [], dict[str, int]()
    for number, (name, row) in found.items():
        its_id = "" if column is None else row[column]
        if (first := lines.setdefault(its_id or name, number)) != number:
            raise FloodlabError(
                f"{its_id or name!r} is on lines {first} and {number} of {file}. Remove one; or if "
                "they are two students, give each an ID of their own, or add an initial."
            )
        students.append(Student(name, its_id, {headings[index]: row[index] for index in kept}))
    if headings:
        source = "no IDs" if column is None else f"IDs from {headings[column]!r}"
        notes.append(f"Names are from {listed([headings[i] for i in names])}, with {source}.")
    return students, notes


def _ids_by_kind(student: Student) -> dict[str, str]:
    """Return the lasting IDs under their headings, without the zeros that a spreadsheet drops."""
    cells = {_plain(heading): cell for heading, cell in student.columns.items()}
    ids = {kind: cells[kind] for kind in _IDS[:-1] if cells.get(kind)} or {"id": student.id}
    lasting = {kind: x for kind, x in ids.items() if x and not _PARTICIPANT.fullmatch(x)}
    return {kind: cell.lstrip("0").casefold() for kind, cell in lasting.items()}


def _has_same_id(a: Student, b: Student) -> bool | None:
    """Return None if the two have no kind of ID in common."""
    ours, theirs = _ids_by_kind(a), _ids_by_kind(b)
    kinds = ours.keys() & theirs.keys()
    return any(ours[kind] == theirs[kind] for kind in kinds) if kinds else None


def _is_same_by_id(a: Student, b: Student) -> bool:
    """The chosen IDs may be of different kinds, so the rosters' own cells decide first."""
    has_same_id = _has_same_id(a, b)
    if has_same_id is not None and a.columns and b.columns:
        return has_same_id
    return bool(has_same_id or (a.id and a.id.lstrip("0") == b.id.lstrip("0")))


def enrol(students: list[Student], listed_now: list[Student], taken: list[str]) -> list[str]:
    """Update the class from a roster, and return notes. Nobody is ever removed from it."""
    new, gone, notes = list(listed_now), list(students), []
    names_before = set(map(name_words, students))
    rules: list[Callable[[Student, Student], object]] = [
        _is_same_by_id,
        lambda a, b: a.name == b.name and _has_same_id(a, b) is None,
        lambda a, b: sorted(words(a.name)) == sorted(words(b.name)) and _has_same_id(a, b) is None,
    ]
    for is_same in rules:
        pairs = [(old, now) for old in gone for now in new if is_same(old, now)]
        for old, now in pairs:
            if sum(old is a or now is b for a, b in pairs) > 1:
                raise FloodlabError(
                    f"More than one student could be {old.name!r}, of the folder {old.folder}. "
                    'Use a roster with IDs, and type theirs as that student\'s "id" in the key.'
                )
            if name_words(old) != name_words(now) and name_words(now) in names_before:
                raise FloodlabError(
                    f"The ID {now.id!r} belonged to {old.name}, and this roster gives it to "
                    f"{now.name}, who is in the class already. Give each student their earlier ID; "
                    'or if the name has really changed, first change that "name" in the key.'
                )
            if old.name != now.name:
                notes.append(f"{old.name} is now {now.name}, and keeps the folder {old.folder}.")
            old.name, old.on_roster = now.name, True
            old.id, old.columns = now.id or old.id, now.columns or old.columns
        gone = [each for each in gone if not any(each is old for old, _ in pairs)]
        new = [each for each in new if not any(each is now for _, now in pairs)]
    for student in gone:
        student.on_roster = False
    if gone:
        names = "; ".join(student.name for student in gone)
        notes.append(f"Not on this roster, though their work is kept and graded: {names}.")
    namesakes = Counter(name_words(each) for each in students + new)
    for student in new:
        its_id = student.id if namesakes[name_words(student)] > 1 else ""
        in_use = taken + [each.folder for each in students]
        student.folder = folder_for(f"{student.name[:40]} {its_id[:30]}", in_use)
        students.append(student)
    for student in students:
        if namesakes[name_words(student)] > 1:
            who = f"has the ID {student.id}" if student.id else f"is listed as {student.name!r}"
            notes.append(f"Students share a name. {student.folder} is for the one who {who}.")
    return notes


def folder_for(name: str, taken: Collection[str]) -> str:
    """Return a folder name that is safe on any system, and free even where case is ignored."""
    kept = "".join(sign if unicodedata.category(sign)[0] in "LMN" else " " for sign in name)
    stem = "_".join(kept.split()) or "student"
    in_use = {unicodedata.normalize("NFC", other).casefold() for other in taken}
    folder, number = stem, 1
    while folder.casefold() in in_use or _WINDOWS_DEVICE.fullmatch(folder):
        number += 1
        folder = f"{stem}_{number}"
    return folder
