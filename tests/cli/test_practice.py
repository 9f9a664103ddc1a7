from click.testing import CliRunner

from grader.cli.main import cli


def practice(*lines, problem=("quiz-02",)):
    result = CliRunner().invoke(cli, ["practice", *problem], input="".join(f"{line}\n" for line in lines))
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
    assert CliRunner().invoke(cli, ["practice", "quiz-99"]).exit_code == 2
