"""Choosing a steel shape as a designer does: the property that each limit calls for, and then the table."""

from dataclasses import dataclass, replace

from grader.english import series
from grader.mechanics.exact.algebra.signs import sign
from grader.mechanics.queries import Extreme, Field, ValueAt
from grader.mechanics.sections import WideFlange
from grader.mechanics.steel_shapes import is_metric, lightest_first, weight_of
from grader.mechanics.structure import Distributed, Restraint, Stretch
from grader.notation.evaluate import evaluate
from grader.notation.printing.pretty import pretty
from grader.notation.tree import ZERO, Call, Expr, Sym, Unit, div, mul, power, sub
from grader.problems.display import in_working_units
from grader.problems.lightest_shape import unchosen_shape
from grader.problems.problem import Part, Problem
from grader.problems.question import Claim
from grader.problems.solving import Solved
from grader.solutions.results.findings import Findings
from grader.solutions.results.peaks import CAUSES
from grader.solutions.shared.translation import Translation, as_following
from grader.solutions.steps import Equation, Line, Step

RIGIDITY = Sym("EI")
"""Stands for the beam's rigidity until the shape is chosen."""


@dataclass(frozen=True)
class _Property:
    """The property of a shape that a quantity is inversely proportional to."""

    attribute: str
    symbol: str
    power: int
    """Of length."""
    title: str
    rule: str


_INERTIA = _Property("inertia", "I", 4, "Stiffness", "It falls as I rises, so this limit sets the least I.")
_PROPERTIES: dict[Field, _Property] = {
    "stress": _Property(
        "section_modulus",
        "S",
        3,
        "Bending stress",
        "The stress is M/S, so this limit sets the least section modulus.",
    ),
    "shear_stress": _Property(
        "shear_area",
        "A_w",
        2,
        "Shear stress",
        "The average stress in the web is V/A_w, so this limit sets its least area.",
    ),
    "deflection": _INERTIA,
    "slope": _INERTIA,
}


def can_design(translation: Translation) -> bool:
    """Whether each limit sets one property of the shape, as it does unless the shape changes the forces."""
    problem, solved = translation.problem, translation.solved
    if not solved.shapes or solved.structure is None or len(solved.structure.members) > 1 or problem.search:
        return False
    (member,) = solved.structure.members
    restraints = {each for support in member.supports for each in (support.vertical, support.rotation)}
    return (
        len(member.stretches) == 1
        and member.stretches[0].tilt is None
        and restraints <= {None, Restraint()}
        and not any(isinstance(load, Distributed) and load.self_weight for load in member.loads)
        and all(_limit(claim) for part in problem.parts if part.shape_limits for claim in part.claims)
    )


def _limit(claim: Claim) -> tuple[ValueAt | Extreme, Expr] | None:
    """The quantity whose size a claim limits, and the limit; None for a claim of any other form."""
    if len(claim.margin.queries) != 1:
        return None
    ((placeholder, query),) = claim.margin.queries.items()
    size = Call("abs", (Sym(placeholder),))
    terms = getattr(claim.margin.formula, "terms", (ZERO,))
    if not isinstance(query, ValueAt | Extreme) or query.field not in _PROPERTIES:
        return None
    return (query, terms[0]) if claim.margin.formula == sub(terms[0], size) else None


def design_steps(findings: Findings, part: Part) -> list[Step]:
    """A step for each limit, and one that picks the shape."""
    steps, needs = [], []
    for claim in part.claims:
        limit = _limit(claim)
        assert limit is not None
        step, need = _requirement(findings, *limit)
        steps.append(step)
        needs.append((_PROPERTIES[limit[0].field], need))
    return [*steps, _choice(findings.context.translation, part, needs)]


def _requirement(findings: Findings, query: ValueAt | Extreme, allowed: Expr) -> tuple[Step, Expr]:
    context, translation, needed = findings.context, findings.context.translation, _PROPERTIES[query.field]
    found = findings.of(translation.convert(replace(query, field=CAUSES.get(query.field, query.field))))
    size, resisting = found.value * (sign(found.value) or 1), translation.solved.fill(allowed)
    force_unit = translation.unit(1, needed.power - 2)
    if needed is _INERTIA:
        modulus = _stretch(translation.solved).modulus
        assert modulus is not None
        size, resisting = size * context.algebra.leaf(RIGIDITY), mul(modulus, resisting)
        force_unit = translation.unit(1, 3 if query.field == "deflection" else 2)
    demand = div(mul(context.write(size), force_unit), resisting)
    name = Sym(context.fresh(f"{needed.symbol.partition('_')[0]}_req"))
    lines = (
        *found.in_full(context),
        f"The {query.field.replace('_', ' ')} may be at most {pretty(allowed)}. {needed.rule}",
        Equation(name, demand),
        *as_following(translation.stated(name, demand, _table_unit(needed, context.problem))),
    )
    what = {"stress": "bending moment", "shear_stress": "shear"}.get(
        query.field, f"{query.field}, in terms of EI"
    )
    return Step(
        needed.title, lines, f"Find the largest {what}, and from it the least {needed.symbol}."
    ), demand


def _choice(translation: Translation, part: Part, needs: list[tuple[_Property, Expr]]) -> Step:
    stretch, problem = _stretch(translation.solved), translation.problem
    shape = stretch.section
    assert isinstance(shape, WideFlange)

    def has(each: WideFlange, needed: _Property) -> str:
        value = in_working_units(getattr(each, needed.attribute), problem, _table_unit(needed, problem))
        return f"{needed.symbol} = {pretty(value)}"

    def lacks(each: WideFlange) -> list[_Property]:
        return [
            one for one, least in needs if evaluate(getattr(each, one.attribute), {}) < evaluate(least, {})
        ]

    properties = list(dict.fromkeys(needed for needed, _ in needs))
    lines: list[Line] = [
        "Go up the table of W shapes by weight, and take the first that has enough of each property.",
        f"A {shape.name} has {series([has(shape, each) for each in properties])}.",
    ]
    lighter = [each for each in lightest_first(_among(problem)) if weight_of(each) < weight_of(shape)]
    if lighter:
        nearest = max(
            lighter,
            key=lambda each: min(
                float(evaluate(div(getattr(each, one.attribute), least), {})) for one, least in needs
            ),
        )
        lines.append(
            f"Of the lighter shapes a {nearest.name} comes nearest, but it has only "
            f"{series([has(nearest, each) for each in lacks(nearest)])}."
        )
    lines += translation.converted(RIGIDITY, stretch.rigidity) if stretch.has_stiffness else []
    lines.append(f"Use a {' or a '.join(translation.solved.shapes)}.")
    return Step(
        part.prompt,
        tuple(lines),
        "In the table of W shapes, find the lightest that has enough of each property.",
    )


def _stretch(solved: Solved) -> Stretch:
    assert solved.structure is not None
    return solved.structure.members[0].stretches[0]


def _table_unit(needed: _Property, problem: Problem) -> Expr:
    """That of the names which the shapes go by."""
    return power(Unit("mm" if any(map(is_metric, _among(problem)[:1])) else "in"), needed.power)


def _among(problem: Problem) -> tuple[str, ...]:
    unchosen = unchosen_shape(problem)
    return unchosen.among if unchosen else ()
