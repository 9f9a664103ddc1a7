"""Submissions in JSON or JSON Lines, laid out as a table so that they are read like any other."""

import json
from collections import Counter
from collections.abc import Iterator
from typing import Any

from grader.errors import InputError
from grader.files.tables.columns import header_key, identity_columns
from grader.files.tables.rows import MOST_COLUMNS, Row, Table, filled_rows

_LISTS = ("students", "submissions", "responses", "records", "rows", "data", "answers")
_EXAMPLE = '[{"student_id": "007", "answers": {"quiz-03.deflection_B": "-wL^4/8EI"}}]'


class _Object(list[tuple[str, Any]]):
    """A JSON object as its pairs, since a dict would drop a repeated key in silence."""

    def get(self, key: str) -> Any:
        return next((value for name, value in self if header_key(name) == key), None)


def parse_json(text: str, name: str) -> tuple[Table, list[str]]:
    """The table, and a notice for each entry that is not a record."""
    notices: list[str] = []
    columns: dict[tuple[str, int], int] = {}

    def rows() -> Iterator[Row]:
        for number, record in enumerate(_records(_documents(text, name)), 1):
            if isinstance(record, _Object):
                yield Row(number, _cells(record, columns))
            else:
                notices.append(f"{name}, entry {number}: not marked, because it is not an object.")

    try:
        body = filled_rows(rows(), name)
    except RecursionError:
        raise InputError(f"{name}: nested too deeply. Write it like {_EXAMPLE}.") from None
    if not body:
        raise InputError(f"{name}: no student's answers were found. Write them like {_EXAMPLE}.")
    return Table(name, [Row(0, [header for header, _ in columns]), *body], row_word="entry"), notices


def _documents(text: str, name: str) -> list[Any]:
    # Numbers stay as they are written: 1.50 has three figures, and an id is text.
    decoder = json.JSONDecoder(object_pairs_hook=_Object, parse_float=str, parse_int=str, parse_constant=str)
    documents: list[Any] = []
    position = 0
    while True:
        while position < len(text) and text[position].isspace():
            position += 1
        if position == len(text):
            return documents
        try:
            document, position = decoder.raw_decode(text, position)
        except json.JSONDecodeError as error:
            raise InputError(f"{name}, line {error.lineno}: this is not valid JSON ({error.msg}).") from None
        documents.append(document)


def _records(documents: list[Any]) -> Iterator[Any]:
    for document in documents:
        if not isinstance(document, _Object):
            yield from document if isinstance(document, list) else [document]
        elif not _names_a_student(document) and (inner := _wrapped(document)) is not None:
            yield from _records([inner])
        elif (
            document and not _names_a_student(document) and all(isinstance(one, list) for _, one in document)
        ):
            for student, answers in document:
                yield _Object([("student_id", student), ("answers", answers)])
        else:
            yield document


def _names_a_student(record: _Object) -> bool:
    scalars = [key for key, value in record if not isinstance(value, list)]
    return bool(identity_columns(scalars)) and not isinstance(
        record.get("students") or record.get("submissions"), list
    )


def _wrapped(document: _Object) -> Any:
    return next((inner for key in _LISTS if isinstance(inner := document.get(key), list)), None)


def _cells(record: _Object, columns: dict[tuple[str, int], int]) -> list[str]:
    """A record as a row, adding to `columns`. A field that the record repeats takes a further column."""
    seen: Counter[str] = Counter()
    cells = {}
    for header, text in _fields(record):
        cells[columns.setdefault((header, seen[header]), len(columns))] = text
        seen[header] += 1
        if len(columns) > MOST_COLUMNS:
            break
    return [cells.get(column, "") for column in range(len(columns))]


def _fields(record: _Object, prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, value in record:
        grouping = not prefix and header_key(key) in ("answers", "responses", "student")
        if isinstance(value, _Object):
            yield from _fields(value, "" if grouping else f"{prefix}{key}.")
        elif grouping and isinstance(value, list):
            yield from map(_listed_answer, value)
        else:
            yield prefix + key, _text(value)


def _listed_answer(entry: Any) -> tuple[str, str]:
    if not isinstance(entry, _Object):
        return "answers", _text(entry)
    tag = ".".join(filter(None, (_text(entry.get(key)) for key in ("problem", "part"))))
    return tag or "answers", _text(entry.get("answer"))


def _text(value: Any) -> str:
    return "" if value is None else value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
