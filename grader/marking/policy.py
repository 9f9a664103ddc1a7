"""What an assignment decides about marking."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from grader.notation.context import Signs, Tolerance
from grader.problems.problem import Part

_MISTAKES = {
    "follow_through": ("follows from an earlier slip", 0.9),
    "rounding": ("rounded too far", 0.75),
    "statics_only": ("follows by statics from a reaction that is far off", 0.5),
    "sign": ("wrong sign", 0.5),
    "unit": ("unit slip", 0.5),
    "wrong_rounding": ("not rounded as asked", 0.5),
    "other_limit": ("a limit that does not govern", 0.25),
    "missing_load": ("a load left out", 0.25),
    "overhang_as_cantilever": ("an overhang taken as a cantilever", 0.25),
    "overhang_rotation_only": ("only the rotation of an overhang", 0.25),
    "straight_end_left_out": ("a straight end left out", 0.25),
    "rigid_member": ("a member taken as rigid", 0.25),
    "wrong_centroid": ("a wrong centroid", 0.25),
    "tangential_deviation": ("measured from the tangent", 0.25),
    "reversed_load": ("a load reversed", 0.25),
    "overhang_ignored": ("an overhang ignored", 0.25),
    "parallel_axis": ("the parallel-axis terms left out or misplaced", 0.25),
    "wrong_fibre": ("the wrong fibre", 0.25),
    "wrong_first_moment": ("Q of the wrong area", 0.25),
    "wrong_width": ("the wrong width", 0.25),
    "fastener_rows": ("the wrong number of rows of fasteners", 0.25),
    "modular_ratio": ("the modular ratio left out", 0.25),
    # In those above, the other terms or steps are right. These are answers to another beam.
    "wrong_load_shape": ("wrong shape of load", 0.0),
    "wrong_support": ("a support or hinge misread", 0.0),
    "simple_spans": ("a continuous beam taken as simple spans", 0.0),
    "wrong_stiffness": ("wrong section or stiffness", 0.0),
    # These can be had with little or none of the analysis.
    "wrong_table_case": ("the wrong table case or span", 0.0),
    "midspan_as_maximum": ("midspan taken for the maximum", 0.0),
    "centroid_at_mid_depth": ("the centroid at mid-depth", 0.0),
    "average_shear": ("V/A for VQ/(It)", 0.0),
    "shape_fails_limit": ("a shape that fails a limit", 0.0),
    "shape_too_heavy": ("a heavier shape than is needed", 0.0),
    # As for a formula with no EI, which has the wrong dimensions.
    "rigidity_left_off": ("EI left off", 0.0),
    # Any scribble can have the wrong dimensions or break a condition, so these show no sound work.
    "dimension": ("wrong dimensions", 0.0),
    "boundary_condition": ("breaks a support or continuity condition", 0.0),
    "other_quantity": ("another quantity or point", 0.0),
    "printed_erratum": ("the answer in our copy of the source", 0.0),
}

DIAGNOSIS_NAMES: Mapping[str, str] = {code: name for code, (name, _) in _MISTAKES.items()}
DEFAULT_CREDIT: Mapping[str, float] = {code: credit for code, (_, credit) in _MISTAKES.items()}


@dataclass(frozen=True)
class Policy:
    tolerance: Tolerance = field(default_factory=Tolerance)
    """A part's own tolerance overrides this."""
    credit: Mapping[str, float] = field(default_factory=lambda: DEFAULT_CREDIT, hash=False)
    """By diagnosis, from 0 to 1."""
    signs: Signs = "up"
    require_units: bool = False
    decimal_comma: bool = False
    require_numbers: bool = False
    """Where the key is a number, a formula in the givens is not an answer."""
    counterclockwise_shear: bool = False
    """In diagrams, a positive shear turns a length of beam counterclockwise."""
    tension_side: bool = False
    """Moment diagrams are drawn on the tension side: sagging below the axis."""


DEFAULT_POLICY = Policy()


CONVENTIONS: Mapping[Signs, str] = {
    "up": "Upward and counterclockwise are positive.",
    "down": "Deflections are positive downward and slopes clockwise; reactions upward and counterclockwise.",
    "size": "Only the size of an answer counts, not its sign.",
}

# A slope is dv/dx, so it changes sign with the deflection.
_REVERSED = ("deflection", "strong_deflection", "weak_deflection", "slope")


def is_reversed(part: Part, signs: Signs) -> bool:
    """Whether the student's positive sense is opposite to the bank's."""
    return signs == "down" and part.quantity in _REVERSED
