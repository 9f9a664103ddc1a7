"""The figure of a problem about a section alone: the section, and a side view with the forces on it."""

import cmath
import math
from collections.abc import Mapping

from grader.figures.drawing.drawing import RED, Drawing, Pen
from grader.figures.drawing.lettering import words
from grader.figures.drawing.space import DOWN, RIGHT, UP, Box
from grader.figures.sections.pieces_sketch import PiecesSketch
from grader.figures.sections.section_words import force_words
from grader.figures.sections.shape_table import add_shape_table
from grader.figures.structure.section_sketches import section_sketch
from grader.figures.wording import Wording, unsigned
from grader.mechanics.pieces import BuiltUp
from grader.mechanics.queries import Cut, InternalForces
from grader.mechanics.sections import WideFlange, in_pieces
from grader.mechanics.structure import Stretch
from grader.notation.tree import ONE, ZERO, Neg

_SIZE, _THUMBNAIL_SIZE = 150.0, 70.0
_STUB_LENGTH, _STUB_HALF_DEPTH, _RADIUS = 64.0, 20.0, 34.0


def cut_drawing(cut: Cut, values: Mapping[str, float], wording: Wording, thumbnail: bool) -> Drawing:
    if thumbnail:
        return PiecesSketch(in_pieces(cut.section), values, _THUMBNAIL_SIZE).drawing
    if isinstance(cut.section, WideFlange) or (cut.tilt and not isinstance(cut.section, BuiltUp)):
        stretch = Stretch(ZERO, ONE, ONE, section=cut.section, tilt=cut.tilt)
        drawing = section_sketch(stretch, "section", values, wording)
    else:
        sketch = PiecesSketch(in_pieces(cut.section), values, _SIZE)
        sketch.add_sizes(wording)
        drawing = sketch.drawing
    centre = drawing.bounds().centre.real
    if (cut.forces.moment, cut.forces.shear, cut.forces.axial_force) != (ZERO,) * 3:
        stub = _side_view(cut.forces, wording)
        box = stub.bounds()
        drawing.inset(stub, complex(centre - box.centre.real, drawing.bounds().bottom + 12 - box.top))
    notes = force_words(InternalForces(lateral_moment=cut.forces.lateral_moment), wording)
    if cut.tilt and isinstance(cut.section, BuiltUp):
        notes.append(words("turned clockwise by ") + wording.value(cut.tilt))
    if cut.modulus and not in_pieces(cut.section).is_composite:
        notes.append(wording.called("E", cut.modulus))
    drawing.label(
        [*notes, *wording.remaining_givens()], complex(centre, drawing.bounds().bottom + 6), (DOWN,)
    )
    add_shape_table(drawing, [cut.section], centre)
    return drawing


def _side_view(forces: InternalForces, wording: Wording) -> Drawing:
    """A short length of beam, with the forces on the cut face at its right."""
    drawing, corner = Drawing(), DOWN * _STUB_HALF_DEPTH
    torn = [-_STUB_LENGTH + corner * share + 4 * (-1) ** n for n, share in enumerate((1, 0.4, -0.3, -1))]
    drawing.solid(-corner, corner, *torn)
    if forces.shear != ZERO:
        way = UP if isinstance(forces.shear, Neg) else DOWN
        drawing.arrow(Pen.FORCE, 9 - way * 24, 9 + way * 28)
        drawing.label([wording.called("V", unsigned(forces.shear))], 9 + DOWN * 30, (DOWN,), RED)
    if forces.axial_force != ZERO:
        ends = (18 + 0j, 76 + 0j)
        drawing.arrow(Pen.FORCE, *(ends[::-1] if isinstance(forces.axial_force, Neg) else ends))
        drawing.label([wording.called("N", unsigned(forces.axial_force))], ends[1], (RIGHT,), RED)
    if forces.moment != ZERO:
        turning = 1 if isinstance(forces.moment, Neg) else -1
        arc = [cmath.rect(_RADIUS, turning * math.radians(angle)) for angle in (*range(-55, 36, 10), 56)]
        drawing.arrow(Pen.FORCE, *arc)
        sides = (UP + RIGHT,) if forces.axial_force != ZERO else (RIGHT,)
        drawing.label([wording.called("M", unsigned(forces.moment))], Box.around(arc), sides, RED)
    return drawing
