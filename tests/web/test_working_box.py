"""The practice app's "Check my working" box."""

URL = "/api/problems/quiz-02/working"
ANSWER = {"text": "M = -40x - 15x^2\nv_A = -14.8 mm"}


def statuses(reply):
    return [line["status"] for line in reply.json["lines"]]


def test_lines_are_typeset_and_marked_and_stay_text(bank):
    reply = bank.post(URL, json={"text": "<script>alert(1)</script>\nM = -40x - 30x^2"})
    assert reply.json["first_wrong"] == 2
    assert "<math" in reply.json["html"] and "<script" not in reply.json["html"]
    assert URL in bank.get("/problems/quiz-02").text


def test_a_request_without_text_is_refused(bank):
    assert [bank.post(URL, json=body).status_code for body in ({}, [], {"text": 1})] == [400] * 3


def test_an_assignment_without_self_check_holds_back_final_answers(served, bank):
    client = served("self_check: false", problems="[quiz-02]")
    assert statuses(client.post(URL, json=ANSWER)) == ["right", "unchecked"]
    assert statuses(bank.post(URL, json=ANSWER)) == ["right", "right"]


def test_the_instructor_can_turn_it_off(served):
    client = served("check_working: false", problems="[quiz-02]")
    assert client.post(URL, json=ANSWER).status_code == 403
    assert "Check my working" not in client.get("/").text
