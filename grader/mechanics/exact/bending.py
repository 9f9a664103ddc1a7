"""One segment integrated in closed form, from the state at its start."""

from dataclasses import dataclass, replace

from grader.mechanics.exact.algebra import Value
from grader.mechanics.exact.calculus import NoClosedFormError, finite_part, integral
from grader.mechanics.exact.fitting import fitted
from grader.mechanics.structure import StructureError


@dataclass(frozen=True)
class Integrals:
    """Of one function from the segment's start: as functions, and at the segment's end."""

    once: Value
    twice: Value
    once_at_end: Value
    twice_at_end: Value
    is_exact: bool = True
    """False where a fitted polynomial stood in for the function."""


@dataclass(frozen=True)
class Bending:
    load: Integrals
    """The shear and the moment that the distributed load adds."""
    by_moment: Integrals
    """The slope and the deflection that a unit moment at the start adds."""
    by_shear: Integrals
    by_load: Integrals

    @property
    def is_exact(self) -> bool:
        return all(each.is_exact for each in (self.load, self.by_moment, self.by_shear, self.by_load))


def bend(length: Value, rigidity: Value, load: Value) -> Bending:
    algebra = length.algebra
    try:
        loading = integrate_twice(load, length)
        moments = (algebra.one, algebra.x, loading.twice)
        return Bending(loading, *(integrate_twice(moment / rigidity, length) for moment in moments))
    except NoClosedFormError:
        raise StructureError(
            "a load or an EI varies in a way that cannot be integrated. "
            "Give numbers to the symbols that shape it, or write it as polynomials, sines and cosines."
        ) from None


def integrate_twice(function: Value, length: Value) -> Integrals:
    if not function:
        return Integrals(function, function, function, function)
    x = length.algebra.x
    try:
        once = integral(function, length)
        # By parts, so that a logarithm in the first integral need not be integrated itself.
        twice = integral(once, length) if once.is_polynomial() else x * once - integral(x * function, length)
    except NoClosedFormError:
        return replace(integrate_twice(fitted(function, length), length), is_exact=False)
    return Integrals(once, twice, finite_part(once, length), finite_part(twice, length))
