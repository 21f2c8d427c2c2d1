"""A pack's own pages: the cover, summary and contents, and the design basis with products and signatures."""

from collections import Counter, defaultdict

from django.template.loader import render_to_string
from django.utils import dateformat

from anchorsite.accounts.models import User
from calculator.documents.services.pack_snapshot import VERDICT_WORDS, PackSheet, Snapshot
from calculator.documents.services.products_used import products_used
from calculator.engine import FAIL, NO_LOAD, PASS, REFUSED
from calculator.models import Pack, State
from calculator.printing import Document
from calculator.register.services.checks import PROGRAM_VERSION
from calculator.register.services.design_basis import labelled_basis
from calculator.register.services.local_time import zone_of
from calculator.register.services.pdf_metadata import details_json
from calculator.register.services.sheets import logo_url, signature
from calculator.register.services.summaries import summary_columns

CONTENTS_ROWS = 50
"""To a page."""


def front_document(snapshot: Snapshot, compiled_by: User, parts: dict[str, int], first_pages: list[int]) -> Document:
    """``parts`` has the first page of each part before the sheets, by title, and ``first_pages`` that of each sheet."""
    sheets = snapshot.sheets
    revisions = snapshot.revisions
    rows = [
        summary_columns(sheet.revision.case, sheet.report)
        | {"sheet": sheet, "page": page, "verdict": sheet.verdict, "words": VERDICT_WORDS[sheet.verdict]}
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
        "parts": parts,
        "attached_count": len(snapshot.attachments),
        "listed_count": sum(len(revision.attachments) for revision in revisions),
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


def basis_document(snapshot: Snapshot) -> Document:
    project = snapshot.project
    revisions = snapshot.revisions
    context = {
        "project": project,
        "basis": labelled_basis(project),
        "products": products_used(snapshot.designs().passing),
        "is_draft": snapshot.is_draft,
        "unsafe": any(sheet.is_unsafe for sheet in snapshot.sheets),
        "sheet_count": len(revisions),
        "taken_at": dateformat.format(snapshot.taken_at.astimezone(project.time_zone), "j M Y, H:i T"),
        "designers": sorted({signature(revision.designer) for revision in revisions}),
        "checkers": sorted({signature(revision.checker) for revision in revisions if revision.checker}),
        "unchecked_count": sum(revision.checker_id is None for revision in revisions),
    }
    return Document(render_to_string("documents/pack_basis_pdf.html", context))
