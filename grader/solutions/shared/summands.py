"""The terms of a movement, each as it is written and as what it comes to."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from grader.mechanics.exact.algebra.textbook import signed_sum
from grader.mechanics.exact.algebra.values import Value
from grader.notation.products import flatten
from grader.notation.tree import Add, Expr, Num, Sym, add, children, div, neg
from grader.solutions.shared.context import SolutionContext
from grader.solutions.shared.stiffness import over_rigidity
from grader.solutions.steps import Equation


@dataclass(frozen=True)
class Summand:
    written: Expr
    value: Value
    rigidity: Value
    """What its value is shown over, as in −612/EI; one for nothing."""

    def shown(self, context: SolutionContext) -> Expr:
        return over_rigidity(context, self.value, self.rigidity)


def always_bracketed(factor: Expr) -> Expr:
    """A factor that keeps brackets of its own, so that a reader sees what was put into a formula."""
    return factor if isinstance(factor, Add) else Add((factor,))


def bracketed(factor: Expr) -> Expr:
    """The same, but a lone symbol needs none."""
    return factor if isinstance(factor, Sym) else always_bracketed(factor)


def positive_first(written: Expr) -> Expr:
    return signed_sum(written.terms) if isinstance(written, Add) else written


def in_brackets(context: SolutionContext, value: Value) -> Expr:
    """A value as a factor. A distance such as x − a or a − x has its positive term first."""
    if value.varies() and value.is_polynomial():
        return bracketed(positive_first(context.write_formula(value)))
    return bracketed(context.write(value))


def signed(summands: Iterable[Summand], way: int) -> list[Summand]:
    return [
        each if way > 0 else replace(each, written=neg(each.written), value=-each.value) for each in summands
    ]


def scaled(context: SolutionContext, summands: Iterable[Summand], factor: Value) -> list[Summand]:
    """Each times a factor, which is written in front."""
    written = in_brackets(context, factor) if factor.varies() else factor
    return [
        replace(each, written=context.write_product(written, each.written), value=each.value * factor)
        for each in summands
        if factor
    ]


def divided(context: SolutionContext, summands: Sequence[Summand], divisor: Value) -> list[Summand]:
    """Their sum over a length, as one fraction."""
    if not summands:
        return []
    top = add(*(each.written for each in summands))
    is_negative = len(summands) == 1 and flatten(top).negative
    top = neg(top) if is_negative else top
    bottom = context.write(divisor)
    # In plain text, t_B/A/L would be hard to read.
    fraction = div(always_bracketed(top), bottom if isinstance(bottom, Num) else bracketed(bottom))
    whole = total(context, summands, neg(fraction) if is_negative else fraction)
    return [replace(whole, value=whole.value / divisor)]


def total(context: SolutionContext, summands: Sequence[Summand], name: Expr) -> Summand:
    """Their sum, under a name. It is shown over their rigidity if they all have the same."""
    rigidities = {each.rigidity for each in summands}
    rigidity = rigidities.pop() if len(rigidities) == 1 else context.algebra.one
    return Summand(name, context.algebra.sum(each.value for each in summands), rigidity)


def written_sum(summands: Iterable[Summand]) -> Expr:
    return add(*(each.written for each in summands))


def worked_sum(context: SolutionContext, summands: Iterable[Summand]) -> Expr:
    return add(*(each.shown(context) for each in summands))


def added_up(
    context: SolutionContext, name: Expr, summands: Sequence[Summand], note: str = ""
) -> list[Equation]:
    """One line: the name, the sum as it is written, the value of each term, and the result."""
    sides = [
        written_sum(summands),
        worked_sum(context, summands),
        total(context, summands, name).shown(context),
    ]
    if all(isinstance(each, Add) for each in sides[1:]) and set(children(sides[1])) == set(
        children(sides[2])
    ):
        del sides[2]
    first, *rest = dict.fromkeys(sides)
    equations = [Equation(name, first), *(Equation(name, side, follows=True) for side in rest)]
    return [*equations[:-1], replace(equations[-1], note=note)]


def as_hint(equations: Sequence[Equation]) -> list[Equation]:
    """The line, with its result marked as one that a hint may give."""
    return [*equations[:-1], replace(equations[-1], is_hint=True)]
