import pytest

import grader
from grader.library.finding import Library
from grader.web.app import LARGEST_REQUEST

ASKED = {"problem": "quiz-01", "part": "deflection_B", "answer": "-wL^4/12EI"}


def test_the_bank_is_listed(bank):
    listed = bank.get("/api/problems").json
    assert [problem["id"] for problem in listed] == Library().ids()


def test_a_problem_is_stated(bank):
    problem = bank.get("/api/problems/quiz-02").json
    assert problem["given"]["L"] == "2.5 m"
    assert [(part["form"], list(part["choices"])) for part in problem["parts"]] == [
        ("in mm", []),
        ("one letter", ["A", "B", "C", "D"]),
    ]


@pytest.mark.parametrize("answer", ["-wL^4/12EI", "wL^4/12EI", "-wL^3/12EI", "-wL^4/(12EI", ""])
def test_a_check_says_what_the_command_line_says(bank, answer):
    reply = bank.post("/api/check", json=ASKED | {"answer": answer}).json
    mark = grader.check("quiz-01", "deflection_B", answer)
    for name in ("verdict", "credit", "read_as", "diagnosis", "message"):
        assert reply[name] == getattr(mark, name)


def test_a_preview_typesets_the_answer_with_its_unit(bank):
    reply = bank.post(
        "/api/preview", json={"problem": "quiz-02", "part": "deflection_A", "answer": "-3"}
    ).json
    assert reply["read_as"] == "-3 mm"
    assert "<math" in reply["html"]


def test_a_preview_points_at_what_cannot_be_read(bank):
    reply = bank.post("/api/preview", json=ASKED | {"answer": "w L @ <b>"}).json
    assert (reply["read_as"], reply["position"]) == (None, 4)
    assert "w L <mark>@</mark> &lt;b&gt;" in reply["html"]


def test_a_slip_is_followed_through(served):
    asked = {"problem": "prop", "part": "reaction_A", "answer": "4wL/7"}
    client = served()
    assert client.post("/api/check", json=asked).json["diagnosis"] != "follow_through"
    reply = client.post("/api/check", json=asked | {"others": {"reaction_B": "3wL/7", "other": "1"}}).json
    assert reply["diagnosis"] == "follow_through"


def test_other_numbers_have_their_own_key(bank):
    def given_for(numbers):
        return bank.get(f"/api/problems/quiz-02?numbers={numbers}").json["given"]

    given = given_for("7")
    assert given == given_for("7") != given_for("8")
    answer = "-(({P})*({L})^3/3 + ({w})*({L})^4/8)/(({E})*({I}))".format(**given)
    asked = {"problem": "quiz-02", "part": "deflection_A", "answer": answer}
    assert bank.post("/api/check", json=asked | {"numbers": "7"}).json["verdict"] == "correct"
    assert bank.post("/api/check", json=asked).json["verdict"] != "correct"


@pytest.mark.parametrize("route", ["/api/check", "/api/preview"])
@pytest.mark.parametrize(
    ("body", "status"),
    [
        ({"data": "not json"}, 400),
        ({"data": b"\xff\xfe"}, 400),
        ({"data": "[" * 5000}, 400),
        ({"json": []}, 400),
        ({"json": {"problem": "quiz-01"}}, 400),
        ({"json": ASKED | {"answer": 3}}, 400),
        ({"json": ASKED | {"numbers": "7" * 300}}, 400),
        ({"json": ASKED | {"problem": "quiz-99"}}, 404),
        ({"json": ASKED | {"part": "slope_Z"}}, 404),
        ({"json": ASKED | {"answer": "1" * LARGEST_REQUEST}}, 413),
    ],
)
def test_a_bad_request_is_refused_in_json(bank, route, body, status):
    response = bank.post(route, **body)
    assert response.status_code == status
    assert list(response.json) == ["error"]


def test_a_request_cannot_name_a_file(bank, served, tmp_path):
    for client in (served(), bank):
        asked = {"problem": str(tmp_path / "bank" / "tip.yaml"), "part": "reaction_A", "answer": "3"}
        assert client.post("/api/check", json=asked).status_code == 404
