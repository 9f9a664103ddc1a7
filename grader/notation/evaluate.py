"""The value of a tree in SI, for numbers or for arrays of them. What has no value is nan or inf."""

import math
from collections.abc import Callable, Mapping
from functools import cache, reduce
from typing import Any, TypeAlias

import numpy as np

from grader.notation.tree import Add, Call, Const, Div, Expr, Macaulay, Mul, Neg, Num, Pow, Sym, Unit
from grader.notation.units import UNITS

Value: TypeAlias = Any
"""A float, or an array of floats wherever a symbol's value is one."""

Values: TypeAlias = Mapping[str, Value]

FUNCTIONS: Mapping[str, Callable[..., Value]] = {
    "sqrt": np.sqrt,
    "abs": np.abs,
    "exp": np.exp,
    "ln": np.log,
    "log10": np.log10,
    "log2": np.log2,
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "sec": lambda angle: 1 / np.cos(angle),
    "csc": lambda angle: 1 / np.sin(angle),
    "cot": lambda angle: 1 / np.tan(angle),
    "asin": np.arcsin,
    "acos": np.arccos,
    "atan": np.arctan,
    "sinh": np.sinh,
    "cosh": np.cosh,
    "tanh": np.tanh,
    "sech": lambda value: 1 / np.cosh(value),
    "csch": lambda value: 1 / np.sinh(value),
    "coth": lambda value: 1 / np.tanh(value),
    "asinh": np.arcsinh,
    "acosh": np.arccosh,
    "atanh": np.arctanh,
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
}

_CONSTANTS = {"pi": math.pi, "e": math.e}


def evaluate(expr: Expr, values: Values) -> Value:
    """The value in SI. A tree without symbols gives a float even where `values` holds arrays."""
    # A lone name or number has nothing to warn of, and silencing NumPy takes longer than the rest.
    value = _value(expr, values) if type(expr) in (Sym, Num) else _quietly(_value, expr, values)
    return value if isinstance(value, np.ndarray) and value.ndim else float(value)


def magnitude(expr: Expr, values: Values) -> Value:
    """The size the value would have if no terms cancelled: the scale of its rounding error."""
    return _magnitude(expr, values) if type(expr) in (Sym, Num) else _quietly(_magnitude, expr, values)


@np.errstate(all="ignore")
def _quietly(measure: Callable[[Expr, Values], Value], expr: Expr, values: Values) -> Value:
    return measure(expr, values)


def _magnitude(expr: Expr, values: Values) -> Value:
    rule = _MAGNITUDES.get(type(expr))
    return rule(expr, values) if rule else abs(_RULES[type(expr)](expr, values))


def _magnitude_of_power(expr: Pow, values: Values) -> Value:
    if type(expr.exponent) is Num and (exponent := _number(expr.exponent, values)) >= 1:
        return _raised(_magnitude(expr.base, values), exponent)
    return abs(_power(expr, values))


def _magnitude_of_call(expr: Call, values: Values) -> Value:
    if expr.name == "abs":
        return _magnitude(expr.args[0], values)
    return 1.0 if expr.name in ("sin", "cos") else abs(_value(expr, values))


_MAGNITUDES: Mapping[type, Callable[[Any, Values], Value]] = {
    Add: lambda expr, values: sum([_magnitude(term, values) for term in expr.terms]),
    Mul: lambda expr, values: math.prod([_magnitude(factor, values) for factor in expr.factors]),
    Neg: lambda expr, values: _magnitude(expr.operand, values),
    Div: lambda expr, values: _divided(_magnitude(expr.top, values), abs(_value(expr.bottom, values))),
    Pow: _magnitude_of_power,
    Call: _magnitude_of_call,
}


def _value(expr: Expr, values: Values) -> Value:
    return _RULES[type(expr)](expr, values)


def _number(expr: Num, values: Values) -> float:
    try:
        return expr.numerator / expr.denominator
    except OverflowError:
        return math.inf if expr.value > 0 else -math.inf


@cache
def _unit_size(name: str) -> float:
    unit = UNITS[name]
    return float(unit.size) * (math.pi if unit.times_pi else 1)


def _sum(expr: Add, values: Values) -> Value:
    total = _value(expr.terms[0], values)
    for term in expr.terms[1:]:
        total = total + _RULES[type(term)](term, values)
    return total


def _product(expr: Mul, values: Values) -> Value:
    product: Value = None
    for factor in expr.factors:
        value = values[factor.name] if type(factor) is Sym else _RULES[type(factor)](factor, values)
        product = value if product is None else product * value
    return product


def _divided(top: Value, bottom: Value) -> Value:
    try:
        return top / bottom
    except ZeroDivisionError:
        return np.divide(top, bottom)


def _power(expr: Pow, values: Values) -> Value:
    base, exponent = expr.base, expr.exponent
    return _raised(_RULES[type(base)](base, values), _RULES[type(exponent)](exponent, values))


def _raised(base: Value, exponent: Value) -> Value:
    if type(base) is float and type(exponent) is float:
        try:
            return math.pow(base, exponent)
        except (ValueError, OverflowError):
            pass
    return np.power(base, exponent)


def _macaulay(expr: Macaulay, values: Values) -> Value:
    inner = _value(expr.inner, values)
    if expr.power > 0:
        return np.maximum(inner, 0.0) ** expr.power
    # Negative powers are the spikes of point loads, which are zero wherever they have a value.
    return np.heaviside(inner, 1.0) if expr.power == 0 else inner * 0.0


_RULES: Mapping[type, Callable[[Any, Values], Value]] = {
    Num: _number,
    Sym: lambda expr, values: values[expr.name],
    Unit: lambda expr, values: _unit_size(expr.name),
    Const: lambda expr, values: _CONSTANTS[expr.name],
    Neg: lambda expr, values: -_value(expr.operand, values),
    Add: _sum,
    Mul: _product,
    Div: lambda expr, values: _divided(_value(expr.top, values), _value(expr.bottom, values)),
    Pow: _power,
    Call: lambda expr, values: FUNCTIONS[expr.name](*[_value(arg, values) for arg in expr.args]),
    Macaulay: _macaulay,
}
