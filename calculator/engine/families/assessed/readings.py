"""Where each of an assessment's values is, in the tables of a firm's product."""

from calculator.engine.core.fields import CARBON_STEELS
from calculator.engine.core.fixing import Fixing
from calculator.engine.families.common.steel import STRENGTHS
from catalogue.assessed import CATEGORIES, bond_key, shear_key
from catalogue.sheet import Sheet, Size
from catalogue.tables import Table


def steels(sheet: Sheet) -> tuple[str, ...]:
    return tuple(steel for steel in sheet.steels if steel in STRENGTHS)


def depth_range(sheet: Sheet, size: Size) -> tuple[float, float]:
    table = sheet.tables["installation"]
    return table.value("least_depth", size.name), table.value("greatest_depth", size.name)


def range_index(sheet: Sheet, max_temperature: float | None) -> int | None:
    """Of the first temperature range that covers it. None if none does."""
    if max_temperature is None:
        return 0
    return next((index for index, end in enumerate(sheet.temperatures) if end >= max_temperature), None)


def range_row(fixing: Fixing) -> str:
    return str(fixing.sheet.temperatures.index(fixing.max_temperature) + 1)


def long_term_temperature(fixing: Fixing) -> float:
    return fixing.sheet.tables["temperature"].value(range_row(fixing), "long_term")


def bond_table(fixing: Fixing) -> Table:
    return fixing.sheet.tables[bond_key(fixing.sheet.temperatures.index(fixing.max_temperature))]


def static_state(fixing: Fixing) -> str:
    return "cracked" if fixing.cracked else "non_cracked"


def shear_row(steel: str, finish: str) -> str:
    return f"{steel} galvanised" if finish == "galvanised" and steel in CARBON_STEELS else steel


def categories(sheet: Sheet, size: Size, steel: str, finish: str, max_temperature: float | None) -> tuple[str, ...]:
    """A category needs both a bond stress and a steel shear."""
    index = range_index(sheet, max_temperature)
    if index is None or steel not in sheet.steels:
        return ()
    tables = sheet.tables
    return tuple(
        category
        for category in CATEGORIES
        if tables[bond_key(index)].has(category, size.name)
        and shear_key(category) in tables
        and tables[shear_key(category)].has(shear_row(steel, finish), size.name)
    )
