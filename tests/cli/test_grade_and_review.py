import csv
import json
import shutil
from pathlib import Path

import pytest

from tests.course.helpers import write_assignment
from tests.helpers import run_grader

HEADER = "student_id,name,tip.reaction_A,tip.deflection_B\n"
CLASS = "007,Zoë Roy,3 kN,-8 mm\n008,Bo Sen,3 kN,see my paper\n009,Cy Tan,3 kN,See my paper\n010,Di Wu,3 (,\n"


@pytest.fixture(autouse=True)
def in_a_course_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_assignment(tmp_path, "secret: walrus", problems="[tip]")


def run(*arguments, replies="", status=0):
    result = run_grader(*arguments, input=replies)
    assert result.exit_code == status, result.output
    return result.output


def grade(rows=CLASS, out="out", status=0):
    Path("answers.csv").write_text(HEADER + rows, encoding="utf-8")
    return run("grade", "homework.yaml", "answers.csv", "--out", out, status=status)


def students(folder="out"):
    return {one["id"]: one for one in json.loads(Path(folder, "results.json").read_bytes())["students"]}


def scores(folder="out"):
    return [student["score"] for student in students(folder).values()]


def gradebook():
    with Path("out/gradebook.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def files(folder="out"):
    return {path: path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


def test_grade_writes_the_results_folder():
    assert "3 answers to review" in grade()
    assert sorted(path.name for path in Path("out").iterdir()) == [
        "gradebook.csv",
        "index.html",
        "reports",
        "results.json",
    ]
    assert scores() == [2, 1, 1, 0]
    assert gradebook()[0].items() >= {"student_id": "007", "name": "Zoë Roy", "score": "2"}.items()
    assert all(Path("out", student["report"]).is_file() for student in students().values())
    assert not any(b"walrus" in data for data in files().values())


def test_students_text_stays_text():
    output = grade("../../up,=1+1,3 kN,\n/abs,\x1b[2Jx,3 (\x1b[2J,\n") + run("review", "out")
    assert [path.parent for path in Path().rglob("*.html") if path.name != "index.html"] == [
        Path("out/reports")
    ] * 2
    assert gradebook()[0]["name"] == "'=1+1"
    assert "[2J" in output and "\x1b" not in output


def test_marking_again_tells_what_changed_and_removes_only_stale_reports():
    grade(out=".")
    Path("reports/lab.html").write_text("mine")
    output = grade("007,Zoë Roy,3 kN,\n008,Bo Sen,3 kN,\n", out=".")
    assert "Zoë Roy (007): 2 -> 1" in output and "009: had 1" in output and "(008)" not in output
    assert sorted(path.name for path in Path("reports").iterdir()) == ["007.html", "008.html", "lab.html"]
    assert Path("homework.yaml").exists()


@pytest.mark.parametrize("name", ["gradebook.csv", "index.html", "results.json"])
def test_a_file_of_the_users_is_never_replaced(name):
    Path(name).write_text("mine")
    assert name in grade(out=".", status=2)
    assert Path(name).read_text() == "mine"


def test_damaged_results_can_be_marked_over():
    grade()
    Path("out/results.json").write_text('{"format": 1, "stud')
    assert "grader grade" in run("review", "out", status=2)
    grade()
    assert scores() == [2, 1, 1, 0]


def test_an_interrupted_run_leaves_the_previous_results(monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    grade()
    before = files()
    monkeypatch.setattr("grader.course.results.folder.write_results", interrupt)
    grade("011,Ed Ox,1,1\n", status=1)
    assert files() == before


def test_review_updates_everything_and_its_decisions_last():
    grade()
    Path("answers.csv").unlink()
    output = run("review", "out", replies="what\nr\n3 (\n3 kN\ns\n2\n0,5\nGood working.\n")
    assert "Di Wu (010): 0 -> 1" in output
    assert scores() == [2, 1.5, 1.5, 1] == [float(row["score"]) for row in gradebook()]
    assert "Good working." in Path("out/reports/009.html").read_text(encoding="utf-8")
    assert "No score changed" in grade()
    assert "lapsed" in grade(CLASS.replace("See my paper", "ask me ("))
    assert scores() == [2, 1.5, 1, 1]


@pytest.mark.parametrize(
    ("replies", "expected"),
    [
        ("", [2, 1, 1, 0]),
        ("s\n1", [2, 1, 1, 1]),
        ("\ns\n1\n\n", [2, 2, 2, 0]),
        ("s\n1\n\nb\ns\n0\n\nq\n", [2, 1, 1, 0]),
    ],
)
def test_review_can_skip_go_back_and_stop(replies, expected):
    grade()
    run("review", "out", replies=replies)
    assert scores() == expected


def test_review_finds_the_assignment_after_the_results_move():
    grade()
    shutil.copytree("out", "deep/er/out")
    run("review", "deep/er/out", replies="s\n1\n\n")
    assert scores("deep/er/out") == [2, 1, 1, 1]
    Path("homework.yaml").unlink()
    assert "no longer at" in run("review", "out", status=2)


def test_review_does_not_take_another_assignment_of_the_same_name():
    grade()
    shutil.copytree("out", "next/out")
    Path("next/homework.yaml").write_text("title: Next week\nproblems: [quiz-02]\n")
    run("review", "next/out")
    assert scores("next/out") == [2, 1, 1, 0]


def test_an_empty_file_stops_a_run_only_if_it_is_alone():
    grade()
    Path("empty.csv").touch()
    Path("header.csv").write_text(HEADER)
    output = run("grade", "homework.yaml", "empty.csv", "answers.csv", "header.csv", "--out", "out")
    assert "empty.csv: this file is empty" in output and "header.csv: it holds no" in output
    assert "is empty" in run("grade", "homework.yaml", "empty.csv", "--out", "out", status=2)
    assert scores() == [2, 1, 1, 0]


def test_sheets_can_be_filled_in_beside_their_handouts():
    Path("class.csv").write_text("id\n007\n008\n")
    run("handout", "homework.yaml", "--roster", "class.csv", "--out", "sheets")
    sheet = Path("sheets/007.txt")
    sheet.write_bytes(sheet.read_bytes().replace(b"[tip.reaction_A]", b"[tip.reaction_A] 3 kN"))
    assert "Note" not in run("grade", "homework.yaml", "sheets", "--out", "out")
    assert scores() == [1, 0]


def test_review_applies_edits_by_hand_and_does_not_ask_about_them_again():
    grade()
    Path("out/review.yaml").write_text(
        "decisions:\n"
        "  - {student: 007, part: tip.reaction_A, score: 0}\n"
        "  - {student: 010, part: tip.reaction_A, retype: 3 kN}\n"
    )
    assert "[1 of 1] tip.deflection_B" in run("review", "out")
    assert scores() == [1, 1, 1, 1]
