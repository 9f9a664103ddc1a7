import pytest

from grader.course.students.class_list import sort_into_students
from grader.course.submission import Identity
from tests.course.helpers import handed_in

ANA = Identity("0042", "Ana Díaz", "ana@example.edu", "adiaz", "101")
ROSTER = [
    ANA,
    Identity("0043", "Sam Lee", "sam1@example.edu"),
    Identity("0044", "Sam Lee", "sam2@example.edu"),
]


def sort(records, roster=None):
    return sort_into_students([handed_in(record) for record in records], roster)


def labels(found):
    return [student.identity.label for student in found.students]


@pytest.mark.parametrize(
    ("records", "expected"),
    [
        ([Identity("007"), Identity("7")], ["007", "7"]),
        ([Identity("ab"), Identity("AB")], ["ab", "AB"]),
        ([Identity("1", "Sam Lee"), Identity("2", "Sam Lee")], ["1", "2"]),
        ([Identity(name="Sam Lee"), Identity(name="Sam Lee")], ["Sam Lee", "Sam Lee (2)"]),
        ([Identity(email="anonymous"), Identity(email="anonymous")], ["unnamed", "unnamed (2)"]),
        ([Identity("1", "Al", "lab@x.edu"), Identity("2", "Bo", "lab@x.edu")], ["1", "2"]),
        ([Identity(lms_id="101"), Identity("101")], ["101 (2)", "101"]),
        ([Identity("1", lms_id="9"), Identity("2", lms_id="9")], ["1", "2"]),
        ([Identity(" 007 "), Identity("007")], ["007"]),
        ([Identity(email="ANA@example.edu"), ANA], ["0042"]),
        ([Identity("adiaz"), ANA], ["0042"]),
        ([Identity("ana@example.edu"), Identity(login="Ana@example.edu")], ["ana@example.edu"]),
        ([Identity("0042"), Identity(lms_id="101"), Identity(email="ana@example.edu"), ANA], ["0042"]),
    ],
)
def test_who_is_one_person(records, expected):
    found = sort(records)
    assert labels(found) == expected
    assert sum(len(student.submissions) for student in found.students) == len(records)


def test_one_id_under_two_names_is_reported():
    (notice,) = sort([Identity("1", "Al Roy"), Identity("1", "Bo Sen")]).notices
    assert "Al Roy" in notice and "Bo Sen" in notice
    assert not sort([Identity("1", "Al Roy"), Identity("1", "Roy, Al")]).notices


@pytest.mark.parametrize(
    ("record", "guessed"),
    [
        (Identity("0042"), False),
        (Identity("ADIAZ"), False),
        (Identity("Ana@Example.edu"), False),
        (Identity(login="ana@example.edu"), False),
        (Identity(name="díazana", lms_id="101"), False),
        (Identity("42", "Ana Diaz"), True),
        (Identity(login="ana"), True),
        (Identity(name="Ana Díaz", lms_id="501"), True),
    ],
)
def test_found_on_the_roster(record, guessed):
    found = sort([record], ROSTER)
    assert [student.identity for student in found.students] == [ANA]
    assert found.missing == ROSTER[1:]
    assert bool(found.notices) == guessed


@pytest.mark.parametrize(
    "records",
    [
        [Identity("42")],
        [Identity("9", "Ana Díaz")],
        [Identity(name="Ana Díaz", email="other@example.edu")],
        [Identity(name="Sam Lee")],
        [Identity(name="Bo Sen", lms_id="101")],
        [Identity(name="Ana Díaz", lms_id="501"), Identity(name="Ana Díaz", lms_id="502")],
    ],
)
def test_not_taken_for_a_student_on_the_roster(records):
    found = sort(records, ROSTER)
    assert [student.enrolled for student in found.students] == [None] * len(records)
    assert found.missing == ROSTER


def test_the_roster_joins_records_that_share_no_id():
    assert labels(sort([Identity("0042"), Identity(email="ana@example.edu")], ROSTER)) == ["0042"]


def test_a_student_who_types_anothers_id_does_not_replace_their_work():
    records = [ANA, Identity("0042", "Sam Lee", "sam1@example.edu")]
    assert labels(sort(records)) == ["0042", "0042 (2)"]
    found = sort(records, ROSTER)
    assert labels(found) == ["0042", "0043"]
    assert "the id differs" in found.notices[0]
