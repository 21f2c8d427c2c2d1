"""Where a project's defaults apply. The wizard, select and imports all ask here."""

from collections.abc import Mapping
from typing import Any

from calculator.engine import NO_CATEGORY, Case, find_product, methods_allowed
from catalogue.sheet import Catalogue, Sheet


def plain_defaults(defaults: Mapping[str, Any]) -> dict[str, Any]:
    """Those that fill any case, whatever its kind and product.

    A category of none is not among them: it would take the earthquake out of a seismic product's check.
    """
    return {
        name: value
        for name, value in defaults.items()
        if name != "method" and (name, value) != ("seismic_category", NO_CATEGORY)
    }


def takes_method(case: Case, method: str | None, catalogue: Catalogue) -> bool:
    """Whether a default method fills the case: it has a place for one, gives none, and its product allows this one."""
    if not method or "method" not in case.kind.fields or "method" in case.as_json():
        return False
    sheet = find_product(catalogue, case.product, case.size)
    return isinstance(sheet, Sheet) and method in methods_allowed(sheet)
