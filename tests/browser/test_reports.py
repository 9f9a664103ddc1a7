import pytest
from playwright.sync_api import expect

from grader.course.submission import Identity
from grader.library.finding import open_problem
from grader.reports.handout import write_handout
from grader.reports.solution import solution_page
from tests.browser.helpers import assert_usable
from tests.course.helpers import RIGHT, assignment_in, handed_in
from tests.reports.helpers import pages_of

LONG_SUM = " + ".join(f"{n}wL/97" for n in range(1, 20))


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pages")
    assignment = assignment_in(folder, "reveal: solution")
    pages_of(
        assignment,
        handed_in(Identity("s1", "Bo Birch"), force="3 kN", sag="8 mm up", prop=LONG_SUM, wall="see paper"),
        handed_in(Identity("s2", "Cy Cedar"), **RIGHT),
        handed_in(Identity("s10", "Ada Ash"), force="3 kN"),
    )
    write_handout(assignment, folder)
    (folder / "solution.html").write_text(solution_page(open_problem("quiz-08")), encoding="utf-8")
    return folder


@pytest.mark.parametrize(
    "name", ["results/reports/s1.html", "results/index.html", "handout.html", "solution.html"]
)
def test_a_page_is_accessible_fits_a_phone_and_loads_nothing(page, folder, name):
    requested = []
    page.on("request", lambda request: requested.append(request.url))
    page.goto((folder / name).as_uri())
    assert_usable(page)
    assert requested == [(folder / name).as_uri()]


def test_the_table_of_students_sorts_and_filters(page, folder):
    page.goto((folder / "results/index.html").as_uri())
    names = page.locator("#student-table tbody a")
    for column, order in [
        ("Name", ["Ada Ash", "Bo Birch", "Cy Cedar"]),
        ("Id", ["Bo Birch", "Cy Cedar", "Ada Ash"]),
        ("Score", ["Ada Ash", "Bo Birch", "Cy Cedar"]),
        ("Score", ["Cy Cedar", "Bo Birch", "Ada Ash"]),
    ]:
        page.get_by_role("button", name=column).click()
        expect(names).to_have_text(order)
    page.get_by_label("Find").fill("birch")
    names.click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Bo Birch")


def test_a_large_class_is_shown_a_page_at_a_time(page, tmp_path):
    pages_of(
        assignment_in(tmp_path, problems="[tip]"), *(handed_in(f"s{n}", force="3 kN") for n in range(210))
    )
    page.goto((tmp_path / "results/index.html").as_uri())
    rows = page.locator("#student-table tbody tr:visible")
    expect(rows).to_have_count(200)
    page.get_by_role("button", name="Show all").click()
    expect(rows).to_have_count(210)
