"""The site's JSON API."""

import re

import pytest
from sqlalchemy import update

from grader.hosting.storage.tables import AssignmentRow
from tests.hosting.helpers import HOMEWORK, OWN, RIGHT, SIGN_SLIP, TIP


def send(example, answer, who="ana", route="answers", **fields):
    body = {"problem": TIP[0], "part": TIP[1], "answer": answer, **fields}
    return example.client(who).post(f"/api/assignments/{example.assignment_id}/{route}", json=body)


def view(example, who="ana", route=""):
    return example.client(who).get(f"/api/assignments/{example.assignment_id}{route}")


def test_an_answer_is_marked_stored_and_listed(example):
    first = send(example, SIGN_SLIP, request_id="a").json
    assert (
        first.items() >= {"verdict": "partial", "credit": 0.5, "diagnosis": "sign", "tries_left": 2}.items()
    )
    assert first["read_as"] and first["message"] in first["html"]
    assert send(example, RIGHT, request_id="b").json["verdict"] == "correct"
    assert send(example, SIGN_SLIP, request_id="a").json == first
    assert send(example, SIGN_SLIP, request_id="c").status_code == 409
    assert send(example, "0", "ben", request_id="a").json["verdict"] == "incorrect"
    own = view(example).json
    assert (own["score"], own["possible"], [one["id"] for one in own["problems"]]) == (
        2,
        5,
        [TIP[0], "exam-2"],
    )
    expected = {"id": TIP[1], "answer": RIGHT, "verdict": "correct", "tries_left": 1}
    assert own["problems"][0]["parts"][0].items() >= expected.items()
    results = view(example, "assistant", "/results").json
    assert [(one["id"], one["score"]) for one in results["students"]] == [("1001", 2), ("1002", 0)]
    assert (results["format"], results["students"][0]["answers"][0]["answer"]) == (1, RIGHT)


def test_each_student_is_given_and_marked_on_their_own_numbers(example):
    example.revise("format: 2\ntitle: A\nsecret: s\nproblems: [mine]\n", [("mine", OWN)])
    ana, ben = (view(example, who).json["problems"][0]["given"]["P"] for who in ("ana", "ben"))
    verdicts = [send(example, load, problem="mine", part="reaction").json["verdict"] for load in (ben, ana)]
    assert verdicts == ["incorrect", "correct"]


def test_a_student_is_told_when_marking_again_has_lowered_a_mark(example):
    send(example, SIGN_SLIP)
    page = f"/assignments/{example.assignment_id}/problems/1"
    example.revise(HOMEWORK + "credit: {sign: 75%}\n")
    assert "earns less than you were told" not in example.client("ana").get(page).text
    example.revise(HOMEWORK + "credit: {sign: 25%}\n")
    assert "earns less than you were told" in example.client("ana").get(page).text


def test_no_hint_is_given_beyond_reveal(example):
    example.revise(HOMEWORK + "reveal: verdict\n")
    reply = send(example, SIGN_SLIP)
    assert (reply.json["diagnosis"], reply.json["message"]) == (None, "")
    assert "sign looks" not in reply.text + example.client("ana").get("/assignments/1/problems/1").text


def test_a_preview_reads_without_marking(example):
    reply = send(example, RIGHT, route="preview").json
    assert reply["read_as"] == "-w*L^4/(12*EI)" and "verdict" not in reply
    assert example.work("ana").answers == []


def test_nothing_is_shown_or_taken_before_it_opens(example):
    example.revise(HOMEWORK + "opens: 2999-01-01 UTC\n")
    assert view(example).json["problems"] == []
    assert {send(example, RIGHT, route=one).status_code for one in ("answers", "preview", "drafts")} == {409}
    page = example.client("ana").get("/assignments/1/problems/1", follow_redirects=True).text
    assert "Opens 1 January 2999" in page and "antilever" not in page
    with example.site.writing() as db:
        db.execute(update(AssignmentRow).values(published=False))
    assert [view(example, who).status_code for who in ("ana", "assistant")] == [404, 200]


@pytest.mark.parametrize(
    ("fields", "status"),
    [
        ({"answer": 3}, 400),
        ({"answer": "1" * 30_000}, 400),
        ({"answer": "1" * 300_000}, 413),
        ({"answer": "1", "part": "choice"}, 404),
        ({"answer": "1", "request_id": ["a"]}, 400),
    ],
)
def test_a_bad_request_is_explained_and_stores_nothing(example, fields, status):
    reply = send(example, **fields)
    assert (reply.status_code, bool(reply.json["error"]), example.work("ana").answers) == (status, True, [])


@pytest.mark.parametrize("header", ["", "Bearer", "Bearer wrong", "Basic YTpi", "Bearer a=b"])
def test_a_token_is_needed(example, header):
    reply = example.app.test_client().post("/api/assignments/1/answers", headers={"Authorization": header})
    assert (reply.status_code, reply.headers["WWW-Authenticate"]) == (401, "Bearer")


FINAL = "v_B = -w*L^4/(12*EI)"


def test_checking_working_tests_no_answer_that_can_still_be_handed_in(example):
    def statuses(who):
        address = "/api/assignments/1/problems/1/working"
        replies = (example.client(who).post(address, json={"text": one}) for one in (FINAL, FINAL + "/2"))
        return [
            one.json["lines"][0]["status"] if one.status_code == 200 else one.status_code for one in replies
        ]

    example.hand_in("ben", TIP, RIGHT)
    assert (statuses("ana"), statuses("ben")) == (["unchecked"] * 2, ["right", "wrong"])
    example.revise(HOMEWORK + "check_working: false\n")
    assert statuses("ben") == [403, 403]


@pytest.mark.parametrize("padding", ["", "R_A = 3 +* ((\n" * 4])
def test_handed_in_working_gives_nothing_away_until_the_other_parts_are_finished(example, padding):
    example.revise(HOMEWORK.replace("points: 2", "points: 2, working: 3"))

    def seen(who, line):
        reply = send(example, padding + line, who, part="working").json
        own = view(example, who).json
        page = example.client(who).get("/assignments/1/problems/1").text
        own["problems"][0]["parts"][1].pop("answer")
        return reply, own, re.findall(r'class="[^"]*"', page)

    assert seen("ana", FINAL) == seen("ben", FINAL + "/2")
    assert example.work("ana").answers[0].used_try == (not padding)
    example.hand_in("ana", TIP, RIGHT)
    assert view(example).json["problems"][0]["parts"][1]["verdict"] is not None
    assert view(example).json["score"] == example.work("ana").row.score
