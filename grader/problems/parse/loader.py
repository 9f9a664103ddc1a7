"""A problem file, read and checked, as a `Problem`."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache, partial, reduce

from grader.errors import InputError
from grader.files.documents import Document
from grader.mechanics.queries import Indeterminacy
from grader.mechanics.structure import all_formulas
from grader.notation.context import Context
from grader.notation.domain import Domain
from grader.notation.tree import Expr, symbols_in
from grader.problems.cache import digest
from grader.problems.parse.asking.asks import AskReader
from grader.problems.parse.asking.limits import read_find
from grader.problems.parse.beams import read_structure
from grader.problems.parse.images import read_image
from grader.problems.parse.parts import ONE_THING, PartReader, check_keys
from grader.problems.parse.problem_file import FORMAT, PartEntry, ProblemFile
from grader.problems.parse.ranges import read_values
from grader.problems.parse.scope import Scope
from grader.problems.parse.sections.cut import read_cut
from grader.problems.parse.statement import with_values_filled
from grader.problems.parse.stiffness import forces_need_stiffness
from grader.problems.parse.working_units import WorkingUnits
from grader.problems.problem import Part, Problem


def read_problem(
    document: Document, kinds: tuple[type[Part], ...], own_numbers: Mapping[str, Expr] = {}
) -> Problem:
    """Reads a problem whose parts are of these kinds, with any of a student's own numbers put in."""
    spec = _validated(document)
    if not re.fullmatch(r"[\w-]+", spec.id):
        raise document.error(("id",), f"'{spec.id}' cannot be an id. Use letters, digits, '-' and '_'.")
    scope = Scope(document, spec, own_numbers)
    structure, member_positions = read_structure(spec, scope)
    cut = read_cut(spec, scope)
    new_reader = partial(AskReader, scope, structure, member_positions, cut)
    search, design = read_find(spec.find, scope, new_reader) if spec.find else (None, None)
    unknown = search.unknown if search else None
    domain = _without(unknown, scope.domain)
    units = WorkingUnits(scope, structure, unknown, cut)
    context = Context(domain, scope.dimensions)
    reader = PartReader(scope, structure, member_positions, units, context, 0, cut, design)
    parts = _parts(spec, reader, kinds)
    if spare := _only_sought(parts, (structure, cut, search, tuple(domain.given.values()))) & set(
        domain.free
    ):
        domain = reduce(lambda smaller, name: _without(name, smaller), spare, domain)
        parts = _parts(spec, replace(reader, context=replace(context, domain=domain)), kinds)
    with document.at("image"):
        image = read_image(spec.image) if spec.image else None
    problem = Problem(
        id=spec.id,
        title=spec.title or spec.id,
        statement=statement_of(document, domain),
        structure=structure,
        domain=domain,
        dimensions=scope.dimensions,
        parts=parts,
        fingerprint=fingerprint_of(document, own_numbers),
        image=image,
        cut=cut,
        search=search,
        design=design,
        length_unit=units.length,
        force_unit=units.force,
        section_unit=units.section_length,
        vary={} if own_numbers else _vary(spec, domain, document),
        own_numbers=own_numbers,
        tags=tuple(spec.tags),
        method=spec.method,
        diagrams=tuple(spec.diagrams),
        source=spec.source,
        assumed=spec.assumed,
        adapted=spec.adapted,
        where=document.where(("beam", "supports") if spec.beam else ("cut",) if cut else ("beams",)),
        document=document,
        kinds=kinds,
    )
    if structure and forces_need_stiffness(structure) and _asks_for_forces(problem):
        raise document.error(
            ("beam",) if spec.beam else ("beams",),
            "this structure is statically indeterminate, and its forces depend on the stiffness. "
            "Give each beam 'EI', or 'E' and 'section'.",
        )
    for index, part_id in enumerate(spec.diagrams):
        with document.at("diagrams", index):
            problem.part(part_id)
    return problem


def _asks_for_forces(problem: Problem) -> bool:
    """Whether anything depends on the structure's forces. A single beam's diagrams always do."""
    queries = {query for part in problem.parts for ask in part.asks for query in ask.queries.values()}
    return len(problem.members) == 1 or problem.search is not None or bool(queries - {Indeterminacy()})


def fingerprint_of(document: Document, own_numbers: Mapping[str, Expr]) -> str:
    """A hash of the file's text and a student's numbers, under which results are cached."""
    numbers = (f"{name}={_in_full(own_numbers[name])}" for name in sorted(own_numbers))
    return digest(_text_digest(document.text), *numbers)


_text_digest = lru_cache(maxsize=256)(digest)
_in_full = lru_cache(maxsize=8192)(repr)


def statement_of(document: Document, domain: Domain) -> str:
    """The file's statement, with the given values filled in."""
    return with_values_filled(_validated(document).statement, domain)


@lru_cache(maxsize=256)
def _validated(document: Document) -> ProblemFile:
    return document.validate(ProblemFile, FORMAT)


def _without(unknown: str | None, domain: Domain) -> Domain:
    if unknown is None:
        return domain
    return Domain(
        tuple(name for name in domain.free if name != unknown),
        domain.given,
        tuple(margin for margin in domain.assume if unknown not in symbols_in(domain.resolve(margin))),
    )


def _only_sought(parts: Sequence[Part], described: tuple[object, ...]) -> set[str]:
    """The unknowns of parts' own `find` that nothing else uses. No other answer is in terms of them."""
    sought = {part.case.search.unknown for part in parts if part.case and part.case.search}
    asked = tuple((part.ask, part.claims) for part in parts)
    return sought.difference(*map(symbols_in, all_formulas((described, asked)) if sought else ()))


def _parts(spec: ProblemFile, reader: PartReader, kinds: Sequence[type[Part]]) -> tuple[Part, ...]:
    document = reader.scope.document
    parts: dict[str, Part] = {}
    for index, entry in enumerate(spec.parts):
        if entry.id in parts:
            raise document.error(("parts", index, "id"), f"two parts are called '{entry.id}'. Rename one.")
        parts[entry.id] = _part(entry, replace(reader, index=index), kinds)
    return tuple(parts.values())


def _part(entry: PartEntry, reader: PartReader, kinds: Sequence[type[Part]]) -> Part:
    with reader.at():
        check_keys(entry)
        offered = (kind for kind in kinds if kind.takes_own_find == bool(entry.find))
        part = next(filter(None, (kind.from_entry(entry, reader) for kind in offered)), None)
        if part is None:
            raise InputError(ONE_THING)
        if (entry.round_up or entry.round_down) and not (part.rounding or part.case):
            raise InputError("only a number can be rounded. Remove 'round_up' or 'round_down'.")
    if entry.reference_tolerance is not None:
        with reader.at("reference_tolerance"):
            part = replace(
                part, reference_tolerance=reader.tolerance(entry.reference_tolerance, part.context)
            )
    if entry.tolerance is not None:
        with reader.at("tolerance"):
            part = replace(part, tolerance=reader.tolerance(entry.tolerance, part.context))
    return replace(part, prompt=entry.prompt or part.prompt, hints=tuple(entry.hints))


def _vary(spec: ProblemFile, domain: Domain, document: Document) -> dict[str, tuple[Expr, ...]]:
    values = {}
    for name, entry in spec.vary.items():
        with document.at("vary", name):
            values[name] = read_values(entry, name, domain)
    return values
