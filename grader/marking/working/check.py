"""Checking a working: each line in turn is put to the solved beam, and the first false one is the slip."""

import re
from collections.abc import Collection
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from grader.marking.policy import DEFAULT_POLICY, Policy
from grader.marking.working.checked import CheckedLine, CheckedWorking, Finding, Status, Step
from grader.marking.working.homework import HELD_BACK, Guard
from grader.marking.working.judging.estimates import NoValue
from grader.marking.working.judging.follow_through import OwnWork, earlier_formulas, integrates
from grader.marking.working.judging.judge import Judge, Ruling, Surroundings, is_from_table
from grader.marking.working.judging.memory import STEPS, Memory, OutOfSteps
from grader.marking.working.judging.pieces import likeness
from grader.marking.working.judging.searching import says_something, search
from grader.marking.working.judging.steps import step_of
from grader.marking.working.judging.trial import Attempt
from grader.marking.working.lines.prose import Prose, origin_in
from grader.marking.working.lines.statements import LineReader, ReadLine, Statement, keys_in
from grader.marking.working.lines.student_names import Name
from grader.marking.working.reasons import ADVICE, ARITHMETIC, reason
from grader.marking.working.truth.true_beam import MOMENT, true_beam
from grader.notation.tree import ZERO
from grader.problems.problem import Problem

MOST_LINES, LONGEST_LINE, LONGEST_TEXT = 150, 600, 12_000
"""What is read of a working. Empty lines do not count."""

_NEW_LINE = re.compile("\r\n|[\n\r\u2028\u2029\x85]")
_ORDER: tuple[Status, ...] = ("wrong", "carried", "right", "unchecked")
_STATICS: tuple[Step, ...] = ("equilibrium", "shear", "moment")


def check_working(
    problem: Problem, text: str, policy: Policy = DEFAULT_POLICY, *, open_parts: Collection[str] = ()
) -> CheckedWorking:
    """Judges each line. Those that could test an answer to one of `open_parts` are left unchecked."""
    beam = true_beam(problem)
    texts = _NEW_LINE.split(text.removeprefix("\ufeff").rstrip(), LONGEST_TEXT) if text.strip() else []
    reader = LineReader(beam.values, beam.points, beam.has_units, policy.decimal_comma, text[:LONGEST_TEXT])
    lines, characters, count = [], 0, 0
    for each in texts:
        characters, count = characters + len(each), count + bool(each.strip())
        if len(each) > LONGEST_LINE:
            lines.append(ReadLine(fault=f"A line may have {LONGEST_LINE} characters at most. Split it."))
        elif count > MOST_LINES or characters > LONGEST_TEXT:
            lines.append(ReadLine(fault=f"Only {MOST_LINES} lines or {LONGEST_TEXT:,} characters are read."))
        else:
            lines.append(reader.read(each) if each.strip() else ReadLine())
    guard, blamed, steps = Guard(problem, open_parts), None, STEPS
    while True:
        memory = Memory(beam, reader.names, any(each.has_integral for line in lines for each in line.statements))
        memory.steps_left = steps
        try:
            with np.errstate(all="ignore"):
                findings = _Pass(memory, guard, blamed).findings(lines)
        except _EarlierSlip as slip:
            blamed, steps = slip.line, memory.steps_left
            continue
        return CheckedWorking(tuple(map(_checked, range(1, len(texts) + 1), texts, lines, findings)))


def _checked(number: int, text: str, line: ReadLine, findings: list[Finding]) -> CheckedLine:
    # "ΣM = 0" is always true, and must not speak for the equation after it.
    telling = [found for found, each in zip(findings, line.statements, strict=True) if each.names or not each.is_sum]
    worst = min(telling or findings, key=lambda each: _ORDER.index(each.status), default=None)
    if line.fault and (worst is None or not telling):
        worst = Finding("unchecked", f"This cannot be read. {line.fault}")
    elif worst is None:
        worst = Finding("unchecked", "This is prose, or has no equation to check." if text.strip() else "")
    elif worst.status == "right" and (line.fault or any(each.status == "unchecked" for each in telling)):
        held = any(each.message == HELD_BACK for each in findings)
        worst = Finding("unchecked", HELD_BACK) if held else replace(worst, message="Right, as far as it could be checked.")
    return CheckedLine(number, text, worst.status, worst.message, tuple(line.statements), tuple(findings))


def _size(ruling: Ruling) -> float:
    values = [each.values[-1].value for each in ruling.results.closest[:1]]
    return ruling.size or next((abs(float(value)) for value in values if not np.ndim(value)), 0.0)


class _EarlierSlip(Exception):
    """A line that could not be judged turns out to be the slip, so the working must be gone through again."""

    def __init__(self, line: int) -> None:
        self.line = line


class _Suspect(NamedTuple):
    line: int
    name: Name | None
    is_strong: bool


class _Pass:
    """One reading of the lines, from first to last."""

    def __init__(self, memory: Memory, guard: Guard, blamed: int | None) -> None:
        self._memory, self._guard, self._blamed = memory, guard, blamed
        self._own = OwnWork(memory)
        self._slips: list[tuple[int, Step]] = []
        self._tainted: set[str] = set()
        """The student's own names whose values come from a slip."""
        self._suspects: list[_Suspect] = []
        self._rests_on: dict[str, set[_Suspect]] = {}

    def findings(self, lines: list[ReadLine]) -> list[list[Finding]]:
        memory, prose, found = self._memory, Prose(), []
        last = max((number for number, line in enumerate(lines, 1) if line.statements), default=0)
        for number, line in enumerate(lines, 1):
            prose.read(line)
            memory.line = number
            memory.origin = origin_in(line, memory.beam) or memory.origin
            around = Surroundings(
                number, prose.is_about_piece, prose.has_pieces and number != last, number == last, self._guard.is_active
            )
            found.append([self._bounded(prose.completed(each), around, prose) for each in line.statements])
            memory.origin = [] if any(each.has_x for each in line.statements) else memory.origin
        return found

    def _bounded(self, statement: Statement, around: Surroundings, prose: Prose) -> Finding:
        memory = self._memory
        memory.steps_kept = max(0, memory.steps_left - STEPS // 4)
        step = step_of(memory, statement)
        try:
            if not self._guard.allows(memory, statement, step):
                return self._held_back(statement, step, around)
            if prose.is_conjugate and step in _STATICS:
                statement = replace(statement, is_doubtful=True)
            return self._finding(statement, step, around)
        except OutOfSteps:
            return Finding("unchecked", "This would take too long to check.", step)
        except NoValue:
            return Finding("unchecked", "This cannot be given a value on this beam.", step)

    def _held_back(self, statement: Statement, step: Step, around: Surroundings) -> Finding:
        """What can be said without the beam: whether the sums are right, and whether it integrates a line."""
        memory = self._memory
        if self._has_false_arithmetic(statement):
            return self._slip(ARITHMETIC, step)
        curves = memory.curves_in(statement)
        if not (statement.has_x and curves and (formula := Judge(memory, around).note_formula(statement, curves, False))):
            return Finding("unchecked", HELD_BACK, step)
        is_general = len(memory.unknowns_in(formula.right)) >= MOMENT - memory.level(formula.name) > 0
        source = integrates(memory, statement, is_blind=True) if is_general else None
        if source and source.is_true:
            memory.formulas[-1] = formula._replace(is_true=True)
            return Finding("right", f"This integrates line {source.line}.", step)
        if source:
            return Finding("unchecked", f"This follows from line {source.line}.", step)
        if is_general and (earlier := earlier_formulas(memory, formula)):
            message = f"Differentiate this, and you do not get line {earlier[0].line}."
            names = [set(keys_in(each.right)) & {*memory.names} for each in (earlier[0], formula)]
            is_sure = len(earlier) == 1 and earlier[0].is_true and not statement.is_doubtful and names[0] <= names[1]
            is_sure &= len(names[1] - names[0]) == 1 and not statement.interval
            return self._slip(message, step) if is_sure else Finding("unchecked", message, step)
        return Finding("unchecked", HELD_BACK, step)

    def _slip(self, message: str, step: Step, is_attempt: bool = True) -> Finding:
        self._slips.append((self._memory.line, step))
        return Finding("wrong", message, step, is_attempt)

    def _finding(self, statement: Statement, step: Step, around: Surroundings) -> Finding:
        memory = self._memory
        keys = {key for tree in statement.trees for key in keys_in(tree)}
        lost = keys & memory.constants - memory.own if self._slips and not statement.has_x else set()
        ruling = Ruling("false") if lost else Judge(memory, around).ruling(statement)
        if around.line == self._blamed and ruling.suspicion != "none":
            found = self._slip(ADVICE[step], step)
        elif ruling.truth == "false":
            found = self._false(statement, step, ruling, keys)
        elif keys & self._tainted and ruling.defines and not ruling.is_matched:
            found = Finding("carried", f"This rests on line {self._slips[0][0]}.", step)
        else:
            found = self._not_false(statement, step, ruling, keys)
        if ruling.defines:
            self._tainted.discard(ruling.defines.key)
            self._tainted |= {ruling.defines.key} if found.status in ("wrong", "carried") else set()
        self._own.note(statement, ruling.results.closest if ruling.results.fails else [])
        return found

    def _not_false(self, statement: Statement, step: Step, ruling: Ruling, keys: set[str]) -> Finding:
        used = {suspect for key in keys for suspect in self._rests_on.get(key, ())}
        if ruling.suspicion != "none":
            self._suspects.append(_Suspect(self._memory.line, ruling.defines, ruling.suspicion == "strong"))
            used.add(self._suspects[-1])
        if ruling.defines:
            self._rests_on[ruling.defines.key] = used
        if ruling.truth == "unknown":
            return Finding("unchecked", ruling.message, step)
        is_telling = ruling.is_matched or (not ruling.defines and any(map(says_something, ruling.results.closest[:1])))
        if is_telling and not ruling.defines and any(map(self._memory.referent, statement.names)):
            self._suspects = [each for each in self._suspects if each not in used and step != "result"]
        return Finding("right", ruling.message, step, is_telling and self._is_substantial(statement, step), _size(ruling))

    def _is_substantial(self, statement: Statement, step: Step) -> bool:
        """Whether a true statement is more than `H = 0`, `EIv'' = M`, or a formula made of unknowns alone."""
        memory = self._memory
        if step == "equilibrium":
            return any(any(meant.values) for name in statement.names if (meant := memory.referent(name)))
        if step not in ("moment", "integration"):
            return True
        formula = memory.formulas[-1] if memory.formulas and memory.formulas[-1].line == memory.line else None
        if formula is None:
            return len(memory.curves_in(statement)) < 2 and statement.trees[-1] != ZERO
        constants = sum(name.key in memory.constants for name in statement.names)
        is_derived = any(memory.level(each.name) > memory.level(formula.name) for each in memory.formulas)
        return is_derived or constants == MOMENT - memory.level(formula.name)

    def _false(self, statement: Statement, step: Step, ruling: Ruling, keys: set[str]) -> Finding:
        memory = self._memory
        if self._has_false_arithmetic(statement):
            return self._slip(ARITHMETIC, step)
        if not self._slips:
            if self._blamed is None and (suspect := self._to_blame(statement, step, keys)):
                raise _EarlierSlip(suspect.line)
            message = ADVICE[step]
            with suppress(OutOfSteps, NoValue):
                message = reason(memory, statement, step, ruling.results.closest)
            return self._slip(message, step, self._is_attempt(statement, ruling))
        first = self._slips[0][0]
        tainted = [name for name in statement.names if name.key in self._tainted]
        if self._own.follows(statement) or any(self._is_mended_by(statement, name) for name in tainted):
            message = f"This follows from your own lines, but rests on line {first}."
            return Finding("carried", message, step, True, _size(ruling))
        formula = memory.formulas[-1] if memory.formulas and memory.formulas[-1].line == memory.line else None
        sources = earlier_formulas(memory, formula) if formula and step == "integration" else []
        is_general = bool(keys & memory.constants)
        is_apart = step in _STATICS and memory.beam.is_determinate and all(each not in (*_STATICS, "other") for _, each in self._slips)
        if ruling.results.fails and (is_apart or (len(sources) == 1 and is_general) or step == "conditions"):
            return self._slip(reason(memory, statement, step, ruling.results.closest), step)
        return Finding("carried", f"This seems to rest on line {first}. Fix that, and check again.", step)

    def _is_attempt(self, statement: Statement, ruling: Ruling) -> bool:
        """Whether a false formula is at least of about the right size and made of this problem's loads."""
        beam = self._memory.beam
        keys = {key for tree in statement.trees for key in keys_in(tree)}
        has_load = any(beam.dimension(key).force == 1 for key in keys) or len(statement.names) > 1
        is_near = any(each.distance < 0.9 for each in ruling.results.closest)
        return not statement.has_x or (is_near and (has_load or beam.has_units))

    def _has_false_arithmetic(self, statement: Statement) -> bool:
        """Whether two neighbouring sides with no names in them differ."""
        memory = self._memory
        unsure = {*memory.names, "x", *memory.redefined, *self._guard.unknown} - {"EI"}
        unsure |= {"EI"} if self._guard.is_active else set()
        for pair in zip(statement.sides, statement.sides[1:], strict=False):
            keys = [set(keys_in(side[0])) for side in pair]
            if not statement.is_doubtful and unsure.isdisjoint(keys[0] | keys[1]) and keys[0] - {"EI", "E", "I"} == keys[1] - {"EI", "E", "I"} and (len(statement.sides) > 2 or not statement.names):
                link = Statement(pair, (), direction=statement.direction or "size" * any(name.tag.startswith("m") for name in statement.names))
                if search(memory, Attempt(link)).fails and not is_from_table(pair[0][0]):
                    return True
        return False

    def _to_blame(self, statement: Statement, step: Step, keys: set[str]) -> _Suspect | None:
        """The earlier line, not judged at the time, that has made this one false."""
        used = sorted({each for key in keys for each in self._rests_on.get(key, ()) if each in self._suspects}, key=lambda each: each.line)
        for suspect in used:
            if suspect.name and suspect.name.key in keys and self._is_mended_by(statement, suspect.name):
                return next(each for each in used if each == suspect or (each.is_strong and each in self._rests_on[suspect.name.key]))
        is_downstream = step in ("result", "combination", "integral")
        copied = [each for each in self._suspects if each.name and (is_downstream or each.name.letter in "RMV") and not used]
        return next((each for each in used + copied if each.is_strong), None)

    def _is_mended_by(self, statement: Statement, name: Name) -> bool:
        """Whether the value that would make the statement true is one that a simpler beam has."""
        memory = self._memory
        if any(likeness(memory.beam, name, each) == "usual" for each in memory.values.get(name.key, [])):
            return False
        trees = [side for side in statement.sides if name.key in keys_in(side[0]) or side is statement.sides[0]]
        sides = tuple(trees[:2]) if trees[1:] else statement.sides[:2]
        results = search(memory, Attempt(replace(statement, sides=sides), unknowns=(name.key,)))
        values = [each.found[name.key] for each in results.closest if results.holds and name.key in each.found]
        return any(each.value and likeness(memory.beam, name, each) == "usual" for each in values[:8])
