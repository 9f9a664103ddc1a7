"""A site with one course in it, for the tests of everything that `grader host` does."""

import re
from dataclasses import dataclass, field
from functools import cached_property

from sqlalchemy import select

from grader.course.submission import Identity
from grader.hosting.people.courses import enrol, enrol_roster, new_course
from grader.hosting.people.tokens import new_token, personal_token
from grader.hosting.storage.tables import AccountRow, AssignmentRow, EnrolmentRow
from grader.hosting.work.assignments import AssignmentSource, add_assignment, revise_assignment
from grader.hosting.work.handing_in import Receipt, hand_in
from grader.hosting.work.stored_work import open_work
from grader.web.hosted.factory import site_app

HOMEWORK = """format: 2
title: Homework 1
tries: 3
problems:
  - {id: quiz-01, parts: [deflection_B], points: 2}
  - {id: exam-2, parts: [reaction_B, reaction_D, deflection_H]}
"""
OWN = """format: 1
id: mine
title: A cantilever
statement: A cantilever of length {L} carries {P} at its tip.
given: {P: 10 kN, L: 2 m}
vary: {P: {from: 11 kN, to: 900 kN, step: 1 kN}}
beam:
  length: L
  EI: 1000 kN*m^2
  points: {A: 0, B: L}
  supports: [{type: fixed, at: A}]
  loads: [{type: force, at: B, down: P}]
parts:
  - {id: reaction, ask: reaction(A), unit: kN}
"""
TIP = ("quiz-01", "deflection_B")
RIGHT, SIGN_SLIP = "-wL^4/(12EI)", "wL^4/(12EI)"
ROSTER = [
    Identity("1001", "Ana Díaz", "ana@example.edu"),
    Identity("1002", "Ben Okafor", "ben@example.edu"),
]


@dataclass
class ExampleCourse:
    """`people` holds the enrolments of ana, ben, assistant and instructor, the site's administrator."""

    site: object
    text: str = HOMEWORK
    people: dict = field(default_factory=dict)

    def __post_init__(self):
        with self.site.writing() as db:
            owner = AccountRow(name="Prof. Rivera", is_admin=True, makes_courses=True)
            db.add(owner)
            db.flush()
            self.course = new_course(db, "Mechanics of Materials", owner)
            self.people["instructor"] = db.scalars(
                select(EnrolmentRow).filter_by(course_id=self.course.id)
            ).one()
            self.people["assistant"] = enrol(db, self.course.id, Identity(name="Tam Assistant"), "assistant")
            self.people["ana"], self.people["ben"] = enrol_roster(db, self.course.id, ROSTER).enrolments
            self.assignment_id = add_assignment(db, self.course.id, AssignmentSource(self.text), "Prof").id

    @cached_property
    def app(self):
        return site_app(self.site)

    @property
    def assignment(self):
        with self.site.reading() as db:
            return db.get(AssignmentRow, self.assignment_id)

    def revise(self, text, problems=()):
        with self.site.writing() as db:
            revise_assignment(db, self.assignment_id, AssignmentSource(text, tuple(problems)), "Prof")

    def hand_in(self, who, key, text, **options):
        answer, _ = hand_in(self.site, self.assignment, self.people[who], key, text, **options)
        return Receipt(**answer.reply)

    def work(self, who):
        return open_work(self.site, self.assignment, self.people[who])

    def token(self, who):
        """The instructor's opens the whole site, as a password does; the others' only this course."""
        with self.site.writing() as db:
            person = self.people[who]
            return (
                new_token(db, "link", person.account_id)
                if who == "instructor"
                else personal_token(db, person)
            )

    def client(self, who):
        """A test client that sends a bearer token, and so needs no CSRF token, even for forms."""
        client = self.app.test_client()
        client.environ_base["HTTP_AUTHORIZATION"] = f"Bearer {self.token(who)}"
        return client


def csrf_token(page):
    return re.search(r'name="csrf-token" content="([^"]+)"', page.text)[1]
