"""A student's report."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from markupsafe import Markup

from grader.course.assignment.assigned_problem import AssignedProblem
from grader.course.assignment.assignment import Assignment
from grader.course.results.records import AnswerResult, StudentResult
from grader.errors import InputError
from grader.marking.mark import Preview
from grader.marking.policy import CONVENTIONS
from grader.notation.tree import Expr
from grader.problems.problem import Problem
from grader.reports.disclosure import Disclosure
from grader.reports.part_views import PartView, part_views, statement_html
from grader.reports.readings import reading_of
from grader.reports.revealed import diagrams_html, key_html
from grader.reports.solution import solution_html
from grader.reports.templating import render


@dataclass(frozen=True)
class MarkedProblem:
    """One student's marked answers to one problem, with their own numbers."""

    item: AssignedProblem
    problem: Problem
    answers: list[AnswerResult]
    readings: dict[str, Preview]
    """By part id."""


@dataclass(frozen=True)
class _Feedback:
    question: PartView
    answer: AnswerResult
    reading: Expr | None
    diagnosis: str | None
    message: str
    key: Markup | None


@dataclass(frozen=True)
class _ProblemReport:
    problem: Problem
    statement: Markup
    score: float
    possible: float
    parts: list[_Feedback]
    diagrams: Markup | None
    solution: Markup | None


def marked_problems(assignment: Assignment, student: StudentResult) -> list[MarkedProblem]:
    works = []
    for item in assignment.items:
        problem = assignment.problem_for(item, student.dealt_as or student.id)
        answers = [answer for answer in student.answers if answer.problem == problem.id]
        readings = {answer.part: reading_of(problem, answer, item.policy) for answer in answers}
        works.append(MarkedProblem(item, problem, answers, readings))
    return works


def student_page(assignment: Assignment, student: StudentResult, works: Sequence[MarkedProblem]) -> str:
    shown = Disclosure.of(assignment.reveal)
    return render(
        "report.html",
        title=assignment.title,
        student=student,
        submitted=datetime.fromisoformat(student.submitted) if student.submitted else None,
        counted_attempt=assignment.attempts,
        sign_rule=CONVENTIONS[assignment.policy.signs],
        signs=assignment.policy.signs,
        sections=[_section(work, shown) for work in works],
    )


def _section(work: MarkedProblem, shown: Disclosure) -> _ProblemReport:
    return _ProblemReport(
        problem=work.problem,
        statement=statement_html(work.problem),
        score=sum(answer.score for answer in work.answers),
        possible=sum(answer.possible for answer in work.answers),
        parts=[_feedback(work, answer, shown) for answer in work.answers],
        diagrams=diagrams_html(work.problem, work.readings) if shown.key else None,
        solution=_solution(work) if shown.solution else None,
    )


def _solution(work: MarkedProblem) -> Markup | None:
    try:
        return solution_html(work.problem, tuple(work.item.points))
    except InputError:
        return None  # A working that cannot be written must not cost a class its marks.


def _feedback(work: MarkedProblem, answer: AnswerResult, shown: Disclosure) -> _Feedback:
    return _Feedback(
        question=part_views(work.problem)[answer.part],
        answer=answer,
        reading=work.readings[answer.part].reading,
        diagnosis=shown.diagnosis(answer.diagnosis),
        message=shown.message(answer.verdict, answer.message),
        key=key_html(work.problem, answer.part, work.item.policy) if shown.key else None,
    )
