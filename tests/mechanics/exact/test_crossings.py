import math

import pytest

from grader.mechanics.exact.algebra.crossings import crossings


@pytest.mark.parametrize("roots", [[2e11], [3e-7], [2, 50], [1e-6, 1, 1e6]])
def test_a_costly_function_has_the_same_crossings(roots):
    def function(trial):
        return math.prod(math.log(trial / root) for root in roots)

    assert crossings(function, None, is_costly=True) == pytest.approx(roots)
    assert crossings(function, None) == pytest.approx(roots)
