"""Whether an anchor from an earlier list still suits a case. Nothing is stored."""

from collections.abc import Mapping

from calculator.engine import (
    FILTERS,
    Case,
    Filters,
    Option,
    find_product,
    find_size,
    read_fields,
    select_filtered,
)
from catalogue.sheet import Catalogue, Sheet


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
