"""Writing a problem's worked solution: by the method that is asked for, or else by the next that applies."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import partial

from grader.english import capitalised
from grader.errors import InputError
from grader.mechanics.exact.solver import solve_exact
from grader.mechanics.queries import MOVEMENTS, Extreme, Field, Indeterminacy, ValueAt
from grader.mechanics.structure import Stretch, Structure, StructureError, X, map_formulas
from grader.notation.tree import ZERO, Sym, div, mul, substitute
from grader.problems.parse.problem_file import Method
from grader.problems.problem import Part, Problem
from grader.problems.solving import solve
from grader.solutions.choosing import METHOD_NAMES, asked_parts, asks_of, default_method, drawn_field
from grader.solutions.energy.unit_load import UnitLoadMethod
from grader.solutions.integration.double_integration import MacaulayMethod, SegmentMethod
from grader.solutions.integration.fourth_order import FourthOrderMethod
from grader.solutions.integration.numerical import NumericalMethod
from grader.solutions.moment_area.theorems import MomentAreaMethod
from grader.solutions.results import sketching
from grader.solutions.results.diagram_steps import diagram_steps
from grader.solutions.results.findings import Findings
from grader.solutions.results.part_steps import formula_step, part_step, search_step
from grader.solutions.results.peaks import CAUSES
from grader.solutions.results.section_parts import cut_steps
from grader.solutions.results.steel_design import RIGIDITY, can_design, design_steps
from grader.solutions.sections.section_work import PLAN as SECTION_PLAN
from grader.solutions.sections.section_work import SectionWork
from grader.solutions.shared.context import UNDECIDED, NotApplicableError, SolutionContext
from grader.solutions.shared.digits import with_printed_digits
from grader.solutions.shared.equilibrium import equilibrium_steps, gap_checks
from grader.solutions.shared.internal_forces import bracket_moment_step
from grader.solutions.shared.method import SolutionMethod, asked_movements
from grader.solutions.shared.opening import abbreviated, opening_lines, tilted_inertias
from grader.solutions.shared.stiffness import rigidity_lines
from grader.solutions.shared.translation import Translation
from grader.solutions.steps import Equation, Line, Step, WorkedSolution
from grader.solutions.superposition.adding_cases import SuperpositionMethod

METHODS: Mapping[Method, type[SolutionMethod]] = {
    "integration": SegmentMethod,
    "macaulay": MacaulayMethod,
    "fourth-order": FourthOrderMethod,
    "moment-area": MomentAreaMethod,
    "superposition": SuperpositionMethod,
    "energy": UnitLoadMethod,
}
_NO_SOLUTION = "no worked solution could be written for this structure. Its keys are not affected."
_STATICS = "Start from statics: find the reactions from equilibrium, and work from them to what is asked."
_TRIAL = (
    "Here the forces or the limits depend on the shape in more than one way, so the shapes must be tried "
    "in order of weight. The first to pass is a {}, and this is its check."
)


def write_solution(
    problem: Problem, part_ids: Collection[str] | None = None, method: Method | None = None
) -> WorkedSolution:
    """The solution of these parts, or by default of all that the problem asks."""
    parts = [problem.part(each) for each in (asked_parts(problem) if part_ids is None else part_ids)]
    parts = [part for part in parts if part.ask or part.claims or drawn_field(part)]
    translation = Translation(problem, solve(problem))
    asks = asks_of(parts, problem.search)
    is_of_section = asks and all(ask.outline and not ask.queries for ask in asks)
    if problem.cut or (is_of_section and not any(map(drawn_field, parts))):
        given = [Equation(Sym(name), value) for name, value in problem.domain.given.items()]
        steps = [_setting_out(list(given)), *cut_steps(SectionWork(translation), parts)]
        return _finished(problem, WorkedSolution(tuple(steps), plan=SECTION_PLAN))
    if problem.structure is None:
        steps = [
            _setting_out(opening_lines(translation)),
            *(formula_step(translation, part) for part in parts),
        ]
        return _finished(
            problem,
            WorkedSolution(tuple(steps), plan="Put the given values into the formula, in matching units."),
        )
    new_context = _context_maker(translation, parts)
    context = new_context()
    if not method and (sketched := _by_eye(context)):
        return _finished(problem, sketched)
    if not _needs_a_method(context):
        try:
            return _finished(problem, _solution(context, None))
        except NotApplicableError:
            raise StructureError(_NO_SOLUTION) from None
    refusals: dict[Method, str] = {}
    for name, kind in _candidates(context, method or default_method(problem), refusals):
        try:
            written = _solution(context, kind(context))
            return _finished(
                problem,
                replace(
                    written, method=name, refusals=refusals, plan=_refused(refusals, name) + written.plan
                ),
            )
        except NotApplicableError as reason:
            refusals[name], context = str(reason), new_context()
        except InputError:
            refusals[name], context = UNDECIDED, new_context()
    raise StructureError(_NO_SOLUTION)


def _context_maker(translation: Translation, parts: Sequence[Part]) -> partial[SolutionContext]:
    """Solves the structure in plain numbers. Each method that is tried starts from a new context."""
    problem, solved, domain = translation.problem, translation.solved, translation.domain
    assert problem.structure and solved.structure
    described = map_formulas(problem.structure, partial(abbreviated, names=tilted_inertias(problem)))
    structure = problem.structure
    if solved.shapes:
        described = structure = solved.structure
    if _is_designed(translation, parts) or not structure.has_stiffness:
        described = structure = _with_letters_for_rigidity(structure)
        domain = replace(domain, free=tuple(dict.fromkeys([*domain.free, RIGIDITY.name])))
    return partial(
        SolutionContext, translation, solve_exact(translation.convert(structure), domain), described, parts
    )


def _is_designed(translation: Translation, parts: Sequence[Part]) -> bool:
    return any(part.shape_limits for part in parts) and can_design(translation)


def _with_letters_for_rigidity(structure: Structure) -> Structure:
    """EI stands for the rigidity at the start. Where the section changes, the rest are multiples of it."""
    first = substitute(structure.members[0].stretches[0].rigidity, {X.name: ZERO})

    def lettered(stretch: Stretch) -> Stretch:
        is_alike = stretch.rigidity == first or len(structure.members) > 1
        return replace(
            stretch, rigidity=RIGIDITY if is_alike else div(mul(RIGIDITY, stretch.rigidity), first)
        )

    members = (
        replace(member, stretches=tuple(map(lettered, member.stretches))) for member in structure.members
    )
    return replace(structure, members=tuple(members))


def _candidates(
    context: SolutionContext, asked: Method, refusals: dict[Method, str]
) -> list[tuple[Method, type[SolutionMethod]]]:
    """The methods to try in turn. Energy is the short way for a frame; Macaulay's suits anything."""
    if not context.equations.is_exact:
        refusals |= {} if asked == "integration" else {asked: "M/EI has no integral in closed form"}
        return [("integration", NumericalMethod)]
    is_frame = any(member.direction != "right" for member in context.described.members)
    names: list[Method] = [asked, "energy" if is_frame else "macaulay", "macaulay", "integration"]
    return [(name, METHODS[name]) for name in dict.fromkeys(names)]


def _refused(refusals: Mapping[Method, str], used: Method) -> str:
    for name, reason in refusals.items():
        return f"{capitalised(METHOD_NAMES[name])} does not apply here: {reason}. Use {METHOD_NAMES[used]}. "
    return ""


def _needs_a_method(context: SolutionContext) -> bool:
    """Whether anything that is asked depends on how the structure deflects."""
    if asked_movements(context):
        return True
    is_drawn = any(drawn_field(part) in ("shear", "moment") for part in context.parts)
    needs_forces = is_drawn or not all(isinstance(query, Indeterminacy) for query in context.queries)
    has_gaps = any(hold.connection.restraint.gap is not None for hold in context.equations.holds)
    return has_gaps or (needs_forces and context.fields.indeterminacy() > 0)


def _by_eye(context: SolutionContext) -> WorkedSolution | None:
    """The solution of a problem that asks only for the deflected shape, if that needs no calculation."""
    if len(context.parts) != 1:
        return None
    (part,) = context.parts
    if drawn_field(part) == "deflection":
        return WorkedSolution(tuple(sketching.shape_steps(context, part)), plan=sketching.PLAN)
    steps = sketching.sketch_steps(context, part) if sketching.sketched_options(part) else None
    return WorkedSolution(tuple(steps), plan=sketching.PLAN) if steps else None


def _solution(context: SolutionContext, method: SolutionMethod | None) -> WorkedSolution:
    translation, findings, queries = context.translation, Findings(context, method), context.queries
    is_designed = _is_designed(translation, context.parts)
    opening = opening_lines(translation)
    if translation.solved.shapes and not is_designed:
        is_asked = any(part.shape_limits for part in context.parts)
        opening.append(
            (_TRIAL if is_asked else "The shape that is chosen is a {}.").format(translation.solved.shapes[0])
        )
    if method and not context.described.has_stiffness:
        opening.append("EI is not given, but the beam is of one material, so its size will cancel.")
    asks = asks_of([p for p in context.parts if not (is_designed and p.shape_limits)], context.problem.search)
    of_section = findings.sections.property_steps(asks, bool(method) and context.described.has_stiffness)
    rigidities = rigidity_lines(context) if method else []
    if of_section and method:
        steps = [_setting_out(opening), *of_section, Step("Flexural rigidity", tuple(rigidities))]
    else:
        steps = [_setting_out(opening + rigidities)]
    steps += method.steps() + gap_checks(context) if method else equilibrium_steps(context, findings.bodies)
    forces = [(CAUSES.get(q.field, q.field), q) for q in queries if isinstance(q, ValueAt | Extreme)]
    curves = {field for field, query in forces if isinstance(query, ValueAt) and query.at == X} - MOVEMENTS
    if "shear" in curves or (
        curves and not any(curve.field == "moment" for curve in context.curves.values())
    ):
        steps += [bracket_moment_step(context, body, "shear" in curves) for body in findings.bodies]
    if context.problem.search:
        steps += [] if method else of_section
        steps.append(search_step(findings, context.problem.search))
    drawn: set[Field | None] = {field for field, query in forces if isinstance(query, Extreme)}
    if {"shear", "moment"} & (drawn | set(map(drawn_field, context.parts))):
        steps += diagram_steps(context)
    steps += of_section if not (method or context.problem.search) else []
    parts = sorted(context.parts, key=lambda part: not part.shape_limits)
    for number, part in enumerate(parts):
        if field := drawn_field(part):
            steps += sketching.shape_steps(context, part) if field == "deflection" else []
        elif is_designed and part.shape_limits:
            steps += design_steps(findings, part)
        else:
            goal = f"{_last_hint(part, method)} {findings.sections.goal(part.asks)}".strip()
            step = replace(part_step(findings, part, parts[:number]), goal=goal)
            is_the_unknown = bool(context.problem.search) and step.lines == steps[-1].lines[-1:]
            steps += [] if is_the_unknown else [step]
    plan = method.plan if method else _STATICS
    return WorkedSolution(tuple(steps), None, plan, {}, context.curves, context.quantities, context.letters)


def _last_hint(part: Part, method: SolutionMethod | None) -> str:
    queries, hints = [query for ask in part.asks for query in ask.queries.values()], []
    for query in (each for each in queries if isinstance(each, ValueAt | Extreme)):
        if isinstance(query, Extreme):
            hints.append(
                "An extreme is at an end, at a jump or kink, or where the derivative is zero: compare those."
            )
        if method and query.field in MOVEMENTS:
            hints.append(method.last_hint)
        elif query.field == "strain_energy":
            hints.append("Write M along each length of the beam, and integrate M²/(2EI).")
        else:
            hints.append("Cut the beam there, and use the equilibrium of the part on one side.")
    return " ".join(dict.fromkeys(hints))


def _setting_out(lines: list[Line]) -> Step:
    return Step("Given", tuple(lines))


def _finished(problem: Problem, solution: WorkedSolution) -> WorkedSolution:
    is_measured = problem.length_unit is not None
    steps = (with_printed_digits(step, is_measured) for step in solution.steps if step.lines)
    return replace(solution, steps=tuple(steps))
