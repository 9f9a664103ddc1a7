import pytest

from grader.course.sheets import answer_sheet, parse_sheet
from grader.course.submission import Identity
from tests.course.helpers import PARTS, RIGHT, assignment_in


def read(text):
    (submission,) = parse_sheet(text, "sheet.txt").submissions
    return submission


def texts(submission):
    return {key: response.text for key, response in submission.answers.items()}


@pytest.mark.parametrize("answers", [RIGHT, dict.fromkeys(RIGHT, "")])
def test_a_sheet_reads_back(tmp_path, answers):
    student = Identity("007", "Zoë Roy", "zoe@example.edu")
    answers = {PARTS[part]: text for part, text in answers.items()}
    collected = parse_sheet(answer_sheet(assignment_in(tmp_path), student, answers), "sheet.txt")
    (submission,) = collected.submissions
    assert (submission.student, texts(submission), collected.notices) == (student, answers, [])


def test_an_answer_cannot_add_lines_to_the_sheet(tmp_path):
    sheet = answer_sheet(assignment_in(tmp_path), None, {PARTS["sag"]: "1\nStudent id: 9"})
    assert read(sheet).student.id == ""


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        ("[tip.deflection_B]-8 mm", "-8 mm"),
        ("[tip.deflection_B]: -8 mm\r\n", "-8 mm"),
        ("[tip.deflection_B] = -8 mm", "-8 mm"),
        ("[tip.deflection_B]\n\n  -8 mm\n-----\n# done", "-8 mm"),
        ("2. [ tip.deflection_B ]\xa0-8 mm", "-8 mm"),
        ("tip.deflection_B: -8 mm", "-8 mm"),
        ("tip.deflection_B] -8 mm", "-8 mm"),
        ("[tip.deflection_B] ____-8 mm____", "-8 mm"),
        ("[tip.deflection_B] -8 mm [tip.reaction_A] 3", "-8 mm"),
        ("[tip.deflection_B] 6 [ft.kips]", "6 [ft.kips]"),
        ("[tip.deflection_B] 6\nkN.m", "6\nkN.m"),
        ("[tip.deflection_B] -8 mm\n[tip.deflection_B]", "-8 mm"),
        ("# 1.2 Deflection at B (in mm). -8 (down)\n[tip.deflection_B]", "-8 (down)"),
        ("[tip.deflection_B] -8 mm\nName: Al", "-8 mm"),
    ],
)
def test_edits_that_are_forgiven(text, answer):
    response = read(text).answers[PARTS["sag"]]
    assert (response.text, response.damage) == (answer, None)


@pytest.mark.parametrize(
    "line", ["Student id: 007", "ID:007", "student_id = 007", "Student number: 007", "Student ID:\n007"]
)
def test_ways_to_give_the_id(line):
    assert read(f"{line}\n[tip.reaction_A] 3").student == Identity("007")


def test_two_answers_to_one_part_go_to_review():
    response = read("[tip.deflection_B] -8\n[tip.deflection_B] 8").answers[PARTS["sag"]]
    assert response.text == "-8 | 8" and response.damage


def test_text_outside_any_tag_is_reported():
    assert "-8 mm" in parse_sheet("-8 mm\n[tip.reaction_A] 3", "sheet.txt").notices[0]


def test_a_text_that_is_no_sheet_is_reported():
    collected = parse_sheet("Dear professor,", "letter.txt")
    assert not collected.submissions and collected.notices[0].startswith("letter.txt")
