"""review.yaml: reading an instructor's decisions, and adding to them."""

from collections.abc import Sequence
from pathlib import Path

import yaml
from pydantic import Field

from grader.course.assignment.deadline import parse_due
from grader.course.scoring.decisions import Decision, Decisions
from grader.errors import InputError
from grader.files.atomic import write_atomically
from grader.files.documents import Document, FileModel
from grader.files.text import read_text

REVIEW_NAME = "review.yaml"


_HEADING = """\
# Decisions that override the marking. After editing this file, run 'grader review' on its folder.
#
# A decision names a student and a part, and gives any of 'retype', 'score' and 'comment'.
# It lapses if the student's answer is no longer its 'answer'. Of two decisions, the later counts.
# For a later due date, add a line such as:  extensions: {"007": 2026-09-21 23:59}
"""


class _ReviewFile(FileModel):
    format: int = Field(default=1, ge=1)
    extensions: dict[str, str] = Field(default={})
    decisions: list[Decision] = Field(default=[])


def read_decisions(folder: Path) -> Decisions:
    path = folder / REVIEW_NAME
    return _parse(read_text(path), path) if path.exists() else Decisions()


def record_decisions(folder: Path, new: Sequence[Decision]) -> None:
    """Adds decisions to the file as it now stands, so that the instructor's edits and comments are kept."""
    path = folder / REVIEW_NAME
    text = read_text(path).replace("\r\n", "\n") if path.exists() else f"{_HEADING}format: 1\n"
    before = _parse(text, path)
    wanted = Decisions([*before.answers, *new], before.extensions)
    for opening, indent in (("", "  "), ("", ""), ("decisions:\n", "  ")):
        extended = f"{text.rstrip()}\n{opening}{_as_yaml(new, indent)}"
        if _reads_as(extended, path, wanted):
            write_atomically(path, extended)
            return
    # The list is not the last thing in the file, or is not written one entry under another.
    data = Document.parse(text, str(path)).data or {}
    rest = _dump({"format": 1, "extensions": data.get("extensions") or {}})
    comments = "".join(f"{line.strip()}\n" for line in text.splitlines() if line.lstrip().startswith("#"))
    write_atomically(path, f"{comments}{rest}decisions:\n{_as_yaml(wanted.answers, '  ')}")


def _parse(text: str, path: Path) -> Decisions:
    document = Document.parse(text, str(path))
    if document.data is None:
        return Decisions()
    file = document.validate(_ReviewFile)
    extensions = {}
    for student, due in file.extensions.items():
        with document.at("extensions", student):
            extensions[student] = parse_due(due)
    return Decisions(file.decisions, extensions)


def _reads_as(text: str, path: Path, wanted: Decisions) -> bool:
    try:
        return _parse(text, path) == wanted
    except InputError:
        return False


def _as_yaml(decisions: Sequence[Decision], indent: str) -> str:
    text = _dump([decision.model_dump(exclude_defaults=True) for decision in decisions])
    return "".join(f"{indent}{line}\n" for line in text.rstrip("\n").split("\n"))


def _dump(data: object) -> str:
    return yaml.safe_dump(data, allow_unicode=True, sort_keys=False, width=1_000_000)
