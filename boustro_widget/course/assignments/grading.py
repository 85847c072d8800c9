"""Turns a folder of notebooks into a grade for everyone on the roster."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from ...exact.numerals import quoted
from ...files.shapes.reading import listed
from .notebook_marks import Marks, marks_of
from .problems import Problem, Signature, signature
from .senders import Senders, is_receipt
from .students import file_stem, identity
from .submissions import NOT_A_NOTEBOOK, Submission

TELLING_PROBLEMS = 2  # Two students may share one problem by chance.


class Grade(NamedTuple):
    student: str
    score: int
    out_of: int
    note: str


class _Marked(NamedTuple):
    name: str
    marks: Marks
    sender: str | None


class Gradebook:
    def __init__(self, problems: Mapping[str, Sequence[Problem]], senders: Senders) -> None:
        self.problems, self._senders = problems, senders
        self.strays: list[str] = []  # Each file that belongs to no student gets a line here.
        self._by_identity = {identity(student): student for student in problems}
        self._set_to: dict[Signature | None, list[str]] = defaultdict(list)
        for student, own in problems.items():
            for problem in own:
                self._set_to[signature(problem.snapshot)].append(student)
        self._marked: dict[str, list[_Marked]] = defaultdict(list)
        self._unmarked: dict[str, list[str]] = defaultdict(list)
        # Each item is a student, a file, and whether the file has entries.
        self._unfitting: list[tuple[str, str, bool]] = []

    def add(self, submission: Submission) -> None:
        name, claim = repr(submission.name), submission.student
        named = None if claim is None else self._by_identity.get(identity(claim))
        solver, sender = self._by_problems(submission), self._senders.of(submission.name)
        if sender and sender not in (named, solver) and (owner := solver or claim):
            self._unmarked[sender].append(f"{name} has the problems of {quoted(owner)}")
        if student := named or solver:
            if submission.fault:
                self._unmarked[student].append(f"{name} {submission.fault}")
                return
            marks = marks_of(submission.cells, self.problems[student])
            if solver not in (None, student) and marks.found < TELLING_PROBLEMS:
                self._unmarked[student].append(f"{name} has the problems of {solver!r}")
            elif not marks.found:
                self._unfitting.append((student, submission.name, submission.has_entries))
                self._unmarked[student].append(f"{name} was altered, or made with another seed")
            else:
                if claim is not None and named is None:
                    notes = (f"the id in it was changed to {quoted(claim)}", *marks.notes)
                    marks = marks._replace(notes=notes)
                self._marked[student].append(_Marked(submission.name, marks, sender))
        elif claim is not None:
            self.strays.append(f"{name} is for {quoted(claim)}, who is not on the roster")
        elif not is_receipt(submission.name):
            note = f"{name} {submission.fault or 'is not an assignment'}"
            if sender:
                self._unmarked[sender].append(note)
            elif submission.name.lower().endswith(".zip"):
                self.strays.append(f"{name} is an archive; unpack it to have it graded")
            elif submission.fault != NOT_A_NOTEBOOK:
                self.strays.append(note)

    def of_another_seed(self) -> list[str]:
        """Name the files that lack their students' problems, if most students' files lack them.

        Blank notebooks have a say only when there is no work, since they may lie beside it.
        """
        fitting = {s for s, files in self._marked.items() if any(f.marks.is_touched for f in files)}
        unfitting = {student: name for student, name, is_work in self._unfitting if is_work}
        if not (fitting or unfitting):
            fitting = {student for student, files in self._marked.items() if files}
            unfitting = {student: name for student, name, _ in self._unfitting}
        names = [name for student, name in unfitting.items() if student not in fitting]
        return names if len(names) > len(fitting) else []

    def grades(self) -> Iterable[Grade]:
        for student, problems in self.problems.items():
            handed, notes = self._counted(student), []
            best = max((file.marks for file in handed), default=Marks())
            if len(handed) > 1:
                scores = listed([f"{file.name!r} scores {file.marks.score}" for file in handed])
                notes.append(f"doubled, and the best counts: {scores}")
            if handed and not best.is_touched:
                notes.append("no entries were saved")
            for file in self._marked[student]:
                is_counted = file in handed
                if file.sender not in (None, student) and (
                    is_counted or file.marks.score > best.score
                ):
                    fate = "counts" if is_counted else f"would score {file.marks.score}"
                    notes.append(f"{file.name!r} {fate}, but came from {file.sender!r}")
            notes += [*best.notes, *self._unmarked[student]]
            if not handed and not notes:
                notes.append("missing: no notebook was found")
            out_of = sum(len(problem.key) for problem in problems)
            yield Grade(student, best.score, out_of, "; ".join(notes))

    def _counted(self, student: str) -> list[_Marked]:
        """Choose the student's attempts among the files that have the student's problems."""

        def is_handout(file: _Marked) -> bool:
            is_named_so = file.name.split("/")[-1] == f"{file_stem(student)}.ipynb"
            return is_named_so and not file.marks.is_touched

        own = [file for file in self._marked[student] if file.sender in (None, student)]
        has_handed_in = any(
            not is_handout(file) or self._senders.of(file.name.rpartition("/")[0]) for file in own
        )
        # A name can mislead, so it never takes away the only work that a student has.
        others = [file for file in self._marked[student] if file not in own]
        handed = own + [file for file in others if file.marks.is_touched and not has_handed_in]
        # The blank that was handed out often lies beside the work, and is no second attempt.
        if any(file.marks.is_touched for file in handed):
            return [file for file in handed if not is_handout(file)]
        return handed

    def _by_problems(self, submission: Submission) -> str | None:
        held = {problem for cell in submission.cells for problem in (*cell.work, *cell.shown)}
        votes = Counter(student for problem in held for student in self._set_to.get(problem, ()))
        most = max([TELLING_PROBLEMS, *votes.values()])
        leaders = [student for student, count in votes.items() if count == most]
        return leaders[0] if len(leaders) == 1 else None
