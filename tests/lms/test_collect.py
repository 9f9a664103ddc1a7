import io
import json
from datetime import UTC, datetime

import pytest
from openpyxl import Workbook

from grader.course.scoring.grading import mark_class
from grader.errors import InputError
from grader.lms.intake.collect import collect
from tests.lms.helpers import RIGHT_A, RIGHT_B, SAMPLES, TAGS, A, answers, collected_from, quiz, zip_of

WIDE = f"student_id,name,{TAGS}\n007,Zoë,{RIGHT_A},{RIGHT_B}\n"
ONE = [("007", RIGHT_A, RIGHT_B)]
TAG_A, TAG_B = "[quiz-02.deflection_A] At A", "[quiz-03.deflection_B] At B"
BY_TAG = {"quiz-02.deflection_A": RIGHT_A, "quiz-03.deflection_B": RIGHT_B}
LISTED = [
    {"problem": "quiz-02", "part": "deflection_A", "answer": RIGHT_A},
    {"problem": "quiz-03", "part": "deflection_B", "answer": RIGHT_B},
]


@pytest.mark.parametrize(
    "name",
    [
        "canvas-quiz-analysis.csv",
        "google-forms.csv",
        "moodle-quiz-responses.csv",
        "moodle-worksheet.csv",
        "ms-forms.xlsx",
    ],
)
def test_the_sample_class_gets_its_marks_from_every_lms(tmp_path, name):
    assignment = quiz(tmp_path)
    collected = collect([SAMPLES / name], assignment)
    students = mark_class(assignment, collected).students
    right = {(one.id, one.name): [answer.verdict == "correct" for answer in one.answers] for one in students}
    assert right == {
        ("1000001", "Student One"): [True, True],
        ("1000002", "Stüdént Twö"): [True, True],
        ("0000303", "Student Three"): [True, False],
        ("1000004", "Student Four"): [False, False],
    }
    assert collected.notices == []


LAYOUTS = {
    "wide": WIDE,
    "utf-16 tabs": WIDE.replace(",", "\t").encode("utf-16"),
    "windows": WIDE.replace("\n", "\r\n").encode("cp1252"),
    "title": f"\ufeffName,Homework 7\n\n{WIDE},,,\n",
    "sep line": "sep=;\n" + WIDE.replace(",", ";"),
    "trailing commas": WIDE.replace(f"{RIGHT_B}\n", f"{RIGHT_B},\n"),
    "case and spacing": f" ID , QUIZ-02.DEFLECTION_A ,Quiz 03 . Deflection B\n007,{RIGHT_A},{RIGHT_B}",
    "long": f"Answer,Part,Problem,ID\n{RIGHT_A},deflection_A,quiz-02,007\n{RIGHT_B},deflection_b,Quiz-03,007",
    "new quizzes": "Name,ID,SISID,Submitted,Attempt,"
    f"ItemID,ItemType,{TAG_A},EarnedPoints,Status,ItemID,ItemType,{TAG_B},EarnedPoints,Status\n"
    f'Zoë,101,007,2026-09-14 09:15,1,77,essay,"<p>{RIGHT_A}</p>\n<p></p>",0,Graded,'
    f"78,essay,{RIGHT_B},0,Graded",
    "blackboard": "Username\tQuestion ID 1\tQuestion 1\tAnswer 1\tQuestion ID 2\tQuestion 2\tAnswer 2\n"
    f"007\tQuestion ID 1\t{TAG_B}\t{RIGHT_B}</p>\tQuestion ID 2\t<p>{TAG_A}</p>\t{RIGHT_A}",
    "blackboard long": "Username,Question ID,Question,Answer\n"
    f"007,1,{TAG_A},{RIGHT_A}\n007,2,{TAG_B},{RIGHT_B}",
    "moodle in german": "ID-Nummer,Beendet,Frage 1,Antwort 1,Frage 2,Antwort 2\n"
    f"007,14. Oktober 2026 09:15,{TAG_A},'{RIGHT_A},{TAG_B},'{RIGHT_B}",
    "json wide": json.dumps([{"student_id": "007", **BY_TAG}]),
    "json long": json.dumps([{"student_id": "007", **entry} for entry in LISTED]),
    "json lines": "\n".join(json.dumps({"student_id": "007", **entry}) for entry in LISTED),
    "json by id": json.dumps({"007": BY_TAG}),
    "json listed": json.dumps({"name": "Homework", "students": [{"id": "007", "answers": LISTED}]}),
    "json nested": json.dumps(
        {"id": "007", "answers": {one["problem"]: {one["part"]: one["answer"]} for one in LISTED}}
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_layout_is_found_by_itself(tmp_path, layout):
    collected = collected_from(tmp_path, LAYOUTS[layout])
    assert answers(collected) == ONE
    assert ["(Zoë)" in notice for notice in collected.notices] == [True] * (layout == "windows")


def test_a_zipped_table(tmp_path):
    assert answers(collected_from(tmp_path, zip_of({"Quiz.csv": WIDE}), "Quiz.csv.zip")) == ONE


def test_semicolons_mean_decimal_commas(tmp_path):
    (submission,) = collected_from(tmp_path, "id;quiz-02.deflection_A\n1;-14,784\n").submissions
    assert (submission.answers[A].text, submission.decimal_comma) == ("-14,784", True)


@pytest.mark.parametrize(
    ("row", "read", "words"),
    [
        ("1,Ana,-14,8 mm,3*w0", ("-14,8 mm", "3*w0"), "read as '-14,8 mm'"),
        ("1,Díaz, Ana,-14,8 mm,0,5*w0", ("-14,8 mm", "0,5*w0"), "and '0,5*w0'"),
        ("1,Díaz, Ana,-14.8,w0", ("-14.8", "w0"), "read as 'Díaz, Ana'"),
        ("1,Ana,-14,8,3", ("-14 (?)", "8,3 (?)"), "5 cells where the header has 4"),
        ("1,Ana,-14,8 mm,", ("-14 (?)", "8 mm (?)"), "await review"),
        ("1,Ana,max(a,b),w0", ("max(a (?)", "b),w0 (?)"), "await review"),
        ("1,Ana,-14.8", ("-14.8", ""), "only 3"),
        ('1,Ana,"-14.8,w0', ('"-14.8 (?)', "w0"), "quotation mark"),
        ("1,Ana,4-Mar,w0", ("4-Mar (?)", "w0"), "date"),
    ],
)
def test_a_bad_row_is_kept_and_reported_with_its_line(tmp_path, row, read, words):
    collected = collected_from(tmp_path, f'{WIDE}{row}\n2,Bo,0.58",x\n')
    assert answers(collected) == [*ONE, ("1", *read), ("2", '0.58"', "x")]
    (notice,) = collected.notices
    assert "answers.csv, line 3: " in notice
    assert words in notice


def test_long_rows_that_name_no_part_are_reported_and_their_students_kept(tmp_path):
    rows = ["id,problem,part,answer", "1,quiz-02,deflection_A,-14,8 mm", "2,quiz-99,slope_A,3", "3,,,4"]
    collected = collected_from(tmp_path, "\n".join(rows))
    assert answers(collected) == [("1", "-14,8 mm", None), ("2", None, None), ("3", None, None)]
    assert [notice.split(", ")[1][:6] for notice in collected.notices] == ["line 2", "line 3", "line 4"]


def test_a_part_answered_again_in_a_long_table_is_another_attempt(tmp_path):
    collected = collected_from(tmp_path, "id,tag,answer\n1,quiz-02.deflection_A,3\n1,quiz-02.deflection_A,4")
    assert answers(collected) == [("1", "3", None), ("1", "4", None)]


def test_two_columns_for_one_part_go_to_review_only_if_they_differ(tmp_path):
    collected = collected_from(tmp_path, f"id,{TAG_A},{TAG_A}\n1,3,\n2,,4\n3,5,6")
    assert [row[1] for row in answers(collected)] == ["3", "4", "5 | 6 (?)"]


def test_downloads_pasted_together_each_follow_their_own_header(tmp_path):
    collected = collected_from(tmp_path, f"{WIDE}name,student_id,{TAG_B},{TAG_A}\nBo,2,b,a\n")
    assert answers(collected) == [*ONE, ("2", "a", "b")]


def test_totals_are_not_students_but_a_student_may_be_called_sum(tmp_path):
    collected = collected_from(tmp_path, f"Surname,id,{TAGS}\nSum,1,a,b\nSum,,3,4\n")
    assert answers(collected) == [("1", "a", "b")]
    assert "line 3" in collected.notices[0]


def test_ids_that_a_spreadsheet_rounded_do_not_make_two_students_one(tmp_path):
    assignment = quiz(tmp_path)
    collected = collected_from(tmp_path, f"id,name,{TAGS}\n1.23E+11,Ana,1,2\n1.23E+11,Bo,3,4\n")
    assert [student.name for student in mark_class(assignment, collected).students] == ["Ana", "Bo"]
    assert "line 2, line 3: a spreadsheet rounded" in collected.notices[0]


def test_an_unfinished_moodle_attempt_is_left_out_by_name(tmp_path):
    rows = ["Username,State,Completed,Question 1,Response 1", f"ana,In progress,-,{TAG_A},3"]
    collected = collected_from(tmp_path, "\n".join([*rows, f"bo,Finished,1 March 2021 3:35 AM,{TAG_A},4"]))
    assert answers(collected) == [("bo", "4", None)]
    assert "line 2: not marked: ana did not finish" in collected.notices[0]


def test_canvas_gives_attempts_and_times_in_utc(tmp_path):
    latest = collect([SAMPLES / "canvas-quiz-analysis.csv"], quiz(tmp_path)).submissions[0]
    assert (latest.attempt, latest.submitted) == (2, datetime(2026, 9, 15, 8, 20, tzinfo=UTC))


def test_an_ambiguous_date_is_refused_only_where_a_penalty_depends_on_it(tmp_path):
    table = f"id,submitted,{TAGS}\n1,3/5/2026 9:00,a,b\n1,3/4/2026 9:00,c,d\n"
    assert [one.attempt for one in collected_from(tmp_path, table).submissions] == [2, 1]
    with pytest.raises(InputError, match=r"line 2: .* day or the month first"):
        collected_from(tmp_path, table, settings="due: 2026-07-01\nlate_penalty: 10%")


@pytest.mark.parametrize(
    "table",
    [
        f'id,"Part ""1"": A?",Second\n007,{RIGHT_A},{RIGHT_B}',
        f"id,Find the deflection at B,Section,Find the deflection at A\n007,{RIGHT_B},x,{RIGHT_A}",
        f"id,{TAG_A},Deflection at B\n007,{RIGHT_A},{RIGHT_B}",
        f"Username,Response 1,Response 2\n007,'{RIGHT_A},'{RIGHT_B}",
        f"Username,Question 1,Answer 1,Question 2,Answer 2\n007,<p>One</p>,{RIGHT_A},Two,{RIGHT_B}",
        f"name,id,sis_id,section_id,81: Find it,1.0,82: Find it,1.0\nZoë,1,007,3,{RIGHT_A},0,{RIGHT_B},0",
    ],
)
def test_the_lines_that_the_error_shows_for_untagged_columns_mend_it(tmp_path, table):
    with pytest.raises(InputError, match=r"no \[problem.part\] tag") as error:
        collected_from(tmp_path, table)
    lines = str(error.value).partition("\n\n")[2]
    assert answers(collected_from(tmp_path, table, settings=lines)) == ONE


def test_an_extra_column_is_only_mentioned(tmp_path):
    collected = collected_from(tmp_path, f"id,Remarks,{TAGS}\n007,hard,{RIGHT_A},{RIGHT_B}")
    assert answers(collected) == ONE
    assert "'Remarks' (line 2)" in collected.notices[0]


def test_a_workbooks_other_sheets_add_no_students(tmp_path):
    book, data = Workbook(), io.BytesIO()
    book.active.append(["Read me"])
    for title, rows in {
        "Roster": [["id", "major"], ["008", "Civil"]],
        "Answers": [["id", *BY_TAG], ["007", RIGHT_A, f"={RIGHT_B}"]],
        "Old": [["id", *BY_TAG], ["007", "1", "2"]],
    }.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book["Old"].sheet_state = "hidden"
    book.save(data)
    collected = collected_from(tmp_path, data.getvalue(), "a.xlsx")
    assert (answers(collected), len(collected.notices)) == (ONE, 3)


def test_json_keeps_numbers_as_written_and_loses_no_entry(tmp_path):
    text = (
        '[{"id": 7, "quiz-02.deflection_A": -14.80, "quiz-03.deflection_B": 1, "quiz-03.deflection_B": 2}, 5]'
    )
    collected = collected_from(tmp_path, text, "a.json")
    assert answers(collected) == [("7", "-14.80", "1 | 2 (?)")]
    assert "entry 2: not marked" in collected.notices[-1]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (f"{TAGS}\n1,2", "no column says who"),
        ("id,name\n1,Ana", "no column holds answers"),
        ("id,problem,part\n1,quiz-02,deflection_A", "no column holds answers"),
        ("id,quiz-09.slope_A\n1,2", "but to quiz-09.slope_A"),
        ("Surname,Email address,Q. 1 /1.00\nOne,a@b.edu,1", "Responses report"),
        ((SAMPLES / "canvas-gradebook.csv").read_bytes(), "grader export"),
        ('[{"id": 1,\n]', "line 2: this is not valid JSON"),
        ("[" * 100_000, "nested too deeply"),
    ],
    ids=range(8),
)
def test_a_file_that_cannot_be_marked_says_why(tmp_path, content, words):
    with pytest.raises(InputError, match=words):
        collected_from(tmp_path, content)


@pytest.mark.parametrize("typed", ["id,x", "problem,answer"])
def test_answers_that_look_like_a_header_leave_the_other_rows_alone(tmp_path, typed):
    rows = [("1", RIGHT_A, RIGHT_B), ("2", *typed.split(",")), ("3", RIGHT_A, RIGHT_B)]
    table = "\n".join([f"id,{TAGS}", *map(",".join, rows)])
    assert answers(collected_from(tmp_path, table)) == rows


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (f"id,name,{TAGS}\n1,Al,1,2\n,Bo,1,2", "line 3: no student id"),
        (
            "id,problem,part,answer\n1,quiz-02,deflection_A,1\n1,q,x,2",
            "line 3: not marked: q.x is not a part",
        ),
    ],
)
def test_a_doubtful_row_gets_one_notice_with_its_line(tmp_path, table, words):
    (notice,) = collected_from(tmp_path, table).notices
    assert words in notice


def test_a_guess_at_the_rosters_encoding_is_reported(tmp_path):
    (tmp_path / "class.csv").write_bytes("id,name\n1,Олег Ким".encode("cp1251"))
    (notice,) = collected_from(tmp_path, f"id,{TAGS}\n1,1,2", settings="roster: class.csv").notices
    assert "class.csv" in notice and "Олег" in notice
