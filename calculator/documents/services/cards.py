"""The installer's card: one page to take to site."""

from django.template.loader import render_to_string

from calculator.documents.services.materials import ESTIMATE, Holes, items_to_order
from calculator.documents.services.site_notes import site_note
from calculator.engine.core.no_load import has_no_load
from calculator.engine.families.common.result import PASS
from calculator.errors import RefusedError
from calculator.models import Revision, State
from calculator.printing import Document, print_document
from calculator.register.services.sheets import revision_sheet
from calculator.register.services.standing import revision_standing, superseded_by
from catalogue.shown_tables import show_table
from catalogue.store import load_catalogue


def card_document(revision: Revision) -> Document:
    """The design is the revision's. Cleaning, steps and times are those of today's catalogue."""
    report, entry = revision.result, revision.entry
    if report["verdict"] != PASS:
        raise RefusedError(f"Revision {revision.number} does not pass, so it has no installer's card.")
    if has_no_load(report) and revision.state != State.ISSUED:
        raise RefusedError(f"No load: revision {revision.number} has none, so it has no installer's card.")
    sheet = load_catalogue().sheets.get(report["product"])
    if sheet is None:
        raise RefusedError(f"{report['product_title']} is no longer in the catalogue, so it has no installer's card.")
    times = sheet.tables.get("setting_times")
    items = items_to_order([Holes(report, revision.details["quantity"])], entry.project.country)
    context = revision_sheet(revision) | {
        "sheet": sheet,
        "size": sheet.sizes.get(report["fixing"]["size"]),
        "setting_times": times and show_table(sheet, times),
        "items": [item for item in items if item.joined_by != "with"],
        "nozzles": {item.number: item for item in items if item.joined_by == "with"}.values(),
        "estimate": ESTIMATE,
        "superseded_by": superseded_by(revision),
        "standing": revision_standing(revision),
        "conditions": site_note(report)[1:],
    }
    return Document(render_to_string("documents/card_pdf.html", context))


def card_pdf(revision: Revision) -> bytes:
    return print_document(card_document(revision))
