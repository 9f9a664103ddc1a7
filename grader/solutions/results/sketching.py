"""Reasoning out a deflected shape from the supports and the sign of the bending moment, with no algebra."""

from itertools import groupby

import numpy as np

from grader.english import series
from grader.mechanics.exact.algebra.signs import sample
from grader.mechanics.places import support_name
from grader.mechanics.queries import Field
from grader.mechanics.structure import Couple, Restraint
from grader.notation.evaluate import evaluate
from grader.problems.keys import key_of
from grader.problems.problem import Part
from grader.problems.question import Choice
from grader.solutions.shared.context import SolutionContext
from grader.solutions.steps import DiagramsFigure, Line, Step

_SHARES = np.linspace(0.02, 0.98, 25)
_UNSEEN = 0.03
"""The share of its largest value below which a deflection, slope or curvature does not show in a sketch."""
_BENDS = {1: "sags", -1: "hogs", 0: "stays straight"}
PLAN = (
    "No calculation is needed. The curve must suit every support, sag where the bending moment is positive, "
    "and hog where it is negative."
)


def sketched_options(part: Part) -> list[Choice]:
    """The part's options, if they are sketches of the deflected shape."""
    choices: tuple[Choice, ...] = getattr(part, "choices", ())
    is_deflection = part.quantity == "deflection" or (
        part.ask is not None
        and {getattr(each, "field", None) for each in part.ask.queries.values()} == {"deflection"}
    )
    return [each for each in choices if each.shape is not None] if is_deflection else []


class ShapeSketch:
    """A straight beam's true shape at one set of values, to describe and to hold sketches against."""

    def __init__(self, context: SolutionContext) -> None:
        self._context, self._segmentation = context, context.segmentations[0]
        self._values = {name: np.asarray(each) for name, each in context.algebra.domain.typical().items()}
        self._nodes = [float(sample(node, self._values)) for node in self._segmentation.nodes]
        self._xs = np.array(
            [a + _SHARES * (b - a) for a, b in zip(self._nodes, self._nodes[1:], strict=False)]
        )

    def _signs(self, field: Field) -> np.ndarray:
        """The sign of a field along each segment."""
        rows = [
            sample(self._context.fields.function(field, 0, n), {**self._values, "x": xs - self._nodes[n]})
            + 0 * xs
            for n, xs in enumerate(self._xs)
        ]
        return _seen(np.array(rows), 1e-9)

    def steps(self) -> list[Step]:
        """The steps from the supports to the shape."""
        return [
            Step(
                "What the supports allow", tuple(self._supports()), "Note what each support lets the beam do."
            ),
            Step(
                "Which way the beam bends",
                (
                    "The beam sags, or curves like a cup, where the bending moment is positive. It hogs, "
                    "or curves like a cap, where the moment is negative.",
                    *self._bending(),
                ),
                "Decide where the bending moment sags the beam and where it hogs it, starting from a free "
                "or pinned end.",
            ),
        ]

    def _supports(self) -> list[str]:
        member, sentences = self._context.described.members[0], []
        for support in member.supports:
            held = [each == Restraint() for each in (support.vertical, support.rotation)]
            moves = "stays where it is" if held[0] else "may move"
            turns = "stays level" if held[1] else "may turn"
            link = "and" if held[0] == held[1] else "but"
            sentences.append(f"At {support_name(member, support)} the beam {moves} {link} {turns}.")
        hinges = [self._place(node) for node in sorted(self._segmentation.hinges)]
        kinks = (
            f"It may kink at the hinge at {series(hinges)}, but nowhere else."
            if hinges
            else "It has no kink anywhere."
        )
        return [*sentences, kinks]

    def _place(self, node: int) -> str:
        return self._context.place(0, self._segmentation.nodes[node])

    def _bending(self) -> list[str]:
        sentences, count = [], len(_SHARES)
        signs = [(int(way), index) for index, way in enumerate(self._signs("moment").ravel())]
        runs = [(way, [index for _, index in run]) for way, run in groupby(signs, lambda each: each[0])]
        runs = [(way, run) for way, run in runs if way or len(run) > 1]
        sentences += [*self._at_end(0, runs), *self._at_end(len(self._xs), runs[::-1])]
        start = self._place(0)
        for way, run in runs:
            segment, is_node = run[-1] // count, run[-1] % count == count - 1
            ends = self._place(segment), self._place(segment + 1)
            end = ends[1] if is_node else f"a point of inflection between {ends[0]} and {ends[1]}"
            sentences.append(f"From {start} to {end} it {_BENDS[way]}.")
            start = end if is_node else "there"
        return sentences

    def _at_end(self, node: int, runs: list[tuple[int, list[int]]]) -> list[str]:
        """Why the beam bends as it does next to one end, given the lengths of each sign from that end on."""
        way, end = next((way for way, _ in runs if way), 0), self._place(node)
        member, at_end = self._segmentation.member, self._segmentation.node
        restraints = [each.rotation for each in member.supports if each.rotation and at_end(each.at) == node]
        couples = [each for each in member.loads if isinstance(each, Couple)]
        if not runs[0][0]:
            return [f"Nothing bends the beam next to {end}."]
        if restraints == [Restraint()]:
            drift = "rise" if way > 0 else "fall"
            return [
                f"If it could turn at {end}, the beam would {drift} away from there. Held level, it "
                f"{_BENDS[way]}."
            ]
        if restraints or any(at_end(each.at) == node for each in couples):
            return [f"The couple at {end} acts so that the beam {_BENDS[way]} there."]
        force = "upward" if way > 0 else "downward"
        return [
            f"The moment is zero at {end}. The force nearest that end is {force}, so the beam {_BENDS[way]} "
            "next to it."
        ]

    def fault(self, choice: Choice) -> str | None:
        """What can be seen to be wrong with a sketch; None if it takes a calculation to tell."""
        assert choice.shape is not None
        shape, step = self._context.translation.convert(choice.shape), self._nodes[-1] * 1e-4

        def height(xs: np.ndarray | float) -> np.ndarray:
            return np.broadcast_to(evaluate(shape, {**self._values, "x": xs}), np.shape(xs))

        def slope(xs: np.ndarray | float) -> np.ndarray:
            return np.asarray(height(xs + step) - height(xs - step))

        member = self._context.described.members[0]
        for support, placed in zip(member.supports, self._segmentation.member.supports, strict=True):
            x, name = self._nodes[self._segmentation.node(placed.at)], support_name(member, support)
            for restraint, measure, fault in (
                (support.vertical, height, "leaves"),
                (support.rotation, slope, "is not level at"),
            ):
                if restraint == Restraint() and abs(measure(x)) > _UNSEEN * np.abs(measure(self._xs)).max():
                    return f"{fault} {name}"
        drawn, true = _seen(slope(self._xs + step) - slope(self._xs - step), _UNSEEN), self._signs("moment")
        wrong = drawn * true < 0
        if (wrong.mean(axis=1) > 0.25).any():
            segment = int(len(wrong) - 1 - np.argmax(wrong.mean(axis=1)[::-1]))
            way = int(true[segment][wrong[segment]][0])
            ends, is_at = (self._place(segment), self._place(segment + 1)), wrong[segment][[2, -3]]
            where = (
                f"between {ends[0]} and {ends[1]}"
                if is_at[0] == is_at[1]
                else f"next to {ends[int(is_at[1])]}"
            )
            return f"{_BENDS[-way]} {where}, where the beam {_BENDS[way]}"
        return None


def _seen(values: np.ndarray, share: float) -> np.ndarray:
    signs: np.ndarray = np.sign(values) * (np.abs(values) > share * np.abs(values).max())
    return signs


def sketch_steps(context: SolutionContext, part: Part) -> list[Step] | None:
    """The steps that pick the right sketch by eye; None where some other cannot be ruled out that way."""
    if len(context.segmentations) > 1 or context.segmentations[0].member.direction != "right":
        return None
    sketch, right = ShapeSketch(context), key_of(context.problem, part).text
    faults = {each.letter: sketch.fault(each) for each in sketched_options(part)}
    if any((fault is None) != (letter == right) for letter, fault in faults.items()):
        return None
    lines: list[Line] = [f"Sketch {letter} {fault}." for letter, fault in faults.items() if fault]
    goal = "Rule out each sketch that leaves a support, or bends the wrong way somewhere."
    return [
        *sketch.steps(),
        Step(part.prompt, (*lines, f"That leaves {right}.", DiagramsFigure(("deflection",))), goal),
    ]


def shape_steps(context: SolutionContext, part: Part) -> list[Step]:
    """The steps for a deflected shape that is to be drawn."""
    sentence = "Join these lengths into one smooth curve that suits the supports."
    return [
        *ShapeSketch(context).steps(),
        Step(part.prompt, (sentence, DiagramsFigure(("deflection",))), sentence),
    ]
