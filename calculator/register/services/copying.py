"""A copy is a new draft by whoever made it, checked afresh. No signature is copied."""

from collections.abc import Iterable, Sequence
from typing import Any

from django.db import transaction

from anchorsite.accounts.access import require_editor
from anchorsite.accounts.models import User
from calculator.details import all_details
from calculator.engine import read_case
from calculator.models import Action, Entry, Project
from calculator.register.services.access import entries_of, get_project, lock_project
from calculator.register.services.attachments import copy_files
from calculator.register.services.history import in_batches
from calculator.register.services.kept_products import newer_version, version_change
from calculator.register.services.marks import mark_digest, mark_for_copy
from calculator.register.services.picking import Outcome, pick_live
from calculator.register.services.projects import PROJECT_DETAILS, create_project
from calculator.register.services.revisions import Calculation, Edit, write_edits
from catalogue.sheet import Catalogue
from catalogue.store import catalogue_for


def copy_entries(*, user: User, project: Project, entry_ids: Iterable[int], target: Project | None = None) -> Outcome:
    """Copies within the project, or to ``target``. The outcome's ``done`` are the copies."""
    require_editor(user)
    outcome = pick_live(get_project(user, project.pk), entry_ids)
    catalogue = catalogue_for(user.firm_id)
    copies = _copies_of(project, outcome.done, catalogue)
    with transaction.atomic():
        _add(user, lock_project(user, (target or project).pk), copies, catalogue)
    outcome.done = [copy.entry for copy in copies]
    return outcome


def copy_project(*, user: User, project: Project, **changes: Any) -> Project:
    """``changes`` are any of the arguments of ``create_project``."""
    require_editor(user)
    project = get_project(user, project.pk)
    catalogue = catalogue_for(user.firm_id)
    copies = _copies_of(project, list(entries_of(project)), catalogue)
    values = {name: getattr(project, name) for name in (*PROJECT_DETAILS, "defaults")}
    with transaction.atomic():
        copied = create_project(user=user, **(values | changes))
        copied.basis = project.basis
        copied.save(update_fields=["basis"])
        _add(user, copied, copies, catalogue)
    return copied


def _copies_of(project: Project, entries: Sequence[Entry], catalogue: Catalogue) -> list[Edit]:
    copies = []
    for batch in in_batches(entries):
        sources = entries_of(project).filter(pk__in=[entry.pk for entry in batch])
        columns = ("revision_number", "current__details", "current__case", "current__result__firm_product")
        for attachments, number, details, case, kept in sources.values_list("attachments", *columns):
            comment = f"Copied from {details['mark']}, revision {number}, in {project}."
            calculation = Calculation.of(read_case(case), catalogue)
            copy = Edit(
                entry=Entry(attachments=attachments),
                details=all_details(details),
                calculation=calculation,
                action=Action.CREATED,
                comment=comment,
            )
            if newer := newer_version(kept, catalogue):
                copy.changes.append(version_change(kept["version"], newer))
            copies.append(copy)
    return copies


def _add(user: User, target: Project, copies: Sequence[Edit], catalogue: Catalogue) -> None:
    taken = set(entries_of(target).values_list("mark_digest", flat=True))
    # Those that can keep their marks go first, so that "A1" does not take "A1 copy" from its owner.
    for copy in sorted(copies, key=lambda copy: mark_digest(copy.details["mark"]) in taken):
        copy.entry.project = target
        mark = mark_for_copy(copy.details["mark"], taken)
        if mark != copy.details["mark"] and copy.calculation.columns["warning_labels"]:
            # A warning can quote the mark.
            copy.calculation = Calculation.of(read_case(copy.calculation.case | {"mark": mark}), catalogue)
        copy.details["mark"] = mark
        taken.add(mark_digest(mark))
    write_edits(user=user, edits=copies)
    for copy in copies:
        copy_files(copy.entry)
