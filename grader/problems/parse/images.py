"""The image that goes with a problem's statement."""

import re
from base64 import b64decode, b64encode
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from xml.etree import ElementTree

import yaml

from grader.errors import InputError
from grader.files.documents import Document
from grader.files.text import MEGABYTE
from grader.problems.parse.problem_file import ImageEntry

LARGEST_IMAGE = MEGABYTE

_SIGNATURES = {
    "png": rb"\x89PNG\r\n",
    "jpeg": rb"\xff\xd8\xff",
    "gif": rb"GIF8[79]a",
    "webp": rb"RIFF.{4}WEBP",
}
_SVG = "{http://www.w3.org/2000/svg}"
_ACTIVE = re.compile("script|foreignObject|handler|listener|set|animate.*|iframe|audio|video", re.IGNORECASE)
_INWARD = re.compile(r"#|data:image/(png|jpeg|gif|webp);")
_NOT_AN_IMAGE = "this is not a PNG, JPEG, GIF, WebP or SVG image. Save it as one of those."
_TOO_LARGE = "this image is larger than 1 MB. Make it smaller: 1,200 pixels across is enough."


@dataclass(frozen=True)
class StatementImage:
    subtype: str
    """Of its media type, such as `png` or `svg+xml`."""
    content: bytes
    alt: str = ""

    @property
    def url(self) -> str:
        return f"data:image/{self.subtype};base64,{b64encode(self.content).decode()}"

    @classmethod
    def of(cls, content: bytes) -> "StatementImage":
        """Tells the kind from the content alone. An SVG loses whatever could run or fetch anything."""
        if len(content) > LARGEST_IMAGE:
            raise InputError(_TOO_LARGE)
        for subtype, signature in _SIGNATURES.items():
            if re.match(signature, content, re.DOTALL):
                return cls(subtype, content)
        return cls("svg+xml", _inert_svg(content))


@lru_cache(maxsize=32)
def read_image(entry: ImageEntry | str) -> StatementImage:
    """The image that the text itself holds. No file is ever opened here, since the text may be anybody's."""
    source, alt = (entry, "") if isinstance(entry, str) else (entry.file, entry.alt)
    if source.startswith("<"):
        content = source.encode(errors="replace")
    elif url := re.fullmatch(r"data:[^,]*;base64,(.*)", source, re.DOTALL):
        try:
            content = b64decode(url[1])
        except ValueError:
            raise InputError("this data: URL is cut short or damaged. Paste the whole of it.") from None
    else:
        raise InputError(
            "an image cannot be fetched here by its name or address. Upload it, or write the image itself: "
            "a data: URL in base64, or the text of an SVG."
        )
    return replace(StatementImage.of(content), alt=alt or "The problem's illustration")


def with_image_embedded(document: Document, folder: Path) -> Document:
    """A problem from disk, with the image that it names put into its text. It then needs no other file."""
    entry = document.data.get("image") if isinstance(document.data, dict) else None
    name = entry.get("file") if isinstance(entry, dict) else entry
    if not isinstance(name, str) or re.match(r"\s*(<|data:|https?:)", name):
        return document
    with document.at("image"):
        path = folder / name.strip().replace("\\", "/")
        try:
            if not path.is_file():
                raise InputError(
                    f"there is no image '{name}'. Name it from the folder of the problem's file."
                )
            with path.open("rb") as file:
                url = StatementImage.of(file.read(LARGEST_IMAGE + 1)).url
        except OSError as error:
            raise InputError(f"the image '{name}' cannot be read: {error.strerror}.") from None
    data = {**document.data, "image": {**entry, "file": url} if isinstance(entry, dict) else url}
    return replace(document, data=data, text=yaml.safe_dump(data, sort_keys=False, allow_unicode=True))


def _inert_svg(content: bytes) -> bytes:
    """The SVG without anything that could act. None can in an `img`, but an LMS keeps it as a file."""
    try:
        root = ElementTree.fromstring(content.lstrip())
        for node in list(root.iter()):
            node.tag = node.tag.removeprefix(_SVG)
        if root.tag != "svg":
            raise InputError(_NOT_AN_IMAGE)
        for node in list(root.iter()):
            node[:] = [each for each in node if each.tag.isalnum() and not _ACTIVE.fullmatch(each.tag)]
            node.attrib = {name: value for name, value in node.attrib.items() if _is_inert(name, value)}
        root.set("xmlns", _SVG.strip("{}"))
        return ElementTree.tostring(root, "unicode").encode()
    except (ElementTree.ParseError, RecursionError, ValueError, LookupError):
        raise InputError(_NOT_AN_IMAGE) from None


def _is_inert(attribute: str, value: str) -> bool:
    name = attribute.rpartition("}")[2].lower()
    return not name.startswith("on") and name != "base" and (name != "href" or bool(_INWARD.match(value)))
