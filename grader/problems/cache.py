"""Solved results, kept as JSON under a hash of the problem and of the code that solved it.

The cache is only ever a short cut. An entry that is missing, damaged or unwritable is computed again.
"""

import hashlib
import json
import os
import re
import sys
import time
from collections import OrderedDict
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import fields, is_dataclass
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any, TypeVar, cast

from grader.files.atomic import write_atomically
from grader.notation.tree import Expr, from_data, to_data

_REMEMBERED = 2000
_ENTRIES_PER_FOLDER = 80
"""There are 256 subfolders, so the cache holds some 25,000 entries of a few kilobytes each."""
_TRIMMING_ENDING = "0"
"""One name in sixteen has it. Looking over a subfolder at every write would cost more than the write."""
_SLOW_SECONDS = 0.01
_ENTRY_NAME = re.compile("[0-9a-f]{62}")
_BUILDERS: Mapping[str, Callable[[Any], Any]] = {"tree": from_data, "mapping": dict, "tuple": tuple}

Result = TypeVar("Result")

_memory: OrderedDict[tuple[str, str], Any] = OrderedDict()
_quick: set[tuple[str, str]] = set()
"""Each `purpose` and `like` of `stored_if_slow` whose last result was too quick to be worth storing."""
_stores_all = ContextVar("stores_all", default=True)


def cache_folder() -> Path:
    """The folder named by GRADER_CACHE, or else one in the user's own cache folder."""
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
    """A SHA-256 hash of the texts, in hexadecimal."""
    return hashlib.sha256(json.dumps(texts).encode()).hexdigest()


@cache
def _code_version() -> str:
    """A hash of the whole package, so that no change or move of code can serve a stale result."""
    version = hashlib.sha256()
    # Every command pays for this, and pathlib would take longer than the hash.
    for folder, subfolders, names in os.walk(Path(__file__).resolve().parent.parent):
        subfolders[:] = sorted(set(subfolders) - {"__pycache__"})
        for name in sorted(names):
            if name.endswith((".py", ".csv")):
                with open(f"{folder}/{name}", "rb", buffering=0) as source:  # noqa: PTH123
                    version.update(source.read())
    return version.hexdigest()


def cached(purpose: str, fingerprint: str, compute: Callable[[], Result]) -> Result:
    """The result of `compute`, from memory or disk where it is there. Callers must not change it.

    It may be made of trees, this package's dataclasses and named tuples, and what JSON holds.
    """
    try:
        _memory.move_to_end((purpose, fingerprint))
        return cast(Result, _memory[purpose, fingerprint])
    except KeyError:
        pass
    result, _ = _from_disk(purpose, fingerprint, compute, _stores_all.get())
    _memory[purpose, fingerprint] = result
    if len(_memory) > _REMEMBERED:
        _memory.popitem(last=False)
    return result


def stored_if_slow(purpose: str, fingerprint: str, compute: Callable[[], Result], like: str) -> Result:
    """As `cached`, for one student's result, which the caller remembers. Most take less than a write does.

    `like` is shared by students whose results cost about the same. While those are quick, none is looked for.
    """
    if (purpose, like) in _quick:
        result, is_slow = _timed(compute)
    else:
        result, is_slow = _from_disk(purpose, fingerprint, compute, stores_all=False)
    if is_slow:
        _quick.discard((purpose, like))
    else:
        _quick.add((purpose, like))
    return result


@contextmanager
def storing_only_slow_results() -> Iterator[None]:
    """For a job that uses each student's results once: writing the quick ones costs more than it saves."""
    token = _stores_all.set(False)
    try:
        yield
    finally:
        _stores_all.reset(token)


def _timed(compute: Callable[[], Result]) -> tuple[Result, bool]:
    """The result, and whether it was slow to work out."""
    started = time.thread_time()
    return compute(), time.thread_time() - started >= _SLOW_SECONDS


def _from_disk(
    purpose: str, fingerprint: str, compute: Callable[[], Result], stores_all: bool
) -> tuple[Result, bool]:
    """The result, and whether it is one to be stored."""
    name = digest(purpose, fingerprint, _code_version())
    try:
        body = _read(name)
    except (OSError, RuntimeError, ValueError):
        result, is_slow = _timed(compute)
        if not (stores_all or is_slow):
            return result, False
        body = json.dumps(_encoded(result), separators=(",", ":"))
        with suppress(OSError, RuntimeError):
            _write(name, body)
    return cast(Result, json.loads(body, object_hook=_decoded)), True


def _encoded(value: Any) -> Any:
    """The value as JSON data, in which every object has one key that says what it stands for."""
    if isinstance(value, Expr):
        return {"tree": to_data(value)}
    if is_dataclass(value) or hasattr(value, "_fields"):
        names = [each.name for each in fields(value)] if is_dataclass(value) else value._fields
        record = f"{type(value).__module__}:{type(value).__name__}"
        return {record: [_encoded(getattr(value, name)) for name in names]}
    if isinstance(value, Mapping):
        return {"mapping": [[key, _encoded(entry)] for key, entry in value.items()]}
    if isinstance(value, list | tuple):
        items = [_encoded(item) for item in value]
        return items if isinstance(value, list) else {"tuple": items}
    return value


def _decoded(data: dict[str, Any]) -> Any:
    ((tag, content),) = data.items()
    return _BUILDERS[tag](content) if tag in _BUILDERS else _record_type(tag)(*content)


@cache
def _record_type(tag: str) -> Any:
    """The class that a tag names. Only this package's own records are built, whatever a cache file says."""
    module, _, name = tag.partition(":")
    record = getattr(import_module(module), name) if module.startswith("grader.") else None
    if not (is_dataclass(record) or hasattr(record, "_fields")):
        raise ValueError(f"{tag} cannot be stored")
    return record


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


def _trim(folder: Path) -> None:
    """Deletes the oldest entries. Whatever else the folder holds is not ours to delete."""
    entries = [file for file in folder.iterdir() if _ENTRY_NAME.fullmatch(file.name)]
    if len(entries) > _ENTRIES_PER_FOLDER:
        for file in sorted(entries, key=lambda file: file.stat().st_mtime)[:-_ENTRIES_PER_FOLDER]:
            file.unlink(missing_ok=True)
