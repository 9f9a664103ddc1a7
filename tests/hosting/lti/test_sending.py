"""The outbox: the latest score arrives, by each LMS's rules, and a failure is shown."""

import threading
from contextlib import closing
from datetime import timedelta

import pytest

from grader.hosting.lti import sending
from grader.hosting.lti.rows import LinkRow, OutboxRow
from grader.hosting.opening import open_site
from grader.hosting.storage.columns import now
from grader.hosting.storage.tables import DecisionRow
from grader.hosting.work.assignments import AssignmentSource, revise_assignment
from grader.hosting.work.deciding import decide_mark, withdraw
from grader.hosting.work.marking_again import mark_stale
from tests.hosting.helpers import HOMEWORK, TIP
from tests.hosting.lti.mock_lms import ANA, BEN, INSTRUCTOR, TESS


def override(campus, score, user=ANA):
    decide_mark(campus.site, campus.assignment, campus.enrolment(user), TIP, "Tess", score=score)


def begun(campus, users=(ANA,)):
    link = campus.add_homework()
    for user in users:
        campus.answer(campus.launch(user, link))
    return campus.lms.grades[link]


@pytest.mark.parametrize("product", ["moodle", "canvas"])
def test_answers_overrides_and_marking_again_all_reach_the_gradebook(campus, product):
    campus.lms.product, grades = product, begun(campus)
    campus.answer(campus.launch(TESS, "1"))
    campus.answer(campus.launch(ANA, "1"), "(((", ("exam-2", "reaction_B"))  # For review.
    campus.launch(BEN, "1")
    assert campus.reasons() == {"Ana Díaz": ""}
    campus.send()
    assert grades == {ANA: 2 / 5}
    override(campus, 0.5)
    override(campus, 1)
    campus.send()
    assert grades == {ANA: 1 / 5}
    with campus.site.writing() as db:
        source = AssignmentSource(HOMEWORK.replace("points: 2", "points: 7"))
        revise_assignment(db, campus.assignment_id, source, "Tess")
    mark_stale(campus.site, campus.assignment_id)
    campus.send()
    assert (grades, campus.reasons()) == ({ANA: 3.5 / 10}, {})
    assert (len(campus.lms.posts), campus.lms.requests.count("/token"), campus.lms.attempts[("1", ANA)]) == (
        3,
        2,
        0,
    )


def test_withdrawing_a_student_s_only_score_clears_the_grade(campus):
    link = campus.add_homework()
    campus.launch(ANA, link)
    override(campus, 2)
    campus.send()
    withdraw(campus.site, campus.rows(DecisionRow)[0], "Tess")
    assert campus.reasons() == {"Ana Díaz": ""}
    campus.send()
    assert (campus.lms.grades[link], campus.reasons()) == ({ANA: None}, {})


def test_a_score_that_changes_while_it_is_being_sent_is_sent_again_a_second_later(either_campus):
    campus, grades = either_campus, begun(either_campus)
    campus.lms.before_score = lambda: campus.lms.posts or override(campus, 1)
    campus.send()
    assert (grades, len(campus.lms.posts)) == ({ANA: 0.4}, 1)
    campus.send()
    assert grades == {ANA: 0.2}


def test_a_sender_that_dies_loses_nothing_even_if_the_score_returns_to_what_was_sent(campus, monkeypatch):
    grades = begun(campus)
    campus.send()
    override(campus, 1)
    with monkeypatch.context() as patch, pytest.raises(SystemExit):
        patch.setattr(sending, "_finish", lambda *_: exit())
        campus.send()
    override(campus, 2)
    with closing(open_site(campus.site.engine.url)) as restarted:
        assert (grades, sending.send_a_score(restarted)) == ({ANA: 0.2}, False)
        monkeypatch.setattr(sending, "now", lambda: now() + sending.TAKEN_FOR)
        assert sending.send_a_score(restarted)
    assert grades == {ANA: 0.4}


def test_senders_with_their_own_connections_post_each_score_once(either_campus):
    grades = begun(either_campus, (ANA, BEN))
    sites = [open_site(either_campus.site.engine.url) for _ in range(4)]
    together = threading.Barrier(len(sites))

    def send(site):
        together.wait()
        while sending.send_a_score(site):
            pass
        site.close()

    threads = [threading.Thread(target=send, args=(one,)) for one in sites]
    for step in (threading.Thread.start, threading.Thread.join):
        for thread in threads:
            step(thread)
    assert (grades, len(either_campus.lms.posts)) == ({ANA: 0.4, BEN: 0.4}, 2)


def test_failures_are_tried_again_ever_more_slowly_and_explained(campus):
    grades, pauses = begun(campus), []
    refusals = [
        (("[]", "409 Refusing score with an earlier timestamp"), "takes to be newer"),
        (("[]", 500), "locked"),
        (("[]", 404), "no longer has this grade column"),
        (("", 429, {"Retry-After": "600"}), "slow down"),
        (("", 307, {"Location": campus.lms.url + "/elsewhere"}), "never follows"),
    ]
    for refusal, words in refusals:
        campus.lms.refusals.append(refusal)
        campus.send()
        pauses.append(round((campus.rows(OutboxRow)[0].due - now()) / timedelta(seconds=2)) * 2)
        assert words in campus.reasons()["Ana Díaz"]
    assert (pauses, "/elsewhere" in campus.lms.requests) == ([2, 4, 8, 600, 32], False)
    campus.lms.tokens.clear()
    campus.send()
    assert (grades, campus.reasons()) == ({ANA: 0.4}, {})


def test_the_instructor_sees_who_is_not_in_step_and_sends_again(campus):
    campus.lms.product, campus.lms.published, grades = "canvas", False, begun(campus, (ANA, BEN))
    address = f"/staff/assignments/{campus.assignment_id}/lms"
    campus.send()
    assert campus.teacher.get(address).text.count("not published in the LMS") == 2
    campus.lms.published = True
    campus.post(campus.teacher, f"{address}/send/{campus.enrolment(BEN).id}")
    assert campus.reasons()["Ben Okafor"] == ""
    campus.post(campus.teacher, f"{address}/send")
    campus.send()
    assert "every student's latest mark" in campus.teacher.get(address).text
    grades.clear()
    campus.post(campus.teacher, f"{address}/send", everybody="")
    campus.send()
    assert grades == {ANA: 0.4, BEN: 0.4}


def test_moodle_s_silent_override_and_its_refusal_of_a_teacher_are_both_told(campus):
    grades = begun(campus, (ANA, BEN))
    grades[ANA], campus.lms.overridden = 0.9, {ANA}
    campus.lms.users[BEN]["roles"] = INSTRUCTOR
    campus.send()
    reasons = campus.reasons()
    assert "shows 18 of 20" in reasons["Ana Díaz"]
    assert reasons["Ben Okafor"].endswith(
        'student of the course there. It answered 400, "Incorrect score received".'
    )


def test_an_lms_that_is_down_is_tried_once_for_the_whole_class(campus, monkeypatch):
    begun(campus, (ANA, BEN))
    campus.lms.close()
    campus.send()
    assert [("could not be reached" in one.reason, bool(one.stamped)) for one in campus.rows(OutboxRow)] == [
        (True, True),
        (True, False),
    ]


def test_a_column_is_found_before_anybody_opens_its_link(campus):
    student = campus.launch(ANA, campus.add_homework())
    second = campus.add_homework()
    campus.answer(student)
    column = campus.lms.links[second].pop("lineItem")
    campus.send()
    assert "no grade column" in campus.reasons()["Ana Díaz"]
    campus.lms.links[second]["lineItem"] = column
    campus.send()
    assert dict(campus.lms.grades) == {second: {ANA: 0.4}}


def test_a_duplicated_link_gets_the_marks_until_it_opens_another_assignment(campus):
    begun(campus)
    first, campus.lms.links["twin"] = campus.assignment_id, campus.lms.links["1"]
    campus.launch(TESS, "twin")
    campus.send()
    assert campus.lms.grades["twin"] == campus.lms.grades["1"] == {ANA: 0.4}
    campus.lms.links["twin"] = campus.lms.links.pop(campus.add_homework())
    campus.launch(TESS, "twin")
    campus.assignment_id = first
    override(campus, 1)
    campus.send()
    assert (campus.lms.grades["1"], campus.lms.grades["twin"]) == ({ANA: 0.2}, {ANA: 0.4})
    unused = campus.rows(LinkRow, assignment_id=first)[1].id
    campus.post(campus.teacher, f"/staff/assignments/{first}/lms/forget", link=unused)
    assert len(campus.rows(LinkRow, assignment_id=first)) == 1


def test_two_registrations_on_one_lms_do_not_share_a_token(campus):
    begun(campus)
    campus.register("second")
    link = campus.add_homework(client="second")
    campus.answer(campus.launch(BEN, link, client="second"))
    campus.send()
    assert campus.lms.grades[link] == {BEN: 0.4}
    assert campus.lms.requests.count(f"/second/columns/{link}/scores") == 1


def test_a_mark_that_is_kept_from_the_student_is_kept_from_the_gradebook(campus):
    link = campus.add_homework(HOMEWORK.replace("points: 2", "points: 2, working: 5"))
    student, working = campus.launch(ANA, link), (TIP[0], "working")
    campus.answer(student, "R_A = 1", working)
    decide_mark(campus.site, campus.assignment, campus.enrolment(ANA), working, "Tess", score=5)
    campus.send()
    assert not campus.lms.grades[link][ANA] and "kept from the student" in campus.reasons()["Ana Díaz"]
    for factor in (7, 11, 13):  # Using up the tries changes no score.
        campus.answer(student, f"{factor} wL^4/(EI)")
    campus.send()
    assert (campus.lms.grades[link], campus.reasons()) == ({ANA: 0.5}, {})


def test_a_mark_that_the_outbox_missed_is_told_and_goes_with_the_next_class_list(either_campus):
    campus = either_campus
    campus.site.with_new_score.clear()
    grades = begun(campus)
    assert campus.reasons() == {"Ana Díaz": "This mark has not been sent."}
    campus.read_class_list()
    campus.send()
    assert (grades, campus.reasons()) == ({ANA: 0.4}, {})
