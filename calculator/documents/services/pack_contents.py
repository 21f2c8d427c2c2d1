"""What a calculation pack holds: a cover, a summary and contents, and then every sheet."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime
from math import ceil

from django.db.models import F
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.text import Truncator, slugify

from anchorsite.accounts.models import User
from calculator.documents.services.listed_designs import is_in_scope, label_of, one_revision_each
from calculator.engine import FAIL, NO_LOAD, PASS, REFUSED, Report
from calculator.errors import RefusedError
from calculator.files.own_products import case_attachment
from calculator.files.sheet_pdf import MAX_DESIGNS
from calculator.models import Pack, Project, Revision, State
from calculator.printing import Document, print_document, print_documents
from calculator.printing.binding import Binder, count_pages
from calculator.register.services.checks import PROGRAM_VERSION
from calculator.register.services.local_time import zone_of
from calculator.register.services.pdf_metadata import details_json
from calculator.register.services.sheets import logo_url, revision_document
from calculator.register.services.standing import Later, Standing, standing_of
from calculator.register.services.summaries import summary_columns
from catalogue.sheet import Catalogue

MAX_SHEETS = MAX_DESIGNS
"""A pack is bound in memory, and its PDF must reopen."""
CONTENTS_ROWS = 50
"""To a page."""
UNSAFE = "unsafe"

_VERDICT_WORDS = {PASS: "pass", FAIL: "fail", REFUSED: "refused", NO_LOAD: "no load", UNSAFE: "do not install"}
_PAGE_WARNING = "DO NOT INSTALL FROM THIS SHEET: see the summary of this pack."


@dataclass(frozen=True, slots=True)
class PackSheet:
    revision: Revision
    report: Report
    standing: Standing

    @property
    def label(self) -> str:
        return label_of(self.revision.details["mark"], self.revision.entry.mark)

    @property
    def verdict(self) -> str:
        """As stored, unless it is a pass that no longer holds."""
        verdict = self.report["shown_verdict"]
        return UNSAFE if verdict == PASS and self.standing.fault else verdict

    @property
    def is_unsafe(self) -> bool:
        """Its pages show a pass that must not be relied on. A draft with no load says so itself."""
        return self.verdict == UNSAFE or (self.verdict == NO_LOAD and self.revision.state == State.ISSUED)

    @property
    def cautions(self) -> list[str]:
        return [*self.report["cautions"], *self.standing.new_cautions, *self.report["corrections"]]


@dataclass(frozen=True, slots=True)
class Snapshot:
    """All that a pack shows, read before any of it is printed."""

    project: Project
    scope: str
    taken_at: datetime
    sheets: list[PackSheet]
    never_issued: list[str]
    """The marks that a pack of issued revisions leaves out."""
    deleted: list[str]
    """The marks of entries that were issued and then deleted."""

    @property
    def revisions(self) -> list[Revision]:
        return [sheet.revision for sheet in self.sheets]

    @property
    def is_draft(self) -> bool:
        return any(revision.state != State.ISSUED for revision in self.revisions)


def count_sheets(project: Project, scope: str) -> int:
    """Refuses a pack that would be empty or too long."""
    states = one_revision_each(project, scope).filter(entry__deleted_at=None).values_list("state", flat=True)
    return _within_limits(sum(is_in_scope(state, scope) for state in states), scope)


def take_snapshot(project: Project, scope: str, catalogue: Catalogue) -> Snapshot:
    count_sheets(project, scope)
    snapshot = Snapshot(project=project, scope=scope, taken_at=timezone.now(), sheets=[], never_issued=[], deleted=[])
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
    return snapshot


def print_pack(snapshot: Snapshot, compiled_by: User, on_sheet: Callable[[int], None]) -> tuple[bytes, int]:
    """The PDF and its number of pages. ``on_sheet`` is told how many sheets are done."""
    binder = Binder()
    for done, (sheet, pdf) in enumerate(zip(snapshot.sheets, _pdfs(snapshot), strict=True), 1):
        revision = sheet.revision
        mark = revision.details["mark"]
        title = f"{Truncator(sheet.label).chars(80)}, revision {revision.number}"
        if sheet.verdict != PASS:
            title += f" ({_VERDICT_WORDS[sheet.verdict]})"
        binder.add(pdf, title, _PAGE_WARNING if sheet.is_unsafe else "")
        name = f"{done:04}-{slugify(mark, allow_unicode=True)[:60]}-rev-{revision.number}.json"
        binder.attach(name, case_attachment(revision.case, sheet.report))
        on_sheet(done)
    # The contents give page numbers, which depend on how long the contents are. The first guess is nearly always right.
    front_pages = 2 + ceil(len(snapshot.revisions) / CONTENTS_ROWS)
    for _ in range(4):
        front = print_document(_front(snapshot, compiled_by, [front_pages + start + 1 for start in binder.starts]))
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


def _pdfs(snapshot: Snapshot) -> Iterator[bytes]:
    printed = print_documents(revision_document(revision) for revision in snapshot.revisions if not revision.pdf)
    return (bytes(revision.pdf) if revision.pdf else next(printed) for revision in snapshot.revisions)


def _front(snapshot: Snapshot, compiled_by: User, first_pages: list[int]) -> Document:
    sheets = snapshot.sheets
    revisions = snapshot.revisions
    rows = [
        summary_columns(sheet.revision.case, sheet.report)
        | {"sheet": sheet, "page": page, "verdict": sheet.verdict, "words": _VERDICT_WORDS[sheet.verdict]}
        for sheet, page in zip(sheets, first_pages, strict=True)
    ]
    passes = [row for row in rows if row["verdict"] == PASS]
    products = Counter(row["product_title"] or "No product given" for row in rows)
    states = Counter(revision.state for revision in revisions)
    issued = [sheet for sheet in sheets if sheet.revision.state == State.ISSUED]
    context = {
        "snapshot": snapshot,
        "project": snapshot.project,
        "zone": zone_of(snapshot.project),
        "firm": snapshot.project.firm,
        "logo": logo_url(snapshot.project.firm),
        "details_json": details_json(snapshot.project, [revision.details for revision in revisions]),
        "is_draft": snapshot.is_draft,
        "scope": Pack.Scope(snapshot.scope).label,
        "compiled_by": compiled_by,
        "program_version": PROGRAM_VERSION,
        "verdicts": dict(Counter(sheet.verdict for sheet in sheets)),
        "states": [(state.label, states[state]) for state in State],
        "products": sorted(products.items()),
        "unsafe": [sheet for sheet in sheets if sheet.is_unsafe],
        "remarked_on": [sheet for sheet in sheets if sheet.standing.remark],
        "not_passing": [sheet.label for sheet in sheets if sheet.verdict in (FAIL, REFUSED)],
        "no_load": [sheet.label for sheet in sheets if sheet.verdict == NO_LOAD],
        "unchecked": [sheet.label for sheet in issued if not sheet.revision.checker],
        "being_revised": [sheet.label for sheet in issued if sheet.revision.pk != sheet.revision.entry.current_id],
        "cautions": _cautions_on_passes(sheets),
        "most_used": sorted(passes, key=lambda row: -row["peak_utilisation"])[:5],
        "contents": [rows[start : start + CONTENTS_ROWS] for start in range(0, len(rows), CONTENTS_ROWS)],
    }
    return Document(render_to_string("documents/pack_pdf.html", context))


def _cautions_on_passes(sheets: list[PackSheet]) -> list[tuple[str, list[str]]]:
    """Each caution once, with the marks that have it."""
    marks = defaultdict(list)
    for sheet in sheets:
        if sheet.verdict == PASS:
            for caution in sheet.cautions:
                marks[caution].append(sheet.label)
    return list(marks.items())
