"""A long search is held after its first option, to see what the page shows meanwhile."""

import threading

import pytest
from playwright.sync_api import expect

from calculator.designing.views import select_progress
from calculator.engine import Progress, select_in_steps
from tests.many_loads import plate_with
from tests.records import add

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture
def released(monkeypatch):
    event = threading.Event()

    def held(*arguments):
        for step in select_in_steps(*arguments):
            yield step
            if isinstance(step, Progress) and step.option:
                assert event.wait(120)

    monkeypatch.setattr(select_progress, "select_in_steps", held)
    yield event
    event.set()


@pytest.fixture
def in_wizard(designer, project):
    return f"/entries/{add(designer, project, plate_with(30) | {'depth': 190, 'size': 'M20'}).pk}/edit/?step=1"


def expect_first_option_alone(page):
    expect(page.locator(".searching tbody tr")).to_have_count(1)
    expect(page.locator(".searching caption:visible")).to_contain_text("0 of 4 products done")
    expect(page.locator("#select-count")).to_be_hidden()


def test_options_show_as_they_come_and_typing_withdraws_them(visit_as, designer, in_wizard, released):
    page = visit_as(designer, in_wizard)
    page.get_by_role("button", name="Choose the anchor for").click()
    expect_first_option_alone(page)
    page.get_by_label("Member thickness").fill("320")
    expect(page.locator(".searching")).to_have_count(0)
    page.locator("#start-search").click()
    expect_first_option_alone(page)
    released.set()
    expect(page.locator("#select-count")).to_contain_text("anchors pass")
    expect(page.locator(".searching")).to_have_count(0)
    page.locator("[name=compare]").first.check()
    expect(page.locator("#comparison thead th")).to_have_count(1)


def test_without_javascript_the_page_itself_comes_in_parts(
    visit_as, new_context, live_server, designer, in_wizard, released
):
    cookies = visit_as(designer).context.cookies()
    context = new_context(base_url=live_server.url, java_script_enabled=False)
    context.add_cookies(cookies)
    page = context.new_page()
    page.goto(in_wizard)
    page.get_by_role("button", name="Choose the anchor for").click(no_wait_after=True)
    expect_first_option_alone(page)
    released.set()
    expect(page.locator("#select-count")).to_contain_text("anchors pass")
    expect(page.locator(".searching")).to_be_hidden()
