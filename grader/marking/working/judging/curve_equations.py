"""Judging an equation that is to hold along a length of the beam."""

from dataclasses import replace
from itertools import pairwise

from grader.marking.working.judging.definitions import shorthand
from grader.marking.working.judging.memory import CurveFormula, Memory
from grader.marking.working.judging.rulings import PIECE, UNKNOWN_NAME, UNMATCHED, Ruling, Setting, ruled
from grader.marking.working.judging.searching import search
from grader.marking.working.judging.simpler_moments import is_simpler_curve
from grader.marking.working.judging.steps import subject_of
from grader.marking.working.judging.trial import Attempt
from grader.marking.working.lines.statements import Statement, keys_in
from grader.marking.working.truth.true_beam import MOMENT
from grader.notation.tree import ZERO

CONSTANT_LETTERS = frozenset("CcKkABD")


def judge_formula(memory: Memory, statement: Statement, setting: Setting) -> Ruling | None:
    """The ruling on a formula in x; None where it is not true along the beam, and may be meant at one place.

    Names that have no value yet take whatever values make it true, as constants of integration do.
    """
    curves, at = memory.curves_in(statement), statement.at
    # In `M(x) = M0` the x says that it holds all along, but `V(x) = 0` asks where.
    is_in_x = statement.has_x or (
        statement.coordinate and ZERO not in statement.trees and not memory.position
    )
    is_set_to_zero = statement.has_x and len(statement.sides) > 2 and statement.trees.count(ZERO) == 1
    if is_set_to_zero:
        statement = statement.with_sides(side for side in statement.sides if side[0] != ZERO)
        memory.sought = memory.level(curves[0])
    statement = replace(statement, at=None)
    unknown = [name for name in memory.unknowns_of(statement) if name not in curves]
    unknown += [
        name for name in statement.names if name.key in ("A", "c") and memory.topic(name) == "section"
    ]
    if (subject := subject_of(statement)) and subject in unknown:
        return shorthand(memory, subject, statement)
    attempt = Attempt(statement, tuple(curves), "along", tuple(name.key for name in unknown))
    results = search(memory, attempt)
    if results.fails and (reused := _reused_constants(memory, statement)):
        again = search(memory, replace(attempt, unknowns=(*attempt.unknowns, *reused)))
        results = again if again.holds else results
    if not results.holds and (not is_in_x or (at is not None and not is_set_to_zero)):
        return None
    memory.constants |= {name.key for name in unknown if name.letter in CONSTANT_LETTERS}
    ruling, formula = ruled(memory, results), note_formula(memory, statement, results.holds)
    if ruling.truth != "false":
        return ruling
    has_force = memory.beam.has_units or any(memory.beam.dimension(key).force for key in statement.keys)
    is_volume = curves[0].letter == "V" and not has_force
    if (
        is_volume
        or any(name.letter not in CONSTANT_LETTERS for name in unknown)
        or any(map(memory.is_guess, statement.names))
    ):
        return Ruling("unknown", UNKNOWN_NAME, suspicion="slight")
    return (formula and _of_simpler_beam(memory, attempt, formula, setting)) or ruling


def _of_simpler_beam(
    memory: Memory, attempt: Attempt, formula: CurveFormula, setting: Setting
) -> Ruling | None:
    name = formula.name
    # Beside the M0 of a released beam, M1 and M2 are those of unit redundants.
    is_series = memory.integrals or any(each.name == replace(name, tag="0") for each in memory.formulas)
    is_of_one_load = name.tag in ("0", "P", "w", "udl") or (is_series and name.index)
    if not (setting.is_about_piece or setting.may_be_piece or is_of_one_load):
        return None
    if len(attempt.statement.sides) == 2 and is_simpler_curve(memory, attempt.statement, formula):
        return Ruling("true", PIECE, is_matched=True)
    if setting.is_about_piece and (memory.is_movement(name) or name.index):
        return Ruling("unknown", UNMATCHED, defines=name, suspicion="slight")
    return None


def note_formula(memory: Memory, statement: Statement, is_true: bool) -> CurveFormula | None:
    """Remembers each curve that the statement gives outright, and returns the first."""
    curves = memory.curves_in(statement)
    plain = [tree for tree in statement.trees if {name.key for name in curves}.isdisjoint(keys_in(tree))]
    for tree in statement.trees[::-1]:
        inside = [name for name in curves if name.key in keys_in(tree)]
        if len(inside) == 1 and plain:
            index = inside[0].index or statement.coordinate.partition("_")[2]
            memory.formulas.append(CurveFormula(inside[0], index, tree, plain[-1], memory.line, is_true))
    return memory.formula_here


def _reused_constants(memory: Memory, statement: Statement) -> list[str]:
    """Constants that may be new ones under old names: a plain C, or any once a new segment is begun."""
    starts = [
        each.line
        for each in memory.formulas
        if memory.level(each.name) >= MOMENT and memory.constants.isdisjoint(keys_in(each.right))
    ]
    in_use = {
        key for each in memory.formulas if each.line > max(starts, default=0) for key in keys_in(each.right)
    }
    is_new_segment = len(starts) > 1 and not any(each.segment for each in memory.formulas)
    renamed = _renamed_constants(memory)
    return [
        name.key
        for name in statement.names
        if name.key in memory.constants & memory.own
        and (
            (not name.tag and name.key in memory.slack)
            or (is_new_segment and name.key not in in_use)
            or name.key in renamed
        )
    ]


def _renamed_constants(memory: Memory) -> set[str]:
    """Those that stand in one formula only, where it has lost a constant of the formula above it."""
    used = [memory.constants.intersection(keys_in(each.right)) for each in memory.formulas]
    found = [new - old for old, new in pairwise(used) if old - new and len(new) > len(old)]
    return {key for keys in found for key in keys if sum(key in each for each in used) == 1}
