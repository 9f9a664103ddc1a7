"""LaTeX to the plain and Unicode notation that the rest of the reader knows."""

import re

from grader.notation import limits
from grader.notation.errors import NotationError, quoted
from grader.notation.names import FUNCTION_SPELLINGS, GREEK
from grader.notation.parsing.source import BOUNDARY, Source, lazy

_Pieces = list[tuple[str, int]]
"""Text, each bit with the index it came from."""

# The space in "\Delta T" only ends the command, and must not divide the one symbol ΔT.
_TOKEN = re.compile(
    r"\\(?:left|right)\.|\\Delta (?=[A-Z])|\\(?:begin|end)\{d?cases\}|\\[a-zA-Z]+|\\.|\{,\}|.", re.DOTALL
)

_SAME_MEANING = {
    "": r"left right big Big bigl bigr Bigl Bigr bigg Bigg biggl biggr Biggl Biggr left. right. ! ( ) [ ] "
    "displaystyle textstyle scriptstyle large Large small rm it bf limits "
    "begin{cases} end{cases} begin{dcases} end{dcases}",
    " ": r", ; : > \ quad qquad space thinspace enspace",
    "*": "cdot ast bullet centerdot cdotp",
    "×": "times",
    "/": "div per",
    "<": "langle lt",
    ">": "rangle gt",
    "≤": "le leq leqslant",
    "≥": "ge geq geqslant",
    "≈": "approx sim simeq cong doteq",
    "⇒": "Rightarrow implies therefore",
    "±": "pm mp",
    "|": "vert lvert rvert mid",
    "{": "{ lbrace",
    "}": "} rbrace",
    "[": "lbrack",
    "]": "rbrack",
    "%": "%",
    "_": "_",
    "'": "prime",
    "°": "circ degree textdegree",
    "∈": "in",
    "l": "ell",
    "k": "kilo",
    "M": "mega",
    "G": "giga",
    "m": "milli metre meter",
    "c": "centi",
    "N": "newton",
    "Pa": "pascal",
    "rad": "radian",
    "^2": "squared",
    "^3": "cubed",
    "ε": "varepsilon",
    "θ": "vartheta",
    "φ": "varphi",
    "↓": "downarrow Downarrow",
    "↑": "uparrow Uparrow",
    "←": "leftarrow gets longleftarrow",
    "→": "rightarrow to longrightarrow",
    "↻": "circlearrowright curvearrowright",
    "↺": "circlearrowleft curvearrowleft",
}
_COMMANDS = {
    **{name: BOUNDARY + name for name in FUNCTION_SPELLINGS},
    **GREEK,
    **{name: text for text, names in _SAME_MEANING.items() for name in names.split()},
    " ": " ",
    "Delta ": "Δ",
}
_FRACTIONS = frozenset(("frac", "dfrac", "tfrac", "cfrac", "nicefrac", "sfrac"))
_STYLES = re.compile(
    r"text(rm|it|bf|normal)?|math(rm|it|bf|sf)|mbox|operatorname|boxed|underline|boldsymbol|bm|fbox|ensuremath|si|unit|num"
)
_MIXED_NUMBER = re.compile(r"(?<![\w^./])(\d{1,9})(?: |\\,)*\\[dt]?frac *\{(\d{1,3})\} *\{(\d{1,3})\}")
_DECORATION = lazy(
    r"\\(?:(?:text)?color|hspace|tag|label|phantom)\*?\{[^{}]*\}"
    r"|\\(?:begin|end)\{(?:equation|align|gather|math)\w*\*?\}"
)
_QUANTITY = lazy(r"\\(?:SI|qty)\{([^{}]*)\}")
_TIE = re.compile(r"(?<=\S)~(?=\\)|(?<=\})~(?=\S)")


def from_latex(source: Source) -> Source:
    source = source.replace(_DECORATION(), lambda match: r"\bm" if "textcolor" in match[0] else " ")
    source = source.replace(_QUANTITY(), lambda match: rf"{match[1]} \si")
    source = source.replace(_MIXED_NUMBER, _mixed_number).replace(_TIE, lambda _: " ")
    pieces = _Converter(source).convert()
    origins = [origin for text, origin in pieces for _ in text]
    return Source("".join(text for text, _ in pieces), [*origins, source.origins[-1]])


def _mixed_number(match: re.Match[str]) -> str:
    return f"{match[1]} {match[2]}/{match[3]} " if int(match[2]) < int(match[3]) else match[0]


def _fraction(top: _Pieces, bottom: _Pieces, origin: int) -> _Pieces:
    return [("((", origin), *top, (")/(", origin), *bottom, ("))", origin)]


class _Converter:
    def __init__(self, source: Source) -> None:
        tokens = [(match[0], source.origins[match.start()]) for match in _TOKEN.finditer(source.text)]
        self._pending = tokens[::-1]
        self._depth = 0

    def convert(self) -> _Pieces:
        return self._group(None)

    def _group(self, closing: str | None) -> _Pieces:
        r"""Converts a group, up to its closing bracket. An \over makes the whole group a fraction."""
        pieces: _Pieces = []
        while self._pending and self._pending[-1][0] not in (closing, r"\over"):
            pieces += self._next()
        if not self._pending or self._pending[-1][0] == closing:
            return pieces
        origin, bottom = self._pending.pop()[1], _Pieces()
        while self._pending and self._pending[-1][0] != closing:
            bottom += self._next()
        label = max((index + 1 for index, (text, _) in enumerate(pieces) if text in ("=", "≈")), default=0)
        return pieces[:label] + _fraction(pieces[label:], bottom, origin)

    def _next(self) -> _Pieces:
        token, origin = self._pending.pop()
        if token == "{":
            return [("{", origin), *self._until("}", origin), ("}", origin)]
        if token.startswith("\\"):
            return self._command(token[1:], origin)
        return [({"{,}": ",", "$": "", "&": " "}.get(token, token), origin)]

    def _command(self, name: str, origin: int) -> _Pieces:
        if name in _FRACTIONS:
            return _fraction(self._argument(origin), self._argument(origin), origin)
        if name == "sqrt":
            return self._root(origin)
        if _STYLES.fullmatch(name):
            return [(BOUNDARY, origin), *self._argument(origin)]
        if name in ("bar", "overline"):
            return [*self._argument(origin), ("_bar", origin)]
        if name not in _COMMANDS:
            raise NotationError(
                f"The LaTeX command {quoted(chr(92) + name)} is not known. "
                r"Use \frac, \sqrt, \cdot, \text and Greek letters, or plain text such as (a + b)/c^2.",
                origin,
            )
        return [(_COMMANDS[name], origin)]

    def _root(self, origin: int) -> _Pieces:
        if self._pending and self._pending[-1][0] == "[":
            index = self._until("]", self._pending.pop()[1])
            return [("((", origin), *self._argument(origin), (")^(1/(", origin), *index, (")))", origin)]
        return [("√(", origin), *self._argument(origin), (")", origin)]

    def _argument(self, origin: int) -> _Pieces:
        while self._pending and self._pending[-1][0] == " ":
            self._pending.pop()
        if not self._pending:
            raise NotationError(r"A LaTeX command lacks its argument. Write it as in \frac{a}{b}.", origin)
        if self._pending[-1][0] == "{":
            return self._until("}", self._pending.pop()[1])
        self._descend(origin)
        pieces = self._next()
        self._depth -= 1
        return pieces

    def _until(self, closing: str, origin: int) -> _Pieces:
        self._descend(origin)
        pieces = self._group(closing)
        if not self._pending:
            raise NotationError(f'This bracket is never closed. Add the missing "{closing}".', origin)
        self._pending.pop()
        self._depth -= 1
        return pieces

    def _descend(self, origin: int) -> None:
        self._depth += 1
        if self._depth > limits.NESTING:
            raise NotationError(f"Brackets may be nested {limits.NESTING} deep at most.", origin)
