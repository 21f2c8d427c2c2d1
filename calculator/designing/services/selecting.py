"""The anchors that suit a case in a project, and whether one from an earlier list still does. Nothing is stored."""

from collections.abc import Mapping

from calculator.engine import (
    FILTERS,
    Case,
    Filters,
    Option,
    Selection,
    find_product,
    find_size,
    methods_allowed,
    read_fields,
    select_filtered,
)
from catalogue.sheet import Catalogue, Sheet


def select_with_default_method(
    case: Case, filters: Mapping[str, object], method: str | None, catalogue: Catalogue
) -> Selection:
    """Each product is searched by the project's method if it allows that, and otherwise by its own."""
    own = select_filtered(case, filters, catalogue)
    if not method or "method" not in case.kind.fields or "method" in case.as_json():
        return own
    taking = [sheet for sheet in catalogue.sheets.values() if method in methods_allowed(sheet)[1:]]
    if not taking:
        return own
    by_default = select_filtered(case.changed(method=method), filters, catalogue)
    options = [option for option in own.options if option.fixing.sheet not in taking]
    options += [option for option in by_default.options if option.fixing.sheet in taking]
    excluded = [each for each in own.excluded if each.sheet not in taking]
    excluded += [each for each in by_default.excluded if each.sheet in taking]
    options.sort(key=lambda option: option.drilled_volume)
    return Selection(case, options=options, excluded=excluded, problems=[] if options else own.problems)


def allowed_products(case: Case, filters: Mapping[str, object], catalogue: Catalogue) -> list[Sheet]:
    """Those that the filters and the case's own product, size and steel leave, whatever their capacity."""
    wanted, _ = read_fields(filters, FILTERS)
    named = find_product(catalogue, case.product, case.size) if case.product else None
    return [
        sheet
        for sheet in catalogue.sheets.values()
        if not Filters(**wanted).objection(sheet)
        and (named is None or sheet is named)
        and case.steel in (None, *sheet.steels)
        and (case.size is None or find_size(sheet, case.size))
    ]


def is_allowed(case: Case, filters: Mapping[str, object], anchor: Mapping[str, str], catalogue: Catalogue) -> bool:
    """Whether an anchor from an earlier list is still of the product, size and steel that are asked for."""
    sheet = catalogue.sheets.get(anchor.get("product", ""))
    if sheet is None or sheet not in allowed_products(case, filters, catalogue):
        return False
    size = sheet.sizes.get(anchor.get("size", ""))
    if size is None or anchor.get("steel") not in sheet.steels:
        return False
    return case.steel in (None, anchor["steel"]) and (case.size is None or find_size(sheet, case.size) is size)


def select_again(case: Case, anchor: Mapping[str, str], catalogue: Catalogue) -> Option | None:
    """An allowed anchor's product, size and steel, at the least depth that passes for this case."""
    narrowed = case.changed(product=anchor["product"], size=anchor["size"], steel=anchor["steel"])
    return next(iter(select_filtered(narrowed, {}, catalogue).options), None)
