"""The marks in the form that a learning platform imports, by the roster that it exported."""

from collections import Counter
from collections.abc import Mapping

from floodlab.course.marking import roster
from floodlab.course.marking.key import Key, Student
from floodlab.course.marking.tables import Table
from floodlab.io.files import stay_text

_MODIFIED = "Last modified (grade)"
_NEVER = "-"  # as Moodle itself writes that date for a student with no grade


def keep_columns(key: Key, name: str, has_columns: bool) -> list[str]:
    """Store the roster's cells with this assignment, and return notes.

    After a plain list of names, the cells of an earlier roster serve, but for the participant
    number, which Moodle changes for each assignment.
    """
    changed = 0
    for student in (each for each in key.students if each.on_roster):
        work = student.assignments[name]
        if has_columns:
            numbers = {roster.participant(work.columns), roster.participant(student.columns)}
            changed += len(numbers - {""}) > 1
            work.columns = dict(student.columns)
        elif not work.columns:
            dropped = ("Identifier", _MODIFIED) if roster.participant(student.columns) else ()
            work.columns = {h: cell for h, cell in student.columns.items() if h not in dropped}
    notes = []
    if changed:
        notes.append(
            f"The participant numbers of {changed} students were replaced for {name!r}. If this "
            "worksheet is from another Moodle assignment, assign again with the right one."
        )
    return notes + _shared_numbers(key, name)


def _shared_numbers(key: Key, name: str) -> list[str]:
    for student in (each for each in key.students if name in each.assignments):
        numbers = {of: roster.participant(work.columns) for of, work in student.assignments.items()}
        for other, number in numbers.items():
            if other != name and number and number == numbers[name]:
                return [
                    f"{name!r} has the same participant numbers as {other!r}. Moodle gives each "
                    "assignment its own, and silently skips any others. Assign each again "
                    "with its own grading worksheet."
                ]
    return []


def table_to_import(
    key: Key, name: str, marks: Mapping[str, str]
) -> tuple[Table | None, list[str]]:
    """Return the table, unless the class is only a list of names, and notes on importing it.

    `marks` has the mark of each student who was marked, by their folder. The others get no row,
    since a blank would clear a grade that was entered by hand.
    """
    students = [student for student in key.students if name in student.assignments]
    layouts = Counter(_layout(each, name) for each in students if _layout(each, name))
    if not layouts:
        return None, []
    headings = list(usual := layouts.most_common(1)[0][0])
    alike = [student for student in students if _layout(student, name) == usual]
    cells = {student.folder: student.assignments[name].columns for student in alike}
    if roster.participant(cells[alike[0].folder]):
        table, needed = Table([[*headings, "Grade", _MODIFIED]]), ["Identifier"]
        notes = [
            "Moodle skips a student whose grade is newer than the worksheet, unless you tick the "
            "box that allows updating such records.",
            *_shared_numbers(key, name),
        ]
    elif _is_canvas(headings):
        # An older Canvas takes a byte-order mark for a part of the heading "LastName".
        table, needed = Table([[*headings, name]], has_bom=headings[0] == "Student"), ["ID"]
        points = f"{sum(key.plans[name].points):g}"
        table.rows.append(["Points Possible", *[""] * (len(headings) - 1), points])
        notes = [f"Canvas makes a new assignment, unless it has one with the exact title {name!r}."]
    else:
        needed, unusable = _id_columns(headings, alike, name)
        headings = [heading for heading in headings if heading not in unusable]
        table, notes = Table([[*headings, name]], quote_all="Username" in headings), []
    by_hand = []
    for folder, mark in marks.items():
        row = cells.get(folder)
        if row and all(row[each] and stay_text(row[each]) == row[each] for each in needed):
            date = [row.get(_MODIFIED) or _NEVER] if _MODIFIED in table.rows[0] else []
            table.rows.append([*(row[heading] for heading in headings), mark, *date])
        else:
            by_hand.append(folder)
    if by_hand:
        notes.append(
            f"The file to import lacks {', '.join(by_hand)}, for want of the platform's ID. Assign "
            "again with the whole roster as the platform exports it, or enter those marks by hand."
        )
    return table, notes


def _layout(student: Student, name: str) -> tuple[str, ...]:
    return tuple(heading for heading in student.assignments[name].columns if heading != _MODIFIED)


def _is_canvas(headings: list[str]) -> bool:
    begins = headings[:2] == ["Student", "ID"] or headings[:3] == ["LastName", "FirstName", "ID"]
    return begins and "Section" in headings


def _id_columns(
    headings: list[str], students: list[Student], name: str
) -> tuple[list[str], list[str]]:
    """Return the columns of IDs that every row must fill, and those to leave out.

    Moodle's gradebook lets the instructor match by any column, and cannot place a row that is
    blank in it. Blackboard always matches by "Username".
    """
    rows = [student.assignments[name].columns for student in students]
    ids = [heading for heading in headings if roster.is_id(heading)]
    full = [heading for heading in ids if all(row[heading] for row in rows)]
    fullest = sorted(ids, key=lambda heading: sum(not row[heading] for row in rows))[:1]
    needed = ["Username"] if "Username" in ids else fullest
    return needed, [heading for heading in ids if heading not in full + needed]
