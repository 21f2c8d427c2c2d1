"""Which of the three methods a row is checked by, and which a product allows."""

from calculator.engine.core.fields import BY_LOWER, BY_SHEET, BY_STANDARD
from calculator.engine.families.common.case import RowCase
from calculator.engine.plate.scope import suits_plate
from catalogue.sheet import Sheet


def methods_allowed(sheet: Sheet) -> tuple[str, ...]:
    """The first is the product's default."""
    if sheet.family == "assessed":
        return (BY_STANDARD,)
    return (BY_SHEET, BY_STANDARD, BY_LOWER) if suits_plate(sheet) else (BY_SHEET,)


def method_in_force(case: RowCase, sheet: Sheet) -> str:
    return case.method or methods_allowed(sheet)[0]
