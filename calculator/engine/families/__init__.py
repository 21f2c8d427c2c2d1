"""The method families, by the name that a product's fixture gives."""

from functools import lru_cache

from calculator.engine.families import assessed, classic, development, en, seismic
from calculator.engine.families.common.family import Family
from calculator.engine.families.common.growth import Growth
from calculator.engine.families.common.one_anchor import OneAnchor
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
