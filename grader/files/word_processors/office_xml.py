"""The text of a .docx or .odt file, with Word's equations written on one line."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from grader.errors import InputError
from grader.files.word_processors.open_text import OpenText
from grader.files.word_processors.runs import NOT_TEXT, SCRIPTS, TextRun, plain_text, scripted
from grader.files.zips import attribute, is_open_document, local_name, open_zip, xml_in

_WORD_BODY = "word/document.xml"
_WORD_SIGNS = {"br": "\n", "cr": "\n", "tab": "\t", "noBreakHyphen": "-"}
_WORD_PICTURES = ("drawing", "pict", "object", "sym")
_WORD_UNSEEN = ("del", "moveFrom", "Fallback")


def office_text(data: bytes, name: str) -> str | None:
    """The document's text; None if the zip is not a word processor's."""
    archive = open_zip(data, name)
    try:
        if _WORD_BODY in archive.namelist():
            return plain_text(_word_runs(xml_in(archive, _WORD_BODY, name)))
        if not is_open_document(archive, "text"):
            return None
        root = xml_in(archive, "content.xml", name)
        return OpenText(root).of(root.iterfind("{*}body"))
    except RecursionError:
        raise InputError(f"{name}: nested too deeply. Save it as plain text.") from None


def _word_runs(element: Element, script: str = "") -> Iterator[TextRun]:
    tag = local_name(element)
    if tag == "r":
        style = {local_name(one): attribute(one, "val") for one in element.iterfind("{*}rPr/*")}
        if any(style.get(key, "0") not in ("0", "false", "off") for key in ("strike", "dstrike", "vanish")):
            return
        script = SCRIPTS.get(style.get("vertAlign", ""), "")
    if tag == "t":
        yield TextRun(element.text or "", script)
    elif tag == "oMath":
        yield TextRun(_equation(element))
    elif tag in _WORD_SIGNS:
        yield TextRun(_WORD_SIGNS[tag])
    elif tag in _WORD_PICTURES:
        yield TextRun(NOT_TEXT)
    elif tag not in _WORD_UNSEEN and not tag.endswith("Pr"):
        for child in element:
            yield from _word_runs(child, script)
        if tag == "p":
            yield TextRun("\n")


def _equation(element: Element) -> str:
    tag = local_name(element)
    if tag == "t":
        return element.text or ""
    if tag in _WORD_SIGNS:
        return _WORD_SIGNS[tag]
    if tag.endswith("Pr") or tag in _WORD_UNSEEN or not len(element):
        return ""
    pieces = [(local_name(child), _equation(child)) for child in element]
    inner = dict(pieces)
    if tag == "f":
        return f"(({inner.get('num', '')})/({inner.get('den', '')}))"
    if tag in ("sSup", "sSub", "sSubSup"):
        lowered, raised = scripted("_", inner.get("sub", "")), scripted("^", inner.get("sup", ""))
        return inner.get("e", "") + (lowered.rstrip() if raised else lowered) + raised
    if tag == "rad" and not inner.get("deg"):
        return f" sqrt({inner.get('e', '')})"
    if tag == "d":
        signs = {local_name(one): attribute(one, "val") for one in element.iterfind("{*}dPr/*")}
        within = signs.get("sepChr", "|").join(text for child, text in pieces if child == "e")
        return signs.get("begChr", "(") + within + signs.get("endChr", ")")
    if tag in ("oMath", "r", "e", "num", "den", "sub", "sup", "deg", "ins", "box", "func", "fName"):
        return "".join(text for _, text in pieces)
    return NOT_TEXT
