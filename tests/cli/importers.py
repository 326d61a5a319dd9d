"""What each learning platform does with a file of marks, by its own source code or manual.

Each function takes the file and the platform's grades, by the ID that the platform matches on. It
returns the grades after the import, and fails where the platform would refuse the file or would
pass over a row. None of the platforms was run.
"""

import csv
import io
import re
from datetime import datetime


def _rows(text):
    rows = list(csv.reader(io.StringIO(text, newline=""), strict=True))
    assert len({len(row) for row in rows}) == 1, "the rows differ in length"
    return rows


def _number(cell):
    return None if cell.strip() in ("", "-") else float(cell)


def _moodle_time(cell):
    """PHP's strtotime gives false, which counts as zero, for what is no date."""
    try:
        return datetime.strptime(cell, "%A, %d %B %Y, %I:%M %p")
    except ValueError:
        return datetime(1970, 1, 1)


def moodle_worksheet(data, grades, graded_at=None, allow_newer=False):
    """moodle/moodle, mod/assign/feedback/offline: importgradeslib.php and locallib.php."""
    headings, *rows = _rows(data.decode("utf-8-sig"))
    assert {"Identifier", "Grade", "Last modified (grade)"} <= set(headings), "refused"
    grades = dict(grades)
    for row in (dict(zip(headings, row, strict=True)) for row in rows):
        who = row["Identifier"][len("Participant ") :]
        assert who in grades, "skipped in silence"
        ours, theirs = _moodle_time(row["Last modified (grade)"]), (graded_at or {}).get(who)
        is_newer = theirs and (theirs - ours).total_seconds() > 60
        if _number(row["Grade"]) is not None and (allow_newer or not is_newer):
            grades[who] = _number(row["Grade"])
    return grades


def moodle_gradebook(data, grades, match_by):
    """moodle/moodle, grade/import/csv/classes/load_data.php. The instructor maps the columns."""
    headings, *rows = _rows(data.decode("utf-8-sig"))
    grades, who = dict(grades), None
    for row in rows:
        who = row[headings.index(match_by)].strip() or who  # a blank keeps the row above's user
        assert who in grades, "the whole import is abandoned"
        grades[who] = _number(row[-1])
    return grades


def canvas(data, grades, title):
    """instructure/canvas-lms 01c4c24, lib/gradebook_importer.rb, which keeps a byte-order mark."""
    text = data.decode("utf-8")
    assert not text.startswith('\ufeff"'), "Ruby's CSV takes that for illegal quoting"
    headings, *rows = _rows(text)
    names = 2 if headings[:2] == ["LastName", "FirstName"] else 1
    assert names == 2 or "Student" in headings[0], "invalid header row"
    assert len(headings) > names + 2 and "ID" in headings[names], "invalid header row"
    rest = ",".join(headings[names + 1 :])
    others = "(SIS Login ID,|SIS User ID,SIS Login ID,(Integration ID,)?(Root Account,)?)?"
    assert (found := re.fullmatch(f"{others}Section,(?P<title>.*)", rest)), "invalid header row"
    assert found["title"] == title, "a new assignment is made"
    grades = dict(grades)
    for row in rows:
        if "Points Possible" not in row[0]:
            assert row[names] in grades, "the student is not found by their ID"
            grades[row[names]] = _number(row[-1])
    return grades


def blackboard(data, grades):
    """Blackboard Original's manual, on uploading items to the Grade Center."""
    text = data.decode("utf-8-sig")
    for line in text.splitlines():
        assert re.fullmatch(r'"([^"]|"")*"(,"([^"]|"")*")*', line), "a cell has no quotes"
    headings, *rows = _rows(text)
    grades = dict(grades)
    for row in rows:
        assert (who := row[headings.index("Username")]) in grades, "the row is not processed"
        grades[who] = _number(row[-1])  # the manual is silent on a blank, so assume the worst
    return grades
