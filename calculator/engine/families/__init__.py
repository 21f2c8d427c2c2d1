"""The method families, by the name that a product's fixture gives."""

from functools import lru_cache

from calculator.engine.families import classic, development, en, seismic
from calculator.engine.families.common.family import Family
from calculator.engine.families.common.growth import Growth
from catalogue.sheet import Sheet, Size

FAMILIES = {
    "en": en.FAMILY,
    "seismic": seismic.FAMILY,
    "classic": classic.FAMILY,
    "development": development.FAMILY,
}


def family_of(sheet: Sheet) -> Family:
    return FAMILIES[sheet.family]


@lru_cache(maxsize=1024)
def growth_of(sheet: Sheet, size: Size) -> Growth | None:
    """Over the family's depths for the size. None where nothing is proven, so that every depth is tried."""
    family = family_of(sheet)
    if family.growth is None or "capsules" in sheet.rules:
        return None
    return family.growth(sheet, size, family.depths(sheet, size))
