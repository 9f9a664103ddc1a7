"""One pass through a working, which tells a new slip from a line that only inherits one."""

from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

import numpy as np

from grader.marking.working.blame import EarlierSlip, Suspects
from grader.marking.working.checked import Finding, Step
from grader.marking.working.homework import Guard
from grader.marking.working.judging.comparing import Match, Outcome
from grader.marking.working.judging.estimates import NoValue
from grader.marking.working.judging.follow_through import OwnWork
from grader.marking.working.judging.integrating import earlier_formulas, integrates
from grader.marking.working.judging.judge import Judge, is_from_table
from grader.marking.working.judging.memory import STEPS, Memory, OutOfSteps
from grader.marking.working.judging.rulings import Ruling, Setting
from grader.marking.working.judging.searching import says_something, search
from grader.marking.working.judging.steps import step_of, subject_of
from grader.marking.working.judging.trial import Attempt
from grader.marking.working.lines.prose import Prose, origins_in
from grader.marking.working.lines.statements import ReadLine, Statement, keys_in
from grader.marking.working.lines.student_names import RIGIDITY_LETTERS
from grader.marking.working.reasons import ADVICE, ARITHMETIC, reason
from grader.marking.working.repairs import is_fixed_by, is_piece
from grader.marking.working.truth.true_beam import MOMENT
from grader.notation.tree import ZERO, Sym

_STATICS: tuple[Step, ...] = ("equilibrium", "shear", "moment")
_OWN_VALUES: tuple[Step, ...] = ("piece", "area", "unit moment", "section")
_LEADS_ASTRAY = "A later line that is made from this one is false, and the slip seems to be here."


class ReadThrough:
    def __init__(
        self, memory: Memory, guard: Guard, blamed: EarlierSlip | None = None, until: int = 0
    ) -> None:
        """With `until`, it only finds which lines up to that one are false, and not why."""
        self._until = until
        self._memory, self._guard, self._blamed = memory, guard, blamed
        self._own, self._suspects, self._prose = OwnWork(memory), Suspects(memory), Prose()
        self._slips: list[tuple[int, Step]] = []
        self._is_combined = self._has_gaps = False
        """Whether some line was too much work, so that what it settled is not known."""
        self._tainted: set[str] = set()
        """The student's own names whose values come from a slip."""

    def findings(self, lines: list[ReadLine]) -> list[list[Finding]]:
        """The verdicts on each line's statements. May raise EarlierSlip, unless a line is blamed."""
        memory, prose, found = self._memory, self._prose, []
        last = max((number for number, line in enumerate(lines, 1) if line.statements), default=0)
        last_uses = {
            key: number
            for number, line in enumerate(lines, 1)
            for each in line.statements
            for key in each.keys
        }
        for memory.line, line in enumerate(lines, 1):
            if 0 < self._until < memory.line:
                break
            prose.read(line)
            said = origins_in(line, memory.beam)
            memory.origins |= said
            self._suspects.has_origin |= bool(said)
            self._is_combined &= not prose.is_about_piece
            if self._blamed and self._blamed.line == memory.line and self._blamed.origin is not None:
                memory.origins = {each.coordinate: [self._blamed.origin] for each in line.statements}
            is_last = memory.line == last
            setting = Setting(
                prose.is_about_piece,
                prose.has_pieces and not is_last,
                is_last,
                prose.is_about_shape,
                prose.is_opening,
                frozenset(key for key, number in last_uses.items() if number > memory.line),
                self._is_combined,
            )
            found.append([self._finding(prose.completed(each), setting) for each in line.statements])
            if not self._slips:
                memory.origins |= {each.coordinate: [] for each in line.statements if each.has_x}
        return found

    def _finding(self, statement: Statement, setting: Setting) -> Finding:
        memory = self._memory
        memory.steps_kept = max(0, memory.steps_left - STEPS // (12 if self._slips else 3))
        step = step_of(memory, statement)
        is_limit = memory.beam.has_limits and step in ("result", "section", "other", "combination", "piece")
        is_limit &= bool(statement.keys & (memory.names.keys() - {"EI"} | self._guard.unknown))
        is_unsure = self._has_gaps or is_limit or (self._prose.is_conjugate and step in _STATICS)
        taken = replace(statement, is_doubtful=True) if is_unsure else statement
        try:
            if self._guard.allows(memory, taken, step):
                found = self._judged(taken, step, setting)
                # Sums can be checked whatever they are about, with room for a size that is rounded up.
                if found.status == "unchecked" and self._has_false_arithmetic(statement, beyond=0.1):
                    found = Finding("wrong", ARITHMETIC, step, shows_work=True)
            elif self._has_false_arithmetic(taken):
                found = Finding("wrong", ARITHMETIC, step)
            else:
                found = self._guard.held_back(memory, taken, step)
        except OutOfSteps:
            self._has_gaps |= bool(statement.coordinate)
            return Finding("unchecked", "This would take too long to check.", step)
        except (NoValue, OverflowError, np.linalg.LinAlgError):
            return Finding("unchecked", "This cannot be given a value on this beam.", step)
        pieces = [
            name for name in statement.names if name.key in memory.values and is_piece(memory.beam, name)
        ]
        self._is_combined |= len(pieces) > 1 and not memory.beam.is_determinate
        self._slips += [(memory.line, step)] * (found.status == "wrong")
        return found

    def _judged(self, statement: Statement, step: Step, setting: Setting) -> Finding:
        memory = self._memory
        # A constant that first stood in a false formula has no true value.
        is_lost = self._slips and not statement.has_x and statement.keys & memory.constants - memory.own
        ruling = Ruling("false") if is_lost else Judge(memory, setting).ruling(statement)
        if self._blamed and self._blamed.is_about(memory.line, ruling):
            step = self._blamed.step or step
            memory.formulas += [self._blamed.formula] if self._blamed.formula else []
            advice = self._blamed.message or (ADVICE[step] if step in _OWN_VALUES else _LEADS_ASTRAY)
            found = Finding("wrong", advice, step, shows_work=True)
        elif ruling.truth == "false" or (
            ruling.results.match == Match.NEAR
            and (self._slips or self._integrates_wrongly(statement, ruling))
        ):
            found = self._false(statement, step, ruling)
        elif statement.keys & self._tainted and ruling.defines and not ruling.is_matched:
            found = Finding("carried", f"This rests on line {self._slips[0][0]}.", step)
        else:
            found = self._not_false(statement, step, ruling)
        if ruling.defines and ruling.defines.letter != "x":
            self._tainted.discard(ruling.defines.key)
            self._tainted |= {ruling.defines.key} if found.status in ("wrong", "carried") else set()
        self._own.note(statement, ruling.results.closest if ruling.results.fails else [])
        return found

    def _integrates_wrongly(self, statement: Statement, ruling: Ruling) -> bool:
        """Whether a formula that is nearly true is not the integral of the true one above it."""
        memory, formula = self._memory, self._memory.formula_here
        earlier = earlier_formulas(memory, formula) if formula and not statement.is_doubtful else []
        is_plain = len(earlier) == 1 and earlier[0].is_true and len(statement.sides) == 2
        is_plain &= not ruling.results.closest[0].trial.attempt.is_coarse
        return is_plain and not statement.interval and not integrates(memory, statement)

    def _not_false(self, statement: Statement, step: Step, ruling: Ruling) -> Finding:
        self._suspects.note(statement, ruling, self._prose.words)
        if ruling.truth == "unknown":
            return Finding("unchecked", ruling.message, step)
        step = "piece" if ruling.is_matched and step in ("result", "combination") else step
        memory = self._memory
        is_first = all(memory.level(each.name) < MOMENT for each in memory.formulas)
        if step == "integration" and is_first and statement.keys.isdisjoint(memory.constants):
            step = "result"  # A curve that was not integrated from anything.
        is_telling = not ruling.defines and any(map(says_something, ruling.results.closest[:1]))
        if is_telling and any(map(self._memory.referent, statement.names)):
            self._suspects.clear(statement, step)
        shows_work = (is_telling or ruling.is_matched) and self._is_substantial(statement, step)
        return Finding("right", ruling.message, step, shows_work, _size(ruling))

    def _is_substantial(self, statement: Statement, step: Step) -> bool:
        """Whether a true statement is more than `H = 0`, `EIv'' = M`, or a formula made of unknowns alone."""
        memory, formula = self._memory, self._memory.formula_here
        if step == "equilibrium":
            return any(any(meant.values) for name in statement.names if (meant := memory.referent(name)))
        if step not in ("shear", "moment", "integration"):
            return True
        if formula is None:
            return len(memory.curves_in(statement)) < 2 and ZERO not in statement.trees
        level = memory.level(formula.name)
        highest = max(memory.level(each.name) for each in memory.formulas)
        constants, integrations = len(statement.keys & memory.constants), max(highest, MOMENT) - level
        return constants == integrations or (constants < integrations and highest > level)

    def _false(self, statement: Statement, step: Step, ruling: Ruling) -> Finding:
        memory = self._memory
        if self._until:
            return Finding("wrong", "", step)
        if self._has_false_arithmetic(statement):
            return Finding("wrong", ARITHMETIC, step, shows_work=True)
        if not self._slips:
            if self._blamed is None and (slip := self._suspects.to_blame(statement, step, ruling)):
                raise slip
            return self._slip(statement, step, ruling)
        first = self._slips[0][0]
        tainted = [name for name in statement.names if name.key in self._tainted and not memory.is_guarded]
        is_traced = self._blamed is not None and self._blamed.fixes == memory.line
        if (
            is_traced
            or self._own.follows(statement, ruling.results.closest)
            or any(is_fixed_by(memory, statement, name) for name in tainted)
        ):
            if (
                step == "constants"
                and not ruling.results.fails
                and statement.trees[-1] == ZERO
                and all(isinstance(tree, Sym) for tree in statement.trees[:-1])
            ):
                return Finding(
                    "right", "", step, True
                )  # A constant that a wall makes zero is so in any formula.
            message = f"This follows from your own lines, but rests on line {first}."
            return Finding("carried", message, step, True, _size(ruling))
        if ruling.results.fails and self._is_new_slip(statement, step):
            return self._slip(statement, step, ruling)
        return Finding("carried", f"This seems to rest on line {first}. Fix that, and check again.", step)

    def _is_new_slip(self, statement: Statement, step: Step) -> bool:
        """Whether a false statement that does not follow from earlier slips could not have done so."""
        memory, formula = self._memory, self._memory.formula_here
        if step in _STATICS:
            return memory.beam.is_determinate and all(
                each not in (*_STATICS, "other") for _, each in self._slips
            )
        if step == "integration" and formula:
            return len(earlier_formulas(memory, formula)) == 1 and bool(statement.keys & memory.constants)
        # After a false formula for a segment, where that segment lies is not known.
        is_placed = all(each.is_true or not each.segment for each in memory.formulas)
        return step == "conditions" and ZERO in statement.trees and is_placed

    def _slip(self, statement: Statement, step: Step, ruling: Ruling) -> Finding:
        beam, message = self._memory.beam, ADVICE[step]
        with suppress(OutOfSteps, NoValue):
            message = reason(self._memory, statement, step, ruling.results.closest)
        # A fair attempt at a formula is of about the right size, and made of this problem's loads.
        has_load = any(beam.dimension(key).force == 1 for key in statement.keys) or len(statement.names) > 1
        is_near = any(each.distance < 0.9 for each in ruling.results.closest)
        return Finding(
            "wrong", message, step, not statement.has_x or (is_near and (has_load or beam.has_units))
        )

    def _has_false_arithmetic(self, statement: Statement, beyond: float = 0.0) -> bool:
        """Whether two neighbouring sides, made only of numbers and the same symbols, differ in size.

        With `beyond`, they must differ by that share, and neither may leave EI understood.
        """
        memory = self._memory
        unsure = {*memory.names, "x", *memory.redefined, *self._guard.unknown}
        unsure -= set() if self._guard.is_active else {"EI"}
        for pair in pairwise(statement.sides) if not statement.is_doubtful else ():
            first, second = (set(keys_in(side[0])) for side in pair)
            if (
                unsure.isdisjoint(first | second)
                and first ^ second <= (frozenset() if beyond else RIGIDITY_LETTERS)
                and not is_from_table(pair[0][0])
            ):
                link = Statement(pair, (), direction="size")
                results = search(memory, Attempt(link))
                if results.fails and all(_mismatch(each) >= beyond for each in results.closest):
                    return True
        return False


def _mismatch(outcome: Outcome) -> float:
    """The difference between the sizes of two sides, as a share of their sum."""
    return abs(abs(outcome.ratio) - 1) / (abs(outcome.ratio) + 1)


def _size(ruling: Ruling) -> float:
    values = [each.values[-1].value for each in ruling.results.closest[:1]]
    for trial in [each.trial for each in ruling.results.closest[:1]]:
        statement = trial.attempt.statement
        # "t_B/A - answer = 0" gives the answer as surely as "t_B/A = answer" does.
        if len(statement.names) == 1 and not (
            statement.is_sum or trial.attempt.curves or subject_of(statement)
        ):
            values = [trial.leaf(Sym(statement.names[0].key)).value]
    values = [each.value for each in ruling.values[: ruling.is_matched]] + values
    return next((abs(float(value)) for value in values if not np.ndim(value)), 0.0)
