"""The LaTeX between dollar signs in an author's sentence, as MathML or as plain text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

# As in Pandoc, a formula has no space just inside its dollars, nor a digit after: $5 and $6 are prices.
_MATH = re.compile(
    r"(?<!\\)\$\$(?P<block>(?:[^$\\]|\\.){1,2000}?)\$\$"
    r"|(?<![\\$])\$(?![\s$])(?P<inline>(?:[^$\\\n]|\\.){1,2000}?)(?<![\s(])\$(?!\d)"
)
_LEAVES = ("mi", "mn", "mo", "mtext")
_BRANCHES = [
    "mrow",
    "mfrac",
    "msqrt",
    "mroot",
    "msub",
    "msup",
    "msubsup",
    "munder",
    "mover",
    "munderover",
    "mstyle",
    "mspace",
    "mtable",
    "mtr",
    "mtd",
]
_ATTRIBUTES = [
    "mathvariant",
    "stretchy",
    "fence",
    "accent",
    "form",
    "width",
    "displaystyle",
    "linethickness",
    "columnalign",
]
"""Nothing else is copied from the converter, which passes on the links and styles that LaTeX asks for."""
_PLAIN_FORMS = {
    "mfrac": "{}/{}",
    "mroot": "{}^(1/{})",
    "msub": "{}_{}",
    "munder": "{}_{}",
    "msup": "{}^{}",
    "msubsup": "{}_{}^{}",
    "munderover": "{}_{}^{}",
}


class Fragment(NamedTuple):
    text: str
    """Without the dollar signs."""
    dollars: str = ""
    """One around a formula in the line, and two around one that is set apart. None around words."""

    @property
    def as_typed(self) -> str:
        return f"{self.dollars}{self.text}{self.dollars}"


def fragments(sentence: str) -> Iterator[Fragment]:
    """Words and formulas in turn."""
    done = 0
    for match in _MATH.finditer(sentence) if "$" in sentence else ():
        yield Fragment(sentence[done : match.start()])
        yield Fragment(match["block"], "$$") if match["block"] else Fragment(match["inline"], "$")
        done = match.end()
    yield Fragment(sentence[done:])


def as_mathml(formula: Fragment) -> str | None:
    """None where it is not LaTeX that can be set."""
    tree = _converted(formula.text)
    block = ' display="block"' * (formula.dollars == "$$")
    return None if tree is None else f"<math{block}>{_markup(tree)}</math>"


def without_latex(sentence: str) -> str:
    """The sentence for a terminal or an answer sheet."""
    trees = ((each, _converted(each.text) if each.dollars else None) for each in fragments(sentence))
    return "".join(
        each.as_typed.replace(r"\$", "$") if tree is None else " ".join(_plain(tree).split())
        for each, tree in trees
    )


@lru_cache(maxsize=1024)
def _converted(latex: str) -> Element | None:
    from latex2mathml.converter import convert_to_element

    if re.search(r"\\(def|(re)?new\w+|Declare\w+)\b", latex):  # A macro can grow without end.
        return None
    try:
        tree = convert_to_element(latex)
        _plain(tree)
    except Exception:  # The converter's errors have no common base.
        return None
    return None if any("\\" in (node.text or "")[:-1] for node in tree.iter()) else tree


def _markup(node: Element) -> str:
    from html import escape, unescape

    inside = escape(unescape(node.text or "")) if node.tag in _LEAVES else "".join(map(_markup, node))
    tag = node.tag if node.tag in (*_LEAVES, *_BRANCHES) else "mrow"
    kept = "".join(f' {name}="{escape(node.attrib[name])}"' for name in _ATTRIBUTES if name in node.attrib)
    return f"<{tag}{kept}>{inside}</{tag}>"


def _plain(node: Element) -> str:
    from html import unescape

    if node.tag in _LEAVES:
        text = unescape(node.text or "")
        return f" {text} " if node.tag == "mo" and text in set("=<>≤≥≈+×") else text
    parts = list(map(_plain, node))
    if node.tag in _PLAIN_FORMS:
        return _PLAIN_FORMS[node.tag].format(*(_bracketed(each, node.tag, n) for n, each in enumerate(parts)))
    if node.tag == "mover":
        return parts[0] + "\N{COMBINING MACRON}" * (parts[1] in "¯―‾")
    return {"msqrt": "√({})", "mspace": " ", "mtd": "{} ", "mtr": "{}; "}.get(node.tag, "{}").format(
        "".join(parts)
    )


def _bracketed(text: str, tag: str, place: int) -> str:
    """One part of a fraction or a script, in brackets unless it holds together without."""
    is_one = re.fullmatch(r"[\d.]+|.(_\w+)?(\^\w+)?|\([^()]*\)", text) or (tag == "msub" and text.isalnum())
    is_product_on_top = tag == "mfrac" and place == 0 and not re.search(r"[-+−/ ]", text)
    return text if is_one or is_product_on_top else f"({text.strip()})"
