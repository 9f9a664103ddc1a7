"""The files in a folder or a zip. A zip is read in memory, so no name in it can reach the disk."""

import os
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from zipfile import ZipFile, ZipInfo

from grader.course.results.gradebook_csv import GRADEBOOK_NAME
from grader.course.results.results_file import RESULTS_NAME
from grader.errors import InputError
from grader.files.safe_text import on_one_line
from grader.files.text import MEGABYTE, read_bytes
from grader.files.zips import MOST_ENTRIES, UNPACKING_ERRORS

_UTF8_NAME_FLAG = 0x800
_SYSTEM_FILES = ("__MACOSX", "._", ".DS_Store", ".git", "~$", ".~lock", "Thumbs.db", "desktop.ini")


@dataclass(frozen=True)
class BundledFile:
    path: str
    """Inside the folder or zip, with forward slashes."""
    where: str
    read: Callable[[int], bytes]
    """Takes the most bytes to accept, and raises InputError."""


def file_in_memory(name: str, data: bytes) -> BundledFile:
    where = on_one_line(name)

    def read(limit: int) -> bytes:
        if len(data) > limit:
            raise InputError(f"{where}: larger than the limit of {limit // MEGABYTE} MB.")
        return data

    return BundledFile(where.replace("\\", "/"), where, read)


def files_in_folder(folder: Path) -> list[BundledFile]:
    """The files under a folder, without system files or earlier results that were written inside it."""
    bundled = []
    for parent, folders, files in os.walk(folder):
        if RESULTS_NAME in files and GRADEBOOK_NAME in files:
            folders[:] = [name for name in folders if name != "reports"]
            files = [name for name in files if name not in (RESULTS_NAME, GRADEBOOK_NAME, "index.html")]
        paths = [path for name in files if (path := Path(parent, name)).is_file()]
        bundled += [
            BundledFile(one.relative_to(folder).as_posix(), one.as_posix(), partial(read_bytes, one))
            for one in paths
        ]
        if len(bundled) > MOST_ENTRIES:
            raise InputError(
                f"{folder}: more than the limit of {MOST_ENTRIES:,} files. Name a smaller folder."
            )
    return _handed_in(bundled)


def files_in_zip(archive: ZipFile, name: str) -> list[BundledFile]:
    bundled = []
    for entry in archive.infolist():
        path = _entry_name(entry)
        if not path.endswith("/"):
            where = f"{name}/{path}"
            bundled.append(BundledFile(path, where, partial(_read_entry, archive, entry, where)))
    return _handed_in(bundled)


def _handed_in(bundled: list[BundledFile]) -> list[BundledFile]:
    kept = (one for one in bundled if not any(part.startswith(_SYSTEM_FILES) for part in one.path.split("/")))
    return sorted(kept, key=lambda one: one.path)


def _entry_name(entry: ZipInfo) -> str:
    """An entry's path, read as UTF-8 where it can be: many programs write that without saying so."""
    name = entry.filename
    if not entry.flag_bits & _UTF8_NAME_FLAG:
        with suppress(UnicodeError):
            name = name.encode("cp437").decode("utf-8")
    return on_one_line(name.replace("\\", "/"))


def _read_entry(archive: ZipFile, entry: ZipInfo, where: str, limit: int) -> bytes:
    if entry.file_size > limit:
        raise InputError(f"{where}: larger than the limit of {limit // MEGABYTE} MB.")
    try:
        with archive.open(entry) as file:
            return file.read(entry.file_size + 1)
    except UNPACKING_ERRORS:
        raise InputError(f"{where}: damaged, or locked with a password. Download it again.") from None
