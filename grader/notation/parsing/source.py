"""Text that has been rewritten, and still knows where each character was typed."""

import re
from collections.abc import Callable, Sequence
from functools import cache, partial

from grader.notation.tree import record

BOUNDARY = "\N{INVISIBLE TIMES}"
"""Ends a run of letters without being a space, as the closing brace of `w_{0}L` does."""


def lazy(pattern: str, flags: int = 0) -> Callable[[], re.Pattern[str]]:
    """A pattern that is compiled when first needed. Most never are, and compiling slows every start."""
    return cache(partial(re.compile, pattern, flags))


def has_comparison(text: str) -> bool:
    return "<" in text or ">" in text or "≤" in text or "≥" in text


@record
class Source:
    """Rewritten text, with where each character was typed."""

    text: str
    origins: Sequence[int]
    """For each character, and for the end of the text, its index in what was typed."""

    def replace(self, pattern: re.Pattern[str], change: Callable[[re.Match[str]], str]) -> "Source":
        parts: list[str] = []
        origins: list[int] = []
        done = 0
        for match in pattern.finditer(self.text):
            new = change(match)
            parts += (self.text[done : match.start()], new)
            origins += self.origins[done : match.start()]
            origins += [self.origins[match.start()]] * len(new)
            done = match.end()
        if not parts:
            return self
        return Source("".join(parts) + self.text[done:], [*origins, *self.origins[done:]])
