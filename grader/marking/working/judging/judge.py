"""Whether one statement is true of the beam, given the lines before it."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from grader.marking.working.judging.curve_equations import (
    CONSTANT_LETTERS,
    judge_formula,
)
from grader.marking.working.judging.definitions import matched, shorthand, solved_for, values_given
from grader.marking.working.judging.memory import CurveFormula, Memory
from grader.marking.working.judging.pieces import is_movement_name
from grader.marking.working.judging.roots import judge_position, judge_root_equation
from grader.marking.working.judging.rulings import UNKNOWN_NAME, UNMATCHED, Ruling, Setting, ruled
from grader.marking.working.judging.searching import SearchResults, search
from grader.marking.working.judging.simpler_moments import judge_unit_moment
from grader.marking.working.judging.steps import is_condition, is_unit_moment, subject_of
from grader.marking.working.judging.trial import Attempt
from grader.marking.working.lines.statements import Statement, keys_in
from grader.marking.working.lines.student_names import Name
from grader.notation.evaluate import evaluate
from grader.notation.tree import ONE, ZERO, Add, Div, Expr, Neg, Num, Sym, has_node, symbols_in, walk

_TABLE_LETTERS = frozenset(
    ("P", "F", "W", "w", "w0", "q", "M", "M0", "L", "l", "a", "b", "x", "E", "I", "EI")
)
_TABLE_COEFFICIENTS = [1 / under for under in (1, 2, 3, 6, 8, 16, 24, 30, 45, 48, 192, 384)] + [
    5 / 384,
    5 / 768,
]


class Judge:
    def __init__(self, memory: Memory, setting: Setting) -> None:
        self._memory, self._beam, self._setting = memory, memory.beam, setting

    def ruling(self, statement: Statement) -> Ruling:
        memory = self._memory
        subject, curves = subject_of(statement), memory.curves_in(statement)
        if subject and is_unit_moment(subject) and self._beam.members and not statement.is_applied(subject):
            first, last = statement.trees[0], statement.trees[-1]
            formula = CurveFormula(subject, subject.index, first, last, memory.line, False)
            return judge_unit_moment(memory, statement, formula)
        ruling = judge_formula(memory, statement, self._setting) if _is_formula(statement, curves) else None
        ruling = ruling or self._numbers(statement, curves)
        # Where members twist or stretch, φ and u may measure that.
        is_beam = self._beam.structure is None or self._beam.structure.kind == "beams"
        letters = "φψ" + "u" * (len(self._beam.members) == 1)
        may_twist = not is_beam and any(name.letter in letters and name.may_vary for name in statement.names)
        # In "EIv' = Rx^2/2 - Mx", M may be the moment at a wall.
        may_be_constant = (
            subject and curves[1:] and statement.has_x and {"M", "x"} <= {*keys_in(statement.trees[-1])}
        )
        if ruling.truth == "false" and (
            statement.is_doubtful or may_twist or may_be_constant or statement.keys & memory.redefined
        ):
            return Ruling("unknown", "This may not mean what it seems to, so it is not judged.")
        return ruling

    def _numbers(self, statement: Statement, curves: list[Name], may_define: bool = True) -> Ruling:
        """The ruling on an equation between single values. Its first name may be given a new value."""
        memory, subject = self._memory, subject_of(statement)
        if statement.has_integral:
            curves = [name for name in curves if name == subject and not self._has_formula(name)]
        is_position = subject and (
            subject.key == statement.coordinate or (subject.is_position and subject.tag[:1].isalpha())
        )
        if subject and is_position and not curves:
            return judge_position(memory, statement, subject) or self._definition(statement, subject)
        if statement.names and all(name.is_position and memory.is_guess(name) for name in statement.names):
            return judge_root_equation(memory, statement)
        unknown = [name for name in self._without_value(statement, statement.trees) if name not in curves]
        if subject and (subject in unknown or memory.is_guess(subject) or subject.key in memory.shorthands):
            return self._definition(statement, subject)
        if (
            len(curves) == 1
            and statement.trees[1:] == [ZERO]
            and statement.at is None
            and not statement.is_applied(curves[0])
        ):
            memory.sought = memory.level(curves[0])
        known = _without(statement, lambda tree: any(name in unknown for name in memory.unknowns_in(tree)))
        if len(known.sides) < 2:
            meant = memory.referent(subject) if subject else None
            if subject and meant and meant.certainty != "firm":
                return self._definition(statement, subject)
            return solved_for(memory, statement, unknown)
        # Sides in letters whose meaning is a guess could not be called wrong, and are slow to try.
        sure = self._without_guesses(known, curves)
        conventions = memory.conventions
        ruling = ruled(memory, self._searched(sure if sure.sides[1:] else known, curves))
        # Slopes are often matched without regard to which way each x runs, so that settles nothing.
        if statement.positions and is_condition(memory, statement) and all(each.order for each in curves):
            memory.conventions = conventions
        if (
            ruling.truth == "true"
            and subject
            and subject.key in memory.values
            and _is_value(known.trees[-1], memory)
        ):
            values = values_given(memory, known.with_sides((known.sides[0], known.sides[-1])), subject, [])
            memory.set_value(subject.key, values or memory.values[subject.key], bool(statement.direction))
        if ruling.truth == "true" and subject and isinstance(statement.trees[0], Sym):
            memory.slack[subject.key] = min(0.1, *(each.drift for each in ruling.results.closest))
            if statement.direction and subject.key not in memory.own:
                memory.set_value(subject.key, None)
        is_settled = not may_define and subject and subject.key in memory.values
        return self._excused(known, curves, ruling) if ruling.truth == "false" and not is_settled else ruling

    def _without_guesses(self, statement: Statement, curves: list[Name]) -> Statement:
        """Leaves out the sides that have an undefined L, or an M that is not said to be anywhere."""
        memory, subject = self._memory, subject_of(statement)
        guessed = {name.key for name in statement.names if memory.is_guess(name)}
        # A c, Q or t in a formula may be that of any level.
        guessed |= {
            name.key for name in statement.names if name != subject and memory.topic(name) == "section"
        }
        if statement.at is None and subject not in (None, *curves):
            guessed |= {name.key for name in curves if not statement.is_applied(name)}
        return _without(statement, lambda tree: not guessed.isdisjoint(keys_in(tree)))

    def _has_formula(self, name: Name) -> bool:
        return any(each.name == name for each in self._memory.formulas)

    def _without_value(self, statement: Statement, trees: list[Expr]) -> list[Name]:
        """The unknown names in some sides. An x may be any position, and an integrand has its formulas."""
        return [
            name
            for name in dict.fromkeys(name for tree in trees for name in self._memory.unknowns_in(tree))
            if not (statement.has_integral and self._has_formula(name))
            and not (name.is_position and name != subject_of(statement))
        ]

    def _searched(self, statement: Statement, curves: list[Name]) -> SearchResults:
        """A curve with no position may be level along a segment, or be meant at some telling point."""
        curves = [name for name in curves if name.key in statement.keys]
        attempt = Attempt(statement, tuple(curves))
        if statement.at is not None or all(map(statement.is_applied, curves)):
            return search(self._memory, attempt)
        along = search(self._memory, replace(attempt, place="along"))
        if along.holds or statement.interval or (len(curves) > 1 and curves[0].order > 1):
            return along
        return search(self._memory, replace(attempt, place="anywhere"))

    def _excused(self, statement: Statement, curves: list[Name], ruling: Ruling) -> Ruling:
        """A false statement, unless there is some other way to take it."""
        memory, subject = self._memory, subject_of(statement)
        rest = _without(statement, lambda tree: tree is not statement.trees[-1] and is_from_table(tree))
        rest = self._without_guesses(rest, curves)
        if 1 < len(rest.sides) < len(statement.sides):
            return self._numbers(rest, curves)
        if len(rest.sides) < 2:
            return Ruling("unknown", UNKNOWN_NAME)
        if excuse := self._as_sizes(statement, subject):
            return excuse
        if subject is None:
            is_free = (
                statement.at is None and not statement.interval and not all(map(statement.is_applied, curves))
            )
            if is_free and all(each.order < 2 for each in curves):
                return Ruling("unknown", "This does not say where it holds.")
            if statement.keys == {"E", "I"} and sum(len(each.stretches) for each in self._beam.members) > 1:
                return Ruling("unknown", "This may be the EI of another length of beam.")
            return self._restated_symbol(statement) or ruling
        if subject in curves:
            return self._own_name_after_all(statement, subject) or ruling
        meant = memory.referent(subject)
        is_of_piece = meant and meant.topic == "section" and self._setting.is_about_shape
        if is_of_piece and (piece := self._definition(statement, subject, binds=False)).is_matched:
            return piece
        is_arm = subject.key == "y_bar" and subject.key in memory.slack
        last = statement.trees[-1].operand if isinstance(statement.trees[-1], Neg) else statement.trees[-1]
        is_reused = subject.key in memory.own - memory.constants and not isinstance(last, Sym)
        # A d_B may be a mere distance, but not once it is made of pieces over EI.
        is_total = (
            subject.letter == "d"
            and subject.point in self._beam.points
            and len(self._pieces(statement)) > 1
            and "EI" in statement.keys
        )
        if (meant and meant.certainty != "firm" and not is_total) or is_arm or is_reused:
            return self._definition(statement, subject)
        return (
            meant and (self._other_sign(statement, subject) or self._as_piece(statement, subject))
        ) or ruling

    def _pieces(self, statement: Statement) -> list[Name]:
        return [
            name for name in statement.names[1:] if name.key in self._memory.values and is_movement_name(name)
        ]

    def _as_sizes(self, statement: Statement, subject: Name | None) -> Ruling | None:
        """`δ = δ1 + δ2` may be meant of signed pieces, although each was given as a size."""
        values = [self._memory.values[key] for key in statement.keys & self._memory.values.keys()]
        if len(values) < 2 or any(each[0].value < 0 for each in values):
            return None
        # The sides that have no pieces are quicker to try, and must agree whatever the pieces' signs.
        rest = _without(statement, lambda tree: not self._memory.values.keys().isdisjoint(keys_in(tree)))
        tried = [rest, statement] if rest.sides[1:] else [statement]
        if not all(search(self._memory, Attempt(each, any_signs=True)).holds for each in tried):
            return None
        message = "This is true only if each piece has the sign of its direction."
        return Ruling("unknown", message, defines=subject or Name("R"), suspicion="strong")

    def _own_name_after_all(self, statement: Statement, subject: Name) -> Ruling | None:
        """A bare `δ` or `M1` that is true nowhere on the beam may be the student's own quantity."""
        memory, setting = self._memory, self._setting
        is_free = statement.at is None and not (statement.interval or statement.is_applied(subject))
        if is_free and statement.trees[-1] == ZERO:
            return Ruling("unknown", "This does not say where it holds.")
        is_new = bool(subject.index) and not any(each.name.index == subject.index for each in memory.formulas)
        is_new &= not statement.is_applied(subject)
        is_final = setting.is_last and not subject.index and memory.is_movement(subject)
        if is_final and not (setting.is_about_piece or self._beam.is_design):
            return None
        if (is_free and subject.order < 2) or (is_new and not subject.order and not statement.interval):
            return self._definition(statement, subject, binds=is_new)
        return None

    def _restated_symbol(self, statement: Statement) -> Ruling | None:
        """`a = L/2` or `P = 1` gives one of the problem's letters a meaning of the student's own."""
        first, problem = statement.trees[0], self._beam.problem
        is_about_beam = any(map(self._memory.referent, statement.names))
        if not isinstance(first, Sym) or is_about_beam or first.name not in self._beam.values:
            return None
        is_stiffness = first.name in problem.domain.given and first.name[0] in "EI"
        # Givens are listed at the top. Further down, a P or an L may well be that of a table's formula.
        is_listed = (
            first.name in problem.domain.given
            and self._setting.is_opening
            and statement.trees[-1] not in (ZERO, ONE)
        )
        if is_stiffness or is_listed or (problem.search and first.name == problem.search.unknown):
            return None
        self._memory.redefined.add(first.name)
        return Ruling(
            "unknown", f"This is not the problem's own {first.name}, so it is taken as a definition."
        )

    def _other_sign(self, statement: Statement, subject: Name) -> Ruling | None:
        """A result that is given again with its other sign may now be meant as a size."""
        if subject.key not in self._memory.slack or subject.letter == "R":
            return None
        if not search(self._memory, Attempt(statement, any_signs=True)).holds:
            return None
        self._memory.set_value(subject.key, None)
        return Ruling("unknown", "The size is as before, but the sign has changed. Say which way it acts.")

    def _as_piece(self, statement: Statement, subject: Name) -> Ruling | None:
        """`δ_B = ...` may be about a simpler beam, where the words say so or B is a support."""
        memory, setting = self._memory, self._setting
        meant = memory.referent(subject)
        is_held = bool(meant and meant.topic == "movement" and not any(meant.values))
        is_released = is_held and not (setting.is_last and self._beam.is_determinate)
        is_likely = setting.is_about_piece or is_released
        is_used = (
            subject.key in setting.later_keys
            and memory.topic(subject) == "movement"
            and subject.key not in memory.slack
        )
        # Pieces that are added up under the real name are meant for the real beam.
        is_total = len(self._pieces(statement)) > 1 and self._beam.is_determinate
        # So are forces, once the pieces have been put together.
        if memory.topic(subject) == "reaction" and (self._pieces(statement) or setting.is_combined):
            return None
        if memory.is_guarded or not (is_likely or ((setting.may_be_piece or is_used) and not is_total)):
            return None
        earlier = list(memory.pieces.get(subject.key, []))
        ruling = self._definition(statement, subject, binds=False)
        if ruling.is_matched and not (is_likely or setting.may_be_piece):
            message = "This is true only of a simpler beam, such as this one with one load alone."
            return Ruling("unknown", message, defines=subject, suspicion="strong")
        if ruling.truth == "false" or ruling.is_matched or is_likely:
            return ruling
        memory.pieces[subject.key] = earlier
        return None

    def _definition(self, statement: Statement, subject: Name, binds: bool = True) -> Ruling:
        """Checks a name of the student's own. Unless it `binds`, the name keeps its usual meaning too."""
        memory = self._memory
        curves = [
            name for name in memory.curves_in(statement) if name != subject and not statement.has_integral
        ]

        def lacks_value(tree: Expr) -> bool:
            has_x = any(
                key == "x"
                or (key in memory.names and memory.names[key].is_position and key not in memory.own)
                for key in keys_in(tree)
            )
            is_loose = has_x and statement.at is None and not statement.has_integral
            return is_loose or any(name not in curves for name in self._without_value(statement, [tree]))

        rest = _without(replace(statement, sides=statement.sides[1:]), lacks_value)
        if not rest.sides or lacks_value(statement.trees[-1]):
            return shorthand(memory, subject, statement) if binds else Ruling("unknown", UNMATCHED)
        sums = self._numbers(rest, curves, may_define=False) if rest.sides[1:] else Ruling("unknown")
        given = statement.with_sides((statement.sides[0], rest.sides[-1]))
        values = values_given(memory, given, subject, curves)
        if sums.truth == "true" and len(values) == 1 and _is_value(rest.trees[-1], memory):
            # A number that is exactly the sum before it has not been rounded.
            summed = values_given(memory, given.with_sides((given.sides[0], rest.sides[-2])), subject, curves)
            values = [
                each for each in summed if abs(each.value - values[0].value) < 1e-9 * abs(each.value)
            ] or values
        if binds and values:
            memory.set_value(subject.key, values, is_directed=bool(statement.direction))
            is_rough = len(self._without_guesses(given, curves).sides) < 2 or any(
                name.key in memory.redefined for name in given.names[1:]
            )
            memory.redefined = (
                memory.redefined | {subject.key} if is_rough else memory.redefined - {subject.key}
            )
        elif values:
            memory.pieces.setdefault(subject.key, []).extend(values)
        if sums.truth == "false" or not values:
            return replace(sums, defines=subject, message=sums.message or f"This defines {subject.key}.")
        ruling = replace(matched(memory, statement, subject, values), values=values)
        if (
            sums.truth == "true"
            and ruling.message.startswith("This defines")
            and ruling.suspicion != "strong"
        ):
            return replace(
                ruling, truth="true", message=f"This defines {subject.key}, and its sums are right."
            )
        return ruling


def _is_value(tree: Expr, memory: Memory) -> bool:
    return memory.names.keys().isdisjoint(set(keys_in(tree)) - {"EI"})


def _is_formula(statement: Statement, curves: list[Name]) -> bool:
    """Whether it may hold along the beam: it has an x, or is such as `EIv'' = 0` or `EIv' = C1`."""
    if not curves or statement.has_x:
        return bool(curves)
    if statement.at is not None or statement.has_integral or any(map(statement.is_applied, curves)):
        return False
    has_constant = any(name.letter in CONSTANT_LETTERS for name in statement.names)
    return curves[0] == subject_of(statement) and (
        has_constant or curves[0].order > 1 or bool(statement.interval or statement.coordinate)
    )


def _without(statement: Statement, is_dropped: Callable[[Expr], bool]) -> Statement:
    return statement.with_sides(side for side in statement.sides if not is_dropped(side[0]))


def is_from_table(tree: Expr) -> bool:
    """Whether a side is a standard formula such as PL^3/48EI, whose letters need not be this problem's."""
    keys = set(keys_in(tree))
    if not (keys <= _TABLE_LETTERS and keys & {"E", "EI"} and keys & {"L", "l", "a", "x"}):
        return False
    if any(isinstance(node, Num) and node.value.denominator != 1 for node in walk(tree)):
        return False
    if has_node(tree, Add):
        return bool(keys & {"b", "x"} or {"a", "L"} <= keys)
    is_fraction = isinstance(tree.operand if isinstance(tree, Neg) else tree, Div)
    is_fraction &= not any(isinstance(node, Neg) for node in list(walk(tree))[1:])
    if not is_fraction or len(keys_in(tree)) > len(keys) or keys.isdisjoint(("L", "l")):
        return False
    coefficient = abs(evaluate(tree, dict.fromkeys(symbols_in(tree), 1.0)))
    return bool(np.isclose(coefficient, _TABLE_COEFFICIENTS).any())
