"""Draft → submitted → checked → issued. Each action does what it can, and says what it skipped and why."""

from collections.abc import Iterator, Sequence

from django.db import transaction
from django.utils import timezone

from anchorsite.accounts.models import User
from calculator.engine import PASS, Json
from calculator.errors import RefusedError
from calculator.models import Action, Entry, Project, Revision, State
from calculator.printing import print_documents
from calculator.register.services.access import lock_project
from calculator.register.services.cautions import check_again
from calculator.register.services.history import editors_of, in_batches, record
from calculator.register.services.kept_products import product_sign_off
from calculator.register.services.picking import Outcome, Seen, Skipped, pick_as_seen
from calculator.register.services.sheets import revision_document, revision_pdf
from calculator.register.services.site_figures import Issuing
from calculator.register.services.typed_values import read_text
from catalogue.sheet import Catalogue
from catalogue.store import catalogue_for

MAX_ISSUED_AT_ONCE = 200
"""Each is printed while the person waits."""


@transaction.atomic
def submit(*, user: User, project: Project, seen: Seen) -> Outcome:
    outcome = pick_as_seen(lock_project(user, project.pk), seen).sift(lambda entry: _unless_in(entry, State.DRAFT))
    _move(user, outcome.done, action=Action.SUBMITTED, state=State.SUBMITTED)
    return outcome


@transaction.atomic
def checkable(*, user: User, project: Project, seen: Seen) -> Outcome:
    """What ``check`` would do."""
    outcome = pick_as_seen(lock_project(user, project.pk), seen).sift(lambda entry: _unless_in(entry, State.SUBMITTED))
    editors = editors_of(entry.pk for entry in outcome.done)
    own_work = "You worked on this revision, so someone else must check it."
    return outcome.sift(lambda entry: own_work if user.pk in editors[entry.pk] else None)


@transaction.atomic
def check(*, user: User, project: Project, seen: Seen) -> Outcome:
    outcome = checkable(user=user, project=project, seen=seen)
    _move(user, outcome.done, action=Action.CHECKED, state=State.CHECKED, checker=user, checked_at=timezone.now())
    return outcome


@transaction.atomic
def send_back(*, user: User, project: Project, seen: Seen, comment: str) -> Outcome:
    outcome = pick_as_seen(lock_project(user, project.pk), seen)
    if not (comment := read_text(comment, field="comment")):
        raise RefusedError("Comment is required: say what has to change.", field="comment")
    outcome.sift(lambda entry: _unless_in(entry, State.SUBMITTED, State.CHECKED))
    _move(
        user, outcome.done, action=Action.SENT_BACK, state=State.DRAFT, comment=comment, checker=None, checked_at=None
    )
    return outcome


def issuable(*, user: User, project: Project, seen: Seen, alone: bool = False) -> Outcome:
    """What ``issue`` would do. ``alone`` lets a designer issue their own work unchecked."""
    with transaction.atomic():
        outcome = pick_as_seen(lock_project(user, project.pk), seen)
    catalogue = catalogue_for(project.firm_id)
    return outcome.sift(lambda entry: _objection_to_issuing(user, entry, catalogue, alone=alone))


def issue(*, user: User, project: Project, seen: Seen, alone: bool = False) -> Outcome:
    """Prints outside any transaction, so that no one waits, and keeps each PDF only if its entry is still as seen."""
    outcome = issuable(user=user, project=project, seen=seen, alone=alone)
    ready = outcome.done[:MAX_ISSUED_AT_ONCE]
    over = outcome.done[MAX_ISSUED_AT_ONCE:]
    outcome.skipped += [Skipped(entry.mark, f"At most {MAX_ISSUED_AT_ONCE} are issued at once.") for entry in over]
    outcome.done = []
    issued_at = timezone.now()

    def as_issued(entry: Entry) -> Revision:
        revisions = entry.revisions.select_related("entry__project__firm", "designer", "checker")
        revision = revisions.get(number=entry.revision_number)
        revision.state = State.ISSUED
        revision.issued_at = issued_at
        return revision

    def printed() -> Iterator[bytes]:
        if len(ready) > 1:
            return print_documents(revision_document(as_issued(entry)) for entry in ready)
        return (revision_pdf(as_issued(entry)) for entry in ready)

    issuing = Issuing(catalogue_for(project.firm_id))
    for entry, pdf in zip(ready, printed(), strict=True):
        figures = issuing.figures_of(entry)
        try:
            with transaction.atomic():
                kept = pick_as_seen(lock_project(user, project.pk), {entry.pk: seen[entry.pk]})
                comment = "" if entry.state == State.CHECKED else "Not independently checked."
                _move(
                    user,
                    kept.done,
                    action=Action.ISSUED,
                    state=State.ISSUED,
                    comment=comment,
                    issued_at=issued_at,
                    pdf=pdf,
                )
                if kept.done:
                    figures.save()
        except RefusedError as refusal:
            kept = Outcome(skipped=[Skipped(entry.mark, str(refusal))])
        outcome.done += kept.done
        outcome.skipped += kept.skipped
    issuing.hand_over_the_rest()
    return outcome


def _objection_to_issuing(user: User, entry: Entry, catalogue: Catalogue, *, alone: bool) -> str | None:
    if entry.state == State.ISSUED:
        return "Already issued."
    if entry.verdict != PASS:
        return "Only a pass can be issued."
    if entry.no_load:
        return "It has no load, so nothing was checked. Enter its loads first."
    designer_id = entry.revisions.values_list("designer_id", flat=True).get(number=entry.revision_number)
    if entry.state != State.CHECKED and not alone:
        return "Not checked yet."
    if entry.state != State.CHECKED and designer_id != user.pk:
        return "Not checked yet, and only its designer can issue it unchecked."
    present = check_again(entry, catalogue)
    if present.verdict != PASS:
        versions = ", or with the latest version of its product" if present.firm_product else ""
        return f"It no longer passes with the present program and catalogue{versions}."
    if present.missing_cautions:
        cautions = " ".join(present.missing_cautions)
        return f"Its sheet lacks a caution, which you can add on the entry's page. The caution is: {cautions}"
    return _unless_checked(user.firm_id, present.firm_product)


def _unless_checked(firm_id: int | None, kept: Json | None) -> str | None:
    sign_off = product_sign_off(firm_id, kept)
    if kept is None or (sign_off and sign_off.is_checked):
        return None
    return (
        f"It uses version {kept['version']} of {kept['data']['maker']} {kept['data']['name']}, which has yet to be "
        "checked by a second engineer, or confirmed by a sole practitioner. That is done in the catalogue."
    )


def _unless_in(entry: Entry, *states: State) -> str | None:
    if entry.state in states:
        return None
    return "Not submitted yet." if entry.state == State.DRAFT else f"Already {entry.state}."


def _move(
    user: User, entries: Sequence[Entry], *, action: Action, state: State, comment: str = "", **signed: object
) -> None:
    for batch in in_batches(entries):
        Revision.objects.filter(pk__in=[entry.current_id for entry in batch]).update(state=state, **signed)
    record(user=user, entries=entries, action=action, comment=comment, state=state)
