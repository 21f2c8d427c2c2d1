"""What a calculation pack holds: a cover, a summary and contents, and then every sheet."""

import json
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime
from math import ceil

from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.text import Truncator, slugify

from anchorsite.accounts.models import User
from calculator.engine.result import PASS
from calculator.files.sheet_pdf import MOST_DESIGNS
from calculator.models import Pack, Project, Revision, State
from calculator.printing import Document, print_document, print_documents
from calculator.printing.binding import Binder, count_pages
from calculator.services.checks import PROGRAM_VERSION
from calculator.services.errors import RefusedError
from calculator.services.sheets import logo_address, revision_document
from calculator.services.snapshots import is_in_scope, one_revision_each
from calculator.services.summaries import summary_columns

MOST_SHEETS = MOST_DESIGNS
"""A pack is bound in memory, and its PDF must reopen."""
CONTENTS_ROWS = 50
"""To a page."""


@dataclass(frozen=True, slots=True)
class Snapshot:
    """All that a pack shows, read before any of it is printed."""

    project: Project
    scope: str
    taken_at: datetime
    revisions: list[Revision]
    never_issued: list[str]
    """The marks that a pack of issued revisions leaves out."""

    @property
    def is_draft(self) -> bool:
        return any(revision.state != State.ISSUED for revision in self.revisions)


def count_sheets(project: Project, scope: str) -> int:
    """Refuses a pack that would be empty or too long."""
    states = one_revision_each(project, scope).values_list("state", flat=True)
    return _within_limits(sum(is_in_scope(state, scope) for state in states), scope)


def take_snapshot(project: Project, scope: str) -> Snapshot:
    count_sheets(project, scope)
    taken_at, revisions, never_issued = timezone.now(), [], []
    for revision in one_revision_each(project, scope).select_related("entry", "designer", "checker").iterator(100):
        if is_in_scope(revision.state, scope):
            revision.entry.project = project
            revisions.append(revision)
        else:
            never_issued.append(revision.details["mark"])
    _within_limits(len(revisions), scope)
    return Snapshot(project, scope, taken_at, revisions, never_issued)


def print_pack(snapshot: Snapshot, compiled_by: User, on_sheet: Callable[[int], None]) -> tuple[bytes, int]:
    """The PDF and its number of pages. ``on_sheet`` is told how many sheets are done."""
    binder = Binder()
    for done, (revision, pdf) in enumerate(zip(snapshot.revisions, _sheets(snapshot), strict=True), 1):
        mark, verdict = revision.details["mark"], revision.result["verdict"]
        title = f"{Truncator(mark).chars(80)}, revision {revision.number}"
        binder.add(pdf, title if verdict == PASS else f"{title} ({verdict})")
        name = f"{done:04}-{slugify(mark, allow_unicode=True)[:60]}-rev-{revision.number}.json"
        binder.attach(name, json.dumps(revision.case, ensure_ascii=False, indent=1).encode())
        on_sheet(done)
    # The contents give page numbers, which depend on how long the contents are. The first guess is nearly always right.
    front_pages = 2 + ceil(len(snapshot.revisions) / CONTENTS_ROWS)
    for _ in range(4):
        front = print_document(_front(snapshot, compiled_by, [front_pages + start + 1 for start in binder.starts]))
        guess, front_pages = front_pages, count_pages(front)
        if guess == front_pages:
            label = "Draft pack" if snapshot.is_draft else "Pack"
            return binder.bind(front, label), front_pages + binder.page_count
    raise RuntimeError("The length of the contents did not settle.")


def _within_limits(count: int, scope: str) -> int:
    if not count:
        missing = "no issued revision" if scope == Pack.Scope.ISSUED else "no entries"
        raise RefusedError(f"There is nothing to put in the pack: this project has {missing}.", field="scope")
    if count > MOST_SHEETS:
        raise RefusedError(
            f"A pack holds at most {MOST_SHEETS:,} sheets, and this would have {count:,}.", field="scope"
        )
    return count


def _sheets(snapshot: Snapshot) -> Iterator[bytes]:
    printed = print_documents(revision_document(revision) for revision in snapshot.revisions if not revision.pdf)
    return (bytes(revision.pdf) if revision.pdf else next(printed) for revision in snapshot.revisions)


def _front(snapshot: Snapshot, compiled_by: User, first_pages: list[int]) -> Document:
    revisions = snapshot.revisions
    rows = [
        {"revision": revision, "page": page, **summary_columns(revision.case, revision.result)}
        for revision, page in zip(revisions, first_pages, strict=True)
    ]
    products = Counter(row["product_title"] or "No product given" for row in rows)
    states = Counter(revision.state for revision in revisions)
    context = {
        "snapshot": snapshot,
        "project": snapshot.project,
        "firm": snapshot.project.firm,
        "logo": logo_address(snapshot.project.firm),
        "is_draft": snapshot.is_draft,
        "scope": Pack.Scope(snapshot.scope).label,
        "compiled_by": compiled_by,
        "program_version": PROGRAM_VERSION,
        "verdicts": dict(Counter(row["verdict"] for row in rows)),
        "states": [(state.label, states[state]) for state in State],
        "products": sorted(products.items()),
        "not_passing": [row["revision"].details["mark"] for row in rows if row["verdict"] != PASS],
        "unchecked": [each.details["mark"] for each in revisions if each.state == State.ISSUED and not each.checker],
        "being_revised": [each.details["mark"] for each in revisions if each.pk != each.entry.current_id],
        "most_used": sorted((row for row in rows if row["verdict"] == PASS), key=lambda row: -row["peak_utilisation"])[
            :5
        ],
        "contents": [rows[start : start + CONTENTS_ROWS] for start in range(0, len(rows), CONTENTS_ROWS)],
    }
    return Document(render_to_string("documents/pack_pdf.html", context))
