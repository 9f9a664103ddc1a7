"""Answers as students type them. The verdicts in the data file are model-labelled."""

import json
from pathlib import Path

import pytest

import grader
from grader.library.finding import open_problem
from grader.problems.keys import keys_for

LINES = (Path(__file__).parents[1] / "data" / "answers.jsonl").read_text("utf-8").splitlines()
CASES = [json.loads(line) for line in LINES]


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['problem']} {case['answer']}")
def test_verdict_and_diagnosis(case):
    mark = grader.check(case["problem"], case["part"], case["answer"])
    assert mark.verdict in (("partial", "incorrect") if case["expect"] == "wrong" else (case["expect"],))
    assert mark.diagnosis == case.get("diagnosis", mark.diagnosis)
    assert (mark.read_as is None) == (mark.verdict in ("blank", "unreadable"))
    if case["part"] != "choice":
        assert keys_for(open_problem(case["problem"]))[case["part"]].text.lstrip("-") not in mark.message
