"""The paragraphs of an OpenDocument file as plain text, be they a document's or a spreadsheet cell's."""

import re
from collections.abc import Iterable, Iterator
from xml.etree.ElementTree import Element

from grader.files.word_processors.runs import NOT_TEXT, TextRun, plain_text
from grader.files.zips import attribute, local_name

_SIGNS = {"line-break": "\n", "tab": "\t"}
_UNSEEN = ("tracked-changes", "annotation", "note")
_STRUCK = "struck"
_MOST_SPACES = 100


class OpenText:
    """Reads elements of one `content.xml`, whose styles say what is raised, lowered or struck out."""

    def __init__(self, root: Element) -> None:
        self._scripts = {
            attribute(style, "name"): _script(properties)
            for style in root.iterfind(".//{*}style")
            for properties in style.iterfind("{*}text-properties")
        }

    def of(self, elements: Iterable[Element]) -> str:
        """Their text, in which each paragraph ends with a line break."""
        runs = (run for element in elements for run in self._runs(element, ""))
        return plain_text(run for run in runs if run.script != _STRUCK)

    def _runs(self, element: Element, script: str) -> Iterator[TextRun]:
        tag = local_name(element)
        script = self._scripts.get(attribute(element, "style-name")) or script
        if tag in _SIGNS:
            yield TextRun(_SIGNS[tag])
        elif tag == "s":
            yield TextRun(" " * repeats(element, "c", _MOST_SPACES))
        elif tag == "frame":
            yield TextRun(NOT_TEXT)
        elif tag not in _UNSEEN:
            yield TextRun(element.text or "", script)
            for child in element:
                yield from self._runs(child, script)
                yield TextRun(child.tail or "", script)
            if tag in ("p", "h"):
                yield TextRun("\n")


def repeats(element: Element, name: str, most: int) -> int:
    """How many copies an element stands for, by the attribute of this name."""
    text = attribute(element, name)[:9]
    return min(int(text) if text.isdecimal() else 1, most)


def _script(properties: Element) -> str:
    if attribute(properties, "text-line-through-style") not in ("", "none"):
        return _STRUCK
    position = attribute(properties, "text-position")
    return "^" if re.match(r"super|[1-9]", position) else "_" if position.startswith(("sub", "-")) else ""
