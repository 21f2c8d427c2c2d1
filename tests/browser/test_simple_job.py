"""One stud with two loads stays as short a job as it was in release 0.1.0."""

import pytest
from playwright.sync_api import expect

from anchorsite.accounts import tokens
from tests.browser.steps import enter, press
from tests.people import make_user

PHONE = {"width": 360, "height": 800}
LOADED = "/select/?tension=20&shear=10&concrete_strength=32&member_thickness=250"


def test_step_1_is_two_clicks_from_the_project_and_saves_into_it(visit_as, designer, project):
    page = visit_as(designer, project.get_absolute_url())
    page.get_by_role("link", name="New design").click()
    page.get_by_role("link", name="I know the anchor").click()
    enter(page, tension="20", shear="10", member_thickness="250")
    press(page, "Next")
    enter(page, concrete_strength="32", cracked="Non-cracked")
    page.locator(".stepper button").last.click()
    press(page, "Save to the register")
    expect(page.get_by_text("Saved A1.")).to_be_visible()
    assert project.entries.get().verdict == "pass"


def test_an_empty_select_page_is_ready_for_the_loads_and_asks_no_more_than_it_did(visit_as, designer, project):
    page = visit_as(designer, f"/select/?project={project.pk}")
    expect(page.locator("#id_tension")).to_be_focused()
    expect(page.locator("#id_seismic")).to_be_visible()
    expect(page.get_by_text("products are left out")).to_have_count(0)
    # Release 0.1.0 showed 22.
    assert page.locator("#select :is(input, select):visible").count() <= 22


@pytest.mark.parametrize(
    ("query", "is_open"),
    [("sort=volume&element=", False), ("sort=depth", True), ("size=16", True), ("product=reo502-xtrem", True)],
)
def test_the_filters_unfold_when_one_is_in_use(visit_as, designer, query, is_open):
    page = visit_as(designer, f"{LOADED}&{query}")
    expect(page.locator("#id_sort")).to_be_visible(visible=is_open)


def test_a_phone_needs_no_sideways_scroll_for_a_rows_button_or_an_erratums_correction(visit_as, designer):
    administrator = make_user(designer.firm, "a-long-named-administrator", "administrator")
    tokens.make_token(user=administrator, name="Spreadsheet")
    page = visit_as(administrator)
    page.set_viewport_size(PHONE)
    for address, selector in [
        ("/accounts/people/", "td .btn"),
        ("/accounts/tokens/", "td .btn"),
        ("/catalogue/errata/", "td[data-label=Used]"),
    ]:
        page.goto(address)
        box = page.locator(selector).first.bounding_box()
        assert box["x"] + box["width"] <= PHONE["width"], address
