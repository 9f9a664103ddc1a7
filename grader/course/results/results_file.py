"""results.json: the marks, and what they were marked from."""

import json
import os
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any, TextIO, TypeVar

from pydantic import TypeAdapter, ValidationError

from grader.course.assignment.assignment_file import NEWEST_FORMAT, AssignmentFile
from grader.course.results.records import Results
from grader.course.submission import Collected, Identity, Submission
from grader.errors import InputError
from grader.files.documents import Document
from grader.files.replacement import finish_replacement
from grader.files.text import MEGABYTE, read_text

RESULTS_NAME = "results.json"
FORMAT = 1

Kind = TypeVar("Kind")


class DamagedResultsError(InputError):
    """The file is not results of any format."""


@dataclass
class Inputs:
    """What is needed to mark the class again without the downloads. The secret stays in the assignment."""

    assignment: Path
    collected: Collected


def write_results(path: Path, results: Results, inputs: Inputs, folder: Path) -> None:
    """Writes results.json, a student a line so that a large class streams. It will end up in `folder`."""
    summary = {"format": FORMAT, **vars(results)}
    del summary["students"]
    summary["assignment_paths"] = _paths_to(inputs.assignment, folder)
    summary["submission_notices"] = inputs.collected.notices
    with path.open("w", encoding="utf-8", errors="backslashreplace", newline="\n") as file:
        file.write("{\n")
        file.writelines(f'"{key}": {_json(value)},\n' for key, value in summary.items())
        _write_list(file, "students", results.students)
        file.write(",\n")
        _write_list(file, "submissions", map(_submission_data, inputs.collected.submissions))
        file.write("\n}\n")


def read_results(folder: Path) -> Results:
    path, data = _read(folder)
    results = _validated(Results, {"title": path.resolve().parent.name, "possible": 0, **data}, path)
    results.possible = results.possible or max((one.possible for one in results.students), default=0)
    return results


def read_inputs(folder: Path) -> Inputs:
    """What the results in a folder were marked from."""
    return _inputs_in(*_read(folder))


def _inputs_in(path: Path, data: dict[str, Any]) -> Inputs:
    try:
        places = [path.parent / place for place in data["assignment_paths"]]
        for stored in data["submissions"]:
            stored["answers"] = {
                tuple(tag.rsplit(".", 1)): {"text": answer} if isinstance(answer, str) else answer
                for tag, answer in stored["answers"].items()
            }
        stored = {"submissions": data["submissions"], "notices": data["submission_notices"]}
    except (KeyError, TypeError, AttributeError):
        raise _damaged(path, "the submissions are missing") from None
    return Inputs(_assignment_among(places, data, path), _validated(Collected, stored, path))


def marked_file_names(folder: Path) -> set[str]:
    """The names of the assignment, its roster, and every file and zip that the results were marked from."""
    path, data = _read(folder)
    places = []
    with suppress(KeyError, TypeError):
        places += data["assignment_paths"]
        places += [Submission(Identity(), {}, one["where"]).file for one in data["submissions"]]
    with suppress(InputError):
        file = Document.read(_inputs_in(path, data).assignment).validate(AssignmentFile, NEWEST_FORMAT)
        places.append(file.roster or "")
    return {name for place in places for name in re.split(r"[/\\]| \[(?=.*\]$)", str(place))}


def _assignment_among(places: list[Path], data: dict[str, Any], path: Path) -> Path:
    """Finds the assignment's file. After a move its name may be next week's, so the title is checked."""
    nearby = (path.parent, path.resolve().parent.parent, Path())
    for place in (*places, *(folder / place.name for place in places for folder in nearby)):
        if place.is_file() and _title_in(place) == data.get("title"):
            return place.resolve()
    if len({place.resolve() for place in places}) == 1 and places[0].is_file():
        return places[0].resolve()  # Nothing has moved: the assignment was edited.
    raise InputError(
        f"{path}: its assignment is no longer at {' or '.join(data['assignment_paths'])}. "
        f"Put it beside the results folder, or run 'grader grade' again with '--out {path.parent}'."
    )


def _title_in(assignment: Path) -> str | None:
    try:
        return " ".join(Document.read(assignment).validate(AssignmentFile, NEWEST_FORMAT).title.split())
    except InputError:
        return None


def _paths_to(assignment: Path, folder: Path) -> list[str]:
    """The assignment's path: relative, in case both move; then absolute, in case only the results do."""
    paths = [assignment.resolve()]
    with suppress(ValueError):  # They are on different drives.
        paths.insert(0, Path(os.path.relpath(paths[0], folder.resolve())))
    return [path.as_posix() for path in paths]


def _submission_data(submission: Submission) -> dict[str, Any]:
    answers = {
        ".".join(key): one if one.damage or one.doubt else one.text for key, one in submission.answers.items()
    }
    return {**vars(submission), "answers": answers}


def _write_list(file: TextIO, key: str, entries: Iterable[object]) -> None:
    file.write(f'"{key}": [')
    file.writelines(f"{',' if index else ''}\n  {_json(entry)}" for index, entry in enumerate(entries))
    file.write("\n]")


def _json(value: object) -> str:
    return json.dumps(
        value,
        ensure_ascii=False,
        default=lambda one: one.isoformat() if isinstance(one, datetime) else vars(one),
    )


def _read(folder: Path) -> tuple[Path, dict[str, Any]]:
    path = folder if folder.is_file() else folder / RESULTS_NAME
    finish_replacement(path.parent)
    if not path.exists():
        raise InputError(
            f"{folder}: there is no {RESULTS_NAME} here. Name the '--out' folder of 'grader grade'."
        )
    try:
        data = json.loads(read_text(path, 2000 * MEGABYTE))
    except (ValueError, RecursionError):
        raise _damaged(path, "it is not valid JSON") from None
    if not isinstance(data, dict) or not isinstance(data.get("format"), int):
        raise _damaged(path, "it has no format number")
    if data["format"] > FORMAT:
        raise InputError(
            f"{path}: format {data['format']} is newer than this Beam Grader reads ({FORMAT}). "
            "Upgrade Beam Grader to open it."
        )
    return path, data


def _validated(kind: type[Kind], data: dict[str, Any], path: Path) -> Kind:
    try:
        return TypeAdapter(kind).validate_python(data)
    except ValidationError as error:
        first = error.errors()[0]
        raise _damaged(path, f"{'.'.join(map(str, first['loc']))}: {first['msg'].lower()}") from None


def _damaged(path: Path, why: str) -> InputError:
    return DamagedResultsError(f"{path}: these results cannot be read ({why}). Run 'grader grade' again.")
