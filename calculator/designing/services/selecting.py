"""Lists the anchors that pass for a case. Nothing is stored."""

from collections.abc import Mapping

from calculator.engine.core.case import read_fields
from calculator.engine.core.checking import AnyCase
from calculator.engine.core.products import find_product
from calculator.engine.families.common.scope import find_size
from calculator.engine.search.filters import FILTERS, Filters
from calculator.engine.search.option import Option
from calculator.engine.search.selection import Selection, select_filtered, select_values
from catalogue.sheet import Sheet
from catalogue.store import load_catalogue

__all__ = ["Selection", "allowed_products", "is_allowed", "select", "select_again", "select_case"]


def select(values: Mapping[str, object]) -> Selection:
    """``values`` are the JSON of a row or a plate, with any of the filters ``country``, ``kind`` and ``seismic``."""
    return select_values(values, load_catalogue())


def select_case(case: AnyCase, filters: Mapping[str, object]) -> Selection:
    """For a case that has been read already."""
    return select_filtered(case, filters, load_catalogue())


def allowed_products(case: AnyCase, filters: Mapping[str, object]) -> list[Sheet]:
    """Those that the filters and the case's own product, size and steel leave, whatever their capacity."""
    wanted, _ = read_fields(filters, FILTERS)
    named = find_product(load_catalogue(), case.product, case.size) if case.product else None
    return [
        sheet
        for sheet in load_catalogue().sheets.values()
        if not Filters(**wanted).objection(sheet)
        and (named is None or sheet is named)
        and case.steel in (None, *sheet.steels)
        and (case.size is None or find_size(sheet, case.size))
    ]


def is_allowed(case: AnyCase, filters: Mapping[str, object], anchor: Mapping[str, str]) -> bool:
    """Whether an anchor from an earlier list is still of the product, size and steel that are asked for."""
    sheet = load_catalogue().sheets.get(anchor.get("product", ""))
    if sheet is None or sheet not in allowed_products(case, filters):
        return False
    size = sheet.sizes.get(anchor.get("size", ""))
    if size is None or anchor.get("steel") not in sheet.steels:
        return False
    return case.steel in (None, anchor["steel"]) and (case.size is None or find_size(sheet, case.size) is size)


def select_again(case: AnyCase, anchor: Mapping[str, str]) -> Option | None:
    """An allowed anchor's product, size and steel, at the least depth that passes for this case."""
    narrowed = case.changed(product=anchor["product"], size=anchor["size"], steel=anchor["steel"])
    return next(iter(select_case(narrowed, {}).options), None)
