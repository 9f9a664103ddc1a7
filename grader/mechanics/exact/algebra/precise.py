"""Exact values worked out to far more digits than a float has, for sums whose terms nearly cancel."""

from collections.abc import Callable, Mapping
from fractions import Fraction

from flint import arb, ctx, fmpq

from grader.mechanics.exact.algebra.signs import atom_tree
from grader.mechanics.exact.algebra.values import Algebra, Value
from grader.mechanics.structure import StructureError
from grader.notation.evaluate import evaluate
from grader.notation.tree import PI

# FLINT keeps one precision for the whole process, so it is raised once and never changed under a thread.
ctx.prec = max(ctx.prec, 128)

_FUNCTIONS: dict[str, Callable[[arb], arb]] = {
    "sin": arb.sin,
    "cos": arb.cos,
    "exp": arb.exp,
    "ln": arb.log,
    "atan": arb.atan,
}


def precise(value: Value, point: Mapping[str, float]) -> Fraction:
    """The value at a point, worked out to 128 bits."""
    middle = _ball(value, point).mid()
    if not middle.is_finite():
        raise StructureError("a formula has no real value here. Check its roots and logarithms.")
    mantissa, exponent = middle.man_exp()
    return int(mantissa) * Fraction(2) ** int(exponent)


def _ball(value: Value, point: Mapping[str, float]) -> arb:
    generators = {index: _generator(value.algebra, index, point) for index in value.generators()}
    sums = []
    for polynomial in (value.numerator, value.denominator):
        total = arb(0)
        for number, powers in polynomial.terms():
            term = arb(fmpq(number.numerator, number.denominator))
            for index, exponent in powers:
                term *= generators[index] ** exponent
            total += term
        sums.append(total)
    return sums[0] / sums[1]


def _generator(algebra: Algebra, index: int, point: Mapping[str, float]) -> arb:
    atom = algebra.atoms[index]
    if atom.leaf == PI:
        return arb.pi()
    if atom.name == "root":
        return _ball(atom.args[0], point).root(atom.order)
    if atom.name in _FUNCTIONS:
        return _FUNCTIONS[atom.name](_ball(atom.args[0], point))
    return arb(float(evaluate(atom_tree(atom), point)))
