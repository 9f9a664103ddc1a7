"""Whether some limits are met, answered yes or no."""

import re
from dataclasses import dataclass, replace
from typing import Self

from grader.english import series
from grader.errors import InputError
from grader.marking.kinds.formula import Formula
from grader.marking.kinds.kind import AnswerKind, phrase_in, words_of
from grader.marking.mark import Preview
from grader.marking.policy import DEFAULT_POLICY, Policy
from grader.notation.domain import Domain
from grader.notation.errors import Unreadable
from grader.notation.evaluate import evaluate
from grader.notation.parsing.source import lazy
from grader.notation.printing.pretty import pretty
from grader.notation.tree import ONE, Sym, symbols_in
from grader.problems.design import CLOSE_CALL
from grader.problems.keys import solving
from grader.problems.parse.parts import PartReader
from grader.problems.parse.problem_file import PartEntry
from grader.problems.parse.ranges import unit_of
from grader.problems.parse.scope import COMPARISON
from grader.problems.problem import NumericAnswers, Part, Problem
from grader.problems.question import Claim, Key

_PLAIN = lazy(r"(?:ans(?:wer)?\W+)?(?:(?P<yes>yes|y|true)|no|n|false)(?:\W*$|\s*[,.:;(!—–-]\s*(?P<why>.*))")
_VERDICT = lazy(
    r"(?:(?:it|they|the \w+) )?(?:(?:is|s|are|does|do) ?)?(?P<not>(?:not|n t) )?"
    r"(?:(?P<bad>(?:un|in)(?:safe|adequate|acceptable|satisfactory)|fail(?:s|ed)?|exceeded|ng)"
    r"|ok|okay|safe|adequate|acceptable|satisfactory|satisfied|met|pass(?:es|ed)?)"
)

_SAFETY = lazy(r"(?i)\b(safe|adequate|acceptable|ok|met|within)\b")
_FAILURE = lazy(
    r"(?i)\b(exceed\w*|fail\w*|not|over|above|beyond|outside|(more|greater|larger|higher) than)\b"
)


@dataclass(frozen=True, eq=False)
class LimitCheck(AnswerKind):
    takes_verdicts: bool = True
    """Whether "safe" means yes. It need not where the author words the question, as in "Does it fail?"."""
    measured: tuple[Formula, ...] = ()
    """The value that each limit is on. Empty where one has quantities on both sides."""

    @classmethod
    def from_entry(cls, entry: PartEntry, reader: PartReader) -> Self | None:
        limits = entry.check or (entry.ask if _is_inequality(entry.ask) and not entry.choices else None)
        if not limits:
            return None
        with reader.at("check" if entry.check else "ask"):
            claims = reader.limits(limits)
        reader.refuse_options(entry)
        question = reader.question(entry, f"Is it true that {series([claim.text for claim in claims])}?")
        values = [
            _measured(claim, f"{entry.id}-{n}", reader) for n, claim in enumerate(claims) if claim.measured
        ]
        return cls(
            **vars(replace(question, claims=claims)),
            takes_verdicts=_safe_means_yes(entry.prompt, claims, reader.scope.domain),
            measured=tuple(values) if len(values) == len(claims) else (),
        )

    @property
    def is_check(self) -> bool:
        return bool(self.measured)

    @property
    def worked_as(self) -> tuple[Part, ...]:
        domain = self.context.domain
        values = tuple(replace(each, context=replace(each.context, domain=domain)) for each in self.measured)
        return values or (self,)

    def solve_key(self, problem: Problem) -> Key:
        with solving(problem, self) as solved:
            signs = [solved.domain.sign(solved.answers(claim.margin)[0]) for claim in self.claims]
            if None in signs:
                raise InputError("whether this limit is met depends on the symbols. Give them values.")
        return Key(self._answer([float(sign or 0) for sign in signs]))

    def right_words(self, found: NumericAnswers) -> list[str]:
        return [self._answer([found.margin(claim.margin) for claim in self.claims])]

    def _answer(self, margins: list[float]) -> str:
        return (
            "yes"
            if all(claim.holds(each) for claim, each in zip(self.claims, margins, strict=True))
            else "no"
        )

    def is_close_call(self, found: NumericAnswers) -> bool:
        return any(
            abs(found.margin(claim.margin))
            < CLOSE_CALL * abs(evaluate(claim.allowed, found.values)) * 0.999999
            for claim in self.claims
        )

    def agrees_with_reference(self, reference: str, key: Key) -> bool:
        return self.read(reference, DEFAULT_POLICY).read_as == key.text

    def conclusion(self, key: Key) -> list[str]:
        return [f"The answer is {key.text}."]

    @property
    def form(self) -> str:
        return "yes or no"

    @property
    def possible_answers(self) -> tuple[str, ...]:
        return ("yes", "no")

    def read(self, text: str, policy: Policy) -> Preview:
        normal = phrase_in(text).casefold().strip("\"'“” \t\r\n")
        if plain := _PLAIN().fullmatch(" ".join(normal.split())):
            answer, why = "yes" if plain["yes"] else "no", plain["why"] or ""
            if not re.search(r"\b(yes|no|maybe)\b|^[yn]\b", why) and self._verdict(why) in (None, answer):
                return Preview(answer)
        elif verdict := self._verdict(normal):
            return Preview(verdict)
        raise Unreadable("Answer with one word: yes or no.", 0)

    def _verdict(self, text: str) -> str | None:
        """What words such as "it is not safe" answer."""
        match = _VERDICT().fullmatch(" ".join(words_of(text))) if self.takes_verdicts else None
        return match and ("yes" if bool(match["not"]) == bool(match["bad"]) else "no")


def _is_upper_limit(claim: Claim, domain: Domain) -> bool:
    """Whether it keeps a quantity under a positive value, whichever of the two is written first."""
    if not claim.measured or domain.sign(claim.allowed) != 1:
        return False
    is_backwards = claim.text.startswith(f"{pretty(claim.allowed)} is ")
    return bool(re.search(" is (at most|below) ", claim.text)) != is_backwards


def _safe_means_yes(prompt: str | None, claims: tuple[Claim, ...], domain: Domain) -> bool:
    is_upper_limit = all(_is_upper_limit(claim, domain) for claim in claims)
    if not prompt:
        return is_upper_limit
    # "Is the safe stress exceeded?" speaks of safety, but asks about its opposite.
    return bool(_SAFETY().search(prompt)) and (is_upper_limit or not _FAILURE().search(prompt))


def _measured(claim: Claim, part_id: str, reader: PartReader) -> Formula:
    """The value that a limit is on, in the limit's own unit where that is one value and not a formula."""
    value = Formula(**vars(reader.formula(PartEntry.model_validate({"id": part_id, "ask": claim.measured}))))
    domain = reader.scope.domain
    is_one_value = isinstance(claim.allowed, Sym) or not symbols_in(claim.allowed)
    if is_one_value and not domain.free and (unit := unit_of(domain.resolve(claim.allowed))) != ONE:
        return replace(value, context=replace(value.context, unit=unit))
    return value


def _is_inequality(ask: str | None) -> bool:
    """Whether each clause has one sign of comparison. A Macaulay bracket, as in <x - a>^2, has two."""
    return ask is not None and all(len(COMPARISON.findall(each)) == 1 for each in ask.split(" and "))
