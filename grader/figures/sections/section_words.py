"""A cross-section, and the forces on it, in words."""

from grader.english import series
from grader.figures.drawing.lettering import Text, spoken, words
from grader.figures.wording import Wording, unsigned
from grader.mechanics.pieces import BuiltUp, Piece
from grader.mechanics.queries import InternalForces
from grader.mechanics.sections import UNCHOSEN, Rectangle, Round, Section
from grader.notation.tree import ZERO, Expr, Neg

_FORMS = {"T": "a T section", "I": "an I section", "channel": "a channel section", "": "a section"}
_FORCES = {
    "moment": ("M", ", sagging", ", hogging"),
    "shear": ("V", "", ""),
    "axial_force": ("N", " in tension", " in compression"),
    "lateral_moment": ("M_y", ", with tension on the right", ", with tension on the left"),
}


def section_words(section: Section, wording: Wording) -> str:
    def value(size: Expr) -> str:
        return spoken(wording.value(size))

    if isinstance(section, Rectangle):
        text = f"a rectangular section of width {value(section.width)} and depth {value(section.depth)}"
        hollow = section.inner_width != ZERO
        return text + (
            f" (inside {value(section.inner_width)} by {value(section.inner_depth)})" if hollow else ""
        )
    if isinstance(section, Round):
        bore = f" (bore {value(section.inner_diameter)})" if section.inner_diameter != ZERO else ""
        return f"a round section of diameter {value(section.diameter)}{bore}"
    if isinstance(section, BuiltUp):
        pieces = "; ".join(_piece_words(piece, section.is_composite, wording) for piece in section.pieces)
        return f"{_FORMS[section.form]} ({pieces})"
    if section.name != UNCHOSEN:
        return f"a {section.name} section"
    among = f" from {series(section.among)}" if section.among else ""
    return f"a wide-flange section still to be chosen{among}"


def _piece_words(piece: Piece, with_modulus: bool, wording: Wording) -> str:
    def size(length: Expr) -> str:
        return spoken(wording.distance(ZERO, length))

    if piece.shape == "round":
        shape = f"a circle of diameter {size(piece.depth)}"
    elif piece.shape == "trapezoid":
        widths = f"{size(piece.width)} wide at the bottom and {size(piece.top_width)} at the top"
        shape = f"a trapezoid {size(piece.depth)} deep, {widths}"
    else:
        shape = f"a {piece.shape} {size(piece.widest)} wide and {size(piece.depth)} deep"
        shape += f", apex {'down' if piece.width == ZERO else 'up'}" if piece.shape == "triangle" else ""
    name = f"{piece.name.replace('_', ' ')}: " if piece.name else ""
    details = ["at the bottom" if piece.bottom == ZERO else f"starting {size(piece.bottom)} above the bottom"]
    if piece.centre != ZERO:
        details.append(
            f"{size(unsigned(piece.centre))} {'left' if isinstance(piece.centre, Neg) else 'right'} of centre"
        )
    if with_modulus and piece.modulus and not piece.is_hole:
        details.append(spoken(wording.called("E", piece.modulus)))
    return ", ".join([f"{name}{'a hole, ' * piece.is_hole}{shape}", *details])


def force_words(forces: InternalForces, wording: Wording) -> list[Text]:
    """Each force that there is, such as `M = 5 kN·m, sagging`."""
    return [
        wording.called(name, unsigned(force)) + words(senses[isinstance(force, Neg)])
        for key, (name, *senses) in _FORCES.items()
        if (force := getattr(forces, key)) not in (ZERO, None)
    ]
