"""A row's method and category: what refuses them, and what becomes of them when the product changes."""

from typing import Any

from calculator.engine.anchor.methods import method_in_force, methods_allowed
from calculator.engine.core.category import category_in_force, default_category, same_category
from calculator.engine.core.fields import BY_DEVELOPMENT, BY_STANDARD, NO_CATEGORY
from calculator.engine.families.common.case import RowCase
from calculator.engine.families.common.scope import Scope
from catalogue.sheet import Sheet


def refuse_method(scope: Scope, method: str) -> None:
    """A method that the product does not allow, or a category that its data sheet is not for."""
    sheet = scope.sheet
    category = category_in_force(scope.case, sheet)
    if scope.case.bond_strength is not None and method != BY_DEVELOPMENT:
        scope.refuse(
            "bond_strength",
            "Bond strength is for a starter bar. Choose development length as the method, or leave it out.",
        )
    if method not in methods_allowed(sheet):
        if method == BY_DEVELOPMENT:
            cause = "cannot be reinforcement. Choose grade 500 bar with a product for AS 5216, or with a firm's own."
        elif sheet.assessment:
            cause = "has an assessment's values and no data sheet. Choose the standard."
        else:
            cause = "has no values that the standard can use. Choose the data sheet, or another product."
        scope.refuse("method", f"Method: {sheet.title} {cause}")
    elif method not in (BY_STANDARD, BY_DEVELOPMENT) and category != default_category(sheet):
        scope.refuse("seismic_category", f"Seismic category: {_why_not(category, sheet)}")


def _why_not(category: str, sheet: Sheet) -> str:
    if category != NO_CATEGORY:
        return f"{sheet.title} has no data for category {category}."
    other = ", or choose the standard as the method" if BY_STANDARD in methods_allowed(sheet) else ""
    return f"the data sheet of {sheet.title} is for category C1 only. Choose C1, which covers static loads too{other}."


def kept_with(case: RowCase, old: Sheet, new: Sheet) -> dict[str, Any]:
    """The method and the category stay. A method that the new product lacks gives way to its own, which is a loss."""
    method = method_in_force(case, old)
    kept: dict[str, Any] = same_category(case, old, new)
    if method not in methods_allowed(new):
        kept |= {"method": None, "bond_strength": None}
        method = methods_allowed(new)[0]
    elif method != method_in_force(case, new):
        kept["method"] = method
    if method != BY_STANDARD and category_in_force(case, old) == NO_CATEGORY != default_category(new):
        # A seismic data sheet has only its C1 values, which serve a static load as well.
        kept["seismic_category"] = None
    return kept
