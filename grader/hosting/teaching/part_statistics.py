"""Where a class goes wrong on one problem, kept up to date as answers come in."""

import time
from dataclasses import dataclass, replace
from functools import lru_cache

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from grader.course.assignment.assigned_problem import AssignedProblem
from grader.course.assignment.assignment import Assignment
from grader.course.results.records import AnswerResult, Results, StudentResult
from grader.hosting.people.courses import of_class
from grader.hosting.storage.tables import AnswerRow, AssignmentRow, HintRow, WorkRow
from grader.hosting.teaching.progress import works_in_class
from grader.reports.class_page import PartSummary, part_summary
from grader.reports.class_statistics import tallies
from grader.reports.student_page import marked_problems
from grader.reports.wrong_answers import WrongAnswer, WrongAnswerGroups, wrong_answers

SECONDS_FOR_GROUPING = 0.35
"""Measuring a wrong answer takes the student's own keys. What is left over waits for the next look."""


@dataclass(frozen=True)
class ProblemStatistics:
    parts: list[PartSummary]
    tries: dict[str, float]
    """By part, the mean number of tries of those who used any."""
    hinted: dict[str, int]
    """By part, how many students asked for a hint."""
    ungrouped: int
    """How many students' wrong answers are still to be measured."""


def problem_statistics(
    db: Session, row: AssignmentRow, assignment: Assignment, assigned: AssignedProblem, first_tries: bool
) -> ProblemStatistics:
    """From the answers that count; or with `first_tries`, from those given before any feedback."""
    problem_id = assigned.problem.id
    works = db.scalars(works_in_class(row.id).where(WorkRow.started)).all()
    students = [_answers_to(assigned, work, first_tries) for work in works]
    known = _measured(assigned, first_tries)
    groups, ungrouped, deadline = WrongAnswerGroups(), 0, time.monotonic() + SECONDS_FOR_GROUPING
    for work, student in zip(works, students, strict=True):
        if not any(one.verdict in ("partial", "incorrect") for one in student.answers):
            continue
        if known.get(work.id, (None,))[0] != student.answers:
            if time.monotonic() > deadline:
                ungrouped += 1
                continue
            own = replace(assignment, problems=(assigned,), shown={student.id: work.numbers})
            known[work.id] = student.answers, list(wrong_answers(marked_problems(own, student)[0]))
        for wrong in known[work.id][1]:
            groups.add(wrong)
    counts = tallies(Results(assignment.title, assignment.possible, students))
    return ProblemStatistics(
        parts=[part_summary(assigned, part, counts[problem_id, part], groups) for part in assigned.points],
        tries=_mean_tries(db, row.id, problem_id),
        hinted=_hinted(db, row.id, problem_id),
        ungrouped=ungrouped,
    )


@lru_cache(maxsize=64)
def _measured(
    assigned: AssignedProblem, first_tries: bool
) -> dict[int, tuple[list[AnswerResult], list[WrongAnswer]]]:
    """By work, the answers that this process last measured, and what it found."""
    return {}


def _answers_to(assigned: AssignedProblem, work: WorkRow, first_tries: bool) -> StudentResult:
    tries = [one for one in work.try_marks if one] if first_tries else []
    readable = [one for one in reversed(tries) if one["verdict"] not in ("blank", "unreadable")]
    by_part = {
        one["part"]: one
        for one in (*work.result["answers"], *readable)
        if one["problem"] == assigned.problem.id and one["part"] in assigned.points
    }
    answers = [AnswerResult(**one) for one in by_part.values()]
    return StudentResult(work.enrolment.label, work.enrolment.name, work.score, work.possible, answers)


def _mean_tries(db: Session, assignment_id: int, problem_id: str) -> dict[str, float]:
    used = (
        select(AnswerRow.part, func.count(), func.count(AnswerRow.work_id.distinct()))
        .join(WorkRow, WorkRow.id == AnswerRow.work_id)
        .where(AnswerRow.problem == problem_id, AnswerRow.used_try)
        .group_by(AnswerRow.part)
    )
    return {part: tries / students for part, tries, students in db.execute(of_class(used, assignment_id))}


def _hinted(db: Session, assignment_id: int, problem_id: str) -> dict[str, int]:
    asked = (
        select(HintRow.part, func.count(HintRow.work_id.distinct()))
        .join(WorkRow, WorkRow.id == HintRow.work_id)
        .where(HintRow.problem == problem_id)
        .group_by(HintRow.part)
    )
    return dict(db.execute(of_class(asked, assignment_id)).all())
