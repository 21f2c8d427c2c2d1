from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection
from django.test import Client

from anchorsite.accounts import people
from anchorsite.accounts.models import Firm, Link, User
from tests.people import PASSWORD, make_user
from tests.site.forms import NEW_PASSWORDS, is_signed_in, sign_in

JOINING = {"name": "Test newcomer", "registration": "RPEQ 00000", **NEW_PASSWORDS}


def invite(client, email="new@example.com", role="viewer"):
    return client.post("/accounts/people/", {"email": email, "role": role}).context["invited"]["url"]


def test_an_invitation_gives_its_own_role_and_address_once(as_administrator, client, firm):
    link = invite(as_administrator)
    assert client.post(link, JOINING | {"role": "administrator", "email": "other@example.com"}).url == "/"
    joined = User.objects.get(name="Test newcomer")
    assert (joined.firm, joined.email, joined.role) == (firm, "new@example.com", "viewer")
    assert joined.registration == "RPEQ 00000"
    assert Client().post(link, JOINING).status_code == 404


def test_an_invitation_can_be_replaced_and_withdrawn(as_administrator, client):
    first, second = invite(as_administrator), invite(as_administrator, "NEW@example.com")
    assert [client.get(link).status_code for link in (first, second)] == [404, 200]
    as_administrator.post(f"/accounts/invitations/{Link.objects.get().pk}/withdraw/")
    assert client.get(second).status_code == 404


def test_an_address_with_an_account_is_not_invited(as_administrator, designer):
    response = as_administrator.post("/accounts/people/", {"email": "Designer@example.com", "role": "viewer"})
    assert "already has an account" in response.text
    assert not Link.objects.exists()


def test_an_address_taken_since_the_invitation_is_refused_in_words(as_administrator, client):
    link = invite(as_administrator)
    make_user(Firm.objects.create(name="Other firm"), "new")
    assert "already has an account" in client.post(link, JOINING).text


def test_deactivating_ends_a_session_and_can_be_undone(as_administrator, signed_in, designer):
    as_administrator.post(f"/accounts/people/{designer.pk}/", {"role": "engineer"})
    assert not is_signed_in(signed_in)
    assert "do not match an active account" in sign_in(Client(), designer.email).text
    as_administrator.post(f"/accounts/people/{designer.pk}/", {"role": "viewer", "is_active": "on"})
    assert sign_in(Client(), designer.email).status_code == 302
    assert User.objects.get(pk=designer.pk).role == "viewer"


@pytest.mark.parametrize("change", [{"role": "engineer", "is_active": "on"}, {"role": "administrator"}])
def test_the_last_administrator_stays(as_administrator, administrator, firm, change):
    make_user(Firm.objects.create(name="Other firm"), "outsider", role="administrator")
    User.objects.filter(pk=make_user(firm, "retired", role="administrator").pk).update(is_active=False)
    assert "needs an administrator" in as_administrator.post(f"/accounts/people/{administrator.pk}/", change).text
    make_user(firm, "successor", role="administrator")
    assert as_administrator.post(f"/accounts/people/{administrator.pk}/", change).status_code == 302


def test_two_administrators_who_demote_each_other_at_once_leave_one(transactional_db, administrator, firm):
    second, together = make_user(firm, "second", role="administrator"), Barrier(2)

    def demote(user, person):
        together.wait()
        try:
            people.change_access(user=user, person_id=person.pk, role="viewer", is_active=True)
        except PermissionDenied:
            return "refused"
        finally:
            connection.close()
        return "done"

    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(demote, (administrator, second), (second, administrator))) == ["done", "refused"]
    assert User.objects.filter(role="administrator").count() == 1


def test_a_former_administrators_links_stop_working(as_administrator, administrator, client, firm):
    link = invite(as_administrator, role="administrator")
    successor = make_user(firm, "successor", role="administrator")
    people.change_access(user=successor, person_id=administrator.pk, role="engineer", is_active=True)
    assert client.get(link).status_code == 404


@pytest.mark.parametrize(("role", "own_firm", "status"), [("engineer", True, 403), ("administrator", False, 404)])
def test_only_the_firms_own_administrator_manages_people(as_administrator, client, checker, role, own_firm, status):
    invite(as_administrator)
    client.force_login(make_user(checker.firm if own_firm else Firm.objects.create(name="Other firm"), "asker", role))
    before = list(User.objects.values()), list(Link.objects.values())
    person, invitation = f"/accounts/people/{checker.pk}/", f"/accounts/invitations/{Link.objects.get().pk}/"
    for path in (person, person + "reset-link/", invitation + "withdraw/"):
        assert client.post(path, {"role": "viewer"}).status_code == status
    for path in ("/accounts/people/", "/accounts/firm/"):
        page = client.get(path)
        assert page.status_code == (403 if own_firm else 200)
        assert not any(text in page.text for text in ("checker@", "new@", "Example Engineers"))
    assert (list(User.objects.values()), list(Link.objects.values())) == before


def test_a_person_keeps_their_own_details_but_not_their_role(signed_in, designer):
    signed_in.post("/accounts/profile/", {"name": "<b>Tūī</b>", "registration": "CPEng 0", "role": "administrator"})
    designer.refresh_from_db()
    assert (designer.name, designer.registration, designer.role) == ("<b>Tūī</b>", "CPEng 0", "engineer")
    assert "<b>Tūī" not in signed_in.get("/accounts/profile/").text


def test_a_new_address_needs_the_password_and_must_be_free(signed_in, checker):
    def change(email, password):
        return signed_in.post("/accounts/email/", {"email": email, "current_password": password})

    assert "not your current password" in change("moved@example.com", "wrong").text
    assert "already has an account" in change(checker.email.upper(), PASSWORD).text
    assert change("moved@example.com", PASSWORD).status_code == 302
    assert sign_in(Client(), "moved@example.com").status_code == 302
