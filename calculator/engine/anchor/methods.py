"""Which of the methods a product allows, and which one a case is checked by."""

from calculator.engine.core.fields import BY_DEVELOPMENT, BY_LOWER, BY_SHEET, BY_STANDARD
from calculator.engine.families import can_be_reinforcement, one_anchor_of
from calculator.engine.families.common.case import RowCase
from catalogue.sheet import Sheet


def methods_allowed(sheet: Sheet) -> tuple[str, ...]:
    """For a row. The first is the product's default."""
    as_anchor = _methods_for_anchor(sheet)
    return (*as_anchor, BY_DEVELOPMENT) if can_be_reinforcement(sheet) else as_anchor


def _methods_for_anchor(sheet: Sheet) -> tuple[str, ...]:
    if sheet.assessment:
        return (BY_STANDARD,)
    return (BY_SHEET, BY_STANDARD, BY_LOWER) if one_anchor_of(sheet) else (BY_SHEET,)


def method_in_force(case: RowCase, sheet: Sheet | None) -> str:
    if case.method is None and case.usual_method and sheet and case.usual_method in methods_allowed(sheet):
        return case.usual_method
    return case.method or (BY_STANDARD if sheet and sheet.assessment else BY_SHEET)
