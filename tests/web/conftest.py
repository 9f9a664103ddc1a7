import pytest

from grader.web.app import create_app
from tests.course.helpers import write_assignment


@pytest.fixture(scope="session")
def bank():
    return create_app().test_client()


@pytest.fixture
def served(tmp_path):
    """A client for an assignment with these settings."""
    return lambda *settings, **more: create_app(write_assignment(tmp_path, *settings, **more)).test_client()
