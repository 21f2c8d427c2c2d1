from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.test import Client
from django.utils import timezone

from anchorsite.accounts.links import make_link
from anchorsite.accounts.models import Firm, Link, Purpose, User
from tests.people import PASSWORD
from tests.site.forms import NEW_PASSWORD, NEW_PASSWORDS, is_signed_in, sign_in

FIRM = {"firm_name": "Ōtaki Engineers", "name": "Test founder", "email": "Founder@Example.com", **NEW_PASSWORDS}


def test_the_set_up_link_makes_a_firm_and_its_administrator(client, db):
    link = make_link(Purpose.FIRST_FIRM)
    assert link.split("/")[-2] not in str(list(Link.objects.values()))
    assert client.post(link, FIRM).url == "/"
    user = User.objects.get()
    assert (user.firm.name, user.email, user.role) == ("Ōtaki Engineers", "founder@example.com", "administrator")
    assert is_signed_in(client)
    assert sign_in(Client(), "FOUNDER@example.com", NEW_PASSWORD).url == "/"


def test_no_link_from_an_earlier_start_works_once_there_is_an_account(client, db):
    earlier, later = make_link(Purpose.FIRST_FIRM), make_link(Purpose.FIRST_FIRM)
    client.post(later, FIRM)
    for link in (earlier, later):
        response = Client().post(link, FIRM | {"email": "second@example.com"})
        assert (response.status_code, "This link no longer works" in response.text) == (404, True)
    assert Firm.objects.count() == 1


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ({"password": "short", "password_again": "short"}, "at least 10 characters"),
        ({"password": "qwertyuiop", "password_again": "qwertyuiop"}, "too common"),
        ({"password_again": "something else again"}, "The two passwords differ."),
        ({"email": "Designer@example.com"}, "already has an account"),
    ],
)
def test_a_refused_set_up_keeps_the_link_and_what_was_typed(client, designer, typed, message):
    link = make_link(Purpose.FURTHER_FIRM)
    page = client.post(link, FIRM | typed).text
    assert message in page
    assert "Ōtaki Engineers" in page
    assert Firm.objects.count() == 1
    assert client.post(link, FIRM).status_code == 302


def test_a_link_expires_and_serves_only_its_purpose(client, designer):
    invitation = make_link(Purpose.INVITATION, firm=designer.firm, email=designer.email, role="viewer")
    assert client.get(invitation).status_code == 200
    for other_route in ("set-up", "reset"):
        assert client.get(invitation.replace("join", other_route)).status_code == 404
    Link.objects.update(expires_at=timezone.now())
    assert client.get(invitation).status_code == 404


@pytest.mark.parametrize(("onwards", "expected"), [("/catalogue/", "/catalogue/"), ("https://example.org/", "/")])
def test_signing_in_goes_on_only_within_the_site(client, designer, onwards, expected):
    response = client.post("/accounts/sign-in/", {"username": designer.email, "password": PASSWORD, "next": onwards})
    assert response.url == expected


def test_signing_out_takes_a_post(signed_in):
    assert signed_in.get("/accounts/sign-out/").status_code == 405
    assert is_signed_in(signed_in)
    signed_in.post("/accounts/sign-out/")
    assert signed_in.get("/").url == "/accounts/sign-in/?next=/"


def test_five_wrong_passwords_in_any_spelling_lock_that_account_for_a_while(client, designer, checker):
    spellings = ["designer@example.com", "Designer@example.com", " DESIGNER@example.com", "designer@EXAMPLE.com"]
    assert [sign_in(client, email, "wrong guess").status_code for email in spellings] == [200] * 4
    assert sign_in(client, designer.email, "wrong guess").status_code == 429
    response = sign_in(client, designer.email)
    assert (response.status_code, "Wait 15 minutes" in response.text) == (429, True)
    assert not is_signed_in(client)
    assert "wrong guess" not in str(list(AccessAttempt.objects.values()))

    assert sign_in(Client(), checker.email).status_code == 302
    assert sign_in(Client(), designer.email, REMOTE_ADDR="192.0.2.7").status_code == 302
    AccessAttempt.objects.update(attempt_time=timezone.now() - timedelta(minutes=16))
    assert sign_in(client, designer.email).status_code == 302
