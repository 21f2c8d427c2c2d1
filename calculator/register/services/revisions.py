"""Writes checked cases as the current revisions of their entries, many at a time."""

import json
import zlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from django.db.models import JSONField, OuterRef, Subquery, Value
from django.db.models.functions import Cast
from django.utils import timezone

from anchorsite.accounts.models import User
from calculator import engine
from calculator.details import DETAILS, TEXT_DETAILS, to_store
from calculator.engine import Case
from calculator.errors import RefusedError
from calculator.models import Action, Entry, Event, Revision, State
from calculator.register.services.changes import FieldChange
from calculator.register.services.checks import PROGRAM_VERSION
from calculator.register.services.history import in_batches
from calculator.register.services.kept_products import version_change
from calculator.register.services.marks import mark_digest, mark_order
from calculator.register.services.search_text import search_text
from calculator.register.services.summaries import SUMMARY_COLUMNS, edition_of, summary_columns, versions_between
from calculator.register.services.typed_values import read_text
from catalogue.sheet import Catalogue

_ENTRY_COLUMNS = (
    *DETAILS,
    *SUMMARY_COLUMNS,
    *("reason", "attachments"),
    *("mark_digest", "mark_order", "search_text", "revision_number", "state", "edition", "version", "updated_at"),
)
_SEARCHED = (*TEXT_DETAILS, "product_title", "anchor", "parts", "governing_label")
_REVISION_COLUMNS = (
    *("state", "designer", "designed_at", "checker", "checked_at"),
    *("program_version", "catalogue_version", "details", "reason", "attachments", "case", "result"),
)


@dataclass(slots=True)
class Calculation:
    """A case with its result, less the mark. It is made before the project is locked, so that no one waits for it."""

    case: dict[str, Any]
    columns: dict[str, Any]
    catalogue_version: str
    edition: str
    packed_report: bytes
    """Compressed JSON: as objects, the reports of a long schedule would take gigabytes."""

    @classmethod
    def of(cls, case: Case, catalogue: Catalogue) -> "Calculation":
        values = case.as_json()
        values.pop("mark", None)
        report = engine.report(engine.check(case, catalogue))
        unmarked = {key: value for key, value in report.items() if key != "mark"}
        return cls(
            case=json.loads(json.dumps(values)),
            columns=summary_columns(values, report),
            catalogue_version=catalogue.version,
            edition=edition_of(catalogue.version, report["firm_product"]),
            packed_report=zlib.compress(json.dumps(unmarked, allow_nan=False).encode(), 1),
        )

    def stored_report(self, mark: str) -> Cast:
        members = zlib.decompress(self.packed_report).decode().removeprefix("{")
        return Cast(Value(f'{{"mark": {json.dumps(mark)}, {members}'), JSONField())


@dataclass(slots=True, kw_only=True)
class Edit:
    entry: Entry
    """Unsaved, if it is new."""
    details: dict[str, Any]
    calculation: Calculation
    action: Action
    comment: str = ""
    changes: list[FieldChange] = field(default_factory=list)
    reason: str | None = None
    """For the revision that it starts, if the entry is issued. A program may give None. An empty text is refused."""


def write_edits(*, user: User, edits: Sequence[Edit]) -> None:
    """The caller holds the project's lock, and read the entries under it."""
    for batch in in_batches(edits, 200):
        new = [edit.entry for edit in batch if edit.entry.pk is None]
        old = [edit.entry for edit in batch if edit.entry.pk is not None]
        for edit in batch:
            _apply(edit)
        # An insert that turns into an update is many times quicker than bulk_update.
        Entry.objects.bulk_create(old, update_conflicts=True, unique_fields=["id"], update_fields=_ENTRY_COLUMNS)
        Entry.objects.bulk_create(new)
        revisions = Revision.objects.bulk_create(
            [_revision(user, edit) for edit in batch],
            update_conflicts=True,
            unique_fields=["entry", "number"],
            update_fields=_REVISION_COLUMNS,
        )
        current = Revision.objects.filter(entry=OuterRef("pk"), number=OuterRef("revision_number"))
        Entry.objects.filter(pk__in=[edit.entry.pk for edit in batch]).update(current=Subquery(current.values("pk")))
        for edit, revision in zip(batch, revisions, strict=True):
            edit.entry.current_id = revision.pk
        Event.objects.bulk_create(_event(user, edit) for edit in batch)


def _apply(edit: Edit) -> None:
    entry = edit.entry
    if entry.pk is not None:
        entry.version += 1
    if entry.state == State.ISSUED:
        entry.revision_number += 1
        entry.reason = "" if edit.reason is None else _required_reason(edit.reason)
        if entry.reason:
            edit.comment = f"Reason: {entry.reason}\n{edit.comment}".strip()
    for name, value in (edit.details | edit.calculation.columns).items():
        setattr(entry, name, value)
    entry.state = State.DRAFT
    if versions := versions_between(entry.edition, edit.calculation.edition):
        edit.changes.append(version_change(*versions))
    entry.edition = edit.calculation.edition
    entry.mark_digest = mark_digest(entry.mark)
    entry.mark_order = mark_order(entry.mark)
    entry.search_text = search_text(*(getattr(entry, name) for name in _SEARCHED))


def _required_reason(typed: str) -> str:
    if reason := read_text(typed, field="reason"):
        return reason
    raise RefusedError("Give a reason for the new revision. It is printed on the sheet.", field="reason")


def _event(user: User, edit: Edit) -> Event:
    return Event(
        entry=edit.entry,
        revision_number=edit.entry.revision_number,
        user=user,
        action=edit.action,
        comment=edit.comment,
        changes=edit.changes,
    )


def _revision(user: User, edit: Edit) -> Revision:
    return Revision(
        entry_id=edit.entry.pk,
        number=edit.entry.revision_number,
        designer=user,
        designed_at=timezone.now(),
        program_version=PROGRAM_VERSION,
        catalogue_version=edit.calculation.catalogue_version,
        details=to_store(edit.details),
        reason=edit.entry.reason,
        attachments=edit.entry.attachments,
        case={"mark": edit.entry.mark, **edit.calculation.case},
        result=edit.calculation.stored_report(edit.entry.mark),
    )
