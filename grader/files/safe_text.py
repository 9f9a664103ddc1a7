"""Users' text made safe for a spreadsheet cell, a file name, a page or a terminal."""

import hashlib
import re

_STARTS_FORMULA = re.compile(r"[\t\r]|\s*[-+=@＋－＝＠]")
# Where the list separator is a semicolon, Excel starts a new cell at each one, inside quotes too.
_FORMULA_AFTER_BREAK = re.compile(r"([;\t])(?=[=@]|[-+]\w+[(|])")
_PLAIN = re.compile(r"(?=.{1,60}\Z)[a-z0-9]+(?:[-_.@][a-z0-9]+)*")
_RESERVED = re.compile(r"(?:con|prn|aux|nul|com\d|lpt\d|index)(?:\..*)?")
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0e-\x1f\x7f-\x9f\ud800-\udfff\u202a-\u202e\u2066-\u2069]")
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def safe_cell(text: str) -> str:
    """Text for a CSV cell that a spreadsheet will show, and never run."""
    text = _FORMULA_AFTER_BREAK.sub(r"\1 ", text)
    return f"'{text}" if _STARTS_FORMULA.match(text) else text


def file_stem(student_id: str) -> str:
    """A file name for an id: safe on every system, and distinct even where names ignore case."""
    if _PLAIN.fullmatch(student_id) and not _RESERVED.fullmatch(student_id):
        return student_id
    readable = "-".join(re.findall(r"[A-Za-z0-9]+", student_id))[:40].rstrip("-") or "student"
    digest = hashlib.sha256(student_id.encode("utf-8", "surrogatepass")).hexdigest()[:10]
    return f"{readable}--{digest}"


def printable(text: str) -> str:
    """The text with a visible mark for each control code, which could hide or reorder part of it."""
    return _UNPRINTABLE.sub("\N{REPLACEMENT CHARACTER}", text)


def on_one_line(text: str) -> str:
    """The text with a space for each character that does not print, such as a line break or tab."""
    return text if text.isprintable() else "".join(char if char.isprintable() else " " for char in text)


def for_terminal(text: str) -> str:
    """The text with a space for each control code, so that it cannot move the cursor or set a colour."""
    return _CONTROL.sub(" ", text)
