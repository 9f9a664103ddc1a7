from pathlib import Path

import pytest

from grader.course.students.roster import read_roster
from grader.course.submission import Identity
from grader.errors import InputError

ANA = Identity("007", "Ana Díaz", "ana@example.edu")


def roster_of(folder, text, encoding="utf-8"):
    (folder / "roster.csv").write_bytes(text.encode(encoding))
    return read_roster(folder / "roster.csv")


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("student_id,name,email\n007,Ana Díaz,ana@example.edu\n", "utf-8-sig"),
        (
            "Beams\r\n\r\nE-Mail;Surname;First name;Student No.\r\nana@example.edu;Díaz;Ana;007\r\n;;;\r\n",
            "cp1252",
        ),
        ("ID\tFull Name\tEmail Address\n 007 \tAna  Díaz\tana@example.edu\n", "utf-16"),
        ("Matrikelnummer,Vorname,Name,E-Mail-Adresse\n007,Ana,Díaz,ana@example.edu\n", "utf-8"),
        ("Ana Díaz,007,ana@example.edu\n", "utf-8"),
        ("id,name,email\n007,Ana Díaz,\n007,,ana@example.edu\n", "utf-8"),
    ],
)
def test_rosters_as_people_save_them(tmp_path, text, encoding):
    assert roster_of(tmp_path, text, encoding) == [ANA]


def test_a_bare_list(tmp_path):
    assert [one.label for one in roster_of(tmp_path, "007\nadiaz\nbo@example.edu\n")] == [
        "007",
        "adiaz",
        "bo@example.edu",
    ]


@pytest.mark.parametrize(
    ("name", "also"),
    [
        ("canvas-gradebook.csv", {"lms_id": "103", "login": "s003@example.edu"}),
        ("moodle-gradebook.csv", {"email": "s003@example.edu"}),
        ("moodle-worksheet.csv", {"lms_id": "503"}),
        ("blackboard-gradebook.xls", {"login": "s003"}),
        ("d2l-gradebook.csv", {"login": "s003", "email": "s003@example.edu"}),
    ],
)
def test_gradebook_downloads(name, also):
    (path,) = (Path(__file__).parent.parent / "data").rglob(name)
    students = {student.id: student for student in read_roster(path)}
    assert sorted(students) == ["0000303", "1000001", "1000002", "1000004"]
    assert vars(students["0000303"]).items() >= {"name": "Student Three", **also}.items()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("id,name\n1,Al Roy\n1,Bo Sen\n", "line 3: '1' is also on line 2"),
        ("name\nSam Lee\nSam Lee\n", "line 3"),
        ("id,name\n", "no students"),
        ("who,what\nAl,1\n", "line 1"),
    ],
)
def test_rosters_that_cannot_be_used(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        roster_of(tmp_path, text)
