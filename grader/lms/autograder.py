"""The zip that Gradescope builds an autograder from: two scripts, the assignment, and this very package."""

from collections.abc import Iterator
from importlib.metadata import requires
from pathlib import Path

import yaml

import grader
from grader.course.assignment.assignment import Assignment
from grader.files.resources import BANK_FOLDER, TEMPLATE_FOLDER
from grader.files.zips import zipped
from grader.lms.autograder_run import ASSIGNMENT_PATH
from grader.lms.gradebooks.gradebook import csv_bytes

_SCRIPTS = ("setup.sh", "run_autograder")
_NOT_FOR_MARKING = (
    "sympy",
    "alembic",
    "flask-wtf",
    "gunicorn",
    "jwcrypto",
    "pyjwt",
    "requests",
    "urllib3",
    "psycopg",
    "pylti1p3next",
    "segno",
    "sqlalchemy",
)


def autograder_zip(assignment: Assignment) -> bytes:
    # Read as text, so that a checkout with Windows line ends still gives scripts that Bash runs.
    files = {name: (TEMPLATE_FOLDER / "gradescope" / name).read_text("utf-8").encode() for name in _SCRIPTS}
    files["requirements.txt"] = "".join(f"{line}\n" for line in _requirements()).encode()
    files.update(_assignment_files(assignment))
    files.update(_package_files())
    return zipped(files, executable=_SCRIPTS)


def _requirements() -> list[str]:
    """The package's dependencies, without SymPy and the site's, which marking never imports."""
    lines = requires("beam-grader") or ()
    return [
        line for line in lines if "extra ==" not in line and not line.lower().startswith(_NOT_FOR_MARKING)
    ]


def _assignment_files(assignment: Assignment) -> Iterator[tuple[str, bytes]]:
    """The assignment's file, with its problems and roster beside it, wherever they were."""
    settings = {**assignment.document.data, "bank": ["problems"]}
    settings.pop("roster", None)
    if assignment.due and not assignment.due.tzinfo:
        # Gradescope's computer has another zone than this one.
        settings["due"] = assignment.due.astimezone().isoformat(" ", "seconds")
    folder = ASSIGNMENT_PATH.partition("/")[0]
    for assigned in assignment.problems:
        assert assigned.problem.document
        yield f"{folder}/problems/{assigned.problem.id}.yaml", assigned.problem.document.text.encode()
    if assignment.roster and assignment.varied:
        settings["roster"] = "roster.csv"
        rows = [(one.id, one.name, one.email, one.login, one.lms_id) for one in assignment.roster]
        yield (
            f"{folder}/roster.csv",
            csv_bytes([("student_id", "name", "email", "login", "identifier"), *rows]),
        )
    yield ASSIGNMENT_PATH, yaml.safe_dump(settings, sort_keys=False, allow_unicode=True).encode()


def _package_files() -> Iterator[tuple[str, bytes]]:
    """This package's files, laid out as the wheel is."""
    folders = {
        "grader": Path(grader.__file__).parent,
        "grader/problem_bank": BANK_FOLDER,
        "grader/templates": TEMPLATE_FOLDER,
    }
    for name, folder in folders.items():
        for path in sorted(folder.rglob("*")):
            if path.is_file() and path.suffix != ".pyc":
                yield f"{name}/{path.relative_to(folder).as_posix()}", path.read_bytes()
