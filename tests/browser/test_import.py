from django.urls import reverse
from playwright.sync_api import expect

from tests.browser.steps import assert_accessible
from tests.files.samples import HEADER, ROW, SCHEDULES, text_of


def test_a_schedule_goes_through_its_preview_into_the_register(visit_as, designer, project):
    page = visit_as(designer, project.get_absolute_url())
    page.set_viewport_size({"width": 360, "height": 800})
    page.get_by_role("link", name="Import and export").click()
    page.get_by_label("Schedule file").set_input_files(SCHEDULES / "as-drawn.csv")
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_text("1 column was not understood")).to_be_visible()
    assert_accessible(page)
    page.get_by_label("What column P (“Remarks”) holds").select_option(label="Not needed")
    page.get_by_role("button", name="Save 6 entries").click()
    expect(page.get_by_text("Imported as-drawn.csv: 6 new")).to_be_visible()
    assert project.entries.count() == 6


def test_a_warning_is_seen_before_saving_and_a_double_click_saves_once(visit_as, designer, project):
    page = visit_as(designer, reverse("import", args=[project.pk]))
    page.get_by_label("Or paste cells").fill(text_of([*HEADER[1:], "spacing"], [*ROW[1:], 80]).decode())
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_role("cell", name="Spacing not used")).to_contain_text("Pass")
    assert_accessible(page)
    page.get_by_role("button", name="Save 1 entry").dblclick()
    expect(page.get_by_role("link", name="A1", exact=True)).to_be_visible()
    assert project.entries.count() == 1
