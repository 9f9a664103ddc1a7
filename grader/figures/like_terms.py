"""Gathers like terms, so that the distance from L/3 to L/2 is labelled L/6. It needs no solver."""

from collections import Counter
from fractions import Fraction
from typing import TypeAlias

from grader.notation.products import above_and_below
from grader.notation.tree import ONE, Add, Div, Expr, Mul, Neg, Num, Pow, Unit, add, div, mul, neg

_Factors: TypeAlias = tuple[tuple[Expr, int], ...]
_Sum: TypeAlias = list[tuple[Fraction, _Factors]]

_LARGEST_DENOMINATOR = 64
_LARGEST_POWER = 12


def gathered(expr: Expr) -> Expr:
    terms = sorted(_expand(expr), key=lambda term: term[0] < 0)
    return add(*(_term(*term) for term in terms))


def _expand(expr: Expr) -> _Sum:
    match expr:
        case Num(value):
            return [(value, ())] if value else []
        case Neg(operand):
            return [(-count, factors) for count, factors in _expand(operand)]
        case Add(terms):
            return _merged([term for each in terms for term in _expand(each)])
        case Mul(factors):
            product = _expand(factors[0])
            for factor in factors[1:]:
                product = _times(product, factor, 1)
            return product
        case Div(top, bottom):
            return _times(_expand(top), bottom, -1)
        case Pow(base, Num(exponent)) if exponent.denominator == 1 and abs(exponent) <= _LARGEST_POWER:
            return _times([(Fraction(1), ())], base, int(exponent))
    return [(Fraction(1), ((expr, 1),))]


def _times(terms: _Sum, factor: Expr, exponent: int) -> _Sum:
    """`terms * factor^exponent`. A sum stays in its brackets unless a single term multiplies it."""
    others = _expand(factor)
    if len(others) != 1 and (exponent != 1 or (others and len(terms) > 1)):
        others = [(Fraction(1), ((factor, 1),))]
    return [
        (count * other**exponent, _product(factors, more, exponent))
        for count, factors in terms
        for other, more in others
    ]


def _product(first: _Factors, second: _Factors, exponent: int) -> _Factors:
    powers = Counter(dict(first))
    for base, times in second:
        powers[base] += times * exponent
    return tuple((base, times) for base, times in powers.items() if times)


def _merged(terms: _Sum) -> _Sum:
    totals: dict[frozenset[tuple[Expr, int]], tuple[Fraction, _Factors]] = {}
    for count, factors in terms:
        key = frozenset(factors)
        totals[key] = (totals[key][0] + count, totals[key][1]) if key in totals else (count, factors)
    return [term for term in totals.values() if term[0]]


def _term(count: Fraction, factors: _Factors) -> Expr:
    size = abs(count)
    in_symbols = factors and not any(isinstance(base, Unit) for base, _ in factors)
    if in_symbols and size.denominator <= _LARGEST_DENOMINATOR:
        top, bottom = Num(Fraction(size.numerator)), Num(Fraction(size.denominator))
    else:
        top, bottom = Num(Fraction(f"{float(size):.5g}")), ONE
    ordered = sorted(factors, key=lambda factor: not isinstance(factor[0], Unit))
    above, below = above_and_below(ordered)
    numerator = mul(top, *above) if in_symbols or not above else Mul((top, *above))
    term = div(numerator, mul(bottom, *below))
    return neg(term) if count < 0 else term
