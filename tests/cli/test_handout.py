import zipfile
from xml.etree import ElementTree

from grader.course.sheets import parse_sheet
from tests.course.helpers import PARTS, write_assignment
from tests.helpers import run_grader
from tests.reports.helpers import Page

ROSTER = "student_id,name\n" + "".join(f"s{n},Student {n}\n" for n in range(8))
VARIED = "[{id: tip, vary: {P: [17 kN, 19 kN]}}]"


def handout(assignment, *options):
    folder = assignment.parent / "out"
    return run_grader("handout", assignment, "--out", folder, *options), folder


def test_a_page_with_figures_and_a_blank_sheet(tmp_path):
    result, folder = handout(write_assignment(tmp_path, "reveal: solution"))
    assert result.exit_code == 0
    page = Page((folder / "handout.html").read_text("utf-8"))
    assert len(page.all("svg")) == 2
    assert all(f"[{problem}.{part}]" in page.text for problem, part in PARTS.values())
    assert "3wL8" not in page.text
    (sheet,) = parse_sheet((folder / "answers.txt").read_text("utf-8"), "answers.txt").submissions
    assert {key: answer.text for key, answer in sheet.answers.items()} == dict.fromkeys(PARTS.values(), "")


def test_only_the_parts_asked_are_printed(tmp_path):
    _, folder = handout(write_assignment(tmp_path, problems="[{id: quiz-02, parts: [deflection_A]}]"))
    assert "14.8" not in Page((folder / "handout.html").read_text("utf-8")).text


def test_each_student_gets_their_own_numbers(tmp_path):
    result, folder = handout(write_assignment(tmp_path, "secret: rosebud", VARIED, ROSTER))
    assert "8 students" in result.output
    pages = [(folder / f"s{n}.html").read_text("utf-8") for n in range(8)]
    assert {("<mn>17</mn>" in page, "<mn>19</mn>" in page) for page in pages} == {
        (True, False),
        (False, True),
    }
    assert "Student id: s3" in (folder / "s3.txt").read_text("utf-8")
    assert not any("rosebud" in file.read_text("utf-8") for file in folder.iterdir())


def test_own_numbers_need_a_roster(tmp_path):
    assignment = write_assignment(tmp_path, "secret: rosebud", VARIED)
    result, folder = handout(assignment)
    assert (result.exit_code, folder.exists()) == (2, False)
    assert "roster: class.csv" in result.output
    (tmp_path / "class.csv").write_text("student_id,name\n../up,Ada\n", encoding="utf-8")
    assert handout(assignment, "--roster", str(tmp_path / "class.csv"))[0].exit_code == 0
    assert sorted(file.suffix for file in folder.iterdir()) == [".html", ".txt"]


def test_questions_for_an_lms(tmp_path):
    assignment = write_assignment(tmp_path)
    _, folder = handout(assignment, "--to", "moodle")
    assert ElementTree.parse(folder / "moodle-questions.xml").getroot().tag == "quiz"
    handout(assignment, "--to", "canvas")
    with zipfile.ZipFile(folder / "canvas-quiz.zip") as package:
        assert "imsmanifest.xml" in package.namelist()
