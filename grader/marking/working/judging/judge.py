"""Whether one statement is true of the beam, given the lines before it."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from grader.marking.working.judging.comparing import Match
from grader.marking.working.judging.estimates import Estimate, rounded_share
from grader.marking.working.judging.memory import Formula, Memory
from grader.marking.working.judging.pieces import is_area_name, is_movement_name, is_simpler_curve, likeness
from grader.marking.working.judging.searching import Results, keep, search
from grader.marking.working.judging.steps import is_unit_moment, subject_of
from grader.marking.working.judging.trial import Attempt
from grader.marking.working.lines.statements import Statement, keys_in
from grader.marking.working.lines.student_names import Name
from grader.marking.working.truth.true_beam import MOMENT
from grader.notation.evaluate import evaluate
from grader.notation.tree import ZERO, Add, Expr, Num, Sym, symbols_in, walk

_CONSTANT_LETTERS = frozenset("CcKkABD")
_TABLE_LETTERS = frozenset(("P", "F", "W", "w", "w0", "q", "M", "M0", "L", "l", "a", "b", "x", "E", "I", "EI"))
_TABLE_COEFFICIENTS = [1 / under for under in (1, 2, 3, 6, 8, 16, 24, 30, 45, 48, 192, 384)] + [5 / 384, 5 / 768]

_PIECE = "True of a simpler beam, such as this one with one load alone."
_UNMATCHED = "This matches no simpler beam that was tried, so it will be judged by what follows from it."
_GREY = {
    Match.NEAR: "Close, but further off than rounding explains. Carry more figures.",
    Match.LACKS_RIGIDITY: "True only if a factor of EI is understood.",
}


@dataclass
class Ruling:
    truth: Literal["true", "false", "unknown"]
    message: str = ""
    results: Results = field(default_factory=Results)
    defines: Name | None = None
    suspicion: Literal["none", "slight", "strong"] = "none"
    """How readily it is to be blamed, if it cannot be judged and what follows from it is false."""
    is_matched: bool = False
    """Whether it was found on a simpler beam."""
    size: float = 0.0
    """Of the value that it gives the name that it defines."""


@dataclass(frozen=True)
class Surroundings:
    """What the prose and the later lines say about a statement."""

    line: int
    is_about_piece: bool = False
    """The words just before it speak of a simpler beam."""
    may_be_piece: bool = False
    """Earlier words do, and it is not the last equation."""
    is_last: bool = False
    is_guarded: bool = False
    """Whether to leave the student's own quantities unmatched, since one might be a final answer."""


class Judge:
    def __init__(self, memory: Memory, around: Surroundings) -> None:
        self._memory, self._beam, self._around = memory, memory.beam, around

    def ruling(self, statement: Statement) -> Ruling:
        memory = self._memory
        subject, curves = subject_of(statement), memory.curves_in(statement)
        if subject and is_unit_moment(subject) and self._beam.members and not statement.is_applied(subject):
            return self._own_curve(statement, subject)
        ruling = self._formula(statement, curves) if statement.has_x and curves else self._numbers(statement, curves)
        keys = {key for tree in statement.trees for key in keys_in(tree)}
        if ruling.truth == "false" and (statement.is_doubtful or keys & memory.redefined):
            return Ruling("unknown", "This may not mean what it seems to, so it is not judged.")
        return ruling

    def _ruled(self, results: Results) -> Ruling:
        if results.match is None:
            return Ruling("unknown", "This cannot be given a value on this beam.")
        if results.match < Match.UNEQUAL:
            keep(self._memory, results)
        if results.match in _GREY:
            return Ruling("unknown", _GREY[results.match], results, suspicion="slight")
        return Ruling("true" if results.holds else "false", results=results)

    def _formula(self, statement: Statement, curves: list[Name]) -> Ruling:
        """An equation that is to hold along a length of the beam."""
        memory, as_typed = self._memory, statement
        is_set_to_zero = len(statement.sides) > 2 and statement.trees[-1] == ZERO
        statement = replace(statement, sides=statement.sides[: -1 if is_set_to_zero else None], at=None)
        unknown = [name for name in self._unknowns(statement) if name not in curves]
        if (subject := subject_of(statement)) in unknown and subject:
            return self._shorthand(subject, statement)
        attempt = Attempt(statement, tuple(curves), "along", tuple(name.key for name in unknown))
        results = search(memory, attempt)
        if results.fails and (reused := self._reused_constants(statement)):
            again = search(memory, replace(attempt, unknowns=(*attempt.unknowns, *reused)))
            results = again if again.holds else results
        if not results.holds and as_typed.at is not None and not is_set_to_zero:
            return self._numbers(as_typed, curves)
        memory.constants |= {name.key for name in unknown if name.letter in _CONSTANT_LETTERS}
        ruling, formula = self._ruled(results), self.note_formula(statement, curves, results.holds)
        if ruling.truth != "false":
            return ruling
        if any(name.letter not in _CONSTANT_LETTERS or self._is_guess(name) for name in unknown) or any(map(self._is_guess, statement.names)):
            return Ruling("unknown", "This has a name in it whose meaning is not known.", suspicion="slight")
        around = self._around
        if formula and (around.is_about_piece or around.may_be_piece or (memory.has_integrals and formula.name.index)):
            if is_simpler_curve(memory, attempt, formula):
                return Ruling("true", _PIECE, is_matched=True)
            if around.is_about_piece and (memory.is_movement(formula.name) or formula.name.index):
                return Ruling("unknown", _UNMATCHED, defines=formula.name, suspicion="slight")
        return ruling

    def note_formula(self, statement: Statement, curves: list[Name], is_true: bool) -> Formula | None:
        """Remembers each curve that the statement gives outright."""
        trees, keys = statement.trees, {name.key for name in curves}
        plain = [tree for tree in trees if keys.isdisjoint(keys_in(tree))]
        found = None
        for tree in trees[::-1]:
            inside = [name for name in curves if name.key in keys_in(tree)]
            if len(inside) == 1 and plain:
                index = inside[0].index or statement.coordinate.partition("_")[2]
                found = Formula(inside[0], index, tree, plain[-1], self._around.line, is_true)
                self._memory.formulas.append(found)
        return found

    def _reused_constants(self, statement: Statement) -> list[str]:
        """Constants that may be new ones under old names: a plain C, or any once a new segment is begun."""
        memory = self._memory

        def has(formula: Formula, keys: set[str]) -> bool:
            return not keys.isdisjoint(keys_in(formula.right))

        starts = [each.line for each in memory.formulas if memory.level(each.name) >= MOMENT and not has(each, memory.constants)]
        since = [each for each in memory.formulas if each.line > max(starts, default=0)]
        return [
            name.key
            for name in statement.names
            if name.key in memory.constants & memory.own
            and ((not name.tag and name.key in memory.slack) or (len(starts) > 1 and not any(has(each, {name.key}) for each in since) and not any(each.index for each in memory.formulas)))
        ]

    def _own_curve(self, statement: Statement, subject: Name) -> Ruling:
        """The moment under a unit load, which is the student's to choose."""
        memory = self._memory
        formula = Formula(subject, subject.index, statement.trees[0], statement.trees[-1], self._around.line, False)
        if subject.key in keys_in(formula.right) or memory.unknowns_in(formula.right):
            return Ruling("unknown", "This has a name in it whose meaning is not known.")
        memory.formulas.append(formula)
        if is_simpler_curve(memory, Attempt(statement), formula):
            return Ruling("true", "True of a unit load on this beam.", defines=subject, is_matched=True)
        return Ruling("unknown", _UNMATCHED, defines=subject, suspicion=self._strength())

    def _strength(self) -> Literal["slight", "strong"]:
        """How far the simpler beams can be trusted to include whatever a student might rightly mean."""
        members = self._beam.members
        is_plain = len(members) == 1 and not members[0].hinges and not self._beam.is_design
        is_rigid = all(each.kind in ("pin", "roller", "fixed") for member in members for each in member.supports)
        return "strong" if is_plain and is_rigid else "slight"

    def _unknowns(self, statement: Statement) -> list[Name]:
        return list(dict.fromkeys(name for tree in statement.trees for name in self._memory.unknowns_in(tree)))

    def _is_guess(self, name: Name) -> bool:
        meant = self._memory.referent(name)
        return meant.certainty == "guess" if meant else name.letter == "x" and not self._memory.is_known(name)

    def _numbers(self, statement: Statement, curves: list[Name]) -> Ruling:
        """An equation between single values."""
        memory, subject = self._memory, subject_of(statement)
        if statement.has_integral:
            curves = [name for name in curves if all(each.name != name for each in memory.formulas) and name == subject]
        if subject and subject.letter == "x" and statement.coordinate:
            return self._position(statement)
        unknown = [name for name in self._unknowns(statement) if name not in curves and not self._is_placeholder(name, statement)]
        if subject and (subject in unknown or self._is_guess(subject) or subject.key in memory.shorthands):
            return self._definition(statement, subject)
        known = _without(statement, lambda tree: any(name in unknown for name in memory.unknowns_in(tree)))
        if len(known.sides) < 2:
            return self._solved(statement, curves, unknown)
        ruling = self._ruled(self._searched(known, curves))
        if ruling.truth == "true" and subject and isinstance(statement.trees[0], Sym):
            self._note_stated(subject, ruling.results)
        return self._excused(known, subject, curves, ruling) if ruling.truth == "false" else ruling

    def _is_placeholder(self, name: Name, statement: Statement) -> bool:
        """Whether it has a value in this statement although it has none of its own."""
        is_integrated = statement.has_integral and any(each.name == name for each in self._memory.formulas)
        return is_integrated or (name.letter == "x" and not name.point and "bar" not in name.tag and name != subject_of(statement))

    def _searched(self, statement: Statement, curves: list[Name]) -> Results:
        """A curve with no position may be level along a segment, or be meant at some telling point."""
        curves = [name for name in curves if any(name.key in keys_in(tree) for tree in statement.trees)]
        attempt = Attempt(statement, tuple(curves))
        if statement.at is not None or all(statement.is_applied(name) for name in curves):
            return search(self._memory, attempt)
        along = search(self._memory, replace(attempt, place="along"))
        if along.holds or statement.interval or (len(curves) > 1 and curves[0].order > 1):
            return along
        return search(self._memory, replace(attempt, place="anywhere"))

    def _note_stated(self, subject: Name, results: Results) -> None:
        memory = self._memory
        memory.slack[subject.key] = min(min(abs(abs(each.ratio) - 1) for each in results.closest), 0.1)
        if results.closest[0].trial.attempt.statement.direction and subject.key not in memory.own:
            memory.set_value(subject.key, None)

    def _excused(self, statement: Statement, subject: Name | None, curves: list[Name], ruling: Ruling) -> Ruling:
        """A false statement, unless there is some other way to take it."""
        memory = self._memory
        rest = _without(statement, lambda tree: tree is not statement.trees[-1] and is_from_table(tree))
        guessed = {name.key for name in statement.names if self._is_guess(name)}
        rest = _without(rest, lambda tree: not guessed.isdisjoint(keys_in(tree)))
        if len(rest.sides) < len(statement.sides):
            if len(rest.sides) > 1:
                return self._numbers(rest, curves)
            is_root = any(key.startswith("x") for key in guessed) and subject is None
            return Ruling("unknown", "This has a letter in it whose value is not known.", suspicion="slight" if is_root else "none")
        if subject is None:
            return self._restated_symbol(statement) or ruling
        meant = memory.referent(subject)
        is_free = subject in curves and statement.at is None and not (statement.interval or statement.is_applied(subject))
        if is_free and statement.trees[-1] == ZERO:
            return Ruling("unknown", "This does not say where it holds.")
        has_formula = any(each.name.index == subject.index for each in memory.formulas)
        is_open = (is_free and subject.order < 2) or (subject in curves and subject.index and not has_formula and not subject.order and not statement.interval)
        if is_open or (meant and meant.certainty != "firm") or (subject.key in memory.own - memory.constants):
            is_final = self._around.is_last and not subject.index and memory.is_movement(subject) and not self._beam.is_design
            return ruling if is_final and not self._around.is_about_piece else self._definition(statement, subject, subject not in curves)
        return (meant and self._other_sign(statement, subject) or self._as_piece(statement, subject)) or ruling

    def _restated_symbol(self, statement: Statement) -> Ruling | None:
        """`a = L/2` or `P = 1` gives one of the problem's letters a meaning of the student's own."""
        first = statement.trees[0]
        is_about_beam = any(self._memory.referent(name) for name in statement.names)
        if not isinstance(first, Sym) or is_about_beam or first.name not in self._beam.values:
            return None
        problem = self._beam.problem
        if (problem.search and first.name == problem.search.unknown) or (first.name in problem.domain.given and first.name[0] in "EI"):
            return None
        self._memory.redefined.add(first.name)
        return Ruling("unknown", f"This is not the problem's own {first.name}, so it is taken as a definition.")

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
        memory, around = self._memory, self._around
        meant = memory.referent(subject)
        is_released = meant is not None and meant.topic == "movement" and not any(meant.values) and not around.is_last
        if not meant or around.is_guarded or not (around.is_about_piece or around.may_be_piece or is_released):
            return None
        earlier = list(memory.pieces.get(subject.key, []))
        ruling = self._definition(statement, subject, binds=False)
        if ruling.truth == "false" or ruling.is_matched or around.is_about_piece or is_released:
            return ruling
        memory.pieces[subject.key] = earlier
        return None

    def _position(self, statement: Statement) -> Ruling:
        """`x = ...`, which says where the next lines are meant."""
        memory, last = self._memory, statement.trees[-1]
        memory.position = None
        results = search(memory, Attempt(statement))
        if not memory.unknowns_in(last):
            memory.position = last
        if results.holds:
            return Ruling("true", results=results)
        if statement.coordinate != "x":
            return self._definition(statement, memory.names[statement.coordinate])
        return Ruling("unknown", "This gives a position.", defines=Name("x"), suspicion="slight")

    def _shorthand(self, subject: Name, statement: Statement) -> Ruling:
        memory, tree = self._memory, statement.trees[-1]
        if isinstance(statement.trees[0], Sym) and subject not in memory.unknowns_in(tree) and subject.key not in keys_in(tree):
            memory.define_shorthand(subject.key, tree)
        return Ruling("unknown", f"This defines {subject.key}.", defines=subject)

    def _definition(self, statement: Statement, subject: Name, binds: bool = True) -> Ruling:
        """A name of the student's own. Its arithmetic is checked, and its value is looked for on simpler beams."""
        memory = self._memory
        rest = replace(statement, sides=statement.sides[1:])
        curves = [name for name in memory.curves_in(statement) if name != subject and not statement.has_integral]

        def lacks_value(tree: Expr) -> bool:
            unknown = [name for name in memory.unknowns_in(tree) if name not in curves]
            is_loose = statement.at is None and not statement.has_integral and any(key == "x" or self._is_guess(memory.names.get(key, subject)) and key[0] == "x" for key in keys_in(tree))
            return is_loose or any(not self._is_placeholder(name, statement) for name in unknown)

        rest = _without(rest, lacks_value)
        if not rest.sides:
            return self._shorthand(subject, statement) if binds else Ruling("unknown", _UNMATCHED)
        sums = self._numbers(rest, curves) if len(rest.sides) > 1 and subject_of(rest) not in memory.unknowns_in(rest.trees[0]) else Ruling("unknown")
        values = self._values(replace(statement, sides=(statement.sides[0], rest.sides[-1])), subject, curves)
        if binds and values:
            memory.set_value(subject.key, values, is_directed=bool(statement.direction))
        elif values:
            memory.pieces.setdefault(subject.key, []).extend(values)
        if sums.truth == "false" or not values:
            return replace(sums, defines=subject, message=sums.message or f"This defines {subject.key}.")
        found = {"none"} if self._around.is_guarded else {likeness(self._beam, subject, value) for value in values}
        is_piece = is_movement_name(subject) and self._beam.members and not self._around.is_guarded
        if "usual" in found and (is_piece or is_area_name(subject) or not binds or subject.letter == "R"):
            return Ruling("true", "" if is_area_name(subject) else _PIECE, defines=subject, is_matched=True, size=abs(values[0].value))
        is_clear = (is_piece and (subject.letter not in "dfty" or _has_rigidity(statement))) or subject.letter in "RMV"
        suspicion = self._strength() if is_clear and found == {"none"} else "slight"
        if sums.truth == "true" and not is_clear:
            return Ruling("true", f"This defines {subject.key}, and its arithmetic is right.", defines=subject, suspicion=suspicion)
        return Ruling("unknown", _UNMATCHED if is_piece else f"This defines {subject.key}.", defines=subject, suspicion=suspicion)

    def _values(self, statement: Statement, subject: Name, curves: list[Name]) -> list[Estimate]:
        """The values that a statement of two sides gives its subject, under the living conventions."""
        place: Literal["at", "anywhere"] = "anywhere" if curves and statement.at is None and not all(map(statement.is_applied, curves)) else "at"
        results = search(self._memory, Attempt(replace(statement, direction=""), tuple(curves), place, (subject.key,)))
        share = rounded_share(statement.trees[-1], self._beam.has_units) * (not statement.names[1:])
        found = [each.found[subject.key] for each in results.closest if results.holds and subject.key in each.found]
        distinct = {f"{value:.5e}": Estimate(value, max(error, share * abs(value))) for value, error in found}
        return list(distinct.values())[:16]

    def _solved(self, statement: Statement, curves: list[Name], unknown: list[Name]) -> Ruling:
        """An equation in one unknown of the student's own says what that is."""
        if len(unknown) == 1 and not curves:
            results = search(self._memory, Attempt(statement, unknowns=(unknown[0].key,)))
            if results.holds:
                keep(self._memory, results)
                return Ruling("unknown", f"This defines {unknown[0].key}.", defines=unknown[0], suspicion="slight")
        listed = " or ".join(name.key for name in unknown[:2])
        return Ruling("unknown", f"Nothing so far says what {listed} is.")


def _without(statement: Statement, is_dropped: Callable[[Expr], bool]) -> Statement:
    return statement.with_sides(side for side in statement.sides if not is_dropped(side[0]))


def _has_rigidity(statement: Statement) -> bool:
    return any(key in ("EI", "E") for tree in statement.trees for key in keys_in(tree))


def is_from_table(tree: Expr) -> bool:
    """Whether a side is a standard formula such as PL^3/48EI, whose letters need not be this problem's."""
    keys = set(keys_in(tree))
    if not (keys <= _TABLE_LETTERS and keys & {"E", "EI"} and keys & {"L", "l", "a", "x"}):
        return False
    if any(isinstance(node, Num) and node.value.denominator != 1 for node in walk(tree)):
        return False
    if any(isinstance(node, Add) for node in walk(tree)):
        return bool(keys & {"b", "x"} or {"a", "L"} <= keys)
    return bool(np.isclose(abs(evaluate(tree, dict.fromkeys(symbols_in(tree), 1.0))), _TABLE_COEFFICIENTS).any())
