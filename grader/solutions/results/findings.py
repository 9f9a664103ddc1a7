"""A reaction, a value at one place or an extreme, with the lines that lead to it."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from grader.english import series
from grader.mechanics.actions import SENSES
from grader.mechanics.exact.algebra.calculus import derivative, limit
from grader.mechanics.exact.algebra.functions import at
from grader.mechanics.exact.algebra.signs import UndecidedError, sign
from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.exact.extremes import Peak
from grader.mechanics.queries import MOVEMENTS, Extreme, Field, Indeterminacy, Query, Reaction
from grader.notation.tree import ZERO, Expr, Sym, add, number, sub, substitute
from grader.solutions.results.peaks import (
    CAUSES,
    RATES,
    deflects_symmetrically,
    is_stationary,
    ranked_peaks,
    rate_of,
    side_of,
)
from grader.solutions.results.stored_energy import energy_up_to
from grader.solutions.results.stresses import stress_from
from grader.solutions.sections.section_work import SectionWork
from grader.solutions.shared.context import NotApplicableError, SolutionContext
from grader.solutions.shared.internal_forces import force_at
from grader.solutions.shared.method import Derived, SolutionMethod, WantedValue
from grader.solutions.shared.statics import free_bodies
from grader.solutions.shared.stiffness import rigidity_along
from grader.solutions.steps import Equation, Line, Side

_PICKS = {"size": "largest", "highest": "most positive", "lowest": "most negative"}
_WORDS: dict[Field, str] = {"moment": "bending moment", "stress": "bending stress"}
_FIELD_SENSES = {
    "deflection": SENSES["vertical"],
    "horizontal_deflection": SENSES["horizontal"],
    "slope": SENSES["moment"],
    "moment": ("sagging", "hogging"),
    "axial_force": ("tension", "compression"),
}


@dataclass(frozen=True)
class FoundValue:
    """A named value, and the lines that lead up to the one that states it."""

    name: Expr
    value: Value
    lines: Sequence[Line] = ()
    note: str = ""

    def closed_by(self, equations: Sequence[Equation], context: SolutionContext) -> list[Line]:
        """The lines and then the equations that state the value, on the last line if that has its name."""
        lines, (first, *rest) = list(self.lines), equations
        if lines and isinstance(last := lines[-1], Equation) and last.left == self.name:
            is_repeated = last.right == context.write(self.value) and not last.note
            lines[-1:] = [] if is_repeated else [last]
            first = replace(first, follows=last.follows or not is_repeated)
        return [*lines, first, *rest]

    def in_full(self, context: SolutionContext) -> list[Line]:
        """The lines, closed by the value in the plain numbers of the working."""
        return self.closed_by([Equation(self.name, context.write(self.value), self.note)], context)


class Findings:
    """Works each query out once, by statics or by the method, and checks it against the solver."""

    def __init__(self, context: SolutionContext, method: SolutionMethod | None) -> None:
        self.context, self._method = context, method
        self.bodies = method.bodies if method else free_bodies(context)
        self._values: dict[tuple[Field, int, Value, Side], FoundValue] = {}
        self.sections = SectionWork(context.translation, context)
        self._places: dict[Extreme, FoundValue] = {}

    def of(self, query: Query) -> FoundValue:
        """The value of a query in the units of the working."""
        context = self.context
        if isinstance(query, Indeterminacy):
            degree, name = context.fields.indeterminacy(), context.named(context.fresh("n"), query)
            count = sub(number(len(context.fields.acting)), number(len(context.fields.acting) - degree))
            lines = [Equation(name, count, "unknown reactions less equations")]
            return FoundValue(name, context.algebra.number(degree), lines)
        if isinstance(query, Reaction):
            return self._reaction(query)
        if isinstance(query, Extreme):
            try:
                return self._extreme(query)
            except UndecidedError:
                return self._unplaced_extreme(query)
        position = context.segmentations[query.member].position(query.at)
        return self.value_at(query.field, query.member, position, query.side)

    def _reaction(self, query: Reaction) -> FoundValue:
        context = self.context
        symbols = [context.reactions[hold] for hold in context.fields.holds_at(query)]
        if not symbols:
            sentence = "Nothing acts on the structure that way here, so this reaction is zero."
            return FoundValue(ZERO, context.algebra.zero, [sentence])
        value = context.so_far(context.algebra.sum(symbols))
        context.check(value, context.solution.single(query))
        return FoundValue(add(*map(context.write, symbols)), value, note=_way(SENSES[query.component], value))

    def value_at(self, field: Field, member: int, position: Value, side: Side = None) -> FoundValue:
        if (key := (field, member, position, side)) in self._values:
            return replace(self._values[key], lines=())
        context, segment = self.context, self.context.segment_at(member, position, side)
        wanted = WantedValue(field, member, segment, position, context.name_at(field, member, position, side))
        derived = self._derived(wanted, side)
        distance = position - context.segmentations[member].nodes[segment]
        context.check(derived.value, limit(context.fields.function(field, member, segment), distance))
        note = _way(_FIELD_SENSES.get(field), derived.value)
        self._values[key] = FoundValue(wanted.name, derived.value, derived.lines, note)
        return self._values[key]

    def _derived(self, wanted: WantedValue, side: Side) -> Derived:
        context = self.context
        if wanted.field in MOVEMENTS:
            assert self._method is not None
            return self._method.movement(wanted)
        if wanted.field == "strain_energy":
            return energy_up_to(context, wanted, lambda n: self.formula("moment", wanted.member, n).value)
        if wanted.field not in CAUSES:
            return force_at(self.bodies[wanted.member], wanted)
        force = self.value_at(CAUSES[wanted.field], wanted.member, wanted.position, side)
        if wanted.field == "curvature":
            rigidity = at(rigidity_along(context, wanted.member, wanted.segment), wanted.position)
            sentence = f"The curvature is M/EI, and here EI = {context.words(rigidity)}."
            derived = Derived([sentence], force.value / rigidity) if rigidity else None
        else:
            derived = stress_from(context, wanted, force.value)
        return (
            Derived([*force.in_full(context), *derived.lines], derived.value)
            if derived
            else self._limit(wanted)
        )

    def _limit(self, wanted: WantedValue) -> Derived:
        function = self.formula(wanted.field, wanted.member, wanted.segment).value
        value = limit(function, wanted.position)
        assert value is not None
        return Derived(["The section vanishes here, so take the limit as x nears this point."], value)

    def formula(self, field: Field, member: int, segment: int) -> Derived:
        """A field along one segment, in the member's x."""
        context = self.context
        true = context.solvers_formula(field, member, segment)
        if field in MOVEMENTS:
            assert self._method is not None
            derived = self._method.formula(field, member, segment)
        elif field in ("moment", "shear"):
            moment = self.bodies[member].bending_moment(segment)
            derived = Derived([], moment if field == "moment" else derivative(moment))
        else:
            return Derived([], true)
        context.check(derived.value, true)
        return derived

    def _extreme(self, query: Extreme) -> FoundValue:
        context = self.context
        peak = ranked_peaks(context, query)[0]
        side = side_of(context, query, peak)
        if (key := replace(query, want="value")) in self._places:
            place = replace(self._places[key], lines=())
        else:
            place = self._places[key] = self._place(query)
        if query.want == "position":
            return place if place.name != ZERO else replace(place, name=Sym(context.fresh("x_m")))
        found = self.value_at(query.field, query.member, peak.position, side)
        return replace(found, lines=[*place.lines, *found.lines])

    def _place(self, query: Extreme) -> FoundValue:
        """Where an extreme is. It has a name only if the place had to be solved for."""
        context, member = self.context, query.member
        peaks = ranked_peaks(context, query)
        position, quantity = peaks[0].position, _WORDS.get(query.field, query.field.replace("_", " "))
        rate = rate_of(context, query, peaks[0])
        level = f"the {_WORDS.get(rate, rate)} is zero" if rate else "it is stationary"
        kinks = "an end" if query.field in MOVEMENTS else "an end, a load or a support,"
        lines = context.once(f"The {quantity} is {_PICKS[query.pick]} either at {kinks} or where {level}.")
        is_force = query.field in ("shear", "moment", "shear_stress") or rate == "shear"
        # The diagrams of an inverse question can be drawn only once it is solved.
        is_drawn = is_force and not context.problem.search
        name: Expr = ZERO
        if rate and is_stationary(context, query, peaks[0]):
            name, reasoning = self._where_zero(rate, member, position)
            lines += reasoning
        rival = self._rival(query, peaks)
        places = [context.place(member, each.position) for each in peaks]
        if name == ZERO or rival or peaks[1:]:
            first, *tied = dict.fromkeys(places)
            where = f"at {first}, and equally at {series(tied)}" if tied else f"at {first}"
            lines = [] if is_drawn and not (rate and is_stationary(context, query, peaks[0])) else lines
            subject = f"The diagram shows that the {quantity}" if is_drawn else f"Here the {quantity}"
            lines += [*rival, f"{subject} is {_PICKS[query.pick]} {where}."]
        return FoundValue(name, position, lines)

    def _where_zero(self, rate: Field, member: int, position: Value) -> tuple[Expr, list[Line]]:
        """Shows that a field is zero at a position: by its value at an obvious place, or else by solving."""
        context, segmentation = self.context, self.context.segmentations[member]
        nodes = segmentation.nodes
        if rate == "slope" and position * 2 == nodes[-1] and deflects_symmetrically(context, member):
            return ZERO, [f"By symmetry, the slope is zero at the middle, {context.place(member, position)}."]
        middles = [(one + other) / 2 for n, one in enumerate(nodes) for other in nodes[n:]]
        if position in middles or context.point(member, position):
            return ZERO, self.value_at(rate, member, position).in_full(context)
        segment, name = context.segment_at(member, position), Sym(context.fresh("x_m"))
        derived, rigidity = self.formula(rate, member, segment), segmentation.segments[segment].rigidity
        scaled = derived.value * (rigidity if rate == "slope" and not rigidity.varies() else 1)
        formula = substitute(context.write_formula(scaled), {"x": name})
        ends = " and ".join(context.place(member, end) for end in nodes[segment : segment + 2])
        return name, [
            *derived.lines,
            f"The {_WORDS.get(rate, rate)} changes sign between {ends}. Set its formula to zero.",
            Equation(formula, ZERO),
            Equation(name, context.write(position), follows=True),
        ]

    def _rival(self, query: Extreme, peaks: list[Peak]) -> list[Line]:
        """The peak of the opposite sign, which a reader must see to know that this one is larger."""
        context, way = self.context, sign(peaks[0].value)
        if query.pick != "size" or query.field not in ("deflection", "slope") or not way:
            return []
        opposite = replace(query, pick="lowest" if way > 0 else "highest", want="value")
        with suppress(UndecidedError, NotApplicableError):
            other = context.solution.peaks(opposite)[0]
            if sign(other.value) == -way and all(other.position != each.position for each in peaks):
                lines: list[Line] = []
                if is_stationary(context, opposite, other):
                    lines += self._where_zero(RATES[query.field], query.member, other.position)[1]
                found = self.value_at(
                    query.field, query.member, other.position, side_of(context, opposite, other)
                )
                return [
                    f"The {query.field} takes both signs, so find the other peak too.",
                    *lines,
                    *found.in_full(context),
                ]
        return []

    def _unplaced_extreme(self, query: Extreme) -> FoundValue:
        """An extreme at a root so involved that it cannot be put in order with the member's points."""
        context, peak = self.context, self.context.solution.peaks(query)[0]
        segments = range(len(context.segmentations[query.member].segments))
        lines = [line for n in segments for line in self.formula(query.field, query.member, n).lines]
        name, quantity = Sym(context.fresh("x_m")), query.field.replace("_", " ")
        lines.append(
            f"The {quantity} is {_PICKS[query.pick]} where it is stationary. Solve for that position."
        )
        if query.want == "position":
            return FoundValue(name, peak.position, lines)
        lines.append(Equation(name, context.write(peak.position)))
        return FoundValue(context.call(query.field, query.member, name), peak.value, lines)


def _way(ways: tuple[str, str] | None, value: Value) -> str:
    """What the sign means, where it is the same for all values of the symbols."""
    known = ways and sign(value)
    return ways[known < 0] if ways and known else ""
