"""Functions held on panels, against their closed forms."""

import numpy as np
import pytest

from grader.mechanics.numeric.panels import Panels


@pytest.mark.parametrize("edges", [[0, 2], [0, 0.25, 0.5, 1, 2]])
def test_a_function_is_recovered_at_ends_edges_and_between(edges):
    panels, places = Panels(np.array(edges, dtype=float)), [0.0, 0.1, 0.25, 0.5, 0.83, 1.0, 1.7, 2.0]
    values, expected = np.cos(panels.points), pytest.approx(np.cos(places), abs=1e-12)
    assert panels.interpolate(values, np.array(places)) == expected
    assert panels.interpolate_few(values, places) == expected
