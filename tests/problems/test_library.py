import pytest

from grader.errors import InputError
from grader.files.resources import BANK_FOLDER
from grader.library.finding import Library, open_problem
from grader.library.listings import bank_listings, matches

QUIZ = (BANK_FOLDER / "quiz" / "quiz-01.yaml").read_text("utf-8")
SOURCES = {"exam": 4, "hibbeler-12": 146, "quiz": 14, "tutorial": 6}
SOURCES |= dict.fromkeys(["bending", "design", "diagrams", "shear"], 10)


def test_the_bank_holds_every_source_problem_in_order():
    expected = [
        f"{source}-{count:0{1 if source in ('exam', 'hibbeler-12', 'tutorial') else 2}}"
        for source, total in SOURCES.items()
        for count in range(1, total + 1)
    ]
    assert [problem.id for problem in Library().problems()] == Library().ids() == expected


def test_every_bank_problem_is_described():
    for problem in Library().problems():
        assert len(problem.statement) > 80 and "{" not in problem.statement, problem.id
        assert len(problem.tags) >= 2 and problem.source and problem.title != problem.id, problem.id
        assert problem.adapted or any(part.reference for part in problem.parts), problem.id


def test_own_folders_are_searched_and_other_yaml_in_them_is_left_alone(tmp_path):
    (tmp_path / "week 1").mkdir()
    (tmp_path / "week 1" / "any name.yml").write_text(QUIZ.replace("id: quiz-01", "id: mine"), "utf-16")
    (tmp_path / "homework.yaml").write_text("format: 1\nproblems:\n  - id: mine\n    parts: [choice]\n")
    assert Library([tmp_path]).get("mine").title == open_problem("quiz-01").title


def test_an_own_problem_takes_the_place_of_the_bank_s_but_not_of_another_own(tmp_path):
    (tmp_path / "a.yaml").write_text(QUIZ.replace("title: ", "title: My "), "utf-8")
    assert Library([tmp_path, tmp_path / "a.yaml"]).get("quiz-01").title.startswith("My ")
    (tmp_path / "b.yaml").write_text(QUIZ, "utf-8")
    with pytest.raises(InputError, match=r"b\.yaml, line 2: .*a\.yaml has the id"):
        Library([tmp_path])


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("Quiz-1", "mean 'quiz-01'"),
        ("12-52", "mean 'hibbeler-12-52'"),
        ("no", "grader list"),
        ("no.yaml", "no such"),
    ],
)
def test_a_name_that_is_not_found(name, message):
    with pytest.raises(InputError, match=message):
        open_problem(name)


def found(search):
    return [one.id for one in bank_listings() if matches(one, search.split())]


@pytest.mark.parametrize("search", ["12.55", "12-55", "12–55", "P12.55", "Hibbeler problem 12.55"])
def test_a_problem_is_found_by_its_number_in_the_book(search):
    assert found(search) == ["hibbeler-12-55"]


def test_a_search_knows_shorthand_and_plurals():
    tagged = {one.id for one in bank_listings() if "uniform-load" in one.tags}
    assert tagged <= set(found("UDL")) == set(found("u.d.l.s")) and "hibbeler-12-55" not in found("UDL")
    assert set() < set(found("bending stress T")) < set(found("bending stress"))
    assert found("cantilevers UDL") == found("udl cantilever") != []
    assert "hibbeler-12-5" in found("12.5") and "hibbeler-12-55" not in found("12.5")
