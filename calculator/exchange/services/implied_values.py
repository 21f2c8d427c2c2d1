"""The values that a check takes for fields left empty, which an export spells out and an import knows again."""

from typing import Any

from calculator.engine.core.checking import AnyCase
from calculator.engine.core.fields import CARBON_STEELS
from calculator.engine.plate.inputs.case import PlateCase
from calculator.register.services.checks import check_case

_IMPLIED = ("steel", "finish", "depth", "cracked", "hole", "max_temperature", "sustained")


def implied_values(case: AnyCase) -> dict[str, Any]:
    """By empty field, the value that would give the same result if it were typed. A refused case has none."""
    empty = [name for name in _IMPLIED if getattr(case, name) is None]
    if not empty:
        return {}
    if isinstance(case, PlateCase) and case.loads:
        # No value depends on the loads, and there may be a thousand to check.
        case = case.changed(loads=case.loads[:1])
    fixing = check_case(case).fixing
    if fixing is None:
        return {}
    implied = {name: getattr(fixing, name) for name in empty}
    if fixing.steel not in CARBON_STEELS:
        implied.pop("finish", None)
    if not fixing.cracked:
        # Typed, it would silence the caution that asks the designer to confirm it.
        implied.pop("cracked", None)
    if fixing.sheet.family == "development":
        # An empty depth asks for the bar to be developed, so its depth is a result.
        implied.pop("depth", None)
    return implied


def without_restated(case: AnyCase, before: AnyCase) -> AnyCase:
    """The case, less any values that only spell out what was implied ``before`` and still would be."""
    if all(getattr(before, name) is not None or getattr(case, name) is None for name in _IMPLIED):
        return case
    restated = {name: value for name, value in implied_values(before).items() if getattr(case, name) == value}
    if not restated:
        return case
    bare = case.changed(**dict.fromkeys(restated))
    return bare if bare == before or restated.items() <= implied_values(bare).items() else case
