"""The section's share of one worked solution: its properties first, and then the lines for each ask."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from grader.mechanics.pieces import BuiltUp
from grader.mechanics.queries import Ask, InternalForces, SectionQuery, with_answers
from grader.mechanics.sections import Section, WideFlange, tapers
from grader.mechanics.structure import map_formulas
from grader.notation.dimension import FORCE, LENGTH, dimension_of
from grader.notation.tree import ZERO, Call, Div, Expr, Sym, Unit, map_children, substitute, symbols_in, walk
from grader.problems.lightest_shape import for_shapes
from grader.problems.section_terms import in_section_terms
from grader.solutions.sections.measures import Measures
from grader.solutions.sections.normal_stresses import NormalStresses, section_modulus_lines
from grader.solutions.sections.properties import LETTERS, PropertySteps
from grader.solutions.sections.shear_stresses import ShearStresses
from grader.solutions.shared.context import Introductions
from grader.solutions.shared.translation import Translation
from grader.solutions.steps import Equation, Line, Step

PLAN = "Find the properties of the section, and then what is asked from them. Keep to one set of units."

_NORMAL = "Use σ = −My/I, with y measured up from the neutral axis, and add N/A if there is an axial force."
_LARGEST = "Compare the stresses at the top and at the bottom, under the largest moment of each sign."
_Q = "Q is the area beyond the level or joint, times the distance of its centroid from the neutral axis."
_GOALS = {
    "section_modulus": "The largest bending stress is M/S, where S = I/c and c reaches the furthest fibre.",
    "normal_stress": _NORMAL,
    "tension": _LARGEST,
    "compression": _LARGEST,
    "neutral_axis_angle": "Write the stress from both moments, and set it to zero.",
    "first_moment": _Q,
    "shear_stress": f"Use τ = VQ/(It), where t is the width at that level. {_Q}",
    "largest_shear_stress": "Use τ = VQ/(It) where Q/t is largest; in a W shape, V over the web's area.",
    "shear_flow": f"Use q = VQ/I. {_Q}",
    "fastener_spacing": f"Find the shear flow q = VQ/I, and share it among the rows of fasteners. {_Q}",
}
_LARGEST_NAMES = {"tension": "sigma_t", "compression": "sigma_c"}
_STRESS_UNITS = {"kip": "ksi", "lb": "psi", "lbf": "psi"}
_STRESS = FORCE / LENGTH**2


class SectionWork:
    def __init__(self, translation: Translation, introductions: Introductions | None = None) -> None:
        self.measures = Measures(translation, introductions)
        self._problem, self._shapes = translation.problem, translation.solved.shapes
        self._properties: dict[Section, PropertySteps] = {}
        self._shown: set[object] = set()

    def outlined(self, ask: Ask) -> Ask:
        """The ask in terms of the section, where it is about one. It then has an outline."""
        return for_shapes(in_section_terms(self._problem, ask), self._shapes, self._problem.domain)

    def goal(self, asks: Iterable[Ask]) -> str:
        """How to get from the properties and the forces to what is asked."""
        quantities = (query.quantity for ask in asks for query in self.outlined(ask).section_queries.values())
        return " ".join(dict.fromkeys(_GOALS[each] for each in quantities if each in _GOALS))

    def property_steps(self, asks: Iterable[Ask], for_rigidity: bool = False) -> list[Step]:
        """The steps for each property that the asks need, or with `for_rigidity` that EI does."""
        wanted: dict[Section, dict[str, None]] = {}
        for section in self._problem.sections if for_rigidity else ():
            if isinstance(section, BuiltUp) and not tapers(section):
                wanted[section] = {"inertia": None}
        for query in (query for ask in asks for query in self.outlined(ask).section_queries.values()):
            wanted.setdefault(query.section, {}).update(dict.fromkeys(_properties_for(query)))
        steps = []
        for number, (section, names) in enumerate(wanted.items(), 1):
            title = f": section {number}" * (len(wanted) > 1)
            self._properties[section] = PropertySteps(self.measures, section, title)
            steps += self._properties[section].steps(names)
        return steps

    def lines(self, ask: Ask, forces: Mapping[str, Expr], unit: Expr | None) -> list[Line]:
        """The lines for an outlined ask, given the value of each of its queries to the beam."""
        lines, arithmetic = self.terms(ask, forces, unit)
        if not _is_one_quantity(ask):
            lines.append(Equation(arithmetic, self.measures.show(arithmetic, unit)))
        return [*lines, *self._figures(ask, forces, unit)]

    def terms(
        self, ask: Ask, forces: Mapping[str, Expr], unit: Expr | None = None
    ) -> tuple[list[Line], Expr]:
        """The lines for each section query, and the outline with their values in it."""
        measures, lines = self.measures, list[Line]()
        is_alone = _is_one_quantity(ask)

        def visit(node: Expr) -> Expr:
            if (
                isinstance(node, Call)
                and node.name == "abs"
                and symbols_in(node).isdisjoint(ask.section_queries)
            ):
                return measures.size(substitute(node.args[0], forces))
            if _is_bending_stress(node, ask):
                quotient = map_children(node, visit)
                own_unit = unit if is_alone else self._usual_unit(quotient, unit)
                lines.extend(measures.once("The largest bending stress is M/S."))
                lines.extend(measures.worked(measures.name("sigma_max"), quotient, own_unit))
                return measures.show(quotient, own_unit)
            if isinstance(node, Sym) and node.name not in ask.section_queries:
                return measures.show(forces[node.name]) if node.name in forces else measures.fill(node)
            if not (isinstance(node, Sym) or _is_largest_of(node, ask)):
                return map_children(node, visit)
            names = [each.name for each in walk(node) if isinstance(each, Sym)]
            queries = {name: _loaded(ask.section_queries[name], forces) for name in names}
            value = substitute(
                node, {name: measures.formulas(q.section).answer(q) for name, q in queries.items()}
            )
            is_asked = node == ask.outline
            own_unit = unit if is_asked else self._usual_unit(value, unit)
            lines.extend(self._derived(list(queries.values()), value, own_unit, is_asked))
            return measures.show(value, own_unit)

        assert ask.outline is not None
        arithmetic = visit(ask.outline)
        return [*self._cut_forces(ask), *lines], arithmetic

    def _cut_forces(self, ask: Ask) -> list[Line]:
        """At a cut, the forces that the ask uses, in the units of the section."""
        cut, queries, lines = self._problem.cut, ask.section_queries.values(), list[Line]()
        if cut is None:
            return []
        used = {key for q in queries for key, force in vars(q.forces).items() if force not in (ZERO, None)}
        if any(query.quantity == "section_modulus" for query in queries):
            used.add("moment")
        for key, letter in {"moment": "M", "lateral_moment": "M_y", "shear": "V", "axial_force": "N"}.items():
            force = getattr(cut.forces, key)
            if key in used and force not in (ZERO, None) and key not in self._shown:
                self._shown.add(key)
                name = force if isinstance(force, Sym) else self.measures.name(letter)
                worked = self.measures.worked(name, self.measures.fill(force))
                lines += worked if len(worked) > 1 or name != force else []
        return lines

    def _usual_unit(self, value: Expr, unit: Expr | None) -> Expr | None:
        filled = self.measures.fill(value)
        return None if symbols_in(filled) or dimension_of(filled, {}) != _STRESS else self._stress_unit(unit)

    def _stress_unit(self, unit: Expr | None) -> Expr | None:
        """The part's own unit if that is one of stress, and else MPa, psi or ksi."""
        if self._problem.section_unit is None:
            return None
        if unit is not None and dimension_of(unit, {}) == _STRESS:
            return unit
        return Unit(_STRESS_UNITS.get(getattr(self._problem.force_unit, "name", ""), "MPa"))

    def _derived(
        self, queries: Sequence[SectionQuery], value: Expr, unit: Expr | None, is_asked: bool
    ) -> list[Line]:
        measures, lines, quantity = self.measures, list[Line](), queries[-1].quantity
        if quantity in _LARGEST_NAMES:
            for query in queries:
                lines += self._outermost(query, unit)
            kinds = {query.quantity for query in queries}
            stem, note = (
                (_LARGEST_NAMES[quantity], f"the largest {quantity}")
                if len(kinds) == 1
                else ("sigma_max", "the largest in size")
            )
            return [*lines, *measures.worked(measures.name(stem), measures.show(value, unit), unit, note)]
        for query in queries:
            key = (query, measures.unknown)
            if key not in self._shown or (is_asked and query.quantity not in LETTERS):
                lines += self._of_one(query, unit, is_asked)
            self._shown.add(key)
        if len(queries) > 1:
            stem = "q_max" if quantity == "shear_flow" else "tau_max"
            lines += measures.worked(
                measures.name(stem), measures.show(value, unit), unit, "the largest of these"
            )
        return lines

    def _outermost(self, query: SectionQuery, unit: Expr | None) -> list[Line]:
        measures, forces = self.measures, query.forces
        key = (query.section, measures.fill(forces), query.pieces)
        if key in self._shown or not any(measures.sign(each) != 0 for each in vars(forces).values() if each):
            return []
        self._shown.add(key)
        stresses = NormalStresses(measures, query.section, forces, unit)
        where: list[Line] = [] if self._problem.cut else [f"Where M = {measures.words(forces.moment)}:"]
        return [*stresses.rule(), *self._resolved(forces), *where, *stresses.outermost(query.pieces)]

    def _resolved(self, forces: InternalForces) -> list[Line]:
        """For a tilted section, the moment about each of its own axes."""
        stretches = [stretch for member in self._problem.members for stretch in member.stretches]
        if not (
            forces.lateral_moment and any(each and each.tilt for each in (self._problem.cut, *stretches))
        ):
            return []
        parts = (self.measures.words(each) for each in (forces.moment, forces.lateral_moment))
        return self.measures.once(
            "About the section's own axes, the moments are M cos(tilt) = {} and M sin(tilt) = {}.".format(
                *parts
            )
        )

    def _of_one(self, query: SectionQuery, unit: Expr | None, is_asked: bool) -> list[Line]:
        measures, section = self.measures, query.section
        if query.quantity in LETTERS:
            name = self._properties[section].names.get(query.quantity)
            if name and not is_asked:
                return []
            value = measures.show(measures.formulas(section).answer(query))
            return measures.worked(
                name or measures.name(LETTERS[query.quantity]), value, unit, "" if name else "by symmetry"
            )
        if query.quantity == "section_modulus":
            return section_modulus_lines(measures, section, unit)
        if query.quantity in ("normal_stress", "neutral_axis_angle"):
            normal = NormalStresses(measures, section, query.forces, unit)
            return [
                *self._resolved(query.forces),
                *(normal.at(query) if query.quantity == "normal_stress" else normal.angle()),
            ]
        shear = ShearStresses(measures, section, query.forces.shear)
        if query.quantity == "first_moment":
            return shear.first_moment(query, unit)
        if query.quantity == "shear_flow":
            return shear.flow(query, unit)
        if query.quantity != "fastener_spacing":
            return shear.stress(query, unit)
        flow = replace(query, quantity="shear_flow", strength=ZERO, rows=SectionQuery.rows)
        is_known = (flow, measures.unknown) in self._shown
        return [*([] if is_known else shear.flow(flow, None)), *shear.spacing(query, unit)]

    def _figures(self, ask: Ask, forces: Mapping[str, Expr], unit: Expr | None) -> list[Line]:
        """The distribution of each stress that the ask is about, the first time that it comes up."""
        measures, figures = self.measures, list[Line]()
        for query in (_loaded(each, forces) for each in ask.section_queries.values()):
            if query.quantity == "section_modulus":
                moments = [
                    forces[name]
                    for name, each in ask.queries.items()
                    if getattr(each, "field", "") == "moment"
                ]
                moments += (
                    [self._problem.cut.forces.moment]
                    if self._problem.cut and not isinstance(ask.outline, Sym)
                    else []
                )
                query = replace(query, quantity="normal_stress", forces=InternalForces(*moments[:1]))
            is_shear = query.quantity in ("shear_stress", "largest_shear_stress")
            is_drawn = is_shear or query.quantity in ("normal_stress", "neutral_axis_angle", *_LARGEST_NAMES)
            key = ("figure", query.section, measures.fill(query.forces))
            if (
                not is_drawn
                or key in self._shown
                or not any(measures.sign(f) != 0 for f in vars(query.forces).values() if f)
            ):
                continue
            self._shown.add(key)
            own_unit = self._stress_unit(unit)
            if is_shear:
                figures += ShearStresses(measures, query.section, query.forces.shear).figure(own_unit)
            else:
                figures.append(
                    NormalStresses(measures, query.section, query.forces, own_unit).figure(own_unit)
                )
        return [measures.fill(figure) for figure in figures]


def _properties_for(query: SectionQuery) -> list[str]:
    if query.quantity in LETTERS:
        return [query.quantity]
    is_from_table = isinstance(query.section, WideFlange) and query.quantity in (
        "section_modulus",
        "largest_shear_stress",
    )
    if query.quantity == "first_moment" or is_from_table:
        return ["centroid"] * (not is_from_table)
    wanted = ["centroid", "inertia"] + ["area"] * (query.forces.axial_force != ZERO)
    return wanted + ["lateral_inertia", "product_of_inertia"] * (query.forces.lateral_moment is not None)


def _loaded(query: SectionQuery, forces: Mapping[str, Expr]) -> SectionQuery:
    return replace(query, forces=map_formulas(query.forces, lambda each: with_answers(each, forces)))


def _is_one_quantity(ask: Ask) -> bool:
    outline = ask.outline
    return isinstance(outline, Sym) or _is_largest_of(outline, ask) or _is_bending_stress(outline, ask)


def _is_bending_stress(node: Expr | None, ask: Ask) -> bool:
    """Whether it is |M|/S."""
    match node:
        case Div(Call("abs", _), Sym(name)) if name in ask.section_queries:
            return ask.section_queries[name].quantity == "section_modulus"
    return False


def _is_largest_of(node: Expr | None, ask: Ask) -> bool:
    """Whether it is the largest of one quantity over several sections or forces."""
    if not (isinstance(node, Call) and node.name == "max"):
        return False
    queries = [ask.section_queries.get(each.name) if isinstance(each, Sym) else None for each in node.args]
    kinds = {each and each.quantity for each in queries}
    return kinds <= {*_LARGEST_NAMES} or kinds in ({"shear_stress"}, {"shear_flow"})
