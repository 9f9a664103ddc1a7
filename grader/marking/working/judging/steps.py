"""Which step of a method a statement belongs to. This is told from its form, never from its truth."""

from grader.marking.working.checked import Step
from grader.marking.working.judging.memory import Memory
from grader.marking.working.judging.pieces import is_area_name, is_movement_name, is_section_name
from grader.marking.working.lines.statements import Statement, keys_in
from grader.marking.working.lines.student_names import RIGIDITY_LETTERS, Name
from grader.marking.working.truth.true_beam import MOMENT
from grader.notation.tree import ZERO, Add, Call, Expr, Neg, Sym, has_node


def subject_of(statement: Statement) -> Name | None:
    """The one name on the first side, where there is nothing else but factors such as EI."""
    first = statement.trees[0]
    keys = set(keys_in(first))
    names = [name for name in statement.names if name.key in keys and name.key not in RIGIDITY_LETTERS]
    if isinstance(first, Sym) and not names:
        return next((name for name in statement.names if name.key == first.name), None)
    return (
        names[0]
        if len(names) == 1 and keys <= {names[0].key, *RIGIDITY_LETTERS} and not has_node(first, Add)
        else None
    )


def is_unit_moment(name: Name | None) -> bool:
    """Whether it is the `m` of virtual work, or Castigliano's `∂M/∂P`."""
    return name is not None and (
        (name.letter == "m" and name.may_vary) or (name.letter == "M" and bool(name.by))
    )


def is_condition(memory: Memory, statement: Statement) -> bool:
    """Whether it only says that a curve is zero somewhere, or that two curves meet."""
    curves = {name.key for name in memory.curves_in(statement)}

    def is_plain(tree: Expr) -> bool:
        tree = tree.operand if isinstance(tree, Neg) else tree
        if isinstance(tree, Call):
            return tree.name in curves
        name = memory.names.get(tree.name) if isinstance(tree, Sym) else None
        meant = memory.referent(name) if name else None
        if name and meant and meant.topic == "movement" and name.point:
            return ZERO in statement.trees
        return tree == ZERO or (name is not None and name.key in curves and statement.at is not None)

    return bool(statement.names) and all(map(is_plain, statement.trees))


def step_of(memory: Memory, statement: Statement) -> Step:
    subject, curves = subject_of(statement), memory.curves_in(statement)
    if statement.has_integral:
        return "integral"
    if is_unit_moment(subject):
        return "unit moment"
    if is_condition(memory, statement):
        return "conditions"
    if curves and (statement.has_x or statement.interval or curves[0].order > 1):
        level = memory.level(curves[0])
        return "integration" if level < MOMENT else "moment" if level == MOMENT else "shear"
    if any(name.key in memory.constants for name in statement.names):
        return "constants"
    topics = {name: meant.topic for name in statement.names if (meant := memory.referent(name))}
    pieces = [
        name
        for name in statement.names
        if name not in topics and name not in curves and is_movement_name(name)
    ]
    if subject and is_area_name(subject) and not statement.keys.isdisjoint(("EI", "E")):
        return "area"
    if "section" in topics.values() or (
        subject and subject not in curves and is_section_name(memory.beam, subject)
    ):
        return "section"
    if "tangent" in topics.values() and (subject is None or topics.get(subject) == "tangent"):
        return "tangent"
    if subject in pieces:
        return "piece"
    if pieces and len(statement.names) > 1:
        return "combination"
    if subject and subject not in topics and is_area_name(subject):
        return "area"
    if {"movement", "tangent"} & {*topics.values()} or any(map(memory.is_movement, curves)):
        return "result"
    reactions = [name for name, topic in topics.items() if topic == "reaction"]
    if reactions:
        is_redundant = not memory.beam.is_determinate and len(reactions) == 1 and not statement.is_sum
        return "result" if is_redundant else "equilibrium"
    return "moment" if curves or "force" in topics.values() else "other"
