"""Deciding, for all values of the symbols, whether an expression is zero and what its sign is."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import sympy

from grader.notation.symbolic.to_sympy import symbol

X = symbol("x")
"""The distance from the start of a segment."""

_DIGITS = 40
_ROUNDING = 1e-9
"""The solver writes a long number with 12 figures, and a key loses a few of them where terms cancel."""
_NOT_FINITE = (sympy.nan, sympy.zoo, sympy.oo, -sympy.oo)


class Refuted(Exception):
    """A condition fails. The message says which."""


class Unproved(Exception):
    """Neither a proof nor a counterexample was found. The message says of what."""


class Decider:
    """Only algebra ever proves. Numbers serve only to refute, at one `witness` that meets the assumptions."""

    def __init__(self, positive: Sequence[sympy.Expr], witness: Mapping[str, float]) -> None:
        self._witness = {symbol(name): sympy.Rational(value) for name, value in witness.items()}
        self._margins: list[tuple[sympy.Symbol, sympy.Expr]] = []
        for assumption in positive:
            self._assume(sympy.numer(sympy.together(self._with_margins(assumption))), assumption)

    def _assume(self, top: sympy.Expr, assumption: sympy.Expr) -> None:
        """With a < L, L is a plus a positive margin. Signs then follow from every symbol being positive."""
        if not sympy.denom(sympy.together(self._with_margins(assumption))).is_positive:
            return
        for name in sorted(top.free_symbols, key=sympy.default_sort_key):
            rate = top.diff(name)
            if rate.is_positive and not rate.has(name):
                value = sympy.expand((sympy.Dummy(positive=True) - top.subs(name, 0)) / rate)
                if value.is_positive:
                    self._margins.append((name, value))
                    return

    def _with_margins(self, expr: sympy.Expr) -> sympy.Expr:
        for name, value in self._margins:
            expr = expr.xreplace({name: value})
        return expr

    def sign(self, expr: sympy.Expr) -> int | None:
        """1 if it is never negative, -1 if never positive, 0 if it is zero; None if that is not shown."""
        if expr.is_Rational:
            return int(sympy.sign(expr))
        expr = sympy.factor(self._with_margins(expr))
        if expr == 0:
            return 0
        signs = [_plain_sign(factor) for factor in sympy.Mul.make_args(expr)]
        if None not in signs:
            return int(sympy.prod(signs))
        return 0 if not self._differs(expr) and _vanishes(expr) else None

    def sign_along(self, expr: sympy.Expr, length: sympy.Expr) -> int | None:
        """The sign for every x from 0 to `length`."""
        ratio = sympy.Dummy(positive=True)
        return self.sign(expr.xreplace({X: length * ratio / (1 + ratio)}))

    def order(self, first: sympy.Expr, second: sympy.Expr) -> int:
        sign = self.sign(first - second)
        if sign is None:
            raise Unproved("the order of two values")
        return sign

    def require_zero(self, expr: sympy.Expr, what: str) -> None:
        if expr == 0 or sympy.cancel(expr) == 0:
            return
        if self._differs(expr):
            raise Refuted(what)
        if not _vanishes(expr):
            raise Unproved(what)

    def require_not_negative(self, expr: sympy.Expr, what: str) -> None:
        sign = self.sign(expr)
        if sign is None or sign < 0:
            raise (Refuted if sign else Unproved)(what)

    def require_rounding(self, decimals: sympy.Expr, exact: sympy.Expr, what: str) -> None:
        """Each coefficient is the exact one, to rounding. In a curve, x must run from 0 to 1."""
        ours, theirs = _coefficients(exact), _coefficients(decimals)
        sizes: dict[sympy.Expr, float] = defaultdict(float)
        for term, coefficient in ours.items():
            sizes[term.as_independent(X)[0]] += abs(coefficient)
        if all(
            abs(ours[term] - theirs[term]) <= _ROUNDING * sizes[term.as_independent(X)[0]]
            for term in {*ours, *theirs}
        ):
            return
        miss, size = self._at_witness(decimals - exact), self._at_witness(exact)
        is_rounding = miss is None or size is None or miss <= 100 * _ROUNDING * (size or 1)
        raise (Unproved if is_rounding else Refuted)(what)

    def _differs(self, expr: sympy.Expr) -> bool:
        return bool(self._at_witness(expr))

    def _at_witness(self, expr: sympy.Expr) -> float | None:
        """Its size; None where no digit is certain, as for a zero in disguise."""
        others = sorted(expr.free_symbols - self._witness.keys(), key=sympy.default_sort_key)
        point = {name: sympy.Rational(3, 7 + 4 * index) for index, name in enumerate(others)}
        try:
            value = expr.xreplace(point | self._witness).evalf(_DIGITS, strict=True)
        except sympy.PrecisionExhausted:
            return None
        return float(abs(value)) if value.is_Number and value.is_finite else None


def value_at(function: sympy.Expr, place: sympy.Expr) -> sympy.Expr:
    """The function at a place; its limit there, where a beam tapers to nothing."""
    value = function.xreplace({X: place})
    if value.has(*_NOT_FINITE):
        step = sympy.Dummy(positive=True)
        value = sympy.limit(function.xreplace({X: place - step if place != 0 else step}), step, 0)
    if value.has(*_NOT_FINITE, sympy.Limit):
        raise Unproved("a value where the section vanishes")
    return value


def _plain_sign(factor: sympy.Expr) -> int | None:
    base, exponent = factor.as_base_exp()
    if exponent.is_even and base.is_real is not False:
        return 1
    for form in (factor, _collected(base) if exponent.is_odd else factor):
        if form.is_nonnegative or form.is_nonpositive:
            return 1 if form.is_nonnegative else -1
    return None


def _collected(expr: sympy.Expr) -> sympy.Expr:
    return sympy.Add(*(number * term for term, number in _like_terms(expr).items()))


def _like_terms(expr: sympy.Expr) -> dict[sympy.Expr, sympy.Expr]:
    terms: dict[sympy.Expr, sympy.Expr] = defaultdict(lambda: sympy.S.Zero)
    for each in sympy.Add.make_args(sympy.expand(expr)):
        number, term = (
            each.as_independent(*expr.free_symbols, as_Add=False)
            if expr.free_symbols
            else (each, sympy.S.One)
        )
        terms[term] += number
    return terms


def _coefficients(expr: sympy.Expr) -> dict[sympy.Expr, float]:
    return defaultdict(
        float, {term: float(number.evalf(_DIGITS)) for term, number in _like_terms(expr).items()}
    )


def _vanishes(expr: sympy.Expr) -> bool:
    top = sympy.expand(sympy.numer(sympy.together(expr)))
    if top == 0:
        return True
    top = top.replace(sympy.log, lambda inner: sympy.expand_log(sympy.log(sympy.factor(inner)), factor=True))
    return all(_is_zero_number(each) for each in _like_terms(top).values()) or sympy.simplify(top) == 0


def _is_zero_number(number: sympy.Expr) -> bool:
    if number.is_algebraic and abs(number.evalf(_DIGITS)) < 10**-_DIGITS:
        return bool(sympy.minimal_polynomial(number, X) == X)
    return bool(number == 0)
