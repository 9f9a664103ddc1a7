"""Lines that could not be called wrong when they were written, and may be to blame for a false line later.

A piece of a superposition may be about a beam that nobody thought to try, or fit some beam by chance. So it
is judged when something that is made from it turns out to be false.
"""

from contextlib import suppress
from dataclasses import dataclass, replace

from grader.marking.working.checked import Step
from grader.marking.working.judging.estimates import Estimate, NoValue
from grader.marking.working.judging.integrating import integrates
from grader.marking.working.judging.memory import CurveFormula, Memory, OutOfSteps
from grader.marking.working.judging.pieces import is_area_name, is_arm_name
from grader.marking.working.judging.rulings import Ruling
from grader.marking.working.judging.searching import search
from grader.marking.working.judging.steps import subject_of
from grader.marking.working.judging.trial import Attempt
from grader.marking.working.lines.statements import Statement, keys_in
from grader.marking.working.lines.student_names import Name
from grader.marking.working.reasons import ARITHMETIC
from grader.marking.working.repairs import (
    OwnValue,
    Use,
    fits,
    holds_with,
    is_about,
    is_one_change,
    is_piece,
    standing_in,
    times,
    uses_in,
)
from grader.marking.working.splittings import best_repair, leaves_out
from grader.notation.tree import Add, Mul, Neg, number, walk

_ARM = "This does not reach the centroid of its area from the point that deviates. Check the shape."
_OTHER_PIECE = "This is not the piece that the sum below needs. Check its point, its load and its formula."
_SIGN = "The sum below takes this with its sign, and that does not go with the other pieces."
_ONE_PLACE = "This is true at one place, but the lines below integrate it as if it held all along."
_OTHER_END = (
    "This is true only with x from the other end, unlike your conditions. Has a reaction been left out?"
)
_DEEPEST = 3


@dataclass
class EarlierSlip(Exception):
    """An earlier line turns out to be the slip, so the working must be gone through again."""

    line: int
    name: Name | None
    """The one that the line defines, if that is the slip."""
    message: str = ""
    step: Step | None = None
    formula: CurveFormula | None = None
    """What the line was meant as, if it did not look like a formula."""
    origin: float | None = None
    """Where x was meant to start."""
    fixes: int = 0
    """The later line that would be true but for it, where that has been shown."""

    def is_about(self, line: int, ruling: Ruling) -> bool:
        return line == self.line and ruling.defines == self.name


class _ItsOwnSlip(Exception):
    """The values in a false line are sound, and it combines them wrongly."""


class Suspects:
    def __init__(self, memory: Memory) -> None:
        self._memory = memory
        self._values: list[OwnValue] = []
        self._behind: dict[OwnValue, set[OwnValue]] = {}
        """For each, all those that it is made from."""
        self._spot_values: list[CurveFormula] = []
        """Such as `M = M0`, where that is true at one place and might have been meant all along."""
        self.has_origin = False
        """Whether the words have said where x starts."""

    def note(self, statement: Statement, ruling: Ruling, words: str) -> None:
        """Remembers a definition, and what it rests on."""
        subject, trees = subject_of(statement), statement.trees
        if subject and any(each.trial.attempt.place == "anywhere" for each in ruling.results.closest[:1]):
            self._spot_values.append(
                CurveFormula(subject, subject.index, trees[0], trees[-1], self._memory.line, False)
            )
        if ruling.defines:
            own = OwnValue(
                self._memory.line, ruling.defines, statement, ruling.values, words, ruling.suspicion
            )
            self._behind[own] = self._used(statement.with_sides(statement.sides[1:]))
            self._values.append(own)

    def clear(self, statement: Statement, step: Step) -> None:
        """Lets off what has led to a true statement about the beam."""
        used = self._used(statement, named_only=True)
        for own in self._values:
            if own in used:
                own.suspicion = "none"
            elif step in ("result", "integral") and own.suspicion == "strong":
                own.suspicion = "slight"

    def _used(self, statement: Statement, named_only: bool = False) -> set[OwnValue]:
        found = standing_in(statement, self._values).values()
        direct = [own for own in found if own.name.key in statement.keys or not named_only]
        return {each for own in direct for each in (own, *self._behind[own])}

    def to_blame(self, statement: Statement, step: Step, ruling: Ruling) -> EarlierSlip | None:
        """The earlier line that has made this statement false, if there is one."""
        if step in ("integration", "conditions") and len(self._memory.beam.members) == 1:
            return (
                self._misread_formula(statement) if step == "integration" else self._other_origin(statement)
            )
        if self._memory.is_guarded:
            return None  # Which line is blamed would show what fits a simpler beam.
        link = statement
        for failure in sorted(ruling.results.closest, key=lambda each: (-each.side, each.distance))[:1]:
            if self._used(statement.with_sides((tree,) for tree in failure.trees[1 : failure.side]), True):
                return None  # The values give a true side, and the slip comes after it.
            link = statement.with_sides(((failure.trees[0],), (failure.trees[failure.side or 1],)))
            try:
                with suppress(OutOfSteps, NoValue):
                    if slip := self._traced(replace(failure.trial.attempt, statement=link), self._values):
                        return replace(slip, fixes=self._memory.line)
            except _ItsOwnSlip:
                return None
        if ruling.defines:
            return None  # Its own sides disagree, whatever its names are worth.
        used = self._used(link)
        # A piece may have been copied in another form.
        if step in ("result", "combination", "integral") and not self._used(link, named_only=True):
            used |= {own for own in self._values if own.name.letter not in "RMV"}
        strong = [own for own in self._values if own in used and own.suspicion == "strong"]
        return EarlierSlip(strong[0].line, strong[0].name) if strong else None

    def _misread_formula(self, statement: Statement) -> EarlierSlip | None:
        """A value that is true at one place, but that a false formula is the integral of."""
        memory = self._memory
        if len(memory.beam.members[0].stretches) > 1:
            return None  # The slip may be in EI.
        source = integrates(replace(memory, formulas=self._spot_values + memory.formulas), statement)
        is_constant_missing = not statement.keys & memory.constants
        if source is None or source not in self._spot_values or is_constant_missing:
            return None
        return EarlierSlip(source.line, None, _ONE_PLACE, "moment", source)

    def _other_origin(self, statement: Statement) -> EarlierSlip | None:
        """A moment that is true only with x from the far end, where all else has it start at this one."""
        memory, beam = self._memory, self._memory.beam
        moments = [each for each in memory.formulas if each.name.key == "M"]
        if self.has_origin or len(moments) != 1 or any(each.segment for each in memory.formulas):
            return None
        origin = beam.held(0)[0] if len(beam.held(0)) == 1 else 0.0
        if any(axis.origin == origin for each in memory.conventions for axis in each.get(("axes",), ())):
            return None
        names = [memory.names[key] for key in keys_in(moments[0].right) if key in memory.names]
        has_reaction = any(spot.x == origin for name in names for spot in beam.points.get(name.point, []))
        is_hogging_positive = all(each.get(("sign", "M", 0, 0)) == -1 for each in memory.conventions)
        axes = frozenset(axis for axis in beam.axes if axis.origin == origin)
        afresh = replace(memory, conventions=[{("axes",): axes}])
        holds = search(afresh, Attempt(statement, tuple(memory.curves_in(statement)))).holds
        if holds and (has_reaction or is_hogging_positive):
            return EarlierSlip(moments[0].line, None, _OTHER_END, "moment", origin=origin)
        return None

    def _traced(self, attempt: Attempt, earlier: list[OwnValue], depth: int = 0) -> EarlierSlip | None:
        """The earliest own value that a false statement of two sides shows to be wrong."""
        beam, statement = self._memory.beam, attempt.statement
        uses = uses_in(self._memory, attempt, earlier)
        pieces = [use for use in uses if is_piece(beam, use.own.name)]
        for use in (each for each in uses if each.own.name.key in statement.keys):
            if any(
                holds_with(self._memory, attempt, use.own, side) for side in use.own.statement.trees[1:-1]
            ):
                return EarlierSlip(use.own.line, use.own.name, ARITHMETIC)
        if leaves_out(beam, statement, pieces, earlier) or any(
            use.factor != 1 and not use.arm and is_about(ratio, 1 / use.factor)
            for use in pieces
            for ratio in use.ratios
            if use.factor
        ):
            raise _ItsOwnSlip
        turned = [use.own for use in pieces if any(is_about(each, -1) for each in use.ratios)]
        repair, is_settled = (
            best_repair(beam, statement, pieces) if pieces and len(beam.members) == 1 else (None, False)
        )
        if repair and (own := repair.blamed):
            if repair.is_of_arm:
                return EarlierSlip(own.line, own.name, _ARM, "tangent")
            return self._within(own, repair.ratio, depth) or self._slip(own)
        if turned and _adds_signed_pieces(statement, pieces):
            last = max(turned, key=lambda own: own.line)
            return EarlierSlip(last.line, last.name, _SIGN)
        # A sound piece times a wrong number is likelier than a slip in one that merely matches nothing.
        scaled = [use.own for use in pieces if use.factor != 1 and any(map(is_one_change, use.ratios))]
        if turned or is_settled or (scaled and all(fits(beam, own.name, own.values[0]) for own in scaled)):
            raise _ItsOwnSlip
        changes = [(use.own, ratio) for use in uses for ratio in use.ratios]
        for own, ratio in sorted(changes, key=lambda each: not is_one_change(each[1])):
            if own.suspicion == "none" or fits(beam, own.name, own.values[0]):
                continue
            if slip := self._within(own, ratio, depth):
                return slip
            if fits(beam, own.name, times(own.values[0], ratio)):
                return self._slip(own)
        return None

    def _within(self, own: OwnValue, ratio: Estimate, depth: int) -> EarlierSlip | None:
        """The slip behind a value that should be so many times as large, if it is not in its own line."""
        earlier, (first, *others) = self._values[: self._values.index(own)], own.statement.sides
        for side in others if depth < _DEEPEST and own.name.key in self._memory.values else ():
            if standing_in(own.statement.with_sides((side,)), earlier).keys() - {own.copied}:
                needed = Mul((number(round(float(ratio.value), 5)), first[0]))
                behind = [each for each in earlier if each.name != own.name]
                with suppress(_ItsOwnSlip):
                    link = own.statement.with_sides(((needed,), side))
                    return self._traced(Attempt(link), behind, depth + 1)
                break
        strong = [each for each in earlier if each in self._behind[own] and each.suspicion == "strong"]
        return self._slip(strong[0]) if strong else None

    def _slip(self, own: OwnValue) -> EarlierSlip:
        if is_arm_name(own.name):
            return EarlierSlip(own.line, own.name, _ARM, "tangent")
        is_true_elsewhere = bool(own.values) and fits(self._memory.beam, own.name, own.values[0])
        return EarlierSlip(own.line, own.name, _OTHER_PIECE * is_true_elsewhere)


def _adds_signed_pieces(statement: Statement, pieces: list[Use]) -> bool:
    """Whether pieces of one kind, written with their signs, are simply added up."""
    total = next((node for node in walk(statement.trees[1]) if isinstance(node, Add)), None)
    return (
        total is not None
        and len(total.terms) == len(pieces)
        and not any(isinstance(term, Neg) for term in total.terms)
        and all(use.own.name.key in keys_in(total) and not use.own.statement.direction for use in pieces)
        and all(is_area_name(use.own.name) or not use.arm for use in pieces)
        and any(use.own.values[0].value < 0 for use in pieces)
    )
