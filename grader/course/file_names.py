"""File names for students' ids, which may hold anything."""

import hashlib
import re

_PLAIN = re.compile(r"(?=.{1,60}\Z)[a-z0-9]+(?:[-_.@][a-z0-9]+)*")
_RESERVED = re.compile(r"(?:con|prn|aux|nul|com\d|lpt\d|index)(?:\..*)?")


def file_stem(student_id: str) -> str:
    """Safe on every system, and distinct for distinct ids even where file names ignore case."""
    if _PLAIN.fullmatch(student_id) and not _RESERVED.fullmatch(student_id):
        return student_id
    readable = "-".join(re.findall(r"[A-Za-z0-9]+", student_id))[:40].rstrip("-") or "student"
    digest = hashlib.sha256(student_id.encode("utf-8", "surrogatepass")).hexdigest()[:10]
    return f"{readable}--{digest}"
