"""The seismic category that a case is checked for."""

from calculator.engine.core.case import Case
from calculator.engine.core.fields import NO_CATEGORY
from catalogue.sheet import Sheet


def default_category(sheet: Sheet | None) -> str:
    """A seismic data sheet has no static values, so its products are checked for C1 unless a case says otherwise."""
    return "C1" if sheet and sheet.family == "seismic" else NO_CATEGORY


def category_in_force(case: Case, sheet: Sheet | None) -> str:
    """``none``, ``C1`` or ``C2``."""
    return case.seismic_category or case.usual_category or default_category(sheet)


def same_category(case: Case, old: Sheet, new: Sheet) -> dict[str, str]:
    """What to write into a case, so that another product's default does not take the place of its category."""
    category = category_in_force(case, old)
    return {} if category == category_in_force(case, new) else {"seismic_category": category}
