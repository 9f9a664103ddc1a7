"""How many digits each number of a solution is printed with, so that every line holds as printed.

Steps are written with far more digits than anybody reads, and are shortened here in one place.
"""

from dataclasses import replace
from fractions import Fraction
from functools import partial
from math import isclose

from grader.notation.dimension import has_units
from grader.notation.evaluate import FUNCTIONS, evaluate
from grader.notation.tidying import rounded
from grader.notation.tree import Call, Div, Expr, Neg, Num, map_children, symbols_in, walk
from grader.solutions.steps import Equation, Line, Step

WORKING_FIGURES = 30
FIGURES = 6
_MOST_FIGURES = 14
_LONGEST_EXACT_DECIMAL = 8
_LARGEST_WHOLE_NUMBER = 10**10
_LARGEST_BOTTOM, _LARGEST_PRODUCT = 2000, 10**5
"""A fraction with a larger bottom, or a larger top times bottom, is harder to read than its decimal."""
_LARGEST_PLAIN = 12
"""Among measured numbers, a fraction needs a top or a bottom this small: 91/3 and 1/1350, but not 589/44."""


def shortened(expr: Expr, figures: int = FIGURES, among_measured: bool = False) -> Expr:
    """The tree with each number as a short decimal or fraction if it is one, and otherwise rounded."""
    is_measured = has_units(expr)

    def visit(node: Expr) -> Expr:
        if not isinstance(node, Num):
            return map_children(node, visit)
        exact = node.value
        is_whole = exact.denominator == 1 and abs(exact) <= _LARGEST_WHOLE_NUMBER
        if is_whole or rounded(exact, FIGURES if is_measured else _LONGEST_EXACT_DECIMAL) == exact:
            return node
        fraction = exact.limit_denominator(_LARGEST_BOTTOM)
        is_fraction = abs(fraction - exact) <= abs(exact) * Fraction(10) ** (5 - WORKING_FIGURES)
        if (
            is_fraction
            and abs(fraction.numerator) * fraction.denominator < _LARGEST_PRODUCT
            and not is_measured
            and not (among_measured and min(abs(fraction.numerator), fraction.denominator) > _LARGEST_PLAIN)
        ):
            return Num(fraction)
        return Num(rounded(exact, figures, half_up=True))

    return visit(expr)


def with_printed_digits(step: Step, is_measured: bool) -> Step:
    """The step as it is printed. Where numbers have units, a result that is a fraction gets its decimal."""
    printed, lines = [_printed(line, is_measured) for line in step.lines], []
    for line, after in zip(printed, [*printed[1:], None], strict=True):
        lines.append(line)
        goes_on = isinstance(after, Equation) and after.follows
        if is_measured and not goes_on and isinstance(line, Equation) and (decimal := _decimal(line.right)):
            lines.append(Equation(line.left, decimal, over=line.over, follows=True))
    return replace(step, lines=tuple(lines))


def _decimal(side: Expr) -> Expr | None:
    """A lone fraction as a rounded decimal; None for anything else."""
    match side:
        case Neg(size):
            return (found := _decimal(size)) and Neg(found)
        case Div(Num(top), Num(bottom)) if bottom:
            return Num(rounded(top / bottom, FIGURES, half_up=True))
        case Num(value) if rounded(value, _MOST_FIGURES) != value:
            return Num(rounded(value, FIGURES, half_up=True))
    return None


def _printed(line: Line, is_measured: bool) -> Line:
    if not isinstance(line, Equation):
        return line
    short = partial(shortened, among_measured=is_measured)
    if over := line.over:
        over = replace(over, start=short(over.start), end=short(over.end))
        return replace(line, left=short(line.left), right=short(line.right), over=over)
    return replace(line, left=short(line.left), right=_adding_up(line.right, is_measured))


def _adding_up(side: Expr, is_measured: bool) -> Expr:
    """One side of an equation, with more figures where rounded terms would not come to the printed result."""
    short = shortened(side, FIGURES, is_measured)
    if short == side or any(isinstance(node, Call) and node.name not in FUNCTIONS for node in walk(side)):
        return short
    values = dict.fromkeys(symbols_in(side), 1.0)
    exact = evaluate(side, values)
    for figures in range(FIGURES, _MOST_FIGURES):
        longer = shortened(side, figures, is_measured)
        if isclose(evaluate(longer, values), exact, rel_tol=5 * 10**-FIGURES):
            return longer
    return short
