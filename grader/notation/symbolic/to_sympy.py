"""A tree as a SymPy expression in positive symbols."""

from collections.abc import Callable, Container
from fractions import Fraction
from functools import cache

import sympy
from sympy.physics import units

from grader.notation.dimension import has_units
from grader.notation.tree import Add, Call, Const, Div, Expr, Macaulay, Mul, Neg, Num, Pow, Sym, Unit, walk
from grader.notation.units import BASE_UNITS, UNITS, unit_in_base

_LONGEST_EXACT_DECIMAL = 10**6
_FLOAT_NOISE = 2e-11

_FUNCTIONS = {
    "abs": sympy.Abs,
    "ln": sympy.log,
    "log10": lambda value: sympy.log(value, 10),
    "log2": lambda value: sympy.log(value, 2),
    "min": sympy.Min,
    "max": sympy.Max,
}
"""Those that SymPy knows by another name."""


def _force(name: str, unit: str) -> units.Quantity:
    """SymPy has no kip, and its pound is a mass."""
    quantity = units.Quantity(name)
    quantity.set_global_relative_scale_factor(sympy.Rational(UNITS[unit].size), units.newton)
    return quantity


QUANTITIES = {
    **{
        name: getattr(units, name)
        for name in (*BASE_UNITS, "mm", "cm", "km", "Pa", "psi", "ft", "kg", "rad", "deg")
    },
    "in": units.inch,
    "lb": _force("lbf", "lb"),
    "kip": _force("kip", "kip"),
}
"""SymPy's unit for each of ours that has one."""


def to_sympy(expr: Expr) -> sympy.Expr:
    """The tree with SymPy's units, and with Floats for what has been rounded."""
    return _convert(expr, _quantity, _decimal if is_rounded(expr) else sympy.Rational)


def exactly_in_si(expr: Expr, signed: Container[str] = ()) -> sympy.Expr:
    """The tree with every number a Rational, and every unit replaced by its size in SI.

    Symbols named in `signed` are real, and not taken as positive.
    """
    return _convert(expr, _size, sympy.Rational, signed)


def is_rounded(key: Expr) -> bool:
    """Whether a key is kept in decimals, as it is with units, or for a root that has no short exact form."""
    return has_units(key) or has_long_number(key)


def has_long_number(expr: Expr) -> bool:
    return any(
        isinstance(node, Num) and node.value.denominator > _LONGEST_EXACT_DECIMAL for node in walk(expr)
    )


def symbol(name: str) -> sympy.Symbol:
    return sympy.Symbol(name, positive=True)


def _decimal(value: Fraction) -> sympy.Expr:
    is_decimal = value.denominator > 1 and 10 ** value.denominator.bit_length() % value.denominator == 0
    if not is_decimal:
        return sympy.Rational(value)
    # Working in floats can leave 1079.99999999624 for 1080.
    short = float(f"{float(value):.8g}")
    return sympy.Float(short if abs(short - value) <= _FLOAT_NOISE * abs(value) else float(value))


@cache
def _size(name: str) -> sympy.Expr:
    return _convert(unit_in_base(name), lambda _: sympy.S.One, sympy.Rational)


def _quantity(name: str) -> sympy.Expr:
    if name in QUANTITIES:
        return QUANTITIES[name]
    # A kilonewton is 1000*newton, as SymPy's own kilo*newton is.
    for base in ("N", "Pa", "psi"):
        ratio = UNITS[name].size / UNITS[base].size
        if UNITS[base].powers == UNITS[name].powers and ratio.denominator == 1:
            return ratio.numerator * QUANTITIES[base]
    return _convert(unit_in_base(name), _quantity, sympy.Rational)


def _convert(
    expr: Expr,
    unit: Callable[[str], sympy.Expr],
    number: Callable[[Fraction], sympy.Expr],
    signed: Container[str] = (),
) -> sympy.Expr:
    def visit(node: Expr) -> sympy.Expr:
        match node:
            case Num(value):
                return number(value)
            case Sym(name):
                return sympy.Symbol(name, real=True) if name in signed else symbol(name)
            case Unit(name):
                return unit(name)
            case Const(name):
                return sympy.pi if name == "pi" else sympy.E
            case Neg(operand):
                return -visit(operand)
            case Add(terms):
                return sympy.Add(*map(visit, terms))
            case Mul(factors):
                return sympy.Mul(*map(visit, factors))
            case Div(top, bottom):
                return visit(top) / visit(bottom)
            case Pow(base, exponent):
                return visit(base) ** _convert(exponent, unit, sympy.Rational, signed)
            case Call(name, args):
                return (_FUNCTIONS.get(name) or getattr(sympy, name))(*map(visit, args))
            case Macaulay(inner, order):
                return _bracket(visit(inner), order)

    return visit(expr)


def _bracket(inner: sympy.Expr, order: int) -> sympy.Expr:
    """With the coordinate as its first argument, which SymPy needs to differentiate or integrate it."""
    variable = next(
        (term for term in sympy.Add.make_args(inner) if term.is_Symbol and term.name.startswith("x")), inner
    )
    return sympy.SingularityFunction(variable, variable - inner, order)
