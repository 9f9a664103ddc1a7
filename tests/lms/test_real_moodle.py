"""Downloads from a real Moodle. The true marks are those of what each invented student typed."""

from pathlib import Path

import pytest

from grader.course.assignment.assignment import load_assignment
from grader.course.scoring.grading import mark_class
from grader.lms.gradebooks.export import export_results
from grader.lms.intake.collect import collect_files
from grader.lms.quizzes.questions import question_notes, quiz_questions
from tests.lms.helpers import cells_of

MOODLE = Path(__file__).parent.parent / "data" / "moodle"
TRUE = {
    "Amara": [1, 1, 2, 2, 4, 2, 2, 2, 2, 2],
    "Ben": [1, 1, 2, 2, 4, 2, 2, 2, 2, 2],
    "Carmen": [1, 1, 2, 2, 4, 2, 2, 2, 2, 0],
    "Dev": [0.5, 0, 1, 0, 4, 1, 2, 0, 0, 0],
    "Finn": [1, 0, 2, 2, 4, 2, 2, 2, 2, 2],
}
ZIP, WORKSHEET, HTML = "assign/submissions-flat.zip", "assign/worksheet.csv", "quiz/responses-qtext.html"


@pytest.fixture(scope="module")
def homework():
    return load_assignment(MOODLE / "homework.yaml")


@pytest.fixture(scope="module")
def mapped(tmp_path_factory, homework):
    """The homework with the `columns` that a download without question text needs."""
    folder = tmp_path_factory.mktemp("mapped")
    columns = "".join(f"  Response {n}: {'.'.join(key)}\n" for n, key in enumerate(homework.points, 1))
    (folder / "h.yaml").write_text(f"{(MOODLE / 'homework.yaml').read_text()}columns:\n{columns}")
    (folder / "roster.csv").write_bytes((MOODLE / "roster.csv").read_bytes())
    return load_assignment(folder / "h.yaml")


def marked(homework, *names):
    return mark_class(
        homework, collect_files([(one, (MOODLE / one).read_bytes()) for one in names], homework)
    )


def waiting(results):
    """How many answers of each student await review. All the others must have their true marks."""
    counts = {}
    for student in results.students:
        name = student.name.split()[0]
        for answer, true in zip(student.answers, TRUE[name], strict=True):
            assert answer.awaits_review or answer.score == true, (name, answer)
        counts[name] = student.awaiting_review
    return counts


@pytest.mark.parametrize("others", [[], ["quiz/responses-qtext.csv"]])
def test_the_html_download_is_whole_and_outranks_the_others(homework, others):
    results = marked(homework, HTML, *others)
    assert waiting(results) == {"Amara": 0, "Ben": 0, "Carmen": 0, "Dev": 1, "Finn": 0}
    assert [one.attempts for one in results.students] == [1, 1, 2, 1, 1]


@pytest.mark.parametrize(
    "name", ["qtext.csv", "qtext.xlsx", "qtext.ods", "qtext-allusers.csv", "plain.csv", "plain.xlsx"]
)
def test_a_curve_that_lost_its_bracket_awaits_review(mapped, name):
    results = marked(mapped, f"quiz/responses-{name}")
    lost = 2 if name.endswith(".ods") else 0  # That download leaves out answers that start with "=".
    assert waiting(results) == {"Amara": 1, "Ben": lost, "Carmen": 1, "Dev": 2, "Finn": 1}
    assert "HTML table" in results.students[2].answers[4].message
    assert sum("deletes <x-a>" in notice for notice in results.notices) == 1
    assert not any("Grace" in notice for notice in results.notices)


@pytest.mark.parametrize("name", ["qtext.csv", "plain.csv"])
def test_a_shuffled_quiz_keeps_its_columns(mapped, name):
    assert waiting(marked(mapped, f"quiz/shuffled-{name}")) == {"Amara": 1, "Ben": 0, "Dev": 2}


def test_no_right_curve_is_marked_wrong_however_it_was_cut(mapped):
    name = "quiz/bracket-variants.csv"
    collected = collect_files([(name, (MOODLE / name).read_bytes())], mapped)
    attempts = [one for one in collected.submissions if one.student.name == "Grace Mwangi"]
    curves = []
    for attempt in attempts:
        collected.submissions = [attempt]
        curves.append(mark_class(mapped, collected).students[0].answers[4])
    assert curves[0].verdict == "correct"
    assert [one.verdict in ("correct", "unreadable") for one in curves] == [True] * 5


@pytest.mark.parametrize(
    "names", [[ZIP], ["assign/submissions-folders.zip"], [ZIP, WORKSHEET], [WORKSHEET, ZIP]]
)
def test_the_zip_and_the_worksheet_are_one_submission(homework, names):
    results = marked(homework, *names)
    assert waiting(results) == {"Amara": 0, "Ben": 0, "Carmen": 0, "Dev": 1, "Finn": 10}
    assert {(one.attempts, bool(one.submitted)) for one in results.students} == {(1, WORKSHEET in names)}
    assert not any("line 3" in notice for notice in results.notices)  # Ben's row, whose work is in the zip.


def test_a_pasted_sheet_is_read_without_its_line_breaks(homework):
    assert waiting(marked(homework, WORKSHEET)) == {"Amara": 0, "Ben": 10, "Carmen": 0, "Dev": 10, "Finn": 10}


def test_a_newer_worksheet_adds_to_the_zip(homework):
    scores = {
        one.name.split()[0]: one.score
        for one in marked(homework, ZIP, "assign/worksheet-round2.csv").students
    }
    assert (scores["Elif"], scores["Grace"], scores["Ben"]) == (6, 6, 20)


def test_an_upload_leaves_out_the_rows_that_it_has_no_grade_for(homework):
    download = ("export.csv", (MOODLE / "gradebook" / "export.csv").read_bytes())
    upload = export_results(marked(homework, HTML), "moodle", download, points=20)
    grades = {row[0]: float(row[6]) for row in cells_of(upload.data)[1:]}
    assert grades == {name: sum(marks) for name, marks in TRUE.items()}
    assert "download afresh" in upload.advice


def test_questions_ask_for_what_moodle_keeps_and_can_mark(homework):
    html = {one.tag: one.html for one in quiz_questions(homework, "moodle")}
    assert [tag for tag in html if "&lt; x - a &gt;" in html[tag]] == ["quiz-08.curve"]
    assert [tag for tag in html if "number alone" in html[tag]] == [
        "quiz-02.deflection_A",
        "quiz-14.deflection_C",
    ]
    assert "unlimited attempts" in " ".join(question_notes(homework, "moodle"))
