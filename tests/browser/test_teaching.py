"""An instructor's week, on a phone and by keyboard alone."""

import threading
from urllib.parse import urljoin

import pytest
from playwright.sync_api import expect
from werkzeug.serving import make_server

from grader.hosting.work.deciding import give_tries
from tests.browser.helpers import PHONE, assert_usable
from tests.browser.test_homework import press, tab_to
from tests.hosting.helpers import RIGHT, SIGN_SLIP, TIP


@pytest.fixture
def front(page, example):
    """The instructor's front page."""
    server = make_server("127.0.0.1", 0, example.app, threaded=True)
    threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
    page.set_viewport_size(PHONE)
    page.goto(f"http://127.0.0.1:{server.port}/in/{example.token('instructor')}")
    yield page
    page.close()
    server.shutdown()
    server.server_close()


def go(page, role, name):
    with page.expect_navigation():
        press(page, page.get_by_role(role, name=name, exact=True).first)


def type_in(page, field, text):
    tab_to(page, field)
    page.keyboard.press("Control+a")
    page.keyboard.type(text)


def test_setting_the_first_homework(front):
    page = front
    go(page, "link", "New course")
    type_in(page, page.get_by_role("textbox", name="Name"), "Statics")
    go(page, "button", "Make the course")
    go(page, "link", "Add your students")
    type_in(page, page.get_by_label("Or paste"), "7,Cy Young,cy@example.edu")
    go(page, "button", "Read the roster")
    go(page, "button", "Use this roster")
    assert_usable(page)
    go(page, "button", "Slips to print")
    link = page.locator(".slips code").inner_text()
    go(page, "link", "Statics")
    go(page, "link", "New assignment")
    type_in(page, page.get_by_label("Search the problems"), "12.55")
    expect(page.locator(".tile")).to_have_count(1)
    press(page, page.get_by_role("link", name="Long overhang"))
    expect(page.get_by_role("dialog")).to_contain_text("Worked solution")
    page.keyboard.press("Escape")
    press(page, page.get_by_role("button", name="Add hibbeler-12-55"))
    expect(page.get_by_role("button", name="Added: remove hibbeler-12-55")).to_be_focused()
    type_in(page, page.get_by_label("Points for slope C"), "2.5")
    expect(page.locator("#tally")).to_have_text("1 problem, 3.5 points")
    assert_usable(page)
    go(page, "button", "Publish")
    page.goto(link)
    expect(page.get_by_role("link", name="Homework 1")).to_contain_text("0 / 3.5")


def test_the_keys_follow_the_problem_form(front):
    page = front
    page.goto(f"{page.url}staff/courses/1/problems/write")
    preview = page.locator("#preview")
    # Moments about A: R_B = (12·6·3 + 8P)/6.
    expect(preview).to_contain_text("49.33")
    type_in(page, page.get_by_label("Title"), "Heavier overhang")
    type_in(page, page.get_by_role("group", name="Value 2").get_by_label("Value", exact=True), "30 kN")
    expect(preview.locator(".part").first).to_contain_text("76")
    press(page, page.get_by_role("button", name="Add a load"))
    load = page.get_by_role("group", name="Load 3")
    expect(load.get_by_label("Kind")).to_be_focused()
    expect(preview).to_contain_text("Load 3:")
    type_in(page, load.get_by_label("Size", exact=True), "3 kN")
    type_in(page, load.locator('[name="loads.at"]'), "C")
    expect(preview.locator(".part").first).to_contain_text("80")
    assert_usable(page)
    press(page, page.get_by_text("A picture of your own"))
    square = b'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><path d="M0 0h9v9z"/></svg>'
    page.get_by_label("Photo or").set_input_files(
        {"name": "a.svg", "mimeType": "image/svg+xml", "buffer": square}
    )
    page.get_by_label("What it shows").fill("A crane")
    expect(preview.get_by_alt_text("A crane")).to_be_visible()
    go(page, "button", "Save the problem")
    expect(page.get_by_alt_text("A crane")).to_be_visible()
    expect(page.get_by_role("heading", level=1)).to_have_text("Heavier overhang")


def test_watching_the_class_and_deciding(front, example):
    page = front
    page.clock.install()
    page.goto(f"{page.url}staff/assignments/1")
    tab_to(page, page.get_by_role("link", name="Ben Okafor"))
    example.hand_in("ana", TIP, SIGN_SLIP)
    example.hand_in("ben", TIP, "see my sheet")
    page.clock.fast_forward(11_000)
    expect(page.locator(".counters")).to_contain_text("2 of 2 started")
    expect(page.get_by_role("link", name="Ben Okafor")).to_be_focused()
    assert_usable(page)
    go(page, "link", "Review 1 waiting")
    type_in(page, page.get_by_label("Retype it"), RIGHT)
    assert_usable(page)
    go(page, "button", "Decide")
    expect(page.get_by_role("status")).to_contain_text("who now has 2 out of 2")
    go(page, "link", "Class")
    go(page, "link", "Ana Díaz")
    press(page, page.get_by_text("Change this mark").first)
    type_in(page, page.get_by_label("Score, of 2"), "1.5")
    assert_usable(page)
    go(page, "button", "Save the mark")
    expect(page.locator(".total")).to_have_text("1.5 / 5")


def test_an_open_page_catches_up_with_extra_tries_and_starting_again_forgets_drafts(front, example):
    page, key = front, ("exam-2", "reaction_B")
    for text in ("1 N", "2 N", "3 N"):
        example.hand_in("instructor", key, text)
    number = list(example.work("instructor").assignment.by_id).index("exam-2") + 1
    address = urljoin(page.url, f"/assignments/1/problems/{number}")
    page.goto(address)
    used_up, other = (page.locator(f'[name="exam-2.{part}"]') for part in ("reaction_B", "reaction_D"))
    expect(used_up).to_be_disabled()
    give_tries(example.site, example.assignment, example.people["instructor"], key, 1, "Prof")
    other.fill("4 N")
    other.press("Enter")
    expect(used_up).to_be_enabled()
    expect(page.locator('[id="standing-exam-2.reaction_B"]')).to_contain_text("1 try left")
    page.goto(address.replace(f"problems/{number}", "problems/1"))
    box = page.locator(f'[name="{".".join(TIP)}"]')
    box.fill("wL^")
    with page.expect_response("**/drafts"):
        page.evaluate("window.dispatchEvent(new Event('online'))")
    go(page, "button", "Start again")
    page.goto(address.replace(f"problems/{number}", "problems/1"))
    expect(box).to_have_value("")
