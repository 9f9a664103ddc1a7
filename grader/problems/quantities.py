"""The quantities that an `ask` can name: their dimensions, their direction words and their names in prose."""

from dataclasses import dataclass
from typing import Literal

from grader.mechanics.queries import Field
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
    "stress": Quantity("bending stress", 1, -2, field="stress"),
    "shear_stress": Quantity("shear stress", 1, -2, field="shear_stress"),
    "reaction": Quantity("vertical reaction", 1, 0, sense="vertical", component="vertical"),
    "horizontal_reaction": Quantity("horizontal reaction", 1, 0, sense="horizontal", component="horizontal"),
    "reaction_moment": Quantity("reaction moment", 1, 1, sense="rotation", component="moment"),
    "indeterminacy": Quantity("degree of static indeterminacy", 0, 0),
}


@dataclass(frozen=True)
class Function:
    """One name that may be called in an `ask`, such as `slope_left` or `max_moment_position`."""

    quantity: str
    side: Literal["left", "right"] | None = None
    pick: Literal["size", "highest", "lowest"] | None = None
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
        if is_curve:
            return "elastic curve" if self.quantity == "deflection" else f"equation of the {words}"
        relation = f"just {self.side} of" if self.side else "at"
        return f"{words} {relation} {places[0]}" if places else words


_PICK_WORDS = {"size": "maximum", "highest": "most positive", "lowest": "most negative"}


def _functions() -> dict[str, Function]:
    functions = {name: Function(name) for name in QUANTITIES}
    picks: dict[str, Literal["size", "highest", "lowest"]] = {
        "max": "size",
        "highest": "highest",
        "lowest": "lowest",
    }
    for name, quantity in QUANTITIES.items():
        if quantity.field is None:
            continue
        functions[f"{name}_left"] = Function(name, side="left")
        functions[f"{name}_right"] = Function(name, side="right")
        for prefix, pick in picks.items():
            functions[f"{prefix}_{name}"] = Function(name, pick=pick)
            functions[f"{prefix}_{name}_position"] = Function(name, pick=pick, position=True)
    return functions


FUNCTIONS = _functions()
