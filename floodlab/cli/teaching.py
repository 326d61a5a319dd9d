"""The instructor's commands: `floodlab handout`, `assign` and `grade`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from floodlab.course.copying import copy_lessons
from floodlab.course.marking import assigning, grading, roster
from floodlab.course.marking.key import KEY, NAME, USUAL, Key, read_key
from floodlab.io.choices import question
from floodlab.io.files import not_written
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
    add("--alone", action="store_true", help="leave the lessons out of the folders")


def run_assign(options: Namespace) -> int:
    """Update the class from its roster, and write what is missing."""
    course, name = options.folder, options.name
    if not NAME.fullmatch(name):
        raise FloodlabError("Give ", Argument("name"), " a short word in lower case, such as lab2.")
    has_begun = (course / KEY).exists() or any(course.glob("*/*assignment.ipynb"))
    key = read_key(course) if has_begun else Key()
    known = [student.name for student in key.students]
    listed, notes = roster.read_roster(
        options.students, options.name_column, options.id_column, known
    )
    notes += roster.enrol(key.students, listed, [path.name for path in course.glob("*")])
    assigning.make_plan(key, name, options.lessons, options.question, options.points)
    written, added = assigning.assign(course, key, name, with_lessons=not options.alone)
    for line in (*written, *(f"Added {file}" for file in added), *notes):
        print(line)
    print(f"{len(written)} folders written, {len(listed) - len(written)} kept.")
    print(f"Give each student their own folder, or their file in {course / f'{name}-to-send'}.")
    print(f"Keep {course / KEY} to yourself.")
    return 0


def describe_grade(parser: ArgumentParser) -> None:
    """Describe `floodlab grade`."""
    parser.description = (
        "Mark the answers in the students' folders and in --submissions, and write marks and "
        "feedback in DIR. No student's code is run."
    )
    parser.add_argument("folder", type=Path, metavar="DIR", help="as written by floodlab assign")
    parser.add_argument(
        "--submissions", type=Path, metavar="PATH", help="a platform's download, zipped or not"
    )
    _add_name(parser)


def run_grade(options: Namespace) -> int:
    """Write the marks and the feedback, and say what needs the instructor's eye."""
    course, name, key = options.folder, options.name, read_key(options.folder)
    if name not in key.plans:
        raise question(f"The class has no assignment called {name!r}.", "name", list(key.plans))
    grades, unmatched = grading.grade(course, key, name, options.submissions)
    faults = []
    for file, rows in grading.tables_of_marks(name, grades, key.plans[name].points).items():
        try:
            print(*grading.write_table(course / file, rows), sep="\n")
        except OSError as error:  # the rest of the job can still be done
            remedy = "and grade again. Until then, it does not hold these marks."
            faults.append(f"{not_written(course / file, error)}, {remedy}")
    grading.write_feedback(course / f"{name}-feedback", grades)
    print(f"Each student who was marked has a page in {course / f'{name}-feedback'}.")
    for each in grades:
        if each.remarks and each.status != "missing":
            print(f"{each.student.folder}:", *each.remarks)
    statuses = [each.status for each in grades]
    print(", ".join(f"{statuses.count(word)} {word}" for word in ("marked", "missing", "damaged")))
    if unmatched:
        print(f"Not matched. Put each file in its student's folder in {course}, and grade again:")
        print(*(f"  {line}" for line in unmatched), sep="\n")
    if faults:
        raise FloodlabError(" ".join(faults))
    return 0
