"""A student's week on the demo site: on a phone, by keyboard alone, and through a lost connection."""

import threading
from contextlib import closing

import pytest
from playwright.sync_api import expect
from werkzeug.serving import make_server

from grader.hosting.demo import demo_tokens
from grader.hosting.opening import open_site
from grader.hosting.storage.database import sqlite_url
from grader.web.hosted.factory import site_app
from tests.browser.helpers import PHONE, assert_usable
from tests.hosting.helpers import HOMEWORK, RIGHT, TIP

# Two forces P on a cantilever, 2a and a from its wall: the tip turns by P(2a)²/2EI + Pa²/2EI.
SLOPE = "5Pa^2/(2EI)"


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    """The address of the site, and the student's link."""
    with closing(open_site(sqlite_url(tmp_path_factory.mktemp("demo") / "site.sqlite3"))) as site:
        _, student = demo_tokens(site).values()
        server = make_server("127.0.0.1", 0, site_app(site), threaded=True)
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        yield f"http://127.0.0.1:{server.port}", f"http://127.0.0.1:{server.port}/in/{student}"
        server.shutdown()
        server.server_close()


def tab_to(page, target):
    handle = target.element_handle()
    for _ in range(150):
        page.keyboard.press("Tab")
        if handle.evaluate("element => element === document.activeElement"):
            return
    pytest.fail(f"The keyboard never reaches {target}.")


def press(page, target):
    tab_to(page, target)
    page.keyboard.press("Enter")


def test_a_student_s_week(page, demo):
    address, link = demo
    page.set_viewport_size(PHONE)
    page.goto(address)
    assert_usable(page)
    page.goto(link)
    assert_usable(page)
    press(page, page.get_by_role("link", name="Homework 2"))
    expect(page.locator("h1")).to_contain_text("Homework 2")
    assert_usable(page)
    press(page, page.get_by_role("link", name="Problem 3"))
    part = page.locator('[id="quiz-08.slope_A"]')
    press(page, part.get_by_role("button", name="Hint"))
    expect(part).to_contain_text("Hint 1")
    page.keyboard.press("Shift+Tab")
    page.keyboard.press("Shift+Tab")
    page.keyboard.type(f"-{SLOPE}")
    expect(part.locator(".preview")).to_contain_text("Read as")
    page.keyboard.press("Enter")
    expect(part.locator(".feedback")).to_contain_text("wrong sign")
    expect(part).to_contain_text("2 tries left")
    press(page, part.get_by_text("Query this mark"))
    page.keyboard.press("Tab")
    page.keyboard.type("I took clockwise as positive.")
    press(page, part.get_by_role("button", name="Send"))
    expect(part).to_contain_text("Waiting for a reply")
    assert_usable(page)
    tab_to(page, part.get_by_role("textbox", name="Slope"))
    page.keyboard.type(SLOPE)
    page.keyboard.press("Enter")
    expect(part.locator(".feedback")).to_contain_text("Correct")
    expect(part.locator(".feedback")).to_be_focused()
    expect(page.locator("#total")).to_contain_text("2 / ")
    page.goto(f"{address}/assignments/1/problems/1")
    press(page, page.get_by_role("link", name="worked solution"))
    expect(page.get_by_role("heading", name="Worked solution")).to_be_visible()
    assert_usable(page)


def test_a_draft_survives_a_lost_connection_and_reaches_another_device(browser, demo):
    address, link = demo
    with browser.new_context() as phone, browser.new_context() as laptop:
        page, other = phone.new_page(), laptop.new_page()
        for each in (page, other):
            each.goto(link)
        page.goto(f"{address}/assignments/2/problems/1")
        box = page.locator(".answering").get_by_role("textbox")
        phone.route(
            "**/*", lambda route: route.abort() if route.request.method == "POST" else route.fallback()
        )
        box.fill("-1.25 mm")
        box.press("Enter")
        expect(page.locator(".feedback")).to_contain_text("Not confirmed")
        reopened = phone.new_page()
        reopened.goto(page.url)
        expect(reopened.locator(".answering").get_by_role("textbox")).to_have_value("-1.25 mm")
        phone.unroute("**/*")
        with reopened.expect_response("**/drafts"):
            reopened.evaluate("window.dispatchEvent(new Event('online'))")
        other.goto(page.url)
        expect(other.locator(".answering").get_by_role("textbox")).to_have_value("-1.25 mm")
        expect(other.locator(".tally")).to_contain_text("3 tries left")


def test_a_draft_survives_a_reload_that_overtakes_its_saving(browser, demo):
    address, link = demo
    with browser.new_context() as phone:
        page = phone.new_page()
        page.goto(link)
        before = page.goto(f"{address}/assignments/2/problems/2")
        headers, body = {"Content-Type": "text/html; charset=utf-8"}, before.body()
        box = page.locator(".answering").get_by_role("textbox")
        box.fill("-2.5 mm")
        with page.expect_response("**/drafts"):
            page.evaluate("window.dispatchEvent(new Event('online'))")
        expect(page.locator(".preview").first).to_contain_text("Read as")
        page.route(page.url, lambda route: route.fulfill(headers=headers, body=body))
        page.reload()
        expect(box).to_have_value("-2.5 mm")


def test_handing_a_working_in_takes_the_place_of_its_check(page, example):
    example.revise(HOMEWORK.replace("points: 2", "points: 2, working: 3"))
    example.hand_in("ana", TIP, RIGHT)
    server = make_server("127.0.0.1", 0, example.app, threaded=True)
    threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
    try:
        page.goto(f"http://127.0.0.1:{server.port}/in/{example.token('ana')}")
        page.goto(f"http://127.0.0.1:{server.port}/assignments/{example.assignment_id}/problems/1")
        part = page.locator('[id="quiz-01.working"]')
        part.get_by_role("textbox", name="Working").fill("R_A = 7wL")
        part.get_by_role("button", name="Check my working").click()
        expect(part.locator(".working-marks")).to_contain_text("7wL")
        part.get_by_role("button", name="Hand in").click()
        expect(part.locator(".feedback")).to_contain_text("7wL")
        expect(part.locator(".working-marks")).to_be_empty()
    finally:
        page.close()
        server.shutdown()
        server.server_close()
