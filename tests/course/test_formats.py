"""Files as release 1.0 wrote them. Later releases must still open them: never regenerate the samples."""

import json
import shutil
from dataclasses import asdict
from pathlib import Path

import pytest

from grader.course.assignment.assignment import load_assignment
from grader.course.results.results_file import read_inputs, read_results
from grader.course.results.review_file import read_decisions
from grader.course.scoring.grading import mark_class
from grader.course.scoring.own_numbers import check_code
from grader.errors import InputError
from grader.library.finding import load_problem
from grader.notation.evaluate import evaluate
from grader.problems.keys import keys_for

SAMPLES = Path(__file__).parent.parent / "data" / "format-1"


def holds(read, stored):
    """Whether all that was stored was read, allowing for keys added since."""
    if isinstance(stored, dict):
        return all(holds(read[key], value) for key, value in stored.items())
    if isinstance(stored, list):
        return all(holds(*pair) for pair in zip(read, stored, strict=True))
    return read == stored


def test_results_open_whole():
    stored = json.loads((SAMPLES / "results.json").read_bytes())
    kept = {key: stored[key] for key in ("title", "possible", "students", "missing", "unknown", "notices")}
    assert holds(asdict(read_results(SAMPLES)), kept)


def test_the_problem_opens():
    keys = keys_for(load_problem(SAMPLES / "problem.yaml"))
    assert evaluate(keys["reaction_B"].value, {}) == pytest.approx(5 * 16e3 / 16)
    assert evaluate(keys["deflection_C"].value, {}) == pytest.approx(-7 * 16e3 * 4**3 / (768 * 2e6))


def test_the_stored_class_is_dealt_and_marked_as_it_was():
    inputs = read_inputs(SAMPLES)
    assignment = load_assignment(inputs.assignment)
    results = mark_class(assignment, inputs.collected, decisions=read_decisions(SAMPLES))
    # 007: a wrong sign, a retyped answer and a day late. 008: a score by hand and an extension.
    assert [one.score for one in results.students] == pytest.approx([(1 + 0.4 * 3 + 2) * 0.9, 1 + 1.5, 1 + 3])
    assert [one.given["sample"]["P"] for one in results.students] == ["144 kN", "16 kN", "80 kN"]
    assert results.awaiting_review == 1
    assert check_code(assignment, "007") == "0df40796"


@pytest.mark.parametrize(
    ("name", "read"),
    [
        ("results.json", read_results),
        ("review.yaml", read_decisions),
        ("assignment.yaml", lambda folder: load_assignment(folder / "assignment.yaml")),
        ("problem.yaml", lambda folder: load_problem(folder / "problem.yaml")),
    ],
)
def test_a_newer_format_is_refused(tmp_path, name, read):
    folder = shutil.copytree(SAMPLES, tmp_path / "newer")
    data = (folder / name).read_bytes()
    (folder / name).write_bytes(
        data.replace(b"format: 1", b"format: 9").replace(b'"format": 1', b'"format": 9')
    )
    with pytest.raises(InputError, match=rf"{name}.*format 9 is newer.*Upgrade"):
        read(folder)
