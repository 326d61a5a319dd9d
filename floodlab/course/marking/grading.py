"""Mark the numbers that each student saved, and say what became of their other files."""

from dataclasses import dataclass, field

from floodlab.course.marking.answers import readings
from floodlab.course.marking.collecting import File
from floodlab.course.marking.contents import Kind
from floodlab.course.marking.key import Student
from floodlab.course.marking.matching import HandedIn, Matching
from floodlab.course.marking.questions import Question
from floodlab.course.marking.tables import Table

STATUSES = ("marked", "missing", "damaged", "unmarked")
_ASK = "Ask for the notebook (.ipynb), saved after its last cell has been run, or for answers.csv."
_MOST_NAMED = 3  # in the remarks; the column other_files names them all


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
        hints = filter(None, map(self.question.hint, readings(self.text)))
        return "" if self.is_right else next(hints, "")

    @property
    def doubt(self) -> str:
        """What the instructor should look at, if anything."""
        found = readings(self.text)
        if len(found) > 1:
            return f"could be {found[0]:g} or {found[1]:g}"
        return "is not a number" if self.text and not found else ""


@dataclass
class Grade:
    """A student's result, with one of the `STATUSES`, from the answers in one `file`.

    The questions in `outdated` were changed in the notebook after those answers were saved.
    """

    student: Student
    status: str = "missing"
    file: str = ""
    answers: list[Marked] = field(default_factory=list)
    outdated: list[int] = field(default_factory=list)
    superseded: list[File] = field(default_factory=list)
    listed: list[File] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)

    @property
    def mark(self) -> str:
        """The points earned; blank if nothing could be marked."""
        earned = sum(each.points for each in self.answers if each.is_right)
        return f"{earned:g}" if self.answers else ""


def grade(files: Matching) -> list[Grade]:
    """Return each student's grade."""
    grades = []
    for student in files.students:
        theirs, result = files.by_student[student.folder], Grade(student)
        unmarkable = [f for f in theirs.own if f.contents.kind not in (Kind.ANSWERS, Kind.OURS)]
        result.listed = [*unmarkable, *theirs.refused, *theirs.for_others]
        attempts = [file for file in theirs.own if file.contents.kind is Kind.ANSWERS]
        if attempts:
            *result.superseded, latest = _in_order(attempts)
            _mark(result, latest, files)
            _remark_on_files(result, latest, theirs, files)
            _compare(result, files.students, files.name)
        elif theirs.own or theirs.refused:
            _say_what_came(result, unmarkable, theirs)
        else:
            may_be_theirs = any(not file.contents.saved.token for file in files.unmatched)
            unless = ", unless it is a file that was not matched" if may_be_theirs else ""
            result.remarks.append(f"Nothing was handed in{unless}.")
            by_name = [file for file in theirs.for_others if not file.contents.saved.token]
            result.remarks += map(_not_marked, by_name[:_MOST_NAMED])
            if not student.on_roster:
                result.remarks.append("They are not on the latest roster.")
        grades.append(result)
    return grades


def _in_order(attempts: list[File]) -> list[File]:
    """Put the latest last. Blackboard's times are local, and are compared only with its own."""
    last = max(file.stamp for file in attempts)
    return sorted(attempts, key=lambda file: (file.stamp in ("", last), file.order))


def _mark(result: Grade, latest: File, files: Matching) -> None:
    saved, points = latest.contents.saved, files.key.plans[files.name].points
    questions = result.student.assignments[files.name].questions
    result.status, result.file = "marked", latest.path
    result.answers = [
        Marked(question, saved.answers.get(number, ""), worth)
        for number, (question, worth) in enumerate(zip(questions, points, strict=True), 1)
    ]
    for number, answer in enumerate(result.answers, 1):
        if answer.doubt or not answer.text:
            result.remarks.append(f"Question {number} {answer.doubt or 'has no answer'}.")
    if others := [n for n, text in saved.answers.items() if text and not 0 < n <= len(points)]:
        result.remarks.append(f"There is an answer to a question {others[0]}, which was not asked.")


def _remark_on_files(result: Grade, latest: File, theirs: HandedIn, files: Matching) -> None:
    """Remark on whatever suggests that these are not the student's final answers."""
    saved, remarks = latest.contents.saved, result.remarks
    attempts = [file.contents.saved for file in (*result.superseded, latest)]
    if len(versions := {each.figures for each in attempts}) > 1:
        remarks.append(f"Of {len(versions)} attempts, the latest was marked: {latest.path}.")
    # A notebook tells this of the CSV file that it saved, too.
    result.outdated = sorted({n for x in attempts if x.time == saved.time for n in x.outdated})
    if result.outdated:
        which = f"question{'s' * (len(result.outdated) > 1)} {', '.join(map(str, result.outdated))}"
        remarks.append(
            f"For {which}, the notebook's cells were changed or run after the answers were saved. "
            "The saved answers were marked. Ask the student to run the last cell again."
        )
    later = [file for file in theirs.own if _may_be_later(file, latest)]
    for file in later[:_MOST_NAMED]:
        reason = file.contents.reason or "It holds no newer answers."
        remarks.append(f"{file.path} may be a later attempt than the one marked. {reason}")
    if later:
        remarks.append(_ASK)
    refused = [file for file in theirs.refused if file.contents.kind is not Kind.OTHER]
    remarks += [_not_marked(file) for file in refused[:_MOST_NAMED]]
    if saved.token and (owner := files.owners[saved.token][0]) is not result.student:
        remarks.append(f"{latest.path} has the token of the river in the folder {owner.folder}.")


def _may_be_later(file: File, marked: File) -> bool:
    """Return whether a file that was not marked may be a later attempt than the one that was."""
    kind, saved = file.contents.kind, file.contents.saved
    if kind is Kind.ANSWERS:
        return False
    if file.stamp and marked.stamp and file.stamp != marked.stamp:
        return file.stamp > marked.stamp
    if saved.time:
        return saved.time > marked.contents.saved.time
    is_named_so = "answer" in file.path.rpartition("/")[2].lower()
    return kind in (Kind.UNSAVED, Kind.BLANK, Kind.DAMAGED) or bool(saved.token) or is_named_so


def _say_what_came(result: Grade, unmarkable: list[File], theirs: HandedIn) -> None:
    """Explain why nothing could be marked, and what to ask for."""
    is_damaged = any(file.contents.kind is Kind.DAMAGED for file in unmarkable)
    result.status = "damaged" if is_damaged else "unmarked"
    reports_last = sorted(unmarkable + theirs.refused, key=lambda f: f.contents.kind is Kind.OTHER)
    result.remarks += map(_not_marked, reports_last[:_MOST_NAMED])
    if not reports_last:
        result.remarks.append(f"Only floodlab's own files came, such as {theirs.own[0].path}.")
    if theirs.own:
        result.remarks.append(_ASK)


def _not_marked(file: File) -> str:
    return f"{file.path} was not marked. {file.contents.reason}"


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
    rows[0] += ["id", "review", "file", "other_files"]
    for each in grades:
        scores = [f"{a.points * a.is_right:g}" for a in each.answers] or [""] * len(points)
        review = [f"{n}: {a.text[:40]}" for n, a in enumerate(each.answers, 1) if a.doubt]
        others = [f"{file.path}: It is superseded by the file marked." for file in each.superseded]
        others += [f"{file.path}: {file.contents.reason}" for file in each.listed]
        who, totals = each.student, [each.status, each.mark, f"{sum(points):g}", *scores]
        about = [" ".join(each.remarks), who.id, "; ".join(review), each.file, " ".join(others)]
        rows.append([who.name, who.folder, *totals, *about])
    return Table(rows)


def account(files: Matching, grades: list[Grade]) -> str:
    """Return a sentence that says what became of all the files."""
    marked = sum(bool(each.answers) for each in grades)
    superseded = sum(len(each.superseded) for each in grades)
    listed = {id(file) for each in grades for file in each.listed} | set(map(id, files.unmatched))
    return (
        f"Of {files.count} files, {marked} marked, {superseded} superseded, {files.recognised} "
        f"recognized as floodlab's or a system's, and {len(listed)} listed with a reason."
    )
