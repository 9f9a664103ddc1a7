"""The last steps of a worked solution: each quantity that is asked for, read off the curves."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from grader.mechanics.actions import SENSES
from grader.mechanics.exact.algebra.calculus import derivative, limit
from grader.mechanics.exact.algebra.signs import UndecidedError, sign
from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.exact.extremes import Peak
from grader.mechanics.queries import Ask, Extreme, Field, Indeterminacy, Query, Reaction, ValueAt
from grader.mechanics.structure import X
from grader.notation.printing.pretty import pretty
from grader.notation.tree import ZERO, Expr, Sym, add, div, substitute
from grader.solutions.context import SolutionContext
from grader.solutions.macaulay.curves import Curves
from grader.solutions.steps import Equation, Interval, Line, Side, Step

_RATES: dict[Field, Field] = {"deflection": "slope", "moment": "shear", "slope": "moment"}
_PICKS = {"size": "largest in size", "highest": "most positive", "lowest": "most negative"}
_FORMULAS: dict[Field, str] = {
    "stress": "the bending moment M over the section modulus I/c",
    "shear_stress": "the shear V over It/Q at the neutral axis; in a W shape, over the area of the web",
    "curvature": "M/EI",
}
_FIELD_SENSES = {
    "deflection": SENSES["vertical"],
    "horizontal_deflection": SENSES["horizontal"],
    "slope": SENSES["moment"],
    "moment": ("sagging", "hogging"),
}


@dataclass(frozen=True)
class Derivation:
    """A formula in queries, and what it comes to."""

    ask: Ask
    """Its queries are in the solution's units. Its formula is shown, so it may name given values."""
    answer: Expr
    """As it is to be shown, units and all."""
    shown: Mapping[str, Expr] = field(default_factory=dict)
    """Likewise for the queries, by placeholder. Any other stays in the solution's units."""
    coordinate: tuple[Expr, Interval] | None = None
    """For a curve: the member's x in terms of the part's own coordinate, and where that runs."""


@dataclass(frozen=True)
class ResultRequest:
    """What one result step is to show."""

    title: str
    lines: tuple[str | Derivation | Equation, ...]


class ResultWriter:
    """Writes the step for each result that is asked for."""

    def __init__(self, context: SolutionContext, curves: Curves | None) -> None:
        self._context, self._curves = context, curves

    def step(self, request: ResultRequest) -> Step:
        lines: list[Line] = []
        for line in request.lines:
            lines += self._derivation(line) if isinstance(line, Derivation) else [line]
        return Step(request.title, tuple(lines))

    def _derivation(self, derivation: Derivation) -> list[Line]:
        lines: list[Line] = []
        names: dict[str, Expr] = {}
        for placeholder, query in derivation.ask.queries.items():
            if isinstance(query, ValueAt) and query.at == X and derivation.coordinate:
                names[placeholder] = self._context.call(query.field, query.member, derivation.coordinate[0])
                continue
            if isinstance(query, Reaction) and not self._context.fields.holds_at(query):
                lines.append("Nothing acts on the structure that way here, so this reaction is zero.")
                names[placeholder] = ZERO
                continue
            reasoning, equation = self._derived(query)
            names[placeholder] = equation.left
            is_answer = derivation.ask.formula == Sym(placeholder)
            value = derivation.answer if is_answer else derivation.shown.get(placeholder, equation.right)
            lines += [*reasoning, replace(equation, right=value)]
        if derivation.coordinate:
            return [*lines, *_curve(derivation, names, *derivation.coordinate)]
        if not (isinstance(derivation.ask.formula, Sym) and names):
            lines.append(Equation(substitute(derivation.ask.formula, names), derivation.answer))
        return list(dict.fromkeys(lines))

    def _derived(self, query: Query) -> tuple[list[Line], Equation]:
        """The lines that lead to a query's answer, and the equation that gives it."""
        context = self._context
        if isinstance(query, Extreme):
            try:
                return self._extreme(query)
            except UndecidedError:
                return self._unplaced_extreme(query)
        value = context.solution.single(query)
        if isinstance(query, Indeterminacy):
            return [], Equation(
                Sym(context.fresh("n")), context.write(value), "unknowns less equations of equilibrium"
            )
        if isinstance(query, Reaction):
            name = add(*(context.write(context.reactions[hold]) for hold in context.fields.holds_at(query)))
            return [], Equation(name, context.write(value), _way(SENSES[query.component], value))
        position = context.segmentations[query.member].position(query.at)
        where, at = context.place(query.member, position), f"x = {context.words(position)}"
        located: list[Line] = [] if where == at else [f"{where} is at {at}{self._along(query.member)}."]
        lines, equation = self._value(query.field, query.member, position, query.side, value)
        return [*_formula_sentence(query.field), *located, *lines], equation

    def _along(self, member: int) -> str:
        return (
            f" on member {self._context.member_name(member)}" if len(self._context.segmentations) > 1 else ""
        )

    def _value(
        self, quantity: Field, member: int, position: Value, side: Side, value: Value
    ) -> tuple[list[Line], Equation]:
        context, segmentation = self._context, self._context.segmentations[member]
        node, is_node = segmentation.locate(position)
        number = min(max(node - (is_node and side != "right"), 0), len(segmentation.segments) - 1)
        call = context.call(quantity, member, context.write(position), side)
        result = Equation(call, context.write(value), _way(_FIELD_SENSES.get(quantity), value))
        segment = segmentation.segments[number]
        if quantity in ("stress", "shear_stress") and (section := segment.stretch.section):
            resisting = section.section_modulus if quantity == "stress" else section.shear_area
            size = segmentation.along(resisting, segment.start, segment.end)
            if not size.varies():
                quotient = Equation(call, div(context.write(value * size), context.write(size)))
                return [quotient], replace(result, follows=True)
        return self._curves.read_off(quantity, member, number, position) if self._curves else [], result

    def _extreme(self, query: Extreme) -> tuple[list[Line], Equation]:
        context = self._context
        first, *others = context.solution.peaks(query)
        rate = (
            _RATES.get(query.field) if context.segmentations[query.member].member.direction != "up" else None
        )
        side, is_stationary = _nature(context, query, first)
        lines = [*_formula_sentence(query.field), _where_it_peaks(context, query, rate, first, others)]
        position = context.write(first.position)
        if rate and is_stationary:
            lines.append(Equation(context.call(rate, query.member, position), ZERO))
        reasoning, value = self._value(query.field, query.member, first.position, side, first.value)
        if query.want == "value":
            return [*lines, *reasoning], value
        return lines, Equation(Sym(context.fresh("x_m")), position)

    def _unplaced_extreme(self, query: Extreme) -> tuple[list[Line], Equation]:
        """An extreme at a root so involved that it cannot be put in order with the member's points."""
        context, peak = self._context, self._context.solution.peaks(query)[0]
        name = Sym(context.fresh("x_m"))
        quantity = query.field.replace("_", " ")
        sentence = f"The {quantity} is {_PICKS[query.pick]} where it is stationary. Solve for that position."
        position = Equation(name, context.write(peak.position))
        if query.want == "position":
            return [sentence], position
        return [sentence, position], Equation(
            context.call(query.field, query.member, name), context.write(peak.value)
        )


def _curve(derivation: Derivation, names: Mapping[str, Expr], x: Expr, over: Interval) -> list[Line]:
    change = "" if x == X else f"put {pretty(x)} in place of x, and "
    sentence = f"In the formula for this length, {change}collect the terms."
    return [sentence, Equation(substitute(derivation.ask.formula, names), derivation.answer, over=over)]


def _way(ways: tuple[str, str] | None, value: Value) -> str:
    """What the sign means, where it is the same for all values of the symbols."""
    known = ways and sign(value)
    return ways[known < 0] if ways and known else ""


def _formula_sentence(quantity: Field) -> list[Line]:
    return [f"The {quantity.replace('_', ' ')} is {_FORMULAS[quantity]}."] if quantity in _FORMULAS else []


def _where_it_peaks(
    context: SolutionContext, query: Extreme, rate: Field | None, first: Peak, others: list[Peak]
) -> str:
    where, *tied = dict.fromkeys(context.place(query.member, peak.position) for peak in (first, *others))
    equally = f", and equally at {' and '.join(tied)}" if tied else ""
    jumps = "" if query.field in ("deflection", "horizontal_deflection") else " on each side of any jump,"
    level = f"the {rate} is zero" if rate else "it is stationary"
    return (
        f"Compare the {query.field.replace('_', ' ')} at the ends,{jumps} and wherever {level}. "
        f"It is {_PICKS[query.pick]} at {where}{equally}."
    )


def _nature(context: SolutionContext, query: Extreme, peak: Peak) -> tuple[Side, bool]:
    """On which side of a jump a peak is, if it is at one, and whether the field is level there."""
    segmentation = context.segmentations[query.member]
    functions = context.fields.either_side(query.field, query.member, peak.position)
    values = [limit(function, distance) for function, distance in functions]
    if values[0] != values[-1]:
        return "left" if values[0] == peak.value else "right", False
    is_inside = peak.position not in (segmentation.position(query.start), segmentation.position(query.end))
    if peak.position not in segmentation.nodes:
        return None, is_inside
    return None, is_inside and all(
        limit(derivative(function), distance) == 0 for function, distance in functions
    )
