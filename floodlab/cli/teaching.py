"""The instructor's commands: `floodlab handout`, `assign` and `grade`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from floodlab.course.copying import copy_lessons
from floodlab.course.marking import assigning, feedback, grading, platforms, roster
from floodlab.course.marking.grading import Grade
from floodlab.course.marking.key import (
    KEY,
    NAME,
    USUAL,
    Key,
    file_name,
    locked,
    read_key,
    write_key,
)
from floodlab.course.marking.matching import Matching
from floodlab.course.marking.tables import write_table
from floodlab.io.choices import question
from floodlab.io.files import as_text, not_written
from floodlab.messages import Argument, FloodlabError


def describe_handout(parser: ArgumentParser) -> None:
    """Describe `floodlab handout`."""
    parser.description = "Write the lessons without their solutions, for `floodlab lab DIR`."
    parser.add_argument("folder", type=Path, metavar="DIR")


def run_handout(options: Namespace) -> int:
    """Write the handout."""
    written, kept = copy_lessons(options.folder, solutions=False)
    others = f" The other {len(kept)} were kept as they were." if kept else ""
    print(f"{options.folder}: {len(written)} lessons written, without solutions.{others}")
    return 0


def _add_name(parser: ArgumentParser) -> None:
    parser.add_argument("--name", default=USUAL, help="which assignment, if the class has several")


def describe_assign(parser: ArgumentParser) -> None:
    """Describe `floodlab assign`."""
    parser.description = (
        "Write a folder in DIR for each student: the lessons without solutions, and an assignment "
        "on a simulated record of their own. Only what is missing is written."
    )
    add = parser.add_argument
    add("folder", type=Path, metavar="DIR")
    add("--students", type=Path, metavar="FILE", required=True, help="a roster, or a list of names")
    add("--name-column", action="append", default=[], metavar="HEADING", help="may be repeated")
    add("--id-column", metavar="HEADING", help="like --name-column, needed only if asked for")
    _add_name(parser)
    add("--lessons", type=int, nargs="*", metavar="N", help="default: 1 2 3 4 5 12; also 7 and 8")
    add("--question", type=Path, action="append", default=[], metavar="FILE", help="your own")
    add("--points", type=float, nargs="+", metavar="N", help="for all questions, or for each")
    add("--alone", action="store_true", help="leave the lessons out, now and later")


def run_assign(options: Namespace) -> int:
    """Update the class from its roster, and write what is missing."""
    course, name = options.folder, options.name
    if not NAME.fullmatch(name):
        raise FloodlabError("Give ", Argument("name"), " a short word in lower case, such as lab2.")
    known = [student.name for student in _key_so_far(course).students]
    columns = [as_text(each) for each in options.name_column]
    id_column = options.id_column and as_text(options.id_column)
    listed, notes = roster.read_roster(options.students, columns, id_column, known)
    course.mkdir(parents=True, exist_ok=True)
    with locked(course):
        key = _key_so_far(course)  # again, since another command may have changed it
        key.alone = key.alone or options.alone
        in_use = [as_text(path.name) for path in course.glob("*")]
        notes += roster.enrol(key.students, listed, in_use)
        notes += assigning.make_plan(key, name, options.lessons, options.question, options.points)
        assigning.draw_rivers(key, name)
        notes += platforms.keep_columns(key, name, has_columns=bool(listed[0].columns))
        write_key(course, key)  # first, so that no notebook is ever without its answers
        written, added = assigning.write_files(course, key, name)
        strangers = assigning.disagreeing(course, key, name)
    for line in (*written, *(f"Added {file}" for file in added), *notes):
        print(line)
    without = " without the lessons" if key.alone and written else ""
    print(f"{len(written)} folders written{without}, {len(listed) - len(written)} kept.")
    if strangers:
        print("The rivers in these files are not the ones in the key:", *strangers, sep="\n  ")
        raise FloodlabError(
            f"{len(strangers)} files disagree with {course / KEY}, and work on them could not be "
            "marked. If they were handed out, restore the key that was written with them. "
            f"Otherwise, move them out of {course} and assign again."
        )
    print(f"Give each student their own folder, or their file in {course / f'{name}-to-send'}.")
    print(f"Keep {course / KEY} to yourself.")
    return 0


def _key_so_far(course: Path) -> Key:
    """Return the class's key, or an empty one if nothing has been assigned."""
    signs = (KEY, "*/*assignment.ipynb", "*-to-send/*.ipynb")
    return read_key(course) if any(any(course.glob(sign)) for sign in signs) else Key()


def describe_grade(parser: ArgumentParser) -> None:
    """Describe `floodlab grade`."""
    parser.description = (
        "Mark the answers in the students' folders and in --submissions, and write marks and "
        "feedback in DIR. No student's code is run."
    )
    parser.add_argument("folder", type=Path, metavar="DIR", help="as written by floodlab assign")
    parser.add_argument(
        "--submissions",
        type=Path,
        action="append",
        default=[],
        metavar="PATH",
        help="a platform's download, zipped or not; may be repeated",
    )
    _add_name(parser)


def run_grade(options: Namespace) -> int:
    """Write the marks and the feedback, and say what needs the instructor's eye."""
    course, name, key = options.folder, options.name, read_key(options.folder)
    if name not in key.plans:
        raise question(f"The class has no assignment called {name!r}.", "name", list(key.plans))
    with locked(course):
        files = Matching(course, key, name, options.submissions)
        grades = grading.grade(files)
        failed = _write_marks(course, files, grades)
        pages = course / f"{name}-feedback"
        removed, failed_pages = feedback.write_feedback(pages, grades)
    print(f"Each student who was marked has a page in {pages}.")
    if removed:
        print(f"The pages of {len(removed)} students who are no longer marked were removed.")
    _print_remarks(course, files, grades)
    if failed := failed | failed_pages:
        remedy = "and grade again. Until then, it does not hold these marks."
        faults = [f"{not_written(file, error)}, {remedy}" for file, error in failed.items()]
        if len(faults) > 3:
            faults[3:] = [f"The same holds for {len(faults) - 3} more files."]
        raise FloodlabError(" ".join(faults))
    return 0


def _write_marks(course: Path, files: Matching, grades: list[Grade]) -> dict[Path, OSError]:
    """Write the tables, and return the error for each that could not be written."""
    key, name = files.key, files.name
    marks = {each.student.folder: each.mark for each in grades if each.answers}
    to_import, notes = platforms.table_to_import(key, name, marks)
    tables = {"marks.csv": grading.table_of_marks(grades, key.plans[name].points)}
    tables |= {"marks-to-import.csv": to_import} if to_import else {}
    failed = {}
    for usual, table in tables.items():
        file = course / file_name(usual, name)
        try:
            print(*write_table(file, table), sep="\n")
        except OSError as error:  # the rest of the job can still be done
            failed[file] = error
    for note in notes:
        print(note)
    return failed


def _print_remarks(course: Path, files: Matching, grades: list[Grade]) -> None:
    for each in grades:
        if each.remarks and each.status != "missing":
            print(f"{each.student.folder} ({each.status}):", *each.remarks)
    if files.unmatched:
        how = "" if files.name == USUAL else f", under a name that begins with {files.name}-"
        print(f"Not matched. Put each in its student's folder in {course}{how}, and grade again:")
        for file in files.unmatched:
            print(f"  {file.path}: {file.contents.reason}")
    if files.strays:
        print("Not read, since they are in no student's folder and in no download:")
        print(*(f"  {path}" for path in files.strays), sep="\n")
    print(grading.account(files, grades))
    statuses = [each.status for each in grades]
    print("Students:", ", ".join(f"{statuses.count(word)} {word}" for word in grading.STATUSES))
