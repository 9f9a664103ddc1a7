"""The text of a .docx or .odt file, with Word's equations written on one line."""

import re
from collections.abc import Iterator, Mapping
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from grader.errors import InputError
from grader.files.word_processors.runs import NOT_TEXT, Run, plain_text, scripted
from grader.files.zips import attribute, is_open_document, local_name, open_zip, xml_in

_WORD_BODY = "word/document.xml"
_WORD_SIGNS = {"br": "\n", "cr": "\n", "tab": "\t", "noBreakHyphen": "-"}
_WORD_PICTURES = ("drawing", "pict", "object", "sym")
_WORD_UNSEEN = ("del", "moveFrom", "Fallback")
_OPEN_SIGNS = {"line-break": "\n", "tab": "\t", "s": " "}
_OPEN_UNSEEN = ("tracked-changes", "annotation", "note")
_STRUCK = "struck"


def office_text(data: bytes, name: str) -> str | None:
    """The document's text; None if the zip is not a word processor's."""
    archive = open_zip(data, name)
    try:
        if _WORD_BODY in archive.namelist():
            return plain_text(_word_runs(xml_in(archive, _WORD_BODY, name)))
        return _open_text(archive, name) if is_open_document(archive, "text") else None
    except RecursionError:
        raise InputError(f"{name}: nested too deeply. Save it as plain text.") from None


def _word_runs(element: Element, script: str = "") -> Iterator[Run]:
    tag = local_name(element)
    if tag == "r":
        style = {local_name(one): attribute(one, "val") for one in element.iterfind("{*}rPr/*")}
        if any(style.get(key, "0") not in ("0", "false", "off") for key in ("strike", "dstrike", "vanish")):
            return
        script = {"superscript": "^", "subscript": "_"}.get(style.get("vertAlign", ""), "")
    if tag == "t":
        yield Run(element.text or "", script)
    elif tag == "oMath":
        yield Run(_equation(element))
    elif tag in _WORD_SIGNS:
        yield Run(_WORD_SIGNS[tag])
    elif tag in _WORD_PICTURES:
        yield Run(NOT_TEXT)
    elif tag not in _WORD_UNSEEN and not tag.endswith("Pr"):
        for child in element:
            yield from _word_runs(child, script)
        if tag == "p":
            yield Run("\n")


def _equation(element: Element) -> str:
    tag = local_name(element)
    if tag == "t":
        return element.text or ""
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


def _open_text(archive: ZipFile, name: str) -> str:
    root = xml_in(archive, "content.xml", name)
    styles = {
        attribute(style, "name"): _open_script(properties)
        for style in root.iterfind(".//{*}style")
        for properties in style.iterfind("{*}text-properties")
    }
    runs = (run for body in root.iterfind("{*}body") for run in _open_runs(body, styles, ""))
    return plain_text(run for run in runs if run.script != _STRUCK)


def _open_script(properties: Element) -> str:
    if attribute(properties, "text-line-through-style") not in ("", "none"):
        return _STRUCK
    position = attribute(properties, "text-position")
    return "^" if re.match(r"super|[1-9]", position) else "_" if position.startswith(("sub", "-")) else ""


def _open_runs(element: Element, styles: Mapping[str, str], script: str) -> Iterator[Run]:
    tag = local_name(element)
    script = styles.get(attribute(element, "style-name")) or script
    if tag in _OPEN_SIGNS:
        yield Run(_OPEN_SIGNS[tag])
    elif tag == "frame":
        yield Run(NOT_TEXT)
    elif tag not in _OPEN_UNSEEN:
        yield Run(element.text or "", script)
        for child in element:
            yield from _open_runs(child, styles, script)
            yield Run(child.tail or "", script)
        if tag in ("p", "h"):
            yield Run("\n")
