"""The examples in the students' guide to typing answers."""

import re
from dataclasses import replace
from pathlib import Path

import pytest

from grader.notation import limits
from grader.notation.answer import Unreadable, read_answer
from grader.notation.formula import parse_formula
from tests.notation.helpers import question

GUIDE = (Path(__file__).parents[2] / "docs/guide/typing-answers.md").read_text(encoding="utf-8")
CURVE = question("w0 P L a EI", unit="mm", curve=("x", "L", None))
QUESTION = replace(CURVE, variable=replace(CURVE.variable, breaks=(parse_formula("L/2", ["L"]),)))

READ = re.findall(r"^\|[^|]+\| `([^`]+)` \| `([^`]+)` \|$", GUIDE, re.MULTILINE)
REFUSED = re.findall(r"^\|[^|]+\| `([^`]+)` \|$", GUIDE, re.MULTILINE)


def test_every_row_of_the_tables_is_run():
    rows = [line for line in GUIDE.splitlines() if line.startswith("|") and "`" in line]
    assert len(READ) + len(REFUSED) == len(rows) > 0


@pytest.mark.parametrize(("typed", "read_as"), READ)
def test_is_read_as_the_guide_says(typed, read_as):
    assert read_answer(typed, QUESTION).text == read_as


@pytest.mark.parametrize("typed", REFUSED)
def test_is_refused_as_the_guide_says(typed):
    with pytest.raises(Unreadable):
        read_answer(typed, QUESTION)


def test_the_limits_are_the_real_ones():
    assert (
        f"{limits.LENGTH} characters, brackets {limits.NESTING} deep, and powers up to {limits.EXPONENT}"
        in GUIDE
    )
