"""Marking a class."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any, Generic, TypeVar

from grader.course.assignment.assignment import Assignment
from grader.course.results.records import Results, StudentResult
from grader.course.scoring.coverage import assigned_only, never_asked
from grader.course.scoring.decisions import Decisions
from grader.course.scoring.marker import Marker
from grader.course.scoring.notices import Concern, Note, worded
from grader.course.scoring.student_score import StudentWork, score_student
from grader.course.students.class_list import Student, sort_into_students
from grader.course.submission import Collected, Identity
from grader.course.workers import share

_Outcome = TypeVar("_Outcome")


@dataclass(frozen=True)
class FollowUp(Generic[_Outcome]):
    """More work for each student, done by the process that marked them while their numbers are at hand."""

    job: Callable[[Assignment, StudentResult], _Outcome] | None = None
    """It must pickle."""
    gather: Callable[[_Outcome], None] = lambda outcome: None
    """Called in this process, in the order of the students."""


_NO_FOLLOW_UP: FollowUp[None] = FollowUp()


def grade_class(
    assignment: Assignment,
    collected: Collected,
    roster: Sequence[Identity] | None = None,
    decisions: Decisions | None = None,
    *,
    processes: int = 1,
    progress: Callable[[int, int], None] = lambda done, total: None,
    follow_up: FollowUp[Any] = _NO_FOLLOW_UP,
) -> Results:
    """The roster is the assignment's, unless another is given. Further processes read its file again."""
    roster = assignment.roster if roster is None else roster
    submissions, notes = assigned_only(collected.submissions, assignment.points)
    found = sort_into_students(submissions, roster)
    notes += never_asked(found.students, assignment.points)
    cases, unused = _cases(assignment, found.students, decisions or Decisions())
    students = []
    job = partial(_score_and_follow_up, follow_up.job)
    for result, own_notes, outcome in share(job, assignment, cases, processes):
        students.append(result)
        follow_up.gather(outcome)
        notes += own_notes
        progress(len(students), len(cases))
    return Results(
        title=assignment.title,
        possible=assignment.possible,
        students=students,
        missing=[{**vars(student), "id": student.label} for student in found.missing],
        unknown=[one.identity.label for one in found.students if roster is not None and not one.enrolled],
        notices=[*worded(notes + unused, assignment.attempts), *collected.notices, *found.notices],
        reveal=assignment.reveal,
    )


def _score_and_follow_up(
    job: Callable[[Assignment, StudentResult], _Outcome] | None, assignment: Assignment, case: StudentWork
) -> tuple[StudentResult, list[Note], _Outcome | None]:
    result, notes = score_case(assignment, case)
    return result, notes, job(assignment, result) if job else None


def score_case(assignment: Assignment, case: StudentWork) -> tuple[StudentResult, list[Note]]:
    return score_student(assignment, _marker_for(assignment), case)


@lru_cache(maxsize=1)
def _marker_for(assignment: Assignment) -> Marker:
    """One for the whole class, in each process."""
    return Marker()


def _cases(
    assignment: Assignment, students: list[Student], decisions: Decisions
) -> tuple[list[StudentWork], list[Note]]:
    cases = [StudentWork(student) for student in students]
    named = _by_any_id(cases)
    tags = {".".join(key) for key in assignment.points}
    unused = []
    for decision in decisions.answers:
        if decision.student in named and decision.part in tags:
            named[decision.student].decisions.append(decision)
        else:
            unused.append(Note(Concern.UNUSED_DECISION, f"{decision.student}: {decision.part}"))
    for student_id, due in decisions.extensions.items():
        if student_id in named:
            named[student_id].extension = due
        else:
            unused.append(Note(Concern.UNUSED_DECISION, f"the extension for {student_id}"))
    return cases, unused


def _by_any_id(cases: list[StudentWork]) -> dict[str, StudentWork]:
    """Adding a roster can change the id in the results, and decisions made under the old one must hold."""
    holders: dict[str, set[int]] = defaultdict(set)
    for index, case in enumerate(cases):
        for record in (case.student.identity, *(one.student for one in case.student.submissions)):
            for text in filter(None, (record.label, record.email, record.login)):
                holders[text].add(index)
    aliases = {text: cases[min(indices)] for text, indices in holders.items() if len(indices) == 1}
    return aliases | {case.student.identity.label: case for case in cases}
