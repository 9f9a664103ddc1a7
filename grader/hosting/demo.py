"""The example course of `grader host --demo`. Its students and their work are invented."""

import random
import secrets
from datetime import datetime, timedelta

from sqlalchemy import delete, select

from grader.course.submission import Identity
from grader.hosting.people.courses import enrol_roster, new_course
from grader.hosting.people.tokens import new_token, personal_token
from grader.hosting.site import Site
from grader.hosting.storage.columns import now
from grader.hosting.storage.tables import AccountRow, AssignmentRow, CourseRow, EnrolmentRow, SettingRow
from grader.hosting.work.assignments import AssignmentSource, add_assignment
from grader.hosting.work.handing_in import hand_in
from grader.hosting.work.stored_work import open_work
from grader.hosting.work.unmarked import ask_about_mark
from grader.marking.answer import shown_key

_NAMES = (
    "Ana Díaz, Ben Okafor, Chen Wei, Dara Novak, Eli Haddad, Farah Malik, Gus Lindqvist, Hana Sato, "
    "Ivo Petrov, Jo Mensah, Kai Keawe, Lena Fischer"
)
_SETTING = "demo course"
_LINK_LIFE = timedelta(days=7)
# What a student hands in for a part, try after try. The key goes in the braces.
_TRIES = (
    *[["{}"]] * 5,
    *[["-({})", "{}"]] * 2,
    ["2({})", "{}"],
    ["-({})"],
    ["2({})", "-({})", "({})/3"],
    ["about {} I think, see my notes ("],
    [],
)
_PAST = """format: 2
title: "Homework 1: reactions and deflections"
due: {due} UTC
tries: 3
reveal_after: solution
problems:
  - {{id: quiz-01, parts: [deflection_B], points: 2}}
  - {{id: exam-2, parts: [reaction_B, reaction_D, deflection_H]}}
"""
_OPEN = """format: 2
title: "Homework 2: your own numbers"
due: {due} UTC
late_penalty: 10% per day
tries: 3
secret: {secret}
vary: true
problems:
  - {{id: quiz-02, parts: [deflection_A], points: 2}}
  - {{id: quiz-03, parts: [deflection_B], points: 2}}
  - {{id: quiz-08, points: {{shear_diagram: 1, moment_diagram: 1, curve: 2, slope_A: 2}}}}
  - bending-01
"""


def demo_tokens(site: Site) -> dict[str, str]:
    """New tokens for the instructor and a student of the example course, which is made if it is not there."""
    with site.reading() as db:
        course = db.get(CourseRow, int(site.setting(_SETTING) or 0))
    course_id = course.id if course else _make_course(site)
    with site.writing() as db:
        people = db.scalars(
            select(EnrolmentRow).filter_by(course_id=course_id, active=True).order_by(EnrolmentRow.id)
        ).all()
        first = {one.role: one for one in reversed(people)}
        tokens = {}
        if instructor := first.get("instructor"):  # Not held to the course, so that they can make another.
            tokens["the instructor"] = new_token(db, "link", instructor.account_id, life=_LINK_LIFE)
        if student := first.get("student"):
            tokens[f"a student, {student.name}"] = personal_token(db, student, _LINK_LIFE)
    return tokens


def _make_course(site: Site) -> int:
    past, coming = now() - timedelta(days=2), now() + timedelta(days=5)
    texts = _PAST.format(due=past.date()), _OPEN.format(due=coming.date(), secret=secrets.token_hex(8))
    roster = [
        Identity(str(1001 + index), name, f"{name.split()[0].lower()}@example.edu")
        for index, name in enumerate(_NAMES.split(", "))
    ]
    with site.writing() as db:
        db.add(owner := AccountRow(name="Prof. Rivera", makes_courses=True))
        db.flush()
        course = new_course(db, "Mechanics of Materials (example)", owner)
        students = enrol_roster(db, course.id, roster).enrolments
        closed, current = (add_assignment(db, course.id, AssignmentSource(one), owner.name) for one in texts)
        db.execute(delete(SettingRow).filter_by(name=_SETTING))
        db.add(SettingRow(name=_SETTING, value=str(course.id)))
    chance = random.Random(7)
    for student in students[:-1]:
        _do_homework(site, closed, student, past - timedelta(hours=chance.uniform(2, 60)), chance)
    for student in students[1:9]:  # The first is left for the visitor.
        _do_homework(site, current, student, now() - timedelta(hours=chance.uniform(2, 30)), chance)
    work = open_work(site, current, students[1])
    query = "I took downward as positive, as we did in the lecture. Could you look at this again?"
    ask_about_mark(site, work.row.id, work.answers[0].key, query)
    return course.id


def _do_homework(
    site: Site, assignment: AssignmentRow, student: EnrolmentRow, at: datetime, chance: random.Random
) -> None:
    work = open_work(site, assignment, student)
    for key in work.assignment.points:
        right = shown_key(work.problem(key[0]), key[1]).text
        # Ben's first answer has the wrong sign, which he queries.
        is_queried = student.name.startswith("Ben") and key == next(iter(work.assignment.points))
        patterns = ["-({})"] if is_queried else chance.choice(_TRIES)
        for pattern in [one for one in patterns if one == "{}"] if key[1].endswith("diagram") else patterns:
            at += timedelta(minutes=chance.uniform(1, 6))
            text = right[1:] if pattern == "-({})" and right.startswith("-") else pattern.format(right)
            hand_in(site, assignment, student, key, text, at=at)
