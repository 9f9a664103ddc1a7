"""The functions that may be typed, by every spelling."""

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
