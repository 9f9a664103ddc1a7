import pytest

from grader.errors import InputError
from grader.notation.domain import Domain
from grader.notation.formula import parse_formula
from grader.notation.printing.plain import plain
from grader.problems.parse.problem_file import RangeEntry
from grader.problems.parse.ranges import read_values

DOMAIN = Domain((), {"L": parse_formula("2.5 m", ())})


def between(start, end, step=None):
    return RangeEntry.model_validate({"from": start, "to": end, "step": step})


@pytest.mark.parametrize(
    ("entry", "values"),
    [
        (["2 m", "3"], ["2 m", "3 m"]),
        (between("2 m", "2.3 m", "100 mm"), ["2 m", "2.1 m", "2.2 m", "2.3 m"]),
        (between("1", "2.2", "0.5"), ["1 m", "1.5 m", "2 m"]),
        (between("10 ft", "20 ft"), [f"{feet} ft" for feet in range(10, 21)]),
    ],
)
def test_values(entry, values):
    assert [plain(value) for value in read_values(entry, "L", DOMAIN)] == values


@pytest.mark.parametrize(
    ("name", "entry", "message"),
    [
        ("P", ["2 m"], "'P' is not one"),
        ("L", ["2 kN"], "unit of the same kind"),
        ("L", [], "no values"),
        ("L", between("3 m", "2 m"), "less than"),
        ("L", between("2 m", "3 m", "0 m"), "above zero"),
        ("L", between("2 m", "3 m", "0.001 mm"), "fewer than"),
    ],
)
def test_mistakes(name, entry, message):
    with pytest.raises(InputError, match=message):
        read_values(entry, name, DOMAIN)
