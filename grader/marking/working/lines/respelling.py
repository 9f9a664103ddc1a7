"""One spelling for each thing that only working has: derivatives, integrals, sums, arrows and intervals."""

import re
from collections.abc import Callable

from grader.notation.parsing.normalise import normalise
from grader.notation.parsing.source import BOUNDARY

SUM = "Σ"
INTERVAL = re.compile("⟦([^⟦⟧]*)‥([^⟦⟧]*)⟧")
"""How an interval is left in the text. Either bound may be empty."""

_B = BOUNDARY
_COMMANDS = {
    "int": "∫", "sum": SUM, "Sigma": SUM, "partial": "∂", "Longrightarrow": "⇒", "iff": "⇒",
    "Leftrightarrow": "⇒", "ldots": "...", "dots": "...", "cdots": "...", "limits": "", "nonumber": "",
}  # fmt: skip
_NUMBERING = r"^\s*(?:[-*•>#]+ |\(?\d{1,2}[.)] +(?=[^-+*/=\d(])|\(?[a-h]\) |(?i:step|line) \d+[.:)]?)"
_X = rf"[xXzξsy](?:_?\d{_B}?|')?"
_AT = rf"{_X} ?= ?"
_POWER = r"(?:\^?[({]?([234])[)}]?)?"
_RAISED = r"(?:\^?(?:[234]|\([234]\)|\{[234]\}))?"
_TERM = (
    rf"(?:[\w.{_B}]|\([^()<≤]{{1,16}}\))(?:[\w./*^{_B}]|\([^()<≤]{{1,16}}\)){{0,24}}(?: (?:mm|m|ft|in)\b)?"
)
_BOUND = rf"-?{_TERM}(?: ?[-+] ?{_TERM})?"
_LOW = rf"(?<![\w./*^)])-?{_TERM}(?:[-+]{_TERM})?|(?:(?<=for )|(?<=\())\w+ [-+] \w+"
_LIMIT = r"\{[^{}]{1,40}\}|\((?:[^()]|\([^()]*\)){1,40}\)|-?[\d.]*[A-Za-z]?(?:/\d+)?"
_SUBSCRIPT = rf"(?:_?\d|_\w{{1,2}}){_B}?"
_UNIT = r"(?:k?N|[cm]?m|ft|in|kip|lb|rad|[kMG]Pa|[kp]si|up|down|c?cw|\\(?:up|down))"
_ABOUT = r" ?(?:about|at|@) ?[A-Z]\b"
_QUANTITIES = {"deflection": "δ", "slope": "θ", "rotation": "θ", "reaction": "R", "moment": "M", "shear": "V"}
_CAUSE = r"(?:at [A-Z] )?(?:due to|from|caused by) [\w ]{1,30}"
_MOVED = r"(?:[δΔθ]|[Dd]elta|theta)(?:_?[A-Z])?|[vy]_?[A-Z]"
_LOAD = r"udl|UDL|point|load|prop|couple|[PFWwqMR]\d?"
_MOVEMENT = "(deflection|slope|rotation)"
_QUANTITY = rf"({'|'.join(_QUANTITIES)})(?: force)?"

_Change = str | Callable[[re.Match[str]], str]


def _rules(*rules: tuple[str, _Change]) -> list[tuple[re.Pattern[str], _Change]]:
    return [(re.compile(pattern), change) for pattern, change in rules]


def _named(match: re.Match[str], tag: str = "max") -> str:
    """A quantity in words as a name: the slope at B as θ_B, and the maximum moment as M_max."""
    return f"; {_QUANTITIES[match[1].lower()]}_{match[2] or tag} "


def _unnumbered(match: re.Match[str]) -> str:
    """A list that runs along one line, as in "1) ... 2) ...", without its later numbers."""
    return re.sub(r"(?<=\S) +\d\) ", " ; ", match[0])


def _integral(match: re.Match[str]) -> str:
    low, high, integrand, coordinate = [group for group in match.groups() if group is not None]
    low, high = (limit.strip("{}") for limit in (low, high))
    return f" integral({integrand.strip(' *') or 1}, {coordinate}, {low}, {high})"


_AS_TYPED = _rules(
    (r"^\s*\d\) .*", lambda match: re.sub(r"^[^(]*", _unnumbered, match[0])),
    (_NUMBERING, ""),
    (rf"\\({'|'.join(_COMMANDS)})(?![a-zA-Z])", lambda match: _COMMANDS[match[1]]),
    (r"\\(?:bar|overline) ?\{?(\w)\}?|(\w)[\u0304\u0305]", r"\1\2bar"),
    (
        r"\\(?:begin|end)\{(?:align|equation|gather)\w*\*?\}|\\\\\s*$|\\tag\{[\w.]+\}|&(?= ?=)|(?<==)&|^\s*&",
        "",
    ),
    ("&", " ; "),
    (r"\\(?:mathrm|text|rm)\{d\}", "d"),
    ("[ȳȲ]", "ybar"),
    (r"\b([xy])[- ]bar\b", r"\1bar"),
    ("∑", SUM),
    ("ᴸ", "^{L}"),
    ("ᵃ", "^{a}"),
    (r"\\q?quad|\t|(?<=\S)\$+ +\$+", "  "),
    (
        r"(?<![-+*/=×·\s(\[{^])\s{2,}(?![\s=+*/×·)\]}↑↓↻↺]|[-−] |(?:\\(?:text|mathrm)\{ ?)?" + _UNIT + ")",
        " ; ",
    ),
)
_NORMALISED = _rules(
    (r"=+⇒|-+>|≤>|[⇔⟺]|→(?= *[^ )])", " ⇒ "),
    (r"==|≈|:=|≡|~=", "="),
    (r"(?:\.{2,}|-{3,}|…|[✓✔]|\bO\.K\b).*", ""),
    (r"\(?(?:\+ ?[↑↓↻↺→←]|[↑↓↻↺→←] ?\+)(?:ve)?\)?", " ; "),
    (r"(?i)\bsum(?: of)?[ _]?(?=\(?[FMV])|Sigma ?(?=[FMV])", SUM),
    (rf"{SUM} ?\(?[A-Za-z][\w{_B}]{{0,8}}\)?(?:\([A-Z]\)|_?\{{[^{{}}]{{1,9}}\}}|{_ABOUT})?", SUM),
    (r"(?i:moments?|M) (?:about|@) ?[A-Z] ?(?==)", SUM),
    (rf"(?i:{_QUANTITY}) at ([A-Z]) ?(?==)", _named),
    (rf"(?i:{_MOVEMENT}) (?:of )?([A-D]) ?(?==)", _named),
    (rf"(?i)max(?:imum|\.)? (?:bending )?{_QUANTITY}() ?(?==)", _named),
    (rf"(?i)\b(?:total|net|final) {_MOVEMENT}() ?(?==)", lambda match: _named(match, "total")),
    (rf"(?i)\b{_MOVEMENT}() {_CAUSE}(?==)", lambda match: _named(match, "part")),
    (r"\b[Aa]rea (?:of|from|under|between) [A-Za-z/ ]{1,40}(?==)", "; Area "),
    (rf"\b({_MOVED}){_B}? ?\((?:due to |from )?({_LOAD})(?: load)?\)", r"(\1)_\2"),
    (rf"\b({_MOVED}){_B}?\^(?:\(+([\dPwMR])\)+|([01PwMR])\b)", r"(\1)_\2\3"),
    (r"^(?:[Ff]or (?:the )?)?(?:[\d.]+ ?(?:k?N|kip|lb)\S*|[PFWwq]\d?)(?: load| force)? ?:", "load alone:"),
    (rf"^([\w{_B}]+) ?: ?([\w{_B}]+) ?= ?([\d.]+) ?: ?([\d.]+)$", r"\1/\2 = \3/\4"),
    (rf"\b(?i:with|set|let|put|apply) (?=(?:[PQX]\d?|R_?\w|[A-Z]_?y){_B}? ?= ?[01](?![.\d]))", "only if "),
    (r"\bB\.?M\.?(?: (?:at|@) (?:distance )?x(?: from [\w ]{1,20}?)?)?(?= ?=|_)", "M"),
    (rf"\(([a-z]_?\d?{_B}? (?:is|from|measured|taken|positive) [\w ]{{1,24}})\)", r" ; \1"),
    (r"\bin\.(?=\^)", "in"),
    (r"(?:(?<=\b[hbrdA])|(?<=I))\(x_?\d?\)(?= ?=)|(?<=I)\(x\)", "_x"),
    (r"(?i)\b(?:eqn?s?\.?|equations?|from|into|and|using|line) ?[(\[](?:\d{1,2}|[iv]{1,4})[)\]]", " ; "),
    (r"\bS\.?F\.?(?= ?=|_)", "V"),
    (r"E ?[*.]? ?I(?![\d_])|(?<![a-z])El(?![a-u])", "EI"),
    (rf"\(\((d{_POWER} ?[^()]{{1,8}})\)/\((d[^()]{{1,8}}(?:\(\d\))?)\)\)", r" \1/\3 "),
    (r"\(\((∂[^()]{1,9})\)/\((∂[^()]{1,9})\)\)", r" \1/\2 "),
    (
        rf"d{_POWER} ?(theta|[^\W\d_])({_SUBSCRIPT})? ?/ ?"
        rf"(?:d{_X}{_RAISED}|\(d{_X}{_RAISED}\))",
        lambda match: f"{_B}{match[2]}{match[3] or ''}" + "'" * int(match[1] or 1),
    ),
    (r"(?<=[vyuw])\^(?:\(?(?:iv|IV)\)?|\{\(?(?:4|iv|IV)\)?\}|\(+4\)+)", "''''"),
    (r"\^\{('+)\}|\^('+)", r"\1\2"),
    (r"\((\w'+)\)(?=[(|])", r"\1"),
    (rf"\(([δΔθvy]_?\w){_B}?\)(?=')", r"\1"),
    (rf"([δΔθvy]_?[A-Z]){_B}? *\| ?_?(?:\{{{_AT}[^{{}}]{{1,30}}\}}|\({_AT}[^()]{{1,30}}\))", r"\1"),
    (rf"(?<=[\w'\"]) *(?:\| ?_?|_)(?:\{{{_AT}([^{{}}]{{1,30}})\}}|\({_AT}([^()]{{1,30}})\))", r"(\1\2)"),
    (rf"(?<=[vyuwθMV'\"\d])\({_X} ?= ?([^()]{{1,16}})\)", r"(\1)"),
    (r"\b(?:[Ii]ntegral|int)(?=_| from )", "∫"),
    (
        rf"∫ ?(?:_?({_LIMIT}){_B}? ?\^({_LIMIT})"
        r"|(?:from |[\[(])([^ ,]{1,16})(?: to |, ?| +⇒ +)([^ \])]{1,16})[\])]?(?: of)?)"
        rf"([^∫=]{{0,400}}?)(?<![a-z]{{2}})d({_X})",
        _integral,
    ),
    (rf"({_LOW}) ?[<≤] ?{_X} ?[<≤] ?({_BOUND})", r" ⟦\1‥\2⟧ "),
    (rf"\b{_X} (?:∈|in) ?[\[(]([^,]{{1,16}}), ?([^\])]{{1,16}})[\])]", r" ⟦\1‥\2⟧ "),
    (rf"\b{_X} (?:from|=) (-?[\d.]*[a-zL]?(?:/\d)?) to ({_BOUND})", r" ⟦\1‥\2⟧ "),
    (rf"(?:^|(?<=[,;(])|(?<=[a-z,;] )){_X} ?[<≤] ?({_BOUND})(?! ?>)", r" ⟦‥\1⟧ "),
    (rf"(?:^|(?<=[,;(])|(?<=[a-z,;] )){_X} ?[>≥] ?({_BOUND})", r" ⟦\1‥⟧ "),
    (r"[(\[] *(?:for )? *(⟦[^⟦⟧]*⟧) *[)\]]", r" \1 "),
    (r"(?:≤|≥| < (?!.*>)|(?<=[a-z\d]) > (?=[\dστδ]))[^=;]*", " ; "),
)  # fmt: skip


def respelled(line: str) -> str:
    """The line as the rest of the reader expects it. Raises NotationError for LaTeX that is not known."""
    line = re.sub("[⟦⟧‥\u4e00-\u4fff]", "?", line)
    for pattern, change in _AS_TYPED:
        line = pattern.sub(change, line)
    line = normalise(line).text
    for pattern, change in _NORMALISED:
        line = pattern.sub(change, line)
    return line.strip()
