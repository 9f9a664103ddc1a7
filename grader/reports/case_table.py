"""The table of beam cases that superposition works from: as a page, and as text."""

import textwrap
from dataclasses import dataclass
from functools import cache

from markupsafe import Markup

from grader.figures.methods.beam_sums import sum_svg
from grader.notation.printing.pretty import pretty
from grader.notation.tree import Call, Expr, Sym
from grader.reports.templating import render
from grader.solutions.superposition.case_sketches import case_figure
from grader.solutions.superposition.table import TABLE, TableCase, table_formula

_FIGURE_WIDTH, _TEXT_WIDTH = 170.0, 88
_HEADINGS = {True: "Cantilevers", False: "Simply supported beams"}
_SIGNS = (
    "Forces act downward and couples clockwise, and EI is constant. x runs from the left end, which in a "
    "cantilever is the fixed one, and b = L − a. A deflection v is positive upward, and a slope θ = dv/dx "
    "counterclockwise."
)
_RULES = {
    "The other way round": "Reverse a load, and every sign changes. See a case in a mirror, and its "
    "deflections keep their signs while its slopes change theirs.",
    "A straight end": "If a cantilever's load stops short of its end, take L only as far as the load goes. "
    "A point a distance c further on has the same slope, and the deflection v(L) + c·θ(L).",
    "A load that starts partway": "Carry it back to the support, and take off what that adds.",
    "An overhang": "It turns with the span at its support, and also bends as a cantilever from there. Its "
    "loads act on the span as a couple at that support (case 8).",
    "A bent arm": "It moves and turns with its joint, and also bends as a cantilever from there. A torque T "
    "twists a member by TL/(GJ), and a tension N stretches it by NL/(EA).",
    "An indeterminate beam": "Take away a support, and apply its reaction as an unknown load. The movement "
    "there must add up to what the support allows.",
}


@dataclass(frozen=True)
class TableEntry:
    name: Expr
    formula: Expr
    note: str = ""


def table_values(layout: str = "base.html") -> dict[str, object]:
    """What case_table.html is rendered with, inside the layout of a file, the practice app or the site."""
    return {"layout": layout, "signs": _SIGNS, "rules": _RULES, "groups": _groups()}


def table_page() -> str:
    return render("case_table.html", **table_values())


def table_text() -> str:
    blocks = [textwrap.fill(_SIGNS, _TEXT_WIDTH)]
    for is_cantilever, heading in _HEADINGS.items():
        blocks.append(heading)
        for case in (each for each in TABLE if each.is_cantilever == is_cantilever):
            lines = [
                f"     {pretty(entry.name)} = {pretty(entry.formula)}"
                + f"    ({entry.note})" * bool(entry.note)
                for column in table_entries(case)
                for entry in column
            ]
            blocks.append("\n".join([f"{case.number}. {case.title}: {_load_in_words(case)}", *lines]))
    blocks += [textwrap.fill(f"{name}. {rule}", _TEXT_WIDTH) for name, rule in _RULES.items()]
    return "\n\n".join(blocks)


def table_entries(case: TableCase) -> tuple[list[TableEntry], list[TableEntry], list[TableEntry]]:
    """A case's slopes, its deflections, and its curve."""
    slopes, deflections = (
        [TableEntry(Call(letter, (table_formula(at),)), table_formula(text)) for at, text in listed.items()]
        for letter, listed in (("theta", case.slopes), ("v", case.deflections))
    )
    if case.largest:
        place, value, condition = case.largest
        note = f"at x = {pretty(table_formula(place))} {condition}".strip()
        deflections.append(TableEntry(Sym("v_max"), table_formula(value), note))
    ranges = (f"x ≤ {case.reach}", f"x ≥ {case.reach}") if case.curves[1:] else ("",)
    curves = zip(case.curves, ranges, strict=True)
    return slopes, deflections, [TableEntry(Sym("v"), table_formula(text), note) for text, note in curves]


@cache
def _groups() -> dict[str, list[tuple[TableCase, Markup, object]]]:
    return {
        heading: [
            (case, Markup(sum_svg(case_figure(case), _FIGURE_WIDTH)), table_entries(case))
            for case in TABLE
            if case.is_cantilever == is_cantilever
        ]
        for is_cantilever, heading in _HEADINGS.items()
    }


def _load_in_words(case: TableCase) -> str:
    """What the figure shows, for the terminal."""
    return {
        "force": "P at x = {}",
        "couple": "M₀ at x = {}",
        "uniform": "w from x = 0 to {}",
        "rising": "from 0 at x = 0 to w₀ at x = {}",
        "falling": "from w₀ at x = 0 to 0 at x = {}",
    }[case.shape].format(case.reach)
