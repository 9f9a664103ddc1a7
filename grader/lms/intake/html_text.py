"""A rich-text editor's HTML as the plain text that the student meant.

An HTML parser would take the Macaulay bracket `<x-a>` for a tag and drop it. Here only the tags that
editors write count, and anything else stays text.
"""

import html
import re

_ATTRIBUTES = r"""(?:\s+[\w:-]+\s*=\s*(?:"[^"]*"|'[^'<>]*'|[^\s"'<>]+))*\s*/?"""
_BLOCKS = "p|div|br|hr|li|ul|ol|tr|table|tbody|thead|h[1-6]|pre|blockquote|html|body"
_INLINE = "span|strong|em|font|code|tt|mark|small|ins|nobr|o:p|meta|link|colgroup|col"
_FLAGS = re.IGNORECASE | re.DOTALL


def _tag(names: str) -> re.Pattern[str]:
    return re.compile(rf"</?(?:{names}){_ATTRIBUTES}>", _FLAGS)


def _element(names: str, longest: int) -> re.Pattern[str]:
    return re.compile(rf"<({names}){_ATTRIBUTES}>(.{{0,{longest}}}?)</\1>", _FLAGS)


_BLOCK, _CELL, _STYLING, _IMAGE = _tag(_BLOCKS), _tag("td|th"), _tag(_INLINE), _tag("img")
_UNSEEN = _element("head|style|del|strike|s", 5000)
_SCRIPTS = _element("sup|sub", 500)
# <a>, <b> and <u> are Macaulay brackets too, unless they are closed.
_ONE_LETTER = _element("[abiu]", 2000)
_COMMENT = re.compile(r"<!--.{0,500}?-->|<!doctype[^<>]*>", _FLAGS)
_SPLIT_SCRIPT = re.compile(r"</(su[pb])><\1>", _FLAGS)
_EQUATION = re.compile(r'data-equation-content="([^"]*)"|alt="LaTeX: ([^"]*)"')
# Canvas's reports write the same image as "[alt] (src)".
_EQUATION_AS_TEXT = re.compile(
    r"\[LaTeX: ?((?:(?!\[LaTeX:).){1,2000}?)\] ?\(\S{0,200}?/equation_images/\S*\)", re.DOTALL
)
_ENTITY = re.compile(r"&(?:#\d{1,7}|#x[\da-f]{1,6}|[a-z][a-z\d]{1,30});", re.IGNORECASE)
_MOST_TAGS = 5_000


def html_text(text: str) -> str:
    if "/equation_images/" in text:
        text = _EQUATION_AS_TEXT.sub(r"\1", text)
    if "<" in text and text.count("<") < _MOST_TAGS and (plain := _without_tags(text)) != text:
        text = "\n".join(filter(None, map(str.strip, plain.splitlines())))
    if "&" in text:
        text = _ENTITY.sub(lambda entity: html.unescape(entity[0]), text)
    return text.replace("\xa0", " ").strip()


def _without_tags(text: str) -> str:
    text = _IMAGE.sub(_equation, _UNSEEN.sub("", _COMMENT.sub("", text)))
    text = _STYLING.sub("", text)
    for _ in "abiu":  # Each may lie inside the others.
        text = _ONE_LETTER.sub(r"\2", text)
    text = _SCRIPTS.sub(_raised_or_lowered, _SPLIT_SCRIPT.sub("", text))
    return _BLOCK.sub("\n", _CELL.sub(" ", text))


def _equation(image: re.Match[str]) -> str:
    """The LaTeX that Canvas's equation editor leaves in an image. Any other picture stays, for review."""
    latex = _EQUATION.search(image[0])
    return (latex[1] or latex[2] or "") if latex else image[0]


def _raised_or_lowered(script: re.Match[str]) -> str:
    content = script[2].replace("&nbsp;", " ").strip()
    if not content:
        return script[2]
    following = script.string[script.end() : script.end() + 1]
    gap = " " if following.isalnum() or content != script[2] else ""
    if script[1].lower() == "sub":
        return f"_{content}{gap}"
    return f"^{content}{gap}" if content.isdecimal() and following != "." else f"^({content})"
