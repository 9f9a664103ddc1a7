"""Every route of the site, as every kind of visitor. A new route is walked without being listed here."""

import re
from urllib.parse import quote

import pytest
from sqlalchemy import select

from grader.course.submission import Collected, Identity, Response, Submission
from grader.hosting.opening import open_site
from grader.hosting.people.courses import enrol
from grader.hosting.people.rights import NAMED_ROWS, Who
from grader.hosting.people.tokens import personal_token
from grader.hosting.storage.columns import TableRow
from grader.hosting.storage.database import sqlite_url
from grader.hosting.storage.tables import AccountRow, OwnProblemRow, QueryRow, TokenRow
from grader.hosting.work.deciding import decide_mark
from grader.hosting.work.unmarked import ask_about_mark, save_draft
from grader.hosting.work.uploading import add_upload
from grader.reports.disclosure import key_html
from tests.hosting.helpers import HOMEWORK, OWN, ROSTER, TIP, ExampleCourse, csrf_token

SECRET = "the-secret-of-the-numbers"
BENS = ["Okafor", "ben@example.edu", "31415", "27182", "Ben asks", "Told to Ben"]
MEMBERS = {"ana", "assistant", "instructor", "instructor by a personal link"}
# Who gets past each rule. Everybody else must be refused.
LET_IN = {
    Who.SIGNED_IN: {*MEMBERS, "another course's instructor", "a student who has left"},
    Who.COURSE_MAKER: {"instructor", "another course's instructor"},
    Who.ADMIN: {"instructor", "another course's instructor"},
    Who.MEMBER: MEMBERS,
    Who.STAFF: MEMBERS - {"ana"},
    Who.INSTRUCTOR: MEMBERS - {"ana", "assistant"},
}
VISITORS = ["nobody", *sorted(LET_IN[Who.SIGNED_IN])]


class Walk:
    """A course in which Ben has done some of everything, and the address of every route about it."""

    def __init__(self, site):
        self.other = ExampleCourse(site)
        self.course = course = ExampleCourse(site, HOMEWORK + f"secret: {SECRET}\nreveal: solution\n")
        self.site, self.app, ben = site, course.app, course.people["ben"]
        course.hand_in("ben", TIP, "31415 wL^4/EI")
        save_draft(site, course.work("ben").row.id, TIP, "27182")
        work = decide_mark(site, course.assignment, ben, TIP, "Prof", comment="Told to Ben")
        ask_about_mark(site, work.row.id, TIP, "Ben asks")
        sheet = Submission(ROSTER[1], {TIP: Response("31415")}, "a.csv")
        upload = add_upload(site, course.assignment, "a.csv", Collected([sheet]), "Prof")
        with site.writing() as db:
            db.add(own := OwnProblemRow(course_id=course.course.id, problem="mine", text=OWN))
            db.get(AccountRow, course.people["instructor"].account_id).password_hash = "scrypt:stored"
            gone = enrol(db, course.course.id, Identity("1003", "Cy"))
            gone.active = False
            self.tokens = {
                "a student who has left": personal_token(db, gone),
                "instructor by a personal link": personal_token(db, course.people["instructor"]),
            }
            query = db.scalars(select(QueryRow.id)).one()
        self.tokens |= {who: course.token(who) for who in ("ana", "assistant", "instructor")}
        self.tokens["another course's instructor"] = self.other.token("instructor")
        self.arguments = {
            "course_id": course.course.id,
            "assignment_id": course.assignment_id,
            "enrolment_id": ben.id,
            "own_problem_id": own.id,
            "query_id": query,
            "decision_id": work.decisions[0].id,
            "upload_id": upload.id,
        }

    def requests(self, **instead):
        """The rule, method and address of each route. Arguments that name no row get a likely value."""
        known = {"name": "site.css", "problem": TIP[0], "problem_id": TIP[0], "part": TIP[1]}
        known |= self.arguments | instead
        for route in self.app.url_map.iter_rules():
            address = re.sub(r"<(?:[^>]+:)?(\w+)>", lambda at: quote(str(known.get(at[1], 1))), route.rule)
            for method in sorted(route.methods - {"HEAD", "OPTIONS"}):
                yield self.app.view_functions[route.endpoint].rule, method, address, route

    def open(self, visitor, method, address):
        headers = {"Authorization": f"Bearer {self.tokens[visitor]}"} if visitor != "nobody" else {}
        return self.app.test_client().open(address, method=method, headers=headers)

    def everything_stored(self):
        with self.site.reading() as db:
            return [db.execute(select(table)).all() for table in TableRow.metadata.sorted_tables]


@pytest.fixture(scope="module")
def walk(tmp_path_factory):
    site = open_site(sqlite_url(tmp_path_factory.mktemp("rights") / "site.sqlite3"))
    yield Walk(site)
    site.close()


def test_only_the_expected_routes_are_open_to_the_public_or_to_students(walk):
    assert walk.arguments.keys() == NAMED_ROWS.keys()
    for rule, _, _, route in walk.requests():
        if rule.who is Who.ANYONE:
            assert re.fullmatch(
                r"asset|table\.page|site\.(home|health)|(signing_in|lti\w*)\..+", route.endpoint
            )
            assert not route.arguments & NAMED_ROWS.keys()
        elif rule.who is Who.MEMBER:
            assert re.fullmatch(r"(student\w*|api|lti\w*)\..+", route.endpoint)
        elif rule.who not in (Who.STAFF, Who.INSTRUCTOR):
            assert not route.arguments & NAMED_ROWS.keys(), "this rule checks no course"
        assert rule.csrf or route.rule.startswith("/lti/")


@pytest.mark.parametrize("visitor", VISITORS)
def test_whoever_a_rule_leaves_out_is_refused_and_changes_nothing(walk, visitor):
    before = walk.everything_stored()
    for rule, method, address, _ in walk.requests():
        if rule.who is not Who.ANYONE and visitor not in LET_IN[rule.who]:
            status = walk.open(visitor, method, address).status_code
            assert status in ((401,) if visitor == "nobody" else (403, 404)), (method, address)
    assert walk.everything_stored() == before


@pytest.mark.parametrize("visitor", VISITORS)
def test_no_page_shows_what_its_visitor_may_not_see(walk, visitor):
    assigned = walk.course.work("ana").assignment.problems[0]
    keys = ["w*L^4/(12*EI)", str(key_html(assigned.problem, TIP[1], assigned.policy))]
    with walk.site.reading() as db:
        hidden = [walk.site.setting("cookie key"), "scrypt:", *db.scalars(select(TokenRow.hash))]
    hidden += [SECRET] * (visitor not in LET_IN[Who.INSTRUCTOR])
    hidden += BENS * (visitor not in LET_IN[Who.STAFF]) + keys * (visitor in ("nobody", "ana"))
    for rule, method, address, _ in walk.requests():
        if method == "GET" and (rule.who is Who.ANYONE or visitor in LET_IN[rule.who]):
            reply = walk.open(visitor, method, address + "?show=solution")
            assert reply.status_code < 500, address
            assert [one for one in hidden if one.encode() in reply.data] == [], address


def test_an_address_cannot_mix_two_courses_or_overflow(walk):
    for enrolment in (walk.other.people["ben"].id, 10**30):
        for _, method, address, route in walk.requests(enrolment_id=enrolment):
            if "enrolment_id" in route.arguments:
                assert walk.open("instructor", method, address).status_code == 404
    assert walk.open("ana", "GET", f"/api/assignments/{10**30}").status_code == 404


def test_a_cookie_without_its_csrf_token_changes_nothing(walk):
    browser = walk.app.test_client()
    page = browser.get(f"/in/{walk.tokens['instructor']}", follow_redirects=True)
    before = walk.everything_stored()
    for rule, method, address, _ in walk.requests():
        if method != "GET" and rule.csrf:
            reply = browser.open(address, method=method, headers={"X-In-Place": "1"})
            assert (reply.status_code, "out of date" in reply.json["error"]) == (400, True), address
    assert walk.everything_stored() == before
    assert browser.post("/sign-out", data={"csrf_token": csrf_token(page)}).status_code == 303


def test_a_route_that_declares_no_rule_is_closed(example):
    example.app.add_url_rule("/forgotten", "forgotten", lambda: "open")
    assert example.client("instructor").get("/forgotten").status_code == 403
