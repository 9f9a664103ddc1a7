import pytest

from grader.course.submission import Identity
from grader.lms.gradebooks.matching import match

GRADEBOOK = [
    Identity("0303", "Ana Díaz", login="ana@uni.edu", lms_id="101"),
    Identity("2002", "Bo Li", login="bli", lms_id="102"),
    Identity("2003", "Bo Li", login="bli2", lms_id="103"),
]


@pytest.mark.parametrize(
    ("student", "row", "inferred"),
    [
        (Identity("0303"), 0, False),
        (Identity(email="Ana@Uni.edu"), 0, False),
        (Identity("bli2"), 2, False),
        (Identity(name="libo", lms_id="103"), 2, False),
        (Identity("2002", "Bo Li", lms_id="101"), 1, False),
        (Identity(email="bli@uni.edu"), 1, True),
        (Identity("303", "Díaz, Ana"), 0, True),
        (Identity("101", "Ana Díaz"), 0, True),
        (Identity("303"), None, False),
        (Identity(name="Ana Díaz"), None, False),
        (Identity("101", "Someone Else"), None, False),
        (Identity(name="Someone Else", lms_id="101"), None, False),
        (Identity("2002", email="ana@uni.edu"), None, False),
        (Identity("0303", "libo", lms_id="102"), None, False),
    ],
)
def test_a_student_finds_their_own_row_or_none(student, row, inferred):
    found = match([student], GRADEBOOK)
    assert (found.rows.get(0), 0 in found.inferred, 0 in found.unmatched) == (row, inferred, row is None)


def test_a_campus_id_is_not_taken_for_the_lmss_number_of_another_student():
    assert match([Identity("2002"), Identity("101")], GRADEBOOK).rows == {0: 1}
    assert match([Identity("102"), Identity("101")], GRADEBOOK).rows == {0: 1, 1: 0}


def test_two_students_who_fit_one_row_are_both_left_out():
    found = match([Identity("2002"), Identity(login="bli")], GRADEBOOK)
    assert (found.rows, list(found.unmatched)) == ({}, [0, 1])


def test_ids_that_differ_only_by_case_keep_their_own_rows():
    assert match([Identity("ab"), Identity("AB")], [Identity("AB"), Identity("ab")]).rows == {0: 1, 1: 0}
