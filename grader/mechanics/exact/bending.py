"""One segment integrated in closed form, from the state at its start."""

from contextlib import suppress
from dataclasses import dataclass, replace

from grader.mechanics.exact.algebra.calculus import NoClosedFormError, finite_part, integral
from grader.mechanics.exact.algebra.fitting import fitted
from grader.mechanics.exact.algebra.values import Value

_SPANS_TO_A_POINT = 20
"""A taper is slight if it would take more spans than this to thin to nothing."""


@dataclass(frozen=True)
class Integrals:
    """Two integrals of one function from the segment's start: as functions, and at the segment's end."""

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


def bend(length: Value, rigidity: Value, load: Value, span: Value) -> Bending:
    """Integrates a segment's load and curvature. `span` is the length of the whole member."""
    loading = integrate_twice(load, length)
    curvatures = [moment / rigidity for moment in (length.algebra.one, length.algebra.x, loading.twice)]
    if _tapers_slightly(rigidity, span):
        with suppress(NoClosedFormError):
            return Bending(loading, *(_by_fitting(curvature, length) for curvature in curvatures))
    return Bending(loading, *(integrate_twice(curvature, length) for curvature in curvatures))


def _tapers_slightly(rigidity: Value, span: Value) -> bool:
    """Whether EI varies so little that the closed form is a tiny difference of huge logarithms."""
    if not rigidity.varies():
        return False
    lines = [factor.coefficients() for factor, exponent in rigidity.factors()[1] if exponent > 0]
    to_a_point = [(line[0] / line[1] / span).as_fraction() for line in lines if len(line) == 2]
    return any(distance is not None and abs(distance) > _SPANS_TO_A_POINT for distance in to_a_point)


def _by_fitting(function: Value, length: Value) -> Integrals:
    return replace(integrate_twice(fitted(function, length), length), is_exact=False)


def integrate_once(function: Value, length: Value) -> Value:
    try:
        return integral(function, length)
    except NoClosedFormError:
        return integral(fitted(function, length), length)


def integrate_twice(function: Value, length: Value) -> Integrals:
    if not function:
        return Integrals(function, function, function, function)
    x = length.algebra.x
    try:
        once = integral(function, length)
        # By parts, so that a logarithm in the first integral need not be integrated itself.
        twice = integral(once, length) if once.is_polynomial() else x * once - integral(x * function, length)
    except NoClosedFormError:
        return _by_fitting(function, length)
    return Integrals(once, twice, finite_part(once, length), finite_part(twice, length))
