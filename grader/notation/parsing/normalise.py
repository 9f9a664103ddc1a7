"""Whatever was typed or pasted, with one character for each meaning."""

import re
import unicodedata
from itertools import accumulate

from grader.notation import limits
from grader.notation.errors import NotationError
from grader.notation.parsing.source import BOUNDARY, Source, lazy

_SAME_MEANING = {
    "-": "−–—‐‑‒―⁃﹣－˗➖",
    "*": "·⋅∙•∗⁎・･",
    "×": "✕✖⨯╳",
    "/": "÷∕⁄⧸",
    "^": "ˆ",
    "<": "⟨\u2329〈‹«❬",
    ">": "⟩\u232a〉›»❭",
    "(": "〖",
    ")": "〗",
    "|": "∣│",
    '"': "″“”„",
    "'": "′‘’´",
    "°": "º˚∘",
    "≈": "≅≃∼˜≐≒",
    "≤": "⩽≦",
    "≥": "⩾≧",
    "±": "∓",
    "⇒": "⟹∴",
    "↓": "⬇⇓⇩▼⭣🡫",
    "↑": "⬆⇑⇧▲⭡🡩",
    "←": "⬅⟵",
    "→": "➡⟶",
    "↻": "⟳↷⭮🔃",
    "↺": "⟲↶⭯🔄",
    "Δ": "∆",
    "cbrt": "∛",
    "√√": "∜",
    "": "\ufe0e\ufe0f",
    BOUNDARY: BOUNDARY,
}
_GREEK_AND_CYRILLIC_TWINS = zip("ΑΒΕΙΚΜΝΡАВЕКМРСаерсхм", "ABEIKMNPABEKMPCaepcxm", strict=True)
_CHARACTERS = {char: text for text, chars in _SAME_MEANING.items() for char in chars} | dict(
    _GREEK_AND_CYRILLIC_TWINS
)

_UNUSUAL = lazy(
    "(?P<whole>(?<=[0-9]) ?)?(?P<vulgar>[¼-¾⅐-⅞]|[⁰¹²³⁴-⁹]{1,3}[⁄/][₀-₉]{1,3})"
    "|(?P<raised>[⁰¹²³⁴-⁹⁺⁻⁽⁾ⁿ]+)|(?P<lowered>[₀-₉ₐ-ₜᵢ-ᵥ]+)|[^ -~]"
)
_RESPELLED = lazy(
    rf"_{BOUNDARY}?[{{(] *{BOUNDARY}?(?P<subscript>\w+) *[}})]|(?P<lone>_{BOUNDARY})"
    r"|(?P<degree>\^°|\^\{°\}|(?<=[0-9])\^(?:o\b|\{o\}))"
    r"|(?P<space>  +|(?<=[0-9])~(?=[A-Za-z]))|\*\*|<=|>=|=>|\+/-|\{,\}|[$`]"
)
_RESPELLINGS = {"**": "^", "<=": "≤", ">=": "≥", "=>": "⇒", "+/-": "±", "{,}": ",", "$": "", "`": ""}
_IN_WORDS = lazy(
    r" per |\b(?P<minus>[Mm]inus|[Nn]egative) (?=[\d.])|\b(?P<prefix>milli|centi|kilo|mega|giga)[- ]"
    r"|\b(?P<power>sq\.?|square|cubic) (?P<length>in|inch|inches|ft|foot|feet|[cm]?m|\w*met(?:re|er)s?)\b"
)
_TAG = lazy(r"\[/?(?:tex|latex|math)\]|</?(?:su[pb]|p|b|i|em|strong|span|math)>")
_TAGS = {"<sup>": "^(", "</sup>": ")", "<sub>": "_{", "</sub>": "}"}
_ENTITY = lazy(r"&(?:[a-zA-Z]{2,8}\d?|#\d{2,5});")
_EMPTY_SCRIPT = lazy(r"[_^]\{ *\}")
_UNSEEN_GROUP = lazy(r"〖([-−]?[^-−+〖〗]+)〗(?=\^)|(?<![_^}a-z\]])\{(-?\w+)\}(?=\^\{)")
_OUTER_BRACE = lazy(rf"^[ {BOUNDARY}]*\{{|\}}[ {BOUNDARY}]*$")
# Most answers need none of this, and these find that out far faster than the patterns above.
_PLAIN = re.compile(r"[-+*/^()A-Za-z0-9. <>]*")
_MAY_HAVE_MARKUP = re.compile(r"[〖{&]|</|\[/")
_MAY_BE_RESPELLED = re.compile(r"\*\*|  |\+/|\^o|sq|</")
_WORD = re.compile("[a-z][a-z]{2}")


def normalise(text: str) -> Source:
    if len(text) > limits.LENGTH:
        raise NotationError(
            f"This is longer than the {limits.LENGTH} characters that are read. Give the result only.",
            limits.LENGTH,
        )
    source = Source(text, range(len(text) + 1))
    if _PLAIN.fullmatch(text) and not (_MAY_BE_RESPELLED.search(text) or _WORD.search(text)):
        return source
    if _MAY_HAVE_MARKUP.search(text):
        source = _without_markup(source)
    if not (source.text.isascii() and source.text.isprintable()):
        source = source.replace(_UNUSUAL(), _usual)
    if "\\" in source.text:
        from grader.notation.parsing.latex import from_latex

        source = from_latex(source)
    source = source.replace(_RESPELLED(), _respelled)
    return _without_outer_braces(source.replace(_IN_WORDS(), _in_signs))


def _without_markup(source: Source) -> Source:
    """Without what an editor keeps but does not show. `〖PL〗^3` and `{PL}^{3}` both appear as PL³."""
    import html

    source = source.replace(_TAG(), lambda match: _TAGS.get(match[0], ""))
    source = source.replace(_ENTITY(), lambda match: html.unescape(match[0]))
    source = source.replace(_EMPTY_SCRIPT(), lambda _: "")
    return source.replace(_UNSEEN_GROUP(), lambda match: BOUNDARY + (match[1] or match[2]))


def _without_outer_braces(source: Source) -> Source:
    """`{v = PL^3/3EI}` without its braces, which would hide the equals sign."""
    inside = source.text.strip(" " + BOUNDARY)
    if not (inside.startswith("{") and inside.endswith("}")):
        return source
    depths = list(accumulate((char == "{") - (char == "}") for char in inside))
    return source.replace(_OUTER_BRACE(), lambda _: "") if min(depths[:-1]) > 0 else source


def _usual(match: re.Match[str]) -> str:
    if match["raised"]:
        return f"^({_plain_form(match[0])})"
    if match["lowered"]:
        return f"_{_plain_form(match[0])}{BOUNDARY}"
    if match["vulgar"]:
        fraction = _plain_form(match["vulgar"])
        return f"({fraction})" if match["whole"] is None else f" {fraction} "
    char = match[0]
    if char in _CHARACTERS:
        return _CHARACTERS[char]
    if char.isspace():
        return " "
    if char.isdecimal():
        return str(int(char))
    if unicodedata.category(char) == "Cf":
        return ""
    # Compatibility forms: an equation editor's italic letters, full-width signs, the micro sign.
    compatible = _plain_form(char)
    return compatible if len(compatible) <= 3 and not compatible.isdecimal() else char


def _plain_form(text: str) -> str:
    return "".join(_CHARACTERS.get(char, char) for char in unicodedata.normalize("NFKC", text))


def _respelled(match: re.Match[str]) -> str:
    if match["subscript"]:
        return f"_{match['subscript']}{BOUNDARY}"
    if match.lastgroup:
        return {"lone": "_", "degree": "°"}.get(match.lastgroup, " ")
    return _RESPELLINGS[match[0]]


def _in_signs(match: re.Match[str]) -> str:
    """`kilo-newtons per square metre` as `kilonewtons/metre^2`."""
    if match["power"]:
        return f"{match['length']}^{2 if match['power'].startswith('sq') else 3}"
    return "-" if match["minus"] else match["prefix"] or "/"
