"""The expression tree that every formula becomes: a student's answer, an author's file, a solver's key."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from operator import attrgetter
from typing import Any, TypeAlias, TypeVar, dataclass_transform

_Class = TypeVar("_Class")


@dataclass_transform(frozen_default=True)
def record(cls: type[_Class]) -> type[_Class]:
    """A dataclass that only the type checker holds frozen: a frozen one takes three times as long to make."""
    return dataclass(slots=True, unsafe_hash="__hash__" not in vars(cls))(cls)


@record
class Num:
    value: Fraction = field(compare=False)
    numerator: int = field(init=False, repr=False)
    denominator: int = field(init=False, repr=False)
    """The value's own, kept at hand: every walk wants them, and a fraction is slow to give them."""

    def __init__(self, value: Fraction) -> None:
        self.value = value  # type: ignore[misc]
        self.numerator, self.denominator = value.as_integer_ratio()  # type: ignore[misc]

    def __hash__(self) -> int:
        return hash((self.numerator, self.denominator))


@record
class Sym:
    name: str


@record
class Unit:
    """A unit by its canonical spelling (`mm`, `kip`, `deg`); it evaluates to its size in SI."""

    name: str


@record
class Const:
    """`pi`, or `e`."""

    name: str


@record
class Neg:
    operand: Expr


@record
class Add:
    terms: tuple[Expr, ...]


@record
class Mul:
    factors: tuple[Expr, ...]


@record
class Div:
    top: Expr
    bottom: Expr


@record
class Pow:
    base: Expr
    exponent: Expr


@record
class Call:
    """A function (`sqrt`, `sin`, `abs`, `ln`, `min`), or in a problem file a quantity (`slope`)."""

    name: str
    args: tuple[Expr, ...]


@record
class Macaulay:
    """`<inner>^power`: zero where `inner` is negative, and `inner^power` from there on."""

    inner: Expr
    power: int


Expr: TypeAlias = Num | Sym | Unit | Const | Neg | Add | Mul | Div | Pow | Call | Macaulay

ZERO = Num(Fraction(0))
ONE = Num(Fraction(1))
PI = Const("pi")


def number(value: int | float | Fraction) -> Num:
    """A number as a tree. A float counts as the decimal it prints as, so 0.1 is exactly one tenth."""
    return Num(Fraction(repr(float(value))) if isinstance(value, float) else Fraction(value))


def add(*terms: Expr) -> Expr:
    kept = tuple(term for term in terms if term != ZERO)
    return Add(kept) if len(kept) > 1 else kept[0] if kept else ZERO


def neg(operand: Expr) -> Expr:
    if isinstance(operand, Neg):
        return operand.operand
    return ZERO if type(operand) is Num and not operand.numerator else Neg(operand)


def sub(left: Expr, right: Expr) -> Expr:
    return add(left, neg(right))


def mul(*factors: Expr) -> Expr:
    if ZERO in factors:
        return ZERO
    kept = tuple(factor for factor in factors if factor != ONE)
    return Mul(kept) if len(kept) > 1 else kept[0] if kept else ONE


def div(top: Expr, bottom: Expr) -> Expr:
    return top if bottom == ONE else Div(top, bottom)


def power(base: Expr, exponent: int | Fraction) -> Expr:
    return base if exponent == 1 else Pow(base, number(exponent))


def children(expr: Expr) -> tuple[Expr, ...]:
    of = _CHILDREN.get(type(expr))
    return of(expr) if of else ()


# A table, since a chain of `match` cases takes several times as long, and every walk comes through here.
_CHILDREN: Mapping[type, Callable[[Any], tuple[Expr, ...]]] = {
    Add: attrgetter("terms"),
    Mul: attrgetter("factors"),
    Call: attrgetter("args"),
    Div: attrgetter("top", "bottom"),
    Pow: attrgetter("base", "exponent"),
    Neg: lambda expr: (expr.operand,),
    Macaulay: lambda expr: (expr.inner,),
}


def map_children(expr: Expr, change: Callable[[Expr], Expr]) -> Expr:
    rebuild = _REBUILT.get(type(expr))
    return rebuild(expr, change) if rebuild else expr


_REBUILT: Mapping[type, Callable[[Any, Callable[[Expr], Expr]], Expr]] = {
    Add: lambda expr, change: Add(tuple(map(change, expr.terms))),
    Mul: lambda expr, change: Mul(tuple(map(change, expr.factors))),
    Call: lambda expr, change: Call(expr.name, tuple(map(change, expr.args))),
    Div: lambda expr, change: Div(change(expr.top), change(expr.bottom)),
    Pow: lambda expr, change: Pow(change(expr.base), change(expr.exponent)),
    Neg: lambda expr, change: Neg(change(expr.operand)),
    Macaulay: lambda expr, change: Macaulay(change(expr.inner), expr.power),
}


def walk(expr: Expr) -> Iterator[Expr]:
    pending = [expr]
    while pending:
        node = pending.pop()
        yield node
        if of := _CHILDREN.get(type(node)):
            pending += of(node)[::-1]


def has_node(expr: Expr, *kinds: type) -> bool:
    """Whether the tree has a node of any of these kinds."""
    nodes = [expr]
    for node in nodes:
        if type(node) in kinds:
            return True
        if type(node) in _CHILDREN:
            nodes += _CHILDREN[type(node)](node)
    return False


def symbols_in(expr: Expr) -> set[str]:
    return _names_in(expr, Sym)


def unit_names(expr: Expr) -> set[str]:
    return _names_in(expr, Unit)


def _names_in(expr: Expr, kind: type[Sym | Unit]) -> set[str]:
    names: set[str] = set()
    nodes: list[Any] = [expr]
    for node in nodes:
        if type(node) is kind:
            names.add(node.name)
        elif type(node) in _CHILDREN:
            nodes += _CHILDREN[type(node)](node)
    return names


def substitute(expr: Expr, values: Mapping[str, Expr]) -> Expr:
    if type(expr) is Sym:
        return values.get(expr.name, expr)
    if type(expr) is Mul:
        return Mul(tuple([substitute(factor, values) for factor in expr.factors]))
    rebuild = _REBUILT.get(type(expr))
    return rebuild(expr, lambda child: substitute(child, values)) if rebuild else expr


def to_data(expr: Expr) -> list[Any]:
    """The tree as nested lists, for JSON."""
    match expr:
        case Num(value):
            return ["Num", value.numerator, value.denominator]
        case Sym(name) | Unit(name) | Const(name):
            return [type(expr).__name__, name]
        case Call(name, args):
            return ["Call", name, *map(to_data, args)]
        case Macaulay(inner, order):
            return ["Macaulay", to_data(inner), order]
    return [type(expr).__name__, *map(to_data, children(expr))]


_FROM_DATA: dict[str, Callable[..., Expr]] = {
    "Num": lambda top, bottom: Num(Fraction(top, bottom)),
    "Sym": Sym,
    "Unit": Unit,
    "Const": Const,
    "Neg": lambda operand: Neg(from_data(operand)),
    "Add": lambda *terms: Add(tuple(map(from_data, terms))),
    "Mul": lambda *factors: Mul(tuple(map(from_data, factors))),
    "Div": lambda top, bottom: Div(from_data(top), from_data(bottom)),
    "Pow": lambda base, exponent: Pow(from_data(base), from_data(exponent)),
    "Call": lambda name, *args: Call(name, tuple(map(from_data, args))),
    "Macaulay": lambda inner, order: Macaulay(from_data(inner), order),
}


def from_data(data: list[Any]) -> Expr:
    return _FROM_DATA[data[0]](*data[1:])
