"""Entries picked for an action, and what became of each."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field

from calculator.models import Entry, Project
from calculator.register.services.history import edit_conflict, in_batches

Seen = Mapping[int, int]
"""Each entry's id, with the version that the person was looking at."""


@dataclass(frozen=True, slots=True)
class Skipped:
    mark: str
    reason: str


@dataclass(slots=True)
class Outcome:
    done: list[Entry] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)

    def sift(self, objection: Callable[[Entry], str | None]) -> "Outcome":
        """Skips each entry that there is an objection to."""
        judged = [(entry, objection(entry)) for entry in self.done]
        self.done = [entry for entry, reason in judged if not reason]
        self.skipped += [Skipped(entry.mark, reason) for entry, reason in judged if reason]
        return self


def pick(project: Project, entry_ids: Iterable[int]) -> Outcome:
    """Those of the project's entries, deleted or not, in the order of their marks."""
    ids = list(entry_ids)
    found = [entry for batch in in_batches(ids) for entry in project.entries.filter(pk__in=batch)]
    missing = set(ids) - {entry.pk for entry in found}
    return Outcome(
        sorted(found, key=lambda entry: (entry.mark_order, entry.pk)),
        [Skipped(f"entry {entry_id}", "Not in this project.") for entry_id in sorted(missing)],
    )


def pick_live(project: Project, entry_ids: Iterable[int]) -> Outcome:
    return pick(project, entry_ids).sift(lambda entry: "Already deleted." if entry.deleted_at else None)


def pick_as_seen(project: Project, seen: Seen) -> Outcome:
    """Nobody signs or deletes what they have not seen."""
    return pick_live(project, seen).sift(
        lambda entry: None if entry.version == seen[entry.pk] else f"{edit_conflict(entry)} Look at it again first."
    )
