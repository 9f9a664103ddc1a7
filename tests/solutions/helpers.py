"""Checks each equation of a worked solution in numbers, with its curves taken from the finite elements."""

import numpy as np

from grader.mechanics.numeric.solver import solve_numeric
from grader.mechanics.queries import Ask, ValueAt
from grader.mechanics.structure import map_formulas
from grader.notation.dimension import unit_dimension
from grader.notation.domain import Domain
from grader.notation.evaluate import evaluate, magnitude
from grader.notation.printing.plain import plain
from grader.notation.tree import ONE, Call, Num, Sym, Unit, map_children, number, sub, symbols_in, walk
from grader.problems.solving import solve
from grader.solutions.steps import Equation

EXACT, ROUNDED = 1e-6, 2e-4
SHARES = (0.07, 0.29, 0.46, 0.68, 0.93)


def equations_of(steps):
    return [line for step in steps for line in step.lines if isinstance(line, Equation)]


class Checker:
    """Works in the problem's own units of force and length, at one point of its domain."""

    def __init__(self, problem, curves):
        self.curves = curves
        self.force, self.length = (
            evaluate(unit or ONE, {}) for unit in (problem.force_unit, problem.length_unit)
        )
        solved = solve(problem)
        domain = Domain(solved.domain.free, {}, self.in_numbers(solved.domain.assume))
        self.values = {name: float(column[1]) for name, column in domain.points(2).items()}
        self.values |= {
            name: evaluate(self.in_numbers(value), self.values) for name, value in solved.known.items()
        }
        self.structure = self.in_numbers(solved.structure)
        self.solution = self.structure and solve_numeric(self.structure, self.values)

    def in_numbers(self, item):
        def convert(node):
            if not isinstance(node, Unit):
                return map_children(node, convert)
            dimension = unit_dimension(node.name)
            return number(evaluate(node, {}) / self.force**dimension.force / self.length**dimension.length)

        return map_formulas(item, convert)

    def false_equations(self, equations):
        nodes = [node for each in equations for side in (each.left, each.right) for node in walk(side)]
        is_rounded = any(isinstance(node, Num) and node.value.denominator > 1 for node in nodes)
        values = self.with_unknowns(equations)
        return [
            f"{plain(each.left)} = {plain(each.right)}"
            for each in equations
            if not all(
                self.holds(each, point, ROUNDED if is_rounded else EXACT)
                for point in self.points(each, values)
            )
        ]

    def with_unknowns(self, equations):
        """A reaction or a constant has the value that the working first gives it."""
        values = dict(self.values)
        for each in equations:
            is_new = isinstance(each.left, Sym) and each.left.name not in values
            if is_new and symbols_in(each.right) <= self.values.keys():
                values[each.left.name] = evaluate(self.in_numbers(each.right), values)
        return values

    def points(self, equation, values):
        if equation.over is None:
            return [values]
        start, end = evaluate(equation.over.start, values), evaluate(equation.over.end, values)
        return [values | {equation.over.variable: start + share * (end - start)} for share in SHARES]

    def holds(self, equation, point, tolerance):
        difference = self.in_numbers(sub(equation.left, equation.right))
        scale = magnitude(self.filled(difference, point, self.largest), point)
        return abs(evaluate(self.filled(difference, point, self.reading), point)) <= tolerance * scale

    def filled(self, node, point, measure):
        if isinstance(node, Call) and node.name in self.curves:
            return number(measure(self.curves[node.name], evaluate(node.args[0], point), point))
        return map_children(node, lambda child: self.filled(child, point, measure))

    def largest(self, curve, at, point):
        length = evaluate(self.structure.members[curve.member].length, point)
        return float(
            np.abs(
                self.solution.sample(curve.field, curve.member, np.linspace(0.01, 0.99, 30) * length)
            ).max()
        )

    def reading(self, curve, at, point):
        # A position that was shown as a short decimal is meant to be the node that it rounds.
        nodes = self.solution.nodes(curve.member)
        at = next((node for node in nodes if np.isclose(node, at, rtol=5e-5, atol=0)), at)
        side = curve.side
        if curve.end is not None:
            side = "left" if np.isclose(at, evaluate(curve.end, point), rtol=5e-5, atol=0) else "right"
        query = ValueAt(curve.field, curve.member, number(at), side)
        return self.solution.answers(Ask(Sym("q"), {"q": query}))[0]
