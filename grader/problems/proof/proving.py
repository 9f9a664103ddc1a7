"""Proving a problem's keys: the exact solver's solution is taken as a claim, and SymPy checks it."""

import _thread
import signal
import threading
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass

import sympy

from grader.errors import InputError
from grader.mechanics.exact.algebra.textbook import textbook
from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.exact.solver import ExactSolution
from grader.mechanics.queries import Field, Reaction
from grader.mechanics.structure import Structure
from grader.notation.symbolic.to_sympy import exactly_in_si, has_long_number, is_rounded, symbol
from grader.notation.tree import ONE, Expr
from grader.problems.keys import keys_for
from grader.problems.problem import Part, Problem
from grader.problems.proof.conditions import CheckedSolution, ClaimedSegment, ClaimedSolution, smooth
from grader.problems.proof.deciding import Decider, Refuted, Unproved, X
from grader.problems.proof.deriving import curve_of, values_of
from grader.problems.question import Choice, Key
from grader.problems.solving import Solved, solve

SECONDS = 20.0
"""Of processor time, for one problem."""

_MOVEMENTS: tuple[Field, ...] = ("deflection", "horizontal_deflection", "twist")
_OPTION_TOLERANCE = sympy.Rational(1, 100)
_KEY_FOLLOWS = "the key follows from the solution"


@dataclass(frozen=True)
class Proof:
    proved: bool | None
    """None where no proof was attempted or finished."""
    detail: str = ""


def prove_problem(problem: Problem, seconds: float = SECONDS) -> dict[str, Proof]:
    """The proof of each part, by its id. Call it from the main thread, which alone can be interrupted."""
    solved = solve(problem)
    if solved.structure is None or solved.solution is None:
        return {part.id: Proof(None, "there is no beam") for part in problem.parts}
    if not solved.solution.fields.equations.is_exact:
        return {part.id: Proof(None, "the curve has no closed form") for part in problem.parts}
    return prove_claim(
        problem, claimed_solution(solved.structure, solved.solution), keys_for(problem), seconds
    )


def claimed_solution(structure: Structure, solution: ExactSolution) -> ClaimedSolution:
    """The solver's curves and reactions, copied into SymPy. Nothing else is taken from it."""

    def copied(value: Value) -> sympy.Expr:
        return exactly_in_si(textbook(value))

    fields, members, reactions = solution.fields, [], {}
    for index, member in enumerate(structure.members):
        members.append(
            [
                ClaimedSegment(
                    copied(segment.start),
                    copied(segment.end),
                    *(copied(fields.function(field, index, number)) for field in _MOVEMENTS),
                )
                for number, segment in enumerate(fields.segmentations[index].segments)
            ]
        )
        for support in member.supports:
            for query in (Reaction(index, support.at, way) for way in ("vertical", "moment", "horizontal")):
                with suppress(InputError):  # Rigid members may leave a reaction undetermined.
                    reactions[query] = copied(fields.reaction(query))
    return ClaimedSolution(members, reactions)


def prove_claim(
    problem: Problem, claimed: ClaimedSolution, keys: Mapping[str, Key], seconds: float = SECONDS
) -> dict[str, Proof]:
    """The proof of each part. A fault in the solution counts against all; one in a key, against its own."""
    solved, proofs = solve(problem), {}
    assert solved.structure is not None
    rest = Proof(None, f"not finished in {seconds:g} s")
    try:
        with _time_limit(seconds):
            decider = Decider(list(map(exactly_in_si, solved.domain.assume)), solved.domain.typical())
            solution = CheckedSolution(solved.structure, claimed, decider)
            _check_unknown(problem, solved, solution)
            for part in problem.parts:
                try:
                    _check_key(part, keys[part.id], solved, solution)
                    proofs[part.id] = Proof(True)
                except _FAILURES as failure:
                    proofs[part.id] = _failed(failure)
    except _FAILURES as failure:
        rest = _failed(failure)
    except _OutOfTime:
        pass
    return {part.id: proofs.get(part.id, rest) for part in problem.parts}


_FAILURES = (Refuted, Unproved, NotImplementedError, sympy.polys.polyerrors.BasePolynomialError)


def _failed(failure: Exception) -> Proof:
    if isinstance(failure, Refuted):
        return Proof(False, f"this does not hold: {failure}")
    return Proof(None, f"not decided: {failure}" if isinstance(failure, Unproved) else "beyond SymPy")


def _check_unknown(problem: Problem, solved: Solved, solution: CheckedSolution) -> None:
    if problem.search is None:
        return
    if problem.design and problem.design.has_stages:
        raise Unproved("the unknown is chosen among limits, or rounded")
    residuals = values_of(solved.fill(problem.search.residual), solution)
    try:
        _require_one(solution.decider, sympy.S.Zero, residuals, "the condition under 'find'")
    except Refuted:
        if has_long_number(solved.known[problem.search.unknown]):
            raise Unproved("the unknown is a root in decimals") from None
        raise


def _check_key(part: Part, key: Key, solved: Solved, solution: CheckedSolution) -> None:
    decider = solution.decider
    if part.rounding or part.case:
        raise Unproved("a rounded key" if part.rounding else "a part with its own 'find'")
    if key.value is not None and part.ask and part.span:
        _check_curve(part, key.value, solved, solution)
    elif key.value is not None and part.ask:
        exact = values_of(solved.fill(part.ask), solution)
        for value in (key.value, *key.alternatives):
            _require_one(decider, exactly_in_si(value), exact, _KEY_FOLLOWS, is_rounded(value))
    elif (choices := getattr(part, "choices", ())) and not any(each.shape for each in choices):
        if _right_letters(part, choices, solved, solution) != [key.text]:
            raise Refuted(_KEY_FOLLOWS)
    else:
        raise Unproved("a key that is not a formula")


def _require_one(
    decider: Decider, value: sympy.Expr, exact: Sequence[sympy.Expr], what: str, in_decimals: bool = False
) -> None:
    """The value is one of those that tie."""
    failure: type[Exception] = Refuted
    for each in exact:
        try:
            if in_decimals:
                return decider.require_rounding(value, each, what)
            return decider.require_zero(value - each, what)
        except Unproved:
            failure = Unproved
        except Refuted:
            continue
    raise failure(what)


def _check_curve(part: Part, key: Expr, solved: Solved, solution: CheckedSolution) -> None:
    assert part.ask and part.span and part.context.variable
    span, variable, decider = solved.fill(part.span), part.context.variable, solution.decider
    scale = exactly_in_si(variable.unit or ONE) * (-1 if span.leftward else 1)
    for start, length, exact in curve_of(solved.fill(part.ask), span.member, span.start, span.end, solution):
        coordinate = (start + X * length - exactly_in_si(span.origin)) / scale
        piece = smooth(exactly_in_si(key), {symbol(variable.name): coordinate}, sympy.S.One, decider)
        exact = smooth(exact, {X: X * length}, sympy.S.One, decider)
        _require_one(decider, piece, [exact], _KEY_FOLLOWS, is_rounded(key))


def _right_letters(
    part: Part, choices: Sequence[Choice], solved: Solved, solution: CheckedSolution
) -> list[str]:
    order, zero = solution.decider.order, sympy.S.Zero
    if part.claims:
        margins = (values_of(solved.fill(claim.margin), solution)[0] for claim in part.claims)
        truths = tuple(order(margin, zero) > 0 for margin in margins)
        return [choice.letter for choice in choices if choice.truths == truths]
    assert part.ask
    exact = values_of(solved.fill(part.ask), solution)
    offered = {each.letter: exactly_in_si(solved.fill(each.value)) for each in choices if each.value}
    return [
        letter
        for letter, value in offered.items()
        if any(order((_OPTION_TOLERANCE * each) ** 2, (value - each) ** 2) >= 0 for each in exact)
    ]


class _OutOfTime(BaseException):
    """Not an Exception, which SymPy would catch in places."""


@contextmanager
def _time_limit(seconds: float) -> Iterator[None]:
    """Interrupts the main thread from another, since Windows has no alarm signal."""
    deadline, finished = time.process_time() + seconds, threading.Event()

    def interrupt(*_: object) -> None:
        if not finished.is_set():
            raise _OutOfTime

    def watch() -> None:
        while not finished.wait(min(seconds, 0.1)):
            if time.process_time() > deadline:
                _thread.interrupt_main(signal.SIGABRT)

    previous = signal.signal(signal.SIGABRT, interrupt)
    watcher = threading.Thread(target=watch, daemon=True)
    try:
        watcher.start()
        yield
    finally:
        finished.set()
        watcher.join()
        signal.signal(signal.SIGABRT, previous)
