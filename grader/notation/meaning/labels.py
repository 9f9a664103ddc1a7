"""What stands before an equals sign: a name such as `δ_B`, `v(x)` or `EIθ_A`, or a few words."""

import re
from typing import NamedTuple

from grader.notation.parsing.source import BOUNDARY

_ATTACHMENTS = re.compile(r"\|?_[{(][^{}]*[})]|(?<=[\w'| ])[(\[][^()]*[)\]]|_\w+/[A-Z]\b|@.*")
_DERIVATIVE = re.compile(r"\(*d(\^\(?\d\)?)? ?[a-zθ]\d?\)?/\(?dx(?:_?\d)?(?:\^\(?\d\)?)?\)*")
_NAME = re.compile(r"[|(]? ?[^\W\d](?:[\w' ,.|)]|(?<=[a-z]{3})-(?=[a-z]{3}))*")
_RIGIDITY = rf"\(?E(?:_?\d)?[ *.{BOUNDARY}]*I(?:_?\d|_[A-Z]+)?\)?"
_RIGIDITY_FIRST = re.compile(rf"((?:\d+[ *]*)?{_RIGIDITY})[ *.{BOUNDARY}]*(?!_)(.+)")
_RIGIDITY_IN_LOWER_CASE = re.compile(r"(ei)[ *]*((?:[vyδθ]|delta|theta).*)")
_RIGIDITY_LAST = re.compile(rf"(.+?)[ *.{BOUNDARY}]*({_RIGIDITY})")
_SECOND_DERIVATIVE = re.compile(r"''|\"|d\^")
_ADJECTIVE = re.compile(r"(?:the )?(?:min|max|req|need|necessary|least|smallest|the)[a-z]*", re.IGNORECASE)
_UNIT_AT_END = re.compile(r"(?:[(\[](?:in )?([^()\[\]]+)[)\]]| in (\S+))$")
_ARITHMETIC = re.compile(
    r"\b(?:twice|double|half (?:of|the)|times|minus|plus|not|less|more|or)\b", re.IGNORECASE
)
"""Words that make it something other than the quantity itself."""
_LONGEST = 100


class Label(NamedTuple):
    rigidity: str = ""
    """What the quantity is multiplied by: the `EI` of `EIv =`."""
    unit: str = ""
    """What may be the value's unit: the `mm` of `δ (mm) =`."""


NO_LABEL = Label()


def read_label(text: str) -> Label | None:
    """The text as a label; None where it does not have the shape of one."""
    if len(text) > _LONGEST or _ARITHMETIC.search(text):
        return None
    rigidity, name = "", text
    if match := _RIGIDITY_FIRST.fullmatch(text) or _RIGIDITY_IN_LOWER_CASE.fullmatch(text):
        rigidity, name = match.groups()
    elif match := _RIGIDITY_LAST.fullmatch(text):
        name, rigidity = match.groups()
    if not _is_name(name.replace(BOUNDARY, "")):
        return NO_LABEL if re.fullmatch(_RIGIDITY, text) else None
    # EI v'' is the bending moment itself, and the required EI is a rigidity.
    if _SECOND_DERIVATIVE.search(name) or _ADJECTIVE.fullmatch(name):
        rigidity = ""
    unit = _UNIT_AT_END.search(name)
    return Label(rigidity, unit[1] or unit[2] if unit else "")


def is_names_only(text: str) -> bool:
    """Whether it is a step such as `R_B` or `δ_1 + δ_2`; not the `P, R_B` in the middle of two answers."""
    names = [part.strip() for part in re.split("[-+]", text.lstrip("-+ "))]
    return all(read_label(name) is not None and not re.search("[ ,]", name) for name in names)


def _is_name(text: str) -> bool:
    bare = _ATTACHMENTS.sub("", _DERIVATIVE.sub("v", text)).replace('"', "'")
    return _NAME.fullmatch(bare) is not None
