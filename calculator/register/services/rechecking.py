"""Finds the stored results that the present program and catalogue would not repeat."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import isclose
from typing import Any

from django.db import transaction
from django.db.models import F, Q, QuerySet

from anchorsite.accounts.models import User
from calculator.engine.core import checking
from calculator.engine.families.common.result import PASS
from calculator.models import Action, Entry, Project, Revision, State
from calculator.register.services.access import lock_project
from calculator.register.services.checks import check_values
from calculator.register.services.comparing import Line, compare_results
from calculator.register.services.picking import Outcome, Seen, pick_as_seen
from calculator.register.services.revisions import Calculation, Edit, write_edits


@dataclass(frozen=True, slots=True)
class Change:
    revision: Revision
    now: Mapping[str, Any]
    lines: list[Line]
    """Only those that differ."""


def changed_revisions(projects: QuerySet[Project]) -> list[int]:
    """Ids, with passes that no longer pass first. Every case is checked again, whatever its version strings say.

    An issued revision counts until the next one is issued, since it is the one being built.
    """
    standing = Q(number=F("entry__revision_number")) | (
        Q(number=F("entry__revision_number") - 1) & ~Q(entry__state=State.ISSUED)
    )
    revisions = Revision.objects.filter(standing, entry__project__in=projects, entry__deleted_at=None)
    in_order = revisions.order_by("entry__project_id", "entry__mark_order", "number").values_list("pk", flat=True)
    still_sound = {}
    for revision_id, case, stored in revisions.values_list("pk", "case", "result").iterator(chunk_size=50):
        now = checking.summary(check_values(case))
        if _differs(stored, now):
            still_sound[revision_id] = stored["verdict"] != PASS or now["verdict"] == PASS
    return sorted((pk for pk in in_order if pk in still_sound), key=still_sound.__getitem__)


def describe_changes(revision_ids: Sequence[int]) -> list[Change]:
    revisions = Revision.objects.select_related("entry__project").defer("pdf").in_bulk(revision_ids)
    changes = []
    for revision in map(revisions.__getitem__, revision_ids):
        now = checking.report(check_values(revision.case))
        lines = [line for line in compare_results(revision.result, now) if line.differs]
        lines += [Line("Caution", "–", text) for text in now["cautions"] if text not in revision.result["cautions"]]
        changes.append(Change(revision, now, lines))
    return changes


def recalculate(*, user: User, project: Project, seen: Seen) -> Outcome:
    """Stores the present result where it differs. That is an edit: an issued entry starts its next revision."""
    with transaction.atomic():
        outcome = pick_as_seen(lock_project(user, project.pk), seen)
    fresh = {}

    def objection(entry: Entry) -> str | None:
        details, case, stored = entry.revisions.values_list("details", "case", "result").get(
            number=entry.revision_number
        )
        if not _differs(stored, checking.summary(check_values(case))):
            return "Its result is the same with the present program and catalogue."
        fresh[entry.pk] = (details, Calculation.of(checking.read_case(case)))
        return None

    outcome.sift(objection)
    with transaction.atomic():
        kept = pick_as_seen(lock_project(user, project.pk), {entry_id: seen[entry_id] for entry_id in fresh})
        write_edits(user=user, edits=[Edit(entry, *fresh[entry.pk], Action.RECALCULATED) for entry in kept.done])
    return Outcome(kept.done, outcome.skipped + kept.skipped)


def _differs(stored: Mapping[str, Any], now: Mapping[str, Any]) -> bool:
    """Rewording a caution or a refusal is no change. A further caution is, and so is a reworded specification."""
    if len(now["cautions"]) > len(stored["cautions"]):
        return True
    return any(stored.get(key) != now.get(key) for key in ("verdict", "specification")) or _numbers_differ(stored, now)


def _numbers_differ(old: Any, new: Any) -> bool:
    if isinstance(old, Mapping) and isinstance(new, Mapping):
        return any(_numbers_differ(old[key], new[key]) for key in old.keys() & new.keys())
    if isinstance(old, list) and isinstance(new, list | tuple):
        return any(map(_numbers_differ, old, new))
    if isinstance(old, int | float) and isinstance(new, int | float):
        # Another machine's arithmetic may differ in the last digits.
        return not isclose(old, new, rel_tol=1e-6, abs_tol=1e-6)
    return isinstance(old, int | float) or isinstance(new, int | float)
