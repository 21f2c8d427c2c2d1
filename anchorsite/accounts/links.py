"""Links that work once: to set up a firm, to join one, and to choose a new password."""

from datetime import timedelta
from typing import Any

from django.db.models import QuerySet
from django.http import Http404
from django.urls import resolve, reverse
from django.utils import timezone

from anchorsite.accounts.digests import digest_of, new_secret
from anchorsite.accounts.models import Link, Purpose, User

SET_UP = (Purpose.FIRST_FIRM, Purpose.FURTHER_FIRM)

_ROUTES_AND_DAYS = {
    Purpose.FIRST_FIRM: ("set_up", 7),
    Purpose.FURTHER_FIRM: ("set_up", 7),
    Purpose.INVITATION: ("join", 7),
    Purpose.RESET: ("reset_password", 1),
}


def make_link(purpose: Purpose, **details: Any) -> str:
    """Returns the link's path, which cannot be shown again."""
    route, days = _ROUTES_AND_DAYS[purpose]
    secret = new_secret()
    expires_at = timezone.now() + timedelta(days=days)
    Link.objects.create(purpose=purpose, digest=digest_of(secret), expires_at=expires_at, **details)
    return reverse(route, args=[secret])


def live_links(*purposes: Purpose) -> QuerySet[Link]:
    return Link.objects.filter(purpose__in=purposes, expires_at__gt=timezone.now())


def find_link(secret: str, *purposes: Purpose) -> Link:
    link = live_links(*purposes).filter(digest=digest_of(secret)).first()
    if link is None or (link.purpose == Purpose.FIRST_FIRM and User.objects.exists()):
        raise DeadLinkError
    return link


def spend_link(link: Link) -> None:
    """Call it inside the transaction that does the link's work. Of two who race, only one deletes the row."""
    # Each start of an empty site prints a link, and the first one used ends them all.
    same: dict[str, Any] = {"purpose": link.purpose} if link.purpose == Purpose.FIRST_FIRM else {"pk": link.pk}
    deleted, _ = Link.objects.filter(**same).delete()
    if not deleted:
        raise DeadLinkError


def forget_link(path: str) -> None:
    Link.objects.filter(digest=digest_of(resolve(path).kwargs["secret"])).delete()


def forget_expired_links() -> None:
    Link.objects.filter(expires_at__lte=timezone.now()).delete()


class DeadLinkError(Http404):
    def __init__(self) -> None:
        super().__init__("This link has been used, withdrawn or replaced, or it has expired. Ask for a new one.")
