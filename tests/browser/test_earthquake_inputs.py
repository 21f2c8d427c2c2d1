from playwright.sync_api import expect

from calculator.designing.services import drafts
from calculator.designing.wizard.design import typed_from_case
from tests.browser.steps import assert_accessible, enter, press
from tests.edge_row import EDGE_ROW
from tests.plate_pages import PLATE
from tests.records import add

C6 = "epcon-c6-plus-seismic"
LINES = "Wind, 20, 0, 0, 0, 0, 0\nG+Eu, 15, 0, 0, 0, 0, 0"


def open_case(visit_as, user, case):
    return visit_as(user, f"/design/{drafts.keep_draft(user=user, typed=typed_from_case(case))}/1/")


def test_ticks_and_shares_follow_the_lines_and_the_lines_follow_them(visit_as, designer):
    page = open_case(visit_as, designer, PLATE)
    enter(page, loads=LINES)
    wind, quake = (page.get_by_label(f"Earthquake, load case {row}") for row in (1, 2))
    expect(quake).to_be_checked()
    expect(wind).not_to_be_checked()
    expect(page.locator("#verdict")).to_contain_text("Refused")
    page.get_by_role("link", name="Choose the category").click()
    expect(page.locator("#id_seismic_category")).to_be_focused()
    enter(page, product=C6, seismic_category="C1")
    expect(page.locator("#verdict")).to_contain_text("Pass")
    expect(page.locator("#id_filled_holes")).to_be_visible()
    expect(wind).not_to_be_checked()

    wind.check()
    expect(page.locator("#load-marks")).to_contain_text("2 of 2 earthquake")
    expect(wind).to_be_focused()
    wind.uncheck()
    expect(page.locator("#load-marks")).to_contain_text("1 of 2 earthquake")
    share = page.get_by_label("Sustained share, load case 1")
    share.press_sequentially("0.65", delay=300)
    lines = "Wind, 20, 0, 0, 0, 0, 0, static, sustained 0.65\nG+Eu, 15, 0, 0, 0, 0, 0, earthquake"
    expect(page.locator("#id_loads")).to_have_value(lines)
    page.reload()
    expect(share).to_have_value("0.65")
    expect(page.locator(".stale, .outdated")).to_have_count(0)
    assert_accessible(page)
    enter(page, loads=LINES)
    expect(wind).to_be_checked()
    expect(share).to_have_value("")


def test_the_category_unfolds_with_a_seismic_product_and_outlives_it(visit_as, designer):
    page = open_case(visit_as, designer, EDGE_ROW | {"shear": 2})
    category = page.locator("#id_seismic_category")
    expect(page.locator("#id_method")).to_be_hidden()
    enter(page, product=C6)
    expect(category).to_be_visible()
    expect(category).to_have_value("C1")
    enter(page, product="reo502-xtrem")
    expect(page.locator("#verdict")).to_contain_text("Refused")
    expect(category).to_have_value("C1")
    enter(page, seismic_category="none")
    expect(page.locator("#verdict")).to_contain_text("Pass")


def test_the_lower_is_taken_in_the_wizard_the_register_and_an_entry(visit_as, designer, project):
    first, second = (add(designer, project, EDGE_ROW | {"mark": mark}) for mark in ("A1", "A2"))
    page = open_case(visit_as, designer, EDGE_ROW)
    press(page, "Take the lower")
    expect(page.locator("#verdict")).to_contain_text("Fail")
    expect(page.locator("#id_method")).to_have_value("lower")
    page.goto(project.get_absolute_url())
    assert_accessible(page)
    press(page, f"Take the lower for {first.mark}")
    expect(page.get_by_text("A1 now takes the lower")).to_contain_text("It fails")
    page.goto(second.get_absolute_url())
    assert_accessible(page)
    press(page, "Take the lower")
    expect(page.get_by_text("A2 now takes the lower")).to_contain_text("It fails")
