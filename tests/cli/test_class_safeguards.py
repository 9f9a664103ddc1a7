"""The class's commands keep students' work, ask once for a file, and show progress."""

import os
import subprocess
import sys

import pytest
from click.testing import CliRunner

from grader.cli.classes import review_prompts
from grader.cli.main import cli
from grader.course.results.results_file import read_results
from tests.lms.helpers import RIGHT_A, RIGHT_B, SHEET, TAGS, write_quiz, zip_of


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_quiz(tmp_path)
    (tmp_path / "mon.csv").write_text(f"student_id,{TAGS}\n1,see my paper,{RIGHT_B}\n")
    (tmp_path / "tue.csv").write_text(f"student_id,{TAGS}\n2,{RIGHT_A},{RIGHT_B}\n")
    (tmp_path / "class.csv").write_text("student_id,name\n1,Ana\n2,Bo\n")
    return tmp_path


def grader(command, replies=""):
    return CliRunner().invoke(cli, command.split(), input=replies)


def scores(folder):
    return {one.id: one.score for one in read_results(folder / "results").students}


def test_an_open_review_keeps_a_newer_grade(folder, monkeypatch):
    grader("grade quiz.yaml mon.csv")

    def grade_meanwhile():
        grader("grade quiz.yaml mon.csv tue.csv")
        return "score"

    monkeypatch.setattr(review_prompts, "_action", grade_meanwhile)
    assert grader("review", "0.5\n\n").exit_code == 0
    assert scores(folder) == {"1": 1.5, "2": 2}


def test_review_asks_once_for_each_upload(folder):
    files = {f"{name}_{n}_assignsubmission_file/scan.pdf": "%PDF" for n, name in enumerate(["Ana", "Bo"], 1)}
    (folder / "all.zip").write_bytes(zip_of(files))
    grader("grade quiz.yaml all.zip")
    output = grader("review", f"s\n1.5\nOn paper.\nr\n{RIGHT_A}\n\n").stdout
    assert output.count("(q)uit") == 2
    assert scores(folder) == {"1": 1.5, "2": 1}
    assert read_results(folder / "results").awaiting_review == 0


def test_a_doubt_lasts_until_the_answer_is_retyped(folder):
    header = "Email address,Question 1,Response 1"
    (folder / "m.csv").write_text(f"{header}\na@example.edu,[quiz-03.deflection_B],-w0^4/EI\n")
    grader("grade quiz.yaml m.csv")
    assert "1 answer to review" in grader("review", "q\n").stdout
    grader("review", "r\n-w0 L^4/EI\n")
    assert read_results(folder / "results").students[0].answers[1].verdict == "incorrect"


@pytest.mark.parametrize(("options", "name"), [("", "answers.txt"), ("--roster class.csv", "2.txt")])
def test_handout_replaces_only_blank_sheets(folder, options, name):
    assert [grader(f"handout quiz.yaml {options}").exit_code for _ in range(2)] == [0, 0]
    (folder / "handouts" / name).write_text(SHEET)
    assert grader(f"handout quiz.yaml {options}").exit_code == 2
    assert (folder / "handouts" / name).read_text() == SHEET


@pytest.mark.parametrize("name", ["mon.csv", "tue.csv", "quiz.yaml", "results/reports/1.html", "class.csv"])
def test_export_replaces_only_uploads(folder, name):
    write_quiz(folder, "roster: class.csv")
    grader("grade quiz.yaml mon.csv")
    assert [grader("export results --to moodle -o up.csv").exit_code for _ in range(2)] == [0, 0]
    before = (folder / name).read_bytes()
    assert grader(f"export results --to moodle -o {name}").exit_code == 2
    assert (folder / name).read_bytes() == before


def test_autograder_does_not_replace_another_zip(folder):
    (folder / "all.zip").write_bytes(zip_of({"a.txt": SHEET}))
    assert "not an autograder" in grader("autograder quiz.yaml -o all.zip").stderr


def test_all_the_handouts_make_one_document(folder):
    grader("handout quiz.yaml --roster class.csv --one-file")
    page = (folder / "handouts" / "handouts.html").read_text()
    assert (page.count("<h1>"), page.count("<main"), page.count('"break-before: page"')) == (2, 1, 1)
    assert page.index("Ana (1)") < page.index("Bo (2)")


def test_progress_shows_when_piped():
    for command in ("grade quiz.yaml mon.csv tue.csv", "review", "handout quiz.yaml --roster class.csv"):
        result = grader(command)
        assert "ing: 2 of 2\n" in result.stderr and "2 of 2" not in result.stdout


def test_a_pipe_gets_utf_8_whatever_the_code_page(folder):
    (folder / "class.csv").write_text("student_id,name\n1,Ana\n2,Elif Yıldız\n", encoding="utf-8")
    write_quiz(folder, "roster: class.csv")
    command = [sys.executable, "-m", "grader", "grade", "quiz.yaml", "mon.csv"]
    done = subprocess.run(
        command, env=os.environ | {"PYTHONIOENCODING": "cp1252"}, capture_output=True, check=True
    )
    assert "Yıldız".encode() in done.stdout
