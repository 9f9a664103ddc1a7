"""The lightest steel shape that meets some limits, answered by its name."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Self

from grader.errors import InputError
from grader.marking.kinds.kind import AnswerKind, phrase_in
from grader.marking.mark import Mark, Preview
from grader.marking.policy import Policy
from grader.mechanics.queries import Ask
from grader.mechanics.sections import WideFlange, is_unchosen
from grader.mechanics.steel_shapes import wide_flange
from grader.notation.errors import Unreadable
from grader.notation.parsing.source import lazy
from grader.problems.keys import solving
from grader.problems.parse.parts import PartReader
from grader.problems.parse.problem_file import PartEntry
from grader.problems.parse.scope import COMPARISON
from grader.problems.problem import NumericAnswers, Problem
from grader.problems.question import Claim, Key

_SHAPE = lazy(
    r"(?:(?:use|select|choose|answer|section|shape|a|the)\b[\s:=]*)*"
    r"w?[\s-]*(\d{1,4})\s*(?:x|×|\*|by|\\times)\s*(\d{1,4}(?:[.,]\d)?)(?:\s+(?:section|shape|beam))?\s*\.?",
    re.IGNORECASE,
)


@dataclass(frozen=True, eq=False)
class LightestShape(AnswerKind):
    among: tuple[str, ...] = ()
    """The shapes on offer, as the author named them; empty where every W shape is."""

    @classmethod
    def from_entry(cls, entry: PartEntry, reader: PartReader) -> Self | None:
        if not entry.lightest:
            return None
        members = reader.structure.members if reader.structure else ()
        sections = [reader.cut.section] if reader.cut else [s.section for m in members for s in m.stretches]
        unchosen = [each for each in sections if isinstance(each, WideFlange) and is_unchosen(each)]
        with reader.at("lightest"):
            if not unchosen:
                raise InputError("there is no shape to choose. Give the beam 'section: {shape: W}'.")
            if reader.scope.domain.free:
                raise InputError("choosing a shape needs numbers. Move each symbol to 'given', with a value.")
            claims = tuple(claim for text in entry.lightest for claim in _limits(text, reader))
        reader.refuse_options(entry)
        among = unchosen[0].among
        question = reader.question(
            entry, f"Lightest {'of the listed shapes' if among else 'W shape'} that meets the limits"
        )
        return cls(**vars(replace(question, claims=claims)), among=among)

    @property
    def shape_limits(self) -> list[Ask]:
        return [claim.margin for claim in self.claims]

    def solve_key(self, problem: Problem) -> Key:
        with solving(problem, self) as solved:
            return Key(solved.shapes[0], other_texts=solved.shapes[1:])

    def right_words(self, found: NumericAnswers) -> list[str]:
        return list(found.shapes)

    def agrees_with_reference(self, reference: str, key: Key) -> bool:
        return self._as_offered(wide_flange(reference).name) in (key.text, *key.other_texts)

    def conclusion(self, key: Key) -> list[str]:
        lighter = "shape in the list" if self.among else "W shape"
        return [f"A {key.text} meets every limit, and no lighter {lighter} does."]

    @property
    def form(self) -> str:
        return "a name from the list" if self.among else "a name such as W12x26"

    def mark(self, problem: Problem, text: str, policy: Policy, others: Mapping[str, str]) -> Mark:
        from grader.marking.diagnosis.shape_limits import with_shape_diagnosis

        mark = super().mark(problem, text, policy, others)
        if self.among and mark.read_as not in self.among:
            return replace(mark, message="This shape is not in the problem's list. Choose one that is.")
        return with_shape_diagnosis(mark, problem, self, policy.credit)

    def _as_offered(self, name: str) -> str:
        """The name that the key would have for this shape: the list's, or else the US one."""
        with suppress(InputError):
            shape = wide_flange(name)
            return next((each for each in self.among if wide_flange(each) == shape), shape.name)
        return name

    def read(self, text: str, policy: Policy) -> Preview:
        if match := _SHAPE().fullmatch(
            re.sub(r"\\(?:text|mathrm)|\\[(),]|[${}]", "", phrase_in(text)).strip()
        ):
            return Preview(self._as_offered(f"W{int(match[1])}x{float(match[2].replace(',', '.')):g}"))
        raise Unreadable("Name one W shape by its depth and weight, written as W(depth)x(weight).", 0)


def _limits(text: str, reader: PartReader) -> list[Claim]:
    """Reads one limit as `check` does, with a deflection counting by its size; or a chain, as it stands."""
    if len(COMPARISON.findall(text)) != 1:
        return reader.claims(text, text)
    return [Claim(text, limit.margin) for limit in reader.limits(text)]
