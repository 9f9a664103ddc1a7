"""A design's size or load: the value at which limits are just met, or any value rounded up or down."""

from collections.abc import Mapping
from dataclasses import replace
from typing import ClassVar, Self

from grader.errors import InputError
from grader.marking.kinds.formula import Formula
from grader.marking.kinds.kind import AnswerKind
from grader.marking.mark import Diagnosis, Mark, diagnosed
from grader.marking.policy import Policy
from grader.marking.rounding import figures_of, is_rounding_of, leading_number
from grader.notation.context import Tolerance
from grader.notation.dimension import LENGTH
from grader.notation.equivalence.judge import equivalent
from grader.notation.evaluate import evaluate
from grader.notation.printing.plain import plain
from grader.notation.printing.pretty import symbol_text
from grader.notation.tree import ONE, Expr, Sym, div, number
from grader.problems.cases import as_plain_values, asks_unknown, limit_cases
from grader.problems.display import in_working_units
from grader.problems.keys import key_of, solving
from grader.problems.parse.asking.limits import NEEDS_NUMBERS, read_rounding
from grader.problems.parse.parts import PartReader
from grader.problems.parse.problem_file import PartEntry
from grader.problems.parse.ranges import unit_of
from grader.problems.problem import NumericAnswers, Part, Problem
from grader.problems.question import Key

_THREE_FIGURES = 0.005
_SHARE_OF_STEP = 50
"""An answer may be this small a part of a step off, as it is when given in another unit."""
_OTHER_LIMIT = "This just meets one limit, but fails another. Work out what each limit needs, and compare."


class DesignValue(Formula, AnswerKind):
    takes_any_ask: ClassVar[bool] = False

    @classmethod
    def from_entry(cls, entry: PartEntry, reader: PartReader) -> Self | None:
        design = reader.design if reader.design and entry.ask == reader.design.unknown else None
        is_designed = design and (design.limits or design.rounding)
        if (
            not (is_designed or entry.round_up or entry.round_down)
            or (part := Formula.from_entry(entry, reader)) is None
        ):
            return None
        context, prompt = part.context, part.prompt
        rounding = (
            read_rounding(entry, reader.scope, context.dimension) or (design and design.rounding) or None
        )
        if rounding and (context.domain.free or part.span):
            raise InputError(f"rounding {NEEDS_NUMBERS}")
        if design and design.limits:
            prompt = f"Value of {symbol_text(design.unknown)} that just meets the limit"
            prompt += "s" * (len(design.limits) > 1)
        if entry.unit is None and rounding and unit_of(rounding.step) != ONE:
            context = replace(context, unit=unit_of(rounding.step))
        elif entry.unit is None and design and reader.units.sizes_section and context.dimension == LENGTH:
            context = replace(context, unit=context.unit and reader.units.of_section_size())
        tolerance = rounding and Tolerance(0.0, div(rounding.step, number(_SHARE_OF_STEP)))
        part = replace(part, prompt=prompt, context=context, rounding=rounding, tolerance=tolerance)
        return cls(**vars(part))

    @property
    def worked_as(self) -> tuple[Part, ...]:
        tolerance = None if self.rounding else self.tolerance
        return (
            replace(Formula(**vars(self)), rounding=None, tolerance=tolerance, reference=None, erratum=None),
        )

    @property
    def form(self) -> str:
        return f"{super().form}, {self.rounding.wording}" if self.rounding else super().form

    def solve_key(self, problem: Problem) -> Key:
        if self.rounding is None:
            return super().solve_key(problem)
        with solving(problem, self) as solved:
            values = [self._rounded(problem, each) for each in solved.values(self)]
        return Key(plain(values[0]), values[0], tuple(values[1:]))

    def _rounded(self, problem: Problem, value: Expr) -> Expr:
        assert self.rounding
        return in_working_units(self.rounding.of(evaluate(value, {})), problem, self.context.unit, 12)

    def agrees_with_reference(self, reference: str, key: Key) -> bool:
        tolerance = self.reference_tolerance or (self.tolerance if self.rounding else None)
        return Formula.agrees_with_reference(replace(self, reference_tolerance=tolerance), reference, key)

    def is_rounded_to(self, reference: str, key: Key) -> bool:
        return self.rounding is None and super().is_rounded_to(reference, key)

    def is_close_call(self, found: NumericAnswers) -> bool:
        if self.rounding is None or self.ask is None:
            return False
        value = found.answers(self.ask)[0]
        is_rounded_already = (
            isinstance(self.ask.formula, Sym)
            and not self.ask.queries
            and (value == evaluate(self.rounding.of(value), {}))
        )
        return not is_rounded_already and self.rounding.is_close_call(value)

    def mark(self, problem: Problem, text: str, policy: Policy, others: Mapping[str, str]) -> Mark:
        mark = super().mark(problem, text, policy, others)
        key = key_of(problem, self).value
        if mark.reading is None or mark.verdict == "correct" or key is None or problem.domain.free:
            return mark
        value = problem.domain.resolve(mark.reading)
        if self.rounding and self._is_key_in_decimals(value, key) and mark.diagnosis != "unit":
            return Formula.mark(
                replace(self, tolerance=Tolerance(_THREE_FIGURES)), problem, text, policy, others
            )
        if self._is_near(value, key, 0):
            return mark
        governing, *rest = self._cases(problem)
        exact = self._key_in(governing)
        in_case = governing.part(self.id)
        assert isinstance(in_case, Formula)
        unrounded = in_case.mark(governing, text, replace(policy, require_units=False), others)
        if self.rounding:
            other_way = replace(self.rounding, is_up=not self.rounding.is_up).of(evaluate(exact, {}))
            is_exact = unrounded.verdict == "correct" or (
                unrounded.diagnosis == "rounding" and unrounded.credit
            )
            if is_exact or self._is_near(value, other_way, 0):
                hint = f"The value should be {self.rounding.wording}. Check how you rounded."
                return diagnosed(mark, Diagnosis("wrong_rounding", hint), policy.credit)
        for other in map(self._key_in, rest):
            rounded = self._rounded(problem, other) if self.rounding else other
            if self._is_near(value, other, policy.tolerance.relative) or self._is_near(value, rounded, 0):
                return diagnosed(mark, Diagnosis("other_limit", _OTHER_LIMIT), policy.credit)
        # A slip of sign or unit shows against the key. Any other shows against the value before rounding.
        return mark if mark.diagnosis in ("sign", "unit") else unrounded

    def _cases(self, problem: Problem) -> list[Problem]:
        """The problems in which this part is a plain value: that of the governing limit first."""
        if not asks_unknown(problem, self):
            return [as_plain_values(problem)]
        with solving(problem, self) as solved:
            cases = list(limit_cases(problem, self))
            return [cases.pop(solved.governing[0]), *cases]

    def _key_in(self, case: Problem) -> Expr:
        value = key_of(case, case.part(self.id)).value
        assert value is not None
        return value

    def _is_near(self, value: Expr, target: Expr, share: float) -> bool:
        return equivalent(value, target, self.context, Tolerance(share or 1e-9))

    def _is_key_in_decimals(self, value: Expr, key: Expr) -> bool:
        """Whether it is the key to three figures or more, as 1.38 is 1 3/8, and no other multiple."""
        assert self.rounding
        leading, step = leading_number(value), evaluate(self.rounding.step, {})
        return bool(
            leading
            and figures_of(leading) >= 3
            and self._is_near(value, key, _THREE_FIGURES)
            and abs(evaluate(value, {}) - evaluate(key, {})) < step / 10
            and is_rounding_of(value, key, self.context)
        )
