"""Watching a class, deciding on its work, and its files."""

import csv
import io
import re
from datetime import timedelta
from zipfile import ZipFile

from sqlalchemy import event

from grader.course.submission import Collected, Identity, Response, Submission
from grader.hosting.people.courses import enrol_roster
from grader.hosting.storage.columns import now
from grader.hosting.teaching import part_statistics
from grader.hosting.work.unmarked import ask_about_mark
from grader.hosting.work.uploading import add_upload
from tests.hosting.helpers import HOMEWORK, RIGHT, ROSTER, SIGN_SLIP, TIP, ExampleCourse
from tests.web.instructor.helpers import class_tab, course_tab


def score(example, who):
    return example.work(who).marked.result.score


def test_the_class_page_shows_first_tries_that_were_later_put_right(example, monkeypatch):
    example.hand_in("ana", TIP, SIGN_SLIP)
    example.hand_in("ana", TIP, RIGHT)
    example.hand_in("ben", TIP, "L^4*w/12/EI")
    example.hand_in("assistant", TIP, SIGN_SLIP)
    assert "2 of 2 started" in class_tab(example).words
    monkeypatch.setattr(part_statistics, "SECONDS_FOR_GROUPING", -1)
    assert "2 more students are still being grouped" in class_tab(example).follow("By problem").words
    monkeypatch.setattr(part_statistics, "SECONDS_FOR_GROUPING", 60)
    tab = class_tab(example, "assistant").follow("By problem")
    assert "0% correct" in tab.words and "Wrong sign: 2" in tab.words and "1.5 tries on average" in tab.words
    assert '<td class="number">2</td>' in tab.reply.text
    assert "50% correct" in tab.follow("Answers that count").words


def test_an_override_is_recorded_and_can_be_undone(example):
    example.hand_in("ana", TIP, SIGN_SLIP)
    tab = class_tab(example, "assistant").follow("Ana Díaz").press("Save the mark", score="7", comment="Near")
    assert tab.status == 400 and tab.fields("Save the mark")["comment"] == "Near"
    assert tab.fields("Save the mark", 1)["comment"] == ""
    tab.press("Save the mark", score="1,75")
    assert score(example, "ana") == 1.75 and "score 1.75 Tam Assistant" in tab.words
    assert "undone by Tam Assistant" in tab.press("Undo").words and score(example, "ana") == 1


def test_an_extension_and_more_tries_reach_only_that_student(example):
    example.revise(f"{HOMEWORK}due: {now() - timedelta(days=2):%Y-%m-%d} UTC\n")
    tab = class_tab(example).follow("Ana Díaz").press("Extend", day=f"{now() + timedelta(days=2):%Y-%m-%d}")
    tab.press("Give tries", part="quiz-01.deflection_B", count="2")
    answer = {"problem": TIP[0], "part": TIP[1], "answer": SIGN_SLIP}
    ana, ben = (example.client(who).post("/api/assignments/1/answers", json=answer) for who in ("ana", "ben"))
    assert (ana.json["tries_left"], ben.status_code) == (4, 409)


def test_a_dropped_part_can_count_again(example):
    example.hand_in("ana", TIP, RIGHT)
    tab = class_tab(example).follow("By problem").press("Drop this part")
    assert (score(example, "ana"), example.work("ana").marked.result.possible) == (0, 3)
    tab.press("Count it again")
    assert score(example, "ana") == 2


def test_a_query_is_answered_beside_the_figure(example):
    example.hand_in("ana", TIP, SIGN_SLIP)
    ask_about_mark(example.site, example.work("ana").row.id, TIP, "Is <b>down</b> positive?")
    assert "1 query" in course_tab(example).words
    tab = class_tab(example, "assistant").follow("Queries")
    assert "Is <b>down</b> positive?" in tab.words and "<svg" in tab.reply.text
    assert "No query is waiting" in tab.press("Send the reply", reply="This once.", score="2").words
    assert score(example, "ana") == 2
    assert "This once." in example.client("ana").get("/assignments/1/problems/1").text


def test_alike_answers_are_reviewed_together_unless_one_has_been_replaced(example):
    example.hand_in("ana", TIP, "see my sheet")
    example.hand_in("ben", TIP, "See my  sheet.")
    tab = class_tab(example).follow("Review").press("Decide for all 2", retype="((")
    assert tab.status == 400 and "cannot be read" in tab.words
    example.hand_in("ben", TIP, "no idea")
    tab.press("Decide for all 2", retype=RIGHT)
    assert [score(example, who) for who in ("ana", "ben")] == [2, 0]
    assert "Nothing awaits review" in tab.press("No credit").words


def test_answers_from_an_lms_are_marked_and_fill_its_gradebook(example):
    answers = f"student_id,quiz-01.deflection_B\n1001,{RIGHT}\n1002,{SIGN_SLIP}\n1003,{RIGHT}\n"
    tab = class_tab(example).follow("Files").press("Upload and mark", files=("quiz.csv", answers.encode()))
    assert "not on the roster" in tab.words
    gradebook = (
        "Student,ID,SIS User ID,SIS Login ID,Section,Week 1 (77)\n    Points Possible,,,,,10\n"
        '"Díaz, Ana",5,1001,ana,A,\n"Okafor, Ben",6,1002,ben,A,\n'
    )
    tab.press("Fill in", lms="Canvas", gradebook=("grades.csv", gradebook.encode()), column="Week 9")
    assert tab.status == 400 and "“Column”" in tab.words and "--column" not in tab.words
    tab.press("Fill in", lms="Canvas", gradebook=("grades.csv", gradebook.encode()), column="Week 1")
    rows = list(csv.reader(io.StringIO(tab.press("Download the file").reply.text)))
    assert [float(row[-1]) for row in rows[2:]] == [4, 2]  # 2 and 1 of 5, out of 10.
    class_tab(example).follow("Files").follow("Take back").press("Delete its answers")
    assert score(example, "ana") == 0


def test_a_scan_is_given_one_score(example):
    with ZipFile(download := io.BytesIO(), "w") as zipped:
        zipped.writestr("diazana_1001_77_scan.pdf", b"%PDF-1.4\n\0\xff")
        zipped.writestr("okaforben_1002_78_answers.txt", f"[quiz-01.deflection_B] {RIGHT}\n")
    class_tab(example).follow("Files").press("Upload and mark", files=("all.zip", download.getvalue()))
    assert score(example, "ana") == 0
    assert "Nothing awaits review" in class_tab(example).follow("Review").press("Save", score="2.5").words
    assert [one.score for one in example.work("ana").marked.result.answers] == [1, 0.5, 0.5, 0.5]


def test_a_handout_has_the_numbers_that_the_student_sees(example):
    example.revise("format: 2\ntitle: T\nsecret: s\nvary: true\nproblems: [hibbeler-12-55]\n")
    tab = class_tab(example).follow("Files").press("One for each student")
    example.revise("format: 2\ntitle: T\nsecret: other\nvary: true\nproblems: [hibbeler-12-55]\n")
    forces = [
        example.work(who).problem("hibbeler-12-55").statement.split("P = ")[1].split()[0]
        for who in ("ana", "ben")
    ]
    assert [one.split()[0] for one in tab.words.split("force P = ")[1:]] == forces
    assert "Hand in on the course's site" in tab.words and "answer sheet" not in tab.words


def test_a_larger_class_takes_no_more_queries_and_its_lists_are_paged(either_site):
    example = ExampleCourse(either_site)

    def queries():
        tab, seen = class_tab(example), []
        event.listen(type(example.site.engine), "before_cursor_execute", count := lambda *_: seen.append(1))
        for page in ("By problem", "Queries", "Review", "Files", "Class", "Mechanics", "Marks", "People"):
            assert tab.follow(page).status == 200
        event.remove(type(example.site.engine), "before_cursor_execute", count)
        return len(seen)

    example.hand_in("ana", TIP, SIGN_SLIP)
    few = queries()
    with example.site.writing() as db:
        added = enrol_roster(
            db, example.course.id, [Identity(f"s{n}", f"Zed {n:02}") for n in range(55)]
        ).added
    for number, one in enumerate(added[:5]):
        example.people[number] = one
        example.hand_in(number, TIP, "no idea" if number % 2 else SIGN_SLIP)
    assert 0 < queries() <= few + 1
    tab = class_tab(example)
    assert "Zed 47" in tab.words and "Zed 48" not in tab.words and "Zed 54" in tab.follow("Next").words


def test_a_score_does_not_cover_an_answer_that_staff_have_not_seen(example):
    example.hand_in("ana", TIP, SIGN_SLIP)
    tab = class_tab(example).follow("Ana Díaz")
    example.hand_in("ana", TIP, RIGHT)
    assert "just handed in another" in tab.press("Save the mark", score="1.5").words
    assert score(example, "ana") == 2


def test_adding_a_comment_keeps_an_earlier_score(example):
    example.hand_in("ana", TIP, SIGN_SLIP)
    class_tab(example).follow("Ana Díaz").press("Save the mark", score="1.5").press(
        "Save the mark", comment="Close"
    )
    assert score(example, "ana") == 1.5


def test_a_blank_sheet_from_the_site_is_marked_by_it_and_doubt_survives_storage(example):
    sheet = class_tab(example).follow("Files").press("Blank answer sheet").reply.text
    filled = sheet.replace("[quiz-01.deflection_B]", f"[quiz-01.deflection_B] {RIGHT}")
    class_tab(example).follow("Files").press(
        "Upload and mark", files=("diazana_1001_7_a.txt", filled.encode())
    )
    assert score(example, "ana") == 2
    doubted = Submission(ROSTER[1], {TIP: Response(SIGN_SLIP, doubt="It may have lost a bracket.")}, "a.csv")
    add_upload(
        example.site, example.assignment, "a.csv", Collected([doubted], ["Ben Okafor (1002) is late."]), "P"
    )
    assert score(example, "ben") == 0 and "lost a bracket" in class_tab(example).follow("Review").words
    course_tab(example).follow("People").follow("Ben Okafor").follow("Delete for good").press(
        "Delete the student"
    )
    assert "[deleted] ([deleted]) is late." in class_tab(example).follow("Files").words


def test_shuffled_options_are_counted_as_one_whatever_their_letter(example):
    example.revise("format: 2\ntitle: T\nsecret: s\nproblems: [{id: quiz-08, parts: [choice]}]\n")
    letters = set()
    for who in ("ana", "ben"):
        options = example.work(who).problem("quiz-08").part("choice").options
        letters.add(letter := next(one.letter for one in options if one.text == "Both statements are false"))
        example.hand_in(who, ("quiz-08", "choice"), letter)
    assert len(letters) == 2
    assert re.search(
        r"Likely cause 2 \w Both statements are false", class_tab(example).follow("By problem").words
    )


def test_working_whose_mark_is_held_is_not_shown_as_scoring_nothing(example):
    example.revise(HOMEWORK.replace("points: 2", "points: 2, working: 3"))
    example.hand_in("ana", (TIP[0], "working"), "R_A = 3wL/4")
    page = "/assignments/1/problems/1"
    assert "Its mark comes later" in example.client("ana").get(page).text
    example.hand_in("ana", TIP, RIGHT)
    assert "Its mark comes later" not in example.client("ana").get(page).text
