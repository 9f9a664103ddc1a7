"""Users' text without control codes, which XML forbids and terminals obey."""

import re

_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0e-\x1f\x7f-\x9f\ud800-\udfff\u202a-\u202e\u2066-\u2069]")


def printable(text: str) -> str:
    """Control codes could hide part of what a student typed, or reorder the text around it."""
    return _UNPRINTABLE.sub("\N{REPLACEMENT CHARACTER}", text)


def on_one_line(text: str) -> str:
    """With a space for each character that does not print, line breaks and tabs among them."""
    return text if text.isprintable() else "".join(char if char.isprintable() else " " for char in text)
