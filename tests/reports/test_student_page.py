from dataclasses import replace
from functools import partial

import pytest

from grader.course.scoring.decisions import Decision, Decisions, StudentWork
from grader.course.students.class_list import Student
from grader.course.submission import Identity, Response, Submission
from grader.errors import InputError
from grader.processes import map_with_workers
from grader.reports.class_reports import mark_and_report
from tests.course.helpers import RIGHT, assignment_in, handed_in
from tests.reports.helpers import pages_of


def report(folder, settings="", submission=None, *, problems="[tip, prop]", decisions=None):
    assignment = assignment_in(folder, settings, problems=problems)
    (page,) = pages_of(assignment, submission or handed_in(**RIGHT), decisions=decisions)[1].values()
    return page


def answering(problem, **answers):
    return Submission(
        Identity("007"), {(problem, part): Response(text) for part, text in answers.items()}, "a.csv"
    )


def test_each_part_shows_what_was_typed_how_it_was_read_and_its_mark(tmp_path):
    page = report(tmp_path, submission=handed_in(force="3000 N", sag="8 mm up", prop="3wL/8", wall=""))
    assert "2.5 / 4" in page.text
    assert "Correct 1 / 1 You typed 3wL/8 Read as 3wL8" in page.text
    assert "Partly right 0.5 / 1 You typed 8 mm up" in page.text
    assert "Likely cause: wrong sign." in page.text
    assert "Not answered 0 / 1" in page.text
    assert len(page.all("svg")) == 2


@pytest.mark.parametrize(
    ("reveal", "hint", "key", "working"),
    [
        ("verdict", False, False, False),
        ("hints", True, False, False),
        ("key", True, True, False),
        ("solution", True, True, True),
    ],
)
def test_what_is_withheld_is_not_in_the_source(tmp_path, reveal, hint, key, working):
    # PL^3/3EI + wL^4/8EI = 14.784 mm, and the wall takes P + wL = 115 kN. The answer leaves w out.
    submission = answering("quiz-02", deflection_A="-8.68 mm")
    page = report(
        tmp_path, f"reveal: {reveal}", submission, problems="[{id: quiz-02, parts: [deflection_A]}]"
    )
    assert ("load left out" in page.source) is hint
    assert ("14.7841" in page.source) is key
    assert ("115 kN" in page.text.replace("\xa0", " ")) is key
    assert ("<svg" in page.source.partition("You typed")[2]) is key
    assert ('class="steps"' in page.source) is working


def test_two_wrong_answers_give_the_same_page_where_only_verdicts_are_shown(tmp_path):
    diagnosed, plain = (
        report(tmp_path, "reveal: verdict\ncredit: {sign: 0%}", handed_in(sag=text))
        for text in ("8 mm", "7 mm")
    )
    assert diagnosed.source.replace("8", "7") == plain.source.replace("8", "7")


def test_an_unreadable_answer_says_why_even_without_hints(tmp_path):
    page = report(tmp_path, "reveal: verdict", handed_in(prop="3wL/(8"))
    assert "Could not be read" in page.text
    assert 'class="hint unreadable"' in page.source
    assert "Your score may still rise" in page.text


def test_the_key_follows_the_assignments_signs(tmp_path):
    page = report(tmp_path, "reveal: key\nsigns: down", handed_in(sag="5"))
    assert "Right answer 8" in page.text.partition("You typed 5")[2]


def test_a_students_curve_is_drawn_the_same_under_either_sign_convention(tmp_path):
    def diagrams(settings, curve):
        page = report(
            tmp_path, f"reveal: key\n{settings}", answering("exam-1", curve_1=curve), problems="[exam-1]"
        )
        return page.source.partition('class="diagrams"')[2].partition("</figure>")[0]

    assert diagrams("", "-p0 a^3 x/(9EI)") == diagrams("signs: down", "p0 a^3 x/(9EI)") != diagrams("", "")


def test_an_answer_from_a_file_with_decimal_commas_is_typeset_as_it_was_marked(tmp_path):
    page = report(tmp_path, submission=replace(handed_in(force="3,004 kN"), decimal_comma=True))
    assert "<mn>3.004</mn>" in page.source


def test_review_decisions_are_shown(tmp_path):
    decisions = Decisions(
        answers=[
            Decision(student="007", part="prop.reaction_B", answer="3wL/(8", retype="3wL/8"),
            Decision(
                student="007", part="prop.reaction_A", answer="see paper", score=0.5, comment="Sound method."
            ),
        ]
    )
    page = report(tmp_path, submission=handed_in(prop="3wL/(8", wall="see paper"), decisions=decisions)
    assert "You typed 3wL/(8 Retyped by your instructor 3wL/8 Read as 3wL8" in page.text
    assert "0.5 / 1 You typed see paper From your instructor: Sound method." in page.text


def test_a_late_penalty_is_accounted_for(tmp_path):
    page = report(
        tmp_path, "due: 2026-09-14 23:59\nlate_penalty: 25%", handed_in(at="2026-09-15 08:00", **RIGHT)
    )
    assert "Handed in 15 September 2026, 08:00" in page.text
    assert "Your answers earned 4, and the late penalty took off 1." in page.text


def test_each_student_sees_their_own_numbers_and_never_the_secret(tmp_path):
    assignment = assignment_in(
        tmp_path, "secret: rosebud\nreveal: key", problems="[{id: tip, vary: {P: [17 kN, 19 kN]}}]"
    )
    _, reports = pages_of(assignment, *(handed_in(f"s{n}", force="17 kN") for n in range(8)))
    seen = {("<mn>19</mn>" in page.source, "Correct" in page.text) for page in reports.values()}
    assert seen == {(False, True), (True, False)}
    assert not any("rosebud" in page.source for page in reports.values())


def test_another_process_writes_the_same_report(tmp_path):
    assignment = assignment_in(tmp_path, "secret: s\nvary: true\nreveal: key", problems="[tip]")
    work = StudentWork(Student(Identity("007"), [handed_in(force="1 N")]))
    for folder in ("here", "there"):
        (tmp_path / folder / "reports").mkdir(parents=True)
    student = mark_and_report(tmp_path / "here", assignment, [work])[0][0].result
    job = partial(mark_and_report, tmp_path / "there", assignment)
    [[(_, (wrong,))]] = map_with_workers(job, [[work]], 1)
    assert wrong.read_as == "1 N"
    assert (tmp_path / "there" / student.report).read_bytes() == (
        tmp_path / "here" / student.report
    ).read_bytes()


def test_a_students_text_stays_text_and_nothing_is_loaded(tmp_path):
    text = '<img src="x.png"><script>1</script>{{ 6 * 7 }}\u202e'
    assignment = assignment_in(tmp_path, "reveal: solution")
    class_page, reports = pages_of(assignment, handed_in(Identity('a"b/..', text), force=text))
    for page, scripts in ((class_page, 1), (*reports.values(), 0)):
        assert '<img src="x.png"><script>1</script>{{ 6 * 7 }}\ufffd' in page.text
        assert len(page.all("script")) == scripts
        assert not [tag for tag, attributes in page.tags if "src" in attributes]
        assert [link["href"] for link in page.all("link")] == ["data:,"]


def test_a_working_that_cannot_be_written_is_left_out(tmp_path, monkeypatch):
    def refuse(*_):
        raise InputError("undecided")

    monkeypatch.setattr("grader.reports.student_page.solution_html", refuse)
    page = report(tmp_path, "reveal: solution")
    assert "4 / 4" in page.text
    assert "Worked solution" not in page.text
