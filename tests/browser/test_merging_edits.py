"""Two people save one form, and the second's request is held up on its way."""

from django.urls import reverse
from playwright.sync_api import expect

from tests.browser.steps import assert_accessible, enter, press
from tests.records import add, fresh, issue_alone


def save_slowly(page, button, meanwhile):
    """Presses the button, and lets its request go on only once ``meanwhile`` is done."""
    held = []
    page.route("**/*", lambda route: held.append(route) if route.request.method == "POST" else route.continue_())
    with page.expect_request(lambda request: request.method == "POST"):
        page.get_by_role("button", name=button, exact=True).click(no_wait_after=True)
    meanwhile()
    (request,) = held
    request.continue_()
    expect(page.get_by_text("Nothing was saved yet.")).to_be_visible()
    page.unroute("**/*")


def test_an_entrys_details_are_merged(visit_as, designer, checker, project, passing_case):
    entry = add(designer, project, passing_case, quantity=8)
    mine, theirs = (visit_as(user, entry.get_absolute_url()) for user in (designer, checker))

    def colleague_saves():
        enter(theirs, quantity="80", location="Roof")
        press(theirs, "Save details")
        expect(theirs.get_by_text("Saved in revision 1")).to_be_visible()

    enter(mine, location="Lift pit")
    save_slowly(mine, "Save details", colleague_saves)
    expect(mine.get_by_role("row", name="Location Roof Lift pit")).to_be_visible()
    expect(mine.get_by_label("Quantity")).to_have_value("80")
    assert_accessible(mine)
    press(mine, "Save details")
    expect(mine.get_by_text("Saved in revision 1")).to_be_visible()
    assert (fresh(entry).quantity, fresh(entry).location) == (80, "Lift pit")


def test_project_settings_are_merged(visit_as, designer, checker, project):
    mine, theirs = (visit_as(user, reverse("project_settings", args=[project.pk])) for user in (designer, checker))

    def colleague_saves():
        enter(theirs, concrete_strength="40", client="Port")
        press(theirs, "Save project")
        expect(theirs.get_by_text("Project saved.")).to_be_visible()

    enter(mine, client="Council")
    save_slowly(mine, "Save project", colleague_saves)
    expect(mine.get_by_role("row", name="Client Port Council")).to_be_visible()
    assert_accessible(mine)
    press(mine, "Save project")
    expect(mine.get_by_text("Project saved.")).to_be_visible()
    project.refresh_from_db()
    assert (project.client, project.defaults) == ("Council", {"concrete_strength": 40})


def test_the_questions_before_deleting_are_accessible(visit_as, designer, project, passing_case):
    entry = issue_alone(designer, add(designer, project, passing_case))
    page = visit_as(designer, entry.get_absolute_url())
    press(page, "Delete…")
    expect(page.get_by_text("This has been issued")).to_be_visible()
    assert_accessible(page)
    page.goto(reverse("project_settings", args=[project.pk]))
    press(page, "Delete project")
    expect(page.get_by_text("1 of its entries has been issued")).to_be_visible()
    assert_accessible(page)
