"""What every kind of answer does: it is read, keyed, marked, displayed and exported."""

import pkgutil
import re
import unicodedata
from abc import abstractmethod
from collections.abc import Mapping, Sequence
from functools import cache
from importlib import import_module
from typing import ClassVar, NamedTuple

from grader.marking import kinds
from grader.marking.mark import Mark, Preview
from grader.marking.policy import Policy
from grader.notation.tree import Expr
from grader.problems.keys import key_of
from grader.problems.problem import Part, Problem
from grader.problems.question import Choice, Key

BLANK = Mark("blank", 0.0, None, None, "")
_LONGEST_PHRASE = 300


class AcceptedRange(NamedTuple):
    """A right number in the unit asked for, and how far from it an answer may be."""

    value: float
    margin: float


class AnswerKind(Part):
    """The base of every kind. As it stands, it marks a word or a name by holding it against the key.

    A kind with fields of its own is a `@dataclass(frozen=True, eq=False)`. Every kind is imported for every
    problem, so what only its own parts need is best imported where it is used.
    """

    takes_any_ask: ClassVar[bool] = False
    """Such a kind is offered a file's entry only after the others have passed it over."""
    template: ClassVar[str] = "kinds/typed.html"
    """Its macros show the part on a page. That of a typed answer lists them."""

    @property
    @abstractmethod
    def form(self) -> str:
        """How to give the answer, such as "in mm" or "one letter"."""

    @abstractmethod
    def read(self, text: str, policy: Policy) -> Preview:
        """Reads a student's text without the key. Raises Unreadable where it has no one meaning."""

    def mark(self, problem: Problem, text: str, policy: Policy, others: Mapping[str, str]) -> Mark:
        """Marks a text that is not blank, given the student's other answers. It may raise Unreadable."""
        key, words = key_of(problem, self), self.read(text, policy).read_as or ""
        if words.casefold() in (each.casefold() for each in (key.text, *key.other_texts)):
            return Mark("correct", 1.0, words, None, "")
        return Mark("incorrect", 0.0, words, None, "")

    def findings(self, problem: Problem, text: str, policy: Policy, others: Mapping[str, str]) -> object:
        """What marking finds in a readable answer, in detail, for the template's `feedback` macro."""
        return None

    def faults(self, findings: object) -> Sequence[str]:
        """Names what is wrong in those findings, in words that hold for any student's numbers.

        The class page counts them, in place of grouping the wrong answers.
        """
        return ()

    def convention(self, policy: Policy) -> str:
        """A sentence on any sign convention that is this part's own."""
        return ""

    def shown_key(self, problem: Problem, policy: Policy) -> Key:
        """The key in the assignment's sign convention."""
        return key_of(problem, self)

    def reference_value(self) -> Expr | None:
        """The source's printed answer as a formula, where it is one."""
        return None

    @property
    def statements(self) -> tuple[str, ...]:
        """Numbered statements that are shown under the prompt."""
        return ()

    @property
    def options(self) -> tuple[Choice, ...]:
        """Lettered options that are shown under the prompt."""
        return ()

    @property
    def possible_answers(self) -> tuple[str, ...]:
        """Every answer there is, where there are few. An LMS offers them as a list."""
        return tuple(option.letter for option in self.options)

    def accepted_ranges(self, problem: Problem, policy: Policy) -> tuple[AcceptedRange, ...]:
        """The numbers that an LMS should take as right; none where a bare number would not do."""
        return ()


def answer_kind(part: Part) -> AnswerKind:
    """The part, as the kind of answer that it is."""
    assert isinstance(part, AnswerKind)
    return part


@cache
def all_kinds() -> tuple[type[AnswerKind], ...]:
    """The classes that the files of this folder define."""
    for module in pkgutil.iter_modules(kinds.__path__):
        import_module(f"{kinds.__name__}.{module.name}")
    return tuple(sorted(AnswerKind.__subclasses__(), key=lambda kind: kind.takes_any_ask))


def shown_tags(problem: Problem) -> list[str]:
    """The problem's tags without any that answers one of its parts, as "indeterminate" can."""
    answers = {answer for part in problem.parts for answer in answer_kind(part).possible_answers}
    return [tag for tag in problem.tags if answers.isdisjoint(tag.lower().split("-"))]


def phrase_in(text: str) -> str:
    """An answer in words, with full-width and styled letters made plain; nothing, if it is too long."""
    return unicodedata.normalize("NFKC", text) if len(text) <= _LONGEST_PHRASE else ""


def words_of(text: str) -> list[str]:
    """The words of such an answer, in lower case and without punctuation."""
    return re.findall(r"[^\W_]+", phrase_in(text).casefold())


def unreadable(message: str) -> Mark:
    return Mark("unreadable", 0.0, None, None, message)
