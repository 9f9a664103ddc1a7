"""The last steps of a worked solution: each quantity that is asked for, read off the curves."""

from dataclasses import dataclass, replace

from grader.mechanics.exact.algebra import Value
from grader.mechanics.exact.calculus import derivative, limit
from grader.mechanics.exact.extremes import Peak
from grader.mechanics.queries import Ask, Extreme, Field, Indeterminacy, Query, Reaction, ValueAt
from grader.mechanics.structure import X
from grader.mechanics.working.sheet import Sheet
from grader.mechanics.working.steps import Equation, Interval, Line, Side, Step
from grader.notation.tree import ONE, ZERO, Expr, Sym, add, mul, substitute

_RATES: dict[Field, Field] = {"deflection": "slope", "moment": "shear", "slope": "moment"}
_PICKS = {"size": "largest in size", "highest": "most positive", "lowest": "most negative"}
_FORMULAS: dict[Field, str] = {
    "stress": "the bending moment over the section modulus, Mc/I",
    "shear_stress": "VQ/(It) at the neutral axis; in a W shape, V over the area of the web",
    "curvature": "M/EI",
}


@dataclass(frozen=True)
class Finding:
    """A formula in queries, and what it comes to."""

    ask: Ask
    """Its queries are in the working's units. Its formula is shown, so it may name given values."""
    answer: Expr | None
    """As it is to be shown, units and all. None where only the queries matter."""
    coordinate: tuple[Expr, Interval] | None = None
    """For a curve: the member's x in terms of the part's own coordinate, and where that runs."""


@dataclass(frozen=True)
class Question:
    title: str
    lines: tuple[str | Finding | Equation, ...]


def question_step(sheet: Sheet, question: Question) -> Step:
    lines: list[Line] = []
    for line in question.lines:
        lines += _finding(sheet, line) if isinstance(line, Finding) else [line]
    return Step(question.title, tuple(lines))


def _finding(sheet: Sheet, finding: Finding) -> list[Line]:
    lines: list[Line] = []
    names: dict[str, Expr] = {}
    is_direct = isinstance(finding.ask.formula, Sym)
    for placeholder, query in finding.ask.queries.items():
        if isinstance(query, ValueAt) and query.at == X and finding.coordinate:
            names[placeholder] = sheet.call(query.field, query.member, finding.coordinate[0])
            continue
        reasoning, equation = _derived(sheet, query)
        names[placeholder] = equation.left
        if is_direct and finding.answer is not None:
            return [*reasoning, replace(equation, right=finding.answer)]
        lines += [*reasoning, equation]
    if finding.answer is not None:
        over = finding.coordinate[1] if finding.coordinate else None
        lines.append(Equation(substitute(finding.ask.formula, names), finding.answer, over=over))
    return list(dict.fromkeys(lines))


def _derived(sheet: Sheet, query: Query) -> tuple[list[Line], Equation]:
    """The lines that lead to a query's answer, and the equation that gives it."""
    if isinstance(query, Extreme):
        return _extreme(sheet, query)
    value = sheet.solution.single(query)
    if isinstance(query, Indeterminacy):
        return [], Equation(
            Sym(sheet.fresh("n")), sheet.write(value), "unknowns less equations of equilibrium"
        )
    if isinstance(query, Reaction):
        return [], Equation(_reaction_name(sheet, query), sheet.write(value))
    position = sheet.layouts[query.member].position(query.at)
    call = sheet.call(query.field, query.member, sheet.write(position), query.side)
    where = sheet.place(query.member, position)
    note = f"just {query.side} of {where}" if query.side else f"at {where}"
    lines = _formula_sentence(query.field) + _before_dividing(sheet, query, position, call, value)
    return lines, Equation(call, sheet.write(value), note)


def _before_dividing(
    sheet: Sheet, query: ValueAt | Extreme, at: Value, call: Expr, value: Value
) -> list[Line]:
    """In numbers, the curves give EI times a movement, so that is what the reader works out first."""
    layout = sheet.layouts[query.member]
    rigidity = layout.segments[max(layout.locate(at)[0] - (at in layout.nodes), 0)].rigidity
    label = sheet.rigidities.get(rigidity, ONE)
    if query.field not in ("slope", "deflection") or label == ONE or rigidity.as_fraction() is None:
        return []
    return [Equation(mul(label, call), sheet.write(value * rigidity))]


def _formula_sentence(field: Field) -> list[Line]:
    return [f"The {field.replace('_', ' ')} is {_FORMULAS[field]}."] if field in _FORMULAS else []


def _reaction_name(sheet: Sheet, query: Reaction) -> Expr:
    holds = sheet.fields.holds_at(query)
    return add(*(sheet.write(sheet.reactions[hold]) for hold in holds))


def _extreme(sheet: Sheet, query: Extreme) -> tuple[list[Line], Equation]:
    first, *others = sheet.solution.peaks(query)
    quantity, where = query.field.replace("_", " "), sheet.place(query.member, first.position)
    rate = _RATES.get(query.field) if sheet.layouts[query.member].member.direction != "up" else None
    lines = _formula_sentence(query.field)
    lines.append(
        f"Compare the {quantity} at the ends, on each side of any jump, and wherever "
        f"{f'the {rate} is zero' if rate else 'it is stationary'}. It is {_PICKS[query.pick]} at {where}."
    )
    side, is_stationary = _nature(sheet, query, first)
    position = sheet.write(first.position)
    if rate and is_stationary:
        lines.append(Equation(sheet.call(rate, query.member, position), ZERO))
    if others:
        places = dict.fromkeys(sheet.place(query.member, peak.position) for peak in others)
        lines.append(
            f"It does as well at {' and '.join(places)}."
            if {where} != places.keys()
            else "It changes sign there."
        )
    call = sheet.call(query.field, query.member, position, side)
    lines += _before_dividing(sheet, query, first.position, call, first.value)
    value = Equation(call, sheet.write(first.value))
    if query.want == "value":
        return lines, value
    return [*lines, value], Equation(Sym(sheet.fresh("x_m")), position)


def _nature(sheet: Sheet, query: Extreme, peak: Peak) -> tuple[Side, bool]:
    """On which side of a jump a peak is, if it is at one, and whether the field is level there."""
    layout = sheet.layouts[query.member]
    functions = sheet.fields.either_side(query.field, query.member, peak.position)
    values = [limit(function, distance) for function, distance in functions]
    if values[0] != values[-1]:
        return "left" if values[0] == peak.value else "right", False
    is_inside = peak.position not in (layout.position(query.start), layout.position(query.end))
    if peak.position not in layout.nodes:
        return None, is_inside
    return None, is_inside and all(
        limit(derivative(function), distance) == 0 for function, distance in functions
    )
