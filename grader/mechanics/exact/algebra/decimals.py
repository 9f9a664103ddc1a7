"""When an exact number is too long to read, and how a decimal is shown in its place."""

from dataclasses import dataclass

from grader.mechanics.exact.algebra.precise import precise
from grader.mechanics.exact.algebra.values import Value
from grader.notation.tree import Sym, Unit

_LONGEST = 10**10
_MOST_TERMS = 40


@dataclass(frozen=True)
class DecimalStyle:
    figures: int
    """The significant figures of a decimal."""
    always_decimal: bool = False


EXACT_IF_SHORT = DecimalStyle(12)


def height(value: Value) -> int:
    """The longest whole number that it takes to write the value."""
    heights = [1]
    for number, _ in value.terms() + value.denominator.terms():
        heights += [abs(number.numerator), number.denominator]
    heights += [height(arg) for index in value.generators() for arg in value.algebra.atoms[index].args]
    return max(heights)


def is_unwieldy(value: Value) -> bool:
    """Whether the exact form is too long to read."""
    return has_too_many_constants(value) or height(value) > _LONGEST


def has_too_many_constants(value: Value) -> bool:
    """Whether pi, surds and logarithms run to many terms, as under a sine load on a taper."""
    constants = (is_number(value.algebra.generator(index)) for index in value.generators())
    return value.size() > _MOST_TERMS and any(constants)


def is_number(value: Value) -> bool:
    return not any(isinstance(value.algebra.atoms[index].leaf, Sym | Unit) for index in value.contents())


def without_constants(value: Value) -> Value:
    """The value with pi, surds and the like worked out."""
    algebra = value.algebra
    constants = {index: algebra.generator(index) for index in value.generators()}
    numbers = {
        index: algebra.number(precise(constant, {}))
        for index, constant in constants.items()
        if is_number(constant)
    }
    return value.replace(numbers) if numbers else value
