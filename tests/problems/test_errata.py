from pathlib import Path

from grader.library.errata import errata_page
from grader.library.finding import Library, parse_problem

PAGE = Path(__file__).parents[2] / "docs" / "errata.md"


def test_the_page_is_in_step_with_the_bank():
    fix = "Run: python -m grader.library.errata docs/errata.md"
    assert PAGE.read_text("utf-8") == errata_page(Library().problems()), fix


def test_a_note_stays_in_its_cell():
    problem = parse_problem("""
format: 1
id: slip
symbols: [a]
parts:
  - {id: right, ask: a, reference: a}
  - {id: wrong, ask: 2*a, reference: 3*a, erratum: "It has |a|*3\\non two lines."}
""")
    assert errata_page([problem]).endswith(
        "--- |\n| slip | wrong | `3*a` | `2*a` | It has \\|a\\|\\*3 on two lines. |\n"
    )
