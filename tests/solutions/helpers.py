"""Checks that each printed line of a solution holds, with its curves taken from the finite elements."""

import os
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

import numpy as np

from grader.library.finding import parse_problem
from grader.mechanics.actions import action_names
from grader.mechanics.numeric.solver import solve_numeric
from grader.mechanics.queries import Ask, ValueAt
from grader.mechanics.structure import map_formulas
from grader.notation.dimension import first_unit, has_units, unit_dimension
from grader.notation.domain import Domain
from grader.notation.evaluate import FUNCTIONS, evaluate, magnitude
from grader.notation.printing.plain import plain
from grader.notation.tree import ONE, Call, Num, Sym, Unit, map_children, number, sub, symbols_in, walk
from grader.problems.cache import digest
from grader.problems.keys import key_of
from grader.problems.section_terms import in_section_terms
from grader.problems.solving import solve
from grader.solutions.chains import EquationChain, chained
from grader.solutions.shared.context import DISAGREES, UNDECIDED
from grader.solutions.stages import Stage, stages_of
from grader.solutions.steps import Equation
from grader.solutions.worked import worked_solution
from grader.solutions.writing import METHODS, write_solution

EVERY_METHOD = bool(os.environ.get("EVERY_METHOD"))
"""Tries every method on everything, which takes minutes."""
EXACT, ROUNDED = 1e-6, 2e-5
LAST_DIGIT = 1.1e-5
"""One unit in the sixth figure."""
SHARES = np.array([0.07, 0.29, 0.46, 0.68, 0.93])
GAUSS_POINTS, GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(40)


def equations_of(steps):
    """An equation `follows` only where it is printed on the line of the one before it."""
    return [
        replace(line, follows=line.follows and isinstance(before, Equation))
        for step in steps
        for before, line in pairwise([None, *step.lines])
        if isinstance(line, Equation)
    ]


def faults(problem, method=None, parts=None):
    """Everything that is wrong with a problem's solution by a method."""
    stages = [stage for stage in stages_of(problem, parts) if isinstance(stage, Stage)]
    if len(stages) == 1 and stages[0].problem is problem:
        # The cached solution is the one that is shown, and other tests share it.
        return _faults_in(worked_solution(problem, parts, method), problem, stages[0].parts)
    return [
        fault
        for stage in stages
        for fault in _faults_in(
            write_solution(stage.problem, stage.parts, method), stage.problem, stage.parts
        )
    ]


def _faults_in(solution, problem, parts):
    checker, equations = Checker(problem, solution), equations_of(solution.steps)
    return [
        *(
            f"{name}: {reason}"
            for name, reason in solution.refusals.items()
            if reason in (DISAGREES, UNDECIDED)
        ),
        *checker.false_equations(equations),
        *checker.bad_arithmetic(equations),
        *checker.keys_not_reached(equations, parts),
    ]


def in_numbers(item, problem):
    """With each unit as a number of the problem's own units."""
    force, length = (evaluate(unit or ONE, {}) for unit in (problem.force_unit, problem.length_unit))

    def convert(node):
        if not isinstance(node, Unit):
            return map_children(node, convert)
        dimension = unit_dimension(node.name)
        return number(evaluate(node, {}) / force**dimension.force / length**dimension.length)

    return map_formulas(item, convert)


def without_units(node):
    return ONE if isinstance(node, Unit) else map_children(node, without_units)


@lru_cache(maxsize=2)
def by_finite_elements(problem):
    """One point of the problem's domain, with the structure and its solution there."""
    solved = solve(problem)
    domain = Domain(solved.domain.free, {}, in_numbers(solved.domain.assume, problem))
    values = {name: float(column[1]) for name, column in domain.points(2).items()}
    values |= {name: evaluate(in_numbers(value, problem), values) for name, value in solved.known.items()}
    structure = in_numbers(solved.structure, problem)
    if structure and not structure.has_stiffness:
        values["EI"] = evaluate(structure.members[0].stretches[0].rigidity, values | {"x": 0.0})
    return values, structure, structure and solve_numeric(structure, values)


class Checker:
    """Works in the problem's own units of force and length, at one point of its domain."""

    def __init__(self, problem, solution):
        self.problem, self.curves, self.quantities = problem, solution.curves, solution.quantities
        self.given, self.structure, self.elements = by_finite_elements(problem)
        self.values, self.functions, self.sizes, self.peaks = {}, {}, {}, {}

    def false_equations(self, equations):
        nodes = [node for each in equations for side in (each.left, each.right) for node in walk(side)]
        is_rounded = any(isinstance(node, Num) and node.value.denominator > 1 for node in nodes)
        self.define(equations)
        false = [text(each) for each in equations if not self.holds(each, ROUNDED if is_rounded else EXACT)]
        # A unit load's moment is known to no solver. It is checked by the integral that it is a factor of.
        integrands = [node.args[0] for node in nodes if isinstance(node, Call) and node.name == "integral"]
        factors = {node for each in integrands for node in walk(each)}
        used = {name: formula for name, (_, formula) in self.functions.items() if name.startswith("m_")}
        return false + [
            f"{name} is in no integral" for name, formula in used.items() if formula not in factors
        ]

    def define(self, equations):
        """A symbol or a function that no solver knows has the value that the working first gives it."""
        self.values, self.functions = dict(self.given), {}
        for _ in range(3):
            for name, ask in self.quantities.items():
                if (
                    name not in self.values
                    and symbols_in(ask.formula) - ask.queries.keys() <= self.values.keys()
                ):
                    self.values[name] = self.elements.answers(map_formulas(ask, self.snapped))[0]
                    self.sizes[name] = max(self.size_of(query) for query in ask.queries.values())
            for each in equations:
                left, needs = each.left, free_symbols(each.right) - self.values.keys()
                if isinstance(left, Sym) and left.name not in self.values and not needs:
                    self.values[left.name] = self.value(each.right, self.values)
                elif isinstance(left, Call) and each.over and left.name not in (*self.curves, *FUNCTIONS):
                    self.functions.setdefault(left.name, (each.over.variable, each.right))

    def snapped(self, at):
        """A position that was shown as a short decimal is meant to be the node that it rounds."""
        if symbols_in(at) - self.given.keys():
            return at
        value = evaluate(at, self.given)
        nodes = [
            node for member in range(len(self.structure.members)) for node in self.elements.nodes(member)
        ]
        return number(next((node for node in nodes if np.isclose(node, value, rtol=1e-5, atol=0)), value))

    def holds(self, equation, tolerance):
        point, difference = dict(self.values), sub(equation.left, equation.right)
        if free_symbols(difference) - point.keys() - {equation.over and equation.over.variable}:
            return False
        if equation.over:
            start, end = (evaluate(each, point) for each in (equation.over.start, equation.over.end))
            point[equation.over.variable] = start + SHARES * (end - start)
        tree, values = self.filled(difference, point, self.largest)
        sizes = {name: max(size, abs(point[name])) for name, size in self.sizes.items()}
        scale = magnitude(tree, values | sizes)
        return bool(np.all(abs(self.value(difference, point)) <= tolerance * scale))

    def bad_arithmetic(self, equations):
        """Where one side of a line, worked out as it is printed, does not give the next."""
        found, structure, search = [], self.problem.structure, self.problem.search
        of_beam = {
            *self.quantities,
            *(action_names(structure) if structure else ()),
            search and in_section_terms(self.problem, search.residual).outline is None and search.unknown,
        }
        for chain in chained(equations):
            assert isinstance(chain, EquationChain)
            sides = [chain.first, *(side for _, side in chain.rest)]
            for (first, second), (sign, _) in zip(pairwise(sides), chain.rest, strict=True):
                if sign == "=" and not chain.over and not self.comes_to(first, second):
                    found.append(f"{plain(first)} does not come to {plain(second)}")
            # What belongs to the section is worked in the section's own units.
            is_of_beam = not isinstance(chain.first, Sym) or chain.first.name in of_beam
            if (
                self.problem.structure
                and is_of_beam
                and self.is_converted(sides[-1])
                and not has_units(sides[-2])
            ):
                found.append(f"no conversion is shown for {plain(sides[-1])}")
        return found

    def comes_to(self, first, second):
        nodes = [node for side in (first, second) for node in walk(side)]
        is_arithmetic = not any(isinstance(node, Call) and node.name not in FUNCTIONS for node in nodes)
        if not is_arithmetic or (symbols_in(first) | symbols_in(second)) - set(self.problem.domain.free):
            return True
        if has_units(first) != has_units(second):
            first, second = without_units(first), without_units(second)
        one, other = self.value(first, self.given), self.value(second, self.given)
        allowed = abs(other) or magnitude(in_numbers(first, self.problem), self.given)
        return abs(one - other) <= LAST_DIGIT * allowed

    def is_converted(self, side):
        """Whether its number would be another in the units of the working."""
        if first_unit(side) in (None, Unit("deg")) or symbols_in(side) - self.given.keys():
            return False
        return not np.isclose(
            self.value(side, self.given), evaluate(without_units(side), self.given), rtol=1e-4
        )

    def keys_not_reached(self, equations, parts=None):
        missed = []
        for part in self.problem.parts if parts is None else map(self.problem.part, parts):
            key = key_of(self.problem, part).value
            if key is None or not part.ask:
                continue
            point = dict(self.values)
            if variable := part.context.variable:
                start, end = (self.value(each, point) for each in (variable.start, variable.end))
                point[variable.name] = start + SHARES * (end - start)
            true = self.value(key, point)
            results = (each.right for each in equations[::-1] if not free_symbols(each.right) - point.keys())
            if not any(
                np.allclose(self.value(each, point), true, rtol=0, atol=1e-4 * np.max(abs(true)))
                for each in results
            ):
                missed.append(f"the key of {part.id} is not reached")
        return missed

    def value(self, expr, point):
        return evaluate(*self.filled(expr, point, self.reading))

    def filled(self, expr, point, measure):
        """The tree with a symbol in place of each curve and integral, and the values of all its symbols."""
        values = dict(point)

        def visit(node):
            if not isinstance(node, Call) or node.name in FUNCTIONS:
                return map_children(node, visit)
            if node.name == "integral":
                value = self.integral(node, point, measure)
            elif node.name in self.functions:
                variable, formula = self.functions[node.name]
                value = self.value(formula, point | {variable: self.value(node.args[0], point)})
            else:
                value = measure(self.curves[node.name], self.value(node.args[0], point))
            values[f"#{len(values)}"] = value
            return Sym(f"#{len(values) - 1}")

        return visit(in_numbers(expr, self.problem)), values

    def integral(self, node, point, measure):
        integrand, variable, *ends = node.args
        start, end = (np.asarray(self.value(each, point), dtype=float)[..., None] for each in ends)
        # Crowding the points towards the ends copes with a root there, as where a taper comes to nothing.
        angle = (GAUSS_POINTS + 1) * np.pi / 2
        xs, weights = (
            start + (end - start) * (1 - np.cos(angle)) / 2,
            GAUSS_WEIGHTS * np.sin(angle) * np.pi / 4,
        )
        tree, values = self.filled(integrand, point | {variable.name: xs}, measure)
        heights = evaluate(tree, values) if measure == self.reading else magnitude(tree, values)
        return np.sum(heights * weights * (end - start), axis=-1)

    def size_of(self, query):
        if not hasattr(query, "field"):
            return 0
        length = evaluate(self.structure.members[query.member].length, self.given)
        key = query.field, query.member
        if key not in self.peaks:
            self.peaks[key] = np.abs(self.elements.sample(*key, np.linspace(0.01, 0.99, 30) * length)).max()
        return self.peaks[key]

    def largest(self, curve, at):
        if curve.order > 2:
            length = evaluate(self.structure.members[curve.member].length, self.given)
            return 100 * self.size_of(ValueAt("curvature", curve.member, ONE)) / length ** (curve.order - 2)
        return self.size_of(ValueAt(self.field_of(curve)[0], curve.member, ONE))

    def field_of(self, curve):
        """The field that a function is, and its sign. An upright's slope is minus the derivative of u."""
        if not curve.order:
            return curve.field, 1
        sign = (-1 if curve.leftward else 1) ** curve.order * (
            -1 if curve.field == "horizontal_deflection" else 1
        )
        return "slope" if curve.order == 1 else "curvature", sign

    def reading(self, curve, at):
        field, sign = self.field_of(curve)
        xs = evaluate(curve.origin, self.values) + (-at if curve.leftward else at)
        if np.ndim(xs):
            return sign * self.along(field, curve.member, xs, max(curve.order - 2, 0))
        place, side = self.snapped(number(xs)), curve.side
        if curve.between:
            side = (
                "left"
                if np.isclose(xs, evaluate(curve.between[1], self.values), rtol=2e-5, atol=0)
                else "right"
            )
        return (
            sign * self.elements.answers(Ask(Sym("q"), {"q": ValueAt(field, curve.member, place, side)}))[0]
        )

    def along(self, field, member, xs, derivatives):
        if not derivatives:
            return self.elements.sample(field, member, xs.ravel()).reshape(xs.shape)
        step = 2e-4 * evaluate(self.structure.members[member].length, self.given)
        after, before = (self.along(field, member, xs + way * step, derivatives - 1) for way in (1, -1))
        return (after - before) / (2 * step)


def free_symbols(expr):
    if isinstance(expr, Call) and expr.name == "integral":
        integrand, variable, start, end = expr.args
        return free_symbols(integrand) - {variable.name} | symbols_in(start) | symbols_in(end)
    found = {expr.name} if isinstance(expr, Sym) else set()
    map_children(expr, lambda child: found.update(free_symbols(child)) or child)
    return found


def text(equation):
    return f"{plain(equation.left)} = {plain(equation.right)}"


def about(structure, queries):
    """A problem with a part for each query, for a structure that no file describes."""
    model = parse_problem("{format: 1, id: random, parts: [{id: one, ask: '1'}]}")
    asks = [Ask(Sym("q"), {"q": query}) for query in queries]
    parts = tuple(replace(model.parts[0], id=f"part{n}", ask=ask) for n, ask in enumerate(asks))
    return replace(model, structure=structure, parts=parts, fingerprint=digest(repr(structure), repr(asks)))


def in_turn(place, without=None):
    methods = [each for each in METHODS if each != without]
    return methods if EVERY_METHOD else [methods[place % len(methods)]]
