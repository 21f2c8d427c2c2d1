"""Who is asking, and what their role allows."""

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest

from anchorsite.accounts.models import User


def signed_in(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise PermissionDenied("Sign in first.")
    return request.user


def require_editor(user: User) -> User:
    if not user.can_edit:
        raise PermissionDenied("A viewer can read the firm's records, but not change them.")
    return user


def editor(request: HttpRequest) -> User:
    return require_editor(signed_in(request))


def require_administrator(user: User) -> User:
    if not (user.is_administrator and user.is_active):
        raise PermissionDenied("Only an administrator of the firm can do this.")
    return user


def administrator(request: HttpRequest) -> User:
    return require_administrator(signed_in(request))
