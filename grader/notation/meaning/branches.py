"""A piecewise curve, `... for x < a; ... for a < x < L`, and the one formula that it comes to."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from grader.notation import limits
from grader.notation.dimension import DIMENSIONLESS, LENGTH
from grader.notation.errors import NotationError, quoted
from grader.notation.evaluate import evaluate
from grader.notation.meaning.interpretation import Interpreter
from grader.notation.parsing.candidates import readings
from grader.notation.parsing.source import BOUNDARY, has_comparison, lazy
from grader.notation.tree import ONE, Add, Div, Expr, Macaulay, Mul, Sym, sub, symbols_in

_BETWEEN = " ,;:" + BOUNDARY
_X = rf"x(?:_?\d{BOUNDARY}?)?"
_TERM = rf"(?:[\w/*{BOUNDARY}]|\.\d|\(\([^()]{{1,20}}\)/\([^()]{{1,20}}\)\)){{1,20}}+(?: (?:[cm]?m|in|ft)\b)?"
# A sign after the last bound may begin the next branch, as it does where branches are on lines of their own.
_LOW = rf"{_TERM}(?:[-+]{_TERM})?"
_HIGH = rf"{_TERM}(?:[-+]{_TERM}| [-+] {_TERM}(?= ?(?:[,;:)]|$)))?"
_INTERVAL = lazy(
    rf"(?<![^{_BETWEEN}])(?P<open>\( ?)?(?:(?:for|if|when|where|on)[ {BOUNDARY}]++)?"
    rf"(?:(?P<low>{_LOW}) ?[<≤] ?)?(?P<x>{_X}) ?(?:[<≤] ?(?P<high>{_HIGH})|[>≥] ?(?P<above>{_HIGH}))"
    r"(?(open) ?\))"
)
_COMPARED = lazy(rf"{_X} ?[<≤>≥]")
_AND = lazy(rf"[{_BETWEEN}]*(?:and\b)?[{_BETWEEN}]*")
_ROUNDING = 0.005
"""As a share of the curve's length: how far apart two bounds may be and still meet."""


class Branch(NamedTuple):
    """One formula of a piecewise curve, with its interval."""

    start: int
    end: int
    """Where its formula is in the text."""
    low: Expr
    high: Expr
    """Where it holds on the curve."""


def split_branches(text: str, interpreter: Interpreter, decimal_comma: bool) -> list[Branch]:
    """The branches as typed. Empty unless several formulas each have an interval, all before or all after."""
    variable = interpreter.context.variable
    if variable is None or not has_comparison(text) or len(_COMPARED().findall(text)) < 2:
        return []
    intervals = list(_INTERVAL().finditer(text))
    if len(intervals) < 2:
        return []
    if len(intervals) > limits.BRANCHES:
        raise NotationError(f"A curve may have {limits.BRANCHES} pieces at most.", intervals[-1].start())
    edges = [0, *(at for interval in intervals for at in interval.span()), len(text)]
    spans = list(zip(edges[::2], edges[1::2], strict=True))
    spare = next(
        (span for span in (spans[-1], spans[0]) if not text[slice(*span)].strip(_BETWEEN + ".")), None
    )
    if spare is None:
        return []
    spans.remove(spare)

    def bound(interval: re.Match[str], *groups: str) -> Expr | None:
        spans = [interval.span(group) for group in groups if interval[group]]
        return read_position(text, *spans[0], interpreter, decimal_comma) if spans else None

    branches = []
    for (start, end), interval in zip(spans, intervals, strict=True):
        if not interpreter.vocabulary.knows(interval["x"].strip(BOUNDARY).replace("_", "")):
            raise NotationError(
                f"Give every piece in {variable.name}, not in {quoted(interval['x'])}.", interval.start("x")
            )
        low, high = bound(interval, "low", "above"), bound(interval, "high")
        start = (_AND().match(text, start, end) or interval).end()
        branches.append(Branch(start, end, low or variable.start, high or variable.end))
    return branches


def read_position(text: str, start: int, end: int, interpreter: Interpreter, decimal_comma: bool) -> Expr:
    """The position that text[start:end] gives, in the terms of the curve's coordinate."""
    context, variable = interpreter.context, interpreter.context.variable
    assert variable is not None
    position = next(readings(text[:end], start, interpreter.vocabulary, decimal_comma)).expr
    if variable.unit and interpreter.dimension(position) == LENGTH:
        position = Div(position, variable.unit)
    fits = interpreter.dimension(position) in (None, DIMENSIONLESS if variable.unit else LENGTH)
    known = symbols_in(position) <= interpreter.vocabulary.symbols - {variable.name}
    if not known or not (fits or context.dimensions is None):
        raise NotationError(f"{quoted(text[start:end])} is not a position on the beam.", start)
    return position


def switches(branches: Sequence[Branch], interpreter: Interpreter) -> list[Expr]:
    """For each branch, a formula that is 1 where it holds and 0 elsewhere."""
    variable, typical = interpreter.context.variable, interpreter.context.domain.typical()
    assert variable is not None
    ordered = sorted(branches, key=lambda branch: evaluate(branch.low, typical))
    _require_cover(ordered, interpreter)
    steps: list[Expr] = [ONE, *(Macaulay(sub(Sym(variable.name), branch.low), 0) for branch in ordered[1:])]
    switch = dict(zip(ordered, [*(sub(on, off) for on, off in pairwise(steps)), steps[-1]], strict=True))
    return [switch[branch] for branch in branches]


def _require_cover(ordered: Sequence[Branch], interpreter: Interpreter) -> None:
    variable, typical = interpreter.context.variable, interpreter.context.domain.typical()
    assert variable is not None

    def beyond(position: Expr, other: Expr) -> bool:
        length = evaluate(sub(variable.end, variable.start), typical)
        return not evaluate(sub(position, other), typical) <= _ROUNDING * length

    faults = [branch for before, branch in pairwise(ordered) if beyond(branch.low, before.high)]
    faults += [branch for before, branch in pairwise(ordered) if beyond(before.high, branch.low)]
    faults += ordered[:1] if beyond(ordered[0].low, variable.start) else []
    faults += ordered[-1:] if beyond(variable.end, ordered[-1].high) else []
    if faults:
        raise NotationError(
            "The pieces must cover the whole curve, each starting where the one before ends.", faults[0].start
        )


def joined(formulas: Sequence[Expr], switched: Sequence[Expr]) -> Expr:
    """The sum of the formulas, each times its switch."""
    return Add(tuple(Mul(pair) for pair in zip(formulas, switched, strict=True)))
