import json
from dataclasses import replace

import pytest

from tests.helpers import run_grader

CANTILEVER = """
format: 1
id: mine
beam:
  length: 2 m
  EI: 1000 kN*m^2
  supports: [{type: fixed, at: 0}]
  loads: [{type: force, at: 2 m, down: 3 kN}]
parts: [{id: tip, ask: deflection(2 m), unit: mm, reference: -8 mm}]
"""


def run(*arguments):
    return run_grader("verify", *arguments)


def write(folder, name, text):
    (folder / name).write_text(text, "utf-8")
    return folder / name


def test_ids_and_folders_together_as_json(tmp_path):
    write(tmp_path, "mine.yaml", CANTILEVER)
    write(tmp_path, "homework.yaml", "format: 1\ntitle: Not a problem\nproblems: [mine]\n")
    result = run("quiz-02", tmp_path, "--json")
    found = [(each["problem"], each["part"], each["status"]) for each in json.loads(result.stdout)["parts"]]
    assert (result.exit_code, result.stderr) == (0, "Verifying: 1 of 2\nVerifying: 2 of 2\n")
    assert found[0] == ("quiz-02", "deflection_A", "confirmed")
    assert found[-1] == ("mine", "tip", "confirmed")


def test_a_mismatch_shows_the_three_values_and_the_line(tmp_path):
    result = run(write(tmp_path, "mine.yaml", CANTILEVER.replace("-8 mm", '"-9 mm\\e[2J"')))
    words = " ".join(result.stdout.split())
    assert result.exit_code == 1
    assert "exact key: -8 mm finite elements: -8 mm printed answer: -9 mm" in words
    assert "mine.yaml, line 9" in words
    assert "1 mismatch" in words
    assert "\x1b" not in result.stdout


def test_a_broken_file_does_not_stop_the_others(tmp_path):
    write(tmp_path, "a.yaml", CANTILEVER.replace("fixed", "pin"))
    write(tmp_path, "b.yaml", CANTILEVER)
    result = run(tmp_path)
    assert result.exit_code == 2
    assert "a.yaml, line 7" in result.stderr
    assert "1 confirmed" in result.stdout


@pytest.mark.parametrize(("name", "message"), [("quiz-99", "no problem"), ("lost.yaml", "lost.yaml")])
def test_an_unknown_name_is_bad_input(name, message):
    result = run(name)
    assert result.exit_code == 2
    assert message in result.stderr


def test_an_empty_folder_does_not_pass_as_verified(tmp_path):
    result = run(tmp_path)
    assert result.exit_code == 2
    assert "no problem files" in result.stderr


@pytest.mark.parametrize("name", ["hibbeler-12-1", "hibbeler-12-2"])
def test_no_solver_is_said_to_agree_with_a_plain_formula(name):
    words = run(name).stdout
    assert "1 confirmed" in words and "no solver checks" in words and "both solvers" not in words
    (part,) = json.loads(run(name, "--json").stdout)["parts"]
    assert (part["status"], part["solvers"]) == ("confirmed", 0) and "proved" not in part


def test_the_flywheels_load_is_a_formula_and_its_moment_is_proved():
    result = run("hibbeler-12-146", "--prove", "--json")
    found = [(each["status"], each["solvers"], each["proved"]) for each in json.loads(result.stdout)["parts"]]
    assert (result.exit_code, found) == (0, [("confirmed", 0, None), ("confirmed", 2, True)])


def test_the_flywheels_figure_does_not_give_its_load_away():
    figure = run_grader("show", "hibbeler-12-146").stdout.split("ω and g.")[1].split("Parts")[0]
    assert " w" in figure and "ω" not in figure


def test_a_failed_proof_fails_the_command(monkeypatch, tmp_path):
    from grader.problems.proof import proving

    file, honest = write(tmp_path, "mine.yaml", CANTILEVER), proving.claimed_solution
    assert "1 proved" in run(file, "--prove").stdout

    def spoiled(*arguments):
        claimed = honest(*arguments)
        return replace(claimed, reactions={query: 2 * value for query, value in claimed.reactions.items()})

    monkeypatch.setattr(proving, "claimed_solution", spoiled)
    result = run(file, "--prove")
    assert result.exit_code == 1 and "refuted    mine tip" in result.stdout
