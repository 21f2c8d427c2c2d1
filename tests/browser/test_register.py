import pytest
from django.urls import reverse
from playwright.sync_api import expect

from calculator.models import Revision
from tests.browser.steps import assert_accessible, press
from tests.records import add, edit, fresh


@pytest.fixture
def entries(designer, project, passing_case):
    changes = {"A1": {}, "A2": {"tension": 60}, "A3": {"edge": 20}}
    return [
        add(designer, project, passing_case | change | {"mark": mark}, location="Long" * 40)
        for mark, change in changes.items()
    ]


def test_two_people_take_a_register_to_issue(visit_as, designer, checker, project, entries):
    designing = visit_as(designer, project.get_absolute_url())
    designing.get_by_label("Tick all on this page").check()
    designing.get_by_label("Tick A3").uncheck()
    expect(designing.get_by_text("With 2 ticked:")).to_be_visible()
    press(designing, "Submit")
    expect(designing.get_by_text("Submitted 2 entries for checking.")).to_be_visible()

    page = visit_as(checker, entries[1].get_absolute_url())
    press(page, "Send back…")
    assert_accessible(page)
    page.get_by_label("Comment").fill("It fails in tension.")
    press(page, "Send back")
    expect(page.get_by_text("Sent back by Test checker on")).to_be_visible()
    assert_accessible(page)

    page.goto(project.get_absolute_url())
    page.get_by_label("Tick all on this page").check()
    press(page, "Mark as checked")
    expect(page.get_by_text("Skipped A2, A3. Not submitted yet.")).to_be_visible()
    page.get_by_label("Tick all on this page").check()
    press(page, "Issue…")
    assert_accessible(page)
    press(page, "Issue")
    expect(page.get_by_text("Issued A1.")).to_be_visible()
    assert [fresh(entry).state for entry in entries] == ["issued", "draft", "draft"]

    edit(designer, entries[0], depth=150)
    page.goto(entries[0].get_absolute_url())
    page.get_by_role("link", name="Compare revisions").click()
    expect(page.get_by_role("row", name="Effective depth Changed 125 mm 150 mm")).to_be_visible()
    assert_accessible(page)


def test_deleting_and_undoing_works_without_javascript(visit_as, new_context, live_server, designer, project, entries):
    context = new_context(base_url=live_server.url, java_script_enabled=False)
    context.add_cookies(visit_as(designer).context.cookies())
    page = context.new_page()
    page.goto(project.get_absolute_url())
    page.get_by_label("Tick all on this page").check()
    press(page, "Delete")
    expect(page.get_by_text("No anchors in this register yet")).to_be_visible()
    press(page, "Undo")
    expect(page.get_by_text("Restored 3 entries.")).to_be_visible()


def test_tick_all_agrees_with_the_rows_after_back(visit_as, designer, project, entries):
    page = visit_as(designer, project.get_absolute_url())
    page.get_by_label("Tick all on this page").check()
    press(page, "Copy…")
    expect(page.get_by_label("Copy to")).to_be_visible()
    page.go_back()
    page.get_by_label("Tick all on this page").check()
    expect(page.get_by_text("With 3 ticked:")).to_be_visible()


def test_the_project_pages_are_accessible(visit_as, designer, project, entries):
    Revision.objects.filter(entry=entries[0]).update(case=entries[1].current.case)
    page = visit_as(designer, entries[2].get_absolute_url())
    press(page, "Copy…")
    assert_accessible(page)
    page.go_back()
    press(page, "Delete")
    assert_accessible(page)
    routes = ("project_settings", "project_deleted_entries", "project_changed_results")
    for url in ("/", reverse("project_new"), *(reverse(route, args=[project.pk]) for route in routes)):
        page.goto(url)
        assert_accessible(page)
