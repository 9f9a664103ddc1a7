import pytest

from grader.course.scoring.decisions import Decision, Decisions
from grader.notation.evaluate import evaluate
from grader.reports.class_statistics import distribution
from grader.reports.templating import percent
from tests.course.helpers import RIGHT, assignment_in, handed_in
from tests.reports.helpers import pages_of

AGREE = "Many students agree"


def class_page(folder, props, settings="", **options):
    submissions = [handed_in(f"s{n}", **RIGHT | {"prop": text}) for n, text in enumerate(props)]
    return pages_of(assignment_in(folder, settings), *submissions, **options)[0]


def test_the_distribution():
    found = distribution([0, 0.3, 0.9, 2.99, 3], 3)
    assert found.bands == [1, 1, 0, 1, 0, 0, 0, 0, 0, 2]
    assert (found.mean, found.median, found.lowest, found.highest) == pytest.approx((1.438, 0.9, 0, 3))


@pytest.mark.parametrize(
    ("part", "whole", "text"),
    [(1, 4, "25%"), (999, 1000, "99%"), (1, 1000, "1%"), (3, 3, "100%"), (0, 0, "–")],
)
def test_a_share_is_never_rounded_to_all_or_none(part, whole, text):
    assert percent(part, whole) == text


def test_a_part_shows_its_share_correct_and_its_mistakes(tmp_path):
    page = class_page(tmp_path, ["3wL/8", "-3wL/8", "-0.375 L w", ""])
    part = page.text.partition("reaction_B")[2]
    assert part.startswith(" 25% correct")
    assert "Wrong sign: 2" in part
    assert "1 not answered" in part


def test_equivalent_wrong_answers_are_one_group_and_warned_of(tmp_path):
    page = class_page(tmp_path, ["7wL/9", "0.778 w L", "(14/18) L*w", "7wL^2/9", "11wL/13", "3wL/8"])
    assert "3 7wL9 None found" in page.text
    assert "1 11wL13 None found" in page.text
    assert f"{AGREE} on an answer that is not the key. 3 of the 6 who answered prop.reaction_B" in page.text


@pytest.mark.parametrize("props", [["wL/7"] * 2, ["wL/7"] * 3 + ["3wL/8"] * 10, ["wL/7", "wL/9", "wL/11"]])
def test_no_warning_where_few_agree(tmp_path, props):
    assert AGREE not in class_page(tmp_path, props).text


def test_one_slip_is_one_group_under_different_numbers(tmp_path):
    assignment = assignment_in(tmp_path, "secret: s", problems="[{id: tip, vary: {P: [3 kN, 5 kN, 7 kN]}}]")
    forces = {
        f"s{n}": evaluate(assignment.problem_for(assignment.problems[0], f"s{n}").domain.given["P"], {})
        for n in range(6)
    }
    assert len(set(forces.values())) > 1
    page, _ = pages_of(
        assignment, *(handed_in(who, force=f"{1.7 * force} N") for who, force in forces.items())
    )
    assert "6 of the 6 who answered tip.reaction_A are off by the same factor" in page.text
    assert "CHECK THE NUMBERS" in page.source.partition('class="notice urgent"')[2]


def test_unreadable_answers_and_decisions_are_listed(tmp_path):
    decision = Decision(student="s2", part="prop.reaction_B", answer="on paper", score=1, comment="Seen it.")
    page = class_page(tmp_path, ["no idea", "No  idea", "on paper"], decisions=Decisions(answers=[decision]))
    waiting, _, decided = page.text.partition("Awaiting your decision")[2].partition("Your decisions")
    assert "2 answers to review" in page.text
    assert waiting.count("prop.reaction_B no idea") == 1
    assert "s0, s1" in waiting
    assert "on paper 1 / 1 “Seen it.” s2" in decided


def test_missing_unknown_and_late_students_are_named(tmp_path):
    settings = "due: 2026-09-14 23:59\nlate_penalty: 25%"
    assignment = assignment_in(tmp_path, settings, roster="student_id,name\n1,Ada Ash\n2,Bo Birch\n")
    page, _ = pages_of(assignment, handed_in("1", at="2026-09-15 08:00", **RIGHT), handed_in("9", **RIGHT))
    assert "Nothing handed in (1): Bo Birch (2)." in page.text
    assert "Marked, but not on the roster (1): 9." in page.text
    assert "Ada Ash 1 3 75% 2 2 1" in page.text


def test_every_student_is_linked_to_their_report(tmp_path):
    ids = ["007", "a/b", "Zoë #2"]
    page, _ = pages_of(assignment_in(tmp_path), *(handed_in(who, **RIGHT) for who in ids))
    links = {link["href"] for link in page.all("a") if not link["href"].startswith("#")}
    assert len(links) == len(ids)
    assert all((tmp_path / "results" / link).is_file() for link in links)


def test_an_assignment_worth_nothing_still_has_a_page(tmp_path):
    page, _ = pages_of(assignment_in(tmp_path, problems="[{id: tip, points: 0}]"), handed_in(force="3 kN"))
    assert "0 points" in page.text


def test_the_mean_is_rounded_like_the_scores_beside_it(tmp_path):
    page = class_page(tmp_path, ["3wL/8", "-3wL/8"])  # A wrong sign loses half a point.
    assert f"Mean {len(RIGHT) - 0.25:g} " in page.text
