"""The table of beam cases can be had in the terminal, as a file, in the practice app and on the site."""

import pytest

from grader.figures.methods.beam_sums import sum_svg
from grader.solutions.superposition.case_sketches import case_figure
from grader.solutions.superposition.table import TABLE
from grader.web.app import create_app
from grader.web.hosted.factory import site_app
from tests.figures.helpers import faults
from tests.helpers import run_grader


def assert_is_the_table(page):
    assert page.count('role="img"') == len(TABLE)
    assert all(f"{case.number}. {case.title}" in page for case in TABLE)


def test_the_terminal_has_each_case_with_its_load_in_words():
    text = run_grader("table").output
    assert "10. Uniform load: w from x = 0 to L\n" in text
    assert "v(L/2) = −5wL⁴/(384EI)" in text


def test_it_is_written_as_a_page(tmp_path):
    assert run_grader("table", "-o", tmp_path / "table.html").exit_code == 0
    assert_is_the_table((tmp_path / "table.html").read_text(encoding="utf-8"))
    assert "Name the file table.html" in run_grader("table", "-o", tmp_path / "table.pdf").output


def test_the_practice_app_serves_it_and_links_to_it():
    client = create_app().test_client()
    assert_is_the_table(client.get("/table").text)
    assert 'href="/table"' in client.get("/problems/hibbeler-12-89").text


def test_the_site_serves_it_without_signing_in(site):
    assert_is_the_table(site_app(site).test_client().get("/table").text)


@pytest.mark.parametrize("case", TABLE, ids=lambda case: str(case.number))
def test_no_label_of_a_cases_figure_is_crossed(case):
    assert faults(sum_svg(case_figure(case))) == []
