"""Where a student stands in each part of a problem, as their page shows it."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cache
from typing import Any

from markupsafe import Markup
from sqlalchemy import bindparam, select

from grader.course.assignment.assigned_problem import AssignedProblem
from grader.course.results.records import AnswerResult, StudentResult
from grader.course.submission import WORKING, PartKey
from grader.hosting.site import Site
from grader.hosting.storage.prepared import PreparedStatement
from grader.hosting.storage.tables import AnswerRow, DraftRow, HintRow, QueryRow
from grader.hosting.work.handing_in import HELD, Receipt, why_not_taken
from grader.hosting.work.site_work import SiteWork
from grader.hosting.work.timing import is_held, while_open
from grader.marking.mark import Mark
from grader.problems.problem import Problem
from grader.reports.disclosure import Disclosure
from grader.reports.feedback import GivenAnswer, feedback_html
from grader.reports.part_views import part_views
from grader.web.practice.replies import hinted, previewed
from grader.web.practice.served import Exercise
from grader.web.practice.worksheet import AnswerBox

LONGEST_ANSWER = 20_000

_HELD_HTML = Markup('<p class="hint comment">{}</p>').format(HELD)


@dataclass(frozen=True)
class PastAnswer:
    text: str
    made: datetime
    used_try: bool
    mark: AnswerResult | None
    """Out of one point, as it is marked today; None while it is held."""
    told: float | None
    """The credit that the student was told at the time."""

    @property
    def has_fallen(self) -> bool:
        """Whether marking it again has lowered its mark, with no decision of the staff's to say why."""
        return self.mark is not None and not self.mark.reviewed and self.mark.score < (self.told or 0)


@dataclass(frozen=True)
class PartState:
    box: AnswerBox
    counts: AnswerResult
    """The answer that counts."""
    tries_left: int | None
    refusal: str | None
    """Why it takes no more answers."""
    history: Sequence[PastAnswer]
    queries: Sequence[QueryRow]
    hints: Sequence[Markup]
    """Those that the student has asked for."""
    has_more_hints: bool


def part_states(
    site: Site,
    work: SiteWork,
    assigned: AssignedProblem,
    result: StudentResult,
    shown: Disclosure,
    only: Collection[str] | None = None,
) -> Iterator[PartState]:
    """Every part; or `only` some, without drafts or readings, for a page that is open and has its own."""
    problem = work.problem(assigned.problem.id)
    exercise = exercise_of(assigned, problem)
    hints_used = _rows_about(site, HintRow, work, problem.id) if work.has_asked and shown.hints else ()
    drafts = {} if only else {one.part: one for one in _rows_about(site, DraftRow, work, problem.id)}
    queries = _rows_about(site, QueryRow, work, problem.id) if work.has_asked else ()
    for counts in (one for one in result.answers if one.problem == problem.id):
        if only and counts.part not in only:
            continue
        key = problem.id, counts.part
        history, refusal = list(_history(work, key)), why_not_taken(work, key)
        last = history[-1] if history else None
        text, mark = (last.text, last.mark) if last else (counts.answer, None)
        # A finished part shows the answer that counts; an open one, the last try or a draft begun since.
        if (refusal or not last) and counts.verdict != "blank":
            text, feedback = counts.answer, _feedback(work, counts, shown, work.answers)
        else:
            feedback = (
                _feedback(work, mark, shown, work.answers) if mark else _HELD_HTML if last else Markup()
            )
        draft = drafts.get(counts.part)
        if draft and not refusal and draft.text != text and not (last and last.made > draft.made):
            text, feedback = draft.text, Markup()
        box = AnswerBox(
            tag=".".join(key),
            question=part_views(problem, assigned.policy)[counts.part],
            text=text,
            preview=previewed(exercise, counts.part, text).html
            if text and (refusal or not only)
            else Markup(),
            feedback=feedback,
        )
        own_queries = [one for one in queries if one.key == key]
        level = max((one.level for one in hints_used if one.key == key), default=0)
        # Hints come from the worked solution, which is written only once somebody wants it.
        hints = hinted(shown, exercise, counts.part) if level else None
        has_more = (
            shown.hints and not refusal and counts.part != WORKING and (hints is None or level < len(hints))
        )
        yield PartState(
            box, counts, work.tries_left(key), refusal, history, own_queries, (hints or ())[:level], has_more
        )


def parts_affected(work: SiteWork, key: PartKey) -> set[str]:
    """The part, and the others whose marks an answer to it can change or release."""
    settled = {one.key for one in work.marked.tries if _is_plainly_right(one.mark)}
    answered = {one.key for one in work.answers} - settled
    return {key[1], WORKING} | {part for problem, part in answered if problem == key[0]}


def _is_plainly_right(mark: AnswerResult | None) -> bool:
    return mark is not None and mark.verdict == "correct" and mark.diagnosis is None


def exercise_of(assigned: AssignedProblem, problem: Problem) -> Exercise:
    """The assigned problem with a student's numbers, in the form that the self-check app uses."""
    return Exercise(problem, tuple(assigned.points), assigned.policy, method=assigned.method)


def _rows_about(site: Site, table: Any, work: SiteWork, problem_id: str) -> Sequence[Any]:
    """The student's drafts, queries or hints for a problem, oldest first."""
    return [row for (row,) in site.read(_about_problem(table), work=work.row.id, problem=problem_id)]


@cache
def _about_problem(table: Any) -> PreparedStatement:
    about = select(table).filter_by(work_id=bindparam("work"), problem=bindparam("problem"))
    return PreparedStatement(about.order_by(table.id))


def receipt_html(work: SiteWork, answer: AnswerRow) -> Markup:
    """The feedback on an answer as it was when it was handed in."""
    told = Receipt(**answer.reply)
    if told.verdict is None:
        return _HELD_HTML
    mark = AnswerResult(
        *answer.key,
        answer.text,
        told.verdict,
        told.credit or 0.0,
        1,
        told.diagnosis,
        told.read_as,
        told.message,
    )
    earlier = [one for one in work.answers if one.id < answer.id]
    return _feedback(work, mark, while_open(work.assignment), earlier)


def _history(work: SiteWork, key: tuple[str, str]) -> Iterator[PastAnswer]:
    held = is_held(work, key)
    for answer, marked in zip(work.answers, work.marked.tries, strict=True):
        if answer.key == key and marked.mark and marked.mark.verdict != "blank":
            mark = None if held and marked.mark.verdict != "unreadable" else marked.mark
            yield PastAnswer(answer.text, answer.made, answer.used_try, mark, answer.reply.get("credit"))


def _feedback(
    work: SiteWork, result: AnswerResult, shown: Disclosure, answers: Sequence[AnswerRow]
) -> Markup:
    policy = work.assignment.by_id[result.problem].policy
    others = {
        one.part: one.text
        for one in answers
        if one.problem == result.problem and one.part != result.part and one.used_try
    }
    given = GivenAnswer(
        work.problem(result.problem), result.part, result.retyped or result.answer, policy, others
    )
    if result.verdict == "unreadable":  # It used no try, so it gets no comments on what could be read.
        shown = Disclosure.of("verdict")
    credit = result.score / result.possible if result.possible else 0.0
    return feedback_html(
        given, Mark(result.verdict, credit, result.read_as, result.diagnosis, result.message), shown
    )
