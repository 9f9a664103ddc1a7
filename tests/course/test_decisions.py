import pytest

from grader.course.results.review_file import read_decisions, record_decisions
from grader.course.scoring.decisions import Decision, Decisions
from grader.course.scoring.review import awaiting_review
from grader.course.submission import Collected, Identity, Response
from grader.errors import InputError
from tests.course.helpers import RIGHT, answer_of, assignment_in, graded, handed_in, notice_with

ENTRY = "student: '007', part: tip.deflection_B"


def with_review(folder, text, *submissions, settings="", **more):
    (folder / "review.yaml").write_text(f"format: 1\n{text}\n", encoding="utf-8")
    return graded(assignment_in(folder, settings, **more), *submissions, decisions=read_decisions(folder))


@pytest.mark.parametrize(
    ("decision", "verdict", "score", "reviewed"),
    [
        ("answer: eight (, retype: -8 mm", "correct", 1, True),
        ("answer: eight  (, score: 0.5", "partial", 0.5, True),
        ("score: 0", "incorrect", 0, True),
        ("score: 3, out_of: 4", "partial", 0.75, True),
        ("score: 7", "correct", 1, True),
        ("comment: See me", "unreadable", 0, False),
        ("retype: still (", "unreadable", 0, False),
        ("answer: nine (, score: 1", "unreadable", 0, False),
    ],
)
def test_what_a_decision_does(tmp_path, decision, verdict, score, reviewed):
    results = with_review(tmp_path, f"decisions: [{{{ENTRY}, {decision}}}]", handed_in(sag="eight ("))
    answer = answer_of(results.students[0], "sag")
    assert (answer.answer, answer.verdict, answer.score, answer.reviewed) == (
        "eight (",
        verdict,
        score,
        reviewed,
    )


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        (f"{ENTRY}, answer: other, score: 0", "lapsed"),
        (f"{ENTRY}, score: 7", "more than the part is worth"),
        (f"{ENTRY}, retype: (", "still unreadable"),
        ("student: '7', part: tip.deflection_B, score: 1", "match no student"),
    ],
)
def test_a_decision_that_does_not_apply_as_written_is_reported(tmp_path, entry, words):
    results = with_review(tmp_path, f"decisions: [{{{entry}}}]", handed_in(**RIGHT))
    assert "tip.deflection_B" in notice_with(results, words)


def test_a_decision_holds_when_a_roster_renames_the_student(tmp_path):
    text = "decisions: [{student: al@x.edu, part: tip.deflection_B, score: 1}]"
    row = handed_in(Identity(email="al@x.edu"), sag="(")
    (student,) = with_review(tmp_path, text, row, roster="id,email\n007,al@x.edu\n").students
    assert (student.id, student.score) == ("007", 1)


def test_an_extension_is_in_the_assignments_zone(tmp_path):
    rows = [handed_in(who, at="2026-09-17 03:00+00:00", **RIGHT) for who in ("007", "008")]
    settings = "due: 2026-09-14 America/Chicago\nlate_penalty: 50%"
    results = with_review(tmp_path, "extensions: {007: 2026-09-16}", *rows, settings=settings)
    assert [student.score for student in results.students] == [4, 2]


@pytest.mark.parametrize(
    "typed", ["007", "null", "~", "", "a: b # c", "'\"", "δ↓\n\n- x", "\x1b[2J\x85\u2028x"]
)
def test_any_text_survives_the_file(tmp_path, typed):
    decisions = [Decision(student=who, part="tip.curve", answer=typed, score=0) for who in ("007", "no")]
    for decision in decisions:
        record_decisions(tmp_path, [decision])
    assert read_decisions(tmp_path).answers == decisions


@pytest.mark.parametrize(
    "layout",
    [
        "decisions:\n- {{{0}, score: 1}}  \nextensions: {{'8': 2026-09-16}}",
        "extensions: {{'8': 2026-09-16}}\ndecisions:\n- {{{0}, score: 1}}",
        "extensions: {{'8': 2026-09-16}}\ndecisions: [{{{0}, score: 1}}]",
    ],
)
def test_the_instructors_own_edits_are_kept(tmp_path, layout):
    path = tmp_path / "review.yaml"
    path.write_text(f"# Agreed in office hours\n{layout.format(ENTRY)}", encoding="utf-8")
    record_decisions(tmp_path, [Decision(student="9", part="tip.curve", retype="x")])
    kept = read_decisions(tmp_path)
    assert ([one.student for one in kept.answers], list(kept.extensions)) == (["007", "9"], ["8"])
    assert "# Agreed in office hours" in path.read_text(encoding="utf-8")


@pytest.mark.parametrize("mistake", ["scor: 1", "score: -1", "score: 3, out_of: 2", "answer: x"])
def test_a_mistake_in_the_file_is_reported_by_line(tmp_path, mistake):
    with pytest.raises(InputError, match=r"review\.yaml, line 3"):
        with_review(tmp_path, f"decisions:\n  - {{{ENTRY}, {mistake}}}")


def test_alike_answers_are_reviewed_together_but_damaged_ones_are_not(tmp_path):
    lost = Response("#NAME?", "A spreadsheet ran it.")
    typed = ["See my paper", "see  my paper.", "8 mN (", "8 MN (", lost, lost, "-8 mm"]
    rows = [handed_in(str(n), sag=text) for n, text in enumerate(typed)]
    assignment = assignment_in(tmp_path)
    groups = awaiting_review(assignment, graded(assignment, *rows), Collected(rows), Decisions())
    assert [[one.id for one, _ in group.answers] for group in groups] == [
        ["0", "1"],
        ["2"],
        ["3"],
        ["4"],
        ["5"],
    ]
