"""Credit for a working: a share for each milestone of the method that it follows."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from grader.marking.working.bare_answers import is_an_answer, is_worked_out
from grader.marking.working.checked import CheckedWorking, Finding, Step
from grader.marking.working.judging.curve_equations import CONSTANT_LETTERS
from grader.marking.working.lines.statements import Statement
from grader.marking.working.truth.section_values import is_about_section
from grader.marking.working.truth.true_beam import TrueBeam, true_beam
from grader.mechanics.queries import MOVEMENTS, Extreme, ValueAt
from grader.problems.problem import Problem
from grader.solutions.choosing import default_method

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

_INTEGRATION: tuple[Step, ...] = ("equilibrium", "moment", "integration", "conditions", "result")
_METHODS: Mapping[str, tuple[Step, ...]] = {
    "integration": _INTEGRATION,
    "moment-area": ("equilibrium", "moment", "tangent", "result"),
    "superposition": ("piece", "combination", "result"),
    "energy": ("equilibrium", "moment", "unit moment", "integral", "result"),
}
_SIGNS: Mapping[str, set[Step]] = {
    "integration": {"integration", "constants"},
    "moment-area": {"area", "tangent"},
    "superposition": {"piece", "combination"},
    "energy": {"unit moment", "integral"},
}
"""The steps that tell which method a working follows."""
_COUNTS_AS: Mapping[Step, Step] = {"constants": "conditions", "area": "moment", "shear": "moment"}
_OF_FORCES: tuple[Step, ...] = ("equilibrium", "shear", "moment")


@dataclass(frozen=True)
class MarkedWorking:
    working: CheckedWorking
    shares: Mapping[Step, float]
    """Of each milestone: all, none, or half where it has both sound work and a slip."""
    has_other_route: bool = False
    """Whether it works its way to a right result by steps that are no milestones, or could not be judged."""

    @property
    def credit(self) -> float:
        return sum(self.shares.values()) / len(self.shares)

    @property
    def needs_review(self) -> bool:
        """Whether its credit may be too low, since it could not be followed."""
        lines = [line for line in self.working.lines if line.findings or "=" in line.text]
        judged = sum(line.status != "unchecked" for line in lines)
        return self.credit < 1 and (self.has_other_route or 2 * judged < len(lines) or self._is_prose)

    @property
    def _is_prose(self) -> bool:
        """Whether it is all in words. A bare answer is not."""
        words = sum(len(re.findall(r"\b[a-z]{3,}\b", line.text)) for line in self.working.lines)
        return words > 1 and not any(line.findings for line in self.working.lines)

    @property
    def slip(self) -> Step | None:
        """The step of the first wrong line."""
        findings = (each for line in self.working.lines for each in line.findings)
        return next((each.step for each in findings if each.status == "wrong"), None)


class _Work(NamedTuple):
    statement: Statement
    step: Step
    size: float
    is_true: bool
    is_answer: bool
    """Whether it gives the value of a final answer, under whatever name."""
    is_worked_out: bool

    @property
    def is_bare_answer(self) -> bool:
        return self.is_answer and not self.is_worked_out


def marked(problem: Problem, working: CheckedWorking) -> MarkedWorking:
    """The working with the milestones of whichever method gives it most."""
    beam = true_beam(problem)
    pairs = [pair for line in working.lines for pair in zip(line.statements, line.findings, strict=True)]
    slips = [finding for _, finding in pairs if finding.status == "wrong"]
    # Nothing follows through from a scribble, which could have been chosen to make the rest easy.
    statuses = ("right", "carried") if slips and slips[0].shows_work else ("right",)
    work = [_work(beam, *pair) for pair in pairs if pair[1].shows_work and pair[1].status in statuses]
    slipped = {_COUNTS_AS.get(finding.step, finding.step) for finding in slips}
    is_tried = slips or not all(each.is_bare_answer for each in work)
    tried = {each.step for each in work} | {finding.step for finding in slips}
    followed = [name for name, signs in _SIGNS.items() if is_tried and tried & signs]
    asked = default_method(problem)
    followed.sort(key=lambda name: _METHODS[name] != _METHODS.get(asked, _INTEGRATION))  # It wins a tie.
    if _needs_movement(beam):
        methods = [_METHODS.get(name, _INTEGRATION) for name in followed or [asked]]
    else:
        methods = _without_movement(beam)
    has_one_load = beam.is_determinate and sum(len(member.loads) for member in beam.members) == 1
    # A cantilever is worked from its free end.
    spare = "equilibrium" if sum(len(member.supports) for member in beam.members) == 1 else ""
    ways = [
        _shares(tuple(step for step in steps if step != spare) or steps, work, slipped, has_one_load)
        for steps in methods
    ]
    shares = max(ways, key=lambda way: sum(way.values()) / len(way))
    results = [each for each in work if each.is_true and (each.is_answer or _is_finished_curve(each))]
    leads = [each for each in work if each not in results and each.size and each.step != "other"]
    is_reached = any(each.is_worked_out or (each.statement.has_x and leads) for each in results)
    is_reached |= bool(results) and any(each.step != "equilibrium" for each in leads)
    unjudged = {finding.step for _, finding in pairs if finding.status == "unchecked"}
    has_gap = bool(results) and any(shares.get(step) == 0 for step in unjudged - {"result"})
    return MarkedWorking(working, shares, has_gap or (is_reached and not followed and _needs_movement(beam)))


def _work(beam: TrueBeam, statement: Statement, finding: Finding) -> _Work:
    size, is_true = finding.size, finding.status == "right"
    is_answer = is_an_answer(beam, size, is_force=finding.step in _OF_FORCES)
    work = _Work(statement, finding.step, size, is_true, is_answer, is_worked_out(beam, statement, size))
    # "A = answer" is no area, and so no sign of the moment-area method.
    is_bare = work.step == "area" and work.is_bare_answer and len(statement.sides) == 2
    return work._replace(step="result") if is_bare else work


def _fields_asked(problem: Problem) -> set[str]:
    queries = [query for part in problem.parts if part.ask for query in part.ask.queries.values()]
    return {query.field for query in queries if isinstance(query, ValueAt | Extreme)}


def _needs_movement(beam: TrueBeam) -> bool:
    if not (beam.structure and beam.is_determinate):
        return beam.structure is not None
    asked = _fields_asked(beam.problem)
    is_asked = not asked.isdisjoint(MOVEMENTS) or "deflected_shape" in beam.problem.diagrams
    return beam.structure.has_stiffness and (is_asked or beam.is_design)


def _without_movement(beam: TrueBeam) -> list[tuple[Step, ...]]:
    """The milestones of a problem of statics or of stress."""
    if not beam.members:
        return [("section", "result")]
    if is_about_section(beam):
        return [("equilibrium", "moment", "section", "result")]
    return [
        ("equilibrium", "moment")
        if _fields_asked(beam.problem) or beam.problem.diagrams
        else ("equilibrium",)
    ]


def _shares(
    steps: tuple[Step, ...], work: list[_Work], slipped: set[Step], has_one_load: bool
) -> dict[Step, float]:
    # An answer is only a milestone once something else leads up to it.
    if all(each.is_bare_answer or each.step in ("result", "conditions", "other") for each in work):
        work = []
    shown = {_COUNTS_AS.get(each.step, each.step) for each in work} - {"result", "combination"}
    if "integration" in steps or "integral" in steps:
        shown -= set() if any(map(_is_moment_formula, work)) else {"moment"}
    if "integration" not in shown | slipped:
        shown.discard("conditions")  # By themselves they are copied from the statement.
    # A redundant's piece cancels the loads' piece, and so has its size.
    pieces = len({(f"{each.size:.3g}", each.statement.names[1:]) for each in work if each.step == "piece"})
    pieces *= 1 + has_one_load
    has_result = any(map(_is_result, work))
    shown |= _implied(work, shown, has_result)
    if pieces + ("piece" in slipped) > 1 and (has_result or any(each.step == "combination" for each in work)):
        shown.add("combination")
    before = [step for step in steps if step != "result"]
    if has_result and 2 * sum(step in shown | slipped for step in before) >= len(before):
        shown.add("result")
    is_half = slipped | ({"piece"} if pieces == 1 and "combination" not in shown else set())
    is_half |= {steps[-1]} if slipped and slipped.isdisjoint(steps) else set()  # Every slip costs something.
    return {step: (step in shown) * (0.5 if step in is_half else 1.0) for step in steps}


def _implied(work: list[_Work], shown: set[Step], has_result: bool) -> set[Step]:
    """The milestones that have no line of their own, but without which some line could not be right."""
    steps = {each.step for each in work}
    finished = {
        each.statement.names for each in work if each.step == "integration" and _is_finished_curve(each)
    }
    has_deviation = any(each.step == "tangent" and not each.is_bare_answer for each in work)
    has_moment = any(each.is_true and (each.step == "moment" or each.step == "area") for each in work)
    has_wall_moment = any(name.letter == "M" for each in work for name in each.statement.names)
    implied: dict[Step, bool] = {
        "equilibrium": has_deviation
        or (
            has_moment
            and "moment" in shown
            and any(each.statement.has_x or each.step in ("area", "section") for each in work)
        ),
        "moment": has_deviation or ("tangent" in steps and has_wall_moment),
        "conditions": len(finished) > 1,
        "tangent": "area" in steps and has_result,
        "unit moment": {"integral", "moment"} <= shown,
    }
    return {step for step, is_implied in implied.items() if is_implied}


def _is_moment_formula(work: _Work) -> bool:
    """Whether it gives M along the beam, and not at one point."""
    statement = work.statement
    is_level = statement.at is None and all(
        name.may_vary and name.letter != "V" for name in statement.names[:1]
    )
    return work.step == "moment" and (statement.has_x or (is_level and not work.is_answer))


def _is_finished_curve(work: _Work) -> bool:
    return (
        work.statement.has_x
        and work.step in ("integration", "result")
        and CONSTANT_LETTERS.isdisjoint(name.letter for name in work.statement.names)
    )


def _is_result(work: _Work) -> bool:
    is_value = work.step in ("result", "combination") or (work.step == "section" and not work.is_true)
    return work.is_answer or _is_finished_curve(work) or (is_value and bool(work.size))
