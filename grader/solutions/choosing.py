"""The methods' names, and what a problem asks for: its method, its parts and their formulas."""

import re
from collections.abc import Mapping, Sequence

from grader.mechanics.queries import Ask, Field, Search
from grader.problems.parse.problem_file import Method
from grader.problems.problem import Part, Problem

METHOD_NAMES: Mapping[Method, str] = {
    "integration": "double integration",
    "macaulay": "Macaulay's method",
    "fourth-order": "the fourth-order equation",
    "moment-area": "the moment-area method",
    "superposition": "superposition",
    "energy": "the unit-load method",
}
"""As a sentence names each."""

# Most specific first: "integrate with singularity functions" asks for Macaulay's method.
_WORDINGS: Mapping[Method, str] = {
    "moment-area": r"moment\W+areas?\b|area\W+moment (?:method|theorem)|mohr'?s (?:\w+ )?theorem",
    "superposition": r"superpos|superimpos|method of consistent deformation",
    "energy": r"castigliano|unit\W+load method|dummy\W+load|virtual work|energy method|strain energy",
    "fourth-order": r"(?:fourth|4th)\W+order|load\W+deflection equation",
    "macaulay": r"macaulay|(?:singularity|discontinuity) function|bracket (?:function|method|notation)",
    "integration": r"\bintegrat",
}
_REFUSED = re.compile(r"\b(?:without|do not|don't|instead of|rather than)\b[^.,;:]*")


def default_method(problem: Problem) -> Method:
    """The problem's own `method`, or else the one that its statement or its tags name."""
    if problem.method:
        return problem.method
    statement = _REFUSED.sub("", problem.statement.casefold().replace("\N{RIGHT SINGLE QUOTATION MARK}", "'"))
    named = [method for method, wording in _WORDINGS.items() if re.search(wording, statement)]
    tagged = [method for tag in problem.tags for method in METHOD_NAMES if tag == method]
    return next(iter(named + tagged), "macaulay")


def asked_parts(problem: Problem) -> list[str]:
    """The ids of the parts that the file lists, and of the diagrams that its statement asks for."""
    return list(dict.fromkeys([*problem.diagrams, *(part.id for part in problem.parts)]))


def asks_of(parts: Sequence[Part], search: Search | None = None) -> list[Ask]:
    """Everything that these parts and the condition of an inverse question ask."""
    return [ask for part in parts for ask in part.asks] + ([search.residual] if search else [])


def drawn_field(part: Part) -> Field | None:
    """What a part asks to have drawn, if it is a drawing."""
    field: Field | None = getattr(part, "diagram", None)
    return field
