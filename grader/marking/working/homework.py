"""Which lines may be judged while some parts of a homework problem are still open.

The choice rests on a line's form and on the supports, never on the key. Lines that are let through meet a
beam that moves as if it had other loads, so that no line can tell a right guess from a wrong one.
"""

from collections.abc import Collection

from grader.marking.working.checked import Finding, Step
from grader.marking.working.judging.curve_equations import CONSTANT_LETTERS, note_formula
from grader.marking.working.judging.integrating import earlier_formulas, integrates
from grader.marking.working.judging.memory import Memory
from grader.marking.working.judging.pieces import is_movement_name
from grader.marking.working.judging.searching import search
from grader.marking.working.judging.trial import Attempt
from grader.marking.working.lines.statements import Statement, keys_in
from grader.marking.working.lines.student_names import Name
from grader.marking.working.truth.section_values import is_about_section
from grader.marking.working.truth.true_beam import MOMENT, masked_beam, true_beam
from grader.mechanics.queries import MOVEMENTS, Extreme, Indeterminacy, ValueAt
from grader.notation.tree import symbols_in
from grader.problems.problem import Part, Problem

HELD_BACK = "Not checked while the problem is open, since it could be used to test a final answer."
_NOT_IMPOSED = (
    "The supports do not impose this. Symmetry may, but that is not checked while the problem is open."
)


class Guard:
    def __init__(self, problem: Problem, open_parts: Collection[str]) -> None:
        parts, beam = [problem.part(part) for part in open_parts if part != "working"], true_beam(problem)
        self.is_active = bool(parts)
        # A spring's force gives its movement, and an unknown load or size shows in every force.
        self._allows_statics = (
            beam.has_rigid_supports and not beam.is_design and all(map(_asks_only_movement, parts))
        )
        self._hides_stiffness = beam.is_design or (is_about_section(beam) and not self._allows_statics)
        self.beam = masked_beam(problem, not self._allows_statics) if parts else beam
        """What the lines are put to."""
        self.unknown = {problem.search.unknown} if problem.search else set()
        if parts and not self._allows_statics:
            given = problem.domain.given
            self.unknown |= {name for name in beam.values if name not in (*given, *problem.domain.free)}
            self.unknown |= {name for name, value in given.items() if symbols_in(value)}

    def allows(self, memory: Memory, statement: Statement, step: Step) -> bool:
        """Whether the statement's truth says nothing about the answer to any open part."""
        if not self.is_active:
            return True
        if statement.keys & (self.unknown | memory.constants) or statement.has_integral:
            return False
        curves = memory.curves_in(statement)
        is_safe = all(self._is_safe(memory, name, name in curves) for name in statement.names)
        if step == "conditions" and not is_safe:
            # What holds under any loads is the supports' doing. In a design, where they stand may be asked.
            return not self.beam.is_design and search(memory, Attempt(statement, tuple(curves))).holds
        is_placed = statement.has_x or statement.at is not None or statement.interval
        is_anywhere = not is_placed and len(curves) == 1 and not statement.is_applied(curves[0])
        return is_safe and not is_anywhere and ("x" not in statement.keys or bool(curves))

    def held_back(self, memory: Memory, statement: Statement, step: Step) -> Finding:
        """What can be said of a statement that is not allowed."""
        if step == "conditions" and not self.beam.is_design:
            return Finding("unchecked", _NOT_IMPOSED, step)
        if self._hides_stiffness:
            return Finding("unchecked", HELD_BACK, step)
        return _integration(memory, statement, step)

    def _is_safe(self, memory: Memory, name: Name, is_curve: bool) -> bool:
        if is_curve:
            return self._allows_statics and memory.level(name) >= MOMENT and name.letter != "m"
        if meant := memory.referent(name):
            is_somewhere = name.point and name.point not in memory.beam.points and meant.topic == "force"
            return self._allows_statics and meant.topic not in ("movement", "tangent") and not is_somewhere
        return not (name.is_position or name.by or is_movement_name(name))


def _asks_only_movement(part: Part) -> bool:
    if part.ask is None:
        return part.id == "deflected_shape"
    return bool(part.ask.queries) and all(
        isinstance(query, Indeterminacy)
        or (isinstance(query, ValueAt | Extreme) and query.field in MOVEMENTS)
        for query in part.ask.queries.values()
    )


def _integration(memory: Memory, statement: Statement, step: Step) -> Finding:
    """What can be said without the beam: whether a formula with its constants integrates an earlier one."""
    formula = note_formula(memory, statement, False) if statement.has_x else None
    unknown = memory.unknowns_in(formula.right) if formula else []
    memory.constants |= {name.key for name in unknown if name.letter in CONSTANT_LETTERS}
    if not (formula and len(unknown) >= MOMENT - memory.level(formula.name) > 0):
        return Finding("unchecked", HELD_BACK, step)
    if source := integrates(memory, statement, is_blind=True):
        memory.formulas[-1] = formula._replace(is_true=source.is_true)
        return Finding(
            "right" if source.is_true else "unchecked", f"This integrates line {source.line}.", step
        )
    if not (earlier := earlier_formulas(memory, formula)):
        return Finding("unchecked", HELD_BACK, step)
    before, after = (memory.names.keys() & keys_in(each.right) for each in (earlier[0], formula))
    is_same_length = len(earlier) == 1 and not statement.interval and not statement.is_doubtful
    is_sure = is_same_length and earlier[0].is_true and before < after and len(after - before) == 1
    message = f"Differentiate this, and you do not get line {earlier[0].line}."
    return Finding("wrong" if is_sure else "unchecked", message, step)
