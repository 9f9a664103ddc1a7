"""Students' numbers, parts and points, flags and JSON keys stay as they were released."""

import json
from pathlib import Path

import pytest

from tests.released import snapshot

DATA = Path(__file__).parent.parent / "data" / "released"
NUMBERS, POINTS, COMMANDS, JSON_KEYS = (
    json.loads((DATA / f"{name}.json").read_text("utf-8"))
    for name in ("numbers", "points", "commands", "json-keys")
)


@pytest.mark.parametrize("share", range(4))
def test_each_student_keeps_their_numbers_and_options(share, tmp_path):
    problems = list(NUMBERS)[share::4]
    assert snapshot.numbers(tmp_path, problems) == {problem: NUMBERS[problem] for problem in problems}


def test_each_problem_keeps_its_parts_and_points(tmp_path):
    assert snapshot.points(tmp_path, list(POINTS)) == POINTS


@pytest.mark.parametrize("name", COMMANDS)
def test_each_command_keeps_its_arguments_and_flags(name):
    released, now = COMMANDS[name], snapshot.commands()[name]
    assert now["arguments"] == released["arguments"]
    for flag, was in released["flags"].items():
        assert now["flags"][flag]["default"] == was["default"], flag
        assert set(now["flags"][flag]["choices"]) >= set(was["choices"]), flag


def test_each_json_reply_keeps_its_keys(tmp_path):
    now = snapshot.json_keys(tmp_path)
    lost = {name: set(paths) - set(now[name]) for name, paths in JSON_KEYS.items()}
    assert not any(lost.values()), lost
