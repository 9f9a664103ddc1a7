"""The functions that scripts and notebooks may call, as `grader.check` and so on."""

import math
import os
import re
import sys
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from grader.errors import InputError
from grader.library.finding import open_problem
from grader.marking.answer import mark_answer
from grader.marking.formula_key import FormulaKey
from grader.marking.formulas import read_formula
from grader.marking.kinds.formula import mark_formula
from grader.marking.kinds.kind import unreadable
from grader.marking.mark import Mark
from grader.marking.policy import DEFAULT_POLICY, Policy
from grader.notation.answer import Unreadable
from grader.notation.context import Context, Tolerance
from grader.notation.domain import Domain
from grader.notation.equivalence.judge import Target
from grader.notation.errors import quoted
from grader.problems.keys import key_of
from grader.problems.problem import Problem

if TYPE_CHECKING:
    from grader.marking.working.checked import CheckedWorking


def check(problem: str | os.PathLike[str], part: str, answer: object) -> Mark:
    """Mark an answer to one part of a problem, named by its bank id or its file.

    The answer is text or a SymPy expression.
    Raises InputError for a problem or part that cannot be used, and never for the answer.
    """
    opened = _open(problem)
    if not _is_sympy(answer):
        return mark_answer(opened, part, _text(answer))
    from grader.notation.symbolic.from_sympy import word_of

    context, key = opened.part(part).context, key_of(opened, opened.part(part))
    if key.value is None and (word := word_of(answer)):
        return mark_answer(opened, part, word)
    return _mark_sympy(answer, context, lambda text: mark_answer(opened, part, text))


def check_working(problem: str | os.PathLike[str], text: str | Iterable[str]) -> "CheckedWorking":
    """Check a working line by line. The result has `first_wrong` and `lines`.

    Raises InputError for a problem that cannot be used, and never for the working.
    """
    from grader.marking.working import check as checker

    is_listed = isinstance(text, Iterable) and not isinstance(text, str)
    return checker.check_working(_open(problem), "\n".join(map(_text, text)) if is_listed else _text(text))


def solve(problem: str | os.PathLike[str]) -> dict[str, Any]:
    """The key of each part by its id: a SymPy expression, or text for a letter, a word or a diagram.

    It holds the listed parts. A diagram that is not listed may be looked up all the same.
    Raises InputError for a problem that cannot be used.
    """
    return _Keys(_open(problem))


class _Keys(dict[str, Any]):
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        super().__init__({part.id: self[part.id] for part in problem.parts})

    def __missing__(self, part_id: str) -> Any:
        from grader.notation.symbolic.to_sympy import to_sympy

        try:
            part = self._problem.part(part_id)
        except InputError:
            raise KeyError(part_id) from None
        key = key_of(self._problem, part)
        return key.text if key.value is None else to_sympy(key.value)

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (dict(self),)


def compare(key: object, answer: object, symbols: Iterable[str] | None = None, rtol: float = 0.01) -> Mark:
    """Mark an answer against a key, with no problem. Every symbol is taken as positive.

    Each is text or a SymPy expression. The symbols of a SymPy key need not be listed.
    Raises InputError for a key, symbol or tolerance that cannot be used, and never for the answer.
    """
    if not (isinstance(rtol, int | float) and math.isfinite(rtol) and rtol >= 0):
        raise InputError(f"rtol is {rtol!r}. Give a share of the key that is zero or more, such as 0.01.")
    names = symbols.replace(",", " ").split() if isinstance(symbols, str) else symbols or ()
    declared = tuple(dict.fromkeys(names))
    if _is_sympy(key):
        key, declared = _sympy_key(key, declared, answer if symbols is None else None)
    question, policy = _question(_text(key), declared), Policy(Tolerance(rtol))
    if _is_sympy(answer):
        return _mark_sympy(answer, question.context, lambda text: mark_formula(question, text, policy))
    return mark_formula(question, _text(answer), policy)


def _open(problem: str | os.PathLike[str]) -> Problem:
    return open_problem(problem if isinstance(problem, str) else Path(problem))


def _is_sympy(given: object, depth: int = 3) -> bool:
    """Whether it is SymPy's, or a list or dict of such. Whoever made one has imported SymPy already."""
    if isinstance(given, str) or (sympy := sys.modules.get("sympy")) is None:
        return False
    if depth and isinstance(given, list | tuple | set | Mapping):
        return any(
            _is_sympy(each, depth - 1) for each in (given.values() if isinstance(given, Mapping) else given)
        )
    return isinstance(given, sympy.Basic | sympy.MatrixBase)


def _mark_sympy(answer: object, context: Context, mark_text: Callable[[str], Mark]) -> Mark:
    from grader.notation.symbolic.from_sympy import EULER_FOR_MODULUS, formula_text, may_mistake_euler

    try:
        mark = mark_text(formula_text(answer, context))
    except Unreadable as error:
        return unreadable(str(error))
    if mark.verdict != "correct" and may_mistake_euler(answer, context):
        return unreadable(EULER_FOR_MODULUS)
    # Nothing was typed, so there is no character to point at.
    return replace(mark, message=re.sub(r"^At (character \d+|the end): ", "", mark.message))


def _sympy_key(key: object, declared: tuple[str, ...], answer: object) -> tuple[str, tuple[str, ...]]:
    """The key as text, and the symbols with those added that the key, and then the answer, bring."""
    from grader.notation.symbolic.from_sympy import formula_text, symbol_names

    declared += tuple(symbol_names(key, _context(declared) if declared else None))
    if _is_sympy(answer):
        declared += tuple(symbol_names(answer, _context(declared)))
    try:
        return formula_text(key, _context(declared)), declared
    except Unreadable as error:
        raise InputError(f"The key cannot be read. {error}") from None


def _text(given: object) -> str:
    """A script may well pass a spreadsheet's cell, which is a number or None."""
    return "" if given is None else str(given)


@lru_cache(maxsize=256)
def _context(symbols: tuple[str, ...]) -> Context:
    for name in symbols:
        if not (isinstance(name, str) and name.isidentifier()):
            raise InputError(f"{name!r} cannot be a symbol. Use a name such as L, w0 or EI.")
    return Context(Domain(symbols))


@lru_cache(maxsize=256)
def _question(key: str, symbols: tuple[str, ...]) -> FormulaKey:
    context = _context(symbols)
    try:
        value = read_formula(key, context, DEFAULT_POLICY).value
    except Unreadable as error:
        raise InputError(f"The key {quoted(key)} cannot be read. {error}") from None
    return FormulaKey(context, [Target(value, context)])
