"""Exact arithmetic: ratios of polynomials in symbols, base units, and atoms such as pi or sqrt(3)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from grader.mechanics.structure import StructureError
from grader.notation.domain import Domain
from grader.notation.tree import Expr, Sym

COORDINATE = 0
"""The generator that stands for the distance along a member."""

_MOST_TERMS = 3000
"""Each further independent span doubles the size of a formula, and the time that it takes."""

Powers: TypeAlias = tuple[tuple[int, int], ...]
"""A monomial, as (generator, exponent) pairs."""


@dataclass(frozen=True)
class Atom:
    """What a generator stands for: a `leaf` of a tree, or the function `name` of `args`."""

    leaf: Expr | None = None
    name: str = ""
    args: tuple[Value, ...] = ()
    order: int = 0
    """The 2 of a square root, or the power of a Macaulay bracket."""


class Algebra:
    """The generators of one calculation. They are added as they are met."""

    def __init__(self, domain: Domain, coordinate: str = "x") -> None:
        self.domain = domain
        self.atoms: list[Atom] = []
        self.contents: list[frozenset[int]] = []
        """For each generator, itself and all the generators inside it."""
        self.radicals: list[int] = []
        self.ring = fmpq_mpoly_ctx.get(("g", 8))
        self.unity = self.ring.constant(1)
        self._indices: dict[Atom, int] = {}
        self.zero, self.one = self.number(0), self.number(1)
        self.x = self.leaf(Sym(coordinate))

    def number(self, value: int | Fraction) -> Value:
        return Value(self, self.ring.constant(fmpq(value.numerator, value.denominator)), self.unity)

    def leaf(self, leaf: Expr) -> Value:
        return self.atom(Atom(leaf))

    def atom(self, atom: Atom) -> Value:
        return self.generator(self.index(atom))

    def generator(self, index: int) -> Value:
        return Value(self, self.ring.gen(index), self.unity)

    def index(self, atom: Atom) -> int:
        if (known := self._indices.get(atom)) is not None:
            return known
        index = self._indices[atom] = len(self.atoms)
        if index == self.ring.nvars():
            self.ring = fmpq_mpoly_ctx.get(("g", 2 * index))
            self.unity = self.ring.constant(1)
        self.atoms.append(atom)
        self.contents.append(frozenset({index}).union(*(arg.contents() for arg in atom.args)))
        if atom.name == "root":
            self.radicals.append(index)
        return index

    def sum(self, values: Iterable[Value]) -> Value:
        return sum(values, self.zero)

    def monomial(self, coefficient: Fraction, powers: Iterable[tuple[int, int]]) -> Value:
        product = self.number(coefficient)
        for index, exponent in powers:
            product *= self.generator(index) ** exponent
        return product


class Value:
    """A ratio of polynomials in lowest terms. The denominator's leading coefficient is one."""

    __slots__ = ("_bottom", "_generators", "_key", "_ring", "_top", "algebra")

    def __init__(self, algebra: Algebra, top: fmpq_mpoly, bottom: fmpq_mpoly) -> None:
        self.algebra, self._ring, self._top, self._bottom = algebra, algebra.ring, top, bottom
        self._key: str | None = None
        self._generators: list[int] | None = None

    def _parts(self) -> tuple[fmpq_mpoly, fmpq_mpoly]:
        ring = self.algebra.ring
        if self._ring is not ring:
            self._top, self._bottom = (
                self._top.project_to_context(ring),
                self._bottom.project_to_context(ring),
            )
            self._ring = ring
        return self._top, self._bottom

    def _whole(self, polynomial: fmpq_mpoly) -> Value:
        return Value(self.algebra, polynomial, self.algebra.unity)

    def _lowest(self, top: fmpq_mpoly, bottom: fmpq_mpoly) -> Value:
        if not bottom.is_one():
            if len(bottom) > _MOST_TERMS:
                raise StructureError(
                    "the answers would run to thousands of terms. "
                    "Give some of the symbols values, or write them as multiples of one symbol."
                )
            common = top.gcd(bottom)
            if not common.is_one():
                top, bottom = top / common, bottom / common
        return Value(self.algebra, top, bottom)

    def _coerce(self, other: Value | int | Fraction) -> Value:
        return other if isinstance(other, Value) else self.algebra.number(other)

    def __bool__(self) -> bool:
        return not self._top.is_zero()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Value | int | Fraction) and self._parts() == self._coerce(other)._parts()

    def __hash__(self) -> int:
        return hash(repr(self))

    def __repr__(self) -> str:
        if self._key is None:
            self._key = f"({self._top})/({self._bottom})"
        return self._key

    def __neg__(self) -> Value:
        top, bottom = self._parts()
        return Value(self.algebra, -top, bottom)

    def __add__(self, other: Value | int | Fraction) -> Value:
        other = self._coerce(other)
        (a, b), (c, d) = self._parts(), other._parts()
        if a.is_zero() or c.is_zero():
            return other if a.is_zero() else self
        if b == d:
            return self._lowest(a + c, b)
        common = b.gcd(d)
        return self._lowest(a * (d / common) + c * (b / common), b * (d / common))._reduced()

    def __sub__(self, other: Value | int | Fraction) -> Value:
        return self + -other

    def __mul__(self, other: Value | int | Fraction) -> Value:
        (a, b), (c, d) = self._parts(), self._coerce(other)._parts()
        return self._lowest(a * c, b * d)._reduced()

    def __truediv__(self, other: Value | int | Fraction) -> Value:
        (a, b), (c, d) = self._parts(), self._coerce(other)._parts()
        if c.is_zero():
            raise ZeroDivisionError
        lead = c.leading_coefficient()
        return self._lowest(a * d / lead, b * c / lead)._reduced()

    def __pow__(self, exponent: int) -> Value:
        if exponent < 0:
            return self.algebra.one / self**-exponent
        top, bottom = self._parts()
        return Value(self.algebra, top**exponent, bottom**exponent)._reduced()

    def _reduced(self) -> Value:
        """The value with sqrt(3)^2 written as 3, and 1/sqrt(3) as sqrt(3)/3."""
        algebra = self.algebra
        if not algebra.radicals:
            return self
        top, bottom = self._parts()
        above, below = top.degrees(), bottom.degrees()
        for index in reversed(algebra.radicals):
            atom = algebra.atoms[index]
            if max(above[index], below[index]) >= atom.order:
                return self.numerator._folded(index) / self.denominator._folded(index)
            if below[index] > 0 and bottom.subs({index: 0}).is_zero():
                radical = algebra.ring.gen(index)
                return Value(algebra, top * radical ** (atom.order - 1), bottom / radical) / atom.args[0]
        return self

    def _folded(self, index: int) -> Value:
        atom, radical = self.algebra.atoms[index], self.algebra.generator(index)
        return self.algebra.sum(
            coefficient * radical ** (exponent % atom.order) * atom.args[0] ** (exponent // atom.order)
            for exponent, coefficient in enumerate(self.coefficients(index))
        )

    @property
    def numerator(self) -> Value:
        return self._whole(self._parts()[0])

    @property
    def denominator(self) -> Value:
        return self._whole(self._parts()[1])

    def as_fraction(self) -> Fraction | None:
        if not (self._top.is_constant() and self._bottom.is_one()):
            return None
        return _fraction(self._top.leading_coefficient()) if self else Fraction(0)

    def generators(self) -> list[int]:
        if self._generators is None:
            degrees = zip(self._top.degrees(), self._bottom.degrees(), strict=True)
            self._generators = [
                index for index, (above, below) in enumerate(degrees) if above > 0 or below > 0
            ]
        return list(self._generators)

    def contents(self) -> frozenset[int]:
        """Its generators, and those inside them."""
        return frozenset().union(*(self.algebra.contents[index] for index in self.generators()))

    def varies(self, index: int = COORDINATE) -> bool:
        """Whether it depends on a generator: by default, the coordinate."""
        return any(index in self.algebra.contents[each] for each in self.generators())

    def atoms_of(self, index: int = COORDINATE) -> list[int]:
        """Its generators that are functions of the given one."""
        return [each for each in self.generators() if each != index and index in self.algebra.contents[each]]

    def is_polynomial(self, index: int = COORDINATE) -> bool:
        return not (self.atoms_of(index) or self.denominator.varies(index))

    def size(self) -> int:
        """The number of terms above and below the fraction bar."""
        return len(self._top) + len(self._bottom)

    def terms(self) -> list[tuple[Fraction, Powers]]:
        """The terms of the numerator."""
        return [
            (
                _fraction(coefficient),
                tuple((index, int(power)) for index, power in enumerate(powers) if power),
            )
            for powers, coefficient in zip(self._top.monoms(), self._top.coeffs(), strict=True)
        ]

    def factors(self) -> tuple[Fraction, list[tuple[Value, int]]]:
        """A number, and irreducible polynomials with their exponents, negative in the denominator."""
        top, bottom = self._parts()
        (above, tops), (below, bottoms) = top.factor(), bottom.factor()
        factors = [(self._whole(factor), int(exponent)) for factor, exponent in tops]
        factors += [(self._whole(factor), -int(exponent)) for factor, exponent in bottoms]
        return _fraction(above / below), factors

    def common_factor(self, other: Value) -> Value:
        """The most that can be drawn out of both, numbers aside, so as to leave polynomials."""
        (a, b), (c, d) = self._parts(), other._parts()
        return Value(self.algebra, a.gcd(c), b * d / b.gcd(d))

    def coefficients(self, index: int = COORDINATE) -> list[Value]:
        """Its coefficients, by ascending power of a generator that is not in the denominator."""
        top, bottom = self._parts()
        generator, found = self.algebra.ring.gen(index), []
        while not top.is_zero():
            lowest = top.subs({index: 0})
            found.append(self._lowest(lowest, bottom))
            top = (top - lowest) / generator
        return found

    def partial(self, index: int = COORDINATE) -> Value:
        """The derivative with every other generator held constant."""
        top, bottom = self._parts()
        if bottom.degrees()[index] == 0:
            return self._lowest(top.derivative(index), bottom)
        return self._lowest(
            top.derivative(index) * bottom - top * bottom.derivative(index), bottom**2
        )._reduced()

    def polynomial_integral(self) -> Value:
        top, bottom = self._parts()
        return Value(self.algebra, top.integral(COORDINATE), bottom)

    def replace(self, values: Mapping[int, Value]) -> Value:
        """Replaces generators all at once. What is inside other generators is left as it is."""
        pairs = list(values.items())
        return self.numerator._horner(pairs) / self.denominator._horner(pairs)

    def _horner(self, pairs: list[tuple[int, Value]]) -> Value:
        if not pairs:
            return self
        (index, value), rest = pairs[0], pairs[1:]
        top = self._parts()[0]
        if not value or top.degrees()[index] <= 0:
            return self._whole(top.subs({index: 0}))._horner(rest)
        total = self.algebra.zero
        for coefficient in reversed(self.coefficients(index)):
            total = total * value + coefficient._horner(rest)
        return total


def _fraction(number: fmpq) -> Fraction:
    return Fraction(int(number.p), int(number.q))
