"""Deleting an entry hides it. Its revisions and history stay, so it can always be restored."""

from collections.abc import Iterable

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from anchorsite.accounts.models import User
from calculator.models import Action, Entry, Project
from calculator.register.services.access import entries_of, lock_project
from calculator.register.services.history import record
from calculator.register.services.picking import Outcome, Seen, pick, pick_as_seen


@transaction.atomic
def delete_entries(*, user: User, project: Project, seen: Seen) -> Outcome:
    outcome = pick_as_seen(lock_project(user, project.pk), seen)
    record(user=user, entries=outcome.done, action=Action.DELETED, deleted_at=timezone.now())
    return outcome


def deleted_entries(project: Project) -> QuerySet[Entry]:
    return project.entries.exclude(deleted_at=None).order_by("-deleted_at", "mark_order", "id")


@transaction.atomic
def restore_entries(*, user: User, project: Project, entry_ids: Iterable[int]) -> Outcome:
    project = lock_project(user, project.pk)
    taken = set(entries_of(project).values_list("mark_digest", flat=True))

    def objection(entry: Entry) -> str | None:
        if entry.deleted_at is None:
            return "Not deleted."
        if entry.mark_digest in taken:
            return "Another entry now has this mark. Give that one another mark first."
        taken.add(entry.mark_digest)
        return None

    outcome = pick(project, entry_ids).sift(objection)
    record(user=user, entries=outcome.done, action=Action.RESTORED, deleted_at=None)
    return outcome
