"""The bank's wording, tags and part ids agree with its beams."""

import re
from functools import cache

import pytest

from grader.library.finding import Library
from grader.mechanics.structure import Couple, Force


@cache
def problems():
    return [problem for problem in Library().problems() if problem.structure]


def loads(problem):
    return [load for member in problem.structure.members for load in member.loads]


def support_kinds(problem):
    return {support.kind for member in problem.structure.members for support in member.supports}


TAGS = {
    "point-load": lambda problem: any(isinstance(load, Force) for load in loads(problem)),
    "couple": lambda problem: any(isinstance(load, Couple) for load in loads(problem)),
    "guided-support": lambda problem: "guided" in support_kinds(problem),
    "linked-beams": lambda problem: "beam" in support_kinds(problem),
    "elastic-support": lambda problem: bool({"spring", "rod", "post"} & support_kinds(problem)),
    "hinge": lambda problem: any(member.hinges for member in problem.structure.members),
    "frame": lambda problem: bool(problem.structure.joints),
    "inverse": lambda problem: problem.search is not None,
    "multiple-choice": lambda problem: any(part.options for part in problem.parts),
    "elastic-curve": lambda problem: any(part.id.startswith("curve") for part in problem.parts),
}


@pytest.mark.parametrize("tag", TAGS)
def test_a_tag_is_on_just_the_problems_that_it_describes(tag):
    assert [problem.id for problem in problems() if (tag in problem.tags) != TAGS[tag](problem)] == []


def test_no_two_problems_share_a_title():
    titles = [problem.title for problem in problems()]
    assert [title for title in titles if titles.count(title) > 1] == []


def test_a_statement_names_every_point_of_its_figure():
    for problem in problems():
        named = set("".join(re.findall(r"\b[A-Z]+\b", problem.statement)))
        assert {name for beam in problem.structure.members for name, _ in beam.points} <= named, problem.id


def test_a_quantity_at_a_point_has_the_customary_id():
    for problem in problems():
        for part in problem.document.data["parts"]:
            if "choices" not in part and (ask := re.fullmatch(r"(\w+)\(([A-Z])\)", part.get("ask", ""))):
                # The deflections of a tilted section are named for the axes in its statement.
                assert part["id"] == f"{ask[1]}_{ask[2]}" or "two-axes" in problem.tags, problem.id
