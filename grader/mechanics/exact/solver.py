"""The exact solver: members cut into segments, integrated in closed form, and joined in one linear system."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from itertools import product

from grader.mechanics.exact.algebra.decimals import has_too_many_constants, without_constants
from grader.mechanics.exact.algebra.from_tree import read
from grader.mechanics.exact.algebra.functions import at
from grader.mechanics.exact.algebra.textbook import presented, textbook
from grader.mechanics.exact.algebra.values import Algebra, Value
from grader.mechanics.exact.extremes import Peak, peaks
from grader.mechanics.exact.fields import Fields
from grader.mechanics.queries import (
    Ask,
    CurveSegment,
    Extreme,
    Field,
    Indeterminacy,
    Query,
    Reaction,
    ValueAt,
)
from grader.mechanics.structure import Structure, StructureError, X
from grader.notation.domain import Domain
from grader.notation.tree import Expr


def solve_exact(structure: Structure, domain: Domain) -> "ExactSolution":
    with _refusing_division_by_zero():
        return ExactSolution(Fields(structure, Algebra(domain)))


class ExactSolution:
    def __init__(self, fields: Fields) -> None:
        self.fields, self.algebra = fields, fields.algebra
        self._peaks: dict[Extreme, list[Peak]] = {}

    def answers(self, ask: Ask) -> tuple[Expr, ...]:
        """The ask's answer as a tree; several only where extremes tie, leftmost first."""
        return tuple(dict.fromkeys(map(presented, self.values(ask))))

    def values(self, ask: Ask) -> list[Value]:
        with _refusing_division_by_zero():
            found = (read(ask.formula, self.algebra, each) for each in self._readings(ask.queries))
            return list(dict.fromkeys(found))

    def segments(self, ask: Ask, member: int, start: Expr, end: Expr) -> list[CurveSegment]:
        """A curve, segment by segment, in the member's x."""
        algebra, segments = self.algebra, []
        fields = {name: q.field for name, q in ask.queries.items() if isinstance(q, ValueAt) and q.at == X}
        with _refusing_division_by_zero():
            constants = next(self._readings({n: q for n, q in ask.queries.items() if n not in fields}))
            bounds = read(start, algebra), read(end, algebra)
            wanted: list[Field] = [*fields.values()] or ["slope"]
            arcs = {field: self.fields.arcs(field, member, *bounds) for field in wanted}
            for number, arc in enumerate(next(iter(arcs.values()))):
                shift = algebra.x - arc.start
                curves = {name: at(arcs[field][number].function, shift) for name, field in fields.items()}
                formula = read(ask.formula, algebra, {**constants, **curves})
                formula = without_constants(formula) if has_too_many_constants(formula) else formula
                segments.append(CurveSegment(textbook(arc.start), textbook(arc.end), textbook(formula)))
        return segments

    def peaks(self, query: Extreme) -> list[Peak]:
        query = replace(query, want="value")
        if query not in self._peaks:
            bounds = read(query.start, self.algebra), read(query.end, self.algebra)
            arcs = self.fields.arcs(query.field, query.member, *bounds)
            self._peaks[query] = peaks(arcs, query.pick, query.field.replace("_", " "))
        return self._peaks[query]

    def _readings(self, queries: Mapping[str, Query]) -> Iterator[dict[str, Value]]:
        """The queries' answers, for each way to choose among tied extremes."""
        extremes = {name: query for name, query in queries.items() if isinstance(query, Extreme)}
        single = {
            name: self.single(query) for name, query in queries.items() if not isinstance(query, Extreme)
        }
        distinct = list(dict.fromkeys(replace(query, want="value") for query in extremes.values()))
        for choice in product(*map(self.peaks, distinct)):
            chosen = {name: choice[distinct.index(replace(q, want="value"))] for name, q in extremes.items()}
            yield single | {
                name: peak.value if extremes[name].want == "value" else peak.position
                for name, peak in chosen.items()
            }

    def single(self, query: ValueAt | Reaction | Indeterminacy) -> Value:
        """The answer to a query that cannot have more than one."""
        if isinstance(query, ValueAt):
            return self.fields.value(query)
        if isinstance(query, Reaction):
            return self.fields.reaction(query)
        return self.algebra.number(self.fields.indeterminacy())


@contextmanager
def _refusing_division_by_zero() -> Iterator[None]:
    try:
        yield
    except ZeroDivisionError:
        raise StructureError(
            "a formula divides by something that is zero on this beam. Correct it."
        ) from None
