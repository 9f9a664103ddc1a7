"""Format 2 gives each student the numbers and options in tests/data/format-2/. Never record them again."""

import json
from pathlib import Path

from grader.web.app import create_app

SAMPLE = Path(__file__).parents[1] / "data" / "format-2"


def test_each_student_keeps_their_numbers_and_options():
    client = create_app(SAMPLE / "homework.yaml").test_client()
    for line in (SAMPLE / "numbers.jsonl").read_text("utf-8").splitlines():
        student, problem, given, options = json.loads(line)
        reply = client.get(f"/api/problems/{problem}", query_string={"student": student}).json
        assert reply["given"] == given, (student, problem)
        assert [list(part["choices"].values()) for part in reply["parts"] if part["choices"]] == options
