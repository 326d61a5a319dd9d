"""Say whose each file is. Where that is in doubt, the file is listed and not marked."""

import re
from dataclasses import dataclass, field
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

    def __init__(self, course: Path, key: Key, name: str, submissions: Path | None) -> None:
        self.key, self.name = key, name
        self.students = [student for student in key.students if name in student.assignments]
        self.owners = {w.token: (s, of) for s in key.students for of, w in s.assignments.items()}
        self.by_student = {student.folder: HandedIn() for student in self.students}
        self.unmatched: list[File] = []
        self.recognised = 0
        # A file in a student's folder settles whose its copy in the download is.
        self._holders: dict[str, Student] = {}
        found = [
            (student, file)
            for student in self.students
            if student.folder_in(course).is_dir()
            for file in files_in(student.folder_in(course))
        ]
        for student, file in found:
            self._from_folder(student, file)
        downloaded = files_in(submissions, _our_places(course, key)) if submissions else []
        for file in downloaded:
            self._from_download(file)
        self.count = len(found) + len(downloaded)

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
            how = "By its token" if token in self.owners else "By its name"
            theirs.for_others.append(file.because(f"{how}, it is for {of!r}."))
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
        owner, of = self.owners.get(token, (None, self.name))
        named = named_in(file.path, self.students)
        holder = self._holders.get(file.contents.identity) if file.contents.identity else None
        named = _narrowed(_narrowed(named, holder), owner if owner in self.students else None)
        if kind is Kind.OURS:  # it shows that the student handed something in
            self.recognised += 1
            for student in named:
                self.by_student[student.folder].own.append(file)
        elif of != self.name or (token and not owner):
            reason = f"By its token, it is for {of!r}." if owner else _FOREIGN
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

    def _refuse(self, file: File, students: list[Student], is_unmatched: bool) -> None:
        for student in students:
            self.by_student[student.folder].refused.append(file)
        self.unmatched += [file] * is_unmatched


def _narrowed(named: list[Student], student: Student | None) -> list[Student]:
    """A token or a folder tells namesakes apart, but does not overrule another name on the file."""
    are_namesakes = student in named and len(set(map(roster.name_words, named))) == 1
    return [student] if student and (not named or are_namesakes) else named


def _our_places(course: Path, key: Key) -> list[Path]:
    """Return what floodlab wrote in a class's folder, which may lie inside the download's."""
    places = [course / KEY, course / LOCK, *(each.folder_in(course) for each in key.students)]
    for name in key.plans:
        places += [course / f"{name}-to-send", course / f"{name}-feedback"]
        places += course.glob(file_name("marks*.csv", name))
    return places


def named_in(path: str, students: list[Student]) -> list[Student]:
    """Return the students whose ID or name stands in a path, as a platform or a person wrote it."""
    # The numbers that a platform or a browser adds are nobody's ID.
    path = re.sub(r"\(\d+\)", " ", STAMP.sub(" ", path))
    parts = roster.words(re.sub(r"_(\d+)_assignsubmission", r" participant\1 ", path))
    runs = {parts[i:j] for i in range(len(parts)) for j in range(i + 1, i + 8)}
    # Canvas runs a name's words together. Figures are never joined, or a date could become an ID.
    joined = {"".join(run) for run in runs if not "".join(run).isdecimal()} | set(parts)
    by_id, by_name = [], {}
    for student in students:
        ids = [roster.words(each) for each in roster.identifiers(student)]
        if any(len("".join(x)) > 2 and (x in runs or "".join(x) in joined) for x in ids):
            by_id.append(student)
        name = roster.words(student.name)
        if any("".join(name[n:] + name[:n]) in joined for n in range(len(name))):
            by_name[student.folder] = set(name)
    # "Ann Lee" also stands in the path of "Ann Lee Smith".
    fullest = {at for at, name in by_name.items() if not any(name < x for x in by_name.values())}
    both = [student for student in by_id if student.folder in by_name]
    return both or [each for each in students if each.folder in fullest or each in by_id]
