"""Bytes to text, for files saved by any editor or spreadsheet."""

import codecs
import re
from pathlib import Path

from grader.errors import InputError
from grader.files import code_pages

MEGABYTE = 1_000_000

# UTF-32's marks come first, because one of them begins with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_PADDING = re.compile(r'\0+(?=[,;"\t\r\n])')


def read_bytes(path: Path, limit: int = 50 * MEGABYTE) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except FileNotFoundError:
        raise InputError(f"{path}: there is no such file. Check its name and folder.") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}). Name a file you can open.") from None
    if len(data) > limit:
        raise InputError(f"{path}: larger than the limit of {limit // MEGABYTE} MB. Split it up.")
    return data


def read_text(path: Path, limit: int = 50 * MEGABYTE) -> str:
    return decode(read_bytes(path, limit), str(path))


def decode(data: bytes, name: str) -> str:
    """The text of a file in any encoding. `name` is for messages."""
    encoding = encoding_of(data)
    if encoding.startswith(("utf-16", "utf-32")):
        text = _decode_wide(data, encoding, name)
    else:
        text = code_pages.decode_guessed(data, encoding)
    text = text.rstrip("\0")
    if text.count("\0") > 2 + len(text) // 1000:
        raise InputError(f"{name}: this is not a text file. Save it as plain text (UTF-8).")
    # One student's stray NUL must not stop the class: it becomes a character that sends the answer to review.
    return _PADDING.sub("", text).lstrip("\ufeff").replace("\0", "\ufffd")


def encoding_of(data: bytes) -> str:
    """The data's encoding, with its byte order spelt out so that encoding again adds no mark."""
    return _evident_encoding(data) or code_pages.guess(data)[0]


def byte_order_mark(data: bytes) -> bytes:
    return next((mark for mark in _MARKS if data.startswith(mark)), b"")


def encoding_notices(data: bytes, name: str) -> list[str]:
    """What to tell the user if the encoding had to be guessed, with some words to check it by."""
    if b"\0" in data or _evident_encoding(data):
        return []
    encoding, called = code_pages.guess(data)
    words = (code_pages.decode_guessed(word, encoding)[:30] for word in code_pages.foreign_words(data)[:3])
    return [
        f"{name}: not saved as UTF-8, and read as {called} text ({', '.join(words)}). "
        "If that looks wrong, save it as UTF-8."
    ]


def _evident_encoding(data: bytes) -> str | None:
    if mark := byte_order_mark(data):
        return _MARKS[mark]
    start = data[:2000]
    if start.count(0) > len(start) // 4:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return None
    return "utf-8"


def _decode_wide(data: bytes, encoding: str, name: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        raise InputError(f"{name}, line {line}: not readable as text. Save the file as UTF-8.") from None
