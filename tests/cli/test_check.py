import json

import pytest

from tests.helpers import run_grader

PART = ["quiz-01", "deflection_B"]


def run(*args):
    return run_grader("check", *args)


@pytest.mark.parametrize(
    ("args", "status", "verdict"),
    [
        (["--json", *PART, "-wL^4/12EI"], 0, "correct"),
        ([*PART, "--json", "-wL^4/12EI"], 0, "correct"),
        ([*PART, "--", "-wL^4/12EI", "--json"], 0, "correct"),
        ([*PART, "wL^4/12EI", "--json"], 1, "partial"),
        ([*PART, "--wL^4/12EI", "--json"], 1, "unreadable"),
        ([*PART, "-h", "--json"], 1, "unreadable"),
        ([*PART, "-hL^3", "--json"], 1, "unreadable"),
        ([*PART, "-", "--json"], 1, "blank"),
        ([*PART, "--", "--json"], 1, "blank"),
        ([*PART, "", "--json"], 1, "blank"),
    ],
)
def test_an_answer_may_look_like_an_option(args, status, verdict):
    result = run(*args)
    printed = json.loads(result.stdout)
    assert list(printed) == ["verdict", "credit", "read_as", "diagnosis", "message"]
    assert (result.exit_code, printed["verdict"]) == (status, verdict)


def test_the_verdict_the_reading_and_the_hint_are_printed():
    lines = run(*PART, "wL^4/12EI").stdout.splitlines()
    assert lines[:2] == ["Partly right (50%): wrong sign.", "Read as: w*L^4/(12*EI)"]
    assert "upward" in lines[2]


def test_control_codes_are_not_echoed():
    assert "\x1b" not in run_grader("check", *PART, "\x1b[2Jw", color=True).stdout


@pytest.mark.parametrize(
    ("args", "words"),
    [
        (["quiz-01", "slope_Z", "1"], "deflection_B"),
        (["quiz-99", "choice", "A"], "quiz-99"),
        (PART, "ANSWER"),
        ([*PART, "-14.8", "mm"], "quotes"),
    ],
)
def test_bad_usage_exits_with_2(args, words):
    result = run(*args)
    assert (result.exit_code, result.stdout) == (2, "")
    assert words in result.stderr


@pytest.mark.parametrize("flag", ["-h", "--help"])
def test_help(flag):
    assert "Example:" in run(flag).stdout
