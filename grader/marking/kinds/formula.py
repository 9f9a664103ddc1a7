"""A number, a formula or the equation of a curve."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import ClassVar, Self

from grader.english import series
from grader.marking.diagnosis.diagnose import diagnose
from grader.marking.formula_key import FormulaAnswer, FormulaKey, formula_key
from grader.marking.formulas import read_formula, require_number, rival_readings
from grader.marking.kinds.kind import BLANK, AcceptedRange, AnswerKind, unreadable
from grader.marking.mark import Diagnosis, Mark, Preview, wrong_mark
from grader.marking.policy import Policy, is_reversed
from grader.marking.rounding import is_rounding_of
from grader.notation import limits
from grader.notation.answer import Reading, is_blank, read_answer
from grader.notation.context import Tolerance
from grader.notation.dimension import NAMED_DIMENSIONS, dimension_of
from grader.notation.equivalence.judge import equivalent
from grader.notation.errors import Unreadable
from grader.notation.evaluate import evaluate
from grader.notation.printing.plain import plain
from grader.notation.printing.pretty import symbol_text, unit_in_prose
from grader.notation.tree import ONE, Expr, neg
from grader.problems.display import in_working_units
from grader.problems.keys import keys_for, value_key
from grader.problems.parse.parts import PartReader
from grader.problems.parse.problem_file import PartEntry
from grader.problems.problem import Problem
from grader.problems.question import Key, Question

_ROUGHEST_REFERENCE = Tolerance(relative=0.05)
"""As far as rounding to two figures can move a value."""
_BENDING_STRESS = re.compile(r"\b(?:max_)?stress(?:_left|_right)?\s*\(")
_STRESS_SIGNS = {"tension": 1, "compression": -1}
_EITHER_SIGN = ("compression", "shear_stress", "shear_flow", "first_moment")
"""Their keys are sizes, but a student who keeps the sign of M, V or y gets a minus, and is as right."""
_NO_UNIT = Diagnosis("unit", "The number is right, but this assignment asks for its unit too.")
_ADD_UNIT = "This assignment asks for units. Add them after the number."


class Formula(AnswerKind):
    takes_any_ask: ClassVar[bool] = True

    @classmethod
    def from_entry(cls, entry: PartEntry, reader: PartReader) -> Self | None:
        if not entry.ask or entry.choices:
            return None
        question = reader.formula(entry)
        if _is_stress_with_sign(entry, reader) and question.context.dimension == NAMED_DIMENSIONS["stress"]:
            question = replace(question, context=replace(question.context, sense="axial"))
        if question.quantity in _STRESS_SIGNS:
            question = replace(question, context=replace(question.context, sense="axial"))
        context = replace(
            question.context,
            size=question.context.size or _asks_for_size(entry.ask, question),
            tension=_STRESS_SIGNS.get(question.quantity or "") or _sign_of_tension(entry.ask, reader),
            names=frozenset(re.findall("[a-z]{4,}", f"{entry.id} {entry.prompt or question.prompt}".lower())),
        )
        return cls(**vars(replace(question, context=context)))

    def solve_key(self, problem: Problem) -> Key:
        return value_key(problem, self)

    def reference_value(self) -> Expr | None:
        return read_answer(self.reference, self.context).value if self.reference else None

    def agrees_with_reference(self, reference: str, key: Key) -> bool:
        """Whether the printed answer is the key, to the default tolerance: sources print three figures."""
        assert key.value is not None
        printed, tolerance = (
            read_answer(reference, self.context).value,
            self.reference_tolerance or Tolerance(),
        )
        return any(
            equivalent(printed, each, self.context, tolerance) for each in (key.value, *key.alternatives)
        )

    def is_rounded_to(self, reference: str, key: Key) -> bool:
        assert key.value is not None
        printed = read_answer(reference, self.context)
        return not (self.reference_tolerance or self.context.domain.free or self.span) and any(
            is_rounding_of(printed.value, each, self.context, printed.figures)
            and equivalent(printed.value, each, self.context, _ROUGHEST_REFERENCE)
            for each in (key.value, *key.alternatives)
        )

    @property
    def form(self) -> str:
        context = self.context
        variable, unit = context.variable, context.unit
        names = [symbol_text(name) for name in context.domain.free]
        if variable:
            measure = f" (in {unit_in_prose(variable.unit)})" if variable.unit else ""
            names.insert(0, symbol_text(variable.name) + measure)
        if not names:
            return f"in {unit_in_prose(unit)}" if unit else "a number"
        if unit is None:
            return f"in terms of {series(names)}"
        if not variable and context.dimension == dimension_of(unit, {}):
            return f"in {unit_in_prose(unit)}"
        return f"in terms of {series(names)}, with numbers in {unit_in_prose(unit)}"

    def read(self, text: str, policy: Policy) -> Preview:
        reverse = is_reversed(self, policy.signs)
        reading = read_formula(text, self.context, policy, reverse)
        require_number(reading, self.context, policy)
        if policy.require_units and reading.lacks_unit:
            return Preview(message=_ADD_UNIT, position=len(text))
        return Preview(reading.text, reading.shown, value=_physical(reading.value, reverse))

    def mark(self, problem: Problem, text: str, policy: Policy, others: Mapping[str, str]) -> Mark:
        # The key of a beam with many symbolic spans can be longer than any text that is parsed.
        if len(text) > limits.LENGTH and not is_reversed(self, policy.signs):
            key = keys_for(problem)[self.id]
            if text.strip() == key.text:
                return Mark("correct", 1.0, key.text, None, "", key.value)
        return mark_formula(formula_key(problem, self), text, policy, others)

    def shown_key(self, problem: Problem, policy: Policy) -> Key:
        key = keys_for(problem)[self.id]
        if key.value is None or not is_reversed(self, policy.signs):
            return key
        value = neg(key.value)
        text = plain(in_working_units(value, problem, self.context.unit))
        return replace(key, text=text, value=value, alternatives=tuple(map(neg, key.alternatives)))

    def accepted_ranges(self, problem: Problem, policy: Policy) -> tuple[AcceptedRange, ...]:
        key, context = self.shown_key(problem, policy), self.context
        if key.value is None or self.span or context.domain.free or (context.unit and policy.require_units):
            return ()
        unit = float(evaluate(context.unit or ONE, {}))
        values = [float(evaluate(value, {})) / unit for value in (key.value, *key.alternatives)]
        if policy.signs == "size" or self.quantity in _EITHER_SIGN:
            values = [sign * abs(value) for value in values for sign in (1, -1)]
        tolerance = self.tolerance or policy.tolerance
        if tolerance.absolute and context.dimension in (None, dimension_of(tolerance.absolute, {})):
            margin = abs(float(evaluate(tolerance.absolute, {}))) / unit
            return tuple(AcceptedRange(value, margin) for value in dict.fromkeys(values))
        share = tolerance.relative or (Tolerance().relative if tolerance.absolute else 0)
        return tuple(AcceptedRange(value, abs(value) * share) for value in dict.fromkeys(values))


def _asks_for_size(ask: str, question: Question) -> bool:
    """Whether it is a maximum, which is the largest in size, or a value that never has a sign."""
    unsigned = question.quantity in ("stress", "shear_stress") and question.context.sense is None
    return unsigned or (question.quantity is not None and ask.startswith("max_")) or ask.startswith("abs(")


def _is_stress_with_sign(entry: PartEntry, reader: PartReader) -> bool:
    """Whether the author gives `stress(A)` a sign: by negating one, or by saying which is positive."""
    data = reader.scope.document.data
    asks = [str(part.get("ask")) for part in data["parts"]]
    is_signed = any(ask.startswith("-") and _BENDING_STRESS.search(ask) for ask in asks)
    is_said = re.search(r"(?i)tens(ion|ile)\W+(\w+ ){0,2}positive", f"{data.get('statement')} {entry.prompt}")
    ask = entry.ask or ""
    return bool(_BENDING_STRESS.search(ask) and (is_signed or is_said)) and not ask.startswith(("abs", "max"))


def _sign_of_tension(ask: str, reader: PartReader) -> int:
    """The sign of the asked reaction in tension: 1 for a rod, -1 for a post, and otherwise 0."""
    point = re.fullmatch(r"reaction\( *(\w+) *\)", ask)
    if point is None or reader.structure is None:
        return 0
    kinds = {
        support.kind
        for member in reader.structure.members
        for support in member.supports
        if (point[1], support.at) in member.points
    }
    return ("rod" in kinds) - ("post" in kinds)


def mark_formula(key: FormulaKey, text: str, policy: Policy, earlier: Mapping[str, str] = {}) -> Mark:
    """Marks a value or a curve against a key, which need not belong to a problem."""
    if is_blank(text):
        return BLANK
    reverse = key.origin is not None and is_reversed(key.origin[1], policy.signs)
    try:
        reading = read_formula(text, key.context, policy, reverse)
        require_number(reading, key.context, policy)
    except Unreadable as error:
        return unreadable(str(error))
    is_size = reading.size_only or (key.origin is not None and key.origin[1].quantity in _EITHER_SIGN)
    judged = replace(policy, signs="size") if is_size else policy
    answer = FormulaAnswer(key, judged, text, _physical(reading.value, reverse), reading, earlier)
    if answer.is_correct or (reading.chain and _is_rounded_for_show(answer, reading, reverse)):
        if policy.require_units and reading.lacks_unit:
            return _wrong(answer, reading, _NO_UNIT)
        return Mark("correct", 1.0, reading.text, None, "", answer.value)
    for rival, advice in (
        rival_readings(text, reading, key.context, policy, reverse) if reading.doubts else ()
    ):
        if replace(answer, value=_physical(rival.value, reverse), reading=rival).is_correct:
            return unreadable(advice)
    return _wrong(answer, reading, diagnose(answer))


def _physical(value: Expr, reverse: bool) -> Expr:
    return neg(value) if reverse else value


def _is_rounded_for_show(answer: FormulaAnswer, reading: Reading, reverse: bool) -> bool:
    """Whether it is like `-14.78 mm ≈ -15 mm`, where the student has the answer before rounding it."""
    unrounded = (each for each in reading.chain if is_rounding_of(reading.value, each, answer.key.context))
    return any(replace(answer, value=_physical(each, reverse)).is_correct for each in unrounded)


def _wrong(answer: FormulaAnswer, reading: Reading, found: Diagnosis) -> Mark:
    return wrong_mark(found, answer.policy.credit, reading.text, answer.value)
