"""Who did what to an entry or a project."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from typing import TypeVar

from django.db.models import F
from django.utils import dateformat, timezone

from anchorsite.accounts.models import User
from calculator.engine import quoted
from calculator.errors import EditConflictError
from calculator.models import Action, Entry, Event, Project

T = TypeVar("T")

_EDITS = (Action.CREATED, Action.EDITED, Action.RECALCULATED)


def in_batches(items: Sequence[T], size: int = 500) -> Iterator[Sequence[T]]:
    """Few enough for one query's parameters."""
    return (items[start : start + size] for start in range(0, len(items), size))


def record(*, user: User, entries: Sequence[Entry], action: Action, comment: str = "", **changes: object) -> None:
    """Changes the entries alike, counts it as a new version of each, and adds it to their history."""
    for batch in in_batches(entries):
        changed = Entry.objects.filter(pk__in=[entry.pk for entry in batch])
        changed.update(version=F("version") + 1, updated_at=timezone.now(), **changes)
        Event.objects.bulk_create(
            Event(entry=entry, revision_number=entry.revision_number, user=user, action=action, comment=comment)
            for entry in batch
        )


def editors_of(entry_ids: Iterable[int]) -> defaultdict[int, set[int]]:
    """For each entry, everyone who has had a hand in its current revision."""
    editors = defaultdict(set)
    for batch in in_batches(list(entry_ids)):
        edits = Event.objects.filter(entry__in=batch, action__in=_EDITS, revision_number=F("entry__revision_number"))
        for entry_id, user_id in edits.values_list("entry_id", "user_id"):
            editors[entry_id].add(user_id)
    return editors


def edit_conflict(entry: Entry) -> EditConflictError:
    last = entry.events.select_related("user").latest("id")
    done = {Action.CREATED.value: "saved {}", Action.EDITED.value: "saved {}", Action.SENT_BACK.value: "sent {} back"}
    what = done.get(last.action, last.action + " {}").format(quoted(entry.mark))
    when = when_in(entry.project, last.at)
    return EditConflictError(f"{last.user.name} {what} on {when}, after you opened it.", version=entry.version)


def project_conflict(project: Project) -> EditConflictError:
    last = project.events.select_related("user").order_by("id").last()
    if last is None:
        return EditConflictError("These settings were changed after you opened them.")
    when = when_in(project, last.at)
    return EditConflictError(f"{last.user.name} saved these settings on {when}, after you opened them.")


def when_in(project: Project, moment: datetime) -> str:
    return dateformat.format(moment.astimezone(project.time_zone), r"j M Y \a\t H:i T")
