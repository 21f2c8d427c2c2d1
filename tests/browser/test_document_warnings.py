from django.urls import reverse
from django.utils import timezone
from playwright.sync_api import expect

from calculator.models import Pack
from tests.browser.steps import assert_accessible, press
from tests.records import add, edit, issue_alone


def test_the_warnings_on_an_issued_design_are_accessible(visit_as, designer, project, passing_case):
    entry = edit(designer, issue_alone(designer, add(designer, project, passing_case)), tension=60)
    page = visit_as(designer)
    schedule = reverse("anchor_schedule", args=[project.pk]) + "?scope=issued"
    for url in (schedule, reverse("sheet", args=[entry.pk, 1]), entry.get_absolute_url()):
        page.goto(url)
        expect(page.locator(".alert-danger")).to_contain_text("Revision 1 fails with the loads of revision 2")
        assert_accessible(page)


def test_a_pack_is_deleted_only_after_the_question(visit_as, designer, project):
    project.packs.create(requested_by=designer, scope="issued", status="ready", pdf=b"", heartbeat_at=timezone.now())
    page = visit_as(designer, reverse("project_documents", args=[project.pk]))
    page.get_by_role("button", name="Delete the pack of").click()
    expect(page.get_by_role("heading", name="Delete this pack?")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("link", name="Keep it").click()
    assert Pack.objects.exists()

    page.get_by_role("button", name="Delete the pack of").click()
    press(page, "Delete the pack")
    expect(page.get_by_text("The pack is deleted.")).to_be_visible()
    assert not Pack.objects.exists()
