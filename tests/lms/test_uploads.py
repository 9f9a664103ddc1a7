from datetime import datetime

import pytest

from grader.course.submission import Identity
from grader.lms.intake.collect import collect
from tests.helpers import write_files
from tests.lms.helpers import RIGHT_A, RIGHT_B, SHEET, TAGS, A, answers, collected_from, quiz, zip_of

PAGE = "".join(f"<p>{line}</p>" for line in SHEET.replace("^4", "<sup>4</sup>").splitlines())
ATTEMPT = "Beam_Quiz_s_01_attempt_2026-09-14-09-15-00"
RECEIPT = "Name: Ana Díaz (s_01)\nAssignment: Beam_Quiz\n\nSubmission Field:\n{}\n\nComments:\nNone.\n"
NO_TEXT = "There is no student submission text data for this assignment."
SENT = datetime(2026, 9, 14, 9, 15)
NUMBERED = Identity(name="Ana Díaz", lms_id="501")
BY_LOGIN = Identity(name="Ana Díaz", login="s_01")


def from_zip(folder, files):
    return collected_from(folder, zip_of(files), "submissions.zip")


@pytest.mark.parametrize(
    ("files", "student", "time"),
    [
        ({"díazana_LATE_501_5550_hw.txt": f"Name: Ana Díaz\n{SHEET}"}, NUMBERED, None),
        (
            {"díazana_501_text.html": f"<h1>Quiz: Ana Díaz</h1>{PAGE}"},
            Identity(name="díazana", lms_id="501"),
            None,
        ),
        ({"anon_x7Kq_5550_hw.txt": SHEET}, Identity(lms_id="anon_x7Kq"), None),
        ({"Ana Díaz_501_assignsubmission_file/hw.txt": SHEET.encode("utf-16")}, NUMBERED, None),
        ({"Ana Díaz_501_assignsubmission_onlinetext_onlinetext.html": PAGE}, NUMBERED, None),
        ({f"{ATTEMPT}.txt": RECEIPT.format(NO_TEXT), f"{ATTEMPT}_hw.txt": SHEET}, BY_LOGIN, SENT),
        ({f"{ATTEMPT}.txt": RECEIPT.format(PAGE)}, BY_LOGIN, SENT),
        ({"501-9002 - Ana Díaz- Sep 14, 2026 915 AM - hw.txt": SHEET}, NUMBERED, SENT),
        ({"../../a.txt": f"Student id: 007\n{SHEET}", "__MACOSX/._a.txt": "\0"}, Identity("007"), None),
    ],
)
def test_a_sheet_belongs_to_whoever_the_lms_says_uploaded_it(tmp_path, files, student, time):
    collected = from_zip(tmp_path, files)
    (submission,) = collected.submissions
    assert (submission.student, submission.submitted) == (student, time)
    assert ["flags these as late" in one for one in collected.notices] == [True] * (
        "_LATE_" in str(list(files))
    )
    assert answers(collected)[0][1:] == (RIGHT_A, RIGHT_B)
    assert {path.name for path in tmp_path.iterdir()} == {"quiz.yaml", "submissions.zip"}


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("hw.pdf", b"%PDF-1.4"),
        ("hw.txt", "It is 3 mm."),
        ("hw.csv", f"id,{TAGS}\n7,1,2"),
        ("big.txt", "x" * 1_000_001),
    ],
    ids=["pdf", "untagged", "table", "large"],
)
def test_an_upload_that_is_no_sheet_awaits_review(tmp_path, name, content):
    collected = from_zip(tmp_path, {f"ana_101_5550_{name}": content})
    (submission,) = collected.submissions
    assert submission.student.label == "101"
    assert "not a plain-text answer sheet" in submission.answers[A].damage
    assert name in collected.notices[0]


def test_working_beside_a_sheet_is_only_mentioned(tmp_path):
    collected = from_zip(tmp_path, {"ana_101_1_hw.txt": SHEET, "ana_101_2_working.pdf": b"%PDF"})
    assert (answers(collected), len(collected.notices)) == ([("101", RIGHT_A, RIGHT_B)], 1)


def test_a_copied_sheet_does_not_replace_its_owners(tmp_path):
    sheet = f"Student id: 007\n{SHEET}"
    collected = from_zip(tmp_path, {"ana_101_1_hw.txt": sheet, "bo_102_2_hw.txt": sheet})
    assert [row[0] for row in answers(collected)] == ["101", "102"]
    assert "different students give the id '007'" in collected.notices[0]


def test_names_that_only_look_like_canvas_do_not_merge_students(tmp_path):
    files = {f"homework_7_{id}_final.txt": f"Student id: {id}\n{SHEET}" for id in ("1001", "1002")}
    assert [row[0] for row in answers(from_zip(tmp_path, files))] == ["1001", "1002"]


def test_sheets_without_an_id_go_by_their_file_or_folder(tmp_path):
    write_files(tmp_path / "in", {"007.txt": SHEET, "008/answers.txt": SHEET, "009/answers.txt": SHEET})
    collected = collect([tmp_path / "in"], quiz(tmp_path))
    assert [row[0] for row in answers(collected)] == ["007", "008", "009"]
    assert len(collected.notices) == 3


def test_a_folder_may_hold_zips_a_roster_and_earlier_results(tmp_path):
    earlier = {"out/results.json": "{}", "out/gradebook.csv": "", "out/reports/007.html": PAGE}
    write_files(
        tmp_path, {"a.txt": f"Student id: 007\n{SHEET}", "roster.csv": "id,major\n9,Civil", **earlier}
    )
    (tmp_path / "late.zip").write_bytes(zip_of({"bo_102_2_hw.txt": SHEET}))
    collected = collect([tmp_path], quiz(tmp_path))
    assert {row[0] for row in answers(collected)} == {"007", "102"}
    (notice,) = collected.notices
    assert "roster.csv" in notice


def test_several_files_of_different_kinds_and_one_named_twice(tmp_path):
    write_files(
        tmp_path,
        {
            "a.txt": f"Student id: 007\n{SHEET}",
            "b.txt": f"id\t{TAGS.replace(',', chr(9))}\n8\t1\t2",
            "c.pdf": "%PDF",
        },
    )
    collected = collect([tmp_path / name for name in ("a.txt", "b.txt", "c.pdf", "b.txt")], quiz(tmp_path))
    assert sorted(answers(collected)) == [("007", RIGHT_A, RIGHT_B), ("8", "1", "2")]
    assert "c.pdf" in collected.notices[0]
