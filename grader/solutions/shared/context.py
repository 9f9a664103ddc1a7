"""What the steps of one worked solution share: the structure, its notation, and its unknowns."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import count

from grader.mechanics.actions import action_names, symbols_of
from grader.mechanics.exact.algebra import functions
from grader.mechanics.exact.algebra.brackets import bracket_terms, written_out
from grader.mechanics.exact.algebra.decimals import DecimalStyle
from grader.mechanics.exact.algebra.linear import CONSTANT, Form, solve_linear
from grader.mechanics.exact.algebra.signs import vanishes
from grader.mechanics.exact.algebra.textbook import by_load, presented, times
from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.exact.connections import Freedom
from grader.mechanics.exact.equations import Hold
from grader.mechanics.exact.solver import ExactSolution
from grader.mechanics.queries import Ask, Field, Query, ValueAt
from grader.mechanics.structure import Structure
from grader.notation.printing.pretty import pretty, symbol_text
from grader.notation.tree import ONE, Call, Expr, Neg, Sym, add, mul, neg
from grader.problems.problem import Part
from grader.solutions.choosing import asks_of
from grader.solutions.shared.digits import WORKING_FIGURES, shortened
from grader.solutions.shared.translation import Translation
from grader.solutions.steps import Equation, Line, Side, SolvedCurve

LETTERS: dict[Field, str] = {
    "deflection": "v",
    "horizontal_deflection": "u",
    "slope": "theta",
    "twist": "phi",
    "shear": "V",
    "moment": "M",
    "torque": "T",
    "axial_force": "N",
    "curvature": "kappa",
    "stress": "sigma",
    "shear_stress": "tau",
    "strain_energy": "U",
}
UNDECIDED = "its steps cannot be worked out for every value of the symbols"
DISAGREES = "its result does not agree with the solver's"


class NotApplicableError(Exception):
    """A method cannot solve this problem. The message ends the sentence "It does not apply here: ..."."""


class Introductions:
    """The names and the explanations that a solution has used, so that it repeats neither."""

    def __init__(self, taken: Iterable[str]) -> None:
        self._taken = set(taken)
        self._said: set[str] = set()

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


class SolutionContext(Introductions):
    """One solution's unknowns and notation, in exact values. The solver checks results, but gives none."""

    def __init__(
        self, translation: Translation, solution: ExactSolution, described: Structure, parts: Sequence[Part]
    ) -> None:
        super().__init__(
            [*translation.problem.domain.free, *translation.solved.known, *symbols_of(described)]
        )
        self.translation, self.problem, self.parts = translation, translation.problem, parts
        self.solution, self.fields, self.algebra = solution, solution.fields, solution.algebra
        self.equations, self.segmentations = self.fields.equations, self.fields.segmentations
        in_numbers = bool(self.problem.length_unit or self.problem.force_unit) or not self.problem.domain.free
        self.style = DecimalStyle(WORKING_FIGURES, in_numbers)
        self.described = described
        """The structure as its author wrote it, with the names of the given values."""
        self.curves: dict[str, SolvedCurve] = {}
        self.quantities: dict[str, Ask] = {}
        self.letters: dict[str, Expr] = {}
        self.unknowns: list[Value] = []
        self.relations: list[Value] = []
        """The equations written so far, each as a value that is zero."""
        self.found: dict[Value, Value] = {}
        """The unknowns whose values the reader has been given so far."""
        self.rigidities: dict[Value, Expr] = {self.algebra.one: ONE}
        """What each constant EI, EA or GJ is called."""
        self._written: dict[Value, Expr] = {}
        self.reactions: dict[Hold, Value] = {
            hold: self.unknown(name)
            for hold, name in zip(self.equations.holds, action_names(described), strict=True)
        }

    @property
    def queries(self) -> list[Query]:
        """Everything that the parts ask of the structure, in the problem's own terms."""
        return [query for ask in asks_of(self.parts, self.problem.search) for query in ask.queries.values()]

    def unknown(self, name: str) -> Value:
        """Introduces a symbol that equations will settle."""
        self._taken.add(name)
        self.unknowns.append(self.algebra.leaf(Sym(name)))
        return self.unknowns[-1]

    def settle(self, *relations: Value) -> list[Equation]:
        """Solves the equations so far and these, each a value that is zero. Gives what is newly known."""
        self.relations += relations
        outcome = solve_linear(map(self.form, self.relations))
        values = {s: outcome.value(self.form(s), self.algebra) for s in self.unknowns if s not in self.found}
        new = {symbol: value for symbol, value in values.items() if value is not None}
        self.found |= new
        for hold, symbol in self.reactions.items():
            if symbol in new and (true := self.fields.determined(hold.force)) is not None:
                self.check(new[symbol], true)
        return [Equation(self.write(symbol), self.write(value)) for symbol, value in new.items()]

    def check(self, own: Value, solvers: Value | None) -> None:
        """Gives up a method whose arithmetic has gone wrong, so that no student is shown it."""
        if solvers is None or self.by_unknown(own)[0] or not vanishes(own - solvers):
            raise NotApplicableError(DISAGREES)

    def solvers_formula(self, field: Field, member: int, segment: int) -> Value:
        """A field along one segment, in the member's x, as the solver has it."""
        start = self.segmentations[member].nodes[segment]
        return functions.at(self.fields.function(field, member, segment), self.algebra.x - start)

    def so_far(self, value: Value) -> Value:
        """The value with those unknowns filled in that the reader has been given."""
        return self.filled(value, self.found)

    def filled(self, value: Value, values: Mapping[Value, Value]) -> Value:
        """The value with others in place of some unknowns."""
        present = set(value.generators())
        indexed = {symbol.generators()[0]: each for symbol, each in values.items()}
        return value.replace({index: each for index, each in indexed.items() if index in present})

    def by_unknown(self, value: Value) -> tuple[dict[Value, Value], Value]:
        """The coefficient of each unknown in a value, and what is left."""
        present = set(value.generators())
        indices = {symbol: index for symbol in self.unknowns if (index := symbol.generators()[0]) in present}
        rest = value.replace(dict.fromkeys(indices.values(), self.algebra.zero))
        return {symbol: value.partial(index) for symbol, index in indices.items()}, rest

    def form(self, value: Value) -> Form:
        """The value as a linear form, in which each unknown goes by the number of its generator."""
        coefficients, rest = self.by_unknown(value)
        return {CONSTANT: rest} | {symbol.generators()[0]: each for symbol, each in coefficients.items()}

    def write(self, value: Value) -> Expr:
        if value not in self._written:
            self._written[value] = presented(value, self.style)
        return self._written[value]

    def words(self, value: Value) -> str:
        """The value for a sentence."""
        return pretty(shortened(self.write(value)))

    def write_sum(self, values: Iterable[Value]) -> Expr:
        """Writes a sum term by term, with nothing drawn out or cancelled between the values."""
        terms = []
        for value in values:
            coefficients, rest = self.by_unknown(value)
            terms += [symbol * coefficient for symbol, coefficient in coefficients.items()] + by_load(rest)
        return add(*(times(term, (), self.style) for term in terms if term))

    def write_formula(self, function: Value) -> Expr:
        """Writes a function of x by rising powers, with nothing drawn out."""
        return written_out(bracket_terms([(self.algebra.zero, function)]), self.style)

    def write_product(self, *factors: Value | Expr) -> Expr:
        """Writes a product without working it out, with its sign in front."""
        trees = [self.write(each) if isinstance(each, Value) else each for each in factors]
        product = mul(*(each.operand if isinstance(each, Neg) else each for each in trees))
        return neg(product) if sum(isinstance(each, Neg) for each in trees) % 2 else product

    def member_name(self, member: int) -> str:
        return self.described.members[member].name or str(member + 1)

    def titled(self, title: str, member: int) -> str:
        return f"{title}: member {self.member_name(member)}" if len(self.segmentations) > 1 else title

    def point(self, member: int, position: Value) -> str:
        """The name of a position; empty where it has none."""
        segmentation = self.segmentations[member]
        return next((n for n, at in segmentation.member.points if segmentation.position(at) == position), "")

    def place(self, member: int, position: Value) -> str:
        """The name of a position for a sentence, or else `x = ...`."""
        return symbol_text(self.point(member, position)) or f"x = {self.words(position)}"

    def place_of(self, hold: Hold) -> str:
        place = hold.connection.place
        return self.place(place.member, self.segmentations[place.member].position(place.at))

    def segment_at(self, member: int, position: Value, side: Side = None) -> int:
        """The segment that a position is on. At a node it is the one before, unless `side` is right."""
        segmentation = self.segmentations[member]
        node, is_node = segmentation.locate(position)
        return min(max(node - (is_node and side != "right"), 0), len(segmentation.segments) - 1)

    def field_of(self, member: int, freedom: Freedom) -> tuple[Field, int]:
        """The field that a member's own movement is, and whether the two point the same way."""
        if freedom == "turning":
            return "slope", 1
        axes = self.equations.axes[member]
        axis, way = next((axis, way) for axis, (own, way) in axes.items() if own == freedom)
        fields: dict[str, Field] = {"vertical": "deflection", "horizontal": "horizontal_deflection"}
        return (fields[axis], way) if axis in fields else ("twist", 1)

    def name_at(self, field: Field, member: int, position: Value, side: Side = None) -> Expr:
        """What a field's value at one place is called: v_C at a named point, and otherwise v(L/2)."""
        point = self.point(member, position)
        sharing = sum(point in dict(each.points) for each in self.described.members)
        is_shared = sharing > 1 and not (self.described.kind == "frame" and LETTERS[field] in "u v theta")
        name = f"{LETTERS[field]}_{point}"
        if side or is_shared or not point.isalnum() or (name in self._taken and name not in self.quantities):
            return self.call(field, member, self.write(position), side)
        return self.named(name, ValueAt(field, member, self.write(position)))

    def named(self, name: str, meaning: Query | Ask) -> Sym:
        """A symbol for something that a solver can be asked, by which the tests check its equations."""
        self._taken.add(name)
        self.quantities[name] = meaning if isinstance(meaning, Ask) else Ask.of(meaning)
        return Sym(name)

    def call(self, field: Field, member: int, at: Expr, side: Side = None) -> Expr:
        """A field of a whole member at a position, such as v(L) or V_left(a)."""
        return self.named_call(SolvedCurve(field, member, side=side), self.tag(member) + (side or ""), at)

    def tag(self, member: int) -> str:
        """The subscript that tells a member's functions from those of the others."""
        name = self.member_name(member)
        return (name if name.isalpha() else f"m{member + 1}") if len(self.segmentations) > 1 else ""

    def named_call(self, curve: SolvedCurve, tag: str, at: Expr) -> Expr:
        name = LETTERS[curve.field] + (f"_{tag}" if tag else "") + "'" * curve.order
        self.curves[name] = curve
        return Call(name, (at,))
