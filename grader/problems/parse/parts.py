"""A file's part entries as the questions that students answer."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cmp_to_key

from grader.errors import InputError
from grader.mechanics.places import breaks_on
from grader.mechanics.queries import Ask, Indeterminacy
from grader.mechanics.sections import is_unchosen
from grader.mechanics.structure import Structure
from grader.notation.context import Context, Tolerance, Variable
from grader.notation.dimension import DIMENSIONLESS, Dimension, describe, dimension_of
from grader.notation.evaluate import evaluate
from grader.notation.formula import parse_tolerance, parse_unit
from grader.notation.sentences import capitalised
from grader.notation.tree import ZERO, Expr, Sym, Unit, div, number, sub, symbols_in
from grader.problems.parse.asks import AskReader, member_with
from grader.problems.parse.options import read_choices
from grader.problems.parse.positions import MemberPositions
from grader.problems.parse.problem_file import PartEntry
from grader.problems.parse.scope import Scope, margins
from grader.problems.parse.working_units import WorkingUnits
from grader.problems.problem import Claim, Part, Span
from grader.problems.quantities import Function

_WHOLE_BEAM_EXTREME = re.compile(r"((?:max|highest|lowest)_\w+)\(\s*\)")


@dataclass(frozen=True)
class PartReader:
    scope: Scope
    structure: Structure | None
    rulers: Sequence[MemberPositions]
    units: WorkingUnits
    context: Context
    """What all parts share: the symbols that an answer may use."""

    def read(self, entry: PartEntry, index: int) -> Part:
        document = self.scope.document
        with document.at("parts", index):
            _check_keys(entry)
            part = Part(
                entry.id,
                "value",
                "",
                self.context,
                reference=entry.reference,
                erratum=entry.erratum,
                where=document.where(("parts", index)),
            )
            if entry.lightest:
                with document.at("parts", index, "lightest"):
                    part = self._lightest(part, entry.lightest)
            elif entry.statements:
                part = self._statements(part, entry, index)
            elif re.fullmatch(r"determinacy\s*\(\s*\)", entry.ask or ""):
                part = self._determinacy(part)
            else:
                part = self._formula(part, entry, index)
        if entry.choices:
            part = read_choices(part, entry, self.scope, ("parts", index, "choices"))
        if entry.tolerance is not None:
            with document.at("parts", index, "tolerance"):
                part = replace(part, tolerance=self._tolerance(entry.tolerance, part.context))
        return replace(part, prompt=entry.prompt) if entry.prompt else part

    def _claims(self, text: str, wording: str) -> list[Claim]:
        reader = AskReader(self.scope, self.structure, self.rulers)
        found = margins(text, reader.read)
        for margin in found:
            reader.dimension(margin, text)
        if reader.coordinate:
            raise InputError("a limit or claim is about a value, not a curve. Name a position in place of x.")
        return [Claim(wording, reader.ask(margin)) for margin in found]

    def _lightest(self, part: Part, limits: Sequence[str]) -> Part:
        members = self.structure.members if self.structure else ()
        sections = [stretch.section for member in members for stretch in member.stretches]
        if not any(map(is_unchosen, sections)):
            raise InputError("there is no shape to choose. Give the beam 'section: {shape: W}'.")
        if self.scope.domain.free:
            raise InputError("choosing a shape needs numbers. Move each symbol to 'given', with a value.")
        claims = tuple(claim for text in limits for claim in self._claims(text, text))
        return replace(part, kind="section", prompt="Lightest W shape that meets the limits", claims=claims)

    def _statements(self, part: Part, entry: PartEntry, index: int) -> Part:
        claims = []
        for count, statement in enumerate(entry.statements):
            with self.scope.document.at("parts", index, "statements", count, "claim"):
                found = self._claims(statement.claim, statement.text)
                if len(found) > 1:
                    raise InputError("a claim is one inequality. Split it into two statements.")
                claims += found
        return replace(part, prompt="Which of the statements are true?", claims=tuple(claims))

    def _determinacy(self, part: Part) -> Part:
        if self.structure is None:
            raise InputError("'determinacy' needs a structure. Describe one under 'beam'.")
        prompt = "Is the structure statically determinate or indeterminate?"
        return replace(
            part, kind="determinacy", prompt=prompt, ask=Ask(Sym("query1"), {"query1": Indeterminacy()})
        )

    def _formula(self, part: Part, entry: PartEntry, index: int) -> Part:
        text, document = entry.ask or "", self.scope.document
        if entry.over and not entry.origin and (extreme := _WHOLE_BEAM_EXTREME.fullmatch(text)):
            text, entry = f"{extreme[1]}({', '.join(entry.over)})", entry.model_copy(update={"over": None})
        with document.at("parts", index, "over"):
            member = member_with(entry.over, self.rulers) if entry.over and self.rulers else 0
        reader = AskReader(self.scope, self.structure, self.rulers, member)
        with document.at("parts", index, "ask"):
            formula = reader.read(text)
            dimension = reader.dimension(formula, text)
        function, places = (
            reader.calls.get(formula.name, (None, [])) if isinstance(formula, Sym) else (None, [])
        )
        with document.at("parts", index, "unit"):
            unit = self._unit(entry.unit, formula, dimension, reader, function)
        sense = function.measures.sense if function else None
        system = self.units.system() if unit is None or self.units.all_numeric else None
        origins = self._left_end_names() if function and function.position else frozenset()
        prompt = function.wording(places, reader.coordinate is not None) if function else f"value of {text}"
        part = replace(
            part,
            prompt=capitalised(prompt),
            context=replace(
                self.context, dimension=dimension, unit=unit, sense=sense, system=system, origins=origins
            ),
            ask=reader.ask(formula),
            quantity=function.quantity if function and not function.position else None,
        )
        if reader.coordinate is None:
            if entry.over or entry.origin:
                raise InputError(
                    "'over' and 'origin' are for a curve. Remove them, or ask for deflection(x)."
                )
            return part
        with document.at("parts", index, "over"):
            return self._curve(part, entry, reader.coordinate, member)

    def _left_end_names(self) -> frozenset[str]:
        points = self.rulers[0].points if len(self.rulers) == 1 else {}
        return frozenset(name for name, at in points.items() if at == ZERO)

    def _unit(
        self,
        text: str | None,
        formula: Expr,
        dimension: Dimension | None,
        reader: AskReader,
        function: Function | None,
    ) -> Expr | None:
        calls = {placeholder: called for placeholder, (called, _) in reader.calls.items()}
        in_front = self.units.of_number_in_front(formula, calls)
        usual = None if in_front is None else self.units.usual_unit(in_front, function)
        if text is None:
            return usual
        unit = parse_unit(text)
        found = dimension_of(unit, {})
        whole = dimension or (function.measures.dimension() if function else None)
        is_unused = unit == Unit("rad") or in_front not in (found, None)
        if not self.units.all_numeric and found == whole and is_unused:
            return usual  # The unit suits the answer, but no number in its formula has it.
        if in_front == DIMENSIONLESS != found:
            mend = "Remove 'unit'" + ("" if self.scope.dimensions else ", or give every number its unit")
            raise InputError(f"this answer has no units to give in '{text}'. {mend}.")
        if in_front is not None and found != in_front:
            what = "this answer" if self.units.all_numeric else "the number in front of the symbols"
            raise InputError(
                f"'{text}' does not fit {what}, which is {describe(in_front)}. Use a unit of that."
            )
        return unit

    def _curve(self, part: Part, entry: PartEntry, name: str, member: int) -> Part:
        ruler = self.rulers[member]
        start, end = ruler.interval(entry.over or ())
        origin = ZERO if entry.origin is None else ruler.locate(entry.origin)
        leftward = ruler.order(origin, end) >= 0
        if not leftward and ruler.order(origin, start) > 0:
            raise InputError("'origin' is inside the interval. Put it at one end of it, or beyond.")
        assert self.structure is not None
        breaks = breaks_on(self.structure, member)
        inside = [at for at in breaks if ruler.order(start, at) < 0 < ruler.order(end, at)]
        marks = sorted([start, *inside, end], key=cmp_to_key(ruler.order), reverse=leftward)
        unit = self.units.coordinate_unit(ruler.length)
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
            kind="curve",
            prompt=part.prompt + _interval_words(entry, name),
            context=replace(part.context, variable=variable),
            span=Span(member, start, end, origin, leftward),
        )

    def _tolerance(self, text: str, context: Context) -> Tolerance:
        tolerance = parse_tolerance(text)
        if tolerance.absolute is not None:
            self.scope.require(
                dimension_of(tolerance.absolute, {}), context.dimension, text, "this tolerance"
            )
        return tolerance


def _check_keys(entry: PartEntry) -> None:
    if not re.fullmatch(r"[\w-]+", entry.id):
        raise InputError(f"'{entry.id}' cannot be a part's id. Use letters, digits, '-' and '_'.")
    if sum(map(bool, (entry.ask, entry.statements, entry.lightest))) != 1:
        raise InputError("a part asks one thing. Give it 'ask' (or 'statements', or 'lightest').")
    if entry.statements and not entry.choices:
        raise InputError(
            "'statements' need options. Add 'choices', such as {A: [true, false], B: [false, true]}."
        )
    if entry.erratum and entry.reference is None:
        raise InputError("'erratum' says why a printed answer is wrong. Add that answer as 'reference'.")


def _interval_words(entry: PartEntry, name: str) -> str:
    interval = f" between {entry.over[0]} and {entry.over[1]}" if entry.over else ""
    return f"{interval}, with {name} measured from {entry.origin or 'the left end'}"
