"""Whether a line of a solution would give away the key of a part that is asked."""

from collections.abc import Sequence
from math import isclose

from grader.mechanics.queries import Ask, Field, ValueAt
from grader.mechanics.structure import X
from grader.notation.evaluate import FUNCTIONS, evaluate
from grader.notation.tree import Call, Expr, symbols_in, walk
from grader.problems.problem import Part, Problem
from grader.problems.solving import solve
from grader.solutions.choosing import drawn_field
from grader.solutions.results.peaks import CAUSES
from grader.solutions.shared.translation import Translation
from grader.solutions.steps import Equation, WorkedSolution

_DERIVATIVES: dict[Field, int] = {"slope": 1, "moment": 2, "shear": 3}
"""Which derivative of the deflection each is, EI aside."""
_SAME = 0.01
"""A value this near a key would be marked correct."""


class AskedKeys:
    """The keys of some parts, in the plain numbers of a solution, at one value of each symbol."""

    def __init__(self, problem: Problem, parts: Sequence[Part], solution: WorkedSolution) -> None:
        solved, self._curves = solve(problem), solution.curves
        translation = self._translation = Translation(problem, solved)
        self._point = {name: float(each[1]) for name, each in translation.domain.points(2).items()}
        fields: list[Field] = [field for part in parts if (field := drawn_field(part)) in ("shear", "moment")]
        keys: list[Expr] = []
        for part in parts:
            for ask in part.asks:
                for query in ask.queries.values():
                    if isinstance(query, ValueAt) and query.at == X:
                        fields.append(query.field)
                    else:
                        keys += solved.answers(Ask.of(query))
            keys += solved.answers(part.ask) if part.ask and not part.span else ()
        self._highest_curve = max((_derivative(field) for field in fields), default=-1)
        members = solved.structure.members if solved.structure else ()
        rigidities = [each.rigidity for member in members for each in member.stretches]
        factors = [1.0, *(self._size(translation.convert(each)) for each in rigidities)]
        self._sizes = [self._size(translation.convert(key)) * factor for key in keys for factor in factors]

    def are_given_by(self, equation: Equation) -> bool:
        """Whether it states a key, or EI times one, or a curve that is asked for or an integral of one."""
        if equation.over:
            names = [node.name for node in walk(equation.left) if isinstance(node, Call)]
            curves = [self._curves[name] for name in names if name in self._curves]
            if any(_derivative(curve.field) + curve.order <= self._highest_curve for curve in curves):
                return True
            if equation.over.variable in symbols_in(equation.right):
                return False
        if any(isinstance(node, Call) and node.name not in FUNCTIONS for node in walk(equation.right)):
            return False
        size = self._size(self._translation.convert(equation.right))
        if not size and symbols_in(equation.right) - self._point.keys():
            return False
        return any(isclose(size, each, rel_tol=_SAME) for each in self._sizes)

    def _size(self, expr: Expr) -> float:
        """Its size, with any unknown as zero, since a constant of integration often is."""
        # A rigidity's name counts as one, so that −612/EI is compared with EI times a key.
        unknowns = {name: float(name[:2] in ("EI", "EA", "GJ")) for name in symbols_in(expr)}
        return abs(float(evaluate(expr, unknowns | self._point)))


def _derivative(field: Field) -> int:
    return _DERIVATIVES.get(CAUSES.get(field, field), 0)
