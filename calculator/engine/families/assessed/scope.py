"""Step 1."""

from calculator.engine.core.display import exact, listed
from calculator.engine.core.fields import STEELS
from calculator.engine.core.fixing import Fixing
from calculator.engine.families.assessed import readings
from calculator.engine.families.common.result import RowResult
from calculator.engine.families.common.scope import (
    LEAST_STRENGTH,
    Scope,
    thickness_behind_hole,
    thickness_for_small_sizes,
)
from catalogue.assessed import bond_key

COLDEST = -40
"""°C: where the temperature ranges of assessments start."""
_THICKNESS = "the rule usual in assessments"
_SMALL_SIZES = thickness_for_small_sizes.named("b_m", thickness_for_small_sizes.title)
_LARGE_SIZES = thickness_behind_hole.named("b_m", thickness_behind_hole.title)
_SMALL_SIZES.source = _LARGE_SIZES.source = "Usual in assessments"


def refuse_sheet_method(scope: Scope) -> RowResult:
    scope.refuse("method", f"Method: {scope.sheet.title} has no simplified method of its own. Use the standard's.")
    return RowResult(scope.case, scope.sheet, scope.working, scope.problems)


def accept(scope: Scope) -> Fixing | None:
    case = scope.case
    sheet = scope.sheet
    steel = case.steel or sheet.steels[0]
    if steel not in readings.steels(sheet):
        choices = listed(STEELS[name] for name in readings.steels(sheet))
        scope.refuse("steel", f"Steel: {sheet.title} has no data for {STEELS[steel]}. Choose {choices}.")
    _depth_and_thickness(scope)
    scope.minima(sheet.tables["minima"])
    scope.within("concrete_strength", case.concrete_strength, "where assessments start", least=LEAST_STRENGTH)
    hole = case.hole or "dry"
    if hole not in sheet.holes:
        scope.refuse(
            "hole", f"Hole condition: {sheet.title} has no data for a {hole} hole, only {listed(sheet.holes)}."
        )
    _bond(scope)
    return scope.fixing(steel=steel, depth=case.depth or 0.0)


def _depth_and_thickness(scope: Scope) -> None:
    size = scope.size
    depth = scope.case.depth
    least, most = readings.depth_range(scope.sheet, size)
    if depth is None:
        span = f"{exact(least)} to {exact(most)} mm for {size.name}"
        scope.refuse("depth", f"Depth is required, as this product has no usual one: give {span}.", missing=True)
    elif scope.within("depth", depth, "in the assessment", least=least, most=most):
        if size.diameter <= 12:
            scope.thickness(_SMALL_SIZES.apply(scope.working, h=depth), _THICKNESS)
        else:
            scope.thickness(_LARGE_SIZES.apply(scope.working, h=depth, d_h=size.hole), _THICKNESS)


def _bond(scope: Scope) -> None:
    """There must be a bond stress for the temperature, the size and the concrete's state."""
    case = scope.case
    sheet = scope.sheet
    size = scope.size.name
    hottest = case.max_temperature
    index = readings.range_index(sheet, hottest)
    if hottest is not None and (index is None or hottest < COLDEST):
        scope.refuse(
            "max_temperature",
            f"Highest service temperature {exact(hottest)} °C is outside the range of −{-COLDEST} to "
            f"{exact(max(sheet.temperatures))} °C that {sheet.title} has data for.",
        )
    # With no range to go by, cracked concrete is refused only if none has a value for it.
    indexes = range(len(sheet.temperatures)) if index is None else [index]
    tables = [sheet.tables[bond_key(each)] for each in indexes]
    where = "" if index is None else f" up to {exact(sheet.temperatures[index])} °C"
    if not any(table.has("non_cracked", size) for table in tables):
        scope.refuse("max_temperature", f"Highest service temperature: {sheet.title} has no data for {size}{where}.")
    if case.cracked is None:
        scope.refuse("cracked", "Cracked concrete is required: say whether the concrete is cracked.", missing=True)
    elif case.cracked and not any(table.has("cracked", size) for table in tables):
        scope.refuse("cracked", f"Cracked concrete: {sheet.title} has no data for {size} in cracked concrete{where}.")
