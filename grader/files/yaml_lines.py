"""YAML as plain data with a line for every value.

Every scalar stays text, so `007`, `no` and `1e3` mean what was typed, and no tag builds an object.
"""

from collections.abc import Iterator
from typing import Any, TypeAlias

import yaml

from grader.errors import InputError

KeyPath: TypeAlias = tuple[str | int, ...]

_MAX_DEPTH = 20
_MAX_VALUES = 1_000_000
_NULLS = ("", "~", "null")
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


def parse_yaml(text: str, name: str) -> tuple[Any, dict[KeyPath, int]]:
    """The data, and the line of each value by its path."""
    try:
        builder = _Builder(yaml.parse(text, Loader=_LOADER), name)
        return builder.document(), builder.lines
    except yaml.MarkedYAMLError as error:
        raise InputError(_syntax_message(error, text, name)) from None
    except yaml.reader.ReaderError as error:
        line = text.encode()[: error.position].count(b"\n") + 1
        raise InputError(f"{name}, line {line}: there is a control character here. Delete it.") from None


def _syntax_message(error: yaml.MarkedYAMLError, text: str, name: str) -> str:
    unclosed = error.context is not None and ("flow" in error.context or "quoted" in error.context)
    mark = error.context_mark if unclosed else error.problem_mark
    index = mark.line if mark else 0
    line = (text.splitlines()[index:] or [""])[0]
    if line.lstrip(" ").startswith(("\t", "\xa0")):
        fix = "Indent with ordinary spaces, not tabs."
    elif line.startswith("```"):
        fix = "Delete the lines of backticks around it."
    elif ":\xa0" in text:
        fix = "A ':' has a no-break space after it, as pasted text often does. Type an ordinary space."
    elif unclosed:
        fix = "Close each bracket and quotation mark, and put commas between the entries."
    else:
        fix = "Check the indentation, and put text that has ': ' in it or starts with a sign in quotes."
    return f"{name}, line {index + 1}: this is not valid YAML ({error.problem}). {fix}"


class _Builder:
    def __init__(self, events: Iterator[yaml.Event], name: str) -> None:
        self.lines: dict[KeyPath, int] = {}
        self._events = events
        self._name = name
        self._anchors: dict[str, tuple[Any, int]] = {}
        self._values = 0

    def document(self) -> Any:
        found = None
        for event in self._events:
            if isinstance(event, yaml.DocumentStartEvent):
                value = self._value(next(self._events), ())
                if found is not None and value is not None:
                    raise self._error(event, "a second document starts here. Give each its own file.")
                found = found if value is None else value
        return found

    def _error(self, event: yaml.Event, message: str) -> InputError:
        return InputError(f"{self._name}, line {_line(event)}: {message}")

    def _value(self, event: yaml.Event, path: KeyPath) -> Any:
        self.lines.setdefault(path, _line(event))
        before = self._values
        self._values += 1
        if len(path) > _MAX_DEPTH or self._values > _MAX_VALUES:
            raise self._error(event, "this is nested or repeated far more than the format needs.")
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise self._error(event, "a value starts with '*'. Put it in quotes.")
            value, size = self._anchors[event.anchor]
            self._values += size
            return value
        if isinstance(event, yaml.ScalarEvent):
            value = None if not event.style and event.value in _NULLS else event.value
        elif isinstance(event, yaml.SequenceStartEvent):
            value = [self._value(item, (*path, index)) for index, item in enumerate(self._until_end())]
        else:
            value = self._mapping(path)
        if anchor := getattr(event, "anchor", None):
            self._anchors[anchor] = (value, self._values - before)
        return value

    def _until_end(self) -> Iterator[yaml.Event]:
        while not isinstance(event := next(self._events), yaml.CollectionEndEvent):
            yield event

    def _mapping(self, path: KeyPath) -> dict[str, Any]:
        mapping: dict[str, Any] = {}
        for event in self._until_end():
            if not isinstance(event, yaml.ScalarEvent):
                raise self._error(event, "expected a name before the ':'. Put text with brackets in quotes.")
            key = event.value.strip()
            if key in mapping:
                first = self.lines[(*path, key)]
                raise self._error(event, f"'{key}' is already on line {first}. Keep one of them.")
            self.lines[(*path, key)] = _line(event)
            mapping[key] = self._value(next(self._events), (*path, key))
        return mapping


def _line(event: yaml.Event) -> int:
    return event.start_mark.line + 1 if event.start_mark else 1
