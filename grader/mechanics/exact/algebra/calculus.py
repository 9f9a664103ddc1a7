"""Derivatives, integrals and limits of exact functions of the coordinate."""

from math import factorial

from grader.mechanics.exact.algebra.functions import apply, at, logarithm, root, substitute
from grader.mechanics.exact.algebra.signs import sign
from grader.mechanics.exact.algebra.values import COORDINATE, Atom, Value
from grader.mechanics.structure import StructureError


class NoClosedFormError(StructureError):
    """The function is not of a kind that is integrated, or differentiated, here."""

    def __init__(self) -> None:
        super().__init__(
            "a load or an EI varies in a way that cannot be integrated. "
            "Give numbers to the symbols that shape it, or write it as polynomials, sines and cosines."
        )


def derivative(function: Value) -> Value:
    algebra = function.algebra
    chain = (function.partial(index) * _atom_derivative(function, index) for index in function.atoms_of())
    return function.partial() + algebra.sum(chain)


def _atom_derivative(function: Value, index: int) -> Value:
    algebra = function.algebra
    atom, itself = algebra.atoms[index], algebra.generator(index)
    inner = atom.args[0]
    match atom.name:
        case "sin":
            outer = apply("cos", atom.args)
        case "cos":
            outer = -apply("sin", atom.args)
        case "exp":
            outer = itself
        case "ln":
            outer = inner**-1
        case "atan":
            outer = (inner**2 + 1) ** -1
        case "root":
            outer = itself / inner / atom.order
        case "sinh" | "cosh":
            outer = apply("cosh" if atom.name == "sinh" else "sinh", atom.args)
        case "power":
            return itself * derivative(atom.args[1] * logarithm(inner))
        case _:
            raise NoClosedFormError
    return outer * derivative(inner)


def finite_part(function: Value, position: Value) -> Value:
    """The value at a position, leaving out any terms that are infinite there.

    Where EI falls to zero, the shares of a deflection may each be infinite though their sum is not.
    Finite parts add up to that sum.
    """
    try:
        return at(function, position)
    except ZeroDivisionError:
        function = function.replace(dict.fromkeys(_singular_atoms(function, position), function.algebra.zero))
    order = _pole_order(function, position)
    function *= (function.algebra.x - position) ** order
    for _ in range(order):
        function = derivative(function)
    return at(function, position) / factorial(order)


def limit(function: Value, position: Value) -> Value | None:
    """The limit of a function at a position; None where it grows without bound."""
    try:
        return at(function, position)
    except ZeroDivisionError:
        singular = _singular_atoms(function, position)
    logarithms = [index for index in singular if function.algebra.atoms[index].name == "ln"]
    if _pole_order(function, position) or any(finite_part(function.partial(i), position) for i in logarithms):
        return None
    return finite_part(function, position)


def _singular_atoms(function: Value, position: Value) -> list[int]:
    atoms = {index: function.algebra.atoms[index] for index in function.atoms_of()}
    return [i for i, atom in atoms.items() if atom.name in ("ln", "root") and not at(atom.args[0], position)]


def _pole_order(function: Value, position: Value) -> int:
    order, bottom = 0, function.denominator
    while not at(bottom, position):
        order, bottom = order + 1, derivative(bottom)
    return order


def integral(function: Value, length: Value) -> Value:
    """The integral from zero to the coordinate, which goes no further than `length`."""
    if function.is_polynomial():
        return function.polynomial_integral()
    found = _antiderivative(function, length)
    return found - finite_part(found, function.algebra.zero)


def _antiderivative(function: Value, length: Value) -> Value:
    algebra, inner = function.algebra, function.atoms_of()
    if not inner:
        return _of_rational(function, length)
    index = inner[-1]
    if algebra.atoms[index].name == "root" and len(inner) == 1:
        return _under_root(function, index, length)
    if algebra.atoms[index].name == "exp":
        return _of_exponentials(function, index, length)
    if index in function.denominator.generators() or len(function.coefficients(index)) != 2:
        raise NoClosedFormError
    rest, factor = function.coefficients(index)
    return _by_parts(factor, index, length) + _antiderivative(rest, length)


def _of_exponentials(function: Value, index: int, length: Value) -> Value:
    """Integrates whole powers of an exponential, such as the 1/EI of an exponential taper."""
    algebra = function.algebra
    below = len(function.denominator.coefficients(index)) - 1
    cleared = function * algebra.generator(index) ** below
    if index in cleared.denominator.generators():
        raise NoClosedFormError
    total = algebra.zero
    for exponent, factor in enumerate(cleared.coefficients(index), -below):
        if exponent and factor:
            atom = Atom(name="exp", args=(algebra.atoms[index].args[0] * exponent,))
            total += _by_parts(factor, algebra.index(atom), length)
        elif factor:
            total += _antiderivative(factor, length)
    return total


def _by_parts(factor: Value, index: int, length: Value) -> Value:
    algebra = factor.algebra
    atom, itself = algebra.atoms[index], algebra.generator(index)
    if not factor.is_polynomial():
        raise NoClosedFormError
    if atom.name in ("ln", "atan"):
        whole = factor.polynomial_integral()
        return whole * itself - _antiderivative(whole * derivative(itself), length)
    rate = derivative(atom.args[0])
    if atom.name == "power" and not (rate.varies() or atom.args[1].varies()):
        return _times_power(factor, itself, *atom.args)
    if atom.name not in ("sin", "cos", "exp") or rate.varies():
        raise NoClosedFormError
    total = algebra.zero
    while factor:
        itself = derivative(itself) / rate**2 * (1 if atom.name == "exp" else -1)
        total, factor = total + factor * itself, -factor.partial()
    return total


def _times_power(factor: Value, power: Value, base: Value, exponent: Value) -> Value:
    """Integrates a polynomial times a symbolic power of something linear, such as (x/L)^n."""
    total = factor.algebra.zero
    while factor:
        exponent += 1
        power *= base / base.partial() / exponent
        total, factor = total + factor * power, -factor.partial()
    return total


def _under_root(function: Value, index: int, length: Value) -> Value:
    """Integrates by making a root of something linear the variable, which leaves a rational function."""
    algebra = function.algebra
    atom, radical = algebra.atoms[index], algebra.generator(index)
    if not atom.args[0].is_polynomial() or len(atom.args[0].coefficients()) != 2:
        raise NoClosedFormError
    offset, rate = atom.args[0].coefficients()
    position = (algebra.x**atom.order - offset) / rate
    rational = function.replace({COORDINATE: position, index: algebra.x}) * position.partial()
    found = _of_rational(rational, at(radical, length / 2) * 2)
    return substitute(found, {COORDINATE: radical})


def _of_rational(function: Value, length: Value) -> Value:
    """Integrates by partial fractions: any linear factors, and at most one quadratic."""
    total = function.algebra.zero
    for factor, _ in function.denominator.factors()[1]:
        if len(factor.coefficients()) == 2:
            function, found = _remove_pole(function, factor, length)
            total += found
    if function.is_polynomial():
        return total + function.polynomial_integral()
    return total + _over_quadratic(function)


def _remove_pole(function: Value, factor: Value, length: Value) -> tuple[Value, Value]:
    """The function without its pole at the zero of `factor`, and the antiderivative of what was removed."""
    algebra = function.algebra
    offset, rate = factor.coefficients()
    pole, found = -offset / rate, algebra.zero
    distance = algebra.x - pole
    for order in range(_pole_order(function, pole), 0, -1):
        residue = at(function * distance**order, pole)
        function -= residue / distance**order
        if order > 1:
            found -= residue / distance ** (order - 1) / (order - 1)
        else:
            # A ratio of two distances from the pole is positive and has no dimension.
            found += residue * logarithm(distance / (-pole or length))
    return function, found


def _over_quadratic(function: Value) -> Value:
    algebra, bottom = function.algebra, function.denominator
    if len(bottom.coefficients()) != 3:
        raise NoClosedFormError
    c, b, a = bottom.coefficients()
    if sign(a * c * 4 - b**2) != 1:
        raise NoClosedFormError
    quotient, remainder = algebra.zero, function.numerator
    while len(coefficients := remainder.coefficients()) > 2:
        step = coefficients[-1] / a * algebra.x ** (len(coefficients) - 3)
        quotient, remainder = quotient + step, remainder - step * bottom
    constant, linear = (*coefficients, algebra.zero)[:2]
    width = root(a * c * 4 - b**2, 2)
    angle = apply("atan", ((algebra.x * a * 2 + b) / width,))
    turning = (constant * 2 - linear * b / a) / width * angle
    return quotient.polynomial_integral() + linear / a / 2 * logarithm(bottom / c) + turning
