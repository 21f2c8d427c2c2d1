from urllib.parse import urlencode

from django.urls import reverse
from playwright.sync_api import expect

from calculator.engine.core.checking import read_case
from calculator.models import Entry
from calculator.register.services.entries import save_entry
from tests.browser.steps import assert_accessible

SLAB = {"tension": 14, "shear": 5, "concrete_strength": 32, "member_thickness": 250, "edge": 120}


def test_a_new_user_gets_from_loads_to_a_saved_pass_in_under_ten_interactions(visit_as, designer):
    page = visit_as(designer)
    interactions = [
        page.get_by_role("link", name="New design").click,
        page.get_by_role("link", name="I have the loads").click,
        lambda: page.get_by_label("Tension per anchor").fill("14"),
        lambda: page.get_by_label("Shear per anchor").fill("5"),
        lambda: page.get_by_label("Concrete strength").fill("32"),
        lambda: page.get_by_label("Member thickness").fill("250"),
        lambda: page.locator("#id_edge").fill("120"),
        page.locator("#options:not(.stale) button", has_text="Use").first.click,
        page.get_by_role("button", name="Save to the register").click,
    ]
    for interact in interactions:
        interact()
    expect(page.get_by_text("Saved A1.")).to_be_visible()
    entry = Entry.objects.get()
    assert len(interactions) < 10
    assert entry.verdict == "pass"
    assert (SLAB | {"cracked": True}).items() <= entry.current.case.items()


def test_the_list_follows_typing_and_survives_a_reload(visit_as, designer):
    page = visit_as(designer, f"/select/?{urlencode(SLAB)}")
    tension = page.get_by_label("Tension per anchor")
    tension.fill("lots")
    expect(page.locator("#options")).to_contain_text("Tension per anchor must be a number")
    expect(tension).to_have_attribute("aria-invalid", "true")
    expect(tension).to_be_focused()
    tension.fill("900")
    expect(page.locator("#select-count")).to_have_text("No anchor passes")
    page.reload()
    expect(tension).to_have_value("900")
    page.route("**/select/?*", lambda route: route.abort())
    tension.fill("5")
    expect(page.get_by_role("alert").filter(has_text="The list could not be updated")).to_be_visible()
    expect(page.locator("#options")).to_be_hidden()


def test_ticked_anchors_stand_side_by_side(visit_as, designer):
    page = visit_as(designer, f"/select/?{urlencode(SLAB)}")
    for place in (0, 4):
        page.get_by_role("checkbox").nth(place).check()
    expect(page.locator(".comparison thead th")).to_have_count(2)
    assert_accessible(page)


def test_a_fix_appears_as_one_types_and_is_applied_with_a_click(visit_as, designer, passing_case):
    page = visit_as(designer, f"{reverse('design_new')}?{urlencode(passing_case | {'shear': 0})}")
    expect(page.locator("#advice")).to_contain_text("Reserve 2.69")
    page.get_by_label("Tension per anchor").fill("55")
    fix = page.locator(".fixes li", has_text="Grade 8.8 steel")
    expect(fix).to_be_visible()
    assert_accessible(page)
    fix.get_by_role("button", name="Apply").click()
    expect(page.locator("#verdict")).to_contain_text("Pass")
    expect(page.get_by_label("Tension per anchor")).to_have_value("55")
    expect(page.get_by_label("Steel")).to_have_value("8.8")


def test_substitution_pages_are_accessible(visit_as, designer, project, passing_case):
    entry = save_entry(user=designer, project=project, case=read_case(passing_case))
    page = visit_as(designer, reverse("entry_substitution", args=[entry.pk]))
    assert_accessible(page)
    page.goto(reverse("project_substitution", args=[project.pk]))
    page.get_by_label("Substitute").select_option("epcon-c6")
    page.get_by_role("button", name="Check the register").click()
    expect(page.locator(".answers")).to_contain_text("Not sold in Australia.")
    assert_accessible(page)
