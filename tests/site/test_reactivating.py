"""A person who is made active again starts with nothing but their password."""

import pytest
from django.test import Client

from anchorsite.accounts.models import User
from anchorsite.accounts.passwords import make_reset_link
from anchorsite.accounts.tokens import make_token, user_for_token
from tests.site.forms import is_signed_in, sign_in

ACTIVE = {"role": "engineer", "is_active": "on"}


@pytest.mark.parametrize("deactivated_by", ["the page", "an earlier release, which ended no session"])
def test_an_old_session_token_or_reset_link_is_not_revived(as_administrator, signed_in, designer, deactivated_by):
    token, link = make_token(user=designer, name="Notebook"), make_reset_link(person=designer)
    if deactivated_by == "the page":
        as_administrator.post(f"/accounts/people/{designer.pk}/", {"role": "engineer"})
    else:
        User.objects.filter(pk=designer.pk).update(is_active=False)
    as_administrator.post(f"/accounts/people/{designer.pk}/", ACTIVE)

    assert not is_signed_in(signed_in)
    assert user_for_token(token) is None
    assert Client().get(link).status_code == 404
    assert is_signed_in(as_administrator)
    sign_in(signed_in, designer.email)
    assert is_signed_in(signed_in)


def test_a_change_of_role_signs_no_one_out(as_administrator, signed_in, designer):
    token = make_token(user=designer, name="Notebook")
    as_administrator.post(f"/accounts/people/{designer.pk}/", ACTIVE | {"role": "viewer"})
    assert is_signed_in(signed_in)
    assert user_for_token(token) == designer
