"""Real Chromium, and the app on a loopback port. With GRADER_REQUIRE_BROWSER=1 these tests cannot skip."""

import os
import shutil
import threading
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright
from werkzeug.serving import make_server

from grader.web.app import create_app

expect.set_options(timeout=60_000)  # No test measures speed, so a busy machine must not fail one.


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        found = [shutil.which(name) for name in ("chromium", "chromium-browser", "google-chrome")]
        path = next(
            (one for one in [*found, playwright.chromium.executable_path] if one and Path(one).exists()), None
        )
        if path is None:
            give_up = pytest.fail if os.environ.get("GRADER_REQUIRE_BROWSER") == "1" else pytest.skip
            give_up("No Chromium was found. Install it, or run 'playwright install chromium'.")
        launched = playwright.chromium.launch(executable_path=path)
        yield launched
        launched.close()


@pytest.fixture
def page(browser):
    """Any error in the console fails the test. A breach of the Content-Security-Policy shows there."""
    errors = []
    with browser.new_context() as context:
        opened = context.new_page()
        opened.on("pageerror", lambda error: errors.append(str(error)))
        opened.on("console", lambda message: message.type == "error" and errors.append(message.text))
        yield opened
    assert errors == []


@pytest.fixture(scope="package")
def serve():
    """Serves an assignment file, or the bank, and gives the address."""
    servers = []

    def start(assignment=None):
        server = make_server("127.0.0.1", 0, create_app(assignment), threaded=True)
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        servers.append(server)
        return f"http://127.0.0.1:{server.port}"

    yield start
    for server in servers:
        server.shutdown()
        server.server_close()


@pytest.fixture(scope="package")
def bank(serve):
    return serve()
