import csv
import io
import re
from base64 import b64decode
from xml.etree.ElementTree import fromstring
from zipfile import ZipFile

import pytest

from grader.course.scoring.grading import mark_class
from grader.lms.intake.collect import collect
from grader.lms.quizzes.moodle_xml import moodle_xml
from grader.lms.quizzes.qti import qti_zip
from grader.lms.quizzes.questions import question_notes, quiz_questions
from tests.lms.helpers import RIGHT_B, quiz

# A number, a formula, and a choice whose right option is -wL^4/12EI, C.
MIXED = """
  - {id: quiz-02, parts: [deflection_A], points: 2}
  - {id: quiz-03, parts: [deflection_B]}
  - {id: quiz-01, parts: [choice]}"""
# PL^3/3EI + wL^4/8EI, with P = 40 kN, w = 30 kN/m, L = 2.5 m and EI = 24,000 kN*m^2.
SAG = 1000 * (40 * 2.5**3 / 3 + 30 * 2.5**4 / 8) / 24_000


@pytest.fixture
def mixed(tmp_path):
    return quiz(tmp_path, problems=MIXED)


def qti_items(assignment):
    archive = ZipFile(io.BytesIO(qti_zip(assignment)))
    files = [file.get("href") for file in fromstring(archive.read("imsmanifest.xml")).findall(".//{*}file")]
    assert sorted(archive.namelist()) == sorted(["imsmanifest.xml", *files])
    return archive, fromstring(archive.read(files[0])).findall(".//{*}item")


def test_moodle_marks_numbers_and_choices_itself(mixed):
    _, number, formula, choice = fromstring(moodle_xml(mixed))
    assert [one.get("type") for one in (number, formula, choice)] == ["numerical", "essay", "multichoice"]
    figures = [float(number.findtext(path)) for path in ("answer/text", "answer/tolerance", "defaultgrade")]
    assert figures == pytest.approx([-SAG, SAG / 100, 2])
    assert [one.findtext("text") for one in choice.findall("answer[@fraction='100']")] == ["C"]
    file = number.find("questiontext/file")
    assert f'src="@@PLUGINFILE@@/{file.get("name")}"' in number.findtext("questiontext/text")
    assert fromstring(b64decode(file.text)).tag.endswith("svg")


def test_canvas_marks_numbers_and_choices_itself(mixed):
    archive, (number, formula, choice) = qti_items(mixed)
    kinds = [one.findtext(".//{*}fieldentry") for one in (number, formula, choice)]
    assert kinds == ["numerical_question", "essay_question", "multiple_choice_question"]
    bounds = [float(number.findtext(f".//{{*}}{tag}")) for tag in ("vargte", "varequal", "varlte")]
    assert bounds == pytest.approx([-1.01 * SAG, -SAG, -0.99 * SAG])
    right = choice.findtext(".//{*}varequal")
    assert choice.findtext(f".//{{*}}response_label[@ident='{right}']//{{*}}mattext") == "C"
    image = re.search(r'FILEBASE%24/([^"]+)', number.findtext(".//{*}mattext"))[1]
    assert fromstring(archive.read(image)).tag.endswith("svg")


@pytest.mark.parametrize("lms", ["moodle", "canvas"])
def test_the_lmss_report_comes_back_through_grade(tmp_path, mixed, lms):
    typed = ["-14.8", RIGHT_B, "C"]
    if lms == "moodle":
        texts = [one.text for one in fromstring(moodle_xml(mixed)).findall(".//questiontext/text")]
        header = ["ID number", *(f"{word} {n}" for n in (1, 2, 3) for word in ("Question", "Response"))]
        row = ["007", *(cell for pair in zip(texts, typed, strict=True) for cell in pair)]
    else:
        texts = [re.sub("<.*?>", "", item.findtext(".//{*}mattext")) for item in qti_items(mixed)[1]]
        header = [
            "id",
            "section_id",
            *(cell for n, text in enumerate(texts) for cell in (f"{n}: {text}", "1.0")),
        ]
        row = ["007", "1", *(cell for answer in typed for cell in (answer, "0.0"))]
    with (tmp_path / "report.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([header, row])
    (student,) = mark_class(mixed, collect([tmp_path / "report.csv"], mixed)).students
    assert student.score == 4


@pytest.mark.parametrize(
    ("settings", "numbers"),
    [
        ("signs: down", [SAG, SAG / 100]),
        ("signs: size", [SAG, SAG / 100, -SAG, SAG / 100]),
        ("tolerance: 0.02 cm", [-SAG, 0.2]),
        ("require_units: true", []),
    ],
)
def test_numbers_follow_the_assignments_rules(tmp_path, settings, numbers):
    ranges = quiz_questions(quiz(tmp_path, settings), "moodle")[0].ranges
    assert [number for band in ranges for number in (band.value, band.margin)] == pytest.approx(numbers)


def test_own_numbers_are_not_replaced_by_the_problems(tmp_path):
    assignment = quiz(tmp_path, "secret: words\nvary: true")
    question = quiz_questions(assignment, "canvas")[0]
    assert (question.ranges, question.figures, "40 kN" in question.html) == ((), {}, False)
    assert "cannot carry students' own numbers" in next(question_notes(assignment, "canvas"))
