import pytest

from grader.hosting.lti import services, verifying
from tests.hosting.lti.campus import Campus


def _campus(site):
    campus = Campus(site)
    campus.register()
    yield campus
    campus.lms.close()
    for remembered in (services._tokens, verifying._key_sets, verifying._misses):
        remembered.clear()  # The next LMS may get the same port.


@pytest.fixture
def campus(site):
    yield from _campus(site)


@pytest.fixture
def either_campus(either_site):
    yield from _campus(either_site)
