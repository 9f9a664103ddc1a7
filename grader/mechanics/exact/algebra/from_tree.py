"""An expression tree as an exact value."""

from collections.abc import Mapping
from functools import reduce
from operator import mul
from types import MappingProxyType

from grader.mechanics.exact.algebra.functions import apply
from grader.mechanics.exact.algebra.signs import sign
from grader.mechanics.exact.algebra.values import Algebra, Value
from grader.mechanics.structure import StructureError
from grader.notation.tree import Add, Call, Div, Expr, Macaulay, Mul, Neg, Num, Pow, Sym, Unit
from grader.notation.units import unit_in_base

_NO_VALUES: Mapping[str, Value] = MappingProxyType({})


def read(expr: Expr, algebra: Algebra, values: Mapping[str, Value] = _NO_VALUES) -> Value:
    """Turns a tree into an exact value, with `values` in place of the symbols that they name."""

    def visit(node: Expr) -> Value:
        match node:
            case Num(number):
                return algebra.number(number)
            case Sym(name) if name in values:
                return values[name]
            case Unit(name) if (in_base := unit_in_base(name)) != node:
                return visit(in_base)
            case Neg(operand):
                return -visit(operand)
            case Add(terms):
                return algebra.sum(map(visit, terms))
            case Mul(factors):
                return reduce(mul, map(visit, factors))
            case Div(top, bottom):
                return visit(top) / visit(bottom)
            case Pow(base, Num(exponent)) if exponent.denominator == 1:
                return visit(base) ** exponent.numerator
            case Pow(base, exponent):
                return apply("power", (visit(base), visit(exponent)))
            case Macaulay(inner, order):
                return apply("macaulay", (visit(inner),), order)
            case Call(name, args):
                return _call(name, tuple(map(visit, args)))
        return algebra.leaf(node)

    return visit(expr)


def _call(name: str, args: tuple[Value, ...]) -> Value:
    if name in ("sqrt", "ln") and sign(args[0]) == -1:
        raise StructureError(f"'{name}' is taken of something negative. Correct the formula, or add 'abs'.")
    if name in ("sqrt", "cbrt"):
        return apply("root", args, 2 if name == "sqrt" else 3)
    if name in ("min", "max"):
        losing = 1 if name == "min" else -1
        for candidate in args:
            if all(sign(other - candidate) in (0, losing) for other in args):
                return candidate
    return apply(name, args)
