"""Names: the Greek alphabet, the letter and subscript of a symbol, and how functions are spelled."""

import re

from grader.notation.evaluate import FUNCTIONS

FUNCTION_SPELLINGS = {
    **{name: name for name in FUNCTIONS},
    **{f"arc{name}": f"a{name}" for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")},
    **{f"ar{name}": f"a{name}" for name in ("sinh", "cosh", "tanh")},
    # The logarithms of beam theory come from integrating 1/x, so they are natural.
    "log": "ln",
    "cosec": "csc",
    "cbrt": "cbrt",
}

SEVERAL_ARGUMENTS = frozenset(("min", "max"))

_LOWER = dict(
    zip(
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon "  # noqa: SIM905
        "phi chi psi omega".split(),
        "αβγδεζηθικλμνξπρστυφχψω",
        strict=True,
    )
)
_UNLIKE_LATIN = ("gamma", "delta", "theta", "lambda", "xi", "pi", "sigma", "phi", "psi", "omega")

GREEK = _LOWER | {name.title(): _LOWER[name].upper() for name in _UNLIKE_LATIN}
"""Letter by name."""

_GREEK_NAME = "|".join(sorted(GREEK, key=len, reverse=True))
_GREEK_START = re.compile(f"(?:{_GREEK_NAME})(?![a-z])")
_SUBSCRIPTED = re.compile(r"([^\W\d_]+)_?(\d+)|([^\W_]+)_(\w+)")
_TWO_SUBSCRIPTED = re.compile(r"([A-Z]_?\d+)([A-Z]_?\d+)")


def with_greek(name: str) -> str:
    """`theta_A` as `θ_A`, and `DeltaT` as `ΔT`."""
    start = _GREEK_START.match(name)
    return GREEK[start[0]] + name[start.end() :] if start else name


def name_parts(name: str) -> list[tuple[str, str]]:
    """Letters with their subscripts: one pair for `w0` or `I_AB`, two for `E1I1`."""
    if both := _TWO_SUBSCRIPTED.fullmatch(name):
        return name_parts(both[1]) + name_parts(both[2])
    name = with_greek(name)
    parts = _SUBSCRIPTED.fullmatch(name)
    return [(parts[1] or parts[3], parts[2] or parts[4])] if parts else [(name, "")]
