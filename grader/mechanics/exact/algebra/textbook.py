"""Values and formulas simplified as a textbook prints them: -P*a^2*(L + a)/(3*EI), 5*p0*a/4 - 3*M0/(4*a)."""

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from math import prod

from grader.mechanics.exact.algebra.decimals import (
    EXACT_IF_SHORT,
    DecimalStyle,
    is_unwieldy,
    without_constants,
)
from grader.mechanics.exact.algebra.from_tree import read
from grader.mechanics.exact.algebra.signs import atom_tree, raised, sign
from grader.mechanics.exact.algebra.values import COORDINATE, Algebra, Powers, Value
from grader.mechanics.structure import StructureError
from grader.notation.domain import Domain
from grader.notation.tidying import rounded
from grader.notation.tree import ZERO, Call, Const, Expr, Neg, Num, Sym, Unit, add, div, mul, neg, power

_SURD, _CONSTANT, _LOAD, _MODULUS, _SECTION, _SYMBOL, _COORDINATE, _UNIT, _FUNCTION, _LAST = range(10)
_KINDS_BY_NAME = (
    (re.compile(r"[PFWQMTRHVwqp]([_\d].*|[A-Zo])?|gamma|rho|C_\d+"), _LOAD),
    (re.compile(r"(E|G|EI|GJ|JG|EA|AE|k)([_\d].*|[a-z])?"), _MODULUS),
    (re.compile(r"[IJA]([_\d].*|[a-z])?"), _SECTION),
)

Factors = list[tuple[Value, int]]


def textbook(value: Value) -> Expr:
    """Writes a value as a tree that equals it exactly, however long its numbers."""
    return _Writer(value.algebra, None).expression(value)


def presented(value: Value, style: DecimalStyle = EXACT_IF_SHORT) -> Expr:
    """Like `textbook`, but with decimals in place of numbers too long to read."""
    writer, value = _styled(value, style)
    return writer.expression(value)


def times(value: Value, extra: Sequence[Expr], style: DecimalStyle = EXACT_IF_SHORT) -> Expr:
    """The value as one product, with further factors at the end of its numerator."""
    writer, value = _styled(value, style)
    return writer.product(value, extra)


def _styled(value: Value, style: DecimalStyle) -> tuple["_Writer", Value]:
    if style.always_decimal or is_unwieldy(value):
        return _Writer(value.algebra, style.figures), without_constants(value)
    return _Writer(value.algebra, None), value


def by_load(value: Value) -> list[Value]:
    """The share of each load and each stiffness, where the shares would be printed as separate terms."""
    algebra = value.algebra
    loads = {index for index in value.generators() if _separates_terms(algebra, index)}
    brackets = (factor for factor, _ in value.denominator.factors()[1] if factor.size() > 2)
    if not loads or any(loads.intersection(bracket.generators()) for bracket in brackets):
        return [value]
    shares: dict[Powers, Value] = {}
    for number, powers in value.terms():
        key = tuple(each for each in powers if each[0] in loads)
        shares[key] = shares.get(key, algebra.zero) + algebra.monomial(number, powers)

    def precedence(key: Powers) -> list[tuple[int, bool, str]]:
        ranks = sorted(_rank(algebra, index) for index, _ in key)
        return [(kind, name.startswith("M"), name) for kind, name in ranks] or [(_LAST, False, "")]

    order = sorted(shares, key=precedence)
    return [shares[key] / value.denominator for key in order]


def signed_sum(terms: Iterable[Expr]) -> Expr:
    """Adds the terms, with a positive one in front if there is one."""
    ordered = list(terms)
    first = next((place for place, term in enumerate(ordered) if not isinstance(term, Neg)), 0)
    return add(*ordered[first : first + 1], *ordered[:first], *ordered[first + 1 :])


def _separates_terms(algebra: Algebra, index: int) -> bool:
    return _rank(algebra, index)[0] in (_LOAD, _MODULUS) or algebra.atoms[index].leaf == Unit("N")


def _rank(algebra: Algebra, index: int) -> tuple[int, str]:
    """Its place in a product. Names are all there is to go by, and only the looks depend on the guess."""
    atom = algebra.atoms[index]
    match atom.leaf:
        case Sym(name) if index == COORDINATE:
            return _COORDINATE, name
        case Sym(name):
            return _kind_of(name), name
        case Const(name):
            return _CONSTANT, name
        case Unit(name):
            return _UNIT, name
    is_surd = atom.name == "root" and atom.args[0].as_fraction() is not None
    return _SURD if is_surd else _FUNCTION, atom.name


@lru_cache(maxsize=1024)
def _kind_of(name: str) -> int:
    return next((kind for pattern, kind in _KINDS_BY_NAME if pattern.fullmatch(name)), _SYMBOL)


class _Writer:
    def __init__(self, algebra: Algebra, figures: int | None) -> None:
        self._algebra, self._figures = algebra, figures
        self._atoms: dict[int, Expr] = {}

    def expression(self, value: Value) -> Expr:
        if not value:
            return ZERO
        return signed_sum(self.product(share) for share in by_load(_rationalised(value)))

    def product(self, value: Value, extra: Sequence[Expr] = ()) -> Expr:
        number, factors = value.factors()
        powers: dict[int, Fraction] = {}
        sums: Factors = []
        for factor, exponent in factors:
            if factor.size() == 2:
                powers[factor.generators()[0]] = Fraction(exponent)
            else:
                sums.append((factor, exponent))
        sums = _paired(sums)
        number *= self._absorb_into_roots(powers, sums)
        above = self._powers((index, n) for index, n in powers.items() if n > 0)
        below = self._powers((index, -n) for index, n in powers.items() if n < 0)
        for factor, exponent in sorted(sums, key=lambda each: (each[0].varies(), each[0].size())):
            scale = self._scale(factor)
            number *= scale**exponent
            (above if exponent > 0 else below).append(power(self._sum(factor / scale), abs(exponent)))
        return self._fraction(number, [*above, *extra], below)

    def _fraction(self, number: Fraction, above: list[Expr], below: list[Expr]) -> Expr:
        size = abs(number)
        top, bottom = Fraction(size.numerator), Fraction(size.denominator)
        if self._figures:
            top, bottom = rounded(size, self._figures, half_up=True), Fraction(1)
        written = div(mul(Num(top), *above), mul(Num(bottom), *below))
        return neg(written) if number < 0 else written

    def _absorb_into_roots(self, powers: dict[int, Fraction], sums: Factors) -> Fraction:
        """(L^2 - b^2)*sqrt(L^2 - b^2) becomes one power. Returns the number that this leaves over."""
        left_over = Fraction(1)
        for index in powers.keys() & self._algebra.radicals:
            atom = self._algebra.atoms[index]
            for factor, exponent in list(sums):
                if (ratio := (factor / atom.args[0]).as_fraction()) is not None:
                    powers[index] += exponent * atom.order
                    left_over *= ratio**exponent
                    sums.remove((factor, exponent))
        return left_over

    def _powers(self, powers: Iterable[tuple[int, int | Fraction]]) -> list[Expr]:
        algebra, written, under_root = self._algebra, [], []
        for index, exponent in sorted(powers, key=lambda each: self._product_order(each[0])):
            atom = algebra.atoms[index]
            if atom.order == 2 and _rank(algebra, index)[0] == _SURD:
                under_root.append(atom.args[0].as_fraction() or Fraction(0))
            elif atom.name == "root" and exponent != 1:
                written.append(raised(self._argument(atom.args[0]), Fraction(exponent, atom.order)))
            else:
                if index not in self._atoms:
                    self._atoms[index] = atom_tree(atom, self._argument)
                written.append(power(self._atoms[index], exponent))
        surds: list[Expr] = [Call("sqrt", (Num(Fraction(prod(under_root))),))] if under_root else []
        return surds + written

    def _product_order(self, index: int) -> tuple[int, str]:
        kind, name = _rank(self._algebra, index)
        return kind, name if kind == _UNIT else name.casefold()

    def _argument(self, value: Value) -> Expr:
        """Writes what is under a root or in a sine. A sum there is left multiplied out."""
        if value.denominator == 1 and value.size() > 2:
            return self._sum(value)
        return self.product(value)

    def _ordered_terms(self, polynomial: Value) -> list[tuple[Fraction, Powers]]:
        """The terms by falling powers of L, then of a, and so on; by rising powers of x."""
        varying = set(polynomial.atoms_of())
        ranked = sorted(polynomial.generators(), key=lambda index: _rank(self._algebra, index))

        def order(term: tuple[Fraction, Powers]) -> tuple[int, ...]:
            powers = dict(term[1])
            surds = sum(_rank(self._algebra, index)[0] == _SURD for index in powers)
            falling = (-powers.get(i, 0) for i in ranked if _rank(self._algebra, i)[0] != _SURD)
            return (len(varying & powers.keys()), powers.get(COORDINATE, 0), *falling, surds)

        return sorted(polynomial.terms(), key=order)

    def _scale(self, polynomial: Value) -> Fraction:
        """What to divide a bracket by, so that it is positive and, in decimals, starts with a one."""
        lead = self._ordered_terms(polynomial)[0][0]
        known = None if polynomial.varies() else sign(polynomial)
        long = self._figures and any(abs(number) > 1000 for number, _ in polynomial.terms())
        return (abs(lead) if long else Fraction(1)) * (known or (1 if lead > 0 else -1))

    def _sum(self, polynomial: Value) -> Expr:
        terms = self._ordered_terms(polynomial)
        written = [self._fraction(number, self._powers(powers), []) for number, powers in terms]
        return signed_sum(written)


def _paired(sums: Factors) -> Factors:
    """Multiplies factors whose product has only two terms, which reads better: L^2 - b^2, or a^3 + b^3."""
    for place, (first, exponent) in enumerate(sums):
        for other, (second, matching) in enumerate(sums[:place]):
            if exponent == matching and (first * second).size() == 3:
                rest = [each for number, each in enumerate(sums) if number not in (place, other)]
                return _paired([*rest, (first * second, exponent)])
    return sums


def _rationalised(value: Value) -> Value:
    """The value without square roots in its denominator, unless that makes it longer."""
    algebra = value.algebra
    for index in algebra.radicals:
        bottom = value.denominator
        if index in bottom.generators() and algebra.atoms[index].order == 2:
            conjugate = bottom.replace({index: -algebra.generator(index)})
            if bottom * conjugate:
                tidier = (value.numerator * conjugate) / (bottom * conjugate)
                value = tidier if tidier.size() <= value.size() else value
    return value


def simplify(expr: Expr, domain: Domain) -> Expr:
    """Simplifies a tree exactly, in base units, without any `abs`, `min` or `max` that the domain settles."""
    try:
        return textbook(read(expr, Algebra(domain)))
    except ZeroDivisionError:
        raise StructureError("this formula divides by zero. Correct it.") from None
