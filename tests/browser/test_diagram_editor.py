"""The diagram editor in Chromium: by mouse, by touch and by keyboard."""

import pytest
from playwright.sync_api import expect

from tests.browser.helpers import assert_usable

PROBLEM = """\
format: 1
id: span
symbols: {w: force/length, L: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, B: L}
  supports: [{type: pin, at: A}, {type: roller, at: B}]
  loads: [{type: distributed, down: w}]
parts: [{id: R, ask: reaction(A)}]
"""


@pytest.fixture(scope="module")
def address(serve, tmp_path_factory):
    folder = tmp_path_factory.mktemp("diagrams")
    (folder / "span.yaml").write_text(PROBLEM)
    (folder / "hw.yaml").write_text(
        "format: 2\ntitle: T\nreveal: key\nbank: [span.yaml]\n"
        "problems: [{id: span, parts: [shear_diagram, moment_diagram]}]\n"
    )
    return serve(folder / "hw.yaml")


class Editor:
    def __init__(self, page, part):
        self.box = page.locator(f'[id="span.{part}"]')
        self.field, self.pad = self.box.locator(f'[name="span.{part}"]'), self.box.locator(".pad")

    def at(self, share, height):
        """The place on the screen at a share of the beam, and a share of the axis's upper half."""
        self.pad.scroll_into_view_if_needed()
        ground = self.pad.locator(".ground").bounding_box()
        return ground["x"] + share * ground["width"], ground["y"] + (1 - height) * ground["height"] / 2

    def press(self, name):
        self.box.get_by_role("button", name=name).click()

    def assert_marked(self, words):
        self.field.press("Enter")
        expect(self.box.locator(".feedback")).to_contain_text(words)


def test_drawing_by_mouse_with_undo_and_a_saved_draft(page, address):
    page.goto(address)
    editor = Editor(page, "moment_diagram")  # Its axis reaches wL².
    beam = editor.box.locator("diagram-editor > svg").first
    assert beam.get_attribute("viewBox").split()[::2] == editor.pad.get_attribute("viewBox").split()[::2]
    for place in ((0, 0), (1, 0), (0.25, 0.5)):
        page.mouse.click(*editor.at(*place))
    expect(editor.field).to_have_value("(0, 0) (0.25*L, 0.5*w*L^2) (L, 0)")
    page.mouse.move(*editor.at(0.25, 0.5))
    page.mouse.down()
    page.mouse.move(*editor.at(0.5, 0.125), steps=4)
    page.mouse.up()
    editor.pad.locator(".bend").first.click()
    editor.assert_marked("so the moment is concave down")
    assert "over the right one" not in editor.box.inner_html()
    editor.pad.locator(".bend").last.click()
    right = "(0, 0) cap (0.5*L, 0.125*w*L^2) cap (L, 0)"
    expect(editor.field).to_have_value(right)
    for _ in range(3):
        editor.press("Undo")
    expect(editor.field).to_have_value("(0, 0) (0.25*L, 0.5*w*L^2) (L, 0)")
    for _ in range(3):
        editor.press("Redo")
    page.reload()
    expect(editor.field).to_have_value(right)
    expect(editor.pad.locator("circle")).to_have_count(3)
    expect(Editor(page, "shear_diagram").pad.locator("circle")).to_have_count(0)
    editor.assert_marked("Correct")


def test_drawing_by_keyboard_alone_and_in_the_table(page, address):
    page.goto(address)
    editor = Editor(page, "shear_diagram")
    editor.pad.focus()
    for keys in ("a", "j", "Enter", ["wL/2"], "Enter", "a", "Enter", ["-wL/2"], "Enter", "j"):
        page.keyboard.type(*keys) if isinstance(keys, list) else page.keyboard.press(keys)
    expect(editor.field).to_have_value("(0, 0) (0, wL/2) (L, -wL/2) (L, 0)")
    expect(editor.box.locator(".feedback")).to_be_empty()
    for key in ("Delete", "ArrowUp", "ArrowLeft", "b"):
        page.keyboard.press(key)
    expect(editor.field).to_have_value("(0, 0) (0, wL/2) cap (0.984375*L, -0.4375*w*L)")
    for _ in range(2):
        page.keyboard.press("Control+z")
    editor.assert_marked("Correct")
    editor.box.get_by_text("Table of points").click()
    editor.box.get_by_label("Value at point 3").fill("-wL/4")
    expect(editor.field).to_have_value("(0, 0) (0, wL/2) (L, -wL/4)")
    editor.assert_marked("the reaction at B")
    editor.box.get_by_label("Value at point 3").fill("-1/2")  # The axis is in multiples of wL.
    editor.assert_marked("Correct")
    expect(editor.field).to_have_value("(0, 0) (0, wL/2) (L, -1/2*w*L)")
    assert_usable(page)


def test_drawing_by_touch_on_a_phone(browser, address):
    with browser.new_context(viewport={"width": 390, "height": 780}, has_touch=True, is_mobile=True) as phone:
        page = phone.new_page()
        page.goto(address)
        editor, screen = Editor(page, "shear_diagram"), phone.new_cdp_session(page)  # Its axis reaches 2wL.

        def swipe(start, end):
            middle = [(one + other) / 2 for one, other in zip(start, end, strict=True)]
            for kind, (x, y) in (("touchStart", start), ("touchMove", middle), ("touchMove", end)):
                screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
            screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

        page.touchscreen.tap(*editor.at(0.01, 0.25))
        page.touchscreen.tap(*editor.at(0.99, 0.5))
        swipe(editor.at(1, 0.5), editor.at(1, -0.25))
        expect(editor.field).to_have_value("(0, 0.5*w*L) (L, -0.5*w*L)")
        start, end = editor.at(0.5, -0.9), editor.at(0.5, 0.9)
        before = page.evaluate("scrollY")
        swipe(start, end)
        page.wait_for_function("before => scrollY > before", arg=before)
        expect(editor.pad.locator("circle")).to_have_count(2)
        assert page.evaluate("document.documentElement.scrollWidth") <= 390
        editor.assert_marked("Correct")


def test_the_editor_follows_its_field_and_never_loses_typed_text(page, address):
    page.goto(address)
    editor = Editor(page, "shear_diagram")
    editor.field.fill("(0, wL/2) (L, -wL/2")
    page.mouse.click(*editor.at(0.5, 0.5))
    expect(editor.field).to_have_value("(0, wL/2) (L, -wL/2")
    editor.field.evaluate(
        "field => { field.value = '(0, wL/2) (L/2, 0) (L, -1/2 w L)'; field.disabled = true; }"
    )
    heights = editor.pad.locator("circle").evaluate_all("dots => dots.map((dot) => dot.cy.baseVal.value)")
    assert heights == pytest.approx([-27.5, 0, 27.5])
    page.mouse.click(*editor.at(0.25, 0.5))
    expect(editor.pad.locator("circle")).to_have_count(3)


def test_without_scripts_the_text_box_works(browser, address):
    with browser.new_context(java_script_enabled=False) as plain:
        page = plain.new_page()
        page.goto(address)
        editor = Editor(page, "shear_diagram")
        editor.field.fill("(0, wL/2) (L, -wL/2)")
        editor.assert_marked("Correct")
        expect(editor.box.get_by_role("img", name="Your drawing")).to_be_visible()
