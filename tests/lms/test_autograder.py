"""The zip's own scripts, run in a mock of Gradescope's folders."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from datetime import UTC, datetime, timedelta
from pathlib import Path
from zipfile import ZipFile

import pytest
import yaml

from grader.course.assignment.assignment import load_assignment
from grader.course.scoring.own_numbers import given_values
from grader.lms.autograder_run import ASSIGNMENT_PATH, run
from tests.course.helpers import assignment_in, write_assignment
from tests.helpers import run_grader

SHEET = "[tip.reaction_A] 3 kN\n[tip.deflection_B] -8 mm\n[prop.reaction_B] 3wL/8\n[prop.reaction_A] <b>\n"
PENALTY = "due: 2026-09-14 23:59 UTC\nlate_penalty: 50%"
needs_bash = pytest.mark.skipif(sys.platform == "win32", reason="Gradescope runs Linux.")


def unpacked(folder, *settings, **more):
    assignment, root = write_assignment(folder, *settings, **more), folder / "autograder"
    done = run_grader("autograder", assignment, "-o", folder / "a.zip")
    assert done.exit_code == 0, done.output
    shutil.rmtree(folder / "bank")
    with ZipFile(folder / "a.zip") as archive:
        archive.extractall(root / "source")
        shutil.copy(root / "source" / "run_autograder", root)
        (root / "run_autograder").chmod(archive.getinfo("run_autograder").external_attr >> 16 & 0o777)
    (root / "submission").mkdir()
    return root


def submit(root, content, at="2026-09-14T09:00:00.000000-07:00"):
    (root / "submission" / "hw.txt").write_bytes(content)
    metadata = {"created_at": at, "users": [{"email": "ana@uni.edu", "name": "Ana"}]}
    (root / "submission_metadata.json").write_text(json.dumps(metadata))


def results_in(root):
    return json.loads((root / "results" / "results.json").read_bytes())


def bash(root, *command):
    """Pip and the libraries come from this environment, but Beam Grader only from the zip."""
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    environment = {"PATH": path, "PYTHONPATH": sysconfig.get_path("purelib"), "PIP_NO_INDEX": "1"}
    done = subprocess.run(command, cwd=root, env=environment, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr


@needs_bash
def test_the_scripts_set_up_and_mark_and_survive_a_crash(tmp_path):
    root = unpacked(tmp_path)
    submit(root, SHEET.encode())
    venv.create(root / "venv", symlinks=True)  # Without a pip of its own, which is slow to install.
    bash(root, "bash", "source/setup.sh")
    bash(root, "./run_autograder")
    results = results_in(root)
    assert (results["score"], [test["score"] for test in results["tests"]]) == (3, [1, 1, 1, 0])
    assert "prop.reaction_A" in results["output"]
    assert results["output_format"] == results["test_output_format"] == "text"

    (root / "source" / "grader" / "lms" / "autograder_run.py").write_text("raise MemoryError")
    bash(root, "./run_autograder")
    assert "autograder failed" in results_in(root)["output"]


@pytest.mark.parametrize("content", [None, b"", b"%PDF\0\xff", b"three kilonewtons"])
def test_a_broken_submission_gets_results_that_say_so(tmp_path, content):
    root = unpacked(tmp_path)
    if content is not None:
        submit(root, content)
    run(root)
    assert results_in(root)["score"] == 0
    assert "answer" in results_in(root)["output"]


def test_lateness_and_withheld_marks_follow_the_assignment(tmp_path):
    root = unpacked(tmp_path, f"{PENALTY}\nself_check: false")
    submit(root, SHEET.encode(), at="2026-09-14T17:30:00-07:00")
    run(root)
    assert results_in(root)["score"] == 1.5
    assert {test["visibility"] for test in results_in(root)["tests"]} == {"after_published"}


def test_own_numbers_are_those_of_the_account_not_of_a_typed_id(tmp_path):
    roster = "id,email\n007,ana@uni.edu\n008,bo@uni.edu"
    problems = "[{id: tip, parts: [reaction_A], vary: {P: {from: 1 kN, to: 900 kN, step: 1 kN}}}]"
    assignment = assignment_in(tmp_path, "secret: words", problems=problems, roster=roster)
    root = unpacked(tmp_path, "secret: words", problems=problems, roster=roster)
    scores = []
    for student in ("007", "008"):
        force = given_values(assignment, student)["tip"]["P"]
        submit(root, f"Student id: {student}\n[tip.reaction_A] {force}".encode())
        run(root)
        scores.append(results_in(root)["score"])
    assert scores == [1, 0]
    assert "the numbers of 007: P = " in results_in(root)["output"]


def test_format_2_names_problems_by_their_place(tmp_path):
    root = unpacked(tmp_path)
    stored = root / "source" / ASSIGNMENT_PATH
    stored.write_text(yaml.safe_dump(yaml.safe_load(stored.read_bytes()) | {"format": 2}), "utf-8")
    submit(root, SHEET.encode())
    run(root)
    results = results_in(root)
    assert results["tests"][0]["name"] == "Problem 1, reaction_A"
    assert "Fix Problem 2, reaction_A, and" in results["output"]


def test_a_misspelt_tag_is_pointed_out(tmp_path):
    root = unpacked(tmp_path)
    submit(root, b"[tip.reacton_A] 3 kN")
    run(root)
    assert "[tip.reacton_A] is not a tag" in results_in(root)["output"]


@pytest.mark.parametrize(("minutes_late", "penalised"), [(-1, False), (1, True)])
def test_a_due_date_without_a_zone_takes_this_computers_to_gradescope(tmp_path, minutes_late, penalised):
    root = unpacked(tmp_path, "due: 2026-09-14 12:00\nlate_penalty: 50%")
    assert load_assignment(root / "source" / ASSIGNMENT_PATH).due.tzinfo
    at = datetime(2026, 9, 14, 12).astimezone(UTC) + timedelta(minutes=minutes_late)
    submit(root, SHEET.encode(), at.isoformat())
    run(root)
    assert ("Late" in results_in(root)["output"]) == penalised
