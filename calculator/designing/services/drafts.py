"""Keeps a design between the wizard's pages, and saves it in the register at the end."""

from datetime import timedelta
from typing import Any
from uuid import UUID, uuid4

from django.db import IntegrityError, transaction
from django.db.models import F
from django.http import Http404
from django.utils import timezone

from anchorsite.accounts.access import require_editor
from anchorsite.accounts.models import User
from calculator.engine import Case
from calculator.errors import RefusedError
from calculator.models import Draft, Entry
from calculator.register.services.access import entries_of, get_entry, projects_of
from calculator.register.services.entries import save_entry
from calculator.register.services.marks import mark_digest, mark_for_copy
from calculator.register.services.projects import create_project
from calculator.register.services.revisions import Calculation
from calculator.register.services.typed_values import read_quantity
from catalogue.store import catalogue_for

KEPT_FOR = timedelta(days=365)


def find_draft(user: User, draft_id: UUID) -> Draft | None:
    """A colleague's draft can be read, which is how a long case is shared."""
    return Draft.objects.filter(pk=draft_id, owner__firm_id=user.firm_id).first()


def keep_draft(*, user: User, typed: dict[str, str], draft_id: UUID | None = None, version: int = 0) -> UUID:
    """Stores what was typed, on top of the version that the page showed.

    If another tab has moved that draft on, or it is a colleague's, this page carries on as a draft of its own.
    """
    require_editor(user)
    own = Draft.objects.filter(owner=user)
    if draft_id and own.filter(pk=draft_id, version=version).update(
        typed=typed, version=F("version") + 1, updated_at=timezone.now()
    ):
        return draft_id
    if draft_id and Draft.objects.filter(pk=draft_id).exists():
        return branch_draft(user=user, typed=typed, parent_id=draft_id)
    return _create_draft(user, typed, draft_id or uuid4(), origin=None)


def branch_draft(*, user: User, typed: dict[str, str], parent_id: UUID, branch_id: UUID | None = None) -> UUID:
    """Stores what was typed under another id, and leaves the parent as it is for any tab that still shows it."""
    require_editor(user)
    origin = _origin_of(user, parent_id)
    branch_id = branch_id or uuid4()
    sent_before = Draft.objects.filter(owner=user, origin=origin, pk=branch_id)
    if sent_before.update(typed=typed, version=F("version") + 1, updated_at=timezone.now()):
        return branch_id
    return _create_draft(user, typed, branch_id, origin=origin)


def branches_of(user: User, draft_id: UUID) -> list[UUID]:
    """The user's own branches of the design that this draft is a state of, the latest first."""
    branches = Draft.objects.filter(owner=user, origin=_origin_of(user, draft_id))
    return list(branches.order_by("-updated_at").values_list("pk", flat=True))


def _origin_of(user: User, draft_id: UUID) -> UUID:
    return Draft.objects.filter(owner=user, pk=draft_id).values_list("origin", flat=True).first() or draft_id


def _create_draft(user: User, typed: dict[str, str], draft_id: UUID, *, origin: UUID | None) -> UUID:
    Draft.objects.filter(owner=user, updated_at__lt=timezone.now() - KEPT_FOR).delete()
    try:
        with transaction.atomic():
            return Draft.objects.create(id=draft_id, owner=user, typed=typed, origin=origin).id
    except IntegrityError:
        return Draft.objects.create(owner=user, typed=typed, origin=origin).id


def mark_beside(entry: Entry, mark: str) -> str:
    """The mark for a new entry that is made from this one. Its own mark is taken, so that becomes "B1 copy"."""
    if mark_digest(mark) != entry.mark_digest:
        return mark
    return mark_for_copy(mark, set(entries_of(entry.project).values_list("mark_digest", flat=True)))


def save_design(
    *,
    user: User,
    case: Case,
    typed: dict[str, str],
    project_id: int | None,
    entry_id: int | None,
    version: int | None,
    reason: str | None = None,
) -> Entry:
    """Edits the entry, or adds one to the project. With neither, it starts a project too."""
    entry = None
    if entry_id is not None:
        try:
            entry = get_entry(user, entry_id)
        except Http404:
            raise RefusedError("The entry has been deleted. Restore it, or save this as a new entry.") from None
        project = entry.project
    elif project_id is not None:
        chosen = projects_of(user).filter(pk=project_id).first()
        if chosen is None:
            raise RefusedError("The project has been deleted. Choose another.", field="project")
        project = chosen
    else:
        return _save_in_new_project(user, case, typed)
    if entry is None:
        return save_entry(user=user, project=project, case=case, **_details(typed))
    return save_entry(
        user=user, project=project, case=case, entry=entry, version=version, reason=reason, **_details(typed)
    )


def _save_in_new_project(user: User, case: Case, typed: dict[str, str]) -> Entry:
    """Both are saved or neither. The check comes first, as on SQLite a transaction keeps every other writer waiting."""
    require_editor(user)
    calculation = Calculation.of(case, catalogue_for(user.firm_id))
    name = typed.get("new_project", "").strip() or "Unfiled"
    with transaction.atomic():
        project = create_project(user=user, name=name, country=typed.get("country") or "AU")
        return save_entry(user=user, project=project, case=case, calculation=calculation, **_details(typed))


def _details(typed: dict[str, str]) -> dict[str, Any]:
    quantity = typed.get("quantity", "").strip()
    texts = {name: typed.get(name, "") for name in ("location", "drawing_reference", "orientation", "notes")}
    return {**texts, "quantity": read_quantity(quantity) if quantity else None}
