"""The roots of a polynomial with exact coefficients, where they have a closed form worth showing."""

from math import gcd

from grader.mechanics.exact.algebra.decimals import height
from grader.mechanics.exact.algebra.functions import apply, at, root, substitute
from grader.mechanics.exact.algebra.signs import sign
from grader.mechanics.exact.algebra.values import Value
from grader.notation.tree import PI

_TALLEST_SURD = 10**5


def closed_roots(polynomial: Value, index: int) -> list[Value]:
    """The roots of a linear or quadratic in a power of the generator, perhaps shifted; not all real."""
    if not polynomial.is_polynomial(index):
        return []
    coefficients = polynomial.coefficients(index)
    degree = len(coefficients) - 1
    if degree < 1:
        return []
    if found := _of_power(coefficients):
        return found
    centre = -coefficients[-2] / coefficients[-1] / degree
    shifted = substitute(polynomial, {index: polynomial.algebra.generator(index) + centre})
    return [centre + each for each in _of_power(shifted.coefficients(index))]


def cubic_roots(polynomial: Value) -> list[Value]:
    """The roots of a cubic in the coordinate, by Viète's cosines. They are real only where all three are."""
    if not polynomial.is_polynomial() or len(polynomial.coefficients()) != 4:
        return []
    algebra, (*_, square, cube) = polynomial.algebra, polynomial.coefficients()
    centre = -square / cube / 3
    constant, linear, *_ = at(polynomial / cube, algebra.x + centre).coefficients()
    if sign(linear) != -1:
        return []
    radius = root(-linear / 3, 2)
    angle = apply("acos", (constant * 3 / (linear * radius * 2),))
    turns = (algebra.leaf(PI) * 2 * count for count in range(3))
    return [centre + radius * 2 * apply("cos", ((angle - turn) / 3,)) for turn in turns]


def is_tidy(value: Value) -> bool:
    """Whether a reader would rather see it than a decimal: it has no root within a root, nor long surds."""
    algebra = value.algebra
    radicals = value.contents() & set(algebra.radicals)
    nested = any(len(algebra.contents[index] & radicals) > 1 for index in radicals)
    return not radicals or (not nested and height(value) <= _TALLEST_SURD)


def _of_power(coefficients: list[Value]) -> list[Value]:
    step = gcd(*(exponent for exponent, coefficient in enumerate(coefficients) if coefficient))
    match coefficients[::step]:
        case [b, a]:
            powers = [-b / a]
        case [c, b, a]:
            powers = [(each - b) / (a * 2) for each in _real_roots(b**2 - a * c * 4, 2)]
        case _:
            powers = []
    return [each for power in powers for each in _real_roots(power, step)]


def _real_roots(value: Value, order: int) -> list[Value]:
    if order % 2:
        return [root(value, order)]
    return [] if sign(value) == -1 else [-root(value, order), root(value, order)]
