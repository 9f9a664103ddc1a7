import doctest
import re
from pathlib import Path

import grader
from grader.marking.policy import DEFAULT_CREDIT

DOCS = Path(__file__).parents[2] / "docs"
MARKING = (DOCS / "marking.md").read_text("utf-8")


def test_the_python_examples_run():
    result = doctest.testfile(str(DOCS / "python.md"), module_relative=False, encoding="utf-8")
    assert (result.failed, result.attempted > 0) == (0, True)


def test_the_table_of_credits_is_true():
    listed = re.findall(r"(?m)^\| `(\w+)` \| (\d+)% ", MARKING)
    assert {code: int(percent) / 100 for code, percent in listed} == DEFAULT_CREDIT


def test_the_example_answers_get_the_verdicts_shown():
    shown = dict(re.findall(r"(?m)^\| `([^`]*p0[^`]*)` \| `(\w+)` ", MARKING))
    assert shown
    assert {text: grader.check("exam-2", "reaction_B", text).verdict for text in shown} == shown
