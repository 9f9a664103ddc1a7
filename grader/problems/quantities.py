"""The quantities that an `ask` can name: their dimensions, their direction words and their names in prose."""

import re
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Literal

from grader.mechanics.queries import Field, Pick
from grader.notation.context import Sense
from grader.notation.dimension import FORCE, LENGTH, Dimension


@dataclass(frozen=True)
class Quantity:
    words: str
    force: int
    length: int
    rigidity: int = 0
    """The quantity is force^force * length^length / EI^rigidity."""
    sense: Sense | None = None
    field: Field | None = None
    component: Literal["vertical", "horizontal", "moment"] | None = None
    of_section: bool = False
    """It is a property of the cross-section, or a stress in it."""
    is_size: bool = False
    """It has no sign."""

    def dimension(
        self, force: Dimension = FORCE, length: Dimension = LENGTH, rigidity: Dimension = FORCE * LENGTH**2
    ) -> Dimension:
        return force**self.force * length**self.length / rigidity**self.rigidity


QUANTITIES = {
    "deflection": Quantity("deflection", 1, 3, 1, "vertical", "deflection"),
    "horizontal_deflection": Quantity(
        "horizontal deflection", 1, 3, 1, "horizontal", "horizontal_deflection"
    ),
    "strong_deflection": Quantity("deflection from strong-axis bending", 1, 3, 1, "vertical", "deflection"),
    "weak_deflection": Quantity("deflection from weak-axis bending", 1, 3, 1, "vertical", "deflection"),
    "slope": Quantity("slope", 1, 2, 1, "rotation", "slope"),
    "twist": Quantity("angle of twist", 1, 2, 1, field="twist"),
    "curvature": Quantity("curvature", 1, 1, 1, field="curvature"),
    "shear": Quantity("shear force", 1, 0, field="shear"),
    "moment": Quantity("bending moment", 1, 1, field="moment"),
    "torque": Quantity("torque", 1, 1, field="torque"),
    "stress": Quantity("bending stress", 1, -2, field="stress", is_size=True),
    "shear_stress": Quantity("shear stress", 1, -2, field="shear_stress", is_size=True),
    "axial_force": Quantity("axial force", 1, 0, sense="axial", field="axial_force"),
    "strain_energy": Quantity("strain energy", 2, 3, 1),
    "link_force": Quantity("force in the link", 1, 0, sense="axial", component="vertical"),
    "reaction": Quantity("vertical reaction", 1, 0, sense="vertical", component="vertical"),
    "horizontal_reaction": Quantity("horizontal reaction", 1, 0, sense="horizontal", component="horizontal"),
    "reaction_moment": Quantity("reaction moment", 1, 1, sense="rotation", component="moment"),
    "indeterminacy": Quantity("degree of static indeterminacy", 0, 0),
    "area": Quantity("area of the section", 0, 2, of_section=True),
    "centroid": Quantity("height of the centroid above the bottom", 0, 1, of_section=True),
    "lateral_centroid": Quantity("distance of the centroid right of the centre line", 0, 1, of_section=True),
    "inertia": Quantity("moment of inertia about the horizontal centroidal axis", 0, 4, of_section=True),
    "lateral_inertia": Quantity(
        "moment of inertia about the vertical centroidal axis", 0, 4, of_section=True
    ),
    "product_of_inertia": Quantity("product of inertia about the centroid", 0, 4, of_section=True),
    "section_modulus": Quantity("section modulus", 0, 3, of_section=True),
    "first_moment": Quantity("first moment of area Q", 0, 3, of_section=True, is_size=True),
    "normal_stress": Quantity("normal stress", 1, -2, sense="axial", of_section=True),
    "tension": Quantity("tensile stress", 1, -2, of_section=True, is_size=True),
    "compression": Quantity("compressive stress", 1, -2, of_section=True, is_size=True),
    "shear_flow": Quantity("shear flow", 1, -1, of_section=True, is_size=True),
    "fastener_spacing": Quantity("largest spacing of the fasteners", 0, 1, of_section=True),
    "neutral_axis_angle": Quantity(
        "angle of the neutral axis to the horizontal axis", 0, 0, of_section=True, is_size=True
    ),
}


@dataclass(frozen=True)
class Function:
    """One name that may be called in an `ask`, such as `slope_left` or `max_moment_position`."""

    quantity: str
    side: Literal["left", "right"] | None = None
    pick: Pick | None = None
    position: bool = False

    @property
    def measures(self) -> Quantity:
        return Quantity("position", 0, 1) if self.position else QUANTITIES[self.quantity]

    def wording(self, places: list[str], is_curve: bool) -> str:
        words = QUANTITIES[self.quantity].words
        if self.pick:
            words = f"{_PICK_WORDS[self.pick]} {words}"
            words = f"distance from the left end to the {words}" if self.position else words
            return f"{words} between {places[0]} and {places[1]}" if places else words
        if self.quantity == "strain_energy" and places:
            return f"{words} between {places[0]} and {places[1]}"
        if is_curve:
            return "elastic curve" if self.quantity == "deflection" else f"equation of the {words}"
        relation = f"just {self.side} of" if self.side else "at"
        return f"{words} {relation} {places[0]}" if places else words


_PICK_WORDS = {"size": "maximum", "highest": "most positive", "lowest": "most negative"}


def _functions() -> dict[str, Function]:
    functions = {name: Function(name) for name in QUANTITIES if name not in ("tension", "compression")}
    functions |= {
        f"max_{name}": Function(name, pick="size") for name in ("tension", "compression", "shear_flow")
    }
    picks: dict[str, Pick] = {"max": "size", "highest": "highest", "lowest": "lowest"}
    for name, quantity in QUANTITIES.items():
        if quantity.field or name in ("normal_stress", "shear_flow", "fastener_spacing"):
            functions[f"{name}_left"] = Function(name, side="left")
            functions[f"{name}_right"] = Function(name, side="right")
        if quantity.field is None:
            continue
        for prefix, pick in picks.items():
            functions[f"{prefix}_{name}"] = Function(name, pick=pick)
            functions[f"{prefix}_{name}_position"] = Function(name, pick=pick, position=True)
    return functions


FUNCTIONS = _functions()

_OTHER_WORDS = {
    "max(imum|imal)?|largest|peak": "max",
    "min(imum)?|smallest": "lowest",
    "displacement|sag|defl|delta": "deflection",
    "rotation|theta": "slope",
    "bending_moment": "moment",
    "shear_force": "shear",
    "(bending|flexural)_stress|sigma": "stress",
    "tau": "shear_stress",
    "tensile_stress": "tension",
    "compressive_stress": "compression",
    "(second_)?moment_of_(inertia|area)|second_moment": "inertia",
    "location": "position",
    "(nail|bolt|screw)_spacing": "fastener_spacing",
}


def nearest_functions(name: str) -> list[str]:
    """Up to three names that may have been meant, the likeliest first."""
    typed = re.sub("(?<=[a-z])(?=[A-Z])", "_", name).lower()
    for pattern, word in _OTHER_WORDS.items():
        typed = re.sub(f"(?<![a-z])({pattern})(?![a-z])", word, typed)
    same_words = [each for each in FUNCTIONS if sorted(each.split("_")) == sorted(typed.split("_"))]
    return same_words or get_close_matches(typed, FUNCTIONS, n=3, cutoff=0.7)
