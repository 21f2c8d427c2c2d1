import re

import pytest
from django.core.management import CommandError, call_command
from django.test import Client

from anchorsite.accounts.models import Link
from tests.people import PASSWORD
from tests.postgres import free_port
from tests.site.forms import NEW_PASSWORD, NEW_PASSWORDS, is_signed_in, sign_in


@pytest.fixture
def with_mail(settings):
    settings.SENDS_MAIL, settings.SITE_URL = True, "https://anchors.example.com"
    return settings


def test_changing_a_password_signs_out_other_browsers_only(signed_in, designer):
    other = Client()
    other.force_login(designer)
    refused = signed_in.post("/accounts/password/", {"current_password": "wrong", **NEW_PASSWORDS})
    assert "not your current password" in refused.text
    signed_in.post("/accounts/password/", {"current_password": PASSWORD, **NEW_PASSWORDS})
    assert (is_signed_in(signed_in), is_signed_in(other)) == (True, False)
    assert sign_in(other, designer.email, NEW_PASSWORD).status_code == 302


def test_an_administrators_link_resets_a_password_once_and_lifts_a_lockout(as_administrator, designer, client):
    for _ in range(5):
        sign_in(client, designer.email, "forgotten")
    first, second = (as_administrator.post(f"/accounts/people/{designer.pk}/reset-link/").context["url"] for _ in "12")
    assert client.post(first, NEW_PASSWORDS).url == "/"
    assert [Client().get(link).status_code for link in (first, second)] == [404, 404]
    assert sign_in(Client(), designer.email, NEW_PASSWORD).status_code == 302


def test_deactivating_someone_ends_their_reset_link(as_administrator, designer, client):
    link = as_administrator.post(f"/accounts/people/{designer.pk}/reset-link/").context["url"]
    as_administrator.post(f"/accounts/people/{designer.pk}/", {"role": "engineer"})
    assert client.get(link).status_code == 404
    assert "deactivated" in as_administrator.post(f"/accounts/people/{designer.pk}/reset-link/", follow=True).text


def test_the_commands_print_links_that_work(designer, client, capsys):
    call_command("reset_password", "Designer@example.com")
    call_command("add_firm")
    reset, set_up = (line.removeprefix("http://127.0.0.1:8000") for line in capsys.readouterr().out.split())
    assert "Set up your firm" in client.get(set_up).text
    assert client.post(reset, NEW_PASSWORDS).url == "/"
    with pytest.raises(CommandError, match="No account has the address nobody@"):
        call_command("reset_password", "nobody@example.com")


def test_without_a_mail_server_the_page_says_what_to_do(client, designer, mailoutbox):
    assert "anchorsite reset_password" in client.post("/accounts/forgot-password/", {"email": designer.email}).text
    assert not mailoutbox
    assert not Link.objects.exists()


def test_a_reset_is_mailed_once_and_the_page_does_not_say_who_has_an_account(client, designer, with_mail, mailoutbox):
    for email in (designer.email, designer.email, "nobody@example.com"):
        assert "If that address" in client.post("/accounts/forgot-password/", {"email": email}, follow=True).text
    (mail,) = mailoutbox
    assert mail.to == [designer.email]
    assert client.post(re.search(r"https://anchors\.example\.com(/\S+)", mail.body)[1], NEW_PASSWORDS).url == "/"


def test_an_invitation_is_mailed_and_still_shown_if_the_mail_server_is_down(as_administrator, with_mail, mailoutbox):
    invitation = {"email": "new@example.com", "role": "engineer"}
    assert as_administrator.post("/accounts/people/", invitation).context["invited"]["url"] in mailoutbox[0].body
    with_mail.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    with_mail.EMAIL_HOST, with_mail.EMAIL_PORT = "127.0.0.1", free_port()
    page = as_administrator.post("/accounts/people/", invitation).text
    assert "Send the link yourself" in page
    assert "https://anchors.example.com/accounts/join/" in page
