"""A solution in stages: one limit at a time, then rounding, and then each part's own `find`.

Each stage is a plain problem (see `problems/cases.py`). Steps that an earlier stage has shown are left out.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

from grader.english import capitalised, series
from grader.notation.evaluate import evaluate
from grader.notation.printing.pretty import pretty, symbol_text
from grader.notation.tree import Expr
from grader.problems.cases import as_plain_values, asks_unknown, limit_cases, with_unknown_given
from grader.problems.display import in_working_units
from grader.problems.keys import key_of
from grader.problems.parse.problem_file import Method
from grader.problems.problem import Part, Problem
from grader.problems.question import Claim
from grader.problems.solving import solve
from grader.solutions.choosing import asked_parts
from grader.solutions.sections.exhibits import StepTable
from grader.solutions.steps import Equation, Line, OwnFindFigure, Step, StepFigure, WorkedSolution
from grader.solutions.writing import write_solution


@dataclass(frozen=True)
class Stage:
    problem: Problem
    parts: tuple[str, ...]
    opening: str = ""
    """The title of its first step, where that is not the first of all."""
    limit: Claim | None = None
    """The one limit that it is about."""
    owner: str = ""
    """The part whose own `find` it belongs to."""


def stages_of(problem: Problem, part_ids: Collection[str] | None = None) -> Iterator[Stage | Step]:
    """The plain problems to work through, and the steps between them. Most problems are one stage."""
    parts = [problem.part(each) for each in (asked_parts(problem) if part_ids is None else part_ids)]
    own, rest = [part for part in parts if part.case], [part for part in parts if not part.case]
    if rest or not own:
        yield from _with_shared_find(problem, rest)
    for part in own:
        assert part.case and part.case.design
        opening = f"With {symbol_text(part.case.design.unknown)} unknown"
        for stage in stages_of(part.case, [part.id]):
            yield (
                stage
                if isinstance(stage, Step)
                else replace(stage, owner=part.id, opening=stage.opening or opening)
            )


def _with_shared_find(problem: Problem, parts: list[Part]) -> Iterator[Stage | Step]:
    design, opening = problem.design, ""
    if design and design.has_stages:
        sought = next((part for part in problem.parts if asks_unknown(problem, part)), None)
        for index, case in enumerate(limit_cases(problem, sought)):
            limit = design.limits[index] if len(design.limits) > 1 else None
            title = f"For the limit on {limit.name}" if limit else ""
            yield Stage(case, tuple(part.id for part in case.parts), title, limit)
        yield from _choice(problem, sought)
        value = _shown(problem, solve(problem).known[design.unknown], sought, 12)
        opening = f"With {symbol_text(design.unknown)} = {pretty(_shown(problem, value, sought))}"
        yield from (
            _rounding(problem, part)
            for part in parts
            if asks_unknown(problem, part) and part.rounding not in (None, design.rounding)
        )
        parts = [part for part in parts if not (asks_unknown(problem, part) or part.asks_which_limit)]
        if not parts:
            return
        problem = with_unknown_given(problem, value)
    asked = [part.ask for part in parts if not part.is_check]
    values = [each for part in parts for each in part.worked_as if not (part.is_check and each.ask in asked)]
    yield Stage(as_plain_values(problem), tuple(each.id for each in values), opening)
    for part in parts:
        if part.rounding or part.is_check:
            yield _rounding(problem, part) if part.rounding else _check(problem, part)


def _shown(problem: Problem, value: Expr, part: Part | None, figures: int = 6) -> Expr:
    return in_working_units(value, problem, part.context.unit if part else None, figures)


def _choice(problem: Problem, sought: Part | None) -> Iterator[Step]:
    assert problem.design
    design, solved = problem.design, solve(problem)
    name, root = symbol_text(design.unknown), solved.roots[solved.governing[0]]
    values = [pretty(_shown(problem, each, sought)) for each in solved.roots]
    if len(design.limits) > 1:
        is_least = evaluate(root, {}) == max(evaluate(each, {}) for each in solved.roots)
        needs = [f"{value} for {limit.name}" for limit, value in zip(design.limits, values, strict=True)]
        governing = series([design.limits[index].name for index in solved.governing])
        lines = (
            f"The limits need {name} to be at {'least' if is_least else 'most'} {series(needs)}.",
            f"Only the {'largest' if is_least else 'smallest'} of these meets them all, so the limit on "
            f"{governing} governs: {name} is {values[solved.governing[0]]}.",
        )
        yield Step(
            "The limit that governs",
            lines,
            f"Compare the values of {name}, and take the one that meets every limit.",
        )
    if design.rounding:
        rounded = pretty(_shown(problem, solved.known[design.unknown], sought))
        sentence = f"{capitalised(design.rounding.wording)}, {values[solved.governing[0]]} becomes {rounded}."
        yield Step(f"Round {name}", (sentence,), f"Give {name} {design.rounding.wording}.")


def _rounding(problem: Problem, part: Part) -> Step:
    rounded = key_of(problem, part).value
    assert part.rounding and rounded
    before, after = (
        pretty(_shown(problem, each, part)) for each in (solve(problem).values(part)[0], rounded)
    )
    sentence = f"{capitalised(part.rounding.wording)}, {before} becomes {after}."
    return Step(f"{part.prompt}: rounding", (sentence,), f"Give the result {part.rounding.wording}.")


def _check(problem: Problem, part: Part) -> Step:
    solved, lines = solve(problem), []
    for claim, measured in zip(part.claims, part.worked_as, strict=True):
        value, allowed = (
            pretty(_shown(problem, each, measured))
            for each in (solved.values(measured)[0], solved.fill(claim.allowed))
        )
        holds = claim.holds(solved.domain.sign(solved.answers(claim.margin)[0]))
        lines.append(
            f"The limit is that {claim.text}. Here it is {value} against {allowed}, "
            f"so this limit is {'met' if holds else 'not met'}."
        )
    return Step(
        part.prompt, (*lines, *part.conclusion(key_of(problem, part))), "Compare each value with its limit."
    )


def write_in_stages(
    problem: Problem, part_ids: Collection[str] | None = None, method: Method | None = None
) -> WorkedSolution:
    """The solution of these parts, or by default of all that the problem asks."""
    steps: list[Step] = []
    shown: list[object] = []
    written: list[WorkedSolution] = []
    for stage in stages_of(problem, part_ids):
        if isinstance(stage, Step):
            steps += [stage] * (stage not in steps)
            continue
        written.append(write_solution(stage.problem, stage.parts, method))
        for step in written[-1].steps:
            if step.title == "Given":
                new = tuple(line for line in step.lines if line not in shown)
                shown += step.lines
                title = stage.opening if steps and stage.opening else step.title
                steps += [Step(title, new)] * bool(new)
            elif step not in shown and not (stage.problem.search and _only_restates(step, steps)):
                steps.append(_in_stage(step, stage))
        shown += written[-1].steps
    main = next((each for each in written if each.method), written[0])
    curves = {name: curve for each in written for name, curve in each.curves.items()}
    return replace(main, steps=tuple(steps), curves=curves)


def _only_restates(step: Step, earlier: list[Step]) -> bool:
    """Whether it only gives the unknown again, as the step that found it did."""
    last = step.lines[-1]
    if not (
        isinstance(last, Equation) and all(getattr(line, "left", None) == last.left for line in step.lines)
    ):
        return False
    results = (each.lines[-1] for each in earlier[-2:])
    return any(
        isinstance(each, Equation) and (each.left, each.right) == (last.left, last.right) for each in results
    )


def _in_stage(step: Step, stage: Stage) -> Step:
    if (
        stage.limit
        and stage.problem.search
        and step.title == f"Find {symbol_text(stage.problem.search.unknown)}"
    ):
        name, words = stage.limit.name, stage.limit.text
        sentence = f"The limit is that {words}. Find where it is just met."
        step = replace(step, title=f"{step.title} from the limit on {name}", lines=(sentence, *step.lines))
    elif stage.limit and any(step.title == part.prompt for part in stage.problem.parts):
        step = replace(step, title=f"What the limit on {stage.limit.name} needs")
    return (
        replace(step, lines=tuple(_owned(line, stage.owner) for line in step.lines)) if stage.owner else step
    )


def _owned(line: Line, owner: str) -> Line:
    """A line of a part's own `find`. No hint gives its value, which the other parts' keys cannot vet."""
    if isinstance(line, StepFigure) and not isinstance(line, StepTable):
        return OwnFindFigure(owner, line)
    return replace(line, is_hint=False) if isinstance(line, Equation) else line
