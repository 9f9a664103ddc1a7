"""Courses, links, copies and due dates; and a real Moodle's launches, replayed."""

import json
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime

import jwt

from grader.hosting.lti.platforms import save_platform
from grader.hosting.lti.rows import LmsCourseRow
from grader.hosting.storage.tables import AssignmentRow, CourseRow, EnrolmentRow, OwnProblemRow
from grader.hosting.work.assignments import source_of
from grader.hosting.work.deciding import extend
from tests.hosting.helpers import HOMEWORK, OWN, ExampleCourse
from tests.hosting.lti.mock_lms import ANA, BEN, NAMELESS, RECORDED, SPEC, TESS, TOM, key_pair

COPIED = {"$Context.id.history": "2"}


def test_the_instructor_s_choice_makes_a_link_with_a_column_and_a_due_date(campus):
    link = campus.add_homework(HOMEWORK + "due: 2099-09-14 23:59 America/Chicago\n")
    item = campus.lms.links[link]
    assert (item["title"], item["lineItem"]["scoreMaximum"]) == ("Homework 1", 5)
    assert item["submission"] == {"endDateTime": "2099-09-14T23:59:59-05:00"}
    assert [one.title for one in campus.rows(CourseRow)] == ["Mechanics 2"]
    assert "made already" in campus.teacher.get(campus.teacher.landed.location).text
    for student in (ANA, NAMELESS):
        browser = campus.launch(student, link)
        assert "Homework 1" in browser.get(browser.landed.location).text
        assert campus.answer(browser).json["verdict"] == "correct"


def test_only_an_instructor_makes_a_course_or_chooses(campus):
    assert "not set up yet" in campus.launch(ANA, "1").landed.text
    assert [campus.launch(one).landed.status_code for one in (ANA, TOM)] == [403, 403]
    refused = campus.launch(TESS, back="https://elsewhere.example").landed
    assert "not registered" in refused.text
    assert campus.rows(CourseRow) == []


def test_another_course_s_assignment_is_neither_chosen_nor_opened(campus):
    link, other = campus.add_homework(), ExampleCourse(campus.site)
    teacher = campus.launch(TESS)
    assert campus.post(teacher, teacher.landed.location, assignment=other.assignment_id).status_code == 400
    campus.register("second")
    for elsewhere in (
        {"context": "3"},
        {"context": "3", "variables": {"$Context.id.history": "9"}},
        {"context": "3", "variables": COPIED, "client": "second"},
    ):
        for user in (TESS, ANA):
            page = campus.launch(user, link, **elsewhere).landed
            assert (page.status_code, "another course" in page.text) == (403, True)
    campus.lms.links[link]["custom"]["assignment"] = str(other.assignment_id)
    assert campus.launch(TESS, link).landed.status_code == 403
    assert len(campus.rows(CourseRow)) == 2


def test_a_copied_course_gets_its_own_assignment_with_no_work(either_campus):
    campus = either_campus
    link = campus.add_homework(HOMEWORK + "  - mine\nsecret: autumn\n", problems=(("mine", OWN),))
    campus.answer(campus.launch(ANA, link))
    campus.lms.links["copy"] = campus.lms.links[link]
    browsers = [campus.launch(user, "copy", "3", variables=COPIED) for user in (ANA, TESS)]
    original, copy = campus.rows(AssignmentRow)
    assert browsers[0].landed.location == f"/assignments/{copy.id}"
    assert browsers[0].get(f"/api/assignments/{copy.id}").json["score"] == 0
    assert [one.get(f"/api/assignments/{original.id}").status_code for one in browsers] == [404, 404]
    assert [one.problem for one in campus.rows(OwnProblemRow, course_id=copy.course_id)] == ["mine"]
    with campus.site.reading() as db:
        assert "autumn" not in source_of(db, copy.id).text
    campus.send()
    assert dict(campus.lms.grades) == {link: {ANA: 2 / campus.lms.links[link]["lineItem"]["scoreMaximum"]}}


def test_a_copy_of_closed_work_waits_for_new_dates_and_a_deleted_one_stays_deleted(campus):
    link = campus.add_homework(HOMEWORK + "due: 2020-01-01 12:00 UTC\nreveal_after: solution\n")
    student = campus.launch(ANA, link, "3", variables=COPIED)
    copy = campus.rows(AssignmentRow)[1]
    assert "not ready yet" in student.landed.text
    assert student.get(f"/assignments/{copy.id}").status_code == 404
    with campus.site.writing() as db:
        db.delete(db.get(AssignmentRow, copy.id))
    assert "has been deleted" in campus.launch(ANA, link, "3", variables=COPIED).landed.text


def test_a_link_made_by_hand_is_given_its_assignment_by_the_instructor(campus):
    campus.add_homework()
    assert campus.launch(ANA, "plain").landed.location == f"/courses/{campus.course_id}"
    teacher = campus.launch(TESS, "plain")
    campus.post(teacher, teacher.landed.location, assignment=campus.assignment_id)
    student = campus.launch(ANA, "plain")
    assert student.landed.location == f"/assignments/{campus.assignment_id}"
    campus.answer(student)
    campus.send()
    assert campus.lms.grades["plain"] == {ANA: 0.4}


def test_a_student_has_the_lms_s_due_date_unless_staff_give_another(campus):
    link = campus.add_homework(HOMEWORK + "due: 2090-01-01 12:00 UTC\n")

    def year_due(user, **variables):
        browser = campus.launch(user, link, variables=variables)
        return browser.get(f"/api/assignments/{campus.assignment_id}").json["due"][:4]

    canvas = {"$Canvas.assignment.dueAt.iso8601": "2091-03-01T05:59:59Z"}
    own = {"$ResourceLink.submission.user.endDateTime": "2092-03-01T00:00:00-06:00"}
    assert [year_due(ANA, **canvas), year_due(BEN), year_due(ANA, **canvas, **own)] == [
        "2091",
        "2090",
        "2092",
    ]
    assert year_due(ANA) == "2090"
    later = datetime.fromisoformat("2093-06-01T00:00Z")
    extend(campus.site, campus.assignment, campus.enrolment(ANA), later, "Tess")
    assert year_due(ANA, **canvas) == "2093"


def test_a_code_connects_the_lms_to_a_course_that_was_made_here(either_campus):
    campus, made = either_campus, ExampleCourse(either_campus.site)
    page = made.client("instructor").post(f"/staff/courses/{made.course.id}/lms/code")
    code = page.text.partition("<code>")[2].partition("<")[0]
    teacher = campus.launch(TESS)
    address = f"/staff/courses/{campus.rows(LmsCourseRow)[0].course_id}/lms/connect"
    assert campus.post(teacher, address, code="wrong").status_code == 400
    choosing = campus.post(teacher, address, code=code).location
    campus.hand_back(campus.post(teacher, choosing, assignment=made.assignment_id))
    assert [one.id for one in campus.rows(CourseRow)] == [made.course.id]
    campus.launch(ANA, "1")
    assert campus.enrolment(ANA).id == made.people["ana"].id
    assert teacher.get("/admin/lms").status_code == 403
    again = campus.launch(TESS, context="3")
    address = f"/staff/courses/{campus.rows(LmsCourseRow)[1].course_id}/lms/connect"
    assert campus.post(again, address, code=code).status_code == 400


def test_a_real_moodle_s_launches(campus):
    """Each is signed anew, as it came but for its times, its nonce, its server and its link's key."""

    def replay(name, key=None):
        text = (RECORDED / f"{name}.json").read_text().replace("http://127.0.0.1:47180", campus.lms.url)
        claims, browser = json.loads(text)["claims"], campus.app.test_client()
        with campus.site.writing() as db:
            save_platform(db, claims["iss"], claims["aud"], ["1", "2"], campus.lms.urls)
        posted = campus.signed(browser, TESS, client=claims["aud"])
        nonce = jwt.decode(posted["id_token"], options={"verify_signature": False})["nonce"]
        claims |= {"nonce": nonce, "iat": int(time.time()), "exp": int(time.time()) + 60}
        claims[SPEC + "lti/claim/custom"]["assignment"] = key
        token = jwt.encode(claims, key_pair("lms").private, "RS256")
        return browser.post("/lti/launch", data=posted | {"id_token": token}), browser

    landed, teacher = replay("LtiDeepLinkingRequest-user3-http")
    assert "Mechanics of Materials" in teacher.get(landed.location).text
    link = campus.add_homework(client="elLkAKJcx5rv6jJ")
    key, home = campus.lms.links[link]["custom"]["assignment"], f"/assignments/{campus.assignment_id}"
    assert replay("LtiResourceLinkRequest-user5-http", key)[0].location == home
    amara = campus.enrolment("5")
    assert (amara.label, amara.name, amara.login) == ("041203", "Amara Okafor", "aokafor")
    landed, administrator = replay("LtiResourceLinkRequest-admin-http", key)
    assert [administrator.get(one).status_code for one in (landed.location, "/admin/lms")] == [200, 403]
    assert replay("LtiResourceLinkRequest-copied-course", key)[0].location not in (home, None)
    assert [one.title for one in campus.rows(CourseRow)] == [
        "Mechanics of Materials",
        "Mechanics of Materials, spring",
    ]
    # The same course, through a second registration that is told no names.
    assert "another course" in replay("LtiResourceLinkRequest-user9-https", key)[0].text
    with campus.site.writing() as db:
        db.get(LmsCourseRow, 1).deployment, db.get(LmsCourseRow, 1).platform_id = "2", 3
    assert replay("LtiResourceLinkRequest-user9-https", key)[0].location == home
    assert (campus.enrolment("9").label, campus.enrolment("9").name) == ("041231", "")


def test_first_launches_at_one_moment_make_one_course_and_one_copy(either_campus):
    campus, link = either_campus, either_campus.add_homework()
    browsers = [campus.app.test_client() for _ in range(4)]
    posts = [
        campus.signed(one, user, link, "3", variables=COPIED)
        for one, user in zip(browsers, [ANA, BEN] * 2, strict=True)
    ]
    with ThreadPoolExecutor(4) as pool:
        landed = list(pool.map(lambda one, posted: one.post("/lti/launch", data=posted), browsers, posts))
    _, copy = campus.rows(AssignmentRow)
    assert {one.location for one in landed} == {f"/assignments/{copy.id}"}
    assert len(campus.rows(EnrolmentRow, course_id=copy.course_id)) == 2
