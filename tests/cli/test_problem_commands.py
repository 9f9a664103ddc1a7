import json
import subprocess
import sys

import jsonschema
import pytest
import yaml

from grader.cli.main import COMMANDS
from grader.files.resources import BANK_FOLDER
from tests.helpers import run_grader


def test_list_filters_by_tag_source_and_words():
    listed = json.loads(
        run_grader("list", "--json", "--tag", "cantilever", "--source", "montogue", "COSINE").stdout
    )
    assert [(each["id"], [part["id"] for part in each["parts"]]) for each in listed] == [
        ("quiz-07", ["deflection_A", "choice"])
    ]


def test_show_states_the_problem_and_what_was_assumed_but_no_answer():
    shown = run_grader("show", "quiz-11").stdout
    assert "Assumed: The overhang's length" in shown and "deflection_B" in shown
    assert "384" not in shown.split("choice")[0]


def test_solve_gives_the_keys():
    assert json.loads(run_grader("solve", "quiz-02", "--json").stdout) == {
        "id": "quiz-02",
        "parts": [{"id": "deflection_A", "key": "-14.7841 mm"}, {"id": "choice", "key": "B"}],
    }


def test_solve_writes_the_worked_solution_as_a_page(tmp_path):
    assert run_grader("solve", "exam-2", "--steps", "-o", tmp_path / "exam.html").exit_code == 0
    assert "<math" in (tmp_path / "exam.html").read_text("utf-8")


@pytest.mark.parametrize("command", ["show", "solve", "verify"])
def test_a_mechanism_is_bad_input(command, tmp_path):
    text = (BANK_FOLDER / "quiz" / "quiz-02.yaml").read_text("utf-8")
    (tmp_path / "loose.yaml").write_text(text.replace("type: fixed", "type: pin"), "utf-8")
    result = run_grader(command, tmp_path / "loose.yaml")
    assert result.exit_code == 2
    assert "loose.yaml, line" in result.stderr and "mechanism" in result.stderr


def test_a_new_problem_works_as_it_stands_and_is_never_overwritten(tmp_path):
    file = tmp_path / "week 1" / "my beam.yaml"
    assert run_grader("new", file).exit_code == 0
    solved = json.loads(run_grader("solve", file, "--json").stdout)
    assert solved["id"] == "my-beam"
    assert solved["parts"][0]["key"] == "49.3333 kN"  # 12*6/2 + 10*8/6
    assert run_grader("new", file).exit_code == 2


def test_a_new_assignment_can_be_handed_out(tmp_path):
    assert run_grader("new", "--assignment", tmp_path / "homework").exit_code == 0
    assert run_grader("handout", tmp_path / "homework.yaml", "--out", tmp_path / "handout").exit_code == 0


def test_each_new_assignment_has_a_secret_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run_grader("new", "--assignment")
    run_grader("new", "--assignment", "other")
    assert (tmp_path / "assignment.yaml").read_text() != (tmp_path / "other.yaml").read_text()


def test_the_schema_accepts_the_bank_as_an_editor_reads_it_and_refuses_an_unknown_key():
    validator = jsonschema.Draft202012Validator(json.loads(run_grader("schema").stdout))
    for file in BANK_FOLDER.rglob("*.yaml"):
        data = yaml.load(file.read_text("utf-8"), getattr(yaml, "CSafeLoader", yaml.SafeLoader))
        validator.validate(data)
    assert not validator.is_valid({**data, "suports": []})


@pytest.mark.parametrize("command", [name for section in COMMANDS.values() for name in section])
def test_every_command_s_help_has_an_example(command):
    assert f"grader {command}" in run_grader(command, "--help").stdout.split("Example")[1]


def test_the_shell_completes_commands_and_problems():
    def complete(line):
        words = {"COMP_WORDS": line, "COMP_CWORD": str(len(line.split()) - 1)}
        return run_grader(
            env={"_GRADER_COMPLETE": "bash_complete", **words}, prog_name="grader"
        ).stdout.split()

    assert complete("grader ver") == ["plain,verify"]
    assert complete("grader show exam") == [f"plain,exam-{count}" for count in (1, 2, 3, 4)]


def test_help_imports_nothing_heavy():
    program = "import sys, grader.cli.main; print({'numpy', 'pydantic', 'sympy'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout == "set()\n"
    assert run_grader("--version").stdout.startswith("grader, version ")
