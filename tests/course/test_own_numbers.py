from dataclasses import replace

import pytest

from grader.course.sheets import answer_sheet, parse_sheet
from grader.course.submission import Identity
from tests.course.helpers import PARTS, answer_of, assignment_in, graded, handed_in, notice_with

PROBLEMS = "[{id: tip, vary: {P: {from: 10 kN, to: 900 kN, step: 1 kN}}}, prop]"
ROSTER = "id,name,email,login\n0042,Ana Díaz,ana@example.edu,adiaz\n0043,Bo Sen,bo@example.edu,bsen\n"


def varied(folder, secret="walrus", roster=None):
    return assignment_in(folder, f"secret: {secret}", problems=PROBLEMS, roster=roster)


def load_dealt_to(assignment, student_id):
    """In kN, which is also the reaction."""
    return assignment.problem_for(assignment.problems[0], student_id).domain.typical()["P"] / 1000


def sheet_from(assignment, student_id):
    answers = {PARTS["force"]: f"{load_dealt_to(assignment, student_id)} kN"}
    return parse_sheet(answer_sheet(assignment, Identity(student_id), answers), "sheet.txt").submissions[0]


@pytest.mark.parametrize(
    "known_as", [Identity("0042"), Identity(email="ANA@example.edu"), Identity(login="adiaz")]
)
def test_every_id_on_the_roster_gives_the_same_numbers(tmp_path, known_as):
    assignment = varied(tmp_path, roster=ROSTER)
    load = load_dealt_to(assignment, "0042")
    assert load_dealt_to(assignment, known_as.label) == load != load_dealt_to(assignment, "0043")
    results = graded(assignment, handed_in(known_as, force=f"{load} kN"))
    assert (results.students[0].score, results.students[0].given["tip"]) == (1, {"P": f"{load:g} kN"})
    assert not any("NUMBERS" in notice for notice in results.notices)


def test_the_secret_changes_the_numbers(tmp_path):
    assert load_dealt_to(varied(tmp_path), "1") != load_dealt_to(varied(tmp_path, "otter"), "1")


@pytest.mark.parametrize("roster", [None, ROSTER])
def test_numbers_that_nothing_vouches_for_are_the_first_notice(tmp_path, roster):
    first = graded(varied(tmp_path, roster=roster), handed_in("9999", force="1 kN")).notices[0]
    assert first.startswith("CHECK THE NUMBERS") and "9999" in first


def test_a_sheet_vouches_for_its_numbers_under_any_of_the_students_ids(tmp_path):
    assignment = varied(tmp_path)
    sheet = replace(sheet_from(assignment, "adiaz"), student=Identity("0042", login="adiaz"))
    results = graded(assignment, sheet)
    assert [(one.id, one.dealt_as, one.score) for one in results.students] == [("0042", "adiaz", 1)]
    assert results.notices == []


def test_a_sheet_with_other_numbers_is_held_for_review(tmp_path):
    sheet = sheet_from(varied(tmp_path), "0042")
    results = graded(varied(tmp_path, "otter"), sheet)
    assert answer_of(results.students[0], "force").awaits_review
    assert "0042" in notice_with(results, "other numbers")


def test_vary_leaves_alone_a_problem_without_numbers(tmp_path):
    assert [item.varied for item in assignment_in(tmp_path, "secret: s\nvary: true").problems] == [
        True,
        False,
    ]


def test_a_roster_without_ids_deals_by_email_and_keeps_the_id_handed_in(tmp_path):
    assignment = varied(tmp_path, roster="name,email\nAna Díaz,ana@example.edu\n")
    load = load_dealt_to(assignment, "ana@example.edu")
    (student,) = graded(
        assignment, handed_in(Identity("0042", email="ana@example.edu"), force=f"{load}")
    ).students
    assert (student.id, student.dealt_as, student.score) == ("0042", "ana@example.edu", 1)
