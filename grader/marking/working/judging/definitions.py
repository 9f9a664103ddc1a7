"""Names of the student's own: giving them their values, and looking for those on simpler beams."""

from dataclasses import replace

from grader.marking.working.judging.estimates import Estimate, rounded_share
from grader.marking.working.judging.memory import Memory
from grader.marking.working.judging.pieces import (
    is_area_name,
    is_arm_name,
    is_movement_name,
    is_section_name,
    likeness,
)
from grader.marking.working.judging.rulings import PIECE, UNMATCHED, Ruling, Suspicion
from grader.marking.working.judging.searching import keep, search
from grader.marking.working.judging.trial import Attempt
from grader.marking.working.lines.statements import Statement, keys_in
from grader.marking.working.lines.student_names import Name
from grader.marking.working.truth.true_beam import TrueBeam
from grader.notation.tree import Sym

_MOST_VALUES = 16


def shorthand(memory: Memory, subject: Name, statement: Statement) -> Ruling:
    """Lets a name stand for a formula that has no value yet."""
    if isinstance(statement.trees[0], Sym) and subject.key not in keys_in(statement.trees[-1]):
        memory.define_shorthand(subject.key, statement.trees[-1])
    return Ruling("unknown", f"This defines {subject.key}.", defines=subject)


def values_given(memory: Memory, statement: Statement, subject: Name, curves: list[Name]) -> list[Estimate]:
    """The values that a statement of two sides gives its subject, under the living conventions."""
    is_placed = statement.at is not None or all(map(statement.is_applied, curves))
    attempt = Attempt(
        replace(statement, direction=""), tuple(curves), "at" if is_placed else "anywhere", (subject.key,)
    )
    results = search(memory, attempt)
    share = rounded_share(statement.trees[-1], memory.beam.has_units) * (not statement.names[1:])
    if is_arm_name(subject) or subject.letter == "d":
        share *= share < 0.04  # An arm such as 8 ft is exact.
    found = [
        each.found[subject.key] for each in results.closest if results.holds and subject.key in each.found
    ]
    distinct = {f"{value:.5e}": Estimate(value, max(error, share * abs(value))) for value, error in found}
    return list(distinct.values())[:_MOST_VALUES]


def matched(memory: Memory, statement: Statement, subject: Name, values: list[Estimate]) -> Ruling:
    """The ruling on a definition: true where a simpler beam has that value, and otherwise suspect."""
    beam = memory.beam
    memory.spend(400 * len(values))
    found = {"none"} if memory.is_guarded else {likeness(beam, subject, value) for value in values}
    if is_section_name(beam, subject):
        if "usual" in found:
            return Ruling("true", defines=subject, is_matched=True)
        return Ruling("unknown", f"This defines {subject.key}.", defines=subject, suspicion="slight")
    is_piece = is_movement_name(subject) and bool(beam.members) and not memory.is_guarded
    if "usual" in found and (
        is_piece or is_area_name(subject) or subject.letter == "R" or subject.key not in memory.own
    ):
        message = "" if is_area_name(subject) else PIECE
        # The sum that it goes into may yet show that it is the wrong one.
        return Ruling("true", message, defines=subject, suspicion="slight", is_matched=True)
    # A d, a y or a w may be a mere distance or a load, unless it has EI in it.
    has_rigidity = any(key in ("EI", "E") for tree in statement.trees for key in keys_in(tree))
    is_clear = is_piece and (subject.letter not in "dftyzwuα" or has_rigidity)
    is_clear |= is_area_name(subject) and subject.letter != "a" and beam.is_determinate
    is_clear |= subject.letter in ("R", "M", "V") or (subject.key == "U" and has_rigidity)
    is_clear &= subject.point in ("", *beam.points)
    suspicion = trust_in_simpler_beams(beam) if is_clear and found == {"none"} else "slight"
    message = UNMATCHED if is_piece and is_clear else f"This defines {subject.key}."
    return Ruling("unknown", message, defines=subject, suspicion=suspicion)


def trust_in_simpler_beams(beam: TrueBeam) -> Suspicion:
    """How suspect it is to match no simpler beam: they cannot cover frames, steps, hinges or springs."""
    is_plain = len(beam.members) == 1 and not beam.members[0].hinges and not beam.is_design
    return (
        "strong" if is_plain and beam.has_rigid_supports and len(beam.members[0].stretches) == 1 else "slight"
    )


def solved_for(memory: Memory, statement: Statement, unknown: list[Name]) -> Ruling:
    """An equation in one unknown of the student's own says what that is."""
    if len(unknown) == 1 and not memory.curves_in(statement):
        results = search(memory, Attempt(statement, unknowns=(unknown[0].key,)))
        if results.holds:
            keep(memory, results)
            return Ruling(
                "unknown", f"This defines {unknown[0].key}.", defines=unknown[0], suspicion="slight"
            )
    return Ruling("unknown", f"Nothing so far says what {' or '.join(name.key for name in unknown[:2])} is.")
