"""A YAML file checked against a model, with every mistake reported by file and line."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator
from pydantic_core import ErrorDetails, PydanticCustomError

from grader.errors import InputError
from grader.files.text import MEGABYTE, read_text
from grader.files.yaml_lines import KeyPath, parse_yaml

_EXPECTED = {
    "string_type": "a single value, not a list or a mapping",
    "list_type": "a list, such as [a, b]",
    "tuple_type": "a list, such as [a, b]",
    "dict_type": "a mapping, such as {name: value}",
    "model_type": "a mapping, such as {name: value}",
    "bool_parsing": "true or false",
    "int_parsing": "a whole number",
    "float_parsing": "a number, such as 2.5",
}


class LocatedError(InputError):
    """An error whose message already names its file and line."""


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest of the known words, or else lists them."""
    from difflib import get_close_matches

    by_lower_case = {name.lower(): name for name in known}
    if near := get_close_matches(word.lower(), by_lower_case, n=1, cutoff=0.7):
        return f"Did you mean '{by_lower_case[near[0]]}'?"
    return f"Use one of: {', '.join(by_lower_case.values())}."


class FileModel(BaseModel):
    """The base of file formats. It refuses unknown keys, and takes a key with no value as left out."""

    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        defer_build=True,
        str_strip_whitespace=True,
    )

    @model_validator(mode="before")
    @classmethod
    def _known_keys_only(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        known = [field.alias or name for name, field in cls.model_fields.items()]
        for key, value in data.items():
            if key in known:
                continue
            if value is None and not key.isidentifier():
                fix = "Leave a space after each ':', and put a value that has a comma in it in quotes."
            else:
                fix = suggestion(key, known)
            raise PydanticCustomError("unknown_key", "unknown key '{key}'. {fix}", {"key": key, "fix": fix})
        return {key: value for key, value in data.items() if value is not None}


Model = TypeVar("Model", bound=BaseModel)


@dataclass(frozen=True, eq=False)
class Document:
    """Parsed YAML that knows the line of each value."""

    name: str
    text: str
    data: Any
    lines: dict[KeyPath, int]

    @classmethod
    def read(cls, path: Path) -> Document:
        return cls.parse(read_text(path, 10 * MEGABYTE), str(path))

    @classmethod
    def parse(cls, text: str, name: str) -> Document:
        return cls(name, text, *parse_yaml(text, name))

    def where(self, path: KeyPath) -> str:
        while path and path not in self.lines:
            path = path[:-1]
        return f"{self.name}, line {self.lines.get(path, 1)}"

    def error(self, path: KeyPath, message: str) -> InputError:
        return LocatedError(f"{self.where(path)}: {message}")

    @contextmanager
    def at(self, *path: str | int) -> Iterator[None]:
        """Gives any InputError raised inside, that has no place yet, the line of this value."""
        try:
            yield
        except LocatedError:
            raise
        except InputError as error:
            raise self.error(path, str(error)) from None

    def validate(self, model: type[Model], newest_format: int = 1) -> Model:
        """The data as the model, or an error that names the line at fault."""
        if not isinstance(self.data, dict):
            raise self.error((), "expected lines of the form 'key: value', starting with 'format: 1'.")
        version = str(self.data.get("format"))
        if version.isdecimal() and int(version[:9]) > newest_format:
            raise self.error(
                ("format",),
                f"format {version} is newer than this Beam Grader reads ({newest_format}). "
                "Upgrade Beam Grader to open it.",
            )
        try:
            return model.model_validate(self.data)
        except ValidationError as failure:
            # Each form that a value may take reports its own complaint; the form meant gets furthest.
            details = max(
                failure.errors(), key=lambda one: (len(self._path(one)), one["type"] not in _EXPECTED)
            )
            path = self._path(details)
            raise self.error(path, _explain(details, path)) from None

    def _path(self, details: ErrorDetails) -> KeyPath:
        """Pydantic's location without the names it adds for the members of a union."""
        steps = details["loc"]
        if details["type"] == "unknown_key":
            steps = (*steps, details["ctx"]["key"])
        path: KeyPath = ()
        for step in steps:
            if (*path, step) in self.lines:
                path = (*path, step)
        return path


def _explain(details: ErrorDetails, path: KeyPath) -> str:
    kind, value = details["type"], details["input"]
    name = next((step for step in reversed(path) if isinstance(step, str)), "the file")
    if kind == "missing":
        step = details["loc"][-1]
        return f"'{step}' is missing. Add it." if isinstance(step, str) else f"'{name}' needs more values."
    if kind == "too_short" and not value:
        return f"'{name}' is empty. Add an entry to it."
    if kind == "unknown_key":
        return details["msg"]
    if kind == "value_error":
        return str(details["ctx"]["error"])
    if kind == "literal_error":
        return f"'{name}' cannot be '{value}'. Use {details['ctx']['expected']}."
    if value is None:
        return f"'{name}' has an empty entry. Give it a value, or delete it."
    if kind in _EXPECTED:
        return f"'{name}' should be {_EXPECTED[kind]}."
    return f"'{name}': {details['msg']}."
