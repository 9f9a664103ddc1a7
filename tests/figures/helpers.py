"""Reads a finished SVG back, so that checks rest on what was drawn and not on the layout's own records."""

import re
from functools import cache
from itertools import accumulate, combinations, pairwise
from pathlib import Path
from xml.etree import ElementTree

from grader.figures.drawing.lettering import Run, width
from grader.library.finding import Library, load_problem, parse_problem

SVG = "{http://www.w3.org/2000/svg}"
AWKWARD = Path(__file__).parents[1] / "data" / "figures"


@cache
def awkward(name):
    return load_problem(AWKWARD / f"{name}.yaml")


@cache
def every_problem():
    problems = [*Library().problems(), *(awkward(path.stem) for path in sorted(AWKWARD.glob("*.yaml")))]
    return [problem for problem in problems if problem.structure]


def problem_from(body, ask="deflection(0)"):
    return parse_problem(
        f"format: 1\nid: test\nstatement: A beam.\n{body}\nparts: [{{id: answer, ask: '{ask}'}}]"
    )


def elements(svg, tag):
    """Each with the shift of the groups around it."""

    def visit(node, shift):
        if move := node.get("transform"):
            shift += complex(*map(float, re.findall(r"-?[\d.]+", move)))
        if node.tag == SVG + tag:
            yield node, shift
        for child in node:
            yield from visit(child, shift)

    return list(visit(ElementTree.fromstring(svg), 0j))


def labels(svg):
    return ["".join(node.itertext()) for node, _ in elements(svg, "text")]


def label_boxes(svg):
    boxes = []
    for node, shift in elements(svg, "text"):
        runs = [Run(node.text or "")]
        for span in node:
            runs += [Run(span.text, script="_" if span.get("font-size") else ""), Run(span.tail or "")]
        half, at = width(tuple(runs)) / 2, complex(float(node.get("x")), float(node.get("y"))) + shift
        boxes.append(("".join(node.itertext()), (at.real - half, at.imag - 12, at.real + half, at.imag + 3)))
    return boxes


def polylines(svg, having=""):
    """Of the paths with the attribute `having`. A circle counts as its horizontal diameter."""
    found = []
    for node, shift in elements(svg, "path"):
        for path in node.get("d").split("M")[1:] if not having or node.get(having) else ():
            numbers = [float(number) for number in re.findall(r"-?[\d.]+", path)]
            if "a" in path:
                numbers = [*numbers[:2], numbers[0] + 2 * numbers[2], numbers[1]]
            points = [complex(x, y) + shift for x, y in zip(numbers[::2], numbers[1::2], strict=True)]
            if "l" in path:
                points = list(accumulate([points[0], *(point - shift for point in points[1:])]))
            found.append(points + points[:1] if "Z" in path else points)
    return found


def passes_through(start, end, box):
    """Liang-Barsky clipping."""
    enter, leave = 0.0, 1.0
    for origin, step, low, high in (
        (start.real, end.real - start.real, box[0], box[2]),
        (start.imag, end.imag - start.imag, box[1], box[3]),
    ):
        if step:
            first, last = sorted(((low - origin) / step, (high - origin) / step))
            enter, leave = max(enter, first), min(leave, last)
        elif not low < origin < high:
            return False
    return enter < leave


def faults(svg):
    """Labels that overlap each other, touch the linework or leave the picture."""
    boxes = label_boxes(svg)
    found = [
        f"{first} overlaps {second}"
        for (first, a), (second, b) in combinations(boxes, 2)
        if a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]
    ]
    lines = [line for points in polylines(svg) for line in pairwise(points)]
    left, top, wide, high = map(float, ElementTree.fromstring(svg).get("viewBox").split())
    for text, box in boxes:
        if any(passes_through(*line, box) for line in lines):
            found.append(f"{text} touches a line")
        if box[0] < left or box[1] < top or box[2] > left + wide or box[3] > top + high:
            found.append(f"{text} is cut off")
    return found


def description(svg):
    return ElementTree.fromstring(svg).get("aria-label")
