import pytest

from tests.mechanics.exact.cases import CASES
from tests.mechanics.exact.helpers import assert_answers


@pytest.mark.parametrize("name", CASES)
def test_answers_match_the_closed_form(name):
    symbols, structure, expected, keys = CASES[name]
    assert_answers(symbols, structure, expected, **keys)
