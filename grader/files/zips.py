"""Zips: opening a workbook or an LMS's download within stated limits, and making one."""

from collections.abc import Collection, Mapping
from io import BytesIO
from stat import S_IFREG
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile, ZipInfo

from grader.errors import InputError
from grader.files.text import MEGABYTE

MOST_UNPACKED = 200 * MEGABYTE
MOST_ENTRIES = 50_000
_UNIX = 3


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def open_zip(data: bytes, name: str) -> ZipFile:
    """Opens a zip unless it is too large. `zipfile` stops at an entry's declared size, so that is trusted."""
    try:
        archive = ZipFile(BytesIO(data))
    except (BadZipFile, ValueError, NotImplementedError):
        raise InputError(f"{name}: this file is damaged or incomplete. Download it again.") from None
    entries = archive.infolist()
    if len(entries) > MOST_ENTRIES:
        raise InputError(f"{name}: more than the limit of {MOST_ENTRIES:,} files. Split it up.")
    if sum(entry.file_size for entry in entries) > MOST_UNPACKED:
        raise InputError(
            f"{name}: unpacks to more than the limit of {MOST_UNPACKED // MEGABYTE} MB. Split it up."
        )
    return archive


def is_workbook(archive: ZipFile) -> bool:
    return "xl/workbook.xml" in archive.namelist()


def zipped(files: Mapping[str, bytes], executable: Collection[str] = ()) -> bytes:
    """A zip of the files, by name, in which those named in `executable` may be run."""
    data = BytesIO()
    with ZipFile(data, "w") as archive:
        for name, content in files.items():
            entry = ZipInfo(name)
            entry.create_system = _UNIX  # Or the modes of a zip made on Windows are ignored.
            entry.external_attr = (S_IFREG | (0o755 if name in executable else 0o644)) << 16
            archive.writestr(entry, content, ZIP_DEFLATED)
    return data.getvalue()
