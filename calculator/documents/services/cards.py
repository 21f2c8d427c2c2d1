"""The installer's card: one page to take to site."""

from collections.abc import Callable
from functools import partial

from django.template.loader import render_to_string

from calculator.documents.services.detail_plan import Extent, plan_view, steel_bounds
from calculator.documents.services.detail_section import section_view
from calculator.documents.services.drill_zones import DrillZones, drill_zones
from calculator.documents.services.mark_details import Detail, revision_detail
from calculator.errors import RefusedError
from calculator.models import Revision
from calculator.printing import Document, print_document
from calculator.register.services.kept_products import as_used
from calculator.register.services.materials import ESTIMATE, Holes, items_to_order
from calculator.register.services.sheets import revision_sheet
from calculator.register.services.standing import superseded_by
from calculator.sheet.linework.svg import fitted_svg
from calculator.site_work.services.requirements import requirement_of
from catalogue.sheet import Catalogue
from catalogue.shown_tables import show_table

_MAX_IN_ROW = 4


def card_document(
    revision: Revision, catalogue: Catalogue, before_search: Callable[[], object] = lambda: None
) -> Document:
    """The design and any firm's product are the revision's. Other cleaning, steps and times are today's.

    ``before_search`` is called before a long search for drill zones.
    """
    detail = revision_detail(revision, catalogue, "installer's card")
    design = detail.design
    report = design.report
    notes = design.notes
    sheet = as_used(report["firm_product"], catalogue).sheets.get(design.fixing["product"])
    if sheet is None:
        raise RefusedError(f"{report['product_title']} is no longer in the catalogue, so it has no installer's card.")
    size = sheet.sizes.get(design.fixing["size"])
    times = sheet.tables.get("setting_times")
    items = items_to_order([Holes(report, revision.details["quantity"])], catalogue, revision.entry.project.country)
    conditions = [notes["holes"], notes["member"], notes["concrete"], *detail.conditions, notes["substitution"]]
    zones = drill_zones(revision, detail, catalogue, before_search)
    context = revision_sheet(revision) | {
        "sheet": sheet,
        "detail": detail,
        "fixture_hole": design.steelwork.hole if design.steelwork else size and size.fixture_hole,
        "views": _views(detail, zones),
        "zones": zones,
        "proof": requirement_of(revision, catalogue),
        "setting_times": times and show_table(sheet, times),
        "items": [item for item in items if item.joined_by != "with"],
        "nozzles": {item.number: item for item in items if item.joined_by == "with"}.values(),
        "estimate": ESTIMATE,
        "superseded_by": superseded_by(revision),
        "standing": design.standing,
        "conditions": conditions,
    }
    return Document(render_to_string("documents/card_pdf.html", context), is_one_page=True)


def card_pdf(revision: Revision, catalogue: Catalogue, before_search: Callable[[], object] = lambda: None) -> bytes:
    return print_document(card_document(revision, catalogue, before_search))


def _views(detail: Detail, zones: DrillZones) -> list[str]:
    steel = steel_bounds(detail, detail.set_out.points(_MAX_IN_ROW))
    reach = max(steel.width / 2, steel.height / 2, 2 * detail.design.fixing["depth"])
    extent = Extent(max_in_row=_MAX_IN_ROW, max_reach=reach, is_for_fabrication=False)
    return [
        fitted_svg(partial(plan_view, detail, extent, zones=zones), 136, 80, "Where the holes are"),
        fitted_svg(partial(section_view, detail, extent), 102, 80, "A section through the holes"),
    ]
