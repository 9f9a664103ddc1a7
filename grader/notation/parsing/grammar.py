"""Tokens to a tree, by recursive descent.

sum     = term, { ("+" | "-"), term }
term    = run, { ("*" | "/"), run }         a run after "/" may be only partly below it
run     = factor, { factor }                side by side, which binds tighter than * and /
factor  = units | primary, [ "^", exponent ]
primary = number | name | bracket | function, argument
"""

from collections.abc import Sequence
from fractions import Fraction

from grader.notation import limits
from grader.notation.errors import NotationError
from grader.notation.evaluate import FUNCTIONS, evaluate
from grader.notation.names import SEVERAL_ARGUMENTS
from grader.notation.parsing.denominators import Factor, across_bracket, denominator_lengths
from grader.notation.parsing.forks import Forks
from grader.notation.parsing.tokens import Token
from grader.notation.parsing.vocabulary import Vocabulary
from grader.notation.products import fraction_of, is_unit, product_of
from grader.notation.tree import (
    PI,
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
    Unit,
    children,
    number,
    walk,
)


def raise_to(base: Expr, exponent: Expr, position: int) -> Pow:
    """A power, within the limit on its size."""
    if type(base) is Sym and type(exponent) is Num and 0 <= exponent.numerator <= limits.EXPONENT:
        return Pow(base, exponent)
    if type(exponent) is Neg and type(exponent.operand) is Num:
        exponent = Num(-exponent.operand.value)
    if not _size(exponent) * _degree(base) <= limits.EXPONENT:
        raise NotationError(f"A power must be a number no larger than {limits.EXPONENT}.", position)
    return Pow(base, exponent)


def macaulay_power(inner: Expr, exponent: Expr, position: int) -> Macaulay:
    power = raise_to(inner, exponent, position)
    if not isinstance(power.exponent, Num) or power.exponent.denominator != 1:
        raise NotationError("A Macaulay bracket takes a whole power, as in <x - a>^3.", position)
    return Macaulay(inner, power.exponent.numerator)


def _degree(expr: Expr) -> float:
    """How high its powers of powers go: 12 for (a^3 + b)^4."""
    if isinstance(expr, Sym):
        return 1
    inner = max(map(_degree, children(expr)), default=1.0)
    if isinstance(expr, Pow):
        return inner * _size(expr.exponent)
    return inner * max(abs(expr.power), 1) if isinstance(expr, Macaulay) else inner


def _size(exponent: Expr) -> float:
    """An exponent's size: at least 1, and 1 where it is not yet a number; nan if it has no value."""
    if isinstance(exponent, Num) and exponent.denominator == 1:
        return min(abs(exponent.numerator), limits.EXPONENT + 1) or 1
    for node in walk(exponent):
        if isinstance(node, Sym) or (isinstance(node, Call) and node.name not in FUNCTIONS):
            return 1
    size: float = abs(evaluate(exponent, {}))
    return max(size, 1)


def cube_root(expr: Expr) -> Expr:
    return Pow(expr, Num(Fraction(1, 3)))


_CLOSING = {"(": ")", "[": "]", "{": "}", "<": ">", "|": "|"}
_GROUPING, _SIGNS = frozenset("([{"), frozenset("+-")
_PLAIN_ATOMS = frozenset(("number", "name"))
_ATOMS = _PLAIN_ATOMS | {"unit"}
_STARTS_FACTOR = frozenset((*_ATOMS, "function", *_CLOSING))
_ANGLES = (Unit("deg"), Unit("rad"))
_TEN, _MINUS_ONE = number(10), Neg(number(1))
_TOO_DEEP = f"Brackets and powers may be nested {limits.NESTING} deep at most."


class Parser:
    def __init__(
        self, tokens: list[Token], starts: Sequence[int], vocabulary: Vocabulary, forks: Forks
    ) -> None:
        self._ahead = tokens[::-1]
        self._next = self._ahead.pop()
        self._starts = starts[::-1]
        """Where each token is in the text, by how many come after it."""
        self._vocabulary = vocabulary
        self._forks = forks
        self._open: list[str] = []
        """The brackets, functions and powers that the next token is inside."""
        self.figures: list[int | None] = []
        """Of each number that is not an exponent or the 10 of a power of ten."""

    def parse(self) -> Expr:
        expr = self._sum()
        if self._next.kind != "end":
            raise self._unexpected()
        return expr

    @property
    def _position(self) -> int:
        """Of the next token."""
        return self._starts[len(self._ahead)]

    def _take(self) -> Token:
        token, self._next = self._next, self._ahead.pop()
        return token

    def _enter(self, kind: str) -> None:
        """Takes the token that opens a bracket or a power."""
        if len(self._open) >= limits.NESTING:
            raise NotationError(_TOO_DEEP, self._position)
        self._open.append(kind)
        self._next = self._ahead.pop()

    def _unexpected(self) -> NotationError:
        kind, position = self._next.kind, self._position
        if kind == ",":
            return NotationError("Give one answer only: this comma cannot be read.", position)
        if kind in ")]}>":
            return NotationError(f'This "{kind}" closes no bracket. Remove it, or add its partner.', position)
        return NotationError(f'"{kind}" cannot stand here. Check the brackets and signs around it.', position)

    def _sum(self) -> Expr:
        term = self._term()
        if self._next.kind not in _SIGNS:
            return term
        terms = [term]
        while self._next.kind in _SIGNS:
            terms.append(self._term())
        return Add(tuple(terms))

    def _is_negative(self) -> bool:
        negative = False
        while self._next.kind in _SIGNS:
            negative ^= self._take().kind == "-"
        return negative

    def _term(self) -> Expr:
        top: list[Expr] = []
        bottom: list[Expr] = []
        negative = ends_on_top = False
        slash: int | None = None
        ahead, token = self._ahead, self._next
        while True:
            if token.kind in _PLAIN_ATOMS and ahead[-1].kind != "^":  # as `_factor` would, with no call
                first, self._next = token.expr, ahead.pop()
                if token.kind == "number" and "^" not in self._open:
                    self.figures.append(token.figures)
            elif token.kind in _SIGNS:
                negative ^= token.kind == "-"
                token = ahead.pop()
                continue
            else:
                self._next = token
                first = self._units(slash is not None) if token.kind == "unit" else self._factor()
            if self._next.kind in _STARTS_FACTOR:
                run = self._run(Factor(first, token.spaced, token.kind in _GROUPING))
                below = self._denominator_length(top, run, slash) if slash is not None else 0
                bottom += [factor.expr for factor in run[:below]]
                top += [factor.expr for factor in run[below:]]
                ends_on_top = below < len(run)
            elif slash is not None:
                bottom.append(first)
                ends_on_top = False
            else:
                top.append(first)
                ends_on_top = True
            if self._next.kind == "*":
                slash = None
            elif self._next.kind == "/":
                slash = self._starts[len(ahead)]
            else:
                break
            token = ahead.pop()
        if not bottom:
            term = product_of(top)
        elif ends_on_top and (type(top[-1]) is Add or is_unit(top[-1])):
            term = Mul((Div(product_of(top[:-1]), product_of(bottom)), top[-1]))
        else:
            term = Div(product_of(top), product_of(bottom))
        return Neg(term) if negative else term

    def _denominator_length(self, top: list[Expr], factors: list[Factor], slash: int) -> int:
        if len(factors) == 1:
            return 1
        lengths = denominator_lengths(top, factors, self._vocabulary.coordinate)
        if lengths[1:] and (way := self._forks.take("denominator", slash, len(lengths))):
            return lengths[way]
        across = across_bracket(factors, lengths[0], self._vocabulary.coordinate)
        return across if across and self._forks.against_convention("slash") else lengths[0]

    def _run(self, first: Factor) -> list[Factor]:
        """The first factor, and those that stand side by side with it."""
        factors = [first]
        while self._next.kind in _STARTS_FACTOR and not self._closes_bars():
            token = self._next
            if token.kind == "number" and not factors[-1].bracketed:
                self._refuse_after_number(factors[-1].expr)
            expr = self._units(after_slash=False) if token.kind == "unit" else self._factor()
            factors.append(Factor(expr, token.spaced, token.kind in _GROUPING))
        return factors

    def _closes_bars(self) -> bool:
        return self._next.kind == "|" and self._open[-1:] == ["|"]

    def _refuse_after_number(self, previous: Expr) -> None:
        if isinstance(previous, Num) or is_unit(previous):
            raise NotationError(
                "This number follows another with no sign between them. Give one answer, or add + - * or /.",
                self._position,
            )

    def _units(self, after_slash: bool) -> Expr:
        """`kN-m^2` or `kip/ft`, as one factor. Straight after a slash, * and / keep their usual rule."""
        top, bottom = [self._factor()], list[Expr]()
        side = top
        while True:
            link = self._next.kind
            if link != "unit":
                linking = link == "-" or (link in "*/" and not after_slash)
                if (
                    not linking
                    or self._ahead[-1].kind != "unit"
                    or (link == "-" and self._ahead[-1].expr in top)
                ):
                    return fraction_of(top, bottom)
                self._take()
                side = {"*": top, "/": bottom}.get(link, side)
            side.append(self._factor())

    def _factor(self) -> Expr:
        token = self._next
        if token.kind in _ATOMS:
            base, self._next = token.expr, self._ahead.pop()
        else:
            base = self._bracket() if token.kind in _GROUPING else self._primary()
        is_raised = self._next.kind == "^"
        if token.kind == "number" and "^" not in self._open and not (is_raised and base == _TEN):
            self.figures.append(token.figures)
        if not is_raised:
            return base
        position = self._starts[len(self._ahead)]
        if token.kind == "<" and isinstance(base, Macaulay):
            return macaulay_power(base.inner, self._exponent(), position)
        return raise_to(base, self._exponent(), position)

    def _exponent(self) -> Expr:
        ahead = self._ahead
        if ahead[-1].kind == "number" and ahead[-2].kind != "^" and len(self._open) < limits.NESTING:
            exponent, self._next = ahead.pop().expr, ahead.pop()
            return exponent
        self._enter("^")
        negative = self._is_negative()
        exponent = self._factor()
        self._open.pop()
        return Neg(exponent) if negative else exponent

    def _primary(self) -> Expr:
        kind = self._next.kind
        if kind in _ATOMS:
            return self._take().expr
        if kind == "function":
            return self._call()
        if kind not in _CLOSING:
            raise NotationError("Something is missing here: a number, a symbol or a bracket.", self._position)
        inner = self._bracket()
        return Macaulay(inner, 1) if kind == "<" else Call("abs", (inner,)) if kind == "|" else inner

    def _bracket(self) -> Expr:
        opening, after = self._next.kind, len(self._ahead)
        self._enter(opening)
        inner = self._sum()
        self._close(opening, after)
        return inner

    def _arguments(self) -> list[Expr]:
        opening, after = self._next.kind, len(self._ahead)
        self._enter(opening)
        items = [] if self._next.kind == _CLOSING[opening] else [self._sum()]
        while self._next.kind == ",":
            self._take()
            items.append(self._sum())
        self._close(opening, after)
        return items

    def _close(self, opening: str, after: int) -> None:
        """Takes a closing bracket. `after` counts the tokens after its opening one, to point at that."""
        closing = _CLOSING[opening]
        if self._next.kind != closing:
            if self._next.kind in ",^":
                raise self._unexpected()
            raise NotationError(
                f'This "{opening}" is never closed. Add its "{closing}".', self._starts[after]
            )
        self._next = self._ahead.pop()
        self._open.pop()

    def _call(self) -> Expr:
        position, token = self._position, self._take()
        assert isinstance(token.expr, Sym)
        name = token.expr.name
        if name in SEVERAL_ARGUMENTS or name in self._vocabulary.functions:
            arguments = self._arguments() if self._next.kind in _GROUPING else None
            if arguments is None or (not arguments and name in SEVERAL_ARGUMENTS):
                raise NotationError(f"{name} needs its arguments in brackets: {name}(...).", position)
            return Call(name, tuple(arguments))
        exponent = self._exponent() if self._next.kind == "^" else None
        if exponent == _MINUS_ONE and f"a{name}" in FUNCTIONS:
            name, exponent = f"a{name}", None
        if len(self._open) >= limits.NESTING:
            raise NotationError(_TOO_DEEP, position)
        self._open.append("function")
        argument = self._argument(name)
        self._open.pop()
        call = cube_root(argument) if name == "cbrt" else Call(name, (argument,))
        return call if exponent is None else raise_to(call, exponent, position)

    def _argument(self, function: str) -> Expr:
        """A function's argument: a bracket, one thing under a root, or what is close together in `sin 2x`."""
        if self._next.kind in _GROUPING or function in ("sqrt", "cbrt"):
            return self._primary()
        top = self._close_factors()
        if self._next.kind == "/" and self._ahead[-1].kind in _STARTS_FACTOR:
            # The slash is inside in sin πx/L and outside in sin x/2, unless dimensions say otherwise.
            turned = self._forks.take("argument", self._position, 2) == 1
            if (PI in top) != turned:
                self._take()
                return Div(product_of(top), product_of(self._close_factors()))
        return product_of(top)

    def _close_factors(self) -> list[Expr]:
        factors = [self._factor()]
        while (self._next.kind == "name" and not self._next.spaced) or self._next.expr in _ANGLES:
            factors.append(self._factor())
        return factors
