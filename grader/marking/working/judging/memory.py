"""What the lines so far have settled: conventions, definitions, formulas and rounding."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

from grader.marking.working.judging.estimates import Estimate
from grader.marking.working.lines.statements import Statement, keys_in
from grader.marking.working.lines.student_names import Name
from grader.marking.working.truth.name_meanings import Referent, level_of, referent
from grader.marking.working.truth.section_values import is_about_section
from grader.marking.working.truth.true_beam import DEFLECTION, LOAD, MOMENT, SHEAR, TrueBeam
from grader.notation.tree import Expr

Choice: TypeAlias = tuple[Any, ...]
"""Something that a student is free to choose, such as ("sign", "M") or ("value", "C_1")."""

Convention: TypeAlias = Mapping[Choice, Any]
"""One consistent way to have chosen."""

STEPS = 300_000
"""The work allowed for one working, where a step is about that of evaluating one number. They are counted in
place of seconds, so that a mark does not depend on the machine."""


class OutOfSteps(Exception):
    """A statement has taken more than its share of the work allowed."""


class CurveFormula(NamedTuple):
    """An equation of the student's that gives one curve in terms of x."""

    name: Name
    segment: str
    """The index of its name, or else of its coordinate."""
    left: Expr
    right: Expr
    line: int
    is_true: bool


@dataclass
class Memory:
    beam: TrueBeam
    names: Mapping[str, Name]
    integrals: list[tuple[int, Statement]]
    """Those of the whole working, each with the number of its line."""
    is_guarded: bool
    """Whether to leave the student's own quantities unmatched, since one might be a final answer."""
    conventions: list[Convention] = field(default_factory=lambda: [{}])
    own: set[str] = field(default_factory=set)
    """The names that have the value that the student gave them."""
    values: dict[str, list[Estimate]] = field(default_factory=dict)
    """Those that were defined outright. The rest are in the conventions, since they depend on them."""
    pieces: dict[str, list[Estimate]] = field(default_factory=dict)
    """The values that a name such as `δ_B` has been given on simpler beams."""
    redefined: set[str] = field(default_factory=set)
    """Symbols that the student has used for something else, and names whose values rest on guesses."""
    constants: set[str] = field(default_factory=set)
    """Those of integration."""
    shorthands: dict[str, Expr] = field(default_factory=dict)
    """Names defined in terms of x, or of something still unknown."""
    formulas: list[CurveFormula] = field(default_factory=list)
    slack: dict[str, float] = field(default_factory=dict)
    """For each name whose value has been stated, the share by which that was off."""
    solved: dict[str, Estimate] = field(default_factory=dict)
    """After a slip, the values that follow from the student's own equations."""
    line: int = 0
    position: Expr | None = None
    """The last value given to x."""
    sought: int | None = None
    """The level that has just been set to zero, to find where that is."""
    root_equation: Statement | None = None
    """An equation in a position alone, until its root has been given."""
    origins: dict[str, list[float]] = field(default_factory=dict)
    """Where each coordinate has been said to start, until a true formula is given in it."""
    steps_left: int = STEPS
    steps_kept: int = 0
    """What the statement in hand must leave for later ones."""

    @property
    def drift(self) -> float:
        """The largest share by which rounding has moved a result."""
        return min(max(self.slack.values(), default=0.0), 0.03)

    @property
    def formula_here(self) -> CurveFormula | None:
        """The formula that the line in hand gives, if it gives one."""
        return self.formulas[-1] if self.formulas and self.formulas[-1].line == self.line else None

    def spend(self, steps: int) -> None:
        self.steps_left -= steps
        if self.steps_left < self.steps_kept:
            raise OutOfSteps

    def topic(self, name: Name) -> str:
        meant = self.referent(name)
        return meant.topic if meant else ""

    def is_guess(self, name: Name) -> bool:
        """Whether the name's meaning is only guessed at, as that of an L which nobody has defined."""
        meant = self.referent(name)
        return meant.certainty == "guess" if meant else name.is_position and not self.is_known(name)

    def unknowns_of(self, statement: Statement) -> list[Name]:
        return list(dict.fromkeys(name for tree in statement.trees for name in self.unknowns_in(tree)))

    def referent(self, name: Name) -> Referent | None:
        return None if name.key in self.own or name.key in self.shorthands else referent(self.beam, name)

    def is_known(self, name: Name) -> bool:
        if name.key in self.shorthands:
            return not self.unknowns_in(self.shorthands[name.key])
        return name.key in self.own or self.referent(name) is not None

    def unknowns_in(self, expr: Expr) -> list[Name]:
        """The names in a tree, and in its shorthands, that have no value."""
        found: list[Name] = []
        for key in keys_in(expr):
            if key in self.shorthands:
                found += self.unknowns_in(self.shorthands[key])
            elif key in self.names and key != "x" and not self.is_known(self.names[key]):
                found.append(self.names[key])
        return list(dict.fromkeys(found))

    def level(self, name: Name) -> int:
        """The level of the beam equation that a curve's name is at."""
        letter = name.letter
        if letter in ("V", "w"):
            if any(each.letter == letter and each.order > (letter == "V") for each in self.names.values()):
                return DEFLECTION + name.order
            return (LOAD if letter == "w" else SHEAR) + name.order
        first = LOAD if letter == "q" else level_of(letter)
        return (MOMENT if first is None else first) + name.order

    def is_movement(self, name: Name) -> bool:
        """Whether a curve is the deflection or one of its derivatives, and so has EI under it."""
        return self.level(name) - name.order < MOMENT or name.letter == "κ"

    def curves_in(self, statement: Statement) -> list[Name]:
        """The names that stand for something along the beam, and not for one number."""
        return [name for name in statement.names if name.may_vary and self._is_curve(name, statement)]

    def _is_curve(self, name: Name, statement: Statement) -> bool:
        is_subject = name.key in keys_in(statement.trees[0])
        if statement.coordinate and not statement.has_integral and is_subject and self.beam.members:
            return True
        if name.key in self.own or name.key in self.shorthands or not self.beam.members:
            return False
        is_placed = statement.at is not None or statement.is_applied(name)
        if name.letter in "δΔ" and name.order and not (is_placed or self.formulas or "M" in statement.keys):
            return False  # δ' and δ'' are likelier to be pieces than derivatives.
        if name.letter == "m" and not is_subject:
            return any(each.name == name for each in self.formulas)
        if name.letter == "y" and not name.order and is_about_section(self.beam) and not self.formulas:
            return False
        if name.letter in "wq" and not (is_subject and name.order) and self.level(name) >= LOAD:
            return False
        if name.order or any(
            (each.name.letter, each.name.index) == (name.letter, name.index) for each in self.formulas
        ):
            return True
        if statement.has_x and name.index:
            return name.letter in "MVm" and name.index != "0"
        return is_placed or not name.index or (name.letter in "MV" and name.index != "0")

    def set_value(self, key: str, values: list[Estimate] | None, is_directed: bool = False) -> None:
        """Makes a name the student's own, with one of these values; or leaves its sign open again."""
        self.conventions = merged(
            [{c: made for c, made in each.items() if c != ("value", key)} for each in self.conventions]
        )
        if values:
            self.own.add(key)
            self.shorthands.pop(key, None)
            # A size with an arrow may be used with a sign or without one.
            self.values[key] = values + [each._replace(value=-each.value) for each in values if is_directed]

    def define_shorthand(self, key: str, tree: Expr) -> None:
        """Lets a name stand for a formula, unless shorthands would then go in a circle or nest deeply."""
        inner = [each for each in keys_in(tree) if each in self.shorthands]
        is_used = any(key in keys_in(each) for each in self.shorthands.values())
        if not inner or (
            not is_used
            and len(inner) < 5
            and not any(set(keys_in(self.shorthands[each])) & {*self.shorthands} for each in inner)
        ):
            self.own.discard(key)
            self.shorthands[key] = tree


def merged(conventions: list[dict[Choice, Any]]) -> list[Convention]:
    """The conventions without repeats, and without what was chosen for one statement alone."""
    found: dict[frozenset[Any], Convention] = {}
    for convention in conventions:
        kept = {choice: made for choice, made in convention.items() if choice[0] != "here"}
        found.setdefault(frozenset((choice, _rounded(made)) for choice, made in kept.items()), kept)
    return list(found.values())


def _rounded(made: Any) -> Any:
    if isinstance(made, Estimate):
        return 0 if abs(made.value) <= made.error else f"{made.value:.4e}"
    return made
