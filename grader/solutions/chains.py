"""A step's equations joined into the lines that are printed, and those lines as a student would type them."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from grader.notation.printing.plain import plain
from grader.notation.tree import Call, Expr, Sym, map_children
from grader.solutions.steps import Equation, Interval, Line, StepFigure, WorkedSolution


@dataclass(frozen=True)
class EquationChain:
    """An equation and what it comes to, on one line: `a = b = c`, or `a = b ⇒ c = d`."""

    label: str
    first: Expr
    rest: list[tuple[Literal["=", "⇒"], Expr]]
    """Each with the sign that goes before it."""
    notes: list[str]
    over: Interval | None

    @property
    def is_short(self) -> bool:
        """Whether it only gives a symbol its value, so that several can share a row."""
        return isinstance(self.first, Sym) and len(self.rest) == 1 and not self.notes


def chained(lines: Iterable[Line]) -> list[str | StepFigure | EquationChain]:
    """The lines, with each equation that `follows` joined to the one before it."""
    joined: list[str | StepFigure | EquationChain] = []
    subject = None
    for line in lines:
        if not isinstance(line, Equation):
            joined.append(line)
            continue
        if not (line.follows and joined and isinstance(chain := joined[-1], EquationChain)):
            joined.append(chain := EquationChain(line.label, line.left, [], [], line.over))
        elif line.left != subject:
            chain.rest.append(("⇒", line.left))
        subject = line.left
        if [(sign, plain(side)) for sign, side in chain.rest[-1:]] != [("=", plain(line.right))]:
            chain.rest.append(("=", line.right))
        chain.notes.extend([line.note] if line.note else [])
    return joined


def working_lines(solution: WorkedSolution) -> list[str]:
    """The solution's equations as plain text, without its sentences."""
    lines = (line for step in solution.steps for line in chained(step.lines))
    return [_typed(line) for line in lines if isinstance(line, EquationChain)]


def _typed(chain: EquationChain) -> str:
    text = f"{chain.label}: " * bool(chain.label) + _plain(chain.first)
    text += "".join(f" {'=>' if sign == '⇒' else sign} {_plain(side)}" for sign, side in chain.rest)
    if (over := chain.over) and over.is_partial:
        text += f" for {plain(over.start)} <= {over.variable} <= {plain(over.end)}"
    return text


def _plain(side: Expr) -> str:
    def with_signs(node: Expr) -> Expr:
        if not (isinstance(node, Call) and node.name == "integral"):
            return map_children(node, with_signs)
        integrand, variable, start, end = map(plain, node.args)
        return Sym(f"∫_{{{start}}}^{{{end}}} ({integrand}) d{variable}")

    return plain(with_signs(side))
