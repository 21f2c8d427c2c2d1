"""Which seismic categories a product has data for, and the refusal of an earthquake load where it has none."""

from calculator.engine.core.category import category_in_force
from calculator.engine.core.display import listed
from calculator.engine.core.fields import CARBON_STEELS, NO_CATEGORY, STEELS
from calculator.engine.families import family_of
from calculator.engine.families.common.scope import Scope
from catalogue.assessed import CATEGORIES
from catalogue.sheet import Sheet, Size


def categories_with_data(
    sheet: Sheet,
    size: Size | None = None,
    steel: str | None = None,
    finish: str | None = None,
    max_temperature: float | None = None,
) -> tuple[str, ...]:
    """Of ``C1`` and ``C2``. With no size or no steel, any one counts. The other two default as in a case."""
    categories = family_of(sheet).categories
    found = {
        category
        for each_size in ([size] if size else sheet.sizes.values())
        for each_steel in ([steel] if steel else sheet.steels)
        for category in categories(sheet, each_size, each_steel, finish or "zinc", max_temperature)
    }
    return tuple(category for category in CATEGORIES if category in found)


def accept_earthquake(scope: Scope) -> None:
    """Step 1 for a case that has an earthquake load. Call it after the anchor's own ``accept``."""
    case = scope.case
    sheet = scope.sheet
    category = category_in_force(case, sheet)
    if category == NO_CATEGORY:
        scope.refuse("seismic_category", "Seismic category: an earthquake load needs one. Choose C1 or C2.")
        return
    # An input that is itself refused is not held against the category as well.
    steel = None if "steel" in scope.refused else case.steel or sheet.steels[0]
    hottest = None if "max_temperature" in scope.refused else case.max_temperature
    if category not in categories_with_data(sheet, scope.size, steel, case.finish, hottest):
        lack = _what_lacks_data(scope, category, steel)
        scope.refuse("seismic_category", f"Seismic category: {sheet.title} has no {category} data{lack}.")


def _what_lacks_data(scope: Scope, category: str, steel: str | None) -> str:
    sheet = scope.sheet
    size = scope.size
    if category not in categories_with_data(sheet):
        others = categories_with_data(sheet)
        return f", only {listed(others)}" if others else ". Its data is for static loads"
    if steel is None or category not in categories_with_data(sheet, size):
        sizes = [name for name, other in sheet.sizes.items() if category in categories_with_data(sheet, other)]
        return f" for {size.name}, only for {listed(sizes, 'and')}"
    if category in categories_with_data(sheet, size, steel, scope.case.finish):
        return f" for {size.name} at this service temperature"
    is_galvanised = scope.case.finish == "galvanised" and steel in CARBON_STEELS
    return f" for {size.name} in {STEELS[steel]}{', galvanised' if is_galvanised else ''}"
