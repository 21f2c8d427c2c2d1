import pytest
from axe_playwright_python.sync_playwright import Axe
from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from anchorsite.accounts.links import make_link
from anchorsite.accounts.models import Purpose, User
from anchorsite.accounts.people import invite
from anchorsite.accounts.tokens import make_token
from tests.people import PASSWORD, make_user


def sign_in(page, user):
    page.get_by_label("Email address").fill(user.email)
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_role("button", name="Sign in").click()


@pytest.mark.parametrize("scripts", [True, False])
def test_what_was_typed_outlasts_the_sign_in(new_context, live_server, designer, scripts):
    page = new_context(base_url=live_server.url, java_script_enabled=scripts).new_page()
    page.goto("/accounts/profile/")
    sign_in(page, designer)
    page.get_by_label("Your name").fill('Tūī "<b>"')
    Session.objects.all().delete()
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("What you typed is kept")).to_be_visible()
    sign_in(page, designer)
    page.get_by_role("button", name="Send it again").click()
    expect(page.get_by_text("Your details are saved")).to_be_visible()
    assert User.objects.get().name == 'Tūī "<b>"'


def test_a_live_update_says_that_it_failed_and_works_after_signing_in_again(visit_as, designer, project):
    page = visit_as(designer, f"/design/new/?project={project.pk}")
    page.wait_for_load_state("networkidle")
    field, notice = page.locator("[name=tension]"), page.locator(".fault-notice")
    Session.objects.all().delete()
    field.press_sequentially("12")
    with page.context.expect_page() as opened:
        notice.get_by_role("link", name="Sign in again").click()
    sign_in(opened.value, designer)
    expect(opened.value.get_by_role("button", name="Sign out")).to_be_visible()
    field.press("End")
    field.press("3")
    expect(notice).to_have_count(0)
    assert field.input_value() == "123"


def test_account_pages_pass_axe_and_the_policy_at_360_px(visit_as, firm, designer):
    administrator = make_user(firm, "administrator", role="administrator")
    make_token(user=administrator, name="Notebook")
    links = [
        invite(user=administrator, email="new@example.com", role="viewer"),
        make_link(Purpose.FURTHER_FIRM),
        make_link(Purpose.RESET, email=designer.email),
    ]
    names = ["sign-in", "forgot-password", "profile", "email", "password", "tokens", "firm", "people", "nowhere"]
    page = visit_as(administrator, "/health")
    page.set_viewport_size({"width": 360, "height": 700})
    refused = []
    page.on("console", lambda message: "Content Security" in message.text and refused.append(message.text))
    for path in [*links, *(f"/accounts/{name}/" for name in names), f"/accounts/people/{designer.pk}/"]:
        page.goto(path)
        assert (refused, page.evaluate("document.documentElement.scrollWidth")) == ([], 360), path
        results = Axe().run(page)
        assert results.violations_count == 0, path + results.generate_report()
        refused.clear()
