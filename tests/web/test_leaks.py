"""No route gives away more than the assignment allows.

In quiz-02, PL^3/3EI + wL^4/8EI = 14.784 mm and the wall takes P + wL = 115 kN. -8.68 mm leaves w out.
"""

import re

import pytest

from tests.reports.helpers import Page

SECRET = "rosebud-5150"
PROBLEMS = "[{id: quiz-02, parts: [deflection_A], vary: false}, {id: tip, vary: {P: [17 kN, 19 kN]}}]"
ASKED = {"problem": "quiz-02", "part": "deflection_A", "answer": "-8.68 mm", "student": "007"}
FORM = {"quiz-02.deflection_A": "-8.68 mm", "student": "007"}
SIGNS = {
    "verdict": r"Partly right|\"partial\"",
    "hint": r"load left out|missing_load",
    "key": r"14\.78|14\.8\s*mm|0\.01478|115\s*kN",
    "solution": r'class="steps"',
}


def every_reply(client):
    """From each route of the app, whatever routes it has, with every kind of body."""
    bodies = [{"json": ASKED}, {"data": FORM}, {"json": ASKED | {"part": "choice", "answer": "B"}}]
    bodies += [{"data": FORM | {"show": f"{what}:quiz-02"}} for what in ("key", "solution")]
    for rule in client.application.url_map.iter_rules():
        for name in ("quiz-02", "tip", "app.js", "homework.yaml") if rule.arguments else ("",):
            for query in ("", "?student=007", "?student=007&numbers=1&show=key:quiz-02"):
                path = re.sub("<.*?>", name, rule.rule) + query
                yield client.get(path, follow_redirects=True)
                yield from (client.post(path, **body) for body in bodies if "POST" in rule.methods)


@pytest.mark.parametrize(
    ("settings", "allowed"),
    [
        ("reveal: solution\nself_check: false", []),
        ("reveal: verdict", ["verdict"]),
        ("reveal: hints", ["verdict", "hint"]),
        ("reveal: key", ["verdict", "hint", "key"]),
        ("reveal: solution", ["verdict", "hint", "key", "solution"]),
    ],
)
def test_exactly_what_is_allowed_can_be_had(served, tmp_path, settings, allowed):
    replies = list(every_reply(served(f"secret: {SECRET}\n{settings}", problems=PROBLEMS)))
    assert all(reply.status_code < 500 for reply in replies)
    sources = {reply.text for reply in replies}
    everything = "".join(
        [*(str(reply.headers) for reply in replies), *(one + Page(one).text for one in sources)]
    )
    assert [name for name, sign in SIGNS.items() if re.search(sign, everything)] == allowed
    assert SECRET not in everything
    assert tmp_path.name not in everything


def test_only_the_assignments_problems_and_parts_are_served(served):
    client = served(f"secret: {SECRET}", problems=PROBLEMS)
    assert [problem["id"] for problem in client.get("/api/problems").json] == ["quiz-02", "tip"]
    for path in ("/problems/quiz-01", "/api/problems/quiz-01", "/problems/prop", "/static/base.html"):
        assert client.get(path).status_code == 404
    for other in ({"problem": "quiz-01", "part": "deflection_B"}, {"part": "choice"}):
        assert client.post("/api/check", json=ASKED | other).status_code == 404


def test_a_preview_is_the_same_for_a_right_answer_and_a_wrong_one(served):
    client = served("self_check: false", problems="[quiz-02]")
    right, wrong = (
        client.post("/api/preview", json=ASKED | {"answer": text}).text for text in ("-14.78", "-23.45")
    )
    assert right.replace("14.78", "23.45") == wrong


def test_a_failure_does_not_repeat_its_cause(served, monkeypatch):
    def fail(*_):
        raise RuntimeError(SECRET)

    monkeypatch.setattr("grader.web.practice.replies.mark_answer", fail)
    response = served(problems="[quiz-02]").post("/api/check", json=ASKED)
    assert response.status_code == 500
    assert SECRET not in response.text


def test_no_tag_says_whether_a_beam_is_determinate(served, bank):
    assert "indeterminate" not in bank.get("/api/problems/exam-2").json["tags"]
    assert "indeterminate" in bank.get("/api/problems/hibbeler-12-121").json["tags"]  # It is not asked there.
    assert served(problems="[exam-2]").get("/api/problems/exam-2").json["tags"] == []
    found = bank.get("/?topic=indeterminate").text
    assert "/problems/exam-3" in found
    assert "/problems/exam-2" not in found


def test_the_worked_solution_answers_no_part_that_was_not_set(served):
    client = served("reveal: solution", problems="[{id: quiz-08, parts: [slope_A]}]")
    text = Page(client.post("/", data={"show": "solution:quiz-08"}).text).text
    assert "Slope and elastic curve" in text
    assert "The right option" not in text
