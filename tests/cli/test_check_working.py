"""`grader check-working`, and `grader.check_working`."""

import json

import pytest

import grader
from tests.helpers import run_grader

WORKING = "Moments about A\nC_y = 9wL/4\n\nA_y = 3wL − C_y = wL\n"


def test_json_has_the_fields_of_the_python_result():
    result = run_grader("check-working", "quiz-01", "--json", input=WORKING.encode())
    reply, working = json.loads(result.stdout), grader.check_working("quiz-01", WORKING)
    assert (result.exit_code, reply["first_wrong"], working.first_wrong) == (1, 4, 4)
    assert [line["status"] for line in reply["lines"]] == ["unchecked", "right", "unchecked", "wrong"]
    assert reply["lines"] == [
        {key: getattr(line, key) for key in reply["lines"][0]} for line in working.lines
    ]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_file_is_read_however_it_was_saved(tmp_path, encoding):
    (tmp_path / "mine.txt").write_bytes("C_y = 9wL/4\r\nM = 3wLx/4 - wx²/2\r\n".encode(encoding))
    result = run_grader("check-working", "quiz-01", tmp_path / "mine.txt")
    assert (result.exit_code, result.stdout.splitlines()[-1]) == (0, "Every equation is right.")


@pytest.mark.parametrize("arguments", [("no-such-problem",), ("quiz-01", "no-such-file.txt")])
def test_bad_input_is_named(arguments):
    result = run_grader("check-working", *arguments, input="")
    assert result.exit_code == 2 and arguments[-1] in result.output
