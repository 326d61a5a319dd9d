"""Say whose each file is. Where that is in doubt, the file is listed and not marked."""

import re
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

from floodlab.course.marking import roster
from floodlab.course.marking.collecting import STAMP, File, files_in
from floodlab.course.marking.contents import Kind
from floodlab.course.marking.key import KEY, LOCK, USUAL, Key, Student, file_name

_NOBODYS = "It has no token, ID or name of this class."
_FOREIGN = (
    "Its token is in no assignment of this key, so it is about another river. Restore the key that "
    "it came with, or send the student their present notebook."
)


@dataclass
class HandedIn:
    """One student's files.

    Their `own` may be marked. The `refused` may be theirs, but must not be marked. The rest are in
    their folder `for_others`, which is to say for another assignment.
    """

    own: list[File] = field(default_factory=list)
    refused: list[File] = field(default_factory=list)
    for_others: list[File] = field(default_factory=list)


class Matching:
    """Every file of one assignment: `by_student`, `unmatched`, or counted as `recognised`."""

    def __init__(self, course: Path, key: Key, name: str, submissions: list[Path]) -> None:
        self.key, self.name = key, name
        self.students = [student for student in key.students if name in student.assignments]
        self.owners = {w.token: (s, of) for s in key.students for of, w in s.assignments.items()}
        self.by_student = {student.folder: HandedIn() for student in self.students}
        self.unmatched: list[File] = []
        self.recognised = 0
        # A file in a student's folder settles who owns its copy in the download.
        self._holders: dict[str, Student] = {}
        found = [
            (student, file)
            for student in self.students
            if student.folder_in(course).is_dir()
            for file in files_in(student.folder_in(course))
        ]
        for student, file in found:
            self._from_folder(student, file)
        ours = _our_places(course, key)
        downloaded = [file for place in submissions for file in files_in(place, ours)]
        for file in downloaded:
            self._from_download(file)
        self.count = len(found) + len(downloaded)
        places = [place.resolve() for place in (*ours, *submissions)]
        #: Work that lies in the class's folder, but neither in a student's nor in a download.
        self.strays = [
            path
            for pattern in ("*.ipynb", "*answers*.csv", "*/*assignment.ipynb", "*/*answers*.csv")
            for path in sorted(course.glob(pattern))
            if set(places).isdisjoint([path.resolve(), *path.resolve().parents])
        ]

    def _from_folder(self, student: Student, file: File) -> None:
        kind, token = file.contents.kind, file.contents.saved.token
        owner, of = self.owners.get(token, (student, self._assignment_by_name(student, file)))
        theirs, is_foreign = self.by_student[student.folder], token and token not in self.owners
        is_as_sent = kind is Kind.BLANK and owner is student and not is_foreign
        if kind in (Kind.OURS, Kind.SYSTEM) or is_as_sent:
            self.recognised += 1
            return
        if of == self.name or token:
            self._holders[file.contents.identity] = student
        if of != self.name:
            theirs.for_others.append(file.because(self._meant_for(of, token)))
        elif is_foreign:
            theirs.refused.append(file.because(_FOREIGN))
        else:
            theirs.own.append(file)

    def _assignment_by_name(self, student: Student, file: File) -> str:
        named = (of for of in self.key.plans if re.search(f"(^|/){of}-", file.path))
        return next(named, USUAL if USUAL in student.assignments else self.name)

    def _from_download(self, file: File) -> None:
        kind, token = file.contents.kind, file.contents.saved.token
        if kind is Kind.SYSTEM:
            self.recognised += 1
            return
        by_name = (of for of in self.key.plans if re.search(f"(^|[/_]){of}-answers", file.path))
        owner, of = self.owners.get(token, (None, next(by_name, self.name)))
        named = named_in(file.path, self.students)
        holder = self._holders.get(file.contents.identity) if file.contents.identity else None
        named = _narrowed(named, holder, file.path)
        named = _narrowed(named, owner if owner in self.students else None, file.path)
        if kind is Kind.OURS:  # it shows that the student handed something in
            self.recognised += 1
            for student in named:
                self.by_student[student.folder].own.append(file)
        elif of != self.name or (token and not owner):
            reason = _FOREIGN if token and not owner else self._meant_for(of, token)
            self._refuse(file.because(reason), named, is_unmatched=not named)
        elif len(named) == 1 and (holder is named[0] or owner in (None, named[0])):
            self.by_student[named[0].folder].own.append(file)
        elif holder:  # the instructor has settled it, but another name is on the file
            others = [student for student in named if student is not holder]
            self._refuse(file.because(f"It is also in the folder {holder.folder}."), others, False)
        elif owner:
            reason = f"It is the assignment of {owner.folder}, under another student's name or ID."
            self._refuse(file.because(reason), named if owner in named else [*named, owner], True)
        else:
            who = " or ".join(student.folder for student in named)
            reason = f"It could be from {who}." if named else _NOBODYS
            self._refuse(file.because(f"{reason} {file.contents.reason}".strip()), named, True)

    def _meant_for(self, assignment: str, token: str) -> str:
        """Say how a file is known to be for another assignment."""
        how = "By its token" if token in self.owners else "By its name"
        return f"{how}, it is for {assignment!r}."

    def _refuse(self, file: File, students: list[Student], is_unmatched: bool) -> None:
        for student in students:
            self.by_student[student.folder].refused.append(file)
        if is_unmatched:
            self.unmatched.append(file)


def _narrowed(named: list[Student], student: Student | None, path: str) -> list[Student]:
    """A token or a folder tells namesakes apart, but it overrules no other name or ID on a file."""
    are_namesakes = student in named and len(set(map(roster.name_words, named))) == 1
    is_open = not named or (are_namesakes and not any(_has_id(path, each) for each in named))
    return [student] if student and is_open else named


def _our_places(course: Path, key: Key) -> list[Path]:
    """Return what floodlab wrote in a class's folder, which may lie inside the download's."""
    places = [course / KEY, course / LOCK, *(each.folder_in(course) for each in key.students)]
    for name in key.plans:
        places += [course / f"{name}-to-send", course / f"{name}-feedback"]
        places += course.glob(file_name("marks*.csv", name))
    return places


def named_in(path: str, students: list[Student]) -> list[Student]:
    """Return the students whose ID or name stands in a path, as a platform or a person wrote it."""
    _, joined = _runs(path)
    names = set()
    for student in students:
        name = roster.words(student.name)
        if any("".join(name[n:] + name[:n]) in joined for n in range(len(name))):
            names.add(roster.name_words(student))
    by_id = [student for student in students if _has_id(path, student)]
    # "Ann Lee" also stands in the path of "Ann Lee Smith", and an ID tells namesakes apart.
    fullest = {name for name in names if not any(name < other for other in names)}
    fullest -= set(map(roster.name_words, by_id))
    return [each for each in students if each in by_id or roster.name_words(each) in fullest]


def _has_id(path: str, student: Student) -> bool:
    runs, joined = _runs(path)
    ids = map(roster.words, roster.identifiers(student))
    return any(len("".join(each)) > 2 and (each in runs or "".join(each) in joined) for each in ids)


@lru_cache(maxsize=1)
def _runs(path: str) -> tuple[set[tuple[str, ...]], set[str]]:
    """Return each run of a path's words, and each as one word, the way Canvas writes a name."""
    # The numbers that a browser or a platform adds of its own are nobody's ID.
    path = re.sub(r"\(\d+\)", " ", STAMP.sub(" ", path))
    path = re.sub(r"_(\d+)_assignsubmission", r" participant\1 ", path)  # Moodle
    path = re.sub(r"((?:^|/)[^\W\d_]+_(?:LATE_)?\d+)_\d+_", r"\1 ", path)  # Canvas
    parts = roster.words(path)
    runs = {parts[i:j] for i in range(len(parts)) for j in range(i + 1, i + 8)}
    # Figures are never joined, or a date could become an ID.
    return runs, {"".join(run) for run in runs if not "".join(run).isdecimal()} | set(parts)
