"""Mark the numbers that each student saved, and write their feedback. Nothing of theirs is run."""

from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path

from floodlab.analysis.report import TEMPLATES
from floodlab.course.marking import roster
from floodlab.course.marking.answers import readings
from floodlab.course.marking.collecting import Attempt, attempts_in, named_in
from floodlab.course.marking.key import USUAL, Key, Student
from floodlab.course.marking.questions import Question
from floodlab.course.marking.tables import Table


@dataclass(frozen=True)
class Marked:
    """The `text` of one answer, to a `question` that is worth some `points`."""

    question: Question
    text: str
    points: float

    @property
    def is_right(self) -> bool:
        """Whether it is right. Of two readings a thousand times apart, the right one was meant."""
        return any(map(self.question.accepts, readings(self.text)))

    @property
    def hint(self) -> str:
        """The known slip that gives this answer, if there is one."""
        return "" if self.is_right else "".join(map(self.question.hint, readings(self.text)))

    @property
    def doubt(self) -> str:
        """What the instructor should look at, if anything."""
        found = readings(self.text)
        if len(found) > 1:
            return f"could be {found[0]:g} or {found[1]:g}"
        return "is not a number" if self.text and not found else ""


@dataclass
class Grade:
    """A student's result. Its `status` is "marked", "missing" or "damaged"."""

    student: Student
    status: str = "missing"
    file: str = ""
    answers: list[Marked] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)

    @property
    def mark(self) -> str:
        """The points earned; blank if nothing could be marked."""
        earned = sum(each.points for each in self.answers if each.is_right)
        return f"{earned:g}" if self.answers else ""


def grade(
    course: Path, key: Key, name: str, submissions: Path | None
) -> tuple[list[Grade], list[str]]:
    """Return each student's grade for an assignment, and a line for each file that fits nobody."""
    students = [student for student in key.students if name in student.assignments]
    owners = {w.token: (s, of) for s in key.students for of, w in s.assignments.items()}
    attempts, unmatched = defaultdict[str, list[Attempt]](list), []
    grades = {student.folder: Grade(student) for student in students}
    for student in students:
        folder = student.folder_in(course)
        for attempt in attempts_in(folder) if folder.is_dir() else []:
            by_name = next((of for of in key.plans if attempt.path.startswith(f"{of}-")), USUAL)
            if owners.get(attempt.saved.token, (student, by_name))[1] == name:
                attempts[student.folder].append(attempt)
    for attempt in attempts_in(submissions) if submissions else []:
        named = named_in(attempt.path, students)
        owner, of = owners.get(attempt.saved.token, (None, name))
        # A token tells namesakes apart, but it does not overrule another name on the file.
        if owner and (not named or (owner in named and len({_words(s) for s in named}) == 1)):
            named = [owner]
        reason = ""
        if of != name or (attempt.saved.token and not owner):
            reason = "it is from another assignment"
        elif owner and named != [owner]:
            reason = f"it is the assignment of {owner.folder}, under another student's name or ID"
        elif len(named) != 1:
            reason = f"it could be from {' or '.join(s.folder for s in named)}"
            reason = reason if named else "it has no token, ID or name of this class"
        if not reason:
            attempts[named[0].folder].append(attempt)
            continue
        unmatched.append(f"{attempt.path}: {reason}. {attempt.fault}".strip())
        for student in named:
            grades[student.folder].remarks.append(f"Not matched: {unmatched[-1]}")
    for student in students:
        _mark(grades[student.folder], attempts[student.folder], key.plans[name].points, name)
        _compare(grades[student.folder], students, name)
    return list(grades.values()), unmatched


def _words(student: Student) -> frozenset[str]:
    return frozenset(roster.words(student.name))


def _mark(result: Grade, attempts: list[Attempt], points: list[float], name: str) -> None:
    """Mark the latest attempt that can be read."""
    if not result.student.on_roster:
        result.remarks.append("No longer on the roster.")
    result.remarks += [f"{a.path} could not be read. {a.fault}" for a in attempts if a.fault]
    readable = sorted((a for a in attempts if a.saved.answers), key=lambda a: a.order)
    if not readable:
        if any(attempt.fault for attempt in attempts):
            result.status = "damaged"
        else:
            result.remarks.append("No saved answers were found, in a CSV file or in a notebook.")
        return
    latest, questions = readable[-1], result.student.assignments[name].questions
    result.status, result.file = "marked", latest.path
    result.answers = [
        Marked(question, latest.saved.answers.get(number, ""), worth)
        for number, (question, worth) in enumerate(zip(questions, points, strict=True), 1)
    ]
    if len(versions := {_figures(attempt) for attempt in readable}) > 1:
        result.remarks.append(f"Of {len(versions)} attempts, the latest was marked: {latest.path}.")
    for number, answer in enumerate(result.answers, 1):
        if answer.doubt or not answer.text:
            result.remarks.append(f"Question {number} {answer.doubt or 'has no answer'}.")


def _figures(attempt: Attempt) -> tuple[str, ...]:
    """Return what is the same in a notebook and in the file that it saved."""
    return tuple(f"{x:.5g}" for text in attempt.saved.answers.values() for x in readings(text))


def _compare(result: Grade, students: list[Student], name: str) -> None:
    """Remark on answers that fit a classmate's river better than the student's own."""
    given = [readings(answer.text) for answer in result.answers]
    least = max(sum(answer.is_right for answer in result.answers), len(given) / 2)
    for other in students if least < len(given) else []:
        pairs = zip(given, other.assignments[name].questions, strict=True)
        close = sum(any(abs(x - q.answer) <= 0.02 * abs(q.answer) for x in xs) for xs, q in pairs)
        if close > least and other is not result.student:
            result.remarks.append(f"The answers fit the river in the folder {other.folder}.")


def table_of_marks(grades: list[Grade], points: list[float]) -> Table:
    """Return the instructor's table, with a row for every student."""
    numbered = [f"question_{number}" for number in range(1, len(points) + 1)]
    rows = [["student", "folder", "status", "mark", "out_of", *numbered, "remarks"]]
    rows[0] += ["id", "review", "file"]
    for each in grades:
        scores = [f"{a.points * a.is_right:g}" for a in each.answers] or [""] * len(points)
        review = [f"{n}: {a.text[:40]}" for n, a in enumerate(each.answers, 1) if a.doubt]
        who, totals = each.student, [each.status, each.mark, f"{sum(points):g}", *scores]
        about = [" ".join(each.remarks), who.id, "; ".join(review), each.file]
        rows.append([who.name, who.folder, *totals, *about])
    return Table(rows)


def write_feedback(folder: Path, grades: list[Grade]) -> None:
    """Write a page for each student who was marked. The others must not see the answers yet."""
    folder.mkdir(exist_ok=True)
    for each in grades:
        if each.answers:
            page = TEMPLATES.get_template("feedback.html").render(grade=each)
            each.student.folder_in(folder, ".html").write_bytes(page.encode(errors="replace"))
