"""Writing a problem in the form, and fixing one after work has begun."""

import pytest

from grader.errors import InputError
from grader.hosting import time_limit
from grader.hosting.teaching.problem_form import ProblemForm
from grader.hosting.teaching.yaml_text import as_yaml, data_in
from grader.library.finding import bank_files
from grader.library.listings import bank_listings
from tests.hosting.helpers import RIGHT, SIGN_SLIP, TIP
from tests.web.instructor.helpers import class_tab, course_tab

CANTILEVER = {
    **{"title": "Tip force", "statement": "", "length": "L", "EI": "EI"},
    **{"values.name": ["P", "L", "EI"], "values.value": ["", "", ""]},
    "values.dimension": ["force", "length", "force*length^2"],
    **{"points.name": ["A", "B"], "points.at": ["0", "L"]},
    **{"supports.type": ["fixed"], "supports.at": ["A"]},
    **{"loads.kind": ["force down"], "loads.size": ["P"], "loads.at": ["B"]},
    **{"parts.quantity": ["deflection"], "parts.where": ["B"], "parts.reference": ["-P*L^3/(3*EI)"]},
}


def writer(example):
    return course_tab(example).follow("Own problems").follow("Write a problem")


def test_a_problem_from_the_form_is_verified_and_can_be_set(example):
    tab = writer(example).press("Show the figure", CANTILEVER)
    assert "Two solvers and your answer agree" in tab.words and "<svg" in tab.reply.text
    assert "Worked solution" in tab.press("Save the problem").words
    builder = course_tab(example).follow("New assignment").press("Add tip-force").press("Publish")
    address = builder.reply.request.path.replace("/staff", "/api") + "/answers"
    answer = {"problem": "tip-force", "part": "deflection_B", "answer": "-PL^3/(3EI)"}
    assert example.client("ana").post(address, json=answer).json["verdict"] == "correct"


def test_saving_says_that_the_authors_answer_is_not_the_key(example):
    tab = writer(example).press("Save the problem", CANTILEVER | {"parts.reference": ["P*L^3/(3*EI)"]})
    assert (
        "Saved." in tab.words and "is not the key, which students are marked by: Deflection at B" in tab.words
    )


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"loads.size": ["Q"]}, "declare it under Values and symbols"),
        ({"loads.at": ["2*L"]}, "Load 1: '2*L' is off the beam"),
        ({"parts.where": [""]}, "Question 1: say where"),
        ({"supports.type": ["roller"]}, "Support"),
        ({"values.name": ["P", "P", "EI"]}, "'P' is used twice"),
    ],
)
def test_a_mistake_is_named_by_its_field_and_nothing_is_lost(example, changes, message):
    tab = writer(example).press("Save the problem", CANTILEVER | changes)
    assert tab.status == 400 and message in tab.words and "line" not in tab.words.split()
    [(name, typed)] = changes.items()
    assert tab.fields("Save the problem").getlist(name) == typed


def test_a_problem_that_takes_too_long_is_stopped(example, monkeypatch):
    monkeypatch.setattr(time_limit, "SECONDS", 0.001)
    tab = writer(example).press("Save the problem", CANTILEVER)
    assert "so it was stopped" in tab.words and tab.fields("Save the problem")["title"] == "Tip force"


def test_fixing_a_problem_shows_whose_marks_change(example):
    example.hand_in("ana", TIP, RIGHT)
    example.hand_in("ben", TIP, SIGN_SLIP)
    tab = class_tab(example).follow("By problem").follow("Fix it").press("Edit as YAML")
    data = data_in(tab.fields("Save the problem")["yaml"])
    data["parts"] = [{"id": "deflection_B", "ask": "-deflection(B)"}]
    tab.press("Save the problem", yaml=as_yaml(data))
    assert "1 would score more, and 1 less" in tab.words
    assert example.work("ben").marked.result.score < 2
    tab.press("Save and mark again")
    assert [example.work(who).marked.result.score for who in ("ana", "ben")] == [1, 2]


def test_the_form_keeps_everything_in_every_problem_that_it_opens():
    opened = 0
    for listing in bank_listings():
        text = bank_files()[listing.id].read_text("utf-8")
        try:
            form = ProblemForm.of(text)
        except InputError:
            assert "beam" not in data_in(text) or isinstance(data_in(text)["symbols"], list)
            continue
        form.check()
        written = data_in(as_yaml(form.data()))
        expected = data_in(text) | {"statement": listing.statement.strip()}
        if isinstance(expected.get("assume"), str):
            expected["assume"] = [expected["assume"]]
        assert written == expected, listing.id
        opened += 1
    assert opened > 140
