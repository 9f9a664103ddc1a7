from grader.library.finding import open_problem
from grader.reports.solution import solution_page, solution_text
from grader.solutions.worked import worked_solution
from tests.reports.helpers import Page


def test_the_text_numbers_every_step_and_reaches_the_answer():
    problem = open_problem("quiz-02")
    text = solution_text(problem)
    for number, step in enumerate(worked_solution(problem).steps, 1):
        assert f"{number}. {step.title}" in text
    assert "14.78" in text


def test_the_page_has_the_beam_its_free_body_the_answers_and_the_diagrams():
    page = Page(solution_page(open_problem("quiz-02")))
    assert len(page.all("svg")) == 3
    assert "−14.7841" in page.text.partition("The answers")[2]


def test_a_condition_and_the_equation_that_it_gives_share_a_line():
    assert "v(0) = 0  ⇒  C₂ = 0    (pin at A)" in solution_text(open_problem("quiz-01"), None, "macaulay")
