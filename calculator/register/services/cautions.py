"""Cautions that the present program gives, and that a result stored by an earlier one may lack."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.db import transaction

from anchorsite.accounts.models import User
from calculator.documents.services.site_notes import spacing_cautions
from calculator.engine.core import checking
from calculator.engine.core.lines import Json
from calculator.models import Action, Entry, Project
from calculator.register.services.access import lock_project
from calculator.register.services.checks import check_values
from calculator.register.services.picking import Outcome, Seen, pick_as_seen
from calculator.register.services.revisions import DETAILS, Calculation, Edit, write_edits


@dataclass(frozen=True, slots=True)
class PresentCheck:
    verdict: str
    warnings: list[Json]
    missing_cautions: list[str]
    """Those that the stored result, and so the sheet, does not have."""


def check_again(entry: Entry) -> PresentCheck:
    """Checks the entry's current revision with the present program and catalogue. Nothing is stored."""
    case, stored = entry.revisions.values_list("case", "result").get(number=entry.revision_number)
    summary = checking.summary(check_values(case))
    missing = [caution for caution in summary["cautions"] if caution not in stored["cautions"]]
    return PresentCheck(
        verdict=summary["verdict"],
        warnings=summary["warnings"],
        missing_cautions=missing + spacing_cautions(stored),
    )


def warnings_of(entries: Iterable[Entry]) -> list[tuple[Entry, Json]]:
    """What someone should read before signing these entries."""
    return [(entry, warning) for entry in entries for warning in check_again(entry).warnings]


def add_missing_cautions(*, user: User, project: Project, seen: Seen) -> Outcome:
    """Stores the present result. That is an edit, so that no one's signature covers a caution they did not see."""
    with transaction.atomic():
        outcome = pick_as_seen(lock_project(user, project.pk), seen)
    outcome.sift(lambda entry: None if check_again(entry).missing_cautions else "Its sheet has every caution.")
    calculations = {entry.pk: Calculation.of(checking.read_case(entry.current_revision.case)) for entry in outcome.done}
    with transaction.atomic():
        kept = pick_as_seen(lock_project(user, project.pk), {entry_id: seen[entry_id] for entry_id in calculations})
        edits = []
        for entry in kept.done:
            details = {name: getattr(entry, name) for name in DETAILS}
            edits.append(Edit(entry, details, calculations[entry.pk], Action.RECALCULATED, "Added a caution."))
        write_edits(user=user, edits=edits)
    return Outcome(kept.done, outcome.skipped + kept.skipped)
