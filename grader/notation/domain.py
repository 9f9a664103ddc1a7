"""The values that a problem's symbols may take."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from graphlib import CycleError, TopologicalSorter
from typing import Literal, TypeAlias

import numpy as np

from grader.errors import InputError
from grader.notation import sampling
from grader.notation.evaluate import evaluate, magnitude
from grader.notation.printing.plain import plain
from grader.notation.sampling import Array
from grader.notation.tree import Expr, substitute, symbols_in

Sign: TypeAlias = Literal[-1, 0, 1] | None

_SIGN_POINTS = 128
_NOISE = 1e-12
"""A value below this share of its own terms is rounding error."""
_REMEMBERED_SIGNS = 4096


@dataclass(frozen=True, eq=False)
class Domain:
    """Free symbols, givens and assumptions. Faults raise InputError on first use; `points(1)` checks."""

    free: tuple[str, ...]
    """Symbols that may take any positive value."""
    given: Mapping[str, Expr] = field(default_factory=dict)
    """Symbols with values, which may use the free symbols and each other."""
    assume: tuple[Expr, ...] = ()
    """Expressions that are positive."""

    def resolve(self, expr: Expr) -> Expr:
        """The expression in free symbols only."""
        return substitute(expr, self._resolved) if self.given else expr

    def with_numbers(self, numbers: Mapping[str, Expr]) -> "Domain":
        """The domain with other values for some givens. What these leave alone is not worked out again."""
        domain = Domain(self.free, {**self.given, **numbers}, self.assume)
        sizes = {name: size for name, value in numbers.items() if (size := _size(value)) is not None}
        if self._has_plain_numbers and len(sizes) == len(numbers):
            known = {"_resolved": domain.given, "constants": {**self.constants, **sizes}}
            vars(domain).update(known if self.assume else {**known, "_typical": {**self._typical, **sizes}})
        return domain

    def points(self, count: int, wide: bool = False) -> dict[str, Array]:
        """Fixed, read-only values of every symbol, in SI: near 1, or spread over many decades."""
        if (count, wide) not in self._points:
            self._points[count, wide] = self._named(sampling.sample(self.free, self._positive, count, wide))
        return dict(self._points[count, wide])

    @cached_property
    def constants(self) -> Mapping[str, float]:
        """The givens that use no free symbol, in SI. They evaluate far faster as floats than as arrays."""
        resolved = self._resolved.items()
        return {name: evaluate(value, {}) for name, value in resolved if not symbols_in(value)}

    def typical(self) -> dict[str, float]:
        """One well-proportioned point."""
        return dict(self._typical)

    def sign(self, expr: Expr) -> Sign:
        """The expression's sign; None where it is not the same throughout the domain."""
        try:
            return self._signs[expr]
        except KeyError:
            if len(self._signs) >= _REMEMBERED_SIGNS:
                self._signs.clear()
            sign = self._signs[expr] = self._find_sign(self.resolve(expr))
            return sign

    def _find_sign(self, expr: Expr) -> Sign:
        values = self._probes if symbols_in(expr) else {}
        value = np.atleast_1d(evaluate(expr, values))
        with np.errstate(invalid="ignore"):
            signs = np.sign(value) * (np.abs(value) > _NOISE * magnitude(expr, values))
        moderate, extreme = signs[:_SIGN_POINTS], signs[_SIGN_POINTS:]
        # At extreme points a value may be lost to rounding or overflow: only an opposite sign counts.
        if not np.isfinite(value[0]) or (moderate != moderate[0]).any():
            return None
        if ((np.abs(extreme) == 1) & (extreme != moderate[0])).any():
            return None
        return 1 if moderate[0] > 0 else -1 if moderate[0] < 0 else 0

    def _named(self, sample: Array) -> dict[str, Array]:
        free = dict(zip(self.free, sample, strict=True))
        given = np.empty((len(self._resolved), sample.shape[1]))
        for row, (name, value) in enumerate(self._resolved.items()):
            given[row] = self.constants[name] if name in self.constants else evaluate(value, free)
        given.flags.writeable = False
        return free | dict(zip(self._resolved, given, strict=True))

    @cached_property
    def _has_plain_numbers(self) -> bool:
        return not any(map(symbols_in, self.given.values()))

    @cached_property
    def _resolved(self) -> dict[str, Expr]:
        uses = {name: symbols_in(value) & self.given.keys() for name, value in self.given.items()}
        if not any(uses.values()):
            return dict(self.given)
        resolved: dict[str, Expr] = {}
        try:
            for name in TopologicalSorter(uses).static_order():
                resolved[name] = substitute(self.given[name], resolved)
        except CycleError as error:
            circle = ", ".join(sorted(set(error.args[1])))
            raise InputError(
                f"The value of {circle} is given in terms of itself. Break the circle."
            ) from None
        return resolved

    @cached_property
    def _positive(self) -> tuple[Expr, ...]:
        """The assumptions that restrict the free symbols; the others are checked here, once."""
        restricting = []
        for assumption in self.assume:
            expr = self.resolve(assumption)
            if symbols_in(expr):
                restricting.append(expr)
            elif self._find_sign(expr) != 1:
                raise InputError(
                    f"The given values break the assumption that {plain(assumption)} is positive."
                )
        return tuple(restricting)

    @cached_property
    def _typical(self) -> dict[str, float]:
        if not (self._positive or self.free):
            return dict(self.constants)
        sample = sampling.sample(self.free, self._positive, _SIGN_POINTS, False)
        centre = sampling.centre(self.free, self._positive, sample)
        return {name: float(value[0]) for name, value in self._named(centre[:, None]).items()}

    @cached_property
    def _probes(self) -> dict[str, Array]:
        samples = [sampling.sample(self.free, self._positive, _SIGN_POINTS, wide) for wide in (False, True)]
        if self._positive:
            samples.append(sampling.edges(self.free, self._positive, _SIGN_POINTS))
        return dict(zip(self.free, np.hstack(samples), strict=True))

    @cached_property
    def _points(self) -> dict[tuple[int, bool], dict[str, Array]]:
        return {}

    @cached_property
    def _signs(self) -> dict[Expr, Sign]:
        return {}


@lru_cache(maxsize=8192)
def _size(value: Expr) -> float | None:
    """A number in SI; None for a formula."""
    return None if symbols_in(value) else float(evaluate(value, {}))
