"""The steps for parts that are about a section: at a cut, or on a beam once its reactions are known."""

from collections.abc import Mapping, Sequence

from grader.mechanics.exact.solver import solve_exact
from grader.mechanics.queries import Ask, Extreme, Search
from grader.notation.dimension import first_unit
from grader.notation.printing.pretty import symbol_text
from grader.notation.tree import ZERO, Expr, Sym, substitute, symbols_in
from grader.problems.keys import key_of
from grader.problems.problem import Part
from grader.solutions.choosing import asks_of
from grader.solutions.results.findings import Findings
from grader.solutions.sections.section_work import SectionWork
from grader.solutions.shared.translation import as_following
from grader.solutions.steps import Equation, Line, Step

_TRIAL = "Try the shapes in order of weight. The first to pass is a {}, and this is its check."


def cut_steps(work: SectionWork, parts: Sequence[Part]) -> list[Step]:
    """The steps where no force has to be found from a beam."""
    problem, solved = work.measures.problem, work.measures.solved
    steps = [Step("The shape", (_TRIAL.format(solved.shapes[0]),))] if solved.shapes else []
    steps += work.property_steps(asks_of(parts, problem.search))
    if problem.search:
        steps.append(condition_step(work, problem.search, [], {}))
    for part in parts:
        lines: list[Line] = []
        for claim in part.claims:
            sign = solved.domain.sign(solved.answers(claim.margin)[0])
            outcome = "holds" if claim.holds(sign) else "fails"
            lines += [claim.text, *_at_cut(work, claim.margin, first_unit(claim.margin.formula))]
            lines.append(f"The difference is {difference_words(sign)}, so this {outcome}.")
        if part.ask and not part.claims:
            lines += _at_cut(work, part.ask, part.context.unit)
        if not (problem.search and lines and part.ask == Ask(Sym(problem.search.unknown))):
            closing = part.conclusion(key_of(problem, part))
            steps.append(Step(part.prompt, (*lines, *closing), work.goal(part.asks)))
    return steps


def difference_words(sign: int | None) -> str:
    return "zero" if sign == 0 else "positive" if sign == 1 else "not positive"


def _at_cut(work: SectionWork, ask: Ask, unit: Expr | None) -> list[Line]:
    if (outlined := work.outlined(ask)).outline is not None:
        return work.lines(outlined, {}, unit)
    measures = work.measures
    given = substitute(ask.formula, measures.problem.domain.given)
    return measures.worked(ask.formula, measures.show(given) if symbols_in(given) else given, unit)


def on_beam(findings: Findings, ask: Ask, unit: Expr | None) -> list[Line]:
    """The lines for an outlined ask: each force from the beam, and then the section."""
    solved = findings.context.translation.solved
    forces = {name: solved.answers(Ask.of(query))[0] for name, query in ask.queries.items()}
    return [*_force_lines(findings, ask, forces), *findings.sections.lines(ask, forces, unit)]


def section_search_step(findings: Findings, search: Search) -> Step:
    work, ask = findings.sections, findings.sections.outlined(search.residual)
    assert work.measures.problem.structure is not None
    solution = solve_exact(work.measures.fill(work.measures.problem.structure), work.measures.domain)
    forces = {
        name: solution.answers(Ask.of(work.measures.fill(query)))[0] for name, query in ask.queries.items()
    }
    lines = [
        line
        for name, query in ask.queries.items()
        if not (isinstance(query, Extreme) and forces[name] == ZERO)
        for line in findings.of(findings.context.translation.convert(query)).in_full(findings.context)
    ]
    return condition_step(work, search, lines, forces)


def condition_step(
    work: SectionWork, search: Search, opening: list[Line], forces: Mapping[str, Expr]
) -> Step:
    """The step that finds the unknown. From then on its value is used."""
    measures, name, ask = work.measures, symbol_text(search.unknown), work.outlined(search.residual)
    lines, condition = work.terms(ask, forces) if ask.outline else ([], measures.fill(ask.formula))
    measures.unknown = None
    asked = (part.context.unit for part in measures.problem.parts if part.ask == Ask(Sym(search.unknown)))
    solving = (
        f"Bring the condition to one side, and solve it for {name}.",
        Equation(condition, ZERO),
        *measures.worked(Sym(search.unknown), measures.show(Sym(search.unknown)), next(asked, None)),
    )
    goal = f"Write the condition in terms of {name}, and solve it. {work.goal([search.residual])}"
    return Step(f"Find {name}", (*opening, *lines, *solving), goal.strip())


def _force_lines(findings: Findings, ask: Ask, forces: Mapping[str, Expr]) -> list[Line]:
    """Each quantity of the beam with its unit, and a force in the units of the section too."""
    context, measures, lines = findings.context, findings.sections.measures, list[Line]()
    for name, query in ask.queries.items():
        if isinstance(query, Extreme) and forces[name] == ZERO:
            continue
        found = findings.of(context.translation.convert(query))
        stated = context.translation.stated(found.name, forces[name], None, found.note)
        converted = measures.worked(found.name, stated[-1].right)[1:]
        equations = stated + as_following(each for each in converted if isinstance(each, Equation))
        lines += found.closed_by(equations, context) if found.name != ZERO else found.lines
    return list(dict.fromkeys(lines))
