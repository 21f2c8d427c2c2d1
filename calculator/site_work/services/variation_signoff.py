"""A variation goes draft → submitted → checked → issued, under the same rules as a revision."""

from django.db import transaction
from django.utils import timezone

from anchorsite.accounts.models import User
from calculator.engine import PASS
from calculator.errors import RefusedError
from calculator.models import Action, State, Variation
from calculator.printing import print_documents
from calculator.register.services.standing import revision_standing
from calculator.register.services.typed_values import read_text
from calculator.site_work.services.instructions import calculation_document, instruction_document
from calculator.site_work.services.variation_standing import variation_standing
from calculator.site_work.services.variations import IssuedDesign, is_same_result, locked_as_seen, record_step
from catalogue.store import catalogue_for


def has_worked_on(user: User, variation: Variation) -> bool:
    edits = (Action.CREATED, Action.EDITED, Action.RECALCULATED)
    return variation.events.filter(user=user, action__in=edits).exists()


@transaction.atomic
def submit(*, user: User, variation: Variation, version: int) -> None:
    variation = _in_state(locked_as_seen(user, variation, version), State.DRAFT)
    record_step(user, variation, Action.SUBMITTED, state=State.SUBMITTED)


@transaction.atomic
def check(*, user: User, variation: Variation, version: int) -> None:
    variation = _in_state(locked_as_seen(user, variation, version), State.SUBMITTED)
    if has_worked_on(user, variation):
        raise RefusedError("You worked on this variation, so someone else must check it.")
    record_step(user, variation, Action.CHECKED, state=State.CHECKED, checker=user, checked_at=timezone.now())


@transaction.atomic
def send_back(*, user: User, variation: Variation, version: int, comment: str) -> None:
    variation = _in_state(locked_as_seen(user, variation, version), State.SUBMITTED, State.CHECKED)
    if not (comment := read_text(comment, field="comment")):
        raise RefusedError("Comment is required: say what has to change.", field="comment")
    record_step(user, variation, Action.SENT_BACK, comment=comment, state=State.DRAFT, checker=None, checked_at=None)


def issue(*, user: User, variation: Variation, version: int, alone: bool = False) -> None:
    """Prints outside any transaction, and keeps the PDFs only if neither it nor its entry has changed meanwhile."""
    with transaction.atomic():
        variation = _in_state(locked_as_seen(user, variation, version), State.DRAFT, State.SUBMITTED, State.CHECKED)
    is_checked = variation.state == State.CHECKED
    if not is_checked and not alone:
        raise RefusedError("It has not been checked yet.")
    if not is_checked and variation.designer_id != user.pk:
        raise RefusedError("It has not been checked yet, and only its designer can issue it unchecked.")
    if objection := objection_to_issuing(variation):
        raise RefusedError(objection)
    entry_version = variation.entry.version
    variation.state = State.ISSUED
    variation.issued_at = timezone.now()
    pdf, sheet_pdf = print_documents([instruction_document(variation), calculation_document(variation)])
    issued_at = variation.issued_at
    with transaction.atomic():
        variation = locked_as_seen(user, variation, version)
        if variation.entry.version != entry_version:
            raise RefusedError("Its entry was changed while it was being printed. Look at it again first.")
        if variation.replaces:
            by = f"By variation {variation.number}."
            record_step(
                user, variation.replaces, Variation.Ending.REPLACED, comment=by, ending=Variation.Ending.REPLACED
            )
        comment = "" if is_checked else "Not independently checked."
        record_step(
            user,
            variation,
            Action.ISSUED,
            comment=comment,
            state=State.ISSUED,
            issued_at=issued_at,
            pdf=pdf,
            sheet_pdf=sheet_pdf,
        )


def objection_to_issuing(variation: Variation) -> str:
    """Whoever were to ask. It is empty if there is none."""
    if variation.verdict != PASS:
        return "Only a pass can be issued."
    catalogue = catalogue_for(variation.entry.project.firm_id)
    standing = variation_standing(variation, catalogue)
    if standing.is_superseded:
        return f"{standing.flag} Edit it, to check it against that one."
    if fault := standing.fault or revision_standing(variation.revision, catalogue).fault:
        return fault
    if not is_same_result(variation.report, IssuedDesign.of(variation.revision).varied(variation.differences).report):
        return "Today's program gives another result or caution. Edit it and save, to check it again."
    return ""


def _in_state(variation: Variation, *states: State) -> Variation:
    if variation.ending:
        raise RefusedError(f"It has been {variation.ending}.")
    if variation.state not in states:
        raise RefusedError(
            "It is not submitted yet." if variation.state == State.DRAFT else f"It is already {variation.state}."
        )
    return variation
