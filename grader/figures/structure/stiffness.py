"""What the members are made of: a label on each step, sketches of the sections, and a caption."""

from collections.abc import Sequence

from grader.figures.drawing.drawing import Drawing
from grader.figures.drawing.lettering import Text, width, words
from grader.figures.drawing.space import CORNERS, DOWN, Box
from grader.figures.sections.shape_table import add_shape_table
from grader.figures.structure.layout import Bar, clearest_place
from grader.figures.structure.section_sketches import plan_sketch, section_sketch
from grader.figures.wording import Wording, is_labelled
from grader.mechanics.structure import Stretch
from grader.notation.tree import Expr, symbols_in

_CAPTION_WIDTH = 430.0
_BETWEEN_SKETCHES = 28.0


class Stiffness:
    """Labels the stretches: what all share goes in the caption, and what differs goes beside each."""

    def __init__(self, bars: Sequence[Bar], wording: Wording) -> None:
        self._bars, self._wording = bars, wording
        self._stretches = [stretch for bar in bars for stretch in bar.member.stretches]
        self._sections = {stretch.section: stretch for stretch in self._stretches if stretch.section}
        self._varied = len({stretch.section for stretch in self._stretches}) > 1
        self._shared = len({stretch.modulus or stretch.rigidity for stretch in self._stretches}) == 1

    def label_stretches(self, drawing: Drawing) -> None:
        for bar in self._bars:
            for stretch in bar.member.stretches:
                lines = [] if self._shared or not is_labelled(stretch) else [self._wording.stiffness(stretch)]
                if stretch.section and self._varied:
                    lines.append(words(self._title(stretch)))
                stations = (station.x for station in bar.stations)
                x = clearest_place(bar.value(stretch.start), bar.value(stretch.end), stations)
                half_size = bar.along * DOWN * (bar.half_depth(x) + 1)
                target = Box.around((bar.point(x) - half_size, bar.point(x) + half_size))
                drawing.label(lines, target, (-bar.top, bar.top, *reversed(CORNERS)))

    def add_caption(self, drawing: Drawing, *, to_scale: bool) -> None:
        values = self._bars[0].values
        sketches = [
            section_sketch(each, self._title(each), values, self._wording) for each in self._sections.values()
        ]
        sketches += filter(None, (plan_sketch(bar.member, values) for bar in self._bars))
        drawing.place_labels()
        centre = Box.around([bar.point(x) for bar in self._bars for x in (0, bar.length)]).centre.real
        _add_in_rows(drawing, sketches, centre)
        notes = [*self._shared_notes(), *self._wording.remaining_givens()]
        if any(not each.section and "x" in symbols_in(each.rigidity) for each in self._stretches):
            notes.append(words("drawn deeper where stiffer"))
        lines = _wrapped(notes if to_scale else [*notes, words("not to scale")])
        drawing.label(lines, complex(centre, drawing.bounds().bottom + 8), (DOWN,))
        add_shape_table(drawing, self._sections, centre)

    def _title(self, stretch: Stretch) -> str:
        several = self._varied and stretch.section
        return f"section {list(self._sections).index(several) + 1}" if several else "section"

    def _shared_notes(self) -> list[Text]:
        notes = []
        if self._shared and is_labelled(first := self._stretches[0]):
            text = self._wording.stiffness(first)
            if any("=" in run.letters for run in text):
                notes.append(text)
            elif first.modulus is not None:
                notes.append(words("modulus ") + text)
            else:
                notes.append(
                    words("rigidity ") + text
                    if "x" in symbols_in(first.rigidity)
                    else text + words(" constant")
                )
        members = [bar.member for bar in self._bars]
        notes += self._rigidities("GJ", [member.torsional_rigidity for member in members])
        return notes + self._rigidities("EA", [member.axial_rigidity for member in members])

    def _rigidities(self, name: str, values: Sequence[Expr | None]) -> list[Text]:
        if len(set(values)) == 1 and values[0]:
            return [self._wording.rigidity(name, values[0]) + words(" throughout")]
        return [
            self._wording.rigidity(name, value) + words(f" in {bar.member.name or f'member {number}'}")
            for number, (bar, value) in enumerate(zip(self._bars, values, strict=True), 1)
            if value
        ]


def _add_in_rows(drawing: Drawing, sketches: Sequence[Drawing], centre: float) -> None:
    boxes = [sketch.bounds() for sketch in sketches]
    widths = [box.right - box.left + _BETWEEN_SKETCHES for box in boxes]
    for row in _rows(widths):
        top = drawing.bounds().bottom + 14 - min(boxes[index].top for index in row)
        left = centre - (sum(widths[index] for index in row) - _BETWEEN_SKETCHES) / 2
        for index in row:
            drawing.inset(sketches[index], complex(left - boxes[index].left, top))
            left += widths[index]


def _wrapped(notes: Sequence[Text]) -> list[Text]:
    separator = words(", ")
    rows = _rows([width(note + separator) for note in notes])
    return [sum((separator + notes[index] for index in row[1:]), notes[row[0]]) for row in rows]


def _rows(widths: Sequence[float]) -> list[list[int]]:
    rows: list[list[int]] = []
    for index, own in enumerate(widths):
        if not rows or own + sum(widths[other] for other in rows[-1]) > _CAPTION_WIDTH:
            rows.append([])
        rows[-1].append(index)
    return rows
