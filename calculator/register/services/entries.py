"""Saves cases in a project's register, one or many."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django.db import transaction
from django.db.models import F
from django.shortcuts import get_object_or_404

from anchorsite.accounts.access import require_editor
from anchorsite.accounts.models import User
from calculator.details import TEXT_DETAILS
from calculator.engine import Case, anchors_in, quoted, read_case
from calculator.errors import RefusedError
from calculator.models import Action, Entry, Project, State
from calculator.register.services.access import entries_of, get_project, lock_project
from calculator.register.services.changes import FieldChange, describe_changes
from calculator.register.services.history import edit_conflict, in_batches
from calculator.register.services.kept_products import as_used
from calculator.register.services.marks import free_marks, mark_digest
from calculator.register.services.revisions import Calculation, Edit, PreparedEdits, write_edits
from calculator.register.services.summaries import firm_product_in, names_firm_product
from calculator.register.services.typed_values import read_orientation, read_quantity, read_text
from catalogue.sheet import Catalogue
from catalogue.store import catalogue_for


@dataclass(frozen=True, slots=True)
class EntryRow:
    """One of many entries to save. Where its mark exists, a detail that is None stays as it is."""

    case: Case
    location: str | None = None
    drawing_reference: str | None = None
    quantity: int | None = None
    orientation: str | None = field(default=None, kw_only=True)
    notes: str | None = field(default=None, kw_only=True)
    version: int | None = None
    """The version of the mark's entry that the user saw, or 0 if they saw that it had none. None saves regardless."""

    @property
    def mark(self) -> str | None:
        return self.case.mark or None


@dataclass(slots=True)
class Saved:
    entries: list[Entry] = field(default_factory=list)
    """One for each row, in their order."""
    created: int = 0
    updated: int = 0
    unchanged: int = 0


def save_entry(
    *,
    user: User,
    project: Project,
    case: Case,
    location: str | None = None,
    drawing_reference: str | None = None,
    quantity: int | None = None,
    orientation: str | None = None,
    notes: str | None = None,
    reason: str | None = None,
    entry: Entry | None = None,
    version: int | None = None,
    calculation: Calculation | None = None,
) -> Entry:
    """Adds an entry, or edits ``entry``, whose ``version`` the user began from. Another entry's mark is refused.

    A detail that is None stays as it is, but the quantity defaults to one fixing's anchors. ``reason`` is for the
    revision that this starts, or rewords that of the one under way. A caller that is in a transaction gives the case's
    ``calculation``, made before that began.
    """
    require_editor(user)
    catalogue = catalogue_for(project.firm_id)
    if calculation is None:
        # A caution can rest on the mark, so a mark that stays is checked too.
        calculation = Calculation.of(case.changed(mark=entry.mark) if entry and not case.mark else case, catalogue)
    row = EntryRow(
        case,
        location=location,
        drawing_reference=drawing_reference,
        quantity=quantity,
        orientation=orientation,
        notes=notes,
    )
    reason = None if reason is None else read_text(reason, field="reason")
    details = {"quantity": anchors_in(calculation.case)} | _given(row)
    seen = _stored_entry(project, entry.pk) if entry and names_firm_product(entry.edition) else None
    as_kept = seen and _with_product_kept(seen, details.get("mark", seen.mark), calculation, catalogue)
    with transaction.atomic():
        project = lock_project(user, project.pk)
        stored = Entry(project=project) if entry is None else _stored_entry(project, entry.pk)
        if seen and as_kept and seen.version == stored.version:
            # ``_edit`` would otherwise work it out again, inside the lock.
            calculation = as_kept
        if "mark" in details:
            if entries_of(project).filter(mark_digest=mark_digest(details["mark"])).exclude(pk=stored.pk).exists():
                raise RefusedError(f"Mark {quoted(details['mark'])} is already used in this project.", field="mark")
        elif entry is None:
            details["mark"] = next(free_marks(_used_marks(project)))
        if edit := _edit(stored, details, calculation, version=version, catalogue=catalogue, reason=reason):
            write_edits(user=user, edits=[edit])
    return stored


class _CheckedRow(NamedTuple):
    digest: str | None
    """Of its mark, if it has one."""
    details: dict[str, Any]
    calculation: Calculation
    version: int | None


def save_entries(
    *,
    user: User,
    project: Project,
    rows: Iterable[EntryRow],
    comment: str = "",
    reason: str | None = None,
    before_commit: Callable[[Saved], object] = lambda saved: None,
) -> Saved:
    """Saves all of the rows or none. A mark that exists updates its entry.

    ``comment`` goes in the history of each, and ``reason`` is for each revision that this starts. What
    ``before_commit`` writes is saved with the rows, and if it raises, nothing is.
    """
    require_editor(user)
    comment = read_text(comment, field="comment")
    catalogue = catalogue_for(project.firm_id)
    checked = _checked(rows, catalogue)
    project = get_project(user, project.pk)

    def prepare() -> tuple[Saved, PreparedEdits]:
        saved, edits = _edits_for(project, checked, catalogue, comment=comment, reason=reason)
        return saved, PreparedEdits(user=user, edits=edits)

    # Others wait only for the writing itself, unless one of them has meanwhile touched one of these marks.
    versions = _versions(project)
    saved, prepared = prepare()
    digests = {entry.mark_digest for entry in saved.entries}
    with transaction.atomic():
        project = lock_project(user, project.pk)
        if any(digest in digests for digest, _, _ in versions ^ _versions(project)):
            saved, prepared = prepare()
        prepared.write()
        before_commit(saved)
    return saved


def _checked(rows: Iterable[EntryRow], catalogue: Catalogue) -> list[_CheckedRow]:
    checked = []
    digests = set()
    for index, row in enumerate(rows):
        with _naming_row(index):
            details = _given(row)
            digest = mark_digest(details["mark"]) if "mark" in details else None
            if digest in digests:
                raise RefusedError(f"Mark {quoted(details['mark'])} is given twice.", field="mark")
        if digest:
            digests.add(digest)
        checked.append(_CheckedRow(digest, details, Calculation.of(row.case, catalogue), row.version))
    return checked


def _versions(project: Project) -> set[tuple[str, int, int]]:
    return set(project.entries.values_list("mark_digest", "pk", "version"))


def _edits_for(
    project: Project, rows: Sequence[_CheckedRow], catalogue: Catalogue, *, comment: str, reason: str | None
) -> tuple[Saved, list[Edit]]:
    digests = {row.digest for row in rows if row.digest}
    existing = _entries_by_digest(project, list(digests))
    spare_marks = free_marks(_used_marks(project) | digests)
    saved = Saved()
    edits = []
    for index, row in enumerate(rows):
        stored = existing.get(row.digest or "") or Entry(project=project)
        details = row.details if row.digest else row.details | {"mark": next(spare_marks)}
        with _naming_row(index):
            if edit := _edit(stored, details, row.calculation, version=row.version, catalogue=catalogue):
                edit.comment = comment
                edit.reason = reason
                edits.append(edit)
        saved.entries.append(stored)
    saved.created = sum(edit.action == Action.CREATED for edit in edits)
    saved.updated = len(edits) - saved.created
    saved.unchanged = len(rows) - len(edits)
    return saved, edits


def entry_versions(project: Project, marks: Iterable[str]) -> dict[str, int]:
    """For each mark, the version of its entry, or 0 if it has none."""
    versions = dict(entries_of(project).values_list("mark_digest", "version"))
    return {mark: versions.get(mark_digest(mark), 0) for mark in marks}


@contextmanager
def _naming_row(index: int) -> Iterator[None]:
    try:
        yield
    except RefusedError as refusal:
        refusal.row = index
        raise


def _given(row: EntryRow) -> dict[str, Any]:
    for problem in row.case.problems:
        if problem.field == "mark":
            raise RefusedError(problem.message, field="mark")
    texts = {name: getattr(row, name) for name in TEXT_DETAILS}
    given: dict[str, Any] = {name: read_text(raw, field=name) for name, raw in texts.items() if raw is not None}
    if row.orientation is not None:
        given["orientation"] = read_orientation(row.orientation)
    return given if row.quantity is None else given | {"quantity": read_quantity(row.quantity)}


def _used_marks(project: Project) -> set[str]:
    """Deleted entries count, so that a mark we make up never stands in the way of undoing a deletion."""
    return set(project.entries.values_list("mark_digest", flat=True))


def _stored_entry(project: Project, entry_id: int) -> Entry:
    stored = get_object_or_404(project.entries.annotate(stored_case=F("current__case")), pk=entry_id)
    if stored.deleted_at:
        raise RefusedError(f"{edit_conflict(stored)} Restore it from the project's deleted entries, then save again.")
    return stored


def _entries_by_digest(project: Project, digests: Sequence[str]) -> dict[str, Entry]:
    entries = entries_of(project).order_by().annotate(stored_case=F("current__case"))
    return {
        entry.mark_digest: entry for batch in in_batches(digests) for entry in entries.filter(mark_digest__in=batch)
    }


def _with_product_kept(entry: Any, mark: str, calculation: Calculation, catalogue: Catalogue) -> Calculation:
    """An entry whose design is not changed stays with the version of the firm's product that it used."""
    if not names_firm_product(entry.edition) or firm_product_in(entry.edition) == firm_product_in(calculation.edition):
        return calculation
    case = calculation.case | {"mark": mark}
    if case != entry.stored_case | {"mark": mark}:
        return calculation
    kept = entry.revisions.values_list("result__firm_product", flat=True).get(number=entry.revision_number)
    return Calculation.of(read_case(case), as_used(kept, catalogue))


def _edit(
    entry: Any,
    given: dict[str, Any],
    calculation: Calculation,
    *,
    version: int | None,
    catalogue: Catalogue,
    reason: str | None = None,
) -> Edit | None:
    """What saving would do to the entry, which carries its ``stored_case``. None if it would change nothing."""
    before = entry.details
    if entry.pk is None:
        details = before | {"quantity": anchors_in(calculation.case)} | given
        return Edit(entry=entry, details=details, calculation=calculation, action=Action.CREATED)
    details = before | given
    calculation = _with_product_kept(entry, details["mark"], calculation, catalogue)
    if "quantity" not in given and entry.quantity == anchors_in(entry.stored_case):
        details["quantity"] = anchors_in(calculation.case)
    old = entry.stored_case | before
    new = calculation.case | details
    changed = any(old.get(name) != new.get(name) for name in new | old)
    same_result = all(getattr(entry, name) == calculation.columns[name] for name in ("verdict", "peak_utilisation"))
    is_reworded = entry.state != State.ISSUED and entry.revision_number > 1 and reason not in (None, entry.reason)
    if not changed and not is_reworded and (same_result or entry.state == State.ISSUED):
        return None
    if version is not None and version != entry.version:
        raise edit_conflict(entry)
    action = Action.EDITED if changed or is_reworded else Action.RECALCULATED
    edit = Edit(entry=entry, details=details, calculation=calculation, action=action, reason=reason)
    edit.changes = describe_changes(old, new, catalogue)
    if is_reworded:
        edit.changes.append(FieldChange(label="Reason for the revision", old=entry.reason, new=reason or ""))
        entry.reason = reason or ""
    elif entry.issued_number is None:
        # The first revision has no reason of its own, so one that is given explains this edit.
        edit.comment = reason or ""
    return edit
