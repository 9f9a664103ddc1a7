"""One student's work, and what staff decide: marks, extensions, tries and replies to queries."""

from dataclasses import dataclass, replace

from flask import request
from flask.typing import ResponseReturnValue
from markupsafe import Markup
from sqlalchemy import func, select, update

from grader.course.results.records import AnswerResult
from grader.course.scoring.tries import Try
from grader.course.submission import PartKey
from grader.english import counted, points_text
from grader.errors import InputError
from grader.hosting.people.courses import of_class
from grader.hosting.people.rights import Who
from grader.hosting.storage.columns import now
from grader.hosting.storage.tables import AssignmentRow, DecisionRow, EnrolmentRow, HintRow, QueryRow
from grader.hosting.teaching.local_dates import moment_in
from grader.hosting.teaching.reviewing import check_retyped
from grader.hosting.work import deciding
from grader.hosting.work.site_work import SiteWork
from grader.hosting.work.stored_work import open_work
from grader.hosting.work.timing import Dates, closed_for_all
from grader.notation.tree import Expr
from grader.reports.disclosure import Disclosure, key_html
from grader.reports.feedback import findings_html
from grader.reports.part_views import PartView, part_views, statement_html
from grader.reports.student_page import MarkedProblem, marked_problems
from grader.web.hosted.visits import allow, visit
from grader.web.instructor.common import (
    current_assignment,
    field,
    go_to,
    long_field,
    number_field,
    paged,
    required_part,
    routes,
    shown_again,
    staff_page,
    when,
)

_WORK = "/assignments/<int:assignment_id>/students/<int:enrolment_id>"
CARDS_ON_A_PAGE = 10


@dataclass(frozen=True)
class _AnsweredPart:
    """All that staff see of one part of a student's work."""

    key: PartKey
    question: PartView
    answer: AnswerResult
    reading: Expr | None
    findings: Markup
    right_answer: Markup
    tries: list[Try]
    tries_left: int | None


def _answered_parts(work: SiteWork, marked: MarkedProblem) -> list[_AnsweredPart]:
    parts = []
    for answer in marked.answers:
        key, found = answer.key, marked.findings.get(answer.part)
        parts.append(
            _AnsweredPart(
                key=key,
                question=part_views(marked.problem, marked.item.policy)[answer.part],
                answer=answer,
                reading=marked.readings[answer.part].reading,
                findings=findings_html(*found, Disclosure.of("solution")) if found else Markup(),
                right_answer=key_html(marked.problem, answer.part, marked.item.policy),
                tries=[one for one in work.marked.tries if one.key == key],
                tries_left=work.tries_left(key),
            )
        )
    return parts


@routes.get(_WORK)
@allow(Who.STAFF)
def student_work(assignment_id: int, enrolment_id: int) -> str:
    current = visit()
    work = open_work(current.site, current.assignment, current.row("enrolment_id"))
    hints = select(HintRow.problem, HintRow.part, func.count()).filter_by(work_id=work.row.id)
    return staff_page(
        "instructor/assignment/student_work.html",
        work=work,
        dates=Dates.of(work.assignment, work.own_due),
        problems=[
            (marked.problem, statement_html(marked.problem), _answered_parts(work, marked))
            for marked in marked_problems(work.assignment, work.marked.result)
        ],
        hints={
            (one[0], one[1]): one[2]
            for one in current.db.execute(hints.group_by(HintRow.problem, HintRow.part))
        },
        queries=current.db.scalars(
            select(QueryRow).filter_by(work_id=work.row.id).order_by(QueryRow.id)
        ).all(),
        decisions=current.db.scalars(
            select(DecisionRow).filter_by(work_id=work.row.id).order_by(DecisionRow.id)
        ).all(),
    )


def _back_to_work(message: str, enrolment_id: int) -> ResponseReturnValue:
    return go_to("student_work", message, enrolment_id=enrolment_id)


def retyped_or_score() -> tuple[str | None, float | None]:
    retype, score = long_field("retype").strip() or None, number_field("score", "The score")
    if retype is not None and score is not None:
        raise InputError("Give either a score or a retyped answer, not both.")
    return retype, score


def _work_as_seen(row: AssignmentRow, student: EnrolmentRow, key: PartKey) -> SiteWork:
    """The work, unless it has an answer that staff have not seen: a score covers every answer so far."""
    work = open_work(visit().site, row, student)
    if field("answers") not in ("", str(sum(one.key == key for one in work.answers))):
        raise InputError("They have just handed in another answer to that part. Look at it, and save again.")
    return work


@routes.post(f"{_WORK}/mark")
@allow(Who.STAFF)
@shown_again(student_work)
def override(assignment_id: int, enrolment_id: int) -> ResponseReturnValue:
    current, student, key = visit(), visit().row("enrolment_id"), required_part()
    retype, score = retyped_or_score()
    work = _work_as_seen(current.assignment, student, key)
    if retype is not None:
        check_retyped(work, key, retype)
    comment = long_field("comment")
    result = deciding.decide_mark(
        current.site,
        current.assignment,
        student,
        key,
        current.name,
        retype=retype,
        score=score,
        comment=comment,
    ).marked.result
    total = f"{points_text(result.score)} out of {points_text(result.possible)}"
    return _back_to_work(f"Saved. Their score is now {total}.", enrolment_id)


@routes.post(f"{_WORK}/extension")
@allow(Who.STAFF)
@shown_again(student_work)
def give_extension(assignment_id: int, enrolment_id: int) -> ResponseReturnValue:
    current = visit()
    due = moment_in(field("day"), field("time"), current.course.zone)
    if (usual := Dates.of(current_assignment()).due) and due < usual:
        raise InputError(f"That is before the class's due date, {when(usual)}. Give a later one.")
    work = open_work(current.site, current.assignment, current.row("enrolment_id"))
    if not (work.own_due or work.assignment.due or work.assignment.closes):
        raise InputError("This assignment has no due date, so nobody needs an extension.")
    shown = work.assignment.reveal, work.assignment.reveal_after
    was_out = closed_for_all(current.site, assignment_id, work.assignment) and {"key", "solution"} & set(
        shown
    )
    deciding.extend(current.site, current.assignment, work.enrolment, due, current.name)
    warning = " The class has already been able to see the right answers." if was_out else ""
    return _back_to_work(f"Their work is now due {when(due)}.{warning}", enrolment_id)


@routes.post(f"{_WORK}/tries")
@allow(Who.STAFF)
@shown_again(student_work)
def give_tries(assignment_id: int, enrolment_id: int) -> ResponseReturnValue:
    current, count = visit(), int(number_field("count", "The number of tries") or 0)
    key = required_part() if field("part") else None
    work = deciding.give_tries(
        current.site, current.assignment, current.row("enrolment_id"), key, count, current.name
    )
    given = f"{counted(count, 'more try')} at {'that' if key else 'every'} part"
    return _back_to_work(f"They have {given}.{_if_closed(work)}", enrolment_id)


def _if_closed(work: SiteWork) -> str:
    closed = Dates.of(work.assignment, work.own_due).has_closed()
    return " The work has closed, so they need an extension to use another try." if closed else ""


@routes.post("/assignments/<int:assignment_id>/decisions/<int:decision_id>/undo")
@allow(Who.STAFF)
def undo(assignment_id: int, decision_id: int) -> ResponseReturnValue:
    decision = visit().row("decision_id")
    if decision.work is None:
        raise InputError("An instructor restores a dropped part on the page of its problem.")
    deciding.withdraw(visit().site, decision, visit().name)
    return _back_to_work("Undone.", decision.work.enrolment_id)


@routes.get("/assignments/<int:assignment_id>/queries")
@allow(Who.STAFF)
def queries(assignment_id: int, query_id: int | None = None) -> str:
    current, answered = visit(), request.args.get("show") == "answered"
    wanted = of_class(select(QueryRow).join(QueryRow.work), assignment_id)
    wanted = wanted.where(QueryRow.reply.is_not(None) if answered else QueryRow.reply.is_(None))
    ids = current.db.scalars(
        wanted.with_only_columns(QueryRow.id).order_by(QueryRow.replied.desc(), QueryRow.id)
    )
    page, cards = paged(ids.all(), CARDS_ON_A_PAGE), []
    for query in (current.db.get_one(QueryRow, one) for one in page.items):
        work = open_work(current.site, current.assignment, query.work.enrolment)
        only = tuple(one for one in work.assignment.problems if one.problem.id == query.problem)
        marked = marked_problems(replace(work.assignment, problems=only), work.marked.result)
        parts = [part for one in marked for part in _answered_parts(work, one) if part.key == query.key]
        cards.append((query, work.enrolment, parts[0] if parts else None))
    return staff_page(
        "instructor/assignment/queries.html",
        page=page,
        cards=cards,
        answered=answered,
        statement=statement_html,
    )


@routes.post("/assignments/<int:assignment_id>/queries/<int:query_id>")
@allow(Who.STAFF)
@shown_again(queries)
def reply(assignment_id: int, query_id: int) -> ResponseReturnValue:
    current, query = visit(), visit().row("query_id")
    text, score = long_field("reply").strip(), number_field("score", "The score")
    if not text:
        raise InputError("Write a reply to the student.")
    if query.reply is not None:
        raise InputError(
            f"{query.replied_by} has answered that query already. Yours was not sent: {text[:500]}"
        )
    row, student = query.work.assignment, query.work.enrolment
    if score is not None:
        _work_as_seen(row, student, query.key)
        deciding.decide_mark(current.site, row, student, query.key, current.name, score=score)
    said = f"{student.name or student.label} will see your reply beside the part."
    if field("another_try"):
        said += _if_closed(deciding.give_tries(current.site, row, student, query.key, 1, current.name))
    with current.site.writing() as db:
        db.execute(
            update(QueryRow).filter_by(id=query_id).values(reply=text, replied_by=current.name, replied=now())
        )
    return go_to("queries", said)
