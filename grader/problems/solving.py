"""A problem put to the exact solver. Importing this is slow, and marking with cached keys never does."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import cast

from grader.errors import InputError
from grader.files.documents import LocatedError
from grader.mechanics.exact.algebra.brackets import macaulay
from grader.mechanics.exact.algebra.signs import UndecidedError
from grader.mechanics.exact.algebra.textbook import simplify
from grader.mechanics.exact.search import find_unknown
from grader.mechanics.exact.solver import ExactSolution, solve_exact
from grader.mechanics.queries import Ask, CurveSegment, Extreme, ValueAt, with_answers
from grader.mechanics.structure import Described, Structure, StructureError, X, map_formulas
from grader.notation.domain import Domain
from grader.notation.evaluate import evaluate
from grader.notation.tree import ONE, Expr, Sym, add, div, mul, number, sub, substitute
from grader.problems.display import in_working_units
from grader.problems.lightest_shape import for_shapes, lightest_shape
from grader.problems.parametric.answers import ExtremeOfCurve, ParametricAnswer
from grader.problems.problem import Part, Problem
from grader.problems.quantities import QUANTITIES


@dataclass(frozen=True, eq=False)
class Solved:
    """A structure in the free symbols alone: givens, any unknown and any chosen shape are filled in."""

    structure: Structure | None
    domain: Domain
    known: Mapping[str, Expr]
    solution: ExactSolution | None
    shapes: tuple[str, ...] = ()
    is_parametric: bool = False
    roots: tuple[Expr, ...] = ()
    """The value of the unknown at which each limit under `find` is just met."""
    governing: tuple[int, ...] = ()

    def fill(self, item: Described) -> Described:
        filled = _fill(item, self.known)
        return (
            cast(Described, for_shapes(filled, self.shapes, self.domain))
            if isinstance(filled, Ask)
            else filled
        )

    def with_structure(self, structure: Structure) -> "Solved":
        """Another structure, solved in the same symbols. Any unknown or shape stays as it was found."""
        return replace(self, structure=structure, solution=solve_exact(structure, self.domain))

    def answers(self, ask: Ask) -> tuple[Expr, ...]:
        ask = self.fill(ask)
        self._check_stiffness(ask)
        return self.solution.answers(ask) if self.solution else (simplify(ask.formula, self.domain),)

    def segments(self, part: Part) -> list[CurveSegment]:
        assert self.solution and part.ask and part.span
        span = self.fill(part.span)
        self._check_stiffness(part.ask)
        return self.solution.segments(self.fill(part.ask), span.member, span.start, span.end)

    def values(self, part: Part) -> tuple[Expr, ...]:
        assert part.ask is not None
        return (self._curve(part),) if part.span else self.answers(part.ask)

    def parametric_answer(self, part: Part, *label: str) -> ParametricAnswer:
        """The part's answer, with what depends on sizes (an extreme, an `abs`) left until they are known."""
        if not self.is_parametric or part.span:
            return ParametricAnswer(self.values(part), label=label)
        assert part.ask is not None
        ask = self.fill(part.ask)
        self._check_stiffness(ask)
        found: dict[str, Expr] = {}
        extremes: dict[Extreme, str] = {}
        for name, query in ask.queries.items():
            if isinstance(query, Extreme):
                found[name] = Sym(extremes.setdefault(query, name))
            else:
                (found[name],) = self.answers(Ask.of(query))
        curves = {name: self._curve_of(extreme) for extreme, name in extremes.items()}
        return ParametricAnswer((with_answers(ask.formula, found),), curves, label)

    def _check_stiffness(self, ask: Ask) -> None:
        """Refuses a movement that would come from a stand-in for EI."""
        fields = (query.field for query in ask.queries.values() if isinstance(query, ValueAt | Extreme))
        if (
            self.structure
            and not self.structure.has_stiffness
            and any(QUANTITIES[f].rigidity for f in fields)
        ):
            raise StructureError("this depends on the stiffness. Give the beam 'EI', or 'E' and 'section'.")

    def _curve_of(self, extreme: Extreme) -> ExtremeOfCurve:
        assert self.solution is not None
        if extreme.want == "position":
            raise UndecidedError("the place of an extreme depends on the numbers.")
        ask = Ask.of(ValueAt(extreme.field, extreme.member, X))
        return ExtremeOfCurve(
            extreme.pick, self.solution.segments(ask, extreme.member, extreme.start, extreme.end)
        )

    def _curve(self, part: Part) -> Expr:
        assert part.span and part.context.variable
        span, variable = self.fill(part.span), part.context.variable
        unit = variable.unit or ONE
        reach = mul(Sym(variable.name), unit)
        x = {"x": sub(span.origin, reach) if span.leftward else add(span.origin, reach)}
        pieces = []
        for piece in self.segments(part):
            if span.leftward:
                start, end = sub(span.origin, piece.end), sub(span.origin, piece.start)
            else:
                start, end = sub(piece.start, span.origin), sub(piece.end, span.origin)
            pieces.append(CurveSegment(div(start, unit), div(end, unit), substitute(piece.formula, x)))
        return macaulay(pieces[::-1] if span.leftward else pieces, variable.name, self.domain)


def _fill(item: Described, known: Mapping[str, Expr]) -> Described:
    return map_formulas(item, lambda expr: substitute(expr, known)) if known else item


@contextmanager
def located(where: str) -> Iterator[None]:
    """Puts the file and line in front of any error raised within that has none."""
    try:
        yield
    except LocatedError:
        raise
    except UndecidedError as error:
        raise _LocatedUndecidedError(f"{where}: {error}") from None
    except InputError as error:
        raise _LocatedStructureError(f"{where}: {error}") from None


class _LocatedStructureError(LocatedError, StructureError):
    pass


class _LocatedUndecidedError(LocatedError, UndecidedError):
    pass


@contextmanager
def unless_unsolvable(problem: Problem) -> Iterator[None]:
    """Passes over what has no answer, but not what a parametric form cannot tell and a variant could."""
    try:
        yield
    except InputError as error:
        if problem.is_parametric and isinstance(error, UndecidedError):
            raise


@lru_cache(maxsize=256)
def _free_domain(free: tuple[str, ...], assume: tuple[Expr, ...]) -> Domain:
    return Domain(free, {}, assume)


@lru_cache(maxsize=32)
def solve(problem: Problem) -> Solved:
    """Solves the problem exactly, first finding any unknown and choosing any steel shape."""
    known = {name: problem.domain.resolve(Sym(name)) for name in problem.domain.given}
    assume = tuple(substitute(margin, known) for margin in problem.domain.assume)
    domain = _free_domain(problem.domain.free, assume if problem.domain.free else ())
    structure = _fill(problem.structure or Structure(()), known)
    roots: tuple[Expr, ...] = ()
    governing: tuple[int, ...] = ()
    if problem.search:
        with located(problem.document.where(("find",)) if problem.document else problem.where):
            roots, governing = _roots(problem, structure, known, domain)
        root, rounding = roots[governing[0]], problem.design and problem.design.rounding
        known[problem.search.unknown] = rounding.of(evaluate(root, {})) if rounding else root
        structure = _fill(structure, known)

    def margins(trial: Structure, asks: list[Ask]) -> Iterator[float]:
        solution = solve_exact(trial, domain)
        return (float(evaluate(solution.answers(_fill(ask, known))[0], {})) for ask in asks)

    with located(problem.where):
        shapes, structure = lightest_shape(problem, structure, margins) or ((), structure)
        beam = problem.structure and structure
        solution = solve_exact(beam, domain) if beam else None
        return Solved(beam, domain, known, solution, shapes, problem.is_parametric, roots, governing)


def _roots(
    problem: Problem, structure: Structure, known: Mapping[str, Expr], domain: Domain
) -> tuple[tuple[Expr, ...], tuple[int, ...]]:
    """The unknown's value by each limit, and which of them govern."""
    assert problem.search
    search, design = _fill(problem.search, known), problem.design
    if design is None or len(design.limits) < 2:
        return (find_unknown(structure, search, domain),), (0,)
    asks, roots = [_fill(limit.margin, known) for limit in design.limits], []
    for limit, ask in zip(design.limits, asks, strict=True):
        try:
            roots.append(find_unknown(structure, replace(search, residual=ask), domain))
        except StructureError as error:
            raise StructureError(f"for the limit on {limit.name}, {error}") from None

    def margins(index: int, factor: float) -> list[float]:
        value = {search.unknown: in_working_units(mul(number(factor), roots[index]), problem)}
        solution = solve_exact(_fill(structure, value), domain)
        return [evaluate(solution.answers(_fill(ask, value))[0], {}) for ask in asks]

    return tuple(roots), tuple(design.governing([evaluate(root, {}) for root in roots], margins))
