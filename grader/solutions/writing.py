"""Writing a problem's worked solution, in plain numbers of its own units, with a result for each part."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from grader.mechanics.exact.algebra.decimals import DecimalStyle
from grader.mechanics.exact.algebra.textbook import simplify
from grader.mechanics.exact.solver import solve_exact
from grader.mechanics.queries import Ask, ValueAt
from grader.mechanics.structure import Described, X, map_formulas
from grader.notation.dimension import first_unit
from grader.notation.domain import Domain
from grader.notation.printing.pretty import symbol_text
from grader.notation.tree import (
    ONE,
    ZERO,
    Expr,
    Sym,
    Unit,
    add,
    div,
    map_children,
    mul,
    sub,
    substitute,
)
from grader.notation.units import unit_in_base
from grader.problems.display import in_working_units
from grader.problems.keys import keys_for
from grader.problems.problem import Part, Problem
from grader.problems.question import Claim
from grader.problems.solving import Solved, solve
from grader.solutions.context import Givens, SolutionContext
from grader.solutions.final_steps import Derivation, ResultRequest
from grader.solutions.macaulay.method import macaulay_steps
from grader.solutions.opening import abbreviated, opening_steps, tilted_inertias
from grader.solutions.steps import Equation, Interval, Line, Step, WorkedSolution

_FIGURES = 6


def write_solution(problem: Problem, part_ids: Collection[str] | None = None) -> WorkedSolution:
    parts = [part for part in problem.parts if part_ids is None or part.id in part_ids]
    solved = solve(problem)
    opening = opening_steps(problem, solved)
    if problem.structure is None or solved.structure is None:
        return WorkedSolution((*opening, *(_formula_step(problem, solved, part) for part in parts)), {})
    translator = _Translator(problem, solved)
    structure = translator.convert(solved.structure if solved.shapes else problem.structure)
    in_numbers = bool(problem.length_unit or problem.force_unit) or not problem.domain.free
    taken = {*problem.domain.free, *solved.known}
    solution = solve_exact(structure, translator.domain)
    style = DecimalStyle(5 if in_numbers else _FIGURES, in_numbers)
    givens = Givens(problem.domain.given, problem.force_unit, problem.length_unit)
    described = solved.structure if solved.shapes else map_formulas(problem.structure, translator.abbreviate)
    context = SolutionContext(solution, described, style, givens, taken)
    requests = [
        *translator.condition(context),
        *(translator.request(part, parts[:n]) for n, part in enumerate(parts)),
    ]
    return WorkedSolution((*opening, *macaulay_steps(context, requests)), context.curves)


def _formula_step(problem: Problem, solved: Solved, part: Part) -> Step:
    lines: list[Line] = []
    for ask in [part.ask] if part.ask else [claim.margin for claim in part.claims]:
        lines.append(
            Equation(ask.formula, in_working_units(solved.answers(ask)[0], problem, part.context.unit))
        )
    return Step(part.prompt, (*lines, *_conclusion(problem, part)))


def _conclusion(problem: Problem, part: Part) -> list[str]:
    return part.conclusion(keys_for(problem)[part.id])


class _Translator:
    """Restates a problem's formulas with its givens filled in and its units left out."""

    def __init__(self, problem: Problem, solved: Solved) -> None:
        self._problem, self._solved, self._names = problem, solved, tilted_inertias(problem)
        unknown = problem.search.unknown if problem.search else None
        self._givens = {name: value for name, value in solved.known.items() if name != unknown}
        self._base_units = {
            base: div(ONE, _without_units(unit, {}))
            for base, unit in (("m", problem.length_unit), ("N", problem.force_unit))
            if unit
        }
        # The unknown stays a symbol, but every order and sign is settled at its true value.
        pinned = {unknown: self.convert(solved.known[unknown])} if unknown else {}
        self.domain = Domain(solved.domain.free, pinned, self.convert(solved.domain.assume))

    def convert(self, item: Described) -> Described:
        return map_formulas(
            item, lambda each: _without_units(substitute(each, self._givens), self._base_units)
        )

    def abbreviate(self, formula: Expr) -> Expr:
        return abbreviated(formula, self._names)

    def _derivation(self, ask: Ask, answer: Expr, unit: Expr | None) -> Derivation:
        """Each quantity that goes into the answer is shown with its unit too."""
        shown = {
            name: in_working_units(
                self._solved.answers(Ask(Sym(name), {name: query}))[0], self._problem, unit
            )
            for name, query in ask.queries.items()
            if ask.formula != Sym(name) and not (isinstance(query, ValueAt) and query.at == X)
        }
        return Derivation(self._converted(ask), in_working_units(answer, self._problem, unit), shown)

    def _converted(self, ask: Ask) -> Ask:
        return Ask(self.abbreviate(ask.formula), self.convert(ask.queries))

    def condition(self, context: SolutionContext) -> list[ResultRequest]:
        search = self._problem.search
        if search is None:
            return []
        name, value = symbol_text(search.unknown), self._solved.known[search.unknown]
        residual = context.solution.values(self.convert(search.residual))[0]
        lines = (
            f"Write the quantities in the condition in terms of {name}, and bring them all to one side.",
            Derivation(self._converted(search.residual), ZERO),
            Equation(context.write(residual), ZERO, follows=True),
            f"Solve for {name}{', keeping the root that is in range' if search.between else ''}.",
            Equation(Sym(search.unknown), in_working_units(value, self._problem, None)),
        )
        return [ResultRequest(f"Find {name}", lines)]

    def request(self, part: Part, earlier: Sequence[Part]) -> ResultRequest:
        problem, lines = self._problem, list[str | Derivation | Equation]()
        if part.ask and _conclusion(problem, part) and any(each.ask == part.ask for each in earlier):
            return ResultRequest(f"{part.prompt}: the options", tuple(_conclusion(problem, part)))
        if part.ask is not None and not part.claims:
            value = keys_for(problem)[part.id].value or self._solved.values(part)[0]
            derivation = self._derivation(part.ask, value, part.context.unit)
            lines.append(replace(derivation, coordinate=self._coordinate(part)))
        for number, claim in enumerate(part.claims, 1):
            lines += self._tested(claim, number, is_limit=bool(part.shape_limits))
        return ResultRequest(part.prompt, (*lines, *_conclusion(problem, part)))

    def _tested(self, claim: Claim, number: int, is_limit: bool) -> list[str | Derivation]:
        margin = self._solved.answers(claim.margin)[0]
        unit = first_unit(claim.margin.formula)
        holds = self._solved.domain.sign(margin) == 1
        if is_limit:
            heading, outcome = f"Limit {number}:", "the limit is met" if holds else "the limit is exceeded"
        else:
            heading, outcome = (
                f"Statement {number}: {claim.text}",
                f"the statement is {'true' if holds else 'false'}",
            )
        verdict = f"The difference is {'positive' if holds else 'not positive'}, so {outcome}."
        return [heading, self._derivation(claim.margin, margin, unit), verdict]

    def _coordinate(self, part: Part) -> tuple[Expr, Interval] | None:
        if part.span is None or part.context.variable is None:
            return None
        variable, span = part.context.variable, self.convert(part.span)
        reach = mul(Sym(variable.name), simplify(self.convert(variable.unit or ONE), self.domain))
        origin = simplify(span.origin, self.domain)
        ends = (simplify(self.convert(end), self.domain) for end in (variable.start, variable.end))
        return sub(origin, reach) if span.leftward else add(origin, reach), Interval(variable.name, *ends)


def _without_units(expr: Expr, base_units: Mapping[str, Expr]) -> Expr:
    if not isinstance(expr, Unit):
        return map_children(expr, lambda child: _without_units(child, base_units))
    in_base = unit_in_base(expr.name)
    return base_units.get(expr.name, ONE) if in_base == expr else _without_units(in_base, base_units)
