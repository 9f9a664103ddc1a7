"""Building, changing and uploading assignments."""

from datetime import UTC, datetime

import pytest
import yaml

from grader.hosting.work.deciding import decide_mark
from grader.library.ready_assignments import ready_assignments
from tests.hosting.helpers import HOMEWORK, TIP
from tests.web.instructor.helpers import class_tab, course_tab, saved_yaml

UNUSUAL = """# Week 7
format: 2
title: "Homework: 7"
due: 2030-09-14 23:59:30 Europe/Berlin
late_penalty: 5% an hour
secret: "007"
credit: {sign: 0.4}
columns: {Tip: quiz-01.deflection_B}
problems:
  - {id: quiz-01, parts: [deflection_B]}
  - {id: exam-2, parts: [deflection_H, reaction_B, reaction_D], points: 2}
  - {id: hibbeler-12-55, vary: {P: [10 kip, 20 kip]}}
"""


def test_an_assignment_is_built_from_the_gallery(example):
    tab = course_tab(example).follow("Settings").press("Save", zone="America/Chicago")
    tab.follow("Assignments").follow("New assignment").press("Find", q="12.55")
    assert "1 problem" in tab.words
    tab.press("Add hibbeler-12-55").press("Find", q="exam-2").press("Add exam-2").press("Move up exam-2")
    changes = {"hibbeler-12-55.ask.slope_C": None, "hibbeler-12-55.points.deflection_C": "2.5"}
    changes |= {"hibbeler-12-55.method": "superposition", "credit.sign": "30"}
    tab.press("Publish", changes, title="no", due="2030-01-15", tries="4", penalty="10", tolerance="2")
    assert "Due Tue 15 Jan 2030, 23:59 CST" in tab.words
    saved = yaml.load(saved_yaml(tab), yaml.BaseLoader)
    assert len(saved.pop("secret")) == 32
    assert saved == {
        **{"format": "2", "title": "no", "reveal_after": "solution", "vary": "true", "tries": "4"},
        **{"due": "2030-01-15 23:59 America/Chicago", "late_penalty": "10% per day", "tolerance": "2%"},
        "credit": {"sign": "30%"},
        "problems": [
            "exam-2",
            {"id": "hibbeler-12-55", "points": {"deflection_C": "2.5"}, "method": "superposition"},
        ],
    }


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"due": "2030-01-15", "closes": "2030-01-01"}, "Closes: 'closes' is before 'due'"),
        ({"quiz-01.tolerance": "lots"}, "Problem 1, tolerance:"),
        ({"quiz-01.points.deflection_B": "-1"}, "Problem 1, points:"),
        ({"penalty": "10"}, "needs a due date"),
        ({"due": "0026-01-15"}, "four figures for the year"),
    ],
)
def test_a_refused_form_names_the_field_and_loses_nothing(example, changes, message):
    tab = class_tab(example).follow("Edit").press("Save", changes, title="Typed with care")
    assert tab.status == 400 and message in tab.words
    assert tab.fields("Save").to_dict().items() >= (changes | {"title": "Typed with care"}).items()
    assert saved_yaml(class_tab(example)) == HOMEWORK


def test_an_upload_comes_back_the_same_and_the_form_changes_only_what_was_changed(example):
    tab = course_tab(example).press("Upload", files=("week7.yaml", UNUSUAL.encode()))
    assert saved_yaml(tab) == UNUSUAL
    assert "Nothing was changed" in tab.follow("Edit").press("Save").words
    tab.follow("Edit").press("Save", {"exam-2.ask.reaction_D": None, "exam-2.tolerance": "3%"}, tries="2")
    expected = yaml.load(UNUSUAL, yaml.BaseLoader) | {"tries": "2"}
    points = {"deflection_H": "0.666666667", "reaction_B": "0.666666667"}
    expected["problems"][1] = {"id": "exam-2", "points": points, "tolerance": "3%"}
    saved = yaml.load(saved_yaml(tab), yaml.BaseLoader)
    assert saved == expected and list(saved["problems"][1]["points"]) == list(points)


def test_an_uploaded_date_without_a_zone_is_in_the_course_s(example):
    tab = course_tab(example).follow("Settings").press("Save", zone="Asia/Tokyo").follow("Assignments")
    tab.press("Upload", files=("a.yaml", f"{HOMEWORK}due: 2030-01-15 17:00\n".encode("utf-16")))
    assert saved_yaml(tab) == f"{HOMEWORK}due: 2030-01-15 17:00 Asia/Tokyo\n"


def test_an_upload_cannot_name_a_file_on_the_server(example, tmp_path):
    (tmp_path / "roster.csv").write_text("student_id,name\n9,Hidden Person\n")
    problem = "format: 1\nid: mine\nsymbols: [a]\nparts: [{id: twice, ask: 2*a}]\n"
    (tmp_path / "mine.yaml").write_text(problem)
    text = f"format: 2\ntitle: T\nbank: {tmp_path}\nroster: {tmp_path}/roster.csv\nproblems: [mine]\n"
    tab = course_tab(example).press("Upload", files=("a.yaml", text.encode()))
    assert tab.status == 400 and "a.yaml, line 5: there is no problem 'mine'" in tab.words
    tab.press("Upload", files=[("a.yaml", text.encode()), ("mine.yaml", problem.encode())])
    assert "was not opened" in tab.words and "Hidden" not in tab.words


def test_a_change_of_tolerance_is_foreseen_and_then_marked_again(example):
    example.revise(HOMEWORK.replace("quiz-01, parts: [deflection_B]", "quiz-02, parts: [deflection_A]"))
    example.hand_in("ana", ("quiz-02", "deflection_A"), "-15.3 mm")  # The key is -14.8 mm.
    example.hand_in("ben", ("quiz-02", "deflection_A"), "-14.8 mm")
    before = example.work("ana").marked.result.score
    tab = class_tab(example).follow("Edit").press("Save", tolerance="5%")
    assert "1 student would change" in tab.words and "Ana Díaz" in tab.words and "Ben" not in tab.words
    assert example.work("ana").marked.result.score == before < 2
    assert tab.press("Go back").fields("Save")["tolerance"] == "5%"
    tab.press("Save").press("Save and mark again")
    assert example.work("ana").marked.result.score == 2


def test_the_forecast_leads_to_a_staff_score_that_would_be_too_low(example):
    example.hand_in("ana", TIP, "-0.081wL^4/(EI)")  # 2.8% short of 1/12
    decide_mark(example.site, example.assignment, example.people["ana"], TIP, "Tam", score=0.5)
    tab = class_tab(example).follow("Edit").press("Save", tolerance="5%")
    assert "Nobody's score would change" in tab.words and "would earn 2" in tab.words
    assert "Undo" in tab.follow("Ana Díaz").words


def test_a_later_due_date_without_a_penalty_is_saved_at_once(example):
    example.hand_in("ana", TIP, "wL^4/EI")
    assert (
        "Saved." in class_tab(example).follow("Edit").press("Save", due="2030-01-15", due_time="09:00").words
    )
    assert example.work("ana").assignment.due == datetime(2030, 1, 15, 9, 0, 59, 999_999, UTC)


def test_one_instructor_does_not_silently_replace_another_s_change(example):
    first, second = (class_tab(example).follow("Edit") for _ in range(2))
    first.press("Save", tries="5")
    assert "since you opened it" in second.press("Save", title="Mine").words
    assert "tries: 5" in saved_yaml(class_tab(example))
    assert "title: Mine" in saved_yaml(second.press("Save"))


def test_a_draft_is_hidden_until_it_is_published(example):
    tab = class_tab(example).follow("Files").press("Make a copy").press("Save")
    address = tab.reply.request.path.replace("/staff", "")
    assert "Homework 1 (copy)" in tab.words and example.client("ana").get(address).status_code == 404
    tab.press("Publish")
    assert example.client("ana").get(address).status_code == 200
    tab.follow("Files").follow("Delete").press("Delete the assignment")
    assert example.client("ana").get(address).status_code == 404


def test_a_ready_assignment_keeps_the_date_that_was_already_given(example):
    ready = ready_assignments()[0]
    tab = course_tab(example).follow("New assignment").press(f"Use {ready.title}", due="2030-01-15")
    saved, shipped = yaml.safe_load(saved_yaml(tab.press("Publish"))), yaml.safe_load(ready.text)
    assert saved.items() >= shipped.items() and saved["due"] == "2030-01-15 23:59 UTC" and saved["secret"]
