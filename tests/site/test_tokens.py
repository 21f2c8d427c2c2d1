import pytest

from anchorsite.accounts.models import ApiToken, User
from anchorsite.accounts.tokens import make_token, user_for_token


def test_a_token_is_shown_once_stored_hashed_and_can_be_revoked(signed_in, designer):
    secret = signed_in.post("/accounts/tokens/", {"name": "Notebook"}).context["secret"]
    assert user_for_token(secret) == designer
    assert secret not in signed_in.get("/accounts/tokens/").text + str(list(ApiToken.objects.values()))
    assert ApiToken.objects.get().last_used_on is not None
    signed_in.post(f"/accounts/tokens/{ApiToken.objects.get().pk}/revoke/")
    assert user_for_token(secret) is None


def test_a_token_follows_its_owner(designer):
    secret = make_token(user=designer, name="Notebook")
    User.objects.update(role="viewer")
    assert not user_for_token(secret).can_edit
    User.objects.update(is_active=False)
    assert user_for_token(secret) is None


def test_nobody_else_revokes_a_token(signed_in, checker):
    secret = make_token(user=checker, name="Notebook")
    assert signed_in.post(f"/accounts/tokens/{ApiToken.objects.get().pk}/revoke/").status_code == 404
    assert user_for_token(secret) == checker


@pytest.mark.parametrize("secret", ["", "anchorsite_", "\x00", "\ud800"])
def test_nonsense_is_nobodys_token(designer, secret):
    make_token(user=designer, name="Notebook")
    assert user_for_token(secret) is None
