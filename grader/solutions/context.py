"""What the steps of one worked solution share: the solved structure, its notation, and its unknowns."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from itertools import count

from grader.mechanics.actions import action_names, symbols_of
from grader.mechanics.exact.algebra.decimals import DecimalStyle
from grader.mechanics.exact.algebra.textbook import by_load, presented, times
from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.exact.connections import Freedom
from grader.mechanics.exact.equations import Hold
from grader.mechanics.exact.solver import ExactSolution
from grader.mechanics.queries import Field
from grader.mechanics.structure import Structure
from grader.notation.printing.pretty import pretty, symbol_text
from grader.notation.tree import ONE, Call, Expr, Sym, add
from grader.solutions.steps import Equation, Line, Side, SolvedCurve

_LETTERS: dict[Field, str] = {
    "deflection": "v",
    "horizontal_deflection": "u",
    "slope": "theta",
    "twist": "phi",
    "shear": "V",
    "moment": "M",
    "torque": "T",
    "curvature": "kappa",
    "stress": "sigma",
    "shear_stress": "tau",
}


@dataclass(frozen=True)
class Givens:
    """The values and units that a worked solution leaves out, to be in plain numbers."""

    values: Mapping[str, Expr]
    force_unit: Expr | None
    length_unit: Expr | None


class SolutionContext:
    def __init__(
        self,
        solution: ExactSolution,
        described: Structure,
        style: DecimalStyle,
        givens: Givens,
        taken: Collection[str],
    ) -> None:
        self.solution, self.fields, self.algebra = solution, solution.fields, solution.algebra
        self.equations, self.segmentations = self.fields.equations, self.fields.segmentations
        self.style, self.givens = style, givens
        self.described = described
        """The structure as its author wrote it, with the names of the given values."""
        self.curves: dict[str, SolvedCurve] = {}
        self.truth: dict[Value, Value | None] = {}
        """The value of each unknown symbol; None where nothing determines it."""
        self.found: dict[Value, Value] = {}
        """The unknowns whose values the reader has been given so far."""
        self.zeros: set[Value] = set()
        """The unknowns that a condition has shown to be zero."""
        self.rigidities: dict[Value, Expr] = {self.algebra.one: ONE}
        """What each EI, EA or GJ that has been introduced is called."""
        self._said: set[str] = set()
        self._taken = {*taken, *symbols_of(described)}
        self.reactions: dict[Hold, Value] = {
            hold: self.unknown(name, self.fields.determined(hold.force))
            for hold, name in zip(self.equations.holds, action_names(described), strict=True)
        }

    def once(self, sentence: str) -> list[Line]:
        """The sentence, the first time only, so that it is not repeated for each member."""
        is_new = sentence not in self._said
        self._said.add(sentence)
        return [sentence] if is_new else []

    def fresh(self, stem: str, numbered: bool = False) -> str:
        """A name that nothing else has: the stem itself, or C_1, C_2 and so on."""
        joint = "" if "_" in stem else "_"
        names = (f"{stem}{joint}{n}" if numbered or n > 1 else stem for n in count(1))
        name = next(name for name in names if name not in self._taken)
        self._taken.add(name)
        return name

    def unknown(self, name: str, truth: Value | None) -> Value:
        """Introduces an unknown symbol, whose true value the reader has not yet been given."""
        self._taken.add(name)
        symbol = self.algebra.leaf(Sym(name))
        self.truth[symbol] = truth
        return symbol

    def so_far(self, value: Value) -> Value:
        """The value with those unknowns filled in that the reader has been given."""
        return self._filled(value, self.found)

    def without_zeros(self, value: Value) -> Value:
        return self._filled(value, dict.fromkeys(self.zeros, self.algebra.zero))

    def in_the_end(self, value: Value) -> Value:
        """The value with every unknown filled in that can be."""
        return self._filled(value, {symbol: true for symbol, true in self.truth.items() if true is not None})

    def _filled(self, value: Value, values: dict[Value, Value]) -> Value:
        present = set(value.generators())
        indexed = {symbol.generators()[0]: true for symbol, true in values.items()}
        return value.replace({index: true for index, true in indexed.items() if index in present})

    def reveal(self, symbols: Iterable[Value]) -> list[Equation]:
        """The values of those unknowns that have not been given yet."""
        new = {s: true for s in symbols if s not in self.found and (true := self.truth[s]) is not None}
        self.found |= new
        return [Equation(self.write(symbol), self.write(true)) for symbol, true in new.items()]

    def write(self, value: Value) -> Expr:
        return presented(value, self.style)

    def words(self, value: Value) -> str:
        return pretty(self.write(value))

    def by_unknown(self, value: Value) -> tuple[dict[Value, Value], Value]:
        """The coefficient of each unknown in a value, and what is left."""
        present = set(value.generators())
        indices = {symbol: index for symbol in self.truth if (index := symbol.generators()[0]) in present}
        rest = value.replace(dict.fromkeys(indices.values(), self.algebra.zero))
        return {symbol: value.partial(index) for symbol, index in indices.items()}, rest

    def write_sum(self, values: Iterable[Value]) -> Expr:
        """Writes a sum term by term, with nothing drawn out or cancelled between the values."""
        terms = []
        for value in values:
            coefficients, rest = self.by_unknown(value)
            terms += [symbol * coefficient for symbol, coefficient in coefficients.items()] + by_load(rest)
        return add(*(times(term, (), self.style) for term in terms if term))

    def member_name(self, member: int) -> str:
        return self.described.members[member].name or str(member + 1)

    def titled(self, title: str, member: int) -> str:
        return f"{title}: member {self.member_name(member)}" if len(self.segmentations) > 1 else title

    def place(self, member: int, position: Value) -> str:
        """The name of a position, or else `x = ...`."""
        segmentation = self.segmentations[member]
        names = (
            symbol_text(name)
            for name, at in segmentation.member.points
            if segmentation.position(at) == position
        )
        return next(names, None) or f"x = {self.words(position)}"

    def place_of(self, hold: Hold) -> str:
        place = hold.connection.place
        return self.place(place.member, self.segmentations[place.member].position(place.at))

    def field_of(self, member: int, freedom: Freedom) -> tuple[Field, int]:
        """The field that a member's own movement is, and whether the two point the same way."""
        if freedom == "turning":
            return "slope", 1
        axes = self.equations.axes[member]
        axis, way = next((axis, way) for axis, (own, way) in axes.items() if own == freedom)
        fields: dict[str, Field] = {"vertical": "deflection", "horizontal": "horizontal_deflection"}
        return (fields[axis], way) if axis in fields else ("twist", 1)

    def call(self, field: Field, member: int, at: Expr, side: Side = None) -> Expr:
        """A field of a whole member at a position, such as v(L) or V_left(a)."""
        name = self.member_name(member)
        tag = (name if name.isalpha() else f"m{member + 1}") if len(self.segmentations) > 1 else ""
        return self.named_call(SolvedCurve(field, member, side=side), tag + (side or ""), at)

    def named_call(self, curve: SolvedCurve, tag: str, at: Expr) -> Expr:
        name = _LETTERS[curve.field] + (f"_{tag}" if tag else "")
        self.curves[name] = curve
        return Call(name, (at,))
