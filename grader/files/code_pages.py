"""Guessing the encoding of a file that is not valid UTF-8.

A class list has a few names among much ASCII, which is too little for statistical detectors. Instead each
word is held to the spelling of a language, and the reading with the fewest misfits wins.
"""

import codecs
import re
from dataclasses import dataclass
from functools import cache

_MOST_WORDS = 2000
_WORD = re.compile(rb'[^\s,;"]+')
_SIGNS = "\xa0–—−×·•÷±°²³¹½¼¾µ‘’“”„«»…€§≈√－（），"
_LETTER_RUN = re.compile(rf"[^\W\d_{_SIGNS}]+")
# Mac's ñ and ó are Windows's dashes, Polish ł and ą its superscripts, and half of Chinese its other signs.
_MISPLACED_SIGN = re.compile(
    r"\A[A-Z][a-z]*[–—³¹][a-zà-ÿ]{2,}\Z|[a-z]{3}[³¹]|[²³¹½¼¾°±·×µ][À-ÖØ-öø-ۿ]|[À-ÖØ-öø-ۿ][½¼¾°±·×µ]|[ÂÃ][²³¹]"
)
_WESTERN = "àáâãäåæçèéêëìíîïñòóôõöøùúûüœß"


@dataclass(frozen=True)
class _Spelling:
    encoding: str
    name: str
    letters: str
    """A pattern for a run of letters, in lower case."""

    def fits(self, word: bytes) -> bool:
        try:
            text = word.decode(self.encoding)
        except UnicodeDecodeError:
            return False
        signs = _LETTER_RUN.sub("", text)
        if _MISPLACED_SIGN.search(text) or not all(one.isascii() or one in _SIGNS for one in signs):
            return False
        return all(run.isascii() or self._is_spelt(run) for run in _LETTER_RUN.findall(text))

    def _is_spelt(self, run: str) -> bool:
        is_cased = run.isupper() or run[1:] == run[1:].lower() or run.startswith(("Mc", "Mac"))
        return is_cased and bool(re.fullmatch(self.letters, run.replace("İ", "i").lower()))


def _latin(accented: str) -> str:
    """A pattern for a word with these accents. It refuses other scripts, which read as accents alone."""
    return rf"(?![ðğß]|[^a-z]{{2,}}\Z|.*[^a-z]{{5}})[a-z{accented}]+"


def _commonest(encoding: str, first_row: int, last_row: int) -> str:
    """The everyday characters of an East Asian standard, which keeps them in rows of their own."""
    codes = (bytes((row, cell)) for row in range(first_row, last_row + 1) for cell in range(0xA1, 0xFF))
    return "".join(filter(str.isalpha, (code.decode(encoding, "replace") for code in codes)))


@cache
def _spellings() -> list[_Spelling]:
    """The spellings to try. Of those that fit equally, the first is taken."""
    return [
        _Spelling("cp1252", "Western Windows", _latin(_WESTERN)),
        _Spelling("mac_roman", "Western Mac", _latin(_WESTERN)),
        _Spelling("cp1254", "Turkish", _latin("çğıöşüâî")),
        _Spelling("cp1252", "Western Windows", _latin(f"{_WESTERN}ðþýšž")),
        _Spelling("cp1250", "Central European", _latin("áâăäąćčçďđéěęíîĺľłńňóôöőŕřśšşťţúůüűýźżž")),
        _Spelling("cp949", "Korean", f"[{_commonest('euc_kr', 0xB0, 0xC8)}]+"),
        _Spelling("gb18030", "Chinese", f"[{_commonest('gb2312', 0xB0, 0xD7)}]+"),
        _Spelling("cp1255", "Hebrew", "[א-ת]+"),
        _Spelling("cp1251", "Cyrillic", "[а-яёіїєґўјљњћђџ]+"),
        _Spelling("cp1253", "Greek", "[ά-ία-ρσ-ώΐ]*ς?"),
        _Spelling("cp1256", "Arabic", "[ء-يپچژگک]+"),
        _Spelling("cp932", "Japanese", f"[ぁ-ヶー々{_commonest('euc_jp', 0xB0, 0xCF)}]+"),
    ]


def foreign_words(data: bytes) -> list[bytes]:
    """The first distinct words that are not ASCII."""
    return [word for word in dict.fromkeys(_WORD.findall(data)) if not word.isascii()][:_MOST_WORDS]


def guess(data: bytes) -> tuple[str, str]:
    """The likeliest encoding, and what people call it."""
    words, spellings = foreign_words(data), _spellings()
    misfits = {one: sum(not one.fits(word) for word in words) for one in spellings}
    best = min(spellings, key=misfits.__getitem__)
    # Other encodings seldom make valid UTF-8 by chance.
    others = [word for word in words if spellings[0].fits(word) or not _is_mostly_utf8(word)]
    if len(others) < len(words) and sum(not spellings[0].fits(word) for word in others) <= misfits[best]:
        return "utf-8", "a mixture of UTF-8 and Western Windows"
    return best.encoding, best.name


def _is_mostly_utf8(word: bytes) -> bool:
    valid = word.decode("utf-8", "ignore")
    return not valid.isascii() and len(word) - len(valid.encode()) <= 1


def decode_guessed(data: bytes, encoding: str) -> str:
    """Decodes the data, reading a byte that the encoding lacks as Western Windows."""
    return data.decode(encoding, "grader.western")


def _as_western(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("grader.western", _as_western)
