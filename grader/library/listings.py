"""Searching problems by their words, tags and source."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

from grader.files.documents import Document
from grader.library.finding import bank_files, natural_order
from grader.problems.problem import Problem

_BOOK_NUMBER = re.compile(r"(?:p|#|prob\.?)?(\d+)[-.,_/–—](\d+)[.,]?")
_FILLERS = ("problem", "prob", "no", "number", "chapter")
_SHORTHAND = {
    word: meanings
    for words, meanings in {
        "udl uniformly": ("uniform-load", "uniform load", "uniformly distributed"),
        "uvl udvl triangular trapezoidal ramp": ("linear-load",),
        "distributed": ("uniform-load", "linear-load", "curved-load"),
        "concentrated": ("point-load",),
        "sfd bmd": ("diagrams",),
        "ss ssb": ("simply-supported",),
        "clamped encastre encastré built-in": ("fixed", "built in", "cantilever"),
        "singularity discontinuity": ("macaulay",),
        "castigliano": ("energy",),
        "redundant hyperstatic": ("indeterminate",),
        "spring": ("elastic-support",),
        "mcq": ("multiple-choice",),
    }.items()
    for word in words.split()
}


@dataclass(frozen=True)
class Listing:
    """What a search looks at in a problem's file."""

    id: str
    title: str
    statement: str
    source: str
    tags: tuple[str, ...]

    @classmethod
    def of(cls, document: Document) -> "Listing":
        """Reads a file that is known to be sound, without reading its beam."""
        data = document.data
        title, statement, source = (data.get(key) or "" for key in ("title", "statement", "source"))
        return cls(data["id"].strip(), title, statement, source, tuple(data.get("tags") or ()))


def matches(
    problem: Problem | Listing, words: Iterable[str] = (), tags: Iterable[str] = (), source: str = ""
) -> bool:
    """Whether the problem has all of the words and tags and comes from the source, ignoring case.

    A word may also be a textbook's number (12.55), a plural, or the field's shorthand (UDL).
    """
    text = " ".join([problem.id, problem.title, problem.statement, *problem.tags]).casefold()
    return (
        all(_has_word(problem, text, word.casefold()) for word in words)
        and {tag.casefold() for tag in tags} <= {tag.casefold() for tag in problem.tags}
        and source.casefold() in f"{problem.source} {problem.id}".casefold()
    )


def _has_word(problem: Problem | Listing, text: str, word: str) -> bool:
    if len(word) == 1 and word.isalpha():  # The T of a T section is inside most words.
        return word in re.split(r"\W+", text)
    if word in text:
        return True
    if number := _BOOK_NUMBER.fullmatch(word):
        return natural_order(problem.id)[-2:] == natural_order(f"{number[1]}-{number[2]}")
    bare = word.replace(".", "").strip(",;:'\"“”")
    forms = [bare, bare.removesuffix("s")] if len(bare) > 3 else [bare]
    return (
        bare in _FILLERS
        or any(meaning in text for form in forms for meaning in _SHORTHAND.get(form, ()))
        or any(len(form) > 2 and not form.isdigit() and form in text for form in forms)
    )


@cache
def bank_listings() -> tuple[Listing, ...]:
    """The whole bank, in a tenth of the time that it takes to read its beams."""
    return tuple(Listing.of(Document.read(file)) for file in bank_files().values())
