"""The exact solver against SymPy's Beam: every reaction and the elastic curve, with all caches cleared.

Our clock starts at the text of the problem file, and SymPy's at the building of its beam.

python -m benchmarks.solving
"""

import gc
import json
import math
import statistics
import time
from collections.abc import Callable
from functools import _lru_cache_wrapper
from typing import NamedTuple

import sympy
from sympy.core.cache import clear_cache
from sympy.physics.continuum_mechanics.beam import Beam

from grader.library.finding import parse_problem
from grader.notation.evaluate import evaluate
from grader.problems.solving import solve

ROUNDS = 3
AT = {"P": 3.0, "w": 2.0, "L": 1.5, "EI": 7.0, "x": 0.9}


class Case(NamedTuple):
    """Positions are in multiples of L. Each beam carries w all along and one force P."""

    length: int
    supports: dict[int, str]
    force_at: int
    hinge: int | None = None


def continuous(spans: int) -> Case:
    return Case(2 * spans, dict.fromkeys(range(0, 2 * spans + 1, 2), "roller"), 1)


CASES = {
    "cantilever": Case(1, {0: "fixed"}, 1),
    "overhang": Case(3, {0: "pin", 2: "roller"}, 3),
    "fixed-fixed": Case(3, {0: "fixed", 3: "fixed"}, 1),
    "hinge": Case(3, {0: "fixed", 3: "roller"}, 2, hinge=1),
    "5 spans": continuous(5),
    "20 spans": continuous(20),
}


def problem_text(case: Case) -> str:
    asks = [f"reaction({at}*L)" for at in case.supports]
    asks += [f"reaction_moment({at}*L)" for at, kind in case.supports.items() if kind == "fixed"]
    beam = {
        "length": f"{case.length}*L",
        "EI": "EI",
        "supports": [{"type": kind, "at": f"{at}*L"} for at, kind in case.supports.items()],
        "hinges": [f"{case.hinge}*L"] if case.hinge else [],
        "loads": [
            {"type": "distributed", "down": "w"},
            {"type": "force", "at": f"{case.force_at}*L", "down": "P"},
        ],
    }
    parts = [{"id": f"part{index}", "ask": ask} for index, ask in enumerate([*asks, "deflection(x)"])]
    symbols = ["P", "w", "L", "EI"]
    return json.dumps({"format": 1, "id": "beam", "symbols": symbols, "beam": beam, "parts": parts})


def ours(case: Case) -> tuple[float, float]:
    text = problem_text(case)
    for cached in gc.get_objects():
        if isinstance(cached, _lru_cache_wrapper) and cached.__module__.startswith("grader."):
            cached.cache_clear()
    started = time.process_time()
    problem = parse_problem(text)
    solved = solve(problem)
    *_, (curve,) = (solved.values(part) for part in problem.parts)
    return time.process_time() - started, float(evaluate(curve, AT))


def peer(case: Case) -> tuple[float, float]:
    force, load, span, rigidity = sympy.symbols("P w L EI", positive=True)
    clear_cache()
    started = time.process_time()
    beam = Beam(case.length * span, rigidity, 1)
    reactions = sympy.flatten([beam.apply_support(at * span, kind)] for at, kind in case.supports.items())
    if case.hinge:
        beam.apply_rotation_hinge(case.hinge * span)
    beam.apply_load(-load, 0, 0, end=case.length * span)
    beam.apply_load(-force, case.force_at * span, -1)
    beam.solve_for_reaction_loads(*reactions)
    curve = beam.deflection()
    seconds = time.process_time() - started
    return seconds, float(curve.subs({symbol: AT[symbol.name] for symbol in curve.free_symbols}))


def best(solver: Callable[[Case], tuple[float, float]], case: Case) -> tuple[float, float]:
    return min(solver(case) for _ in range(ROUNDS))


def run() -> None:
    print(f"{'exact solve':<18}{'grader':>10}{'SymPy':>10}{'ratio':>8}")
    ratios = []
    for name, case in CASES.items():
        (fast, our_value), (slow, peer_value) = best(ours, case), best(peer, case)
        if not math.isclose(our_value, peer_value, rel_tol=1e-9):
            raise SystemExit(f"The solvers disagree about the {name}: {our_value} and {peer_value}.")
        ratios.append(slow / fast)
        print(f"{name:<18}{1000 * fast:>7.1f} ms{1000 * slow:>7.0f} ms{slow / fast:>8.0f}")
    print(f"{'geometric mean':<38}{statistics.geometric_mean(ratios):>8.0f}")


if __name__ == "__main__":
    run()
