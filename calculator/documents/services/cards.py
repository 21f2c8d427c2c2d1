"""The installer's card: one page to take to site."""

from django.template.loader import render_to_string

from calculator.engine import NO_LOAD, PASS, note_sentences
from calculator.errors import RefusedError
from calculator.models import Revision, State
from calculator.printing import Document, print_document
from calculator.register.services.kept_products import as_used
from calculator.register.services.materials import ESTIMATE, Holes, items_to_order
from calculator.register.services.sheets import revision_sheet
from calculator.register.services.standing import revision_standing, superseded_by
from catalogue.sheet import Catalogue
from catalogue.shown_tables import show_table


def card_document(revision: Revision, catalogue: Catalogue) -> Document:
    """The design and any firm's product are the revision's. Other cleaning, steps and times are today's."""
    report = revision.report
    fixing = report["fixing"]
    notes = report["notes"]
    if report["verdict"] != PASS or fixing is None or notes is None:
        raise RefusedError(f"Revision {revision.number} does not pass, so it has no installer's card.")
    if report["shown_verdict"] == NO_LOAD and revision.state != State.ISSUED:
        raise RefusedError(f"No load: revision {revision.number} has none, so it has no installer's card.")
    sheet = as_used(report["firm_product"], catalogue).sheets.get(fixing["product"])
    if sheet is None:
        raise RefusedError(f"{report['product_title']} is no longer in the catalogue, so it has no installer's card.")
    times = sheet.tables.get("setting_times")
    items = items_to_order([Holes(report, revision.details["quantity"])], catalogue, revision.entry.project.country)
    context = revision_sheet(revision) | {
        "sheet": sheet,
        "size": sheet.sizes.get(fixing["size"]),
        "setting_times": times and show_table(sheet, times),
        "items": [item for item in items if item.joined_by != "with"],
        "nozzles": {item.number: item for item in items if item.joined_by == "with"}.values(),
        "estimate": ESTIMATE,
        "superseded_by": superseded_by(revision),
        "standing": revision_standing(revision, catalogue),
        "conditions": [sentence for sentence in note_sentences(notes) if sentence != notes["specification"]],
    }
    return Document(render_to_string("documents/card_pdf.html", context))


def card_pdf(revision: Revision, catalogue: Catalogue) -> bytes:
    return print_document(card_document(revision, catalogue))
