"""The condition under `find`, design limits, and rounding, each with its wording."""

from collections.abc import Callable

from grader.english import series
from grader.errors import InputError
from grader.mechanics.queries import Search
from grader.notation.dimension import Dimension, has_units
from grader.notation.printing.pretty import pretty
from grader.notation.tree import ZERO, Call, Expr, Sym, sub, symbols_in
from grader.problems.design import Design, Rounding
from grader.problems.parse.asking.asks import AskReader
from grader.problems.parse.problem_file import FindEntry, Limits, PartEntry
from grader.problems.parse.scope import COMPARISON, Scope
from grader.problems.question import Claim

_NAMES = {"stress": "bending", "shear_stress": "shear", "shear": "shear force"}
_RELATIONS = {"<=": "at most", "≤": "at most", "<": "below", ">=": "at least", "≥": "at least", ">": "above"}
_ABOUT_A_QUANTITY = "the condition should be about a quantity at a position, such as deflection(C)."
NEEDS_NUMBERS = "needs numbers. Move each other symbol to 'given', with a value."


def read_find(entry: FindEntry, scope: Scope, new_reader: Callable[[], AskReader]) -> tuple[Search, Design]:
    with scope.document.at("find", "such_that"):
        if isinstance(entry.such_that, str) and not COMPARISON.search(entry.such_that):
            reader, limits = new_reader(), tuple[Claim, ...]()
            sides = entry.such_that.split("=")
            if len(sides) != 2:
                raise InputError("the condition should be one equation, such as 'deflection(C) = 0'.")
            left, right = (reader.read(side.strip()) for side in sides)
            reader.dimension(sub(left, right), entry.such_that)
            if reader.coordinate or not reader.calls:
                raise InputError(_ABOUT_A_QUANTITY)
            residual = reader.ask(sub(left, right))
            wording = f"{_words(left, sides[0], reader)} is {_words(right, sides[1], reader)}"
        else:
            limits = read_limits(entry.such_that, scope, new_reader)
            residual, wording = limits[0].margin, series([limit.text for limit in limits])
    dimension = scope.dimensions[entry.unknown] if scope.dimensions else None
    with scope.document.at("find"):
        design = Design(entry.unknown, wording, limits, read_rounding(entry, scope, dimension))
        if design.has_stages and len(scope.domain.free) > 1:
            raise InputError(f"rounding, or choosing among limits, {NEEDS_NUMBERS}")
    return Search(entry.unknown, residual, scope.bounds), design


def read_limits(entry: Limits, scope: Scope, new_reader: Callable[[], AskReader]) -> tuple[Claim, ...]:
    if isinstance(entry, dict):
        named = list(entry.items())
    else:
        texts = [entry] if isinstance(entry, str) else entry
        named = [("", each) for text in texts for each in text.split(" and ")]
    if not named:
        raise InputError("there are no limits here. Add one, such as 'max_stress() <= 10 MPa'.")
    return tuple(_limit(name, text, scope, new_reader()) for name, text in named)


def _limit(name: str, text: str, scope: Scope, reader: AskReader) -> Claim:
    pieces = [piece.strip() for piece in COMPARISON.split(text)]
    if len(pieces) != 3:
        raise InputError(
            f"'{text}' is not one limit. Write it like 'max_stress() <= 10 MPa'; "
            "inside [...] or {...}, put a limit with a comma in quotes."
        )
    left, right = reader.read(pieces[0]), reader.read(pieces[2])
    reader.dimension(sub(left, right), text)
    if reader.coordinate:
        raise InputError("a limit is about a value, not a curve. Name a position in place of x.")
    is_left_less = pieces[1][0] in "<≤"
    less, more = (left, right) if is_left_less else (right, left)
    texts = [pieces[0], pieces[2]]
    if _limits_size(less, more, scope, reader):
        texts[not is_left_less] = f"abs({texts[not is_left_less]})"
        less = Call("abs", (less,))
        left, right = (less, more) if is_left_less else (more, less)
    words = f"{_words(left, pieces[0], reader)} is {_RELATIONS[pieces[1]]} {_words(right, pieces[2], reader)}"
    quantity = next((function.quantity for function, _ in reader.calls.values()), "size")
    allowed, measured = next(
        (
            pair
            for pair in zip((right, left), texts, strict=True)
            if symbols_in(pair[0]).isdisjoint(reader.calls)
        ),
        (ZERO, ""),
    )
    return Claim(
        words,
        reader.ask(sub(more, less)),
        name or _NAMES.get(quantity, quantity.replace("_", " ")),
        allowed,
        measured,
        allows_equal=pieces[1] not in "<>",
    )


def _limits_size(less: Expr, more: Expr, scope: Scope, reader: AskReader) -> bool:
    """Whether a maximum or a movement is kept below a positive value. Its size is then what is meant."""
    if not (isinstance(less, Sym) and less.name in reader.calls) or symbols_in(more) & reader.calls.keys():
        return False
    function = reader.calls[less.name][0]
    is_signed = not (function.position or function.measures.is_size)
    is_about_size = function.pick == "size" or (function.pick is None and function.measures.rigidity > 0)
    return is_signed and is_about_size and scope.domain.sign(more) == 1


def _words(side: Expr, text: str, reader: AskReader) -> str:
    if call := reader.lone_call(side):
        return f"the {'' if isinstance(side, Sym) else 'size of the '}{reader.wording(call)}"
    return text.strip() if symbols_in(side) & reader.calls.keys() else pretty(side)


def read_rounding(entry: FindEntry | PartEntry, scope: Scope, dimension: Dimension | None) -> Rounding | None:
    text = entry.round_up or entry.round_down
    if text is None:
        return None
    if entry.round_up and entry.round_down:
        raise InputError("a value is rounded one way. Keep 'round_up' or 'round_down'.")
    what = f"'{'round_up' if entry.round_up else 'round_down'}'"
    if text.lower() in ("true", "yes"):
        raise InputError(f"{what} needs the step to round to, such as 1 in or 5 mm.")
    step = scope.formula(text, dimension, what)
    if symbols_in(step) or scope.domain.sign(step) != 1 or (has_units(step) and scope.dimensions is None):
        raise InputError(
            f"{what} should be a number above zero in the problem's units, such as 1 in or 5 mm."
        )
    return Rounding(step, is_up=bool(entry.round_up))
