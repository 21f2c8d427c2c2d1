"""Changing a password, and resetting a forgotten one."""

import logging
from datetime import timedelta

from axes.utils import reset as lift_lockout
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone

from anchorsite.accounts.access import require_administrator
from anchorsite.accounts.links import forget_link, live_links, make_link, spend_link
from anchorsite.accounts.mail import mail_link
from anchorsite.accounts.models import Link, Purpose, User
from anchorsite.accounts.people import get_colleague

logger = logging.getLogger(__name__)

_BETWEEN_MAILS = timedelta(minutes=5)


def make_reset_link(*, person: User, made_by: User | None = None) -> str:
    if not person.is_active:
        raise ValidationError("This account is deactivated. An administrator must make it active first.")
    logger.info(
        "Password reset link for user %s, made by %s", person.pk, f"user {made_by.pk}" if made_by else "the site"
    )
    return make_link(Purpose.RESET, firm=person.firm, email=person.email, made_by=made_by)


def make_colleagues_reset_link(*, user: User, person_id: int) -> str:
    require_administrator(user)
    return make_reset_link(person=get_colleague(user, person_id), made_by=user)


def mail_reset_link(*, email: str) -> None:
    """Gives no sign of whether the address has an account, and cannot be used to flood a mailbox."""
    person = User.objects.filter(email__iexact=email, is_active=True).first()
    recent = live_links(Purpose.RESET).filter(made_by=None, made_at__gt=timezone.now() - _BETWEEN_MAILS)
    if person is None or recent.filter(email=person.email).exists():
        return
    link_path = make_reset_link(person=person)
    was_sent = mail_link(
        to=person.email,
        subject="Choose a new Anchorsite password",
        text="Open this link within a day to choose a new password. If you did not ask for it, ignore this mail.",
        path=link_path,
    )
    if not was_sent:
        # No one has this link, and it would hold back the next mail.
        forget_link(link_path)


@transaction.atomic
def reset_password(*, link: Link, password: str) -> User:
    spend_link(link)
    person = User.objects.get(email=link.email)
    change_password(user=person, password=password)
    lift_lockout(username=person.email)
    return person


@transaction.atomic
def change_password(*, user: User, password: str) -> None:
    """Django ends the user's other sessions, since they were signed with the old password's hash."""
    user.set_password(password)
    user.save(update_fields=["password"])
    Link.objects.filter(purpose=Purpose.RESET, email=user.email).delete()
    logger.info("User %s has a new password", user.pk)
