"""A student's report."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from markupsafe import Markup

from grader.course.assignment.assigned_problem import AssignedProblem
from grader.course.assignment.assignment import Assignment
from grader.course.results.records import AnswerResult, StudentResult
from grader.errors import InputError
from grader.marking.answer import preview
from grader.marking.mark import Preview
from grader.marking.policy import CONVENTIONS, Policy
from grader.notation.tree import Expr
from grader.problems.problem import Problem
from grader.reports.disclosure import Disclosure, diagrams_html, key_html
from grader.reports.feedback import GivenAnswer, findings_html
from grader.reports.part_views import PartView, part_views, statement_html
from grader.reports.solution import solution_html
from grader.reports.templating import render


def _marked_text(answer: AnswerResult) -> str:
    return answer.answer if answer.retyped is None else answer.retyped


def _read_again(
    problem: Problem, answer: AnswerResult, policy: Policy, texts: Mapping[str, str]
) -> tuple[Preview, GivenAnswer | None]:
    """Reads a stored answer again. It has a formula only if that agrees with the reading that was marked."""
    if answer.read_as is None:
        return Preview(), None
    typed, others = _marked_text(answer), {part: text for part, text in texts.items() if part != answer.part}
    # The file that the answer came from may have used decimal commas, where the assignment does not.
    for text, comma in ((typed, policy.decimal_comma), (typed, True), (answer.read_as, False)):
        used = replace(policy, decimal_comma=comma)
        seen = preview(problem, answer.part, text, used)
        if seen.read_as == answer.read_as:
            return seen, GivenAnswer(problem, answer.part, text, used, others)
    return Preview(answer.read_as), None


@dataclass(frozen=True)
class MarkedProblem:
    """One student's marked answers to one problem, with their own numbers."""

    item: AssignedProblem
    problem: Problem
    answers: list[AnswerResult]
    readings: dict[str, Preview]
    """By part id."""
    findings: dict[str, tuple[GivenAnswer, object]]
    """By part id, for the kinds that find more in an answer than its mark."""


@dataclass(frozen=True)
class _Feedback:
    question: PartView
    answer: AnswerResult
    reading: Expr | None
    diagnosis: str | None
    message: str
    findings: Markup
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
    """The student's results by problem, each with their own numbers."""
    problems = []
    for item in assignment.problems:
        problem = assignment.problem_for(item, student.dealt_as or student.id)
        answers = [answer for answer in student.answers if answer.problem == problem.id]
        texts = {answer.part: text for answer in answers if (text := _marked_text(answer))}
        marked = MarkedProblem(item, problem, answers, {}, {})
        for answer in answers:
            marked.readings[answer.part], given = _read_again(problem, answer, item.policy, texts)
            if given and (found := given.findings()) is not None:
                marked.findings[answer.part] = given, found
        problems.append(marked)
    return problems


def student_page(assignment: Assignment, student: StudentResult, problems: Sequence[MarkedProblem]) -> str:
    shown = Disclosure.of(assignment.reveal)
    return render(
        "report.html",
        title=assignment.title,
        headings=assignment.headings,
        student=student,
        submitted=datetime.fromisoformat(student.submitted) if student.submitted else None,
        counted_attempt=assignment.attempts,
        sign_rule=CONVENTIONS[assignment.policy.signs],
        signs=assignment.policy.signs,
        sections=[_section(marked, shown) for marked in problems],
    )


def _section(marked: MarkedProblem, shown: Disclosure) -> _ProblemReport:
    return _ProblemReport(
        problem=marked.problem,
        statement=statement_html(marked.problem),
        score=sum(answer.score for answer in marked.answers),
        possible=sum(answer.possible for answer in marked.answers),
        parts=[_feedback(marked, answer, shown) for answer in marked.answers],
        diagrams=diagrams_html(marked.problem, marked.readings) if shown.key else None,
        solution=_solution(marked) if shown.solution else None,
    )


def _solution(marked: MarkedProblem) -> Markup | None:
    try:
        return solution_html(marked.problem, tuple(marked.item.points), marked.item.method)
    except InputError:
        return None  # A solution that cannot be written must not cost a class its marks.


def _feedback(marked: MarkedProblem, answer: AnswerResult, shown: Disclosure) -> _Feedback:
    # Where the instructor has given full marks, what the marker found would contradict them.
    overruled = answer.reviewed and answer.retyped is None and answer.verdict == "correct"
    found = None if overruled else marked.findings.get(answer.part)
    return _Feedback(
        question=part_views(marked.problem, marked.item.policy)[answer.part],
        answer=answer,
        reading=marked.readings[answer.part].reading,
        diagnosis=shown.diagnosis(answer.diagnosis),
        message=shown.message(answer.verdict, answer.message),
        findings=findings_html(*found, shown) if found else Markup(),
        key=key_html(marked.problem, answer.part, marked.item.policy) if shown.key else None,
    )
