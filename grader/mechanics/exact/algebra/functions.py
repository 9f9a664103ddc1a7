"""Roots, sines and logarithms of exact values, each brought to one form so that equal things cancel."""

from collections.abc import Mapping
from fractions import Fraction
from math import floor

from flint import fmpz

from grader.mechanics.exact.algebra.signs import sign
from grader.mechanics.exact.algebra.values import COORDINATE, Algebra, Atom, Value
from grader.notation.tree import PI, Const

_HALF = Fraction(1, 2)
_WORTH_FACTORING = 10**18
_ZERO_AT_ZERO = ("atan", "asin", "sinh", "tanh", "asinh", "atanh")


def apply(name: str, args: tuple[Value, ...], order: int = 0) -> Value:
    """The named function of `args`, in its one standard form."""
    first, algebra = args[0], args[0].algebra
    match name:
        case "root":
            return root(first, order)
        case "sin":
            return sine(first)
        case "cos":
            return sine(first + algebra.leaf(PI) / 2)
        case "tan":
            return sine(first) / apply("cos", args)
        case "ln":
            return logarithm(first)
        case "power":
            return _power(*args)
        case "exp" | "cosh" if not first:
            return algebra.one
        case "atan" if first in (1, -1):
            return first * algebra.leaf(PI) / 4
        case "abs" | "macaulay" if (known := sign(first)) is not None:
            return first * known if name == "abs" else algebra.zero if known < 0 else first**order
    if name in _ZERO_AT_ZERO and not first:
        return first
    return algebra.atom(Atom(name=name, args=args, order=order))


def substitute(value: Value, values: Mapping[int, Value]) -> Value:
    """The value with generators replaced everywhere, inside roots and sines too."""
    algebra, changes = value.algebra, {}
    for index in value.generators():
        atom = algebra.atoms[index]
        if index in values:
            changes[index] = values[index]
        elif not algebra.contents[index].isdisjoint(values):
            changes[index] = apply(atom.name, tuple(substitute(arg, values) for arg in atom.args), atom.order)
    return value.replace(changes) if changes else value


def at(function: Value, position: Value) -> Value:
    """A function of the coordinate, evaluated at a position."""
    return substitute(function, {COORDINATE: position})


def root(value: Value, order: int) -> Value:
    """The real root, with as much as possible taken from under it."""
    algebra = value.algebra
    if not value or order == 1:
        return value
    if order % 2 and sign(value) == -1:
        return -root(-value, order)
    outside, inside = algebra.one, algebra.one
    number, factors = value.factors()
    for factor, exponent in factors:
        # A sum is moved out of the denominator, to give sqrt(L^2 - b^2) for sqrt((L + b)/(L - b)).
        whole = exponent // order if order == 2 and factor.size() > 2 else int(exponent / order)
        orientation = sign(factor) if whole else None
        if orientation:
            outside *= (factor * orientation) ** whole
            number *= orientation ** (whole * order % 2)
            exponent -= whole * order
        inside *= factor**exponent
    inside *= 1 if number > 0 else -1
    rational, primes = _number_root(abs(number), order)
    for prime, exponent in primes:
        if order == 2:
            outside *= _radical(algebra.number(prime), 2)
        else:
            inside *= prime**exponent
    return outside * rational * (algebra.one if inside == 1 else _radical(inside, order))


def _radical(base: Value, order: int) -> Value:
    return base.algebra.atom(Atom(name="root", args=(base,), order=order))


def _number_root(number: Fraction, order: int) -> tuple[Fraction, list[tuple[int, int]]]:
    """The rational part of the root, and the whole numbers left under it with their exponents."""
    rational, left = Fraction(1), []
    for prime, exponent in _primes(number):
        whole, rest = divmod(exponent, order)
        rational *= Fraction(prime) ** whole
        if rest:
            left.append((prime, rest))
    return rational, left


def _primes(number: Fraction) -> list[tuple[int, int]]:
    """The prime factors and their exponents. Of a very large number, only small primes are split off."""
    found = []
    for whole, side in ((number.numerator, 1), (number.denominator, -1)):
        factors = fmpz(whole).factor() if whole < _WORTH_FACTORING else fmpz(whole).factor_smooth()
        found += [(int(prime), side * int(exponent)) for prime, exponent in factors]
    return found


def _power(base: Value, exponent: Value) -> Value:
    algebra = base.algebra
    if base.generators() and base == algebra.leaf(Const("e")):
        return apply("exp", (exponent,))
    ratio = exponent.as_fraction()
    if ratio is not None and ratio.denominator <= 100:
        return root(base, ratio.denominator) ** ratio.numerator
    return base if base in (0, 1) else algebra.atom(Atom(name="power", args=(base, exponent)))


def sine(angle: Value) -> Value:
    """The sine in its standard form. A cosine is the sine of a quarter turn more."""
    algebra = angle.algebra
    pi = algebra.leaf(PI)
    half_turns = _rational_part(angle / pi)
    rest = angle - pi * half_turns
    if not rest:
        return _sine_of_half_turns(algebra, half_turns)
    if rest.terms()[0][0] < 0:
        return -sine(-angle)
    quarters = floor(half_turns * 2)
    name = "cos" if quarters % 2 else "sin"
    atom = algebra.atom(Atom(name=name, args=(angle - pi * quarters / 2,)))
    return -atom if quarters % 4 >= 2 else atom


def _rational_part(value: Value) -> Fraction:
    """The 1/2 of (x + L/2)/L."""
    (lead, monomial), *others = value.denominator.terms()
    matching = (number / lead for number, powers in value.terms() if powers == monomial)
    return Fraction(0) if others else next(matching, Fraction(0))


def _sine_of_half_turns(algebra: Algebra, half_turns: Fraction) -> Value:
    half_turns %= 2
    if half_turns >= 1:
        return -_sine_of_half_turns(algebra, half_turns - 1)
    half_turns = min(half_turns, 1 - half_turns)
    squares = {Fraction(0): 0, Fraction(1, 6): 1, Fraction(1, 4): 2, Fraction(1, 3): 3, _HALF: 4}
    if half_turns in squares:
        return root(algebra.number(squares[half_turns]), 2) / 2
    name, acute = ("sin", half_turns) if half_turns < _HALF / 2 else ("cos", _HALF - half_turns)
    return algebra.atom(Atom(name=name, args=(algebra.leaf(PI) * acute,)))


def logarithm(value: Value) -> Value:
    algebra, number = value.algebra, value.as_fraction()
    if not value:
        raise ZeroDivisionError
    if number is None or number < 0 or max(number.numerator, number.denominator) > 10**4:
        return algebra.atom(Atom(name="ln", args=(value,)))
    return algebra.sum(
        algebra.atom(Atom(name="ln", args=(algebra.number(prime),))) * exponent
        for prime, exponent in _primes(number)
    )
