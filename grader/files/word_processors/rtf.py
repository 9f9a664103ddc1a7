"""The text of an RTF file, as TextEdit, WordPad and Word save one.

Libraries that strip RTF also drop the raising of an exponent, which makes 10^3 into 103.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from grader.files.word_processors.runs import NOT_TEXT, TextRun, plain_text

_TOKEN = re.compile(
    r"\\(?P<word>[a-zA-Z]+)(?P<number>-?\d{1,9})? ?|(?P<bytes>(?:\\'[\da-fA-F]{2})+)|\\(?P<sign>.)"
    r"|(?P<brace>[{}])|(?P<text>[^\\{}\r\n]+)",
    re.DOTALL,
)
_SIGNS = {
    **dict.fromkeys(("par", "line", "row", "cell", "page", "sect", "\n", "\r"), "\n"),
    **dict.fromkeys(("~", "emspace", "enspace"), " "),
    **dict(zip(("lquote", "rquote", "ldblquote", "rdblquote"), "‘’“”", strict=True)),
    **{sign: sign for sign in "\\{}"},
    "tab": "\t",
    "_": "-",
    "endash": "–",
    "emdash": "—",
    "bullet": "•",
}
_PICTURES = ("pict", "shppict", "object", "shp", "mmath", "NeXTGraphic")
_UNSEEN = re.compile(r"\*|\w+tbl|stylesheet|info|(?:header|footer)[lrf]?|footnote|listtext|pntext|nonshppict")
_SCRIPTS = {"super": "^", "sub": "_", "nosupersub": ""}
_SHIFTS = {"up": "^", "dn": "_"}


@dataclass
class _Group:
    script: str = ""
    shift: str = ""
    """As `script`, for text moved off the baseline. TextEdit ends a shift while a script is in force."""
    unseen: bool = False
    struck: bool = False
    stand_ins: int = 1
    """How many characters follow a Unicode one, for programs that cannot show it."""


def rtf_text(data: bytes) -> str:
    text = plain_text(_runs(data.decode("latin-1")))
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _runs(source: str) -> Iterator[TextRun]:
    page = re.search(r"\\ansicpg(125[0-8]|874|93[26]|949|950)", source)
    encoding = f"cp{page[1] if page else 1252}"
    groups, to_skip = [_Group()], 0
    for token in _TOKEN.finditer(source):
        group, word, text = groups[-1], token["word"] or token["sign"] or "", ""
        number = int(token["number"] or 1)
        if token["brace"]:
            to_skip = 0
            if token["brace"] == "{":
                groups.append(replace(group))
            elif len(groups) > 1:
                groups.pop()
        elif not word:
            written = token["text"] or bytes.fromhex(token["bytes"].replace("\\'", "")).decode("latin-1")
            text = written[to_skip:].encode("latin-1").decode(encoding, "replace")
            to_skip = max(0, to_skip - len(written))
        elif word == "u":
            text, to_skip = chr(number % 0x10000), group.stand_ins
        elif word in _PICTURES:
            if not any(one.unseen for one in groups[:-1]):
                yield TextRun(NOT_TEXT)
            group.unseen = True
        else:
            text = _SIGNS.get(word, "")
            _format(group, word, number)
        if not group.unseen and (text == "\n" or not group.struck):
            yield TextRun(text, group.script or group.shift)


def _format(group: _Group, word: str, number: int) -> None:
    if word in _SCRIPTS:
        group.script = _SCRIPTS[word] if number else ""
    elif word in _SHIFTS:
        group.shift = _SHIFTS[word] if number else ""
    elif word in ("strike", "striked", "deleted", "v"):
        group.struck = bool(number)
    elif word == "plain":
        group.script, group.shift, group.struck = "", "", False
    elif word == "uc":
        group.stand_ins = max(0, number)
    elif _UNSEEN.fullmatch(word):
        group.unseen = True
