"""A problem's structure in words, for screen readers and the terminal."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from grader.english import capitalised, series
from grader.figures.drawing.lettering import spoken, symbol, words
from grader.figures.sections.section_words import force_words, section_words
from grader.figures.wording import Wording, is_labelled, unsigned
from grader.files.safe_text import on_one_line
from grader.mechanics.actions import SENSES, Action
from grader.mechanics.places import names_at
from grader.mechanics.structure import Couple, Force, Load, Member, Stretch, Structure, Support
from grader.notation.tree import ZERO, Expr, Neg, symbols_in
from grader.problems.problem import Problem

_SUPPORTS = {
    "pin": "a pin",
    "roller": "a roller",
    "fixed": "a fixed support",
    "guided": "a guided support",
    "spring": "a spring",
    "rod": "a rod from above",
    "post": "a post",
    "link": "a link",
    "surface": "a level surface that it first touches",
}
_RUNS = {"right": "from its left end", "up": "upward from its start", "back": "away from the viewer"}


@lru_cache(maxsize=256)
def describe(problem: Problem) -> str:
    """The problem's structure in sentences; empty where it has none."""
    return in_sentences(problem, Wording(problem))


def in_sentences(problem: Problem, wording: Wording) -> str:
    """As `describe`, in a wording that has not been used yet."""
    structure = problem.structure or Structure(())
    members = [MemberWords(structure, index, wording) for index in range(len(structure.members))]
    sentences = [sentence for member in members for sentence in member.sentences()]
    if cut := problem.cut:
        tilt = f", tilted by {spoken(wording.value(cut.tilt))}" if cut.tilt else ""
        sentences.append(f"the beam has {section_words(cut.section, wording)}{tilt}")
        if forces := force_words(cut.forces, wording):
            sentences.append(f"it carries {'; '.join(map(spoken, forces))}")
    for joint in structure.joints:
        first, second = members[joint.first.member], members[joint.second.member]
        sentences.append(
            f"{first.title} is joined rigidly to {second.title} at {first.place(joint.first.at)}"
        )
    if givens := wording.remaining_givens():
        sentences.append(f"Here {series([spoken(given) for given in givens])}")
    return on_one_line(" ".join(f"{capitalised(sentence)}." for sentence in sentences))


def describe_free_body(problem: Problem, member: int, actions: Sequence[Action]) -> str:
    assert problem.structure is not None
    body = MemberWords(problem.structure, member, Wording(problem))
    unknowns = [
        f"{spoken(symbol(each.name))} {SENSES[each.component][each.sign < 0]} at {body.place(each.at)}"
        for each in actions
    ]
    return f"Free-body diagram of {body.title}, under {series([*body.loads(), *unknowns])}."


def member_title(structure: Structure, index: int) -> str:
    noun = "beam" if structure.is_straight else "member"
    several = len(structure.members) > 1
    return f"{noun} {structure.members[index].name or index + 1}" if several else f"the {noun}"


class MemberWords:
    def __init__(self, structure: Structure, index: int, wording: Wording) -> None:
        self._structure, self._wording = structure, wording
        self._member: Member = structure.members[index]
        self.title = member_title(structure, index)

    def sentences(self) -> Iterator[str]:
        member = self._member
        length = self._value(member.length)
        yield f"{self.title} has length {length}, with x running {_RUNS[member.direction]}"
        if member.points:
            yield series([f"{spoken(symbol(name))} is at {self._position(at)}" for name, at in member.points])
        if member.supports:
            yield f"it is held by {series([self._support(support) for support in member.supports])}"
        if member.hinges:
            yield f"it is hinged at {series([self.place(at) for at in member.hinges])}"
        if member.loads:
            yield f"it carries {series(self.loads())}"
        if any(stretch.section or stretch.has_stiffness for stretch in member.stretches):
            yield f"it has {series([self._stretch(stretch) for stretch in member.stretches])}"

    def loads(self) -> list[str]:
        return [self._load(load) for load in self._member.loads]

    def place(self, at: Expr) -> str:
        names = names_at(self._member, at)
        return spoken(symbol(names[0])) if names else self._position(at)

    def _position(self, at: Expr) -> str:
        if at not in (ZERO, self._member.length):
            return f"x = {self._value(at)}"
        start, end = ("left end", "right end") if self._member.direction == "right" else ("start", "far end")
        return f"the {start if at == ZERO else end}"

    def _value(self, expr: Expr) -> str:
        return spoken(self._wording.value(expr))

    def _support(self, support: Support) -> str:
        if support.base:
            kind = member_title(self._structure, support.base.member)
        else:
            turns_only = support.kind == "spring" and support.vertical is None
            kind = "a rotational spring" if turns_only else _SUPPORTS[self._wording.kind_of(support)]
        labels = self._wording.support(support)
        if support.angle is not None:
            labels.insert(0, self._wording.value(support.angle) + words(" counterclockwise from the right"))
        details = ", ".join(map(spoken, labels))
        return f"{kind} at {self.place(support.at)}" + (f" ({details})" if details else "")

    def _load(self, load: Load) -> str:
        if isinstance(load, Couple):
            way = "clockwise" if isinstance(load.value, Neg) else "counterclockwise"
            return f"a {way} couple {self._value(unsigned(load.value))} at {self.place(load.at)}"
        if isinstance(load, Force):
            way = _way(load.value, horizontal=load.horizontal)
            return f"{way} force {self._value(unsigned(load.value))} at {self.place(load.at)}"
        way = _way(load.intensity, horizontal=self._member.direction == "up")
        start, end = self.place(load.start), self.place(load.end)
        if load.ends and (ends := self._wording.load_ends(load)):
            opposed = [isinstance(end, Neg) != isinstance(load.intensity, Neg) for end in load.ends]
            first, last = (
                spoken(text) + " the other way" * against if text else "zero"
                for text, against in zip(ends, opposed, strict=True)
            )
            return f"{way} load that varies linearly from {first} at {start} to {last} at {end}"
        size = spoken(self._wording.intensity(load))
        if load.self_weight:
            return f"its {size}, from {start} to {end}"
        kind = "distributed" if load.ends is None and "x" in symbols_in(load.intensity) else "uniform"
        return f"{way} {kind} load {size} from {start} to {end}"

    def _stretch(self, stretch: Stretch) -> str:
        details = [section_words(stretch.section, self._wording)] if stretch.section else []
        if is_labelled(stretch):
            name = "modulus" if stretch.section else "flexural rigidity"
            details.append(f"{name} {spoken(self._wording.stiffness(stretch))}")
        if stretch.tilt is not None:
            details.append(f"tilted by {self._value(stretch.tilt)}")
        text, stepped = ", ".join(details), len(self._member.stretches) > 1
        return f"{text} from {self.place(stretch.start)} to {self.place(stretch.end)}" if stepped else text


def _way(value: Expr, *, horizontal: bool) -> str:
    if horizontal:
        return "a leftward" if isinstance(value, Neg) else "a rightward"
    return "a downward" if isinstance(value, Neg) else "an upward"
