"""The two functions that scripts may call, as `grader.check` and `grader.compare`."""

import math
import os
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path

from grader.errors import InputError
from grader.library.finding import open_problem
from grader.marking.answer import mark_answer
from grader.marking.formula_key import FormulaKey
from grader.marking.formulas import read_formula
from grader.marking.kinds.formula import mark_formula
from grader.marking.mark import Mark
from grader.marking.policy import DEFAULT_POLICY, Policy
from grader.notation.answer import Unreadable
from grader.notation.context import Context, Tolerance
from grader.notation.domain import Domain
from grader.notation.equivalence.judge import Target
from grader.notation.errors import quoted


def check(problem: str | os.PathLike[str], part: str, answer: str) -> Mark:
    """Mark an answer to one part of a problem, named by its bank id or its file.

    Raises InputError for a problem or part that cannot be used, and never for the answer.
    """
    return mark_answer(
        open_problem(problem if isinstance(problem, str) else Path(problem)), part, _text(answer)
    )


def compare(key: str, answer: str, symbols: Iterable[str] | None = None, rtol: float = 0.01) -> Mark:
    """Mark an answer against a key, with no problem. Every symbol is taken as positive.

    Raises InputError for a key, symbol or tolerance that cannot be used, and never for the answer.
    """
    if not (isinstance(rtol, int | float) and math.isfinite(rtol) and rtol >= 0):
        raise InputError(f"rtol is {rtol!r}. Give a share of the key that is zero or more, such as 0.01.")
    names = symbols.replace(",", " ").split() if isinstance(symbols, str) else symbols or ()
    return mark_formula(
        _question(_text(key), tuple(dict.fromkeys(names))), _text(answer), Policy(Tolerance(rtol))
    )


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
