"""Which of the limits under `find` governs, answered by its name."""

import re
from dataclasses import dataclass
from typing import ClassVar, Self

from grader.english import series
from grader.errors import InputError
from grader.marking.kinds.kind import AnswerKind, words_of
from grader.marking.mark import Preview
from grader.marking.policy import DEFAULT_POLICY, Policy
from grader.notation.errors import Unreadable
from grader.notation.parsing.source import lazy
from grader.problems.keys import solving
from grader.problems.parse.parts import PartReader
from grader.problems.parse.problem_file import PartEntry
from grader.problems.problem import NumericAnswers, Problem
from grader.problems.question import Key

_OTHER_WORDS = {
    "bending": "flexure flexural moment normal sigma σ",
    "shear": "shearing tau τ",
    "deflection": "deflections stiffness sag serviceability displacement",
    "tension": "tensile",
    "compression": "compressive",
    "slope": "rotation",
}
_STRESSES = {"bending", "shear", "tension", "compression", "stress"}
_FILLER = lazy(
    "the|an?|it|i?s|its|limit(s|ing)?|criterion|condition|requirement|constraint|check|allowable|max(imum)?"
    "|govern(s|ed|ing)?|control(s|led|ling)?|critical|design|answer|by|on|in|of|stress(es)?|strength|beam|size"
)
"""Any other word, such as "not" or "than", could turn the meaning round."""


@dataclass(frozen=True, eq=False)
class GoverningLimit(AnswerKind):
    asks_which_limit: ClassVar[bool] = True

    names: tuple[str, ...] = ()

    @classmethod
    def from_entry(cls, entry: PartEntry, reader: PartReader) -> Self | None:
        if not re.fullmatch(r"(governing_limit|governs)\s*\(\s*\)", entry.ask or ""):
            return None
        names = tuple(limit.name for limit in reader.design.limits) if reader.design else ()
        if len(names) < 2:
            raise InputError(
                "there are no limits to choose among. List two or more under 'such_that' in 'find'. "
                "If another part has them, add 'find:' here with that part's id."
            )
        if len({frozenset(words_of(name)) for name in names} - {frozenset()}) < len(names):
            raise InputError(
                "the limits need names that differ. Write them under 'such_that' as {wood: ..., steel: ...}."
            )
        reader.refuse_options(entry)
        return cls(**vars(reader.question(entry, "Which limit governs?")), names=names)

    def solve_key(self, problem: Problem) -> Key:
        with solving(problem, self) as solved:
            first, *tied = (self.names[index] for index in solved.governing)
        return Key(first, other_texts=tuple(tied))

    def right_words(self, found: NumericAnswers) -> list[str]:
        return [self.names[index] for index in found.governing]

    def agrees_with_reference(self, reference: str, key: Key) -> bool:
        return self.read(reference, DEFAULT_POLICY).read_as in (key.text, *key.other_texts)

    @property
    def form(self) -> str:
        return series(self.names, "or")

    @property
    def possible_answers(self) -> tuple[str, ...]:
        return self.names

    def read(self, text: str, policy: Policy) -> Preview:
        typed = set(words_of(text))
        meant = {word: name for name, others in _OTHER_WORDS.items() for word in others.split()}
        named = {name: set(words_of(name)) for name in self.names}
        own = set().union(*named.values())
        typed = {word if word in own else meant.get(word, word) for word in typed}
        found = [
            name
            for name, words in named.items()
            if words <= typed and all(map(_FILLER().fullmatch, typed - words))
        ]
        if not found and all(map(_FILLER().fullmatch, typed)) and typed & {"stress", "strength"}:
            found = [name for name, words in named.items() if words & _STRESSES]
        found = [name for name in found if not any(named[name] < named[other] for other in found)]
        if len(found) != 1:
            raise Unreadable(f"Answer with the name of one limit alone: {self.form}.", 0)
        return Preview(found[0])
