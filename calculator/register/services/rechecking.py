"""Finds the stored results that the present program and catalogue would not repeat."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import isclose
from typing import Any

from django.db import transaction
from django.db.models import F, Q, QuerySet

from anchorsite.accounts.models import User
from calculator import engine
from calculator.engine import PASS, Report
from calculator.models import Action, Entry, Project, Revision, State
from calculator.register.services.access import lock_project
from calculator.register.services.checks import check_values
from calculator.register.services.comparing import Line, compare_results
from calculator.register.services.kept_products import newer_version, with_retired
from calculator.register.services.picking import Outcome, Seen, pick_as_seen
from calculator.register.services.revisions import Calculation, Edit, write_edits
from catalogue.sheet import Catalogue
from catalogue.store import catalogue_for


@dataclass(frozen=True, slots=True)
class ChangedResult:
    revision: Revision
    now: Report
    lines: list[Line]
    """Only those that differ."""


def changed_revisions(projects: QuerySet[Project], catalogue: Catalogue) -> list[int]:
    """Ids, with passes that no longer pass first. Every case is checked again, whatever its version strings say.

    An issued revision counts until the next one is issued, since it is the one being built. One that used an
    earlier version of a firm's product counts even if its numbers stand, so that it can be moved to the latest.
    """
    standing = Q(number=F("entry__revision_number")) | (
        Q(number=F("entry__revision_number") - 1) & ~Q(entry__state=State.ISSUED)
    )
    revisions = Revision.objects.filter(standing, entry__project__in=projects, entry__deleted_at=None)
    in_order = revisions.order_by("entry__project_id", "entry__mark_order", "number").values_list("pk", flat=True)
    still_sound = {}
    for revision_id, case, stored in revisions.values_list("pk", "case", "result").iterator(chunk_size=50):
        kept = stored.get("firm_product")
        latest = with_retired(kept, catalogue)
        now = engine.summary(check_values(case, latest))
        if newer_version(kept, latest) or _differs(stored, now):
            still_sound[revision_id] = stored["verdict"] != PASS or now["verdict"] == PASS
    return sorted((pk for pk in in_order if pk in still_sound), key=still_sound.__getitem__)


def changed_results(revision_ids: Sequence[int], catalogue: Catalogue) -> list[ChangedResult]:
    revisions = Revision.objects.select_related("entry__project").defer("pdf").in_bulk(revision_ids)
    changed = []
    for revision_id in revision_ids:
        revision = revisions[revision_id]
        stored = revision.report
        now = engine.report(check_values(revision.case, with_retired(stored["firm_product"], catalogue)))
        lines = [line for line in compare_results(stored, now) if line.differs]
        lines += [Line("Caution", old="–", new=text) for text in now["cautions"] if text not in stored["cautions"]]
        changed.append(ChangedResult(revision, now, lines))
    return changed


def recalculate(*, user: User, project: Project, seen: Seen, reason: str | None = None) -> Outcome:
    """Stores the present result where it differs. That is an edit: an issued entry starts its next revision."""
    catalogue = catalogue_for(project.firm_id)
    with transaction.atomic():
        outcome = pick_as_seen(lock_project(user, project.pk), seen)
    calculations = {}

    def objection(entry: Entry) -> str | None:
        case, stored = entry.revisions.values_list("case", "result").get(number=entry.revision_number)
        kept = stored.get("firm_product")
        latest = with_retired(kept, catalogue)
        if not newer_version(kept, latest) and not _differs(stored, engine.summary(check_values(case, latest))):
            return "Its result is the same with the present program and catalogue."
        calculations[entry.pk] = Calculation.of(engine.read_case(case), latest)
        return None

    outcome.sift(objection)
    with transaction.atomic():
        kept = pick_as_seen(lock_project(user, project.pk), {entry_id: seen[entry_id] for entry_id in calculations})
        edits = [
            Edit(
                entry=entry,
                details=entry.details,
                calculation=calculations[entry.pk],
                action=Action.RECALCULATED,
                reason=reason,
            )
            for entry in kept.done
        ]
        write_edits(user=user, edits=edits)
    return Outcome(done=kept.done, skipped=outcome.skipped + kept.skipped)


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
