"""The answers that likely mistakes lead to: the problem solved again with one mistake made, then cached."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from grader.marking.diagnosis.mistakes.misread_beams import (
    Misreading,
    misread_supports,
    misshapen_loads,
    missing_loads,
    reversed_loads,
)
from grader.marking.diagnosis.mistakes.other_quantities import neighbouring_parts
from grader.marking.diagnosis.mistakes.wrong_spans import (
    ignored_overhangs,
    layout_of,
    overhangs_as_cantilevers,
    simple_spans,
)
from grader.marking.diagnosis.mistakes.wrong_steps import wrong_steps
from grader.marking.diagnosis.mistakes.wrong_stiffness import wrong_stiffnesses
from grader.mechanics.queries import Extreme, ValueAt
from grader.mechanics.structure import Member, X
from grader.notation.tree import Expr, record
from grader.problems.parametric.answers import ParametricAnswer, Writer, parametric_answers, worked_out
from grader.problems.parametric.peaks import NoSimplePeakError
from grader.problems.problem import Part, Problem

if TYPE_CHECKING:
    from grader.problems.solving import Solved

_MOST_MISREADINGS = 60
"""More would only make a long beam slow to diagnose, and a chance match likely."""


@record
class Mistake:
    code: str
    hint: str
    value: Expr


@dataclass
class SolvedMistakes:
    """Mistakes whose values come of solving the problem again. That is done only when they are wanted."""

    purpose: str
    problem: Problem
    write: Writer

    def __iter__(self) -> Iterator[Mistake]:
        for (code, hint), value in worked_out(self.purpose, self.problem, self.write):
            yield Mistake(code, hint, value)

    def parametric(self) -> tuple[ParametricAnswer, ...]:
        """The mistakes for every variant of the problem at once; none where that cannot be had."""
        return tuple(parametric_answers(self.purpose, self.problem, self.write) or ())

    def among(self, answers: Iterable[ParametricAnswer]) -> list[Mistake]:
        """The mistakes that some of the `parametric` ones come to; or all, if a peak needs the solver."""
        try:
            return [
                Mistake(each.label[0], each.label[1], value)
                for each in answers
                for value in each.values(self.problem)
            ]
        except NoSimplePeakError:
            return list(self)


class MistakenProblem(NamedTuple):
    code: str
    hint: str
    problem: Problem
    """It keeps the true problem's fingerprint, so give it to `solve`, and to nothing that caches by that."""


def misreadings(problem: Problem, part: Part) -> Iterable[Mistake]:
    """The part's answer for each likely misreading of the structure, the simplest first."""

    def write(form: Problem) -> Iterator[ParametricAnswer]:
        from grader.problems.solving import unless_unsolvable

        for code, hint, solved in _solved_misreadings(form):
            if _can_affect(code, part, form):
                with unless_unsolvable(form):
                    yield solved.parametric_answer(part, code, hint)

    is_of_section_alone = part.ask and part.ask.outline and not (part.ask.queries or problem.search)
    return [] if is_of_section_alone else _mistakes(f"misreadings of {part.id}", problem, write)


def mistakes_of_method(problem: Problem, part: Part) -> Iterable[Mistake]:
    """The part's answer for each wrong step in working out the right structure."""
    return _mistakes(f"wrong steps to {part.id}", problem, lambda form: wrong_steps(form, part))


def other_quantities(problem: Problem, part: Part) -> Iterable[Mistake]:
    """The values of the quantities that may have been worked out in place of the one asked for."""

    def write(form: Problem) -> Iterator[ParametricAnswer]:
        from grader.problems.solving import solve, unless_unsolvable

        solved = solve(form)
        for name, neighbour in neighbouring_parts(form, part):
            with unless_unsolvable(form):
                yield solved.parametric_answer(neighbour, "other_quantity", other_quantity_hint(name))

    return _mistakes(f"neighbours of {part.id}", problem, write)


def other_quantity_hint(name: str) -> str:
    return f"This looks like the {name}, which is not what this part asks for. Read the question again."


def _mistakes(kind: str, problem: Problem, write: Writer) -> Iterable[Mistake]:
    return [] if problem.structure is None else SolvedMistakes(kind, problem, write)


@lru_cache(maxsize=32)
def _solved_misreadings(problem: Problem) -> list[tuple[str, str, "Solved"]]:
    from grader.problems.solving import solve, unless_unsolvable

    found = []
    for code, hint, misread in mistaken_problems(problem):
        # A mistake may leave a mechanism, or an inverse question with no answer.
        with unless_unsolvable(problem):
            found.append((code, hint, solve(misread)))
    return found


def mistaken_problems(problem: Problem) -> list[MistakenProblem]:
    """The problem with each likely mistake made in its structure, the likeliest first. Some cannot stand."""
    structure = problem.structure
    if structure is None:
        return []
    ways: list[Callable[[Member], Iterable[Misreading]]] = [
        lambda member: simple_spans(layout_of(member, problem)),
        missing_loads,
        lambda member: ignored_overhangs(layout_of(member, problem)),
        misshapen_loads,
        misread_supports,
        lambda member: overhangs_as_cantilevers(layout_of(member, problem)),
        reversed_loads,
        lambda member: wrong_stiffnesses(member, problem),
    ]
    found = []
    for misread in ways:
        for index, member in enumerate(structure.members):
            for each in misread(member):
                members = (*structure.members[:index], each.member, *structure.members[index + 1 :])
                changed = replace(problem, structure=replace(structure, members=members))
                found.append(MistakenProblem(each.code, each.hint, changed))
    return found[:_MOST_MISREADINGS]


def _can_affect(code: str, part: Part, problem: Problem) -> bool:
    """Taking an overhang as a cantilever is a mistake about how the overhang moves, and nothing else."""
    if code != "overhang_as_cantilever":
        return True
    return any(
        query.field in ("deflection", "slope")
        and (isinstance(query, Extreme) or query.at == X or _is_on_overhang(query, problem))
        for query in (part.ask.queries.values() if part.ask else ())
        if isinstance(query, ValueAt | Extreme)
    )


def _is_on_overhang(query: ValueAt, problem: Problem) -> bool:
    layout = layout_of(problem.members[query.member], problem)
    return any(layout.is_beyond(query.at, support.at, side) for support, side in layout.overhangs)
