"""Solved results, kept as JSON under a hash of the problem and of the code that solved it.

The cache is only ever a short cut. An entry that is missing, damaged or unwritable is computed again.
"""

import hashlib
import json
import os
import re
import sys
from collections import OrderedDict
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from grader.files.atomic import write_atomically

_REMEMBERED = 2000
_ENTRIES_PER_SHELF = 80
"""There are 256 shelves, so the cache holds some 25,000 entries of a few kilobytes each."""
_TRIMMING_ENDING = "0"
"""One name in sixteen has it. Looking over a shelf at every write would cost more than the write."""
_ENTRY_NAME = re.compile("[0-9a-f]{62}")
_memory: OrderedDict[tuple[str, str], Any] = OrderedDict()


def cache_folder() -> Path:
    if chosen := os.environ.get("GRADER_CACHE"):
        return Path(chosen)
    if sys.platform == "win32":
        base = Path(os.environ.get("LOCALAPPDATA") or Path.home())
    elif sys.platform == "darwin":
        base = Path.home() / "Library" / "Caches"
    else:
        base = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    return base / "beam-grader"


def digest(*texts: str) -> str:
    return hashlib.sha256(json.dumps(texts).encode()).hexdigest()


@cache
def _code_version() -> str:
    """A hash of the whole package, so that no change or move of code can serve a stale result."""
    package = Path(__file__).resolve().parent.parent
    version = hashlib.sha256()
    for source in sorted(package.rglob("*")):
        if source.suffix in (".py", ".csv"):
            version.update(source.read_bytes())
    return version.hexdigest()


def cached(
    kind: str, fingerprint: str, compute: Callable[[], Any], restore: Callable[[Any], Any] = lambda data: data
) -> Any:
    """What `restore` makes of the result of `compute`, as read back from JSON. Callers must not change it."""
    with suppress(KeyError):
        _memory.move_to_end((kind, fingerprint))
        return _memory[kind, fingerprint]
    name = digest(kind, fingerprint, _code_version())
    try:
        body = _read(name)
    except (OSError, RuntimeError, ValueError):
        body = json.dumps(compute(), separators=(",", ":"))
        with suppress(OSError, RuntimeError):
            _write(name, body)
    restored = _memory[kind, fingerprint] = restore(json.loads(body))
    if len(_memory) > _REMEMBERED:
        _memory.popitem(last=False)
    return restored


def _entry(name: str) -> Path:
    return cache_folder() / name[:2] / name[2:]


def _read(name: str) -> str:
    checksum, _, body = _entry(name).read_text("utf-8").partition("\n")
    if checksum != digest(name, body):
        raise ValueError("damaged cache entry")
    return body


def _write(name: str, body: str) -> None:
    entry = _entry(name)
    write_atomically(entry, f"{digest(name, body)}\n{body}")
    if name.endswith(_TRIMMING_ENDING):
        _trim(entry.parent)


def _trim(shelf: Path) -> None:
    """The oldest entries go. Whatever else the folder holds is not ours to delete."""
    entries = [file for file in shelf.iterdir() if _ENTRY_NAME.fullmatch(file.name)]
    if len(entries) > _ENTRIES_PER_SHELF:
        for file in sorted(entries, key=lambda file: file.stat().st_mtime)[:-_ENTRIES_PER_SHELF]:
            file.unlink(missing_ok=True)
