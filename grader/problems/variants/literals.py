"""Lets a problem vary although its author typed numbers straight into the loads or the statement.

The file's data is rewritten as the author could have written it. A number is left alone wherever the wording
might otherwise go on quoting the old value, and so contradict a student's own.
"""

import json
import re
from collections.abc import Collection, Iterator
from copy import deepcopy
from dataclasses import replace
from functools import lru_cache
from itertools import count
from typing import Any

from grader.notation.evaluate import evaluate
from grader.notation.formula import parse_formula
from grader.notation.printing.inline_math import fragments, without_latex
from grader.notation.tree import symbols_in
from grader.problems.parse.loader import read_problem
from grader.problems.parse.loads import DIRECTIONS
from grader.problems.problem import Problem

_LETTERS = {"force": "P", "couple": "M", "distributed": "w", "shear": "V", "axial_force": "N"}
_CUT_FORCES = {"moment": "couple", "lateral_moment": "couple", "shear": "shear", "axial_force": "axial_force"}
_QUANTITY = re.compile(r"([\d.]+(?:e[-+]?\d+)?)[ *]*(.*)")


@lru_cache(maxsize=512)
def with_placeholders(problem: Problem) -> Problem:
    """The problem with `{P}` wherever its statement spells out a given's value, such as `40 kN`."""
    data = _data(problem)
    texts = list(_givens(data).values())
    for name, text in _givens(data).items():
        if f"{{{name}}}" not in _statement(data) and texts.count(text) == 1:
            _quote(data, name, text)
    return _reread(problem, data)


@lru_cache(maxsize=512)
def with_literals_named(problem: Problem) -> Problem:
    """Makes a given of each load that is a plain number. Equal loads share one, to keep any symmetry."""
    data = _data(problem)
    has_figures = re.search(r"(?<!\w)\d", _statement(data))
    taken = {*_givens(data), *(data.get("symbols") or ())}
    names: dict[tuple[str, str], str] = {}
    for kind, holder, key in _load_sizes(data):
        text = holder[key]
        if (kind, text) not in names:
            quoted = _has_unit(text) and _mention(text).search(_statement(data))
            if not _is_number(text, taken) or (has_figures and not quoted) or _in_fixed_wording(data, text):
                continue
            name = next(name for n in count(1) if (name := f"{_LETTERS[kind]}{n}") not in taken)
            taken.add(name)
            names[kind, text] = name
            data["given"] = {**_givens(data), name: text}
            _quote(data, name, text)
        holder[key] = names[kind, text]
    return _reread(problem, data)


def fixed_by_wording(problem: Problem) -> set[str]:
    """The givens whose values are spelt out where no placeholder can follow them."""
    data = _data(problem)
    statement = _statement(data)
    return {
        name
        for name, text in _givens(data).items()
        if _in_fixed_wording(data, text)
        or (f"{{{name}}}" not in statement and _mention(text).search(statement))
    }


def _data(problem: Problem) -> Any:
    assert problem.document is not None
    return deepcopy(problem.document.data)


def _reread(problem: Problem, data: Any) -> Problem:
    document = problem.document
    assert document is not None
    if data == document.data:
        return problem
    # The text identifies a problem in the cache, so it has to change with the data.
    return read_problem(
        replace(document, data=data, text=f"{document.text}\n# {json.dumps(data)}"), problem.kinds
    )


def _givens(data: Any) -> dict[str, str]:
    return dict(data.get("given") or {})


def _statement(data: Any) -> str:
    return str(data.get("statement") or "")


def _load_sizes(data: Any) -> Iterator[tuple[str, Any, str | int]]:
    """Each load's type, with the mapping or list that holds its size and the key to it there."""
    cut = data.get("cut") or {}
    yield from ((kind, cut, key) for key, kind in _CUT_FORCES.items() if cut.get(key) is not None)
    for beam in data.get("beams") or [data.get("beam") or {}]:
        for load in beam.get("loads") or ():
            for direction in DIRECTIONS:
                if isinstance(size := load.get(direction), list):
                    yield from ((load["type"], size, index) for index in range(len(size)))
                elif size is not None:
                    yield load["type"], load, direction


def _is_number(text: str, symbols: Collection[str]) -> bool:
    size = parse_formula(text, [*symbols, "x"])
    return not symbols_in(size) and evaluate(size, {}) != 0


def _has_unit(text: str) -> bool:
    quantity = _QUANTITY.fullmatch(text)
    return bool(quantity and quantity[2])


def _mention(text: str) -> re.Pattern[str]:
    """Finds `10 kN*m` as `10 kN·m` or `10-kN m` too, but `10 kN` neither in `110 kN` nor in `10 kN/m`."""
    quantity = _QUANTITY.fullmatch(text)
    if quantity is None:
        return re.compile("(?!)")
    unit = r"[\s*·⋅.-]?".join(map(re.escape, re.split(r"[ *·-]+", quantity[2])))
    rest_of_unit = r"\w|[*·⋅./^-]\w|\s(?:m|mm|ft|per)\b"
    return re.compile(rf"(?<![\w.,^]){re.escape(quantity[1])}(?:[\s-]?{unit})(?!{rest_of_unit})")


def _quote(data: Any, name: str, text: str) -> None:
    if _has_unit(text) and _statement(data):
        data["statement"] = _mention(text).sub(f"{{{name}}}", _statement(data))


def _in_fixed_wording(data: Any, text: str) -> bool:
    formulas = (each.as_typed for each in fragments(_statement(data)) if each.dollars)
    wording = [data.get("title"), *formulas]
    for part in data.get("parts") or ():
        wording += [
            part.get("prompt"),
            *(statement.get("text") for statement in part.get("statements") or ()),
        ]
    return any(_mention(text).search(without_latex(words)) for words in wording if words)
