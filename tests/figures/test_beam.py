import random
import re
from xml.etree import ElementTree

import pytest

from grader.figures.drawing.drawing import RED
from grader.figures.structure.beam import beam_svg, free_body_svg
from grader.library.finding import open_problem, parse_problem
from tests.figures.helpers import (
    AWKWARD,
    awkward,
    description,
    elements,
    every_problem,
    faults,
    label_boxes,
    labels,
    polylines,
    problem_from,
)

CANTILEVER = """
symbols: [P, w, L, EI]
beam: {length: L, EI: EI, points: {A: 0, B: L}, supports: [{type: fixed, at: A}], loads: [%s]}
"""


def test_no_label_in_the_bank_overlaps_anything():
    found = {problem.id: faults(beam_svg(problem)) for problem in every_problem()}
    assert {name: each for name, each in found.items() if each} == {}


def test_no_label_on_a_free_body_overlaps_anything():
    found = {
        (problem.id, member): faults(free_body_svg(problem, member))
        for problem in every_problem()
        for member in range(len(problem.structure.members))
    }
    assert {name: each for name, each in found.items() if each} == {}


def test_the_check_for_overlaps_can_fail():
    svg = beam_svg(problem_from(CANTILEVER % "{type: force, at: B, down: P}"))
    piled_up = re.sub(r'<text x="[^"]*" y="[^"]*"', '<text x="200" y="0"', svg)
    assert {"A overlaps B", "P touches a line"} <= set(faults(piled_up))


def crowded_beam(seed):
    rng = random.Random(seed)

    def way():
        return rng.choice(["up", "down"])

    def place():
        return f"{rng.choice([0, 1, 2, 500, 501, 503, 700, 999, 1000])} cm"

    loads = [f"{{type: force, at: {place()}, {way()}: {n}23.45 kN}}" for n in range(1, 5)]
    loads += [f"{{type: couple, at: {place()}, cw: {n}00 kN*m}}" for n in (1, 2)]
    loads += [
        f"{{type: distributed, from: {place()}, to: 60{n} cm, {way()}: [{n} kN/m, 9 kN/m]}}" for n in range(3)
    ]
    kinds = [
        "pin",
        "roller",
        "fixed",
        "guided",
        "spring, k: 5 kN/mm",
        "rod, length: 1 m, E: 9 GPa, area: 1 cm^2",
    ]
    supports = [f"{{type: {rng.choice(kinds)}, at: {place()}}}" for _ in range(3)]
    points = ", ".join(
        f"{name}: {n} cm" for name, n in zip("ABCD", rng.sample([0, 1, 500, 501, 1000], 4), strict=True)
    )
    body = f"points: {{{points}}}, supports: [{', '.join(supports)}], loads: [{', '.join(loads)}]"
    return problem_from(f"beam: {{length: 10 m, EI: 900 kN*m^2, {body}}}")


@pytest.mark.parametrize("seed", range(30))
def test_a_crowded_beam_keeps_every_label_and_keeps_them_apart(seed):
    svg = beam_svg(crowded_beam(seed))
    assert faults(svg) == []
    assert {"A", "B", "C", "D", "123.45 kN", "423.45 kN", "200 kN·m", "9 kN/m"} <= set(labels(svg))


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("close-points", ["P = 1234.5 kN", "2469 kN", "20 mm", "4.98 m", "0.01 m", "settles 12 mm"]),
        ("elastic-supports", ["k = 500 kN/m", "kr = 900 kN·m", "diameter d = 20 mm", "gap 1 mm", "W10×15"]),
        ("overlapping-loads", ["w", "2w", "wL", "L/2", "x"]),
        ("stepped-curves", ["2EI", "EI", "a", "L − a", "x1", "x2", "x3"]),
        ("stepped-shaft", ["section 1", "section 2", "d = 40 mm", "bore 30 mm", "E = 200 GPa"]),
        ("tapered-own-weight", ["own weight, γ", "hx/L", "b"]),
        ("tilted-box", ["30°", "4 in", "6 in", "inside 3 in by 5 in", "3 kip/ft", "1 kip/ft"]),
        ("bent-bracket", ["A", "B", "C", "h", "L", "P", "2P", "w"]),
        ("unknown-position", ["a/2", "6 m − a", "P = 10 kN"]),
        ("walls-and-hinges", ["turned clockwise θ", "M0"]),
    ],
)
def test_labels(name, expected):
    assert set(expected) <= set(labels(beam_svg(awkward(name))))


def test_every_point_in_the_bank_is_named():
    for problem in every_problem():
        names = {name for member in problem.structure.members for name, _ in member.points if len(name) == 1}
        assert names <= set(labels(beam_svg(problem))), problem.id


def test_dimensions_are_to_scale():
    boxes = dict(label_boxes(beam_svg(awkward("symbolic-rigidity"))))
    centres = [(boxes[text][0] + boxes[text][2]) / 2 for text in ("2 kip", "8 ft", "16 ft")]
    assert (centres[2] - centres[0]) / (centres[1] - centres[0]) == pytest.approx(16 / 4, rel=0.01)


def arrowheads(svg):
    only_heads = re.sub(rf'<path (?!fill="{RED}")[^>]*>', "", svg)
    return [(tip, (left + right) / 2) for tip, left, right, _ in polylines(only_heads)]


@pytest.mark.parametrize(
    ("load", "downward"),
    [
        ("{type: force, at: B, down: P}", True),
        ("{type: force, at: B, up: P}", False),
        ("{type: distributed, down: [0, w]}", True),
        ("{type: distributed, up: w*sin(pi*x/L)}", False),
    ],
)
def test_arrows_point_the_way_the_load_acts(load, downward):
    heads = arrowheads(beam_svg(problem_from(CANTILEVER % load)))
    assert {tip.imag > base.imag for tip, base in heads} == {downward}


@pytest.mark.parametrize("at", [0, 0.5, 1])
@pytest.mark.parametrize("sense", ["cw", "ccw"])
def test_couples_turn_the_way_they_act(at, sense):
    svg = beam_svg(problem_from(CANTILEVER % f"{{type: couple, at: {at}*L, {sense}: P*L}}"))
    [(tip, base)] = arrowheads(svg)
    centre = 400 * at
    clockwise_on_screen = ((tip - centre) / (base - centre)).imag > 0
    assert clockwise_on_screen == (sense == "cw")


def test_a_triangular_load_on_a_taper_still_starts_from_nothing():
    beam = "length: L, EI: EI*(1 + x/L)^3, supports: [{type: fixed, at: L}]"
    load = "loads: [{type: distributed, down: [0, w]}]"
    heads = arrowheads(beam_svg(problem_from(f"symbols: [w, L, EI]\nbeam: {{{beam}, {load}}}")))
    assert min(tip.real for tip, _ in heads) > 40


def test_an_inverse_question_looks_the_same_whatever_its_answer():
    text = (AWKWARD / "unknown-position.yaml").read_text("utf-8")
    other = text.replace("deflection(C) = 0", "slope(A) = 0")
    assert other != text
    assert beam_svg(parse_problem(other)) == beam_svg(parse_problem(text))


def test_a_shape_still_to_be_chosen_is_not_named():
    problem = parse_problem(
        "format: 1\nid: a\nstatement: A beam.\nparts: [{id: shape, lightest: [max_stress() <= 24 ksi]}]\n"
        "beam: {length: 9 ft, E: 29000 ksi, section: {shape: W}, supports: [{type: fixed, at: 0}],"
        " loads: [{type: distributed, down: 1 kip/ft}]}"
    )
    svg = beam_svg(problem)
    assert "W shape to be chosen" in labels(svg)
    assert not re.search(r"W\d", svg)


def test_figures_are_safe_to_put_on_a_page():
    for svg in (beam_svg(awkward("stepped-shaft")), beam_svg(awkward("portal"), thumbnail=True)):
        root = ElementTree.fromstring(svg)
        assert root.get("role") == "img"
        assert description(svg)
        assert not {"id", "style", "class", "href"} & {key for node in root.iter() for key in node.attrib}
        assert not elements(svg, "style")


def test_an_authors_text_stays_text():
    text = (AWKWARD / "twisting-bracket.yaml").read_text("utf-8")
    problem = parse_problem(
        text.replace("name: AB", r'name: "<b>\"&\e"').replace("title: A", "title: <i> & a")
    )
    assert any('<b>"&' in label for label in labels(beam_svg(problem)))
    assert '<b>"&' in description(beam_svg(problem))
    assert "<i> & a" in description(beam_svg(problem, thumbnail=True))


def test_a_thumbnail_has_no_lettering():
    assert labels(beam_svg(awkward("stepped-curves"), thumbnail=True)) == []


def test_a_plain_formula_has_no_figure():
    problem = problem_from("symbols: [a]", ask="2*a")
    assert beam_svg(problem) == free_body_svg(problem, 0) == ""


def test_linked_free_bodies_show_equal_and_opposite_forces():
    upper, lower = (free_body_svg(awkward("resting-beams"), member) for member in (0, 1))
    assert {"RA", "MA", "RB", "w"} <= set(labels(upper))
    assert "R_B upward at B" in description(upper)
    assert "R_B downward at C" in description(lower)


SAGGING = """
symbols: [w, L, a, d, EI]
find: {unknown: a, such_that: "%s", between: [0, L]}
beam:
  length: L
  EI: EI
  points: {A: 0, B: L - a}
  supports: [{type: fixed, at: A}, {type: roller, at: B, gap: d}]
  loads: [{type: distributed, to: B, down: w}]
"""


def has_circles(svg):
    return any("a" in node.get("d") for node, _ in elements(svg, "path") if node.get("fill") == "#f4f4f2")


@pytest.mark.parametrize(("condition", "surface"), [("slope(B) = 0", True), ("reaction(B) = w*a", False)])
def test_a_beam_that_lands_level_at_an_unknown_place_lies_on_a_surface(condition, surface):
    svg = beam_svg(problem_from(SAGGING % condition, ask="a"))
    assert ("a level surface" in description(svg)) == surface
    assert has_circles(svg) != surface
    assert "gap d" in labels(svg)


@pytest.mark.parametrize(("name", "resting"), [("hibbeler-12-127", True), ("hibbeler-12-124", False)])
def test_a_beam_that_rests_on_another_has_a_roller_and_a_linked_one_has_none(name, resting):
    problem = open_problem(name)
    wheels = 2 * sum(each.kind == "roller" for beam in problem.structure.members for each in beam.supports)
    [supports] = [node for node, _ in elements(beam_svg(problem), "path") if node.get("fill") == "#f4f4f2"]
    assert sum("a" in path for path in supports.get("d").split("M")) == wheels + resting


@pytest.mark.parametrize(
    ("name", "warning", "expected"),
    [
        ("hibbeler-12-117", "not to scale", True),
        ("hibbeler-12-67", "not to scale", False),
        ("hibbeler-12-31", "drawn deeper where stiffer", True),
        ("hibbeler-12-29", "drawn deeper where stiffer", False),
    ],
)
def test_the_caption_says_what_must_not_be_read_off_the_figure(name, warning, expected):
    assert any(warning in label for label in labels(beam_svg(open_problem(name)))) == expected


def test_a_uniform_load_is_labelled_away_from_a_force():
    loads = "{type: distributed, down: w}, {type: force, at: 0.45*L, down: P}"
    boxes = dict(label_boxes(beam_svg(problem_from(CANTILEVER % loads))))
    assert boxes["w"][0] - boxes["P"][2] > 60


def test_a_thumbnail_does_not_lengthen_arrows_to_make_room_for_labels():
    svg = beam_svg(open_problem("hibbeler-12-37"), thumbnail=True)
    shafts = polylines(re.sub(rf'<path (?!stroke="{RED}")[^>]*>', "", svg))
    assert len(shafts) == 3
    assert len({shaft[0].imag for shaft in shafts}) == 1
