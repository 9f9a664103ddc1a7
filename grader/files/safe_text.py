"""Text for a CSV cell that a spreadsheet will show, and never run."""

import hashlib
import re

_STARTS_FORMULA = re.compile(r"[\t\r]|\s*[-+=@＋－＝＠]")
# Where the list separator is a semicolon, Excel starts a new cell at each one, inside quotes too.
_FORMULA_AFTER_BREAK = re.compile(r"([;\t])(?=[=@]|[-+]\w+[(|])")


def safe_cell(text: str) -> str:
    text = _FORMULA_AFTER_BREAK.sub(r"\1 ", text)
    return f"'{text}" if _STARTS_FORMULA.match(text) else text


_PLAIN = re.compile(r"(?=.{1,60}\Z)[a-z0-9]+(?:[-_.@][a-z0-9]+)*")
_RESERVED = re.compile(r"(?:con|prn|aux|nul|com\d|lpt\d|index)(?:\..*)?")


def file_stem(student_id: str) -> str:
    """Safe on every system, and distinct for distinct ids even where file names ignore case."""
    if _PLAIN.fullmatch(student_id) and not _RESERVED.fullmatch(student_id):
        return student_id
    readable = "-".join(re.findall(r"[A-Za-z0-9]+", student_id))[:40].rstrip("-") or "student"
    digest = hashlib.sha256(student_id.encode("utf-8", "surrogatepass")).hexdigest()[:10]
    return f"{readable}--{digest}"


_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0e-\x1f\x7f-\x9f\ud800-\udfff\u202a-\u202e\u2066-\u2069]")


def printable(text: str) -> str:
    """Control codes could hide part of what a student typed, or reorder the text around it."""
    return _UNPRINTABLE.sub("\N{REPLACEMENT CHARACTER}", text)


def on_one_line(text: str) -> str:
    """With a space for each character that does not print, line breaks and tabs among them."""
    return text if text.isprintable() else "".join(char if char.isprintable() else " " for char in text)
