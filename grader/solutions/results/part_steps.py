"""The step that answers one part, and the step that finds the unknown of an inverse question."""

from collections.abc import Sequence
from dataclasses import replace

from grader.mechanics.exact.algebra.from_tree import read
from grader.mechanics.exact.algebra.textbook import simplify
from grader.mechanics.queries import MOVEMENTS, Ask, Search, ValueAt
from grader.mechanics.structure import X
from grader.notation.dimension import first_unit
from grader.notation.printing.pretty import pretty, symbol_text, unit_in_prose
from grader.notation.tree import ONE, ZERO, Call, Expr, Sym, add, mul, sub, substitute
from grader.problems.keys import key_of
from grader.problems.problem import Part, Problem
from grader.problems.question import Claim
from grader.solutions.results.findings import Findings
from grader.solutions.results.section_parts import difference_words, on_beam, section_search_step
from grader.solutions.shared.context import SolutionContext
from grader.solutions.shared.opening import abbreviated, tilted_inertias
from grader.solutions.shared.translation import Translation
from grader.solutions.steps import Equation, Interval, Line, SolvedCurve, Step


def conclusion(problem: Problem, part: Part) -> list[str]:
    return part.conclusion(key_of(problem, part))


def formula_step(translation: Translation, part: Part) -> Step:
    """The step for a part of a problem that has no beam. Only its author's hints can explain the formula."""
    lines: list[Line] = list(part.hints)
    for ask in [part.ask] if part.ask else [claim.margin for claim in part.claims]:
        filled = substitute(ask.formula, translation.problem.domain.given)
        stated = translation.stated(ask.formula, translation.solved.answers(ask)[0], part.context.unit)[-1]
        lines += [Equation(ask.formula, filled)] * (filled != ask.formula)
        lines.append(replace(stated, follows=filled != ask.formula))
    return Step(part.prompt, (*lines, *conclusion(translation.problem, part)))


def search_step(findings: Findings, search: Search) -> Step:
    """Writes the condition in terms of the unknown, and gives its root."""
    if findings.sections.outlined(search.residual).outline is not None:
        return section_search_step(findings, search)
    context, translation = findings.context, findings.context.translation
    findings.sections.measures.unknown = None
    name, residual = symbol_text(search.unknown), translation.convert(search.residual)
    goal = f"Write each quantity of the condition in terms of {name}, and solve the condition for {name}."
    found = {placeholder: findings.of(query) for placeholder, query in residual.queries.items()}
    value = read(residual.formula, context.algebra, {key: each.value for key, each in found.items()})
    named = substitute(
        _shown(context, search.residual.formula), {key: each.name for key, each in found.items()}
    )
    lines = (
        f"Write each quantity of the condition in terms of {name}.",
        *(line for each in found.values() for line in each.in_full(context)),
        "Bring the condition to one side, and solve "
        f"it{', keeping the root that is in range' * bool(search.between)}.",
        Equation(named, ZERO),
        Equation(context.write(value), ZERO, follows=True),
        *translation.stated(Sym(search.unknown), translation.solved.known[search.unknown]),
    )
    return Step(f"Find {name}", lines, goal)


def part_step(findings: Findings, part: Part, earlier: Sequence[Part]) -> Step:
    context, solved = findings.context, findings.context.translation.solved
    closing = conclusion(context.problem, part)
    if part.ask and closing and any(each.ask == part.ask for each in earlier):
        return Step(f"{part.prompt}: the options", tuple(closing))
    lines: list[Line] = []
    if part.ask and not part.claims:
        answer = key_of(context.problem, part).value or solved.values(part)[0]
        lines += (
            _curve(findings, part, answer)
            if part.span
            else answered(findings, part.ask, answer, part.context.unit)
        )
    for number, claim in enumerate(part.claims, 1):
        lines += tested(findings, claim, number, is_limit=bool(part.shape_limits or claim.name))
    return Step(part.prompt, (*lines, *closing))


def answered(findings: Findings, ask: Ask, answer: Expr, unit: Expr | None) -> list[Line]:
    """The lines for each quantity in an ask, and for the formula that it makes of them."""
    if (outlined := findings.sections.outlined(ask)).outline is not None:
        return on_beam(findings, outlined, unit)
    context, translation = findings.context, findings.context.translation
    lines, names = _quantities(findings, ask, unit, answer)
    if not (isinstance(ask.formula, Sym) and names):
        formula = substitute(_shown(context, ask.formula), names)
        lines += translation.stated(formula, answer, unit)
    return lines


def _quantities(
    findings: Findings, ask: Ask, unit: Expr | None, answer: Expr
) -> tuple[list[Line], dict[str, Expr]]:
    context, translation = findings.context, findings.context.translation
    lines: list[Line] = []
    names: dict[str, Expr] = {}
    for placeholder, query in ask.queries.items():
        if isinstance(query, ValueAt) and query.at == X:
            continue
        found = findings.of(translation.convert(query))
        if found.name in names.values() or found.name == ZERO:
            lines += found.lines
        else:
            is_whole = ask.formula == Sym(placeholder)
            value = answer if is_whole else translation.solved.answers(Ask.of(query))[0]
            lines += found.closed_by(translation.stated(found.name, value, unit, found.note), context)
        names[placeholder] = found.name
    return lines, names


def tested(findings: Findings, claim: Claim, number: int, is_limit: bool) -> list[Line]:
    """The lines that show whether a statement is true, or a limit is met."""
    solved = findings.context.translation.solved
    margin = solved.answers(claim.margin)[0]
    sign = solved.domain.sign(margin)
    holds = claim.holds(sign)
    heading = f"{'Limit' if is_limit else 'Statement'} {number}: {claim.text}"
    outcome = (
        f"limit is {'met' if holds else 'not met'}" if is_limit else f"statement is {str(holds).lower()}"
    )
    verdict = f"The difference is {difference_words(sign)}, so the {outcome}."
    return [heading, *answered(findings, claim.margin, margin, first_unit(claim.margin.formula)), verdict]


def _curve(findings: Findings, part: Part, answer: Expr) -> list[Line]:
    context, translation = findings.context, findings.context.translation
    assert part.ask and part.span and part.context.variable
    variable, span, domain = part.context.variable, translation.convert(part.span), translation.domain
    position = context.segmentations[span.member].position
    first = context.segment_at(span.member, position(span.start), "right")
    segments = range(first, context.segment_at(span.member, position(span.end)) + 1)
    reach = mul(Sym(variable.name), simplify(translation.convert(variable.unit or ONE), domain))
    origin = context.write(position(span.origin))
    x = sub(origin, reach) if span.leftward else add(origin, reach)
    lines, names = _quantities(findings, part.ask, part.context.unit, answer)
    sentence = "Collect the terms in one formula" if len(segments) > 1 else "Collect the terms"
    for placeholder, query in part.ask.queries.items():
        if not (isinstance(query, ValueAt) and query.at == X):
            continue
        derived = [line for n in segments for line in findings.formula(query.field, span.member, n).lines]
        lines += derived
        ends = context.write(position(span.start)), context.write(position(span.end))
        own = SolvedCurve(query.field, span.member, None, ends, origin, span.leftward)
        if name := next((name for name, curve in context.curves.items() if curve == own), None):
            names[placeholder] = Call(name, (reach,))
        else:
            names[placeholder] = context.call(query.field, span.member, x)
            sentence = sentence if x == X else f"Put {pretty(x)} in place of x and collect the terms"
        # A method that adds no lines here has given EI times the curve in its own steps.
        if query.field in MOVEMENTS and not derived and not sentence.endswith("EI"):
            sentence += ", and divide by EI"
    low, high = (simplify(translation.convert(end), domain) for end in (variable.start, variable.end))
    over = Interval(
        variable.name, low, high, len(segments) < len(context.segmentations[span.member].segments)
    )
    formula = _shown(context, part.ask.formula)
    if part.ask.outline is not None:
        formula = simplify(translation.convert(translation.solved.fill(part.ask).formula), domain)
    stated = translation.stated(substitute(formula, names), answer, part.context.unit)
    counted_in = (
        f". Here {symbol_text(variable.name)} is in {unit_in_prose(variable.unit)}" if variable.unit else ""
    )
    working, *converted = (replace(each, over=over, follows=False) for each in stated)
    lines += [f"{sentence}{counted_in}.", replace(working, note="")]
    return (
        [*lines, f"Convert the result{f', with {working.note}' * bool(working.note)}.", *converted]
        if converted
        else lines
    )


def _shown(context: SolutionContext, formula: Expr) -> Expr:
    return abbreviated(formula, tilted_inertias(context.problem))
