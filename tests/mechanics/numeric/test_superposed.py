import numpy as np
import pytest

from grader.library.finding import parse_problem
from grader.mechanics.numeric.solver import solve_numeric
from grader.mechanics.numeric.superposed import LoadCases


def propped(prop="", size="P"):
    return parse_problem(f"""
format: 1
id: propped
given: {{P: 40 kN, w: 5 kN/m, P0: 30 kN}}
beam:
  length: 6 m
  EI: 9000 kN*m^2
  supports: [{{type: fixed, at: 0}}, {{type: roller, at: 6 m{prop}}}]
  loads:
    - {{type: force, at: 2 m, down: {size}}}
    - {{type: distributed, from: 1 m, to: 6 m, down: [w, 2 kN/m]}}
parts:
  - {{id: prop, ask: reaction(6 m)}}
  - {{id: slope, ask: slope(3 m)}}
  - {{id: sag, ask: max_deflection()}}
  - {{id: energy, ask: strain_energy()}}
""")


@pytest.mark.parametrize(
    "problem",
    [propped(), propped(", settlement: 5 mm"), propped(", gap: 60 mm"), propped(size="P^2/P0")],
    ids=["plain", "settling", "with a gap", "not linear"],
)
@pytest.mark.parametrize(("force", "intensity"), [(61e3, 2e3), (500.0, 100.0), (-9e3, 45e3)])
def test_load_cases_give_the_solution_for_other_loads(problem, force, intensity):
    first = problem.domain.typical()
    values = {**first, "P": force, "w": intensity}
    added = LoadCases(problem.structure, solve_numeric(problem.structure, first), ["P", "w"]).solve(values)
    direct = solve_numeric(problem.structure, values)
    for part in problem.parts:
        assert added.answers(part.ask) == pytest.approx(direct.answers(part.ask), rel=1e-10)
    xs = np.linspace(0.1, 5.9, 9)
    assert added.sample("moment", 0, xs) == pytest.approx(direct.sample("moment", 0, xs), rel=1e-10)


@pytest.mark.parametrize("force", [61e3, -9e3])
def test_one_load_scales_its_peaks_and_keeps_their_places(force):
    problem = parse_problem("""
format: 1
id: span
given: {P: 40 kN}
beam:
  length: 6 m
  EI: 9000 kN*m^2
  supports: [{type: pin, at: 0}, {type: roller, at: 6 m}]
  loads: [{type: force, at: 4 m, down: P}]
parts:
  - {id: sag, ask: max_deflection()}
  - {id: where, ask: max_deflection_position()}
  - {id: highest, ask: highest_moment()}
""")
    added = LoadCases(problem.structure, solve_numeric(problem.structure, {"P": 40e3}), ["P"]).solve(
        {"P": force}
    )
    sag = -force * 2 * (6**2 - 2**2) ** 1.5 / (9 * 3**0.5 * 6 * 9e6)
    expected = [sag, (32 / 3) ** 0.5, max(force * 4 * 2 / 6, 0)]
    assert [added.answers(part.ask)[0] for part in problem.parts] == pytest.approx(expected, rel=1e-9)
