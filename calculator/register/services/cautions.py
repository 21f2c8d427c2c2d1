"""Cautions that the present program gives, and that a result stored by an earlier one may lack."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.db import transaction

from anchorsite.accounts.models import User
from calculator import engine
from calculator.engine import PASS, Json
from calculator.models import Action, Entry, Project
from calculator.register.services.access import lock_project
from calculator.register.services.checks import check_values
from calculator.register.services.kept_products import as_used, newer_version, with_retired
from calculator.register.services.picking import Outcome, Seen, pick_as_seen
from calculator.register.services.revisions import Calculation, Edit, write_edits
from catalogue.sheet import Catalogue
from catalogue.store import catalogue_for


@dataclass(frozen=True, slots=True)
class PresentCheck:
    verdict: str
    """A pass only if it passes both with its own version of a firm's product and with the latest."""
    warnings: list[Json]
    missing_cautions: list[str]
    """Those that the stored result, and so the sheet, does not have."""
    firm_product: Json | None
    """That of the stored result."""


def check_again(entry: Entry, catalogue: Catalogue) -> PresentCheck:
    """Checks the entry's current revision with the present program and catalogue. Nothing is stored."""
    case, stored = entry.revisions.values_list("case", "result").get(number=entry.revision_number)
    report = engine.read_report(stored)
    kept = report["firm_product"]
    catalogue = with_retired(kept, catalogue)
    summary = engine.summary(check_values(case, as_used(kept, catalogue)))
    verdict = summary["verdict"]
    if verdict == PASS and newer_version(kept, catalogue):
        verdict = check_values(case, catalogue).verdict
    missing = [caution for caution in summary["cautions"] if caution not in report["cautions"]]
    return PresentCheck(
        verdict=verdict,
        warnings=summary["warnings"],
        missing_cautions=missing + report["corrections"],
        firm_product=kept,
    )


def warnings_of(entries: Iterable[Entry], catalogue: Catalogue) -> list[tuple[Entry, Json]]:
    """What someone should read before signing these entries."""
    return [(entry, warning) for entry in entries for warning in check_again(entry, catalogue).warnings]


def add_missing_cautions(*, user: User, project: Project, seen: Seen, reason: str | None = None) -> Outcome:
    """Stores the present result. That is an edit, so that no one's signature covers a caution they did not see."""
    catalogue = catalogue_for(project.firm_id)
    with transaction.atomic():
        outcome = pick_as_seen(lock_project(user, project.pk), seen)
    outcome.sift(
        lambda entry: None if check_again(entry, catalogue).missing_cautions else "Its sheet has every caution."
    )
    calculations = {}
    for entry in outcome.done:
        revision = entry.current_revision
        used = as_used(revision.report["firm_product"], catalogue)
        calculations[entry.pk] = Calculation.of(engine.read_case(revision.case), used)
    with transaction.atomic():
        kept = pick_as_seen(lock_project(user, project.pk), {entry_id: seen[entry_id] for entry_id in calculations})
        edits = [
            Edit(
                entry=entry,
                details=entry.details,
                calculation=calculations[entry.pk],
                action=Action.RECALCULATED,
                comment="Added a caution.",
                reason=reason,
            )
            for entry in kept.done
        ]
        write_edits(user=user, edits=edits)
    return Outcome(done=kept.done, skipped=outcome.skipped + kept.skipped)
