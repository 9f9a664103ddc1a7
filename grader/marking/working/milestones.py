"""Credit for a working: a share for each milestone of the method that it follows."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from grader.errors import InputError
from grader.marking.working.checked import CheckedWorking, Finding, Step
from grader.marking.working.judging.pieces import is_area_name
from grader.marking.working.lines.statements import Statement
from grader.marking.working.truth.name_meanings import RIGIDITY
from grader.marking.working.truth.true_beam import MOVEMENTS, TrueBeam, true_beam
from grader.mechanics.queries import Extreme, ValueAt
from grader.notation.tree import Add, Num, walk
from grader.problems.problem import Problem

STEP_NAMES: Mapping[Step, str] = {
    "equilibrium": "equilibrium",
    "shear": "the shear force",
    "moment": "the bending moment",
    "integration": "integration",
    "conditions": "the conditions",
    "constants": "the constants of integration",
    "area": "the areas of the M/EI diagram",
    "tangent": "a moment-area theorem",
    "piece": "the simpler beams",
    "combination": "combining the simpler beams",
    "unit moment": "the moment under a unit load",
    "integral": "the energy integral",
    "section": "the section's properties",
    "result": "the result",
    "other": "arithmetic",
}

_METHODS: Mapping[str, tuple[Step, ...]] = {
    "integration": ("equilibrium", "moment", "integration", "conditions", "result"),
    "moment-area": ("equilibrium", "moment", "tangent", "result"),
    "superposition": ("piece", "combination", "result"),
    "energy": ("equilibrium", "moment", "unit moment", "integral", "result"),
}
_COUNTS_AS: Mapping[Step, Step] = {"constants": "conditions", "area": "moment", "shear": "moment"}
_UNIT_CHANGES = [1000.0**i * 12.0**j for i in range(-3, 4) for j in range(-3, 4)]


@dataclass(frozen=True)
class MarkedWorking:
    working: CheckedWorking
    shares: Mapping[Step, float]
    """Of each milestone: all, none, or half where it has both sound work and a slip."""

    @property
    def credit(self) -> float:
        return sum(self.shares.values()) / len(self.shares)

    @property
    def needs_review(self) -> bool:
        """Whether most of it could not be judged, so that its credit might be too low."""
        lines = [line for line in self.working.lines if line.findings or "=" in line.text]
        judged = sum(line.status != "unchecked" for line in lines)
        return self.credit < 1 and (not lines or 2 * judged < len(lines))

    @property
    def slip(self) -> Step | None:
        """The step of the first wrong line."""
        return next(
            (each.step for line in self.working.lines for each in line.findings if each.status == "wrong"),
            None,
        )


class _Work(NamedTuple):
    statement: Statement
    finding: Finding
    is_answer: bool
    """Whether it gives the value of a final answer, under whatever name."""


def marked(problem: Problem, working: CheckedWorking) -> MarkedWorking:
    """The working under whichever method gives it most."""
    beam = true_beam(problem)
    pairs = [pair for line in working.lines for pair in zip(line.statements, line.findings, strict=True)]
    slips = [finding for _, finding in pairs if finding.status == "wrong"]
    # Nothing follows through from a scribble, which could have been chosen to make the rest easy.
    statuses = ("right", "carried") if slips and slips[0].shows_work else ("right",)
    answers = list(_answer_sizes(beam))

    def is_answer(statement: Statement, size: float) -> bool:
        return bool(size and np.isclose(size, answers, 0.01, 0).any()) and not _is_worked_out(
            beam, statement, size
        )

    work = [
        _Work(statement, finding, is_answer(statement, finding.size))
        for statement, finding in pairs
        if finding.shows_work and finding.status in statuses
    ]
    slipped = {_COUNTS_AS.get(finding.step, finding.step) for finding in slips}
    ways = [_shares(steps, work, slipped) for steps in _methods(beam)]
    return MarkedWorking(working, max(ways, key=lambda shares: sum(shares.values()) / len(shares)))


def _is_worked_out(beam: TrueBeam, statement: Statement, size: float) -> bool:
    """Whether some side gets its value from the problem's own numbers, unlike "the answer + 0"."""
    for tree in statement.trees if beam.has_units else ():
        numbers = {node.value for node in walk(tree) if isinstance(node, Num) and node.value > 2}
        has_answer = np.isclose(
            [[float(each) * change for change in _UNIT_CHANGES] for each in numbers], size, 0.02, 0
        ).any()
        if len(numbers & beam.stated_numbers) > 1 and not has_answer:
            return True
    return False


def _methods(beam: TrueBeam) -> list[tuple[Step, ...]]:
    """The milestones of each method that would solve this problem."""
    problem = beam.problem
    queries = [query for part in problem.parts if part.ask for query in part.ask.queries.values()]
    fields = {query.field for query in queries if isinstance(query, ValueAt | Extreme)}
    if not beam.members:
        return [("section", "result")]
    if (
        beam.is_design
        or not beam.is_determinate
        or not fields.isdisjoint(MOVEMENTS)
        or "deflected_shape" in problem.diagrams
    ):
        methods = list(_METHODS.values())
    else:
        has_section = any(part.ask and part.ask.outline for part in problem.parts) or "stress" in fields
        methods = [
            ("equilibrium", "moment", "section", "result") if has_section else ("equilibrium", "moment")
        ]
        methods += [] if fields or problem.diagrams or has_section else [("equilibrium",)]
    # A cantilever is worked from its free end.
    is_cantilever = sum(len(member.supports) for member in beam.members) == 1
    return [
        tuple(step for step in steps if step != "equilibrium" or not is_cantilever) or steps
        for steps in methods
    ]


def _answer_sizes(beam: TrueBeam) -> Iterator[float]:
    """The final answers as bare numbers: in any units, and with or without EI."""
    units = beam.systems[0]
    rigidity = beam.rigidity(0, np.zeros(1))[0] / units.size(RIGIDITY) if beam.members else 1.0
    for part in beam.problem.parts:
        try:
            values = beam.answers(part.ask) if part.ask and not part.span else ()
        except InputError:
            continue
        size = units.size(part.context.dimension) if part.context.dimension else 1.0
        is_movement = part.quantity in MOVEMENTS
        for value in values:
            changes = _UNIT_CHANGES if beam.has_units else [1.0]
            changes = [change for change in changes if beam.is_customary or np.log10(change) % 3 < 1e-9]
            yield from (
                abs(value) / size * change * each
                for change in changes
                for each in (1, rigidity)[: 1 + is_movement]
            )


def _shares(steps: tuple[Step, ...], work: list[_Work], slipped: set[Step]) -> dict[Step, float]:
    # An answer is only a milestone once something else leads up to it.
    leading = [
        each
        for each in work
        if not each.is_answer and each.finding.step not in ("result", "conditions", "other")
    ]
    counted = work if leading else []
    shown = {_COUNTS_AS.get(each.finding.step, each.finding.step) for each in counted} - {"result"}
    shown |= _implied(counted, shown)
    if "integration" not in shown | slipped:
        shown.discard("conditions")  # By themselves they are copied from the statement.
    if len(_sizes(counted, "piece")) + ("piece" in slipped) < 2:
        shown.discard("combination")
    before = [step for step in steps if step != "result"]
    if 2 * sum(step in shown | slipped for step in before) >= len(before) and any(map(_is_result, counted)):
        shown.add("result")
    shares = {step: (step in shown) * (0.5 if step in slipped else 1.0) for step in steps}
    if "piece" in shares and len(_sizes(counted, "piece")) == 1:
        shares["piece"] = 0.5
    return shares


def _implied(work: list[_Work], shown: set[Step]) -> set[Step]:
    """The milestones that have no line of their own, but without which some line could not be right."""
    found: set[Step] = set()
    results = [each.statement for each in work if each.finding.step in ("result", "piece", "combination")]
    has_sum = any(isinstance(node, Add) for each in results for tree in each.trees for node in walk(tree))
    if any(
        each.finding.status == "right" and each.statement.has_x and each.finding.step == "moment"
        for each in work
    ):
        found.add("equilibrium")
    if "tangent" in shown and any(each.finding.step == "tangent" and not each.is_answer for each in work):
        found |= {"equilibrium", "moment"}
    if (
        results
        and any(each.finding.step == "area" for each in work)
        and (has_sum or any(is_area_name(name) for each in results for name in each.names))
    ):
        found.add("tangent")
    if has_sum or any(
        each.finding.step == "result" and each.statement.names[0].letter == "R"
        for each in work
        if each.statement.names
    ):
        found.add("combination")
    if {"integral", "moment"} <= shown:
        found.add("unit moment")
    return found


def _sizes(work: list[_Work], step: Step) -> set[str]:
    """The different values shown at a step. Two equal loads may give equal pieces, but under two names."""
    return {
        f"{each.finding.size:.3g} {each.statement.names[0].letter} {each.statement.trees[1]}"
        for each in work
        if each.finding.step == step and each.finding.size
    }


def _is_result(work: _Work) -> bool:
    statement, finding = work.statement, work.finding
    is_curve = finding.step == "integration" and not any(name.letter in "CcKkABD" for name in statement.names)
    return work.is_answer or is_curve or (finding.step in ("result", "combination") and bool(finding.size))
