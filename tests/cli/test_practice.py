from tests.course.helpers import PROBLEMS
from tests.helpers import run_grader


def practice(*lines, problem=("quiz-02",)):
    result = run_grader("practice", *problem, input="".join(f"{line}\n" for line in lines))
    assert result.exit_code == 0, result.output
    return result.output


def test_a_part_is_asked_until_it_is_right():
    output = practice("14.8 mm up", "(14", "", "-14.8", "B")
    told = [
        output.index(words) for words in ("Partly right.", "Could not be read.", "Correct. Read as -14.8 mm")
    ]
    assert told == sorted(told)
    assert "You got 2 right, of 2 parts tried." in output


def test_the_key_and_the_working_come_only_on_request():
    assert "14.78" not in practice("1 mm", "skip", "skip")
    assert "The answer is -14.7841 mm" in practice("key")
    assert "14.78" in practice("steps")


def test_new_numbers_state_the_problem_again():
    assert practice("new", "quit").count("Given:") == 2
    assert "no numbers to change" in practice("new", problem=["quiz-01"])


def test_without_a_problem_it_goes_through_the_bank_until_the_input_ends():
    output = practice("next", "next", problem=[])
    assert output.count("Type an answer") == 3
    assert "You got 0 right" in output


def test_an_unknown_problem_is_bad_input():
    assert run_grader("practice", "quiz-99").exit_code == 2


def test_the_options_are_shown_when_their_part_is_asked():
    assert "A) " not in practice("quit")
    assert "A) " in practice("skip", "quit")


def test_an_authors_control_codes_do_not_reach_the_terminal(tmp_path):
    text = PROBLEMS["tip"].replace("title: Cantilever", 'statement: "\\a"\ntitle: Cantilever')
    (tmp_path / "tip.yaml").write_text(text.replace("unit: kN}", 'unit: kN, prompt: "R\\a"}'), "utf-8")
    output = practice("steps", "quit", problem=[str(tmp_path / "tip.yaml")])
    assert "\a" not in output
    assert "R\ufffd" in output


def test_hints_come_one_at_a_time_and_the_method_can_be_changed():
    output = practice("hint", "hint", "method fourth order", "hint", "steps")
    assert output.count("Hint 1 of") == 2
    assert "Hint 3 of" not in output
    assert "Integrate four times" in output
    assert "one of: integration, macaulay" in practice("method guess")


def test_the_hint_command_gives_the_level_that_is_asked_for():
    assert "The plan" in run_grader("hint", "quiz-02", "deflection_A").output
    assert "R_B = 115" in run_grader("hint", "quiz-02", "moment_diagram", "--level", 4).output
    assert "That is the last hint." in run_grader("hint", "quiz-02", "choice", "--level", 99).output
    refused = run_grader("hint", "quiz-02", "slope")
    assert (refused.exit_code, "deflection_A" in refused.output) == (2, True)
