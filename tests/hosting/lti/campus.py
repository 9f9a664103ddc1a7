"""A site and a mock LMS that knows it, with what their users do."""

import html
import re
from datetime import timedelta
from urllib.parse import parse_qsl, urlsplit

from sqlalchemy import select, update

from grader.hosting.lti.class_lists import read_a_class_list
from grader.hosting.lti.outbox import HELD, failure_count, out_of_step
from grader.hosting.lti.platforms import save_platform
from grader.hosting.lti.rows import LmsCourseRow, MemberRow, OutboxRow
from grader.hosting.lti.sending import send_a_score
from grader.hosting.storage.columns import now
from grader.hosting.storage.tables import AssignmentRow
from grader.hosting.work.assignments import AssignmentSource, add_assignment
from grader.web.hosted.factory import site_app
from tests.hosting.helpers import HOMEWORK, RIGHT, TIP, csrf_token
from tests.hosting.lti.mock_lms import TESS, MockLms, key_pair


class Campus:
    def __init__(self, site, tool="http://localhost"):
        self.site, self.app = site, site_app(site)
        site.secret("LTI private key", lambda: key_pair("tool").pem)
        self.lms = MockLms(tool, lambda: self.app.test_client().get("/lti/jwks").json)

    def register(self, client="tool"):
        with self.site.writing() as db:
            save_platform(db, self.lms.url, client, ["1"], self.lms.urls)

    def signed(self, browser, *args, **options):
        """What the LMS has the browser post, once the site has sent it there."""
        sent = browser.post("/lti/login", data=self.lms.login(*args, **options))
        return self.lms.authorise(dict(parse_qsl(urlsplit(sent.location).query)))[1]

    def launch(self, *args, **options):
        """A new browser, with the reply to its launch as `landed`."""
        browser = self.app.test_client()
        browser.landed = browser.post("/lti/launch", data=self.signed(browser, *args, **options))
        return browser

    def post(self, browser, address, **fields):
        return browser.post(address, data=fields | {"csrf_token": csrf_token(browser.get("/lti/launch"))})

    def add_homework(self, text=HOMEWORK, context="2", client="tool", problems=()):
        """The instructor puts an assignment in the LMS. Gives the LMS's id for the link."""
        self.teacher = self.launch(TESS, context=context, client=client)
        self.course_id = int(re.search(r"courses/(\d+)", self.teacher.landed.location)[1])
        with self.site.writing() as db:
            self.assignment_id = add_assignment(
                db, self.course_id, AssignmentSource(text, problems), "Tess"
            ).id
        self.hand_back(self.post(self.teacher, self.teacher.landed.location, assignment=self.assignment_id))
        return list(self.lms.links)[-1]

    def hand_back(self, page):
        target, reply = (html.unescape(re.search(one, page.text)[1]) for one in _RETURN_FORM)
        assert self.lms.app.test_client().post(target, data={"JWT": reply}).status_code == 200

    def answer(self, browser, text=RIGHT, key=TIP):
        token = csrf_token(browser.get("/lti/launch"))
        typed = {"problem": key[0], "part": key[1], "answer": text}
        address = f"/api/assignments/{self.assignment_id}/answers"
        return browser.post(address, json=typed, headers={"X-CSRFToken": token})

    def rows(self, table, **which):
        with self.site.reading() as db:
            return db.scalars(select(table).filter_by(**which).order_by(table.id)).all()

    @property
    def assignment(self):
        return self.rows(AssignmentRow, id=self.assignment_id)[0]

    def enrolment(self, subject, is_staff=False):
        return self.rows(MemberRow, subject=subject, is_staff=is_staff)[-1].enrolment

    def read_class_list(self):
        with self.site.writing() as db:
            db.execute(update(LmsCourseRow).values(roster_due=now()))
        while read_a_class_list(self.site):
            pass

    def send(self, later=True):
        """Empties the outbox; by default once every pause is over."""
        if later:
            self.lms.a_second_passes()
            with self.site.writing() as db:
                db.execute(update(OutboxRow).values(taken_until=(past := now() - timedelta(seconds=1))))
                db.execute(update(OutboxRow).where(OutboxRow.due.is_not(None)).values(due=past))
        while send_a_score(self.site):
            pass

    def reasons(self):
        """Why each student who is not in step is not, by their name."""
        with self.site.reading() as db:
            listed = out_of_step(db, self.assignment)
            failed = {one.student.id for one in listed if one.reason not in ("", HELD)}
            assert failure_count(db, self.assignment) == len(failed)
            return {one.student.name: one.reason for one in listed}


_RETURN_FORM = (r'action="([^"]+)" data-returns', r'name="JWT" value="([^"]+)"')
