"""A formula with a factor put on each of its terms, so that the terms can be changed one by one."""

from enum import Enum, auto

from grader.notation.tree import (
    ONE,
    Add,
    Call,
    Div,
    Expr,
    Macaulay,
    Mul,
    Neg,
    Num,
    Pow,
    Sym,
    map_children,
    symbols_in,
    walk,
)

_SMALLEST_ROUNDED_WHOLE = 100


def factor_name(index: int) -> str:
    return f"#{index}"


class Depth(Enum):
    """Which terms inside a power, a function or a divisor get a factor too."""

    NONE = auto()
    ROUNDED = auto()
    """Those with a number that looks rounded."""
    NUMBERED = auto()
    """Those with any number: 24 may be 23.96."""


class Factored:
    """A formula with a symbol, named by `factor_name`, multiplying each of its terms."""

    def __init__(self, formula: Expr, varying: frozenset[str], depth: Depth) -> None:
        self._varying, self._depth = varying, depth
        self._inner_terms: dict[Expr, Expr] = {}
        self.outer: list[bool] = []
        """For each factor, whether the formula is linear in it."""
        self.rounded: list[bool] = []
        self.has_steps = False
        self.formula = self._terms(formula, rounded=False)

    def _terms(self, expr: Expr, rounded: bool) -> Expr:
        """Puts a factor on each term. `rounded`: a number that multiplies all of them looks rounded."""
        rounded = rounded or any(map(_looks_rounded, _coefficients(expr)))
        if not _has_terms(expr):
            return self._with_factor(expr, outer=True, rounded=rounded)
        if isinstance(expr, Div):
            return Div(self._terms(expr.top, rounded), self._inside(expr.bottom))
        if isinstance(expr, Mul):
            sums = [factor for factor in expr.factors if _has_terms(factor)]
            main = expr.factors.index(max(sums, key=self._weight) if len(sums) > 1 else sums[0])
            before, after = (
                tuple(map(self._inside, side)) for side in (expr.factors[:main], expr.factors[main + 1 :])
            )
            return Mul((*before, self._terms(expr.factors[main], rounded), *after))
        return map_children(expr, lambda term: self._terms(term, rounded))

    def _inside(self, expr: Expr) -> Expr:
        if isinstance(expr, Num | Sym):
            return expr
        if isinstance(expr, Pow):
            return Pow(self._inside(expr.base), expr.exponent)
        if isinstance(expr, Add | Call):
            return map_children(expr, self._inner_term) if self._varies(expr) else expr
        self.has_steps = self.has_steps or _is_unit_step(expr)
        return map_children(expr, self._inside)

    def _inner_term(self, term: Expr) -> Expr:
        numbers = [] if self._depth is Depth.NONE or _is_step(term) else _coefficients(term)
        if self._depth is Depth.NUMBERED and numbers:
            return self._with_factor(term, outer=False, rounded=True)
        if not any(map(_looks_rounded, numbers)):
            return self._inside(term)
        # A rounded position that is typed twice stands for the same one both times.
        if term not in self._inner_terms:
            self._inner_terms[term] = self._with_factor(term, outer=False, rounded=True)
        return self._inner_terms[term]

    def _with_factor(self, term: Expr, outer: bool, rounded: bool) -> Expr:
        inside = self._inside(term)
        self.outer.append(outer)
        self.rounded.append(rounded)
        return Mul((inside, Sym(factor_name(len(self.outer) - 1))))

    def _varies(self, expr: Expr) -> bool:
        return not self._varying.isdisjoint(symbols_in(expr))

    def _weight(self, expr: Expr) -> tuple[bool, int]:
        """Ranks the sums in a product: the one with symbols and the most numbers gives the terms."""
        return self._varies(expr), sum(isinstance(node, Num) for node in walk(expr))


def _has_terms(expr: Expr) -> bool:
    if isinstance(expr, Mul):
        return any(map(_has_terms, expr.factors))
    if isinstance(expr, Neg | Div):
        return _has_terms(expr.operand if isinstance(expr, Neg) else expr.top)
    return isinstance(expr, Add) and not all(map(_is_step, expr.terms))


def _is_step(expr: Expr) -> bool:
    """Whether it is 1 or a unit step. A sum of these, as in 1 - <x - a>^0, switches a term on and off."""
    return _is_step(expr.operand) if isinstance(expr, Neg) else expr == ONE or _is_unit_step(expr)


def _is_unit_step(expr: Expr) -> bool:
    return isinstance(expr, Macaulay) and expr.power == 0


def _coefficients(term: Expr) -> list[Num]:
    if isinstance(term, Mul | Div):
        factors = term.factors if isinstance(term, Mul) else (term.top, term.bottom)
        return [each for factor in factors for each in _coefficients(factor)]
    if isinstance(term, Neg | Pow):
        return _coefficients(term.operand if isinstance(term, Neg) else term.base)
    return [term] if isinstance(term, Num) else []


def _looks_rounded(number: Num) -> bool:
    return number.value.denominator != 1 or abs(number.value.numerator) >= _SMALLEST_ROUNDED_WHOLE
