"""Formatted text as plain text, in which a raised 4 is `^4` and a lowered 0 is `_0`."""

from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

NOT_TEXT = "(picture \N{REPLACEMENT CHARACTER})"
"""Stands for what cannot be made text. No answer that holds it is read, so each goes to review."""

SCRIPTS = {"superscript": "^", "subscript": "_"}
"""By the names that Word and Excel give them."""


class TextRun(NamedTuple):
    text: str
    script: str = ""
    """`^` if it is raised, and `_` if it is lowered."""


def plain_text(runs: Iterable[TextRun]) -> str:
    pieces = []
    for script, alike in groupby((run for run in runs if run.text), key=lambda run: run.script):
        text = "".join(run.text for run in alike)
        pieces.append("\n".join(scripted(script, line) for line in text.split("\n")) if script else text)
    return "".join(pieces)


def scripted(script: str, text: str) -> str:
    """The text raised or lowered. A space ends it, so that what follows is not taken for more of it."""
    if not (content := text.strip()):
        return text
    return f"{script}{content} " if script == "_" or content.isdecimal() else f"^({content})"
