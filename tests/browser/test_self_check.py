import json

from playwright.sync_api import expect

from tests.browser.helpers import assert_usable
from tests.course.helpers import write_assignment
from tests.helpers import run_grader


def part_of(page, part):
    return page.locator(f'[data-part="{part}"]')


def answer(part, text):
    part.get_by_role("textbox").fill(text)
    part.get_by_role("textbox").press("Enter")


def test_a_student_finds_a_problem_gets_it_wrong_and_then_right(page, bank):
    page.goto(bank)
    page.get_by_label("Search").fill("quiz-01")
    expect(page.locator(".tile")).to_have_count(1)
    assert_usable(page)
    page.locator(".tile").click()

    part = part_of(page, "deflection_B")
    part.get_by_role("textbox").press_sequentially("wL^4/12EI @")
    expect(part.locator("mark")).to_have_text("@")
    part.get_by_role("textbox").press("Backspace")
    expect(part.locator(".preview mfrac")).to_be_visible()
    part.get_by_role("button", name="Check").click()
    expect(part.locator(".hint")).to_contain_text("Likely cause: wrong sign")
    answer(part, "-wL^4/12EI")
    expect(part.locator(".verdict")).to_contain_text("Correct")

    page.get_by_role("button", name="Answers and diagrams").click()
    expect(page.locator(".diagrams svg")).to_be_visible()
    page.get_by_role("button", name="Worked solution").click()
    expect(page.locator(".steps")).to_be_visible()
    assert_usable(page)

    page.goto(f"{bank}/?q=quiz-01")
    expect(page.locator(".progress")).to_have_text("1 of 2 right")
    page.locator(".tile").click()
    expect(part.get_by_role("textbox")).to_have_value("-wL^4/12EI")
    expect(part.locator(".verdict")).to_contain_text("Correct")


def test_new_numbers_have_an_address_and_answers_of_their_own(page, bank):
    page.goto(f"{bank}/problems/quiz-02")
    page.get_by_role("textbox").fill("-14.8")
    page.get_by_role("link", name="New numbers").click()
    page.wait_for_url("**/quiz-02?numbers=*")
    expect(page.get_by_role("textbox")).to_have_value("")
    expect(page.locator("textarea.working")).to_have_value("")
    statement = page.locator(".statement").inner_text()
    page.goto(page.url)
    assert page.locator(".statement").inner_text() == statement


def test_an_option_is_chosen_and_checked_by_keyboard(page, bank):
    page.goto(f"{bank}/problems/quiz-02")
    page.get_by_role("textbox").focus()
    for key in ("Tab", "Tab", "Tab", "ArrowDown", "Enter"):  # Past the buttons to check and for a hint.
        page.keyboard.press(key)
    expect(part_of(page, "choice").locator(".verdict")).to_contain_text("Correct")


def test_a_form_works_without_javascript(browser, bank):
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto(f"{bank}/problems/quiz-02")
        answer(part_of(page, "deflection_A"), "14.8 mm up")
        expect(page.locator(".hint")).to_contain_text("Likely cause: wrong sign")
        page.get_by_role("button", name="Answers and diagrams").click()
        expect(page.locator(".diagrams svg")).to_be_visible()


def test_a_student_fills_in_an_assignment_and_their_sheet_is_marked(page, serve, tmp_path):
    assignment = write_assignment(
        tmp_path, "secret: s\ncheck_working: true", "[{id: tip, vary: {P: [6 kN, 9 kN]}}]"
    )
    page.goto(serve(assignment))
    assert_usable(page)
    page.get_by_label("Student id").fill("007")
    page.get_by_role("button", name="Start").click()
    force = int(page.locator(".given mn").first.text_content())

    answer(part_of(page, "reaction_A"), f"{force} kN")
    answer(part_of(page, "deflection_B"), f"{8 * force // 3} mm up")
    expect(page.locator(".verdict")).to_contain_text(["Correct", "Partly right"])
    assert_usable(page)
    page.reload()
    page.get_by_label("Name").fill("Ada Ash")
    with page.expect_download() as download:
        page.get_by_label("Name").press("Enter")
    download.value.save_as(sheet := tmp_path / download.value.suggested_filename)

    result = run_grader("grade", assignment, sheet, "--out", tmp_path / "out")
    assert result.exit_code == 0, result.output
    (student,) = json.loads((tmp_path / "out" / "results.json").read_text("utf-8"))["students"]
    assert (student["id"], student["name"], student["score"]) == ("007", "Ada Ash", 1.5)

    page.get_by_text("Check my working").click()
    page.locator("textarea.working").fill("R_A = P")
    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Clear my answers").click()
    page.reload()
    expect(part_of(page, "reaction_A").get_by_role("textbox")).to_have_value("")
    expect(page.locator("textarea.working")).to_have_value("")


def test_with_checking_off_there_is_only_the_preview(page, serve, tmp_path):
    page.goto(serve(write_assignment(tmp_path, "self_check: false", "[tip]")))
    answer(part_of(page, "reaction_A"), "3")
    expect(part_of(page, "reaction_A").locator(".preview")).to_contain_text("kN")
    expect(page.locator(".verdict")).to_have_count(0)


def test_a_stuck_student_takes_hints_and_changes_the_method(page, bank):
    page.goto(f"{bank}/problems/quiz-02")
    part = part_of(page, "deflection_A")
    part.get_by_role("button", name="Hint").click()
    part.get_by_role("button", name="Another hint").click()
    expect(part.locator(".given-hint")).to_have_count(2)
    expect(part.locator(".given-hint svg")).to_be_visible()
    page.get_by_role("button", name="Worked solution").click()
    expect(page.locator(".plan")).to_contain_text("Double integration")
    page.get_by_label("Method").select_option("energy")
    expect(page.locator(".plan")).to_contain_text("The unit-load method")
    expect(part.locator(".given-hint")).to_have_count(1)
    expect(part.locator(".given-hint")).to_contain_text("The unit-load method")
    assert_usable(page)


def test_progress_counts_the_diagrams_that_are_asked_for_and_no_others(page, bank):
    # 9 kN, 2 m along a span of 6 m. The statement asks for its shear and moment diagrams, and three values.
    page.goto(f"{bank}/?q=diagrams-01")
    page.locator(".tile").first.click()
    page.get_by_text("Draw more diagrams").click()
    drawings = {
        "shear_diagram": "(0, 6) (2, 6) (2, -3) (6, -3)",
        "deflected_shape": "(0, 0) cup (2.73, -1) cup (6, 0)",
    }
    for part, text in drawings.items():
        field = part_of(page, part).locator(".entry input")
        field.fill(text)
        field.press("Enter")
        expect(part_of(page, part).locator(".verdict")).to_contain_text("Correct")
    page.goto(f"{bank}/?q=diagrams-01")
    expect(page.locator(".progress").first).to_have_text("1 of 5 right")
