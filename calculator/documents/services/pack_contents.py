"""What a calculation pack holds: its front pages, the design basis, the anchor schedule, and then every sheet."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from math import ceil

from django.db.models import F
from django.utils import timezone
from django.utils.text import Truncator, slugify

from anchorsite.accounts.models import User
from calculator.documents.services.anchor_schedule import schedule_document
from calculator.documents.services.listed_designs import is_in_scope, one_revision_each
from calculator.documents.services.pack_attachments import bind_attachments, require_room
from calculator.documents.services.pack_front import CONTENTS_ROWS, basis_document, front_document
from calculator.documents.services.pack_snapshot import VERDICT_WORDS, PackSheet, Snapshot
from calculator.engine import PASS
from calculator.errors import RefusedError
from calculator.files.own_products import case_attachment
from calculator.files.sheet_pdf import MAX_DESIGNS
from calculator.models import Pack, Project
from calculator.printing import Document, print_document, print_documents
from calculator.printing.binding import Binder, count_pages
from calculator.register.services.sheets import revision_document
from calculator.register.services.standing import Later, standing_of
from calculator.register.services.summary_sheets import summary_document
from catalogue.sheet import Catalogue

MAX_SHEETS = MAX_DESIGNS
"""A pack is bound in memory, and its PDF must reopen."""
SCHEDULE_MARKS = 250
"""A longer schedule is set in parts of this many, so that its memory stays small."""

_PAGE_WARNING = "DO NOT INSTALL FROM THIS SHEET: see the summary of this pack."


def count_sheets(project: Project, scope: str) -> int:
    """Refuses a pack that would be empty or too long."""
    states = one_revision_each(project, scope).filter(entry__deleted_at=None).values_list("state", flat=True)
    return _within_limits(sum(is_in_scope(state, scope) for state in states), scope)


def take_snapshot(
    project: Project, scope: str, catalogue: Catalogue, *, with_attachments: bool = True, is_brief: bool = False
) -> Snapshot:
    count_sheets(project, scope)
    snapshot = Snapshot(
        project=project,
        scope=scope,
        with_attachments=with_attachments,
        is_brief=is_brief,
        catalogue=catalogue,
        taken_at=timezone.now(),
        sheets=[],
        never_issued=[],
        deleted=[],
    )
    revisions = one_revision_each(project, scope).select_related("entry", "designer", "checker")
    for revision in revisions.annotate(present_case=F("entry__current__case")).iterator(100):
        entry = revision.entry
        if entry.deleted_at:
            snapshot.deleted.append(revision.details["mark"])
        elif is_in_scope(revision.state, scope):
            entry.project = project
            later = [Later(entry.revision_number, revision.present_case)] if entry.current_id != revision.pk else []
            report = revision.report
            standing = standing_of(
                number=revision.number, case=revision.case, report=report, later=later, catalogue=catalogue
            )
            snapshot.sheets.append(PackSheet(revision, report, standing))
        else:
            snapshot.never_issued.append(revision.details["mark"])
    _within_limits(len(snapshot.sheets), scope)
    require_room(snapshot.attachments)
    return snapshot


def print_pack(snapshot: Snapshot, compiled_by: User, on_sheet: Callable[[int], None]) -> tuple[bytes, int]:
    """The PDF and its number of pages. ``on_sheet`` is told how many sheets are done."""
    binder = Binder()
    parts = _bind_for_the_certifier(binder, snapshot)
    starts = []
    for done, (sheet, pdf) in enumerate(zip(snapshot.sheets, _pdfs(snapshot), strict=True), 1):
        revision = sheet.revision
        mark = revision.details["mark"]
        title = f"{Truncator(sheet.label).chars(80)}, revision {revision.number}"
        if sheet.verdict != PASS:
            title += f" ({VERDICT_WORDS[sheet.verdict]})"
        starts.append(binder.page_count)
        binder.add(pdf, title, _PAGE_WARNING if sheet.is_unsafe else "")
        if snapshot.with_attachments:
            bind_attachments(binder, revision)
        name = f"{done:04}-{slugify(mark, allow_unicode=True)[:60]}-rev-{revision.number}.json"
        binder.attach(name, case_attachment(revision.case, sheet.report))
        on_sheet(done)
    # The contents give page numbers, which depend on how long the contents are. The first guess is nearly always right.
    front_pages = 2 + ceil(len(snapshot.revisions) / CONTENTS_ROWS)
    for _ in range(4):
        part_pages = {title: front_pages + start + 1 for title, start in parts.items()}
        sheet_pages = [front_pages + start + 1 for start in starts]
        front = print_document(front_document(snapshot, compiled_by, part_pages, sheet_pages))
        guess = front_pages
        front_pages = count_pages(front)
        if guess == front_pages:
            label = "Draft pack" if snapshot.is_draft else "Pack"
            return binder.bind(front, label), front_pages + binder.page_count
    raise RuntimeError("The length of the contents did not settle.")


def _within_limits(count: int, scope: str) -> int:
    if not count:
        missing = "no issued revision" if scope == Pack.Scope.ISSUED else "no entries"
        raise RefusedError(f"There is nothing to put in the pack: this project has {missing}.", field="scope")
    if count > MAX_SHEETS:
        raise RefusedError(f"A pack holds at most {MAX_SHEETS:,} sheets, and this would have {count:,}.", field="scope")
    return count


def _bind_for_the_certifier(binder: Binder, snapshot: Snapshot) -> dict[str, int]:
    """For each part, by its title, the number of pages that were bound before it."""
    parts = {
        "Design basis, products and signatures": iter([basis_document(snapshot)]),
        "Anchor schedule": _schedule(snapshot),
    }
    starts = {}
    for title, documents in parts.items():
        starts[title] = binder.page_count
        for index, pdf in enumerate(print_documents(documents)):
            binder.add(pdf, f"{title}, part {index + 1}" if index else title, is_nested=index > 0)
    return starts


def _schedule(snapshot: Snapshot) -> Iterator[Document]:
    designs = snapshot.designs()
    for start in range(0, len(designs.passing) or 1, SCHEDULE_MARKS):
        passing = designs.passing[start : start + SCHEDULE_MARKS]
        part = replace(designs, passing=passing, left_out=[] if start else designs.left_out)
        yield schedule_document(snapshot.project, part, snapshot.scope, snapshot.catalogue)


def _pdfs(snapshot: Snapshot) -> Iterator[bytes]:
    if snapshot.is_brief:
        return print_documents(summary_document(sheet.revision, sheet.standing) for sheet in snapshot.sheets)
    printed = print_documents(revision_document(revision) for revision in snapshot.revisions if not revision.pdf)
    return (bytes(revision.pdf) if revision.pdf else next(printed) for revision in snapshot.revisions)
