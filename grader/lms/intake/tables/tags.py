"""Telling which part a question is: by its [problem.part] tag, or by the assignment's `columns`."""

import re
from collections.abc import Iterable, Sequence

from grader.course.assignment.assignment import Assignment
from grader.course.submission import PartKey
from grader.lms.intake.html_text import html_text

_BRACKETED = re.compile(r"\[\s*([\w-]+)\s*\.\s*([A-Za-z][\w-]+)\s*\]")
_ANY_BRACKETS = re.compile(r"\[([^\[\]]+)\]")
_BARE = re.compile(r"(?<![\w-])([\w-]+)\.([A-Za-z][\w-]+)")


class Tags:
    def __init__(self, assignment: Assignment) -> None:
        self.parts = assignment.points
        self._mapped = _unambiguous((_loosely(header), key) for header, key in assignment.columns.items())
        self._exactly_mapped = {" ".join(header.split()): key for header, key in assignment.columns.items()}
        self._spellings = _unambiguous((_loosely(".".join(key)), key) for key in self.parts)
        self._known: dict[tuple[str, ...], PartKey | None] = {}

    def part_named(self, names: tuple[str, ...]) -> PartKey | None:
        """The part that a question's names stand for. A tag that is not assigned comes back as written."""
        if names not in self._known:
            texts = [" ".join(html_text(name).split()) for name in names]
            found = [*map(self._mapping, texts), *map(self._tagged, texts)]
            self._known[names] = self._assigned_first([key for key in found if key])
        return self._known[names]

    def mentioned(self, text: str) -> PartKey | None:
        """The one part whose tag stands without brackets among other words."""
        keys = {key for tag in _BARE.finditer(text) if (key := self._respelt(tag[1], tag[2])) in self.parts}
        return keys.pop() if len(keys) == 1 else None

    def is_sheet(self, text: str) -> bool:
        """Whether the text holds an assigned part's [tag], as a pasted answer sheet does."""
        return any(self._respelt(*tag) in self.parts for tag in _BRACKETED.findall(text))

    def _mapping(self, text: str) -> PartKey | None:
        return self._exactly_mapped.get(text) or self._mapped.get(_loosely(text))

    def _tagged(self, text: str) -> PartKey | None:
        if bracketed := _BRACKETED.findall(text):
            return self._assigned_first([self._respelt(*tag) for tag in bracketed])
        if bare := _BARE.fullmatch(text):
            return self._respelt(bare[1], bare[2])
        spellings = (self._spellings.get(_loosely(one)) for one in (text, *_ANY_BRACKETS.findall(text)))
        return next(filter(None, spellings), None)

    def _respelt(self, problem: str, part: str) -> PartKey:
        key = (problem, part)
        return key if key in self.parts else self._spellings.get(_loosely(f"{problem}.{part}"), key)

    def _assigned_first(self, keys: Sequence[PartKey]) -> PartKey | None:
        return min(keys, key=lambda key: key not in self.parts, default=None)


def words_in(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", text.casefold())


def _loosely(text: str) -> str:
    return " ".join(words_in(text))


def _unambiguous(pairs: Iterable[tuple[str, PartKey]]) -> dict[str, PartKey]:
    keys: dict[str, set[PartKey]] = {}
    for text, key in pairs:
        keys.setdefault(text, set()).add(key)
    return {text: found.pop() for text, found in keys.items() if text and len(found) == 1}
