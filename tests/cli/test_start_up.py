"""`grader check` is quick because of what it leaves unloaded. Its time is in benchmarks/commands.py."""

import os
import subprocess
import sys

import pytest

UNWANTED = (
    *("grader.solutions", "grader.figures", "grader.reports", "grader.course", "grader.lms"),
    *("grader.web", "grader.hosting", "grader.marking.working", "grader.marking.drawings"),
    *("grader.problems.parse.sections.shapes", "grader.notation.parsing.latex"),
    *("sympy", "flask", "werkzeug", "jinja2", "sqlalchemy", "alembic", "sqlite3", "psycopg"),
)
PROGRAM = """
import atexit, sys
from grader.cli.main import main
atexit.register(lambda: print(*sys.modules, file=sys.stderr))
main()
"""


def run(cache, *arguments):
    """What the command prints, and the modules that it has loaded by its end."""
    environment = {**os.environ, "GRADER_CACHE": str(cache)}
    command = [sys.executable, "-c", PROGRAM, *arguments]
    done = subprocess.run(command, capture_output=True, text=True, env=environment)
    return done.stdout, set(done.stderr.split())


def within(modules, packages):
    return {name for name in modules for package in packages if f"{name}.".startswith(f"{package}.")}


@pytest.mark.parametrize(("answer", "is_right"), [("-wL^4/12EI", True), ("-wL^4/17EI", False)])
def test_checking_a_formula_loads_only_what_it_needs(tmp_path, answer, is_right):
    for is_cached in (False, True):
        printed, modules = run(tmp_path, "check", "quiz-01", "deflection_B", answer)
        assert printed.startswith("Correct" if is_right else "Incorrect")
        assert not within(modules, UNWANTED)
        assert ("flint" in modules) != is_cached
        assert ("grader.marking.diagnosis.causes" in modules) != is_right


def test_help_loads_nothing_but_the_list_of_commands(tmp_path):
    printed, modules = run(tmp_path, "--help")
    assert "check" in printed
    assert within(modules, ["grader"]) - within(modules, ["grader.cli"]) == {"grader", "grader.errors"}
