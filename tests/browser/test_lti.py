"""LTI from registration to a mark. The LMS is at 127.0.0.1 and the site at localhost, which are two sites."""

import re
import time
from contextlib import closing, contextmanager
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from grader.hosting.lti.rows import OutboxRow
from tests.browser.helpers import assert_usable
from tests.hosting.helpers import RIGHT, ExampleCourse
from tests.hosting.lti.campus import Campus
from tests.hosting.lti.mock_lms import ANA, NAMELESS, TESS, Served

LMS_TAB = re.compile("^LMS")


@contextmanager
def served(site, secure):
    with closing(Served(host="localhost", ssl_context="adhoc" if secure else None)) as tool:
        site.url = tool.url
        campus = Campus(site, tool.url)
        tool.server.app, stop = campus.app, site.start_jobs()
        with closing(campus.lms):
            yield campus
        stop()


@pytest.fixture
def tab(browser):
    with browser.new_context(ignore_https_errors=True) as context:
        yield context.new_page()


def launch(tab, lms, *args):
    """Opens the LMS's page, and gives the frame in it."""
    tab.goto(f"{lms.url}/page/{lms.login(*args)['lti_message_hint']}")
    return tab.frame_locator("iframe")


def hand_in(view):
    view.get_by_role("link", name="Problem 1").click()
    view.get_by_role("textbox").first.fill(RIGHT)
    view.get_by_role("button", name="Hand in").first.click()
    expect(view.locator(".verdict.correct").first).to_be_visible()


def eventually(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def test_from_registration_to_a_mark_inside_the_frame(site, tab):
    with served(site, secure=True) as campus:
        lms = campus.lms
        tab.goto(f"{site.url}/in/{ExampleCourse(site).token('instructor')}")
        tab.get_by_role("link", name="Connect an LMS").click()
        tab.get_by_label("The LMS's addresses").fill(lms.url)
        tab.get_by_role("button", name="Make a link").click()
        link = tab.locator("[role=status] code").inner_text()
        assert_usable(tab)
        asked = {
            "openid_configuration": f"{lms.url}/.well-known/openid-configuration",
            "registration_token": "good",
        }
        tab.set_viewport_size({"width": 1100, "height": 800})
        tab.goto(f"{lms.url}/frame?{urlencode({'src': f'{link}&{urlencode(asked)}'})}")
        tab.frame_locator("iframe").get_by_role("button", name="Back to the LMS").click()
        expect(tab).to_have_title("org.imsglobal.lti.close")

        frame = launch(tab, lms, TESS)
        frame.get_by_role("link", name="Build a new assignment").click()
        frame.get_by_label("Title").fill("Beams 1")
        frame.get_by_label("Search the problems").fill("quiz-01")
        frame.get_by_role("button", name="Add quiz-01").click()
        expect(frame.get_by_role("button", name="Added: remove quiz-01")).to_be_visible()
        frame.get_by_role("button", name="Publish").click()
        frame.get_by_role("button", name="Use this").click()
        expect(frame.get_by_text("Added to the course")).to_be_visible()
        assert lms.links["1"]["title"] == "Beams 1"

        lms.refusals.append(("[]", "409 Refusing score with an earlier timestamp"))
        hand_in(launch(tab, lms, ANA, "1"))
        eventually(lambda: lms.grades["1"].get(ANA))
        assert (lms.grades["1"][ANA], len(lms.posts)) == (1 / lms.links["1"]["lineItem"]["scoreMaximum"], 2)

        frame = launch(tab, lms, TESS, "1")
        expect(frame.get_by_text("Ben Okafor")).to_be_visible()  # From the class list.
        frame.get_by_role("link", name=LMS_TAB).click()
        expect(frame.get_by_text("every student's latest mark")).to_be_visible()

        # The same server under another name is not registered, so it may not frame the site.
        with tab.expect_console_message(lambda message: "frame-ancestors" in message.text):
            tab.goto(f"http://localhost:{lms.server.port}/frame?{urlencode({'src': site.url})}")


def test_where_the_frame_keeps_no_cookies_a_new_window_is_offered(site, tab):
    with served(site, secure=False) as campus:
        campus.register()
        link = campus.add_homework()
        with tab.context.expect_page() as opened:
            launch(tab, campus.lms, NAMELESS, link).get_by_role("link", name="Open in a new window").click()
        hand_in(window := opened.value)
        eventually(lambda: campus.lms.grades[link] == {NAMELESS: 0.4})

        campus.lms.refusals += [("[]", 500)] * 9
        window.goto(f"{site.url}/lti/login?{urlencode(campus.lms.login(TESS, link))}")
        window.get_by_role("link", name=LMS_TAB).click()
        window.get_by_role("button", name="Send every mark again").click()
        eventually(lambda: any(row.reason for row in campus.rows(OutboxRow)))
        window.reload()
        expect(window.get_by_text("the grade is locked")).to_be_visible()
        assert_usable(window)
