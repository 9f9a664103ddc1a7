"""Numerical questions about exact values: their sign over the domain, and their size at its points."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction

import numpy as np

from grader.mechanics.exact.algebra.stationary import Floats
from grader.mechanics.exact.algebra.values import Algebra, Atom, Value
from grader.mechanics.structure import StructureError
from grader.notation.evaluate import evaluate
from grader.notation.tree import ZERO, Call, Expr, Macaulay, Num, Pow, Sym, add, div, mul, number, power


class UndecidedError(StructureError):
    """The answer takes different forms for different values of the symbols."""


def sign(value: Value) -> int | None:
    """The sign as -1, 0 or 1; None where it differs over the domain."""
    if not value:
        return 0
    algebra = value.algebra
    if all(_is_positive(algebra, index) for index in value.generators()):
        above, below = _shared_sign(value.numerator), _shared_sign(value.denominator)
        if above and below:
            return above * below
    if not all(_is_known(algebra, name) for name in symbols(value)):
        return None
    return algebra.domain.sign(factored_tree(value))


def vanishes(value: Value) -> bool:
    """Whether it is zero, even by an identity that the algebra does not know: sin^2 + cos^2 = 1."""
    if not value:
        return True
    has_functions = any(value.algebra.atoms[index].args for index in value.generators())
    return has_functions and sign(value) == 0


def symbols(value: Value) -> set[str]:
    leaves = (value.algebra.atoms[index].leaf for index in value.contents())
    return {leaf.name for leaf in leaves if isinstance(leaf, Sym)}


def sample(value: Value, points: Mapping[str, Floats]) -> Floats:
    """Evaluates it in floats at many points."""
    return np.asarray(evaluate(factored_tree(value), points), dtype=float)


def factored_tree(value: Value) -> Expr:
    """The value as a factored tree, to evaluate: (L - a)^4 keeps digits that its expansion loses."""
    if not value:
        return ZERO
    content, factors = value.factors()
    trees = []
    for factor, exponent in factors:
        # Whole coefficients can be far beyond the range of a float.
        scale = max(abs(coefficient) for coefficient, _ in factor.terms())
        content *= scale**exponent
        trees.append(power(_polynomial_tree(factor / scale), exponent))
    return mul(Num(content), *trees)


def atom_tree(atom: Atom, write: Callable[[Value], Expr] = factored_tree) -> Expr:
    if atom.leaf is not None:
        return atom.leaf
    args: Sequence[Expr] = [write(arg) for arg in atom.args]
    if atom.name == "root":
        return Call("sqrt", (args[0],)) if atom.order == 2 else raised(args[0], Fraction(1, atom.order))
    if atom.name == "power":
        return Pow(*args)
    return Macaulay(args[0], atom.order) if atom.name == "macaulay" else Call(atom.name, tuple(args))


def raised(base: Expr, exponent: Fraction) -> Expr:
    """A power with its exponent written as 1/4, not 0.25."""
    return Pow(base, div(number(exponent.numerator), number(exponent.denominator)))


def _polynomial_tree(polynomial: Value) -> Expr:
    trees = {index: atom_tree(polynomial.algebra.atoms[index]) for index in polynomial.generators()}
    terms = polynomial.terms()
    return add(*(mul(Num(size), *(power(trees[i], n) for i, n in powers)) for size, powers in terms))


def _shared_sign(polynomial: Value) -> int:
    positive = {coefficient > 0 for coefficient, _ in polynomial.terms()}
    return 0 if len(positive) > 1 else 1 if True in positive else -1


def _is_known(algebra: Algebra, name: str) -> bool:
    return name in algebra.domain.free or name in algebra.domain.given


def _is_positive(algebra: Algebra, index: int) -> bool:
    atom = algebra.atoms[index]
    if isinstance(atom.leaf, Sym):
        return atom.leaf.name in algebra.domain.free or atom.leaf == algebra.atoms[0].leaf
    return atom.leaf is not None or atom.name in ("root", "exp")
