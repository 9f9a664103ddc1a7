"""A polynomial that stands in, to about twelve digits, for a function with no closed-form integral."""

from fractions import Fraction

import numpy as np
from numpy.polynomial.chebyshev import chebfit, chebpts1

from grader.mechanics.exact.algebra.calculus import NoClosedFormError
from grader.mechanics.exact.algebra.functions import at
from grader.mechanics.exact.algebra.signs import sample, symbols
from grader.mechanics.exact.algebra.values import COORDINATE, Value

_ACCURACY = 1e-13
_DEGREES = (24, 48, 96)


def fitted(function: Value, length: Value) -> Value:
    """Fits a polynomial from zero to `length`. Symbols may scale its terms, but not reshape them."""
    if function.is_polynomial():
        return function
    algebra = function.algebra
    scaled = at(function, algebra.x * length)
    shaping = {COORDINATE, *scaled.atoms_of()}
    bottom = algebra.one
    for factor, exponent in scaled.denominator.factors()[1]:
        bottom *= factor**exponent if factor.varies() else 1
    shapes: dict[Value, Value] = {}
    top = scaled * bottom
    for number, powers in top.terms():
        scale = algebra.monomial(Fraction(1), (each for each in powers if each[0] not in shaping))
        term = algebra.monomial(number, (each for each in powers if each[0] in shaping))
        shapes[scale] = shapes.get(scale, algebra.zero) + term
    total = algebra.sum(scale * _fit(shape / bottom) for scale, shape in shapes.items())
    return at(total / top.denominator, algebra.x / length)


def _fit(shape: Value) -> Value:
    if shape.is_polynomial():
        return shape
    if symbols(shape) != {"x"}:
        raise NoClosedFormError
    for degree in _DEGREES:
        nodes = chebpts1(degree + 1)
        series = chebfit(nodes, sample(shape, {"x": (nodes + 1) / 2}), degree)
        significant = np.flatnonzero(np.abs(series) > _ACCURACY * np.abs(series).max())
        if significant.size and significant[-1] < degree - 3:
            return _sum_series(
                [float(each) for each in series[: significant[-1] + 1]], shape.algebra.x * 2 - 1
            )
    raise NoClosedFormError


def _sum_series(series: list[float], u: Value) -> Value:
    total, current, previous = u.algebra.zero, u.algebra.one, u
    for coefficient in series:
        total += current * Fraction(coefficient)
        current, previous = u * current * 2 - previous, current
    return total
