"""A structure in monospaced text, for the terminal. Each member is laid level, one under another."""

from collections.abc import Mapping
from itertools import pairwise
from textwrap import fill

from grader.english import capitalised
from grader.figures.description import describe, member_title
from grader.figures.drawing.lettering import spoken, symbol
from grader.figures.sections.section_words import section_words
from grader.figures.sections.shape_table import shape_table
from grader.figures.structure.layout import Scale, drawing_values
from grader.figures.wording import Wording, unsigned
from grader.files.safe_text import on_one_line
from grader.mechanics.pieces import BuiltUp
from grader.mechanics.places import stations
from grader.mechanics.structure import Couple, Distributed, Force, Structure
from grader.notation.evaluate import evaluate
from grader.notation.tree import Expr, Neg
from grader.problems.problem import Problem

_COLUMNS, _CLOSEST, _MARGIN = 60, 3, 4
_TEXT_WIDTH = 80
_UNDER = {
    "pin": "△",
    "roller": "○",
    "spring": "§",
    "rod": "│",
    "post": "┃",
    "beam": "○",
    "surface": "▄",
    "link": "╱",
}
_IN_LINE = {"fixed": "▒", "guided": "║"}
_TURNED = {"right": "", "up": " (upright: its foot is on the left)", "back": " (runs away from the viewer)"}


def text_sketch(problem: Problem) -> str:
    """Sketches the problem's structure in text; empty where it has none."""
    structure = problem.structure
    if structure is None:
        return "\n\n".join(
            filter(None, (fill(describe(problem), _TEXT_WIDTH) if problem.statement else "", _table(problem)))
        )
    values, wording = drawing_values(problem), Wording(problem)
    blocks = []
    for index, member in enumerate(structure.members):
        title = member_title(structure, index)
        heading = [on_one_line(capitalised(title)) + _TURNED[member.direction]]
        lines = _TextSketch(structure, index, values, wording).lines()
        blocks.append("\n".join([*heading, *lines] if len(structure.members) > 1 else lines))
    for section in problem.sections if problem.statement else ():
        if isinstance(section, BuiltUp):
            blocks.append(fill(on_one_line(f"It has {section_words(section, wording)}."), _TEXT_WIDTH))
    return "\n\n".join(filter(None, (*blocks, _table(problem))))


def _table(problem: Problem) -> str:
    """The steel shapes to choose from, if the problem lists any."""
    columns = [list(map(spoken, column)) for column in shape_table(problem.sections)]
    padded = [[cell.rjust(max(map(len, column)) + 2) for cell in column] for column in columns]
    return "\n".join(map("".join, zip(*padded, strict=True)))


class _Rows:
    """Lines of text that grow as needed, so that nothing is ever written over."""

    def __init__(self) -> None:
        self.lines: list[str] = []

    def put(self, centre: int, text: str, spacing: int = 1) -> None:
        self.put_from(centre - (len(text) - 1) // 2, text, spacing)

    def put_from(self, column: int, text: str, spacing: int = 1) -> None:
        start = max(0, column)
        end = start + len(text)
        free = (
            row
            for row, line in enumerate(self.lines)
            if not line[max(0, start - spacing) : end + spacing].strip()
        )
        row = next(free, len(self.lines))
        if row == len(self.lines):
            self.lines.append("")
        self.lines[row] = _written(self.lines[row], start, text)


def _written(line: str, start: int, text: str) -> str:
    return line[:start].ljust(start) + text + line[start + len(text) :]


class _TextSketch:
    def __init__(
        self, structure: Structure, index: int, values: Mapping[str, float], wording: Wording
    ) -> None:
        self._member, self._values, self._wording = structure.members[index], values, wording
        self._stations = stations(structure, index, values)
        self._scale = Scale([s.x for s in self._stations], _COLUMNS / self._stations[-1].x, _CLOSEST)

    def lines(self) -> list[str]:
        signs, notes = _Rows(), _Rows()
        for station in self._stations:
            if station.name:
                notes.put(self._column(station.at), spoken(symbol(station.name)))
        for support in self._member.supports:
            kind = self._wording.kind_of(support)
            if kind not in _IN_LINE:
                signs.put(self._column(support.at), _UNDER[kind], spacing=0)
            notes.put(self._column(support.at), "on beam" if support.base else kind)
        return [*self._loads(), self._beam(), *signs.lines, *notes.lines, *self._dimensions()]

    def _column(self, at: Expr) -> int:
        return _MARGIN + round(self._scale(float(evaluate(at, self._values))))

    def _beam(self) -> str:
        member = self._member
        line = " " * _MARGIN + "━" * (self._column(member.length) - _MARGIN + 1)
        marks = [(stretch.end, "┿") for stretch in member.stretches[:-1]] + [
            (at, "o") for at in member.hinges
        ]
        marks += [(each.at, _IN_LINE[each.kind]) for each in member.supports if each.kind in _IN_LINE]
        for at, sign in marks:
            line = _written(line, self._column(at), sign)
        return line

    def _loads(self) -> list[str]:
        """From the beam upward: each layer of distributed loads, then forces and couples."""
        layers: list[list[Distributed]] = []
        for load in (load for load in self._member.loads if isinstance(load, Distributed)):
            if not layers or any(self._overlap(load, other) for other in layers[-1]):
                layers.append([])
            layers[-1].append(load)
        lines = [line for layer in layers for line in self._layer(layer)]
        arrows = _Rows()
        for each in self._member.loads:
            if isinstance(each, Force | Couple):
                column, sign = self._column(each.at), self._sign(each)
                label = spoken(self._wording.value(unsigned(each.value)))
                if column + len(label) < _COLUMNS + 2 * _MARGIN:
                    arrows.put_from(column, f"{sign} {label}")
                else:
                    arrows.put_from(column - len(label) - 1, f"{label} {sign}")
        return [*lines, *arrows.lines][::-1]

    def _overlap(self, first: Distributed, second: Distributed) -> bool:
        column = self._column
        return column(first.start) < column(second.end) and column(second.start) < column(first.end)

    def _layer(self, loads: list[Distributed]) -> list[str]:
        line, labels = "", _Rows()
        for load in loads:
            start, end = self._column(load.start), self._column(load.end)
            down = isinstance(load.intensity, Neg) != (self._member.direction == "up")
            line = _written(line, start, ("↓" if down else "↑") * (end - start + 1))
            ends = self._wording.load_ends(load)
            text = " to ".join(spoken(end) or "0" for end in ends) if ends else ""
            labels.put((start + end) // 2, text or spoken(self._wording.intensity(load)))
        return [line, *labels.lines]

    def _sign(self, load: Force | Couple) -> str:
        negative = isinstance(load.value, Neg)
        if isinstance(load, Couple):
            return "↻" if negative else "↺"
        upright = self._member.direction == "up"
        signs = ("▼▲" if load.horizontal else "►◄") if upright else ("►◄" if load.horizontal else "▲▼")
        return signs[negative]

    def _dimensions(self) -> list[str]:
        chain, overflow = "", _Rows()
        for low, high in pairwise(self._stations):
            start, end = self._column(low.at), self._column(high.at)
            text = spoken(self._wording.distance(low.at, high.at))
            fits = len(text) + 2 < end - start
            inside = (f" {text} " if fits else "").center(end - start - 1, "─")
            chain = _written(chain, start, f"{'┼' if chain else '├'}{inside}┤")
            if not fits:
                overflow.put((start + end) // 2, text)
        return [chain, *overflow.lines]
