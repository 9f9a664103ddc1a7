"""Lines that could not be judged when they were written, and may be to blame for a false line later.

A piece of a superposition may be about a beam that nobody thought to try. So it is never called wrong for
matching none: only when something that is made from it turns out to be false.
"""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from grader.marking.working.checked import Step
from grader.marking.working.judging.definitions import trust_in_simpler_beams
from grader.marking.working.judging.estimates import Estimate
from grader.marking.working.judging.follow_through import copied_form
from grader.marking.working.judging.memory import Memory
from grader.marking.working.judging.pieces import (
    is_area_name,
    is_arm,
    is_movement_name,
    is_one_load,
    is_section_name,
    likeness,
)
from grader.marking.working.judging.rulings import Ruling
from grader.marking.working.judging.searching import search
from grader.marking.working.judging.steps import subject_of
from grader.marking.working.judging.trial import Attempt
from grader.marking.working.lines.statements import Statement, keys_in
from grader.marking.working.lines.student_names import Name
from grader.notation.tree import Add, Div, Expr, Mul, Neg, Sym, map_children, number, walk

_ARMS = ("x", "xbar", "X", "arm")


class EarlierSlip(Exception):
    """An earlier line turns out to be the slip, so the working must be gone through again."""

    def __init__(self, line: int, is_arm: bool = False) -> None:
        self.line, self.is_arm = line, is_arm


class _Suspect(NamedTuple):
    line: int
    name: Name
    is_strong: bool
    value: Expr
    """As it might be copied into a later line."""
    words: str
    """Those beside it, which may say where it is or where it is measured from."""


class Suspects:
    def __init__(self, memory: Memory) -> None:
        self._memory = memory
        self._open: list[_Suspect] = []
        self._behind: dict[str, set[_Suspect]] = {}
        """For each of the student's own names, the suspects that its value comes from."""
        self._unused: set[str] = set()
        """The names that no other has been made from."""

    def note(self, statement: Statement, ruling: Ruling, words: str) -> None:
        """Remembers a definition, and what it rests on."""
        if ruling.defines is None:
            return
        self._unused = self._unused - statement.keys | {ruling.defines.key}
        used = set(self._used(statement))
        if ruling.suspicion != "none":
            is_strong, value = ruling.suspicion == "strong", copied_form(statement.trees[-1])
            self._open.append(_Suspect(self._memory.line, ruling.defines, is_strong, value, words))
            used.add(self._open[-1])
        self._behind[ruling.defines.key] = used

    def clear(self, statement: Statement, step: Step) -> None:
        """Lets off what has led to a true statement about the beam."""
        used = self._used(statement)
        self._open = [each for each in self._open if each not in used and step not in ("result", "integral")]

    def _used(self, statement: Statement) -> list[_Suspect]:
        behind = {each for key in statement.keys for each in self._behind.get(key, ())}
        return [each for each in self._open if each in behind]

    def to_blame(self, statement: Statement, step: Step, ruling: Ruling) -> EarlierSlip | None:
        """The earlier line that has made this statement false, if there is one."""
        if ruling.defines:
            return None  # Its own sides disagree, whatever its names are worth.
        failure = min(ruling.results.closest, key=lambda each: each.distance, default=None)
        is_whole = failure is not None and len(failure.trees) == len(statement.sides)
        link = (
            statement.with_sides((statement.sides[0], statement.sides[failure.side or 1]))
            if failure and is_whole
            else statement
        )
        used, nodes = self._used(link), {node for tree in link.trees for node in walk(tree)}
        others = [each for each in self._open if each not in self._used(statement)]
        copied = [each for each in others if each.value in nodes]
        if step in ("tangent", "result") and (line := self._misshapen_area(link, used)):
            return EarlierSlip(line)
        for suspect in used + copied:
            if self._would_fix(link, suspect):
                behind = [each for each in used if each.is_strong and each in self._behind[suspect.name.key]]
                return EarlierSlip(
                    (behind or [suspect])[0].line, not behind and _is_an_arm(self._memory, link, suspect.name)
                )
        # A piece may have been copied in another form.
        is_downstream = step in ("result", "combination", "integral")
        copied += [each for each in others if is_downstream and each.name.letter not in "RMV"]
        strong = [each.line for each in used or copied if each.is_strong]
        line = strong[0] if strong else self._misplaced_piece(link, used)
        return EarlierSlip(line) if line else None

    def _fits(self, name: Name, values: list[Estimate] | None = None) -> bool:
        """Whether one of the values, or else the name's own, is that of a usual simpler beam."""
        values = self._memory.values.get(name.key, []) if values is None else values
        return any(likeness(self._memory.beam, name, each) == "usual" for each in values)

    def _misshapen_area(self, statement: Statement, used: list[_Suspect]) -> int | None:
        """An area that is no part of the diagram, or that stands alone for a shape that it is not."""
        beam, areas = self._memory.beam, [name for name in statement.names if is_area_name(name)]
        is_plain = trust_in_simpler_beams(beam) == "strong" and len(beam.members[0].stretches) == 1
        for each in used if is_plain and beam.is_determinate else ():
            found = {likeness(beam, each.name, value) for value in self._memory.values.get(each.name.key, [])}
            is_alone = len(areas) == 1 and not any(isinstance(tree, Add) for tree in statement.trees)
            if each.name in areas and (found == {"none"} or (found == {"possible"} and is_alone)):
                return each.line
        return None

    def _misplaced_piece(self, statement: Statement, used: list[_Suspect]) -> int | None:
        """The one piece of a plain sum that is for another point or load, if the right one would fix it."""
        memory, beam = self._memory, self._memory.beam
        pieces = [name for name in statement.names if name.key in memory.values and is_movement_name(name)]
        is_left_out = any(is_movement_name(memory.names[key]) for key in self._unused - statement.keys)
        if is_left_out or not {name.key for name in pieces} <= set(_terms(statement)):
            return None
        points = {name.point for name in statement.names if name.point} or {
            point
            for point, spots in beam.points.items()
            if not beam.is_determinate and np.isclose(spots[0].x, beam.held(spots[0].member)).any()
        }

        def fits_at(name: Name, points: Collection[str], values: list[Estimate]) -> bool:
            return any(self._fits(replace(name, point=point), values) for point in points)

        strays = [name for name in pieces if not fits_at(name, points, memory.values[name.key])]
        found = []
        for each in (each for each in used if each.name in pieces):
            name, said = each.name, beam.points.keys() & each.words.split()
            values, needed = memory.values[name.key], _needed(memory, statement, name)
            if strays == [name] and not (name.point or fits_at(name, said, values)):
                found += [each.line] * fits_at(name, points, needed)
            elif len(points) == 1 and len(pieces) > 1 and name.point in ("", *points):
                # One that is too small may be right, and only lack another piece beside it.
                placed = replace(name, point=min(points))
                found += [each.line] * any(
                    0 < value.value / values[0].value < 1
                    and is_one_load(beam, placed, value)
                    and not is_one_load(beam, placed, values[0])
                    for value in needed
                    if values[0].value
                )
        return found[0] if len(found) == 1 else None

    def _would_fix(self, statement: Statement, suspect: _Suspect) -> bool:
        """Whether the suspect fits no simpler beam, and a value that does would make the statement true."""
        memory, name = self._memory, suspect.name
        values = memory.values.get(name.key, [])
        if name.key not in statement.keys:
            if not (values and values[0].value):
                return False

            def named(tree: Expr) -> Expr:
                scale = Div(Sym(name.key), number(abs(values[0].value)))
                return Mul((tree, scale)) if tree == suspect.value else map_children(tree, named)

            statement = statement.with_sides((named(tree),) for tree in statement.trees)
        if not _is_an_arm(memory, statement, name):
            return not self._fits(name) and is_fixed_by(memory, statement, name)
        areas = [value for key in _areas_by(memory, statement, name) for value in memory.values.get(key, [])]
        # An arm starts at the point that deviates, unless the words beside it say otherwise.
        beam, subject = memory.beam, subject_of(statement)
        is_known = subject and (subject.letter == "t" or len(beam.held(0)) == 1)
        said = beam.points.keys() & suspect.words.split()
        starts = (
            {subject.point, *said} if subject and is_known and (said or "from" not in suspect.words) else ()
        )
        return not any(is_arm(beam, each, areas, starts) for each in values) and any(
            is_arm(beam, each, areas, starts) for each in _needed(memory, statement, name)
        )


def is_fixed_by(memory: Memory, statement: Statement, name: Name) -> bool:
    """Whether the statement would be true if the name had a value that it has on some simpler beam."""
    beam, is_distance = memory.beam, name.letter in _ARMS
    return any(
        is_arm(beam, each, [], ()) if is_distance else likeness(beam, name, each) == "usual"
        for each in _needed(memory, statement, name)
    )


def _needed(memory: Memory, statement: Statement, name: Name) -> list[Estimate]:
    """The values of the name, other than zero, that would make the statement true."""
    first, *others = statement.sides
    second = next((side for side in others if name.key in keys_in(side[0])), others[0])
    results = search(memory, Attempt(statement.with_sides((first, second)), unknowns=(name.key,)))
    values = [each.found[name.key] for each in results.closest if results.holds and name.key in each.found]
    return [each for each in values[:8] if each.value]


def _terms(statement: Statement) -> Iterator[str]:
    """The names that are added or taken away just as they are."""
    for tree in statement.trees:
        for term in tree.terms if isinstance(tree, Add) else (tree,):
            if isinstance(bare := term.operand if isinstance(term, Neg) else term, Sym):
                yield bare.name


def _is_an_arm(memory: Memory, statement: Statement, name: Name) -> bool:
    return not is_section_name(memory.beam, name) and (
        name.letter in _ARMS or bool(_areas_by(memory, statement, name))
    )


def _areas_by(memory: Memory, statement: Statement, name: Name) -> list[str]:
    """The areas that the name multiplies."""
    products = [node.factors for tree in statement.trees for node in walk(tree) if isinstance(node, Mul)]
    beside = {key for each in products if Sym(name.key) in each for factor in each for key in keys_in(factor)}
    return [key for key in beside - {name.key} if key in memory.names and is_area_name(memory.names[key])]
