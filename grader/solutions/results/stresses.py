"""A stress on a beam whose section changes or is tilted, from the force and a property of the section."""

from grader.mechanics.exact.algebra.functions import at
from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.sections import WideFlange
from grader.notation.tree import Expr, Sym, div, symbols_in, walk
from grader.solutions.shared.context import SolutionContext
from grader.solutions.shared.method import Derived, WantedValue
from grader.solutions.steps import Equation, Line

_LONGEST_FORMULA = 40
"""In nodes of the tree. That of a section of pieces would explain nothing."""
_BENDING = "The largest bending stress in a section is M/S, where S = I/c is the section modulus."
_SHEAR = "The largest shear stress is VQ/(It) where Q/t is largest. That is V/A_s, with A_s = It/Q there."
_WEB = "The average shear stress in the web is V/A_s, where A_s is the depth times the web's thickness."


def stress_from(context: SolutionContext, wanted: WantedValue, force: Value) -> Derived | None:
    """The stress that a moment or a shear causes; None where the section vanishes."""
    segmentation = context.segmentations[wanted.member]
    segment = segmentation.segments[wanted.segment]
    stretch = context.described.members[wanted.member].stretches[
        segmentation.member.stretches.index(segment.stretch)
    ]
    assert stretch.section is not None
    is_bending = wanted.field == "stress"
    written = stretch.section.section_modulus if is_bending else stretch.section.shear_area
    along = segmentation.along(context.translation.convert(written), segment.start, segment.end)
    if not (size := at(along, wanted.position - segment.start)):
        return None
    lines = context.once(
        _BENDING if is_bending else _WEB if isinstance(stretch.section, WideFlange) else _SHEAR
    )
    name = Sym(context.fresh("S" if is_bending else "A_s"))
    lines += _property(context, name, written, size)
    quotient = Equation(wanted.name, div(context.write(force), context.write(size)))
    return Derived([*lines, quotient], force / size)


def _property(context: SolutionContext, name: Expr, written: Expr, size: Value) -> list[Line]:
    """A property of the section as its sizes give it, and then in the units of the working."""
    filled = context.translation.solved.fill(written)
    if symbols_in(filled) or sum(1 for _ in walk(filled)) > _LONGEST_FORMULA:
        return [Equation(name, context.write(size))]
    return list(context.translation.converted(name, filled))
