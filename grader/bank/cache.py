"""Solved results, kept as JSON under a hash of the problem and of the code that solved it.

The cache is only ever a short cut. An entry that is missing, damaged or unwritable is computed again.
"""

import hashlib
import json
import os
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from grader.files.atomic import write_atomically

_SOLVING_LAYERS = ("notation", "mechanics", "bank")
_REMEMBERED = 2000
_memory: dict[tuple[str, str], Any] = {}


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
    package = Path(__file__).resolve().parent.parent
    version = hashlib.sha256()
    for layer in _SOLVING_LAYERS:
        for source in sorted((package / layer).rglob("*")):
            if source.suffix in (".py", ".csv"):
                version.update(source.read_bytes())
    return version.hexdigest()


def cached(kind: str, fingerprint: str, compute: Callable[[], Any]) -> Any:
    """What `compute` returns, as it reads back from JSON. Callers must not change it."""
    with suppress(KeyError):
        return _memory[kind, fingerprint]
    name = digest(kind, fingerprint, _code_version())
    try:
        data = _read(name)
    except (OSError, RuntimeError, ValueError):
        body = json.dumps(compute(), separators=(",", ":"))
        with suppress(OSError, RuntimeError):
            write_atomically(_entry(name), f"{digest(name, body)}\n{body}")
        data = json.loads(body)
    if len(_memory) >= _REMEMBERED:
        _memory.clear()
    _memory[kind, fingerprint] = data
    return data


def _entry(name: str) -> Path:
    return cache_folder() / name[:2] / name[2:]


def _read(name: str) -> Any:
    checksum, _, body = _entry(name).read_text("utf-8").partition("\n")
    if checksum != digest(name, body):
        raise ValueError("damaged cache entry")
    return json.loads(body)
