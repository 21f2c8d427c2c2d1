from django.urls import reverse
from playwright.sync_api import expect

from tests.attached import picture
from tests.browser.steps import assert_accessible
from tests.records import add, fresh, issued_unprinted


def test_attaching_a_photo_to_an_issued_entry_asks_why_and_a_double_click_does_it_once(
    visit_as, designer, project, passing_case
):
    entry = issued_unprinted(add(designer, project, passing_case))
    page = visit_as(designer, entry.get_absolute_url())
    page.locator("summary", has_text="Attachments").click()
    page.get_by_label("Add files").set_input_files({"name": "slab.png", "mimeType": "image/png", "buffer": picture()})
    page.get_by_label("Why the attachments change").fill("Scan of the slab")
    page.get_by_role("button", name="Save attachments").dblclick()
    expect(page.get_by_text("Reason: Scan of the slab")).to_be_visible()
    assert fresh(entry).version == entry.version + 1
    assert_accessible(page)
    with page.expect_download() as download:
        page.get_by_role("link", name="slab.png").click()
    assert download.value.path().read_bytes() == picture()


def test_from_the_design_basis_to_the_draft_text(visit_as, designer, project, passing_case):
    add(designer, project, passing_case)
    page = visit_as(designer, reverse("project_documents", args=[project.pk]))
    page.get_by_role("link", name="Edit the design basis").click()
    page.get_by_label("Design life").fill("50")
    assert_accessible(page)
    page.get_by_role("button", name="Save the design basis").click()
    page.get_by_role("link", name="View the draft text").click()
    page.get_by_role("link", name="New Zealand PS1").click()
    expect(page.get_by_role("region", name="Basis")).to_contain_text("Design life: 50 years")
    expect(page.get_by_text("It is not a New Zealand PS1")).to_be_visible()
    assert_accessible(page)
