"""Building the XML of question exports."""

from decimal import Decimal
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from grader.files.safe_text import printable


def decimal_text(number: float) -> str:
    """A number written without an exponent, which not every importer reads."""
    return f"{Decimal(f'{number + 0.0:.9g}'):f}"


def child(parent: Element, path: str, text: str | None = None, /, **attributes: str) -> Element:
    """Adds nested elements, as in "name/text". The innermost takes the text and the attributes."""
    for tag in path.split("/"):
        parent = SubElement(parent, tag)
    parent.attrib.update({name: printable(value) for name, value in attributes.items()})
    parent.text = text and printable(text)
    return parent


def xml_bytes(root: Element) -> bytes:
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, "unicode")}\n'.encode()
