"""The method families, by the name that a product's fixture gives."""

from functools import lru_cache

from calculator.engine.core.case import Case
from calculator.engine.core.fields import BY_DEVELOPMENT
from calculator.engine.core.fixing import Fixing
from calculator.engine.families import assessed, classic, development, en, reinforcement, seismic
from calculator.engine.families.common.family import Family
from calculator.engine.families.common.growth import Growth
from calculator.engine.families.common.one_anchor import OneAnchor
from calculator.engine.families.reinforcement.limits import can_be_reinforcement
from catalogue.sheet import Sheet, Size

FAMILIES = {
    "en": en.FAMILY,
    "seismic": seismic.FAMILY,
    "classic": classic.FAMILY,
    "development": development.FAMILY,
    "assessed": assessed.FAMILY,
}


def family_of(sheet: Sheet) -> Family:
    return FAMILIES[sheet.family]


def family_for(case: Case, sheet: Sheet) -> Family:
    """That which checks a case: the product's own, unless the case asks for its bar to be reinforcement."""
    return reinforcement.FAMILY if asks_for_reinforcement(case) and can_be_reinforcement(sheet) else family_of(sheet)


def family_that_checked(fixing: Fixing) -> Family:
    return family_of(fixing.sheet) if fixing.bond_strength is None else reinforcement.FAMILY


def asks_for_reinforcement(case: Case) -> bool:
    return getattr(case, "method", None) == BY_DEVELOPMENT


def one_anchor_of(sheet: Sheet) -> OneAnchor | None:
    """None for a product that can be checked neither under a plate nor, as a row, by the standard."""
    family = family_of(sheet)
    return family.one_anchor if family.has_standard_values(sheet) else None


@lru_cache(maxsize=1024)
def growth_of(sheet: Sheet, size: Size) -> Growth | None:
    """Over the family's depths for the size. None where nothing is proven, so that every depth is tried."""
    family = family_of(sheet)
    if family.growth is None or "capsules" in sheet.rules:
        return None
    return family.growth(sheet, size, family.depths(sheet, size))
