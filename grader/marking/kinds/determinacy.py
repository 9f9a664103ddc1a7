"""Whether a structure is statically determinate, answered in a word."""

import re
from dataclasses import replace
from typing import Self

from grader.errors import InputError
from grader.marking.kinds.kind import AnswerKind, words_of
from grader.marking.mark import Preview
from grader.marking.policy import Policy
from grader.mechanics.queries import Ask, Indeterminacy
from grader.notation.errors import Unreadable
from grader.notation.evaluate import evaluate
from grader.notation.parsing.source import lazy
from grader.problems.keys import solving
from grader.problems.parse.parts import PartReader
from grader.problems.parse.problem_file import PartEntry
from grader.problems.problem import NumericAnswers, Problem
from grader.problems.question import Key

_REDUNDANTS = Ask.of(Indeterminacy())
_COUNT = r"(?:[1-9](?:st|nd|rd|th)?|first|second|third|one|two|three)"
_DEGREE = rf"(?:degree (?:of )?{_COUNT}|{_COUNT} (?:degrees?|redundants?(?: reactions?)?))"
_DETERMINACY = lazy(
    r"(?:(?:[a-h]|\d{1,2}) (?!degree|redundant))?(?:ans(?:wer)? (?:is )?)?"
    r"(?:(?:it|this|they|(?:the|this) (?:beam|structure|frame|system|problem|shaft)s?) ?(?:is|are|s)? ?)?"
    rf"(?P<degree_first>{_DEGREE} )?"
    r"(?P<not>(?:not|non|n t) ?)?(?:statically |static |externally )*(?P<not_later>(?:not|non) ?)?"
    r"(?:(?P<in>(?:in|un) ?)?determin(?:ate|ant|ite|ed)|(?P<hyper>hyperstatic)|isostatic)"
    r"(?: (?:beam|structure|frame|system))?"
    rf"(?P<degree> (?:to |of |with |by )?(?:the |a )?{_DEGREE})?"
)


class Determinacy(AnswerKind):
    @classmethod
    def from_entry(cls, entry: PartEntry, reader: PartReader) -> Self | None:
        if not re.fullmatch(r"determinacy\s*\(\s*\)", entry.ask or ""):
            return None
        if reader.structure is None:
            raise InputError("'determinacy' needs a structure. Describe one under 'beam'.")
        reader.refuse_options(entry)
        question = reader.question(entry, "Is the structure statically determinate or indeterminate?")
        return cls(**vars(replace(question, ask=_REDUNDANTS)))

    def solve_key(self, problem: Problem) -> Key:
        with solving(problem, self) as solved:
            return Key(self.possible_answers[bool(evaluate(solved.answers(_REDUNDANTS)[0], {}))])

    def right_words(self, found: NumericAnswers) -> list[str]:
        return [self.possible_answers[bool(found.answers(_REDUNDANTS)[0])]]

    def agrees_with_reference(self, reference: str, key: Key) -> bool:
        return super().agrees_with_reference(reference.casefold().replace("statically ", "", 1), key)

    def conclusion(self, key: Key) -> list[str]:
        return [f"The structure is statically {key.text}."]

    @property
    def sized_ask(self) -> None:
        return None

    @property
    def form(self) -> str:
        return "one word"

    @property
    def possible_answers(self) -> tuple[str, ...]:
        return ("determinate", "indeterminate")

    def read(self, text: str, policy: Policy) -> Preview:
        if match := _DETERMINACY().fullmatch(" ".join(words_of(text))):
            negations = sum(bool(match[name]) for name in ("not", "not_later", "in", "hyper"))
            if negations % 2:
                return Preview("indeterminate")
            if not (match["degree"] or match["degree_first"]):
                return Preview("determinate")
        raise Unreadable("Answer with one word: determinate or indeterminate.", 0)
