"""A file's part entries as the questions that students answer."""

import re
from collections.abc import Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace
from functools import cmp_to_key, partial

from grader.english import capitalised
from grader.errors import InputError
from grader.mechanics.places import breaks_on
from grader.mechanics.queries import Cut
from grader.mechanics.structure import Structure
from grader.notation.context import Context, Tolerance, Variable
from grader.notation.dimension import DIMENSIONLESS, Dimension, describe, dimension_of
from grader.notation.evaluate import evaluate
from grader.notation.formula import parse_tolerance, parse_unit
from grader.notation.tree import ZERO, Call, Expr, Sym, Unit, div, number, sub, symbols_in
from grader.problems.design import Design
from grader.problems.parse.asking.asks import AskReader, member_with
from grader.problems.parse.asking.limits import read_limits
from grader.problems.parse.positions import MemberPositions
from grader.problems.parse.problem_file import Limits, PartEntry
from grader.problems.parse.scope import Scope, margins
from grader.problems.parse.working_units import WorkingUnits
from grader.problems.quantities import Function
from grader.problems.question import Claim, Question, Span

ONE_THING = "a part asks one thing. Give it 'ask' (or 'check', 'statements', 'lightest' or 'draw')."
_WHOLE_BEAM_EXTREME = re.compile(r"((?:max|highest|lowest)_\w+)\(\s*\)")


@dataclass(frozen=True)
class PartReader:
    """Reads what one entry under `parts` asks. Each kind of answer calls the methods that it needs."""

    scope: Scope
    structure: Structure | None
    member_positions: Sequence[MemberPositions]
    units: WorkingUnits
    context: Context
    """What all parts share: the symbols that an answer may use."""

    index: int
    """The place of this part among the file's."""
    cut: Cut | None = None
    design: Design | None = None

    def at(self, *keys: str | int) -> AbstractContextManager[None]:
        """Locates any error within at these keys of the part's entry."""
        return self.scope.document.at("parts", self.index, *keys)

    def question(self, entry: PartEntry, prompt: str = "") -> Question:
        """The entry's id and printed answer, with nothing asked yet."""
        where = self.scope.document.where(("parts", self.index))
        return Question(
            entry.id, prompt, self.context, reference=entry.reference, erratum=entry.erratum, where=where
        )

    def refuse_options(self, entry: PartEntry) -> None:
        """Refuses `choices`, for a kind of answer that cannot be multiple choice."""
        if entry.choices:
            with self.at("choices", next(iter(entry.choices))):
                raise InputError("this part is answered in words, not by a letter. Remove 'choices'.")

    def claims(self, text: str, wording: str) -> list[Claim]:
        """Reads an inequality, or a chain of them."""
        reader = AskReader(self.scope, self.structure, self.member_positions, self.cut)
        found = margins(text, reader.read)
        for margin in found:
            reader.dimension(margin, text)
        if reader.coordinate:
            raise InputError("a limit or claim is about a value, not a curve. Name a position in place of x.")
        return [Claim(wording, reader.ask(margin)) for margin in found]

    def limits(self, entry: Limits) -> tuple[Claim, ...]:
        """Reads limits, and words them."""
        return read_limits(
            entry, self.scope, partial(AskReader, self.scope, self.structure, self.member_positions, self.cut)
        )

    def formula(self, entry: PartEntry) -> Question:
        """Reads an entry whose `ask` is a value or a curve."""
        text, part = entry.ask or "", self.question(entry)
        if entry.over and not entry.origin and (extreme := _WHOLE_BEAM_EXTREME.fullmatch(text)):
            text, entry = f"{extreme[1]}({', '.join(entry.over)})", entry.model_copy(update={"over": None})
        with self.at("over"):
            member = (
                member_with(entry.over, self.member_positions) if entry.over and self.member_positions else 0
            )
        reader = AskReader(self.scope, self.structure, self.member_positions, self.cut, member)
        with self.at("ask"):
            formula = reader.read(text)
            dimension = reader.dimension(formula, text)
            ask = reader.ask(formula)
        is_size = isinstance(formula, Call) and formula.name == "abs" and reader.coordinate is None
        name = (reader.lone_call(formula) or "") if is_size or isinstance(formula, Sym) else ""
        function = reader.calls[name][0] if name in reader.calls else None
        with self.at("unit"):
            unit = self._unit(entry.unit, formula, dimension, reader, function, bool(ask.section_queries))
        sense = function.measures.sense if function and not is_size else None
        system = self.units.system() if unit is None or self.units.all_numeric else None
        origins = self._left_end_names() if function and function.position else frozenset()
        prompt = reader.wording(name) if function else f"value of {text}"
        if function and is_size and not (function.measures.is_size or function.position):
            prompt = f"size of the {prompt}"
        part = replace(
            part,
            prompt=capitalised(prompt),
            context=replace(
                self.context,
                dimension=dimension,
                unit=unit,
                sense=sense,
                system=system,
                origins=origins,
                size=bool(function and function.measures.is_size and ask.section_queries),
                unsigned=is_size,
            ),
            ask=ask,
            quantity=function.quantity if function and not (function.position or is_size) else None,
        )
        if reader.coordinate is None:
            if entry.over or entry.origin:
                raise InputError(
                    "'over' and 'origin' are for a curve. Remove them, or ask for deflection(x)."
                )
            return part
        with self.at("over"):
            return self._curve(part, entry, reader.coordinate, member)

    def _left_end_names(self) -> frozenset[str]:
        points = self.member_positions[0].points if len(self.member_positions) == 1 else {}
        return frozenset(name for name, at in points.items() if at == ZERO)

    def _unit(
        self,
        text: str | None,
        formula: Expr,
        dimension: Dimension | None,
        reader: AskReader,
        function: Function | None,
        in_section: bool,
    ) -> Expr | None:
        calls = {placeholder: called for placeholder, (called, _) in reader.calls.items()}
        if not self.units.all_numeric:
            formula, calls = reader.in_beam_quantities(formula)
        in_front = self.units.of_number_in_front(formula, calls)
        usual = None if in_front is None else self.units.usual_unit(in_front, function, in_section)
        if text is None:
            return usual
        unit = parse_unit(text)
        found = dimension_of(unit, {})
        whole = dimension or (function.measures.dimension() if function else None)
        is_unused = unit == Unit("rad") or in_front not in (found, None)
        if not self.units.all_numeric and found == whole and is_unused:
            return usual  # The unit suits the answer, but no number in its formula has it.
        if in_front == DIMENSIONLESS != found:
            fix = "Remove 'unit'" + ("" if self.scope.dimensions else ", or give every number its unit")
            raise InputError(f"this answer has no units to give in '{text}'. {fix}.")
        if in_front is not None and found != in_front:
            what = "this answer" if self.units.all_numeric else "the number in front of the symbols"
            raise InputError(
                f"'{text}' does not fit {what}, which is {describe(in_front)}. Use a unit of that."
            )
        return unit

    def _curve(self, part: Question, entry: PartEntry, name: str, member: int) -> Question:
        positions = self.member_positions[member]
        start, end = positions.interval(entry.over or ())
        origin = ZERO if entry.origin is None else positions.locate(entry.origin)
        leftward = positions.order(origin, end) >= 0
        if not leftward and positions.order(origin, start) > 0:
            raise InputError("'origin' is inside the interval. Put it at one end of it, or beyond.")
        assert self.structure is not None
        breaks = breaks_on(self.structure, member)
        inside = [at for at in breaks if positions.order(start, at) < 0 < positions.order(end, at)]
        marks = sorted([start, *inside, end], key=cmp_to_key(positions.order), reverse=leftward)
        unit = self.units.coordinate_unit(positions.length)
        distances = [
            self.scope.domain.resolve(sub(origin, at) if leftward else sub(at, origin)) for at in marks
        ]
        free = {symbol for distance in distances for symbol in symbols_in(distance)}
        if free - set(self.context.domain.free):
            raise InputError("a curve cannot be asked for where a position is the unknown. Ask for a value.")
        if unit is not None and not free:
            distances = [number(float(f"{evaluate(div(each, unit), {}):.14g}")) for each in distances]
        variable = Variable(name, distances[0], distances[-1], tuple(distances[1:-1]), None if free else unit)
        return replace(
            part,
            prompt=part.prompt + _interval_words(entry, name),
            context=replace(part.context, variable=variable),
            span=Span(member, start, end, origin, leftward),
        )

    def tolerance(self, text: str, context: Context) -> Tolerance:
        """Reads a part's own tolerance, which must suit its answer."""
        tolerance = parse_tolerance(text)
        if tolerance.absolute is not None:
            self.scope.require(
                dimension_of(tolerance.absolute, {}), context.dimension, text, "this tolerance"
            )
        return tolerance


def check_keys(entry: PartEntry) -> None:
    """Refuses an entry whose keys do not go together."""
    if not re.fullmatch(r"[\w-]+", entry.id):
        raise InputError(f"'{entry.id}' cannot be a part's id. Use letters, digits, '-' and '_'.")
    if sum(map(bool, (entry.ask, entry.statements, entry.lightest, entry.draw, entry.check))) > 1:
        raise InputError(ONE_THING)
    if entry.statements and not entry.choices:
        raise InputError(
            "'statements' need options. Add 'choices', such as {A: [true, false], B: [false, true]}."
        )
    if entry.erratum and entry.reference is None:
        raise InputError("'erratum' says why a printed answer is wrong. Add that answer as 'reference'.")


def _interval_words(entry: PartEntry, name: str) -> str:
    interval = f" between {entry.over[0]} and {entry.over[1]}" if entry.over else ""
    return f"{interval}, with {name} measured from {entry.origin or 'the left end'}"
