"""What stands before an equals sign: a name such as `δ_B`, `v(x)` or `EIθ_A`, or a few words."""

import re
from typing import NamedTuple

from grader.notation.errors import NotationError
from grader.notation.parsing.candidates import Parsed, readings
from grader.notation.parsing.source import BOUNDARY, lazy
from grader.notation.parsing.vocabulary import Vocabulary

_ATTACHMENTS = lazy(r"\|?_[{(][^{}]*[})]|(?<=[\w'| ])[(\[](?:[^()]|\([^()]*\))*[)\]]|_\w+/[A-Z]\b|@.*")
_DERIVATIVE = lazy(r"\(*d(\^\(?\d\)?)? ?[a-zθ]\d?\)?/\(?dx(?:_?\d)?(?:\^\(?\d\)?)?\)*")
_NAME = lazy(r"[|(]? ?[^\W\d](?:[\w' ,.|)°↓↑↻↺]|(?<=[a-z]{3})-(?=[a-z]{3}))*")
_RIGIDITY = rf"\(?E(?:_?\d)?[ *.{BOUNDARY}]*I(?:_?\d|_[A-Z]+)?\)?"
_RIGIDITY_FIRST = lazy(rf"((?:\d+[ *]*)?{_RIGIDITY})[ *.{BOUNDARY}]*(?!_)(.+)")
_RIGIDITY_IN_LOWER_CASE = lazy(r"(ei)[ *]*((?:[vyδθ]|delta|theta).*)")
_RIGIDITY_LAST = lazy(rf"(.+?)[ *.{BOUNDARY}]*({_RIGIDITY})")
_SECOND_DERIVATIVE = lazy(r"''|\"|d\^")
_ADJECTIVE = lazy(r"(?:the )?(?:min|max|req|need|necessary|least|smallest|the)[a-z]*", re.IGNORECASE)
_IN_BRACKETS = lazy(r"[(\[]((?:[^()\[\]]|\([^()]*\))+)[)\]]")
_LAST_WORDS = lazy(r"(?: in |, ?)(\S.*)$|(?:[_ ]|(?<=[δθΔ]))([A-Za-z]{2,}|°)$")
_SIZE = lazy(r"\|.+\||magnitude|\bsize|(?<![a-z])abs", re.IGNORECASE)
_RATIO = lazy(r"([^/]+?) ?/ ?(.+)")
_OTHER_ANSWER = lazy(r"[,;]|[^-+*/ ] +\S*[^\W\d]\w*$")
_ARITHMETIC = lazy(
    r"\b(?:twice|double|half (?:of|the)|times|minus|plus|not?|less|more|or|at least|at most|log|ln)\b",
    re.IGNORECASE,
)
"""Words that make it something other than the quantity itself."""
_LONGEST = 100


class Label(NamedTuple):
    rigidity: str = ""
    """What the quantity is multiplied by: the `EI` of `EIv =`."""
    units: tuple[str, ...] = ()
    """What may be the value's unit or power of ten: the `mm` of `δ (mm) =`, the `deg` of `θ_deg =`."""
    scale: str = ""
    """What the quantity is divided by: the `P` of `R_A/P =`."""
    size: bool = False
    """Whether it names a size: `|V|max =`."""


NO_LABEL = Label()


def read_label(text: str) -> Label | None:
    """The text as a label; None where it does not have the shape of one."""
    if len(text) > _LONGEST or _ARITHMETIC().search(text):
        return None
    rigidity, name = "", text
    if match := _RIGIDITY_FIRST().fullmatch(text) or _RIGIDITY_IN_LOWER_CASE().fullmatch(text):
        rigidity, name = match.groups()
    elif match := _RIGIDITY_LAST().fullmatch(text):
        name, rigidity = match.groups()
    if not _is_name(name.replace(BOUNDARY, "")):
        return NO_LABEL if re.fullmatch(_RIGIDITY, text) else None
    # EI v'' is the bending moment itself, and the required EI is a rigidity.
    if _SECOND_DERIVATIVE().search(name) or _ADJECTIVE().fullmatch(name):
        rigidity = ""
    units = [each.strip() for inside in _IN_BRACKETS().findall(name) for each in inside.split(",")]
    units += [each for match in _LAST_WORDS().findall(name.replace(BOUNDARY, "")) for each in match if each]
    return Label(rigidity, tuple(each.removeprefix("in ") for each in units), size=bool(_SIZE().search(name)))


def read_ratio(text: str, vocabulary: Vocabulary) -> Label | None:
    """A label such as `R_A/P` or `δ/mm`; None for the value `PL/4` and the points of `t_B/A`."""
    match = _RATIO().fullmatch(text)
    label = read_label(match[1]) if match else None
    if match is None or label is None:
        return None
    above, below = _parsed(match[1], vocabulary), _parsed(match[2], vocabulary)
    if below is None or (above and all(vocabulary.word(run).exact for run in re.findall(r"\w+", match[1]))):
        return None
    words = [vocabulary.word(run) for run in re.findall("[A-Za-z]+", match[2])]
    if all(word.units for word in words) and any(word.parts and not word.exact for word in words):
        # The `lb` of `P/(lb)` spells L times b only if its case is forgiven.
        return label._replace(units=(match[2].strip("()"),))
    is_point = re.fullmatch("[A-MO-Z]", match[2]) and match[2] not in vocabulary.symbols
    return label._replace(scale=match[2]) if (below.symbols or below.has_units) and not is_point else None


def _parsed(text: str, vocabulary: Vocabulary) -> Parsed | None:
    try:
        return next(readings(text, 0, vocabulary))
    except NotationError:
        return None


def is_working(text: str) -> bool:
    """Whether it is a step such as `80 - 4R_B`; not the `5 R_B` in the middle of two answers."""
    has_names = re.search(r"[^\W\d]_?[A-Z\d]", text) and not re.search("[a-z]{2} | [a-z]{2}", text)
    return bool(has_names and re.search(r"\S ?[-+]", text) and not _OTHER_ANSWER().search(text))


def is_names_only(text: str) -> bool:
    """Whether it is a step such as `R_B` or `δ_1 + δ_2`; not the `P, R_B` in the middle of two answers."""
    names = [part.strip() for part in re.split("[-+]", text.lstrip("-+ "))]
    return all(read_label(name) is not None and not re.search("[ ,]", name) for name in names)


def _is_name(text: str) -> bool:
    bare = _ATTACHMENTS().sub("", _DERIVATIVE().sub("v", text)).replace('"', "'")
    return _NAME().fullmatch(bare) is not None
