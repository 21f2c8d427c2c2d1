from django.urls import reverse
from playwright.sync_api import expect

from tests.browser.steps import assert_accessible
from tests.files.samples import workbook_of
from tests.proof_uploads import FAILED, HEADER, PASSED
from tests.records import add, issued_unprinted


def test_a_gap_is_filled_in_the_preview_and_a_double_click_saves_once(visit_as, designer, project, passing_case):
    entry = issued_unprinted(add(designer, project, passing_case))
    page = visit_as(designer, reverse("proof_import", args=[project.pk]))
    page.set_viewport_size({"width": 360, "height": 800})
    assert_accessible(page)
    content = workbook_of(["Pull tests"], HEADER, PASSED, [*FAILED[:5], "", FAILED[6]])
    page.get_by_label("The tester's file").set_input_files({"name": "day 1.xlsx", "mimeType": "", "buffer": content})
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_text("Tester is required")).to_be_visible()
    expect(page.get_by_role("button", name="Save")).to_have_count(0)
    assert_accessible(page)
    page.get_by_label("Tester", exact=True).fill("Site lab")
    page.keyboard.press("Enter")
    expect(page.get_by_text("1 test failed.")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("button", name="Save 2 results").dblclick()
    expect(page.get_by_text("2 results added, of which 1 failed")).to_be_visible()
    assert list(entry.proof_tests.order_by("pk").values_list("tester", flat=True)) == ["T. Ngata", "Site lab"]
