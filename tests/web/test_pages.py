import pytest

from grader.course.assignment.assignment import load_assignment
from grader.course.scoring.grading import mark_class
from grader.course.sheets import parse_sheet
from grader.library.finding import Library
from tests.reports.helpers import Page


def linked_problems(response):
    return [
        link["href"].rpartition("/")[2]
        for link in Page(response.text).all("a")
        if link.get("class") == "tile"
    ]


def test_the_front_page_links_every_problem_and_draws_none_itself(bank):
    response = bank.get("/")
    assert linked_problems(response) == Library().ids()
    assert "<svg" not in response.text
    assert bank.get("/problems/quiz-01/thumbnail.svg").text.startswith("<svg")


@pytest.mark.parametrize(
    ("query", "found", "left_out"),
    [
        ("q=QUIZ-02", "quiz-02", "quiz-01"),
        ("topic=propped-cantilever", "exam-2", "exam-1"),
        ("q=steel&topic=cantilever", "quiz-02", "exam-2"),
    ],
)
def test_search_and_topics(bank, query, found, left_out):
    listed = linked_problems(bank.get(f"/?{query}"))
    assert found in listed
    assert left_out not in listed


@pytest.mark.parametrize("problem_id", ["quiz-08", "exam-4", "hibbeler-12-1", "hibbeler-12-133"])
@pytest.mark.parametrize("show", ["key", "solution"])
def test_a_page_has_no_inline_style_for_the_policy_to_block(bank, problem_id, show):
    response = bank.post(f"/problems/{problem_id}", data={"show": f"{show}:{problem_id}"})
    assert response.status_code == 200
    assert not [
        tag for tag, attributes in Page(response.text).tags if tag == "style" or "style" in attributes
    ]


@pytest.mark.parametrize("path", ["/", "/problems/quiz-01", "/api/problems", "/static/app.js", "/nowhere"])
def test_every_response_has_a_strict_policy(bank, path):
    policy = bank.get(path).headers["Content-Security-Policy"]
    assert "default-src 'none'" in policy
    assert "unsafe" not in policy


def test_a_plain_form_checks_and_keeps_the_answers(bank):
    page = Page(
        bank.post("/problems/quiz-02", data={"quiz-02.deflection_A": "14.8 up", "quiz-02.choice": "B"}).text
    )
    assert "Partly right 50% of the marks Likely cause: wrong sign." in page.text
    assert "Correct" in page.text
    assert [one["value"] for one in page.all("input") if one["type"] == "text" or "checked" in one] == [
        "14.8 up",
        "B",
        *[""] * 3,  # the diagrams
    ]


def test_new_numbers_are_offered_only_where_there_are_numbers(bank):
    assert "New numbers" in bank.get("/problems/quiz-02").text
    assert "New numbers" not in bank.get("/problems/quiz-01").text


def test_links_follow_the_path_that_the_app_is_served_under(bank):
    page = Page(bank.get("/problems/quiz-02", base_url="http://localhost/beams").text)
    addresses = [one[name] for _, one in page.tags for name in ("href", "src", "data-check") if name in one]
    assert addresses
    assert all(address.startswith("/beams/") for address in addresses)


def test_own_numbers_need_an_id(served):
    client = served("secret: s", problems="[{id: tip, vary: {P: [17 kN, 19 kN]}}]")
    assert "Get your numbers" in client.get("/").text
    assert (
        client.post("/api/check", json={"problem": "tip", "part": "reaction_A", "answer": "3"}).status_code
        == 400
    )
    assert client.post("/answer-sheet", data={"tip.reaction_A": "3"}).status_code == 400


def test_an_id_that_is_not_on_the_roster_is_pointed_out_and_no_name_is_given(served):
    client = served(roster="student_id,name,email\n007,Ada Ash,ada@example.edu\n")
    assert "not on the class list" in client.get("/?student=070").text
    known = client.get("/?student=007").text + client.post("/answer-sheet", data={"student": "007"}).text
    assert not any(words in known for words in ("not on the class list", "Ada", "ada@"))


def test_the_downloaded_sheet_is_marked_with_the_numbers_on_the_page(served, tmp_path):
    client = served("secret: s", problems="[{id: tip, vary: {P: [17 kN, 19 kN]}}]")
    for student in ("007", "s1", "s2", "Zoë/2"):
        force = client.get("/api/problems/tip", query_string={"student": student}).json["given"]["P"]
        assert f"<mn>{force.split()[0]}</mn>" in client.get("/", query_string={"student": student}).text
        response = client.post(
            "/answer-sheet", data={"student": student, "name": "Ada", "tip.reaction_A": force}
        )
        assert response.headers["Content-Disposition"].startswith("attachment")
        results = mark_class(load_assignment(tmp_path / "homework.yaml"), parse_sheet(response.text, "sheet"))
        assert [(one.id, one.name, one.score) for one in results.students] == [(student, "Ada", 1)]
