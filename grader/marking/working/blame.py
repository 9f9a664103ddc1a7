"""Lines that could not be judged when they were written, and may be to blame for a false line later.

A piece of a superposition may be about a beam that nobody thought to try. So it is never called wrong for
matching none: only when something that is made from it turns out to be false.
"""

from typing import NamedTuple

from grader.marking.working.checked import Step
from grader.marking.working.judging.follow_through import copied_form
from grader.marking.working.judging.memory import Memory
from grader.marking.working.judging.pieces import likeness
from grader.marking.working.judging.rulings import Ruling
from grader.marking.working.judging.searching import search
from grader.marking.working.judging.trial import Attempt
from grader.marking.working.lines.statements import Statement, keys_in
from grader.marking.working.lines.student_names import Name
from grader.notation.tree import Div, Expr, Mul, Sym, map_children, number, walk


class EarlierSlip(Exception):
    """An earlier line turns out to be the slip, so the working must be gone through again."""

    def __init__(self, line: int) -> None:
        self.line = line


class _Suspect(NamedTuple):
    line: int
    name: Name
    is_strong: bool
    value: Expr
    """As it might be copied into a later line."""


class Suspects:
    def __init__(self, memory: Memory) -> None:
        self._memory = memory
        self._open: list[_Suspect] = []
        self._behind: dict[str, set[_Suspect]] = {}
        """For each of the student's own names, the suspects that its value comes from."""

    def note(self, statement: Statement, ruling: Ruling) -> None:
        """Remembers a definition, and what it rests on."""
        if ruling.defines is None:
            return
        used = set(self._used(statement))
        if ruling.suspicion != "none":
            self._open.append(
                _Suspect(
                    self._memory.line,
                    ruling.defines,
                    ruling.suspicion == "strong",
                    copied_form(statement.trees[-1]),
                )
            )
            used.add(self._open[-1])
        self._behind[ruling.defines.key] = used

    def clear(self, statement: Statement, step: Step) -> None:
        """Lets off what has led to a true statement about the beam."""
        used = self._used(statement)
        self._open = [each for each in self._open if each not in used and step != "result"]

    def _used(self, statement: Statement) -> list[_Suspect]:
        behind = {each for key in statement.keys for each in self._behind.get(key, ())}
        return [each for each in self._open if each in behind]

    def to_blame(self, statement: Statement, step: Step, ruling: Ruling) -> int | None:
        """The earlier line that has made this statement false, if there is one."""
        if ruling.defines:
            return None  # Its own sides disagree, whatever its names are worth.
        failure = min(ruling.results.closest, key=lambda each: each.distance, default=None)
        is_whole = failure is not None and len(failure.trees) == len(statement.sides)
        link = (
            statement.with_sides((statement.sides[0], statement.sides[failure.side or 1]))
            if failure and is_whole
            else statement
        )
        used, nodes = self._used(link), {node for tree in link.trees for node in walk(tree)}
        others = [each for each in self._open if each not in self._used(statement)]
        copied = [each for each in others if each.value in nodes]
        for suspect in used + copied:
            if self._would_mend(link, suspect):
                behind = [each for each in used if each.is_strong and each in self._behind[suspect.name.key]]
                return (behind or [suspect])[0].line
        # A piece may have been copied in another form.
        is_downstream = step in ("result", "combination", "integral")
        copied += [each for each in others if is_downstream and each.name.letter not in "RMV"]
        return next((each.line for each in used or copied if each.is_strong), None)

    def _would_mend(self, statement: Statement, suspect: _Suspect) -> bool:
        """Whether the suspect fits no simpler beam, and a value that does would make the statement true."""
        memory, name = self._memory, suspect.name
        values = memory.values.get(name.key, [])
        if any(likeness(memory.beam, name, each) == "usual" for each in values):
            return False
        if name.key in statement.keys:
            return is_mended_by(memory, statement, name)
        if not (values and values[0].value):
            return False

        def named(tree: Expr) -> Expr:
            scale = Div(Sym(name.key), number(abs(values[0].value)))
            return Mul((tree, scale)) if tree == suspect.value else map_children(tree, named)

        return is_mended_by(memory, statement.with_sides((named(tree),) for tree in statement.trees), name)


def is_mended_by(memory: Memory, statement: Statement, name: Name) -> bool:
    """Whether the statement would be true if the name had a value that it has on some simpler beam."""
    first, *others = statement.sides
    second = next((side for side in others if name.key in keys_in(side[0])), others[0])
    results = search(memory, Attempt(statement.with_sides((first, second)), unknowns=(name.key,)))
    values = [each.found[name.key] for each in results.closest if results.holds and name.key in each.found]
    return any(each.value and likeness(memory.beam, name, each) == "usual" for each in values[:8])
