"""Wrong answers about a cross-section: from a likely mistake, or from the student's own earlier answers."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache, partial
from itertools import combinations
from math import isclose, isfinite

from grader.english import series
from grader.errors import InputError
from grader.marking.diagnosis.guesses import is_key_to_one_figure, repeats
from grader.marking.diagnosis.likely_answers import MistakeMatcher, other_part
from grader.marking.diagnosis.mistakes.likely import Mistake
from grader.marking.diagnosis.mistakes.wrong_sections import MISTAKEN_SECTIONS, MistakenSection
from grader.marking.formula_key import FormulaAnswer, FormulaKey, formula_key
from grader.marking.formulas import read_formula
from grader.marking.mark import Diagnosis
from grader.mechanics.largest_shear import at_its_level
from grader.mechanics.queries import Ask, Extreme, SectionQuery, ValueAt, with_answers
from grader.mechanics.sections import Section, is_unchosen
from grader.mechanics.stresses import SectionFormulas, written_out
from grader.notation.answer import Unreadable, is_blank
from grader.notation.context import Tolerance
from grader.notation.domain import Domain
from grader.notation.equivalence.dimension_check import same_dimension
from grader.notation.equivalence.judge import Target
from grader.notation.evaluate import evaluate
from grader.notation.tree import ZERO, Expr, Sym, div, mul, number
from grader.problems.cache import cached
from grader.problems.keys import keys_for
from grader.problems.parametric.answers import ParametricAnswer, worked_out
from grader.problems.problem import Part, Problem
from grader.problems.section_terms import in_section_terms

_ONE_SECTION_ONLY = (
    "It looks as if only the section with the largest moment was checked. Where the moment has the other "
    "sign, the opposite fibre is the one that counts, and it may be further from the neutral axis."
)
_CARRIED = ("centroid", "inertia", "section_modulus", "first_moment", "shear_flow")
_MOST_CARRIED = 3
_FURTHEST = 10
"""An earlier answer further from its key than this factor is not taken to come from any working."""
_EXACT = Tolerance(1e-6)


def section_mistake(answer: FormulaAnswer) -> Diagnosis | None:
    """An answer that is also another part's key earns nothing, since it may have been copied from there."""
    found = _matcher(answer.key).identify(answer)
    return replace(found, earns_credit=False) if found and other_part(answer) else found


@lru_cache(maxsize=4096)
def _matcher(key: FormulaKey) -> MistakeMatcher:
    return MistakeMatcher(section_mistakes(*key.origin) if key.origin else [], key)


def section_mistakes(problem: Problem, part: Part) -> list[Mistake]:
    """The part's answer with each likely mistake made in the section."""
    if not (part.ask and problem.sections) or any(map(is_unchosen, problem.sections)):
        return []
    if not problem.search:
        return list(_in_closed_form(problem, part))
    return cached(
        f"section mistakes in {part.id}", problem.fingerprint, lambda: list(_with_unknown(problem, part))
    )


def _mistaken(ask: Ask, kind: Callable[[Section, Domain], SectionFormulas], domain: Domain) -> Ask:
    def answer(query: SectionQuery) -> Expr:
        return kind(query.section, domain).answer(query)

    return written_out(ask.outline or ask.formula, ask.queries, ask.section_queries, answer)


@lru_cache(maxsize=256)
def _mistaken_formulas(problem: Problem, part_id: str) -> tuple[Ask, list[Mistake]]:
    """The part's ask in terms of the section, and its formula with each mistake that changes it."""
    asked = problem.part(part_id).ask
    assert asked is not None
    ask, found = in_section_terms(problem, asked), []
    if ask.outline is not None:
        seen = [_mistaken(ask, MistakenSection, problem.domain).formula]
        for kind in MISTAKEN_SECTIONS:
            with suppress(InputError):
                if (formula := _mistaken(ask, kind, problem.domain).formula) not in seen:
                    seen.append(formula)
                    found.append(Mistake(kind.code, kind.hint, formula))
    return ask, found


def _in_closed_form(problem: Problem, part: Part) -> Iterator[Mistake]:
    # Students whose numbers differ only in the loads share the formulas.
    ask, mistakes = _mistaken_formulas(problem.pattern or problem, part.id)
    if not mistakes or (forces := _forces(problem, part, ask)) is None:
        return
    values = problem.domain.typical()
    values |= {name: evaluate(force, values) for name, force in forces.items()}
    extremes = [name for name, query in ask.queries.items() if isinstance(query, Extreme)]
    if part.quantity in ("tension", "compression") and len(extremes) == 2:
        lesser = min(extremes, key=lambda name: abs(values[name]))
        mistakes = [
            *mistakes,
            Mistake("wrong_fibre", _ONE_SECTION_ONLY, with_answers(ask.formula, {lesser: ZERO})),
        ]
    key = formula_key(problem, part).value
    size = 0.0 if problem.domain.free else evaluate(key, values)
    for each in mistakes:
        if not size:
            yield replace(each, value=problem.domain.resolve(with_answers(each.value, forces)))
        elif isfinite(ratio := evaluate(each.value, values) / size):
            yield replace(each, value=mul(number(ratio), key))  # A short tree is quicker to match.


def _forces(problem: Problem, part: Part, ask: Ask) -> dict[str, Expr] | None:
    """The value of each of the ask's queries to the beam; None for a curve."""

    def write(form: Problem) -> Iterator[ParametricAnswer]:
        from grader.problems.solving import solve

        for name, query in ask.queries.items():
            yield solve(form).parametric_answer(replace(part, ask=Ask(Sym(name), {name: query})), name)

    if part.span:
        return None
    found = worked_out(f"forces behind {part.id}", problem, write) if ask.queries else []
    return {name: value for (name,), value in reversed(found)}


def _with_unknown(problem: Problem, part: Part) -> Iterator[Mistake]:
    """An inverse question is solved again, with the mistake made in its condition too."""
    from grader.problems.solving import solve, unless_unsolvable

    assert problem.search and part.ask
    asks = [in_section_terms(problem, each) for each in (problem.search.residual, part.ask)]
    if part.span or not any(ask.outline for ask in asks):
        return
    domain = replace(problem.domain, given={**problem.domain.given, **solve(problem).known})
    seen = [[_mistaken(ask, MistakenSection, domain) for ask in asks]]
    for kind in MISTAKEN_SECTIONS:
        with unless_unsolvable(problem):
            if (mistaken := [_mistaken(ask, kind, domain) for ask in asks]) not in seen:
                seen.append(mistaken)
                solved = solve(replace(problem, search=replace(problem.search, residual=mistaken[0])))
                yield Mistake(kind.code, kind.hint, solved.answers(mistaken[1])[0])


class _OwnValues(SectionFormulas):
    """A section with some of its properties as a student found them."""

    def __init__(self, typed: Mapping[SectionQuery, Expr], section: Section, domain: Domain) -> None:
        super().__init__(section, domain)
        self._true, self._typed = SectionFormulas(section, domain), typed
        if (centroid := typed.get(SectionQuery("centroid", section))) is not None:
            self.centroid, self.inertia = centroid, MistakenSection(section, domain).inertia_about(centroid)
        self.inertia = typed.get(SectionQuery("inertia", section), self.inertia)

    def section_modulus(self) -> Expr:
        own = MistakenSection(self.section, self.domain)
        own.centroid, own.inertia = self.centroid, self.inertia
        return self._typed.get(SectionQuery("section_modulus", self.section)) or own.section_modulus()

    def answer(self, query: SectionQuery) -> Expr:
        return super().answer(at_its_level(query, self._true))

    def first_moment(self, level: Expr) -> Expr:
        typed = (
            value
            for q, value in self._typed.items()
            if q.quantity == "first_moment" and not q.pieces and self.placed(q.level) == level
        )
        return next(typed, None) or super().first_moment(level)

    def moment_of(self, names: tuple[str, ...]) -> Expr:
        return self._typed.get(SectionQuery("first_moment", self.section, pieces=names)) or super().moment_of(
            names
        )

    def shear_flow(self, query: SectionQuery) -> Expr:
        alike = (
            value
            for each, value in self._typed.items()
            if each.quantity == "shear_flow" and (each.level, each.pieces) == (query.level, query.pieces)
        )
        return next(alike, None) or super().shear_flow(query)


def follows_from_section(answer: FormulaAnswer) -> Diagnosis | None:
    """Recognises an answer that is worked correctly from the student's own centroid, I, Q, M or V."""
    if not (answer.others and answer.key.origin):
        return None
    problem, part = answer.key.origin
    if not (part.ask and problem.sections) or problem.search or any(map(is_unchosen, problem.sections)):
        return None
    if not (wrong := list(_earlier_wrong_answers(answer, problem, part))[:_MOST_CARRIED]):
        return None
    ask = in_section_terms(problem, part.ask)
    if not ask.outline or (forces := _forces(problem, part, ask)) is None:
        return None
    for used in (chosen for count in range(len(wrong)) for chosen in combinations(wrong, count + 1)):
        with suppress(InputError):
            target = Target(_carried(problem, ask, forces, dict(used)), part.context)
            if target.accepts(answer.value, answer.closeness) and not answer.key.accepts(target.key, _EXACT):
                names = series([each.id for each, _ in used])
                hint = f"This seems to follow correctly from your answer to {names}, where the mistake lies."
                by_eye = target.is_zero or is_key_to_one_figure(answer)
                return Diagnosis("follow_through", hint, earns_credit=not by_eye)
    return None


def _carried(problem: Problem, ask: Ask, forces: Mapping[str, Expr], used: Mapping[Part, Expr]) -> Expr:
    typed: dict[SectionQuery, Expr] = {}
    own, values = dict(forces), problem.domain.typical()
    for part, value in used.items():
        assert part.ask is not None
        typed |= dict.fromkeys(part.ask.section_queries.values(), value)
        key = formula_key(problem, part).value
        for name, query in ask.queries.items() if not part.ask.section_queries else ():
            is_alike = isinstance(query, ValueAt | Extreme) and query.field == part.quantity
            if is_alike and isclose(*(abs(evaluate(each, values)) for each in (forces[name], key))):
                own[name] = mul(forces[name], div(value, key))
    formula = _mistaken(ask, partial(_OwnValues, typed), problem.domain).formula
    return problem.domain.resolve(with_answers(formula, own))


def _earlier_wrong_answers(
    answer: FormulaAnswer, problem: Problem, part: Part
) -> Iterator[tuple[Part, Expr]]:
    """Those that could be carried, and show some working: a named mistake, or the right order of size."""
    values = problem.domain.typical()
    for other in problem.parts[: problem.parts.index(part)]:
        text, key = answer.others.get(other.id, ""), keys_for(problem)[other.id].value
        if (
            other.quantity not in (*_CARRIED, "moment", "shear")
            or other.span
            or is_blank(text)
            or key is None
        ):
            continue
        with suppress(Unreadable):
            reading = read_formula(text, other.context, answer.policy)
            theirs = FormulaAnswer(formula_key(problem, other), answer.policy, text, reading.value, reading)
            if (
                theirs.is_correct
                or not same_dimension(reading.value, key, other.context)
                or repeats(answer, theirs)
            ):
                continue
            ratio = evaluate(div(reading.value, key), values)
            if 1 / _FURTHEST <= abs(ratio) <= _FURTHEST or section_mistake(theirs):
                yield other, reading.value
