"""Double clicks, reloads and Back, with the first reply held until the second request has reached the server."""

import threading
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from anchorsite.accounts.links import make_link
from anchorsite.accounts.models import ApiToken, Purpose, User
from anchorsite.accounts.people import invite
from calculator.models import Entry, Project
from tests.browser.steps import assert_accessible, enter, press
from tests.people import PASSWORD, make_user
from tests.records import add


@pytest.fixture
def double_click(live_server):
    server = live_server.thread.httpd
    site = server.get_app()

    def click_twice(page, name):
        arrivals = [threading.Event(), threading.Event()]

        def slow_site(environ, start_response):
            if environ["REQUEST_METHOD"] != "POST" or "HTTP_HX_REQUEST" in environ:
                return site(environ, start_response)
            next(arrival for arrival in arrivals if not arrival.is_set()).set()
            reply = site(environ, start_response)
            arrivals[1].wait(60)
            return reply

        button = page.get_by_role("button", name=name, exact=True)
        page.wait_for_load_state()
        button.hover()
        server.set_app(slow_site)
        with page.expect_event("load", timeout=120_000):
            for arrival in arrivals:
                # By the mouse, as Playwright's own click would wait for the first reply.
                page.mouse.down()
                page.mouse.up()
                assert arrival.wait(60), "The click never reached the server."
        server.set_app(site)

    yield click_twice
    server.set_app(site)


@pytest.fixture(params=[True, False], ids=["scripts", "no scripts"])
def page(request, new_context, live_server):
    return new_context(base_url=live_server.url, java_script_enabled=request.param).new_page()


def expect_message(page, text):
    expect(page.locator("main > .alert[role=status]")).to_have_text([text])


def test_signing_in_saving_and_copying(page, double_click, designer, project, passing_case):
    page.goto(f"/design/new/?{urlencode(passing_case | {'project': project.pk, 'step': 'all'})}")
    enter(page, username=designer.email, password=PASSWORD)
    double_click(page, "Sign in")
    double_click(page, page.locator("button[name=go][value=save]").inner_text())
    expect_message(page, "Saved A1.")
    press(page, "Copy…")
    double_click(page, "Copy")
    expect_message(page, "Added A1 copy, copied in draft.")
    page.goto(f"/projects/{project.pk}/copy/")
    double_click(page, "Copy project")
    expect_message(page, "Project copied. Its entries are new drafts.")
    assert (Project.objects.count(), Entry.objects.count()) == (2, 4)


def test_creating_an_account(page, double_click, firm):
    page.goto(invite(user=make_user(firm, "administrator", "administrator"), email="new@example.com", role="viewer"))
    enter(page, name="Test newcomer", password=PASSWORD, password_again=PASSWORD)
    double_click(page, "Create my account")
    expect(page.get_by_role("navigation", name="Account")).to_contain_text("Test newcomer")


def test_the_first_set_up_and_the_example(page, double_click):
    page.goto(make_link(Purpose.FIRST_FIRM))
    enter(page, firm_name="Example", name="Test", email="new@example.com", password=PASSWORD, password_again=PASSWORD)
    double_click(page, "Create the firm")
    double_click(page, "Add the example project")
    assert (User.objects.count(), Project.objects.count()) == (1, 1)


def test_issuing_while_the_first_request_prints(visit_as, double_click, designer, project, passing_case):
    page = visit_as(designer, add(designer, project, passing_case).get_absolute_url())
    double_click(page, "Submit for checking")
    expect_message(page, "Submitted A1 for checking.")
    press(page, "Issue alone…")
    page.get_by_label("I am issuing my own work alone").check()
    double_click(page, "Issue")
    expect_message(page, "Issued A1.")


def test_reloading_people_and_api_tokens(visit_as, double_click, firm, client):
    page = visit_as(make_user(firm, "administrator", "administrator"), "/accounts/people/")
    enter(page, email="new@example.com")
    double_click(page, "Make an invitation")
    link = page.locator("#secret").input_value()
    page.reload()
    expect(page.locator("#secret")).to_have_value(link)

    other_tab = page.context.new_page()
    other_tab.goto("/accounts/tokens/")
    enter(other_tab, name="Notebook")
    double_click(other_tab, "Make a token")
    other_tab.reload()
    assert ApiToken.objects.count() == 1

    page.reload()
    expect_message(page, "You had already sent that form, so it was not acted on again.")
    assert_accessible(page)
    assert client.get(link).status_code == 200


def form_ids(page):
    return [field.input_value().split(".")[0] for field in page.locator("[name=form_id]").all()]


def test_back_and_the_same_button_is_a_repeat_until_another_form_is_sent(visit_as, designer, project):
    # Back shows the cached page only while the cookies stay the same, and the first page sets one.
    page = visit_as(designer)
    page.goto(f"/projects/{project.pk}/settings/")
    drawn = form_ids(page)

    def go_back_and_archive():
        while not page.url.endswith("/settings/"):
            page.go_back()
        assert form_ids(page) == drawn, "Back should show the cached page."
        press(page, "Archive project")
        expect_message(page, "Project archived.")

    go_back_and_archive()
    Project.objects.update(archived=False)
    go_back_and_archive()
    assert not Project.objects.get().archived

    Project.objects.update(archived=True)
    page.reload()
    press(page, "Unarchive")
    expect_message(page, "Project unarchived.")
    go_back_and_archive()
    assert Project.objects.get().archived
