"""Zips: opening a workbook or an LMS's download within stated limits, and making one."""

import lzma
import zlib
from collections.abc import Callable, Collection, Mapping
from io import BytesIO
from stat import S_IFREG
from xml.etree.ElementTree import Element, ParseError, fromstring
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile, ZipInfo

from grader.errors import InputError
from grader.files.text import MEGABYTE

MOST_UNPACKED = 200 * MEGABYTE
MOST_ENTRIES = 50_000
UNPACKING_ERRORS = (BadZipFile, RuntimeError, OSError, EOFError, ValueError, zlib.error, lzma.LZMAError)
_LARGEST_XML = 50 * MEGABYTE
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


def is_open_document(archive: ZipFile, kind: str) -> bool:
    """Whether the zip is an OpenDocument file of this kind: "text" or "spreadsheet"."""
    try:
        with archive.open("mimetype") as file:
            return file.read(100).strip() == f"application/vnd.oasis.opendocument.{kind}".encode()
    except (KeyError, *UNPACKING_ERRORS):
        return False


def xml_in(archive: ZipFile, entry: str, name: str, repair: Callable[[bytes], bytes] = bytes) -> Element:
    """One of the XML files that an office document is made of."""
    try:
        if archive.getinfo(entry).file_size > _LARGEST_XML:
            raise InputError(f"{name}: unpacks to more than the limit of {_LARGEST_XML // MEGABYTE} MB.")
        return fromstring(repair(archive.read(entry)))
    except InputError:
        raise
    except (LookupError, ParseError, *UNPACKING_ERRORS):
        raise InputError(f"{name}: damaged, or locked with a password. Save it again.") from None


def local_name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def attribute(element: Element, name: str) -> str:
    """The attribute of this name in any namespace, or nothing."""
    return next((value for key, value in element.items() if key.rpartition("}")[2] == name), "")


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
