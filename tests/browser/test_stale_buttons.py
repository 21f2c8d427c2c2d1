"""Buttons that are pressed while the reply for the latest typing is still on its way."""

import re
from urllib.parse import urlencode

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from calculator.engine.core.checking import read_case
from calculator.models import Entry
from calculator.register.services.entries import save_entry
from tests.browser.steps import assert_accessible, enter, press

SLAB = {"tension": 10, "concrete_strength": 32, "cracked": "false", "member_thickness": 400}
M16 = SLAB | {"product": "reo502-xtrem", "size": "M16", "depth": 125}


def hold_live_replies(page):
    """The slowest reply is one that never comes. Whole pages still load."""
    page.route(re.compile("/select/|/design/"), lambda route: "hx-request" in route.request.headers or route.fallback())


def test_use_saves_the_load_that_was_typed_last(visit_as, designer):
    page = visit_as(designer, f"/select/?{urlencode(SLAB)}")
    hold_live_replies(page)
    enter(page, tension="40")
    page.get_by_role("button", name=re.compile("^Use .*Reo 502.* Xtrem.*, M12 grade 8.8")).dblclick()
    expect(page.get_by_text("The list was for earlier inputs")).to_be_visible()
    press(page, "Save to the register")
    expect(page.get_by_text("Saved A1.")).to_be_visible()
    entry = Entry.objects.get()
    assert (entry.current.case["tension"], entry.verdict) == (40, "pass")


def test_back_from_open_finds_the_inputs_and_their_list(visit_as, designer):
    page = visit_as(designer, f"/select/?{urlencode(SLAB)}")
    hold_live_replies(page)
    enter(page, tension="40")
    page.get_by_role("button", name=re.compile("^Open")).first.click()
    expect(page.locator("#verdict")).to_contain_text("Fail")
    expect(page.locator("#id_tension")).to_have_value("40")
    page.unroute_all(behavior="ignoreErrors")
    page.go_back()
    expect(page.locator("#id_tension")).to_have_value("40")
    expect(page.get_by_role("button", name=re.compile("^Use .*, M8 "))).to_have_count(0)
    assert "csrf" not in page.url


def test_apply_shares_the_load_that_was_typed_last(visit_as, designer):
    page = visit_as(designer, f"{reverse('design_new')}?{urlencode(M16 | {'tension': 55})}")
    hold_live_replies(page)
    enter(page, tension="70")
    page.locator(".fixes li", has_text="27.5 kN").get_by_role("button", name="Apply").click()
    expect(page.locator("#id_anchors")).to_have_value("2")
    expect(page.locator("#id_tension")).to_have_value("35")
    expect(page.locator("#verdict")).to_contain_text("Pass")


def test_try_keeps_the_steel_that_was_chosen_last(visit_as, designer):
    page = visit_as(designer, f"{reverse('design_new')}?{urlencode(M16)}")
    hold_live_replies(page)
    enter(page, steel="316")
    press(page, "Try M20")
    expect(page.locator("#id_size")).to_have_value("M20")
    expect(page.locator("#id_steel")).to_have_value("316")


@pytest.mark.parametrize("has_script", [True, False])
def test_step_1_has_what_was_typed_on_the_select_page(visit_as, designer, has_script):
    page = visit_as(designer)
    if not has_script:
        page.route("**/*.js", lambda route: route.abort())
    hold_live_replies(page)
    page.goto("/select/")
    enter(page, tension="14", edge="120", concrete_strength="40")
    page.locator("#id_edge").press("Enter")
    expect(page).to_have_url(re.compile("edge=120"))
    expect(page.get_by_text("Member thickness is required")).to_be_visible()
    enter(page, shear="6")
    page.get_by_text("I know the anchor: go to step 1").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Step 1")
    for name, value in {"tension": "14", "shear": "6", "edge": "120", "concrete_strength": "40"}.items():
        expect(page.locator(f"[name={name}]")).to_have_value(value)


def test_a_loss_comes_and_goes_as_one_types(visit_as, designer, project):
    entry = save_entry(user=designer, project=project, case=read_case(M16 | {"steel": "316"}))
    page = visit_as(designer, reverse("entry_edit", args=[entry.pk]) + "?step=all")
    loss = page.get_by_text("resists corrosion less")
    enter(page, steel="8.8")
    expect(loss).to_be_visible()
    assert_accessible(page)
    enter(page, steel="316", tension="900")
    expect(loss).to_be_hidden()
    assert page.get_by_text("No single change was found").bounding_box()["width"] > 100


def test_products_sold_elsewhere_are_included_with_a_click(visit_as, designer, project):
    page = visit_as(designer, f"/select/?{urlencode(SLAB | {'project': project.pk})}")
    enter(page, tension="12")
    press(page, "Include them")
    expect(page.get_by_text("is listed for New Zealand only").first).to_be_visible()
    expect(page.locator("#id_tension")).to_have_value("12")
    expect(page.locator("#id_abroad")).to_have_value("true")
    page.locator(".loss").get_by_role("checkbox").first.check()
    expect(page.locator(".comparison")).to_contain_text("is listed for New Zealand only")
    assert_accessible(page)
