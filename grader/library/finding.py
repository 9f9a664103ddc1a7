"""Finding problems: the bank that ships with the package, and an instructor's own files."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from pathlib import Path

from grader.errors import InputError
from grader.files.documents import Document
from grader.files.resources import BANK_FOLDER
from grader.files.text import MEGABYTE, read_text
from grader.marking.kinds.kind import all_kinds
from grader.problems.keys import keys_for
from grader.problems.parse.images import with_image_embedded
from grader.problems.parse.loader import read_problem
from grader.problems.problem import Problem

_SUFFIXES = (".yaml", ".yml")


class Library:
    """The bank and an instructor's own problems, by id. Their own replace bank problems with the same id."""

    def __init__(self, extra: Sequence[Path] = ()) -> None:
        self._own: dict[str, Document] = {}
        self._loaded: dict[str, Problem] = {}
        files = {file.resolve(): file for path in extra for file in problem_files(path)}
        for file in files.values():
            document = _from_disk(file)
            problem_id = document.data.get("id") if isinstance(document.data, dict) else None
            if not isinstance(problem_id, str):
                problem_id = read_problem(document, all_kinds()).id
            if earlier := self._own.get(problem_id):
                raise document.error(("id",), f"{earlier.name} has the id '{problem_id}' too. Change one.")
            self._own[problem_id] = document

    def ids(self) -> list[str]:
        return list(dict.fromkeys([*self._own, *bank_files()]))

    def get(self, problem_id: str) -> Problem:
        if problem_id in self._own:
            if problem_id not in self._loaded:
                problem = read_problem(self._own[problem_id], all_kinds())
                keys_for(problem)  # a mechanism, or a question with no answer, shows only in solving
                self._loaded[problem_id] = problem
            return self._loaded[problem_id]
        if problem_id in bank_files():
            return _bank_problem(problem_id)
        raise InputError(f"there is no problem '{problem_id}'. {self._nearest(problem_id)}")

    def problems(self) -> list[Problem]:
        return [self.get(problem_id) for problem_id in self.ids()]

    def _nearest(self, problem_id: str) -> str:
        wanted = natural_order(problem_id)
        near = (
            [known for known in self.ids() if natural_order(known)[-len(wanted) :] == wanted]
            if wanted
            else []
        )
        if len(near) == 1:
            return f"Did you mean '{near[0]}'?"
        return (
            "'grader list' shows the bank's ids. For a problem of your own, give a command its file; "
            "in an assignment, name the file under 'bank' and its id under 'problems'."
        )


def open_problem(name: str | Path) -> Problem:
    """A bank problem by its id, or any problem by its file."""
    if isinstance(name, str) and name in bank_files():
        return _bank_problem(name)
    path = Path(name)
    if isinstance(name, Path) or path.suffix.lower() in _SUFFIXES or len(path.parts) > 1 or path.is_file():
        text = read_text(path, 10 * MEGABYTE)
        return load_problem(path) if re.search(r"\bimage\W* *:", text) else _own_problem(text, str(path))
    return Library().get(name)


def problem_files(path: Path) -> list[Path]:
    """The file itself, or the YAML files under a folder that are problems rather than, say, assignments."""
    if not path.is_dir():
        return [path]
    found = [
        file
        for file in path.rglob("*")
        if file.suffix.lower() in _SUFFIXES
        and not any(part.startswith(".") for part in file.relative_to(path).parts)
        and re.search(r"""(?m)^\W{0,8}(parts|beams?|symbols)["']? *:""", text := read_text(file))
        and not re.search(r"(?m)^problems *:", text)
    ]
    return sorted(found, key=lambda file: natural_order(str(file)))


def natural_order(name: str) -> list[str]:
    """A name's words and numbers, as a key that sorts 12-9 before 12-10."""
    return [word.zfill(9) if word.isdigit() else word for word in re.findall(r"[^\W\d_]+|\d+", name.lower())]


@cache
def bank_files() -> dict[str, Path]:
    """The bank's files by id, our own problems last. Each is named after its id, so none need be read."""
    files = sorted(
        BANK_FOLDER.rglob("*.yaml"),
        key=lambda file: (file.parent.name == "original", natural_order(file.stem)),
    )
    return {file.stem: file for file in files}


@cache
def _bank_problem(problem_id: str) -> Problem:
    return load_problem(bank_files()[problem_id])


def load_problem(path: Path) -> Problem:
    return read_problem(_from_disk(path), all_kinds())


def _from_disk(path: Path) -> Document:
    return with_image_embedded(Document.read(path), path.parent)


def parse_problem(text: str, name: str = "problem.yaml") -> Problem:
    return read_problem(Document.parse(text, name), all_kinds())


_own_problem = lru_cache(maxsize=64)(parse_problem)
