"""A SymPy expression as an answer.

The expression is walked node by node into our own tree, and never printed or parsed by SymPy. The tree is
then written in our own notation, so that it is read, marked and diagnosed exactly as a typed answer is.
"""

import math
import re
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import sympy
from sympy.core.function import AppliedUndef
from sympy.physics import units
from sympy.physics.units.prefixes import Prefix

from grader.notation import limits
from grader.notation.context import Context
from grader.notation.errors import Unreadable, quoted
from grader.notation.meaning.interpretation import Interpreter
from grader.notation.names import FUNCTION_SPELLINGS
from grader.notation.parsing.unit_spellings import UnitWord
from grader.notation.printing.plain import plain
from grader.notation.symbolic.to_sympy import QUANTITIES
from grader.notation.tree import (
    ONE,
    PI,
    ZERO,
    Call,
    Const,
    Expr,
    Macaulay,
    Num,
    Pow,
    Sym,
    Unit,
    add,
    div,
    mul,
    neg,
    number,
    power,
    sub,
)

_MOST_NODES = 5000
_LONGEST_WHOLE = 10**40
_UNIT_NAMES = {quantity: name for name, quantity in QUANTITIES.items()}
_MECHANICAL_UNIT = re.compile(r"[mck]?m|[kM]?N|[kMG]?Pa|in|ft|lb|kip|[pk]si|m?rad|deg")
"""What a Symbol may stand for. Any other, such as h, A or V, is far more likely an unknown left in."""

_TOO_LONG = "This expression is too long to read. Shorten it first, as with simplify() or factor()."
_NO_VALUE = "This has no value: it holds an infinity or nan. Look for a division by zero."
_OWN_SYMBOLS = 'Make your own with E, I = symbols("E I", positive=True), and work the answer out again.'
EULER_FOR_MODULUS = f"This holds SymPy's E, which is 2.718..., not Young's modulus. {_OWN_SYMBOLS}"


def formula_text(given: object, context: Context) -> str:
    """The expression in our own notation. Raises Unreadable, saying what to do, where it cannot be taken."""
    try:
        expression = _only_one(given)
        text = plain(_Walk(context, expression).answer())
    except RecursionError:
        raise Unreadable(_TOO_LONG) from None
    if len(text) > limits.LENGTH:
        raise Unreadable(_TOO_LONG)
    return text


def word_of(given: object) -> str | None:
    """The name of a lone symbol, which may be an option's letter."""
    return _name(given) if isinstance(given, sympy.Symbol) else None


def symbol_names(given: object, unknown_in: Context | None = None) -> list[str]:
    """The names of an expression's symbols; with `unknown_in`, only those that mean nothing there."""
    try:
        walk = _Walk(unknown_in, _only_one(given))
    except Unreadable:
        return []
    names = {_name(node) for node in walk.nodes if isinstance(node, sympy.Symbol)}
    return sorted(name for name in names if name.isidentifier() and walk.named(name, any_case=False) is None)


def may_mistake_euler(given: object, context: Context) -> bool:
    """Whether it has a whole power of e where the problem has a modulus, as after `from sympy import *`."""
    walk = _Walk(context, _only_one(given))
    return walk.named("E") == Sym("E") and any(
        node is sympy.E or (isinstance(node, sympy.exp) and node.args[0].is_Integer) for node in walk.nodes
    )


def _only_one(given: Any) -> sympy.Basic:
    """SymPy's solvers return even a single result in a list, a dict or a set."""
    while isinstance(given, list | tuple | set | Mapping | sympy.FiniteSet | sympy.Tuple | sympy.MatrixBase):
        members = list(given.values() if isinstance(given, Mapping) else given)
        if len(members) != 1:
            raise Unreadable(f"This holds {len(members)} values. Give the one that is your answer.")
        given = members[0]
    if not isinstance(given, sympy.Basic):
        raise Unreadable(f"A {type(given).__name__} is not a formula. Give a SymPy expression, or text.")
    return given.as_expr() if isinstance(given, sympy.Poly) else given


def _name(symbol: sympy.Symbol) -> str:
    r"""Without the LaTeX that makes a name print well: `\Delta`, `w_{0}`."""
    return re.sub(r"[\\{}]", "", symbol.name)


def _nodes(expression: sympy.Basic) -> list[sympy.Basic]:
    """Counted as they are met, since shared parts can make a small object an enormous formula."""
    nodes = [expression]
    for node in nodes:
        if len(nodes) > _MOST_NODES:
            raise Unreadable(_TOO_LONG)
        if not isinstance(node, units.Quantity | Prefix | sympy.CRootOf):
            nodes.extend(getattr(node, "args", ()))
    return nodes


class _Walk:
    def __init__(self, context: Context | None, expression: sympy.Basic) -> None:
        self._vocabulary = Interpreter(context).vocabulary if context else None
        self._expression = expression
        self.nodes = _nodes(expression)

    def answer(self) -> Expr:
        if sympy.I in self.nodes:
            raise Unreadable(
                f"This holds SymPy's I, the square root of -1, not a second moment of area. {_OWN_SYMBOLS}"
            )
        if not isinstance(self._expression, sympy.Eq):
            return self._tree(self._expression)
        left, right = self._expression.args
        for label, value in ((left, right), (right, left)):
            names = [each for each in sympy.Mul.make_args(label) if self._is_label(each)]
            if len(names) == 1 and not value.has(names[0]):
                return div(self._tree(value), self._tree(label / names[0]))
        if left.is_Symbol and not right.has(left):
            return self._tree(right)
        raise Unreadable("This equation is not solved for the answer. Solve it, and give the value alone.")

    def _is_label(self, node: sympy.Basic) -> bool:
        """The `v(x)`, its derivative or the `theta_A` that an equation gives the value of."""
        if isinstance(node, sympy.Symbol):
            return self.named(_name(node)) is None
        return isinstance(node.expr if isinstance(node, sympy.Derivative) else node, AppliedUndef)

    def named(self, name: str, any_case: bool = True) -> Expr | None:
        """What a symbol's name means in the problem, by the spellings that typed answers may use."""
        if self._vocabulary is None or not name.isidentifier():
            return None
        word = self._vocabulary.word(name)
        as_units = [
            each for each in word.units if each.exact and all(map(_MECHANICAL_UNIT.fullmatch, each.names))
        ]
        spelled = [
            Sym(piece.name) if piece.kind == "symbol" else PI
            for piece in word.parts
            if piece.kind == "symbol" or piece.name == "pi"
        ]
        if spelled and len(spelled) == len(word.parts) and (word.exact or (any_case and not as_units)):
            return mul(*spelled)
        return _unit_of(as_units[0]) if as_units else None

    def _tree(self, node: Any) -> Expr:
        match node:
            case sympy.Symbol():
                return self._symbol(_name(node))
            case units.Quantity():
                return self._unit(node)
            case Prefix():
                return self._tree(node.scale_factor)
            case sympy.Number():
                return _number(node)
            case sympy.Add():
                return add(*map(self._tree, node.args))
            case sympy.Mul() | sympy.Pow():
                return self._product(sympy.Mul.make_args(node))
            case sympy.SingularityFunction():
                return self._bracket(*node.args)
            case sympy.Heaviside():
                return Macaulay(self._tree(node.args[0]), 0)
            case sympy.DiracDelta():
                return ZERO
            case sympy.Piecewise():
                return self._piecewise(node)
            case sympy.sign():
                return sub(mul(number(2), Macaulay(self._tree(node.args[0]), 0)), ONE)
            case sympy.UnevaluatedExpr() | sympy.re() | sympy.conjugate():
                return self._tree(node.args[0])
            case sympy.CRootOf() if node.is_real:
                return _number(node.evalf())
        if node in (sympy.pi, sympy.E):
            return PI if node is sympy.pi else Const("e")
        name = FUNCTION_SPELLINGS.get(type(node).__name__.lower())
        if name and not isinstance(node, AppliedUndef):
            return Call(name, tuple(map(self._tree, node.args)))
        raise Unreadable(_why_not(node))

    def _symbol(self, name: str) -> Expr:
        if meaning := self.named(name):
            return meaning
        known = ", ".join(sorted(self._vocabulary.symbols)) if self._vocabulary else ""
        raise Unreadable(
            f"{quoted(name)} is not a symbol of this problem. Put its value in with subs()"
            + (f", or use {known}." if known else ".")
        )

    def _unit(self, quantity: units.Quantity) -> Expr:
        if (
            quantity in _UNIT_NAMES
            and quantity.scale_factor == QUANTITIES[_UNIT_NAMES[quantity]].scale_factor
        ):
            name = _UNIT_NAMES[quantity]
            # Where the problem's symbols could spell the short name, they would win when it is read.
            is_spelled = self._vocabulary and self._vocabulary.word(name).parts
            return Unit(quantity.name.name if is_spelled else name)
        if quantity == units.pound:
            # SymPy's pound is a mass, but it is meant as a force unless something accelerates it.
            return Unit("lbm" if units.gee in self.nodes or units.second in self.nodes else "lb")
        for bases in ([units.meter, units.newton, units.second], [units.kelvin]):
            converted = units.convert_to(quantity, bases)
            if not converted.has(quantity):
                return self._tree(converted)
        # A Quantity that was only given a name.
        name = getattr(quantity.name, "name", "")
        spelled = self._vocabulary.word(name).units if self._vocabulary and name.isalpha() else []
        if spelled:
            return _unit_of(spelled[0])
        raise Unreadable(f"The unit {quoted(name)} is not known. Convert it with convert_to() first.")

    def _product(self, factors: tuple[Any, ...]) -> Expr:
        """As one fraction with its units last, which can be read in only one way."""
        top: list[Expr] = []
        bottom: list[Expr] = []
        for factor in sorted(factors, key=lambda each: isinstance(_base(each), units.Quantity)):
            if not isinstance(factor, sympy.Pow):
                top.append(self._tree(factor))
                continue
            is_below = factor.exp.is_Number and factor.exp.is_negative
            base, exponent = self._tree(factor.base), self._tree(-factor.exp if is_below else factor.exp)
            raised = base if exponent == ONE else Pow(base, exponent)
            (bottom if is_below else top).append(Call("sqrt", (base,)) if exponent == _HALF else raised)
        return div(mul(*top), mul(*bottom))

    def _bracket(self, variable: Any, offset: Any, order: Any) -> Expr:
        if not order.is_Integer:
            raise Unreadable("The order of a SingularityFunction must be a whole number.")
        # Below order 0 it is a point load or a couple, which is zero everywhere but at its point.
        return ZERO if order < 0 else Macaulay(sub(self._tree(variable), self._tree(offset)), int(order))

    def _piecewise(self, node: sympy.Piecewise) -> Expr:
        if len(node.args) > limits.BRANCHES:
            raise Unreadable(_TOO_LONG)
        total: Expr = ZERO
        for value, condition in reversed(node.args):
            holds = self._truth(condition)
            if holds != ZERO and value is not sympy.nan:
                total = add(mul(self._tree(value), holds), mul(total, _negated(holds)))
        return total

    def _truth(self, condition: Any) -> Expr:
        """One where the condition holds, and zero elsewhere. Symbols are equal only by chance."""
        match condition:
            case sympy.And():
                return mul(*map(self._truth, condition.args))
            case sympy.Or():
                return _negated(mul(*(_negated(self._truth(each)) for each in condition.args)))
            case sympy.Not():
                return _negated(self._truth(condition.args[0]))
            case sympy.Le() | sympy.Ge() | sympy.Lt() | sympy.Gt():
                if condition.gts is sympy.oo or condition.lts is -sympy.oo:
                    return ONE
                greater, less = self._tree(condition.gts), self._tree(condition.lts)
                if isinstance(condition, sympy.Le | sympy.Ge):
                    return Macaulay(sub(greater, less), 0)
                return _negated(Macaulay(sub(less, greater), 0))
        if condition is sympy.true or isinstance(condition, sympy.Ne):
            return ONE
        if condition is sympy.false or isinstance(condition, sympy.Eq):
            return ZERO
        raise Unreadable("A condition of this Piecewise cannot be read. Use comparisons such as x < a.")


_HALF = div(ONE, number(2))


def _unit_of(word: UnitWord) -> Expr:
    return mul(*map(Unit, word.names[:-1]), power(Unit(word.names[-1]), word.power))


def _base(factor: Any) -> Any:
    return factor.base if isinstance(factor, sympy.Pow) else factor


def _negated(truth: Expr) -> Expr:
    return ZERO if truth == ONE else sub(ONE, truth)


def _number(node: sympy.Number) -> Expr:
    if node.is_Rational and max(abs(node.p), node.q) < _LONGEST_WHOLE:
        size = div(number(abs(node.p)), number(node.q))
    elif math.isfinite(value := float(node)):
        size = Num(Fraction(f"{abs(value):.15g}"))
    else:
        raise Unreadable(_NO_VALUE if not node.is_finite else "A number in this is too large.")
    return neg(size) if node.is_negative else size


def _why_not(node: Any) -> str:
    name = type(node).__name__
    if node is sympy.zoo:
        return _NO_VALUE
    if isinstance(node, sympy.Integral | sympy.Derivative | sympy.Sum | sympy.Limit | sympy.Subs):
        return f"This holds an unevaluated {name}. Work it out first, with doit()."
    if isinstance(node, AppliedUndef):
        return f"The function {quoted(name)} has no formula. Put one in with subs()."
    return f"SymPy's {quoted(name)} cannot be part of an answer. Give a formula in the problem's symbols."
