"""How many of the factors written side by side after a slash are below it."""

from dataclasses import dataclass

from grader.notation.dimension import has_units
from grader.notation.products import is_unit
from grader.notation.tree import Add, Call, Div, Expr, Macaulay, Mul, Num, Sym, Unit, symbols_in, walk


@dataclass(slots=True)
class Factor:
    expr: Expr
    spaced: bool
    """Whether a space comes before it."""
    bracketed: bool


def denominator_lengths(top: list[Expr], factors: list[Factor], coordinate: str | None) -> list[int]:
    """Every possible count, the conventional one first: all, as in wL^4/8EI, unless they break off."""
    most = next(
        (i for i, factor in enumerate(factors) if i and isinstance(factor.expr, Macaulay)), len(factors)
    )
    coefficient = isinstance(top[-1], Num) and isinstance(factors[0].expr, Num)
    # The surds of √3/216PL^3/EI and 1/9√3PL^3/EI may be a coefficient too.
    numbers = next((i for i, factor in enumerate(factors) if not _is_number(factor.expr)), 0)
    after_numbers = numbers if _is_number(top[-1]) else 0
    possible, conventional = [], most
    for index in range(1, most):
        if _breaks_off(top, factors, index, coefficient) or (
            coordinate and coordinate in symbols_in(factors[index].expr)
        ):
            conventional = min(conventional, index)
        elif not (_may_break_off(factors[index - 1], factors[index]) or index == after_numbers):
            continue
        possible.append(index)
    return [conventional, *(length for length in (most, *possible) if length != conventional)]


def across_bracket(factors: list[Factor], length: int, coordinate: str | None) -> int | None:
    """The count that puts a bracketed sum, as in PL^3/3EI(1 + a/L), on the other side of the fraction bar."""
    for index, factor in enumerate(factors[1 : length + 1], 1):
        if isinstance(factor.expr, Add) and not (coordinate and coordinate in symbols_in(factor.expr)):
            if index < length:
                return index
            is_coefficient = index == 1 and (factors[0].bracketed or isinstance(factors[0].expr, Num))
            return None if is_coefficient else index + 1
    return None


def _is_number(expr: Expr) -> bool:
    return isinstance(expr, Num) or not any(isinstance(node, Sym | Unit) for node in walk(expr))


def _may_break_off(previous: Factor, factor: Factor) -> bool:
    apart = factor.spaced or factor.bracketed or previous.bracketed
    return apart or is_unit(factor.expr) or isinstance(factor.expr, Call)


def _breaks_off(top: list[Expr], factors: list[Factor], index: int, coefficient: bool) -> bool:
    factor = factors[index]
    if index == 1 and ((coefficient and factor.spaced) or _is_whole_denominator(factors[0], factor)):
        return True
    if is_unit(factor.expr):
        # 3110/EI kip ft^3 ends with the unit of the whole; 60 kN/2 m has one on each side.
        return not any(map(has_units, top))
    if factor.bracketed and isinstance(factor.expr, Div) and not is_unit(factor.expr.bottom):
        return coefficient or factor.spaced or bool(symbols_in(factor.expr))
    if isinstance(factor.expr, Add):
        return factor.spaced or _is_sum_of_fractions(factor.expr)
    return factor.spaced and isinstance(factor.expr, Call) and factor.expr.name != "sqrt"


def _is_whole_denominator(first: Factor, second: Factor) -> bool:
    """Whether only `first` is below: as in `/m L` and `/(24EI)(...)`, not `/(3)(200)` or `/(x+1)(x+2)`."""
    if is_unit(first.expr):
        return True
    if not first.bracketed or not symbols_in(first.expr):
        return False
    return (
        second.spaced
        or isinstance(first.expr, Mul)
        or (isinstance(first.expr, Sym) and len(first.expr.name) > 1)
    )


def _is_sum_of_fractions(expr: Add) -> bool:
    return not symbols_in(expr) and any(isinstance(node, Div) for node in walk(expr))
