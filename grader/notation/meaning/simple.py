"""A short cut for reading one formula in the problem's symbols, with nothing around it.

`-wL^4/(8*EI)` has no habit, label, remark, unit or second value to look for, and each piece of it is the same
token wherever it stands. So its pieces are looked up and go straight to the grammar. Any other text is read
the long way, and a test holds the two ways to the same readings.
"""

import re
from collections.abc import Callable
from functools import lru_cache, partial
from itertools import chain

from grader.notation import limits
from grader.notation.errors import NotationError
from grader.notation.meaning.chain import Reading, figures_in
from grader.notation.meaning.interpretation import Interpreter
from grader.notation.meaning.remarks import may_have_remark
from grader.notation.meaning.rigidity import join_rigidities
from grader.notation.parsing.forks import Forks
from grader.notation.parsing.grammar import Parser
from grader.notation.parsing.numerals import read_simple_numeral
from grader.notation.parsing.tokens import END, Token, Tokeniser
from grader.notation.parsing.vocabulary import Vocabulary
from grader.notation.tree import Pow, Sym

_NUMBER = r"[0-9]{1,20}+(?:\.[0-9]{1,20}+)?+"
_POWER = r"(?:\^[2-9])?+"
_LETTERS = rf"[A-Za-z][A-Za-z0-9]{{0,15}}+\b{_POWER}"
_SIMPLE = re.compile(
    rf"""
    (?!\d+[ ]|\(\w+\)[ ])                       # no mark of a list, as in 2 - PL
    -?+
    (?:
        (?:\((?![xX]\d?[ ]?-)-?+)*+             # no (x - a), which may be Macaulay's bracket
        (?:
            {_LETTERS}
            | {_NUMBER}
              (?<!\.\d\d0)                      # no thousands, as in 1.280
              (?!-\d|[ ]?\*?[ ]?[eE](?!\*?I))   # no power of ten, as in 7.2-3 and 7.2*E-3
              (?!(?:[ ]?\*[ ]?|[(xX])10)        # nor as in 7.2*103
        )
        (?:\){_POWER})*+
        (?:
            [-+*/](?!$)
            | [ ][-+*/][ ](?!\(\d+\)$|$)        # no number of an equation
            | (?=[A-Za-z])
            | (?<![mnNd])(?=\()                 # no second value after a unit, as in 5mm(0.2in)
            | (?<!\d[kK])$                      # no 5k, which may be 5 kN
        )
    )++
    """,
    re.VERBOSE | re.ASCII,
)
_PIECE = re.compile(rf"[-+*/()^]++|{_NUMBER}|{_LETTERS}")
_SUSPECT = re.compile(r"^is$|[lI]\d")
"""Symbols that may be an equals sign, or a slip for the digit 1."""
_NOT_SIMPLE = (Token("other"),)
"""The grammar refuses this wherever it stands."""


def read_simple(text: str, interpreter: Interpreter) -> Reading | None:
    """The reading of a simple formula that has the dimension asked for; None for any other text."""
    vocabulary, context = interpreter.vocabulary, interpreter.context
    if context.unit is not None or not vocabulary.dimensioned:
        return None
    if len(text) > limits.LENGTH or text.count("(") >= limits.NESTING:
        return None
    if not _SIMPLE.fullmatch(text := text.replace("**", "^")):
        return None
    pieces, forks = _PIECE.findall(text), Forks({})
    tokens = [*chain.from_iterable(map(_piece_reader(vocabulary), pieces)), END]
    parser = Parser(tokens, range(len(tokens)), vocabulary, forks)
    try:
        expr = parser.parse()
    except NotationError:
        return None
    if vocabulary.rigidities and "E" in pieces:
        expr = join_rigidities(expr, vocabulary.rigidities)
    terms = interpreter.monomials.of(expr)
    if terms is None or terms.dimension != context.dimension:
        return None
    return Reading(expr, expr, bare=True, figures=figures_in(expr, parser.figures), doubts=forks.doubts)


@lru_cache(maxsize=256)
def _piece_reader(vocabulary: Vocabulary) -> Callable[[str], tuple[Token, ...]]:
    return lru_cache(maxsize=512)(partial(_tokens, vocabulary))


def _tokens(vocabulary: Vocabulary, piece: str) -> tuple[Token, ...]:
    """A number, or operators or symbols side by side. A symbol and its power are one token."""
    if piece[0].isdecimal():
        number, figures = read_simple_numeral(piece)
        return (Token("number", False, number, figures),)
    if not piece[0].isalpha():
        return tuple(map(Token, piece))
    run, _, power = piece.partition("^")
    if may_have_remark(run) or _SUSPECT.search(run) or vocabulary.word(run).units:
        return _NOT_SIMPLE
    # Letters are likeliest to be something else after a number, as in 2e3 and 2x3.
    forks = Forks({})
    tokeniser = Tokeniser("1" + piece, vocabulary, forks, decimal_comma=False)
    try:
        tokens = tokeniser.tokens(0)[1:-1]
    except NotationError:
        return _NOT_SIMPLE
    names = tokens[:-2] if power else tokens
    are_symbols = all(each.kind == "name" and type(each.expr) is Sym for each in names)
    if forks.met or tokeniser.starts[1] != 1 or not are_symbols:
        return _NOT_SIMPLE
    if power:
        names[-1] = Token("name", expr=Pow(names[-1].expr, tokens[-1].expr))
    return tuple(names)
