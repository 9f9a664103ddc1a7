import json

import pytest

from grader.errors import InputError
from grader.lms.gradebooks.export import export
from tests.helpers import run_grader
from tests.lms.helpers import RIGHT_A, RIGHT_B, SAMPLES, TAGS, cells_of, write_quiz

# One earns 2, Twö 1 (a wrong sign earns nothing here) and Four a real 0. Three hands in nothing.
CLASS = f"""student_id,name,email,login,{TAGS}
1000001,Student One,s001@example.edu,s001,{RIGHT_A},{RIGHT_B}
1000002,Stüdént Twö,s002@example.edu,s002,14.8 mm,{RIGHT_B}
1000004,Student Four,s004@example.edu,s004,,
"""
DOWNLOADS = {
    "canvas-gradebook.csv": ("canvas", 6, ["0.00", "2.00", "", "1.00"]),
    "moodle-gradebook.csv": ("moodle", 8, ["0.00", "2.00", "-", "1.00"]),
    "moodle-worksheet.csv": ("moodle", 5, ["0.00", "2.00", "", "1.00"]),
    "blackboard-gradebook.xls": ("blackboard", 8, ["0.00", "2.00", "Needs Grading", "1.00"]),
    "d2l-gradebook.csv": ("brightspace", 6, ["0.00", "2.00", "", "1.00"]),
}


def marked(folder, table=CLASS, settings=""):
    (folder / "answers.csv").write_text(table, encoding="utf-8")
    assignment = write_quiz(folder, f"credit: {{sign: 0%}}\n{settings}")
    done = run_grader("grade", assignment, folder / "answers.csv", "--out", folder / "out")
    assert done.exit_code == 0, done.output
    return folder / "out"


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    return marked(tmp_path_factory.mktemp("class"))


@pytest.fixture
def filled(results, tmp_path):
    def fill(lms, content, column=None):
        (tmp_path / "download").write_bytes(content.encode() if isinstance(content, str) else content)
        return export(results, lms, tmp_path / "download", column)

    return fill


def sample(name):
    return (SAMPLES / name).read_bytes()


@pytest.mark.parametrize("name", DOWNLOADS)
def test_only_the_grades_and_their_comments_change(filled, name):
    lms, column, grades = DOWNLOADS[name]
    upload = filled(lms, sample(name))
    before, after = cells_of(sample(name)), cells_of(upload.data)
    if lms == "canvas":  # It gets only the columns that say who a student is, and ours.
        first = before[0].index("Section") + 1
        before, column = [[*row[:first], row[column]] for row in before], first
    if "-" in grades:  # Moodle would make the dash an override.
        before, grades = [row for row in before if "Three" not in row], [one for one in grades if one != "-"]
    assert [row[column] for row in after[-len(grades) :]] == grades
    changed = {
        before[0][index]
        for old, new in zip(before, after, strict=True)
        for index, cells in enumerate(zip(old, new, strict=True))
        if cells[0] != cells[1]
    }
    assert changed - {"Assignment: Beam Quiz (Feedback)", "Feedback comments"} == {before[0][column]}
    assert upload.data[:3] == sample(name)[:3]
    assert any("No marked work" in warning and "Student Three" in warning for warning in upload.warnings)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_every_other_byte_is_kept(filled, encoding, line_end):
    def download(grade):
        item = "Beam Quiz Points Grade <Numeric MaxPoints:15>"
        header = f"Username;Last Name; Old Points Grade;{item};End-of-Line Indicator"
        return line_end.join([header, "", f'#s002;"Twö ""2""";8,5;{grade};#']).encode(encoding)

    assert filled("brightspace", download("")).data == download("7,50")


def test_another_column_is_scaled_and_an_excused_student_stays_excused(filled):
    upload = filled("canvas", sample("canvas-gradebook.csv").replace(b"101,0.00", b"101,EX"), "homework  1")
    assert [row[5] for row in cells_of(upload.data)[-4:]] == ["EX", "10.00", "EX", "5.00"]
    assert any("excused: Student Four" in warning for warning in upload.warnings)
    assert any("8.50 -> 5.00" in warning for warning in upload.warnings)


def test_students_who_are_not_in_the_gradebook_are_listed(filled):
    upload = filled("brightspace", sample("d2l-gradebook.csv").replace(b"004", b"009"))
    assert any("NOT EXPORTED" in warning and "1000004" in warning for warning in upload.warnings)


def test_our_comments_are_replaced_and_the_instructors_are_kept(filled):
    comments = "Grading Notes,Notes Format,Feedback to Learner,Feedback Format"
    header = f"Username,Beam Quiz [Total Pts: 4 Score] |7,{comments}"
    rows = cells_of(
        filled("blackboard", f"{header}\ns001,,,,See me,SMART_TEXT\ns002,,,,Beam Grader: old,").data
    )
    assert rows[1] == ["s001", "4.00", "", "", "See me", "SMART_TEXT"]
    assert (rows[2][1], rows[2][4][:20], rows[2][5]) == ("2.00", "Beam Grader: 1 of 2.", "HTML")


@pytest.mark.parametrize(
    ("lms", "content", "column", "words"),
    [
        ("canvas", sample("canvas-gradebook.csv"), "Homework", "from: 'Homework 1', 'Beam Quiz'"),
        ("canvas", sample("canvas-gradebook.csv").replace(b"Homework 1", b"Beam Quiz"), None, r"\(9001\)"),
        ("canvas", sample("d2l-gradebook.csv"), None, "not a Canvas gradebook"),
        ("canvas", "Student,ID,Section,Beam Quiz (1)\nAna,9,A,", None, "no student here"),
        ("blackboard", sample("blackboard-gradebook.xls"), "Total", "calculates it"),
        ("blackboard", "Username,Beam Quiz [Total Pts: 2 Letter] |7\ns001,", None, "primary display"),
        ("moodle", "ID number,Quiz: Beam Quiz (Percentage)\n1000001,-", None, "display type Real"),
        ("moodle", sample("ms-forms.xlsx"), None, "as CSV"),
        ("gradescope", "", None, "no gradebook"),
    ],
    ids=range(9),
)
def test_a_download_that_cannot_be_filled_says_why(filled, lms, content, column, words):
    with pytest.raises(InputError, match=words):
        filled(lms, content, column)


@pytest.mark.parametrize(
    ("lms", "header", "row"),
    [
        (
            "canvas",
            "Student,ID,SIS User ID,SIS Login ID,Section,Beam Quiz",
            "Student Four,,1000004,s004,,0.00",
        ),
        (
            "moodle",
            "Email address,ID number,Username,Beam Quiz,Beam Quiz (Feedback)",
            "s004@example.edu,1000004,s004,0.00,Beam",
        ),
        (
            "blackboard",
            "Username,Beam Quiz,Grading Notes,Notes Format,Feedback to Learner,Feedback Format",
            "s004,0.00,,,Beam",
        ),
        (
            "brightspace",
            "OrgDefinedId,Username,Beam Quiz Points Grade,End-of-Line Indicator",
            "#1000004,#s004,0.00,#",
        ),
    ],
)
def test_stand_alone_files(results, lms, header, row):
    rows = cells_of(export(results, lms).data)
    assert ",".join(rows[0]) == header
    assert ",".join(rows[-1]).startswith(row)


def test_a_stand_alone_file_that_the_lms_could_not_match_is_refused(tmp_path):
    with pytest.raises(InputError, match="--gradebook"):
        export(marked(tmp_path, f"name,{TAGS}\nAna Roy,1,2"), "blackboard")


@pytest.mark.parametrize(
    ("lms", "student", "start", "guessed"),
    [
        ("blackboard", "007", ["007"], True),
        ("blackboard", "ana@uni.edu", ["ana"], True),
        ("brightspace", "ana@uni.edu", ["#ana"], True),
        ("canvas", "ana@uni.edu", ["", "", "", "ana@uni.edu"], False),
    ],
)
def test_a_stand_alone_file_makes_do_with_the_id_there_is(tmp_path, lms, student, start, guessed):
    upload = export(marked(tmp_path, f"student_id,{TAGS}\n{student},1,2"), lms)
    assert cells_of(upload.data)[-1][: len(start)] == start
    assert any("no username" in warning for warning in upload.warnings) == guessed


def test_points_scale_a_column_whose_maximum_is_not_stated(results):
    filled_in = export(results, "moodle", SAMPLES / "moodle-gradebook.csv", points=100)
    assert [row[8] for row in cells_of(filled_in.data)[1:]] == ["0.00", "100.00", "50.00"]
    alone = cells_of(export(results, "canvas", points=5).data)
    assert [row[-1] for row in alone[1:]] == ["5.00", "5.00", "2.50", "0.00"]
    with pytest.raises(InputError, match="is out of 2"):
        export(results, "canvas", SAMPLES / "canvas-gradebook.csv", points=100)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_canvas_gets_plain_utf8_and_needs_no_number_on_its_column(filled, encoding):
    download = "Student,ID,SIS Login ID,Section,Beam Quiz\nPoints Possible,,,,4\nTwö,102,s002,A,"
    assert filled("canvas", download.encode(encoding)).data == f"{download}2.00".encode()


def test_results_with_only_the_public_keys_are_exported(tmp_path):
    student = {"id": "007", "name": "Ana", "score": 1.5, "possible": 2, "answers": []}
    (tmp_path / "results.json").write_text(json.dumps({"format": 1, "students": [student]}))
    rows = cells_of(export(tmp_path, "canvas", column="Quiz").data)
    assert [row[-1] for row in rows] == ["Quiz", "2.00", "1.50"]


@pytest.mark.parametrize(("reveal", "hinted"), [("verdict", False), ("hints", True)])
def test_comments_reveal_no_more_than_the_assignment(tmp_path, reveal, hinted):
    folder = marked(tmp_path, settings=f"reveal: {reveal}")
    (tmp_path / "quiz.yaml").unlink()
    hint = json.loads((folder / "results.json").read_bytes())["students"][1]["answers"][0]["message"]
    assert [hint[:20] in export(folder, lms).data.decode() for lms in ("moodle", "gradescope")] == [
        hinted
    ] * 2


def test_a_students_text_is_never_a_formula_or_markup(tmp_path):
    folder = marked(tmp_path, f"id,name,login,{TAGS}\n=1+1,@SUM(A1),+x,<script>,\\\\")
    for lms in ("canvas", "moodle", "blackboard", "brightspace"):
        cells = [cell for row in cells_of(export(folder, lms).data) for cell in row]
        assert not [
            cell for cell in cells if cell.startswith(tuple("=+-@")) or "<script" in cell or "\\" in cell
        ]


def test_gradescope_results_for_one_student_and_for_a_class(results, tmp_path):
    one = json.loads(export(marked(tmp_path, f"id,{TAGS}\n007,{RIGHT_A},"), "gradescope").data)
    assert [(test["score"], test["max_score"], test["status"]) for test in one["tests"]] == [
        (1, 1, "passed"),
        (0, 1, "failed"),
    ]
    whole = json.loads(export(results, "gradescope").data)
    assert {
        test["extra_data"]["student_id"]: (test["score"], test["max_score"], test["visibility"])
        for test in whole["tests"]
    } == {"1000001": (2, 2, "hidden"), "1000002": (1, 2, "hidden"), "1000004": (0, 2, "hidden")}


def test_the_command_warns_while_answers_await_review(tmp_path):
    folder = marked(tmp_path, f"id,{TAGS}\n007,#NAME?,{RIGHT_B}")
    done = run_grader("export", folder, "--to", "canvas", "-o", tmp_path / "up.csv")
    assert (done.exit_code, cells_of((tmp_path / "up.csv").read_bytes())[-1][-1]) == (0, "1.00")
    assert "1 answer still to review" in done.stderr


def test_the_command_will_not_write_over_the_results(results):
    assert run_grader("export", results, "--to", "gradescope", "-o", results / "results.json").exit_code == 2
