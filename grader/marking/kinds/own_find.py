"""A part with a `find` of its own. It is solved and marked as the one part of a second problem."""

import json
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, ClassVar, Self

from grader.errors import InputError
from grader.files.documents import Document, suggestion
from grader.files.yaml_lines import KeyPath
from grader.marking.kinds.kind import AcceptedRange, AnswerKind, all_kinds, answer_kind
from grader.marking.mark import Mark, Preview
from grader.marking.policy import Policy
from grader.notation.printing.plain import plain
from grader.notation.printing.pretty import symbol_text
from grader.notation.tree import ONE, Expr, symbols_in
from grader.problems.cases import asks_unknown
from grader.problems.keys import key_of
from grader.problems.parse.loader import read_problem
from grader.problems.parse.parts import PartReader
from grader.problems.parse.problem_file import PartEntry
from grader.problems.parse.ranges import unit_of
from grader.problems.problem import Problem
from grader.problems.question import Key


class OwnFind(AnswerKind):
    takes_own_find: ClassVar[bool] = True

    @classmethod
    def from_entry(cls, entry: PartEntry, reader: PartReader) -> Self | None:
        case = read_problem(_own_document(entry, reader), all_kinds())
        (part,) = case.parts
        case = _in_units(case, reader.units.force, reader.units.length, reader.units.section_length)
        if entry.choices or entry.draw or entry.lightest or part.span:
            raise InputError(
                "a part with its own 'find' asks for a value, a check or the limit that governs. "
                "For anything else, move 'find' to the top of the file."
            )
        assert case.design
        name, wording = symbol_text(case.design.unknown), case.design.wording
        if asks_unknown(case, part):
            limits = "for which" if not case.design.limits else "that just ensures that"
            prompt = f"Value of {name} {limits} {wording}"
        elif part.asks_which_limit:
            prompt = f"Which limit governs {name}?"
        else:
            wording += f", and then {case.design.rounding.wording}" if case.design.rounding else ""
            prompt = f"With {name} chosen so that {wording}: {part.prompt[0].lower()}{part.prompt[1:]}"
        return cls(**vars(reader.question(entry, prompt)))._of(case)

    def _of(self, case: Problem) -> Self:
        return replace(self, case=case, context=case.parts[0].context, tolerance=case.parts[0].tolerance)

    @property
    def _inner(self) -> tuple[Problem, AnswerKind]:
        assert self.case is not None
        return self.case, answer_kind(self.case.parts[0])

    def for_variant(self, variant: Problem, original: Problem) -> Self:
        from grader.problems.variants.numbers import with_values

        case = original.part(self.id).case
        assert case is not None
        numbers = {name: value for name, value in variant.own_numbers.items() if name in case.domain.given}
        return self._of(
            _in_units(with_values(case, numbers), case.force_unit, case.length_unit, case.section_unit)
        )

    def solve_key(self, problem: Problem) -> Key:
        return key_of(*self._inner)

    def reference_value(self) -> Expr | None:
        return self._inner[1].reference_value()

    @property
    def form(self) -> str:
        return self._inner[1].form

    @property
    def possible_answers(self) -> tuple[str, ...]:
        return self._inner[1].possible_answers

    def read(self, text: str, policy: Policy) -> Preview:
        return self._inner[1].read(text, policy)

    def mark(self, problem: Problem, text: str, policy: Policy, others: Mapping[str, str]) -> Mark:
        case, part = self._inner
        return part.mark(case, text, policy, {})

    def shown_key(self, problem: Problem, policy: Policy) -> Key:
        case, part = self._inner
        return part.shown_key(case, policy)

    def accepted_ranges(self, problem: Problem, policy: Policy) -> tuple[AcceptedRange, ...]:
        case, part = self._inner
        return part.accepted_ranges(case, policy)


def _in_units(case: Problem, force: Expr | None, length: Expr | None, section: Expr | None) -> Problem:
    """Keeps the solution in the file's units, although the given that set one of them may be the unknown."""
    return replace(case, force_unit=force, length_unit=length, section_unit=section)


def _own_document(entry: PartEntry, reader: PartReader) -> Document:
    """The file as if it had this part's `find` at the top and no other part, with the lines it has."""
    document, scope = reader.scope.document, reader.scope
    parts = document.data["parts"]
    holders = {str(part["id"]): n for n, part in enumerate(parts) if isinstance(part.get("find"), dict)}
    holder = entry.find if isinstance(entry.find, str) else entry.id
    if holder not in holders:
        fix = suggestion(holder, holders) if holders else "Write it as {unknown: h, such_that: ...}."
        raise InputError(f"no part '{holder}' has a 'find' to share. {fix}")
    find = parts[holders[holder]]["find"]
    unknown, part = find["unknown"].strip(), {**parts[reader.index], "find": None}
    if reader.design and reader.design.unknown != unknown:
        raise InputError(
            f"the file's 'find' has '{reader.design.unknown}' as its unknown. Keep to one unknown."
        )
    data: dict[str, Any] = {**document.data, "find": find, "parts": [part], "vary": None, "diagrams": None}
    if not (entry.ask or entry.check):
        part["ask"] = unknown
    unit: Expr = ONE
    if unknown in (data.get("given") or {}):
        unit = unit_of(scope.domain.resolve(scope.domain.given[unknown]))
        data["given"] = {name: text for name, text in data["given"].items() if name != unknown}
        symbols = data.get("symbols") or ([] if scope.dimensions is None else {})
        data["symbols"] = (
            [*symbols, unknown] if isinstance(symbols, list) else {unknown: plain(unit), **symbols}
        )
    if (
        part.get("ask") == unknown
        and unit != ONE
        and not (entry.unit or symbols_in(unit) or scope.domain.free)
    ):
        part["unit"] = plain(unit)
    moves: dict[KeyPath, KeyPath] = {
        ("parts", holders[holder], "find"): ("find",),
        ("parts", reader.index): ("parts", 0),
    }
    lines = {path: line for path, line in document.lines.items() if path[:1] not in (("parts",), ("find",))}
    for old, new in moves.items():
        lines |= {
            (*new, *path[len(old) :]): n for path, n in document.lines.items() if path[: len(old)] == old
        }
    # The text identifies a problem in the cache, so it has to change with the data.
    return replace(document, data=data, lines=lines, text=f"{document.text}\n# {json.dumps(entry.id)}")
