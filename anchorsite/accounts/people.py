"""Setting up a firm, and inviting and managing its people."""

import logging

from django.contrib.auth import SESSION_KEY
from django.contrib.sessions.models import Session
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.shortcuts import get_object_or_404
from django.utils import timezone

from anchorsite.accounts.access import require_administrator
from anchorsite.accounts.links import make_link, spend_link
from anchorsite.accounts.models import Firm, Link, Purpose, Role, User

logger = logging.getLogger(__name__)

_TAKEN = {"email": "That email address already has an account on this site."}


@transaction.atomic
def set_up_firm(*, link: Link, firm_name: str, name: str, email: str, password: str, registration: str = "") -> User:
    spend_link(link)
    firm = Firm.objects.create(name=firm_name)
    return _create(
        User(firm=firm, name=name, email=email, registration=registration, role=Role.ADMINISTRATOR), password
    )


@transaction.atomic
def invite(*, user: User, email: str, role: str) -> str:
    """Returns the invitation's path. It replaces an earlier invitation to the same address."""
    require_administrator(user)
    email = email.lower()
    if User.objects.filter(email__iexact=email).exists():
        raise ValidationError(_TAKEN)
    user.firm.links.filter(purpose=Purpose.INVITATION, email=email).delete()
    logger.info("User %s invited a new %s", user.pk, role)
    return make_link(Purpose.INVITATION, firm=user.firm, email=email, role=role, made_by=user)


def withdraw_invitation(*, user: User, link_id: int) -> None:
    require_administrator(user)
    get_object_or_404(user.firm.links, purpose=Purpose.INVITATION, pk=link_id).delete()


@transaction.atomic
def accept_invitation(*, link: Link, name: str, password: str, registration: str = "") -> User:
    spend_link(link)
    assert link.firm is not None
    return _create(
        User(firm=link.firm, name=name, email=link.email, registration=registration, role=link.role), password
    )


def get_colleague(user: User, person_id: int) -> User:
    return get_object_or_404(User, firm_id=user.firm_id, pk=person_id)


@transaction.atomic
def change_access(*, user: User, person_id: int, role: str, is_active: bool) -> User:
    # Two administrators who demote each other take turns at the firm's row, and the second is no longer one.
    firm = Firm.objects.select_for_update().get(pk=user.firm_id)
    require_administrator(firm.people.get(pk=user.pk))
    person = get_colleague(user, person_id)
    was_active = person.is_active
    person.role = role
    person.is_active = is_active
    if not (person.is_administrator and is_active):
        if not firm.people.filter(role=Role.ADMINISTRATOR, is_active=True).exclude(pk=person.pk).exists():
            raise ValidationError("The firm needs an administrator. Make someone else one first.")
        # A link that they made would let them back in under another name.
        person.links_made.all().delete()
    # On reactivating too, for what release 0.1.0 or a request under way at the time left behind.
    if is_active != was_active:
        _end_access(person)
    person.save(update_fields=["role", "is_active"])
    logger.info("User %s made user %s %s, %s", user.pk, person.pk, role, "active" if is_active else "deactivated")
    return person


def update_profile(*, user: User, name: str, registration: str) -> None:
    User.objects.filter(pk=user.pk).update(name=name, registration=registration)


@transaction.atomic
def change_email(*, user: User, email: str) -> None:
    person = User.objects.select_for_update().get(pk=user.pk)
    Link.objects.filter(purpose=Purpose.RESET, email=person.email).delete()
    person.email = email
    _save(person)
    logger.info("User %s has a new email address", user.pk)


def update_firm(*, user: User, name: str, address: str, logo: bytes | None = None, remove_logo: bool = False) -> None:
    """``logo`` is a PNG from ``logos.read_logo``. Without one, the present logo stays unless it is to be removed."""
    require_administrator(user)
    new_logo = {"logo": logo} if logo or remove_logo else {}
    Firm.objects.filter(pk=user.firm_id).update(name=name, address=address, **new_logo)


def _end_access(person: User) -> None:
    """Ends every way in but the password. Django only ignores a deactivated person's sessions, and keeps them."""
    person.tokens.all().delete()
    Link.objects.filter(purpose=Purpose.RESET, email=person.email).delete()
    for session in Session.objects.filter(expire_date__gt=timezone.now()):
        if session.get_decoded().get(SESSION_KEY) == str(person.pk):
            session.delete()


def _create(person: User, password: str) -> User:
    person.set_password(password)
    _save(person)
    logger.info("User %s joined firm %s as %s", person.pk, person.firm_id, person.role)
    return person


def _save(person: User) -> None:
    person.email = person.email.lower()
    try:
        person.save()
    except IntegrityError:
        raise ValidationError(_TAKEN) from None
