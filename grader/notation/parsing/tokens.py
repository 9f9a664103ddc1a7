"""Normalised text to tokens, with each run of letters already divided into symbols or units."""

import re
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

from grader.notation.errors import NotationError, quoted
from grader.notation.names import SEVERAL_ARGUMENTS
from grader.notation.parsing.forks import Forks
from grader.notation.parsing.numerals import (
    SIMPLE_NUMERAL,
    NumberStyle,
    Numeral,
    is_simple_numeral,
    read_numeral,
    read_simple_numeral,
)
from grader.notation.parsing.source import BOUNDARY
from grader.notation.parsing.unit_spellings import UnitWord
from grader.notation.parsing.vocabulary import Vocabulary, Word, WordPart
from grader.notation.parsing.words import ONE_FORMULA, Surroundings, WordMeaning, meanings, unknown_word
from grader.notation.tree import ONE, Const, Expr, Num, Sym, Unit, record

_RUN = re.compile(r"[^\W\d_](?:[^\W\d]|\d(?!\d*\.\d))*")
_UNIT_SIGN = re.compile(r"""(?:°|deg(?:rees?)?) ?([CF])\b|''|["'°%#]""")
_UNIT_SIGNS = {"C": "degC", "F": "degF", "''": "in", '"': "in", "'": "ft", "°": "deg", "%": "%", "#": "lb"}
_X_BEFORE_NUMBER = re.compile(r"[xX](?: ?[\d(]| \w)")
_X_BETWEEN_NUMBERS = re.compile(r"[xX] ?10\^|(?<=\d )[xX] \d")
_SIGNED_E = re.compile(r"\d+(?P<decimals>\.\d*)?(?P<letter>[eE])[-+]\d+(?P<next>.?)")
_UNIT_AHEAD = re.compile(r"[-*./ ](ft|FT|in|IN|mm|cm|m|s)\b")
_OPERATORS = {char: char for char in "+-*/^()[]{}<>|,"} | {"×": "*"}
_SPACES = " " + BOUNDARY
_BRACKETS = frozenset("()[]{}")
_OPERAND_ENDS = frozenset(("number", "name", "unit", ")", "]", "}", ">"))
_AFTER_NUMBER = frozenset(("number", ")", "]", "}"))
_ADVICE = {
    "±": "Give one value, with no ±.",
    "=": "An equals sign cannot stand here.",
    "≤": ONE_FORMULA,
}


@record
class Token:
    """One number, name, unit or operator. Its place is kept apart, so that the usual ones are made once."""

    kind: str
    """`number`, `name`, `unit`, `function`, `end`, or the operator or bracket itself."""
    spaced: bool = False
    """Whether a space comes before it."""
    expr: Expr = ONE
    """For a function, its name as a symbol."""
    figures: int | None = None
    symbol: str = ""
    """Its name, where it is a symbol."""


_START, END = Token("start"), Token("end")
_DIVIDED = [(char, f"\n{char}\n") for char in "+-*/^()"]
"""Each common operator, and the same on a line of its own."""
_NEEDS_CONTEXT = re.compile(r"[xX](?:$|\d.)|deg")
"""Symbols that may instead be a times sign or a unit, depending on what stands beside them."""


def _pieces(text: str) -> Iterator[str]:
    """The common operators and what lies between them, each with any space before it."""
    text = text.replace(" ", "\n ")  # Normalised text has no line breaks of its own.
    for char, divided in _DIVIDED:
        text = text.replace(char, divided)
    return filter(None, text.replace(" \n", " ").split("\n"))


@lru_cache(maxsize=256)
def _fixed_tokens(vocabulary: Vocabulary) -> dict[str, Token]:
    """The pieces that are the same token wherever they stand."""
    tokens = {char: Token(char) for char, _ in _DIVIDED}
    for name, symbol in vocabulary.lone_symbols.items():
        if _RUN.fullmatch(name) and not _NEEDS_CONTEXT.match(name):
            tokens[name] = Token("name", expr=symbol, symbol=name)
    return tokens | {" " + piece: replace(token, spaced=True) for piece, token in tokens.items()}


@lru_cache(maxsize=1024)
def _number_token(piece: str) -> Token:
    number, figures = read_simple_numeral(piece.lstrip())
    return Token("number", piece[0] == " ", number, figures)


class Tokeniser:
    def __init__(self, text: str, vocabulary: Vocabulary, forks: Forks, decimal_comma: bool) -> None:
        self._text = text
        self._vocabulary = vocabulary
        self._forks = forks
        self._decimal_comma = decimal_comma
        self._tokens = [_START, _START]  # Padding, so that looking back needs no checks.
        self._spaced = self._has_function = False
        self._argument_lists: list[bool] = []
        """Of each open bracket since the first function, whether commas in it separate arguments."""
        self.starts: list[int] = []
        """Where each token is in the text."""
        self.symbols: set[str] = set()
        self.has_units = False

    def tokens(self, start: int) -> list[Token]:
        """Most pieces are looked up whole. The rest are read by the character, and may run on."""
        text, tokens, starts, fixed = self._text, self._tokens, self.starts, _fixed_tokens(self._vocabulary)
        position = end = start
        at_piece = True  # The last token ended where this piece begins, and nothing is pending.
        for piece in _pieces(text[start:]):
            end += len(piece)
            if at_piece:
                token = fixed.get(piece)
                if (
                    token is None
                    and tokens[-1].kind not in _OPERAND_ENDS
                    and is_simple_numeral(piece, text, end)
                ):
                    token = _number_token(piece)
                if token is not None:
                    tokens.append(token)
                    starts.append(position + 1 if token.spaced else position)
                    if token.symbol:
                        self.symbols.add(token.symbol)
                    position = end
                    continue
            while position < end:
                position = self._next(position)
            at_piece = position == end and not (self._spaced or self._has_function)
        tokens.append(END)
        starts.append(end)
        return tokens[2:]

    def _next(self, position: int) -> int:
        """Reads whatever begins here, and says where it ends."""
        char = self._text[position]
        if char.isalpha() and char not in "dxX":
            return self._run(position)
        if char in _SPACES:
            self._spaced |= char == " "
        elif char in _OPERATORS:
            if self._has_function and char in _BRACKETS:
                self._track_bracket(char)
            self._add(_OPERATORS[char], position)
        elif char.isdecimal() or (char == "." and self._text[position + 1 : position + 2].isdecimal()):
            return self._number(position)
        else:
            return self._other(char, position)
        return position + 1

    def _add(self, kind: str, start: int, expr: Expr = ONE, figures: int | None = None) -> None:
        self._tokens.append(Token(kind, self._spaced, expr, figures))
        self.starts.append(start)
        self._spaced = False
        if kind == "name" and isinstance(expr, Sym):
            self.symbols.add(expr.name)
        elif kind == "unit":
            self.has_units = True
        elif kind == "function":
            self._has_function = True

    def _track_bracket(self, kind: str) -> None:
        if kind in "([{":
            last = self._tokens[-1]
            name = last.expr.name if last.kind == "function" and isinstance(last.expr, Sym) else ""
            self._argument_lists.append(name in SEVERAL_ARGUMENTS or name in self._vocabulary.functions)
        elif self._argument_lists:
            self._argument_lists.pop()

    def _number(self, position: int) -> int:
        last = self._tokens[-1]
        if self._text[position] == "." and not self._spaced and last.kind in ("number", "name"):
            raise NotationError(
                "This point is out of place. Write 0.5 for a decimal, and * to multiply.", position
            )
        if simple := SIMPLE_NUMERAL.match(self._text, position):
            token = _number_token(simple[0])
            numeral = Numeral(token.expr, simple.end(), token.figures)
        else:
            numeral = self._numeral(position)
        if last.kind in ")]>" and not self._spaced and self._is_unraised_power(position, numeral.end):
            self._add("^", position)
        self._add("number", position, numeral.expr, numeral.figures)
        return numeral.end

    def _numeral(self, position: int) -> Numeral:
        last = self._tokens[-1]
        exponent = last.kind == "^" or (last.kind == "-" and self._tokens[-2].kind == "^")
        style = NumberStyle(
            self._decimal_comma, self._argument_lists[-1:] == [True], exponent, self._is_e_a_symbol(position)
        )
        numeral = read_numeral(self._text, position, self._vocabulary, style)
        if numeral.either_comma and self._forks.against_convention("comma"):
            style = style._replace(decimal_comma=not self._decimal_comma)
            numeral = read_numeral(self._text, position, self._vocabulary, style)
        return numeral

    def _is_e_a_symbol(self, position: int) -> bool:
        """Whether this e is a symbol. Where one is declared, 2e+3a is likely a sum and 2e+3 a number."""
        match = _SIGNED_E.match(self._text, position)
        if not match or match["letter"] not in self._vocabulary.symbols:
            return False
        likely = match["letter"] == "e" and not match["decimals"] and self._vocabulary.knows(match["next"])
        return likely != (self._forks.take("word", position, 2) == 1)

    def _is_unraised_power(self, start: int, end: int) -> bool:
        """Whether a digit is a power flattened by pasting: <x - a>3. After `)`, a product is likelier."""
        if not (self._vocabulary.dimensioned and end == start + 1 and self._text[start] in "2345"):
            return False
        raised = self._tokens[-1].kind == ">" or self._forks.against_convention("power")
        return raised != (self._forks.take("digit", start, 2) == 1)

    def _other(self, char: str, position: int) -> int:
        text, after_operand = self._text, self._tokens[-1].kind in _OPERAND_ENDS
        if char in "°d%\"'#" and self._may_be_unit_sign(char) and (sign := _UNIT_SIGN.match(text, position)):
            self._add("unit", position, Unit(_UNIT_SIGNS[sign[1] or sign[0]]))
            return sign.end()
        if char in "xX" and after_operand and self._is_times(position):
            self._add("*", position)
        elif _RUN.match(text, position):
            return self._run(position)
        elif char == "√":
            self._add("function", position, Sym("sqrt"))
        elif not (char == "." and after_operand and self._is_harmless_point(position)):
            advice = _ADVICE.get(char, "Use numbers, symbols, units, brackets and + - * / ^.")
            raise NotationError(f"{quoted(char)} cannot be read. {advice}", position)
        return position + 1

    def _may_be_unit_sign(self, char: str) -> bool:
        """Whether a sign may be a unit. A tick is one only after a number, and in the k' of a moment."""
        last = self._tokens[-1]
        return char in "°d%" or last.kind in _AFTER_NUMBER or last.expr == Unit("kip")

    def _is_times(self, position: int) -> bool:
        if self._vocabulary.knows("x") or self._vocabulary.knows("X"):
            return bool(_X_BETWEEN_NUMBERS.match(self._text, position))
        starts_symbol = self._vocabulary.knows(self._text[position : position + 2])
        return not starts_symbol and bool(_X_BEFORE_NUMBER.match(self._text, position))

    def _is_harmless_point(self, position: int) -> bool:
        """Whether a point ends an abbreviation (`in.`) or multiplies (`kN.m`, `w.L`)."""
        following = self._text[position + 1 : position + 2]
        return self._tokens[-1].kind == "unit" or following.isalpha() or following == "("

    def _run(self, start: int) -> int:
        match = _RUN.match(self._text, start)
        assert match is not None
        run, end = match[0], match.end()
        if symbol := self._vocabulary.lone_symbols.get(run):
            self._add("name", start, symbol)
        else:
            self._word(run, start, end)
        return end

    def _word(self, run: str, start: int, end: int) -> None:
        vocabulary = self._vocabulary
        following = self._text[end : end + 2].lstrip()[:1]
        if run in vocabulary.functions and (following == "(" or run not in vocabulary.symbols):
            self._add("function", start, Sym(run))
            return
        if run == "e" and following == "^" and run not in vocabulary.symbols:
            self._add("name", start, Const("e"))
            return
        word = vocabulary.word(run)
        ways = self._meanings(word, self._surroundings(end, following)) if word.units else [word.parts]
        if not ways or not ways[0] or (not word.exact and self._is_stray_e(word)):
            raise unknown_word(run, word, start, vocabulary)
        meaning = ways[self._forks.take("word", start, len(ways))] if len(ways) > 1 else ways[0]
        if isinstance(meaning, UnitWord):
            self._units(meaning, start)
            return
        raised = meaning[-2:] if following == "^" and self._raises_rigidity(meaning, end) else ()
        for part in meaning[: len(meaning) - len(raised)]:
            self._add_part(part, start + part.offset)
        if raised:
            self._add("(", start + raised[0].offset)
            for part in raised:
                self._add_part(part, start + part.offset)
            self._add(")", end)

    def _meanings(self, word: Word, around: Surroundings) -> list[WordMeaning]:
        ways = meanings(word, around, self._vocabulary)
        in_doubt = len(ways) > 1 and word.exact and word.parts and around.closes_quantity
        return ways[::-1] if in_doubt and self._forks.against_convention("unit") else ways

    def _raises_rigidity(self, parts: tuple[WordPart, ...], end: int) -> bool:
        """Whether EI^2 is (EI)^2: it is, however they are declared, unless dimensions say E times I^2."""
        return [part.name for part in parts[-2:]] == ["E", "I"] and self._forks.take("word", end, 2) == 0

    def _is_stray_e(self, word: Word) -> bool:
        """Whether an e inside a word would be Euler's number, which is likelier a typing slip."""
        return not word.units and any(part[:2] == ("constant", "e") for part in word.parts[:-1])

    def _surroundings(self, end: int, following: str) -> Surroundings:
        second, last = self._tokens[-2:]
        ahead = _UNIT_AHEAD.match(self._text, end)
        before_unit = ahead is not None and ahead[1] not in self._vocabulary.symbols
        after_unit = last.kind == "unit" or (last.kind in "*/-" and second.kind == "unit")
        joined = last.kind == "unit" or (last.kind == "-" and not self._spaced)
        return Surroundings(
            after_number=last.kind in _AFTER_NUMBER or (last.kind == "*" and second.kind in _AFTER_NUMBER),
            beside_unit=after_unit or before_unit,
            tied_to_unit=(after_unit and joined) or (before_unit and following not in "*/"),
            spaced=self._spaced,
            opens_term=last.kind in ("start", "+", "-", "(", "[", "{"),
            last=end >= len(self._text.rstrip()),
            before_bracket=following == "(",
            after_symbols=bool(self.symbols),
        )

    def _units(self, word: UnitWord, start: int) -> None:
        for name in word.names:
            self._add("unit", start, Unit(name))
        if word.power > 1:
            self._add("^", start)
            self._add("number", start, Num(Fraction(word.power)))

    def _add_part(self, part: WordPart, start: int) -> None:
        if part.kind == "digits":
            # L4 is most likely L^4 pasted without its raising, but P2a is P*2*a.
            if self._tokens[-1].kind != "function" and self._forks.take("digit", start, 2) == 0:
                self._add("^", start)
            self._add("number", start, read_numeral(part.name, 0, self._vocabulary, NumberStyle()).expr)
        elif part.kind == "constant":
            self._add("name", start, Const(part.name))
        else:
            self._add("name" if part.kind == "symbol" else "function", start, Sym(part.name))
