"""Writes checked cases as the current revisions of their entries, many at a time."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django.db.models import OuterRef, Subquery
from django.utils import timezone

from anchorsite.accounts.models import User
from calculator import engine
from calculator.details import TEXT_DETAILS, to_store
from calculator.engine import Case
from calculator.errors import RefusedError
from calculator.models import Action, Entry, Event, Revision, State
from calculator.models.report_field import PackedReport
from calculator.register.services.bulk_writes import BulkTable, Values
from calculator.register.services.changes import FieldChange
from calculator.register.services.checks import PROGRAM_VERSION
from calculator.register.services.history import in_batches
from calculator.register.services.kept_products import version_change
from calculator.register.services.marks import mark_digest, mark_order
from calculator.register.services.search_text import search_text
from calculator.register.services.summaries import edition_of, summary_columns, versions_between
from calculator.register.services.typed_values import read_text
from catalogue.sheet import Catalogue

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
    report: PackedReport
    """Packed at once: as objects, the reports of a long schedule would take gigabytes."""

    @classmethod
    def of(cls, case: Case, catalogue: Catalogue) -> "Calculation":
        values = case.as_json()
        values.pop("mark", None)
        report = engine.report(engine.check(case, catalogue))
        return cls(
            case=json.loads(json.dumps(values)),
            columns=summary_columns(values, report),
            catalogue_version=catalogue.version,
            edition=edition_of(catalogue.version, report["firm_product"]),
            report=PackedReport.of(report),
        )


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


class _Write(NamedTuple):
    """One edit, as the database takes it."""

    entry: Entry
    report: PackedReport
    entry_values: Values
    revision_values: Values
    event_values: Values


class PreparedEdits:
    """All the work of writing edits that needs no lock. Their entries change in memory; ``write`` stores them."""

    def __init__(self, *, user: User, edits: Iterable[Edit]) -> None:
        self._entries = BulkTable(Entry, late=["current"])
        self._revisions = BulkTable(Revision, late=["entry", "result"])
        self._events = BulkTable(Event, late=["entry"])
        self._writes = [self._prepared(user, edit) for edit in edits]

    def _prepared(self, user: User, edit: Edit) -> _Write:
        _apply(edit)
        return _Write(
            entry=edit.entry,
            report=edit.calculation.report.with_mark(edit.entry.mark),
            entry_values=self._entries.values_of(edit.entry),
            revision_values=self._revisions.values_of(_revision(user, edit)),
            event_values=self._events.values_of(_event(user, edit)),
        )

    def write(self) -> None:
        """The caller holds the project's lock, and knows that the entries have not changed since they were read."""
        for batch in in_batches(self._writes):
            new = [each for each in batch if each.entry.pk is None]
            self._entries.update((each.entry_values, each.entry.pk) for each in batch if each.entry.pk is not None)
            self._entries.insert((each.entry_values, (None,)) for each in new)
            _take_ids([each.entry for each in new])
            self._revisions.insert(
                ((each.revision_values, (each.entry.pk, each.report)) for each in batch),
                key=["entry", "number"],
                update=_REVISION_COLUMNS,
            )
            _point_at_revisions([each.entry for each in batch])
            self._events.insert((each.event_values, (each.entry.pk,)) for each in batch)


def write_edits(*, user: User, edits: Sequence[Edit]) -> None:
    """The caller holds the project's lock, and read the entries under it."""
    PreparedEdits(user=user, edits=edits).write()


def _take_ids(new: Sequence[Entry]) -> None:
    """Of entries that have just been inserted, and so are the only ones with no revision."""
    inserted = Entry.objects.filter(current=None).values_list("project_id", "mark_digest", "pk") if new else ()
    ids = {(project_id, digest): pk for project_id, digest, pk in inserted}
    for entry in new:
        entry.pk = ids[entry.project_id, entry.mark_digest]
        entry._state.adding = False


def _point_at_revisions(entries: Sequence[Entry]) -> None:
    stored = Entry.objects.filter(pk__in=[entry.pk for entry in entries])
    current = Revision.objects.filter(entry=OuterRef("pk"), number=OuterRef("revision_number"))
    stored.update(current=Subquery(current.values("pk")))
    ids = dict(stored.values_list("pk", "current_id"))
    for entry in entries:
        entry.current_id = ids[entry.pk]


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
        revision_number=edit.entry.revision_number,
        user_id=user.pk,
        action=edit.action,
        comment=edit.comment,
        changes=edit.changes,
    )


def _revision(user: User, edit: Edit) -> Revision:
    return Revision(
        number=edit.entry.revision_number,
        designer_id=user.pk,
        designed_at=timezone.now(),
        program_version=PROGRAM_VERSION,
        catalogue_version=edit.calculation.catalogue_version,
        details=to_store(edit.details),
        reason=edit.entry.reason,
        attachments=edit.entry.attachments,
        case={"mark": edit.entry.mark, **edit.calculation.case},
    )
