import os
import tempfile

from hypothesis import settings

from grader.processes import collect_garbage_seldom

pytest_plugins = ["tests.hosting.fixtures"]

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=40)
settings.load_profile("seeded")
collect_garbage_seldom()

# Each run solves its keys afresh and leaves the user's cache alone. Parallel workers inherit the folder.
if "PYTEST_XDIST_WORKER" not in os.environ:
    _cache = tempfile.TemporaryDirectory(prefix="grader-test-cache-")
    os.environ["GRADER_CACHE"] = _cache.name
