"""Bytes to text, for files saved by any editor or spreadsheet."""

import codecs
from pathlib import Path

from grader.errors import InputError

MEGABYTE = 1_000_000

# UTF-32's marks come first, because one of them begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_CODE_PAGES = ["cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp932", "gb18030", "cp949"]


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
    encoding = encoding_of(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        raise InputError(f"{name}, line {line}: not readable as text. Save the file as UTF-8.") from None
    if "\0" in text:
        raise InputError(f"{name}: this is not a text file. Save it as plain text (UTF-8).")
    return text.lstrip("\ufeff")


def encoding_of(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:2000]
    if start.count(0) > len(start) // 4:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return _code_page(data)
    return "utf-8"


def _code_page(data: bytes) -> str:
    """Western Windows, unless that gives text no Western language would: detectors misjudge short files."""
    try:
        words = data.decode("cp1252").split()
    except UnicodeDecodeError:
        pass
    else:
        if not any(map(_is_garbled, words)):
            return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(data, cp_isolation=["cp1252", *_OTHER_CODE_PAGES]).best()
    return best.encoding if best else "cp1252"


def _is_garbled(word: str) -> bool:
    run = 0
    for character in word:
        run = run + 1 if character > "\x7f" and character.isalpha() else 0
        if run == 4:
            return True
    return False
