"""A drawn diagram: the shear, the bending moment or the deflected shape of one straight beam.

The work is done in `marking/drawings/`, which is imported only when a drawing is met.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, ClassVar, Self

from grader.english import series
from grader.errors import InputError
from grader.marking.kinds.kind import AnswerKind
from grader.marking.mark import Mark, Preview
from grader.marking.policy import DEFAULT_POLICY, Policy
from grader.mechanics.queries import Ask, ValueAt
from grader.mechanics.structure import Member, Structure, X
from grader.notation.context import Context
from grader.notation.errors import Unreadable
from grader.notation.printing.pretty import symbol_text, unit_in_prose
from grader.notation.tree import Expr
from grader.problems.cache import cached
from grader.problems.keys import key_of
from grader.problems.parse.parts import PartReader
from grader.problems.parse.problem_file import Diagram, PartEntry
from grader.problems.problem import NumericAnswers, Problem
from grader.problems.question import Key, Question

if TYPE_CHECKING:
    from grader.marking.drawings.assessment import Assessment
    from grader.marking.drawings.axes import DiagramAxes

DIAGRAM_IDS: Mapping[Diagram, str] = {
    "shear": "shear_diagram",
    "moment": "moment_diagram",
    "deflection": "deflected_shape",
}
_PROMPTS: Mapping[Diagram, str] = {
    "shear": "Shear diagram",
    "moment": "Bending-moment diagram",
    "deflection": "Deflected shape",
}
_AGREEMENT = 1e-6
_HOW_TO_TYPE = (
    "List the points from left to right, as in (0, 2) (1, 2) (1, 5) cap (3, 0). Two at one x make a jump. "
    "Lines are straight unless cap (concave down) or cup (concave up) stands between."
)
_LETTERS: Mapping[Diagram, str] = {"shear": "V", "moment": "M", "deflection": "v"}


@dataclass(frozen=True, eq=False, kw_only=True)
class DrawnDiagram(AnswerKind):
    template: ClassVar[str] = "kinds/diagram.html"

    diagram: Diagram
    member: Member
    length_unit: Expr | None
    force_unit: Expr | None

    @classmethod
    def from_entry(cls, entry: PartEntry, reader: PartReader) -> Self | None:
        if entry.draw is None:
            return None
        with reader.at("draw"):
            if (member := _one_straight_beam(reader.structure)) is None:
                raise InputError(
                    "only the diagrams of one straight beam can be drawn. Ask for values instead."
                )
            if entry.over or entry.origin or entry.unit:
                raise InputError(
                    "a diagram covers the whole beam, in the problem's units. "
                    "Remove 'over', 'origin' and 'unit'."
                )
        reader.refuse_options(entry)
        question, units = reader.question(entry, _PROMPTS[entry.draw]), reader.units
        return cls(
            **vars(question),
            diagram=entry.draw,
            member=member,
            length_unit=units.length,
            force_unit=units.force,
        )

    @classmethod
    def implied_by(cls, problem: Problem) -> tuple[Self, ...]:
        if (member := _one_straight_beam(problem.structure)) is None:
            return ()
        context = Context(problem.domain, problem.dimensions)
        return tuple(
            cls(
                **vars(Question(part_id, _PROMPTS[diagram], context, where=problem.where)),
                diagram=diagram,
                member=member,
                length_unit=problem.length_unit,
                force_unit=problem.force_unit,
            )
            for diagram, part_id in DIAGRAM_IDS.items()
        )

    @cached_property
    def axes(self) -> "DiagramAxes":
        from grader.marking.drawings.axes import DiagramAxes

        return DiagramAxes(self.diagram, self.member, self.context, self.length_unit, self.force_unit)

    @property
    def letter(self) -> str:
        return _LETTERS[self.diagram]

    @property
    def form(self) -> str:
        axes, free = self.axes, self.context.domain.free
        measures = [f"x in {unit_in_prose(unit)}"] if (unit := axes.x_context.unit) else []
        if unit := axes.value_context.unit:
            measures.append(f"{self.letter} in {unit_in_prose(unit)}")
        symbols = axes.position_symbols if self.diagram == "deflection" else axes.value_symbols
        if names := [symbol_text(name) for name in free if name in symbols]:
            measures.append(f"in terms of {series(names)}")
        if self.diagram == "deflection":
            measures.append("v to any scale")
        return ", ".join([f"points (x, {self.letter}) with cap or cup for a curve", *measures])

    def sign_rule(self, policy: Policy) -> str:
        from grader.marking.drawings.axes import convention_of

        return convention_of(self.diagram, policy)

    def convention(self, policy: Policy) -> str:
        """For an answer sheet or an LMS, where there is no editor to show how a drawing is typed."""
        return f"{self.sign_rule(policy)} {_HOW_TO_TYPE}"

    def solve_key(self, problem: Problem) -> Key:
        from grader.marking.drawings.key_drawing import drawing_key

        return drawing_key(problem, self.axes)

    def shown_key(self, problem: Problem, policy: Policy) -> Key:
        from grader.marking.drawings.axes import drawn_sign
        from grader.marking.drawings.key_drawing import drawing_key

        if drawn_sign(self.diagram, policy) > 0:
            return key_of(problem, self)
        return cached(f"{self.id} reversed", problem.fingerprint, lambda: drawing_key(problem, self.axes, -1))

    def is_borne_out(self, key: Key, found: NumericAnswers) -> bool:
        """Whether the formulas behind the key are the solver's curve, and the key is a drawing of them."""
        from grader.marking.drawings.key_drawing import DrawingKey

        assert isinstance(key, DrawingKey)
        truth = key.solved.curve(found.values)
        curve = replace(self, ask=Ask.of(ValueAt(self.diagram, 0, X)))
        errors = found.curve(curve, truth.xs[:, 1:-1].ravel()) - truth.ys[:, 1:-1].ravel()
        return bool(abs(errors).max() <= _AGREEMENT * truth.height) and self.agrees_with_reference(
            key.text, key
        )

    def agrees_with_reference(self, reference: str, key: Key) -> bool:
        from grader.marking.drawings.assessment import DrawingJudge
        from grader.marking.drawings.drawn_text import readings_of
        from grader.marking.drawings.key_drawing import DrawingKey

        assert isinstance(key, DrawingKey)
        judge = DrawingJudge(self.axes, key.solved, DEFAULT_POLICY, DEFAULT_POLICY.tolerance)
        judge = judge.as_in_figure() if reference == key.text else judge
        return judge.comparisons(readings_of(reference, self.axes, DEFAULT_POLICY)[0])[0].credit == 1

    def read(self, text: str, policy: Policy) -> Preview:
        from grader.marking.drawings.drawn_text import readings_of
        from grader.marking.drawings.polyline import check_order

        answer = readings_of(text, self.axes, policy)[0]
        check_order(answer, self.axes)
        return Preview(answer.text)

    def mark(self, problem: Problem, text: str, policy: Policy, others: Mapping[str, str]) -> Mark:
        return self.findings(problem, text, policy, others).mark

    def findings(
        self, problem: Problem, text: str, policy: Policy, others: Mapping[str, str]
    ) -> "Assessment":
        return _assessed(self, problem, text, policy, tuple(others.items()))

    def faults(self, findings: object) -> Sequence[str]:
        from grader.marking.drawings.assessment import Assessment

        return [fault.name for fault in findings.faults] if isinstance(findings, Assessment) else ()


@lru_cache(maxsize=256)
def _assessed(
    part: DrawnDiagram, problem: Problem, text: str, policy: Policy, answers: tuple[tuple[str, str], ...]
) -> "Assessment":
    """Assesses a drawing. The result is remembered, since it is marked and then shown to its student."""
    from grader.marking.drawings.assessment import DrawingJudge, DrawnShear, assess
    from grader.marking.drawings.drawn_text import readings_of
    from grader.marking.drawings.solved_diagrams import true_diagram

    others = dict(answers)

    def shear() -> DrawnShear | None:
        for other in (*problem.parts, *problem.implied_parts):
            if isinstance(other, DrawnDiagram) and other.diagram == "shear" and other.id in others:
                with suppress(Unreadable):
                    return DrawnShear(readings_of(others[other.id], other.axes, policy)[0], other.axes)
        return None

    readings = readings_of(text, part.axes, policy)
    judge = DrawingJudge(
        part.axes, true_diagram(problem, part.diagram), policy, part.tolerance or policy.tolerance
    )
    if len(part.axes.value_symbols) > 2 and text.strip() == part.shown_key(problem, policy).text:
        judge = judge.as_in_figure()
    return assess(problem, judge, readings, others, shear)


def _one_straight_beam(structure: Structure | None) -> Member | None:
    members = structure.members if structure else ()
    return members[0] if len(members) == 1 and members[0].direction == "right" else None
