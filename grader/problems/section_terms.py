"""An ask in terms of a section's properties and the internal forces on it."""

from dataclasses import replace
from functools import partial

from grader.mechanics.queries import Ask, Extreme, InternalForces, SectionQuery, ValueAt
from grader.mechanics.sections import Section
from grader.mechanics.stresses import closed_form, written_out
from grader.mechanics.structure import Member, X
from grader.notation.tree import Call, Expr, Sym, div, map_children, symbols_in
from grader.problems.problem import Problem


def in_section_terms(problem: Problem, ask: Ask) -> Ask:
    """The ask with an outline in which each bending stress is M/S, and each shear stress a section query.

    The solvers take these two as fields along the beam. On a member whose section changes, they stay so.
    """
    queries, section_queries = dict(ask.queries), dict(ask.section_queries)
    outline = ask.outline or ask.formula
    for name, query in ask.queries.items():
        if not isinstance(query, ValueAt | Extreme) or query.field not in ("stress", "shear_stress"):
            continue
        section = _only_section(problem.members[query.member])
        if section is None or (isinstance(query, Extreme) and query.want == "position"):
            return ask
        size, of_section = Call("abs", (Sym(name),)), Sym(f"section_{name}")
        if query.field == "stress":
            queries[name] = replace(query, field="moment")
            section_queries[of_section.name] = SectionQuery("section_modulus", section)
            outline = _replaced(outline, size, div(size, of_section))
        else:
            queries[name] = replace(query, field="shear")
            forces = InternalForces(shear=Sym(name))
            section_queries[of_section.name] = SectionQuery("largest_shear_stress", section, forces)
            outline = _replaced(outline, size, of_section)
    if not section_queries:
        return ask
    answer = partial(closed_form, domain=problem.domain)
    return written_out(outline, queries, section_queries, answer)


def _only_section(member: Member) -> Section | None:
    first = member.stretches[0]
    is_uniform = all(each.section == first.section and each.tilt is None for each in member.stretches)
    return (
        first.section if is_uniform and first.section and X.name not in symbols_in(first.rigidity) else None
    )


def _replaced(expr: Expr, old: Expr, new: Expr) -> Expr:
    return new if expr == old else map_children(expr, lambda child: _replaced(child, old, new))
