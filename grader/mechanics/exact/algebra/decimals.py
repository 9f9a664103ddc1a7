"""When an exact number is too long to read, and the decimal that is shown in its place."""

from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context
from fractions import Fraction

from grader.mechanics.exact.algebra.precise import precise
from grader.mechanics.exact.algebra.values import Value
from grader.notation.tree import Sym, Unit

_LONGEST = 10**10
_MOST_TERMS = 40


@dataclass(frozen=True)
class DecimalStyle:
    figures: int
    """Of a decimal."""
    always_decimal: bool = False


EXACT_IF_SHORT = DecimalStyle(12)


def rounded(number: Fraction, figures: int) -> Fraction:
    return Fraction(Context(figures, ROUND_HALF_UP).divide(number.numerator, number.denominator))


def height(value: Value) -> int:
    """The longest whole number that it takes to write the value."""
    heights = [1]
    for number, _ in value.terms() + value.denominator.terms():
        heights += [abs(number.numerator), number.denominator]
    heights += [height(arg) for index in value.generators() for arg in value.algebra.atoms[index].args]
    return max(heights)


def is_unwieldy(value: Value) -> bool:
    return has_too_many_constants(value) or height(value) > _LONGEST


def has_too_many_constants(value: Value) -> bool:
    """As when a sine load and a taper mix pi, surds and logarithms into hundreds of terms."""
    constants = (is_number(value.algebra.generator(index)) for index in value.generators())
    return value.size() > _MOST_TERMS and any(constants)


def is_number(value: Value) -> bool:
    return not any(isinstance(value.algebra.atoms[index].leaf, Sym | Unit) for index in value.contents())


def without_constants(value: Value) -> Value:
    """With pi, surds and the like worked out."""
    algebra = value.algebra
    constants = {index: algebra.generator(index) for index in value.generators()}
    numbers = {
        index: algebra.number(precise(constant, {}))
        for index, constant in constants.items()
        if is_number(constant)
    }
    return value.replace(numbers) if numbers else value
