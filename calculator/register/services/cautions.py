"""Cautions that the present program gives, and that a result stored by an earlier one may lack."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.db import transaction

from anchorsite.accounts.models import User
from calculator import engine
from calculator.engine import Json
from calculator.models import Action, Entry, Project
from calculator.register.services.access import lock_project
from calculator.register.services.checks import check_values
from calculator.register.services.picking import Outcome, Seen, pick_as_seen
from calculator.register.services.revisions import Calculation, Edit, write_edits
from catalogue.sheet import Catalogue
from catalogue.store import catalogue_for


@dataclass(frozen=True, slots=True)
class PresentCheck:
    verdict: str
    warnings: list[Json]
    missing_cautions: list[str]
    """Those that the stored result, and so the sheet, does not have."""


def check_again(entry: Entry, catalogue: Catalogue) -> PresentCheck:
    """Checks the entry's current revision with the present program and catalogue. Nothing is stored."""
    case, stored = entry.revisions.values_list("case", "result").get(number=entry.revision_number)
    report = engine.read_report(stored)
    summary = engine.summary(check_values(case, catalogue))
    missing = [caution for caution in summary["cautions"] if caution not in report["cautions"]]
    return PresentCheck(
        verdict=summary["verdict"],
        warnings=summary["warnings"],
        missing_cautions=missing + report["corrections"],
    )


def warnings_of(entries: Iterable[Entry], catalogue: Catalogue) -> list[tuple[Entry, Json]]:
    """What someone should read before signing these entries."""
    return [(entry, warning) for entry in entries for warning in check_again(entry, catalogue).warnings]


def add_missing_cautions(*, user: User, project: Project, seen: Seen) -> Outcome:
    """Stores the present result. That is an edit, so that no one's signature covers a caution they did not see."""
    catalogue = catalogue_for(project.firm_id)
    with transaction.atomic():
        outcome = pick_as_seen(lock_project(user, project.pk), seen)
    outcome.sift(
        lambda entry: None if check_again(entry, catalogue).missing_cautions else "Its sheet has every caution."
    )
    calculations = {
        entry.pk: Calculation.of(engine.read_case(entry.current_revision.case), catalogue) for entry in outcome.done
    }
    with transaction.atomic():
        kept = pick_as_seen(lock_project(user, project.pk), {entry_id: seen[entry_id] for entry_id in calculations})
        edits = [
            Edit(
                entry=entry,
                details=entry.details,
                calculation=calculations[entry.pk],
                action=Action.RECALCULATED,
                comment="Added a caution.",
            )
            for entry in kept.done
        ]
        write_edits(user=user, edits=edits)
    return Outcome(done=kept.done, skipped=outcome.skipped + kept.skipped)
