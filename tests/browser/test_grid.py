import pytest
from playwright.sync_api import expect

from calculator.designing.services import drafts
from calculator.designing.wizard.design import typed_from_case
from tests.browser.steps import assert_accessible, enter, press
from tests.plate_pages import PLATE

PASTE = """(input, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    input.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true}));
}"""


@pytest.fixture
def open_loads(visit_as, designer):
    def open_page(lines):
        draft = drafts.keep_draft(user=designer, typed=typed_from_case(PLATE) | {"loads": lines})
        page = visit_as(designer, f"/design/{draft}/1/")
        page.on("pageerror", lambda error: pytest.fail(str(error)))
        return page

    return open_page


def cell(page, label, row):
    return page.get_by_label(f"{label}, load case {row}", exact=True)


def paste(control, text):
    control.focus()
    control.evaluate(PASTE, text)


def expect_lines(page, *lines):
    expect(page.locator("#id_loads")).to_have_value("\n".join(lines))


def test_cases_are_typed_added_and_removed_by_keyboard_alone(open_loads):
    page = open_loads("")
    cell(page, "Name", 1).focus()
    page.keyboard.type("Wind, left")
    page.keyboard.press("Tab")
    page.keyboard.type("12,5")
    for key in ("ArrowRight", "ArrowRight", "3", "Enter", "ArrowRight", "-", "4"):
        page.keyboard.press(key)
    expect_lines(page, '"Wind, left", 12.5, , 3, , ,', "Case 2, -4, , , , ,")
    expect(page.locator("#verdict")).to_contain_text("Pass")
    expect(page.locator(".stale, .outdated")).to_have_count(0)
    assert_accessible(page)
    page.keyboard.press("ArrowUp")
    expect(cell(page, "N in kN", 1)).to_be_focused()
    page.keyboard.press("Control+Delete")
    expect_lines(page, "Case 2, -4, , , , ,")
    page.keyboard.press("Control+z")
    page.reload()
    expect(cell(page, "Name", 1)).to_have_value("Wind, left")
    expect(cell(page, "N in kN", 2)).to_have_value("-4")


def test_a_paste_goes_by_its_headings_or_its_place_and_can_be_undone(open_loads):
    page = open_loads("Old, 1, 2, 3, 0, 0, 0, static, sustained 0.5")
    paste(cell(page, "Vx in kN", 1), "Case\tMx (Nm)\tN\r\nA\t1500\t−2,5\r\nB\t0\t7\r\n")
    expect_lines(page, "A, -2.5, , , 1.5, ,", "B, 7, , , 0, ,")
    paste(cell(page, "Vx in kN", 2), "4\t5\n6\t7\n")
    expect_lines(page, "A, -2.5, , , 1.5, ,", "B, 7, 4, 5, 0, ,", "Case 3, , 6, 7, , ,")
    press(page, "Undo")
    expect_lines(page, "A, -2.5, , , 1.5, ,", "B, 7, , , 0, ,")
    paste(cell(page, "N in kN", 1), "1,250\n3\n")
    expect(page.locator("#field_loads")).to_contain_text(
        "Nothing was pasted: on line 1, N “1,250” could be 1250 or 1.25"
    )
    expect_lines(page, "A, -2.5, , , 1.5, ,", "B, 7, , , 0, ,")


def test_an_error_is_shown_at_its_cell_and_outlives_a_reload(open_loads):
    page = open_loads("A, 1, 0, 0, 0, 0, 0\nB, 2, 0, 0, 0, 0, 0")
    cell(page, "My in kNm", 2).fill("3; or 4")
    expect(page.locator("#verdict")).to_contain_text("Refused")
    page.reload()
    expect(cell(page, "My in kNm", 2)).to_have_value("3; or 4")
    expect(cell(page, "My in kNm", 2)).to_have_attribute("aria-invalid", "true")
    expect(page.locator(".grid [aria-invalid]")).to_have_count(1)
    expect(page.locator(".stale, .outdated")).to_have_count(0)
    assert_accessible(page)
    press(page, "Row 2")
    page.keyboard.type("0")
    expect(page.locator(".grid [aria-invalid]")).to_have_count(0)
    expect(page.locator("#verdict")).to_contain_text("Pass")


def test_text_that_is_no_grid_is_kept_until_it_is_mended(open_loads):
    page = open_loads("Wind, 1, 2")
    expect(page.locator("#id_loads")).to_be_visible()
    expect_lines(page, "Wind, 1, 2")
    page.fill("#id_loads", "Name;Vy;N (N)\nWind;1,5;2000")
    page.locator("#field_loads").get_by_text("Edit as a grid").click()
    expect(cell(page, "N in kN", 1)).to_have_value("2")
    expect(cell(page, "Vy in kN", 1)).to_have_value("1.5")
    expect_lines(page, "Name;Vy;N (N)", "Wind;1,5;2000")
    enter(page, loads="Moved, 9, 0, 0, 0, 0, 0")
    expect(cell(page, "N in kN", 1)).to_have_value("9")


def test_a_thousand_cases_are_pasted_found_and_edited(open_loads):
    page = open_loads("")
    paste(cell(page, "Name", 1), "\n".join(f"LC{number}\t1\t0\t0\t0\t0\t0" for number in range(1, 1001)))
    expect(page.locator("#verdict")).to_contain_text("Pass")
    page.get_by_label("Find a load case by name").fill("lc777")
    cell(page, "N in kN", 777).fill("900")
    expect(page.locator("#verdict")).to_contain_text("Fail")
    page.keyboard.press("Control+ArrowDown")
    expect(cell(page, "N in kN", 1000)).to_be_focused()
    page.keyboard.press("Enter")
    expect(page.locator("#field_loads")).to_contain_text("The limit is 1,000 load cases.")
    assert page.input_value("#id_loads").splitlines()[776] == "LC777, 900, 0, 0, 0, 0, 0"


def test_unfactored_loads_are_typed_and_pasted_and_come_back_as_combinations(open_loads):
    page = open_loads("")
    page.locator("summary", has_text="Unfactored loads").click()
    page.get_by_label("Action, unfactored load 1").select_option("G")
    page.get_by_label("N in kN, unfactored load 1").fill("-10")
    page.keyboard.press("Enter")
    paste(page.get_by_label("Name, unfactored load 2"), "Case\tType\tN\nOffice\tlive\t-5\nUplift\tW\t30")
    lines = "G, G, -10, , , , ,\nOffice, Q, -5, , , , ,\nUplift, W, 30, , , , ,"
    expect(page.locator("#id_unfactored_loads")).to_have_value(lines)
    expect(page.locator("#results")).to_contain_text("Long-term factor is required")
    enter(page, psi_l="0.4", psi_c="0.4")
    expect(page.locator("#verdict")).to_contain_text("0.9G + Uplift")
    expect(page.locator(".stale, .outdated")).to_have_count(0)
    assert_accessible(page)
