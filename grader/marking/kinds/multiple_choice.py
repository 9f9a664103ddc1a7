"""Multiple choice among values, drawn shapes, or sets of true and false statements."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import ClassVar, Self

import numpy as np

from grader.errors import InputError
from grader.marking.diagnosis.diagnose import diagnose
from grader.marking.formula_key import FormulaAnswer, formula_key
from grader.marking.kinds.kind import AnswerKind
from grader.marking.mark import Mark, Preview
from grader.marking.policy import DEFAULT_POLICY, Policy
from grader.mechanics.queries import CurveSegment
from grader.notation.answer import read_answer
from grader.notation.evaluate import evaluate
from grader.notation.printing.plain import plain
from grader.notation.tree import Expr, symbols_in
from grader.problems.cache import digest
from grader.problems.deferred import changed, deferrable, deferred
from grader.problems.display import multiples_in_working_units
from grader.problems.keys import NoSingleKeyError, asked_value, parametric_values, solving
from grader.problems.parse.parts import PartReader
from grader.problems.parse.problem_file import PartEntry, ShapeEntry
from grader.problems.problem import NumericAnswers, Problem
from grader.problems.question import Choice, Claim, Key, Question

_OPTION_TOLERANCE = 0.01
# Sketches are judged by eye: a shape fits if it is this near, as a share of the largest deflection.
_SKETCH_TOLERANCE = 0.05
_POINTS = 12
_FIGURES = 3
_SKETCHING = "The curve must suit every support, sag where M is positive, and hog where it is negative."


@deferrable("choices")
@dataclass(frozen=True, eq=False)
class MultipleChoice(AnswerKind):
    takes_any_ask: ClassVar[bool] = True
    template: ClassVar[str] = "kinds/multiple_choice.html"

    choices: tuple[Choice, ...] = ()
    file_letters: str = ""
    """After shuffling, the letter that each choice has in the file."""

    @classmethod
    def from_entry(cls, entry: PartEntry, reader: PartReader) -> Self | None:
        if not (entry.choices and (entry.statements or entry.ask)):
            return None
        question = _statements(entry, reader) if entry.statements else reader.formula(entry)
        choices: list[Choice] = []
        for letter, option in entry.choices.items():
            with reader.at("choices", letter):
                if not re.fullmatch("[A-Za-z]", letter) or letter.upper() in (one.letter for one in choices):
                    raise InputError(
                        f"'{letter}' cannot name an option. Give each its own letter: A, B, C, ..."
                    )
                choices.append(_choice(letter.upper(), option, question, reader))
        if len(choices) < 2:
            with reader.at("choices"):
                raise InputError("there is only one option. Add at least one more.")
        prompt = "Which sketch shows the deflected shape?" if question.span else question.prompt
        return cls(**vars(replace(question, prompt=prompt)), choices=tuple(choices))

    def solve_key(self, problem: Problem) -> Key:
        shared = parametric_values(problem, self) if all(one.value for one in self.choices) else None
        letters = self._always_right([shared]) if shared else []
        if len(letters) != 1:
            asks = [claim.margin for claim in self.claims] or (
                [] if self.span or not self.ask else [self.ask]
            )
            with solving(problem, self) as solved:
                curve = solved.segments(self) if self.span else []
                letters = self._always_right([solved.answers(ask) for ask in asks], curve)
        if len(letters) == 1:
            return Key(letters[0])
        raise NoSingleKeyError(
            f"{self.where}: options {' and '.join(letters)} are all right. Change all but one."
            if letters
            else f"{self.where}: none of the options is right. "
            "Correct one, or check the beam against its source."
        )

    def right_words(self, found: NumericAnswers) -> list[str]:
        answers: list[Sequence[float]] = [(found.margin(claim.margin),) for claim in self.claims]
        if self.ask and not self.span:
            answers.append(found.answers(self.ask))
        return sorted(self._fitting(found.values, answers, partial(found.curve, self)))

    def _always_right(self, exact: Sequence[Sequence[Expr]], curve: Sequence[CurveSegment] = ()) -> list[str]:
        """The options that fit the exact answers at every value of the symbols."""
        domain = self.context.domain
        count = _POINTS if domain.free else 1
        points = domain.points(count) if domain.free else {}
        letters = set(self.possible_answers)
        for index in range(count):
            values = {name: float(column[index]) for name, column in points.items()} or domain.constants
            answers = [[float(evaluate(each, values)) for each in tied] for tied in exact]
            letters &= self._fitting(values, answers, partial(_along, curve, values))
        return sorted(letters)

    def _fitting(
        self,
        values: Mapping[str, float],
        answers: Sequence[Sequence[float]],
        curve: Callable[[np.ndarray], np.ndarray],
    ) -> set[str]:
        """The options that are right at these values, given the answers to each claim or to the one ask."""
        if self.claims:
            truths = tuple(margin[0] > 0 for margin in answers)
            return {one.letter for one in self.choices if one.truths == truths}
        if self.span:
            xs = np.linspace(evaluate(self.span.start, values), evaluate(self.span.end, values), 41)
            heights = _to_unit_size(curve(xs))
            return {one.letter for one in self.choices if _has_shape(one, {**values, "x": xs}, heights)}
        return {one.letter for one in self.choices if _has_value(one, values, answers[0])}

    def for_variant(self, variant: Problem, original: Problem) -> Self:
        """Scales the options that are written as numbers, to keep their proportion to the answer."""
        return changed(self, choices=deferred(partial(self._scaled, variant, original)))

    def _scaled(self, variant: Problem, original: Problem) -> tuple[Choice, ...]:
        assert variant.pattern is not None
        multiples = _multiples(variant.pattern, self.id)
        if not multiples or (before := _typical_answer(original, self.id)) == 0:
            return self.choices
        factor = evaluate(asked_value(variant, self), original.domain.typical()) / before
        return tuple(
            _offering(one.letter, multiples[one.letter](factor)) if one.letter in multiples else one
            for one in self.choices
        )

    def shuffled(self, seed: str) -> Self:
        """Moves the options among the letters. The order that a seed gives must never change."""
        order = sorted(self.choices, key=lambda one: digest(seed, one.letter))
        moved = {one.letter: place.letter for one, place in zip(order, self.choices, strict=True)}
        choices = tuple(
            replace(
                one, letter=moved[one.letter], text=f"Sketch {moved[one.letter]}" if one.shape else one.text
            )
            for one in order
        )
        reference = moved.get((self.reference or "").upper())
        return replace(self, choices=choices, file_letters="".join(moved), reference=reference)

    @property
    def option_order(self) -> str:
        return self.file_letters

    def printed_answers(self, key: Key) -> tuple[str, ...]:
        return (key.text, *(choice.text for choice in self.choices))

    def conclusion(self, key: Key) -> list[str]:
        return [*([_SKETCHING] if self.span else []), f"The right option is {key.text}."]

    def reference_value(self) -> Expr | None:
        return self._value_of((self.reference or "").upper())

    def _value_of(self, letter: str | None) -> Expr | None:
        return next((choice.value for choice in self.choices if choice.letter == letter), None)

    @property
    def form(self) -> str:
        return "one letter"

    @property
    def statements(self) -> tuple[str, ...]:
        return tuple(claim.text for claim in self.claims)

    @property
    def options(self) -> tuple[Choice, ...]:
        return self.choices

    def read(self, text: str, policy: Policy) -> Preview:
        from grader.marking.options import read_option

        return Preview(read_option(text, self.choices, self.context).letter)

    def mark(self, problem: Problem, text: str, policy: Policy, others: Mapping[str, str]) -> Mark:
        mark = super().mark(problem, text, policy, others)
        if mark.verdict == "correct" or (value := self._value_of(mark.read_as)) is None:
            return mark
        # The hint may teach, but an option can be guessed, so it earns nothing.
        found = diagnose(FormulaAnswer(formula_key(problem, self), DEFAULT_POLICY, "", value))
        return replace(mark, diagnosis=found.code, message=found.hint)


@lru_cache(maxsize=256)
def _multiples(pattern: Problem, part_id: str) -> dict[str, Callable[[float], Expr]]:
    """How to write a multiple of each option that uses none of the givens, by its letter."""
    part = pattern.part(part_id)
    assert isinstance(part, MultipleChoice)
    return {
        one.letter: multiples_in_working_units(one.value, pattern, part.context.unit, _FIGURES)
        for one in part.choices
        if one.value and symbols_in(one.value).isdisjoint(pattern.domain.given)
    }


@lru_cache(maxsize=256)
def _typical_answer(problem: Problem, part_id: str) -> float:
    return float(evaluate(asked_value(problem, problem.part(part_id)), problem.domain.typical()))


@lru_cache(maxsize=4096)
def _offering(letter: str, value: Expr) -> Choice:
    """Options have few figures, so that many students share each."""
    return Choice(letter, plain(value), value)


def _statements(entry: PartEntry, reader: PartReader) -> Question:
    claims: list[Claim] = []
    for count, statement in enumerate(entry.statements):
        with reader.at("statements", count, "claim"):
            found = reader.claims(statement.claim, statement.text)
            if len(found) > 1:
                raise InputError("a claim is one inequality. Split it into two statements.")
            claims += found
    return replace(reader.question(entry, "Which of the statements are true?"), claims=tuple(claims))


def _choice(
    letter: str, option: str | list[bool] | ShapeEntry, question: Question, reader: PartReader
) -> Choice:
    if question.span:
        if not isinstance(option, ShapeEntry):
            raise InputError("the options for a curve are drawn. Write each as {shape: a formula in x}.")
        shape = reader.scope.parse(option.shape, ["x"])
        return Choice(letter, f"Sketch {letter}", shape=shape, span=question.span)
    if count := len(question.claims):
        if not isinstance(option, list) or len(option) != count:
            raise InputError(f"an option says which of the {count} statements hold: [true, false].")
        return Choice(letter, _truths_in_words(option), truths=tuple(option))
    if not isinstance(option, str):
        raise InputError("an option here is a value. Write it as a formula, or a number with its unit.")
    return Choice(letter, option, value=read_answer(option, question.context).value)


def _truths_in_words(truths: list[bool]) -> str:
    words = ["true" if truth else "false" for truth in truths]
    if len(truths) > 1 and len(set(truths)) == 1:
        return f"{'Both' if len(truths) == 2 else 'All the'} statements are {words[0]}"
    return ", ".join(f"statement {count} is {word}" for count, word in enumerate(words, 1)).capitalize()


def _to_unit_size(heights: np.ndarray) -> np.ndarray:
    return np.asarray(heights / (np.max(np.abs(heights)) or 1.0))


def _has_shape(choice: Choice, values: Mapping[str, float | np.ndarray], heights: np.ndarray) -> bool:
    assert choice.shape is not None
    drawn = _to_unit_size(np.asarray(evaluate(choice.shape, values)))
    return bool(np.max(np.abs(drawn - heights)) <= _SKETCH_TOLERANCE)


def _has_value(choice: Choice, values: Mapping[str, float], answers: Sequence[float]) -> bool:
    assert choice.value is not None
    offered = evaluate(choice.value, values) if choice.size is None else choice.size
    return any(abs(offered - answer) <= _OPTION_TOLERANCE * abs(answer) for answer in answers)


def _along(curve: Sequence[CurveSegment], values: Mapping[str, float], xs: np.ndarray) -> np.ndarray:
    heights = np.zeros_like(xs)
    for segment in curve:
        on_segment = xs >= evaluate(segment.start, values)
        heights = np.where(on_segment, evaluate(segment.formula, {**values, "x": xs}), heights)
    return heights
