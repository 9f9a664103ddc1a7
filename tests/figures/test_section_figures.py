import re
from html import unescape

import pytest

from grader.figures.description import describe
from grader.figures.sketch import text_sketch
from grader.figures.structure.beam import beam_svg
from tests.problems.sections import test_textbook
from tests.problems.sections.helpers import FLITCH, TEE, cut, problem
from tests.problems.sections.test_quantities import OVERHANG


def labels(mine):
    texts = re.findall(r"<text.*?>(.*?)</text>", beam_svg(mine))
    return {unescape(re.sub("<.*?>", "", text)) for text in texts}


def test_a_cut_shows_its_sizes_names_and_forces_and_no_key():
    shown = labels(problem(cut(TEE), "centroid()"))
    assert shown == {"200 mm", "20 mm", "web", "flange", "M = 10 kN·m", "V = 20 kN"}


def test_each_material_shows_its_modulus():
    assert {"E = 200 GPa", "E = 12 GPa"} <= labels(problem(cut(FLITCH), "centroid()"))


@pytest.mark.parametrize("body", [OVERHANG, test_textbook.TEXTBOOK[10][0]])
def test_a_beam_without_stiffness_shows_none(body):
    mine = problem(body, "max_moment()")
    assert not re.search(r"\bEI?\b|modulus|rigidity", " ".join([*labels(mine), describe(mine)]))


def test_a_link_shows_its_acute_angle():
    assert "30°" in labels(test_textbook.stated(10))


def test_students_see_the_list_of_shapes_with_their_section_moduli():
    mine = test_textbook.stated(7)
    assert {"W310×38.7", "547", "W410×46.1", "773", "W360×51", "796"} <= labels(mine)
    assert re.search(r"W410×46.1 +773", text_sketch(mine))
