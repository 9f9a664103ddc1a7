"""Nobody gets another person's work or wider rights; and the class list."""

import json

import pytest

from grader.course.submission import Identity
from grader.hosting.lti.claims import course_role
from grader.hosting.lti.rows import LmsCourseRow, MemberRow
from grader.hosting.people.courses import enrol_roster
from grader.hosting.people.tokens import personal_token
from grader.hosting.storage.tables import EnrolmentRow
from grader.hosting.work.handing_in import hand_in
from tests.hosting.helpers import RIGHT, ROSTER, TIP
from tests.hosting.lti.mock_lms import (
    ANA,
    ASSISTANT,
    BEN,
    INSTRUCTOR,
    LEARNER,
    NAMELESS,
    RECORDED,
    ROLE,
    TESS,
    TOM,
)

VOCABULARY = "http://purl.imsglobal.org/vocab/lis/v2/"


def upload(campus, roster=ROSTER):
    with campus.site.writing() as db:
        return enrol_roster(db, campus.course_id, roster).enrolments


def students(campus):
    return [one.label for one in campus.rows(EnrolmentRow, role="student", active=True)]


def test_roles_come_from_the_course_role_alone():
    wider = [f"{VOCABULARY}{one}" for one in ("institution/person#Instructor", "system/person#Administrator")]
    assert course_role([*wider, *LEARNER]) == course_role(["Learner"]) == "student"
    assert course_role([f"{ROLE}/Learner#Instructor"]) == "student"
    assert course_role(ASSISTANT) == "assistant"
    assert course_role([*LEARNER, *INSTRUCTOR]) == "instructor"
    for none in (wider, [f"{ROLE}#Mentor"], ["https://elsewhere.example/membership#Instructor"], []):
        assert course_role(none) is None


def test_a_new_user_joins_the_roster_only_on_sure_evidence(campus):
    link = campus.add_homework()
    cases = [  # What the LMS says, what the roster says, and whether they are joined.
        ({"id": "007"}, Identity("007", "A", "a@x.edu"), True),
        ({"id": "08"}, Identity("8", "B"), False),
        ({"email": "C@x.edu"}, Identity("3", "C", "c@x.edu"), True),
        ({"id": "40", "email": "d@x.edu"}, Identity("4", "D", "d@x.edu"), False),
        ({"name": "E"}, Identity("5", "E"), False),
        ({"id": "6", "name": "Somebody Else"}, Identity("6", "F"), False),
        ({"id": "70", "name": "G", "email": "g@other.edu"}, Identity("70", "G", "g@x.edu"), True),
        ({"id": "80", "email": "a@x.edu"}, Identity("80", "H"), False),
        ({"id": "90"}, Identity("9", "I", lms_id="90"), False),
    ]
    for number, (said, listed, is_joined) in enumerate(cases):
        (entry,), user = upload(campus, [listed]), f"user {number}"
        campus.lms.users[user] = said | {"roles": LEARNER}
        assert campus.launch(user, link).landed.status_code == 303
        assert (campus.enrolment(user).id == entry.id) == is_joined, said


def test_a_student_who_copies_a_classmate_s_id_and_name_gets_none_of_their_work(campus):
    link = campus.add_homework()
    ana, ben = upload(campus)
    for one in (ana, ben):
        hand_in(campus.site, campus.assignment, one, TIP, RIGHT)
    campus.launch(ANA, link)
    campus.launch(NAMELESS, link)
    copies = {
        "8": campus.lms.users[ANA],
        "9": campus.lms.users[BEN] | {"email": "own@example.edu"},
        NAMELESS: campus.lms.users[BEN],
    }
    for user, said in copies.items():
        campus.lms.users[user] = said
        assert campus.launch(user, link).get(f"/api/assignments/{campus.assignment_id}").json["score"] == 0
    campus.launch(BEN, link)
    assert [campus.enrolment(one).id for one in (ANA, BEN)] == [ana.id, ben.id]


def test_a_student_s_personal_link_never_becomes_staff_s(campus):
    link, (ana, _) = campus.add_homework(), upload(campus)
    results = f"/api/assignments/{campus.assignment_id}/results"
    with campus.site.writing() as db:
        bearer = {"Authorization": f"Bearer {personal_token(db, ana)}"}
    campus.answer(campus.launch(ANA, link))
    campus.lms.users[ANA]["roles"] = ASSISTANT
    as_staff = campus.launch(ANA, link)
    assert as_staff.get(results).status_code == 200
    assert campus.app.test_client().get(results, headers=bearer).status_code == 404
    campus.lms.users[ANA]["roles"] = LEARNER
    assert campus.launch(ANA, link).get(f"/api/assignments/{campus.assignment_id}").json["score"] == 2
    assert as_staff.get(results).status_code == 404


def test_the_class_list_is_paged_joins_the_roster_and_follows_who_leaves(either_campus):
    campus, link = either_campus, either_campus.add_homework()
    ana, _, _ = upload(campus, [*ROSTER, Identity("1003", "Cy")])
    campus.launch(TESS, link)
    assert campus.rows(LmsCourseRow)[0].roster_due
    campus.read_class_list()
    assert campus.lms.requests.count("/tool/2/members") == 3
    assert students(campus) == ["1001", "1002", "1003", campus.enrolment(NAMELESS).label]
    assert (campus.enrolment(ANA).id, campus.rows(MemberRow, subject=TOM)) == (ana.id, [])
    assert "1 student of your roster" in campus.teacher.get(f"/staff/courses/{campus.course_id}/lms").text
    campus.lms.users[BEN]["status"] = "Inactive"
    del campus.lms.users[NAMELESS]
    campus.read_class_list()
    assert students(campus) == ["1001", "1003"]
    campus.lms.users[BEN]["status"] = "Active"
    campus.read_class_list()
    assert students(campus) == [one.label for one in upload(campus)] + ["1003"]


@pytest.mark.parametrize(
    ("second_page", "words"),
    [
        (("[]", 500), "refused to list"),
        ("<html>", "could not be read"),
        ({"members": [], "context": {"id": "3"}}, "another course"),
        ({"members": [], "next": "?from=2"}, "did not come to an end"),
        ({"members": [], "next": "http://localhost:{port}/members"}, "not registered"),
    ],
)
def test_a_list_that_breaks_off_removes_nobody_and_says_why(campus, second_page, words):
    campus.launch(NAMELESS, campus.add_homework())
    if "next" in second_page:
        second_page = second_page | {"next": second_page["next"].format(port=campus.lms.server.port)}
    pages = iter([campus.lms._members, lambda **_: second_page])
    campus.lms.app.view_functions["_members"] = lambda **where: next(pages)(**where)
    campus.read_class_list()
    assert students(campus) == [campus.enrolment(NAMELESS).label]
    assert words in campus.teacher.get(f"/staff/courses/{campus.course_id}/lms").text


def test_two_users_with_one_id_wait_for_the_instructor(campus):
    link, (ana,) = campus.add_homework(), upload(campus, [Identity("1001")])
    campus.lms.users[BEN]["id"] = "1001"
    campus.launch(TESS, link)
    campus.read_class_list()
    assert ana.id not in [one.enrolment_id for one in campus.rows(MemberRow)]
    campus.answer(campus.launch(ANA, link))
    address = f"/staff/courses/{campus.course_id}/lms"
    assert campus.teacher.get(address).text.count("Join them") == 2
    ana_member, ben_member = (campus.rows(MemberRow, subject=one)[0].id for one in (ANA, BEN))
    assert campus.post(campus.teacher, f"{address}/join/{ana.id}", member=ana_member).status_code == 303
    assert campus.enrolment(ANA).label == "1001"
    assert campus.launch(ANA, link).get(f"/api/assignments/{campus.assignment_id}").json["score"] == 2
    refused = campus.post(campus.teacher, f"{address}/join/{campus.enrolment(ANA).id}", member=ben_member)
    assert refused.status_code == 400


def test_joining_sends_the_mark_that_the_roster_s_student_has(campus):
    link, (entry,) = campus.add_homework(), upload(campus, [Identity("1002", "Benjamin Okafor")])
    hand_in(campus.site, campus.assignment, entry, TIP, RIGHT)
    campus.launch(BEN, link)
    assert "has not said who" in campus.reasons()["Benjamin Okafor"]
    member = campus.rows(MemberRow, subject=BEN)[0].id
    campus.post(campus.teacher, f"/staff/courses/{campus.course_id}/lms/join/{entry.id}", member=member)
    campus.send()
    assert (campus.lms.grades[link], students(campus)) == ({BEN: 0.4}, ["1002"])


def test_a_real_moodle_s_list_calls_an_assistant_a_student_until_they_come_in(campus):
    calls = json.loads((RECORDED / "service-calls.json").read_text())
    listed = next(one["body"] for one in calls if one["case"] == "nrps" and one["method"] == "GET")
    campus.lms.app.view_functions["_members"] = lambda **_: listed
    link = campus.add_homework()
    campus.launch(TESS, link)
    campus.read_class_list()
    assert {"041203", "041238", "T9002"} <= set(students(campus)) and "T9001" not in students(campus)
    campus.launch(TOM, link)
    campus.read_class_list()
    assert "T9002" not in students(campus)
    assert campus.enrolment(TOM, is_staff=True).active
