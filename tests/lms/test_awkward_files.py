"""Downloads and gradebooks that would cost a student marks if they were taken at their word."""

import json
from pathlib import Path

import pytest

from grader.course.scoring.grading import mark_class
from grader.course.sheets import parse_sheet
from grader.course.students.roster import roster_in
from grader.errors import InputError
from grader.files.tables.reader import first_table
from grader.lms.autograder_run import run
from grader.lms.gradebooks.export import export_results
from grader.lms.intake.collect import collect_files
from tests.lms.helpers import RIGHT_A, RIGHT_B, SHEET, TAGS, cells_of, quiz, write_quiz, zip_of

FILES = Path(__file__).parent.parent / "data" / "file-faults"
DUE = "due: 2026-09-14 23:59 America/Chicago\nlate_penalty: 10% per day"


def marked(folder, name, data=None, settings=DUE, **problems):
    assignment = quiz(folder, settings, **problems)
    data = data.encode() if isinstance(data, str) else data or (FILES / name).read_bytes()
    return mark_class(assignment, collect_files([(name, data)], assignment))


def scores(results):
    return [one.score for one in results.students]


def timed(time):
    return f"Timestamp,Email,{TAGS}\n{time},a@example.edu,{RIGHT_A},{RIGHT_B}\n"


def test_a_zone_abbreviation_counts(tmp_path):
    assert scores(marked(tmp_path, "zones.csv")) == [2, 1.8]


@pytest.mark.parametrize(
    ("time", "score", "note"),
    [
        ("2026/09/15 12:30:00 AM CDT", 1.8, "late"),
        ("2026/09/15 06:30:00 CEST", 2, ""),
        ("2026/09/15 12:30:00 AM AST", 2, "taken as UTC-04:00"),
        ("2026/09/14 11:30:00 PM QQT", 2, "not a known time zone"),
    ],
)
def test_a_zone_that_is_in_doubt_gets_a_note(tmp_path, time, score, note):
    results = marked(tmp_path, "a.csv", timed(time))
    assert scores(results) == [score]
    assert [note in one for one in results.notices] == [True] * bool(note)


@pytest.mark.parametrize("time", ["9/8/2026 9:15:00", "8/9/2026 9:15:00"])
def test_a_date_is_read_the_way_that_lies_near_the_due_date(tmp_path, time):
    results = marked(tmp_path, "a.csv", timed(time), "due: 2026-09-07\nlate_penalty: 10% per day")
    assert scores(results) == [1.8]
    assert "08 September 2026" in results.notices[-1]


def test_canvas_equations_are_read_and_flattened_answers_held(tmp_path):
    assert scores(marked(tmp_path, "canvas-equation.csv")) == [2]
    problems = "[{id: quiz-08, parts: [curve]}, {id: quiz-02, parts: [deflection_A]}]"
    ana, bo = marked(tmp_path, "canvas-flattened.csv", problems=problems).students
    assert ana.answers[0].awaits_review
    assert bo.answers[1].verdict in ("unreadable", "correct")


@pytest.mark.parametrize(("whole", "verdict"), [(1, "unreadable"), (3, "incorrect")])
def test_a_wrong_curve_is_marked_where_brackets_are_seen_to_survive(tmp_path, whole, verdict):
    answers = ["-Px^3/(7EI)", "-P^3/EI", "-Px^3/EI for 0", *["-P<x-a>^3/EI"] * whole]
    rows = "".join(f"{number}@example.edu,[quiz-08.curve],{one}\n" for number, one in enumerate(answers))
    table = f"Email address,Question 1,Response 1\n{rows}"
    students = marked(tmp_path, "m.csv", table, problems="[{id: quiz-08, parts: [curve]}]").students
    assert [one.answers[0].verdict for one in students[:4]] == [
        verdict,
        "unreadable",
        "unreadable",
        "incorrect",
    ]


@pytest.mark.parametrize("language", ["de", "es", "fr"])
def test_microsoft_forms_in_other_languages(tmp_path, language):
    students = marked(tmp_path, f"ms-{language}.xlsx").students
    assert [(one.id, one.name, one.score) for one in students] == [
        ("areyes@example.edu", "Ana Reyes", 2),
        ("bchen@example.edu", "Bo Chen", 1.4),
    ]


@pytest.mark.parametrize("language", ["es", "fr"])
def test_google_forms_and_blackboard_in_other_languages(tmp_path, language):
    results = marked(tmp_path, f"google-{language}.csv")
    assert results.students[0].submitted == "2026-09-14T09:15:00"
    upload = export_results(results, "blackboard", ("b.csv", (FILES / "blackboard-es.csv").read_bytes()))
    assert cells_of(upload.data)[1] == ["Reyes", "Ana", "areyes", "1001", "100.00"]


@pytest.mark.parametrize("rule", ["latest", "first", "best"])
def test_a_later_scan_does_not_replace_a_sheet(tmp_path, rule):
    (ana,) = marked(tmp_path, "brightspace.zip", settings=f"attempts: {rule}").students
    assert (ana.score, ana.attempts) == (2, 1)


def test_canvas_zip_names_keep_their_marks_and_late_flags(tmp_path):
    results = marked(tmp_path, "canvas.zip")
    assert sorted(one.lms_id for one in results.students) == ["101", "102", "104", "105"]
    (late,) = (one for one in results.notices if "flags these as late" in one)
    assert "chenbo" in late and "reyes" not in late


def test_notes_do_not_list_the_whole_class(tmp_path):
    names = [f"Kim {chr(97 + number // 26)}{chr(97 + number % 26)}" for number in range(120)]
    (tmp_path / "r.csv").write_text(
        "student_id,name\n" + "".join(f"{n},{one}\n" for n, one in enumerate(names))
    )
    files = {
        f"{name}_{number}_assignsubmission_file/{file}": content
        for number, name in enumerate(names, 500)
        for file, content in (("a.txt", f"Sorry, {name}\n{SHEET}"), ("scan.pdf", "%PDF"))
    }
    results = marked(tmp_path, "all.zip", zip_of(files), f"{DUE}\nroster: r.csv")
    assert scores(results) == [2] * 120
    assert len(results.notices) <= 6
    assert sum(name in " ".join(results.notices) for name in names) <= 10


@pytest.fixture
def ana(tmp_path):
    return marked(tmp_path, "a.csv", f"student_id,{TAGS}\n1001,{RIGHT_A},{RIGHT_B}\n", "")


@pytest.mark.parametrize("name", ["two-columns.csv", "tabs.csv", "titled.csv"])
def test_canvas_gets_commas_its_header_first_and_one_column(ana, name):
    rows = cells_of(export_results(ana, "canvas", (name, (FILES / name).read_bytes())).data)
    assert rows[0] == ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Beam Quiz (9)"]
    assert rows[2][1:] == ["101", "1001", "areyes", "S", "2.00"]


@pytest.mark.parametrize(
    "download", [None, b"Student,ID,SIS User ID,Section,Final Score Check (9)\nA,1,1001,S,\n"]
)
def test_a_column_that_canvas_ignores_is_refused(ana, download):
    with pytest.raises(InputError, match="Canvas ignores"):
        export_results(ana, "canvas", download and ("g.csv", download), "Final Score Check")


def test_a_no_break_space_does_not_hide_the_points_possible(ana):
    download = "Student,ID,SIS User ID,Section,Beam Quiz (9)\nPoints\xa0Possible,,,,10\nA,1,1001,S,\n"
    assert cells_of(export_results(ana, "canvas", ("g.csv", download.encode())).data)[2][-1] == "10.00"


def test_an_id_saved_as_a_decimal_is_found_on_the_roster(tmp_path):
    (tmp_path / "r.csv").write_text("student_id,name\n1001,Ana\n")
    results = marked(tmp_path, "a.csv", f"student_id,name,{TAGS}\n1001.0,Ana,1,2\n", "roster: r.csv")
    assert ([one.id for one in results.students], results.missing) == (["1001"], [])


def test_a_shifted_gradebook_row_gets_no_mark(ana):
    upload = export_results(ana, "canvas", ("g.csv", (FILES / "shifted.csv").read_bytes()))
    assert b"2.00" not in upload.data
    assert upload.summary.startswith("0 grades") and "do not line up" in upload.warnings[0]


def gradescope(root, settings, sheet, own_due):
    for name in ("source/assignment", "submission"):
        (root / name).mkdir(parents=True)
    write_quiz(root, settings).rename(root / "source/assignment/assignment.yaml")
    (root / "submission/answers.txt").write_text(sheet)
    user = {
        "email": "a@example.edu",
        "sid": "1001",
        "assignment": {"due_date": f"{own_due}T21:59:00.000-07:00"},
    }
    metadata = {"created_at": "2026-09-17T09:00:00.000-07:00", "users": [user]}
    (root / "submission_metadata.json").write_text(json.dumps(metadata))
    run(root)
    return json.loads((root / "results/results.json").read_text())


@pytest.mark.parametrize(("own_due", "score"), [("2026-09-21", 2), ("2026-09-16", 1.8), ("2026-09-01", 1.4)])
def test_a_gradescope_extension_counts(tmp_path, own_due, score):
    assert gradescope(tmp_path, DUE, SHEET, own_due)["score"] == score


def test_what_gradescope_shows_does_not_depend_on_a_hidden_score(tmp_path):
    sheets = [SHEET, SHEET.replace("14.8", "3"), SHEET.replace("14.8", "3").replace("120", "7")]
    shown = {
        gradescope(tmp_path / str(number), f"{DUE}\nself_check: false", sheet, "2026-09-14")["output"]
        for number, sheet in enumerate(sheets)
    }
    assert shown == {"Late: 30% of the score is taken off."}


DRAWING = "(0, wL/2) cap (L, 0)"
LINES = (
    "Take moments about A, so, by symmetry,\nR_B = wL/2, upward, at B\n\n"
    "name: M(x)\nHence.Taking 0<x<a\n---\nM = 0, at A"
)


def test_a_sheet_carries_a_drawing_and_working_whole():
    text = f"Student id: 7\nName: Ana\n[p-1.working]\n{LINES}\n\n# 1.2 Next\n[p-1.shear_diagram] {DRAWING}\n"
    (sheet,) = parse_sheet(text, "a.txt").submissions
    assert [one.text for one in sheet.answers.values()] == [LINES, DRAWING]


@pytest.mark.parametrize("text", [DRAWING, LINES])
@pytest.mark.parametrize("name", ["a.csv", "a.html"])
def test_a_cell_carries_a_drawing_and_working_whole(tmp_path, name, text):
    page = "<table><tr><th>student_id<th>name<th>quiz-02.deflection_A<tr><td>7<td>Ana<td>{}</table>"
    data = (
        f'student_id,quiz-02.deflection_A\n7,"{text}"\n'
        if name == "a.csv"
        else page.format(text.replace("<", "&lt;").replace("\n", "<br>"))
    )
    (submission,) = collect_files([(name, data.encode())], quiz(tmp_path)).submissions
    assert [one.text for one in submission.answers.values()] == [text]


def test_names_are_never_looked_for_on_the_disk(tmp_path):
    (tmp_path / "a.txt").write_text(f"Student id: 7\n{SHEET}")
    assert collect_files([(str(tmp_path), b"")], quiz(tmp_path)).submissions == []
    table = first_table(b"student_id,name\n007,Ana\n", str(tmp_path))
    assert [one.id for one in roster_in(table)] == ["007"]


def test_one_students_mark_does_not_depend_on_the_row_above(tmp_path):
    problems = "[{id: exam-2, parts: [reaction_B, reaction_D]}]"
    table = "student_id,exam-2.reaction_B,exam-2.reaction_D\n1,,13 p0 a/7\n2,p0 a/7,13 p0 a/7\n"
    alone, carried = marked(tmp_path, "a.csv", table, "", problems=problems).students
    assert alone.score == 0 < carried.answers[1].score
